//! Programs that are large in one way each. They run on a test's small stack, so nothing may
//! recurse on their size.

use super::load;
use fages_engine as engine;
use fages_report::{Goal, Grounding, Limits};

const N: usize = 100_000;

/// Checks the size of the one answer set, and how many models the completion has.
fn assert_shape(text: &str, atoms: usize, models: usize) {
    let loaded = load(text, Grounding::BottomUp, Limits::default()).unwrap();
    let solution = engine::solve(&loaded, Goal::AnswerSets, 0).unwrap();
    assert_eq!(solution.answer_sets.iter().map(Vec::len).collect::<Vec<_>>(), [atoms]);

    let loaded = load(text, Grounding::Pruned, Limits::default()).unwrap();
    let explanation = engine::explain(&loaded, 0).unwrap();
    let verdicts: Vec<_> = explanation.models.iter().map(|model| model.answer_set).collect();
    assert!(explanation.exhausted);
    assert_eq!((verdicts.len(), verdicts.iter().filter(|&&is| is).count()), (models, 1));
}

#[test]
fn a_long_chain() {
    let rules: String = (1..=N).map(|i| format!("p{i} :- p{}.\n", i - 1)).collect();
    assert_shape(&format!("{{ p0 }}. :- not p{N}.\n{rules}"), N + 1, 1);
}

#[test]
fn one_huge_loop() {
    let text = format!("{{ a }}. :- a. p(0) :- a. p((I+1)\\{N}) :- p(I), I = 0..{N}-1.");
    assert_shape(&text, 0, 2);
}

#[test]
fn one_atom_with_many_rules() {
    let text = format!("{{ q(1..{N}) }}. p :- q(I). :- not p. :- q(I), I > 1.");
    assert_shape(&text, 2, 1);
}

#[test]
fn one_rule_with_many_literals() {
    let body: Vec<_> = (1..=N).map(|i| format!("q({i})")).collect();
    assert_shape(&format!("{{ q(1..{N}) }}. :- not p. p :- {}.", body.join(", ")), N + 1, 1);
}

#[test]
fn a_large_aggregate() {
    let text = format!("{{ q(1..{N}) }}. :- #count {{ I : q(I) }} != 1. :- not q(7).");
    assert_shape(&text, 1, 1);
}

/// The rules for all the values share one list of elements.
#[test]
fn an_aggregate_with_many_values() {
    let text = format!("{{ q(1..{N}) }}. n(V) :- V = #count {{ I : q(I) }}. :- not n({N}).");
    assert_shape(&text, N + 1, 1);
}
