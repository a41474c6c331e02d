//! Programs large enough to reach what small random ones cannot: each encoding of a sum, restarts,
//! deleted clauses, lost sources, and a search that is paused and resumed. clingo is the oracle.

use fages_ground::{Options, ground};
use fages_report::{Grounding, SatSolver};
use fages_solve::{Found, Goal, Outcome, Search, Settings};
use fages_tests::clingo::{Answers, Clingo};
use fastrand::Rng;
use std::fmt::Write;
use std::ops::ControlFlow;
use std::rc::Rc;

/// All optimal answer sets, with a pause after every `stride` results.
fn answers(text: &str, solver: SatSolver, stride: usize) -> Answers {
    let options = Options { grounding: Grounding::BottomUp, ..Options::default() };
    let mut parsed = fages_syntax::parse(text, &options.limits);
    let program = ground(&parsed.statements, &options, &mut parsed.diagnostics, &mut |_| {});
    let program = Rc::new(program.unwrap_or_else(|| panic!("{text}\n{:?}", parsed.diagnostics)));
    let settings = Settings { solver, ..Settings::default() };
    let mut search = Search::new(program.clone(), Goal::Optimal, &settings).unwrap();
    let (mut answers, mut results) = (Answers::default(), 0);
    let mut visit = |found: Found<'_>| {
        if let Found::Model(model) = found {
            let shown = program.shown(model).into_iter();
            let mut set: Vec<_> =
                shown.map(|term| program.terms().display(term).to_string()).collect();
            set.sort();
            answers.sets.push(set);
            answers.costs = program.costs(model);
        }
        results += 1;
        if results % stride == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    while search.run(&mut visit).unwrap() == Outcome::Paused {}
    answers.sets.sort();
    answers
}

fn assert_like_clingo(programs: u64, generate: impl Fn(&mut Rng) -> String) {
    let mut clingo = Clingo::start();
    let mut satisfiable = 0;
    for seed in 0..programs {
        let text = generate(&mut Rng::with_seed(seed));
        let expected = clingo.solve(&text).unwrap();
        satisfiable += u64::from(!expected.sets.is_empty());
        for (solver, stride) in [
            (SatSolver::Varisat, 50),
            (SatSolver::Auto, 64),
            (SatSolver::Batsat, usize::MAX),
            (SatSolver::Batsat, 3),
        ] {
            assert!(
                answers(&text, solver, stride) == expected,
                "seed {seed}, {solver:?}, stride {stride}:\n{text}"
            );
        }
    }
    assert!(satisfiable * 4 >= programs, "only {satisfiable} programs have an answer set");
}

#[test]
fn sums_of_every_size_and_weight() {
    assert_like_clingo(40, |rng| {
        let mut text = "{ x(1..9) }. #show x/1. #show a/1.\n".to_owned();
        for at in 0..rng.usize(3..6) {
            let scale = [1, 1, 4, 30, 100_000][rng.usize(..5)];
            let mut elements = Vec::new();
            let mut reached = 0;
            for tuple in 0..rng.usize(6..20) {
                let weight =
                    rng.i64(1..=scale) * if rng.u8(..6) == 0 && scale > 1 { -1 } else { 1 };
                reached += if rng.u8(..3) == 0 { weight } else { 0 };
                let mut literal =
                    || format!("{}x({})", ["", "not "][rng.usize(..2)], rng.u8(1..10));
                let (first, second) = (literal(), literal());
                elements.push(format!("{weight},{tuple} : {first}, {second}"));
            }
            let bound = if scale == 1 && rng.bool() { 1 } else { reached };
            let relation = ["<", "<=", ">", ">=", ">", "=", "!="][rng.usize(..7)];
            let head = if rng.bool() { format!("a({at})") } else { String::new() };
            let guard = if rng.bool() { format!(", x({})", rng.u8(1..10)) } else { String::new() };
            writeln!(
                text,
                "{head} :- #sum {{ {} }} {relation} {bound}{guard}.",
                elements.join("; ")
            )
            .unwrap();
        }
        for _ in 0..rng.usize(..2) * 14 {
            let (atom, weight, priority) = (rng.u8(1..10), rng.i32(-900..3000), rng.u8(..2));
            writeln!(text, ":~ x({atom}). [{weight}@{priority},{atom}]").unwrap();
        }
        text
    });
}

#[test]
fn tangled_loops() {
    assert_like_clingo(100, |rng| {
        let mut text = "{ c(1..6) }.\n".to_owned();
        let (atoms, kinds) = (rng.u8(8..30), rng.u8(8..14));
        for _ in 0..u32::from(atoms) * 5 / 2 {
            let [a, b, c, d] = [(); 4].map(|()| format!("p({})", rng.u8(..atoms)));
            let choice = format!("{}c({})", ["", "not "][rng.usize(..2)], rng.u8(1..7));
            let rule = match rng.u8(..kinds) {
                0 => format!("{a} :- {choice}, c({}).", rng.u8(1..7)),
                1..=4 => format!("{a} :- {b}, {choice}."),
                5 | 6 => format!("{a} :- {b}, {c}."),
                7 => format!("{a} :- {b}, not {c}, {choice}."),
                8 | 9 => format!("{a} :- 2 {{ {b}; {c}; {d}; {choice} }}."),
                10 => format!("{a} ; {b} :- {c}, {choice}."),
                11 => format!("{a} :- #sum {{ 1,x : {b}; -1,y : {c}; 1,z : {choice} }} > 0."),
                _ => format!("{a} :- {b} : {c}; {d}."),
            };
            writeln!(text, "{rule}").unwrap();
        }
        text + ":- not p(0), c(1).\n"
    });
}

/// Few variables and many models: varisat hands over to batsat, which then walks the decisions.
#[test]
fn a_long_enumeration_changes_method_twice_and_repeats_nothing() {
    assert_like_clingo(3, |rng| {
        let [a, b, c] = [(); 3].map(|()| rng.u8(1..12));
        format!("{{ x(1..11) }}. p :- q. q :- p. p :- x({a}), not x({b}). :- q, x({c}), x(1).")
    });
}

#[test]
fn round_trips_with_costs_of_either_sign() {
    assert_like_clingo(30, |rng| {
        let mut text =
            "v(1..5). { in(X,Y) : v(Y) } = 1 :- v(X). :- v(Y), #count { X : in(X,Y) } != 1.
            r(Y) :- in(1,Y). r(Y) :- r(X), in(X,Y). :- v(X), not r(X).\n"
                .to_owned();
        for at in 0..25 {
            let (sign, weight, priority) =
                (["", "not "][rng.usize(..2)], rng.i32(-4..9), rng.u8(..8) / 7);
            writeln!(
                text,
                ":~ {sign}in({},{}). [{weight}@{priority},{at}]",
                at / 5 + 1,
                at % 5 + 1
            )
            .unwrap();
        }
        text
    });
}

#[test]
fn thousands_of_hamiltonian_cycles_each_come_once() {
    assert_like_clingo(2, |rng| {
        let mut text = "v(1..9). { in(X,Y) : e(X,Y) } = 1 :- v(X). :- v(Y), 2 { in(_,Y) }.
            r(Y) :- in(1,Y). r(Y) :- r(X), in(X,Y). :- v(X), not r(X). #show in/2.\n"
            .to_owned();
        for (from, to) in (0..81).map(|at| (at / 9 + 1, at % 9 + 1)).filter(|_| rng.u8(..10) < 7) {
            write!(text, "e({from},{to}). ").unwrap();
        }
        text
    });
}
