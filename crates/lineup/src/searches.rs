//! The events of two searches that run side by side, and the list that they come to.
//!
//! Each search sends its events in a fixed order, but the two interleave by chance. The list is made
//! from what each has sent and never from who was first, so once both have ended it is the same on
//! every machine. A link depends on that.

use crate::{Coverage, Merger, Order, Standing};
use fages_report::wording::{Count, Least, Tally};
use fages_report::{Event, Goal, Model, Sighting, Summary};
use std::rc::Rc;

/// How many models a run lists before it asks whether more are wanted.
pub const FIRST_MODELS: u32 = 20;

/// The two searches of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// For the answer sets, the optimal ones, or their consequences.
    Answers,
    /// For the completion's models, if the goal is those.
    Models,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Progress {
    #[default]
    Open,
    Exhausted,
}

#[derive(Clone, Debug, Default)]
struct Search {
    found: Vec<Rc<Model>>,
    progress: Progress,
}

/// What the searches of a run have sent.
#[derive(Clone, Debug, Default)]
pub struct Searches {
    goal: Goal,
    /// Empty until the program is ground.
    summary: Summary,
    answers: Search,
    models: Search,
    /// Answer sets that the search for them has yet to send again, judged.
    sighted: Vec<Rc<Sighting>>,
    /// The cheapest answer set on the way to the optimum.
    improved: Option<Rc<Model>>,
    /// Its costs, after those of each before it.
    trail: Vec<Vec<i64>>,
    optimum: Option<Vec<i64>>,
    /// A model that is not an answer set, found by asking for one.
    counterexample: Option<Rc<Model>>,
}

/// What there is to show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lineup {
    pub models: Vec<Rc<Model>>,
    /// They follow the models: answer sets that are not yet judged, so nothing can be asked of them.
    pub sighted: Vec<Rc<Sighting>>,
    pub tally: Tally,
    /// The costs of ever better answer sets, down to the best that is known.
    pub trail: Vec<Vec<i64>>,
    /// It is proved that there is nothing more to list.
    pub exhausted: bool,
}

#[derive(Clone, Copy)]
enum Entry<'a> {
    Judged(&'a Rc<Model>),
    Sighted(&'a Rc<Sighting>),
}

impl<'a> Entry<'a> {
    fn key(self) -> &'a str {
        match self {
            Self::Judged(model) => &model.key,
            Self::Sighted(sighting) => &sighting.key,
        }
    }

    fn standing(self) -> Standing<'a> {
        match self {
            Self::Judged(model) if model.verdict.is_answer_set() => {
                Standing::AnswerSet(&model.costs)
            }
            Self::Judged(_) => Standing::Rejected,
            Self::Sighted(sighting) => Standing::AnswerSet(&sighting.costs),
        }
    }
}

impl Searches {
    /// A run that has sent nothing yet.
    pub fn new(goal: Goal) -> Self {
        Self { goal, ..Self::default() }
    }

    /// Takes in an event. Those that say nothing of models are ignored.
    pub fn record(&mut self, side: Side, event: Event) {
        match event {
            Event::Ground(summary) => self.summary = summary,
            Event::Early(sightings) => self.sight(sightings),
            Event::Improved(model) => self.improve(model),
            Event::Optimum(costs) => self.optimum = Some(costs),
            Event::Models(models) => {
                if side == Side::Answers {
                    self.sighted.retain(|it| models.iter().all(|model| model.key != it.key));
                }
                self.search_mut(side).found.extend(models.into_iter().map(Rc::new));
            }
            Event::Finished { exhausted, .. } => {
                if side == Side::Answers {
                    self.sighted.clear();
                }
                if exhausted {
                    self.search_mut(side).progress = Progress::Exhausted;
                }
            }
            _ => {}
        }
    }

    /// Has a model that is not an answer set listed, as long as the searches find none themselves.
    pub fn offer_counterexample(&mut self, model: Rc<Model>) {
        self.counterexample = Some(model);
    }

    /// How many models this side's search has sent.
    pub fn sent(&self, side: Side) -> usize {
        match side {
            Side::Answers => self.answers.found.len(),
            Side::Models => self.models.found.len(),
        }
    }

    /// Whether this side's search could still tell anything new.
    pub fn needs(&self, side: Side) -> bool {
        match side {
            Side::Answers => self.coverage() == Coverage::Partial,
            Side::Models => self.counted_models().is_some_and(|it| it.progress == Progress::Open),
        }
    }

    /// Whether the models that were not looked at may hold the only ones that are not answer sets.
    pub fn lacks_counterexample(&self) -> bool {
        let are_all_good = || self.known().all(|model| model.verdict.is_answer_set());
        self.needs(Side::Models) && !self.summary.tight && are_all_good()
    }

    /// Every model that has come judged, listed or not, and maybe twice.
    pub fn known(&self) -> impl Iterator<Item = &Rc<Model>> {
        let found = self.answers.found.iter().chain(&self.models.found);
        found.chain(&self.improved).chain(&self.counterexample)
    }

