//! A key with the rows that are marked by it.

use crate::layout::{Bundle, Owner, bundles};
use crate::reading::Work;
use crate::receiving::{Piece, row, rows};
use crate::{Row, Upload, is_clutter, mark_name};
use fages_link::{Document, ExerciseKind, Key, Problem};
use fages_report::Input;
use fages_report::exercise::{Attempt, Grade, Marking, Points};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Of the stored form.
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq)]
pub struct Gradebook {
    key: Key,
    /// Each has a cell for each of the key's problems.
    pub rows: Vec<Row>,
}

/// The indexes of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub row: usize,
    pub problem: usize,
}

#[derive(Serialize, Deserialize)]
struct Stored<Rows> {
    fages_gradebook: u32,
    /// The text of the key file.
    key: String,
    rows: Rows,
}

impl Gradebook {
    pub fn new(key: Key) -> Self {
        Self { key, rows: Vec::new() }
    }

    pub fn key(&self) -> &Key {
        &self.key
    }

    pub fn to_json(&self) -> String {
        let stored = Stored { fages_gradebook: VERSION, key: self.key.to_json(), rows: &self.rows };
        serde_json::to_string(&stored).unwrap_or_default()
    }

    pub fn from_json(json: &str) -> Option<Self> {
        let Stored::<Vec<Row>> { fages_gradebook, key, rows } =
            serde_json::from_slice(json.as_bytes()).ok()?;
        let key = Key::read(&key).ok()?;
        let is_whole = rows.iter().all(|row| row.cells.len() == key.problems().len());
        (fages_gradebook == VERSION && is_whole).then_some(Self { key, rows })
    }

    /// Whether the other key is for the same problems, so that the rows can stay.
    pub fn fits(&self, other: &Key) -> bool {
        let ids = |key: &Key| {
            key.problems().iter().map(|it| it.document().exercise_id()).collect::<Vec<_>>()
        };
        ids(&self.key) == ids(other)
    }

    /// Has every answer marked again, by a key that [`Self::fits`]. The teacher's own marks stay.
    pub fn mark_again_by(&mut self, key: Key) {
        self.key = key;
        for cell in self.rows.iter_mut().flat_map(|row| &mut row.cells) {
            if cell.answer.is_some() && !cell.is_astray {
                cell.mark = None;
            }
        }
    }

    pub fn add_link(&mut self, source: &str, link: &str) {
        let piece = Piece { source: source.into(), work: Work::of_link(link) };
        let owner = Owner { name: source.into(), ..Owner::default() };
        self.rows.push(row(&self.key, &owner, &[piece]));
    }

    /// A row for the file, or for each link in it.
    pub fn add_file(&mut self, upload: Upload) {
        self.rows.extend(rows(&self.key, "", Bundle { owner: None, files: vec![upload] }));
    }

    /// A row for each student. `folder` is empty, or ends with `/`. A key among the files is left out
    /// unless it is some student's.
    pub fn add_folder(&mut self, folder: &str, mut uploads: Vec<Upload>) {
        uploads.retain(|upload| !is_clutter(&upload.path));
        for bundle in bundles(uploads) {
            let is_key =
                bundle.owner.is_none() && bundle.files[0].text.as_deref().is_ok_and(Key::is_file);
            if !is_key {
                self.rows.extend(rows(&self.key, folder, bundle));
            }
        }
    }

    /// Has an answer marked although it names another exercise.
    pub fn mark_anyway(&mut self, Place { row, problem }: Place) {
        let cell = &mut self.rows[row].cells[problem];
        if std::mem::take(&mut cell.is_astray) {
            cell.mark = None;
        }
    }

