//! Aggregates and conditional literals as SAT literals.

use super::{Encoding, Within};
use crate::Lit;
use crate::sums::Total;
use fages_ground::{Aggregate, Compound, CompoundId, Element, Implication, Program, Term, Value};
use fages_syntax::ast::{AggregateFunction, Relation, Sign};
use std::rc::Rc;

/// An aggregate's value, ready to be compared with any bound.
#[derive(Clone)]
pub enum Measure {
    Sum(Total),
    /// The weights from the most extreme on, each with: a tuple this extreme or more counts.
    Extreme(Rc<[(Term, Lit)]>),
}

/// A guard says that the value is (`true`) or is not above its bound, strictly or not.
struct Comparison {
    strictly: bool,
    above: bool,
}

/// `None` for `!=`, which is no conjunction of them.
fn comparisons(relation: Relation) -> Option<&'static [Comparison]> {
    const AT_LEAST: Comparison = Comparison { strictly: false, above: true };
    const AT_MOST: Comparison = Comparison { strictly: true, above: false };
    Some(match relation {
        Relation::Equal => &[AT_LEAST, AT_MOST],
        Relation::GreaterEqual => &[AT_LEAST],
        Relation::LessEqual => &[AT_MOST],
        Relation::Greater => &[Comparison { strictly: true, above: true }],
        Relation::Less => &[Comparison { strictly: false, above: false }],
        Relation::NotEqual => return None,
    })
}

impl Encoding {
    pub(super) fn compound(
        &mut self,
        program: &Program,
        id: CompoundId,
        within: Within<'_>,
    ) -> Lit {
        if let (Some(&known), None) = (self.compounds.get(&id.0), within) {
            return known;
        }
        let parts: Vec<Lit> = match &program[id] {
            Compound::Conditional(all) => {
                all.iter().map(|each| self.implication(program, each, within)).collect()
            }
            Compound::Aggregate(aggregate) => {
                let measure = self.measure(program, aggregate, within);
                aggregate
                    .guards
                    .iter()
                    .map(|&guard| self.guard(program, aggregate, &measure, guard))
                    .collect()
            }
        };
        let lit = self.cnf.and(&parts);
        if within.is_none() {
            self.compounds.insert(id.0, lit);
        }
        lit
    }

    fn implication(
        &mut self,
        program: &Program,
        implication: &Implication,
        within: Within<'_>,
    ) -> Lit {
        let mut lits = vec![!self.all_within(program, &program[implication.condition], within)];
        lits.extend(
            program[implication.consequent]
                .iter()
                .map(|&each| self.literal_within(program, each, within)),
        );
        self.cnf.or(&lits)
    }

    /// Asserts that the aggregate under `sign` is false if `premise` is true. That needs half the
    /// clauses of a literal for it, and no variable. Returns false if it cannot be done so.
    #[inline(never)]
    pub(super) fn forbid_aggregate(
        &mut self,
        program: &Program,
        premise: Lit,
        aggregate: &Aggregate,
        sign: Sign,
    ) -> bool {
        let holds = sign == Sign::Not;
        if !holds && aggregate.guards.len() != 1 {
            return false;
        }
        let measure = self.measure(program, aggregate, None);
        for &(relation, bound) in &aggregate.guards {
            let relation = if holds { relation } else { relation.negated() };
            let (Measure::Sum(total), Some(number), Some(comparisons)) =
                (&measure, program.terms().as_number(bound), comparisons(relation))
            else {
                let lit = self.guard(program, aggregate, &measure, (relation, bound));
                self.cnf.implies(premise, lit);
                continue;
            };
            for comparison in comparisons {
                let least = number + i64::from(comparison.strictly);
                match comparison.above {
                    true => self.cnf.require_at_least(premise, *total, least),
                    false => self.cnf.require_at_most(premise, *total, least - 1),
                }
            }
        }
        let exact = match aggregate.guards[..] {
            [(relation, value)]
                if relation == if holds { Relation::Equal } else { Relation::NotEqual } =>
            {
                Some(value)
            }
            [(Relation::GreaterEqual, low), (Relation::LessEqual, high)] if low == high => {
                Some(low)
            }
            _ => None,
        };
        if let (Measure::Sum(total), Lit::TRUE) = (measure, premise)
            && let Some(value) = exact.and_then(|value| program.terms().as_number(value))
        {
            self.cnf.note_constant(total, value);
        }
        true
    }

