//! The sentence that leads the results.
//!
//! A total, or a "no answer set", is said only of a search that was proved exhausted.

use crate::state::{Results, Status};
use crate::ui::{count, grouped};
use fages_report::{Goal, Summary};

/// The paper defines no completion under classical negation; it speaks of closed and supported sets.
pub fn models(summary: &Summary, number: usize) -> String {
    if summary.classical_negation {
        count(number, "closed and supported set")
    } else {
        count(number, "model") + " of the completion"
    }
}

/// "model of the completion", or its stand-in under classical negation.
pub fn one_model(summary: &Summary) -> &'static str {
    if summary.classical_negation { "closed and supported set" } else { "model of the completion" }
}

/// The short name, as in "Model 2".
pub fn model_word(summary: &Summary) -> &'static str {
    if summary.classical_negation { "set" } else { "model" }
}

/// The corollary that settles the sets that are disjoint from pos(Π).
pub fn corollary(summary: &Summary) -> &'static str {
    if summary.classical_negation { "Corollary 2" } else { "Corollary 3" }
}

pub fn costs(costs: &[i64]) -> String {
    let all: Vec<_> = costs.iter().map(i64::to_string).collect();
    if all.is_empty() { "0".into() } else { all.join(", ") }
}

pub fn headline(results: &Results, status: Status, hide_verdicts: bool) -> String {
    let found = results.listed().len();
    if found == 0 && results.consequences.is_none() {
        return nothing(results, status).into();
    }
    match results.goal {
        Goal::Models => of_models(results, hide_verdicts),
        Goal::AnswerSets => of_answer_sets(results),
        Goal::Brave if results.exhausted => {
            "The brave consequences: what holds in some answer set.".into()
        }
        Goal::Brave => "Some brave consequences; there may be more.".into(),
        Goal::Cautious if results.exhausted => {
            "The cautious consequences: what holds in every answer set.".into()
        }
        Goal::Cautious => "Candidates for cautious consequences; some may yet drop out.".into(),
    }
}

fn nothing(results: &Results, status: Status) -> &'static str {
    let all_models = results.goal == Goal::Models && !results.summary.models_may_be_missing;
    match (results.exhausted, all_models, results.summary.classical_negation) {
        (false, ..) if status == Status::Running => "Searching…",
        (false, ..) => "The search was cut short before it found anything.",
        (true, false, _) => "There is no answer set.",
        (true, true, false) => "The completion has no model, so there is no answer set.",
        (true, true, true) => {
            "No consistent set is closed and supported, so there is no answer set."
        }
    }
}

fn of_models(results: &Results, hide_verdicts: bool) -> String {
    let (found, good) = (results.listed().len(), results.answer_sets().count());
    let total = results.exhausted && !results.summary.models_may_be_missing;
    let start = [if total { "" } else { "At least " }, &models(&results.summary, found)].concat();
    if hide_verdicts {
        return start + ".";
    }
    let verdicts = match (found, good) {
        (1, 0) if total => "it is not an answer set".into(),
        (1, 0) => "the one found is not an answer set".into(),
        (1, _) if total => "it is an answer set".into(),
        (2, 2) if total => "both are answer sets".into(),
        (_, 0) if total => "none is an answer set".into(),
        (_, 0) => "none of those found is an answer set".into(),
        (_, 1) if total => "1 is an answer set".into(),
        (_, 1) => "1 found is an answer set".into(),
        _ if total && good == found => format!("all {} are answer sets", grouped(good as u64)),
        _ if total => format!("{} are answer sets", grouped(good as u64)),
        _ => format!("{} of those found are answer sets", grouped(good as u64)),
    };
    format!("{start}; {verdicts}.")
}

fn of_answer_sets(results: &Results) -> String {
    let found = results.listed().len();
    let at_least = if results.exhausted { "" } else { "At least " };
    match (results.optimum(), results.improving.last()) {
        (Some(least), _) if results.summary.has_costs => {
            format!("{at_least}{}, of cost {}.", count(found, "optimal answer set"), costs(least))
        }
        (None, Some(best)) => {
            format!(
                "The best answer set so far costs {}; it is not proved optimal.",
                costs(&best.costs)
            )
        }
        _ => format!("{at_least}{}.", count(found, "answer set")),
    }
}
