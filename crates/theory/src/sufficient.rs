//! Rules for which finitely many terms are known to decide strong equivalence.
//!
//! A *universal* rule says that something holds for all values of its variables, and looks at those
//! values only to compare them. Let (H, T) be a model of some universal rules that violates an
//! instance of another, which has k variables. Keep only the atoms over the written terms and that
//! instance's k values: it is still such a model. Rename those values, keeping their order among
//! each other and the written terms: it still is. So k new terms in each gap are enough.

use crate::opened::values;
use crate::written::{is_ground, outermost_terms, variable_count};
use fages_ground::{GroundingOptions, TermView};
use fages_syntax::ast::{
    BodyItem, Head, Literal, LiteralKind, Relation, Statement, StatementKind, Term, TermKind,
};

/// A rule is universal if it has no variable. With variables it has no aggregate, conditional
/// literal or bound on a choice, no variable inside a term, and `_` only in positive atoms.
pub(crate) fn is_universal(rule: &Statement) -> bool {
    if rule.variables().is_empty() {
        return true;
    }
    let Some(Literals { head, body }) = literals(rule) else { return false };

    let is_plain = |term: &Term| matches!(term.kind, TermKind::Variable(_)) || is_ground(term);
    let mut is_universal = true;
    for literal in head {
        literal.terms(&mut |term| is_universal &= is_plain(term));
    }
    for literal in body {
        let binds = literal.positive_atom().is_some();
        literal.terms(&mut |term| {
            is_universal &= is_plain(term) || binds && term.kind == TermKind::Anonymous;
        });
    }
    is_universal
}

struct Literals<'a> {
    head: Vec<&'a Literal>,
    /// With the conditions of a choice, which act as its body does.
    body: Vec<&'a Literal>,
}

/// `None` if the rule has more than plain literals and a choice without bounds.
fn literals(rule: &Statement) -> Option<Literals<'_>> {
    let StatementKind::Rule { head: written, body } = &rule.kind else { return None };
    let mut body: Vec<&Literal> = body.iter().map(BodyItem::literal).collect::<Option<_>>()?;

    let mut head = Vec::new();
    match written {
        Head::Falsum => {}
        Head::Literal(literal) => head.push(literal),
        Head::Disjunction(elements) => {
            for element in elements {
                head.push(element.condition.is_empty().then_some(&element.literal)?);
            }
        }
        Head::Aggregate(choice) => {
            if choice.function.is_some() || choice.left.is_some() || choice.right.is_some() {
                return None;
            }
            for element in &choice.elements {
                head.extend(&element.literal);
                body.extend(&element.condition);
            }
        }
    }
    Some(Literals { head, body })
}

/// Whether the rule asks which of two values is the less, where one may be a variable's.
fn uses_order(rule: &Statement) -> bool {
    let Some(Literals { head, body }) = literals(rule) else { return false };
    let orders = |literal: &&Literal| match &literal.kind {
        LiteralKind::Comparison { guards, .. } => {
            guards.iter().any(|it| !matches!(it.relation, Relation::Equal | Relation::NotEqual))
        }
        LiteralKind::Atom(_) | LiteralKind::Boolean(_) => false,
    };
    !rule.variables().is_empty() && head.iter().chain(&body).any(orders)
}

/// Terms that suffice to decide whether `own` are interchangeable beside `common`. All are
/// universal. `None` if a gap between two written terms cannot be filled.
pub(crate) fn sufficient_terms(
    own: &[Vec<Statement>; 2],
    common: &[Statement],
    options: &GroundingOptions,
) -> Option<Vec<String>> {
    let rules = || own.iter().flatten().chain(common);
    let count = own.iter().flatten().map(variable_count).max().unwrap_or(0);
    let is_ordered = count > 0 && rules().any(uses_order);

    let written = rules().flat_map(outermost_terms).filter(is_ground);
    let mut written: Vec<String> = written.map(|term| term.to_string()).collect();
    // The gap below the first term is filled downwards from a number.
    written.extend(is_ordered.then(|| "0".into()));
    let (program, sorted) = values(written, options)?;
    let terms = program.terms();
    let mut all: Vec<String> = sorted.iter().map(|&it| terms.display(it).to_string()).collect();

    if !is_ordered {
        let names = (1..).map(|number| format!("c{number}")).filter(|name| !all.contains(name));
        let names: Vec<String> = names.take(count).collect();
        all.extend(names);
        return Some(all);
    }

    let least = terms.as_number(*sorted.first()?)?;
    all.extend((1..=count as i64).map(|step| (least - step).to_string()));
    for (at, &term) in sorted.iter().enumerate() {
        let next = sorted.get(at + 1).map(|&next| terms.view(next));
        all.extend(fill(terms.view(term), next, count)?);
    }
    Some(all)
}

/// `count` terms above `low` and below `high`, or all that there are.
fn fill(low: TermView<'_>, high: Option<TermView<'_>>, count: usize) -> Option<Vec<String>> {
    let longer = |text: &str, next: Option<&str>| {
        let all: Vec<String> =
            (1..=count).map(|zeros| [text, &"0".repeat(zeros)].concat()).collect();
        all.iter().all(|each| next.is_none_or(|next| **each < *next)).then_some(all)
    };

    match low {
        TermView::Number(low) => {
            let end = if let Some(TermView::Number(high)) = high { high } else { i64::MAX };
            Some((low + 1..end).take(count).map(|number| number.to_string()).collect())
        }
        TermView::Function { negated: false, name, arguments: [] } if !name.is_empty() => {
            match high {
                Some(TermView::Function { negated: false, name: next, arguments: [] }) => {
                    longer(name, Some(next))
                }
                _ => longer(name, None),
            }
        }
        TermView::String(text) => {
            let next = if let Some(TermView::String(next)) = high { Some(next) } else { None };
            let quoted = |text| Term { kind: TermKind::String(text), span: Default::default() };
            Some(longer(text, next)?.into_iter().map(|text| quoted(text).to_string()).collect())
        }
        _ => None,
    }
}
