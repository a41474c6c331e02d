//! Whether two programs have the same models of the completion.
//!
//! A ground program can lack some: one that was ground bottom-up, and one that computes with the
//! terms of a stand-in for an infinite universe. Neither gives a "yes".

use crate::budget::Budget;
use crate::equivalence::{Sets, same};
use crate::opened::ground_with;
use crate::{Difference, Written};
use fages_explain::{Prepared, closed, supported};
use fages_ground::{AtomSet, GroundingOptions};
use fages_load::Loaded;
use fages_report::{Claim, Grounding};
use rustc_hash::FxHashSet;

/// The verdict on the models of the two completions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Models {
    pub claim: Claim<Difference>,
    /// It is undecided since only the terms of a stand-in were tried.
    pub over_stand_in: bool,
}

/// Whether their completions have the same models.
pub fn same_models(programs: [&Loaded; 2], written: &Written) -> Models {
    let verdict = |claim| Models { claim, over_stand_in: false };
    if written.is_same() {
        return verdict(Claim::Yes);
    }

    let pruned = programs.map(|loaded| {
        let is_bottom_up = loaded.options.grounding == Grounding::BottomUp;
        is_bottom_up.then(|| loaded.reground(Grounding::Pruned, loaded.settings.limits)).flatten()
    });
    let programs = [0, 1].map(|side| pruned[side].as_ref().unwrap_or(programs[side]));
    let lacks_models = |loaded: &&Loaded| {
        loaded.models_may_be_missing() || loaded.program.grounding() == Grounding::BottomUp
    };
    if programs.iter().any(lacks_models) {
        return verdict(Claim::Undecided);
    }

    let prepared: [&Prepared; 2] = programs.map(|loaded| &**loaded);
    let claim = same(prepared, Sets::Models, &mut Budget::new());
    let is_proved = match &claim {
        Claim::Yes => programs.iter().all(|loaded| loaded.has_all_models()),
        Claim::No(found) => is_no_model(programs[found.side.other() as usize], &found.atoms),
        Claim::Undecided => return verdict(claim),
    };
    if is_proved { verdict(claim) } else { Models { claim: Claim::Undecided, over_stand_in: true } }
}

/// Whether a set that the ground program lacks is still none once its terms are in the stand-in.
fn is_no_model(loaded: &Loaded, atoms: &[String]) -> bool {
    if loaded.has_all_models() {
        return true;
    }

    let mentions: String = atoms.iter().map(|atom| format!(":- not {atom}.\n")).collect();
    let options = GroundingOptions { grounding: Grounding::Pruned, ..loaded.options.clone() };
    let Some(program) = ground_with(&loaded.statements, &mentions, &options) else { return false };

    let names: FxHashSet<&String> = atoms.iter().collect();
    let is_named = |&atom: &_| names.contains(&program.display_atom(atom).to_string());
    let x = AtomSet::of(&program, program.atoms().filter(is_named));
    !program.models_may_be_missing()
        && (closed(&program, &x).is_err() || supported(&program, &x).is_err())
}
