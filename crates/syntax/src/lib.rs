//! Text to syntax tree, with spans and diagnostics.

pub mod ast;
mod diagnostic;
mod operators;
mod span;

pub use diagnostic::{Diagnostic, Edit, Fix, Severity, grouped};
pub use span::Span;
