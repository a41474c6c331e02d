//! Pairs of atoms that a ground constraint forbids together.
//!
//! An instance that needs both atoms of a pair fires in no model. Where all digits of a cryptarithm
//! must differ, that is nearly every instance.

use super::plan::Step;
use super::{Grounder, Result, Truth};
use crate::program::{StoredHead, StoredRule};
use crate::schema::Register;
use crate::{Aggregate, Atom, Compound, Element, Literal, Slice, Subject, Term, Value};
use fages_syntax::ast::{AggregateFunction, Sign};
use rustc_hash::FxHashMap;

/// An at-most-one constraint on more atoms than this is not turned into pairs.
const MOST_RIVALS: usize = 64;

/// Empty, except while a rule with many [digits](super::digits) is ground.
#[derive(Default)]
pub struct Rivals {
    /// For each pair, the statement that forbids it.
    sources: FxHashMap<u64, u32>,
}

impl Rivals {
    /// Those of the constraints that are ground so far.
    #[inline(never)]
    pub(super) fn find(grounder: &mut Grounder<'_>) -> Result<Self> {
        let mut rivals = Self::default();
        for at in 0..grounder.out.rules.len() {
            let rule = grounder.out.rules[at];
            let group = at_most_one(grounder, rule);
            grounder.spend(1 + group.len() * group.len())?;

            for (at, &a) in group.iter().enumerate() {
                for &b in &group[..at] {
                    rivals.sources.insert(pair(a, b), rule.source);
                }
            }
        }
        Ok(rivals)
    }

    /// `steps`, with a test after each atom that it is no rival of an earlier one.
    pub fn guard<'a>(&self, steps: Vec<Step<'a>>) -> Vec<Step<'a>> {
        if self.sources.is_empty() {
            return steps;
        }

        let mut guarded = Vec::new();
        let mut earlier = Vec::new();
        for step in steps {
            let slot = match &step {
                Step::Scan(scan) => Some(scan.slot),
                Step::Lookup(_, slot, _) => Some(*slot),
                _ => None,
            };
            guarded.push(step);
            if let Some(slot) = slot {
                guarded.push(Step::NoRival(slot, earlier.clone()));
                earlier.push(slot);
            }
        }
        guarded
    }

    /// The statement that forbids the atom in `slot` together with one in the `earlier` slots.
    #[inline(never)]
    pub fn forbidder(
        &self,
        registers: &[Term],
        slot: Register,
        earlier: &[Register],
    ) -> Option<u32> {
        let atom = |slot: Register| Atom(registers[slot as usize].0);
        earlier.iter().find_map(|&other| self.sources.get(&pair(atom(slot), atom(other)))).copied()
    }
}

fn pair(a: Atom, b: Atom) -> u64 {
    u64::from(a.0.min(b.0)) << 32 | u64::from(a.0.max(b.0))
}

/// Atoms of which `rule` lets at most one be true.
fn at_most_one(grounder: &Grounder<'_>, rule: StoredRule) -> Vec<Atom> {
    if rule.head != StoredHead::Falsum {
        return Vec::new();
    }
    match open_literals(grounder, rule.body)[..] {
        [a, b] if let (Some(a), Some(b)) = (a.positive_atom(), b.positive_atom()) => vec![a, b],
        [only]
            if let Subject::Compound(id) = only.subject()
                && let Compound::Aggregate(aggregate) = &grounder.out[id] =>
        {
            any_two_suffice(grounder, only.sign(), aggregate)
        }
        _ => Vec::new(),
    }
}

/// The literals that are not known to be true, if there are at most two; else any three.
fn open_literals(grounder: &Grounder<'_>, literals: Slice) -> Vec<Literal> {
    let is_fact = |literal: &Literal| {
        literal.positive_atom().is_some_and(|atom| grounder.domain.truth(atom) == Truth::True)
    };
    grounder.out[literals].iter().copied().filter(|it| !is_fact(it)).take(3).collect()
}

/// Atoms of which any two make the aggregate true under `sign`.
fn any_two_suffice(grounder: &Grounder<'_>, sign: Sign, aggregate: &Aggregate) -> Vec<Atom> {
    let size = aggregate.elements.len();
    let holds =
        |count| aggregate.accepts(&grounder.out.terms, Value::Number(count)) != (sign == Sign::Not);
    if aggregate.function != AggregateFunction::Count
        || size > MOST_RIVALS
        || !(2..=size as i64).all(holds)
    {
        return Vec::new();
    }

    let atom = |tuple: &[Element]| match open_literals(grounder, tuple[0].condition)[..] {
        [only] => only.positive_atom(),
        _ => None,
    };
    aggregate.tuples().filter_map(atom).collect()
}
