//! Made-up runs whose truth is known, with their two searches interleaved in every way.

use fages_lineup::{Lineup, Searches, Side};
use fages_report::wording::{Count, Least};
use fages_report::{Event, Goal, Line, Model, Sighting, Summary, Times, VerdictKind};
use std::collections::HashSet;
use std::rc::Rc;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn shuffled(&mut self, mut models: Vec<Model>) -> Vec<Model> {
        for end in (1..models.len()).rev() {
            models.swap(end, self.below(end + 1));
        }
        models
    }
}

fn model(number: usize, verdict: VerdictKind, costs: Vec<i64>) -> Model {
    Model {
        atoms: vec![number as u32],
        key: number.to_string(),
        packed: Default::default(),
        look: number.to_string(),
        verdict,
        reason: String::new(),
        shown: Line::default(),
        facts: 0,
        costs,
        disjoint_from_pos: false,
    }
}

fn early(models: &[Model]) -> Event {
    let sighting = |model: &Model| Sighting {
        key: model.key.clone(),
        shown: Line::default(),
        facts: 0,
        costs: model.costs.clone(),
    };
    Event::Early(models.iter().map(sighting).collect())
}

/// A program's models, and the length of the list that is asked for.
struct World {
    summary: Summary,
    models: Vec<Model>,
    most: usize,
}

impl World {
    fn new(random: &mut Random) -> Self {
        let tight = random.below(4) == 0;
        let has_costs = random.below(2) == 0;
        let mut models = Vec::new();
        for number in 0..[0, 1, 3, 5, 9, 30][random.below(6)] {
            let is_good = tight || random.below(3) > 0;
            let verdict = if is_good { VerdictKind::Tight } else { VerdictKind::Unfounded };
            let costs = if has_costs { vec![random.below(5) as i64] } else { Vec::new() };
            models.push(model(number, verdict, costs));
        }
        let summary = Summary { tight, has_costs, ..Summary::default() };
        Self { summary, models, most: [2, 4, 20][random.below(3)] }
    }

    fn answer_sets(&self) -> Vec<Model> {
        self.models.iter().filter(|model| model.verdict.is_answer_set()).cloned().collect()
    }

    fn optimal(&self) -> Vec<Model> {
        let mut all = self.answer_sets();
        let least = all.iter().map(|model| model.costs.clone()).min();
        all.retain(|model| Some(&model.costs) == least.as_ref());
        all
    }

    /// Sends one more of `all` than is listed, in two batches.
    fn ending(&self, all: &[Model]) -> [Event; 3] {
        let sent = &all[..all.len().min(self.most + 1)];
        let (first, second) = sent.split_at(sent.len() / 2);
        let finished =
            Event::Finished { exhausted: all.len() <= self.most, times: Times::default() };
        [Event::Models(first.to_vec()), Event::Models(second.to_vec()), finished]
    }

    fn search_for_models(&self, random: &mut Random) -> Vec<Event> {
        let mut events = vec![Event::Ground(self.summary.clone())];
        events.extend(self.ending(&random.shuffled(self.models.clone())));
        events
    }

    /// As the engine does it: a scout gets some way, and its last finds come again.
    fn search_for_answer_sets(&self, random: &mut Random) -> Vec<Event> {
        let optimal = random.shuffled(self.optimal());
        let mut descent: Vec<Model> = Vec::new();
        for model in random.shuffled(self.answer_sets()) {
            if self.summary.has_costs && descent.last().is_none_or(|it| model.costs < it.costs) {
                descent.push(model);
            }
        }

        let scouted = random.below(descent.len() + 1);
        let mut events = vec![early(&descent[..scouted])];
        if scouted == descent.len() {
            events.push(early(&optimal[..optimal.len().min(2)]));
        }
        events.push(Event::Ground(self.summary.clone()));
        events.extend(descent[scouted.saturating_sub(1)..].iter().cloned().map(Event::Improved));
        events.extend(descent.last().map(|best| Event::Optimum(best.costs.clone())));
        events.extend(self.ending(&optimal));
        events
    }

    /// Nothing is claimed that is not so, at any moment.
    fn check(&self, lineup: &Lineup) {
        let is_true = |count: Count, total| {
            if count.all { count.found == total } else { count.found <= total }
        };
        let tally = &lineup.tally;
        assert!(tally.models.is_none_or(|models| is_true(models, self.models.len())), "{tally:?}");
        assert!(is_true(tally.answer_sets, self.answer_sets().len()), "{tally:?}");
        if let Least::Proved(least, optimal) = &tally.least {
            assert_eq!(*least, self.optimal()[0].costs);
            assert!(is_true(*optimal, self.optimal().len()), "{tally:?}");
        }

        let judged = lineup.models.iter().map(|model| (&model.key, &model.costs));
        let rows: Vec<_> =
            judged.chain(lineup.sighted.iter().map(|it| (&it.key, &it.costs))).collect();
        assert_eq!(rows.iter().collect::<HashSet<_>>().len(), rows.len(), "one is listed twice");
        assert!(lineup.models.iter().all(|model| self.models.contains(model)));
        assert!(lineup.exhausted || rows.len() <= self.most);
        if let Least::SoFar(least) | Least::Proved(least, _) = &tally.least {
            assert_eq!(rows[0].1, least, "the best is not first");
            assert!(lineup.trail.last().is_none_or(|last| last == least), "{:?}", lineup.trail);
        }
    }