    fn guard(
        &mut self,
        program: &Program,
        aggregate: &Aggregate,
        measure: &Measure,
        (relation, bound): (Relation, Term),
    ) -> Lit {
        let Some(comparisons) = comparisons(relation) else {
            return !self.guard(program, aggregate, measure, (Relation::Equal, bound));
        };
        let compare = |each: &Comparison| {
            self.above(program, aggregate, measure, bound, each).negated_if(!each.above)
        };
        let parts: Vec<Lit> = comparisons.iter().map(compare).collect();
        self.cnf.and(&parts)
    }

    fn above(
        &mut self,
        program: &Program,
        aggregate: &Aggregate,
        measure: &Measure,
        bound: Term,
        &Comparison { strictly, .. }: &Comparison,
    ) -> Lit {
        let terms = program.terms();
        match (measure, terms.as_number(bound)) {
            (Measure::Sum(total), Some(number)) => {
                self.cnf.at_least(*total, number + i64::from(strictly))
            }
            (Measure::Sum(_), None) => {
                Lit::constant(Value::Number(0).compare(terms, bound).is_gt())
            }
            (Measure::Extreme(chain), _) => {
                // A maximum is above the bound if some weight is; a minimum, unless some weight is not.
                let minimum = aggregate.function == AggregateFunction::Min;
                let relation = if strictly { Relation::Greater } else { Relation::GreaterEqual };
                let decisive = chain.partition_point(|link| {
                    relation.holds(terms.compare(link.0, bound)) != minimum
                });
                chain[..decisive].last().map_or(Lit::FALSE, |link| link.1).negated_if(minimum)
            }
        }
    }

    fn measure(&mut self, program: &Program, aggregate: &Aggregate, within: Within<'_>) -> Measure {
        let shared = within.is_none() && Rc::strong_count(&aggregate.elements) > 1;
        if let Some(known) = self.measures.get(&aggregate.id).filter(|_| shared) {
            return known.clone();
        }
        let terms = program.terms();
        let tuples =
            aggregate.tuples().map(|group| (group[0].weight, self.counts(program, group, within)));
        let measure = match aggregate.function {
            AggregateFunction::Min | AggregateFunction::Max => {
                let tuples = tuples.collect();
                self.chain(program, tuples, aggregate.function)
            }
            _ => {
                let weighted = tuples
                    .filter_map(|(weight, lit)| Some((lit, terms.as_number(weight)?)))
                    .collect();
                Measure::Sum(self.cnf.sum(weighted))
            }
        };
        if shared {
            self.measures.insert(aggregate.id, measure.clone());
        }
        measure
    }

    #[inline]
    fn counts(&mut self, program: &Program, group: &[Element], within: Within<'_>) -> Lit {
        if let [only] = group {
            return self.all_within(program, &program[only.condition], within);
        }
        let each: Vec<Lit> = group
            .iter()
            .map(|each| self.all_within(program, &program[each.condition], within))
            .filter(|&lit| lit != Lit::FALSE)
            .collect();
        let union = self.cnf.or(&each);
        if each.len() > 1 {
            self.cnf.unions.push((union, each));
        }
        union
    }

    fn chain(
        &mut self,
        program: &Program,
        mut tuples: Vec<(Term, Lit)>,
        function: AggregateFunction,
    ) -> Measure {
        let minimum = function == AggregateFunction::Min;
        // The value of no tuples acts as one more weight, which always counts.
        tuples.push((if minimum { Term::SUPREMUM } else { Term::INFIMUM }, Lit::TRUE));
        let mut weights: Vec<Term> = tuples.iter().map(|tuple| tuple.0).collect();
        program.terms().sort(&mut weights);
        let rank = |weight: Term| {
            weights.partition_point(|&other| program.terms().compare(other, weight).is_lt()) as u32
        };
        let ranked: Vec<_> = tuples.iter().map(|&(weight, lit)| (rank(weight), lit)).collect();
        let by_weight = fages_ground::Lists::new(weights.len(), &ranked);
        let mut reached = Lit::FALSE;
        let link = |step: usize| {
            let at = if minimum { step } else { weights.len() - 1 - step };
            reached = self.cnf.or(&[&by_weight[at], &[reached]].concat());
            (weights[at], reached)
        };
        Measure::Extreme((0..weights.len()).map(link).collect())
    }
}
