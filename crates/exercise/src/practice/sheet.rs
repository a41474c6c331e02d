//! A sheet of practice problems with their worked solutions, as a document that needs no package.

use super::Worked;
use super::solution::displayed;
use fages_report::Notation;
use fages_report::exercise::ExerciseKind;
use fages_report::exercise::practice::{MOST_PROBLEMS, SheetQuery};
use fages_show::latex_math;

/// The problems take the kinds in turn, and the seeds from the first on.
pub fn sheet(query: &SheetQuery, notation: Notation) -> String {
    let words = notation.vocabulary();
    let (mut problems, mut solutions) = (String::new(), String::new());
    for (&kind, at) in query.kinds.iter().cycle().zip(0..query.count.min(MOST_PROBLEMS)) {
        let seed = query.seed.wrapping_add(at);
        let worked = Worked::new(kind, seed, notation);
        let rules = &worked.loaded.completion().rules;
        let program = displayed(&mut rules.iter().map(|&id| latex_math(&worked.lines().rule(id))));
        let task = match kind {
            ExerciseKind::Reduct => format!(
                "Write the reduct of this program for $X =$ {}, and its least model. Is $X$ {}?",
                worked.set(&worked.asked),
                words.an_answer_set
            ),
            _ => kind.demand(words).replace('’', "'"),
        };
        problems += &format!("\\item {task}\n{program}");
        let working = worked.solution(kind).working;
        solutions += &format!("\\item \\textit{{{}, seed {seed}.}} {working}\n", kind.title(words));
    }
    let section = |title: &str, items: &str| match items {
        "" => format!("\\section*{{{title}}}\n"),
        _ => format!("\\section*{{{title}}}\n\\begin{{enumerate}}\n{items}\\end{{enumerate}}\n"),
    };
    format!(
        "\\documentclass{{article}}\n\\begin{{document}}\n\\raggedright\n{}\\newpage\n{}\\end{{document}}\n",
        section("Exercises", &problems),
        section("Solutions", &solutions)
    )
}
