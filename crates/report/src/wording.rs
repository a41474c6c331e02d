//! The words for counts and verdicts, which the page and the command line share.
//!
//! A total, a "no answer set" or an optimum is said only of what a search has proved.

use crate::{VerdictKind, Vocabulary};
use std::fmt;

/// `3,000,000`
pub fn grouped(number: u64) -> String {
    let mut text = number.to_string();
    for at in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

/// "1 model", "2 models"
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number as u64), if number == 1 { "" } else { "s" })
}

/// "{p, q}", with a long set cut short.
pub fn braces(atoms: &[String]) -> String {
    const MOST_ATOMS: usize = 24;
    let listed = atoms[..atoms.len().min(MOST_ATOMS)].join(", ");
    match atoms.len() {
        0 => "∅".into(),
        1..=MOST_ATOMS => format!("{{{listed}}}"),
        all => format!("{{{listed}, and {} more}}", all - MOST_ATOMS),
    }
}

/// Costs from the highest priority down: "3, 50".
pub fn costs(costs: &[i64]) -> String {
    let all: Vec<_> = costs.iter().map(i64::to_string).collect();
    if all.is_empty() { "0".into() } else { all.join(", ") }
}

impl VerdictKind {
    /// The verdict as a badge.
    pub fn label(self, words: Vocabulary) -> String {
        let Vocabulary { answer_set, an_answer_set, .. } = words;
        match self {
            Self::Tight => answer_set.capital(),
            Self::Founded | Self::Minimal => format!("{answer_set:#}, not tight"),
            Self::Unfounded | Self::NotMinimal => format!("Not {an_answer_set}"),
        }
    }

    /// The verdict as a sentence, with the theorem's part in it.
    pub fn sentence(self, words: Vocabulary) -> String {
        let Vocabulary { an_answer_set, .. } = words;
        match self {
            Self::Tight => {
                format!("{an_answer_set:#}, by the theorem: the program is tight on it.")
            }
            Self::Founded | Self::Minimal => {
                format!("{an_answer_set:#}, though the program is not tight on it.")
            }
            Self::Unfounded | Self::NotMinimal => format!("Not {an_answer_set}."),
        }
    }
}

/// Sentences whose writer has marked the terms of the theory: `It is [tight].` They hold no text of
/// the user's. The page lets each term open its definition, and `Display` drops the marks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub String);

impl fmt::Display for Prose {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.split(['[', ']']).try_for_each(|piece| out.write_str(piece))
    }
}

/// How a headline is put.
#[derive(Clone, Copy, Debug)]
pub struct Phrasing {
    pub words: Vocabulary,
    /// The horizon that it starts by naming.
    pub horizon: Option<u32>,
    /// Where every model is an answer set, it says "both" or "all 5", and not just the number.
    pub says_all: bool,
}

impl Phrasing {
    pub fn plain(words: Vocabulary) -> Self {
        Self { words, horizon: None, says_all: false }
    }

    /// Makes a sentence of each of the `clauses`, which start in lower case and have no full stop.
    pub fn sentences(self, clauses: impl IntoIterator<Item = String>) -> Prose {
        let mut sentences = Vec::new();
        for clause in clauses {
            sentences.push(match self.horizon {
                Some(horizon) if sentences.is_empty() => format!("At horizon {horizon}: {clause}."),
                _ => capital(clause) + ".",
            });
        }
        Prose(sentences.join(" "))
    }
}

/// How many different sets of one kind have been found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub found: usize,
    /// It is proved that there are no others.
    pub all: bool,
}

impl Count {
    /// "3 models", "at least 3 models", "more than 20 models"
    fn of(self, noun: &str) -> String {
        match self.found {
            found if self.all => count(found, noun),
            found @ ..=20 => format!("at least {}", count(found, noun)),
            found => format!("more than {}", count((found - 1) / 10 * 10, noun)),
        }
    }
}

/// What is known of the least costs of an answer set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Least {
    /// There are no costs, or no answer set yet.
    #[default]
    Unknown,
    SoFar(Vec<i64>),
    /// The optimum, and the answer sets that have it.
    Proved(Vec<i64>, Count),
}

