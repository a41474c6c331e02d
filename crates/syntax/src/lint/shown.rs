//! `#show` with a term, which displays that term and hides nothing.

use super::MOST_WARNINGS;
use super::predicates::shown as shown_predicate;
use crate::ast::{Signature, Statement, StatementKind, Term, TermKind, UnaryOperator};
use crate::spelling::excerpt;
use crate::{Diagnostic, Edit, Severity, Span};

pub(super) fn terms(
    statements: &[Statement],
    constants: &[&str],
    defined: &[Signature<&str>],
) -> Vec<Diagnostic> {
    let (mut found, mut first, mut hides) = (Vec::new(), None, false);
    for statement in statements {
        match &statement.kind {
            StatementKind::ShowNothing | StatementKind::ShowSignature(_) => hides = true,
            StatementKind::ShowTerm { term, body } => {
                let mut variables = Vec::new();
                term.add_variables(&mut variables);
                // `#show p(X).` has an error of its own.
                if body.is_empty() && !variables.is_empty() {
                    continue;
                }
                first.get_or_insert(statement.span);
                if body.is_empty() && found.len() < MOST_WARNINGS {
                    found.extend(meant_as_predicate(term, constants, defined));
                }
            }
            _ => {}
        }
    }
    if !hides && found.is_empty() && !defined.is_empty() {
        found.extend(first.map(hides_nothing));
    }
    found
}

fn hides_nothing(span: Span) -> Diagnostic {
    let message = "this shows a term as well, and all atoms are still shown";
    let edit = Edit { span: Span { end: span.start, ..span }, text: "#show. ".into() };
    Diagnostic::new(Severity::Note, "shown-term", span, message)
        .with_help("`#show.` hides them")
        .with_fix("Add `#show.`", vec![edit])
}

/// The warning for a term without a condition that has the name of a predicate.
#[inline(never)]
fn meant_as_predicate(
    term: &Term,
    constants: &[&str],
    defined: &[Signature<&str>],
) -> Option<Diagnostic> {
    let (negated, inner) = match &term.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => (true, &**operand),
        _ => (false, term),
    };
    let TermKind::Function(name, arguments) = &inner.kind else { return None };
    if arguments.is_empty() && constants.contains(&&**name) {
        return None;
    }
    let fits = |key: &&Signature<&str>| {
        (key.negated, key.name) == (negated, name)
            && (arguments.is_empty() || key.arity == arguments.len())
    };
    let mut predicates = defined.iter().filter(fits);
    let (predicate, is_only) = (shown_predicate(*predicates.next()?), predicates.next().is_none());
    let shown = excerpt(&term.to_string());
    let message = format!("this shows the term `{shown}`, whatever holds");
    let found = Diagnostic::new(Severity::Warning, "shown-term", term.span, message);
    Some(match arguments.is_empty() {
        true => {
            let found = found.with_help(format!("for the predicate, write `#show {predicate}.`"));
            if is_only { found.with_replacement(term.span, &predicate) } else { found }
        }
        false => found.with_help(format!(
            "write `#show {predicate}.` for the predicate, or `#show {shown} : {shown}.` for this atom"
        )),
    })
}
