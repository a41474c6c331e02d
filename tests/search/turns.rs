//! A search that has gone long changes its strategy, and finds the same answer sets.

use super::{assert_solved_within, exhausted_within, ground};
use fages_ground::{Program, Term};
use fages_report::{Grounding, SatSolver};
use fages_solve::{Found, Outcome, Projection, Scope, Search, Settings, Strategy, Target};
use fages_tests::clingo::{Answers, Clingo};
use fages_tests::seeds;
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::ops::ControlFlow;

/// For each strategy, at how many pauses it had just found a result, and whether the walk had begun.
type Finds = BTreeMap<(Strategy, bool), usize>;

/// The answer sets after this many come from a walk.
const BLOCKED: usize = 1024;

fn names(program: &Program, terms: &[Term]) -> Vec<String> {
    let mut names: Vec<_> =
        terms.iter().map(|&term| program.terms().display(term).to_string()).collect();
    names.sort();
    names
}

/// Turns of one step pass the search on, and a longer one lets a strategy find something.
fn cut_turns(search: &mut Search, rng: &mut Rng) {
    let passes_on = rng.bool();
    search.allow(if passes_on { rng.u64(1..20) } else { u64::MAX });
    search.shorten_turns(if passes_on { 1 } else { rng.u64(1..2000) });
}

