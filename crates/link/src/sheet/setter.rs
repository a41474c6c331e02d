//! Sets a sheet's problems: works out from each solution what students are told, and tries each
//! problem. It only asks questions, so that the command and the page's workers can both answer them.

use super::{Mistake, Sheet, Step};
use crate::{Document, ExerciseKind, Problem};
use fages_report::exercise::{Attempt, ExpectedQuery, Grade, Marking, Means, Setup};
use fages_report::{Answer, Input, Query, Question, Severity};

#[derive(Clone, Copy)]
enum Task {
    /// What the solution shows.
    Wanted,
    /// The problem must not be solved as it stands.
    Blank,
    /// The teacher's own answer must be right.
    Solution,
}

pub struct Setter {
    sheet: Sheet,
    /// Each with the index of its step. The next is the last.
    tasks: Vec<(usize, Task)>,
}

impl Setter {
    /// Does all that must come before a sheet is given out.
    pub fn new(sheet: Sheet) -> Self {
        let mut tasks = Vec::new();
        for (index, step) in sheet.problems() {
            if step.unset.is_some() {
                tasks.push((index, Task::Wanted));
            }
            if kind(step) != Some(ExerciseKind::Encoding) {
                tasks.push((index, Task::Blank));
            }
            if step.solution.is_some() {
                tasks.push((index, Task::Solution));
            }
        }
        tasks.reverse();
        Self { sheet, tasks }
    }

    /// Does only what a reader needs, which for the students' copy is nothing.
    pub fn for_reading(sheet: Sheet) -> Self {
        let mut setter = Self::new(sheet);
        setter.tasks.retain(|(_, task)| matches!(task, Task::Wanted));
        setter
    }

    /// The next question, with the input to ask it of. `None` when all is done.
    pub fn question(&self) -> Option<(Input, Query)> {
        let &(index, task) = self.tasks.last()?;
        let step = &self.sheet.steps[index];
        let document = step.document.as_ref()?;
        let attempt = match task {
            Task::Wanted => {
                let query = step.unset.clone()?;
                let mut input = document.input();
                if query.kind == ExerciseKind::Encoding {
                    input.set_files(&[]);
                }
                return Some((input, query.into()));
            }
            Task::Blank => document,
            Task::Solution => step.solution.as_ref()?,
        };
        let (input, question) = Problem::of_attempt(document)?.question(attempt);
        Some((input, question.into()))
    }

    /// Takes the answer to [`Self::question`], or the error that its input has.
    pub fn answer(&mut self, outcome: Result<Answer, String>) {
        let Some((index, task)) = self.tasks.pop() else { return };
        let means = kind(&self.sheet.steps[index]).map(ExerciseKind::means);
        let marking = outcome.as_ref().ok().and_then(Attempt::read);

        let fault = match (task, &outcome) {
            // The problem may be to mend it.
            (Task::Blank, Err(_)) if means == Some(Means::Program) => None,
            (Task::Solution, Err(error)) => Some(format!("The solution does not run: {error}.")),
            (_, Err(error)) => Some(format!("This problem’s program does not run: {error}.")),
            (Task::Wanted, Ok(answer)) => match ExpectedQuery::read(answer) {
                Some(Ok(setup)) => return self.set(index, setup),
                Some(Err(fault)) => Some(fault.clone()),
                None => None,
            },
            (Task::Blank, Ok(_)) => marking.and_then(|marking| fault_of_blank(marking, means)),
            (Task::Solution, Ok(_)) => marking
                .filter(|marking| marking.grade != Grade::Right)
                .map(|marking| format!("The solution is not marked right. {}", marking.reason())),
        };
        let Some(fault) = fault else { return };

        let step = &mut self.sheet.steps[index];
        // Without what is wanted, any attempt would pass.
        if let (Some(_), Some(document)) = (step.unset.take(), &mut step.document) {
            document.exercise = None;
        }
        let line = step.line;
        self.tasks.retain(|&(other, _)| other != index);
        self.sheet.add_mistake(Mistake::new(Severity::Error, line, fault));
    }

    pub fn finish(self) -> Sheet {
        self.sheet
    }

    /// Puts what is wanted into the step's document, and into the students' copy.
    fn set(&mut self, index: usize, setup: &Setup) {
        let step = &mut self.sheet.steps[index];
        step.unset = None;
        let Some(Document { exercise: Some(exercise), .. }) = &mut step.document else { return };

        let (key, json) = if exercise.kind == ExerciseKind::Encoding {
            exercise.expected = setup.expected.clone();
            ("expected", serde_json::to_string(&exercise.expected))
        } else {
            let wanted = setup.expected.instances.first();
            exercise.sets = wanted.map(|wanted| wanted.sets.clone()).unwrap_or_default();
            ("sets", serde_json::to_string(&exercise.sets))
        };
        step.text += &format!("```fages\n{key}: {}\n```\n\n", json.unwrap_or_default());

        let line = step.line;
        let notes = if key == "expected" { &setup.notes[..] } else { &[] };
        for (severity, all) in [(Severity::Warning, &setup.warnings[..]), (Severity::Note, notes)] {
            for message in all {
                self.sheet.add_mistake(Mistake::new(severity, line, message));
            }
        }
    }
}

fn kind(step: &Step) -> Option<ExerciseKind> {
    Some(step.document.as_ref()?.exercise.as_ref()?.kind)
}

fn fault_of_blank(marking: &Marking, means: Option<Means>) -> Option<String> {
    match marking.grade {
        Grade::Undecided => Some(format!("This problem cannot be marked. {}", marking.reason())),
        // It may be right to tick no model.
        Grade::Right if means != Some(Means::Ticks) => {
            Some("This problem is solved as it stands, so an empty hand-in would be right.".into())
        }
        _ => None,
    }
}
