//! The completion, its models and a verdict on each, as `explain --json` gives them.

use crate::conflict::{proof_steps, rules_in_conflict};
use crate::lineup::{Entry, Lineup, stoppable};
use fages_explain::{Allowance, Cycle, Depth, LevelMapping, Prepared, Verdict};
use fages_ground::{Atom, AtomSet};
use fages_load::Loaded;
use fages_load::place;
use fages_report::json::{ExplainedModel, Explanation, Levels, Text};
use fages_report::wording::{Count, Least, Tally};
use fages_report::{Claim, Limit, VerdictKind};
use fages_show::printable_completion;
use fages_syntax::{Diagnostic, Severity};
use std::ops::ControlFlow;

/// How many models `explain` lists unless it is told.
pub const EXPLAINED_MODELS: usize = 20;
/// The least steps for the search for a conflict.
const CONFLICT_STEPS: u64 = 2_000_000;

/// One step of [`explain_each`].
pub enum Explaining {
    /// What is known of the program as a whole. Each replaces the one before.
    Known(Box<Explanation>),
    /// The counts so far, which include the models that come next.
    Tally(Tally),
    /// The next model of the list.
    Model(Box<ExplainedModel>, VerdictKind),
    /// A warning that came up after grounding. The next `Known` has it too.
    Warning(Diagnostic),
}

impl Explaining {
    /// Adds this step to the result so far, for which `models` models were asked.
    pub fn record(self, explanation: &mut Explanation, models: usize) {
        match self {
            Self::Known(known) => {
                let before = std::mem::replace(explanation, *known);
                (explanation.completion, explanation.models) = (before.completion, before.models);
            }
            Self::Tally(tally) => record_tally(&tally, explanation, models),
            Self::Model(model, _) => explanation.models.push(*model),
            Self::Warning(_) => {}
        }
    }
}

fn record_tally(tally: &Tally, explanation: &mut Explanation, models: usize) {
    let Count { found, all } = tally.wanted();
    explanation.answer_set_count = if models == 0 { found } else { found.min(models) };
    explanation.answer_sets_exhausted = all && explanation.answer_set_count == found;
    if let Least::Proved(least, _) = &tally.least {
        explanation.optimum = Some(least.clone());
    }
}

/// Hands over each result as it is found, until `sink` breaks. The formulas are left to the
/// caller, since they can run to megabytes.
pub fn explain_each(
    loaded: &Loaded,
    models: usize,
    sink: &mut dyn FnMut(Explaining) -> ControlFlow<()>,
) -> Result<(), Diagnostic> {
    let mut known = outline(loaded);
    _ = sink(Explaining::Known(known.clone().into()));
    let places = displayed(loaded, models);
    let mut forward = |entry: Entry<'_>| {
        sink(match entry {
            Entry::Model(x, it) => Explaining::Model(explained(loaded, x, it).into(), it.kind()),
            Entry::Tally(tally) => Explaining::Tally(tally.clone()),
        })
    };
    let mut lineup = Lineup::new(loaded, places, &mut forward);
    lineup.search()?;
    if lineup.stopped {
        return Ok(());
    }

    // The solver is asked only what the models so far leave open.
    let complete =
        lineup.tally().models.is_some_and(|it| it.all) && !loaded.models_may_be_missing();
    let settle = |seen: &Option<AtomSet>, ask: fn(&Prepared) -> Claim<AtomSet>| match seen {
        Some(x) => Claim::No(x.clone()),
        None if complete => Claim::Yes,
        None => ask(loaded),
    };
    let tight = settle(&lineup.not_tight, fages_explain::tight_on_all_models);
    let [tight, stable] = fages_explain::both_claims(tight, &|| {
        settle(&lineup.impostor, fages_explain::all_models_are_answer_sets)
    });
    lineup.finish(if let Claim::No(x) = &stable { Some(x) } else { None })?;
    let (tally, spent) = (lineup.tally().clone(), lineup.spent);
    known.exhausted = lineup.is_exhausted();
    let stated = |claim: Claim<AtomSet>| match claim {
        Claim::Yes => (Some(true), None),
        Claim::No(x) => (Some(false), Some(names(loaded, &x))),
        Claim::Undecided => (None, None),
    };
    (known.tight_on_all_models, known.model_not_tight_on) = stated(tight);
    (known.all_models_are_answer_sets, known.model_not_answer_set) = stated(stable);
    record_tally(&tally, &mut known, models);
    if !known.exhausted && places != models {
        let warning = too_many_models(loaded);
        known.diagnostics.push(place(&loaded.sources, &warning));
        _ = sink(Explaining::Warning(warning));
    }

    let has_none = tally.answer_sets == Count { found: 0, all: true };
    if sink(Explaining::Known(known.clone().into())).is_continue() && has_none {
        let (settings, steps) = (stoppable(loaded), CONFLICT_STEPS + spent);
        let proof = proof_steps(loaded, spent);
        let (rules, removable) =
            rules_in_conflict(loaded, Allowance { settings, steps, proof, depth: Depth::Rules });
        (known.conflict, known.removable_rules) = (Some(rules), Some(removable));
        _ = sink(Explaining::Known(known.into()));
    }
    Ok(())
}