    /// The list, of at most `most` models unless all are known.
    pub fn lineup(&self, most: usize) -> Lineup {
        let mut entries = self.entries();
        let places = most.min(FIRST_MODELS as usize);
        let has_all = self.coverage() == Coverage::Models;
        let is_few = has_all && entries.len() <= places;
        let is_plain = is_few && !self.summary.has_costs && !has_double(&entries);
        let order = if is_plain { Order::AsFound } else { Order::AnswerSetsFirst };
        if self.summary.has_costs {
            entries.sort_by_key(|entry| match entry.standing() {
                Standing::AnswerSet(costs) => (false, costs),
                Standing::Rejected => (true, &[][..]),
            });
        }

        let mut merger = Merger::new(&self.summary, order, places);
        let mut listed = Vec::new();
        for entry in entries {
            listed.extend(merger.add(entry.key(), entry, entry.standing()));
        }
        merger.prove(self.coverage());
        if let Some(costs) = &self.optimum {
            merger.prove_optimum(costs.clone());
        }
        let tally = self.as_told(merger.tally(), most);
        listed.extend(merger.fill());
        listed.extend(merger.into_unplaced());

        let exhausted = !self.needs(Side::Answers) && !self.needs(Side::Models);
        if !exhausted {
            listed.truncate(most);
        }
        let mut lineup =
            Lineup { trail: self.trail(&tally), tally, exhausted, ..Lineup::default() };
        for entry in listed {
            match entry {
                Entry::Judged(model) => lineup.models.push(model.clone()),
                Entry::Sighted(sighting) => lineup.sighted.push(sighting.clone()),
            }
        }
        lineup
    }

    fn search_mut(&mut self, side: Side) -> &mut Search {
        match side {
            Side::Answers => &mut self.answers,
            Side::Models => &mut self.models,
        }
    }

    fn sight(&mut self, sightings: Vec<Sighting>) {
        for sighting in sightings {
            // Only the cheapest will come again.
            self.sighted.retain(|other| other.costs <= sighting.costs);
            // A search that was stopped starts again from above.
            let sighted = self.sighted.first().map(|other| &other.costs);
            let mut known = sighted.into_iter().chain(self.trail.last());
            if known.all(|costs| sighting.costs <= *costs) {
                self.sighted.push(Rc::new(sighting));
            }
        }
    }

    fn improve(&mut self, model: Model) {
        self.sighted.retain(|it| it.key != model.key && it.costs <= model.costs);
        if self.trail.last().is_none_or(|last| model.costs < *last) {
            self.trail.push(model.costs.clone());
            self.improved = Some(Rc::new(model));
        }
    }

    /// By the theorem the models are the answer sets, so one search finds both.
    fn is_one_search(&self) -> bool {
        self.summary.tight && !self.summary.has_costs && !self.summary.models_may_be_missing
    }

    /// The search for models, unless it has nothing to add. It is then ended at any moment.
    fn counted_models(&self) -> Option<&Search> {
        (self.goal == Goal::Models && !self.is_one_search()).then_some(&self.models)
    }

    fn coverage(&self) -> Coverage {
        match (self.counted_models().map(|it| it.progress), self.answers.progress) {
            (Some(Progress::Exhausted), _) => Coverage::Models,
            (_, Progress::Open) => Coverage::Partial,
            (None, Progress::Exhausted) if self.goal == Goal::Models => Coverage::Models,
            (_, Progress::Exhausted) => Coverage::AnswerSets,
        }
    }

    /// The models that can be listed now, some maybe twice.
    fn entries(&self) -> Vec<Entry<'_>> {
        let models = self.counted_models();
        if let Some(all) = models.filter(|it| it.progress == Progress::Exhausted) {
            return all.found.iter().map(Entry::Judged).collect();
        }

        let mut entries: Vec<Entry> = self.answers.found.iter().map(Entry::Judged).collect();
        // Once the optimal ones come, it is among them, or under projection one of them stands for it.
        let is_superseded = |best: &Model| {
            !self.answers.found.is_empty() || self.sighted.iter().any(|it| it.costs < best.costs)
        };
        entries.extend(self.improved.iter().filter(|it| !is_superseded(it)).map(Entry::Judged));
        for sighting in &self.sighted {
            let judged = self.known().find(|model| model.key == sighting.key);
            entries.push(judged.map_or(Entry::Sighted(sighting), Entry::Judged));
        }

        // While some answer sets are awaited, no other model may take their places.
        let is_awaiting = entries.iter().any(|entry| matches!(entry, Entry::Sighted(_)));
        if let Some(models) = models.filter(|_| !is_awaiting) {
            entries.extend(models.found.iter().map(Entry::Judged));
            if entries.iter().all(|entry| entry.standing() != Standing::Rejected) {
                entries.extend(self.counterexample.as_ref().map(Entry::Judged));
            }
        }
        entries
    }

    /// One more than is listed is enough to say "more than".
    fn as_told(&self, mut tally: Tally, most: usize) -> Tally {
        let cap = |count: &mut Count| {
            if !count.all {
                count.found = count.found.min(most.saturating_add(1));
            }
        };
        cap(&mut tally.answer_sets);
        if let Least::Proved(_, optimal) = &mut tally.least {
            cap(optimal);
        }

        tally.models = tally.models.filter(|_| self.goal == Goal::Models);
        if let Some(models) = &mut tally.models {
            models.all &= !self.summary.models_may_be_missing;
            cap(models);
        }
        tally
    }

    fn trail(&self, tally: &Tally) -> Vec<Vec<i64>> {
        let least = match &tally.least {
            Least::Unknown => return Vec::new(),
            // The search for models may have proved it, with the other at any point of its way.
            Least::Proved(..) if self.goal == Goal::Models => return Vec::new(),
            Least::SoFar(least) | Least::Proved(least, _) => least,
        };
        let dearer = self.trail.iter().filter(|costs| *costs > least);
        dearer.chain([least]).cloned().collect()
    }
}

/// Whether a model that is no answer set looks just like one that is, and so must not come first.
fn has_double(entries: &[Entry<'_>]) -> bool {
    let looks = |is_answer_set: bool| {
        entries.iter().filter_map(move |entry| match entry {
            Entry::Judged(model) if model.verdict.is_answer_set() == is_answer_set => {
                Some(&model.look)
            }
            _ => None,
        })
    };
    looks(false).any(|look| looks(true).any(|other| other == look))
}
