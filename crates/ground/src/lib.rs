//! Syntax tree to ground program. Each ground rule knows its source.

mod aggregate;
mod atom_set;
mod graph;
mod print;
mod program;
mod term;
mod truth;

pub use aggregate::{Aggregate, Compound, Element, Implication, Value};
pub use atom_set::AtomSet;
pub use graph::{Components, Lists};
pub use program::{
    Atom, CompoundId, Disjunct, Head, Literal, Program, Rule, RuleId, ShownTerm, Slice, Subject,
    WeakConstraint,
};
pub use term::{Name, Term, TermView, Terms};
