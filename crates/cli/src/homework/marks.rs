//! `fages mark`: a mark for each hand-in, in order.

use super::gathering::{gather, link, read};
use super::marker::Marker;
use super::refuse;
use crate::arguments::seconds;
use crate::watch::complain;
use clap::{Args, ValueEnum};
use fages_gradebook::{Cell, Gradebook, Place, Row, System, mark_name};
use fages_link::{Key, Problem};
use fages_report::exercise::{Grade, Points, SECONDS_A_HAND_IN};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(Args)]
pub struct Mark {
    /// The teacher's key; for a kind of exercise with no secret, its link will do
    #[arg(long, value_name = "KEY")]
    key: PathBuf,
    /// Files, links, folders and ZIP archives; `-` is standard input
    #[arg(value_name = "HANDIN", required = true)]
    hand_ins: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print the table that the page exports
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print the table that this course system imports
    #[arg(long, value_name = "SYSTEM", conflicts_with_all = ["json", "csv"])]
    csv_for: Option<CourseSystem>,
    /// Also write each student's feedback, as a file in this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// Also mark a hand-in that names another exercise
    #[arg(long)]
    any_exercise: bool,
    /// Leave an answer unmarked after this many seconds; 0 is no limit [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

#[derive(Clone, Copy, ValueEnum)]
enum CourseSystem {
    Moodle,
    Canvas,
}

pub fn mark(arguments: Mark) -> io::Result<u8> {
    let text = link(&arguments.key).map_or_else(|| read(&arguments.key), |link| Ok(link.into()));
    let mut book = match text.and_then(|text| Key::read(&text)) {
        Ok(key) => Gradebook::new(key),
        Err(fault) => return refuse("exercise", &fault),
    };
    if let Err(fault) = gather(&mut book, &arguments.hand_ins) {
        return refuse("file", &fault);
    }

    let patience = arguments.time_limit.unwrap_or(Duration::from_secs(SECONDS_A_HAND_IN.into()));
    let mut marker = Marker::new(patience, arguments.json);
    let mut out = io::stdout().lock();
    let is_text = !arguments.json && !arguments.csv && arguments.csv_for.is_none();
    let notes = book.notes();
    for (row, notes) in notes.iter().enumerate() {
        for problem in 0..book.key().problems().len() {
            let place = Place { row, problem };
            if arguments.any_exercise {
                book.mark_anyway(place);
            }
            marker.mark(&mut book, place)?;
        }
        if is_text {
            writeln!(out, "{}", line(&book, &book.rows[row], notes))?;
        }
    }

    if let Some(folder) = &arguments.feedback
        && let Err(error) = write_feedback(&book, folder)
    {
        return refuse("file", &format!("cannot write into `{}`: {error}", folder.display()));
    }
    if arguments.json {
        let rows = book.rows.iter().zip(&notes).map(|(row, notes)| object(&book, row, notes));
        crate::watch::json(&rows.collect::<Vec<_>>(), &mut out)?;
    } else if is_text {
        writeln!(out, "{}", book.tally())?;
    } else {
        let table = match arguments.csv_for {
            None => Ok(book.table()),
            Some(CourseSystem::Moodle) => book.table_for(System::Moodle),
            Some(CourseSystem::Canvas) => book.table_for(System::Canvas),
        };
        let table = match table {
            Ok(table) => table,
            Err(fault) => return refuse("exercise", &fault),
        };
        if let Some(left_out) = table.left_out {
            complain(&format!("warning[exercise]: {left_out}\n"));
        }
        out.write_all(table.text.as_bytes())?;
    }
    Ok(0)
}

fn write_feedback(book: &Gradebook, folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for file in book.feedback() {
        std::fs::write(folder.join(file.name), file.text)?;
    }
    Ok(())
}

fn line(book: &Gradebook, row: &Row, notes: &[String]) -> String {
    let mut line = format!("{}: {}", row.name, mark_name(row.grade()));
    let (instance, reason) = book.reason(row);
    if !instance.is_empty() {
        line.extend([" on ", &instance]);
    }
    if let Some(total) = book.total(row).filter(|_| book.key().has_points()) {
        line += &format!(", {total} of {}", book.key().points().in_words());
    }
    if row.grade() != Grade::Right {
        line.extend([". ", &reason]);
    }
    line.extend(notes.iter().map(|note| format!(" ({note})")));
    // A student's text must not move the teacher's cursor.
    line.replace(char::is_control, " ")
}

/// A whole number has no decimal point.
fn number(points: Option<Points>) -> Value {
    match points.map(Points::as_number) {
        Some(whole) if whole.fract() == 0.0 => json!(whole as u64),
        other => json!(other),
    }
}

fn instances(cell: &Cell, problem: &Problem) -> Vec<Value> {
    let names = problem.instance_names().into_iter().enumerate();
    names
        .map(|(index, name)| json!({ "name": name, "right": cell.grade_on(index).is_right() }))
        .collect()
}

fn object(book: &Gradebook, row: &Row, notes: &[String]) -> Value {
    let cells = || row.cells.iter().zip(book.key().problems());
    let of_problem = |(cell, problem): (&Cell, &Problem)| {
        json!({
            "name": problem.name(),
            "right": cell.grade().is_right(),
            "points": number(cell.points(problem.exercise())),
            "instance": cell.mark.as_ref().map(|mark| &mark.instance),
            "reason": cell.mark.as_ref().map(|mark| &mark.reason),
            "instances": instances(cell, problem),
        })
    };

    let (instance, reason) = book.reason(row);
    let mut object = json!({
        "name": row.name,
        "number": Some(&row.number).filter(|number| !number.is_empty()),
        "right": row.grade().is_right(),
        "points": number(book.total(row)),
        "instance": Some(instance).filter(|name| !name.is_empty()),
        "instances": cells().flat_map(|(cell, problem)| instances(cell, problem)).collect::<Vec<_>>(),
        "reason": reason,
        "source": row.source,
        "notes": notes,
    });
    if row.cells.len() > 1 {
        object["problems"] = cells().map(of_problem).collect();
    }
    object
}
