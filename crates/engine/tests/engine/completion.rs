//! The completion as it is printed, ground and per predicate.

use crate::{example, input, listing, load, texts};
use fages_engine as engine;
use fages_report::{Filter, List};

#[test]
fn ground_formulas() {
    let table: &[(&str, &[&str])] = &[
        ("", &[]),
        (
            "p :- q, a_name_of_more_than_thirty_two_bytes.",
            &[
                "p ≡ q ∧ a_name_of_more_than_thirty_two_bytes",
                "a_name_of_more_than_thirty_two_bytes ≡ ⊥",
                "q ≡ ⊥",
            ],
        ),
        ("b :- c. a. b :- a, not c.", &["b ≡ c ∨ (a ∧ ¬c)", "a ≡ ⊤", "c ≡ ⊥"]),
        ("{p}. :- p. :- not not p, q.", &["p ≡ p", "q ≡ ⊥", "⊥ ≡ p ∨ (¬¬p ∧ q)"]),
        ("{p} :- q, not r.", &["p ≡ q ∧ ¬r ∧ p", "q ≡ ⊥", "r ≡ ⊥"]),
        ("p ; q :- r.", &["p ≡ r ∧ ¬q", "q ≡ r ∧ ¬p", "r ≡ ⊥"]),
        ("p :- not -p. -p :- not p.", &["p ≡ ¬-p", "-p ≡ ¬p"]),
        (
            "{q;r}. p :- #count{1:q; 2:r} > 1.",
            &["q ≡ q", "r ≡ r", "p ≡ #count{ 1 : q; 2 : r } > 1"],
        ),
        ("{q;r}. p :- q : r.", &["q ≡ q", "r ≡ r", "p ≡ (q : r)"]),
        ("{c}. p : c.", &["c ≡ c", "p ≡ c", "⊥ ≡ ¬c"]),
        ("p(10). p(9). p(a).", &["p(9) ≡ ⊤", "p(10) ≡ ⊤", "p(a) ≡ ⊤"]),
    ];
    for (program, expected) in table {
        let explanation = engine::explain_whole(&load(&input(program)), 1).unwrap();
        assert_eq!(explanation.completion, *expected, "{program}");
    }
}

#[test]
fn a_definition_that_is_cut_keeps_its_rules_rather_than_its_facts() {
    let listing = listing(&example("large-c"), None, List::Definitions, Filter::default());
    let on = texts(&listing.lines).into_iter().find(|text| text.contains("(on(X,Y,")).unwrap();
    assert!(on.contains("∧ ¬moving(X,T1)) ∨ (X = b3 ∧") && on.ends_with("…)"), "{on}");
}

#[test]
fn the_hamiltonian_program_per_predicate() {
    let listing = listing(&example("hamiltonian"), None, List::Definitions, Filter::default());
    let expected = [
        "∀U ∀V (in(U,V) ≡ edge(U,V) ∧ ¬out(U,V))",
        "∀U ∀V (out(U,V) ≡ edge(U,V) ∧ ¬in(U,V))",
        "∀V (reachable(V) ≡ in(v0,V) ∨ ∃U (reachable(U) ∧ in(U,V)))",
        "∀X (vertex(X) ≡ X = v0 ∨ X = v1)",
        "∀X ∀Y (edge(X,Y) ≡ (X = v0 ∧ Y = v0) ∨ (X = v1 ∧ Y = v1))",
        "⊥ ≡ ∃U ∃V ∃W (in(U,V) ∧ in(U,W) ∧ V ≠ W) ∨ ∃U ∃W ∃V (in(U,W) ∧ in(V,W) ∧ U ≠ V) \
         ∨ ∃U (vertex(U) ∧ ¬reachable(U))",
    ];
    assert_eq!(texts(&listing.lines), expected);
    let reachable = &listing.lines[2];
    assert_eq!((reachable.predicate.as_deref(), reachable.number), (Some("reachable/1"), Some(2)));
}

#[test]
fn variables_are_renamed_apart() {
    let table = [
        ("p(X) :- q(X). p(Y) :- r(X,Y).", "∀X (p(X) ≡ q(X) ∨ ∃X' r(X',X))"),
        ("p(X,X) :- q(X).", "∀X ∀Y (p(X,Y) ≡ Y = X ∧ q(X))"),
        ("p(X,Y) :- q(X,Y). p(Y,X) :- q(X,Y).", "∀X ∀Y (p(X,Y) ≡ q(X,Y) ∨ q(Y,X))"),
        ("p(X+1) :- q(X).", "∀Y (p(Y) ≡ ∃X (Y = X + 1 ∧ q(X)))"),
        ("p(1..3;7).", "∀X (p(X) ≡ X ∈ 1..3 ∨ X = 7)"),
        ("p(X) :- q(X), not r(X,_).", "∀X (p(X) ≡ q(X) ∧ ¬∃Y r(X,Y))"),
        (
            r#"p(X) :- q(X). p(Y) :- q(Y), r("Y \" Y")."#,
            r#"∀X (p(X) ≡ q(X) ∨ (q(X) ∧ r("Y \" Y")))"#,
        ),
        ("{ p(X) : q(X,Y) } :- r.", "∀X (p(X) ≡ ∃Y (r ∧ q(X,Y) ∧ p(X)))"),
        (
            "{ p(X) : q(X) } :- #count { X : r(X) } > 1.",
            "∀X (p(X) ≡ |{X' : r(X')}| > 1 ∧ q(X) ∧ p(X))",
        ),
        ("p(X) ; q(X) :- r(X).", "∀X (p(X) ≡ r(X) ∧ ¬q(X))"),
        ("p(X) : q(X).", "∀X (p(X) ≡ q(X) ∧ ∀X' (q(X') ∧ p(X') ≠ p(X) → ¬p(X')))"),
        (
            "p(S) :- s(S), passed(S,E) : exam(E,_).",
            "∀S (p(S) ≡ s(S) ∧ ∀E (∃X exam(E,X) → passed(S,E)))",
        ),
        (
            "p(T) :- T = #sum { 2*W,X : w(X,W), not q(X-1) }.",
            "∀T (p(T) ≡ T = ∑{(2 × W,X) : w(X,W) ∧ ¬q(X − 1)})",
        ),
        (
            "p(X) :- X = 1..3, not 1 { a; not b(X) }.",
            "∀X (p(X) ≡ X ∈ 1..3 ∧ ¬(1 ≤ count{a; ¬b(X)}))",
        ),
    ];
    for (program, expected) in table {
        let listing = listing(&input(program), None, List::Definitions, Filter::default());
        assert_eq!(listing.lines[0].to_string(), expected, "{program}");
    }
}

#[test]
fn heads_that_can_be_violated_join_the_constraints() {
    let program = input("1 { p(X) : q(X) } 1 :- r. X < 3 :- p(X).");
    let lines = texts(&listing(&program, None, List::Definitions, Filter::default()).lines);
    assert_eq!(lines[1..3], ["r ≡ ⊥", "∀X (q(X) ≡ ⊥)"]);
    assert_eq!(lines[3], "⊥ ≡ (r ∧ ¬(|{X : q(X) ∧ p(X)}| = 1)) ∨ ∃X (p(X) ∧ ¬(X < 3))");
}
