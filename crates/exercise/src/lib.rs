//! Marks the four kinds of exercise.
//!
//! An attempt is right only on proof, and wrong only with a counterexample. Whatever a budget or a
//! limit cuts short is left undecided.

mod change;
mod fool;
mod levels;
mod predict;
mod rules;
mod wording;

use fages_explain::Loaded;
use fages_report::exercise::{ExerciseAnswer, ExerciseQuery};
use fages_syntax::Diagnostic;

/// `loaded` is the student's attempt. The error is a limit that was passed.
pub fn answer(loaded: &Loaded, query: &ExerciseQuery) -> Result<ExerciseAnswer, Diagnostic> {
    Ok(ExerciseAnswer::Marked(match query {
        ExerciseQuery::Survey => return predict::survey(loaded).map(ExerciseAnswer::Survey),
        ExerciseQuery::Predict(ticks) => predict::mark(loaded, ticks)?,
        ExerciseQuery::Levels { mapping, set } => levels::mark(loaded, mapping, set.as_deref()),
        ExerciseQuery::Change { original, sets, add_only } => {
            change::mark(loaded, original, sets, *add_only)?
        }
        ExerciseQuery::Fool { original } => fool::mark(loaded, original)?,
    }))
}
