//! Instances of disjunctive heads.
//!
//! A disjunct with a pool or interval is a conjunction, which a ground head cannot hold. So one rule
//! is made for each way to pick an atom from each disjunct. Where those are many, the head is
//! [shifted](super::shift) instead.

use super::plan::RulePlan;
use super::shift::Wide;
use super::{Grounder, Pass, Result, Truth};
use crate::program::StoredHead;
use crate::schema::{Conjunction, Pattern, Payload, Register, RuleSchema, Subgoal};
use crate::term::Functor;
use crate::{Atom, Compound, Disjunct, Implication, Slice};
use fages_report::Limit;
use fages_syntax::ast::Sign;
use rustc_hash::FxHashMap;

/// A head is never shifted to save fewer rules than this, unless the limits are very low.
const FEW_PICKS: usize = 64;

/// An instance of a disjunct: its condition, what is known of that, and its atoms.
pub struct Alternative {
    pub element: u32,
    pub condition: Slice,
    pub truth: Truth,
    pub atoms: Vec<Atom>,
}

fn picks(alternatives: &[Alternative]) -> usize {
    alternatives.iter().fold(1, |picks, each| each.atoms.len().saturating_mul(picks))
}

/// The written variables of a disjunct whose atom may not tell their values, as in `p(X/2)`.
/// As in clingo, only instances that agree on them are parts of one disjunct.
fn hidden_variables(patterns: &[(Conjunction, Pattern)]) -> Vec<Register> {
    if matches!(patterns, [(ranges, only)] if ranges.goals.is_empty() && only.term.is_pattern()) {
        return Vec::new();
    }
    let (mut variables, mut generated) = (Vec::new(), Vec::new());
    for (ranges, pattern) in patterns {
        pattern.term.each_variable(&mut |variable| variables.push(variable));
        for goal in &ranges.goals {
            if let Subgoal::Range { variable, bounds, .. } = goal {
                generated.push(*variable);
                bounds.iter().for_each(|end| end.each_variable(&mut |it| variables.push(it)));
            }
        }
    }
    variables.retain(|variable| !generated.contains(variable));
    variables
}

impl<'a> Grounder<'a> {
    pub(super) fn alternatives(&mut self, plan: &RulePlan<'a>) -> Result<Vec<Alternative>> {
        let (mut alternatives, mut apart) = (Vec::new(), FxHashMap::default());
        for (element, number) in plan.disjuncts.iter().zip(0..) {
            let Payload::Atoms(patterns) = &element.schema.payload else { continue };
            let variables = hidden_variables(patterns);
            let mut conditions = self.walk();
            while self.advance(&element.condition, &mut conditions)? {
                let mut atoms = Vec::new();
                for (ranges, (_, pattern)) in element.parts.iter().zip(patterns) {
                    let mut walk = self.walk();
                    while self.advance(ranges, &mut walk)? {
                        atoms.extend(self.atom(pattern));
                    }
                }
                let (condition, truth) = self.literals(&element.condition)?;
                self.budget.extra_words += 8 + atoms.len();
                let mut element = number;
                if !variables.is_empty() {
                    let values: Vec<_> =
                        variables.iter().map(|&it| self.registers[it as usize]).collect();
                    let key = (number, self.out.terms.node(Functor::TUPLE, &values));
                    let next = (plan.disjuncts.len() + apart.len()) as u32;
                    element = *apart.entry(key).or_insert(next);
                }
                alternatives.push(Alternative { element, condition, truth, atoms });
            }
        }
        Ok(alternatives)
    }

