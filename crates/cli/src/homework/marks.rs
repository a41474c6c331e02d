//! `fages mark`: a mark for each hand-in, in order.

use super::marker::Marker;
use super::refuse;
use crate::arguments::seconds;
use crate::input::text_of;
use clap::Args;
use fages_link::{Key, Problem, Received, csv, is_link, mark_name};
use fages_report::Limits;
use fages_report::exercise::{Grade, Marking, SECONDS_A_HAND_IN};
use serde_json::json;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(Args)]
pub struct Mark {
    /// The teacher's key; for a kind of exercise with no secret, its link will do
    #[arg(long, value_name = "KEY")]
    key: PathBuf,
    /// `.lp` files, links, and files of links; `-` is standard input
    #[arg(value_name = "HANDIN", required = true)]
    hand_ins: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print the table that the page exports
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Leave a hand-in unmarked after this many seconds; 0 is no limit [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

/// The link that stands in the place of a file's name.
fn link(argument: &Path) -> Option<&str> {
    argument.to_str().filter(|word| is_link(word) && !argument.exists())
}

fn read(path: &Path) -> Result<String, String> {
    let text = match path == Path::new("-") {
        true => text_of(io::stdin(), &Limits::default()),
        false => std::fs::File::open(path).and_then(|file| text_of(file, &Limits::default())),
    };
    text.map_err(|error| format!("cannot read `{}`: {error}", path.display()))
}

fn hand_ins(key: &Problem, place: usize, argument: &Path) -> Vec<Received> {
    if let Some(link) = link(argument) {
        return vec![Received::of_link(key, &format!("link {place}"), link)];
    }
    let source = argument.display().to_string();
    match read(argument) {
        Ok(text) => Received::of_file(key, &source, &text),
        Err(fault) => vec![Received::new(key, &source, Err(fault))],
    }
}

pub fn mark(arguments: Mark) -> io::Result<u8> {
    let text = link(&arguments.key).map_or_else(|| read(&arguments.key), |link| Ok(link.into()));
    let key = match text.and_then(|text| Key::read(&text)) {
        Ok(key) => key.problems()[0].clone(),
        Err(fault) => return refuse("exercise", &fault),
    };
    let patience = arguments.time_limit.unwrap_or(Duration::from_secs(SECONDS_A_HAND_IN.into()));
    let mut marker = Marker::new(&key, patience, arguments.json);
    let (mut out, mut rows) = (io::stdout().lock(), Vec::new());
    for (place, argument) in (1..).zip(&arguments.hand_ins) {
        for hand_in in hand_ins(&key, place, argument) {
            let marking = marker.mark(&hand_in)?;
            if !arguments.json && !arguments.csv {
                writeln!(out, "{}", line(&hand_in, &marking))?;
            }
            // A class's programs need not all stay in memory.
            rows.push((Received { attempt: Err(String::new()), ..hand_in }, marking));
        }
    }
    let rows: Vec<(&Received, &Marking)> = rows.iter().map(|row| (&row.0, &row.1)).collect();
    if arguments.json {
        crate::watch::json(&rows.into_iter().map(object).collect::<Vec<_>>(), &mut out)?;
    } else if arguments.csv {
        out.write_all(csv(&rows).as_bytes())?;
    } else {
        writeln!(out, "{}", fages_link::tally(&rows))?;
    }
    Ok(0)
}

fn line(hand_in: &Received, marking: &Marking) -> String {
    let mut line = format!("{}: {}", hand_in.name, mark_name(marking.grade));
    if marking.grade != Grade::Right {
        line.extend(marking.instance.iter().flat_map(|instance| [" on ", instance]));
        line.extend([". ", &marking.reason()]);
    }
    // A student's text must not move the teacher's cursor.
    line.replace(char::is_control, " ")
}

fn object((hand_in, marking): (&Received, &Marking)) -> serde_json::Value {
    let right = match marking.grade {
        Grade::Right => Some(true),
        Grade::NotYet => Some(false),
        Grade::SoFar | Grade::Undecided => None,
    };
    json!({
        "name": hand_in.name,
        "right": right,
        "instance": marking.instance,
        "reason": marking.reason(),
        "source": hand_in.source,
    })
}
