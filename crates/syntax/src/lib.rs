//! Text to syntax tree, with spans and diagnostics.

pub mod ast;
mod decode;
mod diagnostic;
mod includes;
mod lexer;
mod lint;
mod lists;
mod operators;
mod outline;
mod parser;
mod pasted;
mod print;
mod rewrite;
mod safety;
mod sources;
mod span;
mod spelling;
mod steps;
mod token;
mod walk;

pub use decode::decode;
pub use diagnostic::{Diagnostic, Edit, Fix, Severity};
pub use includes::{FindFile, Include, find_by_name};
pub use lint::{Suspicion, equal_tuples, explain_grounding, lint};
pub use lists::{
    has_comment, included_name, parse_ground_term, read_constants, read_sets, string_length, words,
};
pub use outline::Outline;
pub use parser::{Parsed, parse, parse_constant, parse_in, parse_term};
pub use rewrite::Rewrite;
pub use safety::unsafe_variable;
pub use sources::{Location, SourceFile, Sources};
pub use span::Span;
pub use spelling::nearest;
pub use steps::Steps;
