//! Sets, atoms and rules as links name them: not by their numbers, which another version of the
//! engine changes. The engine finds them again, and believes nothing else that a link says of them.

use crate::Range;
use serde::{Deserialize, Serialize};

/// A set that holds every fact, by its other atoms. At most one of the fields is in use.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct PackedSet {
    /// As clingo prints them, if that is short.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub atoms: Vec<String>,
    /// Along the ground atoms that are no facts, in clingo's order: how many are out of the set, how
    /// many are then in it, and so on.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<u32>,
}

/// A model's atoms, with the key that tells whether they were unpacked rightly.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct NamedModel {
    pub key: String,
    #[serde(default)]
    pub set: PackedSet,
}

/// Finds this model again and judges it anew. Without its atoms, it is looked for among the
/// counterexamples. The answer is `None` if it is not found, or is no model of the completion.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecallQuery(pub NamedModel);

/// The numbers of the atoms of a set that the user has put together, ascending. The answer is
/// `None` if the ground program has no such set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct SetQuery {
    /// What it started from, if not from the empty set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<NamedModel>,
    /// The atoms that were put in or taken out since.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub flipped: Vec<String>,
}

/// What the user has pointed at. Every view lights up what is linked to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Focus {
    /// The source rule that touches this offset.
    Source(u32),
    /// A ground rule, with its source.
    Rule(u32, Option<Range>),
    /// A ground atom and its formula.
    Atom(u32),
}

/// A [`Focus`], with its atom or rule printed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NamedFocus {
    Source(u32),
    Rule(String),
    Atom(String),
}

/// Given a focus in one form, asks for both. The answer is `None` if there is no such atom or rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FocusQuery {
    Numbered(Focus),
    Named(NamedFocus),
}