    /// Every cell, row by row.
    pub fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let problems = self.key.problems().len();
        (0..self.rows.len())
            .flat_map(move |row| (0..problems).map(move |problem| Place { row, problem }))
    }

    /// What to ask the engine, if the cell waits for its mark.
    pub fn question(&self, Place { row, problem }: Place) -> Option<(Input, Attempt)> {
        let cell = &self.rows[row].cells[problem];
        let answer = cell.answer.as_ref().filter(|_| cell.mark.is_none())?;
        Some(self.key.problems()[problem].question(answer))
    }

    pub fn record(&mut self, Place { row, problem }: Place, marking: Marking) {
        self.rows[row].cells[problem].mark = Some(marking.into());
    }

    /// The question that marks the empty program, if the problem has a solution to run. Asking it
    /// first keeps that work off the students' clocks.
    pub fn trial(&self, problem: usize) -> Option<(Input, Attempt)> {
        let problem = &self.key.problems()[problem];
        (problem.kind() == ExerciseKind::Encoding).then(|| problem.question(&Document::default()))
    }

    /// What to tell the teacher of the answer to [`Self::trial`]. Setting refuses such a key, but
    /// did not always.
    pub fn doubt(&self, problem: usize, trial: &Marking) -> Option<String> {
        (trial.grade == Grade::Right).then(|| {
            let name = self.key.problems()[problem].name();
            format!("This key marks an empty program right in “{name}”. Check the solution’s `#show`, and set it again.")
        })
    }

    /// The attempt as it was marked, on the instance where it failed.
    pub fn attempt(&self, Place { row, problem }: Place) -> Option<Document> {
        let (row, cell) = (&self.rows[row], &self.rows[row].cells[problem]);
        let problem = &self.key.problems()[problem];
        let mut attempt = problem.adopt(cell.answer.as_ref()?);
        attempt.student.clone_from(&row.name);
        attempt.exercise.as_mut()?.review = true;
        if let Some(name) = cell.mark.as_ref().and_then(|mark| mark.instance.as_ref()) {
            problem.show_instance(&mut attempt, name);
        }
        Some(attempt)
    }

    /// The problem that an attempt from [`Self::attempt`] is at.
    pub fn problem_of(&self, attempt: &Document) -> Option<&Problem> {
        self.key.problems().iter().find(|it| it.document().exercise_id() == attempt.exercise_id())
    }

    /// `None` until every problem has its points.
    pub fn total(&self, row: &Row) -> Option<Points> {
        let problems = self.key.problems().iter();
        row.cells.iter().zip(problems).map(|(cell, problem)| cell.points(problem.exercise())).sum()
    }

    /// For each row, whether another is the same student's: by the account, the number, or a name
    /// that no number tells apart.
    pub fn repeated(&self) -> Vec<bool> {
        let mut groups: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            let id = row.account.as_ref().map_or("", |account| &account.id);
            for (kind, value) in
                [("name", &*row.name.to_lowercase()), ("number", &row.number), ("id", id)]
            {
                if !value.is_empty() {
                    groups.entry([kind, value].join(" ")).or_default().push(index);
                }
            }
        }

        let mut repeated = vec![false; self.rows.len()];
        for (label, group) in groups.iter().filter(|(_, group)| group.len() > 1) {
            let has_numbers = group.iter().all(|&index| !self.rows[index].number.is_empty());
            if !(label.starts_with("name") && has_numbers) {
                group.iter().for_each(|&index| repeated[index] = true);
            }
        }
        repeated
    }

    /// Each row's notes, with one more where a student is there twice.
    pub fn notes(&self) -> Vec<Vec<String>> {
        let mut all: Vec<Vec<String>> = self.rows.iter().map(|row| row.notes.clone()).collect();
        for (notes, is_repeated) in all.iter_mut().zip(self.repeated()) {
            if is_repeated {
                notes.insert(0, "This student has handed in more than once.".into());
            }
        }
        all
    }

    /// "12 right, 3 wrong, 1 not marked.", of the rows that do not wait.
    pub fn tally(&self) -> String {
        let counts = [Grade::Right, Grade::NotYet, Grade::Undecided].map(mark_name).map(|name| {
            let rows =
                self.rows.iter().filter(|row| !row.is_waiting() && mark_name(row.grade()) == name);
            format!("{} {name}", rows.count())
        });
        counts.join(", ") + "."
    }
}
