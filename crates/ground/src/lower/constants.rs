//! The values of `#const` names, and of terms without variables.

use crate::{Components, Functions, GroundingOptions, Lists, Term, Terms, arithmetic};
use fages_report::{Limit, Limits};
use fages_syntax::ast::{self, BinaryOperator, Statement, StatementKind, TermKind, UnaryOperator};
use fages_syntax::{Diagnostic, Severity, Span};
use rustc_hash::FxHashMap;

/// Why a term has no single value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoValue {
    Undefined,
    Passes(Limit),
    NotGround,
}

type Folded = Result<Term, NoValue>;

fn number(terms: &mut Terms, limits: &Limits, value: Option<i64>) -> Folded {
    match value.ok_or(NoValue::Undefined)? {
        value if arithmetic::fits(value, limits.get(Limit::Integer) as i64) => {
            Ok(terms.number(value))
        }
        _ => Err(NoValue::Passes(Limit::Integer)),
    }
}

pub fn fold_unary(terms: &mut Terms, limits: &Limits, operator: UnaryOperator, a: Term) -> Folded {
    match terms.as_number(a) {
        None if operator == UnaryOperator::Minus => terms.complement(a).ok_or(NoValue::Undefined),
        value => number(terms, limits, value.map(|value| arithmetic::unary(operator, value))),
    }
}

pub fn fold_binary(
    terms: &mut Terms,
    limits: &Limits,
    operator: BinaryOperator,
    a: Term,
    b: Term,
) -> Folded {
    let operands = terms.as_number(a).zip(terms.as_number(b));
    number(terms, limits, operands.and_then(|(a, b)| arithmetic::binary(operator, a, b)))
}

/// The value of a term that has exactly one.
pub fn fold(
    term: &ast::Term,
    terms: &mut Terms,
    limits: &Limits,
    constants: &FxHashMap<&str, Term>,
    functions: Option<Functions>,
) -> Folded {
    let mut value = |term| fold(term, terms, limits, constants, functions);
    match &term.kind {
        TermKind::Number(number) => Ok(terms.number(*number)),
        TermKind::String(text) => Ok(terms.string(text)),
        TermKind::Infimum => Ok(Term::INFIMUM),
        TermKind::Supremum => Ok(Term::SUPREMUM),
        TermKind::Function(name, arguments) => match constants.get(name.as_str()) {
            Some(&value) if arguments.is_empty() => Ok(value),
            _ => {
                let arguments = arguments.iter().map(value).collect::<Result<Vec<_>, _>>()?;
                let function = terms.function(name, &arguments);
                let fits = u64::from(terms.size(function)) <= limits.get(Limit::TermSize);

                match functions {
                    _ if !fits => Err(NoValue::Passes(Limit::TermSize)),
                    Some(call) if name.starts_with('@') => {
                        call(terms, function).map_err(|_| NoValue::Undefined)
                    }
                    _ => Ok(function),
                }
            }
        },
        TermKind::Unary(operator, operand) => {
            let operand = value(operand)?;
            fold_unary(terms, limits, *operator, operand)
        }
        TermKind::Binary(operator, left, right) => {
            let (left, right) = (value(left)?, value(right)?);
            fold_binary(terms, limits, *operator, left, right)
        }
        TermKind::Variable(_)
        | TermKind::Anonymous
        | TermKind::Interval(..)
        | TermKind::Pool(_) => Err(NoValue::NotGround),
    }
}

struct Definition<'a> {
    name: &'a str,
    value: &'a ast::Term,
    /// `None` for a constant given from outside the text.
    span: Option<Span>,
    overrides: bool,
}

fn error(span: Option<Span>, message: String) -> Diagnostic {
    Diagnostic::new(Severity::Error, "constant", span, message)
}

fn each_name<'a>(term: &'a ast::Term, visit: &mut dyn FnMut(&'a str)) {
    match &term.kind {
        TermKind::Function(name, arguments) if arguments.is_empty() => visit(name),
        TermKind::Function(_, arguments) => {
            arguments.iter().for_each(|each| each_name(each, visit))
        }
        TermKind::Unary(_, operand) => each_name(operand, visit),
        TermKind::Binary(_, left, right) => {
            [left, right].iter().for_each(|each| each_name(each, visit))
        }
        _ => {}
    }
}

/// The value of each constant. Those given from outside replace those of the text.
pub fn resolve<'a>(
    statements: &'a [Statement],
    options: &'a GroundingOptions,
    terms: &mut Terms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<FxHashMap<&'a str, Term>> {
    let written = statements.iter().filter_map(|statement| match &statement.kind {
        StatementKind::Const { name, value, overrides } => {
            Some(Definition { name, value, span: Some(statement.span), overrides: *overrides })
        }
        _ => None,
    });
    let given = options.constants.iter();
    let given = given.map(|(name, value)| Definition { name, value, span: None, overrides: true });
    let mut definitions: Vec<Definition<'_>> = Vec::new();
    let mut places: FxHashMap<&str, u32> = FxHashMap::default();
    for new in written.chain(given) {
        let place = *places.entry(new.name).or_insert(definitions.len() as u32);
        match definitions.get_mut(place as usize) {
            None => definitions.push(new),
            Some(old) if new.span.is_some() && old.overrides == new.overrides => {
                let message = format!("the constant `{}` already has a value", new.name);
                diagnostics
                    .push(error(new.span, message).with_help("keep one of its `#const` lines"));
                return None;
            }
            Some(old) if new.overrides => *old = new,
            Some(_) => {}
        }
    }
    let mut edges = Vec::new();
    for (at, definition) in definitions.iter().enumerate() {
        each_name(definition.value, &mut |name| {
            edges.extend(places.get(name).map(|&to| (at as u32, to)))
        });
    }
    let components = Components::new(&Lists::new(definitions.len(), &edges));
    let mut values = FxHashMap::default();
    for &at in components.members().values() {
        let Definition { name, value, span, .. } = definitions[at as usize];
        let subject = format!("the value of the constant `{name}`");
        let problem = match fold(value, terms, &options.limits, &values, options.functions) {
            _ if components.on_cycle(at as usize) => {
                error(span, format!("{subject} depends on itself"))
            }
            Ok(value) => {
                values.insert(name, value);
                continue;
            }
            Err(NoValue::Undefined) => error(span, format!("{subject} is undefined: `{value}`")),
            Err(NoValue::Passes(limit)) => {
                Diagnostic::limit(limit, &options.limits, span, &subject)
            }
            Err(NoValue::NotGround) => error(span, format!("{subject} must be one term"))
                .with_help("a constant takes no variable, interval or pool"),
        };
        diagnostics.push(problem);
        return None;
    }
    Some(values)
}
