//! Between atom and rule numbers, and what links call them.

use fages_ground::{Atom, AtomSet, RuleId};
use fages_load::Loaded;
use fages_report::{Focus, FocusQuery, NamedFocus, NamedModel, PackedSet, SetQuery};
use fages_show::Lines;
use fages_syntax::parse_ground_term;

/// Up to so many bytes a set is spelt out, which also outlives a change to the other ground atoms.
const SPELT_BYTES: usize = 1_000;

/// The atoms with these numbers. A number from another program is dropped.
pub(super) fn atoms(loaded: &Loaded, numbers: &[u32]) -> Vec<Atom> {
    let count = loaded.program.atom_count();
    numbers.iter().map(|&number| Atom(number)).filter(|atom| atom.index() < count).collect()
}

pub(super) fn key(loaded: &Loaded, x: &AtomSet) -> String {
    fages_link::model_key(x.iter().map(|atom| loaded.name(atom)))
}

/// The ground atoms that are no facts, in clingo's order.
fn open_atoms(loaded: &Loaded) -> impl Iterator<Item = Atom> {
    let completion = loaded.completion();
    completion.sorted.iter().copied().filter(|&atom| !completion.facts.contains(atom))
}

/// `x` holds every fact, as a model does.
pub(super) fn pack(loaded: &Loaded, x: &AtomSet) -> PackedSet {
    let mut atoms = Vec::new();
    let mut bytes = 0;
    for atom in open_atoms(loaded).filter(|&atom| x.contains(atom)) {
        bytes += loaded.name(atom).len();
        if bytes > SPELT_BYTES {
            return PackedSet { atoms: Vec::new(), runs: runs(loaded, x) };
        }
        atoms.push(loaded.name(atom).to_string());
    }
    PackedSet { atoms, runs: Vec::new() }
}

fn runs(loaded: &Loaded, x: &AtomSet) -> Vec<u32> {
    let mut runs = Vec::new();
    let mut length = 0;
    for atom in open_atoms(loaded) {
        let is_run_inside = runs.len() % 2 == 1;
        if x.contains(atom) != is_run_inside {
            runs.push(std::mem::take(&mut length));
        }
        length += 1;
    }
    runs.push(length);
    runs
}

/// The set, if this ground program has one with these atoms and this key.
pub(super) fn unpack(loaded: &Loaded, named: &NamedModel) -> Option<AtomSet> {
    let mut x = loaded.completion().facts.clone();
    for name in &named.set.atoms {
        x.insert(atom_called(loaded, name)?);
    }

    let mut open = open_atoms(loaded);
    for (place, &length) in named.set.runs.iter().enumerate() {
        for atom in open.by_ref().take(length as usize) {
            if place % 2 == 1 {
                x.insert(atom);
            }
        }
    }
    (key(loaded, &x) == named.key).then_some(x)
}

pub(super) fn atom_called(loaded: &Loaded, name: &str) -> Option<Atom> {
    let term = parse_ground_term(name, &loaded.settings.limits)?;
    loaded.program.atom_of(loaded.program.find(&term)?)
}

/// The page knows a very long atom only as it is cut for display.
fn atom_displayed_as(loaded: &Loaded, text: &str) -> Option<Atom> {
    let lines = Lines::new(loaded, None);
    let mut alike = loaded.program.atoms().filter(|&atom| lines.atom(atom).to_string() == text);
    alike.next().filter(|_| alike.next().is_none())
}

pub(super) fn put_together(loaded: &Loaded, query: &SetQuery) -> Option<Vec<u32>> {
    let program = &*loaded.program;
    let from = match &query.from {
        Some(model) => unpack(loaded, model)?,
        None => AtomSet::empty(program),
    };
    let mut flipped = AtomSet::empty(program);
    for name in &query.flipped {
        flipped.insert(atom_called(loaded, name).or_else(|| atom_displayed_as(loaded, name))?);
    }

    let inside = program.atoms().filter(|&atom| from.contains(atom) != flipped.contains(atom));
    Some(inside.map(|atom| atom.0).collect())
}

pub(super) fn focus(loaded: &Loaded, query: &FocusQuery) -> Option<(Focus, NamedFocus)> {
    let program = &*loaded.program;
    let printed = |id: RuleId| program.display_rule(program.rule(id)).to_string();
    let focus = match query {
        FocusQuery::Numbered(focus) => focus.clone(),
        FocusQuery::Named(NamedFocus::Source(offset)) => Focus::Source(*offset),
        FocusQuery::Named(NamedFocus::Atom(name)) => Focus::Atom(atom_called(loaded, name)?.0),
        FocusQuery::Named(NamedFocus::Rule(text)) => {
            let rule = program.rules().find(|rule| printed(rule.id) == *text)?;
            Focus::Rule(rule.id.0, Some(loaded.source(rule.id)))
        }
    };

    let named = match focus {
        Focus::Source(offset) => NamedFocus::Source(offset),
        Focus::Atom(atom) if (atom as usize) < program.atom_count() => {
            NamedFocus::Atom(loaded.name(Atom(atom)).to_string())
        }
        Focus::Rule(rule, _) if (rule as usize) < program.rule_count() => {
            NamedFocus::Rule(printed(RuleId(rule)))
        }
        Focus::Atom(_) | Focus::Rule(..) => return None,
    };
    Some((focus, named))
}
