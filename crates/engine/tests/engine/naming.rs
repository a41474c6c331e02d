//! Models, sets and the focus on their way into a link and back.

use super::{PROGRAM_4, ask, example, input, models, numbers, run};
use fages_link::model_key;
use fages_report::{
    FindingsQuery, Focus, FocusQuery, Goal, Grounding, Input, NamedFocus, NamedModel, PackedSet,
    RecallQuery, SetQuery, VerdictKind,
};

const FAR_DOWN: &str = "{a(1..15)}. p :- p, a(15), a(14), a(13), a(12), a(1).";

fn named(atoms: &[&str]) -> NamedModel {
    let set =
        PackedSet { atoms: atoms.iter().map(|&atom| atom.into()).collect(), runs: Vec::new() };
    NamedModel { key: model_key(atoms), set }
}

#[test]
fn every_model_comes_back_as_it_was() {
    let odd = input("n(\"a b\\n\", -1, (x,), #sup). { -p(X,Y,Z,W) } :- n(X,Y,Z,W). q :- q.");
    let large = input("n(1..600). { on }. p(X) :- n(X), X \\ 50 > 0, on. q(X) :- n(X), not p(X).");
    for input in [input(PROGRAM_4), example("hamiltonian"), odd, large] {
        for model in models(&run(&input, Goal::Models)) {
            assert!(model.packed.atoms.len() + model.packed.runs.len() < 60, "{:?}", model.packed);
            assert_eq!(ask(&input, None, RecallQuery(model.named())), Some(model));
        }
    }
}

#[test]
fn a_model_is_judged_anew_under_any_grounding_that_has_it() {
    let model = named(&["p", "a(1)", "a(12)", "a(13)", "a(14)", "a(15)"]);
    for grounding in [Grounding::Pruned, Grounding::Herbrand] {
        let found = ask(&Input { grounding, ..input(FAR_DOWN) }, None, RecallQuery(model.clone()));
        assert_eq!(found.unwrap().verdict, VerdictKind::Unfounded);
    }
}

#[test]
fn a_link_cannot_pass_off_a_set_as_a_model() {
    let runs = PackedSet { atoms: Vec::new(), runs: vec![0, u32::MAX, u32::MAX, 7] };
    for forged in [
        named(&["p", "q"]),
        named(&["s"]),
        named(&["p(X"]),
        NamedModel { key: model_key(["q"]), ..named(&["p"]) },
        NamedModel { key: model_key(["q"]), set: runs },
    ] {
        assert_eq!(ask(&input(PROGRAM_4), None, RecallQuery(forged.clone())), None, "{forged:?}");
    }
}

#[test]
fn a_key_alone_finds_a_counterexample() {
    let input = input("{ x(1..15) }. r :- r, x(X) : X = 1..15.");
    let key = model_key((1..=15).map(|x| format!("x({x})")).chain(["r".into()]));
    let found = ask(&input, None, RecallQuery(NamedModel { key, set: PackedSet::default() }));
    assert_eq!(found.unwrap().verdict, VerdictKind::Unfounded);
}

#[test]
fn a_set_is_put_together_from_a_model_or_from_nothing() {
    let input = input("f. p :- not q. q :- not p.");
    let model = NamedModel { key: model_key(["f", "p"]), ..named(&["p"]) };
    let set = |from: Option<&NamedModel>, flipped: &str| {
        let flipped = flipped.split_whitespace().map(str::to_owned).collect();
        ask(&input, None, SetQuery { from: from.cloned(), flipped })
    };
    let sorted = |atoms| {
        let mut numbers = numbers(&input, atoms);
        numbers.sort_unstable();
        Some(numbers)
    };
    assert_eq!(set(Some(&model), "f q"), sorted("p q"));
    assert_eq!(set(None, "q"), sorted("q"));
    assert_eq!(set(None, "r"), None);
}

#[test]
fn a_focus_is_found_again_by_its_name() {
    let input = input(PROGRAM_4);
    let ask = |query| ask(&input, None, query);
    for focus in [Focus::Atom(2), Focus::Rule(1, None)] {
        let (_, name) = ask(FocusQuery::Numbered(focus.clone())).unwrap();
        let (found, _) = ask(FocusQuery::Named(name)).unwrap();
        assert!(found == focus || matches!(found, Focus::Rule(1, Some(_))), "{found:?}");
    }
    assert_eq!(ask(FocusQuery::Numbered(Focus::Atom(99))), None);
    assert_eq!(ask(FocusQuery::Named(NamedFocus::Rule("s.".into()))), None);
}

#[test]
fn a_disjunctive_reduct_has_minimal_models() {
    let minimal = "This set is a minimal model of the reduct.";
    for (program, set, sentence) in [
        ("a ; b.", "a", minimal),
        ("a ; b.", "a b", "not a minimal one: it is still a model without `a`."),
        ("a ; b.", "", "no model of the reduct"),
        ("a ; b. a :- b. b :- a.", "a b", minimal),
        ("a ; b. a :- b. b :- a.", "a", "no model of the reduct"),
        ("a ; b. c :- c.", "a c", "still a model without `c`."),
    ] {
        let findings = ask(&input(program), Some(set), FindingsQuery);
        assert!(!findings.has_least_model && findings.reduct.contains(sentence), "{findings:?}");
    }
    assert!(ask(&input("a ; b :- not c. c."), Some("c"), FindingsQuery).has_least_model);
}
