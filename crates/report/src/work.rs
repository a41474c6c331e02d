//! What a program costs to ground and to solve, by which encodings are compared.

use crate::Range;
use serde::{Deserialize, Serialize};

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
