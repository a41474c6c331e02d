//! What the two searches of a run have found so far.

use fages_report::wording::{Count, Least, Tally};
use fages_report::{Event, Goal, Input, Line, Model, Sighting, Summary, VerdictKind};
use std::rc::Rc;

/// How many models a run lists before it asks whether more are wanted.
pub const FIRST_MODELS: u32 = 20;

/// The two searches of a run, which go side by side.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    /// For the answer sets, the optimal ones, or their consequences.
    Answers,
    /// For the completion's models, if the goal is those.
    Models,
}

#[derive(Clone, Default)]
pub(super) struct Search {
    pub found: Vec<Rc<Model>>,
    pub exhausted: bool,
}

#[derive(Clone, Default)]
pub struct Results {
    pub input: Rc<Input>,
    pub goal: Goal,
    /// False while there are only early answer sets. The summary is then empty.
    pub is_ground: bool,
    pub summary: Summary,
    /// By [`Side`].
    pub(super) searches: [Search; 2],
    /// Answer sets whose atom numbers and reason have yet to come.
    pub(super) early: Vec<Rc<Model>>,
    /// Answer sets found on the way to the optimum, each better than the one before.
    pub improving: Vec<Rc<Model>>,
    /// A model that is not an answer set, found by asking for one.
    pub(super) witness: Option<Rc<Model>>,
    pub(super) optimum: Option<Vec<i64>>,
    pub consequences: Option<Line>,
    /// The models on display.
    pub models: Vec<Rc<Model>>,
    pub tally: Tally,
    /// It is proved that there is nothing more to list.
    pub exhausted: bool,
}

/// Whether the model is known only as an answer set, and nothing can be asked about it yet.
pub fn is_early(model: &Model) -> bool {
    model.reason.is_empty()
}

fn early(Sighting { key, shown, facts, costs }: Sighting) -> Rc<Model> {
    let (atoms, reason, verdict) = (Vec::new(), String::new(), VerdictKind::Tight);
    let (packed, look, disjoint_from_pos) = Default::default();
    Rc::new(Model {
        atoms,
        key,
        packed,
        look,
        verdict,
        reason,
        shown,
        facts,
        costs,
        disjoint_from_pos,
    })
}

impl Results {
    pub(super) fn new(input: Rc<Input>, goal: Goal) -> Self {
        Self { input, goal, ..Self::default() }
    }

    pub(super) fn record(&mut self, side: Side, event: Event) {
        let search = &mut self.searches[side as usize];
        match event {
            Event::Ground(summary) => (self.summary, self.is_ground) = (summary, true),
            Event::Early(sightings) => self.early.extend(sightings.into_iter().map(early)),
            Event::Models(models) => search.found.extend(models.into_iter().map(Rc::new)),
            // A search that was stopped starts again from above.
            Event::Improved(model)
                if self.improving.last().is_none_or(|it| model.costs < it.costs) =>
            {
                self.improving.push(Rc::new(model));
            }
            Event::Optimum(costs) => self.optimum = Some(costs),
            Event::Consequences(line) => self.consequences = Some(line),
            Event::Finished { exhausted, .. } => {
                search.exhausted = exhausted;
                self.early.retain(|_| side == Side::Models);
            }
            _ => {}
        }
    }

    /// By the theorem the models are the answer sets, so one search finds both.
    fn is_one_search(&self) -> bool {
        self.summary.tight && !self.summary.has_costs && !self.summary.models_may_be_missing
    }

    pub(super) fn has_all_models(&self) -> bool {
        let [answers, models] = &self.searches;
        let all = models.exhausted || (self.is_one_search() && answers.exhausted);
        all && self.goal == Goal::Models && !self.summary.models_may_be_missing
    }

    /// Whether this side's search could still tell anything new.
    pub(super) fn needs(&self, side: Side) -> bool {
        let [answers, models] = &self.searches;
        match side {
            Side::Answers => !answers.exhausted && !models.exhausted,
            Side::Models => self.goal == Goal::Models && !models.exhausted && !self.is_one_search(),
        }
    }

    /// Every model that has come with its reason, listed or not, and maybe twice.
    pub(super) fn known(&self) -> impl Iterator<Item = &Rc<Model>> {
        let [answers, models] = &self.searches;
        answers.found.iter().chain(self.improving.last()).chain(&models.found).chain(&self.witness)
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
        let all_good = || self.known().all(|model| model.verdict.is_answer_set());
        self.needs(Side::Models) && self.is_ground && !self.summary.tight && all_good()
    }
}
