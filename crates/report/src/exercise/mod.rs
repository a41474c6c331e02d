//! The questions and answers that set and mark exercises. The input is the student's attempt.

mod encoding;
mod kinds;
mod points;
pub mod practice;

pub use encoding::{Budget, Cost, Expected, ExpectedQuery, Method, Secret, Setup, Wanted};
pub use kinds::{ExerciseKind, Field, Means};
pub use points::Points;

use crate::picture::{Choices, Picture};
use crate::{Diagnostic, File, Line, Severity};
use serde::{Deserialize, Serialize};

/// The most models that a student is asked to judge.
pub const MOST_MODELS: usize = 24;

/// The clock behind the budgets of marking, for what they do not count.
pub const SECONDS_A_HAND_IN: u32 = 60;

/// What there is to ask about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SurveyQuery;

/// What is to be marked, with the program.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Attempt {
    /// For each model of the survey, whether the student takes it for an answer set. Models past
    /// the end are not ticked.
    Predict(Vec<bool>),
    /// A level mapping on a set of atoms, or without one on the whole program.
    Levels { mapping: String, set: Option<Vec<String>> },
    /// The program must have just these answer sets, as `#show` displays them.
    Change { original: String, sets: Vec<Vec<String>>, add_only: bool },
    /// With only its facts changed, the program must have a model that is no answer set.
    Fool { original: String },
    /// The program, which stands in for the input's, must have what is expected on each instance;
    /// with the teacher's secret, what the solution has.
    Encoding {
        program: String,
        instances: Vec<File>,
        expected: Box<Expected>,
        secret: Option<Secret>,
        picture: Choices,
    },
    /// A kind with [`Means::Typed`]: the exercise's sets, and the text of each field in order.
    Typed { kind: ExerciseKind, sets: Vec<Vec<String>>, answers: Vec<String> },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Survey {
    /// Up to [`MOST_MODELS`] models of the completion, in an order that tells nothing of verdicts.
    pub models: Vec<Candidate>,
    /// Whether they are proved to be all.
    pub complete: bool,
    pub tight: bool,
}

/// A model of the completion, with its atoms printed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Candidate {
    pub atoms: Vec<String>,
    pub shown: Vec<String>,
    pub answer_set: bool,
    pub tight_on: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Grade {
    /// Proved right.
    Right,
    /// Nothing is wrong in all that the students' link can check, but the teacher's key checks more.
    SoFar,
    /// Proved wrong: the marking holds a counterexample.
    NotYet,
    /// The work was cut short, or the exercise cannot be marked as it is set.
    Undecided,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Marking {
    pub grade: Grade,
    /// The reason, in a sentence or two.
    pub message: String,
    /// The ground rules that the message leads up to.
    pub rules: Vec<Line>,
    /// The name of the instance that the message is about.
    pub instance: Option<String>,
    /// The answer set that the message is about.
    pub picture: Option<Box<Picture>>,
    /// Where each field is marked by itself, its marking.
    pub steps: Vec<Marking>,
    /// All atoms of that answer set, printed, for the exercise's drawing.
    pub atoms: Option<Vec<String>>,
    /// The grade on each instance, the visible ones first.
    pub instances: Vec<OnInstance>,
    /// How a typed answer was read, a line for each formula or rule.
    pub read_as: Vec<String>,
}

/// The grade of an encoding on one instance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OnInstance {
    pub name: String,
    pub grade: Grade,
}

impl Grade {
    /// `None` unless it is proved one way or the other.
    pub fn is_right(self) -> Option<bool> {
        match self {
            Self::Right => Some(true),
            Self::NotYet => Some(false),
            Self::SoFar | Self::Undecided => None,
        }
    }
}

impl Marking {
    pub fn new(grade: Grade, message: impl Into<String>) -> Self {
        Self {
            grade,
            message: message.into(),
            rules: Vec::new(),
            instance: None,
            picture: None,
            steps: Vec::new(),
            atoms: None,
            instances: Vec::new(),
            read_as: Vec::new(),
        }
    }

    pub fn out_of_time() -> Self {
        Self::new(Grade::Undecided, "The work was cut short: it passed the time for one hand-in.")
    }

    /// An attempt that did not run is wrong, unless a limit or a feature that we lack is to blame.
    pub fn of_failure(diagnostics: &[Diagnostic]) -> Self {
        let Some(error) = diagnostics.iter().find(|each| each.severity == Severity::Error) else {
            return Self::new(Grade::Undecided, "The work was cut short.");
        };
        let place = error.line.map(|line| format!(" in line {line}")).unwrap_or_default();
        let (grade, lead) = match &*error.code {
            _ if error.limit.is_some() => (Grade::Undecided, "The work was cut short"),
            "unsupported" | "crash" => (Grade::Undecided, "Fages cannot run this"),
            _ => (Grade::NotYet, "There is an error"),
        };
        Self::new(grade, format!("{lead}{place}: {}.", error.message.trim_end_matches('.')))
    }

    /// The message with its rules, on one line. Where there are steps, both are those of the first
    /// that is not right.
    pub fn reason(&self) -> String {
        let step = self.steps.iter().find(|step| step.grade != Grade::Right);
        let rules = step.unwrap_or(self).rules.iter().map(Line::to_string);
        [self.message.clone()].into_iter().chain(rules).collect::<Vec<_>>().join(" ")
    }
}
