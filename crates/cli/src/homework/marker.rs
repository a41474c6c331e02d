//! Marks on a thread of its own, so that a hand-in which outlasts the clock is left behind.

use crate::watch::{STACK, complain};
use fages_engine::{self as engine, Loaded};
use fages_gradebook::{Gradebook, Place};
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

pub struct Marker {
    /// How long one answer may take; zero is for ever.
    patience: Duration,
    for_json: bool,
    thread: Option<Thread>,
    /// Whether the teacher has been told of any doubt about the key.
    has_warned: bool,
}

struct Thread {
    questions: Sender<(Input, Attempt)>,
    markings: Receiver<Marking>,
    abandoned: Arc<AtomicBool>,
}

impl Marker {
    pub fn new(patience: Duration, for_json: bool) -> Self {
        pulse::listen(rest_if_abandoned);
        Self { patience, for_json, thread: None, has_warned: false }
    }

    /// Gives the cell its mark, if it waits for one.
    pub fn mark(&mut self, book: &mut Gradebook, place: Place) -> io::Result<()> {
        let Some(question) = book.question(place) else { return Ok(()) };
        let thread = match self.thread.take() {
            Some(thread) => thread,
            None => self.start(book)?,
        };

        let outcome = self.ask(&thread, question, self.patience);
        thread.abandoned.store(outcome.is_err(), Ordering::Relaxed);
        self.thread = outcome.is_ok().then_some(thread);
        let marking = outcome.unwrap_or_else(|error| match error {
            RecvTimeoutError::Timeout => Marking::out_of_time(),
            RecvTimeoutError::Disconnected => {
                Marking::new(Grade::Undecided, "The work was cut short by a fault in Fages.")
            }
        });
        book.record(place, marking);
        Ok(())
    }

    fn start(&mut self, book: &Gradebook) -> io::Result<Thread> {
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

        for problem in 0..book.key().problems().len() {
            if let Some(trial) = book.trial(problem)
                && let Ok(marking) = self.ask(&thread, trial, Duration::ZERO)
                && let Some(doubt) = book.doubt(problem, &marking).filter(|_| !self.has_warned)
            {
                complain(&format!("warning[exercise]: {doubt}\n"));
            }
        }
        self.has_warned = true;
        Ok(thread)
    }

    fn ask(
        &self,
        thread: &Thread,
        (input, question): (Input, Attempt),
        patience: Duration,
    ) -> Result<Marking, RecvTimeoutError> {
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
