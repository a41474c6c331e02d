//! Marks on a thread of its own, so that a hand-in which outlasts the clock is left behind.

use crate::watch::STACK;
use fages_engine::{self as engine, Loaded};
use fages_link::{Document, Problem, Received};
use fages_report::exercise::{Attempt, Grade, Marking};
use fages_report::{Input, pulse};
use std::cell::OnceCell;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

thread_local! {
    static ABANDONED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

pub struct Marker<'a> {
    key: &'a Problem,
    /// How long one hand-in may take; zero is for ever.
    patience: Duration,
    for_json: bool,
    thread: Option<Thread>,
}

struct Thread {
    questions: Sender<(Input, Attempt)>,
    markings: Receiver<Marking>,
    abandoned: Arc<AtomicBool>,
}

impl<'a> Marker<'a> {
    pub fn new(key: &'a Problem, patience: Duration, for_json: bool) -> Self {
        pulse::listen(rest_if_abandoned);
        Self { key, patience, for_json, thread: None }
    }

    pub fn mark(&mut self, hand_in: &Received) -> io::Result<Marking> {
        let attempt = match &hand_in.attempt {
            Ok(attempt) => attempt,
            Err(fault) => return Ok(Marking::new(Grade::Undecided, fault)),
        };
        let thread = match self.thread.take() {
            Some(thread) => thread,
            None => self.start()?,
        };
        let outcome = self.ask(&thread, attempt, self.patience);
        thread.abandoned.store(outcome.is_err(), Ordering::Relaxed);
        self.thread = outcome.is_ok().then_some(thread);
        Ok(outcome.unwrap_or_else(|error| match error {
            RecvTimeoutError::Timeout => Marking::out_of_time(),
            RecvTimeoutError::Disconnected => {
                Marking::new(Grade::Undecided, "The work was cut short by a fault in Fages.")
            }
        }))
    }

    fn start(&self) -> io::Result<Thread> {
        let (questions, asked) = mpsc::channel::<(Input, Attempt)>();
        let (answer, markings) = mpsc::channel();
        let abandoned = Arc::new(AtomicBool::new(false));
        let flag = abandoned.clone();
        std::thread::Builder::new().stack_size(STACK).spawn(move || {
            _ = ABANDONED.with(|own| own.set(flag));
            for (input, question) in asked {
                if answer.send(marking(&input, question)).is_err() {
                    return;
                }
            }
        })?;
        let thread = Thread { questions, markings, abandoned };
        // The thread runs the key's solution once, and no student's clock should pay for that.
        _ = self.ask(&thread, &Document::new(":- ."), Duration::ZERO);
        Ok(thread)
    }

    fn ask(
        &self,
        thread: &Thread,
        attempt: &Document,
        patience: Duration,
    ) -> Result<Marking, RecvTimeoutError> {
        let (input, question) = self.key.question(attempt);
        _ = thread.questions.send((Input { for_json: self.for_json, ..input }, question));
        match patience.is_zero() {
            true => Ok(thread.markings.recv()?),
            false => thread.markings.recv_timeout(patience),
        }
    }
}

fn marking(input: &Input, question: Attempt) -> Marking {
    let marked = Loaded::from_input(input).and_then(|loaded| {
        engine::ask(&loaded, None, question).map_err(|error| loaded.failure(&error))
    });
    marked.unwrap_or_else(|diagnostics| Marking::of_failure(&diagnostics))
}

/// A thread cannot be killed, but it can give up the processor.
fn rest_if_abandoned() {
    while ABANDONED.with(|own| own.get().is_some_and(|flag| flag.load(Ordering::Relaxed))) {
        std::thread::park();
    }
}
