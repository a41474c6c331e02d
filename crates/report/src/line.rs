//! One shape for all that is displayed: formulas, ground rules, levels and lists of atoms.
//!
//! The texts of a line's tokens, end to end, are its plain text, spaces included. So one renderer
//! draws every line, and copying from the page gives what the command line prints.

use crate::Range;
use serde::{Deserialize, Serialize};
use std::fmt;

/// How a token is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// An atom, ground or schematic, or a shown term.
    Atom,
    /// An aggregate, conditional literal or comparison, as the program's language writes it.
    Code,
    /// A quantified variable.
    Variable,
    /// `≡ ∨ ∧ ¬ → ← ∀ ∃ ⊤ ⊥`, with the spaces around it.
    Operator,
    /// Brackets, commas, spaces, and the `…` where something is cut.
    Punctuation,
    /// `not` and other words, set in italics.
    Word,
}

/// What the set of atoms in question makes of a token, part or line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    #[default]
    Plain,
    /// True, or in the set.
    Holds,
    /// False, or not in the set.
    Fails,
    /// Dropped by the reduct.
    Struck,
    /// In the set, but with no support from outside the unfounded atoms.
    Unfounded,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Token {
    pub text: String,
    pub role: Role,
    /// The number of the ground atom that this is.
    pub atom: Option<u32>,
    pub mark: Mark,
}

/// A head, one disjunct of a formula, one literal of a rule, or what stands between them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    pub tokens: Vec<Token>,
    /// The number of the ground rule that a disjunct comes from.
    pub rule: Option<u32>,
    /// The source rule that a disjunct comes from.
    pub source: Option<Range>,
    pub mark: Mark,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub parts: Vec<Part>,
    /// The atom that a formula defines, a step derives, or a line of atoms is.
    pub atom: Option<u32>,
    /// The number of the ground rule that the line is.
    pub rule: Option<u32>,
    /// The source of that ground rule.
    pub source: Option<Range>,
    /// The predicate that a definition or formula is about: `reachable/1`, or `⊥`.
    pub predicate: Option<String>,
    /// A level, a step of a derivation, or how many ground formulas a definition opens to.
    pub number: Option<u32>,
    /// How many disjuncts, literals or atoms were cut. The line then shows a `…`.
    pub omitted: u32,
    pub mark: Mark,
    /// A few words to show beside the line: "q is in the set".
    pub note: Option<String>,
}

impl Line {
    pub fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.parts.iter().flat_map(|part| &part.tokens)
    }
}

impl fmt::Display for Line {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tokens().try_for_each(|token| out.write_str(&token.text))
    }
}
