//! `--notation`, on the way in and on the way out.

use crate::fages;
use serde_json::json;

#[test]
fn the_textbooks_negations_are_read_only_in_its_notation() {
    for (program, paper, potsdam) in [
        ("a ← ¬b.", json!([[]]), json!([["a"]])),
        ("b. a ← ¬¬b, not ¬b. c ← ¬b.", json!(null), json!([["a", "b"]])),
        ("a ← ∼b. { c(~0) } = 1 :- ~b, ~1 < 0.", json!(null), json!([["a", "c(-1)"]])),
        // With both signs, and `¬` on a head, `¬` is the textbook's classical negation.
        ("¬b ← ∼c. a ← ¬b, ∼¬c.", json!(null), json!([["a", "-b"]])),
        ("-b. a ← ¬-b. p(¬x).", json!(null), json!([["-b", "p(-x)"]])),
    ] {
        for (flags, wanted) in [("", paper), ("--notation potsdam", potsdam)] {
            let run = fages(&format!("solve --json -n 0 {flags}"), program);
            let sets = if run.code == 65 { json!(null) } else { run.json()["answer_sets"].clone() };
            assert_eq!(sets, wanted, "{program} {flags}");
        }
    }
}

#[test]
fn every_text_takes_the_notation_and_strings_stay() {
    let program = "p(\"an answer set ≡\") :- not q. r :- r.";
    let run = fages("explain --notation potsdam", program);
    assert!(run.out.contains("p(\"an answer set ≡\") ↔ ¬q") && run.out.contains("stable model"));
    let ours = run.out.replace("\"an answer set ≡\"", "").to_lowercase();
    assert!(!ours.contains("answer set") && !ours.contains('≡') && !ours.contains("an stable"));
    let latex = fages("completion --format latex --notation potsdam", program).out;
    assert!(latex.contains("\\leftrightarrow") && !latex.contains("\\equiv"), "{latex}");
    assert!(fages("explain", program).out.contains("r ≡ r"));
}

/// Commands whose output, between them, has verdicts, a conflict, notes and helps.
const WORDY: [(&str, &str); 8] = [
    ("explain", "p :- not q. q :- not p. r :- r. p :- r."),
    ("explain", "p :- p. :- not p."),
    ("explain", "n(0). n(X+1) :- n(X), X < 2. q(f(X)) :- q(f(X))."),
    ("explain", "#include <incmode>. #program check(t). :- query(t), t < 2."),
    ("explain", "?- p."),
    ("check --set p", "p :- p."),
    ("analyse", "p :- q. q :- p. r :- not p."),
    ("solve", "#include <incmode>. #program check(t). :- query(t), t < 2."),
];

#[test]
fn no_command_says_answer_set_in_the_potsdam_notation() {
    for (command, program) in WORDY {
        let run = fages(&format!("{command} --notation potsdam"), program);
        let said = (run.out + &run.err).to_lowercase();
        assert!(said.contains("stable model"), "{command} {program}: {said}");
        for papers in ["answer set", "≡", "an stable", "{{"] {
            assert!(!said.contains(papers), "{command} {program}: {said}");
        }
    }
}

#[test]
fn json_is_the_same_in_both_notations() {
    for (command, program) in WORDY {
        let [paper, potsdam] = ["paper", "potsdam"]
            .map(|name| fages(&format!("{command} --json --notation {name}"), program).out);
        assert_eq!(paper, potsdam, "{command} {program}");
    }
}

#[test]
fn a_link_keeps_the_notation() {
    for notation in fages_report::Notation::ALL {
        let link = fages(&format!("link --notation {}", notation.name()), "a.").out;
        assert_eq!(fages_link::decode(link.trim()).unwrap().notation, notation);
    }
}
