//! Which models `explain` lists, and in what order.
//!
//! The completion may have far more models than answer sets. So once a model is no answer set, or
//! at once if there are costs, answer sets get a search of their own, as in `solve`. They lead the
//! list, and its last places are kept for models that are not answer sets. Only the search for
//! the completion's first models is without a budget.

use crate::finder::{Finder, proceed};
use fages_explain::{Verdict, verdict};
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::wording::{Count, Least, Tally};
use fages_report::{Goal, Grounding, SatSolver};
use fages_solve::{Found, Settings};
use fages_syntax::Diagnostic;
use rustc_hash::FxHashSet;
use std::ops::ControlFlow;

/// The solver's steps for the first answer set, or for the optimum, which take some seconds.
const FIRST_STEPS: u64 = 60_000_000;
/// The least steps for each further one, and to learn whether a full list is complete.
const STEPS_EACH: u64 = 150_000;
/// The most places that are kept for models that are not answer sets.
const KEPT_PLACES: usize = 5;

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
    /// The length of the list, and how much of it has been handed over.
    places: usize,
    listed: usize,
    known: FxHashSet<AtomSet>,
    /// Answer sets that wait for a place, and then other models that do.
    waiting: [Vec<AtomSet>; 2],
    tally: Tally,
    /// How many answer sets have the least costs so far.
    ties: usize,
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
        let tally = Tally {
            models: Some(Count::default()),
            classical_negation: crate::session::has_classical_negation(loaded),
            models_may_be_missing: loaded.models_may_be_missing(),
            ..Tally::default()
        };
        Self {
            loaded,
            sink,
            places,
            listed: 0,
            known: FxHashSet::default(),
            waiting: Default::default(),
            tally,
            ties: 0,
            not_tight: None,
            impostor: None,
            spent: 0,
            stopped: false,
        }
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// Whether the list will hold every model.
    pub fn is_exhausted(&self) -> bool {
        self.tally.models.is_some_and(|models| models.all && models.found <= self.places)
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
        if !exhausted && !self.stopped && can_stop && self.known.len() <= places {
            models.allow(STEPS_EACH + models.spent() / 4);
            exhausted = self.take(&mut models, &mut |this| this.known.len() <= places)?;
        }
        self.spent = self.spent.max(models.spent());
        if exhausted {
            self.count_all();
        }
        self.send_tally();
        Ok(())
    }

    /// Hands over the rest. `witness` is a model that is no answer set, if none has come up.
    pub fn finish(&mut self, witness: Option<&AtomSet>) -> Result<(), Diagnostic> {
        if let Some(x) = witness {
            self.add(x)?;
        }
        let [answer_sets, others] = std::mem::take(&mut self.waiting);
        let free = (self.places - self.listed).saturating_sub(others.len().min(self.kept_places()));
        for x in answer_sets.iter().take(free).chain(&others) {
            if self.listed < self.places {
                self.list(x, &self.judge(x)?);
            }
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
        let verdicts = all.iter().map(|x| self.judge(x)).collect::<Result<Vec<_>, _>>()?;
        all.iter().zip(&verdicts).for_each(|(x, verdict)| self.count(x, verdict));
        self.count_all();
        self.send_tally();
        all.iter().zip(&verdicts).for_each(|(x, verdict)| self.list(x, verdict));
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
                self.tally.least = Least::Proved(loaded.program.costs(best), Count::default());
            }
            self.add(best)?;
        }
        if proved && !exhausted && !self.stopped {
            let more = places as u64 * (STEPS_EACH + self.spent / 16);
            finder.allow(more.min(FIRST_STEPS));
            exhausted = self.take(&mut finder, &mut |this| this.tally.wanted().found <= places)?;
        }
        match &mut self.tally.least {
            Least::Proved(_, optimal) => optimal.all = exhausted,
            _ => self.tally.answer_sets.all = exhausted,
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
        if self.known.contains(x) {
            return Ok(());
        }
        let verdict = self.judge(x)?;
        self.count(x, &verdict);
        let is_placed = match verdict.is_answer_set() {
            true => self.listed + self.kept_places() < self.places,
            false => {
                let is_next = self.tally.answer_sets.all && self.waiting[0].is_empty();
                is_next && self.listed < self.places
            }
        };
        if !is_placed {
            self.waiting[usize::from(!verdict.is_answer_set())].push(x.clone());
            return Ok(());
        }
        self.send_tally();
        self.list(x, &verdict);
        Ok(())
    }

    fn kept_places(&self) -> usize {
        match self.loaded.is_tight() {
            true => 0,
            false => self.places.div_ceil(4).min(KEPT_PLACES).min(self.places - 1),
        }
    }

    fn judge(&self, x: &AtomSet) -> Result<Verdict, Diagnostic> {
        verdict(&self.loaded.program, x, &self.loaded.settings)
    }

    fn count(&mut self, x: &AtomSet, verdict: &Verdict) {
        self.known.insert(x.clone());
        self.tally.models = Some(Count { found: self.known.len(), all: false });
        if verdict.tightness().is_err() {
            self.not_tight.get_or_insert_with(|| x.clone());
        }
        if !verdict.is_answer_set() {
            self.impostor.get_or_insert_with(|| x.clone());
            return;
        }
        self.tally.answer_sets.found += 1;
        let costs = self.loaded.program.costs(x);
        match &mut self.tally.least {
            _ if costs.is_empty() => {}
            Least::Proved(least, optimal) => optimal.found += usize::from(costs == *least),
            Least::SoFar(best) if costs > *best => {}
            Least::SoFar(best) if costs == *best => self.ties += 1,
            least => (*least, self.ties) = (Least::SoFar(costs), 1),
        }
    }

    /// Every model is known, which settles the answer sets and the optimum too.
    fn count_all(&mut self) {
        self.tally.models = Some(Count { found: self.known.len(), all: true });
        self.tally.answer_sets.all = true;
        self.tally.least = match std::mem::take(&mut self.tally.least) {
            Least::Unknown => Least::Unknown,
            Least::SoFar(best) => Least::Proved(best, Count { found: self.ties, all: true }),
            Least::Proved(least, optimal) => Least::Proved(least, Count { all: true, ..optimal }),
        };
    }

    fn list(&mut self, x: &AtomSet, verdict: &Verdict) {
        self.listed += 1;
        self.stopped = self.stopped || (self.sink)(Entry::Model(x, verdict)).is_break();
    }

    fn send_tally(&mut self) {
        self.stopped = self.stopped || (self.sink)(Entry::Tally(&self.tally)).is_break();
    }
}
