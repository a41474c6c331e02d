//! clingo's command line: the flags that mean the same here, and a reply to each of the others.

mod flags;
mod messages;
mod refusal;

pub use flags::{Flags, Format, Level, OptMode, Quiet, Warnings};
pub use messages::message_lines;
pub use refusal::refusal;

use std::ffi::OsString;
use std::path::Path;

/// The arguments as clap reads them: with `solve` where clingo's line has no command, with the long
/// form of `-q1`, `-V0` and `-s2`, and with `-n 0` in two.
pub fn respell(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let Some(first) = arguments.get(1) else { return arguments };
    if first == "-v" {
        arguments[1] = "--version".into();
    } else if needs_command(first) {
        arguments.insert(1, "solve".into());
    }
    if arguments[1] == "solve" {
        for argument in arguments.iter_mut().take_while(|argument| *argument != "--") {
            let long = |(short, long): (&str, &str)| {
                let value = argument.to_str()?.strip_prefix(short)?;
                value.starts_with(|c: char| c.is_ascii_digit()).then(|| format!("--{long}={value}"))
            };
            let spelt =
                [("-q", "quiet"), ("-V", "verbose"), ("-s", "stats")].into_iter().find_map(long);
            spelt.into_iter().for_each(|spelt| *argument = spelt.into());
        }
        return parted(arguments);
    }
    arguments
}

/// clyngor passes `-n 0` and `-c n=3` as one argument each. Nobody types that, so it also shows that
/// a program will read the output as clingo's.
fn parted(arguments: Vec<OsString>) -> Vec<OsString> {
    let count = arguments.len();
    let mut parted: Vec<OsString> = Vec::new();
    let mut has_flags = true;
    for argument in arguments {
        has_flags &= argument != "--";
        match argument.to_str().and_then(|text| text.split_once(' ')) {
            Some((flag @ ("-n" | "-c" | "-t"), value)) if has_flags => {
                parted.extend([flag.into(), value.trim_start().into()]);
            }
            _ => parted.push(argument),
        }
    }

    if parted.len() > count {
        parted.insert(2, "--clingo-messages".into());
    }
    parted
}

/// A plain word that names no file is left to be a command, or a mistyped one.
fn needs_command(first: &OsString) -> bool {
    use clap::CommandFactory;
    let word = first.to_string_lossy();
    let is_ours = matches!(&*word, "-h" | "--help" | "-V" | "--version" | "help")
        || crate::arguments::Arguments::command().find_subcommand(first).is_some();
    !is_ours && (!word.chars().all(char::is_alphabetic) || Path::new(first).is_file())
}
