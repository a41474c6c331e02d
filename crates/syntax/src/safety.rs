//! The wording for a variable that nothing binds. The grounder decides which those are.

use crate::ast::{Head, Sign, Statement, StatementKind, Term, TermKind};
use crate::spelling::{excerpt, lower_cased, nearest};
use crate::walk::{Part, Role, Scope};
use crate::{Diagnostic, Edit, Severity, Span};

const NO_BINDING: &str = "which cannot bind it there";

struct Occurrence {
    span: Span,
    role: Role,
    scope: Scope,
}

/// Why the variable `name` at `at` is unsafe in `statement`. The anonymous variable is `_`.
pub fn unsafe_variable(statement: &Statement, name: &str, at: Span) -> Diagnostic {
    let (mut all, mut others) = (Vec::new(), Vec::new());
    let mut pools = Vec::new();
    statement.parts(&mut |part, role, scope| {
        if let Part::Atom(atom) = part {
            pools.extend((atom.arguments.len() > 1).then_some(atom.span));
        }
        part.terms(&mut |term| {
            term.visit(&mut |Term { kind, span }| match kind {
                TermKind::Variable(other) if other != name => others.push(other.as_str()),
                TermKind::Anonymous if name != "_" || !at.contains(*span) => {}
                TermKind::Variable(_) | TermKind::Anonymous => {
                    all.push(Occurrence { span: *span, role, scope });
                }
                TermKind::Pool(_) => pools.push(*span),
                _ => {}
            });
        });
    });
    if let Some(found) = in_fact(statement, name, &all).or_else(|| in_show(statement, at)) {
        return found;
    }
    if let Some(found) = crate::lint::unsafe_in_pool(statement, name) {
        return found;
    }

    let is_global = all.iter().any(|occurrence| occurrence.scope == Scope::Global);
    let here = all.iter().find(|occurrence| at.contains(occurrence.span));
    let scope = here.filter(|_| !is_global).map_or(Scope::Global, |occurrence| occurrence.scope);
    let roles = || all.iter().filter(|it| it.scope == scope).map(|occurrence| occurrence.role);
    // A weak constraint's weight follows its body.
    let body_start = statement.body().first().map_or(u32::MAX, |item| item.start());
    let in_body = || {
        let is_weight = |it: &Occurrence| it.scope == Scope::Global && it.role == Role::Used;
        let is_weak = matches!(statement.kind, StatementKind::Weak { .. });
        all.iter().filter(move |it| it.span.start >= body_start && !(is_weak && is_weight(it)))
    };
    let x = excerpt(name);
    let place = if scope == Scope::Global { "in the body" } else { "after the colon" };
    let mut help =
        format!("add a positive atom {place} that lists its values, such as `item({x})`");
    let is_pooled = |it: &Occurrence| {
        it.role == Role::Positive && pools.iter().any(|pool| pool.contains(it.span))
    };
    let message = if all.iter().any(is_pooled) {
        format!("a pool makes one rule for each member, and in one of them nothing binds `{x}`")
    } else if roles().any(|role| role == Role::Positive) {
        help =
            format!("only sums and products with numbers, such as `2*{x}+1`, are solved; {help}");
        format!("`{x}` occurs only in arithmetic or an interval, which cannot give it a value")
    } else if name == "_" {
        help = "name the variable, and add a positive atom that lists its values".into();
        "`_` matches any value in an atom of the body, and cannot have one here".into()
    } else if let Scope::Braces(_) = scope {
        format!("`{x}` is local to the braces, and nothing after the colon binds it")
    } else if let Scope::Conditional(_) = scope {
        format!("`{x}` is local to this conditional literal, and nothing after the colon binds it")
    } else if let Some(inner) = in_body().find(|it| it.scope != scope) {
        let place = match inner.scope {
            Scope::Braces(_) => "between braces",
            _ => "in a conditional literal",
        };
        help = format!("add a positive atom of its own to the body, such as `item({x})`");
        match in_body().any(|it| it.scope == scope) {
            true => format!("`{x}` is also used outside the braces or condition, {NO_BINDING}"),
            false => format!("in the body, `{x}` occurs only {place}, which cannot bind it"),
        }
    } else if all.iter().any(|it| it.scope != scope && it.role == Role::Positive) {
        format!("`{x}` is also used outside the braces or condition, {NO_BINDING}")
    } else if roles().any(|role| matches!(role, Role::Compared(_) | Role::Bound)) {
        format!("`{x}` is compared, but nothing gives it a value")
    } else if roles().any(|role| matches!(role, Role::Tested(Sign::Not | Sign::NotNot))) {
        let body =
            if roles().all(|role| matches!(role, Role::Tested(_))) { "" } else { "in the body, " };
        format!("{body}`{x}` occurs only under `not`, which cannot give it a value")
    } else if in_body().next().is_some() {
        format!("`{x}` is compared, but nothing gives it a value")
    } else {
        format!("`{x}` does not occur in the body, so nothing gives it a value")
    };
    if let Some(near) = nearest(name, &mut others.into_iter()) {
        help = format!("`{near}` is close; if they are meant to differ, {help}");
    } else if all.len() == 1 && is_word(name) {
        help += &format!("; if it is meant as a name, write `{}`", excerpt(&lower_cased(name)));
    }
    Diagnostic::new(Severity::Error, "unsafe-variable", at, message).with_help(help)
}

