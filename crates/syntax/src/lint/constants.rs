//! Names that stand where a number is needed, and have no value, and values for no name.

use super::MOST_WARNINGS;
use crate::ast::{
    BinaryOperator, Relation, Statement, StatementKind, Term, TermKind, UnaryOperator,
};
use crate::spelling::{excerpt, nearest};
use crate::walk::{Part, Role};
use crate::{Diagnostic, Severity, Span};
use rustc_hash::FxHashSet;

/// The names that `#const` sets, that stand for a step, or that are set from `outside`.
pub(crate) fn with_values<'a>(statements: &'a [Statement], outside: &[&'a str]) -> Vec<&'a str> {
    let mut names = outside.to_vec();
    for statement in statements {
        match &statement.kind {
            StatementKind::Const { name, .. } => names.push(name),
            StatementKind::Part { parameters, .. } => {
                names.extend(parameters.iter().map(String::as_str));
            }
            _ => {}
        }
    }
    names
}

/// A note for each constant that is set from `outside` and occurs nowhere.
pub(super) fn unused(statements: &[Statement], outside: &[&str]) -> Vec<Diagnostic> {
    let defined = with_values(statements, &[]);
    // These three steer the search for a horizon.
    let is_known = |name: &&str| defined.contains(name) || ["imin", "imax", "istop"].contains(name);
    let mut unseen: Vec<&str> = outside.iter().copied().filter(|name| !is_known(name)).collect();

    for statement in statements {
        if unseen.is_empty() {
            break;
        }
        statement.parts(&mut |part, _, _| {
            part.terms(&mut |term| {
                term.visit(&mut |term| unseen.retain(|&name| term.as_name() != Some(name)));
            });
        });
    }

    let note = |name: &str| {
        let shown = excerpt(name);
        let message =
            format!("the program has no constant `{shown}`, so setting it changes nothing");
        let note = Diagnostic::new(Severity::Note, "unused-constant", None, message);
        match nearest(name, &mut defined.iter().copied()) {
            Some(near) => note.with_help(format!("the constant `{near}` is close")),
            None => note,
        }
    };
    unseen.into_iter().take(MOST_WARNINGS).map(note).collect()
}

/// The name of `term` if it is a constant, with or without a minus.
pub(super) fn constant(term: &Term) -> Option<(&str, Span)> {
    match &term.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => constant(operand),
        _ => term.as_name().map(|name| (name, term.span)),
    }
}

/// Why a number is needed.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Bound,
    Interval,
    Arithmetic,
    Ordered,
}

struct Search<'a> {
    defined: &'a [&'a str],
    /// The names that have a value or a warning.
    settled: FxHashSet<&'a str>,
    found: Vec<Diagnostic>,
}

pub(super) fn undefined<'a>(
    statements: &'a [Statement],
    defined: &'a [&'a str],
) -> Vec<Diagnostic> {
    let settled = defined.iter().copied().collect();
    let mut search = Search { defined, settled, found: Vec::new() };
    let (mut ordered, mut atoms, mut joined) = (Vec::new(), Vec::new(), Vec::new());
    for statement in statements {
        statement.parts(&mut |part, role, _| {
            part.terms(&mut |term| {
                match (role, constant(term)) {
                    (Role::Bound, Some(it)) => search.warn(it, Place::Bound),
                    (Role::Bound, None) if atoms.len() < MOST_WARNINGS => {
                        atoms.extend(atom_as_bound(term))
                    }
                    (Role::Compared(Relation::Equal | Relation::NotEqual), _) => {}
                    (Role::Compared(_), Some(it)) => ordered.push(it),
                    _ => {}
                }
                let may_be_name = matches!(part, Part::Atom(_))
                    || matches!(role, Role::Compared(Relation::Equal | Relation::NotEqual));
                match may_be_name {
                    true => search.argument(term, &mut joined),
                    false => search.arithmetic(term),
                }
            });
        });
    }
    if !ordered.is_empty() {
        // `X < c` may order names, but only if `c` names something.
        let objects = objects(statements);
        ordered.retain(|(name, _)| !objects.contains(name));
        ordered.into_iter().for_each(|it| search.warn(it, Place::Ordered));
    }
    for term in joined {
        // A word that is used as a number elsewhere is one here too.
        let mut is_number = false;
        term.visit(&mut |it| {
            is_number |= it.as_name().is_some_and(|it| search.settled.contains(it))
        });
        if is_number {
            search.arithmetic(term);
        } else if atoms.len() < MOST_WARNINGS {
            atoms.push(hyphen(term));
        }
    }
    search.found.append(&mut atoms);
    search.found
}

