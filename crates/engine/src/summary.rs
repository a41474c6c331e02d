//! The ground program in a few figures.

use fages_load::Loaded;
use fages_report::Summary;
use fages_show::has_variables;

pub(super) fn summary(loaded: &Loaded) -> Summary {
    let program = &*loaded.program;
    Summary {
        grounding: program.grounding(),
        models_may_be_missing: loaded.models_may_be_missing(),
        rules: program.rule_count() as u32,
        atoms: program.atom_count() as u32,
        facts: loaded.completion().facts.len() as u32,
        tight: loaded.is_tight(),
        schematic: has_variables(&loaded.statements),
        classical_negation: program.atoms().any(|atom| program.signature_key(atom).0),
        has_costs: program.has_costs(),
        horizon: loaded.horizon().map(|horizon| horizon.reached),
    }
}
