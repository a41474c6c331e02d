//! Head cycles, with so many candidates that one solver takes over their minimality checks.

use super::{assert_finds, ground};
use fages_report::Grounding;
use fages_solve::{Outcome, Scope, Search, Settings, Target};
use fages_tests::clingo::{Answers, Clingo};
use fages_tests::seeds;
use fastrand::Rng;
use std::fmt::Write;
use std::ops::ControlFlow;

/// Each answer set takes a check, and the first 8 checks are made without that solver.
const MANY: usize = 16;

const OUTER: u32 = 7;
const INNER: u32 = 4;

/// A random ∃∀ formula by saturation, and the values of its outer variables that make it true.
fn formula(rng: &mut Rng) -> (String, Answers) {
    let mut text = format!(
        "{{ x(0..{}) }}. is(X,1) :- x(X). is(X,0) :- not x(X), X = 0..{0}. inner({OUTER}..{}). #show x/1.
        is(Y,0) ; is(Y,1) :- inner(Y). is(Y,0..1) :- holds, inner(Y). :- not holds.\n",
        OUTER - 1,
        OUTER + INNER - 1
    );
    let mut terms = Vec::new();
    for _ in 0..rng.u8(16..30) {
        let variables = [rng.u32(..OUTER), OUTER + rng.u32(..INNER), OUTER + rng.u32(..INNER)];
        let term = variables.map(|variable| (variable, rng.u32(..2)));
        let atoms = term.map(|(variable, value)| format!("is({variable},{value})"));
        writeln!(text, "holds :- {}.", atoms.join(", ")).unwrap();
        terms.push(term);
    }

    let holds = |bits: u32| {
        terms.iter().any(|term| term.iter().all(|&(at, value)| bits >> at & 1 == value))
    };
    let mut answers = Answers::default();
    for outer in 0..1 << OUTER {
        if (0..1 << INNER).all(|inner| holds(outer | inner << OUTER)) {
            let chosen = (0..OUTER).filter(|at| outer >> at & 1 == 1);
            answers.sets.push(chosen.map(|at| format!("x({at})")).collect());
        }
    }
    answers.sets.sort();
    (text, answers)
}

#[test]
fn saturation_has_the_answer_sets_of_brute_force() {
    let mut long = 0;
    for seed in seeds(16) {
        let (text, expected) = formula(&mut Rng::with_seed(seed));
        long += usize::from(expected.sets.len() >= MANY);
        assert_finds(&text, &Scope::default(), &expected, seed);
    }
    assert!(long >= 4, "only {long} programs take many checks");
}

#[test]
fn head_cycles_through_aggregates_and_conditions_are_clingos() {
    let mut clingo = Clingo::start();
    let mut long = 0;

    for seed in seeds(40) {
        let rng = &mut Rng::with_seed(seed);
        let mut text = "{ c(1..5) }.\n".to_owned();
        for _ in 0..14 {
            let [a, b, c, d] = [(); 4].map(|()| format!("p({})", rng.u8(..7)));
            let choice = format!("{}c({})", ["", "not "][rng.usize(..2)], rng.u8(1..6));
            let rule = match rng.u8(..8) {
                0 | 1 => format!("{a} ; {b} :- {choice}."),
                2 => format!("{a} :- {b}, {choice}."),
                3 => format!("{{ {a} }} :- {b}, not {c}."),
                4 => format!("{a} :- #sum {{ 1,x : {b}; -1,y : {c}; 1,z : {choice} }} > 0."),
                5 => format!("{a} :- #count {{ x : {b}; y : {c}; z : {d} }} != 1, {choice}."),
                6 => format!("{a} : {choice} ; {b} :- {c}."),
                _ => format!("{a} :- {b} : {c}; {d}."),
            };
            writeln!(text, "{rule}").unwrap();
        }

        let expected = clingo.solve_with(&text, &["--eq=0", "--no-gamma"], 0).unwrap();
        long += usize::from(expected.sets.len() >= MANY);
        assert_finds(&text, &Scope::default(), &expected, seed);
    }
    assert!(long >= 20, "only {long} programs take many checks");
}

/// A check that makes its own clauses is charged over 1,000 steps.
#[test]
fn later_checks_are_cheap() {
    let text = "{ c(1..8) }. a ; b. a :- b. b :- a.";
    let program = ground(text, Grounding::BottomUp);
    let settings = Settings { solver: fages_report::SatSolver::Batsat, ..Settings::default() };
    let mut search = Search::new(program, Target::AnswerSets, &settings).unwrap();

    search.allow(256 * 100);
    assert_eq!(search.run(&mut |_| ControlFlow::Continue(())).unwrap(), Outcome::Exhausted);
}
