//! Uses linear comparisons before all their variables are bound.
//!
//! The tables bound the variables that are still open. So a partial sum can rule out the rest of a
//! join, and an equation gives its last variable. The comparisons themselves are still tested.

use super::{Pending, Planner};
use crate::instantiate::plan::Step;
use crate::instantiate::survey::Numbers;
use crate::linear::{self, Linear};
use crate::schema::{Register, Subgoal};
use fages_syntax::ast::Relation;

const MOST_GOALS: usize = 512;
/// From this many variables on, a comparison has a say in the order of the join.
const LONG: usize = 4;

/// `form relation 0`, where the relation is `=` or `>=`.
pub struct Sum {
    form: Linear,
    relation: Relation,
    /// For each term of the form its values, unless it was bound from the start.
    values: Vec<Option<Numbers>>,
    /// How many terms were open when a step was last made for it.
    open: usize,
}

impl Sum {
    /// The least and greatest sum of the terms whose variable is `open`.
    fn span(&self, open: &dyn Fn(Register) -> bool) -> Option<[i64; 2]> {
        let (mut least, mut greatest) = (0i64, 0i64);
        for (&(_, factor), values) in
            self.form.terms.iter().zip(&self.values).filter(|it| open(it.0.0))
        {
            let values = values.as_ref()?;
            let ends = [factor.checked_mul(values.least)?, factor.checked_mul(values.greatest)?];
            least = least.checked_add(ends[0].min(ends[1]))?;
            greatest = greatest.checked_add(ends[0].max(ends[1]))?;
        }
        Some([least, greatest])
    }
}

impl<'a> Planner<'_, 'a> {
    pub(super) fn sums(&mut self, pending: &[Pending<'a>]) -> Vec<Sum> {
        let is_useful = |goal: &Subgoal| match goal {
            Subgoal::Compare(left, relation, right) => {
                *relation != Relation::NotEqual && !(left.is_pattern() && right.is_pattern())
            }
            _ => false,
        };
        if pending.len() > MOST_GOALS || !pending.iter().any(|entry| is_useful(entry.goal)) {
            return Vec::new();
        }
        self.useful_sums(pending)
    }

    #[inline(never)]
    fn useful_sums(&mut self, pending: &[Pending<'a>]) -> Vec<Sum> {
        let joined = || pending.iter().filter(|entry| !entry.assumed).map(|entry| entry.goal);
        let mut given = self.bound.clone();
        joined()
            .for_each(|goal| goal.each_generated(&mut |variable| given[variable as usize] = true));
        let terms = &self.grounder.out.terms;
        let forms = pending.iter().filter_map(|entry| linear::comparison(entry.goal, terms));
        let mut forms: Vec<_> = forms.filter(|form| form.1 != Relation::NotEqual).collect();
        if linear::eliminate(&mut forms, &|variable| given[variable as usize]).is_none() {
            return Vec::new();
        }
        forms.retain(|(form, relation)| {
            form.terms.len() > 1 + usize::from(*relation != Relation::Equal)
        });
        let sum = |(form, relation): (Linear, Relation)| {
            let mut values = Vec::new();
            for &(variable, _) in &form.terms {
                values.push(match self.bound[variable as usize] {
                    true => None,
                    false => Some(self.grounder.numbers(&mut joined(), variable)?),
                });
            }
            Some(Sum { open: form.terms.len(), form, relation, values })
        };
        forms.into_iter().filter_map(sum).collect()
    }

    /// Places a step for each sum that has new variables bound. Returns whether one binds another.
    #[inline(never)]
    pub(super) fn narrow(&mut self, sums: &mut [Sum], steps: &mut Vec<Step<'a>>) -> bool {
        for sum in sums {
            let (known, open): (Vec<_>, Vec<_>) =
                sum.form.terms.iter().partition(|term| self.bound[term.0 as usize]);
            if std::mem::replace(&mut sum.open, open.len()) == open.len() {
                continue;
            }
            let known = Linear { terms: known, constant: sum.form.constant };
            if let (&[(variable, factor)], Relation::Equal) = (&open[..], sum.relation) {
                self.bind(variable);
                steps.push(Step::Solve { known, factor, variable });
                return true;
            }
            if let Some([least, greatest]) = sum.span(&|variable| !self.bound[variable as usize])
                && !open.is_empty()
            {
                let most =
                    if sum.relation == Relation::Equal { least.saturating_neg() } else { i64::MAX };
                steps.push(Step::Within(known, greatest.saturating_neg()..=most));
            }
        }
        false
    }

    /// By what magnitude the goal's variables narrow the long equations: the leading digits most.
    pub(super) fn narrowing(&self, sums: &[Sum], goal: &Subgoal) -> u32 {
        let mut own = Vec::new();
        let width = |sum: &Sum, without: &[Register]| {
            let open = |variable| !self.bound[variable as usize] && !without.contains(&variable);
            sum.span(&open).map_or(0, |ends| {
                super::order::magnitude(ends[1].abs_diff(ends[0]).saturating_add(1))
            })
        };
        let long = |sum: &&Sum| {
            sum.form.terms.len() >= LONG + usize::from(sum.relation != Relation::Equal)
        };
        goal.each_generated(&mut |variable| own.extend((!sums.is_empty()).then_some(variable)));
        sums.iter().filter(long).map(|sum| width(sum, &[]).saturating_sub(width(sum, &own))).sum()
    }
}
