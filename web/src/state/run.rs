//! The course of a run: how it starts, goes on, takes in its workers' events, and ends.

use super::choice::MODELS_WANTED;
use super::reducer::Order;
use super::{FIRST_MODELS, Focus, Pick, Results, State, Status};
use fages_lineup::Side;
use fages_report::{Diagnostic, Event, Goal, Limit};
use std::rc::Rc;

/// The codes of the messages that limit only the completion's other models.
const ABOUT_THE_COMPLETION: [&str; 2] = ["stand-in", "models-may-be-missing"];

impl State {
    pub(super) fn restart(&mut self) {
        let wanted = self.document.choices.get(MODELS_WANTED).max(FIRST_MODELS);
        self.start([0; 2], wanted, [true, self.goal == Goal::Models]);
        self.restarted = true;
        self.diagnostics_outdated = true;
    }

    fn start(&mut self, skip: [u32; 2], wanted: u32, searching: [bool; 2]) {
        self.order = Order { id: self.order.id + 1, skip, wanted, debounce: false };
        self.status = Status::Running;
        self.progress = None;
        self.searching = searching;
    }

    pub(super) fn stop(&mut self) {
        self.status = Status::Stopped;
        self.searching = [false; 2];
        self.order.id += 1;
        self.drop_outdated_diagnostics();
        self.give_up_named();
        self.pin();
    }

    pub(super) fn drop_outdated_diagnostics(&mut self) {
        if std::mem::take(&mut self.diagnostics_outdated) {
            self.diagnostics = Rc::default();
        }
    }

    fn has_error(&self) -> bool {
        self.diagnostics.iter().any(|problem| problem.severity == fages_report::Severity::Error)
    }

    pub(super) fn more(&mut self, models: u32) {
        self.unpin();
        let Some(results) = self.results.clone().filter(|it| it.is_ground && !self.restarted)
        else {
            return self.restart();
        };
        let listed = results.listed().len() as u32;
        let wanted = if models == 0 { u32::MAX } else { listed - listed % FIRST_MODELS + models };
        let beyond_usual = if wanted > FIRST_MODELS { wanted } else { 0 };
        Rc::make_mut(&mut self.document).choices.set(MODELS_WANTED, beyond_usual);

        let sides = [Side::Answers, Side::Models];
        let skip = sides.map(|side| results.searches.sent(side) as u32);
        let needed =
            sides.map(|side| results.searches.needs(side) && skip[side as usize] <= wanted);
        self.start(skip, wanted, needed);
        self.diagnostics_outdated = self.has_error();
        self.settle();
    }

    pub(super) fn record(&mut self, side: Side, event: Event) {
        if !self.searching[side as usize] {
            return;
        }
        self.searching[side as usize] = !event.is_last();
        match event {
            Event::Progress(_)
                if side == Side::Models && self.searching[Side::Answers as usize] => {}
            Event::Progress(stage) => self.progress = Some(stage),
            Event::Diagnostics(_) if self.has_error() => {}
            Event::Diagnostics(all) => self.take_diagnostics(all),
            Event::Failed(all) => {
                self.take_diagnostics(all);
                // Both ground the same text. Once that has worked, the other may yet succeed.
                if self.restarted || self.results.as_ref().is_some_and(|it| !it.is_ground) {
                    self.searching = [false; 2];
                }
            }
            event => {
                if std::mem::take(&mut self.restarted) {
                    self.replace_results();
                }
                if let Some(results) = &mut self.results {
                    Rc::make_mut(results).record(side, event);
                }
            }
        }
    }

    fn take_diagnostics(&mut self, all: Vec<Diagnostic>) {
        let is_note = |message: &Diagnostic| ABOUT_THE_COMPLETION.contains(&message.code.as_str());
        let (notes, others): (Vec<_>, Vec<_>) = all.into_iter().partition(is_note);
        self.notes = notes.into();
        self.diagnostics = others.into();
    }

    /// Atom and rule numbers of the old ground program mean nothing in the new one.
    fn replace_results(&mut self) {
        let mut new = Results::new(self.input.clone(), self.goal);
        new.cost_before = self.results.as_ref().and_then(|old| old.cost.or(old.cost_before));
        if self.results.replace(Rc::new(new)).is_some() {
            self.guest = None;
        }
        self.focus = self.focus.take().filter(|focus| matches!(focus, Focus::Source(_)));
    }

    /// Lists what has come, ends a search that can add nothing, and ends the run with the last.
    pub(super) fn settle(&mut self) {
        if let Some(results) = self.results.as_mut().filter(|_| !self.restarted).map(Rc::make_mut) {
            results.arrange(self.order.wanted);
            if results.is_ground {
                results.notes = self.notes.clone();
            }
            for side in [Side::Answers, Side::Models] {
                self.searching[side as usize] &= results.searches.needs(side);
            }
            self.hold_named();
        }
        if self.searching == [false; 2] {
            self.finish();
        }
    }

    fn finish(&mut self) {
        match self.pick {
            _ if self.has_error() => self.status = Status::Error,
            Pick::Recalling => return,
            Pick::Seeking if let Some(listed) = self.full_list() => return self.more(listed),
            _ => self.status = Status::Done,
        }
        self.give_up_named();
    }

    /// The length of the list, if a longer one can be had.
    fn full_list(&self) -> Option<u32> {
        let results = self.results.as_ref().filter(|results| !results.exhausted)?;
        let listed = results.listed().len() as u32;
        let has_room = u64::from(listed) < self.input.limits.get(Limit::DisplayedModels);
        (has_room && listed >= self.order.wanted).then_some(listed)
    }
}
