//! Change a program so that it has given answer sets, as `#show` displays them.

use crate::projection::{Comparison, Projection, STEPS};
use crate::rules::{self, difference, find, first_absent, ground_term, is_cost, is_show};
use crate::wording::{braces, counted, marking, verdict_on, with_rules};
use fages_explain::{Inconsistent, Violated, check, verdict};
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::Vocabulary;
use fages_report::exercise::{Grade, Marking};
use fages_solve::Target;
use fages_syntax::Diagnostic;

pub fn mark(
    loaded: &Loaded,
    original: &str,
    sets: &[Vec<String>],
    add_only: bool,
) -> Result<Marking, Diagnostic> {
    let program = &*loaded.program;
    let original = match rules::original(loaded, original) {
        Ok(statements) => statements,
        Err(marking) => return Ok(*marking),
    };
    if let Some(text) = sets.iter().flatten().find(|text| ground_term(loaded, text).is_none()) {
        return Ok(marking(
            Grade::Undecided,
            format!("`{text}` in a wanted set is not an atom without variables."),
        ));
    }
    if let Some(text) = first_absent(&original, &loaded.statements, &|_| add_only) {
        return Ok(marking(Grade::NotYet, format!("You may only add rules. Put back `{text}`")));
    }
    if let Some(undo) = difference(&original, &loaded.statements, &is_show) {
        return Ok(marking(
            Grade::NotYet,
            format!("What is shown must stay as it was set. {undo}"),
        ));
    }

    // Costs that the student adds do not make the other answer sets go away.
    let optimal = program.has_costs() && original.iter().any(is_cost);
    let target = if optimal { Target::Optimal } else { Target::AnswerSets };
    let wanted: Vec<Vec<String>> = sets.iter().map(|set| as_printed(loaded, set)).collect();
    let compared = Projection::new(loaded, target, STEPS).and_then(|mut it| it.compare(&wanted));
    let Vocabulary { answer_set, answer_sets, .. } = loaded.words();
    match compared {
        Err(cut) => Ok(cut.marking()),
        Ok(Comparison::Unwanted(set, x)) => {
            let subject = format!("{} is not wanted, but it", braces(&set));
            let verdict = verdict(program, &x, &loaded.settings)?;
            Ok(verdict_on(loaded, Grade::NotYet, &subject, &x, &verdict))
        }
        Ok(Comparison::Missing(set)) if original.iter().any(is_show) => {
            let kind = counted(loaded, target);
            let message = format!("{} is wanted, but no {kind} shows just that.", braces(set));
            Ok(marking(Grade::NotYet, message))
        }
        Ok(Comparison::Missing(set)) => why_missing(loaded, set),
        Ok(Comparison::Same) if sets.is_empty() => {
            Ok(marking(Grade::Right, format!("The program has no {answer_set}.")))
        }
        Ok(Comparison::Same) => Ok(marking(
            Grade::Right,
            format!("The program has the wanted {answer_sets} and no other."),
        )),
    }
}

/// The set with each term that the program knows printed as the program prints it.
fn as_printed(loaded: &Loaded, written: &[String]) -> Vec<String> {
    let reprinted = |text: &String| match find(loaded, text) {
        Some(term) => loaded.program.terms().display(term).to_string(),
        None => text.clone(),
    };
    written.iter().map(reprinted).collect()
}

/// Without `#show` the wanted set is a whole set of atoms, so the definitions say what it lacks.
fn why_missing(loaded: &Loaded, missing: &[String]) -> Result<Marking, Diagnostic> {
    let program = &*loaded.program;
    let subject = format!("{} is wanted, but it", braces(missing));
    let not_yet = |reason: &str| marking(Grade::NotYet, format!("{subject} is not {reason}"));
    let unsupported = |atom: &str| {
        not_yet(&format!("supported: no rule for `{atom}` has a body that holds in it."))
    };
    let atoms = missing.iter().map(|text| rules::atom(loaded, text).ok_or(text));
    let x = match atoms.collect::<Result<Vec<_>, _>>() {
        Ok(atoms) => AtomSet::of(program, atoms),
        Err(text) => return Ok(unsupported(text)),
    };
    let found = check(program, &x, &loaded.settings)?;
    Ok(if let Err(Inconsistent([atom, negated])) = found.consistent {
        not_yet(&format!(
            "consistent: it holds both `{}` and `{}`.",
            loaded.name(atom),
            loaded.name(negated)
        ))
    } else if let Err(Violated(rule)) = found.closed {
        with_rules(loaded, not_yet("closed under this rule:"), &[rule])
    } else if let Some(atom) = found.supported.err().map(|all| all.0[0]) {
        unsupported(loaded.name(atom))
    } else if let Some(verdict) = found.verdict.filter(|verdict| !verdict.is_answer_set()) {
        verdict_on(loaded, Grade::NotYet, &subject, &x, &verdict)
    } else {
        not_yet(&format!("optimal: another {} costs less.", loaded.words().answer_set))
    })
}