/// All steps of [`explain_each`] as one result.
pub fn explain(loaded: &Loaded, models: usize) -> Result<Explanation, Diagnostic> {
    let mut explanation = Explanation::default();
    explain_each(loaded, models, &mut |step| {
        step.record(&mut explanation, models);
        ControlFlow::Continue(())
    })?;
    Ok(explanation)
}

/// [`explain`], with the formulas.
pub fn explain_whole(loaded: &Loaded, models: usize) -> Result<Explanation, Diagnostic> {
    let mut explanation = explain(loaded, models)?;
    let printed = printable_completion(loaded);
    explanation.completion = printed.formulas();
    explanation.diagnostics.extend(printed.warning.map(|it| place(&loaded.sources, &it)));
    Ok(explanation)
}

/// The warning that a list of models ends at the limit.
pub(super) fn too_many_models(loaded: &Loaded) -> Diagnostic {
    let subject = "the list ends here, before it";
    let error = Diagnostic::limit(Limit::DisplayedModels, &loaded.settings.limits, None, subject);
    Diagnostic { severity: Severity::Warning, ..error }
}

/// `models`, or for 0 all, but no more than the limit on displayed models.
pub(super) fn displayed(loaded: &Loaded, models: usize) -> usize {
    let limit = loaded.settings.limits.get(Limit::DisplayedModels).max(1) as usize;
    if models == 0 { limit } else { models.min(limit) }
}

/// All that needs no solver.
fn outline(loaded: &Loaded) -> Explanation {
    let mut explanation = Explanation::default();
    explanation.tight = loaded.is_tight();
    if explanation.tight && !loaded.models_may_be_missing() {
        explanation.tight_on_all_models = Some(true);
        explanation.all_models_are_answer_sets = Some(true);
    }
    explanation.grounding = loaded.program.grounding();
    explanation.models_may_be_missing = loaded.models_may_be_missing();
    explanation.pos = names(loaded, &loaded.completion().pos);
    explanation.diagnostics = loaded.warnings();
    explanation
}

/// The atoms of `set`, printed, in clingo's order.
pub(super) fn names(loaded: &Loaded, set: &AtomSet) -> Vec<Text> {
    listed(loaded, &mut loaded.completion().in_order(set))
}

pub(super) fn listed(loaded: &Loaded, atoms: &mut dyn Iterator<Item = Atom>) -> Vec<Text> {
    atoms.map(|atom| loaded.name(atom).clone()).collect()
}

/// `x` with its tightness, and not yet an answer set.
pub(super) fn with_tightness(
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

pub(super) fn explained(loaded: &Loaded, x: &AtomSet, verdict: &Verdict) -> ExplainedModel {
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
