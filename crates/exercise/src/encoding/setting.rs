//! What a students' link is told of a solution.

use super::solution::{Solved, statements};
use crate::rules::{is_cost, is_show};
use fages_load::Loaded;
use fages_report::exercise::{ExerciseKind, Expected, ExpectedQuery, Setup, Wanted};
use fages_report::{File, Vocabulary};

/// The most terms, over all the sets of one instance, that a link holds.
const MOST_TERMS: usize = 4_000;

/// `setting` gives the constants and limits. The notes and the error are sentences for the teacher.
pub fn expected(setting: &Loaded, query: &ExpectedQuery) -> Result<Setup, String> {
    let ExpectedQuery { kind, instances, secret, .. } = query;
    let solved = match kind {
        ExerciseKind::Change => changed(setting, &secret.solution)?,
        _ => Solved::new(setting, &secret.solution, &[&instances[..], &secret.hidden].concat())?,
    };
    let Vocabulary { answer_sets, .. } = setting.words();
    let unlisted = solved.standards.iter().filter(|standard| standard.wanted.more).map(|standard| {
        format!(
            "The solution has too many {answer_sets} on {} to list, so no attempt can be marked right.",
            standard.wanted.name
        )
    });
    let mut notes: Vec<String> = unlisted.collect();
    if secret.hidden.is_empty() {
        notes.push(
            "With no hidden instance, a program that only lists the wanted sets is right.".into(),
        );
    }
    let mut told: Vec<Wanted> =
        solved.standards.into_iter().map(|it| shortened(it.wanted)).collect();
    told.truncate(told.len() - secret.hidden.len().min(told.len()));
    if *kind == ExerciseKind::Change && told.iter().any(|wanted| wanted.more) {
        return Err(format!("The solution has too many {answer_sets} to list in an exercise."));
    }
    let hidden = secret.hidden.len() as u32;
    let Solved { shown, optimal, .. } = solved;
    let expected = Expected { shown, optimal, hidden, instances: told, ..Expected::default() };
    Ok(Setup { expected, notes, ..Setup::default() })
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
    Solved { shown, optimal, standards: Vec::new() }.run(setting, solution, &[File::default()])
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