    /// Goes on with either search, as the page does: one that is not needed is ended, at once or
    /// after further events that were already on their way.
    fn interleave(&self, searches: &Searches, rest: [&[Event]; 2], ends: &mut Vec<Lineup>) {
        let lineup = searches.lineup(self.most);
        self.check(&lineup);

        let mut is_over = true;
        for side in [Side::Answers, Side::Models] {
            let Some((event, later)) = rest[side as usize].split_first() else { continue };
            is_over &= !searches.needs(side);
            let mut next = searches.clone();
            next.record(side, event.clone());
            let mut rest = rest;
            rest[side as usize] = later;
            self.interleave(&next, rest, ends);
        }
        if is_over {
            ends.push(lineup);
        }
    }
}

#[test]
fn every_order_of_events_tells_the_truth_and_ends_in_the_same_list() {
    for seed in 0..64 {
        let random = &mut Random(seed);
        let world = World::new(random);
        let answers = world.search_for_answer_sets(random);
        let models = world.search_for_models(random);

        for (goal, models) in [(Goal::Models, &models[..]), (Goal::AnswerSets, &[])] {
            let mut ends = Vec::new();
            world.interleave(&Searches::new(goal), [&answers, models], &mut ends);
            let end = &ends[0];
            assert!(ends.iter().all(|other| other == end), "seed {seed}");
            assert!(end.sighted.is_empty(), "seed {seed}");

            let total =
                if goal == Goal::Models { world.models.len() } else { world.optimal().len() };
            assert!(end.models.len() >= total.min(world.most), "seed {seed}");
            assert!(end.exhausted || total > world.most, "seed {seed}");
        }
    }
}

#[test]
fn a_search_that_is_stopped_on_its_way_down_lists_its_best_judged() {
    let tour = |number, cost| model(number, VerdictKind::Tight, vec![cost]);
    let mut searches = Searches::new(Goal::AnswerSets);
    let scouted = early(&[tour(1, 2300), tour(2, 2086)]);
    let ground = Event::Ground(Summary { has_costs: true, ..Summary::default() });
    let start = [scouted, ground, Event::Improved(tour(2, 2086))];
    // The second time is "Run again", which starts from above.
    for event in start.iter().chain([&Event::Improved(tour(3, 1848))]).chain(&start) {
        searches.record(Side::Answers, event.clone());
    }

    let lineup = searches.lineup(20);
    assert_eq!(lineup.models, [Rc::new(tour(3, 1848))]);
    assert_eq!(lineup.sighted, []);
    assert_eq!(lineup.tally.least, Least::SoFar(vec![1848]));
    assert_eq!(lineup.trail, [[2086], [1848]]);
}

#[test]
fn a_counterexample_ends_the_first_page_until_the_search_finds_one_itself() {
    let good: Vec<Model> = (0..21).map(|it| model(it, VerdictKind::Tight, Vec::new())).collect();
    let bad = |number| model(number, VerdictKind::Unfounded, Vec::new());
    let mut searches = Searches::new(Goal::Models);
    searches.record(Side::Models, Event::Models(good));
    assert!(searches.lacks_counterexample());

    searches.offer_counterexample(Rc::new(bad(98)));
    assert!(!searches.lacks_counterexample());
    assert_eq!(*searches.lineup(20).models[19], bad(98));

    searches.record(Side::Models, Event::Models(vec![bad(99)]));
    let listed = searches.lineup(40).models;
    assert_eq!(*listed[19], bad(99));
    assert_eq!(listed.len(), 22);
}

#[test]
fn a_few_models_keep_their_order_unless_one_passes_for_an_answer_set() {
    for (look, first) in [("other", "1"), ("2", "2")] {
        let bad = Model { look: look.into(), ..model(1, VerdictKind::Unfounded, Vec::new()) };
        let good = model(2, VerdictKind::Tight, Vec::new());
        let mut searches = Searches::new(Goal::Models);
        searches.record(Side::Models, Event::Models(vec![bad, good]));
        searches.record(Side::Models, Event::Finished { exhausted: true, times: Times::default() });
        assert_eq!(searches.lineup(20).models[0].key, first);
    }
}
