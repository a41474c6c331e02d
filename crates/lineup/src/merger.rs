//! Where each model goes in the list, and what the models so far prove.
//!
//! A model that has been given a place keeps it, so a list can be printed while it grows.

use fages_report::Summary;
use fages_report::wording::{Count, Least, Tally};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;
use std::hash::Hash;

/// The most places that are kept for models that are not answer sets.
const KEPT_PLACES: usize = 5;

/// What a model of the completion is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing<'a> {
    /// With its costs, if the program has any.
    AnswerSet(&'a [i64]),
    Rejected,
}

/// What a search has proved to be among the models that were added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Coverage {
    Partial,
    /// Every answer set, or with costs every optimal one.
    AnswerSets,
    /// Every model, which settles the answer sets and the optimum too.
    Models,
}

/// How the places of a list are given out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// For a few models that are all known.
    AsFound,
    /// The last places are kept for models that are not answer sets.
    AnswerSetsFirst,
}

/// A list of models `M`, which their keys `K` tell apart.
pub struct Merger<K, M> {
    summary: Summary,
    order: Order,
    places: usize,
    placed: usize,
    waiting_answer_sets: Vec<M>,
    waiting_others: Vec<M>,

    known: FxHashSet<K>,
    answer_sets: usize,
    /// The least costs so far, and how many answer sets have them.
    cheapest: Option<(Vec<i64>, usize)>,
    optimum: Option<Vec<i64>>,
    coverage: Coverage,
}

impl<K: Eq + Hash, M> Merger<K, M> {
    /// An empty list with so many `places`, for the program of `summary`.
    pub fn new(summary: &Summary, order: Order, places: usize) -> Self {
        Self {
            summary: summary.clone(),
            order,
            places,
            placed: 0,
            waiting_answer_sets: Vec::new(),
            waiting_others: Vec::new(),
            known: FxHashSet::default(),
            answer_sets: 0,
            cheapest: None,
            optimum: None,
            coverage: Coverage::Partial,
        }
    }

    /// Whether the model with this key has been added.
    pub fn knows(&self, key: &K) -> bool {
        self.known.contains(key)
    }

    /// How many different models have been added.
    pub fn known(&self) -> usize {
        self.known.len()
    }

    /// Counts a model, unless it is known. It comes back if it takes the next place, and else waits.
    pub fn add(&mut self, key: K, model: M, standing: Standing<'_>) -> Option<M> {
        if !self.known.insert(key) {
            return None;
        }
        if let Standing::AnswerSet(costs) = standing {
            self.count_answer_set(costs);
        }

        if self.is_next(standing) {
            self.placed += 1;
            return Some(model);
        }
        match standing {
            Standing::AnswerSet(_) => self.waiting_answer_sets.push(model),
            Standing::Rejected => self.waiting_others.push(model),
        }
        None
    }

    /// Takes note that no answer set costs less than this.
    pub fn prove_optimum(&mut self, costs: Vec<i64>) {
        self.optimum = Some(costs);
    }

    /// Takes note that a search has nothing left.
    pub fn prove(&mut self, coverage: Coverage) {
        self.coverage = self.coverage.max(coverage);
    }

    /// Gives out the places that are left, once no more models will come.
    pub fn fill(&mut self) -> Vec<M> {
        let free = self.places - self.placed;
        let kept = self.waiting_others.len().min(self.kept_places());
        let answer_sets = self.waiting_answer_sets.len().min(free.saturating_sub(kept));
        let others = self.waiting_others.len().min(free - answer_sets);

        self.placed += answer_sets + others;
        let answer_sets = self.waiting_answer_sets.drain(..answer_sets);
        answer_sets.chain(self.waiting_others.drain(..others)).collect()
    }

    /// The models that got no place, answer sets first.
    pub fn into_unplaced(self) -> impl Iterator<Item = M> {
        self.waiting_answer_sets.into_iter().chain(self.waiting_others)
    }

    /// The counts, each with whether it is proved to be a total.
    pub fn tally(&self) -> Tally {
        let has_all_optimal = self.coverage >= Coverage::AnswerSets;
        let least = match &self.cheapest {
            None => Least::Unknown,
            Some((costs, ties)) if has_all_optimal || self.optimum.as_ref() == Some(costs) => {
                Least::Proved(costs.clone(), Count { found: *ties, all: has_all_optimal })
            }
            Some((costs, _)) => Least::SoFar(costs.clone()),
        };
        Tally {
            models: Some(Count { found: self.known(), all: self.coverage == Coverage::Models }),
            answer_sets: Count { found: self.answer_sets, all: self.has_all_answer_sets() },
            least,
            classical_negation: self.summary.classical_negation,
            models_may_be_missing: self.summary.models_may_be_missing,
        }
    }

    fn count_answer_set(&mut self, costs: &[i64]) {
        self.answer_sets += 1;
        if costs.is_empty() {
            return;
        }
        let (least, ties) = self.cheapest.get_or_insert_with(|| (costs.to_vec(), 0));
        match costs.cmp(least) {
            Ordering::Less => self.cheapest = Some((costs.to_vec(), 1)),
            Ordering::Equal => *ties += 1,
            Ordering::Greater => {}
        }
    }

    fn has_all_answer_sets(&self) -> bool {
        match self.coverage {
            Coverage::Partial => false,
            // With costs, that search passes over those that are not optimal.
            Coverage::AnswerSets => self.cheapest.is_none(),
            Coverage::Models => true,
        }
    }

    fn is_next(&self, standing: Standing<'_>) -> bool {
        let has_room = self.placed < self.places;
        match (self.order, standing) {
            (Order::AsFound, _) => has_room,
            (_, Standing::AnswerSet(_)) => self.placed + self.kept_places() < self.places,
            (_, Standing::Rejected) => {
                has_room && self.has_all_answer_sets() && self.waiting_answer_sets.is_empty()
            }
        }
    }

    fn kept_places(&self) -> usize {
        if self.summary.tight {
            return 0;
        }
        self.places.div_ceil(4).min(KEPT_PLACES).min(self.places.saturating_sub(1))
    }
}
