//! The completion, its models and a verdict on each, as `explain --json` gives them.

use crate::finder::{Finder, proceed};
use fages_explain::show::completion_text;
use fages_explain::{Claim, Cycle, LevelMapping, Loaded, Verdict, place, verdict};
use fages_ground::{Atom, AtomSet};
use fages_report::json::{ExplainedModel, Explanation, Levels, Text};
use fages_report::{Goal, Limit};
use fages_solve::Found;
use fages_syntax::{Diagnostic, Severity};
use std::ops::ControlFlow;

/// How many models `explain` lists unless it is told.
pub const EXPLAINED_MODELS: usize = 20;

pub fn explain(loaded: &Loaded, models: usize) -> Result<Explanation, Diagnostic> {
    let mut explanation = explain_without_completion(loaded, models)?;
    explanation.completion = completion_text(loaded)?;
    Ok(explanation)
}

/// For a caller that takes the formulas as [`crate::completion_bytes`].
pub fn explain_without_completion(
    loaded: &Loaded,
    models: usize,
) -> Result<Explanation, Diagnostic> {
    let mut explanation = outline(loaded);
    explanation.exhausted = explain_models(loaded, models, &mut |model| {
        explanation.models.push(model);
        ControlFlow::Continue(())
    })?;
    if !explanation.exhausted && explanation.models.len() != models {
        explanation.diagnostics.push(place(&loaded.sources, &too_many_models(loaded)));
    }
    decide(loaded, &mut explanation);
    Ok(explanation)
}

/// The warning that a list of models ends at the limit.
pub fn too_many_models(loaded: &Loaded) -> Diagnostic {
    let subject = "the list ends here, before it";
    let error = Diagnostic::limit(Limit::DisplayedModels, &loaded.settings.limits, None, subject);
    Diagnostic { severity: Severity::Warning, ..error }
}

/// `models`, or for 0 all, but no more than the limit on displayed models.
pub(crate) fn displayed(loaded: &Loaded, models: usize) -> usize {
    let limit = loaded.settings.limits.get(Limit::DisplayedModels).max(1) as usize;
    if models == 0 { limit } else { models.min(limit) }
}

/// All that needs no solver.
pub fn explain_program(loaded: &Loaded) -> Result<Explanation, Diagnostic> {
    let mut explanation = outline(loaded);
    explanation.completion = completion_text(loaded)?;
    Ok(explanation)
}

fn outline(loaded: &Loaded) -> Explanation {
    let mut explanation = Explanation::default();
    explanation.tight = loaded.is_tight();
    explanation.grounding = loaded.program.grounding();
    explanation.models_may_be_missing = loaded.models_may_be_missing();
    explanation.pos = names(loaded, &loaded.completion().pos);
    explanation.diagnostics = loaded.warnings();
    explanation
}

/// Hands over each model as it is found, up to the limit on displayed models. Returns whether none
/// is left.
pub fn explain_models(
    loaded: &Loaded,
    models: usize,
    sink: &mut dyn FnMut(ExplainedModel) -> ControlFlow<()>,
) -> Result<bool, Diagnostic> {
    let (mut left, mut failure) = (displayed(loaded, models), None);
    let exhausted = Finder::new(loaded, Goal::Models)?.run(&mut |found| {
        let Found::Model(x) = found else { return ControlFlow::Continue(()) };
        match verdict(&loaded.program, x, &loaded.settings) {
            Ok(verdict) => sink(explained(loaded, x, &verdict))?,
            Err(error) => failure = Some(error),
        }
        left -= 1;
        proceed(left > 0 && failure.is_none())
    })?;
    failure.map_or(Ok(exhausted), Err)
}

/// Fills in the two statements about all models. The solver is asked only what the listed models
/// leave open.
pub fn decide(loaded: &Loaded, explanation: &mut Explanation) {
    let complete = explanation.exhausted && !loaded.models_may_be_missing();
    let settle = |holds: fn(&ExplainedModel) -> bool, ask: fn(&Loaded) -> Claim| match explanation
        .models
        .iter()
        .find(|model| !holds(model))
    {
        Some(model) => (Some(false), Some(model.atoms.clone())),
        None if complete => (Some(true), None),
        None => match ask(loaded) {
            Claim::Yes => (Some(true), None),
            Claim::No(x) => (Some(false), Some(names(loaded, &x))),
            Claim::Undecided => (None, None),
        },
    };
    let tight = settle(|model| model.tight_on, fages_explain::tight_on_all_models);
    let stable = settle(|model| model.answer_set, fages_explain::all_models_are_answer_sets);
    (explanation.tight_on_all_models, explanation.model_not_tight_on) = tight;
    (explanation.all_models_are_answer_sets, explanation.model_not_answer_set) = stable;
}

/// The atoms of `set`, printed, in clingo's order.
pub(crate) fn names(loaded: &Loaded, set: &AtomSet) -> Vec<Text> {
    listed(loaded, &mut loaded.completion().in_order(set))
}

pub(crate) fn listed(loaded: &Loaded, atoms: &mut dyn Iterator<Item = Atom>) -> Vec<Text> {
    atoms.map(|atom| loaded.name(atom).clone()).collect()
}

/// `x` with its tightness, and not yet an answer set.
pub(crate) fn with_tightness(
    loaded: &Loaded,
    x: &AtomSet,
    tightness: Result<&LevelMapping, &Cycle>,
) -> ExplainedModel {
    let mut model = ExplainedModel::default();
    model.atoms = names(loaded, x);
    model.tight_on = tightness.is_ok();
    model.levels = tightness.ok().map(|levels| {
        let level = |atom| Some((loaded.name(atom).clone(), levels.level(atom)?));
        Levels(loaded.completion().in_order(x).filter_map(level).collect())
    });
    model.cycle = tightness.err().map(|cycle| listed(loaded, &mut cycle.atoms()));
    model.costs = loaded.program.has_costs().then(|| loaded.program.costs(x));
    model
}

pub(crate) fn explained(loaded: &Loaded, x: &AtomSet, verdict: &Verdict) -> ExplainedModel {
    let mut model = with_tightness(loaded, x, verdict.tightness());
    model.answer_set = verdict.is_answer_set();
    match verdict {
        Verdict::Founded { derivation, .. } => {
            model.derivation = Some(listed(loaded, &mut derivation.steps.iter().map(|s| s.atom)));
        }
        Verdict::Unfounded { atoms, least, .. } => {
            let mut rest = loaded.completion().in_order(x).filter(|&atom| !atoms.contains(atom));
            model.unfounded = Some(names(loaded, atoms));
            model.smaller_model = (!least).then(|| listed(loaded, &mut rest));
        }
        Verdict::Tight(_) | Verdict::Minimal { .. } => {}
    }
    model
}
