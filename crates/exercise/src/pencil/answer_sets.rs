//! List all answer sets, with no candidates given.

use super::sets::sets;
use super::{Result, out_of_time, wrong};
use crate::wording::{braces, marking, names, verdict_on, with_rules};
use fages_explain::check;
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::Vocabulary;
use fages_report::exercise::Grade;
use fages_report::pulse;
use fages_solve::{Encoding, Lit, Solver};
use fages_theory::{BUDGET, exclude};

pub fn mark(loaded: &Loaded, text: &str) -> Result {
    let program = &*loaded.program;
    let Vocabulary { answer_set, answer_sets, an_answer_set, .. } = loaded.words();
    let is_none = text.trim().trim_end_matches('.').eq_ignore_ascii_case("none");
    let listed = if is_none { Vec::new() } else { sets(loaded, text)? };
    if listed.is_empty() && !is_none {
        return Err(wrong(format!("List the {answer_sets}, or write `none`.")));
    }
    let mut encoding = Encoding::completion(program, &loaded.settings.limits)?;
    let atoms: Vec<Lit> = program.atoms().map(|atom| encoding.atom(atom)).collect();
    for x in &listed {
        pulse::beat();
        require_answer_set(loaded, x)?;
        encoding.cnf.clause(&exclude(program, &atoms, x));
    }
    let mut solver =
        Solver::for_answer_sets(loaded.program.clone(), encoding, &loaded.settings, Some(BUDGET));
    match (solver.solve(&[])?.ok_or_else(out_of_time)?, is_none) {
        (true, true) => Err(wrong(format!("The program does have {an_answer_set}."))),
        (true, false) => {
            Err(wrong(format!("Each set that you list is {an_answer_set}, but there is another.")))
        }
        (false, true) => Ok(marking(Grade::Right, format!("The program has no {answer_set}."))),
        (false, false) => {
            Ok(marking(Grade::Right, format!("You listed every {answer_set}, and nothing else.")))
        }
    }
}

fn require_answer_set(loaded: &Loaded, x: &AtomSet) -> Result<()> {
    let (found, set) = (check(&loaded.program, x, &loaded.settings)?, braces(&names(loaded, x)));
    let start = format!("{set} is not {}:", loaded.words().an_answer_set);
    if let Err(violated) = found.closed {
        let message = format!("{start} it is not closed under this rule.");
        return Err(with_rules(loaded, marking(Grade::NotYet, message), &[violated.0]).into());
    }
    if let Err(atoms) = &found.supported {
        return Err(wrong(format!(
            "{start} no rule supports `{}` in it.",
            loaded.name(atoms.0[0])
        )));
    }
    match &found.verdict {
        None => Err(wrong(format!("{start} it has an atom together with its classical negation."))),
        Some(verdict) if verdict.is_answer_set() => Ok(()),
        Some(verdict) => Err(verdict_on(loaded, Grade::NotYet, &set, x, verdict).into()),
    }
}
