//! Tells the page how far a run has got, no more often than it can draw that.

use crate::finder::Finder;
use fages_load::{Loaded, Progress};
use fages_report::{Decisions, Diagnostic, Event, Input, Stage};
use fages_solve::Effort;
use std::rc::Rc;

/// The least time between two events of a kind that can come in floods, in milliseconds.
pub(super) const PAUSE: f64 = 60.0;
/// The same for the counts of a search, which are to be read while they change.
const SEARCH_PAUSE: f64 = 400.0;

/// Milliseconds since any fixed moment.
pub(super) type Clock = fn() -> f64;

pub(super) type Emit<'a> = dyn FnMut(Event) + 'a;

/// Takes the events that come from inside the solver, which keeps it from one request to the next.
pub(super) type Watcher = Rc<dyn Fn(Event)>;

/// Reads and grounds `input`.
pub(super) fn load(
    input: &Input,
    now: Clock,
    emit: &mut Emit<'_>,
) -> Result<Loaded, Vec<Diagnostic>> {
    emit(Event::Progress(Stage::Parsing));
    let mut last = f64::MIN;
    Loaded::from_input_watched(input, &mut |progress| match progress {
        Progress::Rules(rules, at) if now() - last > PAUSE => {
            last = now();
            emit(Event::Progress(Stage::Grounding { rules: rules as u32, at }));
        }
        Progress::Rules(..) => {}
        // Any one may be the one that takes long.
        Progress::Horizon(step) => emit(Event::Progress(Stage::Horizon(step))),
    })
}

/// Announces that `finder` starts to search, and has `watcher` told how it goes on.
pub(super) fn search(finder: &mut Finder, now: Clock, watcher: &Watcher, emit: &mut Emit<'_>) {
    emit(Event::Progress(Stage::Search(None)));
    let watcher = watcher.clone();
    let mut last = now();
    finder.watch(move |effort| {
        if now() - last > SEARCH_PAUSE {
            last = now();
            watcher(Event::Progress(Stage::Search(Some(decisions(effort)))));
        }
    });
}

pub(super) fn decisions(effort: Effort) -> Decisions {
    Decisions { choices: effort.choices, conflicts: effort.conflicts }
}
