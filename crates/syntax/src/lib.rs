//! Text to syntax tree, with spans and diagnostics.

pub mod ast;
mod decode;
mod diagnostic;
mod lexer;
mod lint;
mod operators;
mod parser;
mod pasted;
mod print;
mod safety;
mod sources;
mod span;
mod spelling;
mod token;
mod walk;

pub use decode::decode;
pub use diagnostic::{Diagnostic, Edit, Fix, Severity, grouped};
pub use lint::{lint, refuse_includes};
pub use parser::{Parsed, parse, parse_constant, parse_term};
pub use safety::unsafe_variable;
pub use sources::{Location, SourceFile, Sources};
pub use span::Span;
