//! Messages about the user's text, placed as an editor places them.

use crate::Limit;
use serde::{Deserialize, Serialize};

/// A range of UTF-16 code units in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Range {
    pub from: u32,
    pub to: u32,
}

impl Range {
    /// Whether a cursor at `offset` touches the range.
    pub fn touches(self, offset: u32) -> bool {
        self.from <= offset && offset <= self.to
    }
}

/// An error ends the run; a warning or a note does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// What is wrong, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The heading of this message's entry in docs/messages.md.
    pub code: String,
    pub message: String,
    pub help: Option<String>,
    /// `None` where no one place in the text is to blame.
    pub range: Option<Range>,
    /// Where the range starts, from 1.
    pub line: Option<u32>,
    /// In characters, from 1.
    pub column: Option<u32>,
    /// Present only where the fix is certain.
    pub fix: Option<Fix>,
    /// The limit that was passed.
    pub limit: Option<Limit>,
}

/// Edits that mend a mistake. All ranges refer to the text before any edit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fix {
    pub label: String,
    /// Each range with the text that replaces it.
    pub edits: Vec<(Range, String)>,
}
