//! Formulas and rules for the eye. One printer writes them, to a pen for text, lines or LaTeX.

mod abridged;
mod definition;
mod formula;
mod latex;
mod lines;
mod math;
mod pen;
mod per_predicate;
mod plain;
mod schematic;
mod textbook;
mod writer;

pub use abridged::{Printed, printable_completion};
pub use definition::{Definition, FALSUM, definitions, has_variables, predicate_of};
pub use latex::latex;
pub use lines::{Extent, Lines};
pub use math::latex_math;
pub use per_predicate::{per_predicate_latex, per_predicate_snippet, per_predicate_text};
pub use plain::completion_bytes;