    #[inline(never)]
    pub(super) fn disjunction(&mut self, plan: &RulePlan<'a>) -> Result {
        let mut alternatives = self.alternatives(plan)?;
        let domain = &self.domain;
        let satisfied = |each: &Alternative| match &each.atoms[..] {
            [] => each.condition.is_empty() && each.truth == Truth::True,
            atoms => {
                self.simplify
                    && each.truth == Truth::True
                    && atoms.iter().all(|atom| domain.atoms[atom.index()].fact)
            }
        };
        if alternatives.iter().any(satisfied) {
            return Ok(());
        }
        if plan.pass != Pass::Written {
            for &atom in alternatives.iter().flat_map(|each| &each.atoms) {
                self.domain.derive(&self.out.terms, atom);
            }
        }
        if plan.pass == Pass::Derive {
            return Ok(());
        }
        // An empty conjunction is true, so the rule applies only where its condition is not.
        let empty = alternatives.extract_if(.., |each| each.atoms.is_empty());
        let unless: Vec<_> = empty
            .map(|each| Implication { condition: each.condition, consequent: Slice::default() })
            .collect();
        let extra = (!unless.is_empty())
            .then(|| self.compound_literal(Sign::Positive, Compound::Conditional(unless)));
        if picks(&alternatives) > self.budget.in_full.clamp(1, FEW_PICKS)
            && !self.recurses_through_conditions(plan.rule)
        {
            let (mut body, _) = self.literals(&plan.body)?;
            body.end = self.slice(extra.as_slice()).end;
            self.wide.push(Wide { rule: plan.rule, body, alternatives });
            return Ok(());
        }
        self.each_pick(&alternatives, &mut |this, head| this.add_rule(plan, head, extra))
    }

    /// Calls `add` with the head for each way to pick an atom from each alternative.
    pub(super) fn each_pick(
        &mut self,
        alternatives: &[Alternative],
        add: &mut dyn FnMut(&mut Self, StoredHead) -> Result,
    ) -> Result {
        let rules = picks(alternatives);
        let words = rules.saturating_mul(3 * alternatives.len());
        for (limit, need) in [(Limit::GroundRules, rules), (Limit::GroundSize, words)] {
            if need as u64 > self.job.limits.get(limit) {
                return Err(self.refuse(limit, self.rule.span, "this rule"));
            }
        }
        let mut picks = vec![0; alternatives.len()];
        loop {
            self.spend(picks.len())?;
            self.budget.extra_words += 3 * picks.len();
            let pick = |(each, &at): (&Alternative, &usize)| Disjunct {
                atom: each.atoms[at],
                element: each.element,
                condition: each.condition,
            };
            let head = self.disjunctive_head(alternatives.iter().zip(&picks).map(pick).collect());
            add(self, head)?;
            let Some(at) =
                (0..picks.len()).find(|&at| picks[at] + 1 < alternatives[at].atoms.len())
            else {
                return Ok(());
            };
            picks[at] += 1;
            picks[..at].fill(0);
        }
    }

    fn disjunctive_head(&mut self, mut disjuncts: Vec<Disjunct>) -> StoredHead {
        disjuncts.sort_by_key(|disjunct| disjunct.element);
        disjuncts.sort_by_key(|disjunct| disjunct.atom.0);
        let same = |a: &Disjunct, b: &Disjunct| {
            a.joins(b) && self.out[a.condition] == self.out[b.condition]
        };
        disjuncts.dedup_by(|a, b| same(a, b));
        if disjuncts.iter().all(|each| each.condition.is_empty()) {
            disjuncts.dedup_by_key(|each| each.atom);
        }
        match disjuncts[..] {
            [] => StoredHead::Falsum,
            [only] if only.condition.is_empty() => StoredHead::Atom(only.atom),
            _ => {
                self.out.disjunctions.push(disjuncts);
                StoredHead::Disjunction(self.out.disjunctions.len() as u32 - 1)
            }
        }
    }

    fn recurses_through_conditions(&self, rule: &RuleSchema) -> bool {
        let cycle = |predicate: u32| self.domain.tables[predicate as usize].cycle;
        let own: Vec<u32> = rule.heads().filter_map(|head| cycle(head.predicate)).collect();
        let mut found = false;
        for element in rule.disjuncts() {
            element.each_condition_use(Sign::Positive, &mut |used| {
                found |= used.positive && cycle(used.predicate).is_some_and(|it| own.contains(&it));
            });
        }
        found
    }
}
