//! From statements to a ground program, with the messages of every stage in their order.

use crate::horizon::{self, Horizon};
use crate::{Progress, confirm, has_errors};
use fages_ground::{GroundingOptions, Program};
use fages_solve::Settings;
use fages_syntax::ast::Statement;
use fages_syntax::{Diagnostic, Severity, Sources, Steps};

pub(crate) struct Compiled {
    /// Those that were ground: of an incremental program, the ones at its horizon.
    pub statements: Vec<Statement>,
    pub program: Program,
    pub steps: Option<(Steps, Horizon)>,
}

/// `None` if there is an error among the `diagnostics`, which start as those of parsing.
pub(crate) fn compile(
    sources: &Sources,
    written: Vec<Statement>,
    options: &GroundingOptions,
    settings: &Settings,
    diagnostics: &mut Vec<Diagnostic>,
    progress: &mut dyn FnMut(Progress),
) -> Option<Compiled> {
    let constants: Vec<&str> = options.constants.iter().map(|(name, _)| &**name).collect();
    let steps = Steps::of(&written, &constants).unwrap_or_else(|error| {
        insert(diagnostics, error);
        None
    });
    if has_errors(diagnostics) {
        // With a statement missing, "always false" would mislead, but an unsafe rule is unsafe.
        let mut more = Vec::new();
        fages_ground::check(&written, options, &mut more);
        more.retain(|each| each.severity == Severity::Error);
        more.dedup();
        more.into_iter().for_each(|error| insert(diagnostics, error));
        return None;
    }
    diagnostics.extend(fages_syntax::lint(sources, &written, &constants));
    let ground = |statements: &[Statement], found: &mut _, progress: &mut dyn FnMut(Progress)| {
        fages_ground::ground(statements, options, found, &mut |headway| {
            progress(Progress::Rules(headway.rules, Some(crate::range(sources, headway.at))))
        })
    };
    let (mut found, mut unrolled) = (Vec::new(), None);
    let searched =
        steps.map(|it| (horizon::search(&it, options, settings, sources.words(), progress), it));
    let program = match searched {
        None => ground(&written, &mut found, progress),
        Some((Ok((horizon, note)), steps)) => {
            found.push(note);
            let (statements, _) = unrolled.insert((steps.at(horizon.reached), (steps, horizon)));
            ground(statements, &mut found, progress)
        }
        Some((Err(refusal), _)) => {
            found = refusal;
            None
        }
    };
    for message in found {
        // The copies of a step's rule share their place.
        if diagnostics.last() != Some(&message) {
            diagnostics.push(message);
        }
    }
    if let Some(program) = &program {
        confirm::drop_idle_extremes(&written, program, options, diagnostics);
    }
    fages_syntax::explain_grounding(&written, &constants, diagnostics);
    let program = program?;

    let (statements, steps) = unrolled.map_or((written, None), |it| (it.0, Some(it.1)));
    diagnostics.extend(confirm::equal_tuples(&statements, &program, options));
    Some(Compiled { statements, program, steps })
}

fn insert(diagnostics: &mut Vec<Diagnostic>, error: Diagnostic) {
    diagnostics.insert(diagnostics.partition_point(|each| each.span <= error.span), error);
}
