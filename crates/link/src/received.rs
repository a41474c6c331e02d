//! Hand-ins, as links and as files, and the table of their marks.

use crate::{Document, Problem, decode};
use fages_report::exercise::{Grade, Marking, Means};

/// Starts the comment that names the student in an `.lp` file.
const SIGNED: &str = "% Handed in by: ";
const LONGEST_NAME: usize = 200;

/// One student's work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Received {
    /// The name that it gives, or else its source.
    pub name: String,
    /// The file that it came from, or which link it was.
    pub source: String,
    /// Its answer in the key's exercise, or why it cannot be read.
    pub attempt: Result<Document, String>,
}

/// Whether `word` is an address, or a fragment, with a document of any version in it.
pub fn is_link(word: &str) -> bool {
    let (address, fragment) = word.split_once('#').unwrap_or(("", word));
    let version = fragment.strip_prefix('v').and_then(|rest| rest.split('=').next());
    version.is_some_and(|version| version.parse::<u32>().is_ok())
        && !address.contains(char::is_whitespace)
        && !address.starts_with('%')
        && (word.contains('#') || fragment.contains('='))
}

impl Received {
    pub fn of_link(key: &Problem, source: &str, link: &str) -> Self {
        Self::new(key, source, decode(link).map_err(|error| error.to_string()))
    }

    /// A program, or else each link of a file that holds nothing but links.
    pub fn of_file(key: &Problem, source: &str, text: &str) -> Vec<Self> {
        let words: Vec<&str> = text.split_whitespace().collect();
        if words.first().is_some_and(|word| is_link(word)) {
            if !words.iter().all(|word| is_link(word)) {
                // A link that a mail program has wrapped.
                return vec![Self::of_link(key, source, &words.concat())];
            }
            return words.iter().map(|link| Self::of_link(key, source, link)).collect();
        }
        let document = if text.contains('\0') {
            Err("This file cannot be read as text.".into())
        } else if key.kind().means() == Means::Program {
            let first = text.lines().next().unwrap_or_default();
            let student = first.strip_prefix(SIGNED).unwrap_or_default().into();
            Ok(Document { student, ..Document::new(text) })
        } else {
            Err("This file holds no link, and a program is no answer to this exercise.".into())
        };
        vec![Self::new(key, source, document)]
    }

    /// `document` is what was handed in, or why it cannot be read.
    pub fn new(key: &Problem, source: &str, document: Result<Document, String>) -> Self {
        let given = document.as_ref().map_or(String::new(), |it| one_line(&it.student));
        let name = if given.is_empty() { source.into() } else { given };
        Self { name, source: source.into(), attempt: document.map(|it| key.adopt(&it)) }
    }
}

fn one_line(name: &str) -> String {
    let name: String = name.trim().chars().take(LONGEST_NAME).collect();
    name.replace(char::is_control, " ")
}

/// A grade as the table of marks words it.
pub fn mark_name(grade: Grade) -> &'static str {
    match grade {
        Grade::Right => "right",
        Grade::NotYet => "wrong",
        Grade::SoFar | Grade::Undecided => "not marked",
    }
}

/// "12 right, 3 wrong, 1 not marked."
pub fn tally(rows: &[(&Received, &Marking)]) -> String {
    let counts = [Grade::Right, Grade::NotYet, Grade::Undecided].map(mark_name).map(|name| {
        format!("{} {name}", rows.iter().filter(|row| mark_name(row.1.grade) == name).count())
    });
    counts.join(", ") + "."
}

/// The table of marks, in which no spreadsheet finds a formula.
pub fn csv(rows: &[(&Received, &Marking)]) -> String {
    let mut table = String::from("name,mark,instance,reason,source\r\n");
    for (Received { name, source, .. }, marking) in rows {
        let instance = marking.instance.as_deref().unwrap_or_default();
        let cells = [name, mark_name(marking.grade), instance, &marking.reason(), source].map(cell);
        table.extend([&cells.join(","), "\r\n"]);
    }
    table
}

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
