//! Body atoms that hold a name which nothing brings into the program: `flies(x) :- bird(x).`
//!
//! No operation makes a name, so an atom can hold one only if some statement puts it there without
//! needing it first.

use super::MOST_WARNINGS;
use crate::ast::{Atom, Relation, Signature, Statement, StatementKind, Term, TermKind};
use crate::spelling::{excerpt, nearest};
use crate::walk::{Part, Role, Scope};
use crate::{Diagnostic, Severity, Span};
use rustc_hash::FxHashSet;

pub(super) fn never_given<'a>(
    statements: &'a [Statement],
    constants: &[&'a str],
    defined: &[Signature<&str>],
) -> Vec<Diagnostic> {
    let mut asked = Vec::new();
    for statement in statements {
        statement.parts(&mut |part, role, _| match part {
            Part::Atom(atom) if role != Role::Derived => {
                required_names(atom, &mut |name, span| asked.push((statement, atom, name, span)));
            }
            _ => {}
        });
    }
    if asked.is_empty() {
        return Vec::new();
    }
    let Names { given, headed } = Names::of(statements, constants);
    let defined: FxHashSet<Signature<&str>> = defined.iter().copied().collect();
    let (mut found, mut searched, mut last) = (Vec::new(), FxHashSet::default(), None);
    for (statement, atom, name, span) in asked {
        // An atom that heads a rule as it stands may well be meant to support itself.
        if given.contains(name)
            || last == Some(statement.span)
            || atom.signatures().any(|key| !defined.contains(&key) || headed.contains(&(key, name)))
        {
            continue;
        }
        let is_new = searched.insert(name);
        let is_variable = stands_for_variable(statement, name);
        let help = if is_variable {
            let (shown, capital) = (excerpt(name), excerpt(&capitalised(name)));
            format!(
                "`{shown}` is a name; a variable starts with a capital letter, as in `{capital}`"
            )
        } else if let Some(near) = is_new.then(|| closest(name, &given)).flatten() {
            format!("`{near}` is close")
        } else if searched.len() > 3 * MOST_WARNINGS {
            break;
        } else {
            continue;
        };
        let message = format!("no fact or rule gives `{}`", excerpt(&atom.to_string()));
        let warning = Diagnostic::new(Severity::Warning, "undefined-atom", span, message);
        found.push(if is_variable { warning.with_culprit(name) } else { warning }.with_help(help));
        last = Some(statement.span);
        if found.len() == MOST_WARNINGS {
            break;
        }
    }
    found
}

/// A name that differs by more than a number: `v7` beside `v1` is no slip.
fn closest<'a>(name: &str, given: &FxHashSet<&'a str>) -> Option<&'a str> {
    let stem = |name: &str| name.replace(|letter: char| letter.is_ascii_digit(), "");
    let near = nearest(name, &mut given.iter().copied())?;
    (name.len() > 4 && stem(name) != stem(near)).then_some(near)
}

/// Calls `visit` on each name that every instance of `atom` holds.
fn required_names<'a>(atom: &'a Atom, visit: &mut dyn FnMut(&'a str, Span)) {
    fn inside<'a>(term: &'a Term, visit: &mut dyn FnMut(&'a str, Span)) {
        if let Some(name) = term.as_name() {
            visit(name, term.span);
        } else if let TermKind::Function(_, arguments) = &term.kind {
            arguments.iter().for_each(|term| inside(term, visit));
        }
    }
    if let [arguments] = &atom.arguments[..] {
        arguments.iter().for_each(|term| inside(term, visit));
    }
}

struct Names<'a> {
    /// Those that can get into an atom.
    given: FxHashSet<&'a str>,
    /// Those in the head of a rule that needs them in its body, with that predicate.
    headed: FxHashSet<(Signature<&'a str>, &'a str)>,
}

impl<'a> Names<'a> {
    fn of(statements: &'a [Statement], constants: &[&'a str]) -> Self {
        let given = constants.iter().copied().collect();
        let mut names = Self { given, headed: FxHashSet::default() };
        for statement in statements {
            let mut needed = FxHashSet::default();
            statement.parts(&mut |part, role, scope| {
                if let (Part::Atom(atom), Role::Positive) = (part, role) {
                    required_names(atom, &mut |name, _| _ = needed.insert((name, scope)));
                }
            });
            // Without a variable to take it, a name in a comparison gets nowhere. Beside
            // variables, a longer name is more likely a constant that has no value yet.
            let is_closed = matches!(statement.kind, StatementKind::Rule { .. })
                && statement.variables().is_empty();
            statement.parts(&mut |part, role, scope| {
                let is_only_tested = |name: &str| match role {
                    Role::Compared(Relation::Equal) => is_closed,
                    Role::Compared(_) => is_closed || name.len() <= 2,
                    _ => false,
                };
                let head = match (part, role) {
                    (Part::Atom(atom), Role::Derived) => Some(atom),
                    (Part::Atom(_), _) => return,
                    (Part::Term(_), _) => None,
                };
                let mut add = |name| match head {
                    Some(atom)
                        if needed.contains(&(name, Scope::Global))
                            || needed.contains(&(name, scope)) =>
                    {
                        names.headed.extend(atom.signatures().map(|key| (key, name)));
                    }
                    None if is_only_tested(name) => {}
                    _ => _ = names.given.insert(name),
                };
                part.terms(&mut |term| term.visit(&mut |term| _ = term.as_name().map(&mut add)));
            });
        }
        names
    }
}

/// Whether `name` links atoms of the statement, is one of its variables but for the capital, or is
/// a letter that mathematics uses for unknowns.
fn stands_for_variable(statement: &Statement, name: &str) -> bool {
    let (capital, mut uses, mut has_variable) = (capitalised(name), 0, false);
    statement.parts(&mut |part, _, _| {
        let mut is_here = false;
        part.terms(&mut |term| {
            term.visit(&mut |term| {
                is_here |= term.as_name() == Some(name);
                has_variable |= matches!(&term.kind, TermKind::Variable(it) if *it == capital);
            });
        });
        uses += usize::from(is_here);
    });
    uses > 1 || has_variable || matches!(name, "x" | "y" | "z")
}

fn capitalised(name: &str) -> String {
    let mut capital = name.to_owned();
    let first = name.find(|letter: char| letter.is_ascii_alphabetic()).map_or(0, |at| at + 1);
    capital[..first].make_ascii_uppercase();
    capital
}
