//! Write the completion. Any equivalent formula is right.

use super::formula::{Differing, compare};
use super::{Result, read_as, undecided, wrong};
use crate::wording::{marking, with_rules};
use fages_explain::{closed, supported};
use fages_load::Loaded;
use fages_report::exercise::Grade;

pub fn mark(loaded: &Loaded, text: &str) -> Result {
    let program = &*loaded.program;
    if loaded.models_may_be_missing() {
        return Err(undecided("The completion of this program is too large to be marked."));
    }
    let compared = compare(loaded, text, &|encoding| fages_theory::is_model(encoding, program))?;
    read_as(compared.read_as, judge(loaded, compared.differing))
}

fn judge(loaded: &Loaded, differing: Option<Differing>) -> Result {
    let program = &*loaded.program;
    let Some(found) = differing else {
        return Ok(marking(Grade::Right, "That is equivalent to the completion."));
    };
    let assignment = found.assignment(loaded);
    if let Some(formula) = &found.false_formula {
        return Err(wrong(format!(
            "{assignment}, the completion is true but your `{formula}` is false."
        )));
    }
    let start = format!("{assignment}, what you wrote is true but the completion is false:");
    if let Err(violated) = closed(program, &found.x) {
        let message = format!("{start} the body of this rule holds, and its head does not.");
        return Ok(with_rules(loaded, marking(Grade::NotYet, message), &[violated.0]));
    }
    let unsupported = supported(program, &found.x).err().and_then(|atoms| atoms.0.first().copied());
    let atom = unsupported.map_or("", |atom| loaded.name(atom));
    Err(wrong(format!("{start} `{atom}` is true, though no rule for it has a true body.")))
}
