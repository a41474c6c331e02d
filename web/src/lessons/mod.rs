//! The bundled sheets: the tour of lessons, the demos and the samples.

mod contents;
mod figure;
mod lesson;

pub use contents::{UNREACHABLE, contents};
pub use figure::Figure;
pub use lesson::{Lesson, load};

/// The lesson that offers to rerun the paper's Figure 1.
pub const WITH_FIGURE: &str = "blocks-world";

/// The route of the sheet that presents the example with this id.
pub fn demo(example: &str) -> Option<&'static str> {
    match example {
        "hamiltonian" => Some("sheet=samples/hamiltonian.md"),
        "three-blocks" | "three-blocks-herbrand" => Some("sheet=samples/blocks-world.md"),
        _ => None,
    }
}
