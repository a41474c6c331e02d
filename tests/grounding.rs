//! What each grounding keeps, rule by rule, as docs/grounding.md says.

mod cliffs;
mod debugging;

use fages_ground::{GroundingOptions, ground};
use fages_report::{Grounding, Limits};

/// The ground statements, sorted, and the codes of the messages.
fn grounded(text: &str, grounding: Grounding, limits: Limits) -> (Vec<String>, Vec<&'static str>) {
    let mut parsed = fages_syntax::parse(text, &limits);
    let options = GroundingOptions { grounding, limits, ..GroundingOptions::default() };
    let program = ground(&parsed.statements, &options, &mut parsed.diagnostics, &mut |_| {});
    let printed = program.unwrap_or_else(|| panic!("{text}: {:?}", parsed.diagnostics)).to_string();
    let mut rules: Vec<String> = printed.lines().map(str::to_owned).collect();
    rules.sort();
    (rules, parsed.diagnostics.iter().map(|diagnostic| diagnostic.code).collect())
}

fn assert_grounds(grounding: Grounding, cases: &[(&str, &str, &[&str])]) {
    for &(text, expected, codes) in cases {
        let mut expected: Vec<_> = expected.split_inclusive('.').map(str::trim).collect();
        expected.sort();
        let found = grounded(text, grounding, Limits::default());
        assert_eq!(found.0, expected, "{text}");
        assert_eq!(found.1, codes, "{text}");
    }
}

#[test]
fn pruned_keeps_what_can_fire_in_a_model_of_the_completion() {
    assert_grounds(
        Grounding::Pruned,
        &[
            ("p :- q, not r. r.", "p :- q, not r. r.", &[]),
            ("c(a). c(b). p(X) :- p(X).", "c(a). c(b). p(a) :- p(a). p(b) :- p(b).", &[]),
            ("c(a). p(X) :- c(X), q(X).", "c(a).", &[]),
            ("c(a). d(a). p(X) :- c(X), not d(X).", "c(a). d(a).", &[]),
            (
                "e(a,b). e(c,c). r(Y) :- r(X), e(X,Y). s(X) :- r(X).",
                "e(a,b). e(c,c). r(c) :- r(c), e(c,c). s(c) :- r(c).",
                &[],
            ),
            ("c(a). p(X) :- c(X), 1 { p(X) }.", "c(a). p(a) :- c(a), { p(a) } >= 1.", &[]),
            ("p :- X = 1..3, X > 1.", "p.", &[]),
            ("p(X) :- p(X). #show a.", "#show a : #true.", &[]),
        ],
    );
}

#[test]
fn the_stand_in_is_the_written_and_derived_terms_and_models_stay_closed() {
    assert_grounds(
        Grounding::Pruned,
        &[
            ("c(f(a)). p(X) :- p(X).", "c(f(a)). p(a) :- p(a). p(f(a)) :- p(f(a)).", &["stand-in"]),
            (
                "p(X) :- p(X). q(X+1) :- p(X). r(Y) :- q(Y).",
                "p(1) :- p(1). q(2) :- p(1). r(2) :- q(2).",
                &["stand-in"],
            ),
            // Recursion that only ascends cannot support itself, whatever else is written.
            (
                "n(0). s(1). t(9). n(X+1) :- n(X), not s(X).",
                "n(0). s(1). t(9). n(1) :- n(0), not s(0).",
                &[],
            ),
            (
                "t(1). a(T) :- b(T), t(T). b(T) :- a(T).",
                "t(1). a(1) :- b(1), t(1). b(1) :- a(1).",
                &[],
            ),
            (
                "a(X+1) :- b(X), X < 2. b(X-1) :- a(X).",
                "a(2) :- b(1). b(1) :- a(2).",
                &["stand-in"],
            ),
        ],
    );
}

#[test]
fn herbrand_keeps_every_instance_that_the_comparisons_allow() {
    assert_grounds(
        Grounding::Herbrand,
        &[
            (
                "c(a). d(b). p(X) :- c(X), not d(X).",
                "c(a). d(b). p(a) :- c(a), not d(a). p(b) :- c(b), not d(b).",
                &[],
            ),
            ("c(a). c(b). :- e(X,Y), X < Y.", "c(a). c(b). :- e(a,b).", &[]),
            ("t(0). n(Y) :- t(X), t(Y), Y = X+1.", "t(0). n(1) :- t(0), t(1).", &["stand-in"]),
        ],
    );
}

#[test]
fn bottom_up_simplifies_and_loses_self_support() {
    assert_grounds(
        Grounding::BottomUp,
        &[
            ("p :- p.", "", &[]),
            ("#external a. [true] a :- b. {b}.", "a :- b. { b }.", &[]),
            ("#external a. [free] a :- b, not b. {b}.", "{ a }. a :- b, not b. { b }.", &[]),
            ("#external a. [true] a :- not a.", "a. a :- not a.", &[]),
            ("a. {b}. c :- a, b, not d. e :- not a.", "a. { b }. c :- b.", &[]),
            ("p :- not q. q :- not p, r.", "p.", &[]),
            ("p(1..3). n(N) :- N = #sum { X : p(X) }.", "p(1). p(2). p(3). n(6).", &[]),
        ],
    );
}

#[test]
fn pruned_past_its_budget_falls_back_and_says_so() {
    let mut limits = Limits::default();
    limits.ground_rules = 50;
    let (rules, codes) = grounded("c(1;2;3;4;5). p(X,Y,Z) :- p(X,Y,Z).", Grounding::Pruned, limits);
    assert_eq!(rules, ["c(1).", "c(2).", "c(3).", "c(4).", "c(5)."]);
    assert_eq!(codes, ["models-may-be-missing"]);
}

#[test]
fn long_lists_of_atoms_are_sorted_like_short_ones() {
    let text = r#"t(b;-a;10;9;-2;"s";f(1);(1,);#inf;#sup;a). z. -y. p(X,Y) :- t(X), t(Y).
        -p(X,Y) :- t(X), t(Y), X < Y. p(X) :- t(X). a(Y,1,X) :- t(X), t(Y)."#;
    let statements = fages_syntax::parse(text, &Limits::default()).statements;
    let program =
        ground(&statements, &GroundingOptions::default(), &mut Vec::new(), &mut |_| {}).unwrap();
    let mut atoms: Vec<_> =
        program.atoms().chain(program.atoms()).map(|atom| program.term(atom)).collect();
    program.terms().sort(&mut atoms);
    assert_eq!(atoms.len(), 11 + 2 + 121 + 55 + 11 + 121);
    assert!(atoms.is_sorted_by(|&a, &b| program.terms().compare(a, b).is_lt()));
}
