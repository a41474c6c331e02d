//! A set that the user wrote, against the definitions, as `check --json` gives it.

use crate::explain::{explained, listed, with_tightness};
use crate::grounding_note::if_small;
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::Grounding;
use fages_report::json::{CheckedSet, Text};
use fages_show::has_variables;
use fages_syntax::ast::{Term, TermKind, UnaryOperator};
use fages_syntax::{Diagnostic, Severity, parse_ground_term, read_sets};
use rustc_hash::FxHashSet;

/// `set` lists ground atoms, between spaces or commas, with or without braces.
pub fn check(loaded: &Loaded, set: &str) -> Result<CheckedSet, Diagnostic> {
    let widened = with_terms_of(loaded, set)?;
    let loaded = widened.as_ref().unwrap_or(loaded);

    let checked = check_under(loaded, set)?;
    let is_model = checked.consistent && checked.closed && checked.supported;
    if is_model || checked.grounding != Grounding::Pruned || !has_variables(&loaded.statements) {
        return Ok(checked);
    }
    // Pruning keeps the instances that matter to models. Other sets need them all, if they are few.
    if_small(loaded, Grounding::Herbrand).map_or(Ok(checked), |all| check_under(&all, set))
}

/// The program with the set's terms in its stand-in, if it has one that may lack them. Otherwise an
/// atom could be called unsupported although a rule supports it.
fn with_terms_of(loaded: &Loaded, set: &str) -> Result<Option<Loaded>, Diagnostic> {
    let program = &*loaded.program;
    if !program.has_stand_in() {
        return Ok(None);
    }

    // Such a constraint rules nothing out, and only writes the atom down.
    let mut mentions = String::new();
    for word in read_sets(set).into_iter().flatten() {
        let atom = ground_atom(loaded, word)?;
        if program.find(&atom).and_then(|term| program.atom_of(term)).is_none() {
            mentions += &format!(":- {atom}, not {atom}.\n");
        }
    }
    if mentions.is_empty() {
        return Ok(None);
    }

    let added = fages_syntax::parse(&mentions, &loaded.settings.limits).statements;
    Ok(loaded.with([&loaded.statements[..], &added].concat(), loaded.options.clone()))
}

fn check_under(loaded: &Loaded, set: &str) -> Result<CheckedSet, Diagnostic> {
    let program = &*loaded.program;
    let (mut x, mut foreign) = (AtomSet::empty(program), Vec::new());
    let mut seen = FxHashSet::default();
    for word in read_sets(set).into_iter().flatten() {
        let term = ground_atom(loaded, word)?;
        match program.find(&term).and_then(|term| program.atom_of(term)) {
            Some(atom) => _ = x.insert(atom),
            None if seen.insert(term.to_string()) => foreign.push(Text::from(term.to_string())),
            None => {}
        }
    }
    let found = fages_explain::check(program, &x, &loaded.settings)?;
    let mut checked = CheckedSet::default();
    checked.set = match &found.verdict {
        Some(verdict) if foreign.is_empty() => explained(loaded, &x, verdict),
        _ => with_tightness(loaded, &x, found.tightness.as_ref()),
    };
    // An atom that is in no rule has no support, and any level will do for it.
    checked.set.atoms.extend_from_slice(&foreign);
    if let Some(levels) = &mut checked.set.levels {
        levels.0.extend(foreign.iter().map(|atom| (atom.clone(), 0)));
    }
    let mut unsupported =
        listed(loaded, &mut found.supported.err().into_iter().flat_map(|all| all.0));
    unsupported.extend(foreign);
    seen.extend(checked.set.atoms.iter().map(|atom| atom.to_string()));
    checked.complementary = checked.set.atoms.iter().find_map(|negated| {
        let atom = negated.strip_prefix('-').filter(|&atom| seen.contains(atom))?;
        Some(vec![atom.into(), negated.clone()])
    });
    checked.consistent = checked.complementary.is_none();
    checked.closed = found.closed.is_ok();
    checked.supported = unsupported.is_empty();
    checked.violated_rule =
        found.closed.err().map(|rule| program.display_rule(program.rule(rule.0)).to_string());
    checked.unsupported = Some(unsupported).filter(|atoms| !atoms.is_empty());
    let mut derived = found.derivation.steps.iter().map(|step| step.atom);
    checked.least_model = found.least.then(|| listed(loaded, &mut derived));
    checked.grounding = program.grounding();
    checked.diagnostics = loaded.warnings();
    Ok(checked)
}

fn ground_atom(loaded: &Loaded, word: &str) -> Result<Term, Diagnostic> {
    let is_atom = |term: &Term| {
        let positive = match &term.kind {
            TermKind::Unary(UnaryOperator::Minus, atom) => atom,
            _ => term,
        };
        matches!(&positive.kind, TermKind::Function(name, _) if !name.is_empty())
    };
    parse_ground_term(word, &loaded.settings.limits).filter(is_atom).ok_or_else(|| {
        let word = &word[..word.floor_char_boundary(80)];
        let message = format!("`{word}` in the set is not a ground atom");
        Diagnostic::new(Severity::Error, "set", None, message)
            .with_help("list atoms without variables, such as `p edge(1,2) -q`")
    })
}
