//! What a run has found so far.

use fages_report::{Event, Goal, Input, Line, Model, Summary};
use std::rc::Rc;

#[derive(Clone)]
pub struct Results {
    pub input: Rc<Input>,
    pub goal: Goal,
    pub summary: Summary,
    pub models: Vec<Rc<Model>>,
    /// Answer sets found on the way to the optimum, each better than the one before.
    pub improving: Vec<Rc<Model>>,
    optimum: Option<Vec<i64>>,
    pub consequences: Option<Line>,
    /// Proved to be all that there is. Only this allows a total, or a "no".
    pub exhausted: bool,
}

impl Results {
    pub(super) fn new(input: Rc<Input>, goal: Goal, summary: Summary) -> Self {
        Self {
            input,
            goal,
            summary,
            models: Vec::new(),
            improving: Vec::new(),
            optimum: None,
            consequences: None,
            exhausted: false,
        }
    }

    pub(super) fn record(&mut self, event: Event) {
        match event {
            Event::Models(models) => self.models.extend(models.into_iter().map(Rc::new)),
            Event::Improved(model) => self.improving.push(Rc::new(model)),
            Event::Optimum(costs) => self.optimum = Some(costs),
            Event::Consequences(line) => self.consequences = Some(line),
            Event::Finished { exhausted, .. } => self.exhausted = exhausted,
            _ => {}
        }
    }

    /// The models to list: until an optimal one comes, the best answer set so far.
    pub fn listed(&self) -> &[Rc<Model>] {
        match self.improving.last() {
            Some(best) if self.models.is_empty() => std::slice::from_ref(best),
            _ => &self.models,
        }
    }

    pub fn answer_sets(&self) -> impl Iterator<Item = &Rc<Model>> {
        self.listed().iter().filter(|model| model.verdict.is_answer_set())
    }

    /// The least costs of an answer set, once they are proved to be.
    pub fn optimum(&self) -> Option<&[i64]> {
        let all_seen = self.exhausted && self.summary.has_costs;
        let least = || self.answer_sets().map(|model| model.costs.as_slice()).min();
        self.optimum.as_deref().or_else(|| all_seen.then(least)?)
    }

    pub fn proves_no_answer_set(&self) -> bool {
        self.exhausted && self.consequences.is_none() && self.answer_sets().next().is_none()
    }
}
