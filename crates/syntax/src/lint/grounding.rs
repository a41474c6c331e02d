//! The grounder knows what happened and where. The text tells what that means for its writer.

use super::constants::{constant, how_to_set, with_values};
use crate::ast::{
    AggregateFunction, BinaryOperator, BodyItem, Head, Literal, LiteralKind, Relation, Statement,
    StatementKind, Term, TermKind,
};
use crate::spelling::excerpt;
use crate::walk::{Part, Role};
use crate::{Diagnostic, Span};

/// Completes the messages of grounding in `diagnostics`, and drops those that echo a lint.
/// `constants` are the names that are set from outside the program.
pub fn explain_grounding(
    statements: &[Statement],
    constants: &[&str],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let hyphens = diagnostics.iter().filter(|it| it.code == "hyphen");
    let hyphens: Vec<Span> = hyphens.filter_map(|it| it.span).collect();
    let linted = diagnostics.iter().filter(|it| it.code != "undefined-operation");
    let mut blamed: Vec<Box<str>> = linted.filter_map(|it| it.culprit.clone()).collect();
    let mut in_error = None;
    diagnostics.retain_mut(|found| {
        let Some(span) = found.span else { return true };
        let statement = || statement_at(statements, span.start);
        match found.code {
            "undefined-operation" if hyphens.iter().any(|it| it.contains(span)) => return false,
            "undefined-operation" => {
                if let Some(culprit) = &found.culprit {
                    if blamed.contains(culprit) {
                        return false;
                    }
                    blamed.push(culprit.clone());
                }
                explain_extreme(statements, span, found);
                let effect = statement().and_then(|it| narrower_effect(it, span));
                found.message.extend([", so ", effect.unwrap_or("this instance is dropped")]);
            }
            "endless-grounding" => {
                if let Some(statement) = statement() {
                    explain_growth(statement, &with_values(statements, constants), found);
                    in_error.clone_from(&found.culprit);
                }
            }
            _ => {}
        }
        true
    });

    if in_error.is_some() {
        diagnostics.retain(|it| it.code != "undefined-constant" || it.culprit != in_error);
    }
}

/// Says where a `#sup` or `#inf` at `span` came from, if an aggregate can assign it.
fn explain_extreme(statements: &[Statement], span: Span, found: &mut Diagnostic) {
    let (extreme, function) = match found.culprit.as_deref() {
        Some("#sup") => ("#sup", AggregateFunction::Min),
        Some("#inf") => ("#inf", AggregateFunction::Max),
        _ => return,
    };
    let Some(own) = statement_at(statements, span.start) else { return };
    let sources: Vec<_> = statements.iter().flat_map(|it| it.assignments(function)).collect();
    let Some(&(assigned, aggregate)) = sources.first() else { return };

    let mut variables = Vec::new();
    own.parts(&mut |part, _, _| {
        part.terms(&mut |outer| {
            outer.visit(&mut |term| match &term.kind {
                TermKind::Variable(name) if span.contains(term.span) => variables.push(&**name),
                _ => {}
            });
        });
    });
    let Some(&first) = variables.first() else { return };
    let x = excerpt(if variables.contains(&assigned) { assigned } else { first });

    let keyword = function.keyword();
    found.message = format!("`{extreme}`, the `{keyword}` of an empty set, is not a number");
    let origin = match sources.len() {
        1 => format!("it comes from `{}`; ", excerpt(&aggregate.to_string())),
        _ => String::new(),
    };
    found.help = Some(format!("{origin}to leave that case out, add `{x} != {extreme}`"));
}

