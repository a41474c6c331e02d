//! Warnings about programs that are legal but probably not what was meant.
//!
//! Each asks for evidence of a slip beyond the bare form, so that correct programs stay quiet.

mod constants;
mod globals;
mod grounding;
mod names;
mod pools;
mod predicates;
mod shown;
mod slips;
mod tuples;

pub(crate) use constants::with_values;
pub use grounding::explain_grounding;
pub(crate) use pools::unsafe_in_pool;
pub use tuples::{Suspicion, equal_tuples};

use crate::ast::{Statement, StatementKind};
use crate::{Diagnostic, Severity, Sources};

/// More of one kind would bury the results, and each costs a search for a near name.
const MOST_WARNINGS: usize = 20;

/// The warnings and notes for a program without syntax errors. `constants` are the names that are
/// set from outside it, as by `-c`.
pub fn lint(sources: &Sources, statements: &[Statement], constants: &[&str]) -> Vec<Diagnostic> {
    let mut unused = constants::unused(statements, constants);
    let constants = constants::with_values(statements, constants);
    let defined = predicates::defined(statements);
    let mut found = predicates::undefined(sources, statements, &defined);
    let mut never_given = names::never_given(statements, &constants, &defined);
    let mut valueless = constants::undefined(statements, &constants);
    // A name that stands for a variable lacks no value.
    valueless.retain(|it| {
        it.culprit.is_none() || never_given.iter().all(|other| other.culprit != it.culprit)
    });
    found.append(&mut valueless);
    found.append(&mut never_given);
    found.append(&mut pools::regrouped(statements));
    found.append(&mut pools::negated(statements));
    found.extend(slips::lone_names(statements, &constants, &found));
    found.extend(statements.iter().filter_map(globals::counted_singly).take(MOST_WARNINGS));
    found.append(&mut shown::terms(statements, &constants, &defined));
    found.append(&mut unused);
    let heuristic = statements.iter().find(|it| matches!(it.kind, StatementKind::Inert(_)));
    found.extend(heuristic.map(|statement| {
        let message = "`#heuristic` has no effect here";
        Diagnostic::new(Severity::Note, "no-effect", statement.span, message)
    }));
    found
}
