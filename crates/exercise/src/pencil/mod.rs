//! The exercises that are done with pencil and paper: the program stays as it was set, and the
//! answer is typed, in ASCII, Unicode or LaTeX.
//!
//! A marking says what is wrong with an answer, and never gives the right one.

mod answer_sets;
mod completion;
mod formula;
mod latex;
mod lists;
mod loop_formula;
mod reduct;
mod sets;
mod tokens;

use crate::wording::marking;
use fages_load::Loaded;
use fages_report::Grounding;
use fages_report::exercise::{ExerciseKind, Grade, Marking};
use fages_show::has_variables;
use fages_syntax::Diagnostic;
use fages_syntax::ast::{BodyItem, Sign, StatementKind};
use fages_theory::Normal;

/// Why marking ends before the answer is found right.
enum Fault {
    Marked(Box<Marking>),
    Limit(Diagnostic),
}

impl From<Marking> for Fault {
    fn from(marking: Marking) -> Self {
        Self::Marked(marking.into())
    }
}

impl From<Diagnostic> for Fault {
    fn from(limit: Diagnostic) -> Self {
        Self::Limit(limit)
    }
}

type Result<T = Marking> = std::result::Result<T, Fault>;

fn wrong(message: impl Into<String>) -> Fault {
    marking(Grade::NotYet, message).into()
}

fn undecided(message: &str) -> Fault {
    marking(Grade::Undecided, message).into()
}

fn out_of_time() -> Fault {
    undecided("The answer could not be checked within the budget.")
}

/// `loaded` is the program as it was set, and `answers` has a text for each of the kind's fields.
pub fn mark(
    loaded: &Loaded,
    kind: ExerciseKind,
    sets: &[Vec<String>],
    answers: &[String],
) -> std::result::Result<Marking, Diagnostic> {
    // Bottom-up grounding changes the rules that the student is looking at.
    let as_written = (loaded.program.grounding() == Grounding::BottomUp)
        .then(|| loaded.reground(Grounding::Pruned, loaded.settings.limits))
        .flatten();
    let loaded = as_written.as_ref().unwrap_or(loaded);
    let answer = |at: usize| answers.get(at).map_or("", String::as_str);
    settle(match kind {
        ExerciseKind::Completion => completion::mark(loaded, answer(0)),
        ExerciseKind::Reduct => {
            reduct::mark(loaded, sets.first().map_or(&[], |set| set), [0, 1, 2].map(answer))
        }
        ExerciseKind::AnswerSets => answer_sets::mark(loaded, answer(0)),
        ExerciseKind::Loop => loop_formula::mark(loaded, answer(0), answer(1)),
        _ => Err(undecided("This kind of exercise takes no typed answer.")),
    })
}

/// Adds how the answer was read to its marking.
fn read_as(lines: Vec<String>, outcome: Result) -> Result {
    Ok(Marking { read_as: lines, ..settle(outcome)? })
}

fn settle(outcome: Result) -> std::result::Result<Marking, Diagnostic> {
    match outcome {
        Ok(marking) => Ok(marking),
        Err(Fault::Marked(marking)) => Ok(*marking),
        Err(Fault::Limit(limit)) => Err(limit),
    }
}

/// The marking of an exercise whose steps, each with its name, are marked by themselves.
fn in_steps(steps: Vec<(&str, Result)>) -> Result {
    let (mut markings, mut open) = (Vec::new(), None);
    for (name, outcome) in steps {
        let step = settle(outcome)?;
        if step.grade != Grade::Right && open.is_none() {
            open = Some(marking(step.grade, format!("{name}: {}", step.message)));
        }
        markings.push(step);
    }
    let whole = open.unwrap_or_else(|| marking(Grade::Right, "Every step is right."));
    Ok(Marking { steps: markings, ..whole })
}

/// The program, if a student can work on its rules just as they are written.
fn as_on_paper(loaded: &Loaded) -> Result<Normal<'_>> {
    let is_plain = |item: &BodyItem| item.literal().is_some_and(|it| it.sign != Sign::NotNot);
    let is_on_paper = !has_variables(&loaded.statements)
        && loaded.statements.iter().all(|statement| match &statement.kind {
            StatementKind::Rule { body, .. } => body.iter().all(is_plain),
            _ => true,
        });

    fages_theory::normal(loaded).ok().filter(|_| is_on_paper).ok_or_else(|| {
        undecided(
            "This exercise needs a program without variables, whose rules have one atom, a choice \
            or nothing in the head, and atoms with or without `not` in the body.",
        )
    })
}
