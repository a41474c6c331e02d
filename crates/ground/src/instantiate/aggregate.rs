//! The elements of an aggregate's instance, and the values that it can take.

use super::plan::CompoundPlan;
use super::{Grounder, Pass, Result, Truth};
use crate::schema::Payload;
use crate::{Aggregate, Compound, Element, Term, Value};
use fages_syntax::ast::AggregateFunction;

pub struct Elements {
    /// The aggregate without guards.
    aggregate: Aggregate,
    /// The weight of each tuple that may count, and whether it surely does.
    tuples: Vec<(Term, bool)>,
    range: (Value, Value),
    /// Empty until they are asked for.
    pub values: Vec<Term>,
}

impl Elements {
    /// For an aggregate with one possible value, which settles every guard.
    fn keep_only_value(&mut self) {
        self.aggregate.elements = Default::default();
        self.tuples = match self.range.0 {
            Value::Term(value) => vec![(value, true)],
            Value::Number(_) => Vec::new(),
        };
    }
}

impl<'a> Grounder<'a> {
    pub(super) fn aggregate(
        &mut self,
        plan: &CompoundPlan<'a>,
        bounds: &[Term],
    ) -> Result<(Compound, Truth)> {
        let own;
        let elements = if plan.shares_elements {
            let place = self.shared_elements(plan)?;
            &self.memo.elements[place]
        } else {
            own = self.elements(plan)?;
            &own
        };

        let guards =
            plan.goal.guards.iter().zip(bounds).map(|(guard, &bound)| (guard.0, bound)).collect();
        let aggregate = Aggregate { guards, ..elements.aggregate.clone() };
        let truth = match aggregate.truth_over(&self.out.terms, elements.range) {
            Some(true) => Truth::True,
            Some(false) => Truth::False,
            None => Truth::Open,
        };
        Ok((Compound::Aggregate(aggregate), truth))
    }

    /// The place in the memo of elements that serve several values of the guards.
    fn shared_elements(&mut self, plan: &CompoundPlan<'a>) -> Result<usize> {
        self.memoized(plan.id + 1, plan, &[], &mut |this| {
            let before = this.size_mark();
            let mut elements = this.elements(plan)?;
            if this.simplify && !plan.growing && elements.range.0 == elements.range.1 {
                elements.keep_only_value();
                this.shrink_to(before);
            }
            this.memo.elements.push(elements);
            Ok(this.memo.elements.len() - 1)
        })
    }

    fn elements(&mut self, plan: &CompoundPlan<'a>) -> Result<Elements> {
        let function = plan.goal.function.unwrap_or(AggregateFunction::Count);
        let start = self.out.literals.len();
        let mut found: Vec<(Element, Truth)> = Vec::new();
        for element in &plan.elements {
            let Payload::Tuple(tuple) = &element.schema.payload else { continue };
            let mut walk = self.walk();
            while self.advance(&element.condition, &mut walk)? {
                let Some(tuple) = self.value(tuple) else { continue };
                let Some(weight) = self.weight(function, tuple, plan) else { continue };
                let (condition, truth) = self.literals(&element.condition)?;
                found.push((Element { tuple, weight, condition }, truth));
                self.budget.extra_words += 4;
            }
        }
        found.sort_by_key(|(element, _)| element.tuple.0);
        let (mut elements, mut tuples) = (Vec::with_capacity(found.len()), Vec::new());
        for group in found.chunk_by(|a, b| a.0.tuple == b.0.tuple) {
            let sure = group.iter().find(|(_, truth)| *truth == Truth::True);
            match sure {
                Some((element, _)) if self.simplify => elements.push(*element),
                _ => elements.extend(group.iter().map(|(element, _)| *element)),
            }
            if group.iter().any(|(_, truth)| *truth != Truth::False) {
                tuples.push((group[0].0.weight, sure.is_some()));
            }
        }
        if matches!(self.pass, Pass::Derive | Pass::Seed) {
            self.out.literals.truncate(start);
            self.budget.extra_words -= 3 * found.len();
            elements.clear();
        }
        let aggregate = Aggregate { function, braces: plan.goal.braces, ..self.count(elements) };
        let range = aggregate.range(&self.out.terms, tuples.iter().copied());
        Ok(Elements { aggregate, tuples, range, values: Vec::new() })
    }

    /// `None` if the tuple is ignored.
    fn weight(
        &mut self,
        function: AggregateFunction,
        tuple: Term,
        plan: &CompoundPlan<'a>,
    ) -> Option<Term> {
        if function == AggregateFunction::Count {
            return Some(Term::ONE);
        }
        let Some(&first) = self.out.terms.arguments(tuple).first() else {
            self.undefined(plan.goal.span, &|_| "an empty tuple has no weight".to_owned());
            return None;
        };
        match function {
            AggregateFunction::Sum => self.number(first, plan.goal.span).map(|_| first),
            AggregateFunction::SumPlus => {
                (self.number(first, plan.goal.span)? >= 0).then_some(first)
            }
            _ => Some(first),
        }
    }

    /// Works out the values that the aggregate can take, and returns their place in the memo.
    #[inline(never)]
    pub(super) fn aggregate_values(&mut self, plan: &CompoundPlan<'a>) -> Result<usize> {
        let place = self.shared_elements(plan)?;
        let Elements { aggregate, tuples, range, values } = &self.memo.elements[place];
        if !values.is_empty() {
            return Ok(place);
        }
        let terms = &self.out.terms;
        let open = tuples.iter().filter(|(_, sure)| !sure).map(|(weight, _)| *weight);
        let values = match *range {
            (Value::Number(low), _) => {
                let steps =
                    open.filter_map(|weight| terms.as_number(weight)).map(i64::abs).collect();
                let sums = self.sums(low, steps)?;
                sums.into_iter().filter_map(|sum| self.integer(sum, plan.goal.span)).collect()
            }
            (low, high) => {
                let sure = tuples.iter().filter(|(_, sure)| *sure).map(|(weight, _)| *weight);
                let between = |&weight: &Term| {
                    low.compare(terms, weight).is_le() && high.compare(terms, weight).is_ge()
                };
                let mut values: Vec<Term> = open.filter(between).collect();
                if let Value::Term(settled) = aggregate.value(terms, sure) {
                    values.push(settled);
                }
                terms.sort(&mut values);
                values
            }
        };
        self.budget.extra_words += values.len();
        self.memo.elements[place].values = values;
        Ok(place)
    }

    /// `least` plus the sum of each subset of `weights`, in ascending order.
    fn sums(&mut self, least: i64, mut weights: Vec<i64>) -> Result<Vec<i64>> {
        weights.sort_unstable();
        // While the sums have no gap, the highest says it all.
        let mut highest = least;
        let dense = weights.iter().take_while(|&&weight| {
            let gapless = weight <= highest - least + 1;
            highest += if gapless { weight } else { 0 };
            gapless
        });
        let dense = dense.count();
        // Each sum will be a ground rule, so they are charged at a rule's cost before they are made.
        const STEPS_A_SUM: usize = 16;
        self.spend(
            usize::try_from(highest - least)
                .map_or(usize::MAX / 2, |count| count.min(usize::MAX / 64) * STEPS_A_SUM),
        )?;
        let mut sums: Vec<i64> = (least..=highest).collect();
        for &weight in &weights[dense..] {
            self.spend(sums.len() * STEPS_A_SUM)?;
            sums.extend_from_within(..);
            let half = sums.len() / 2;
            sums[half..].iter_mut().for_each(|sum| *sum += weight);
            sums.sort_unstable();
            sums.dedup();
        }
        Ok(sums)
    }
}
