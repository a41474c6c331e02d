//! Rewrites of a [`Schema`](crate::schema::Schema) that spare instances, and keep the models of the
//! completion.

mod inequation;
mod projection;
mod unfolding;

pub use inequation::Inequation;
pub use projection::{Reach, project};
pub use unfolding::{Unfolded, unfold};
