//! Keeps the run's worker on the newest order, and on no other.

use super::{Action, App, Dispatch, Status};
use crate::worker::{self, Lane};
use fages_report::{Event, Request};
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
    events: RefCell<Vec<Event>>,
    timer: Cell<Option<Timeout>>,
}

impl Batch {
    fn add(self: &Rc<Self>, event: Event) {
        let (first, last) = (self.events.borrow().is_empty(), event.is_last());
        self.events.borrow_mut().push(event);
        if last {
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
    let app = app.clone();
    use_effect_with(app.order, move |&order| {
        let job = Rc::new(Cell::new(None));
        let slot = job.clone();
        let due = (app.opened > 0 && app.status == Status::Running).then(|| {
            Timeout::new(if order.debounce { DEBOUNCE_MS } else { 0 }, move || {
                let (input, goal) = ((*app.input).clone(), app.goal);
                let request = Request::Run { input, goal, skip: order.skip, models: order.models };
                let batch = Rc::new(Batch {
                    order: order.id,
                    dispatch: app.dispatch.clone(),
                    events: RefCell::default(),
                    timer: Cell::default(),
                });
                let on_event = Rc::new(move |event| batch.add(event));
                slot.set(Some(worker::submit(Lane::Run, &request, on_event)));
            })
        });
        move || {
            drop((due, job));
            worker::sweep();
        }
    });
}
