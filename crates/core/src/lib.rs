//! Answer sets, completions and level mappings of logic programs, with the reasons.
//!
//! Programs are in clingo's single-shot language. The definitions are those of Babovich, Erdem and
//! Lifschitz, *Fages' Theorem and Answer Set Programming*.
//!
//! ```
//! use fages_core::{Options, check, explain, solve};
//!
//! let program = "p :- not q.  q :- not p.  r :- r.  p :- r.";
//! let mut options = Options::default();
//! options.models = Some(0);
//!
//! let explanation = explain(program, &options)?;
//! assert_eq!(explanation.completion, ["p ≡ ¬q ∨ r", "q ≡ ¬p", "r ≡ r"]);
//! let impostor = explanation.models.iter().find(|model| !model.answer_set).unwrap();
//! assert_eq!(impostor.atoms.join(" "), "p r");
//! assert_eq!(impostor.unfounded.as_ref().unwrap().join(" "), "r");
//!
//! assert_eq!(solve(program, &options)?.answer_sets.len(), 2);
//! assert!(!check(program, "p q", &options)?.supported);
//! # Ok::<(), fages_core::Error>(())
//! ```
//!
//! The results implement `serde::Serialize`, and give the JSON of the command line.

#![warn(missing_docs)]

use fages_engine::{self as engine, EXPLAINED_MODELS, Loaded};
use fages_report::{Goal, Input};
use std::fmt;

pub use fages_report::json::{
    CheckedSet, ExplainedModel, Explanation, Levels, RulesInConflict, Solution, SourceRule, Text,
};
pub use fages_report::{Diagnostic, Fix, Grounding, Limit, Limits, Range, SatSolver, Severity};

/// The settings of a call. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How many models to list; 0 is all. By default 20 for [`explain`] and 1 for [`solve`].
    pub models: Option<usize>,
    /// For [`explain`] and [`check`]. Answer sets do not depend on it, so [`solve`] takes the fastest.
    pub grounding: Grounding,
    /// Names with the terms that replace them, overriding `#const`.
    pub constants: Vec<(String, String)>,
    /// Bounds on the size of the work.
    pub limits: Limits,
    /// Which SAT solver searches.
    pub solver: SatSolver,
    /// Makes [`solve`] give one set of consequences in place of answer sets.
    pub consequences: Option<Consequences>,
}

/// A summary of all answer sets, or of all optimal ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Consequences {
    /// What some answer set shows.
    Brave,
    /// What every answer set shows.
    Cautious,
}

/// Bad input, or a passed limit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// At least one error, with any warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

/// Each error on a line, after its line and column.
impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let errors = self.diagnostics.iter().filter(|each| each.severity == Severity::Error);
        for (at, error) in errors.enumerate() {
            out.write_str(if at > 0 { "\n" } else { "" })?;
            if let (Some(line), Some(column)) = (error.line, error.column) {
                write!(out, "{line}:{column}: ")?;
            }
            out.write_str(&error.message)?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// The completion of `program`, its models, and for each whether it is an answer set and why.
pub fn explain(program: &str, options: &Options) -> Result<Explanation, Error> {
    let loaded = load(program, options, options.grounding)?;
    engine::explain_whole(&loaded, options.models.unwrap_or(EXPLAINED_MODELS))
        .map_err(|error| Error { diagnostics: loaded.failure(&error) })
}

/// The answer sets of `program`, as `#show` displays them; with optimisation, the optimal ones.
pub fn solve(program: &str, options: &Options) -> Result<Solution, Error> {
    let goal = match options.consequences {
        None => Goal::AnswerSets,
        Some(Consequences::Brave) => Goal::Brave,
        Some(Consequences::Cautious) => Goal::Cautious,
    };
    let loaded = load(program, options, Grounding::BottomUp)?;
    engine::solve(&loaded, goal, options.models.unwrap_or(1))
        .map_err(|error| Error { diagnostics: loaded.failure(&error) })
}

/// Whether `set`, such as `"p edge(1,2)"`, is consistent, closed, supported and an answer set, and
/// whether `program` is tight on it.
pub fn check(program: &str, set: &str, options: &Options) -> Result<CheckedSet, Error> {
    let loaded = load(program, options, options.grounding)?;
    engine::check(&loaded, set).map_err(|error| Error { diagnostics: loaded.failure(&error) })
}

fn load(program: &str, options: &Options, grounding: Grounding) -> Result<Loaded, Error> {
    let input = Input {
        text: program.to_owned(),
        constants: options
            .constants
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .collect(),
        grounding,
        limits: options.limits,
        solver: options.solver,
        ..Input::default()
    };
    Loaded::from_input(&input).map_err(|diagnostics| Error { diagnostics })
}
