//! The verdict on a model of the completion.
//!
//! The reduct alone decides whether X is an answer set. Tightness only selects the evidence, so the
//! theorem is something that the tests can check and not something that the code trusts.

use crate::dependency::Dependencies;
use crate::reduct::satisfies_reduct;
use crate::tightness::{shortest_cycle, tightness_on};
use crate::{Cycle, Derivation, LevelMapping, Loop, Truth};
use fages_ground::{AtomSet, Program};
use fages_report as report;
use fages_solve::{Settings, smaller_model};
use fages_syntax::{Diagnostic, Severity};

/// Why a model of the completion is, or is not, an answer set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The program is tight on it, so the theorem applies.
    Tight(LevelMapping),
    /// The theorem is silent, but the reduct derives every atom.
    Founded { cycle: Cycle, derivation: Derivation },
    /// The theorem is silent and the reduct has no least model, but it has no smaller one either.
    Minimal { cycle: Cycle },
    /// These atoms have no support from outside themselves: X less them is a model of the reduct.
    Unfounded {
        /// It lies within `innermost`.
        cycle: Cycle,
        atoms: AtomSet,
        /// A loop among the atoms that is unfounded by itself.
        innermost: Loop,
        /// Whether that smaller model was derived as the least, or found by a second SAT call.
        least: bool,
    },
}

impl Verdict {
    pub fn is_answer_set(&self) -> bool {
        !matches!(self, Self::Unfounded { .. })
    }

    pub fn tightness(&self) -> Result<&LevelMapping, &Cycle> {
        match self {
            Self::Tight(levels) => Ok(levels),
            Self::Founded { cycle, .. }
            | Self::Minimal { cycle }
            | Self::Unfounded { cycle, .. } => Err(cycle),
        }
    }

    pub fn unfounded(&self) -> Option<&AtomSet> {
        match self {
            Self::Unfounded { atoms, .. } => Some(atoms),
            _ => None,
        }
    }

    /// The verdict without its evidence.
    pub fn kind(&self) -> report::Verdict {
        match self {
            Self::Tight(_) => report::Verdict::Tight,
            Self::Founded { .. } => report::Verdict::Founded,
            Self::Minimal { .. } => report::Verdict::Minimal,
            Self::Unfounded { least: true, .. } => report::Verdict::Unfounded,
            Self::Unfounded { least: false, .. } => report::Verdict::NotMinimal,
        }
    }
}

/// The verdict on `x`, which must be closed under and supported by the program. Constraints play
/// no part. The error is a limit passed by the second SAT call.
pub fn verdict(program: &Program, x: &AtomSet, settings: &Settings) -> Result<Verdict, Diagnostic> {
    let truth = Truth::new(program, x);
    let derivation = Derivation::by(&truth, true);
    if derivation.atoms == *x {
        return Ok(match tightness_on(&truth) {
            Ok(levels) => Verdict::Tight(levels),
            Err(cycle) => Verdict::Founded { cycle, derivation },
        });
    }
    if derivation.is_least_model(&truth) {
        return unfounded(&truth, &derivation.atoms, true);
    }
    match (smaller_model(program, x, settings)?, tightness_on(&truth)) {
        (Some(smaller), _) if satisfies_reduct(&truth, &smaller) => {
            unfounded(&truth, &smaller, false)
        }
        (None, Err(cycle)) => Ok(Verdict::Minimal { cycle }),
        _ => Err(contradiction()),
    }
}

fn unfounded(truth: &Truth<'_>, smaller: &AtomSet, least: bool) -> Result<Verdict, Diagnostic> {
    let atoms = AtomSet::of(truth.program, truth.x.iter().filter(|&atom| !smaller.contains(atom)));
    // Each of these atoms has support, but only through another of them, so there is a cycle.
    let graph = Dependencies::new(truth.program, Some(&atoms), &|rule| truth.all_hold(rule.body));
    let innermost = graph.lowest_loop();
    let cycle = shortest_cycle(&graph, *innermost.first().ok_or_else(contradiction)?);
    Ok(Verdict::Unfounded { cycle, atoms, innermost: Loop(innermost), least })
}

/// No verdict is better than a wrong one.
fn contradiction() -> Diagnostic {
    let message = "the solver and the check by the reduct disagree, so there is no verdict";
    Diagnostic::new(Severity::Error, "internal", None, message)
        .with_help("this is a fault in Fages, not in the program")
}
