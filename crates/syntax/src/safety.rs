//! The wording for a variable that nothing binds. The grounder decides which those are.

use crate::ast::Statement;
use crate::{Diagnostic, Severity, Span};

/// Why the variable `name` at `at` is unsafe in `statement`. The anonymous variable is `_`.
pub fn unsafe_variable(_statement: &Statement, name: &str, at: Span) -> Diagnostic {
    let message = format!("nothing gives `{name}` a value");
    Diagnostic::new(Severity::Error, "unsafe-variable", at, message)
}
