//! Programs as students write them, whose first models say little.

use fages_core::{Explanation, Options, explain};

fn explained(text: &str, constants: &[(&str, &str)]) -> Explanation {
    let mut options = Options::default();
    options.constants =
        constants.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    explain(text, &options).unwrap()
}

fn count(found: &Explanation) -> (usize, bool) {
    (found.answer_set_count, found.answer_sets_exhausted)
}

#[test]
fn the_shortest_round_trips_lead() {
    let found = explained(include_str!("../../../bench/programs/round-trip.lp"), &[]);
    assert_eq!((count(&found), &found.optimum), ((12, true), &Some(vec![50])));
    assert!(found.models[..12].iter().all(|it| it.answer_set && it.costs == found.optimum));
    assert!(!found.models[19].answer_set);
}

#[test]
fn one_answer_set_is_counted_among_endless_models() {
    let found = explained(include_str!("../../../bench/programs/ancestors.lp"), &[]);
    assert_eq!((count(&found), found.exhausted), ((1, true), false));
    assert!(found.models[0].answer_set);
}

#[test]
fn the_mistyped_clue_is_among_the_removable_lines() {
    let found = explained(include_str!("../../../bench/programs/lunch.lp"), &[]);
    let conflict = found.conflict.unwrap();
    assert_eq!(conflict.rules.iter().map(|rule| rule.line).collect::<Vec<_>>(), [8, 9, 10]);
    assert_eq!((found.removable_rules, conflict.minimal), (Some(conflict.rules), true));
}

#[test]
fn the_river_takes_seven_crossings() {
    let crossing = include_str!("../../../bench/programs/crossing.lp");
    assert_eq!(count(&explained(crossing, &[("n", "6")])), (0, true));
    assert_eq!(count(&explained(crossing, &[("n", "7")])), (2, true));
}
