//! The solver's search, with the models of a small program put in a fixed order.
//!
//! A solver's order is arbitrary. Where the search costs nothing, the first models are found ahead
//! and come by size and then alphabetically, as one would list them on a board.

use fages_ground::{Atom, AtomSet, Program};
use fages_lineup::FIRST_MODELS;
use fages_load::Loaded;
use fages_report::{Goal, SatSolver};
use fages_solve::{Costs, Effort, Found, Outcome, Scope, Search, Settings, Target};
use fages_syntax::Diagnostic;
use std::ops::ControlFlow;
use std::rc::Rc;

const SMALL_ATOMS: usize = 64;
const AHEAD: usize = 64;
/// The steps that looking ahead may take. Few atoms can still make a hard search.
const AHEAD_STEPS: u64 = 16_000;
/// How many results [`Finder::scout`] looks for, and the least steps that it takes after the first.
const SCOUTED: usize = 21;
const SCOUTING_STEPS: u64 = 500_000;

pub(super) struct Finder {
    search: Search,
    /// The best answer set so far, if it was found ahead.
    improved: Option<AtomSet>,
    /// The next model is the last.
    ahead: Vec<AtomSet>,
    exhausted: bool,
    /// The program that results are wanted in, with its number for each atom of the one searched.
    target: Option<(Rc<Program>, Vec<Option<Atom>>)>,
}

impl Finder {
    pub fn new(loaded: &Loaded, goal: Goal) -> Result<Self, Diagnostic> {
        Self::with(loaded, goal, &loaded.settings)
    }

    /// With other settings than those that `loaded` came with.
    pub fn with(loaded: &Loaded, goal: Goal, settings: &Settings) -> Result<Self, Diagnostic> {
        Self::within(loaded, goal, Scope::default(), settings)
    }

    /// The projection of `scope` is replaced by the program's own.
    pub fn within(
        loaded: &Loaded,
        goal: Goal,
        mut scope: Scope,
        settings: &Settings,
    ) -> Result<Self, Diagnostic> {
        if goal == Goal::AnswerSets {
            scope.projection = loaded.projection()?;
        }
        let optimal =
            goal == Goal::AnswerSets && scope.costs == Costs::Least && loaded.program.has_costs();
        let target = match goal {
            Goal::Models => Target::Models,
            Goal::AnswerSets if optimal => Target::Optimal,
            Goal::AnswerSets => Target::AnswerSets,
            Goal::Brave => Target::Brave,
            Goal::Cautious => Target::Cautious,
        };
        let search = Search::within(loaded.program.clone(), target, &scope, settings)?;
        let mut finder =
            Self { search, improved: None, ahead: Vec::new(), exhausted: false, target: None };
        let lists = matches!(goal, Goal::Models | Goal::AnswerSets) && !optimal;
        if lists && settings.heuristic.is_neutral() && loaded.program.atom_count() <= SMALL_ATOMS {
            finder.look_ahead(&loaded.completion().sorted)?;
        }
        Ok(finder)
    }

    fn look_ahead(&mut self, sorted: &[Atom]) -> Result<(), Diagnostic> {
        // An earlier atom is a higher bit, so the complement orders sets of one size alphabetically.
        let key = |x: &AtomSet| {
            (
                x.len(),
                !sorted.iter().fold(0u64, |bits, &atom| bits << 1 | u64::from(x.contains(atom))),
            )
        };
        let ahead = &mut self.ahead;
        self.search.allow(AHEAD_STEPS);
        let outcome = self.search.run(&mut |found| {
            if let Found::Model(x) = found {
                let own = key(x);
                ahead.insert(ahead.partition_point(|other| key(other) > own), x.clone());
            }
            proceed(ahead.len() < AHEAD)
        })?;
        self.search.allow(u64::MAX);
        self.exhausted = matches!(outcome, Outcome::Exhausted);
        Ok(())
    }

