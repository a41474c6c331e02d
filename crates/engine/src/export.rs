//! The texts that can be taken away.

use crate::explain::{displayed, explain_whole};
use crate::solve::solve;
use fages_explain::tightness;
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::{Export, Goal, Grounding, Vocabulary};
use fages_show::{completion_bytes, latex};
use fages_solve::Encoding;
use fages_syntax::Diagnostic;

/// The text of an export.
pub fn export(
    loaded: &Loaded,
    format: Export,
    set: Option<&AtomSet>,
) -> Result<String, Diagnostic> {
    let program = &*loaded.program;
    match format {
        Export::Ground => Ok(program.to_string()),
        Export::Json(models) => {
            let reworded = for_json(loaded);
            let explanation = explain_whole(reworded.as_ref().unwrap_or(loaded), models as usize)?;
            Ok(serde_json::to_string(&explanation).unwrap_or_default())
        }
        Export::Completion => Ok(String::from_utf8(completion_bytes(loaded)?).unwrap_or_default()),
        Export::PerPredicate => Ok(fages_show::per_predicate_text(loaded)),
        Export::LatexSnippet => Ok(fages_show::per_predicate_snippet(loaded)),
        Export::Latex | Export::LatexPerPredicate => {
            let domain = if set.is_some() { "on the selected model" } else { "for the program" };
            let levels = tightness(program, set).ok();
            let levels = levels.as_ref().map(|levels| (levels, domain));
            match format {
                Export::Latex => latex(loaded, levels),
                _ => Ok(fages_show::per_predicate_latex(loaded, levels)),
            }
        }
        Export::AnswerSets => answer_sets_text(loaded),
        Export::Dimacs => {
            Ok(Encoding::completion(program, &loaded.settings.limits)?.dimacs(program))
        }
    }
}

/// The same program for JSON, if its results would have other words than the paper's.
fn for_json(loaded: &Loaded) -> Option<Loaded> {
    if loaded.words() == Vocabulary::PAPER {
        return None;
    }
    let mut copy = loaded.reground(loaded.options.grounding, loaded.options.limits)?;
    copy.sources.for_json = true;
    Some(copy)
}

/// All answer sets as clingo prints them, up to the limit on displayed models.
fn answer_sets_text(loaded: &Loaded) -> Result<String, Diagnostic> {
    let simplified = loaded.reground(Grounding::BottomUp, loaded.settings.limits);
    let found =
        solve(simplified.as_ref().unwrap_or(loaded), Goal::AnswerSets, displayed(loaded, 0))?;
    let costs = found.costs.iter().flatten().map(i64::to_string).collect::<Vec<_>>().join(" ");
    let mut text = String::new();
    for (number, terms) in (1..).zip(&found.answer_sets) {
        text += &format!("Answer: {number}\n{}\n", terms.join(" "));
        if found.costs.is_some() {
            text += &format!("Optimization: {costs}\n");
        }
    }
    let status = match (&found.costs, found.answer_sets.len()) {
        (Some(_), _) => "OPTIMUM FOUND",
        (None, 0) => "UNSATISFIABLE",
        (None, _) => "SATISFIABLE",
    };
    let more = if found.exhausted { "" } else { "+" };
    Ok(format!("{text}{status}\n\nModels       : {}{more}\n", found.answer_sets.len()))
}
