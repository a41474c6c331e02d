//! An exercise in a document, and the attempt at it.

use crate::{Document, free_name};
use fages_report::File;
use fages_report::exercise::{Attempt, ExerciseKind, Expected, Means};

/// The key, among a document's answers, of a prediction: `1` or `0` for each model.
const TICKS: &str = "ticks";

/// A task on the document's program, which the engine marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    pub kind: ExerciseKind,
    /// The teacher's words. Plain text.
    pub task: String,
    /// The program as the teacher set it. The document's program is the student's attempt.
    pub original: String,
    /// Sets of atoms: the wanted answer sets for `Change`, and otherwise the set that is asked about.
    pub sets: Vec<Vec<String>>,
    /// For `Change`: every rule of the original must stay.
    pub add_only: bool,
    /// For `Encoding`. The instances themselves are files of the document.
    pub expected: Expected,
}

impl Exercise {
    pub fn new(kind: ExerciseKind, original: impl Into<String>) -> Self {
        let (task, sets, add_only, expected) = Default::default();
        Self { kind, task, original: original.into(), sets, add_only, expected }
    }

    /// Whether the file of this name is one of the teacher's instances.
    pub fn has_instance(&self, name: &str) -> bool {
        self.expected.instances.iter().any(|wanted| wanted.name == name)
    }
}

impl Document {
    /// "Write the encoding" as students get it: the starter, and the instances with the first on.
    pub fn set_encoding(
        &mut self,
        task: &str,
        starter: &str,
        instances: &[File],
        expected: Expected,
    ) {
        let mut files = vec![File::new(free_name("encoding.lp", instances), starter)];
        files.extend(instances.iter().map(|file| File { instance: true, ..file.clone() }));
        self.set_files(files);
        self.choose_instance(1);
        let exercise = Exercise::new(ExerciseKind::Encoding, starter);
        self.exercise = Some(Exercise { task: task.trim().into(), expected, ..exercise });
    }

    /// Whether the file with this index is one of the teacher's instances.
    pub fn is_set_instance(&self, index: usize) -> bool {
        self.exercise.as_ref().is_some_and(|exercise| exercise.has_instance(self.name(index)))
    }

    /// What the student has typed under this name.
    pub fn answer(&self, name: &str) -> &str {
        self.answers.iter().find(|answer| answer.0 == name).map_or("", |answer| &answer.1)
    }

    /// Keeps the answers sorted by name, and drops an empty one.
    pub fn set_answer(&mut self, name: &str, text: impl Into<String>) {
        let text = text.into();
        self.answers.retain(|answer| answer.0 != name);
        if !text.is_empty() {
            let at = self.answers.iter().take_while(|answer| *answer.0 < *name).count();
            self.answers.insert(at, (name.into(), text));
        }
    }

    /// Which models are ticked in a prediction. Those past the end are not.
    pub fn ticks(&self) -> Vec<bool> {
        self.answer(TICKS).bytes().map(|tick| tick == b'1').collect()
    }

    pub fn toggle_tick(&mut self, model: usize) {
        let mut ticks = self.ticks();
        ticks.resize(ticks.len().max(model + 1), false);
        ticks[model] ^= true;
        let text: String = ticks.iter().map(|&tick| if tick { '1' } else { '0' }).collect();
        self.set_answer(TICKS, text.trim_end_matches('0'));
    }

    /// The question that marks this document's attempt at its exercise.
    pub fn attempt(&self) -> Option<Attempt> {
        let Exercise { kind, original, sets, add_only, expected, .. } = self.exercise.clone()?;
        Some(match (kind.means(), kind) {
            (Means::Ticks, _) => Attempt::Predict(self.ticks()),
            (Means::Mapping, _) => {
                Attempt::Levels { mapping: self.mapping.clone(), set: sets.into_iter().next() }
            }
            (Means::Typed(fields), _) => {
                let answers = fields.iter().map(|field| self.answer(field.name).into()).collect();
                Attempt::Typed { kind, sets, answers }
            }
            (Means::Program, ExerciseKind::Change) => Attempt::Change { original, sets, add_only },
            (Means::Program, ExerciseKind::Fool) => Attempt::Fool { original },
            (Means::Program, _) => {
                let (program, mut instances) = (self.program.clone(), self.files.clone());
                instances.retain(|file| expected.instances.iter().any(|it| it.name == file.name));
                let picture = self.picture.clone();
                Attempt::Encoding { program, instances, expected, secret: None, picture }
            }
        })
    }

    /// The exercise as it was set, without the attempt at it or the student's name.
    pub fn unattempted(&self) -> Option<Self> {
        let exercise = self.exercise.as_ref()?;
        let (mapping, answers, student, view, choices, model, tab) = Default::default();
        let program = exercise.original.clone();
        let mut fresh =
            Self { program, mapping, answers, student, view, choices, model, tab, ..self.clone() };
        if exercise.kind == ExerciseKind::Encoding {
            fresh.files.retain(|file| exercise.has_instance(&file.name));
            fresh.choose_instance(1);
        }
        Some(fresh)
    }
}
