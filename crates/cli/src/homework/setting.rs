//! `fages exercise`: the students' link and the teacher's key, from a solution and its instances.

use super::refuse;
use crate::arguments::{Common, DEFAULT_BASE};
use crate::export::{Whole, one_text};
use crate::input;
use crate::watch::{Refused, Worker, complain, watch};
use clap::Args;
use fages_engine::{self as engine, Loaded};
use fages_link::{Document, Key, Problem, encode, free_name, length_warning};
use fages_report::File;
use fages_report::exercise::{ExpectedQuery, Points, Secret, Setup};
use fages_syntax::{Diagnostic, Severity, Sources};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(mut_arg("files", |it| it.hide(true)), mut_arg("grounding", |it| it.hide(true)))]
#[command(mut_arg("solver", |it| it.hide(true)))]
pub struct Exercise {
    /// An encoding whose `#show` names the predicates that are marked
    #[arg(long, value_name = "FILE")]
    solution: PathBuf,
    /// The instances that students see, a file each
    #[arg(long, value_name = "FILE", num_args = 1..)]
    instance: Vec<PathBuf>,
    /// The instances that only the key holds
    #[arg(long, value_name = "FILE", num_args = 1..)]
    hidden: Vec<PathBuf>,
    /// Rules that derive `error(…)` for each fault, so that any valid solution is right
    #[arg(long, value_name = "FILE")]
    checker: Option<PathBuf>,
    /// Keep the checker out of the students' link
    #[arg(long, requires = "checker")]
    hide_checker: bool,
    /// What a right answer earns [default: 1]
    #[arg(long, value_name = "N")]
    points: Option<Points>,
    /// Share the points equally among the instances
    #[arg(long)]
    shared: bool,
    /// Names the exercise in hand-ins and in the table of marks
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    title: String,
    /// A drawing in clingraph's language, for the students' pictures
    #[arg(long, value_name = "FILE")]
    viz: Option<PathBuf>,
    /// Where to write the key, which students must not get
    #[arg(long, value_name = "OUT")]
    key: PathBuf,
    /// Your words to the students
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    task: String,
    /// What the students' editor starts with
    #[arg(long, value_name = "FILE")]
    starter: Option<PathBuf>,
    /// Where the playground is served
    #[arg(long, value_name = "ADDRESS", default_value = DEFAULT_BASE)]
    base: String,
    #[command(flatten)]
    common: Common,
}

pub fn exercise(arguments: Exercise) -> io::Result<u8> {
    let Exercise { solution, instance, hidden, key, starter, checker, viz, common, .. } =
        &arguments;
    if let Some(stray) = common.files.first() {
        let message = format!("put `--instance` or `--hidden` before `{}`", stray.display());
        return refuse("file", &message);
    }
    let mut read = std::iter::once(solution)
        .chain(instance)
        .chain(hidden)
        .chain(starter)
        .chain(checker)
        .chain(viz);
    if read.any(|path| is_same(path, key)) {
        return refuse("file", &format!("the key would overwrite `{}`", key.display()));
    }
    watch(arguments.common.clone(), Whole, move |worker| arguments.set(worker))
}

impl Exercise {
    fn set(&self, worker: &Worker<String>) -> Result<(), Refused> {
        let fail = |code, message: String| {
            worker.tell(
                &[Diagnostic::new(Severity::Error, code, None, message)],
                &Sources::default(),
            );
            Refused
        };
        let solution = text(worker, &self.solution, &[])?;
        let mut secrets = [&self.hidden[..], std::slice::from_ref(&self.solution)].concat();
        let kept_from_checker = if self.hide_checker { &[] } else { &secrets[..] };
        let checker =
            self.checker.as_ref().map(|path| text(worker, path, kept_from_checker)).transpose()?;
        secrets.extend(self.checker.clone().filter(|_| self.hide_checker));
        let starter = self.starter.as_ref().map(|path| text(worker, path, &secrets)).transpose()?;
        let mut instances = Vec::new();
        for (index, path) in self.instance.iter().chain(&self.hidden).enumerate() {
            let secrets = if index < self.instance.len() { &secrets[..] } else { &[] };
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            instances.push(File::new(free_name(&name, &instances), text(worker, path, secrets)?));
        }
        let secret = Secret { solution, hidden: instances.split_off(self.instance.len()), checker };
        let query = ExpectedQuery {
            hides_checker: self.hide_checker,
            ..ExpectedQuery::of_encoding(instances, secret)
        };

        let (constants, limits) = (self.common.constants.join(", "), self.common.limits());
        let mut document =
            Document { constants, limits, notation: self.common.notation, ..Document::default() };
        let setting = Loaded::from_input(&document.input())
            .map_err(|errors| fail("constant", errors[0].message.clone()))?;
        let told = worker.accept(&setting, engine::ask(&setting, None, query.clone()))?;
        let Setup { expected, hidden, warnings, notes } =
            told.map_err(|fault| fail("exercise", fault))?;
        let wanted = expected.instances.iter().chain(&hidden);
        let wanted: Vec<String> = wanted
            .map(|it| format!("{}: {}", it.name, expected.in_words(it, setting.words())))
            .collect();
        if let Some(path) = &self.viz {
            let drawing = super::gathering::read(path).map_err(|fault| fail("file", fault))?;
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            document.files.push(File { viz: true, ..File::new(name, drawing) });
        }
        document.set_encoding(&self.task, &starter.unwrap_or_default(), &query.instances, expected);
        if let Some(exercise) = &mut document.exercise {
            exercise.title = self.title.trim().into();
            exercise.points = self.points;
            exercise.shared = self.shared;
        }

        let fragment = encode(&document).map_err(|error| fail("link", error.to_string()))?;
        let link = format!("{}#{fragment}", self.base.split('#').next().unwrap_or_default());
        let key = Problem::new(&document, Some(query.secret))
            .map(Key::of)
            .map_err(|fault| fail("exercise", fault))?;
        std::fs::write(&self.key, key.to_json()).map_err(|error| {
            fail("file", format!("cannot write `{}`: {error}", self.key.display()))
        })?;
        for warning in warnings {
            complain(&format!("warning[exercise]: {warning}\n"));
        }
        // A script's log has no use for what is as it should be.
        if io::stderr().is_terminal() {
            complain(&format!("note[exercise]: what is wanted\n  {}\n", wanted.join("\n  ")));
        }
        for note in notes.iter().map(String::as_str).chain(length_warning(&link)) {
            complain(&format!("note[exercise]: {note}\n"));
        }
        _ = worker.send(link);
        Ok(())
    }
}

fn is_same(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// A file's text with all that it includes, which must be none of `secrets`.
fn text(worker: &Worker<String>, path: &Path, secrets: &[PathBuf]) -> Result<String, Refused> {
    let mut input = input::read(&[path.into()], &worker.common.limits(), worker.common.notation);
    let is_read = |secret: &&PathBuf| {
        input.sources.files().iter().any(|it| is_same(it.name.as_ref(), secret))
    };
    if let Some(secret) = secrets.iter().find(is_read) {
        let message = format!(
            "`{}` would put `{}` into the students’ link",
            path.display(),
            secret.display()
        );
        input.parsed.diagnostics.push(Diagnostic::new(Severity::Error, "exercise", None, message));
    }
    worker.tell(&input.parsed.diagnostics, &input.sources);
    if input.parsed.has_errors() { Err(Refused) } else { Ok(one_text(&input)) }
}
