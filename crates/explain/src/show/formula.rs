//! Ground formulas in the paper's notation: `p ≡ ¬q ∨ (p ∧ r)`.
//!
//! Beyond the paper's rules, the disjunct of `{p} :- B` is `B ∧ p`, that of `p ; q :- B` for p is
//! `B ∧ ¬q`, and an aggregate stands as itself.

use super::pen::Pen;
use crate::Loaded;
use fages_ground::{Atom, AtomSet, Compound, Disjunct, Head, Literal, Rule, RuleId, Subject};
use fages_report::Role;
use fages_syntax::ast::Sign;

pub(crate) struct Printer<'a> {
    pub loaded: &'a Loaded,
    pub pen: &'a mut dyn Pen,
}

/// One conjunct that a disjunctive head adds to the body.
enum Side<'a> {
    /// The condition of one of these holds.
    Applies(Vec<&'a Disjunct>),
    /// This one's condition fails.
    Inapplicable(&'a Disjunct),
    /// This one's condition fails or its atom is false.
    NotChosen(&'a Disjunct),
}

impl Printer<'_> {
    pub fn operator(&mut self, text: &str) {
        self.pen.put(Role::Operator, text);
    }

    pub fn punctuation(&mut self, text: &str) {
        self.pen.put(Role::Punctuation, text);
    }

    pub fn atom(&mut self, atom: Atom) {
        self.pen.atom(self.loaded, atom);
    }

    pub fn head(&mut self, head: Option<Atom>) {
        match head {
            Some(atom) => self.atom(atom),
            None => self.operator("⊥"),
        }
    }

    /// The formula for `head` with the disjuncts of `rules`; `cut` says that there are more.
    pub fn formula(&mut self, head: Option<Atom>, rules: &[RuleId], cut: bool) {
        self.head(head);
        self.pen.part(None);
        self.operator(" ≡ ");
        self.disjunction(rules.len(), cut, &mut |printer, at, bracket| {
            printer.disjunct(rules[at], head, bracket);
        });
    }

    /// `count` disjuncts. `write` is told the place of each, and whether it has neighbours.
    pub fn disjunction(
        &mut self,
        count: usize,
        cut: bool,
        write: &mut dyn FnMut(&mut Self, usize, bool),
    ) {
        if count == 0 {
            self.operator("⊥");
        }
        for at in 0..count {
            if at > 0 {
                self.pen.part(None);
                self.operator(" ∨ ");
            }
            write(self, at, count > 1 || cut);
        }
        if cut {
            self.pen.part(None);
            self.operator(" ∨ ");
            self.punctuation("…");
        }
    }

    pub fn disjunct(&mut self, id: RuleId, head: Option<Atom>, bracket: bool) {
        self.pen.part(Some((id, head)));
        let rule = self.loaded.program.rule(id);
        let sides = match (rule.head, head) {
            (Head::Disjunction(all), None) => all.iter().map(Side::Inapplicable).collect(),
            (Head::Disjunction(all), Some(head)) => sides(all, &|atom| atom == head),
            _ => Vec::new(),
        };
        self.support(rule, &sides, None, bracket);
    }

    /// The disjunct of `rule` in the loop formula of `inside`.
    pub fn external_support(&mut self, rule: Rule<'_>, inside: &AtomSet, bracket: bool) {
        let sides = match rule.head {
            Head::Disjunction(all) => sides(all, &|atom| inside.contains(atom)),
            _ => Vec::new(),
        };
        self.support(rule, &sides, Some(inside), bracket);
    }

    /// The body of `rule` and what its head adds. Aggregates are to hold also `without` some atoms.
    fn support(
        &mut self,
        rule: Rule<'_>,
        sides: &[Side<'_>],
        without: Option<&AtomSet>,
        bracket: bool,
    ) {
        let program = &*self.loaded.program;
        let chosen = if let Head::Choice(atom) = rule.head { Some(atom) } else { None };
        let count = rule.body.len() + sides.len() + usize::from(chosen.is_some());
        self.conjunction(count, bracket, &mut |printer, at| match rule.body.get(at) {
            Some(&literal) => {
                printer.literal(literal);
                if let (Some(without), None) = (without, literal.atom()) {
                    let mut affected = false;
                    let alone = Rule { head: Head::Falsum, body: &[literal], ..rule };
                    program.positive_atoms(alone, |atom| affected |= without.contains(atom));
                    if affected {
                        printer.pen.put(Role::Word, " even without the loop");
                    }
                }
            }
            None => match chosen {
                Some(atom) => printer.atom(atom),
                None => printer.side(&sides[at - rule.body.len()]),
            },
        });
    }

    pub fn conjunction(
        &mut self,
        count: usize,
        bracket: bool,
        write: &mut dyn FnMut(&mut Self, usize),
    ) {
        if count == 0 {
            return self.operator("⊤");
        }
        if bracket && count > 1 {
            self.punctuation("(");
        }
        for at in 0..count {
            if at > 0 {
                self.operator(" ∧ ");
            }
            if self.pen.is_full() {
                self.punctuation("…");
                break;
            }
            write(self, at);
        }
        if bracket && count > 1 {
            self.punctuation(")");
        }
    }

    fn side(&mut self, side: &Side<'_>) {
        let program = &*self.loaded.program;
        match side {
            Side::Applies(all) => {
                self.punctuation(if all.len() > 1 { "(" } else { "" });
                for (at, each) in all.iter().enumerate() {
                    self.operator(if at > 0 { " ∨ " } else { "" });
                    self.literals(None, &program[each.condition], all.len() > 1);
                }
                self.punctuation(if all.len() > 1 { ")" } else { "" });
            }
            Side::Inapplicable(each) | Side::NotChosen(each) => {
                self.operator("¬");
                let atom = matches!(side, Side::NotChosen(_)).then_some(each.atom);
                self.literals(atom, &program[each.condition], true);
            }
        }
    }

    /// The conjunction of `literals` and then `last`.
    fn literals(&mut self, last: Option<Atom>, literals: &[Literal], bracket: bool) {
        let count = literals.len() + usize::from(last.is_some());
        self.conjunction(count, bracket, &mut |printer, at| match literals.get(at) {
            Some(&literal) => printer.literal(literal),
            None => printer.head(last),
        });
    }

    fn literal(&mut self, literal: Literal) {
        match literal.sign() {
            Sign::Positive => {}
            Sign::Not => self.operator("¬"),
            Sign::NotNot => self.operator("¬¬"),
        }
        self.subject(literal);
    }

    /// The literal without its `not`s.
    pub fn subject(&mut self, literal: Literal) {
        match literal.subject() {
            Subject::Atom(atom) => self.atom(atom),
            Subject::Compound(id) => {
                let bracket = literal.sign() != Sign::Positive
                    || matches!(self.loaded.program[id], Compound::Conditional(_));
                self.punctuation(if bracket { "(" } else { "" });
                self.pen.compound(self.loaded, Literal::new(Sign::Positive, literal.subject()));
                self.punctuation(if bracket { ")" } else { "" });
            }
        }
    }
}

/// What a disjunctive head asks for to support one of its `own` atoms and none of the others.
fn sides<'a>(all: &'a [Disjunct], own: &dyn Fn(Atom) -> bool) -> Vec<Side<'a>> {
    let mine: Vec<&Disjunct> = all.iter().filter(|each| own(each.atom)).collect();
    let conditional = mine.iter().all(|each| !each.condition.is_empty());
    let others = all.iter().filter(|each| !own(each.atom)).map(Side::NotChosen);
    conditional.then_some(Side::Applies(mine)).into_iter().chain(others).collect()
}
