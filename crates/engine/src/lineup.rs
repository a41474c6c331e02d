//! The searches behind the list of `explain`. A [`Merger`] gives their models places.
//!
//! The completion may have far more models than answer sets. So once a model is no answer set, or
//! at once if there are costs, answer sets get a search of their own, as in `solve`. Only the
//! search for the completion's first models is without a budget.

use crate::finder::{Finder, proceed};
use crate::summary::summary;
use fages_explain::{Verdict, verdict};
use fages_ground::AtomSet;
use fages_lineup::{Coverage, Merger, Order, Standing};
use fages_load::Loaded;
use fages_report::wording::Tally;
use fages_report::{Goal, Grounding, SatSolver};
use fages_solve::{Found, Settings};
use fages_syntax::Diagnostic;
use std::ops::ControlFlow;

/// The solver's steps for the first answer set, or for the optimum, which take some seconds.
const FIRST_STEPS: u64 = 60_000_000;
/// The least steps for each further one, and to learn whether a full list is complete.
const STEPS_EACH: u64 = 150_000;

/// The settings for work under a budget, which varisat would ignore.
pub(super) fn stoppable(loaded: &Loaded) -> Settings {
    let Settings { solver, .. } = loaded.settings;
    let solver = if solver == SatSolver::Varisat { SatSolver::Auto } else { solver };
    Settings { solver, ..loaded.settings }
}

/// What a [`Lineup`] hands over.
pub(super) enum Entry<'a> {
    Model(&'a AtomSet, &'a Verdict),
    /// Sent before the models that it counts, so that the optimal ones can be marked.
    Tally(&'a Tally),
}

type Sink<'a> = dyn FnMut(Entry<'_>) -> ControlFlow<()> + 'a;

pub(super) struct Lineup<'a> {
    loaded: &'a Loaded,
    sink: &'a mut Sink<'a>,
    /// The length of the list.
    places: usize,
    merger: Merger<AtomSet, AtomSet>,
    /// A model that the program is not tight on, and one that is no answer set.
    pub not_tight: Option<AtomSet>,
    pub impostor: Option<AtomSet>,
    /// The steps of the longest search, by which later work is bounded.
    pub spent: u64,
    /// The sink has broken.
    pub stopped: bool,
}

impl<'a> Lineup<'a> {
    pub fn new(loaded: &'a Loaded, places: usize, sink: &'a mut Sink<'a>) -> Self {
        Self {
            loaded,
            sink,
            places,
            merger: Merger::new(&summary(loaded), Order::AnswerSetsFirst, places),
            not_tight: None,
            impostor: None,
            spent: 0,
            stopped: false,
        }
    }

    pub fn tally(&self) -> Tally {
        self.merger.tally()
    }

    /// Whether the list will hold every model.
    pub fn is_exhausted(&self) -> bool {
        self.tally().models.is_some_and(|models| models.all && models.found <= self.places)
    }

    /// Does the searches, and hands over each model whose place is certain.
    pub fn search(&mut self) -> Result<(), Diagnostic> {
        let has_costs = self.loaded.program.has_costs();
        let mut models = Finder::new(self.loaded, Goal::Models)?;
        if models.has_all() && models.ready() <= self.places {
            return self.list_as_they_come(&mut models);
        }
        let (places, mut seen) = (self.places, 0);
        let mut exhausted = !has_costs
            && self.take(&mut models, &mut |this| {
                seen += 1;
                seen < places && this.impostor.is_none()
            })?;
        if !exhausted && !self.stopped && (has_costs || self.impostor.is_some()) {
            self.search_answer_sets()?;
        }
        if !exhausted && !self.stopped && seen < places {
            exhausted = self.take(&mut models, &mut |_| {
                seen += 1;
                seen < places
            })?;
        }
        let can_stop = self.loaded.settings.solver != SatSolver::Varisat;
        if !exhausted && !self.stopped && can_stop && self.merger.known() <= places {
            models.allow(STEPS_EACH + models.spent() / 4);
            exhausted = self.take(&mut models, &mut |this| this.merger.known() <= places)?;
        }
        self.spent = self.spent.max(models.spent());
        if exhausted {
            self.merger.prove(Coverage::Models);
        }
        self.send_tally();
        Ok(())
    }

    /// Hands over the rest. `witness` is a model that is no answer set, if none has come up.
    pub fn finish(&mut self, witness: Option<&AtomSet>) -> Result<(), Diagnostic> {
        if let Some(x) = witness {
            self.add(x)?;
        }
        for x in self.merger.fill() {
            self.list(&x, &self.judge(&x)?);
        }
        self.send_tally();
        Ok(())
    }

