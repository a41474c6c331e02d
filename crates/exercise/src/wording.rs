//! The words of a marking.

use fages_explain::Verdict;
use fages_ground::{AtomSet, RuleId, Term};
use fages_load::Loaded;
use fages_report::Vocabulary;
use fages_report::exercise::{Grade, Marking};
use fages_show::Lines;
use fages_solve::Target;

pub use fages_report::wording::braces;

/// The most ground rules under one message.
const MOST_RULES: usize = 8;

pub fn marking(grade: Grade, message: impl Into<String>) -> Marking {
    Marking::new(grade, message)
}

/// "answer set" or "optimal answer set", whichever counts.
pub fn counted(loaded: &Loaded, target: Target) -> String {
    let optimal = if target == Target::Optimal { "optimal " } else { "" };
    format!("{optimal}{}", loaded.words().answer_set)
}

pub fn with_rules(loaded: &Loaded, marking: Marking, rules: &[RuleId]) -> Marking {
    let rules =
        rules.iter().take(MOST_RULES).map(|&rule| Lines::new(loaded, None).rule(rule)).collect();
    Marking { rules, ..marking }
}

pub fn printed(loaded: &Loaded, terms: &[Term]) -> Vec<String> {
    terms.iter().map(|&term| loaded.program.terms().display(term).to_string()).collect()
}

/// The atoms of `x`, printed, in clingo's order.
pub fn names(loaded: &Loaded, x: &AtomSet) -> Vec<String> {
    loaded.completion().in_order(x).map(|atom| loaded.name(atom).to_string()).collect()
}

/// States the verdict on the model `x`, which the message calls `subject`, with its evidence.
pub fn verdict_on(
    loaded: &Loaded,
    grade: Grade,
    subject: &str,
    x: &AtomSet,
    verdict: &Verdict,
) -> Marking {
    let Vocabulary { an_answer_set, .. } = loaded.words();
    match verdict {
        Verdict::Unfounded { cycle, atoms, .. } => {
            let message = format!(
                "{subject} is not {an_answer_set}: the atoms in {} have no support from outside that set. \
                 The reasons run in a circle:",
                braces(&names(loaded, atoms))
            );
            let rules: Vec<RuleId> = cycle.0.iter().map(|&(_, rule)| rule).collect();
            with_rules(loaded, marking(grade, message), &rules)
        }
        Verdict::Minimal { .. } => marking(
            grade,
            format!("{subject} is {an_answer_set}: no smaller set satisfies its reduct."),
        ),
        Verdict::Tight(_) | Verdict::Founded { .. } => {
            let steps = fages_explain::reduct(&loaded.program, x).derivation().steps;
            let mut rules: Vec<RuleId> = steps.iter().map(|step| step.rule).collect();
            if rules.len() > MOST_RULES {
                rules.retain(|&rule| !loaded.program.rule(rule).body.is_empty());
            }
            let how = match rules.len() {
                _ if x.is_empty() => "its reduct derives nothing.",
                0 => "its reduct states every atom as a fact.",
                all if all == steps.len() => {
                    "its reduct derives every atom, starting from nothing:"
                }
                1..=MOST_RULES => "its reduct derives every atom. After the facts:",
                _ => "its reduct derives every atom. After the facts, it begins:",
            };
            with_rules(
                loaded,
                marking(grade, format!("{subject} is {an_answer_set}: {how}")),
                &rules,
            )
        }
    }
}
