//! One student's row, with a cell for each problem.

use crate::Account;
use fages_link::{Document, Exercise};
use fages_report::exercise::{Grade, Marking, OnInstance, Points};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The course system's, or the one that is signed, or else the source.
    pub name: String,
    /// The student number that is signed, or else the course system's.
    pub number: String,
    pub account: Option<Account>,
    /// The file that it came from, or which link it was.
    pub source: String,
    /// Sentences on what the teacher should know beside the marks.
    pub notes: Vec<String>,
    pub cells: Vec<Cell>,
}

/// A student's answer to one problem.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// It holds the answer, and nothing else of the hand-in.
    pub answer: Option<Document>,
    /// The answer names another exercise, so it is marked only if the teacher asks.
    pub is_astray: bool,
    /// `None` while it waits to be marked.
    pub mark: Option<Mark>,
    pub overridden: Option<Override>,
}

/// What is kept of a [`Marking`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub grade: Grade,
    pub reason: String,
    /// The instance that the reason is about.
    pub instance: Option<String>,
    pub instances: Vec<OnInstance>,
}

/// The teacher's own mark.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Override {
    /// `None` leaves the points as they were earned.
    pub points: Option<Points>,
    pub comment: String,
}

/// A grade as the table words it.
pub fn mark_name(grade: Grade) -> &'static str {
    match grade.is_right() {
        Some(true) => "right",
        Some(false) => "wrong",
        None => "not marked",
    }
}

impl From<Marking> for Mark {
    fn from(marking: Marking) -> Self {
        let reason = marking.reason();
        Self {
            grade: marking.grade,
            reason,
            instance: marking.instance,
            instances: marking.instances,
        }
    }
}

impl Mark {
    /// The reason, after the instance that it is about.
    pub fn in_words(&self) -> String {
        let on = self.instance.as_ref().map(|name| format!("On {name}: "));
        on.unwrap_or_default() + &self.reason
    }
}

impl Cell {
    pub(crate) fn unmarked(reason: impl Into<String>) -> Self {
        Self { mark: Some(Marking::new(Grade::Undecided, reason).into()), ..Self::default() }
    }

    /// One that waits is not marked.
    pub fn grade(&self) -> Grade {
        self.mark.as_ref().map_or(Grade::Undecided, |mark| mark.grade)
    }

    /// On the problem's instance with this index.
    pub fn grade_on(&self, instance: usize) -> Grade {
        let on = self.mark.as_ref().and_then(|mark| mark.instances.get(instance));
        on.map_or(Grade::Undecided, |on| on.grade)
    }

    /// `None` if they depend on something that is not marked.
    pub fn earned(&self, exercise: &Exercise) -> Option<Points> {
        let mark = self.mark.as_ref()?;
        if !exercise.shared || mark.instances.is_empty() {
            return Some(if mark.grade.is_right()? { exercise.worth() } else { Points::ZERO });
        }

        let mut right = 0;
        for instance in &mark.instances {
            right += usize::from(instance.grade.is_right()?);
        }
        Some(exercise.worth().share(right, mark.instances.len()))
    }

    /// The teacher's own, or else those that are earned.
    pub fn points(&self, exercise: &Exercise) -> Option<Points> {
        self.overridden.as_ref().and_then(|own| own.points).or_else(|| self.earned(exercise))
    }

    pub fn comment(&self) -> &str {
        self.overridden.as_ref().map_or("", |own| own.comment.trim())
    }
}

impl Row {
    /// Right if every problem is, and wrong if any is.
    pub fn grade(&self) -> Grade {
        match self.first_failure() {
            Some((_, cell)) => cell.grade(),
            None => Grade::Right,
        }
    }

    /// The first problem that is wrong, or else the first that is not marked, with its index.
    pub fn first_failure(&self) -> Option<(usize, &Cell)> {
        let with = |is_right| {
            self.cells.iter().enumerate().find(|(_, cell)| cell.grade().is_right() == is_right)
        };
        with(Some(false)).or_else(|| with(None))
    }

    pub fn is_waiting(&self) -> bool {
        self.cells.iter().any(|cell| cell.mark.is_none())
    }
}
