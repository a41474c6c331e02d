//! From statements to a ground program, with the messages of every stage in their order.

use crate::horizon::{self, Horizon};
use crate::{Progress, has_errors};
use fages_ground::{AtomSet, GroundingOptions, Program};
use fages_solve::Settings;
use fages_syntax::ast::{Signature, Statement};
use fages_syntax::{Diagnostic, Severity, Sources, Steps};

/// Two equal weights are sought among this many atoms of a predicate.
const MOST_WEIGHED: usize = 5_000;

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
        more.into_iter().for_each(|error| insert(diagnostics, error));
        return None;
    }
    diagnostics.extend(fages_syntax::lint(sources, &written, &constants));
    let ground = |statements: &[Statement], found: &mut _, progress: &mut dyn FnMut(Progress)| {
        fages_ground::ground(statements, options, found, &mut |headway| {
            progress(Progress::Rules(headway.rules))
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
    fages_syntax::explain_grounding(&written, &constants, diagnostics);
    let program = program?;
    let mut derivable = None;
    diagnostics.extend(fages_syntax::equal_tuples(&written, &mut |predicate| {
        arguments(&program, derivable.get_or_insert_with(|| heads(&program)), predicate)
    }));
    let (statements, steps) = unrolled.map_or((written, None), |it| (it.0, Some(it.1)));
    Some(Compiled { statements, program, steps })
}

fn insert(diagnostics: &mut Vec<Diagnostic>, error: Diagnostic) {
    diagnostics.insert(diagnostics.partition_point(|each| each.span <= error.span), error);
}

fn heads(program: &Program) -> AtomSet {
    AtomSet::of(program, program.rules().flat_map(|rule| rule.head.atoms()))
}

/// The printed arguments of those of `atoms` that belong to `predicate`.
fn arguments(program: &Program, atoms: &AtomSet, predicate: Signature<&str>) -> Vec<Vec<String>> {
    let Signature { negated, name, arity } = predicate;
    let terms = program.terms();
    let printed = |atom| {
        terms
            .arguments(program.term(atom))
            .iter()
            .map(|&it| terms.display(it).to_string())
            .collect()
    };
    let own = atoms.iter().filter(|&atom| program.signature_key(atom) == (negated, name, arity));
    own.take(MOST_WEIGHED).map(printed).collect()
}
