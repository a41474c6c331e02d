//! Runs each step's program, and checks the claims about it.

use super::claims;
use fages_engine::Loaded;
use fages_link::sheet::{Mistake, Sheet, Step};
use fages_report::{Diagnostic, Severity};

/// Adds a mistake for each false claim, and a warning for each program that does not run, as a
/// lecture may mean it not to.
pub fn check(sheet: &mut Sheet, markdown: &str) {
    let mut found = Vec::new();
    for (index, step) in sheet.steps.iter().enumerate() {
        let Some(document) = &step.document else { continue };
        if step.owner == index && !step.is_problem() {
            found.extend(failure(step, markdown));
        }
        for claim in &step.claims {
            let faults = claims::faults(document, &claim.parts);
            found
                .extend(faults.into_iter().map(|it| Mistake::new(Severity::Error, claim.line, it)));
        }
    }
    for mistake in found {
        sheet.add_mistake(mistake);
    }
}

pub fn first_error(mut all: Vec<Diagnostic>) -> Diagnostic {
    let first = all.iter().position(|each| each.severity == Severity::Error);
    all.swap_remove(first.unwrap_or_default())
}

fn failure(step: &Step, markdown: &str) -> Option<Mistake> {
    let input = step.document.as_ref()?.input();
    let error = first_error(Loaded::from_input(&input).err()?);

    let line = error.range.and_then(|range| {
        let file = input.file_text(input.locate(range.from).0);
        let code = file.lines().nth(input.line(range.from) as usize - 1)?.trim();
        let is_it = |line: &str| line.trim_start_matches([' ', '\t', '>']).trim_end() == code;
        Some(step.line + markdown.lines().skip(step.line - 1).position(is_it)?)
    });
    let message = format!("This program does not run: {}.", error.message);
    Some(Mistake::new(Severity::Warning, line.unwrap_or(step.line), message))
}
