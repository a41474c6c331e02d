//! Signs and seeds that the user sets, and watching a search.

use super::ground;
use fages_load::Loaded;
use fages_report::{DefaultSign, Goal, Grounding, Heuristic, Input, SatSolver};
use fages_solve::{Search, Settings, Target};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::rc::Rc;

/// The first answer sets, in the order in which they come.
fn listed(text: &str, heuristic: Heuristic, count: usize) -> Vec<String> {
    let input = Input { text: text.into(), heuristic, ..Input::default() };
    let loaded = Loaded::from_input(&input).unwrap();
    let solution = fages_engine::solve(&loaded, Goal::AnswerSets, count).unwrap();

    let words = |set: &Vec<_>| set.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    solution.answer_sets.iter().map(words).collect()
}

#[test]
fn seeds_spread_over_the_answer_sets() {
    for (text, answer_sets) in [("{ gym(1..4) }.", 16), ("{ pick(1..10) } = 1.", 10)] {
        let mut times = BTreeMap::new();
        for seed in 0..40 * answer_sets {
            *times.entry(listed(text, Heuristic::random(seed), 1)).or_insert(0) += 1;
        }

        assert_eq!(times.len(), answer_sets as usize);
        assert!(times.values().all(|times| (20..=65).contains(times)), "{times:?}");
    }
}

#[test]
fn a_seed_fixes_the_order_and_leaves_the_answer_sets() {
    let text = "3 { p(1..9) } 5. q :- r. r :- q. q :- p(1), not p(2). :- q, p(3).";
    let usual = BTreeSet::from_iter(listed(text, Heuristic::default(), 0));

    for (sign, random_per_million) in [(DefaultSign::Rnd, 0), (DefaultSign::Asp, 500_000)] {
        let order = |seed| listed(text, Heuristic { seed, sign, random_per_million }, 0);
        assert_eq!(order(1), order(1));
        assert_ne!(order(1), order(2));
        assert_eq!(order(1).len(), usual.len());
        assert_eq!(BTreeSet::from_iter(order(1)), usual);
    }
}

#[test]
fn a_sign_is_tried_first() {
    let first = |sign| listed("{ a; b; c }.", Heuristic { sign, ..Heuristic::default() }, 1);
    assert_eq!(first(DefaultSign::Pos), ["a b c"]);
    assert_eq!(first(DefaultSign::Neg), [""]);
}

#[test]
fn watching_reports_a_growing_effort_and_changes_nothing() {
    let program = ground(include_str!("../../bench/programs/golomb.lp"), Grounding::BottomUp);
    let reports = Rc::new(RefCell::new(Vec::new()));

    let efforts = [false, true].map(|is_watched| {
        let mut search =
            Search::new(program.clone(), Target::Optimal, &Settings::default()).unwrap();
        if is_watched {
            let reports = reports.clone();
            search.watch(move |effort| reports.borrow_mut().push(effort));
        }
        search.allow(600_000);
        search.run(&mut |_| ControlFlow::Continue(())).unwrap();
        assert_eq!(search.solver(), SatSolver::Batsat);
        search.effort().unwrap()
    });

    assert_eq!(efforts[0], efforts[1]);
    let [first, second] = reports.borrow()[..] else { panic!("{reports:?}") };
    assert!(0 < first.choices && first.choices < second.choices);
    assert!(first.conflicts < second.conflicts && second.conflicts <= efforts[1].conflicts);
}
