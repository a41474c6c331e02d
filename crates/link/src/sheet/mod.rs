//! A sheet as it is read from Markdown: steps of prose, each with a program or a problem.
//!
//! The reader is the crate `fages-sheet`. The page loads that only when it opens a sheet, and gets
//! these types from it as JSON.

mod link;
mod wire;

pub use link::{decode_sheet, encode_sheet, is_sheet_link};

use crate::{Document, Slide, model_key};
use fages_report::Severity;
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
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// Made from the title, and unlike that of any other step.
    pub id: String,
    pub title: String,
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
    pub claims: Vec<Claim>,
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
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Claim {
    pub line: usize,
    pub parts: serde_json::Map<String, serde_json::Value>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mistake {
    pub line: usize,
    /// A note is for the writer alone.
    pub severity: Severity,
    /// With code between backticks.
    pub message: String,
    /// It could give a solution away or spoil a mark, so no link or key is made.
    pub bars_link: bool,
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

    /// The Markdown that students get, or the mistake that forbids it.
    pub fn students_copy(&self) -> Result<String, &Mistake> {
        if let Some(mistake) = self.mistakes.iter().find(|mistake| mistake.bars_link) {
            return Err(mistake);
        }

        let mut copy = self.intro_text.clone();
        for step in &self.steps {
            copy += &step.text;
        }
        Ok(copy)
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

    /// What students read of it.
    pub fn public_blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| !block.is_secret)
    }
}
