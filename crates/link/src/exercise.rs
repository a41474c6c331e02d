//! An exercise in a document, and the attempt at it.

use crate::{Document, free_name, model_key};
use fages_report::exercise::{Attempt, ExerciseKind, Expected, Means, Points};
use fages_report::{File, Grounding, Limits, Notation};

/// The key, among a document's answers, of a prediction: `1` or `0` for each model.
const TICKS: &str = "ticks";

/// The most characters of a task that stand in for a title, and the most in the stem of a file's name.
const LONGEST_NAME: usize = 40;
const LONGEST_STEM: usize = 80;

/// A task on the document's program, which the engine marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    pub kind: ExerciseKind,
    /// May be empty. See [`Document::exercise_name`].
    pub title: String,
    /// The teacher's words. Plain text.
    pub task: String,
    /// `None` if the teacher named none. See [`Self::worth`].
    pub points: Option<Points>,
    /// For `Encoding`: each instance earns an equal share of the points.
    pub shared: bool,
    /// The program as the teacher set it. The document's program is the student's attempt.
    pub original: String,
    /// Sets of atoms: the wanted answer sets for `Change`, and otherwise the set that is asked about.
    pub sets: Vec<Vec<String>>,
    /// For `Change`: every rule of the original must stay.
    pub add_only: bool,
    /// For `Encoding`. The instances themselves are files of the document.
    pub expected: Expected,
    /// The settings as they were set, where the document's own have been changed since.
    pub as_set: Option<Setting>,
    /// It was opened from the table of marks, so Check goes by the key there.
    pub review: bool,
}

/// The settings of a document that a mark depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    constants: String,
    notation: Notation,
    grounding: Grounding,
    limits: Limits,
}

impl Setting {
    pub fn of(document: &Document) -> Self {
        let Document { notation, grounding, limits, .. } = *document;
        Self { constants: document.constants.clone(), notation, grounding, limits }
    }

    pub(crate) fn apply(&self, document: &mut Document) {
        document.constants.clone_from(&self.constants);
        document.notation = self.notation;
        document.grounding = self.grounding;
        document.limits = self.limits;
    }
}

impl Exercise {
    pub fn new(kind: ExerciseKind, original: impl Into<String>) -> Self {
        Self {
            kind,
            title: String::new(),
            task: String::new(),
            points: None,
            shared: false,
            original: original.into(),
            sets: Vec::new(),
            add_only: false,
            expected: Expected::default(),
            as_set: None,
            review: false,
        }
    }

    /// The points for a right answer.
    pub fn worth(&self) -> Points {
        self.points.unwrap_or(Points::ONE)
    }

    /// Whether the file of this name is one of the teacher's instances.
    pub fn has_instance(&self, name: &str) -> bool {
        self.expected.instances.iter().any(|wanted| wanted.name == name)
    }
}

impl Document {
    /// "Write the encoding" as students get it: the starter, the instances with the first on, and
    /// the document's drawings.
    pub fn set_encoding(
        &mut self,
        task: &str,
        starter: &str,
        instances: &[File],
        expected: Expected,
    ) {
        let mut files = vec![File::new(free_name("encoding.lp", instances), starter)];
        files.extend(instances.iter().map(|file| File { instance: true, ..file.clone() }));
        files.extend(self.drawings());
        self.set_files(files);
        self.choose_instance(1);
        let exercise = Exercise::new(ExerciseKind::Encoding, starter);
        self.exercise = Some(Exercise { task: task.trim().into(), expected, ..exercise });
        self.switch_to(self.usual_mode());
    }

    /// The exercise's title, or else the start of its task, or else what its kind is called.
    pub fn exercise_name(&self) -> String {
        let Some(exercise) = &self.exercise else { return String::new() };
        if !exercise.title.trim().is_empty() {
            return exercise.title.trim().into();
        }

        let mut name = String::new();
        for word in exercise.task.split_whitespace() {
            if name.chars().count() + word.chars().count() > LONGEST_NAME {
                break;
            }
            name.extend([" ", word]);
            if word.ends_with(['.', '?', '!']) {
                break;
            }
        }
        match name.trim().trim_end_matches(['.', ',', ':', ';']) {
            "" => exercise.kind.title(self.notation.vocabulary()),
            name => name.into(),
        }
    }

    /// Tells the exercise from others, by what students are asked. Hand-in files hold it, so its
    /// value never changes. Points, a checker and hidden instances can be changed under it.
    pub fn exercise_id(&self) -> Option<String> {
        let exercise = self.exercise.as_ref()?;
        let mut parts = vec![exercise.kind.name(), &exercise.title, &exercise.task];
        if exercise.kind == ExerciseKind::Encoding {
            parts.push(&exercise.expected.shown);
            parts.extend(exercise.expected.instances.iter().map(|wanted| &*wanted.name));
        } else {
            parts.push(&exercise.original);
        }

        let mut words: Vec<String> = Vec::new();
        words.extend(parts.iter().map(|part| part.split_whitespace().collect::<String>()));
        words.push(model_key(exercise.sets.iter().map(model_key)));
        Some(model_key([words.join("\0")])[..8].into())
    }

    /// After an edit: keeps the settings from `before` it for marking, if they were the teacher's.
    pub fn keep_as_set(&mut self, before: Setting) {
        let now = Setting::of(self);
        if let Some(exercise) = &mut self.exercise {
            let as_set = exercise.as_set.take().unwrap_or(before);
            exercise.as_set = (as_set != now).then_some(as_set);
        }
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
                Attempt::Encoding {
                    program,
                    instances,
                    expected: expected.into(),
                    secret: None,
                    picture,
                }
            }
        })
    }

    /// The exercise as it was set, without the attempt at it or the student's name.
    pub fn unattempted(&self) -> Option<Self> {
        let exercise = self.exercise.as_ref()?;
        let mut fresh = Self {
            program: exercise.original.clone(),
            mapping: String::new(),
            answers: Vec::new(),
            student: String::new(),
            student_number: String::new(),
            view: Vec::new(),
            choices: Default::default(),
            model: None,
            tab: 0,
            exercise: Some(Exercise { as_set: None, review: false, ..exercise.clone() }),
            ..self.clone()
        };
        if let Some(setting) = &exercise.as_set {
            setting.apply(&mut fresh);
        }
        if exercise.kind == ExerciseKind::Encoding {
            fresh.files.retain(|file| file.viz || exercise.has_instance(&file.name));
            fresh.choose_instance(1);
        }
        Some(fresh)
    }
}

/// A title as the name of a file has it: its letters and digits, with hyphens between the words.
pub fn file_stem(title: &str) -> String {
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(LONGEST_STEM).collect();
    if stem.is_empty() { "exercise".into() } else { stem }
}