impl<'a> Search<'a> {
    fn warn(&mut self, (name, span): (&'a str, Span), place: Place) {
        if self.found.len() < MOST_WARNINGS && self.settled.insert(name) {
            self.found.push(no_value(name, span, place, self.defined));
        }
    }

    /// Looks through a term that may be meant as a name, and sets aside those with hyphens.
    fn argument(&mut self, term: &'a Term, joined: &mut Vec<&'a Term>) {
        match &term.kind {
            TermKind::Function(_, terms) | TermKind::Pool(terms) => {
                terms.iter().for_each(|term| self.argument(term, joined));
            }
            TermKind::Binary(..) if is_hyphenated(term) => joined.push(term),
            _ => {
                let known = self.found.len();
                self.arithmetic(term);
                // `block-1` may be either.
                if let TermKind::Binary(BinaryOperator::Subtract, left, right) = &term.kind
                    && left.as_name().is_some()
                    && matches!(right.kind, TermKind::Number(_))
                    && let Some(Diagnostic { help: Some(help), .. }) = self.found.get_mut(known)
                {
                    let name = excerpt(&term.to_string().replace('-', "_"));
                    *help += &format!("; `-` subtracts, so for one name write `{name}`");
                }
            }
        }
    }

    fn arithmetic(&mut self, term: &'a Term) {
        term.visit(&mut |term| {
            let (operands, place) = match &term.kind {
                TermKind::Interval(low, high) => ([low, high], Place::Interval),
                TermKind::Binary(_, left, right) => ([left, right], Place::Arithmetic),
                TermKind::Unary(UnaryOperator::Minus, _) => return,
                TermKind::Unary(_, operand) => ([operand, operand], Place::Arithmetic),
                _ => return,
            };
            operands.into_iter().filter_map(|it| constant(it)).for_each(|it| self.warn(it, place));
        });
    }
}

/// Words joined by `-` with no space, as in `mary-ann` or `room-101`. `steps-1` is a subtraction.
fn is_hyphenated(term: &Term) -> bool {
    let TermKind::Binary(BinaryOperator::Subtract, left, right) = &term.kind else { return false };
    let is_word = match &right.kind {
        TermKind::Number(number) => *number > 9,
        _ => right.as_name().is_some(),
    };
    let is_tight = right.span.start - left.span.end == 1;
    is_word && is_tight && (left.as_name().is_some() || is_hyphenated(left))
}

fn hyphen(term: &Term) -> Diagnostic {
    let written = term.to_string();
    let (shown, name) = (excerpt(&written), written.replace('-', "_"));
    let message = format!("`-` subtracts, so `{shown}` has no value and what holds it is dropped");
    Diagnostic::new(Severity::Warning, "hyphen", term.span, message)
        .with_help(format!("write `{}`, or the string `\"{shown}\"`", excerpt(&name)))
        .with_replacement(term.span, &name)
}

/// A choice without its period takes the next line's fact as its bound, and that is legal.
fn atom_as_bound(bound: &Term) -> Option<Diagnostic> {
    let TermKind::Function(name, _) = &bound.kind else { return None };
    let message = format!("`{}(…)` is read as a bound of the braces beside it", excerpt(name));
    let found = Diagnostic::new(Severity::Warning, "missing-period", bound.span, message);
    (!name.is_empty())
        .then(|| found.with_help("a period or a comma is probably missing between them"))
}

/// The constants that are arguments of atoms.
fn objects(statements: &[Statement]) -> FxHashSet<&str> {
    let mut objects = FxHashSet::default();
    for statement in statements {
        statement.parts(&mut |part, _, _| {
            let Part::Atom(_) = part else { return };
            part.terms(&mut |term| term.visit(&mut |term| objects.extend(term.as_name())));
        });
    }
    objects
}

/// How to give the constant `name` a value.
pub(super) fn how_to_set(name: &str) -> String {
    let shown = excerpt(name);
    format!("set it with `#const {shown} = 5.`, in the constants field, or with `-c {shown}=5`")
}

fn no_value(name: &str, span: Span, place: Place, defined: &[&str]) -> Diagnostic {
    let consequence = match place {
        Place::Ordered => "so it is compared as a name, above every number",
        Place::Bound => "and a bound needs a number",
        Place::Interval => "and an interval needs a number",
        Place::Arithmetic => "and arithmetic needs a number",
    };
    let help = match (name, nearest(name, &mut defined.iter().copied())) {
        ("count" | "sum" | "min" | "max", _) if place == Place::Bound => {
            format!("the aggregate is written `#{name}`")
        }
        ("minimize" | "maximize", _) => {
            format!("without `#` this is lparse syntax; write `#{name} {{ 1,X : p(X) }}.`")
        }
        ("compute", _) => "this is lparse syntax; write a constraint for each literal".to_owned(),
        (_, Some(near)) => format!("the constant `{near}` is close"),
        _ if place == Place::Bound => {
            how_to_set(name) + "; if it is an atom, a period or comma is missing"
        }
        _ => how_to_set(name),
    };
    let message = format!("`{}` has no value, {consequence}", excerpt(name));
    Diagnostic::new(Severity::Warning, "undefined-constant", span, message)
        .with_help(help)
        .with_culprit(name)
}
