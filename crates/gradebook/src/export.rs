//! The gradebook as CSV, and as a text for each student.
//!
//! The course systems' columns are those that Moodle's `mod/assign/feedback/offline/importgradeslib.php`
//! and Canvas's `lib/gradebook_importer.rb` look for.

use crate::{Gradebook, Row, System, mark_name};
use fages_link::{file_stem, free_name};
use fages_report::File;
use fages_report::exercise::{Grade, Points};
use fages_report::wording::count;

/// A CSV file.
pub struct Table {
    pub name: String,
    pub text: String,
    /// A sentence on the students that it leaves out, if any.
    pub left_out: Option<String>,
}

impl Gradebook {
    /// For a spreadsheet, which the byte-order mark tells that this is UTF-8.
    pub fn table(&self) -> Table {
        let problems = self.key().problems();
        let mut head = ["name", "mark", "instance", "reason", "source", "number", "points"]
            .map(String::from)
            .to_vec();
        match problems {
            [only] => head.extend(only.instance_names()),
            all => head.extend(all.iter().map(|problem| problem.name())),
        }
        head.extend(["comment".into(), "note".into()]);
        let mut text = format!("\u{feff}{}", heading(&head));

        for (row, notes) in self.rows.iter().zip(self.notes()) {
            let (instance, reason) = self.reason(row);
            let mut cells = vec![row.name.clone(), mark_name(row.grade()).into(), instance, reason];
            cells.extend([row.source.clone(), row.number.clone(), or_blank(self.total(row))]);
            if let [only] = problems {
                let grades = (0..only.instance_names().len()).map(|at| row.cells[0].grade_on(at));
                cells.extend(grades.map(|grade| mark_name(grade).into()));
            } else {
                let points =
                    row.cells.iter().zip(problems).map(|(cell, it)| cell.points(it.exercise()));
                cells.extend(points.map(or_blank));
            }
            let comments = row.cells.iter().map(|cell| cell.comment()).filter(|it| !it.is_empty());
            cells.extend([comments.collect::<Vec<_>>().join(" "), notes.join(" ")]);
            text += &line(&cells);
        }
        Table { name: self.file_name("marks.csv"), text, left_out: None }
    }

    /// The instance and the reason of the row's first failure, or else of its first problem.
    pub fn reason(&self, row: &Row) -> (String, String) {
        let (index, cell) = row.first_failure().unwrap_or((0, &row.cells[0]));
        let Some(mark) = &cell.mark else { return Default::default() };
        let reason = match self.key().problems() {
            [_] => mark.reason.clone(),
            _ if mark.grade == Grade::Right => "Every problem is right.".into(),
            all => format!("{}: {}", all[index].name(), mark.reason),
        };
        (mark.instance.clone().unwrap_or_default(), reason)
    }

    /// What the course system imports as it is. The error says why it cannot be made.
    pub fn table_for(&self, system: System) -> Result<Table, String> {
        let name = system.name();
        let mut text = match system {
            System::Moodle => heading(&[
                "Identifier",
                "Full name",
                "Grade",
                "Last modified (grade)",
                "Feedback comments",
            ]),
            System::Canvas => heading(&[
                "Student",
                "ID",
                "SIS User ID",
                "SIS Login ID",
                "Section",
                self.key().title(),
            ]),
        };

        let (mut ids, mut left_out) = (Vec::new(), Vec::new());
        for row in &self.rows {
            let account =
                row.account.as_ref().filter(|it| it.system == system && !it.id.is_empty());
            // A blank would take a student's grade away.
            let Some((account, total)) = account.zip(self.total(row)) else {
                left_out.push(&*row.name);
                continue;
            };
            if ids.contains(&&account.id) {
                return Err(format!(
                    "{} has more than one row, and {name} would keep either. Remove one.",
                    row.name
                ));
            }
            ids.push(&account.id);

            let (id, total) = (&account.id, total.to_string());
            text += &match system {
                System::Moodle => {
                    let feedback = as_html(&self.feedback_on(row));
                    line(&[&format!("Participant {id}"), &*row.name, &total, "", &feedback])
                }
                System::Canvas => line(&[&*row.name, id, "", "", "", &total]),
            };
        }

        if ids.is_empty() {
            return Err(format!(
                "No row has both its points and {name}’s number for the student, which comes with {name}’s archive."
            ));
        }
        let left_out = (!left_out.is_empty()).then(|| {
            let rows = count(left_out.len(), "row");
            format!(
                "It leaves out {rows} without points or without {name}’s number: {}.",
                left_out.join(", ")
            )
        });
        Ok(Table { name: self.file_name(&format!("{}.csv", name.to_lowercase())), text, left_out })
    }

