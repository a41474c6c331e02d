//! Warnings about programs that are legal but probably not what was meant.

use crate::Diagnostic;
use crate::ast::Statement;

/// `constants` are the names set from outside the program, as by `-c`.
pub fn lint(_statements: &[Statement], _constants: &[&str]) -> Vec<Diagnostic> {
    Vec::new()
}
