//! Keeps the workers of the run's two searches on the newest order, and on no other.

use super::{Action, App, Dispatch};
use crate::worker::{self, Lane};
use fages_lineup::Side;
use fages_report::{Event, Goal, RecallQuery, Request};
use gloo_timers::callback::Timeout;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use yew::prelude::*;

const DEBOUNCE_MS: u32 = 180;
/// Events are drawn in batches, so a quick run appears whole and a long one leaves the page free.
const BATCH_MS: u32 = 100;

struct Batch {
    order: u32,
    dispatch: Dispatch,
    events: RefCell<Vec<(Side, Event)>>,
    /// The searches under way.
    searches: Cell<u8>,
    timer: Cell<Option<Timeout>>,
}

impl Batch {
    fn add(self: &Rc<Self>, side: Side, event: Event) {
        let first = self.events.borrow().is_empty();
        self.searches.set(self.searches.get().saturating_sub(event.is_last().into()));
        let settles = match event {
            Event::Finished { exhausted: true, .. } if side == Side::Models => true,
            Event::Failed(_) => true,
            _ => self.searches.get() == 0,
        };
        self.events.borrow_mut().push((side, event));
        if settles {
            self.timer.take();
            self.flush();
        } else if first {
            let this = Rc::downgrade(self);
            let flush = move || this.upgrade().iter().for_each(|batch| batch.flush());
            self.timer.set(Some(Timeout::new(BATCH_MS, flush)));
        }
    }

    fn flush(&self) {
        self.dispatch.send(Action::Events(self.order, self.events.take()));
    }
}

#[hook]
pub fn use_runner(app: &App) {
    let batch = use_memo(app.order.id, |&order| Batch {
        order,
        dispatch: app.dispatch.clone(),
        events: RefCell::default(),
        searches: Cell::default(),
        timer: Cell::default(),
    });
    use_search(app, Side::Answers, batch.clone());
    use_search(app, Side::Models, batch);
    use_recall(app);
    use_effect_with(app.order.id, |_| worker::sweep);
}

/// Has the engine make the model that came with the document, beside the searches.
#[hook]
fn use_recall(app: &App) {
    let dispatch = app.dispatch.clone();
    use_effect_with((app.input.clone(), app.to_recall()), move |(input, wanted)| {
        let job = wanted.clone().map(|named| {
            worker::ask(input, None, RecallQuery(named), move |answer| {
                let model = answer.ok().and_then(Option::clone);
                dispatch.send(Action::Recalled(model.map(Rc::new)));
            })
        });
        move || drop(job)
    });
}

#[hook]
fn use_search(app: &App, side: Side, batch: Rc<Batch>) {
    let app = app.clone();
    use_effect_with((app.order, app.searching[side as usize]), move |&(order, is_due)| {
        let job = Rc::new(Cell::new(None));
        let slot = job.clone();
        let due = is_due.then(|| {
            Timeout::new(if order.debounce { DEBOUNCE_MS } else { 0 }, move || {
                let (lane, goal) = match (side, app.goal) {
                    (Side::Answers, Goal::Models) => (Lane::Answers, Goal::AnswerSets),
                    (Side::Answers, goal) => (Lane::Answers, goal),
                    (Side::Models, _) => (Lane::Models, Goal::Models),
                };
                let skip = order.skip[side as usize];
                // One more than is listed tells whether there are more.
                let models =
                    order.wanted.checked_add(1).map_or(0, |end| end.saturating_sub(skip).max(1));
                let request = Request::Run { input: (*app.input).clone(), goal, skip, models };
                batch.searches.set(batch.searches.get() + 1);
                let on_event = Rc::new(move |event| batch.add(side, event));
                slot.set(Some(worker::submit(lane, &request, on_event)));
            })
        });
        move || drop((due, job))
    });
}
