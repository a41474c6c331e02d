//! The questions and answers behind the pictures. The engine lays everything out, so a picture
//! reaches the page as a flat list of SVG paths and labels.

use crate::Range;
use serde::{Deserialize, Serialize};

/// No program that runs has this in it.
pub const FILE_END: &str = "\0";

/// The user's choices, as pairs of a [`Setting::role`] and a value. Unknown ones are ignored.
pub type Choices = Vec<(String, String)>;

/// The positive dependency graph on the set, or without one of the program, with the selected atom.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DependenciesQuery(pub Choices, pub Option<u32>);

/// The loop with these atoms, on the program's dependency graph.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LoopQuery(pub Vec<u32>);

/// The set, or without one the facts, as a graph, towers or a grid. The answer is `None` if the
/// program has no predicate that could be drawn.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PictureQuery(pub Choices);

/// The set and a second one with these atoms, as two figures of one graph that share their layout
/// and their predicates. The answer is `None` if the picture is no graph.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ContrastQuery(pub Choices, pub Vec<u32>);

/// The program's text after a change to the graph that these choices draw.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EditQuery(pub Choices, pub GraphEdit);

/// Vertices are named as they are printed, so an edit outlives a new run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GraphEdit {
    AddVertex,
    /// Removes the vertex and its edges.
    RemoveVertex(String),
    /// Adds the edge, or removes it if it is there.
    ToggleEdge(String, String),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edited {
    /// The text of every file, with [`FILE_END`] between them. `None` if the edit cannot be made.
    pub text: Option<String>,
    /// What was done, or why not.
    pub message: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Picture {
    /// `dependencies`, `neighbourhood`, `loop`, `graph`, `towers` or `grid`.
    pub kind: String,
    /// The program is plainly about this, so the picture is worth showing unasked.
    pub suggested: bool,
    /// One figure, or one for each time step; none if it cannot be drawn.
    pub figures: Vec<Figure>,
    /// What is left out, or why there is no figure. Code is in backticks.
    pub note: String,
    /// A sample's class, with what such a shape means.
    pub legend: Vec<(String, String)>,
    pub settings: Vec<Setting>,
}

/// One choice that the user has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setting {
    /// Its name in [`Choices`], and so in links.
    pub role: String,
    pub label: String,
    pub options: Vec<String>,
    pub chosen: String,
}

/// A drawing, in units of a sixteenth of the font size.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Figure {
    pub width: i32,
    pub height: i32,
    /// What it shows, in a sentence. Code is in backticks.
    pub caption: String,
    /// From the back to the front. In the figures of one picture, a block keeps its place here.
    pub shapes: Vec<Shape>,
}

/// A vertex, edge, block, cell or label. Paths are relative to `(x, y)`, where the text is centred.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shape {
    /// Classes of web/styles/picture.css.
    pub class: String,
    /// The shape in words, for tooltips and screen readers.
    pub title: String,
    pub x: i32,
    pub y: i32,
    pub outline: String,
    /// A second path: an arrowhead, or the thick lines of a grid.
    pub mark: String,
    pub text: String,
    /// A small line under the text.
    pub note: String,
    /// The atom that it selects.
    pub atom: Option<u32>,
    /// Ground rules that a dependency comes from, with their sources.
    pub rules: Vec<(u32, Range)>,
    /// For [`GraphEdit`]: a vertex's name, or those of an edge's two ends.
    pub vertices: Vec<String>,
}
