//! Rules that pick a number from each of several atoms, as cryptarithms do. Their instances grow
//! with the product of the choices, so the dearer [rewrites](crate::rewrite) pay here.
//!
//! Such a rule also loses the instances that need two atoms which a constraint forbids together.
//! Those fire in no model, and where all digits must differ they are nearly all.

use super::plan::Step;
use super::{Grounder, Pass, Result, Truth};
use crate::program::StoredHead;
use crate::schema::{HeadSchema, Register, RuleSchema};
use crate::{Aggregate, Atom, Compound, Literal, Slice, Subject, Value};
use fages_report::Grounding;
use fages_syntax::ast::{AggregateFunction, Sign};

// Thresholds, as multiples of the instances that are written out in full.
/// The picks from which a rule is worth the trouble.
const MANY: u64 = 10;
/// The solutions of an equation from which definitions are put in.
const HOPELESS: u64 = 100;

const FEWEST_DIGITS: usize = 3;
/// A bound on more atoms than this is not turned into pairs.
const MOST_RIVALS: usize = 64;

fn pair(a: Atom, b: Atom) -> u64 {
    u64::from(a.0.min(b.0)) << 32 | u64::from(a.0.max(b.0))
}

impl<'a> Grounder<'a> {
    /// Grounds a rule outside recursion, in its shortest known form if it has many digits.
    #[inline(never)]
    pub(super) fn ground_digits(&mut self, rule: &'a RuleSchema, pass: Pass) -> Result {
        let in_full = self.budget.in_full as u64;
        let (picks, widest) = self.picks(rule);
        if picks <= MANY * in_full || pass == Pass::Written {
            return self.ground_once(rule, pass);
        }
        if let Some(unfolded) =
            rule.unfolded.as_ref().filter(|_| picks / widest > HOPELESS * in_full)
            && self.job.grounding != Grounding::Herbrand
            && self.picks(&unfolded.rule).0 > 0
        {
            unfolded.sources.iter().for_each(|&source| self.rely_on(source));
            return self.ground_digits(&unfolded.rule, pass);
        }
        if pass == Pass::Emit && self.job.grounding != Grounding::Herbrand {
            self.ground_constraints_early()?;
            self.find_rivals()?;
        }
        match &rule.inequation {
            Some(inequation) => {
                inequation.rules.iter().try_for_each(|it| self.ground_once(it, pass))?
            }
            None => self.ground_once(rule, pass)?,
        }
        self.rivals.clear();
        Ok(())
    }

    /// The ways to pick values for the rule's digits, and the most values that one has. No way
    /// unless there are several digits, all known to be integers.
    fn picks(&mut self, rule: &RuleSchema) -> (u64, u64) {
        let digits = rule.digits();
        let start = (u64::from(digits.len() >= FEWEST_DIGITS), 1);
        digits.into_iter().fold(start, |(picks, widest), digit| {
            let numbers = (picks > 0).then(|| self.numbers(&mut rule.body.goals.iter(), digit));
            let count = numbers.flatten().map_or(0, |numbers| numbers.count);
            (picks.saturating_mul(count), widest.max(count))
        })
    }

    /// Grounds the constraints whose turn has not come, but whose atoms are all known.
    #[inline(never)]
    fn ground_constraints_early(&mut self) -> Result {
        let schema = self.job.schema;
        self.spend(schema.rules.len())?;
        for (at, rule) in schema.rules.iter().enumerate() {
            if self.started[at] || !matches!(rule.head, HeadSchema::Falsum) {
                continue;
            }
            let mut ready = self.later_pass(rule).is_none() && rule.digits().len() < FEWEST_DIGITS;
            rule.each_use(&mut |used| {
                ready &= self.domain.tables[used.predicate as usize].complete
            });
            if ready {
                self.started[at] = true;
                self.ground_once(rule, Pass::Emit)?;
            }
        }
        Ok(())
    }

    /// Notes each pair of atoms that a ground constraint forbids together.
    #[inline(never)]
    fn find_rivals(&mut self) -> Result {
        for at in 0..self.out.rules.len() {
            self.spend(1)?;
            let rule = self.out.rules[at];
            let group = match (rule.head, &self.open_literals(rule.body)[..]) {
                (StoredHead::Falsum, [a, b]) => a
                    .positive_atom()
                    .zip(b.positive_atom())
                    .map_or_else(Vec::new, |(a, b)| vec![a, b]),
                (StoredHead::Falsum, [only])
                    if let Subject::Compound(id) = only.subject()
                        && let Compound::Aggregate(aggregate) = &self.out[id] =>
                {
                    self.at_most_one(only.sign(), aggregate)
                }
                _ => continue,
            };
            self.spend(group.len() * group.len())?;
            for (at, &a) in group.iter().enumerate() {
                self.rivals.extend(group[..at].iter().map(|&b| (pair(a, b), rule.source)));
            }
        }
        Ok(())
    }

    /// The literals that are not known to be true, if there are at most two; else any three.
    fn open_literals(&self, literals: Slice) -> Vec<Literal> {
        let is_fact = |it: &Literal| {
            it.positive_atom().is_some_and(|atom| self.domain.truth(atom) == Truth::True)
        };
        self.out[literals].iter().copied().filter(|it| !is_fact(it)).take(3).collect()
    }

    /// Atoms of which any two make the aggregate true under `sign`.
    fn at_most_one(&self, sign: Sign, aggregate: &Aggregate) -> Vec<Atom> {
        let size = aggregate.elements.len();
        let holds =
            |count| aggregate.accepts(&self.out.terms, Value::Number(count)) != (sign == Sign::Not);
        if aggregate.function != AggregateFunction::Count
            || size > MOST_RIVALS
            || !(2..=size as i64).all(holds)
        {
            return Vec::new();
        }
        let atom = |tuple: &[crate::Element]| match self.open_literals(tuple[0].condition)[..] {
            [only] => only.positive_atom(),
            _ => None,
        };
        aggregate.tuples().filter_map(atom).collect()
    }

    /// `steps`, with a test after each atom that it is no rival of an earlier one.
    pub(super) fn without_rivals(&self, steps: Vec<Step<'a>>) -> Vec<Step<'a>> {
        let (mut all, mut slots) = (Vec::new(), Vec::new());
        for step in steps {
            let slot = match &step {
                Step::Scan(scan) => Some(scan.slot),
                Step::Lookup(_, slot, _) => Some(*slot),
                _ => None,
            };
            all.push(step);
            all.extend(slot.map(|slot| Step::NoRival(slot, slots.clone())));
            slots.extend(slot);
        }
        all
    }

    #[inline(never)]
    pub(super) fn has_no_rival(&mut self, slot: Register, earlier: &[Register]) -> bool {
        self.owe(earlier.len() / 2);
        let atom = |slot: Register| Atom(self.registers[slot as usize].0);
        let found =
            earlier.iter().find_map(|&other| self.rivals.get(&pair(atom(slot), atom(other))));
        found.copied().map(|source| self.rely_on(source)).is_none()
    }

    fn rely_on(&mut self, source: u32) {
        if !self.out.relied_on.contains(&(source as usize)) {
            self.out.relied_on.push(source as usize);
        }
    }
}
