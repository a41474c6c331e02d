//! The verdict on a set and its evidence, in words, for `explain` and `check`.

use fages_report::json::{ExplainedModel, Text};
use std::io::{self, Write};

pub fn set(atoms: &[Text]) -> String {
    format!("{{{}}}", atoms.join(", "))
}

pub fn numbers(costs: &[i64]) -> String {
    costs.iter().map(i64::to_string).collect::<Vec<_>>().join(" ")
}

/// The least level mapping, a level a line, or the cycle that defeats every mapping.
pub fn tightness(model: &ExplainedModel, out: &mut dyn Write) -> io::Result<()> {
    if let Some(cycle) = &model.cycle {
        let closed: Vec<_> = cycle.iter().chain(cycle.first()).map(|atom| &**atom).collect();
        writeln!(out, "  cycle: {}", closed.join(" needs "))?;
    }
    let mut levels: Vec<_> = model.levels.iter().flat_map(|levels| &levels.0).collect();
    levels.sort_by_key(|(_, level)| level);
    for rung in levels.chunk_by(|a, b| a.1 == b.1) {
        let atoms: Vec<_> = rung.iter().map(|(atom, _)| &**atom).collect();
        writeln!(out, "  level {}: {}", rung[0].1, atoms.join(", "))?;
    }
    Ok(())
}

/// What the reduct says, where the theorem is silent.
pub fn reduct(model: &ExplainedModel, out: &mut dyn Write) -> io::Result<()> {
    if let Some(derivation) = &model.derivation {
        writeln!(out, "  the reduct derives, in order: {}", derivation.join(", "))?;
    } else if model.answer_set && !model.tight_on {
        writeln!(out, "  no smaller set is closed under the reduct")?;
    }
    if let Some(unfounded) = &model.unfounded {
        writeln!(out, "  unfounded: {}", unfounded.join(", "))?;
    }
    if let Some(smaller) = &model.smaller_model {
        writeln!(out, "  a smaller set is closed under the reduct: {}", set(smaller))?;
    }
    if let Some(costs) = &model.costs {
        writeln!(out, "  costs: {}", numbers(costs))?;
    }
    Ok(())
}

/// Where a rule starts: "line 3", or with several files "rules.lp:3".
pub fn place(file: Option<&str>, line: u32) -> String {
    file.map_or(format!("line {line}"), |file| format!("{file}:{line}"))
}
