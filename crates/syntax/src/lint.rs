//! Warnings about programs that are legal but probably not what was meant.

use crate::ast::{Relation, Statement, StatementKind, Term, TermKind, UnaryOperator};
use crate::spelling::{excerpt, nearest};
use crate::walk::{Part, Role};
use crate::{Diagnostic, Severity, Span};
use rustc_hash::FxHashSet;

/// More of one kind would bury the results, and each costs a search for a near name.
const MOST_WARNINGS: usize = 20;

/// Classical negation, name and arity. A constant is a name with no arguments.
type Key<'a> = (bool, &'a str, usize);

/// The warnings and notes for a program without syntax errors. `constants` are the names that are
/// set from outside it, as by `-c`.
pub fn lint(statements: &[Statement], constants: &[&str]) -> Vec<Diagnostic> {
    let mut found = undefined_predicates(statements);
    found.append(&mut undefined_constants(statements, constants));
    for keyword in ["#heuristic", "#project"] {
        let has_it = |statement: &&Statement| matches!(&statement.kind, StatementKind::Inert(text) if text.starts_with(keyword));
        found.extend(statements.iter().find(has_it).map(|statement| {
            let message = format!("`{keyword}` has no effect here");
            Diagnostic::new(Severity::Note, "no-effect", statement.span, message)
        }));
    }
    found
}

/// An error for each `#include`, for callers that have no files.
pub fn refuse_includes(statements: &[Statement]) -> Vec<Diagnostic> {
    let includes = statements.iter().filter(|it| matches!(it.kind, StatementKind::Include(_)));
    let refuse = |statement: &Statement| {
        let message = "`#include` works only on the command line";
        Diagnostic::new(Severity::Error, "include", statement.span, message)
            .with_help("paste the text of that file in its place")
    };
    includes.take(MOST_WARNINGS).map(refuse).collect()
}

/// Calls `visit` on each predicate that a statement mentions, and says whether it defines it.
fn predicates<'a>(statements: &'a [Statement], visit: &mut dyn FnMut(Key<'a>, Span, bool)) {
    for statement in statements {
        if let StatementKind::Defined(it) | StatementKind::ShowSignature(it) = &statement.kind {
            let defines = matches!(statement.kind, StatementKind::Defined(_));
            visit((it.negated, &it.name, it.arity), statement.span, defines);
        }
        statement.parts(&mut |part, role, _| {
            let Part::Atom(atom) = part else { return };
            for arguments in &atom.arguments {
                visit(
                    (atom.negated, &atom.name, arguments.len()),
                    atom.span,
                    role == Role::Derived,
                );
            }
        });
    }
}

fn signature((negated, name, arity): Key) -> String {
    format!("`{}{}/{arity}`", if negated { "-" } else { "" }, excerpt(name))
}

fn undefined_predicates(statements: &[Statement]) -> Vec<Diagnostic> {
    let (mut seen, mut defined, mut found) = (FxHashSet::default(), Vec::new(), Vec::new());
    predicates(statements, &mut |key, _, defines| {
        if defines && seen.insert(key) {
            defined.push(key);
        }
    });
    predicates(statements, &mut |key, span, defines| {
        if defines || found.len() == MOST_WARNINGS || !seen.insert(key) {
            return;
        }
        let message = format!("{} is always false: no fact or rule derives it", signature(key));
        let warning = Diagnostic::new(Severity::Warning, "undefined-predicate", span, message);
        found.push(match likely_meant(key, &defined) {
            Some(help) => warning.with_help(help),
            None => warning.with_help(format!(
                "if that is meant, `#defined {}.` says so",
                signature(key).trim_matches('`')
            )),
        });
    });
    found
}

fn likely_meant((negated, name, arity): Key, defined: &[Key]) -> Option<String> {
    let find = |wanted: &dyn Fn(&&Key) -> bool| defined.iter().find(wanted).copied().map(signature);
    if let Some(other) = find(&|key| (key.0, key.1) == (negated, name)) {
        return Some(format!("{other} is defined, with another number of arguments"));
    }
    if negated && let Some(other) = find(&|key| (key.1, key.2) == (name, arity)) {
        return Some(format!("{other} is defined; to say that it does not hold, write `not`"));
    }
    let same_arity = &mut defined.iter().filter(|key| key.2 == arity).map(|key| key.1);
    let near = nearest(name, same_arity)
        .or_else(|| nearest(name, &mut defined.iter().map(|key| key.1)))?;
    let near =
        find(&|key| (key.1, key.2) == (near, arity)).or_else(|| find(&|key| key.1 == near))?;
    Some(format!("{near} is close"))
}

