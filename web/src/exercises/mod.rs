//! Exercises: setting one, its task, a student's attempt at it, handing that in, and marking a class.

mod asking;
mod attempt;
mod feedback;
mod hand_in;
mod marks;
mod setting;
mod task;

pub use attempt::Attempt;
pub use hand_in::HandInForm;
pub use marks::secret_of;
pub use marks::{Marks, offer_files, offer_key};
pub use setting::SetExercise;
pub use task::{demand, task};
