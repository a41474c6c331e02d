//! Ground formulas: `p ≡ ¬q ∨ (p ∧ r)`.
//!
//! Beyond the paper's rules, the disjunct of `{p} :- B` is `B ∧ p`, that of `p ; q :- B` for p is
//! `B ∧ ¬q`, and an aggregate stands as itself.

use crate::pen::Pen;
use fages_ground::{
    Atom, AtomSet, Compound, Disjunct, Head, Literal, Program, Rule, RuleId, Subject,
};
use fages_load::Loaded;
use fages_report::Role;
use fages_syntax::ast::Sign;

pub(crate) struct Printer<'a> {
    pub loaded: &'a Loaded,
    pub pen: &'a mut dyn Pen,
}

/// Whether a conjunction stands beside others, and so needs brackets.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Company {
    Alone,
    Among,
}

impl Company {
    fn of(count: usize) -> Self {
        if count > 1 { Self::Among } else { Self::Alone }
    }
}

/// One conjunct that a disjunctive head adds to the body.
enum Side<'a> {
    /// The condition of one of these holds.
    Applies(Vec<&'a Disjunct>),
    /// This one's condition fails.
    Inapplicable(&'a Disjunct),
    /// This one's condition fails or its atom is false, or else the condition of one of these holds.
    NotChosen(&'a Disjunct, Vec<&'a Disjunct>),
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

    /// The formula for `head` with the disjuncts of `rules`; `omitted` more are cut.
    pub fn formula(&mut self, head: Option<Atom>, rules: &[RuleId], omitted: usize) {
        self.head(head);
        self.pen.part(None);
        self.operator(self.loaded.words().iff);
        self.disjunction(rules.len(), omitted, &mut |printer, at, company| {
            printer.disjunct(rules[at], head, company);
        });
    }

    /// `count` disjuncts, and a `…` for the `omitted`. `write` is told the place of each.
    pub fn disjunction(
        &mut self,
        count: usize,
        omitted: usize,
        write: &mut dyn FnMut(&mut Self, usize, Company),
    ) {
        if count + omitted == 0 {
            self.operator("⊥");
        }
        for at in 0..count {
            if at > 0 {
                self.pen.part(None);
                self.operator(" ∨ ");
            }
            write(self, at, Company::of(count + omitted));
        }
        if omitted > 0 {
            self.pen.part(None);
            if count > 0 {
                self.operator(" ∨ ");
            }
            self.punctuation("…");
        }
    }

    pub fn disjunct(&mut self, id: RuleId, head: Option<Atom>, company: Company) {
        self.pen.part(Some((id, head)));
        let rule = self.loaded.program.rule(id);
        let sides = match (rule.head, head) {
            (Head::Disjunction(all), None) => all.iter().map(Side::Inapplicable).collect(),
            (Head::Disjunction(all), Some(head)) => sides(all, &|each| each.atom == head),
            _ => Vec::new(),
        };
        self.support(rule, &sides, None, company);
    }

    /// The disjunct of `rule` in the loop formula of `inside`.
    pub fn external_support(&mut self, rule: Rule<'_>, inside: &AtomSet, company: Company) {
        let sides = match rule.head {
            Head::Disjunction(all) => {
                sides(all, &|each| gives_from_outside(&self.loaded.program, each, inside))
            }
            _ => Vec::new(),
        };
        self.support(rule, &sides, Some(inside), company);
    }

    /// The body of `rule` and what its head adds. Aggregates are to hold also `without` some atoms.
    fn support(
        &mut self,
        rule: Rule<'_>,
        sides: &[Side<'_>],
        without: Option<&AtomSet>,
        company: Company,
    ) {
        let program = &*self.loaded.program;
        let chosen = if let Head::Choice(atom) = rule.head { Some(atom) } else { None };
        let count = rule.body.len() + sides.len() + usize::from(chosen.is_some());
        if count > 1 && count == rule.body.len() && self.pen.body_at_once(rule.body, company) {
            return;
        }
        self.conjunction(count, company, &mut |printer, at| match rule.body.get(at) {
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
        company: Company,
        write: &mut dyn FnMut(&mut Self, usize),
    ) {
        if count == 0 {
            return self.operator("⊤");
        }
        if company == Company::Among && count > 1 {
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
        if company == Company::Among && count > 1 {
            self.punctuation(")");
        }
    }

    fn side(&mut self, side: &Side<'_>) {
        let program = &*self.loaded.program;
        let (negated, conditions) = match side {
            Side::Applies(all) => (None, &all[..]),
            Side::Inapplicable(each) => (Some((each, None)), &[][..]),
            Side::NotChosen(each, unless) => (Some((each, Some(each.atom))), &unless[..]),
        };
        let company = Company::of(conditions.len() + usize::from(negated.is_some()));
        let several = company == Company::Among;
        self.punctuation(if several { "(" } else { "" });
        if let Some((each, atom)) = negated {
            self.operator("¬");
            self.literals(atom, &program[each.condition], Company::Among);
        }
        for (at, each) in conditions.iter().enumerate() {
            self.operator(if at > 0 || negated.is_some() { " ∨ " } else { "" });
            if self.pen.is_full() {
                self.punctuation("…");
                break;
            }
            self.literals(None, &program[each.condition], company);
        }
        self.punctuation(if several { ")" } else { "" });
    }

    /// The conjunction of `literals` and then `last`.
    fn literals(&mut self, last: Option<Atom>, literals: &[Literal], company: Company) {
        let count = literals.len() + usize::from(last.is_some());
        self.conjunction(count, company, &mut |printer, at| match literals.get(at) {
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

/// Whether the disjunct has an atom of the loop, under a condition that needs none.
pub(crate) fn gives_from_outside(program: &Program, disjunct: &Disjunct, inside: &AtomSet) -> bool {
    let mut needed = program[disjunct.condition].iter().filter_map(|each| each.positive_atom());
    inside.contains(disjunct.atom) && !needed.any(|atom| inside.contains(atom))
}

/// What a disjunctive head asks for to be satisfied by one of its `own` disjuncts and by no other.
fn sides<'a>(all: &'a [Disjunct], own: &dyn Fn(&Disjunct) -> bool) -> Vec<Side<'a>> {
    let mine: Vec<&Disjunct> = all.iter().filter(|each| own(each)).collect();
    let conditional = mine.iter().all(|each| !each.condition.is_empty());
    let mut sides = Vec::from_iter(conditional.then_some(Side::Applies(mine)));
    for group in all.chunk_by(Disjunct::joins) {
        let unless: Vec<&Disjunct> = group.iter().filter(|each| own(each)).collect();
        let others = group.iter().filter(|each| !own(each));
        sides.extend(others.map(|each| Side::NotChosen(each, unless.clone())));
    }
    sides
}
