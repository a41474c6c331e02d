//! A graph whose attributes are still templates.

use serde::{Deserialize, Serialize};

/// One frame of a picture, or a cluster inside one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Graph {
    pub name: String,
    pub directed: bool,
    pub attributes: Vec<Attribute>,
    /// Those of `graph_nodes`.
    pub node_defaults: Vec<Attribute>,
    /// Those of `graph_edges`.
    pub edge_defaults: Vec<Attribute>,
    /// From the back to the front.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub subgraphs: Vec<Graph>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    pub name: String,
    pub attributes: Vec<Attribute>,
}

/// Each end is a node's name, and may go on with `:port` and `:compass`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edge {
    pub tail: String,
    pub head: String,
    pub attributes: Vec<Attribute>,
}

/// All that `attr/4` says about one attribute of one element.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Attribute {
    pub name: String,
    /// Joined, these are the template. Without any, it is the variables in the order of their names.
    pub template: Vec<Value>,
    pub variables: Vec<Variable>,
    /// The number of the drawing's statement that a note about it points at.
    pub rule: Option<u32>,
}

/// A variable of a template, or with a key one entry of a dictionary.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Variable {
    pub name: String,
    pub key: Option<Value>,
    pub value: Value,
}

/// A term as a template sees it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Value {
    Number(i64),
    Text(String),
    Tuple(Vec<Value>),
}
