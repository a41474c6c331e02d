//! The output and exit code of each command.

use crate::{fages, finish, repository, start};
use expect_test::expect_file;
use serde_json::{Value, json};

/// The paper's program (4).
const EXTRA_MODEL: &str = "p :- not q. q :- not p. r :- r. p :- r.";
const COSTS: &str = "1 { a; b; c }. :~ a. [2@1] :~ b. [1@1] :~ c. [1@1,c] :~ not a. [5]";

fn sorted(list: &Value) -> Value {
    let mut items = list.as_array().unwrap().clone();
    items.sort_by_key(Value::to_string);
    items.into()
}

#[test]
fn explain_gives_the_documented_json() {
    let run = fages("explain -n 0 --json", EXTRA_MODEL);
    let report = run.json();
    assert_eq!(run.code, 0);
    assert_eq!(report["completion"], json!(["p ≡ ¬q ∨ r", "q ≡ ¬p", "r ≡ r"]));
    let flags = ["exhausted", "tight", "tight_on_all_models", "all_models_are_answer_sets"];
    assert_eq!(flags.map(|flag| report[flag].as_bool().unwrap()), [true, false, false, false]);
    let models = json!([
        {"atoms": ["p"], "answer_set": true, "tight_on": true, "levels": {"p": 0}},
        {"atoms": ["q"], "answer_set": true, "tight_on": true, "levels": {"q": 0}},
        {"atoms": ["p", "r"], "answer_set": false, "tight_on": false, "cycle": ["r"], "unfounded": ["r"]}
    ]);
    assert_eq!(sorted(&report["models"]), sorted(&models));

    let first = fages("explain -n 1 --json", EXTRA_MODEL).json();
    assert_eq!(flags.map(|flag| first[flag].as_bool().unwrap()), [false; 4]);
}

#[test]
fn explain_words_each_verdict() {
    let programs = ["p. q :- p.", "p. p :- p.", "p :- q. q :- p. :- not p.", "p :- not p."];
    expect_file![repository("tests/cli/expected/explain.txt")]
        .assert_eq(&programs.map(|program| fages("explain", program).out).join("────\n"));
}

#[test]
fn check_names_an_offender_for_each_failure() {
    let check = |set| finish(start(&["check", "--set", set], EXTRA_MODEL.as_bytes())).out;
    expect_file![repository("tests/cli/expected/check.txt")]
        .assert_eq(&["p", "p r", "", "p q"].map(check).join("────\n"));
    let report = fages("check --json --set -p", "-p.").json();
    assert_eq!((&report["answer_set"], &report["closed"]), (&json!(true), &json!(true)));
}

#[test]
fn solve_has_clingos_layout_and_exit_codes() {
    for (flags, program, code, answers) in [
        ("-n 0", "a. b(1).", 30, "Answer: 1\na b(1)\nSATISFIABLE\n\nModels       : 1\n"),
        ("0", "a. #show.", 30, "Answer: 1\n\nSATISFIABLE\n\nModels       : 1\n"),
        ("", "a :- not a.", 20, "UNSATISFIABLE\n\nModels       : 0\n"),
        ("", "{ a; b }. c. #show c/0.", 10, "Answer: 1\nc\nSATISFIABLE\n\nModels       : 1+\n"),
        ("-q -n 0", "{ p(1..15) }.", 30, "SATISFIABLE\n\nModels       : 32768\n"),
        (
            "-n 0 -c n=2",
            "#const n = 1. p(n).",
            30,
            "Answer: 1\np(2)\nSATISFIABLE\n\nModels       : 1\n",
        ),
    ] {
        let run = fages(&format!("solve {flags}"), program);
        assert_eq!((run.code, run.answers()), (code, answers), "{program}");
    }
}

