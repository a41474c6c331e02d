//! `analyse` and `compare`.

use crate::{fages, finish, start};
use expect_test::expect_file;
use serde_json::{Value, json};

const GHOST: &str = "day. night :- not day. ghost :- night. ghost :- noise. noise :- ghost.
    calm :- not ghost. tea :- calm, not coffee. coffee :- not tea.";

/// The output of `compare`, with the second program in a file.
fn compare(flags: &[&str], first: &str, second: &str) -> crate::Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("second.lp");
    std::fs::write(&path, second).unwrap();
    finish(start(&[&["compare", "-", path.to_str().unwrap()], flags].concat(), first.as_bytes()))
}

#[test]
fn analyse_gives_the_loops_and_both_fixpoints() {
    let found = fages("analyse --json", "p :- q. q :- p.").json();
    assert_eq!(found["loops"], json!([["p", "q"]]));
    assert_eq!(found["fitting"], json!({"true": [], "false": []}));
    assert_eq!(found["well_founded"], json!({"true": [], "false": ["p", "q"]}));
    assert_eq!([&found["loops_exhausted"], &found["stratified"]], [true, true]);
    expect_file!["expected/analyse.txt"].assert_eq(&fages("analyse", GHOST).out);
}

#[test]
fn analyse_says_what_the_well_founded_model_settles() {
    for (program, words) in [
        ("", "has no loop"),
        ("p. q :- not p.", "Its true atoms are the only answer set"),
        ("p. :- p.", "violates a constraint"),
        ("p. -p.", "inconsistent"),
        ("p :- q.", "which the well-founded one reaches sooner"),
        ("p :- not p.", "It decides nothing"),
        ("even(0). even(X+1) :- X = 0..3, not even(X).", "local stratification"),
    ] {
        let run = fages("analyse", program);
        assert!(run.code == 0 && run.out.contains(words), "{program}\n{}", run.out);
    }
}

#[test]
fn exponentially_many_loops_come_on_demand() {
    let clique = "p(X) :- p(Y), X = 1..n, Y = 1..n, X != Y.";
    for (flags, count, exhausted) in [("-c n=40 -n 3", 3, false), ("-c n=11 -n 0", 2036, true)] {
        let found = fages(&format!("analyse --json {flags}"), clique).json();
        assert_eq!(found["loops"].as_array().unwrap().len(), count);
        assert_eq!(found["loops_exhausted"], exhausted);
    }
}

#[test]
fn long_chains_and_rings_are_analysed() {
    let found = fages("analyse --json", "p(X+1) :- not p(X), X = 1..20000.").json();
    assert_eq!(found["well_founded"]["true"].as_array().unwrap().len(), 10_000);
    let found = fages("analyse --json -n 1", "p(X\\2000) :- p(X-1), X = 1..2000.").json();
    assert_eq!(found["loops"][0].as_array().unwrap().len(), 2000);
}

#[test]
fn compare_gives_three_verdicts_and_a_context() {
    let (yes, no, open) = (json!(true), json!(false), Value::Null);
    for (first, second, verdicts, context) in [
        ("p :- not q.", "p.", [&yes, &yes, &no], json!("q.")),
        ("p.", "q.", [&no, &no, &no], json!("")),
        ("p :- p.", "", [&yes, &no, &yes], json!(null)),
        ("p ; q.", "p :- not q. q :- not p.", [&yes, &yes, &no], json!("p :- q.\nq :- p.")),
        ("{ p }.", "p :- not not p.", [&yes, &yes, &yes], json!(null)),
        (":- p, -p.", "", [&yes, &yes, &yes], json!(null)),
        ("p :- not q. #show.", "p. #show.", [&yes, &yes, &no], json!("q.\n#show p/0.\n#show q/0.")),
        // Grounding leaves nothing of these rules, until a context makes them fire.
        ("p(X) :- q(X).", "", [&yes, &yes, &no], json!("q(c1).")),
        ("a :- not p(_).", "a.", [&yes, &yes, &no], json!("p(c1).")),
        ("p(X) :- q(X), X < 5.", "", [&yes, &yes, &no], json!("q(4).")),
        ("q(1). p(X) :- q(X).", "q(1). p(1).", [&yes, &yes, &no], json!("q(0).")),
        ("p(X) :- q(X), r(X).", "p(Y) :- r(Y), q(Y).", [&yes, &yes, &yes], json!(null)),
        ("#external e. [true]", "e.", [&yes, &yes, &open], json!(null)),
    ] {
        let found = compare(&["--json"], first, second).json();
        let keys = ["equivalent", "same_completion_models", "strongly_equivalent"];
        assert_eq!(
            (keys.map(|key| &found[key]), &found["context"]),
            (verdicts, &context),
            "{first}"
        );
    }
    let text = compare(&[], "p ; q. r :- r.", "p :- not q. q :- not p.").out;
    expect_file!["expected/compare.txt"].assert_eq(&text);
}

