//! A sheet as it is read from Markdown: steps of prose, each with a program or a problem.
//!
//! The reader is the crate `fages-sheet`. The page loads that only when it opens a sheet, and gets
//! these types from it as JSON.

mod figure;
mod link;
mod setter;
mod wire;

pub use figure::figure_definition;
pub use link::{decode_sheet, encode_sheet, is_sheet_link};
pub use setter::Setter;

use crate::{Document, Key, Problem, Slide, model_key};
use fages_report::Severity;
use fages_report::exercise::{ExpectedQuery, Points, Secret};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub title: String,
    /// The prose before the first step.
    pub intro: Vec<Block>,
    /// The Markdown before the first step, as students get it.
    pub intro_text: String,
    /// Never empty.
    pub steps: Vec<Step>,
    /// In the order of their lines.
    pub mistakes: Vec<Mistake>,
    /// The images that students see, and that lie beside the sheet.
    pub figures: Vec<Figure>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// Made from the title, and unlike that of any other step.
    pub id: String,
    pub title: String,
    /// The title as safe HTML.
    pub heading: String,
    /// The line of its heading, from 1.
    pub line: usize,
    pub blocks: Vec<Block>,
    /// `None` if the step is prose alone.
    pub document: Option<Document>,
    /// The step whose program and edits this one shows: itself, or one before it.
    pub owner: usize,
    pub slide: Option<Slide>,
    /// In a talk, the verdict comes one click later.
    pub hold: bool,
    #[serde(skip)]
    pub claims: Vec<Claim>,
    /// What the engine must work out from the solution before the problem can be done. See [`Setter`].
    pub unset: Option<ExpectedQuery>,
    /// What the key holds of "Write the encoding".
    pub secret: Option<Secret>,
    /// For any other kind, the teacher's own attempt.
    pub solution: Option<Document>,
    /// Its Markdown as students get it: without solutions, hidden files and comments.
    pub text: String,
}

/// A paragraph, list, table or listing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Block {
    /// Safe to insert: it runs nothing, and loads nothing from another origin.
    pub html: String,
    /// It lists a whole file of the live program, so the editor can stand in for it.
    pub is_file: bool,
    /// It is for the teacher alone, and is not in the students' copy.
    pub is_secret: bool,
}

/// What a sentence says about its step's program, for `fages sheet` to check.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub line: usize,
    pub parts: serde_json::Map<String, serde_json::Value>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mistake {
    pub line: usize,
    /// An error could give a solution away or spoil a mark, so no link or key is made. A note is
    /// for the writer alone.
    pub severity: Severity,
    /// With code between backticks.
    pub message: String,
}

impl Mistake {
    pub fn new(severity: Severity, line: usize, message: impl Into<String>) -> Self {
        Self { line, severity, message: message.into() }
    }
}

/// An image that is named by its path.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Figure {
    pub line: usize,
    pub path: String,
}

impl Sheet {
    /// The steps that are problems, each with its index.
    pub fn problems(&self) -> impl Iterator<Item = (usize, &Step)> {
        self.steps.iter().enumerate().filter(|(_, step)| step.is_problem())
    }

    /// The index of the step that this line is in.
    pub fn step_at(&self, line: usize) -> usize {
        self.steps.iter().rposition(|step| step.line <= line).unwrap_or(0)
    }

    pub fn add_mistake(&mut self, mistake: Mistake) {
        let place = self.mistakes.partition_point(|other| other.line <= mistake.line);
        self.mistakes.insert(place, mistake);
    }

    /// The first mistake that forbids a link and a key.
    pub fn error(&self) -> Option<&Mistake> {
        self.mistakes.iter().find(|mistake| mistake.severity == Severity::Error)
    }

    /// The Markdown that students get. `None` after an error, or before the [`Setter`] is done.
    pub fn students_copy(&self) -> Option<String> {
        if self.error().is_some() || self.steps.iter().any(|step| step.unset.is_some()) {
            return None;
        }

        let mut copy = self.intro_text.clone();
        for step in &self.steps {
            copy += &step.text;
        }
        Some(copy.trim_end().to_owned() + "\n")
    }

    /// The key to all its problems, once the [`Setter`] is done.
    pub fn key(&self) -> Result<Key, String> {
        let mut problems = Vec::new();
        for (_, step) in self.problems() {
            let Some(document) = &step.document else { continue };
            let problem = Problem::new(document, step.secret.clone()).map_err(|_| {
                format!(
                    "The problem in line {} has no solution to mark by. Add a block `lp solution`.",
                    step.line
                )
            })?;
            problems.push(problem);
        }
        Key::new(self.name(), problems)
    }

    /// Its title, or a word in place of one.
    pub fn name(&self) -> &str {
        if self.title.is_empty() { "Sheet" } else { &self.title }
    }

    /// Names a step in saved work. The name outlasts changes to the prose and to the order of the
    /// steps, and is the same in the teacher's file and in the students' copy.
    pub fn key_of(&self, index: usize) -> String {
        let step = &self.steps[index];
        let program = step.document.as_ref().map_or("", |document| &document.program);
        model_key([[&self.title, &step.id, program].join("\0")])
    }
}

impl Step {
    pub fn is_problem(&self) -> bool {
        self.document.as_ref().is_some_and(|document| document.exercise.is_some())
    }

    /// What it is worth, if it is a problem and the teacher says.
    pub fn points(&self) -> Option<Points> {
        self.document.as_ref()?.exercise.as_ref()?.points
    }

    /// What students read of it.
    pub fn public_blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| !block.is_secret)
    }
}
