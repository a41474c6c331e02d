//! The marking of an attempt on one instance, under a checker.

use super::assembly::Assembly;
use super::checker::{Checker, Joint, Judgement, Witness};
use super::solution::Standard;
use super::{Finding, Shown, why};
use crate::projection::{Cut, Projection};
use crate::wording::{braces, counted, marking};
use fages_load::Loaded;
use fages_report::exercise::{Cost, Grade};
use fages_solve::Target;

/// The most faults that a message names.
const MOST_FAULTS: usize = 3;

/// `loaded` is what `assembly` makes. Without a checker, only whether it has an answer set is judged.
pub fn find(
    assembly: &Assembly,
    loaded: &Loaded,
    standard: &Standard,
    checker: Option<&Checker>,
) -> Result<Finding, Cut> {
    let (wanted, steps) = (&standard.wanted, standard.budget.steps);
    let kind = counted(loaded, assembly.target());
    let is_solvable = !wanted.sets.is_empty();
    let wrong = |message: String, atoms: Vec<String>| {
        Finding::Wrong(marking(Grade::NotYet, message), Shown::Atoms(atoms))
    };
    let unsolvable = |set: &[String]| {
        format!("The encoding has the {kind} {}, but this instance has no solution.", braces(set))
    };

    let Some(checker) = checker else {
        let mut attempt = Projection::new(loaded, Target::AnswerSets, steps)?;
        return Ok(match attempt.list_next()? {
            None if is_solvable => none(assembly, loaded, standard),
            None => Finding::Right,
            Some(_) if is_solvable => Finding::Open(format!(
                "The encoding has {}. Only your teacher’s key has the checker that says whether it is valid.",
                loaded.words().an_answer_set
            )),
            Some(set) => {
                let message = unsolvable(&attempt.printed(&set));
                wrong(message, crate::wording::names(loaded, &attempt.model()))
            }
        });
    };

    let costs = assembly.expected.optimal.then_some(&wanted.costs[..]);
    Ok(match Joint::new(loaded, checker, costs, steps)?.judge()? {
        Judgement::NoAnswerSet if is_solvable => none(assembly, loaded, standard),
        Judgement::NoAnswerSet => Finding::Right,
        Judgement::Faulty(witness) => {
            let set = braces(&witness.set);
            wrong(format!("The {kind} {set} is not valid: {}", faults(&witness)), witness.atoms)
        }
        Judgement::Passed(witness) | Judgement::OtherCost(witness) if !is_solvable => {
            wrong(unsolvable(&witness.set), witness.atoms)
        }
        Judgement::Passed(_) => Finding::Right,
        Judgement::OtherCost(witness) => {
            let [own, best] = side_by_side([&witness.costs, &wanted.costs]);
            let cause = match loaded.program.has_costs() {
                true => "The encoding’s own costs make it optimal.",
                false => "The encoding has no costs that would rule it out.",
            };
            let set = braces(&witness.set);
            let message =
                format!("{set} is valid, but it costs {own}, and the optimum is {best}. {cause}");
            wrong(message, witness.atoms)
        }
    })
}

/// The attempt has no answer set, and the instance has a solution.
fn none(assembly: &Assembly, loaded: &Loaded, standard: &Standard) -> Finding {
    let example = &standard.wanted.sets[0];
    let lead = format!(
        "The encoding has no {}, but this instance has solutions. It lacks {}, for one",
        loaded.words().answer_set,
        braces(example)
    );
    let found = why::missing(lead, assembly, loaded, example, standard.budget.steps);
    Finding::Wrong(found, Shown::Facts(example.clone()))
}

/// The teacher's own messages, to follow a colon.
pub fn faults(witness: &Witness) -> String {
    let named = witness.faults.iter().take(MOST_FAULTS).map(|fault| fault.trim_end_matches('.'));
    let named = named.collect::<Vec<_>>().join("; ");
    match witness.faults.len().saturating_sub(MOST_FAULTS) {
        0 => format!("{named}."),
        more => format!("{named}; and {more} more."),
    }
}

/// Two costs, each with a number for every priority at which either pays.
pub fn side_by_side(costs: [&[Cost]; 2]) -> [String; 2] {
    let mut priorities: Vec<i64> = costs.concat().iter().map(|cost| cost.priority).collect();
    priorities.sort_unstable();
    priorities.dedup();

    costs.map(|costs| {
        let at = |&priority: &i64| {
            let sum =
                costs.iter().find(|cost| cost.priority == priority).map_or(0, |cost| cost.sum);
            if priorities.len() > 1 { format!("{sum}@{priority}") } else { sum.to_string() }
        };
        priorities.iter().rev().map(at).collect::<Vec<_>>().join(" ")
    })
}
