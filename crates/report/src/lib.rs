//! The plain data that crosses between the engine, the page, JSON and JavaScript.
//!
//! The page links this crate and not the engine, so nothing here computes anything.

mod diagnostic;
pub mod drawing;
pub mod exercise;
mod files;
pub mod json;
mod line;
pub mod mapping;
mod naming;
mod notation;
mod options;
pub mod picture;
pub mod pulse;
mod query;
mod question;
mod run;
pub mod table;
pub mod theory;
mod vocabulary;
pub mod wording;
mod work;

pub use diagnostic::{Diagnostic, Fix, Range, Severity};
pub use files::{File, Tab};
pub use line::{Line, Mark, Part, Role, Token};
pub use naming::{Focus, FocusQuery, NamedFocus, NamedModel, PackedSet, RecallQuery, SetQuery};
pub use notation::Notation;
pub use options::{DefaultSign, Grounding, Heuristic, Limit, Limits, SatSolver, trial_limits};
pub use query::*;
pub use question::{Answer, Query, Question};
pub use run::*;
pub use vocabulary::{Phrase, Vocabulary};
pub use work::{Decisions, Instances, InstancesQuery, Work};
