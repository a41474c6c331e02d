//! Programs large enough to reach what small random ones cannot: each encoding of a sum, restarts,
//! deleted clauses, lost sources, and a search that is paused and resumed. clingo is the oracle.

mod budgets;
mod costs;
mod crowding;
mod dense;
mod exclusive;
mod heuristics;
mod recursive;
mod saturation;
mod turns;

use fages_ground::Program;
use fages_load::Loaded;
use fages_report::{Grounding, Input, SatSolver};
use fages_solve::{Found, Outcome, Scope, Search, Settings, Target};
use fages_tests::clingo::{Answers, Clingo};
use fages_tests::seeds;
use fastrand::Rng;
use std::fmt::Write;
use std::ops::ControlFlow;
use std::rc::Rc;

fn ground(text: &str, grounding: Grounding) -> Rc<Program> {
    let input = Input { text: text.into(), grounding, ..Input::default() };
    Loaded::from_input(&input).unwrap_or_else(|errors| panic!("{text}\n{errors:?}")).program.clone()
}

/// A solver, after how many results it is paused, and after how many steps.
type Way = (SatSolver, usize, u64);

const WAYS: [Way; 4] = [
    (SatSolver::Varisat, 50, u64::MAX),
    (SatSolver::Auto, 64, u64::MAX),
    (SatSolver::Batsat, usize::MAX, u64::MAX),
    (SatSolver::Batsat, 3, 20_000),
];

/// All optimal answer sets within `scope`.
fn answers(program: &Rc<Program>, scope: &Scope, (solver, stride, steps): Way) -> Answers {
    let settings = Settings { solver, ..Settings::default() };
    let mut search = Search::within(program.clone(), Target::Optimal, scope, &settings).unwrap();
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
    // The first allowances run out at once, wherever the search then is.
    for allowance in
        [0, 1, 30].into_iter().filter(|_| steps < u64::MAX).chain(std::iter::repeat(steps))
    {
        search.allow(allowance);
        if search.run(&mut visit).unwrap() == Outcome::Exhausted {
            break;
        }
    }
    answers.sets.sort();
    answers
}

/// Each way of searching finds `expected`. The groundings take turns, by `seed`.
fn assert_finds(text: &str, scope: &Scope, expected: &Answers, seed: u64) {
    let grounding = Grounding::ALL[seed as usize % 3];
    let program = ground(text, grounding);
    for way in WAYS {
        let found = answers(&program, scope, way);
        assert!(found == *expected, "seed {seed}, {grounding:?}, {way:?}, {scope:?}:\n{text}");
    }
}

fn assert_like_clingo(programs: u64, generate: impl Fn(&mut Rng) -> String) {
    let mut clingo = Clingo::start();
    let mut satisfiable = 0;
    for seed in seeds(programs) {
        let text = generate(&mut Rng::with_seed(seed));
        let expected = clingo.solve(&text).unwrap();
        satisfiable += u64::from(!expected.sets.is_empty());
        assert_finds(&text, &Scope::default(), &expected, seed);
    }
    assert!(satisfiable * 4 >= programs, "only {satisfiable} programs have an answer set");
}

/// Asserts that an answer set of a benchmark program takes at most `steps`, and that clingo accepts it.
fn assert_solved_within(text: &str, grounding: Grounding, steps: u64) {
    let program = ground(text, grounding);
    let mut search =
        Search::new(program.clone(), Target::AnswerSets, &Settings::default()).unwrap();
    search.allow(steps);
    let mut forced = None;
    let visit = &mut |found: Found<'_>| {
        if let Found::Model(model) = found {
            let force = |&term: &_| format!(":- not {}.\n", program.terms().display(term));
            forced = Some(program.shown(model).iter().map(force).collect::<String>());
        }
        ControlFlow::Break(())
    };
    search.run(visit).unwrap();
    let forced = forced.unwrap_or_else(|| panic!("none found under {grounding:?}:\n{text}"));
    assert_eq!(
        Clingo::start().solve_with(&format!("{text}{forced}"), &[], 1).unwrap().sets.len(),
        1
    );
}

/// Asserts that all optimal answer sets take at most `steps`. Returns their costs, if there is one.
fn exhausted_within(text: &str, grounding: Grounding, steps: u64) -> Option<Vec<i64>> {
    let program = ground(text, grounding);
    let mut search = Search::new(program.clone(), Target::Optimal, &Settings::default()).unwrap();
    search.allow(steps);
    let mut costs = None;
    let outcome = search.run(&mut |found| {
        if let Found::Model(model) = found {
            costs = Some(program.costs(model));
        }
        ControlFlow::Continue(())
    });
    assert_eq!(outcome.unwrap(), Outcome::Exhausted, "{grounding:?}:\n{text}");
    costs
}

/// Term by term, it takes all 2⁴⁰ choices to see that the two sides always add up to 820.
#[test]
fn a_sum_weighs_each_atom_once() {
    let text = "{ left(1..40) }. :- #sum { I,l : left(I); I,r : not left(I), I = 1..40 } = 820.";
    for grounding in Grounding::ALL {
        assert_eq!(exhausted_within(text, grounding, 1000), None);
    }
}

#[test]
fn sums_that_repeat_an_atom_with_either_sign() {
    assert_like_clingo(60, |rng| {
        let mut text = "{ x(1..6) }.\n".to_owned();
        for head in ["", "a", "b"] {
            let heaviest = [1, 5][rng.usize(..2)];
            let element = |tuple| {
                let (weight, sign) = (rng.i8(-1..=heaviest), ["", "", "not "][rng.usize(..3)]);
                format!("{weight},{tuple} : {sign}x({})", rng.u8(1..7))
            };
            let elements = (0..12).map(element).collect::<Vec<_>>().join("; ");
            let (relation, bound) =
                (["<", ">", "=", "!="][rng.usize(..4)], rng.i8(0..=3 * heaviest));
            writeln!(text, "{head} :- #sum {{ {elements} }} {relation} {bound}.").unwrap();
        }
        text
    });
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

/// Conflicts throw the search off the walk's path again and again.
#[test]
fn a_walk_among_many_dead_ends_repeats_nothing() {
    assert_like_clingo(6, |rng| {
        let mut text = "{ x(1..22) }. :- not 9 { x(1..22) } 12.\n".to_owned();
        for _ in 0..rng.u8(38..46) {
            let [a, b, c] =
                [(); 3].map(|()| format!("{}x({})", ["", "not "][rng.usize(..2)], rng.u8(1..23)));
            writeln!(text, ":- {a}, {b}, {c}.").unwrap();
        }
        text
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

/// Enough conflicts for restarts, and for bounds of one to be spelt out as clauses.
#[test]
fn a_long_search_under_wide_bounds_of_one() {
    assert_like_clingo(3, |rng| {
        format!(
            "{{ at(K,1..13-K) }} = 1 :- K = 1..7. use(K,P;K,P+K+1) :- at(K,P).
            :- P = 1..14, not {{ use(K,P) }} = 1. :- at(1,{}). #show at/2.",
            rng.u8(1..13)
        )
    });
}