/// What becomes of an undefined term at `span`, if that is less than dropping the rule's instance.
#[inline(never)]
fn narrower_effect(statement: &Statement, span: Span) -> Option<&'static str> {
    const ELEMENT: &str = "this element is dropped, not the rule";
    let holds = |literals: &[Literal]| literals.iter().any(|it| it.span.contains(span));
    for aggregate in statement.aggregates().filter(|it| it.span.contains(span)) {
        let mut guards = aggregate.left.iter().chain(&aggregate.right);
        if !guards.any(|guard| guard.term.span.contains(span)) {
            return Some(ELEMENT);
        }
    }
    match &statement.kind {
        StatementKind::Optimize { .. } => return Some("this element is dropped"),
        StatementKind::Rule { head: Head::Disjunction(elements), .. }
            if elements.iter().any(|element| holds(&element.condition)) =>
        {
            return Some(ELEMENT);
        }
        _ => {}
    }
    statement.body().iter().find_map(|item| match item {
        BodyItem::Conditional(item) if holds(&item.condition) => Some(ELEMENT),
        BodyItem::Conditional(item) if item.literal.span.contains(span) => {
            Some("the literal before the colon is false here")
        }
        _ => None,
    })
}

/// Puts the cause first if a bound has no value, and else advises a bound on the rule's own variable.
#[inline(never)]
fn explain_growth(statement: &Statement, constants: &[&str], found: &mut Diagnostic) {
    let literals = || statement.body().iter().filter_map(BodyItem::literal);
    if let Some((name, bound)) = literals().find_map(|it| Some((idle_bound(it, constants)?, it))) {
        found.message = format!(
            "`{}` has no value, so `{}` holds for every number; {}",
            excerpt(name),
            excerpt(&bound.to_string()),
            found.message
        );
        found.help = Some(how_to_set(name));
        // No limit is high enough, so none is offered.
        found.limit = None;
        found.culprit = Some(name.into());
        return;
    }
    let mut growth = None;
    statement.parts(&mut |part, role, _| {
        if matches!(
            (part, role),
            (Part::Atom(_), Role::Derived | Role::Positive) | (_, Role::Compared(Relation::Equal))
        ) {
            part.terms(&mut |term| growth = growth.take().or_else(|| bound_on(term, role)));
        }
    });
    found.help = Some(match growth {
        Some(advice) => format!("add {advice}"),
        None => "add a bound to its body, or an atom that lists the values".to_owned(),
    });
}

/// The name without a value that `literal` compares with, so that every number passes.
fn idle_bound<'a>(literal: &'a Literal, constants: &[&str]) -> Option<&'a str> {
    let LiteralKind::Comparison { first, guards } = &literal.kind else { return None };
    let [guard] = &guards[..] else { return None };
    let negated = literal.sign == crate::ast::Sign::Not;
    let larger = match if negated { guard.relation.negated() } else { guard.relation } {
        Relation::Less | Relation::LessEqual => &guard.term,
        Relation::Greater | Relation::GreaterEqual => first,
        Relation::Equal | Relation::NotEqual => return None,
    };
    constant(larger).map(|it| it.0).filter(|name| !constants.contains(name))
}

/// What would stop `term` from growing, if it is built from a variable.
fn bound_on(term: &Term, role: Role) -> Option<String> {
    let mut variables = Vec::new();
    term.add_variables(&mut variables);
    let x = excerpt(variables.into_iter().find(|&name| name != "_")?);
    match &term.kind {
        TermKind::Function(_, arguments) => {
            let inner = arguments.iter().find_map(|term| bound_on(term, role));
            let nests = format!("an atom to its body that lists the values of `{x}`");
            inner.or((role != Role::Positive).then_some(nests))
        }
        TermKind::Binary(operator, ..) => {
            // Matching `p(X+1)` counts down, as deriving `p(X-1)` does.
            let falls = (*operator == BinaryOperator::Subtract) != (role == Role::Positive);
            let bound = if falls { "> 0" } else { "< 100" };
            Some(format!(
                "a bound to its body, such as `{x} {bound}`, or an atom that lists the values"
            ))
        }
        _ => None,
    }
}

/// The statement that `offset` lies in.
fn statement_at(statements: &[Statement], offset: u32) -> Option<&Statement> {
    statements.iter().find(|it| (it.span.start..it.span.end).contains(&offset))
}
