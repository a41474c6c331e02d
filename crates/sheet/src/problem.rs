//! A step that is a problem: what students get of it, and what only the teacher has.

use crate::fence::{Fence, Role};
use crate::settings::Settings;
use crate::source::{Mistakes, advice};
use fages_link::sheet::Step;
use fages_link::{Document, Exercise, ExerciseKind, free_name};
use fages_report::File;
use fages_report::exercise::{Expected, ExpectedQuery, Means, Secret};
use serde_json::{Value, json};

pub struct Problem<'a> {
    pub kind: ExerciseKind,
    pub settings: &'a Settings,
    pub fences: &'a [&'a Fence],
    pub mistakes: &'a mut Mistakes,
}

impl Problem<'_> {
    /// Makes `step` the problem about `program`. After a mistake it may stay a plain program.
    pub fn set(&mut self, program: Document, step: &mut Step) {
        self.refuse_what_does_not_apply();
        let mut programs = self.fences.iter().filter(|fence| fence.role == Role::Program);
        if let Some(second) = programs.nth(1).filter(|fence| fence.name.is_empty()) {
            let message = "Students get this block too, as part of the program. If it is the solution, mark it `lp solution`.";
            self.mistakes.note(second.line, message);
        }

        let set = match self.kind {
            ExerciseKind::Encoding => self.encoding(program.clone(), step),
            _ => self.on_one_program(program.clone(), step),
        };

        let mut document = set.unwrap_or_else(|message| {
            let line = self.settings.line_of("problem").unwrap_or(step.line);
            self.mistakes.error(line, message);
            program
        });
        if let Some(exercise) = &mut document.exercise {
            exercise.title.clone_from(&step.title);
            exercise.points = self.settings.points;
            exercise.shared = self.settings.shared;
        }
        step.document = Some(document);
    }

    fn refuse_what_does_not_apply(&mut self) {
        let Self { kind, settings, mistakes, .. } = self;
        let why = "would give the answer away. Put it in a block marked `solution`.";
        settings.refuse(&["mapping", "answers"], why, mistakes);

        let why = format!("means nothing in a problem of the kind `{}`.", kind.name());
        if *kind != ExerciseKind::Change {
            settings.refuse(&["add_only"], &why, mistakes);
        }
        if *kind != ExerciseKind::Change && !kind.takes_a_set() {
            settings.refuse(&["sets"], &why, mistakes);
        }
        if *kind != ExerciseKind::Encoding {
            settings.refuse(&["shared", "expected"], &why, mistakes);
            for fence in
                self.fences.iter().filter(|it| matches!(it.role, Role::Hidden | Role::Checker))
            {
                mistakes.error(fence.line, format!("`{}` {why}", fence.role.word()));
            }
        }
    }

    /// The texts of the blocks with this role, as one.
    fn text_of(&self, role: Role) -> Option<String> {
        let mut blocks: Vec<_> = self.fences.iter().filter(|fence| fence.role == role).collect();
        // Beside a program, a block that is not marked `lp` is a remark.
        if blocks.iter().any(|fence| fence.is_lp) {
            blocks.retain(|fence| fence.is_lp);
        }
        let texts: Vec<&str> = blocks.iter().map(|fence| &*fence.text).collect();
        (!texts.is_empty()).then(|| texts.join("\n"))
    }

    fn encoding(&self, mut document: Document, step: &mut Step) -> Result<Document, String> {
        let (instances, others): (Vec<File>, Vec<File>) =
            document.all_files().into_iter().partition(|file| file.instance);
        let mut instances: Vec<File> =
            instances.into_iter().map(|file| File::new(file.name, file.text)).collect();
        let mut starter = Document::default();
        starter.set_files(others.into_iter().filter(|file| !file.viz).collect());

        let visible = instances.len();
        for fence in self.fences.iter().filter(|fence| fence.role == Role::Hidden) {
            let name = if fence.name.is_empty() { "hidden.lp" } else { &fence.name };
            instances.push(File::new(free_name(name, &instances), &*fence.text));
        }
        let hidden = instances.split_off(visible);

        let mut expected = Expected::default();
        if let Some(solution) = self.text_of(Role::Solution) {
            let secret = Secret { solution, hidden, checker: self.text_of(Role::Checker) };
            let mut query = ExpectedQuery::of_encoding(instances, secret.clone());
            query.hides_checker = self.fences.iter().any(|fence| fence.is_kept_back);
            instances = query.instances.clone();
            step.secret = Some(secret);
            step.unset = Some(query);
        } else {
            expected = self.settings.expected.as_ref().map(read_expected).unwrap_or_default();
            if expected.instances.is_empty() && expected.hidden == 0 {
                return Err(
                    "This problem needs its solution, in a block marked `lp solution`.".into()
                );
            }
            if expected.hidden == 0 {
                instances = ExpectedQuery::of_encoding(instances, Secret::default()).instances;
            }
        }
        document.set_encoding("", &starter.joined(), &instances, expected);
        Ok(as_set(document))
    }

    fn on_one_program(
        &mut self,
        mut document: Document,
        step: &mut Step,
    ) -> Result<Document, String> {
        let program = document.joined();
        if program.trim().is_empty() && self.kind != ExerciseKind::Change {
            return Err("This problem needs a program, in a block marked `lp`.".into());
        }
        let sets = self.settings.sets.clone();
        let count = sets.as_ref().map_or(0, Vec::len);
        if self.kind == ExerciseKind::Reduct && count != 1 || self.kind.takes_a_set() && count > 1 {
            return Err("This problem is about one set. Give it, as in `sets: {p, q}`.".into());
        }
        if self.kind == ExerciseKind::Change && sets.is_none() {
            let solution = self.text_of(Role::Solution).ok_or(
                "Say what is wanted, as in `sets: {p} {q}`, or give a block marked `lp solution`.",
            )?;
            let secret = Secret { solution, ..Secret::default() };
            step.unset = Some(ExpectedQuery {
                kind: self.kind,
                ..ExpectedQuery::of_encoding(Vec::new(), secret)
            });
        }

        document.set_files([vec![File::new("", &*program)], document.drawings()].concat());
        document.exercise = Some(Exercise {
            sets: sets.unwrap_or_default(),
            add_only: self.settings.add_only,
            ..Exercise::new(self.kind, program)
        });
        let document = as_set(document);
        step.solution = self.solved(document.clone());
        Ok(document)
    }

    /// The attempt that the solution's blocks make.
    fn solved(&mut self, mut attempt: Document) -> Option<Document> {
        let solution = self.text_of(Role::Solution)?;
        match self.kind.means() {
            Means::Ticks => return None,
            Means::Program => attempt.program = solution,
            Means::Mapping => attempt.mapping = solution,
            Means::Typed([only]) => attempt.set_answer(only.name, solution),
            Means::Typed(fields) => {
                let names: Vec<&str> = fields.iter().map(|field| field.name).collect();
                for fence in self.fences.iter().filter(|fence| fence.role == Role::Solution) {
                    if !names.contains(&&*fence.name) {
                        let advice = advice(&fence.name, &names);
                        self.mistakes.error(
                            fence.line,
                            format!("After `solution`, name the box that it fills. {advice}"),
                        );
                        return None;
                    }
                    attempt.set_answer(&fence.name, &*fence.text);
                }
            }
        }
        Some(attempt)
    }
}

/// Without what is open or selected. It keeps all files, since what is wanted may not be known yet.
fn as_set(document: Document) -> Document {
    let files = document.files.clone();
    document.unattempted().map_or(document, |fresh| Document { files, ..fresh })
}

fn read_expected(value: &Value) -> Expected {
    let link = json!({ "program": "", "exercise": { "kind": "encoding", "expected": value } });
    let exercise = Document::from_json(&link.to_string()).ok().and_then(|it| it.exercise);
    exercise.map(|exercise| exercise.expected).unwrap_or_default()
}
