//! Syntax tree to ground program. Each ground rule knows its source.

mod aggregate;
pub mod arithmetic;
mod atom_set;
mod dependency;
mod functions;
mod graph;
mod grounding;
mod instantiate;
mod linear;
mod listing;
mod lower;
mod misses;
mod order;
mod print;
mod program;
mod rewrite;
mod schema;
mod term;
mod truth;

pub use aggregate::{Aggregate, AggregateId, Compound, Element, Implication, Value};
pub use atom_set::AtomSet;
pub use functions::Functions;
pub use graph::{Components, Lists};
pub use grounding::{GroundingOptions, Headway, check, ground};
pub use misses::{Effect, Inquiry, NearMiss, Standing, Tried, TriedKind, WhyNot};
pub use program::{
    Atom, CompoundId, Disjunct, Head, Literal, Program, Rule, RuleId, ShownTerm, Slice, Subject,
    WeakConstraint,
};
pub use term::{Name, Term, TermView, Terms, mix, widen};
