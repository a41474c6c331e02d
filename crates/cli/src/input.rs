//! Reads the files of a program, and those that they include.

use fages_report::{Limit, Limits, Notation};
use fages_syntax::{Diagnostic, Include, Parsed, Severity, Sources, Span, decode};
use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub struct Input {
    pub sources: Sources,
    /// With the statements of each included file in the place of its `#include`.
    pub parsed: Parsed,
    /// Where those stood, in order.
    pub includes: Vec<Span>,
}

/// The files read so far.
struct Files<'a> {
    limits: &'a Limits,
    /// The path of each of the sources.
    paths: Vec<PathBuf>,
    /// The index of each by its canonical path, so that no other name reads it again.
    known: HashMap<PathBuf, usize>,
}

pub fn read(paths: &[PathBuf], limits: &Limits, notation: Notation) -> Input {
    let mut sources = Sources::default();
    sources.notation = notation;
    read_into(sources, paths, limits)
}

/// `sources` has no files yet, and says how they are read.
pub fn read_into(mut sources: Sources, paths: &[PathBuf], limits: &Limits) -> Input {
    let (mut unread, mut includes) = (Vec::new(), Vec::new());
    let mut files = Files { limits, paths: Vec::new(), known: HashMap::new() };
    let standard_input = [PathBuf::from("-")];
    let (mut roots, mut bytes) = (Vec::new(), 0);
    for path in if paths.is_empty() { &standard_input } else { paths } {
        if bytes <= limits.get(Limit::SourceBytes) {
            roots.extend(files.open(&mut sources, path, None).map_err(|it| unread.push(it)).ok());
            bytes = sources.files().iter().map(|file| file.text.len() as u64).sum();
        }
    }
    let mut parsed = sources.parse_with_includes(&roots, limits, &mut |sources, include, found| {
        includes.push(include.span);
        let path = locate(&files.paths[include.from], include, found);
        files.open(sources, &path, Some(include.span)).map_err(|error| found.push(error)).ok()
    });
    parsed.diagnostics.splice(..0, unread);
    includes.sort();
    Input { sources, parsed, includes }
}

impl Files<'_> {
    fn open(
        &mut self,
        sources: &mut Sources,
        path: &Path,
        included_at: Option<Span>,
    ) -> Result<usize, Diagnostic> {
        if let Some(&file) = self.known.get(&canonical(path)) {
            return Ok(file);
        }
        let (name, text) = if path == Path::new("-") && included_at.is_none() {
            ("<stdin>".into(), text_of(io::stdin(), self.limits))
        } else {
            (path.display().to_string(), File::open(path).and_then(|it| text_of(it, self.limits)))
        };
        let text = text.map_err(|error| unreadable(&name, &error, included_at))?;
        let file = sources.add(name, text);
        self.paths.push(path.into());
        self.known.insert(canonical(path), file);
        Ok(file)
    }
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

/// Reads no more than it takes to pass the limit in the widest encoding: a pipe may never end.
pub fn text_of(reader: impl Read, limits: &Limits) -> io::Result<String> {
    let mut bytes = Vec::new();
    reader.take(4 * limits.get(Limit::SourceBytes) + 8).read_to_end(&mut bytes)?;
    Ok(decode(&bytes))
}

/// As clingo looks: in the working folder, beside the file `from`, and then along `CLINGOPATH`.
fn locate(from: &Path, include: &Include, found: &mut Vec<Diagnostic>) -> PathBuf {
    let here = PathBuf::from(include.name);
    let beside = from.parent().unwrap_or(Path::new("")).join(include.name);
    if here.is_file() && beside.is_file() && canonical(&here) != canonical(&beside) {
        let message = format!(
            "`{}` is read from the working folder, as clingo reads it, and not `{}` beside this file",
            here.display(),
            beside.display()
        );
        let warning = Diagnostic::new(Severity::Warning, "include", include.span, message);
        found.push(
            warning.with_help("for the other one, run from its folder, or rename one of them"),
        );
    }
    let library = std::env::var_os("CLINGOPATH").unwrap_or_default();
    let along = std::env::split_paths(&library).map(|folder| folder.join(include.name));
    let mut places = [here, beside.clone()].into_iter().chain(along);
    places.find(|path| path.exists() && !path.is_dir()).unwrap_or(beside)
}

pub fn unreadable(name: &str, error: &io::Error, included_at: Option<Span>) -> Diagnostic {
    let reason = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        _ => error.to_string(),
    };
    Diagnostic::new(Severity::Error, "file", included_at, format!("cannot read `{name}`: {reason}"))
}
