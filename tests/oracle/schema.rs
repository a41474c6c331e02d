//! Programs with variables, their text, and their Herbrand instantiation by plain substitution.

use super::definitions::{self as ground, Ground, Set, Subject};
use fages_syntax::ast::{AggregateFunction, Relation};
use std::collections::BTreeSet;
use std::fmt::{Display, Formatter, Result};

/// X and Y are global, and Z is local to an element.
pub const VARIABLES: [&str; 3] = ["X", "Y", "Z"];

/// The derived order of ground terms is clingo's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Number(i64),
    Constant(&'static str),
    F(Box<Term>),
    Variable(usize),
    Plus(Box<Term>, i64),
}

#[derive(Clone, Debug)]
pub struct Atom(pub &'static str, pub Vec<Term>);

#[derive(Clone, Debug)]
pub enum Literal {
    Atom(usize, Atom),
    Comparison(Term, Relation, Term),
    Conditional(Box<Literal>, Vec<Literal>),
    Aggregate(usize, AggregateFunction, Vec<(Vec<Term>, Vec<Literal>)>, Vec<(Relation, i64)>),
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The bounds of a choice; `None` for a disjunction of any number of atoms.
    pub choice: Option<Vec<(Relation, i64)>>,
    pub head: Vec<(Atom, Vec<Literal>)>,
    pub body: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub struct Schema(pub Vec<Rule>);

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn element(first: impl Display, condition: &[Literal]) -> String {
    format!("{first}{}{}", if condition.is_empty() { "" } else { " : " }, joined(condition, ", "))
}

fn guarded(inside: String, guards: &[(Relation, i64)]) -> String {
    let left = guards.get(1).map(|(relation, n)| format!("{n} {} ", relation.flipped().symbol()));
    let right = guards.first().map(|(relation, n)| format!(" {} {n}", relation.symbol()));
    format!("{}{inside}{}", left.unwrap_or_default(), right.unwrap_or_default())
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Constant(name) => write!(out, "{name}"),
            Self::F(term) => write!(out, "f({term})"),
            Self::Variable(index) => write!(out, "{}", VARIABLES[*index]),
            Self::Plus(term, number) => write!(out, "{term}{number:+}"),
        }
    }
}

impl Display for Atom {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self.1.is_empty() {
            true => write!(out, "{}", self.0),
            false => write!(out, "{}({})", self.0, joined(&self.1, ",")),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Atom(nots, atom) => write!(out, "{}{atom}", "not ".repeat(*nots)),
            Self::Comparison(a, relation, b) => write!(out, "{a} {} {b}", relation.symbol()),
            Self::Conditional(literal, condition) => element(literal, condition).fmt(out),
            Self::Aggregate(nots, function, elements, guards) => {
                let elements = elements.iter().map(|each| element(joined(&each.0, ","), &each.1));
                let inside = format!("{}{{ {} }}", function.keyword(), joined(elements, "; "));
                write!(out, "{}{}", "not ".repeat(*nots), guarded(inside, guards))
            }
        }
    }
}

impl Display for Rule {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let mut head = joined(self.head.iter().map(|each| element(&each.0, &each.1)), "; ");
        if let Some(bounds) = &self.choice {
            head = guarded(format!("{{ {head} }}"), bounds);
        }
        let neck = if self.body.is_empty() && !head.is_empty() { "" } else { " :- " };
        writeln!(out, "{head}{neck}{}.", joined(&self.body, "; "))
    }
}

impl Display for Schema {
    fn fmt(&self, out: &mut Formatter) -> Result {
        self.0.iter().try_for_each(|rule| rule.fmt(out))
    }
}

impl Schema {
    /// The programs with one rule, head element or body literal less.
    pub fn smaller(&self) -> Vec<Self> {
        let mut all = Vec::new();
        for (at, rule) in self.0.iter().enumerate() {
            let mut edit = |change: &dyn Fn(&mut Vec<Rule>)| {
                all.push(self.clone());
                change(&mut all.last_mut().unwrap().0);
            };
            edit(&|rules| _ = rules.remove(at));
            // The guards by `d` keep the oracle's universe large enough.
            let is_guard = |literal: &Literal| matches!(literal, Literal::Atom(0, Atom("d", _)));
            for place in (0..rule.body.len()).filter(|&place| !is_guard(&rule.body[place])) {
                edit(&|rules| _ = rules[at].body.remove(place));
            }
            for place in (0..rule.head.len()).filter(|_| rule.head.len() > 1) {
                edit(&|rules| _ = rules[at].head.remove(place));
            }
        }
        all
    }

    /// Those of `terms` that occur in the text.
    pub fn occurring(&self, terms: &[Term]) -> Vec<Term> {
        let text = self.to_string();
        let words: BTreeSet<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
        terms.iter().filter(|term| words.contains(term.to_string().as_str())).cloned().collect()
    }

    /// Every instance over `universe`. Given `only`, all other atoms are one, named `other`.
    /// `None` if there are too many atoms.
    pub fn ground(&self, universe: &[Term], only: Option<&BTreeSet<String>>) -> Option<Ground> {
        let values = [(); 3].map(|()| Term::Number(0));
        let mut grounder = Grounder { universe, only, values, ground: Ground::default() };
        for rule in &self.0 {
            let text = rule.to_string();
            for x in grounder.range(&text, 0) {
                for y in grounder.range(&text, 1) {
                    (grounder.values[0], grounder.values[1]) = (x.clone(), y);
                    grounder.rule(rule);
                }
            }
        }
        (grounder.ground.names.len() <= Set::BITS as usize).then_some(grounder.ground)
    }
}

