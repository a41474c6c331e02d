//! What a student may change. Statements are compared as printed, so layout, comments and order are free.

use crate::wording::marking;
use fages_load::Loaded;
use fages_report::exercise::{Grade, Marking};
use fages_syntax::ast::{Head, Literal, Signature, Statement, StatementKind, Term};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

pub fn is_show(statement: &Statement) -> bool {
    use StatementKind::{ShowNothing, ShowSignature, ShowTerm};
    matches!(statement.kind, ShowNothing | ShowSignature(_) | ShowTerm { .. })
}

pub fn is_cost(statement: &Statement) -> bool {
    matches!(statement.kind, StatementKind::Weak { .. } | StatementKind::Optimize { .. })
}

/// The name that a `#const` statement defines.
pub fn constant_name(statement: &Statement) -> Option<&str> {
    if let StatementKind::Const { name, .. } = &statement.kind { Some(name) } else { None }
}

/// The predicates that the statement can make atoms of true.
pub fn derived(statement: &Statement) -> Vec<Signature<&str>> {
    let heads: Vec<&Literal> = match &statement.kind {
        StatementKind::Rule { head: Head::Literal(literal), .. } => vec![literal],
        StatementKind::Rule { head: Head::Disjunction(elements), .. } => {
            elements.iter().map(|element| &element.literal).collect()
        }
        StatementKind::Rule { head: Head::Aggregate(aggregate), .. } => {
            aggregate.elements.iter().flat_map(|element| &element.literal).collect()
        }
        StatementKind::External { atom, .. } => return atom.signatures().collect(),
        _ => Vec::new(),
    };
    heads
        .into_iter()
        .filter_map(Literal::positive_atom)
        .flat_map(|atom| atom.signatures())
        .collect()
}

/// `name/arity`, between backticks.
pub fn slashed(Signature { negated, name, arity }: Signature<&str>) -> String {
    format!("`{}{name}/{arity}`", if negated { "-" } else { "" })
}

/// The one of `known` that `predicate` may be a slip for.
pub fn near_predicate<'a>(
    predicate: Signature<&str>,
    known: &BTreeSet<Signature<&'a str>>,
) -> Option<Signature<&'a str>> {
    let named = |name: &str| known.iter().copied().find(|known| known.name == name);
    let near = || fages_syntax::nearest(predicate.name, &mut known.iter().map(|known| known.name));
    named(predicate.name).or_else(|| named(near()?))
}

/// The statements of the program as it was set.
pub fn original(loaded: &Loaded, text: &str) -> Result<Vec<Statement>, Box<Marking>> {
    let parsed = fages_syntax::parse_in(text, loaded.sources.notation, &loaded.settings.limits);
    match parsed.has_errors() {
        true => Err(marking(
            Grade::Undecided,
            "The program of this exercise, as it was set, has an error.",
        )
        .into()),
        false => Ok(parsed.statements),
    }
}

/// The first of `these` that is `guarded` and is not among `those`.
pub fn first_absent(
    these: &[Statement],
    those: &[Statement],
    guarded: &dyn Fn(&Statement) -> bool,
) -> Option<String> {
    let present: FxHashSet<String> =
        those.iter().filter(|each| guarded(each)).map(ToString::to_string).collect();
    these
        .iter()
        .filter(|each| guarded(each))
        .map(ToString::to_string)
        .find(|text| !present.contains(text))
}

/// What to undo, if the attempt does not have just the original's `guarded` statements.
pub fn difference(
    original: &[Statement],
    attempt: &[Statement],
    guarded: &dyn Fn(&Statement) -> bool,
) -> Option<String> {
    let removed = first_absent(original, attempt, guarded).map(|text| format!("Put back `{text}`"));
    removed.or_else(|| {
        first_absent(attempt, original, guarded).map(|text| format!("Take out `{text}`"))
    })
}

/// One term of an exercise's set, unless it is broken or stands for several.
pub fn ground_term(loaded: &Loaded, text: &str) -> Option<Term> {
    fages_syntax::parse_ground_term(text, &loaded.settings.limits)
}

/// The term that `text` stands for, if the ground program knows it.
pub fn find(loaded: &Loaded, text: &str) -> Option<fages_ground::Term> {
    loaded.program.find(&ground_term(loaded, text)?)
}

/// The atom that `text` stands for, if the ground program has it.
pub fn atom(loaded: &Loaded, text: &str) -> Option<fages_ground::Atom> {
    loaded.program.atom_of(find(loaded, text)?)
}
