//! Why an atom is in a set, or is not.

use crate::window::{Window, step_line};
use fages_explain::{Derivation, Step, Truth, reduct};
use fages_ground::{Atom, AtomSet, Head, Rule};
use fages_load::Loaded;
use fages_report::{Line, Listing};
use fages_show::Lines;

pub(super) fn why(lines: &Lines<'_>, truth: &Truth<'_>, atom: Atom, window: Window) -> Listing {
    let (loaded, program) = (lines.loaded, truth.program);
    let name = short(loaded, atom);
    let rules = loaded.completion().disjuncts(Some(atom));
    let applies = rules.iter().any(|&id| truth.disjunct_holds(program.rule(id), Some(atom)));
    let derivation = reduct(program, truth.x).derivation();
    let summary = match (truth.x.contains(atom), applies) {
        (true, true) if derivation.atoms.contains(atom) => {
            let steps = ancestors(truth, &derivation, atom);
            let summary = Some(format!("The reduct derives {name}:"));
            return Listing {
                summary,
                ..window.of(steps.len(), &|at| step_line(lines.rule(steps[at].rule), steps[at]))
            };
        }
        (true, true) if lines.unfounded.is_some_and(|atoms| atoms.contains(atom)) => {
            format!("{name} has support, but only through unfounded atoms:")
        }
        (true, true) => {
            format!("{name} has support, but the reduct does not derive it step by step:")
        }
        (true, false) if rules.is_empty() => {
            format!("{name} is in the set, but it is the head of no ground rule.")
        }
        (true, false) => format!("{name} is in the set, but no rule supports it:"),
        (false, true) => format!("{name} is not in the set, though a rule requires it:"),
        (false, false) if rules.is_empty() => {
            format!("{name} is absent because it is the head of no ground rule.")
        }
        (false, false) => format!("{name} is absent because none of its rules gives it:"),
    };
    let line = |at: usize| {
        let note = note(loaded, truth, &derivation.atoms, program.rule(rules[at]), atom);
        Line { note: Some(note), ..lines.rule(rules[at]) }
    };
    Listing { summary: Some(summary), ..window.of(rules.len(), &line) }
}

/// The steps that the derivation of `atom` rests on, its own first.
fn ancestors(truth: &Truth<'_>, derivation: &Derivation, atom: Atom) -> Vec<Step> {
    let program = truth.program;
    let mut needed = AtomSet::of(program, [atom]);
    let mut steps = Vec::new();
    for &step in derivation.steps.iter().rev() {
        if needed.contains(step.atom) {
            program.positive_atoms(program.rule(step.rule), |atom| _ = needed.insert(atom));
            steps.push(step);
        }
    }
    steps
}

/// Why `rule` does not derive `atom`.
fn note(
    loaded: &Loaded,
    truth: &Truth<'_>,
    derived: &AtomSet,
    rule: Rule<'_>,
    atom: Atom,
) -> String {
    if let Some(literal) = rule.body.iter().find(|&&literal| !truth.holds(literal)) {
        return match literal.atom() {
            Some(other) if truth.x.contains(other) => {
                format!("{} is in the set", short(loaded, other))
            }
            Some(other) => format!("{} is not in the set", short(loaded, other)),
            None => "an aggregate or conditional literal is false".into(),
        };
    }
    if !truth.disjunct_holds(rule, Some(atom)) {
        let Head::Disjunction(all) = rule.head else { return "the choice is not taken".into() };
        return match all.iter().find(|each| each.atom != atom && truth.is_chosen(each)) {
            Some(other) => format!("{} satisfies the head", short(loaded, other.atom)),
            None => "its condition is false".into(),
        };
    }
    if !truth.x.contains(atom) {
        return "the body holds".into();
    }
    let mut missing = None;
    truth.program.positive_atoms(rule, |other| {
        missing =
            missing.or((truth.x.contains(other) && !derived.contains(other)).then_some(other));
    });
    missing.map_or("the body holds".into(), |other| {
        format!("needs {}, which is not derived", short(loaded, other))
    })
}

/// The atom as code, cut to fit in a sentence.
pub(super) fn short(loaded: &Loaded, atom: Atom) -> String {
    code(loaded.name(atom))
}

/// `name` as code, cut to fit in a sentence.
pub(super) fn code(name: &str) -> String {
    let end = name.floor_char_boundary(120);
    format!("`{}{}`", &name[..end], if end < name.len() { "…" } else { "" })
}
