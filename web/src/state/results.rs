//! What a run has found so far. `fages_lineup` makes the list of it.

use fages_lineup::{Lineup, Searches, Side};
use fages_report::wording::{Count, Least};
use fages_report::{Diagnostic, Event, Goal, Grounding, Input, Limit, Line, Model, Summary, Work};
use std::rc::Rc;

/// The size of a run's ground program, and what its search took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub grounding: Grounding,
    pub rules: u32,
    pub atoms: u32,
    pub work: Work,
}

#[derive(Clone, Default)]
pub struct Results {
    pub input: Rc<Input>,
    pub goal: Goal,
    /// False while answer sets are only sighted. The summary is then empty.
    pub is_ground: bool,
    pub summary: Summary,
    pub consequences: Option<Line>,
    /// The messages that are about the completion, and say nothing against the program.
    pub notes: Rc<[Diagnostic]>,
    /// With the search for answer sets, unless the other has settled everything first.
    pub cost: Option<Cost>,
    /// That of the last run before this one that came to an end.
    pub cost_before: Option<Cost>,
    pub(super) searches: Searches,
    lineup: Lineup,
}

impl std::ops::Deref for Results {
    type Target = Lineup;

    fn deref(&self) -> &Lineup {
        &self.lineup
    }
}

impl Results {
    pub(super) fn new(input: Rc<Input>, goal: Goal) -> Self {
        Self { input, goal, searches: Searches::new(goal), ..Self::default() }
    }

    pub(super) fn record(&mut self, side: Side, event: Event) {
        if let Event::Ground(summary) = &event {
            self.summary = summary.clone();
            self.is_ground = true;
        }
        match event {
            Event::Consequences(line) => self.consequences = Some(line),
            Event::Work(_) if side == Side::Models && self.has_cost_of_answers() => {}
            Event::Work(work) => {
                let Summary { grounding, rules, atoms, .. } = self.summary;
                self.cost = Some(Cost { grounding, rules, atoms, work });
            }
            event => self.searches.record(side, event),
        }
    }

    fn has_cost_of_answers(&self) -> bool {
        self.cost.is_some_and(|cost| cost.work.goal != Goal::Models)
    }

    /// Lists what has come: at most `wanted` models, unless all are known.
    pub(super) fn arrange(&mut self, wanted: u32) {
        let most = self.input.limits.get(Limit::DisplayedModels).min(wanted.into());
        self.lineup = self.searches.lineup(most as usize);
    }

    /// Whether they are for the modelling view, which has no models but answer sets.
    pub fn is_modelling(&self) -> bool {
        self.goal != Goal::Models
    }

    pub fn listed(&self) -> &[Rc<Model>] {
        &self.models
    }

    /// The least costs of an answer set, once they are proved to be.
    pub fn optimum(&self) -> Option<&[i64]> {
        if let Least::Proved(least, _) = &self.tally.least { Some(least) } else { None }
    }

    pub fn proves_no_answer_set(&self) -> bool {
        self.tally.answer_sets == Count { found: 0, all: true } && self.consequences.is_none()
    }

    /// Whether the models that were not looked at may hold the only ones that are not answer sets.
    pub fn lacks_counterexample(&self) -> bool {
        self.is_ground && self.searches.lacks_counterexample()
    }
}