    /// The few models of a small program keep their fixed order.
    fn list_as_they_come(&mut self, models: &mut Finder) -> Result<(), Diagnostic> {
        let mut all = Vec::new();
        models.run(&mut |found| {
            all.extend(if let Found::Model(x) = found { Some(x.clone()) } else { None });
            ControlFlow::Continue(())
        })?;

        self.merger = Merger::new(&summary(self.loaded), Order::AsFound, self.places);
        let mut placed = Vec::new();
        for x in all {
            let verdict = self.judge(&x)?;
            placed.extend(self.merge(&x, &verdict).map(|x| (x, verdict)));
        }
        self.merger.prove(Coverage::Models);
        self.send_tally();
        for (x, verdict) in &placed {
            self.list(x, verdict);
        }
        Ok(())
    }

    fn search_answer_sets(&mut self) -> Result<(), Diagnostic> {
        let (loaded, places) = (self.loaded, self.places);
        let simplified = (loaded.options.grounding != Grounding::BottomUp)
            .then(|| loaded.reground(Grounding::BottomUp, loaded.settings.limits))
            .flatten();
        let searched = simplified.as_ref().unwrap_or(loaded);
        let mut finder = Finder::with(searched, Goal::AnswerSets, &stoppable(loaded))?;
        finder.renumber(&searched.program, &loaded.program);

        let (mut best, mut proved) = (None, false);
        finder.allow(FIRST_STEPS);
        let mut exhausted = finder.run(&mut |found| {
            if let Found::Model(x) | Found::Improved(x) = found {
                (best, proved) = (Some(x.clone()), matches!(found, Found::Model(_)));
            }
            proceed(!proved)
        })?;
        self.spent = finder.spent();
        if let Some(best) = &best {
            if loaded.program.has_costs() && proved {
                self.merger.prove_optimum(loaded.program.costs(best));
            }
            self.add(best)?;
        }
        if proved && !exhausted && !self.stopped {
            let more = places as u64 * (STEPS_EACH + self.spent / 16);
            finder.allow(more.min(FIRST_STEPS));
            exhausted =
                self.take(&mut finder, &mut |this| this.tally().wanted().found <= places)?;
        }
        if exhausted {
            self.merger.prove(Coverage::AnswerSets);
        }
        self.send_tally();
        Ok(())
    }

    /// Adds what `finder` finds while `go_on` holds. Returns whether nothing is left.
    fn take(
        &mut self,
        finder: &mut Finder,
        go_on: &mut dyn FnMut(&Self) -> bool,
    ) -> Result<bool, Diagnostic> {
        let mut outcome = Ok(());
        let exhausted = finder.run(&mut |found| {
            let Found::Model(x) = found else { return ControlFlow::Continue(()) };
            outcome = self.add(x);
            proceed(outcome.is_ok() && go_on(self) && !self.stopped)
        })?;
        outcome.map(|()| exhausted)
    }

    fn add(&mut self, x: &AtomSet) -> Result<(), Diagnostic> {
        if self.merger.knows(x) {
            return Ok(());
        }
        let verdict = self.judge(x)?;
        if let Some(x) = self.merge(x, &verdict) {
            self.send_tally();
            self.list(&x, &verdict);
        }
        Ok(())
    }

    fn judge(&self, x: &AtomSet) -> Result<Verdict, Diagnostic> {
        verdict(&self.loaded.program, x, &self.loaded.settings)
    }

    /// The model comes back if it takes the next place.
    fn merge(&mut self, x: &AtomSet, verdict: &Verdict) -> Option<AtomSet> {
        if verdict.tightness().is_err() {
            self.not_tight.get_or_insert_with(|| x.clone());
        }
        if !verdict.is_answer_set() {
            self.impostor.get_or_insert_with(|| x.clone());
            return self.merger.add(x.clone(), x.clone(), Standing::Rejected);
        }
        let costs = self.loaded.program.costs(x);
        self.merger.add(x.clone(), x.clone(), Standing::AnswerSet(&costs))
    }

    fn list(&mut self, x: &AtomSet, verdict: &Verdict) {
        self.stopped = self.stopped || (self.sink)(Entry::Model(x, verdict)).is_break();
    }

    fn send_tally(&mut self) {
        self.stopped = self.stopped || (self.sink)(Entry::Tally(&self.merger.tally())).is_break();
    }
}
