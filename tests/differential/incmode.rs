//! `#include <incmode>.` beside clingo's loop: the same horizon, and the same answer sets there.

use super::answer_sets;
use fages_engine::Loaded;
use fages_report::{Grounding, Input, SatSolver};
use fages_tests::clingo::{Answers, Clingo};
use fastrand::Rng;

/// The horizon reached and its answers, or the code of the first error.
pub fn unrolled(
    text: &str,
    grounding: Grounding,
    solver: SatSolver,
) -> Result<(u32, Answers), String> {
    let input = Input { text: text.into(), grounding, solver, ..Input::default() };
    let loaded = Loaded::from_input(&input).map_err(|mut all| all.pop().unwrap().code)?;
    let mut answers = answer_sets(&loaded.program, solver, 0);
    answers.costs.retain(|&cost| cost != 0);
    Ok((loaded.horizon().unwrap().reached, answers))
}

const BASE: &[&str] = &[
    "p(1,0).",
    "{ q(0) }.",
    "seen(T) :- q(T).",
    "none :- not p(_,1).",
    "#show late(T) : q(T).",
    "#const imin = 3.",
    "#const istop = \"UNSAT\".",
    "name(t).",
];

const STEP: &[&str] = &[
    "{ q(t) }.",
    "1 { p(X,t) : d(X) } 1.",
    "p(X,t) :- p(X,t-1), not q(t).",
    "n(N,t) :- N = #count { T : q(T) }.",
    "r(t) :- q(_).",
    "r(t) :- not q(t+1).",
    "r(t) :- not p(2,_).",
    "r(t) :- q(2).",
    "r(t) :- 2 { q(T) }.",
    "r(t) :- p(1,T) : q(T).",
    "h(at(X,T)) :- p(X,t), T = t.",
    "g(t) :- h(at(_,T)), T != t.",
    "m(t-1) :- q(t). w(t) :- m(_).",
    ":- q(T), q(T+1), T < t-1.",
    "e(X) :- d(X). { f(X,t) } :- e(X), X > 1.",
    "#external x(t+1). x(t) :- q(t). y(t) :- x(t+1).",
    ":~ q(T). [1@1,T,t]",
    "any :- q(t). :- not any.",
];

const CHECK: &[&str] = &[
    "#external query(k).",
    ":- query(k), not q(k).",
    ":- query(k), not r(k).",
    ":- query(k), #count { T : q(T) } < 2.",
    ":- query(k), k < 2.",
    ":- q(T), T > k.",
    "c(k) :- not query(k).",
    "s(k) :- p(2,_).",
];

fn program(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut some = |lines: &[&str], one_in| -> String {
        lines.iter().filter(|_| rng.u32(..one_in) == 0).map(|line| format!("{line}\n")).collect()
    };
    let (base, step, check) = (some(BASE, 3), some(STEP, 4), some(CHECK, 3));
    let choice = if seed.is_multiple_of(3) { "" } else { STEP[0] };
    format!(
        "#include <incmode>.\n#const imax = 4. d(1;2).\n{base}#program step(t). {choice}\n{step}#program check(k).\n{check}"
    )
}

#[test]
fn random_incremental_programs_have_clingos_horizon_and_answer_sets() {
    let (mut clingo, mut compared, mut horizons) = (Clingo::start(), 0, [0; 4]);
    for seed in super::seeds(300) {
        let text = program(seed);
        let grounding = [Grounding::Pruned, Grounding::BottomUp][seed as usize % 2];
        match (unrolled(&text, grounding, SatSolver::Auto), clingo.solve_incrementally(&text)) {
            (Ok(ours), Ok((horizon, mut theirs))) => {
                theirs.costs.retain(|&cost| cost != 0);
                assert_eq!(ours, (horizon, theirs), "{text}");
                horizons[horizon as usize] += 1;
                compared += 1;
            }
            (Err(code), _) => assert_eq!(code, "unsupported", "{text}"),
            (Ok(_), Err(refusal)) => assert!(refusal.contains("redefinition"), "{text}{refusal}"),
        }
    }
    assert!(
        compared >= 180 && horizons.iter().all(|&count| count >= 10),
        "{compared}, {horizons:?}"
    );
}

#[test]
fn the_towers_of_hanoi_take_seven_moves_by_every_route() {
    let text =
        std::fs::read_to_string(fages_tests::repository("tests/differential/hanoi.lp")).unwrap();
    let wanted = Clingo::start().solve_incrementally(&text).unwrap();
    assert_eq!((wanted.0, wanted.1.sets.len()), (7, 1));
    for (grounding, solver) in
        [Grounding::Pruned, Grounding::BottomUp].into_iter().zip(super::SOLVERS)
    {
        assert_eq!(unrolled(&text, grounding, solver).as_ref(), Ok(&wanted));
    }
    let options = fages_core::Options::default();
    let explanation = fages_core::explain(&text, &options).unwrap();
    assert!(explanation.completion.contains(&"query(7) ≡ ⊤".to_owned()));
    let plan = explanation.models.iter().find(|model| model.answer_set).unwrap();
    assert!(fages_core::check(&text, &plan.atoms.join(" "), &options).unwrap().set.answer_set);
}
