//! Marks every kind of exercise.
//!
//! An attempt is right only on proof, and wrong only with a counterexample. Whatever a budget or a
//! limit cuts short is left undecided.

mod change;
mod encoding;
mod fool;
mod levels;
mod pencil;
pub mod practice;
mod predict;
mod projection;
mod rules;
mod wording;

pub use encoding::expected;
pub use predict::survey;

use fages_load::Loaded;
use fages_report::exercise::{Attempt, Marking};
use fages_syntax::Diagnostic;

/// `loaded` is the student's attempt. The error is a limit that was passed.
pub fn mark(loaded: &Loaded, attempt: &Attempt) -> Result<Marking, Diagnostic> {
    match attempt {
        Attempt::Predict(ticks) => predict::mark(loaded, ticks),
        Attempt::Levels { mapping, set } => Ok(levels::mark(loaded, mapping, set.as_deref())),
        Attempt::Change { original, sets, add_only } => {
            change::mark(loaded, original, sets, *add_only)
        }
        Attempt::Fool { original } => fool::mark(loaded, original),
        Attempt::Encoding { program, instances, expected, secret, picture } => {
            let trial = encoding::Trial {
                setting: loaded,
                encoding: program,
                instances,
                expected,
                picture,
            };
            Ok(secret.as_ref().map_or_else(|| trial.check(), |secret| trial.mark(secret)))
        }
        Attempt::Typed { kind, sets, answers } => pencil::mark(loaded, *kind, sets, answers),
    }
}
