//! Whether a statement about tightness would read otherwise under another grounding.
//!
//! Herbrand grounding has the most rules and bottom-up the fewest, and fewer rules can only be
//! tighter. So it is enough to try the extreme that could overturn the statement.

use fages_explain::{check, tightness};
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::{Grounding, trial_limits};
use fages_syntax::Diagnostic;

/// The same text under `grounding`, if that is quick to make.
pub(super) fn if_small(loaded: &Loaded, grounding: Grounding) -> Option<Loaded> {
    let limits = trial_limits(loaded.settings.limits, 200_000, 5_000_000);
    loaded.reground(grounding, limits).filter(|other| !other.models_may_be_missing())
}

/// A sentence to follow "tight on `set`" or its denial; `None` if no grounding is known to differ.
/// Its terms are marked, as in [`fages_report::wording::Prose`].
pub(super) fn grounding_note(
    loaded: &Loaded,
    set: Option<&AtomSet>,
) -> Result<Option<String>, Diagnostic> {
    let (program, own) = (&*loaded.program, loaded.program.grounding());
    let is_tight = tightness(program, set).is_ok();
    let extreme = if is_tight { Grounding::Herbrand } else { Grounding::BottomUp };
    // Any grounding that keeps a model that is no answer set is not tight on it.
    let checked = set.map(|x| check(program, x, &loaded.settings)).transpose()?;
    let is_settled = checked.is_some_and(|it| it.verdict.is_some() && !it.is_answer_set());
    let other = (own != extreme && !is_settled).then(|| if_small(loaded, extreme)).flatten();
    let Some(other) = other else { return Ok(None) };
    let numbers = program.atoms_in(&other.program);
    let same =
        |x: &AtomSet| AtomSet::of(&other.program, x.iter().filter_map(|a| numbers[a.index()]));
    let differs = tightness(&other.program, set.map(same).as_ref()).is_ok() != is_tight;
    let there = match is_tight {
        true => "Herbrand grounding keeps more instances, and with them it is not",
        false => "Bottom-up grounding drops the cycle, and then it is",
    };
    let own = if own == Grounding::Herbrand { "Herbrand" } else { own.name() };
    Ok(differs.then(|| format!("That is under {own} [grounding]. {there} [tight].")))
}