/// Each method gives `None` for an instance that is dropped: by a false comparison, or by arithmetic
/// on what is no number.
struct Grounder<'a> {
    universe: &'a [Term],
    only: Option<&'a BTreeSet<String>>,
    values: [Term; 3],
    ground: Ground,
}

impl Grounder<'_> {
    fn range(&self, text: &str, variable: usize) -> Vec<Term> {
        if text.contains(VARIABLES[variable]) {
            self.universe.to_vec()
        } else {
            vec![Term::Number(0)]
        }
    }

    fn instances<T>(&mut self, text: &str, instance: impl Fn(&mut Self) -> Option<T>) -> Vec<T> {
        let values = self.range(text, 2).into_iter();
        let each = values.filter_map(|z| {
            self.values[2] = z;
            instance(self)
        });
        each.collect()
    }

    fn term(&self, term: &Term) -> Option<Term> {
        match term {
            Term::F(inner) => Some(Term::F(Box::new(self.term(inner)?))),
            Term::Variable(index) => Some(self.values[*index].clone()),
            Term::Plus(inner, more) => match self.term(inner)? {
                Term::Number(number) => Some(Term::Number(number + more)),
                _ => None,
            },
            _ => Some(term.clone()),
        }
    }

    fn terms(&self, terms: &[Term]) -> Option<Vec<Term>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn atom(&mut self, atom: &Atom) -> Option<Set> {
        let name = Atom(atom.0, self.terms(&atom.1)?).to_string();
        let other = self.only.is_some_and(|only| !only.contains(&name));
        self.ground.atom(if other { "other".into() } else { name })
    }

    fn literals(&mut self, literals: &[Literal]) -> Option<Vec<ground::Literal>> {
        let mut all = Vec::new();
        for literal in literals {
            let (nots, subject) = match literal {
                Literal::Atom(nots, atom) => (*nots, Subject::Atom(self.atom(atom)?)),
                Literal::Comparison(a, relation, b) => {
                    relation.holds(self.term(a)?.cmp(&self.term(b)?)).then_some(())?;
                    continue;
                }
                Literal::Conditional(consequent, condition) => {
                    let each = self.instances(&literal.to_string(), |this| {
                        let consequent = std::slice::from_ref(&**consequent);
                        Some((this.literals(condition)?, this.literals(consequent)?))
                    });
                    (0, Subject::Conditional(each))
                }
                Literal::Aggregate(nots, function, elements, guards) => {
                    let mut each = Vec::new();
                    for (tuple, condition) in elements {
                        each.extend(self.instances(
                            &element(joined(tuple, ","), condition),
                            |this| {
                                let tuple = this.terms(tuple)?;
                                let weight = match (&tuple[0], function) {
                                    (Term::Number(weight), _) => *weight,
                                    (_, AggregateFunction::Sum | AggregateFunction::SumPlus) => {
                                        return None;
                                    }
                                    // Other terms are above all numbers.
                                    _ => 1_000,
                                };
                                Some((joined(&tuple, ","), weight, this.literals(condition)?))
                            },
                        ));
                    }
                    each.retain(|element| {
                        *function != AggregateFunction::SumPlus || element.1 >= 0
                    });
                    (*nots, Subject::Aggregate(*function, each, guards.clone()))
                }
            };
            all.push(ground::Literal { nots, subject });
        }
        Some(all)
    }

    fn rule(&mut self, rule: &Rule) -> Option<()> {
        let body = self.literals(&rule.body)?;
        let mut head: Vec<ground::Element> = Vec::new();
        for (atom, condition) in &rule.head {
            if condition.is_empty() && rule.choice.is_none() {
                self.terms(&atom.1)?;
            }
            let start = head.len();
            for (atom, condition) in self.instances(&element(atom, condition), |this| {
                Some((this.atom(atom)?, this.literals(condition)?))
            }) {
                match head[start..].iter_mut().find(|known| known.atom == atom) {
                    Some(known) => known.conditions.push(condition),
                    None => head.push(ground::Element { atom, conditions: vec![condition] }),
                }
            }
        }
        let rules = &mut self.ground.rules;
        let Some(bounds) = &rule.choice else {
            rules.push(ground::Rule { choice: false, head, body });
            return Some(());
        };
        let mut counted = Vec::new();
        for (atom, condition) in
            head.iter().flat_map(|e| e.conditions.iter().map(|c| (e.atom, c.clone())))
        {
            let (head, body) =
                (vec![ground::Element::plain(atom)], [&body[..], &condition].concat());
            rules.push(ground::Rule { choice: true, head, body });
            let chosen = ground::Literal { nots: 0, subject: Subject::Atom(atom) };
            counted.push((atom.to_string(), 1, [vec![chosen], condition].concat()));
        }
        if !bounds.is_empty() {
            let subject = Subject::Aggregate(AggregateFunction::Count, counted, bounds.clone());
            let body = [body, vec![ground::Literal { nots: 1, subject }]].concat();
            rules.push(ground::Rule { choice: false, head: Vec::new(), body });
        }
        Some(())
    }
}
