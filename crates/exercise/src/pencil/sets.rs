//! Typed atoms, and sets of them.

use super::latex::unicode;
use super::lists::{plain_sets, without_bullets};
use super::tokens::excerpt;
use super::{Result, wrong};
use fages_ground::{Atom, AtomSet};
use fages_load::Loaded;
use fages_show::has_variables;
use fages_syntax::{parse_ground_term, read_sets};

/// The atom of the ground program that `text` names.
pub fn atom_named(loaded: &Loaded, text: &str) -> Option<Atom> {
    let term = parse_ground_term(text, &loaded.settings.limits)?;
    loaded.program.atom_of(loaded.program.find(&term)?)
}

/// The same, or `None` for an atom that grounding has left out because it is false in every model.
pub fn known_atom(loaded: &Loaded, text: &str) -> Result<Option<Atom>> {
    let atom = atom_named(loaded, text);
    let is_pruned = || {
        let Some(term) = parse_ground_term(text, &loaded.settings.limits) else { return false };
        let read = fages_syntax::parse(&format!("{term}."), &loaded.settings.limits);
        let predicate = read.statements.first().and_then(|fact| fact.signatures().pop());
        let mut written = loaded.statements.iter().flat_map(|statement| statement.signatures());
        has_variables(&loaded.statements) && written.any(|each| Some(each) == predicate)
    };
    match atom.is_some() || is_pruned() {
        true => Ok(atom),
        false => Err(wrong(format!("`{}` is not an atom of the program.", excerpt(text)))),
    }
}

pub fn set_of<T: AsRef<str>>(loaded: &Loaded, names: &[T]) -> Result<AtomSet> {
    let atom = |name: &T| {
        known_atom(loaded, name.as_ref())?
            .ok_or_else(|| wrong(format!("No rule can make `{}` true.", excerpt(name.as_ref()))))
    };
    Ok(AtomSet::of(&loaded.program, names.iter().map(atom).collect::<Result<Vec<_>>>()?))
}

/// The sets that `text` lists, with or without braces around them all.
pub fn sets(loaded: &Loaded, text: &str) -> Result<Vec<AtomSet>> {
    let text = plain_sets(&without_bullets(&unicode(text)?));
    let text = text.trim().trim_end_matches('.');
    let inner = text.strip_prefix('{').and_then(|text| text.strip_suffix('}'));
    let inner = inner.filter(|inner| inner.trim_start().starts_with(['{', '∅']));
    let is_filler = |set: &Vec<&str>| matches!(set[..], ["and" | ";"]);
    let written = read_sets(inner.unwrap_or(text));
    written.iter().filter(|set| !is_filler(set)).map(|set| set_of(loaded, set)).collect()
}

/// The one set that `text` is.
pub fn one_set(loaded: &Loaded, text: &str) -> Result<AtomSet> {
    match <[AtomSet; 1]>::try_from(sets(loaded, text)?) {
        Ok([set]) => Ok(set),
        Err(_) => Err(wrong("Write one set, such as `{p, q}`, or `{}` for the empty one.")),
    }
}
