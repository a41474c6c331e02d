//! The [`Document`] that a link or saved work restores, the `#v1=` link format, and the keys and
//! hand-ins that are made of documents.
//!
//! A `v1` link opens for ever: keys and values may be added, and none may change its meaning.
//! The page links this crate, so it must not depend on the engine.

mod choices;
mod codec;
mod document;
mod exercise;
mod files;
mod hand_in;
mod json;
mod key;
mod placing;
pub mod sheet;
mod slide;
mod view;

pub use choices::{Choice, Choices, Chosen};
pub use codec::{LinkError, MAX_JSON_BYTES, decode, encode, is_link, length_warning};
pub use document::{Document, Mode, model_key};
pub use exercise::{Exercise, Setting, file_stem};
pub use fages_report::exercise::ExerciseKind;
pub use files::{MOST_FILES, Role, free_name};
pub use hand_in::{EXERCISE_LABEL, HandIn, NAME_LABEL, NUMBER_LABEL, one_line};
pub use key::{Key, Problem, with_plain_line_ends};
pub use placing::{Doubt, Intent, Placing, Target};
pub use slide::Slide;
pub use view::{Slot, View};
