//! The work saved in this browser.

mod list;
mod piece;
pub mod preference;
pub mod progress;
pub mod visits;

pub use list::SavedWork;
