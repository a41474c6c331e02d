//! Recursion through aggregates, conditional literals and disjunctions.

use super::{assert_finds, assert_solved_within, exhausted_within};
use fages_report::Grounding;
use fages_solve::Scope;
use fages_tests::clingo::Clingo;
use fastrand::Rng;
use std::fmt::Write;

const BODIES: [&str; 12] = [
    "1 { r(Y) : e(X,Y,_) }",
    "2 { r(Y) : e(X,Y,_); on(X) }",
    "2 { r(Y) : e(X,Y,_) } 2",
    "#count { Y : r(Y), e(X,Y,_); Y : on(Y), e(Y,X,_) } > 1",
    "#count { W : r(Y), e(X,Y,W) } = 2",
    "#count { Y : r(Y), e(X,Y,_) } <= 1, on(X)",
    "#sum { W,Y : r(Y), e(X,Y,W) } >= 3",
    "#sum { W-1,Y : r(Y), e(X,Y,W), not on(Y); 1 : on(X) } > 1",
    "#sum { W,Y : r(Y), e(X,Y,W); -1 : on(X) } >= 2",
    "r(Y) : e(X,Y,_), on(Y)",
    "r(Y) : e(X,Y,1); not r(Y) : e(X,Y,3)",
    "#max { W : r(Y), e(X,Y,W) } >= 2",
];

#[test]
fn what_is_derived_through_them_is_what_clingo_derives() {
    let mut clingo = Clingo::start();
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let mut text = "v(1..6). { on(1..4) }. r(X) :- on(X), X < 3.\n".to_owned();
        for _ in 0..16 {
            write!(text, "e({},{},{}). ", rng.u8(1..=6), rng.u8(1..=6), rng.u8(1..=3)).unwrap();
        }
        for body in [BODIES[seed as usize % BODIES.len()], BODIES[rng.usize(..BODIES.len())]] {
            let head = ["r(X)", "r(X)", "{ r(X) }", "r(X) ; off(X)"][rng.usize(..4)];
            write!(text, "\n{head} :- v(X), X \\ 3 != {}, {body}.", rng.u8(..4)).unwrap();
        }
        let expected = clingo.solve_with(&text, &["--eq=0", "--no-gamma"], 0).unwrap();
        assert_finds(&text, &Scope::default(), &expected, seed);
    }
}

/// Ruling out one whole model at a time, the steps run out on each.
#[test]
fn unfounded_sets_through_them_show_during_the_search() {
    let grid = "c(1..10,1..10). e((A,B),(C,D)) :- c(A,B), c(C,D), |A-C|+|B-D| = 1. p(P) :- e(P,_).";
    let snake = include_str!("../../bench/programs/snake.lp");
    let spread = "{ s(P) : p(P) } 12. i(P) :- s(P). i(P) :- p(P), 2 { i(Q) : e(P,Q) }.
        :- p(P), not i(P). #show s/1.";
    let order =
        "v(1..40). e(X,Y) :- v(X), v(Y), X < Y, (X*Y+X)\\5 = 1. 1 { a(X,Y); a(Y,X) } 1 :- e(X,Y).
        ok(X) :- v(X), ok(Y) : a(Y,X). :- v(X), not ok(X). :- v(X), 7 { a(X,Y) }.";
    for grounding in [Grounding::Pruned, Grounding::BottomUp] {
        assert_solved_within(snake, grounding, 300_000);
        assert_solved_within(&format!("{grid}{spread}"), grounding, 300_000);
        assert_eq!(exhausted_within(order, grounding, 300_000), None);
    }
}

/// A preferred extension of an argumentation framework: no admissible set is larger.
#[test]
fn one_larger_set_rules_out_many_candidates() {
    for seed in 0..3 {
        let rng = &mut Rng::with_seed(seed);
        let mut text = "v(1..70). in(X) :- v(X), not out(X). out(X) :- v(X), not in(X). #show in/1.
            :- in(X), in(Y), e(X,Y). beaten(X) :- in(Y), e(Y,X). :- in(X), e(Y,X), not beaten(Y).
            some :- out(X). more(X) : out(X) :- some. more(X) :- spoil, v(X). :- not spoil, some.
            spoil | more(Z) : e(Z,Y) :- more(X), e(Y,X).
            spoil :- more(X), more(Y), e(X,Y). spoil :- in(X), more(Y), e(X,Y).\n"
            .to_owned();
        for _ in 0..190 {
            write!(text, "e({},{}). ", rng.u8(1..=70), rng.u8(1..=70)).unwrap();
        }
        assert_solved_within(&text, Grounding::BottomUp, 500_000);
    }
}
