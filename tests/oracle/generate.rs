//! Random safe programs over few atoms, so that positive loops are common.

use super::schema::{Atom, Literal, Rule, Schema, Term, VARIABLES};
use fages_syntax::ast::{AggregateFunction, Relation};
use fastrand::Rng;

#[derive(Clone, Copy)]
pub struct Kind {
    pub terms: Terms,
    /// Choices, disjunction, `not not`, conditional literals and aggregates.
    pub extended: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Terms {
    None,
    /// Variables over the constants that occur. No number is written, so no aggregate.
    Constants,
    /// Numbers, arithmetic and functions. Each variable is guarded by the facts `d(1). d(2).`
    Guarded,
    /// Arithmetic and functions, with variables that only recursive atoms may bind.
    Open,
}

pub const CONSTANTS: [Term; 3] = [Term::Constant("k"), Term::Constant("l"), Term::Constant("m")];
pub const DOMAIN: [Term; 2] = [Term::Number(1), Term::Number(2)];

pub fn generate(kind: Kind, seed: u64) -> Schema {
    let mut random = Random { rng: Rng::with_seed(seed), kind, predicates: Vec::new() };
    let all: &[_] = match kind.terms {
        Terms::None => &[("p", 0), ("q", 0), ("r", 0), ("s", 0), ("t", 0), ("-p", 0), ("u", 0)],
        _ => &[("p", 1), ("q", 1), ("r", 0), ("e", 2), ("-p", 1), ("s", 0)],
    };
    random.predicates = all.iter().copied().filter(|_| random.chance(65)).collect();
    random.predicates.push(all[0]);
    let mut rules: Vec<Rule> = (0..random.rng.usize(1..=7)).map(|_| random.rule()).collect();
    if matches!(kind.terms, Terms::Guarded | Terms::Open) {
        let fact = |value| vec![(Atom("d", vec![value]), Vec::new())];
        rules.extend(DOMAIN.map(|value| Rule {
            choice: None,
            head: fact(value),
            body: Vec::new(),
        }));
    }
    Schema(rules)
}

struct Random {
    rng: Rng,
    kind: Kind,
    predicates: Vec<(&'static str, usize)>,
}

impl Random {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    fn some<T>(&mut self, least: usize, most: usize, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(least..=most)).map(|_| make(self)).collect()
    }

    fn has_numbers(&self) -> bool {
        self.kind.terms != Terms::Constants
    }

    fn term(&mut self, variables: &[usize]) -> Term {
        let simple = match () {
            () if !variables.is_empty() && self.chance(70) => Term::Variable(self.pick(variables)),
            () if self.has_numbers() => self.pick(&DOMAIN),
            () if self.chance(5) => CONSTANTS[2].clone(),
            () => self.pick(&CONSTANTS[..2]),
        };
        match self.rng.u32(..if self.has_numbers() { 12 } else { 1 }) {
            1 => Term::F(Box::new(simple)),
            2 | 3 => Term::Plus(Box::new(simple), self.pick(&[1, -1])),
            _ => simple,
        }
    }

    fn atom(&mut self, variables: &[usize]) -> Atom {
        let (name, arity) = self.pick(&self.predicates.clone());
        Atom(name, self.some(arity, arity, |this| this.term(variables)))
    }

    fn relation(&mut self) -> Relation {
        use Relation::*;
        self.pick(&[
            Equal,
            NotEqual,
            NotEqual,
            Less,
            LessEqual,
            Greater,
            GreaterEqual,
            GreaterEqual,
        ])
    }

    fn guards(&mut self, least: usize) -> Vec<(Relation, i64)> {
        let most = if self.chance(25) { 2 } else { 1 };
        self.some(least, most, |this| (this.relation(), this.rng.i64(0..=2)))
    }

    fn simple(&mut self, variables: &[usize]) -> Literal {
        let nots = match self.rng.u32(..20) {
            0..2 if !variables.is_empty() => {
                return Literal::Comparison(
                    self.term(variables),
                    self.relation(),
                    self.term(variables),
                );
            }
            2 if self.kind.extended => 2,
            3..9 => 1,
            _ => 0,
        };
        Literal::Atom(nots, self.atom(variables))
    }