/// The name of `term` if it is a constant, with or without a minus.
fn constant(term: &Term) -> Option<(&str, Span)> {
    match &term.kind {
        TermKind::Function(name, arguments) if !name.is_empty() && arguments.is_empty() => {
            Some((name, term.span))
        }
        TermKind::Unary(UnaryOperator::Minus, operand) => constant(operand),
        _ => None,
    }
}

fn undefined_constants(statements: &[Statement], outside: &[&str]) -> Vec<Diagnostic> {
    let mut defined = outside.to_vec();
    for statement in statements {
        if let StatementKind::Const { name, .. } = &statement.kind {
            defined.push(name);
        }
    }
    let mut seen = FxHashSet::<Key>::default();
    for &name in &defined {
        seen.insert((false, name, 0));
    }
    let (mut found, mut ordered, mut atoms) = (Vec::new(), Vec::new(), Vec::new());
    let mut warn = |(name, span), place: &str| {
        if found.len() < MOST_WARNINGS && seen.insert((false, name, 0)) {
            found.push(no_value(name, span, place, &defined));
        }
    };
    for statement in statements {
        statement.parts(&mut |part, role, _| {
            part.terms(&mut |term| {
                match (role, constant(term)) {
                    (Role::Bound, Some(it)) => warn(it, "a bound"),
                    (Role::Bound, None) if atoms.len() < MOST_WARNINGS => {
                        atoms.extend(atom_as_bound(term))
                    }
                    (Role::Compared(Relation::Equal | Relation::NotEqual), _) => {}
                    (Role::Compared(_), Some(it)) => ordered.push(it),
                    _ => {}
                }
                term.visit(&mut |term| {
                    let (operands, place) = match &term.kind {
                        TermKind::Interval(low, high) => ([low, high], "an interval"),
                        TermKind::Binary(_, left, right) => ([left, right], "arithmetic"),
                        TermKind::Unary(UnaryOperator::Minus, _) => return,
                        TermKind::Unary(_, operand) => ([operand, operand], "arithmetic"),
                        _ => return,
                    };
                    operands
                        .into_iter()
                        .filter_map(|it| constant(it))
                        .for_each(|it| warn(it, place));
                });
            });
        });
    }
    if !ordered.is_empty() {
        // `X < c` may order names, but only if `c` names something.
        let objects = objects(statements);
        ordered.retain(|(name, _)| !objects.contains(&(false, name, 0)));
        ordered.into_iter().for_each(|it| warn(it, ""));
    }
    found.append(&mut atoms);
    found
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
fn objects(statements: &[Statement]) -> FxHashSet<Key<'_>> {
    let mut objects = FxHashSet::default();
    for statement in statements {
        statement.parts(&mut |part, _, _| {
            let Part::Atom(_) = part else { return };
            part.terms(&mut |term| {
                term.visit(&mut |term| {
                    _ = constant(term).map(|it| objects.insert((false, it.0, 0)))
                });
            });
        });
    }
    objects
}

fn no_value(name: &str, span: Span, place: &str, defined: &[&str]) -> Diagnostic {
    let shown = excerpt(name);
    let message = match place {
        "" => format!("`{shown}` has no value, so it is compared as a name, above every number"),
        _ => format!("`{shown}` has no value, and {place} needs a number"),
    };
    let help = match (name, nearest(name, &mut defined.iter().copied())) {
        ("count" | "sum" | "min" | "max", _) if place == "a bound" => {
            format!("the aggregate is written `#{name}`")
        }
        ("minimize" | "maximize", _) => {
            format!("without `#` this is lparse syntax; write `#{name} {{ 1,X : p(X) }}.`")
        }
        ("compute", _) => "this is lparse syntax; write a constraint for each literal".to_owned(),
        (_, Some(near)) => format!("the constant `{near}` is close"),
        _ => format!(
            "set it with `#const {shown} = 5.`, in the constants field, or with `-c {shown}=5`{}",
            if place == "a bound" {
                "; if it is an atom, a period or comma is missing"
            } else {
                ""
            }
        ),
    };

    Diagnostic::new(Severity::Warning, "undefined-constant", span, message).with_help(help)
}
