//! Practice: a small, instructive program from a seed.
//!
//! Links hold only the seed, so a seed must give the same problem for ever. Programs are drawn by
//! a generator of our own, and taken or left by what is true of them, never by the solver's order.

mod draw;
mod sheet;
mod solution;

pub use sheet::sheet;
pub use solution::{AnswerKey, solution};

use crate::wording::names;
use draw::Dice;
use fages_explain::{Truth, reduct};
use fages_ground::{AtomSet, Rule};
use fages_load::Loaded;
use fages_report::exercise::ExerciseKind;
use fages_report::exercise::practice::Problem;
use fages_report::{Input, Notation, pulse};

/// The problem of this kind for this seed. Its completion has a model that is not an answer set,
/// and it has a loop with external support.
pub fn problem(kind: ExerciseKind, seed: u32) -> Problem {
    Worked::new(kind, seed, Notation::Paper).problem
}

/// A problem, with what its solution is made from.
struct Worked {
    problem: Problem,
    loaded: Loaded,
    /// The models of the completion, each with whether it is an answer set.
    models: Vec<(AtomSet, bool)>,
    /// The set that the reduct is asked for.
    asked: AtomSet,
}

impl Worked {
    fn new(kind: ExerciseKind, seed: u32, notation: Notation) -> Self {
        let mut dice = Dice::new(kind.name(), seed);
        let answer_sets = [1, 2, 2][dice.below(3)];
        let asks_answer_set = dice.below(2) == 0;
        loop {
            pulse::beat();
            let program = draw::program(&mut dice, kind);
            let Ok(loaded) =
                Loaded::from_input(&Input { text: program.clone(), notation, ..Input::default() })
            else {
                continue;
            };
            if !is_tidy(&loaded) {
                continue;
            }
            let models = models(&loaded);
            let stable = models.iter().filter(|model| model.1).count();
            let mut sets = models.iter().filter(|(_, stable)| *stable == asks_answer_set);
            let asked = sets.find(|(x, _)| is_telling(&loaded, x)).map(|(x, _)| x.clone());
            if let Some(asked) = asked.filter(|_| stable == answer_sets && models.len() > stable) {
                let sets =
                    Vec::from_iter((kind == ExerciseKind::Reduct).then(|| names(&loaded, &asked)));
                return Self { problem: Problem { program, sets }, loaded, models, asked };
            }
        }
    }
}

/// Whether every atom has a rule, and no fact has another.
fn is_tidy(loaded: &Loaded) -> bool {
    loaded.program.atoms().all(|atom| match loaded.completion().disjuncts(Some(atom)) {
        [] => false,
        [_] => true,
        rules => rules.iter().all(|&id| !loaded.program.rule(id).body.is_empty()),
    })
}

/// By size and then alphabetically. There are so few atoms that every set can be tried.
fn models(loaded: &Loaded) -> Vec<(AtomSet, bool)> {
    let (program, atoms) = (&*loaded.program, &loaded.completion().sorted);
    let subset = |bits: usize| {
        let members = atoms.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1);
        AtomSet::of(program, members.map(|(_, &atom)| atom))
    };
    let mut models: Vec<(AtomSet, bool)> = Vec::new();
    for x in (0..1 << atoms.len()).map(subset) {
        if fages_explain::closed(program, &x).is_ok()
            && fages_explain::supported(program, &x).is_ok()
        {
            let key = |x: &AtomSet| (x.len(), names(loaded, x));
            let place = models.partition_point(|other| key(&other.0) < key(&x));
            let stable = reduct(program, &x).derivation().atoms == x;
            models.insert(place, (x, stable));
        }
    }
    models
}

/// Whether the set has several atoms, and its reduct both drops a rule and shortens one.
fn is_telling(loaded: &Loaded, x: &AtomSet) -> bool {
    let truth = Truth::new(&loaded.program, x);
    let has_not =
        |rule: &Rule<'_>| rule.body.iter().any(|literal| literal.positive_atom().is_none());
    let mut kept = loaded.program.rules().filter(has_not).map(|rule| truth.reduct_keeps(rule));
    x.len() > 1 && kept.clone().any(|kept| kept) && kept.any(|kept| !kept)
}