    /// Makes `variable` safe in `literals`, if it occurs in `text`.
    fn bind(&mut self, variable: usize, text: &str, grows: bool, literals: &mut Vec<Literal>) {
        let term = Term::Variable(variable);
        let binds =
            |each: &Literal| matches!(each, Literal::Atom(0, atom) if atom.1.contains(&term));
        let guarded = self.kind.terms == Terms::Guarded || grows;
        if text.contains(VARIABLES[variable]) && (guarded || !literals.iter().any(binds)) {
            let name = if guarded { "d" } else { self.pick(&["p", "q"]) };
            literals.insert(
                self.rng.usize(..=literals.len()),
                Literal::Atom(0, Atom(name, vec![term])),
            );
        }
    }

    fn local(&self, globals: &[usize]) -> Vec<usize> {
        if self.kind.terms == Terms::None { Vec::new() } else { [globals, &[2]].concat() }
    }

    /// A condition that binds the local variable of `before`.
    fn condition(&mut self, least: usize, before: &str, globals: &[usize]) -> Vec<Literal> {
        let variables = self.local(globals);
        let mut condition = self.some(least, least + 1, |this| this.simple(&variables));
        let text = condition.iter().fold(before.to_owned(), |text, each| text + &each.to_string());
        let grows = ["f(Z", "Z+", "Z-"].iter().any(|term| before.contains(term));
        self.bind(2, &text, grows, &mut condition);
        condition
    }

    fn literal(&mut self, globals: &[usize]) -> Literal {
        use AggregateFunction::*;
        let variables = self.local(globals);
        match self.rng.u32(..if self.kind.extended { 10 } else { 1 }) {
            1 => {
                let consequent = Literal::Atom(self.pick(&[0, 0, 0, 1, 2]), self.atom(&variables));
                let condition = self.condition(1, &consequent.to_string(), globals);
                Literal::Conditional(Box::new(consequent), condition)
            }
            2 | 3 if self.has_numbers() => {
                let elements = self.some(1, 3, |this| {
                    let mut tuple = vec![Term::Number(this.rng.i64(-1..=2))];
                    match this.rng.u32(..3) {
                        0 if !variables.is_empty() => tuple[0] = Term::Variable(2),
                        1 => tuple.push(this.term(&variables)),
                        _ => {}
                    }
                    let text: String = tuple.iter().map(Term::to_string).collect();
                    (tuple, this.condition(1, &text, globals))
                });
                let function = self.pick(&[Count, Count, Sum, Sum, SumPlus, Min, Max]);
                Literal::Aggregate(self.pick(&[0, 0, 0, 1, 2]), function, elements, self.guards(1))
            }
            _ => self.simple(globals),
        }
    }

    fn rule(&mut self) -> Rule {
        let globals =
            &[0, 1][..if self.kind.terms == Terms::None { 0 } else { self.rng.usize(..3) }];
        let mut rule = Rule { choice: None, head: Vec::new(), body: Vec::new() };
        let form = self.rng.u32(..if self.kind.extended { 14 } else { 9 });
        match form {
            0 => {}
            1..9 => rule.head.push((self.atom(globals), Vec::new())),
            _ => {
                let bounded = self.has_numbers() && self.chance(50);
                rule.choice =
                    (form < 12).then(|| if bounded { self.guards(1) } else { Vec::new() });
                rule.head = self.some(1 + usize::from(form == 12), 2, |this| {
                    if this.chance(65) {
                        return (this.atom(globals), Vec::new());
                    }
                    let atom = this.atom(&this.local(globals));
                    let condition = this.condition(1, &atom.to_string(), globals);
                    (atom, condition)
                });
            }
        }
        rule.body = self.some(usize::from(form == 0), 2, |this| this.literal(globals));
        // With more than variables and constants in it, a head could grow without end.
        let compound = |term: &Term| matches!(term, Term::F(_) | Term::Plus(..));
        let mut atoms = rule.head.iter().map(|element| &element.0);
        let grows = atoms.any(|atom| atom.1.iter().any(compound));
        let text = rule.to_string();
        globals.iter().for_each(|&variable| self.bind(variable, &text, grows, &mut rule.body));
        rule
    }
}
