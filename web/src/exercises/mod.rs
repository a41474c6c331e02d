//! Exercises: setting one, its task, a student's attempt at it, and handing that in.

mod attempt;
mod class;
mod feedback;
mod hand_in;
mod marks;
mod setting;
mod task;

pub use attempt::Attempt;
pub use class::Class;
pub use hand_in::HandInForm;
pub use marks::Marks;
pub use setting::SetExercise;
pub use task::task;
