//! A message names the true cause, once, and its fix gives the program that was meant.

use fages_engine::Loaded;
use fages_report::{Diagnostic, Goal, Grounding, Input, Limit};

fn input(text: &str) -> Input {
    let mut input = Input { text: text.into(), grounding: Grounding::BottomUp, ..Input::default() };
    input.limits.set(Limit::GroundRules, 2000);
    input
}

fn messages(text: &str) -> Vec<Diagnostic> {
    Loaded::from_input(&input(text)).map_or_else(|all| all, |loaded| loaded.warnings())
}

fn codes(text: &str) -> Vec<String> {
    messages(text).into_iter().map(|it| it.code).collect()
}

/// `text`, which is ASCII, after one fix at a time until none is offered.
fn mended(text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..10 {
        let Some(fix) = messages(&text).into_iter().find_map(|it| it.fix) else { break };
        for (range, replacement) in fix.edits.iter().rev() {
            text.replace_range(range.from as usize..range.to as usize, replacement);
        }
    }
    text
}

/// The optimal answer sets, and what they cost.
fn meaning(text: &str) -> (Vec<String>, Option<Vec<i64>>) {
    let loaded = Loaded::from_input(&input(text)).unwrap_or_else(|all| panic!("{text}\n{all:?}"));
    let solution = fages_engine::solve(&loaded, Goal::AnswerSets, 0).unwrap();
    let mut sets: Vec<String> = solution.answer_sets.iter().map(|set| set.join(" ")).collect();
    sets.sort();
    (sets, solution.costs)
}

#[test]
fn a_fix_gives_the_program_that_was_meant() {
    for (written, meant) in [
        ("n(1..6). e(X) :- n(X), X % 2 == 0.\n#show e/1.", "e(2;4;6)."),
        ("n(5). r(Y) :- n(X), Y = X % 3.\n#show r/1.", "r(2)."),
        ("#const k = 3. n(1..6). e(X) :- n(X), X%2 = 0, X%k = 0.\n#show e/1.", "e(6)."),
        ("t(1..3). p(A,B) :- t(A;B), A < B. #hide. #show p/2.", "p(1,2;1,3;2,3)."),
        ("e(1,3;2,3). p(A,B) :- e(A;B,3), A < B. #show p/2.", "p(1,2)."),
        ("r(1,2;3). at(1). at(Y) :- at(X), r(X,Y). #hide. #show at/1.", "at(1..3)."),
        ("d(f;s;u). w(D) :- d(D), D != (s;u). #show w/1.", "w(f)."),
        ("n(1..5). p(X) :- n(X), X != 2..4. #show p/1.", "p(1;5)."),
        ("{ a, b : c, d }.", "{ a; d }."),
        ("q(1). r(1). p :- q(X) : q(X) : r(X), s. #defined s/0.", "q(1). r(1)."),
        ("{ a; b }. :- not a. #maximize [ a = 2, b = 2, not b ].", "a. b. :~ a. [-4]"),
        ("w(1,1;1,2). p(1). #minimize [ p(X) = 3 : w(X,Y) ].", "w(1,1;1,2). p(1). :~ p(1). [6]"),
        ("a. #minimize [ a = 1, a = 1 ].", "a. :~ a. [2]"),
        ("1 { a; b } 1. #minimize [ a ]. #minimize [ b ].", "a. :~ a. [0@2] :~ a. [1@1]"),
        ("q(1..2). 3 [ p(X) = X : q(X) ] 3.", "q(1..2). p(1..2)."),
    ] {
        let text = mended(written);
        assert_eq!(meaning(&text), meaning(meant), "{text}");
    }
    assert_eq!(mended("#include <facts.lp>."), "#include \"facts.lp\".");
}

#[test]
fn a_fix_that_could_mean_something_else_is_not_offered() {
    for text in [
        "a and b.",
        "a && b :- c.",
        "n(1). p(X) :- n(X), X.",
        "n(1). p(X(X+1)) :- n(X).",
        "#minimize [ p(1..3) = 2 ].",
        ":- #count { X : p(X), Y : q(Y), r(Y) } > 1.",
    ] {
        assert!(!messages(text).is_empty() && mended(text) == text, "{}", mended(text));
    }
}

#[test]
fn one_cause_gives_one_message() {
    let first = "job(a;b). first(M) :- M = #min { T : start(_,T) }. wait(M-1) :- first(M).";
    for (text, expected) in [
        ("p(1..n). q(n+1). r(X) :- X = 1..n.", &["undefined-constant"][..]),
        ("p(a). q(X+1) :- p(X). r(X*2) :- p(X).", &["undefined-operation"]),
        ("t(1..3). p(A,B) :- t(A;B), A < B.", &["old-syntax"]),
        ("n(1..5). next(x+1) :- n(x).", &["undefined-atom"]),
        ("at(0). at(T+1) :- at(T), T < last.", &["endless-grounding"]),
        (&format!("{first} {{ start(J,1..3) }} 1 :- job(J)."), &["undefined-operation"]),
        (&format!("{first} {{ start(J,1..3) }} = 1 :- job(J)."), &[]),
        ("{ s(1..3) }. f(M) :- M = #min { T : s(T) }. w(M-1) :- f(M), M != #sup.", &[]),
        ("{ s(1..3) }. w(M-1) :- M = #max { T : s(T) }, M != #inf.", &[]),
    ] {
        assert_eq!(codes(text), expected, "{text}");
    }
}

#[test]
fn only_a_grounding_that_nothing_bounds_is_called_endless() {
    for finite in [
        "n(0). n(X+1) :- n(X), X < 9000.",
        "n(9000). n(M) :- n(N), M = N-1, M > 0.",
        "n(0). n((X+1)\\9000) :- n(X).",
        "top(9000). n(0). n(X+1) :- n(X), top(N), X < N.",
        "t(0..99). at(0,0). at(X+(1..9),T+1) :- at(X,T), t(T).",
        "t(1..99). at(0,0). at(X+(1..9),T) :- at(X,T-1), t(T).",
        "d(1..99). b(1). a(X*Y) :- b(X), d(Y). b(X) :- a(X), d(X).",
        "s(1..40). c(1..30). { cat(C,T) : c(C) } = 1 :- s(T). dog(1,0).
         gap(|D-C|,T) :- dog(D,S), cat(C,T), s(T), T = S+1. dog(G+1,T) :- gap(G,T), c(G+1).",
    ] {
        assert_eq!(codes(finite), ["limit"], "{finite}");
    }

    for endless in [
        "n(0). n(X-1) :- n(X), X < 100.",
        "n(0). n(X) :- n(X+1).",
        "a(0). b(X+1) :- a(X). a(X) :- b(X).",
        "e(1,2;2,1). far(1,0). far(Y,D+1) :- far(X,D), e(X,Y).",
        "t(0..3). at(0,0). at(X,T+1) :- at(X,T), t(T). at(X+1,T) :- at(X,T).",
    ] {
        assert_eq!(codes(endless), ["endless-grounding"], "{endless}");
    }
}
