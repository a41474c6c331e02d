//! Sets that the user writes.

use crate::{PROGRAM_4, input, load};
use fages_engine as engine;
use serde_json::{Value, json};

fn check(program: &str, set: &str) -> Value {
    serde_json::to_value(engine::check(&load(&input(program)), set).unwrap()).unwrap()
}

#[test]
fn each_failure_has_its_offender() {
    let table = [
        (
            PROGRAM_4,
            "{p, r}",
            json!({"closed": true, "supported": true, "answer_set": false, "unfounded": ["r"]}),
        ),
        (PROGRAM_4, "q", json!({"answer_set": true, "levels": {"q": 0}, "least_model": ["q"]})),
        (
            PROGRAM_4,
            "",
            json!({"closed": false, "violated_rule": "p :- not q.", "least_model": ["p", "q"]}),
        ),
        (PROGRAM_4, "p q", json!({"closed": true, "unsupported": ["p", "q"], "tight_on": true})),
        (
            PROGRAM_4,
            "p zz zz",
            json!({"atoms": ["p", "zz"], "unsupported": ["zz"], "answer_set": false}),
        ),
        (PROGRAM_4, "p -p", json!({"consistent": false, "complementary": ["p", "-p"]})),
        ("p. -p.", "p. -p.", json!({"consistent": false, "closed": true, "answer_set": false})),
        (r#"p("a, b", 1)."#, r#"p("a, b", 1)"#, json!({"answer_set": true})),
        (
            "a;b. a:-b. b:-a.",
            "a b",
            json!({"answer_set": true, "tight_on": false, "least_model": null}),
        ),
        // Pruning drops the instance that this set violates.
        (
            "r(1). p(X) :- q(X).",
            "r(1) q(1)",
            json!({"violated_rule": "p(1) :- q(1).", "grounding": "herbrand"}),
        ),
    ];
    for (program, set, expected) in table {
        let found = check(program, set);
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(found.get(key), Some(value), "{key} of {set:?} for {program}");
        }
    }
}

#[test]
fn what_is_no_ground_atom_is_refused() {
    for set in ["p(X)", "3", "p(1..2)", "p(", "(a,b)", "\"p\""] {
        let error = engine::check(&load(&input(PROGRAM_4)), set).unwrap_err();
        assert_eq!(error.message, format!("`{set}` in the set is not a ground atom"));
    }
}
