//! Formulas and rules for the eye. One printer writes them, to a pen for text, lines or LaTeX.

mod definition;
mod formula;
mod latex;
mod lines;
mod pen;
mod plain;
mod schematic;
mod textbook;

pub use definition::{Definition, definitions, has_variables};
pub use latex::latex;
pub use lines::Lines;
pub use plain::{completion_bytes, completion_text};
