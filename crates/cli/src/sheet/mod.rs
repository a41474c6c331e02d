//! `fages sheet`: checks a sheet, prints the students' link, and writes the teacher's key.

mod claims;
mod figures;
mod programs;

use crate::arguments::{Common, DEFAULT_BASE};
use crate::export::Whole;
use crate::input;
use crate::watch::{Refused, Worker, watch};
use clap::{Args, Parser};
use fages_engine::{self as engine, Loaded};
use fages_link::length_warning;
use fages_link::sheet::{Mistake, Setter, Sheet, encode_sheet};
use fages_report::Limits;
use fages_syntax::{Diagnostic, Severity, Sources, Span};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Arguments {
    /// The sheet, in Markdown; `-` is standard input
    file: PathBuf,
    /// Where to write the key to its problems, which students must not get
    #[arg(long, value_name = "OUT")]
    key: Option<PathBuf>,
    /// Where to write the students' copy, to put beside the site
    #[arg(long, value_name = "OUT")]
    copy: Option<PathBuf>,
    /// Where the playground is served
    #[arg(long, value_name = "ADDRESS", default_value = DEFAULT_BASE)]
    base: String,
}

/// A sheet has its own settings, so the flags of the other commands stay at their defaults.
#[derive(Parser)]
struct NoFlags {
    #[command(flatten)]
    common: Common,
}

pub fn run(arguments: Arguments) -> io::Result<u8> {
    watch(NoFlags::parse_from(["fages"]).common, Whole, move |worker| {
        let link = arguments.publish(worker).map_err(|fault| {
            if let Some(message) = fault {
                let error = Diagnostic::new(Severity::Error, "sheet", None, message);
                worker.tell(&[error], &Sources::default());
            }
            Refused
        })?;
        _ = worker.send(link);
        Ok(())
    })
}

impl Arguments {
    /// The error is a message, unless the sheet's mistakes have been told already.
    fn publish(&self, worker: &Worker<String>) -> Result<String, Option<String>> {
        self.refuse_overwriting()?;
        let (name, markdown) = self.read()?;
        let markdown = fages_sheet::cleaned(&markdown);

        let mut sheet = set(fages_sheet::read(&markdown, ""));
        programs::check(&mut sheet, &markdown);
        let figures = figures::definitions(&mut sheet, self.file.parent().unwrap_or(Path::new("")));
        tell(worker, &sheet.mistakes, name, markdown);

        let copy = sheet.students_copy().ok_or(None)? + &figures;
        let fragment = encode_sheet(&copy).map_err(|error| error.to_string())?;
        let link = format!("{}#{fragment}", self.base.split('#').next().unwrap_or_default());
        if let Some(warning) = length_warning(&link) {
            let warning = Diagnostic::new(Severity::Warning, "link", None, warning.to_owned());
            worker.tell(&[warning], &Sources::default());
        }

        if let Some(path) = &self.key {
            write(path, &sheet.key()?.to_json())?;
        }
        if let Some(path) = &self.copy {
            write(path, &copy)?;
        }
        Ok(link)
    }

    fn refuse_overwriting(&self) -> Result<(), String> {
        let place = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        let paths: Vec<&PathBuf> =
            [&self.file].into_iter().chain(&self.key).chain(&self.copy).collect();
        for (index, path) in paths.iter().enumerate() {
            if paths[..index].iter().any(|other| place(other) == place(path)) {
                return Err(format!(
                    "`{}` would be overwritten: give each file its own name",
                    path.display()
                ));
            }
        }
        Ok(())
    }

    /// The file's name and text.
    fn read(&self) -> Result<(String, String), String> {
        let limits = Limits::default();
        let (name, text) = if self.file == Path::new("-") {
            ("<stdin>".to_owned(), input::text_of(io::stdin(), &limits))
        } else {
            let text = File::open(&self.file).and_then(|file| input::text_of(file, &limits));
            (self.file.display().to_string(), text)
        };
        match text {
            Ok(text) if text.trim().is_empty() => Err(format!("`{name}` is empty")),
            Ok(text) if text.contains('\0') => {
                Err(format!("`{name}` is not text. A sheet is a Markdown file"))
            }
            Ok(text) => Ok((name, text)),
            Err(error) => Err(input::unreadable(&name, &error, None).message),
        }
    }
}

fn write(path: &Path, text: &str) -> Result<(), String> {
    fs::write(path, text).map_err(|error| format!("cannot write `{}`: {error}", path.display()))
}

/// Works out and tries the sheet's problems.
fn set(sheet: Sheet) -> Sheet {
    let mut setter = Setter::new(sheet);
    while let Some((input, query)) = setter.question() {
        let loaded = Loaded::from_input(&input).map_err(|all| programs::first_error(all).message);
        let answer = |loaded| engine::answer(&loaded, None, &query).map_err(|error| error.message);
        setter.answer(loaded.and_then(answer));
    }
    setter.finish()
}

/// Shows each mistake under its line of the sheet.
fn tell(worker: &Worker<String>, mistakes: &[Mistake], name: String, markdown: String) {
    let mut lines = Vec::new();
    let mut start = 0;
    for line in markdown.split_inclusive('\n') {
        lines.push(Span { start, end: start + line.trim_end().len() as u32 });
        start += line.len() as u32;
    }

    let diagnostic = |mistake: &Mistake| {
        let span = lines.get(mistake.line - 1).copied();
        let severity = match mistake.severity {
            fages_report::Severity::Error => Severity::Error,
            fages_report::Severity::Warning => Severity::Warning,
            fages_report::Severity::Note => Severity::Note,
        };
        Diagnostic::new(severity, "sheet", span, mistake.message.clone())
    };
    let mut sources = Sources::default();
    sources.add(name, markdown);
    worker.tell(&mistakes.iter().map(diagnostic).collect::<Vec<_>>(), &sources);
}