    /// Finds the first result, and those that follow it at once, and shows each to `sink`. They are
    /// kept for [`Self::run`] to hand over.
    pub fn scout(&mut self, sink: &mut dyn FnMut(&AtomSet)) -> Result<(), Diagnostic> {
        if !self.ahead.is_empty() || self.exhausted {
            self.ahead.iter().rev().take(SCOUTED).for_each(sink);
            return Ok(());
        }
        let (improved, ahead) = (&mut self.improved, &mut self.ahead);
        let mut keep = |found: Found<'_>, most: usize| {
            match found {
                Found::Improved(x) => sink(improved.insert(x.clone())),
                Found::Model(x) => {
                    sink(x);
                    ahead.insert(0, x.clone());
                }
                Found::Consequences(_) => {}
            }
            proceed(ahead.len() < most)
        };
        let mut outcome = self.search.run(&mut |found| keep(found, 0))?;
        if outcome == Outcome::Paused {
            self.search.allow(SCOUTING_STEPS.max(self.search.spent() / 4));
            outcome = self.search.run(&mut |found| keep(found, SCOUTED))?;
            self.search.allow(u64::MAX);
        }
        self.exhausted = outcome == Outcome::Exhausted;
        Ok(())
    }

    /// Has the answer sets of `searched` come in the numbers of `wanted`, another grounding of it.
    pub fn renumber(&mut self, searched: &Program, wanted: &Rc<Program>) {
        self.target = Some((wanted.clone(), searched.atoms_in(wanted)));
    }

    /// Sets the steps that the search may still take. Once they are spent, [`Self::run`] pauses.
    pub fn allow(&mut self, steps: u64) {
        self.search.allow(steps);
    }

    /// The steps taken so far.
    pub fn spent(&self) -> u64 {
        self.search.spent()
    }

    /// `None` while varisat searches.
    pub fn effort(&self) -> Option<Effort> {
        self.search.effort()
    }

    /// The solver that gave the last result.
    pub fn solver(&self) -> SatSolver {
        self.search.solver()
    }

    /// See [`Search::watch`].
    pub fn watch(&mut self, watcher: impl FnMut(Effort) + 'static) {
        self.search.watch(watcher);
    }

    /// How many models can be handed over with no search.
    pub fn ready(&self) -> usize {
        self.ahead.len()
    }

    /// Whether those are all that are left.
    pub fn has_all(&self) -> bool {
        self.exhausted
    }

    /// [`Self::run`] after `handed` models, pausing wherever a page of the list ends.
    ///
    /// A pause changes the order of the models after it. With these the order is the same whether
    /// the pages are asked for one by one, at once by a link, or again of a new worker.
    pub fn run_by_pages(
        &mut self,
        mut handed: usize,
        sink: &mut dyn FnMut(Found<'_>) -> ControlFlow<()>,
    ) -> Result<bool, Diagnostic> {
        let page = FIRST_MODELS as usize;
        loop {
            let mut goes_on = false;
            let exhausted = self.run(&mut |found| {
                let is_model = matches!(found, Found::Model(_));
                sink(found)?;
                handed += usize::from(is_model);
                // One more than is listed is always asked for.
                goes_on = is_model && handed > page && handed % page == 1;
                proceed(!goes_on)
            })?;
            if exhausted || !goes_on {
                return Ok(exhausted);
            }
        }
    }

    /// Hands over results until `sink` breaks. Returns whether nothing is left.
    pub fn run(
        &mut self,
        sink: &mut dyn FnMut(Found<'_>) -> ControlFlow<()>,
    ) -> Result<bool, Diagnostic> {
        let target = &self.target;
        let renumbered = |x: &AtomSet, (program, numbers): &(Rc<Program>, Vec<Option<Atom>>)| {
            AtomSet::of(program, x.iter().filter_map(|atom| numbers[atom.index()]))
        };
        let mut sink = |found: Found<'_>| match (found, target) {
            (Found::Model(x), Some(target)) => sink(Found::Model(&renumbered(x, target))),
            (Found::Improved(x), Some(target)) => sink(Found::Improved(&renumbered(x, target))),
            _ => sink(found),
        };
        if self.improved.take().is_some_and(|best| sink(Found::Improved(&best)).is_break()) {
            return Ok(false);
        }
        while let Some(model) = self.ahead.pop() {
            if sink(Found::Model(&model)).is_break() {
                return Ok(self.exhausted && self.ahead.is_empty());
            }
        }
        if !self.exhausted {
            self.exhausted = matches!(self.search.run(&mut sink)?, Outcome::Exhausted);
        }
        Ok(self.exhausted)
    }
}

pub(super) fn proceed(condition: bool) -> ControlFlow<()> {
    if condition { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}
