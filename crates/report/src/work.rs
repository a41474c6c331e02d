//! What a program costs to ground and to solve, by which encodings are compared.

use crate::{Goal, Range, SatSolver, Times};
use serde::{Deserialize, Serialize};

/// What one search took.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Work {
    pub goal: Goal,
    pub times: Times,
    /// The one that gave the last result.
    pub solver: SatSolver,
    /// `None` for varisat, which does not count.
    pub decisions: Option<Decisions>,
}

/// How far a search has gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Decisions {
    pub choices: u64,
    pub conflicts: u64,
}

/// How many ground rules each rule gives, in the order of the text. Plain facts are left out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct InstancesQuery;

/// A source rule, and its share of the ground program.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instances {
    pub source: Range,
    /// The name of its file, if there are several.
    pub file: Option<String>,
    /// Where it starts, from 1.
    pub line: u32,
    /// On one line, and cut for display.
    pub text: String,
    pub count: u32,
}
