//! The `fages` command, run as a user runs it.

mod clingo;
mod commands;
mod drawing;
mod files;
mod homework;
#[path = "../messages/mod.rs"]
mod messages;
mod notation;
mod sheets;
mod stopping;
mod theory;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

struct Run {
    code: i32,
    out: String,
    err: String,
}

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn start(arguments: &[&str], input: &[u8]) -> Child {
    let mut child = Command::new(env!("CARGO_BIN_EXE_fages"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A run that reads files, or refuses its flags, closes its input unread.
    _ = child.stdin.take().unwrap().write_all(input);
    child
}

fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let code = output.status.code().expect("it ends by itself, not by a signal");
    Run { code, out: text(output.stdout), err: text(output.stderr) }
}

/// Runs `fages` with the words of `arguments`.
fn fages(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(start(&arguments.split_whitespace().collect::<Vec<_>>(), input.as_ref()))
}

impl Run {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }

    /// The output of `solve` between its heading and its timing.
    fn answers(&self) -> &str {
        let (_, rest) = self.out.split_once("Solving...\n").expect(&self.err);
        rest.split_once("Calls ").unwrap().0
    }
}
