//! Runs the engine on a thread of its own, and prints on the main one.
//!
//! varisat cannot be interrupted. So on a signal or at the time limit the main thread says what is
//! known so far and ends the process, and the engine's thread with it.

use crate::arguments::Common;
use crate::clingo::{Warnings, message_lines};
use crate::input::{self, Input};
use crate::render::render;
use crate::signals::Signals;
use crate::{BAD_INPUT, INTERNAL_ERROR};
use fages_engine::{Loaded, Settings};
use fages_report::Grounding;

use fages_syntax::Diagnostic;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

/// Terms recurse as deep as the nesting limit, with large frames in a debug build.
pub const STACK: usize = 256 << 20;
/// How often the clock and the signals are looked at, and output is flushed.
const TICK: Duration = Duration::from_millis(25);

/// Why the work is not complete.
#[derive(Clone, Copy, PartialEq)]
pub enum Cut {
    /// Bad input or a passed limit, already reported.
    Refused,
    TimeLimit,
    /// By a signal, with the exit code for it.
    Interrupted(u8),
    Crashed,
}

/// Turns the results of one command into its output.
pub trait Printer {
    type Result: Send + 'static;

    fn print(&mut self, result: Self::Result, out: &mut dyn Write) -> io::Result<()>;

    /// Ends the output, and returns the exit code for work that was not cut short.
    fn finish(self, cut: Option<Cut>, out: &mut dyn Write) -> io::Result<u8>;
}

enum Event<T> {
    Result(T),
    Messages(String),
    End(Option<Cut>),
}

/// The engine's end of the line.
pub struct Worker<T> {
    pub common: Common,
    events: SyncSender<Event<T>>,
}

/// The messages have been sent.
pub struct Refused;

impl<T> Worker<T> {
    pub fn send(&self, result: T) -> ControlFlow<()> {
        match self.events.send(Event::Result(result)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    }

    pub fn tell(&self, diagnostics: &[Diagnostic], sources: &fages_syntax::Sources) {
        let mut allowed = diagnostics.to_vec();
        allowed.retain(|message| Warnings::allow(&self.common.warnings, message));

        let mut text = render(&allowed, sources);
        if self.common.clingo_messages {
            text.insert_str(0, &message_lines(&allowed, sources));
        }
        _ = self.events.send(Event::Messages(text));
    }

    pub fn read(&self) -> Input {
        input::read(&self.common.files, &self.common.limits(), self.common.notation)
    }

    /// Reads and grounds the program, by `grounding` unless a flag says otherwise.
    pub fn load(&self, grounding: Grounding) -> Result<Loaded, Refused> {
        self.load_files(&self.common.files, grounding)
    }

    /// The same for the program of these files.
    pub fn load_files(&self, files: &[PathBuf], grounding: Grounding) -> Result<Loaded, Refused> {
        let Common { constants, solver, heuristic, notation, .. } = &self.common;
        let Input { mut sources, parsed, .. } =
            input::read(files, &self.common.limits(), *notation);
        sources.for_json = self.common.for_json;
        let grounding = self.common.grounding.unwrap_or(grounding);
        let settings =
            Settings { limits: self.common.limits(), solver: *solver, heuristic: *heuristic };
        let (statements, diagnostics) = (parsed.statements, parsed.diagnostics);
        Loaded::new(sources, statements, diagnostics, constants, grounding, settings, &mut |_| {})
            .inspect(|loaded| self.tell(&loaded.diagnostics, &loaded.sources))
            .map_err(|rejected| {
                self.tell(&rejected.diagnostics, &rejected.sources);
                Refused
            })
    }

    /// Reports the error, if `result` is one.
    pub fn accept<U>(&self, loaded: &Loaded, result: Result<U, Diagnostic>) -> Result<U, Refused> {
        result.map_err(|error| {
            self.tell(&[error], &loaded.sources);
            Refused
        })
    }
}

/// Does `work`, prints its results as they come, and returns the exit code.
pub fn watch<P: Printer>(
    common: Common,
    mut printer: P,
    work: impl FnOnce(&Worker<P::Result>) -> Result<(), Refused> + Send + 'static,
) -> io::Result<u8> {
    let signals = Signals::listen();
    let (started, time_limit) = (Instant::now(), common.time_limit.filter(|it| !it.is_zero()));
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let (events, received) = mpsc::sync_channel(256);
    std::thread::Builder::new().stack_size(STACK).spawn(move || {
        let worker = Worker { common, events };
        let cut = work(&worker).err().map(|Refused| Cut::Refused);
        _ = worker.events.send(Event::End(cut));
    })?;

    let mut flushed = started;
    let cut = loop {
        match received.recv_timeout(TICK) {
            Ok(Event::Result(result)) => printer.print(result, &mut out)?,
            Ok(Event::Messages(text)) => {
                out.flush()?;
                complain(&text);
            }
            Ok(Event::End(cut)) => break cut,
            Err(RecvTimeoutError::Disconnected) => break Some(Cut::Crashed),
            Err(RecvTimeoutError::Timeout) => {}
        }
        let now = Instant::now();
        if let Some(code) = signals.exit_code() {
            break Some(Cut::Interrupted(code));
        } else if time_limit.is_some_and(|limit| now - started >= limit) {
            break Some(Cut::TimeLimit);
        } else if now - flushed >= TICK {
            out.flush()?;
            flushed = now;
        }
    };
    let code = printer.finish(cut, &mut out)?;
    out.flush()?;
    let (code, reason) = match cut {
        None => return Ok(code),
        Some(Cut::Refused) => return Ok(BAD_INPUT),
        Some(Cut::TimeLimit) => (BAD_INPUT, "the time limit (`--time-limit`) was reached"),
        Some(Cut::Interrupted(code)) => (code, "it was interrupted"),
        Some(Cut::Crashed) => (INTERNAL_ERROR, "of a fault in fages"),
    };
    complain(&format!("error[stopped]: the work is not complete, because {reason}\n"));
    Ok(code)
}

/// Unlike `eprint!`, does not panic where standard error is closed.
pub fn complain(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

pub fn json(value: &impl serde::Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
