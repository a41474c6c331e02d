//! A class's hand-ins and their marks: from files, folders and a course system's archive, to the
//! table that goes back to it.
//!
//! What cannot be read, or answers another exercise, is "not marked", and never "wrong". The page
//! and the command share this crate, and each runs the engine in its own way.

mod archive;
mod book;
mod export;
mod layout;
mod reading;
mod receiving;
mod row;
mod upload;

pub use archive::{MOST_ARCHIVE_BYTES, is_archive, unpack};
pub use book::{Gradebook, Place};
pub use export::Table;
pub use layout::{Account, System, is_students_folder};
pub use reading::links_in;
pub use row::{Cell, Mark, Override, Row, mark_name};
pub use upload::{MOST_FILES, Upload, is_clutter};
