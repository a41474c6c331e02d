//! `#include <incmode>.`: clingo's loop over the horizons, until `imin`, `imax` and `istop` end it.
//!
//! Each horizon is ground and solved afresh, and only whether it has an answer set counts. So the
//! horizon reached depends on the text alone, and not on the solver or on who asks.

use crate::Progress;
use fages_ground::{GroundingOptions, Program, TermView};
use fages_report::{Grounding, Limit, Vocabulary};
use fages_solve::{Search, Settings, Target};
use fages_syntax::{Diagnostic, Severity, Steps};
use std::ops::ControlFlow;
use std::rc::Rc;

/// What a statement and a ground rule of each horizon count against the limit on grounding steps.
/// Each step counts as a statement too, so that a program which does not grow also ends soon.
const STEPS_A_STATEMENT: u64 = 200;
const STEPS_A_RULE: u64 = 8;

/// How far an incremental program was unrolled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Horizon {
    /// The last step. The loaded program is the one at this horizon.
    pub reached: u32,
    /// The earlier horizons that have an answer set, which `imin` or `istop` went past.
    pub satisfiable: Vec<u32>,
}

/// The constants that end the loop.
struct Ending {
    imin: i64,
    imax: Option<i64>,
    /// Whether it ends with an answer set or without one; `None` for "UNKNOWN", which never comes.
    satisfiable: Option<bool>,
}

/// The horizon and the note that names it, or the messages that refuse the program.
#[inline(never)]
pub(crate) fn search(
    steps: &Steps,
    options: &GroundingOptions,
    settings: &Settings,
    Vocabulary { an_answer_set, .. }: Vocabulary,
    progress: &mut dyn FnMut(Progress),
) -> Result<(Horizon, Diagnostic), Vec<Diagnostic>> {
    let options = GroundingOptions { grounding: Grounding::BottomUp, ..options.clone() };
    // A mistake in `step` is one even if no step is needed.
    let mut found = Vec::new();
    fages_ground::check(&steps.at(1), &options, &mut found);
    if crate::has_errors(&found) {
        return Err(found);
    }
    let mut horizon = Horizon { reached: 0, satisfiable: Vec::new() };
    let mut work = 0;
    loop {
        progress(Progress::Horizon(horizon.reached));
        fages_report::pulse::beat();
        let (statements, mut found) = (steps.at(horizon.reached), Vec::new());
        let program = fages_ground::ground(&statements, &options, &mut found, &mut |_| {});
        let program = program.ok_or(found)?;
        work += (statements.len() as u64 + u64::from(horizon.reached)) * STEPS_A_STATEMENT
            + program.rule_count() as u64 * STEPS_A_RULE;
        let ending = Ending::of(&program, steps).map_err(|error| vec![error])?;
        let count = i64::from(horizon.reached) + 1;
        if ending.imax.is_some_and(|imax| count >= imax) {
            let note = note(steps, &horizon, "the last that `imax` allows");
            return Ok((horizon, note));
        }
        let satisfiable =
            has_answer_set(Rc::new(program), settings).map_err(|error| vec![error])?;
        if count >= ending.imin && ending.satisfiable == Some(satisfiable) {
            let having = if satisfiable { "with" } else { "without" };
            let allowed = if ending.imin > 1 { " that `imin` allows" } else { "" };
            let note =
                note(steps, &horizon, &format!("the first {having} {an_answer_set}{allowed}"));
            return Ok((horizon, note));
        }
        if work > options.limits.get(Limit::GroundSteps) {
            let subject = format!("no horizon up to {} ends the search, and it", horizon.reached);
            let error =
                Diagnostic::limit(Limit::GroundSteps, &options.limits, steps.span, &subject);
            return Err(vec![
                error.with_help("to stop at a horizon and see why, set `#const imax = 10.`"),
            ]);
        }
        horizon.satisfiable.extend(satisfiable.then_some(horizon.reached));
        horizon.reached += 1;
    }
}

pub fn has_answer_set(program: Rc<Program>, settings: &Settings) -> Result<bool, Diagnostic> {
    let mut found = false;
    Search::new(program, Target::AnswerSets, settings)?.run(&mut |_| {
        found = true;
        ControlFlow::Break(())
    })?;
    Ok(found)
}

fn note(steps: &Steps, horizon: &Horizon, reason: &str) -> Diagnostic {
    let message = format!("the results are those of horizon {}, {reason}", horizon.reached);
    Diagnostic::new(Severity::Note, "horizon", steps.span, message)
}

impl Ending {
    fn of(program: &Program, steps: &Steps) -> Result<Self, Diagnostic> {
        let wrong = |name: &str, wanted: &str| {
            let message = format!("the constant `{name}` must be {wanted}");
            Diagnostic::new(Severity::Error, "constant", steps.span, message)
        };
        let number = |name, least| {
            let Some(value) = program.constant(name) else { return Ok(None) };
            let number = program.terms().as_number(value).filter(|&number| number >= least);
            number.map(Some).ok_or_else(|| wrong(name, &format!("a number, at least {least}")))
        };
        let satisfiable = match program.constant("istop").map(|it| program.terms().view(it)) {
            None | Some(TermView::String("SAT")) => Some(true),
            Some(TermView::String("UNSAT")) => Some(false),
            Some(TermView::String("UNKNOWN")) => None,
            Some(_) => return Err(wrong("istop", "`\"SAT\"`, `\"UNSAT\"` or `\"UNKNOWN\"`")),
        };
        Ok(Self { imin: number("imin", 0)?.unwrap_or(0), imax: number("imax", 1)?, satisfiable })
    }
}