/// What the searches for answer sets and for the completion's models have found between them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The answer sets are among these. `None` if no others are looked for.
    pub models: Option<Count>,
    /// Whatever they cost.
    pub answer_sets: Count,
    pub least: Least,
    /// The paper then defines no completion, and speaks of closed and supported sets.
    pub classical_negation: bool,
    /// Bottom-up grounding stood in somewhere, so the models that were found may not be all.
    pub models_may_be_missing: bool,
}

impl Tally {
    /// The sentences that lead the results. `None` while nothing is found and nothing ruled out.
    pub fn headline(&self, phrasing: Phrasing) -> Option<Prose> {
        let mut clauses = Vec::new();
        match self.models {
            Some(Count { found, all: true }) if !self.models_may_be_missing => {
                clauses.push(self.of_all_models(found, phrasing));
                clauses.extend(self.of_optimal_ones().filter(|_| found > 0));
            }
            models => {
                clauses.extend(self.of_answer_sets(phrasing.words));
                clauses.extend(models.and_then(|models| self.of_some_models(models)));
            }
        }
        (!clauses.is_empty()).then(|| phrasing.sentences(clauses))
    }

    /// The answer sets that are asked for: with costs, the optimal ones.
    pub fn wanted(&self) -> Count {
        match self.least {
            Least::Proved(_, optimal) => optimal,
            Least::SoFar(_) => Count::default(),
            Least::Unknown => self.answer_sets,
        }
    }

    /// The clause "3 models of the completion", or what stands for it under classical negation.
    pub fn models_of_the_completion(&self, models: Count) -> String {
        match self.classical_negation {
            true => models.of(CLOSED_AND_SUPPORTED),
            false => models.of("model") + " of the [completion]",
        }
    }

    fn of_all_models(&self, found: usize, phrasing: Phrasing) -> String {
        let Vocabulary { answer_set, answer_sets, an_answer_set, .. } = phrasing.words;
        let says_all = phrasing.says_all && self.answer_sets.found == found;
        let verdicts = match (found, self.answer_sets.found) {
            (0, _) if self.classical_negation => {
                return format!(
                    "no [consistent] set is [closed] and [supported], so there is no {answer_set}"
                );
            }
            (0, _) => return format!("the [completion] has no model, so there is no {answer_set}"),
            (1, 0) => format!("it is not {an_answer_set}"),
            (1, _) => format!("it is {an_answer_set}"),
            (_, 0) => format!("none is {an_answer_set}"),
            (_, 1) => format!("1 is {an_answer_set}"),
            (_, 2) if says_all => format!("both are {answer_sets}"),
            (_, many) if says_all => format!("all {} are {answer_sets}", grouped(many as u64)),
            (_, many) => format!("{} are {answer_sets}", grouped(many as u64)),
        };
        format!("{}; {verdicts}", self.models_of_the_completion(Count { found, all: true }))
    }

    fn of_optimal_ones(&self) -> Option<String> {
        let Least::Proved(least, optimal) = &self.least else { return None };
        let verb = if optimal.found == 1 { "is" } else { "are" };
        Some(format!("{} {verb} optimal, of cost {}", grouped(optimal.found as u64), costs(least)))
    }

    fn of_answer_sets(&self, Vocabulary { answer_set, .. }: Vocabulary) -> Option<String> {
        Some(match (&self.least, self.answer_sets) {
            (Least::Proved(least, optimal), _) => {
                let optimal = optimal.of(&format!("optimal {answer_set}"));
                format!("{optimal}, of cost {}", costs(least))
            }
            (Least::SoFar(best), _) => {
                let best = costs(best);
                format!("the best {answer_set} so far costs {best}; it is not proved optimal")
            }
            (_, Count { found: 0, all: true }) => format!("there is no {answer_set}"),
            (_, Count { found: 0, .. }) if self.models?.found > 0 => {
                format!("no {answer_set} so far")
            }
            (_, Count { found: 0, .. }) => return None,
            (_, answer_sets) => answer_sets.of(&answer_set),
        })
    }

    fn of_some_models(&self, models: Count) -> Option<String> {
        let models = (models.found > 0).then_some(Count { all: false, ..models })?;
        Some(match self.classical_negation {
            true => format!("the program has {}", models.of(CLOSED_AND_SUPPORTED)),
            false => format!("the [completion] has {}", models.of("model")),
        })
    }
}

const CLOSED_AND_SUPPORTED: &str = "[closed] and [supported] set";

fn capital(mut text: String) -> String {
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}
