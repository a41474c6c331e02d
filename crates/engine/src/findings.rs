//! What a set that the user tries is and is not.

use crate::why::short;
use fages_explain::{Check, Truth, Verdict, check};
use fages_ground::{Atom, AtomSet, Head, Rule};
use fages_load::Loaded;
use fages_report::Findings;
use fages_show::Lines;
use fages_syntax::Diagnostic;

pub(super) fn findings(loaded: &Loaded, x: &AtomSet) -> Result<Findings, Diagnostic> {
    let found = check(&loaded.program, x, &loaded.settings)?;
    let has_least_model = found.least && !is_reduct_disjunctive(loaded, x);
    let reduct = match has_least_model {
        true => against_least_model(loaded, x, &found),
        false => against_minimal_models(loaded, &found),
    };

    let lines = Lines::new(loaded, Some(x));
    Ok(Findings {
        inconsistent: found.consistent.err().map(|pair| lines.atoms(&mut pair.0.into_iter())),
        violated: found.closed.err().map(|rule| lines.rule(rule.0)),
        unsupported: found.supported.err().map(|atoms| lines.atom(atoms.0[0])),
        tight: found.tightness.is_ok(),
        verdict: found.verdict.as_ref().map(Verdict::kind),
        has_least_model,
        reduct,
    })
}

/// A derivation takes the disjunct that is in X, so it may end in one of several minimal models.
fn is_reduct_disjunctive(loaded: &Loaded, x: &AtomSet) -> bool {
    let truth = Truth::new(&loaded.program, x);
    let is_disjunctive = |rule: Rule<'_>| matches!(rule.head, Head::Disjunction(_));
    loaded.program.rules().any(|rule| is_disjunctive(rule) && truth.reduct_keeps(rule))
}

/// "`p` and 2 more"
fn first_of(loaded: &Loaded, mut atoms: impl Iterator<Item = Atom>) -> Option<String> {
    let name = short(loaded, atoms.next()?);
    Some(match atoms.count() {
        0 => name,
        more => format!("{name} and {more} more"),
    })
}

fn against_least_model(loaded: &Loaded, x: &AtomSet, found: &Check) -> String {
    let derived = &found.derivation.atoms;
    let only_in = |inside: &AtomSet, outside: &AtomSet| {
        let atoms = loaded.completion().in_order(inside);
        first_of(loaded, atoms.filter(|&atom| !outside.contains(atom)))
    };

    let least = "The least model of the reduct";
    match (only_in(derived, x), only_in(x, derived)) {
        (None, None) if found.is_answer_set() => format!("{least} is this set."),
        (None, None) if found.closed.is_err() => {
            "The rules of the reduct derive this set, but it violates a constraint.".into()
        }
        (None, None) => "The rules of the reduct derive this set, but it is inconsistent.".into(),
        (Some(extra), None) => format!("{least} is not this set: it also has {extra}."),
        (None, Some(missing)) => format!("{least} is not this set: it lacks {missing}."),
        (Some(extra), Some(missing)) => {
            format!("{least} is not this set: it has {extra}, and lacks {missing}.")
        }
    }
}

fn against_minimal_models(loaded: &Loaded, found: &Check) -> String {
    if found.closed.is_err() {
        return "This set is no model of the reduct, since it violates a rule.".into();
    }
    if found.consistent.is_err() {
        return "This set satisfies the rules of the reduct, but it is inconsistent.".into();
    }

    let unfounded = found.verdict.as_ref().and_then(Verdict::unfounded);
    let spare = match (&found.supported, unfounded) {
        // Any one of them can go, but maybe not all at once.
        (Err(unsupported), _) => Some(short(loaded, unsupported.0[0])),
        (Ok(()), Some(atoms)) => first_of(loaded, loaded.completion().in_order(atoms)),
        (Ok(()), None) => None,
    };
    match spare {
        Some(spare) => format!(
            "This set is a model of the reduct, but not a minimal one: it is still a model without {spare}."
        ),
        None => "This set is a minimal model of the reduct.".into(),
    }
}