/// `Paris` and `USA` read as names; `X` and `T1` read as variables.
fn is_word(name: &str) -> bool {
    name.bytes().filter(u8::is_ascii_alphabetic).count() > 2
}

/// A fact has no use for a variable, so a name was probably meant.
fn in_fact(statement: &Statement, name: &str, all: &[Occurrence]) -> Option<Diagnostic> {
    let StatementKind::Rule { head, body } = &statement.kind else { return None };
    let is_plain = match head {
        Head::Aggregate(choice) => {
            is_word(name) && choice.elements.iter().all(|element| element.condition.is_empty())
        }
        Head::Disjunction(elements) => elements.iter().all(|element| element.condition.is_empty()),
        _ => true,
    };
    if name == "_" || !body.is_empty() || !is_plain {
        return None;
    }
    let (shown, quoted) = (excerpt(name), name.starts_with('\''));
    let message = format!("`{shown}` is a variable, because it starts with a capital letter");
    let found = Diagnostic::new(Severity::Error, "capital-letter", all.first()?.span, message);
    let text = if quoted { format!("\"{}\"", name.trim_matches('\'')) } else { lower_cased(name) };
    let short = excerpt(&text);
    if !is_word(name) {
        return Some(found.with_help(format!(
            "for a name, write `{short}`; for a variable, add a body that lists its values"
        )));
    }
    let help = match quoted {
        true => "single quotes do not make a string; double quotes do".to_owned(),
        false => format!("write `{short}`, or the string `\"{shown}\"`"),
    };
    let edits = all.iter().map(|it| Edit { span: it.span, text: text.clone() }).collect();
    Some(found.with_help(help).with_fix(format!("Write `{short}`"), edits))
}

/// `#show p(X).` showed a predicate in gringo 3.
fn in_show(statement: &Statement, at: Span) -> Option<Diagnostic> {
    let StatementKind::ShowTerm { term, body } = &statement.kind else { return None };
    let TermKind::Function(name, arguments) = &term.kind else { return None };
    let is_variable =
        |term: &Term| matches!(term.kind, TermKind::Variable(_) | TermKind::Anonymous);
    if !body.is_empty() || name.is_empty() || !arguments.iter().all(is_variable) {
        return None;
    }
    let message = "`#show` with variables and no condition is lparse or gringo 3 syntax";
    let found = Diagnostic::new(Severity::Error, "old-syntax", term.span.to(at), message)
        .with_help("name the predicate with its number of arguments");
    Some(found.with_replacement(term.span, &format!("{name}/{}", arguments.len())))
}
