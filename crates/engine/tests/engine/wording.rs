//! The sentences that lead the results and the verdicts.

use crate::{PROGRAM_4, ask, example, input, load, models, run};
use fages_engine::{Explaining, explain_each};
use fages_report::wording::Phrasing;
use fages_report::{Export, Goal, Grounding, GroundingNoteQuery, Input, Vocabulary};
use std::ops::ControlFlow;

fn headline(text: &str) -> String {
    let mut last = None;
    let mut keep = |step| {
        if let Explaining::Tally(tally) = step {
            last = tally.headline(Phrasing::plain(Vocabulary::PAPER)).map(|it| it.to_string());
        }
        ControlFlow::Continue(())
    };
    explain_each(&load(&input(text)), 20, &mut keep).unwrap();
    last.unwrap()
}

#[test]
fn the_headline_answers_both_questions() {
    let loops = "p(X) :- p(X), X = 1..9.";
    let more = "The completion has more than 20 models.";
    for (text, expected) in [
        (PROGRAM_4.into(), "3 models of the completion; 2 are answer sets.".into()),
        (loops.into(), format!("1 answer set. {more}")),
        (format!("{loops} :- not p(1)."), format!("There is no answer set. {more}")),
        ("{ p(1..9) }.".into(), format!("More than 20 answer sets. {more}")),
        (
            format!("{loops} 1 {{ a; b; c }} 1. :~ a. [2] :~ p(X). [-1,X]"),
            format!("2 optimal answer sets, of cost 0. {more}"),
        ),
        (
            "1 { a; b } 1. :~ a. [2]".into(),
            "2 models of the completion; 2 are answer sets. 1 is optimal, of cost 0.".into(),
        ),
        ("-a. p :- p.".into(), "2 closed and supported sets; 1 is an answer set.".to_owned()),
    ] {
        let text: String = text;
        assert_eq!(headline(&text), expected, "{text}");
    }
}

#[test]
fn a_verdict_opens_with_a_plain_sentence() {
    let last = |program: Input| models(&run(&program, Goal::Models)).pop().unwrap().reason;
    assert_eq!(last(example("hamiltonian")), "`v1` is reachable only because it is reachable.");
    assert_eq!(last(input("r :- r.")), "`r` is true only because it is true.");
    assert_eq!(last(input("p :- q. q :- p.")), "`p` and `q` are true only because of each other.");
    assert_eq!(last(input("p. p :- p.")), "`p` depends on itself, but has another reason too.");
}

#[test]
fn the_grounding_is_named_only_where_another_differs() {
    let note = |program: &Input, set| ask(program, set, GroundingNoteQuery);
    assert_eq!(note(&input("a. b :- a."), Some("a b")), None);
    assert_eq!(note(&input("r :- r."), Some("r")), None);
    assert!(note(&input("r :- r."), None).unwrap().contains("Bottom-up grounding drops"));
    let simplified = Input { grounding: Grounding::BottomUp, ..input("p. p :- p.") };
    assert!(note(&simplified, Some("p")).unwrap().contains("Herbrand grounding keeps"));
}

#[test]
fn all_answer_sets_are_exported_as_clingo_prints_them() {
    let text =
        ask(&input("1 { a; b } 1. c. r :- r. #show a/0. #show c/0."), None, Export::AnswerSets);
    assert_eq!(text, "Answer: 1\na c\nAnswer: 2\nc\nSATISFIABLE\n\nModels       : 2\n");
}
