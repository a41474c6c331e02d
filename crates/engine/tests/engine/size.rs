//! Large programs: no recursion on their size, and lines that stay short.

use crate::{ask, input, listing, load, models, run};
use fages_engine as engine;
use fages_report::{Filter, Goal, List, ListQuery, Mark};

const SIZE: usize = 100_000;

#[test]
fn a_long_chain_has_its_levels() {
    let loaded = load(&input(&format!("p(0). p(X+1) :- p(X), X = 0..{}.", SIZE - 1)));
    let report = engine::explain(&loaded, 0).unwrap();
    let levels = &report.models[0].levels.as_ref().unwrap().0;
    assert_eq!(levels.last().unwrap(), &(format!("p({SIZE})").into(), SIZE as u32));
}

#[test]
fn one_huge_loop_is_unfounded() {
    let loaded = load(&input(&format!("p(X\\{SIZE}+1) :- p(X), X = 1..{SIZE}.")));
    let report = engine::explain(&loaded, 0).unwrap();
    let impostor = report.models.iter().find(|model| !model.answer_set).unwrap();
    assert_eq!(impostor.cycle.as_ref().unwrap().len(), SIZE);
    assert_eq!(impostor.unfounded.as_ref().unwrap().len(), SIZE);
}

#[test]
fn a_cut_formula_keeps_a_disjunct_that_holds() {
    let program = input("{ q(1..5000) }. p :- q(X).");
    let filter = Filter { predicate: Some("p/0".into()), ..Filter::default() };
    let line = listing(&program, Some("p q(4321)"), List::Formulas, filter).lines.remove(0);
    assert!(line.to_string().ends_with("∨ q(4321) ∨ …"), "{line}");
    assert_eq!((line.omitted, line.mark), (4988, Mark::Holds));
}

#[test]
fn no_line_is_long() {
    let body: Vec<String> = (1..=3000).map(|n| format!("q({n})")).collect();
    let text = format!(
        "q(1..3000). {{s}}. p :- {}. r :- #count {{ X : q(X), s }} > 2. {} :- not s, not p.",
        body.join(", "),
        body.join("; ")
    );
    let program = input(&text);
    for list in [List::Definitions, List::Formulas, List::Rules] {
        let filter = Filter { facts: Some(false), ..Filter::default() };
        let listing = ask(&program, None, ListQuery { list, filter, start: 0, count: 9 });
        assert!(!listing.lines.is_empty());
        assert!(listing.lines.iter().all(|line| line.to_string().len() < 4000), "{list:?}");
    }
    let model = models(&run(&program, Goal::Models)).remove(0);
    assert!(model.shown.omitted > 2900);
}

#[test]
fn aggregates_that_share_their_elements_are_each_judged() {
    let program = input(
        "{ q(1..300) }. n(N) :- N = #count { X : q(X) }. m(K) :- K = 1..300, #count { X : q(X) } >= K.",
    );
    let loaded = load(&program);
    let checked = engine::check(&loaded, "q(7) q(9) n(2) m(1) m(2)").unwrap();
    assert!(checked.set.answer_set);
    assert!(checked.set.levels.unwrap().0.contains(&("n(2)".into(), 1)));
}
