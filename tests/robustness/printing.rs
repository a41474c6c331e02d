//! Printing and then parsing is the identity.

use fages_report::Limits;
use fages_syntax::{parse, parse_term};
use fages_tests::{programs_under, random, repository};

/// The tree as `Debug` prints it, less the spans.
fn shape(tree: &impl std::fmt::Debug) -> String {
    let text = format!("{tree:?}");
    let after_span = |piece: &'_ str| piece.split_once('}').unwrap().1.to_owned();
    let mut pieces = text.split("Span {");
    pieces.next().unwrap().to_owned() + &pieces.map(after_span).collect::<String>()
}

fn assert_round_trip(text: &str) {
    let limits = Limits::default();
    let parsed = parse(text, &limits);
    assert!(!parsed.has_errors(), "{text}\n{:?}", parsed.diagnostics);
    for statement in parsed.statements {
        let printed = statement.to_string();
        assert_eq!(shape(&parse(&printed, &limits).statements), shape(&[statement]), "{printed}");
    }
}

#[test]
fn random_programs() {
    for seed in 0..1000 {
        assert_round_trip(&random::program(seed).text);
        assert_round_trip(&random::careless_rule(seed));
    }
}

#[test]
fn random_terms() {
    for seed in 0..3000 {
        let term = parse_term(&random::ground_term(seed), &Limits::default()).unwrap();
        let reread = parse_term(&term.to_string(), &Limits::default()).unwrap();
        assert_eq!(shape(&reread), shape(&term), "{term}");
    }
}

#[test]
fn course_problems() {
    for path in programs_under(&repository("tests/course")) {
        assert_round_trip(&std::fs::read_to_string(path).unwrap());
    }
}

#[test]
fn corners() {
    assert_round_trip(
        r#"p((,)). p((1,)). p(f()). p(;1). a, b. a : ; b. a : . :- . :~ . [1] a :- b : ; c.
        #sum { : b }. p :- #count { : } = 1. p :- #count { : q } = 1. #minimize { }. 1 = 1 = 1.
        p(1..2..3). p(1..(2..3)). p((2**3)**2). p(-(2**2)). p(1-(2-3)). p(- -a). p(||a||).
        #show (p/1). #show p/1. #show -p/1. #show. #show a/1 : b. #defined -a/1. p('a', _a, a').
        #const n = 1. [override] #const m = 1. [default] #include "a\\b.lp". #program base().
        #external a : b. [true] #heuristic a : b. [1@2,true] #project a/0. #project a : b.
        not #false. #true. { } -1. a :- not not 1 { } 2. p(-2147483648)."#,
    );
}

#[test]
fn operators_group_as_in_clingo() {
    for (text, grouped) in [
        ("-2**2", "(-2)**2"),
        ("2**3**2", "2**(3**2)"),
        ("1^2?4&5+6*7", "1^(2?(4&(5+(6*7))))"),
        ("1-2-3", "(1-2)-3"),
        ("1+2..3^4", "(1+2)..(3^4)"),
        ("f(a;b,c)", "(f(a);f(b,c))"),
    ] {
        let tree = |text| shape(&parse_term(text, &Limits::default()).unwrap());
        assert_eq!(tree(text), tree(grouped), "{text}");
    }
}