#[test]
fn solve_proves_the_optimum() {
    let run = fages("solve", COSTS);
    assert_eq!(run.code, 30);
    assert!(run.out.contains("Optimization: 1 5\nOPTIMUM FOUND\n"), "{}", run.out);
    assert!(run.out.contains("  Optimum    : yes\nOptimization : 1 5\n"), "{}", run.out);
    assert!(fages("solve -n 0", COSTS).out.contains("  Optimal    : 2\n"));
    for solver in ["auto", "varisat", "batsat"] {
        let report = fages(&format!("solve -n 0 --json --solver {solver}"), COSTS).json();
        assert_eq!(sorted(&report["answer_sets"]), json!([["b"], ["c"]]));
        assert_eq!((&report["costs"], &report["exhausted"]), (&json!([1, 5]), &json!(true)));
    }
}

#[test]
fn solve_gives_consequences() {
    let program = "1 { a; b }. c. d :- d.";
    for (mode, terms) in [("brave", json!([["a", "b", "c"]])), ("cautious", json!([["c"]]))] {
        let report = fages(&format!("solve --enum-mode={mode} --json"), program).json();
        assert_eq!(report, json!({"exhausted": true, "answer_sets": terms, "costs": null}));
    }
    let run = fages("solve -e brave", program);
    let wanted =
        "Answer: 1\na b c\nSATISFIABLE\n\nModels       : 1\n  Brave      : yes\nConsequences : 3\n";
    assert_eq!((run.code, run.answers()), (30, wanted));
    assert_eq!(fages("solve -e cautious", "a. :- a.").code, 20);
}

#[test]
fn ground_and_completion_follow_the_grounding() {
    assert_eq!(fages("ground", "p :- p.").out, "p :- p.\n");
    assert_eq!(fages("ground --grounding bottom-up", "p :- p.").out, "");
    assert_eq!(fages("completion", EXTRA_MODEL).out, "p ≡ ¬q ∨ r\nq ≡ ¬p\nr ≡ r\n");
    assert!(fages("completion --format latex", EXTRA_MODEL).out.contains("\\equiv"));
    assert!(fages("completion --format dimacs", EXTRA_MODEL).out.contains("p cnf "));
}

#[test]
fn link_holds_the_program_and_its_settings() {
    let run = fages("link -c n=8 -c goal=f(a,b) --grounding herbrand", "p(\"é\",n).\n");
    assert!(run.out.starts_with("http://127.0.0.1:8080/#v1="), "{}", run.out);
    let document = fages_link::decode(run.out.trim()).unwrap();
    assert_eq!(document.program, "p(\"é\",n).\n");
    assert_eq!(document.constant_list(), ["n=8", "goal=f(a,b)"]);
    assert_eq!(document.grounding.name(), "herbrand");

    let broken = fages("link --base https://example.org/asp/#old", "p :- q");
    assert!(broken.out.starts_with("https://example.org/asp/#v1="));
    assert_eq!(broken.code, 65);
}

#[test]
fn bad_input_and_bad_flags_exit_with_65_and_no_result() {
    for command in [
        "explain",
        "explain --json",
        "solve",
        "solve --json",
        "check --set p",
        "ground",
        "completion",
    ] {
        let run = fages(command, "p.\nq :- \\+ p.");
        assert_eq!((run.code, run.out.as_str()), (65, ""), "{command}");
        assert!(run.err.contains("<stdin>:2:6"), "{}", run.err);
    }
    for flags in [
        "",
        "sovle",
        "solve --nothing",
        "solve -n x",
        "solve -c n",
        "solve --limit rules=1",
        "solve --limit nesting=5000",
        "solve --time-limit soon",
        "check",
        "link -c N=1",
    ] {
        let run = fages(flags, "p.");
        assert_eq!((run.code, run.out.as_str()), (65, ""), "{flags}");
        assert!(!run.err.is_empty());
    }
    assert_eq!((fages("--help", "").code, fages("--version", "").code), (0, 0));
}

#[test]
fn terms_may_nest_up_to_the_ceiling() {
    let term = "f(".repeat(999) + "1" + &")".repeat(999);
    let report = fages("explain --json --limit nesting=1000", format!("p({term}).")).json();
    assert_eq!(report["models"][0]["atoms"], json!([format!("p({term})")]));
}
