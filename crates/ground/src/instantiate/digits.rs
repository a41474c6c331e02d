//! Rules that pick a number from each of several atoms, as cryptarithms do. Their instances grow
//! with the product of the choices, so the dearer [rewrites](crate::rewrite) pay here, and so does
//! the search for [`Rivals`].

use super::rivals::Rivals;
use super::{Grounder, Pass, Result};
use crate::schema::{HeadSchema, RuleSchema};
use fages_report::Grounding;

// Thresholds, as multiples of the instances that are written out in full.
/// The picks from which a rule is worth the trouble.
const MANY: u64 = 10;
/// The solutions of an equation from which definitions are put in.
const HOPELESS: u64 = 100;

const FEWEST_DIGITS: usize = 3;

/// What the finished tables say about a rule's digits.
struct Digits {
    /// The ways to pick their values: 0 unless there are several, all known to be integers.
    picks: u64,
    /// The most values that one has.
    widest: u64,
}

impl Digits {
    fn of(grounder: &mut Grounder<'_>, rule: &RuleSchema) -> Self {
        let variables = rule.digits();
        let mut digits = Self { picks: u64::from(variables.len() >= FEWEST_DIGITS), widest: 1 };
        for variable in variables {
            if digits.picks == 0 {
                break;
            }
            let numbers = grounder.numbers(&mut rule.body.goals.iter(), variable);
            let count = numbers.map_or(0, |numbers| numbers.count);
            digits.picks = digits.picks.saturating_mul(count);
            digits.widest = digits.widest.max(count);
        }
        digits
    }
}

/// Grounds a rule outside recursion, in its shortest known form if it has many digits.
#[inline(never)]
pub(super) fn ground<'a>(grounder: &mut Grounder<'a>, rule: &'a RuleSchema, pass: Pass) -> Result {
    let in_full = grounder.budget.in_full as u64;
    let digits = Digits::of(grounder, rule);
    if digits.picks <= MANY * in_full || pass == Pass::Written {
        return grounder.ground_once(rule, pass);
    }

    let may_prune = grounder.job.grounding != Grounding::Herbrand;
    if let Some(unfolded) = &rule.unfolded
        && may_prune
        && digits.picks / digits.widest > HOPELESS * in_full
        && Digits::of(grounder, &unfolded.rule).picks > 0
    {
        for &source in &unfolded.sources {
            grounder.out.rely_on(source);
        }
        return ground(grounder, &unfolded.rule, pass);
    }

    if pass == Pass::Emit && may_prune {
        ground_constraints_early(grounder)?;
        grounder.rivals = Rivals::find(grounder)?;
    }
    match &rule.inequation {
        Some(inequation) => {
            for part in &inequation.rules {
                grounder.ground_once(part, pass)?;
            }
        }
        None => grounder.ground_once(rule, pass)?,
    }
    grounder.rivals = Rivals::default();
    Ok(())
}

/// Grounds the constraints whose turn has not come, but whose atoms are all known.
#[inline(never)]
fn ground_constraints_early(grounder: &mut Grounder<'_>) -> Result {
    let schema = grounder.job.schema;
    grounder.spend(schema.rules.len())?;

    for (at, rule) in schema.rules.iter().enumerate() {
        if grounder.started[at] || !matches!(rule.head, HeadSchema::Falsum) {
            continue;
        }
        let mut ready = grounder.later_pass(rule).is_none() && rule.digits().len() < FEWEST_DIGITS;
        rule.each_use(&mut |used| {
            ready &= grounder.domain.tables[used.predicate as usize].complete
        });
        if ready {
            grounder.started[at] = true;
            grounder.ground_once(rule, Pass::Emit)?;
        }
    }
    Ok(())
}
