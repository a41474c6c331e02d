//! A model of the completion, as the page lists it.

use crate::columns::{relations, timeline};
use crate::naming::{key, pack};
use crate::reason::reason;
use crate::table::folded_facts;
use fages_explain::{Verdict, verdict};
use fages_ground::{AtomSet, Term};
use fages_load::Loaded;
use fages_report::{Model, Sighting};
use fages_show::Lines;
use fages_syntax::Diagnostic;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A model with no more terms than this is shown with its facts.
const SHOWN_WHOLE: usize = 10;

pub(super) fn model(loaded: &Loaded, x: &AtomSet) -> Result<Model, Diagnostic> {
    Ok(judged(loaded, x, &verdict(&loaded.program, x, &loaded.settings)?))
}

pub(super) fn judged(loaded: &Loaded, x: &AtomSet, verdict: &Verdict) -> Model {
    let Sighting { key, shown, facts, costs } = displayed(loaded, x, verdict.unfounded());
    Model {
        atoms: x.iter().map(|atom| atom.0).collect(),
        key,
        packed: pack(loaded, x),
        look: look(loaded, x),
        verdict: verdict.kind(),
        reason: reason(loaded, x, verdict),
        shown,
        facts,
        costs,
        disjoint_from_pos: !x.iter().any(|atom| loaded.completion().pos.contains(atom)),
    }
}

/// An answer set of a grounding whose atom numbers mean nothing to the page.
pub(super) fn sighting(loaded: &Loaded, x: &AtomSet) -> Sighting {
    let mut sighting = displayed(loaded, x, None);
    let tokens = sighting.shown.parts.iter_mut().flat_map(|part| &mut part.tokens);
    tokens.for_each(|token| token.atom = None);
    sighting
}

/// A hash of all that `#show` displays, even where the line for it is cut.
fn look(loaded: &Loaded, x: &AtomSet) -> String {
    let mut hasher = DefaultHasher::new();
    loaded.program.shown(x).hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn displayed(loaded: &Loaded, x: &AtomSet, unfounded: Option<&AtomSet>) -> Sighting {
    let program = &*loaded.program;
    let mut shown = program.shown(x);
    let total = shown.len();
    if total > SHOWN_WHOLE {
        let is_folded = folded_facts(loaded, x);
        let is_fact = |term: &Term| program.atom_of(*term).is_some_and(&is_folded);
        if !shown.iter().all(is_fact) {
            shown.retain(|term| !is_fact(term));
        }
    }
    if let Some(plan) = timeline(loaded, &relations(program.terms(), &shown)) {
        shown = plan.into_iter().map(|(_, term)| term).collect();
    }
    Sighting {
        key: key(loaded, x),
        shown: Lines { unfounded, ..Lines::new(loaded, None) }.terms(&shown),
        facts: (total - shown.len()) as u32,
        costs: program.costs(x),
    }
}
