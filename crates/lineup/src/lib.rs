//! One list of models out of two searches, for the page and for `fages explain`.
//!
//! The completion may have far more models than answer sets, so answer sets get a search of their
//! own. A [`Merger`] decides the place of each model and what may be called proved. [`Searches`]
//! feeds it the events of the page's workers. Nothing here searches, waits or draws.

mod merger;
mod searches;

pub use merger::{Coverage, Merger, Order, Standing};
pub use searches::{FIRST_MODELS, Lineup, Searches, Side};
