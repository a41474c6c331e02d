//! The texts that can be taken away.

use crate::explain::explain_whole;
use crate::finder::proceed;
use crate::solve::{Kind, solve_each};
use fages_explain::tightness;
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::{Export, Goal, Grounding, Vocabulary};
use fages_show::{completion_bytes, latex};
use fages_solve::{Encoding, Scope};
use fages_syntax::Diagnostic;

/// The most that the list of answer sets takes. The Export dialog names it.
const MOST_BYTES: usize = 20_000_000;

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

/// All answer sets as clingo prints them, as far as they fit into [`MOST_BYTES`].
fn answer_sets_text(loaded: &Loaded) -> Result<String, Diagnostic> {
    let simplified = loaded.reground(Grounding::BottomUp, loaded.settings.limits);
    let searched = simplified.as_ref().unwrap_or(loaded);

    let mut text = String::new();
    let mut count = 0;
    let mut has_costs = false;
    let (exhausted, _) = solve_each(searched, Goal::AnswerSets, &Scope::default(), &mut |found| {
        if found.kind == Kind::AnswerSet {
            count += 1;
            text += &format!("Answer: {count}\n{}\n", found.terms.join(" "));
            has_costs = !found.costs.is_empty();
            if has_costs {
                let costs: Vec<String> = found.costs.iter().map(i64::to_string).collect();
                text += &format!("Optimization: {}\n", costs.join(" "));
            }
        }
        proceed(text.len() < MOST_BYTES)
    })?;

    let status = match (has_costs, count) {
        (true, _) => "OPTIMUM FOUND",
        (false, 0) => "UNSATISFIABLE",
        (false, _) => "SATISFIABLE",
    };
    let more = if exhausted { "" } else { "+" };
    Ok(format!("{text}{status}\n\nModels       : {count}{more}\n"))
}
