//! Aggregates and conditional literals, each list of elements read once.
//!
//! `N = #count{…}` grounds to an aggregate for each N, all over the same elements. Reading them
//! one by one would take quadratic time.

use fages_ground::{Compound, CompoundId, Literal, Program};
use rustc_hash::FxHashMap;

/// For each compound literal, the first that has the same elements.
pub fn originals(program: &Program) -> Vec<CompoundId> {
    let mut first = FxHashMap::default();
    let original = |id: u32| match &program[CompoundId(id)] {
        Compound::Aggregate(aggregate) => {
            *first.entry(aggregate.elements.as_ptr().addr()).or_insert(id)
        }
        Compound::Conditional(_) => id,
    };
    (0..program.compound_count() as u32).map(original).map(CompoundId).collect()
}

/// The truth of each compound literal, given that of the literals inside.
pub(crate) fn evaluate(program: &Program, holds: &dyn Fn(Literal) -> bool) -> Vec<bool> {
    let mut values = vec![None; program.compound_count()];
    let evaluate = |(id, original): (u32, CompoundId)| match &program[CompoundId(id)] {
        Compound::Aggregate(aggregate) => {
            let value = values[original.0 as usize].get_or_insert_with(|| {
                let counted = aggregate.tuples().filter(|tuple| {
                    tuple.iter().any(|each| program[each.condition].iter().all(|&c| holds(c)))
                });
                aggregate.value(program.terms(), counted.map(|tuple| tuple[0].weight))
            });
            aggregate.accepts(program.terms(), *value)
        }
        conditional => program.compound_holds(conditional, holds),
    };
    (0..).zip(originals(program)).map(evaluate).collect()
}
