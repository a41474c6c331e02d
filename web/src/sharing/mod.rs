//! Work on its way out: links, embedded views and exported files.

mod export;
mod share;

pub use export::Exports;
pub use share::{Link, Share, address, address_with};
