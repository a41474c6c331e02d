//! Literals, bodies and heads of a ground program as SAT literals.

mod aggregate;
mod completion;
mod settle;

use crate::{Cnf, Lit, Result};
use fages_ground::{AggregateId, Atom, Disjunct, Head, Literal, Program, RuleId, Subject};
use fages_report::{Limit, Limits};
use fages_syntax::ast::Sign;
use fages_syntax::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// Where positive atoms are read: in the model (`None`), or in a subset of it.
type Within<'a> = Option<&'a dyn Fn(Atom) -> Lit>;

#[derive(Default)]
pub struct Encoding {
    pub cnf: Cnf,
    atoms: Vec<Lit>,
    compounds: FxHashMap<u32, Lit>,
    measures: FxHashMap<AggregateId, aggregate::Measure>,
    /// For a disjunctive rule and a head atom: that atom's condition holds, and no other disjunct.
    alone: FxHashMap<(u32, u32), Lit>,
    /// The aggregates ruled out under a premise; instances of a constraint often repeat them.
    forbidden: FxHashSet<(Lit, Literal)>,
    buffer: Vec<Lit>,
}

impl Encoding {
    /// A variable for each atom, and nothing asserted.
    pub fn definitions(program: &Program, _limits: &Limits) -> Result<Self> {
        let mut cnf = Cnf::default();
        let atoms = program.atoms().map(|_| cnf.fresh()).collect();
        Ok(Self { cnf, atoms, ..Self::default() })
    }

    /// Each atom is the given constant.
    pub(crate) fn fixed(atoms: Vec<Lit>) -> Self {
        Self { atoms, ..Self::default() }
    }

    /// Lets `write` add to these clauses through an encoding of another program, whose atoms are
    /// the literals of `atoms`.
    pub fn beside(&mut self, atoms: Vec<Lit>, write: &mut dyn FnMut(&mut Self)) {
        let mut other = Self { cnf: std::mem::take(&mut self.cnf), atoms, ..Self::default() };
        write(&mut other);
        self.cnf = other.cnf;
    }

    /// The error blames `span` if there are more clauses than the limit allows.
    pub fn check_size(&self, limits: &Limits, span: Option<Span>) -> Result {
        check_size(&self.cnf, limits, span)
    }

    /// True exactly when the atom is in the model.
    #[inline]
    pub fn atom(&self, atom: Atom) -> Lit {
        self.atoms[atom.index()]
    }

    pub(crate) fn into_parts(self) -> (Cnf, Vec<Lit>) {
        (self.cnf, self.atoms)
    }

    /// True exactly when the literal holds in the model.
    #[inline]
    pub fn literal(&mut self, program: &Program, literal: Literal) -> Lit {
        self.literal_within(program, literal, None)
    }

    /// As in the reduct, whatever stands under `not` is read in the model.
    #[inline]
    fn literal_within(&mut self, program: &Program, literal: Literal, within: Within<'_>) -> Lit {
        let within = within.filter(|_| literal.sign() == Sign::Positive);
        let subject = match (literal.subject(), within) {
            (Subject::Atom(atom), None) => self.atom(atom),
            (Subject::Atom(atom), Some(smaller)) => smaller(atom),
            (Subject::Compound(id), _) => self.compound(program, id, within),
        };
        subject.negated_if(literal.sign() == Sign::Not)
    }

    /// Calls `finish` with the SAT literals of `literals`, less those that are true.
    #[inline]
    fn with_lits<T>(
        &mut self,
        program: &Program,
        literals: &[Literal],
        within: Within<'_>,
        finish: impl FnOnce(&mut Cnf, &mut [Lit]) -> T,
    ) -> T {
        let start = self.buffer.len();
        for &literal in literals {
            let lit = self.literal_within(program, literal, within);
            if lit != Lit::TRUE {
                self.buffer.push(lit);
            }
        }
        let result = finish(&mut self.cnf, &mut self.buffer[start..]);
        self.buffer.truncate(start);
        result
    }

    #[inline(never)]
    fn all_within(&mut self, program: &Program, literals: &[Literal], within: Within<'_>) -> Lit {
        self.with_lits(program, literals, within, |cnf, lits| cnf.and(lits))
    }

    /// The conjunction of the literals.
    #[inline]
    pub fn all(&mut self, program: &Program, literals: &[Literal]) -> Lit {
        match *literals {
            [only] => self.literal(program, only),
            _ => self.all_within(program, literals, None),
        }
    }

    /// True exactly when the rule's body holds in the model.
    pub fn body(&mut self, program: &Program, rule: RuleId) -> Lit {
        self.all(program, program.rule(rule).body)
    }

    /// The rule supports `atom`, if that is true.
    pub fn support(&mut self, program: &Program, rule: RuleId, atom: Atom) -> Lit {
        let body = self.body(program, rule);
        let Head::Disjunction(disjuncts) = program.rule(rule).head else { return body };
        if !self.alone.contains_key(&(rule.0, atom.0)) {
            self.shift(program, rule, disjuncts);
        }
        let alone = self.alone.get(&(rule.0, atom.0)).copied().unwrap_or(Lit::FALSE);
        self.cnf.and(&[body, alone])
    }