#[test]
fn strong_equivalence_is_affirmed_only_with_a_proof() {
    let counting = "{ p(1..3) }. n(N) :- N = #count { X : p(X) }. m(N*N) :- n(N).";
    let steps = "#include <incmode>. #program step(t). a(t).";
    for (first, second, verdict) in [
        ("h(X/2) :- n(X).", "h(Y) :- n(2*Y). h(Y) :- n(2*Y+1).", Some(false)),
        ("p(|X|) :- q(X), X < 0.", "p(-X) :- q(X), X < 0, X > -2.", Some(false)),
        ("p(X) :- q(X), X*X > 50.", "p(X) :- q(X), X*1 > 7.", Some(false)),
        ("p(X) :- q(X), 2*X < 100.", "p(X) :- q(X), 2*X < 98.", Some(false)),
        ("p(X) :- q(X), X > a.", "p(X) :- q(X), X >= b.", Some(false)),
        ("p :- q(f(X)).", "", Some(false)),
        ("p :- q(A;B;C;D), q(A), q(B), q(C), q(D), 9 < A < B < C < D.", "", Some(false)),
        ("#const n = 1. p(X) :- q(X), X < n.", "#const n = 2. p(X) :- q(X), X < n.", Some(false)),
        ("a :- p(1..2+1).", "a :- p(1). a :- p(2).", Some(false)),
        ("p(X) :- q(X), X < 5.", "p(X) :- q(X), X <= 4.", Some(true)),
        ("{ p(X) : q(X) }.", "p(X) :- q(X), not not p(X).", Some(true)),
        ("p(X+1) :- q(X), r.", "p(Y+1) :- r, q(Y).", Some(true)),
        ("a(X) :- b(X). b(X) :- c(X).", "a(X) :- b(X). b(X) :- c(X). a(X) :- c(X).", Some(true)),
        (counting, &format!("{counting} p(X) :- p(X), n(X)."), Some(true)),
        // They are, but no terms are known to show it.
        ("p(X+X) :- q(X).", "p(2*X) :- q(X).", None),
        // They are not, but only for X = 1234.
        ("p :- q(X), X*X*X = 1879080904.", "", None),
        (steps, &steps.replace("a(t)", "b(t)"), None),
    ] {
        let found = compare(&["--json"], first, second).json();
        assert_eq!(found["strongly_equivalent"], json!(verdict), "{first}\n{found}");
    }

    let text = compare(&[], "p(X+X) :- q(X).", "p(2*X) :- q(X).").out;
    assert!(
        text.contains("undecided\n  No difference was found over the terms {-3, -2,"),
        "{text}"
    );
}

#[test]
fn no_yes_rests_on_a_grounding_that_may_lack_models() {
    // {p(7)} is a model of its completion, and 7 is not in the stand-in.
    let square = "p(X) :- p(X), X*X = 49.";
    for (flags, first, second, verdict) in [
        (&[][..], square, "", None),
        (&[], square, "p(7) :- p(7). p(-7) :- p(-7).", None),
        (&[], square, "q.", Some(false)),
        (&["--grounding", "bottom-up"], "p :- p.", "", Some(false)),
    ] {
        let found = compare(&[flags, &["--json"]].concat(), first, second).json();
        assert_eq!(found["same_completion_models"], json!(verdict), "{first}\n{second}");
    }

    assert_eq!(fages("check --json --set p(7)", square).json()["supported"], true);
    assert_eq!(fages("check --json --set p(8)", square).json()["supported"], false);
    assert!(!fages("analyse", square).out.contains("It is tight"));

    let closure = "{ e(1..3,1..3) }. t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), e(Y,Z). :- t(X,X).";
    for (program, verdict) in [
        (square, None),
        ("a(X) :- b(X), X*X = 49. b(X) :- a(X).", None),
        ("h(f(X)) :- h(f(X)). :- h(f(X)), not ok(X). ok(X) :- h(f(X)), X*X = 49. n(1).", None),
        ("p(X) :- p(X). :- p(X), not q(X). q(g(Y)) :- p(g(Y)). n(1).", None),
        (closure, Some(true)),
    ] {
        let found = compare(&["--json"], program, &format!("{program} :- #false.")).json();
        assert_eq!(found["same_completion_models"], json!(verdict), "{program}");

        let text = fages("explain", program).out;
        assert!(text.contains("is an answer set: yes, over the stand-in’s terms"), "{text}");
    }
}

/// Each would pass the budget if the solver had to find out that two counts agree.
#[test]
fn compare_shares_what_the_programs_share() {
    let counting = "d(1..40). { p(X) } :- d(X). n(N) :- N = #count { X : p(X) }.";
    let most = ":- #count { X : p(X) } > 20.";
    for (first, second) in [
        ("", ""),
        ("", "#show n/1."),
        ("a :- n(3).", "a :- n(3), d(1)."),
        (most, ":- 21 { p(X) : d(X) }."),
        (most, &format!("{most} :- #count {{ X : p(X) }} > 25.")),
    ] {
        let found = compare(&["--json"], &[counting, first].concat(), &[counting, second].concat());
        for key in ["equivalent", "same_completion_models"] {
            assert_eq!(found.json()[key], true, "{second}");
        }
    }
    assert_eq!(compare(&["--json"], counting, counting).json()["strongly_equivalent"], true);
}

#[test]
fn analyse_takes_choice_rules() {
    let program =
        "a. 1 { b; c } 1 :- a. { p } :- q. q :- p. { r } :- not a. { s } :- b. s :- t. t :- s.";
    let found = fages("analyse --json", program).json();
    assert_eq!(found["loops"], json!([["p", "q"], ["s", "t"]]));
    assert_eq!(found["fitting"], json!({"true": ["a"], "false": ["r"]}));
    assert_eq!(found["well_founded"], json!({"true": ["a"], "false": ["p", "q", "r"]}));
    assert_eq!(found["stratified"], false);

    let text = fages("analyse", program).out;
    assert!(text.contains("s ∨ t → b ∧ s") && text.contains("to be guessed"), "{text}");
}

#[test]
fn compare_refuses_what_is_not_two_programs() {
    for arguments in ["compare", "compare -", "compare - -", "compare a b c"] {
        let run = fages(arguments, "p.");
        assert!(run.code == 65 && run.err.contains("takes two programs"), "{arguments}");
    }
    let run = compare(&["--json"], "p.", "q :- ");
    assert!(run.code == 65 && run.out.is_empty() && run.err.contains("second.lp"), "{}", run.err);
}