/// The optimal answer sets in the order found, with a pause after every result and turns that are
/// cut short again and again.
fn by_short_turns(text: &str, grounding: Grounding, rng: &mut Rng, finds: &mut Finds) -> Answers {
    let program = ground(text, grounding);
    let settings = Settings { solver: SatSolver::Batsat, ..Settings::default() };
    let mut search = Search::new(program.clone(), Target::Optimal, &settings).unwrap();
    let mut answers = Answers::default();

    search.allow(0);
    loop {
        let mut results = 0;
        let stride = rng.usize(1..4);
        let outcome = search.run(&mut |found| {
            if let Found::Model(model) = found {
                answers.sets.push(names(&program, &program.shown(model)));
                answers.costs = program.costs(model);
            }
            results += 1;
            if results == stride { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if outcome.unwrap() == Outcome::Exhausted {
            return answers;
        }

        if let Some(strategy) = search.strategy().filter(|_| results == stride) {
            *finds.entry((strategy, answers.sets.len() > BLOCKED)).or_default() += 1;
        }
        cut_turns(&mut search, rng);
    }
}

/// Each program has clingo's answer sets, each once, and each of `strategies` has found some.
fn assert_turns_like_clingo(
    programs: u64,
    strategies: &[(Strategy, bool)],
    generate: impl Fn(&mut Rng) -> String,
) {
    let mut clingo = Clingo::start();
    let mut finds = Finds::new();

    for seed in seeds(programs) {
        let rng = &mut Rng::with_seed(seed);
        let text = generate(rng);
        let mut found = by_short_turns(&text, Grounding::ALL[seed as usize % 3], rng, &mut finds);
        found.sets.sort();
        assert!(found == clingo.solve(&text).unwrap(), "seed {seed}:\n{text}");
    }

    for strategy in strategies {
        assert!(finds.get(strategy) >= Some(&3), "{strategy:?} hardly acted: {finds:?}");
    }
}

const ALL: [(Strategy, bool); 5] = [
    (Strategy::Usual, false),
    (Strategy::Bodies, false),
    (Strategy::Greedy, false),
    (Strategy::Random, false),
    (Strategy::Counters, false),
];

/// Random sums and constraints over `x(1..atoms)`, with a loop, and at times a head cycle.
fn tangle(rng: &mut Rng, atoms: u8, constraints: u8) -> String {
    let mut text =
        format!("{{ x(1..{atoms}) }}. :- not 4 {{ x(1..{atoms}) }} {}.\n", atoms / 2 + 1);
    let literal =
        |rng: &mut Rng| format!("{}x({})", ["", "not "][rng.usize(..2)], rng.u8(1..=atoms));

    for _ in 0..constraints {
        writeln!(text, ":- {}, {}, {}.", literal(rng), literal(rng), literal(rng)).unwrap();
    }
    for head in ["p", "q"] {
        let heaviest = [3, 9000][rng.usize(..2)];
        let element = |at| format!("{},{at} : {}", rng.i32(1..=heaviest), literal(rng));
        let elements = (0..10).map(element).collect::<Vec<_>>().join("; ");
        writeln!(text, "{head} :- #sum {{ {elements} }} > {}.", 5 * heaviest / 2).unwrap();
    }

    writeln!(text, "p :- q, {}. q :- p, {}. :- not p, not q.", literal(rng), literal(rng)).unwrap();
    if rng.u8(..3) == 0 {
        writeln!(text, "p ; q :- {}, {}.", literal(rng), literal(rng)).unwrap();
    }
    text
}

#[test]
fn every_strategy_lists_each_answer_set_once() {
    assert_turns_like_clingo(12, &ALL, |rng| tangle(rng, 16, 30));
}

#[test]
fn every_strategy_lowers_costs() {
    assert_turns_like_clingo(30, &ALL, |rng| {
        let mut text = tangle(rng, 22, 40);
        for atom in 1..=22 {
            writeln!(text, ":~ x({atom}). [{}@{},{atom}]", rng.i8(-2..4), rng.u8(..2)).unwrap();
        }
        text
    });
}

#[test]
fn a_walk_passes_between_strategies() {
    let strategies = [Strategy::Listing, Strategy::Bodies, Strategy::Greedy, Strategy::Random];
    assert_turns_like_clingo(3, &strategies.map(|strategy| (strategy, true)), |rng| {
        tangle(rng, 14, 6)
    });
}

#[test]
fn projections_and_consequences_pass_between_strategies() {
    let mut clingo = Clingo::start();
    let settings = Settings { solver: SatSolver::Batsat, ..Settings::default() };
    let scope = Scope { projection: Projection::Shown, ..Scope::default() };
    let mut strategies = BTreeSet::new();

    for seed in seeds(10) {
        let rng = &mut Rng::with_seed(seed);
        let text = tangle(rng, 16, 45) + "#show. #show X : x(X), X <= 9.";
        let expected = BTreeSet::from_iter(clingo.solve(&text).unwrap().sets);
        let program = ground(&text, Grounding::BottomUp);

        for target in [Target::AnswerSets, Target::Brave] {
            let mut search = Search::within(program.clone(), target, &scope, &settings).unwrap();
            let mut results = Vec::new();
            let mut visit = |found: Found<'_>| {
                results.push(match found {
                    Found::Model(x) | Found::Improved(x) => names(&program, &program.shown(x)),
                    Found::Consequences(terms) => names(&program, terms),
                });
                ControlFlow::Break(())
            };
            while search.run(&mut visit).unwrap() == Outcome::Paused {
                strategies.extend(search.strategy());
                cut_turns(&mut search, rng);
            }

            if target == Target::Brave {
                let shown: BTreeSet<String> = expected.iter().flatten().cloned().collect();
                assert_eq!(results.pop().unwrap_or_default(), Vec::from_iter(shown), "{text}");
            } else {
                results.sort();
                assert_eq!(results, Vec::from_iter(expected.clone()), "{text}");
            }
        }
    }
    assert_eq!(strategies.len(), ALL.len(), "{strategies:?}");
}

#[test]
fn a_long_search_takes_the_same_course_each_time() {
    let text = tangle(&mut Rng::with_seed(1), 16, 20);
    let order =
        || by_short_turns(&text, Grounding::Pruned, &mut Rng::with_seed(0), &mut Finds::new());
    assert!(order().sets.len() > 20 && order() == order());
}

/// The usual strategy alone does not finish on these.
#[test]
fn a_quota_with_a_cap_for_each_day_is_met_by_a_relief() {
    let quota = include_str!("../../bench/programs/quota.lp");
    for text in [quota, include_str!("../../bench/programs/timetable.lp")] {
        assert_solved_within(text, Grounding::BottomUp, 600_000);

        let program = ground(text, Grounding::BottomUp);
        let mut search = Search::new(program, Target::AnswerSets, &Settings::default()).unwrap();
        search.run(&mut |_| ControlFlow::Break(())).unwrap();
        assert_ne!(search.strategy(), Some(Strategy::Usual));
    }
}

/// Without counters, the proof has to go through every way to choose the lessons.
#[test]
fn counters_prove_that_a_quota_is_out_of_reach() {
    let text = include_str!("../../bench/programs/quota.lp").replace("25", "29");
    assert_eq!(exhausted_within(&text, Grounding::BottomUp, 5_000_000), None);
}
