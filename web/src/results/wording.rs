//! The sentence that leads the results, where it differs from the command line's.

use crate::state::{Results, Status};
use fages_report::wording::{Phrasing, Prose};
use fages_report::{Goal, Summary, Vocabulary};

/// "model of the completion", or its stand-in under classical negation, where the paper defines no
/// completion.
pub fn one_model(summary: &Summary) -> Prose {
    Prose(match summary.classical_negation {
        true => "[closed] and [supported] set".into(),
        false => "model of the [completion]".into(),
    })
}

/// The short name, as in "Model 2".
pub fn model_word(summary: &Summary) -> &'static str {
    if summary.classical_negation { "set" } else { "model" }
}

/// The same, or in the modelling view "answer set".
pub fn row_word(results: &Results, words: Vocabulary) -> String {
    match results.is_modelling() {
        true => words.answer_set.to_string(),
        false => model_word(&results.summary).to_owned(),
    }
}

/// The corollary that settles the sets that are disjoint from pos(Π).
pub fn corollary(summary: &Summary) -> &'static str {
    if summary.classical_negation { "Corollary 2" } else { "Corollary 3" }
}

/// How many models there are, with no word of which are answer sets.
pub fn models_only(results: &Results, words: Vocabulary) -> Option<Prose> {
    let models = results.tally.models.filter(|models| models.found > 0)?;
    Some(Phrasing::plain(words).sentences([results.tally.models_of_the_completion(models)]))
}

pub fn headline(results: &Results, status: Status, words: Vocabulary) -> Prose {
    let phrasing = Phrasing { words, horizon: results.summary.horizon, says_all: true };
    if results.consequences.is_none()
        && let Some(headline) = results.tally.headline(phrasing)
    {
        return headline;
    }

    let answer_set = words.answer_set;
    let clause = match (results.goal, results.exhausted) {
        _ if results.consequences.is_none() => match status {
            Status::Running => return Prose("Searching…".into()),
            _ => "the search was cut short before it found anything".into(),
        },
        (Goal::Brave, true) => format!("the [brave] consequences: what holds in some {answer_set}"),
        (Goal::Brave, false) => "some [brave] consequences; there may be more".into(),
        (_, true) => format!("the [cautious] consequences: what holds in every {answer_set}"),
        (_, false) => "candidates for [cautious] consequences; some may yet drop out".into(),
    };
    phrasing.sentences([clause])
}
