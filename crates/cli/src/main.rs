//! The `fages` command. docs/command-line.md is its manual.

mod analyse;
mod arguments;
mod check;
mod clingo;
mod compare;
mod draw;
mod explain;
mod export;
mod homework;
mod input;
mod render;
mod sheet;
mod signals;
mod solve;
mod verdict;
mod watch;

use arguments::{Arguments, Command};
use clap::Parser;
use std::io::ErrorKind;
use std::process::ExitCode;

const BAD_INPUT: u8 = 65;
const INTERNAL_ERROR: u8 = 70;
const OUTPUT_ERROR: u8 = 74;
/// What a shell reports for a process that a closed pipe ended.
const CLOSED_PIPE: u8 = 141;

fn main() -> ExitCode {
    let command = match Arguments::try_parse_from(clingo::respell(std::env::args_os().collect())) {
        Ok(arguments) => arguments.command,
        Err(error) => {
            match clingo::refusal(&error) {
                Some(refusal) => watch::complain(&refusal),
                None => _ = error.print(),
            }
            return ExitCode::from(if error.use_stderr() { BAD_INPUT } else { 0 });
        }
    };
    let code = match command {
        Command::Explain(arguments) => explain::run(arguments),
        Command::Solve(arguments) => solve::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Ground(common) => export::ground(common),
        Command::Completion(arguments) => export::completion(arguments),
        Command::Analyse(arguments) => analyse::run(arguments),
        Command::Compare(arguments) => compare::run(arguments),
        Command::Draw(arguments) => draw::run(arguments),
        Command::Link(arguments) => export::link(arguments),
        Command::Exercise(arguments) => homework::exercise(arguments),
        Command::Sheet(arguments) => sheet::run(arguments),
        Command::Mark(arguments) => homework::mark(arguments),
    };
    ExitCode::from(code.unwrap_or_else(|error| {
        if error.kind() == ErrorKind::BrokenPipe {
            return CLOSED_PIPE;
        }
        watch::complain(&format!("error: cannot write the output: {error}\n"));
        OUTPUT_ERROR
    }))
}
