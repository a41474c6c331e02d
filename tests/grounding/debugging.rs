//! What a student reads after asking why an atom is absent, or why a rule is.

use fages_engine::{Loaded, ask};
use fages_ground::AtomSet;
use fages_report::{Filter, Grounding, Input, List, ListQuery};

const FAMILY: &str = "mother(ann,bob). mother(eve,cid).
parent(bob,dna). parent(cid,flo).
grandmother(X,Z) :- mother(X,Y), parent(Y,Z).";

/// The summary, then each line with its number and note. The set has all that the facts give.
fn read(text: &str, grounding: Grounding, list: List, asked: &str, with_set: bool) -> Vec<String> {
    let loaded =
        Loaded::from_input(&Input { text: text.into(), grounding, ..Input::default() }).unwrap();
    let program = &*loaded.program;
    let set =
        AtomSet::of(program, program.atoms().filter(|&it| program.known_truth(it) == Some(true)));
    let filter = Filter { asked: Some(asked.into()), ..Filter::default() };
    let query = ListQuery { list, filter, start: 0, count: 9 };
    let listing = ask(&loaded, with_set.then_some(&set), query).unwrap();
    let lines = listing.lines.iter().map(|line| {
        format!("{}: {line} | {}", line.number.unwrap(), line.note.as_deref().unwrap_or_default())
    });
    listing.summary.iter().cloned().chain(lines).collect()
}

#[test]
fn a_mistyped_fact_is_found_in_two_clicks() {
    for (grounding, with_set) in Grounding::ALL.into_iter().flat_map(|it| [(it, true), (it, false)])
    {
        let why_not = |asked| read(FAMILY, grounding, List::WhyNot, asked, with_set);
        assert_eq!(
            why_not("grandmother(ann, dan).")[1..],
            [
                "3: grandmother(ann,dan) ← mother(ann,bob), parent(bob,dan) | nothing derives `parent(bob,dan)`"
            ]
        );
        assert_eq!(
            why_not("parent(bob,dan)")[..2],
            [
                "Nothing derives `parent(bob,dan)`: no fact or rule has it in its head.",
                "2: parent(bob,dna) | this is spelt nearly the same",
            ]
        );
    }
}

#[test]
fn each_kind_of_rule_says_why_it_gives_nothing() {
    for (text, asked, line) in [
        ("d(1..3). p(X) :- d(X), X > 2.", "p(1)", "p(1) ← d(1), 1 > 2 | `1 > 2` is false"),
        ("d(1..3). p(X*X) :- d(X).", "p(5)", "p(5) ← d(1) | its head never comes to this value"),
        (
            "d(1..3). p(X*X) :- d(X), not d(X+1).",
            "p(4)",
            "p(4) ← d(2), not d(3) | `d(3)` is in the set",
        ),
        (
            "d(1). p(X,Y) :- d(X), d(Y), q(X+Y).",
            "p(1,_)",
            "p(1,1) ← d(1), d(1), q(2) | nothing derives `q(2)`",
        ),
        (
            "#const n = 2. d(2). { p(X) : d(X) }.",
            "p(n)",
            "{p(2)} ← d(2) | the body holds, but the choice is not taken",
        ),
        ("{ q(1) }. p :- q(X), not r(X).", "p", "p ← q(X), not r(X) | no `q(X)` is in the set"),
        (
            "e(a,b). p(X) :- e(X,_), not e(X,_).",
            "p(a)",
            "p(a) ← e(a,b), not e(a,_) | some `e(a,_)` is in the set",
        ),
        ("-p(X) :- 0 < X < 3.", "-p(5)", "-p(5) ← 0 < 5 < 3 | `0 < 5 < 3` is false"),
        ("#external a.", "a", "#external a | it is external, and not set to true"),
        ("c(1). p(X) : c(X) ; q.", "p(2)", "p(2) ; … ← c(2) | nothing derives `c(2)`"),
    ] {
        assert_eq!(
            read(text, Grounding::Pruned, List::WhyNot, asked, true)[1..],
            [format!("1: {line}")]
        );
    }
}

#[test]
fn text_that_is_no_atom_is_told_so() {
    for asked in ["", "Ann", "p(", "a, b", "a. b", "not a", "1 < 2", "a :- b"] {
        let answer = read(FAMILY, Grounding::Pruned, List::WhyNot, asked, true);
        assert!(answer.len() == 1 && answer[0].contains("is not an atom"), "{asked}: {answer:?}");
    }
}

#[test]
fn a_rule_with_no_instance_is_listed_with_the_reason() {
    let text = "d(1..2). e(3).
p(X) :- d(X), mothr(X,Y).
p(X) :- d(X), e(X).
:- d(X), not d(X).
q(2..1).
r(X) :- d(X).";
    assert_eq!(
        read(text, Grounding::Pruned, List::Uninstantiated, "", false),
        [
            "2: p(X) ← d(X), mothr(X,Y) | nothing derives `mothr(X,Y)`",
            "3: p(1) ← d(1), e(1) | its body never holds; at the nearest, nothing derives `e(1)`",
            "4: ⊥ ← d(1), not d(1) | its body never holds; at the nearest, `d(1)` is always true",
            "5: q(2..1) | its head has no value",
        ]
    );
}