    /// The disjunction of the conditions.
    fn condition(&mut self, program: &Program, group: &[Disjunct], within: Within<'_>) -> Lit {
        let each: Vec<Lit> = group
            .iter()
            .map(|each| self.all_within(program, &program[each.condition], within))
            .collect();
        self.cnf.or(&each)
    }

    /// Each head atom, with when it counts.
    fn conditions(&mut self, program: &Program, disjuncts: &[Disjunct]) -> Vec<(Atom, Lit)> {
        let groups = disjuncts.chunk_by(|a, b| a.atom == b.atom);
        groups.map(|group| (group[0].atom, self.condition(program, group, None))).collect()
    }

    #[inline(never)]
    fn disjuncts(&mut self, program: &Program, disjuncts: &[Disjunct]) -> Vec<Lit> {
        let conditions = self.conditions(program, disjuncts);
        conditions
            .into_iter()
            .map(|(atom, condition)| self.cnf.and(&[self.atom(atom), condition]))
            .collect()
    }

    /// Chains from both ends keep "no other disjunct" linear in the head.
    #[inline(never)]
    fn shift(&mut self, program: &Program, rule: RuleId, disjuncts: &[Disjunct]) {
        let holds = self.disjuncts(program, disjuncts);
        let mut none_after = vec![Lit::TRUE; holds.len()];
        for at in (1..holds.len()).rev() {
            none_after[at - 1] = self.cnf.and(&[none_after[at], !holds[at]]);
        }
        let mut none_before = Lit::TRUE;
        for (at, (atom, condition)) in self.conditions(program, disjuncts).into_iter().enumerate() {
            if at > 0 {
                none_before = self.cnf.and(&[none_before, !holds[at - 1]]);
            }
            let alone = self.cnf.and(&[condition, none_before, none_after[at]]);
            self.alone.insert((rule.0, atom.0), alone);
        }
    }

    /// The model is closed under the rule.
    pub fn satisfied(&mut self, program: &Program, rule: RuleId) -> Lit {
        let mut lits = match program.rule(rule).head {
            Head::Falsum => Vec::new(),
            Head::Atom(atom) => vec![self.atom(atom)],
            Head::Choice(_) => return Lit::TRUE,
            Head::Disjunction(disjuncts) => self.disjuncts(program, disjuncts),
        };
        lits.push(!self.body(program, rule));
        self.cnf.or(&lits)
    }

    /// The rule is in the reduct, and its body holds in the subset that `smaller` describes.
    pub fn body_in_reduct(
        &mut self,
        program: &Program,
        rule: RuleId,
        smaller: &dyn Fn(Atom) -> Lit,
    ) -> Lit {
        let kept = self.body(program, rule);
        if kept == Lit::FALSE {
            return kept;
        }
        let holds = self.all_within(program, program.rule(rule).body, Some(smaller));
        self.cnf.and(&[kept, holds])
    }

    /// Asserts that the subset that `smaller` describes is closed under the rule's reduct.
    pub(crate) fn close_under_reduct(
        &mut self,
        program: &Program,
        id: RuleId,
        smaller: &dyn Fn(Atom) -> Lit,
    ) {
        let rule = program.rule(id);
        let mut clause = Vec::new();

        for &literal in rule.body {
            clause.push(!self.literal_within(program, literal, Some(smaller)));
            // An aggregate may hold in the subset and not in the model.
            if literal.atom().is_none() {
                clause.push(!self.literal(program, literal));
            }
        }

        match rule.head {
            Head::Disjunction(all) if all.iter().all(|each| program[each.condition].is_empty()) => {
                clause.extend(rule.head.atoms().map(smaller));
            }
            _ => clause.push(self.head_in_reduct(program, id, smaller)),
        }
        self.cnf.long_clause(&clause);
    }

    /// The head of the rule's reduct holds in the subset that `smaller` describes.
    pub fn head_in_reduct(
        &mut self,
        program: &Program,
        rule: RuleId,
        smaller: &dyn Fn(Atom) -> Lit,
    ) -> Lit {
        let lits = match program.rule(rule).head {
            Head::Falsum => Vec::new(),
            Head::Atom(atom) => vec![smaller(atom)],
            Head::Choice(atom) => vec![!self.atom(atom), smaller(atom)],
            Head::Disjunction(disjuncts) => {
                let holds = |group: &[Disjunct]| {
                    let atom = group[0].atom;
                    let (counts, condition) = (
                        self.condition(program, group, None),
                        self.condition(program, group, Some(smaller)),
                    );
                    let implied = self.cnf.or(&[!condition, smaller(atom)]);
                    self.cnf.and(&[self.atom(atom), counts, implied])
                };
                disjuncts.chunk_by(Disjunct::joins).map(holds).collect()
            }
        };
        self.cnf.or(&lits)
    }
}

pub(crate) fn check_size(cnf: &Cnf, limits: &Limits, span: Option<Span>) -> Result {
    if cnf.fits(limits) { Ok(()) } else { too_large(limits, span) }
}

#[cold]
fn too_large(limits: &Limits, span: Option<Span>) -> Result {
    let subject = if span.is_some() { "this rule" } else { "the search" };
    Err(Diagnostic::limit(Limit::Clauses, limits, span, subject))
}
