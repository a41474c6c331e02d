//! The graphs of a drawing as DOT, as clingraph writes them.
//!
//! This is a crate of its own because of the template engine, which the page loads on first use.

mod graph;
mod outside;
mod template;
mod write;

pub use graph::{Attribute, Edge, Graph, Node, Value, Variable};
pub use write::{Dot, Note, Reader, write};
