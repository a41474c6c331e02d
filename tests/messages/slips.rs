//! A slip of the fingers at any name of a program is pointed out at its line.

use fages_engine::{Loaded, solve};
use fages_report::{Goal, Grounding, Input, Limits};
use fages_syntax::Sources;

const TIMETABLE: &str = include_str!("timetable.lp");

/// The name with a letter dropped, doubled, swapped with the next, or changed.
fn slips(name: &str) -> [String; 4] {
    let (start, rest) = name.split_at(name.len() / 2 - usize::from(name.len() < 4));
    let (letter, next, end) = (&rest[..1], &rest[1..2], &rest[2..]);
    [
        [start, next, end].concat(),
        [start, letter, rest].concat(),
        [start, next, letter, end].concat(),
        [start, "x", next, end].concat(),
    ]
}

fn load(text: &str) -> Loaded {
    let input = Input { text: text.into(), grounding: Grounding::BottomUp, ..Input::default() };
    Loaded::from_input(&input).unwrap()
}

#[test]
fn each_slip_that_changes_the_answer_sets_is_named_in_a_warning() {
    let count = |loaded: &Loaded| solve(loaded, Goal::AnswerSets, 0).unwrap().answer_sets.len();
    let right = count(&load(TIMETABLE));
    let (mut tried, mut missed) = (0, Vec::new());

    let program: Vec<&str> = TIMETABLE.lines().filter(|line| !line.starts_with('%')).collect();
    let program = program.join("\n");
    for word in fages_syntax::words(&program) {
        let name = &program[word.clone()];
        if !name.starts_with(char::is_lowercase) || name == "show" {
            continue;
        }
        for slip in slips(name).into_iter().filter(|slip| slip != name) {
            let loaded = load(&[&program[..word.start], &slip, &program[word.end..]].concat());
            // A slip in the only rule for a predicate leaves that predicate with none.
            let quoted = [format!("`{slip}`"), format!("`{slip}/"), format!("`{name}/")];
            let names_it = |text: &str| quoted.iter().any(|it| text.contains(it));
            let warnings = loaded.warnings();
            let is_named = warnings
                .iter()
                .any(|it| names_it(&it.message) || it.help.as_deref().is_some_and(names_it));

            tried += 1;
            if !is_named && count(&loaded) != right {
                missed.push(format!("{slip} for {name} at {}", word.start));
            }
        }
    }
    assert!(tried > 250, "{tried}");
    assert_eq!(missed, [""; 0]);
}

#[test]
fn the_examples_of_gringo_get_no_guess_at_a_slip() {
    let Some(folder) = std::env::var_os("FAGES_GRINGO_EXAMPLES").filter(|it| !it.is_empty()) else {
        return eprintln!("skipped: FAGES_GRINGO_EXAMPLES is not set");
    };
    let paths = super::files(folder.as_ref(), "lp");
    assert!(paths.len() > 50);

    for path in paths {
        let text = fages_syntax::decode(&std::fs::read(&path).unwrap());
        let mut sources = Sources::default();
        let file = sources.add("example.lp", text);
        let parsed = sources.parse(file, &Limits::default());
        let warnings = fages_syntax::lint(&sources, &parsed.statements, &[]);
        let codes = ["lone-name", "negated-pool", "old-syntax", "undefined-atom"];
        let guesses: Vec<_> = warnings.iter().filter(|it| codes.contains(&it.code)).collect();
        assert!(guesses.is_empty(), "{path:?}: {guesses:?}");
    }
}
