//! The question and answer behind a picture that the user defines.

use crate::picture::{Choices, Setting};
use crate::{Diagnostic, File};
use serde::{Deserialize, Serialize};

/// Graphviz's layout engines, as clingraph offers them.
pub const ENGINES: [&str; 8] =
    ["dot", "neato", "fdp", "sfdp", "circo", "twopi", "osage", "patchwork"];

/// The set, or without one the facts, as these drawings draw it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DrawingQuery {
    /// One that is off is read only where another includes it.
    pub files: Vec<File>,
    pub choices: Choices,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drawing {
    /// None, if there is an error among the remarks or nothing to draw.
    pub frames: Vec<Frame>,
    /// One of [`ENGINES`].
    pub engine: String,
    pub settings: Vec<Setting>,
    pub remarks: Vec<Remark>,
    /// A remark without words at each statement, for the notes that come of writing a frame.
    pub rules: Vec<Remark>,
    /// The same, without a place.
    pub nowhere: Remark,
}

/// One graph of a drawing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Frame {
    pub name: String,
    /// A `fages_dot::Graph` as JSON. The page only hands it on to the worker that lays it out.
    pub graph: String,
}

/// A message about a drawing. Its ranges count from the start of its file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Remark {
    /// The name of the file, if the message has a place.
    pub file: Option<String>,
    pub diagnostic: Diagnostic,
}
