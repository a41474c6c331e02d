//! What a file holds: links, a program, or nothing that can be marked.

mod links;
mod markup;

pub use links::links_in;

use crate::Upload;
use crate::upload::extension;
use fages_link::{
    EXERCISE_LABEL, HandIn, Key, NAME_LABEL, NUMBER_LABEL, one_line, with_plain_line_ends,
};
use markup::Wrapping;

const WHAT_TO_ASK: &str = "Ask for the file or the link that “Hand in” gives.";

/// One piece of work.
pub enum Work {
    Link(HandIn),
    Program(Program),
    /// With the reason, and what to do.
    Unreadable(String),
}

/// A program, with what its first comments say.
#[derive(Default)]
pub struct Program {
    pub text: String,
    pub student: String,
    pub number: String,
    /// The name and the id of the exercise that it answers.
    pub exercise: Option<(String, String)>,
}

impl Work {
    pub fn of_link(link: &str) -> Self {
        HandIn::decode(link).map_or_else(|error| Self::Unreadable(error.to_string()), Self::Link)
    }

    /// The name and the student number that it is signed with.
    pub fn signature(&self) -> (String, String) {
        match self {
            Self::Link(HandIn { student, number, .. })
            | Self::Program(Program { student, number, .. }) => {
                (one_line(student), one_line(number))
            }
            Self::Unreadable(_) => Default::default(),
        }
    }
}

/// Never empty.
pub fn read(upload: &Upload) -> Vec<Work> {
    let text = match &upload.text {
        Ok(text) => with_plain_line_ends(text),
        Err(fault) => return vec![Work::Unreadable(fault.clone())],
    };
    if Key::is_file(&text) {
        return vec![Work::Unreadable("This is a key, and no hand-in.".into())];
    }

    let links = links_in(&text);
    if !links.is_empty() {
        return links.iter().map(|link| Work::of_link(link)).collect();
    }
    match program_in(&text, &upload.path) {
        Ok(program) => vec![Work::Program(signed(program))],
        Err(fault) => vec![Work::Unreadable(fault)],
    }
}

fn program_in(text: &str, path: &str) -> Result<String, String> {
    let refuse = |what: &str| Err(format!("{what} {WHAT_TO_ASK}"));
    let blocks = match Wrapping::of(text) {
        Wrapping::Rtf => return refuse("This is formatted text (RTF), with no link in it."),
        Wrapping::Html => markup::preformatted(text),
        Wrapping::Mail => {
            return refuse(
                "This is a mail with no link in it. Save any file that came with it, and add that.",
            );
        }
        Wrapping::None => markup::fenced(text),
    };

    let first_word = text.split_whitespace().next().unwrap_or_default();
    match &blocks[..] {
        [only] => Ok(only.clone()),
        [_, _, ..] => refuse("This has several blocks of code, and any of them may be the answer."),
        [] if Wrapping::of(text) == Wrapping::Html => {
            refuse("This is a web page with no link and no block of code in it.")
        }
        [] if first_word.starts_with("http://") || first_word.starts_with("https://") => refuse(
            "This address holds no hand-in. If it leads on to one, open it and copy the address that you reach.",
        ),
        [] if extension(path) != "lp" && starts_with_prose(text) => {
            refuse("This starts with words that are no part of a program.")
        }
        [] => Ok(text.into()),
    }
}

/// No statement starts with a capitalised word, and is without any sign of a rule on that line.
fn starts_with_prose(text: &str) -> bool {
    let line = text.trim_start().lines().next().unwrap_or_default();
    line.starts_with(char::is_uppercase)
        && !line.contains(['(', '{', '=', '<', '>', '#'])
        && !line.contains(":-")
}

/// Reads the comments before the first statement. They stay, so that lines keep their numbers.
fn signed(text: String) -> Program {
    let mut program = Program::default();
    for line in
        text.lines().map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'))
    {
        if line.is_empty() {
            continue;
        }
        let Some(comment) = line.strip_prefix('%') else { break };
        let Some((label, value)) = comment.split_once(':') else { continue };

        let (label, value) = (one_line(label), value.trim());
        if label.eq_ignore_ascii_case(NAME_LABEL) && program.student.is_empty() {
            program.student = value.into();
        } else if label.eq_ignore_ascii_case(NUMBER_LABEL) && program.number.is_empty() {
            program.number = value.into();
        } else if label == EXERCISE_LABEL
            && let Some((name, id)) =
                value.strip_suffix(']').and_then(|value| value.rsplit_once('['))
            && id.len() == 8
            && id.bytes().all(|byte| byte.is_ascii_hexdigit())
        {
            program.exercise.get_or_insert((one_line(name), id.into()));
        }
    }
    Program { text, ..program }
}