    /// The key's title, then `ending`.
    pub fn file_name(&self, ending: &str) -> String {
        format!("{}-{ending}", file_stem(self.key().title()))
    }

    /// A file for each row, with names that differ even where case does not count.
    pub fn feedback(&self) -> Vec<File> {
        let mut files: Vec<File> = Vec::new();
        for row in &self.rows {
            let stem = file_stem(&format!("{} {}", row.name, row.number)).to_lowercase();
            let who = format!("{} {}", row.name, row.number);
            let text =
                format!("{}\n{}\n\n{}", self.key().title(), who.trim_end(), self.feedback_on(row));
            files.push(File::new(free_name(&(stem + ".txt"), &files), text));
        }
        files
    }

    fn feedback_on(&self, row: &Row) -> String {
        let problems = self.key().problems();
        let out_of = |points: Option<Points>, worth: Points| match points {
            Some(points) => format!("{points} of {}", worth.in_words()),
            None => "no points yet".into(),
        };

        let mut parts = Vec::new();
        for (cell, problem) in row.cells.iter().zip(problems) {
            let exercise = problem.exercise();
            let points = out_of(cell.points(exercise), exercise.worth());
            let mut lines =
                vec![format!("{}: {}, {points}", problem.name(), mark_name(cell.grade()))];
            if cell.points(exercise) != cell.earned(exercise) {
                lines[0] += ", as your teacher decided";
            }
            if let Some(mark) = &cell.mark {
                lines.extend(
                    mark.instances
                        .iter()
                        .map(|on| format!("  {}: {}", on.name, mark_name(on.grade))),
                );
                lines.push(mark.in_words());
            }
            if !cell.comment().is_empty() {
                lines.push(format!("Comment: {}", cell.comment()));
            }
            parts.push(lines.join("\n") + "\n");
        }
        if problems.len() > 1 {
            parts.push(format!("In all: {}\n", out_of(self.total(row), self.key().points())));
        }
        parts.join("\n")
    }
}

fn or_blank(points: Option<Points>) -> String {
    points.map(|points| points.to_string()).unwrap_or_default()
}

/// Moodle shows a comment as HTML, and a reason quotes the student.
fn as_html(text: &str) -> String {
    let escaped = text.trim_end().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    escaped.replace('\n', "<br>")
}

/// As [`line`], with no quotes around a plain name.
fn heading<T: AsRef<str>>(names: &[T]) -> String {
    let is_plain = |name: &str| name.chars().all(|c| c.is_ascii_alphabetic() || c == ' ');
    let written =
        |name: &T| if is_plain(name.as_ref()) { name.as_ref().into() } else { cell(name.as_ref()) };
    names.iter().map(written).collect::<Vec<String>>().join(",") + "\r\n"
}

fn line<T: AsRef<str>>(cells: &[T]) -> String {
    cells.iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(",") + "\r\n"
}

/// A cell in which no spreadsheet finds a formula.
fn cell(text: &str) -> String {
    let (mut cell, mut is_start) = (String::from('"'), true);
    for c in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        if is_start && "=+-@＝＋－＠".contains(c) {
            cell.push('\'');
        }
        cell.extend((c == '"').then_some('"').into_iter().chain([c]));
        // Where the decimal mark is a comma, a spreadsheet starts a cell at each semicolon.
        is_start = c == ';' || is_start && (c.is_whitespace() || c == '"');
    }
    cell + "\""
}
