//! Fages against real clingo 5.8: the same answer sets, costs and consequences, by every route.

mod course;
mod gringo;
mod incmode;
mod long;
mod opinion;
mod random;
mod reference;

use fages_ground::{GroundingOptions, Program, ground};
use fages_report::{Grounding, Limits, SatSolver};
use fages_solve::{Found, Search, Settings, Target};
use fages_syntax::{Diagnostic, parse};
use fages_tests::clingo::Answers;
use fages_tests::seeds;
use std::ops::ControlFlow;
use std::rc::Rc;

const SOLVERS: [SatSolver; 2] = [SatSolver::Varisat, SatSolver::Batsat];

fn grounded(text: &str, grounding: Grounding) -> Result<Rc<Program>, Diagnostic> {
    grounded_within(text, grounding, Limits::default())
}

fn grounded_within(
    text: &str,
    grounding: Grounding,
    limits: Limits,
) -> Result<Rc<Program>, Diagnostic> {
    let mut parsed = parse(text, &limits);
    let mut program = None;
    if !parsed.has_errors() {
        let options = GroundingOptions { grounding, limits, ..GroundingOptions::default() };
        program = ground(&parsed.statements, &options, &mut parsed.diagnostics, &mut |_| {});
    }
    let worst = parsed.diagnostics.into_iter().min_by_key(|diagnostic| diagnostic.severity);
    program.map(Rc::new).ok_or_else(|| worst.expect("a refusal comes with a message"))
}

/// The first `most` (0: all) answer sets, optimal ones if there are costs, as clingo reports them.
fn answer_sets(program: &Rc<Program>, solver: SatSolver, most: usize) -> Answers {
    let goal = if program.has_costs() { Target::Optimal } else { Target::AnswerSets };
    search(program, goal, solver, most)
}

fn search(program: &Rc<Program>, goal: Target, solver: SatSolver, most: usize) -> Answers {
    let printed = |terms: &[_]| {
        let mut set: Vec<_> =
            terms.iter().map(|&it| program.terms().display(it).to_string()).collect();
        set.sort();
        set
    };
    let settings = Settings { limits: Limits::default(), solver, ..Settings::default() };
    let mut answers = Answers::default();
    let mut search = Search::new(program.clone(), goal, &settings).unwrap();
    let outcome = search.run(&mut |found| {
        match found {
            Found::Model(model) => {
                answers.sets.push(printed(&program.shown(model)));
                answers.costs = program.costs(model);
            }
            Found::Consequences(terms) => answers.sets = vec![printed(terms)],
            Found::Improved(_) => {}
        }
        let enough = most > 0 && answers.sets.len() == most;
        if enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    outcome.unwrap();
    answers.sets.sort();
    answers
}
