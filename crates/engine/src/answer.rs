//! The answer to each of the page's queries.

use crate::conflict::diagnosis;
use crate::copy::copy;
use crate::export::export;
use crate::findings::findings;
use crate::grounding_note::grounding_note;
use crate::instances::instances;
use crate::listing::listing;
use crate::model::{judged, model};
use crate::naming::{self, atoms};
use crate::possibility::possibility;
use crate::selection::{Selection, sources};
use crate::table::tables;
use crate::theory;
use fages_explain::{self as evidence, Loop, Verdict};
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::{
    Answer, Claim, Model, NamedModel, Overview, PackedSet, Query, Question, Repair,
};
use fages_show::Lines;
use fages_syntax::Diagnostic;

/// The answer to one of the page's queries. The error is a limit that was passed.
pub fn answer(loaded: &Loaded, set: Option<&AtomSet>, query: &Query) -> Result<Answer, Diagnostic> {
    let program = &*loaded.program;
    // With no set, a mapping is about all atoms, and so about the tightness of the program.
    let mapped = || set.cloned().unwrap_or_else(|| AtomSet::of(program, program.atoms()));
    Ok(match query {
        Query::List(q) => q.reply(listing(loaded, set, q)?),
        Query::Sources(q) => q.reply(sources(loaded, &Selection::new(loaded, &q.0).rules())),
        Query::Findings(q) => q.reply(findings(loaded, set.unwrap_or(&AtomSet::empty(program)))?),
        Query::GroundingNote(q) => q.reply(grounding_note(loaded, set)?),
        Query::Overview(q) => q.reply(overview(loaded)?),
        Query::Repair(q) => q.reply(repair(loaded, set, &q.0)?),
        Query::Conflict(q) => q.reply(diagnosis(loaded)?),
        Query::Possibility(q) => q.reply(possibility(loaded, set, &q.0)?),
        Query::Copy(q) => q.reply(copy(loaded, set.unwrap_or(&AtomSet::empty(program)), *q)),
        Query::Tables(q) => q.reply(tables(loaded, set.unwrap_or(&AtomSet::empty(program)), q)),
        Query::Instances(q) => q.reply(instances(loaded)),
        Query::Export(q) => q.reply(export(loaded, *q, set)?),

        Query::Recall(q) => q.reply(recall(loaded, &q.0)?),
        Query::Set(q) => q.reply(naming::put_together(loaded, q)),
        Query::Focus(q) => q.reply(naming::focus(loaded, q)),

        Query::Dependencies(q) => q.reply(fages_picture::dependencies(loaded, set, q)),
        Query::Loop(q) => q.reply(fages_picture::of_loop(loaded, q)),
        Query::Picture(q) => q.reply(fages_picture::picture(loaded, set, &q.0)),
        Query::Contrast(q) => q.reply(set.and_then(|set| fages_picture::contrast(loaded, set, q))),
        Query::Edit(q) => q.reply(fages_picture::edit(loaded, q)),
        Query::Drawing(q) => q.reply(fages_picture::drawing::answer(loaded, set, q)),

        Query::Mapping(q) => q.reply(fages_mapping::check(loaded, &mapped(), &q.0)),
        Query::Fit(q) => q.reply(fages_mapping::fit(program, &mapped())),

        Query::Loops(q) => q.reply(theory::loop_list(loaded, q)?),
        Query::Fixpoints(q) => q.reply(theory::fixpoints(loaded, q)),
        Query::Compare(q) => q.reply(theory::compare_with(loaded, &q.0)),
        Query::Practice(q) => q.reply(fages_exercise::practice::problem(q.0, q.1)),
        Query::Sheet(q) => q.reply(fages_exercise::practice::sheet(q, loaded.sources.notation)),

        Query::Survey(q) => q.reply(fages_exercise::survey(loaded)?),
        Query::Mark(q) => q.reply(fages_exercise::mark(loaded, q)?),
        Query::Expected(q) => q.reply(fages_exercise::expected(loaded, q)),
        Query::Satisfiable(q) => {
            q.reply(fages_load::has_answer_set(loaded.program.clone(), &loaded.settings)?)
        }
    })
}

/// [`answer`], for a caller in the same process.
pub fn ask<Q: Question<Answer: Clone>>(
    loaded: &Loaded,
    set: Option<&AtomSet>,
    question: Q,
) -> Result<Q::Answer, Diagnostic> {
    let answer = answer(loaded, set, &question.into())?;
    Ok(Q::read(&answer).expect("a question makes its own reply").clone())
}

fn recall(loaded: &Loaded, named: &NamedModel) -> Result<Option<Model>, Diagnostic> {
    if let Some(x) = naming::unpack(loaded, named) {
        let verdict = evidence::check(&loaded.program, &x, &loaded.settings)?.verdict;
        return Ok(verdict.map(|verdict| judged(loaded, &x, &verdict)));
    }
    if named.set != PackedSet::default() {
        return Ok(None);
    }

    // A counterexample may lie too far down for the search by key to reach it.
    let Overview { tight_on_all_models, all_models_are_answer_sets, .. } = overview(loaded)?;
    for claim in [tight_on_all_models, all_models_are_answer_sets] {
        if let Claim::No(model) = claim
            && model.key == named.key
        {
            return Ok(Some(*model));
        }
    }
    Ok(None)
}

fn overview(loaded: &Loaded) -> Result<Overview, Diagnostic> {
    let shown = |claim: Claim<AtomSet>| match claim {
        Claim::Yes => Ok(Claim::Yes),
        Claim::No(x) => model(loaded, &x).map(|model| Claim::No(model.into())),
        Claim::Undecided => Ok(Claim::Undecided),
    };
    let [tight, stable] = evidence::both_claims(evidence::tight_on_all_models(loaded), &|| {
        evidence::all_models_are_answer_sets(loaded)
    });
    Ok(Overview {
        tight: loaded.is_tight(),
        tight_on_all_models: shown(tight)?,
        all_models_are_answer_sets: shown(stable)?,
    })
}

fn repair(
    loaded: &Loaded,
    offer: Option<&AtomSet>,
    loops: &[Vec<u32>],
) -> Result<Repair, Diagnostic> {
    let judge = |x: &AtomSet| {
        let found = evidence::check(&loaded.program, x, &loaded.settings)?;
        Ok::<_, Diagnostic>(found.verdict.map(|verdict| (x.clone(), verdict)))
    };
    let mut judgement = offer.map(judge).transpose()?.flatten();
    if judgement.is_none() {
        let loops: Vec<Loop> = loops.iter().map(|numbers| Loop(atoms(loaded, numbers))).collect();
        judgement =
            evidence::next_model(loaded, &loops)?.as_ref().map(judge).transpose()?.flatten();
    }
    let mut step = Repair { model: None, formula: None, loop_atoms: Vec::new() };
    if let Some((x, verdict)) = &judgement {
        step.model = Some(judged(loaded, x, verdict));
        if let Verdict::Unfounded { innermost, .. } = verdict {
            step.formula = Some(Lines::new(loaded, Some(x)).loop_formula(innermost));
            step.loop_atoms = innermost.0.iter().map(|atom| atom.0).collect();
        }
    }
    Ok(step)
}
