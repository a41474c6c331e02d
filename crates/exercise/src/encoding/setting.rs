//! What a students' link is told of a solution.

use super::solution::{Solved, statements};
use super::{Trial, mistakes};
use crate::rules::{constant_name, is_cost, is_show};
use fages_load::Loaded;
use fages_report::exercise::{ExerciseKind, Expected, ExpectedQuery, Grade, Method, Setup, Wanted};
use fages_report::{File, Vocabulary};

/// The most terms, over all the sets of one instance, that a link holds.
const MOST_TERMS: usize = 4_000;

/// `setting` gives the constants and limits. The error is a sentence for the teacher.
pub fn expected(setting: &Loaded, query: &ExpectedQuery) -> Result<Setup, String> {
    let (solved, mut setup) = match query.kind {
        ExerciseKind::Change => (changed(setting, &query.secret.solution)?, Setup::default()),
        _ => encoding(setting, query)?,
    };

    let mut told = Vec::new();
    for standard in solved.standards {
        told.push(shortened(Wanted { budget: Some(standard.budget), ..standard.wanted }));
    }
    setup.hidden = told.split_off(told.len().saturating_sub(query.secret.hidden.len()));
    if query.kind == ExerciseKind::Change && told.iter().any(|wanted| wanted.more) {
        let Vocabulary { answer_sets, .. } = setting.words();
        return Err(format!("The solution has too many {answer_sets} to list in an exercise."));
    }

    let hidden = setup.hidden.len() as u32;
    setup.expected = Expected { hidden, instances: told, ..solved.expected };
    Ok(setup)
}

/// The solution of "Write the encoding", with the warnings and notes on it.
fn encoding(setting: &Loaded, query: &ExpectedQuery) -> Result<(Solved, Setup), String> {
    let ExpectedQuery { instances, secret, hides_checker, .. } = query;
    let instances = [&instances[..], &secret.hidden].concat();
    let solution = statements(setting, &secret.solution);
    let constants = solution.iter().filter(|statement| constant_name(statement).is_some());
    let told = Expected {
        constants: constants.map(|constant| format!("{constant}\n")).collect(),
        only_shown: true,
        method: if *hides_checker { Method::HiddenChecker } else { Method::Exact },
        ..Expected::default()
    };

    let draft = mistakes::Draft::read(setting, secret, &instances);
    draft.refuse_early()?;
    let solved = Solved::of_key(setting, &told, secret, &instances)?;

    let (expected, picture) = (&solved.expected, &Vec::new());
    let empty = Trial { setting, encoding: "", instances: &instances, expected, picture };
    if empty.on_each(&solved).grade == Grade::Right {
        return Err(draft.why_empty_is_right(&solved));
    }

    let setup = Setup {
        warnings: draft.warnings(&solved),
        notes: draft.notes(&solved),
        ..Setup::default()
    };
    Ok((solved, setup))
}

/// "Change the program" shows and counts as the program that is set does.
fn changed(setting: &Loaded, solution: &str) -> Result<Solved, String> {
    let shows = setting.statements.iter().filter(|it| is_show(it));
    let shown = shows.map(|statement| format!("{statement}\n")).collect();
    let optimal = setting.statements.iter().any(is_cost);
    if !optimal && statements(setting, solution).iter().any(is_cost) {
        return Err(
            "The solution has costs, which count only if the program as set has some.".into()
        );
    }
    let expected = Expected { shown, optimal, ..Expected::default() };
    Solved::run(setting, expected, solution, None, &[File::default()])
}

fn shortened(mut wanted: Wanted) -> Wanted {
    let mut terms = 0;
    let fitting = wanted.sets.iter().take_while(|set| {
        terms += set.len().max(1);
        terms <= MOST_TERMS
    });
    let count = fitting.count().max(1);
    wanted.more |= count < wanted.sets.len();
    wanted.sets.truncate(count);
    wanted
}
