//! The words and signs that differ between notations. Whatever words a sentence takes them from here.

use crate::Notation;
use std::fmt::{self, Write};

/// A notation's words, to be named inside `format!`.
///
/// ```
/// use fages_report::{Notation, Vocabulary};
///
/// let Vocabulary { an_answer_set, answer_sets, .. } = Notation::Potsdam.vocabulary();
/// assert_eq!(format!("{an_answer_set:#}; 2 {answer_sets}"), "A stable model; 2 stable models");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vocabulary {
    pub answer_set: Phrase,
    pub answer_sets: Phrase,
    pub an_answer_set: Phrase,
    /// The connective of the completion's formulas, as a token: with the spaces around it.
    pub iff: &'static str,
}

impl Vocabulary {
    pub const PAPER: Self = Self {
        answer_set: Phrase("answer set"),
        answer_sets: Phrase("answer sets"),
        an_answer_set: Phrase("an answer set"),
        iff: " ≡ ",
    };

    pub const POTSDAM: Self = Self {
        answer_set: Phrase("stable model"),
        answer_sets: Phrase("stable models"),
        an_answer_set: Phrase("a stable model"),
        iff: " ↔ ",
    };

    /// Fills in each `{{answer sets}}` of a text that is data, such as a table's or a lesson's.
    pub fn fill(self, template: &str) -> String {
        let mut pieces = template.split("{{");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            if let Some((name, rest)) = piece.split_once("}}")
                && let Some(phrase) = self.phrase(name)
            {
                text.extend([&phrase, rest]);
            } else {
                text.extend(["{{", piece]);
            }
        }
        text
    }

    /// What stands for one of the paper's words or signs, such as `An answer set`, in a template.
    pub fn phrase(self, papers: &str) -> Option<String> {
        let paper = Self::PAPER;
        if papers == paper.iff.trim() {
            return Some(self.iff.trim().into());
        }

        let pairs = [
            (paper.answer_set, self.answer_set),
            (paper.answer_sets, self.answer_sets),
            (paper.an_answer_set, self.an_answer_set),
        ];
        for (name, phrase) in pairs {
            if papers == name.0 {
                return Some(phrase.to_string());
            }
            if papers == name.capital() {
                return Some(phrase.capital());
            }
        }
        None
    }
}

impl Notation {
    pub fn vocabulary(self) -> Vocabulary {
        match self {
            Self::Paper => Vocabulary::PAPER,
            Self::Potsdam => Vocabulary::POTSDAM,
        }
    }
}

/// A few words in lower case. The format `{phrase:#}` starts them with a capital.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase(&'static str);

impl Phrase {
    /// The phrase as a label, or at the start of a sentence.
    pub fn capital(self) -> String {
        format!("{self:#}")
    }
}

impl std::ops::Deref for Phrase {
    type Target = str;

    fn deref(&self) -> &str {
        self.0
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut letters = self.0.chars();
        if out.alternate()
            && let Some(first) = letters.next()
        {
            out.write_char(first.to_ascii_uppercase())?;
        }
        out.write_str(letters.as_str())
    }
}

#[test]
fn a_template_changes_only_where_it_is_marked() {
    let template = "{{An answer set}} {{≡}} an answer set; {{answer sets}} {{p}} {{";
    let filled = "A stable model ↔ an answer set; stable models {{p}} {{";
    assert_eq!(Vocabulary::POTSDAM.fill(template), filled);
}
