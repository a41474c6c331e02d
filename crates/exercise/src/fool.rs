//! Find facts, such as a graph, on which the completion has a model that is no answer set.

use crate::rules::{self, difference};
use crate::wording::{braces, marking, names, verdict_on};
use fages_explain::{all_models_are_answer_sets, next_model, verdict};
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::exercise::{Grade, Marking};
use fages_report::{Claim, Grounding};
use fages_syntax::Diagnostic;
use fages_syntax::ast::{Head, LiteralKind, Sign, Statement, StatementKind};

fn is_fact(statement: &Statement) -> bool {
    matches!(&statement.kind, StatementKind::Rule { head: Head::Literal(head), body }
        if body.is_empty() && head.sign == Sign::Positive && matches!(head.kind, LiteralKind::Atom(_)))
}

/// The model without its facts, which the student has just typed.
fn briefly(loaded: &Loaded, x: &AtomSet) -> String {
    let mut rest = x.clone();
    for rule in loaded.program.rules().filter(|rule| rule.body.is_empty()) {
        if let fages_ground::Head::Atom(fact) = rule.head {
            rest.remove(fact);
        }
    }
    let facts = if rest == *x { "" } else { " with the facts" };
    braces(&names(loaded, &rest)) + facts
}

pub fn mark(loaded: &Loaded, original: &str) -> Result<Marking, Diagnostic> {
    let original = match rules::original(loaded, original) {
        Ok(statements) => statements,
        Err(marking) => return Ok(*marking),
    };
    if let Some(undo) = difference(&original, &loaded.statements, &|statement| !is_fact(statement))
    {
        return Ok(marking(Grade::NotYet, format!("Only the facts may change. {undo}")));
    }
    let judge = |grade, lead: &str, x: &AtomSet| {
        let verdict = verdict(&loaded.program, x, &loaded.settings)?;
        // The SAT call and the reduct must agree before anything is marked.
        if verdict.is_answer_set() == (grade == Grade::Right) {
            return Ok(marking(
                Grade::Undecided,
                "The solver and the check by the reduct disagree.",
            ));
        }
        Ok(verdict_on(loaded, grade, &format!("{lead} {}", briefly(loaded, x)), x, &verdict))
    };
    match all_models_are_answer_sets(loaded) {
        Claim::No(x) => judge(Grade::Right, "The completion is fooled. Its model", &x),
        Claim::Yes if loaded.depends_on_stand_in => Ok(marking(
            Grade::Undecided,
            "No such model was found, but only finitely many terms were tried.",
        )),
        Claim::Undecided => Ok(marking(
            Grade::Undecided,
            "This instance is too large to decide. Try a smaller one.",
        )),
        Claim::Yes if loaded.program.grounding() == Grounding::BottomUp => Ok(marking(
            Grade::Undecided,
            "Bottom-up grounding can hide the very models that you look for. Switch to pruned.",
        )),
        Claim::Yes => match next_model(loaded, &[])? {
            Some(x) => {
                judge(Grade::NotYet, "Every model of the completion passes. For instance,", &x)
            }
            None => Ok(marking(
                Grade::NotYet,
                "With these facts the completion has no model at all, so it accepts nothing wrongly.",
            )),
        },
    }
}
