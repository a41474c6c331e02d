//! Find a loop, and write its loop formula.

use super::formula::{Differing, compare};
use super::sets::one_set;
use super::{Result, as_on_paper, in_steps, read_as, undecided, wrong};
use crate::wording::{braces, marking, names, with_rules};
use fages_explain::Loop;
use fages_load::Loaded;
use fages_report::exercise::Grade;
use fages_theory::{NoPath, Normal, is_loop};

pub fn mark(loaded: &Loaded, set: &str, formula: &str) -> Result {
    let normal = as_on_paper(loaded)?;
    // Textbooks differ on whether a choice's atom is part of its support.
    if normal.has_choice() {
        return Err(undecided("This exercise needs a program without choice rules."));
    }
    if loaded.is_tight() {
        return Err(undecided("This exercise needs a program with a loop."));
    }
    let (first, second) = match typed_loop(loaded, normal, set) {
        Ok(found) => {
            let message =
                format!("{} is a loop.", braces(&names(loaded, &found.set(&loaded.program))));
            (Ok(marking(Grade::Right, message)), loop_formula(loaded, &found, formula))
        }
        Err(fault) => (Err(fault), Err(wrong("The formula is marked once you have a loop."))),
    };
    in_steps(vec![("The loop", first), ("The loop formula", second)])
}

fn typed_loop(loaded: &Loaded, normal: Normal<'_>, text: &str) -> Result<Loop> {
    let set = one_set(loaded, text)?;
    let first = set.iter().next().ok_or_else(|| wrong("A loop has at least one atom."))?;
    is_loop(normal, first, &set).map_err(|NoPath(from, to)| {
        let to = if from == to { "itself".into() } else { format!("`{}`", loaded.name(to)) };
        wrong(format!(
            "{} is not a loop: within it, `{}` does not depend positively on {to}.",
            braces(&names(loaded, &set)),
            loaded.name(from)
        ))
    })
}

fn loop_formula(loaded: &Loaded, atoms: &Loop, text: &str) -> Result {
    let compared = compare(loaded, text, &|encoding| atoms.encode(loaded, encoding))?;
    read_as(compared.read_as, judge(loaded, atoms, compared.differing))
}

fn judge(loaded: &Loaded, atoms: &Loop, differing: Option<Differing>) -> Result {
    let Some(found) = differing else {
        return Ok(marking(Grade::Right, "That is equivalent to its loop formula."));
    };
    let assignment = found.assignment(loaded);
    let Some(formula) = &found.false_formula else {
        return Err(wrong(format!(
            "{assignment}, what you wrote is true but the loop formula is false: an atom of the loop \
            is true, and no rule supports the loop from outside."
        )));
    };
    let start = format!("{assignment}, your `{formula}` is false but the loop formula is true:");
    let rules = atoms.external_rules(loaded);
    match rules.iter().find(|rule| loaded.program.all_hold(rule.body, &found.x)) {
        Some(rule) if atoms.0.iter().any(|&atom| found.x.contains(atom)) => {
            let message = format!("{start} this rule supports the loop from outside.");
            Ok(with_rules(loaded, marking(Grade::NotYet, message), &[rule.id]))
        }
        _ => Err(wrong(format!("{start} no atom of the loop is true."))),
    }
}
