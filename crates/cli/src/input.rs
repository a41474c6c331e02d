//! Reads the files of a program, and those that they include.

use fages_report::{Limit, Limits};
use fages_syntax::ast::StatementKind;
use fages_syntax::{Diagnostic, Parsed, Severity, Sources, Span, decode};
use std::collections::{HashSet, VecDeque};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub struct Input {
    pub sources: Sources,
    /// Without the `#include` statements.
    pub parsed: Parsed,
    /// Where those stood, in order.
    pub includes: Vec<Span>,
}

/// Each file is read once however often it is named, so cycles of `#include` end.
pub fn read(files: &[PathBuf], limits: &Limits) -> Input {
    let standard_input = Path::new("-");
    let mut waiting: VecDeque<_> = files.iter().map(|file| (file.clone(), None)).collect();
    if files.is_empty() {
        waiting.push_back((standard_input.into(), None));
    }
    let (mut sources, mut all, mut includes) = (Sources::default(), Parsed::default(), Vec::new());
    let mut seen = HashSet::new();
    while let Some((path, included_at)) = waiting.pop_front() {
        let is_piped = path == standard_input && included_at.is_none();
        if !seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
            continue;
        }
        let text = match is_piped {
            true => text_of(io::stdin(), limits),
            false => File::open(&path).and_then(|file| text_of(file, limits)),
        };
        let name = if is_piped { "<stdin>".into() } else { path.display().to_string() };
        let mut parsed = match text {
            Ok(text) => {
                let file = sources.add(name, text);
                sources.parse(file, limits)
            }
            Err(error) => {
                all.diagnostics.push(unreadable(&name, &error, included_at));
                continue;
            }
        };
        parsed.statements.retain(|statement| {
            let StatementKind::Include(name) = &statement.kind else { return true };
            waiting.push_back((included(&path, name), Some(statement.span)));
            includes.push(statement.span);
            false
        });
        if parsed.diagnostics.iter().any(|found| found.limit == Some(Limit::SourceBytes)) {
            waiting.clear();
        }
        all.append(parsed);
    }
    Input { sources, parsed: all, includes }
}

/// Reads no more than it takes to pass the limit in the widest encoding: a pipe may never end.
fn text_of(reader: impl Read, limits: &Limits) -> io::Result<String> {
    let mut bytes = Vec::new();
    reader.take(4 * limits.get(Limit::SourceBytes) + 8).read_to_end(&mut bytes)?;
    Ok(decode(&bytes))
}

/// Beside the including file, or else in the working folder, where clingo looks too.
fn included(from: &Path, name: &str) -> PathBuf {
    let beside = from.parent().unwrap_or(Path::new("")).join(name);
    if !beside.exists() && Path::new(name).exists() { name.into() } else { beside }
}

fn unreadable(name: &str, error: &io::Error, included_at: Option<Span>) -> Diagnostic {
    let reason = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        _ => error.to_string(),
    };
    Diagnostic::new(Severity::Error, "file", included_at, format!("cannot read `{name}`: {reason}"))
}
