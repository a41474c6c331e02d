//! Draws the graph with a model's chosen edges or vertices, and its unfounded vertices.

use super::{Graph, place::place};
use crate::evidence::Evidence;
use crate::pen::{self, ARROW, LOOP, Point, at};
use crate::words;
use crate::world::{Ranked, World};
use fages_ground::{Atom, AtomSet, Term};
use fages_mapping::Predicate;
use fages_report::picture::{Figure, Picture, Shape};

const MOST_VERTICES: usize = 120;
const MOST_EDGES: usize = 600;
/// The hues of the style sheet. A value with one of these names gets its own.
const HUES: [&str; 6] = ["red", "green", "blue", "yellow", "purple", "orange"];

/// Offers the settings and adds a figure for the model, and one for its rival. `None` if there is none.
pub fn draw(world: &World, picture: &mut Picture) -> Option<()> {
    let graph = Graph::read(world, picture)?;
    let choice = graph.choice(picture);
    // A graph that shows nothing of what `#show` asks for is not what the program is about.
    picture.suggested &=
        [Some(graph.edge), choice].iter().flatten().any(|&each| world.is_shown(each))
            || !world.predicates.iter().any(|each| world.is_answer(each))
            || !world.choices.is_empty();
    let count = graph.vertices.terms.len();
    if count > MOST_VERTICES || graph.edges.len() > MOST_EDGES {
        picture.note = format!(
            "{} are too many to draw: the most is {MOST_VERTICES} and {MOST_EDGES}.",
            size_in_words(count, graph.edges.len())
        );
        return None;
    }

    let mut all = vec![Marked::new(&graph, world.model, choice, picture)];
    if world.rival.is_some() {
        all.push(Marked::new(&graph, world.rival, choice, picture));
    }

    let layout = Layout::new(&graph, &all);
    for marked in all {
        picture.figures.push(layout.figure(&graph, marked));
    }
    Some(())
}

fn size_in_words(vertices: usize, edges: usize) -> String {
    let vertices = words::count(vertices, "vertex", "vertices");
    format!("{vertices} and {}", words::count(edges, "edge", "edges"))
}

/// What one model makes of the graph, before anything has a place.
struct Marked {
    /// One for each of the graph's vertices and edges; `None` for one that only the rival has.
    vertices: Vec<Option<Shape>>,
    edges: Vec<Option<Shape>>,
    caption: String,
}

impl Marked {
    fn new(
        graph: &Graph,
        model: Option<&AtomSet>,
        choice: Option<&Predicate>,
        picture: &mut Picture,
    ) -> Self {
        let mut edges = edges(graph, model);
        let mut vertices = vertices(graph, model, &edges);
        let mut caption =
            size_in_words(vertices.iter().flatten().count(), edges.iter().flatten().count());
        let Some(model) = model else { return Self { vertices, edges, caption: caption + "." } };

        if let Some(choice) = choice {
            let chosen = mark_choice(graph, model, choice, &mut vertices, &mut edges, picture);
            let chosen = words::count(chosen, "atom", "atoms");
            caption += &format!(", with {chosen} of `{}`", choice.signature);
        }
        caption += ".";

        let unfounded = mark_unfounded(graph, model, &mut vertices);
        if !unfounded.is_empty() {
            words::explain(picture, "vertex unfounded", "unfounded vertex");
            caption += &format!(" Unfounded: {}.", words::atoms(graph.world.program, &unfounded));
        }
        Self { vertices, edges, caption }
    }
}

/// The places of the vertices, which all figures of a picture share.
struct Layout {
    radius: f32,
    centres: Vec<Point>,
    /// What takes a centre to its place in the figure.
    origin: Point,
    size: Point,
}

impl Layout {
    fn new(graph: &Graph, all: &[Marked]) -> Self {
        let mut radius: f32 = 19.0;
        let mut weighted = false;
        for marked in all {
            for vertex in marked.vertices.iter().flatten() {
                radius = radius.max(pen::text_width(&vertex.text) / 2.0 + 6.0);
                if !vertex.note.is_empty() {
                    radius = radius.max(15.0 + pen::text_width(&vertex.note) * 0.3);
                }
            }
            weighted |= marked.edges.iter().flatten().any(|edge| !edge.text.is_empty());
        }
        let radius = radius.ceil();

        let names: Vec<_> = graph.vertices.terms.iter().map(|&term| label(graph, term)).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let gap = if names.len() <= 8 { 66.0 } else { 46.0 } + if weighted { 36.0 } else { 0.0 };
        let centres = place(&names, &graph.edges, 2.0 * radius + gap);

        let (mut low, mut high) = (Point::default(), Point::default());
        for (index, &centre) in centres.iter().enumerate() {
            let looped = graph.edges.contains(&(index as u32, index as u32));
            let reach = if looped { radius + LOOP * 0.4 } else { 0.0 };
            for point in [centre, centre + centre.unit() * reach] {
                low = at(low.x.min(point.x), low.y.min(point.y));
                high = at(high.x.max(point.x), high.y.max(point.y));
            }
        }
        let margin = at(radius + 10.0, radius + 10.0);
        let origin = margin - low;
        Self { radius, centres, origin, size: high + origin + margin }
    }

    fn figure(&self, graph: &Graph, marked: Marked) -> Figure {
        let mut shapes = Vec::new();
        for (edge, &(from, to)) in marked.edges.into_iter().zip(&graph.edges) {
            let Some(mut edge) = edge else { continue };
            let course = match graph.edges.binary_search(&(to, from)) {
                _ if from == to => Course::Loop,
                Ok(_) => Course::Bent,
                Err(_) => Course::Straight,
            };
            let ends = [from, to].map(|end| self.centres[end as usize]);
            route(&mut edge, ends, course, self.radius, self.origin);
            shapes.push(edge);
        }

        for (vertex, &centre) in marked.vertices.into_iter().zip(&self.centres) {
            let Some(mut vertex) = vertex else { continue };
            vertex.x = (centre + self.origin).x.round() as i32;
            vertex.y = (centre + self.origin).y.round() as i32;
            vertex.outline = pen::circle(self.radius);
            shapes.push(vertex);
        }
        let (width, height) = (self.size.x as i32, self.size.y as i32);
        Figure { width, height, caption: marked.caption, shapes }
    }
}

fn label(graph: &Graph, vertex: Term) -> String {
    pen::label(&graph.world.name(vertex), 9)
}

/// The predicate's atoms that are in the model, or without one all that are possible.
fn present(predicate: &Predicate, model: Option<&AtomSet>) -> Vec<Atom> {
    let atoms = predicate.atoms.iter().copied();
    atoms.filter(|&atom| model.is_none_or(|model| model.contains(atom))).collect()
}

fn vertices(graph: &Graph, model: Option<&AtomSet>, edges: &[Option<Shape>]) -> Vec<Option<Shape>> {
    let world = graph.world;
    let shape = |vertex: usize| {
        let term = graph.vertices.terms[vertex];
        let name = world.name(term);
        let shape = pen::shape("vertex", Point::default(), String::new(), &label(graph, term));
        let title = format!("vertex {}", pen::label(&name, 80));
        Shape { title, vertices: vec![name], ..shape }
    };

    let mut shapes = vec![None; graph.vertices.terms.len()];
    for (_, &(from, to)) in edges.iter().zip(&graph.edges).filter(|(edge, _)| edge.is_some()) {
        for end in [from as usize, to as usize] {
            shapes[end].get_or_insert_with(|| shape(end));
        }
    }
    for &atom in graph.vertex.iter().flat_map(|vertex| &vertex.atoms) {
        let Some(vertex) = graph.vertices.rank(world.arguments(atom)[0]) else { continue };
        if shapes[vertex].is_some() || model.is_none_or(|model| model.contains(atom)) {
            shapes[vertex].get_or_insert_with(|| shape(vertex)).atom = Some(atom.0);
        }
    }
    shapes
}

fn edges(graph: &Graph, model: Option<&AtomSet>) -> Vec<Option<Shape>> {
    let world = graph.world;
    let mut shapes = vec![None; graph.edges.len()];
    for atom in present(graph.edge, model) {
        let Some(edge) = graph.edge_of(atom) else { continue };
        let names: Vec<String> =
            world.arguments(atom).iter().map(|&term| world.name(term)).collect();
        let (from, to) = (pen::label(&names[0], 80), pen::label(&names[1], 80));
        let shape = shapes[edge].get_or_insert_with(Shape::default);
        (shape.class, shape.title) = ("edge".to_owned(), format!("edge from {from} to {to}"));
        (shape.atom, shape.vertices) = (Some(atom.0), names[..2].to_vec());
        if let Some(weight) = names.get(2) {
            append(&mut shape.text, weight);
        }
    }
    shapes
}

fn append(values: &mut String, value: &str) {
    *values =
        pen::label(&format!("{values}{}{value}", if values.is_empty() { "" } else { "," }), 8);
}

/// Lets `shape` stand for `atom`, with a class and words that say why.
fn tag(world: &World, shape: &mut Shape, class: &str, why: &str, atom: Atom) {
    if !shape.class.contains(class) {
        shape.class += class;
        shape.title += &format!(", {why}{}", words::atom(world.program, atom));
        shape.atom = Some(atom.0);
    }
}

/// Returns how many atoms of `choice` hold.
fn mark_choice(
    graph: &Graph,
    model: &AtomSet,
    choice: &Predicate,
    vertices: &mut [Option<Shape>],
    edges: &mut [Option<Shape>],
    picture: &mut Picture,
) -> usize {
    let world = graph.world;
    let of_edges = graph.chooses_edges(choice);
    let values = choice.atoms.iter().filter_map(|&atom| world.arguments(atom).get(1).copied());
    let values = Ranked::new(world.program, values.collect());
    let named = |value| HUES.iter().position(|&hue| hue == world.name(value));
    let by_name = values.terms.iter().any(|&value| named(value).is_some());
    let chosen = present(choice, Some(model));
    for &atom in &chosen {
        let arguments = world.arguments(atom);
        let edge = graph.edge_of(atom).filter(|_| of_edges).and_then(|at| edges[at].as_mut());
        let vertex = graph.vertices.rank(arguments[0]).and_then(|at| vertices[at].as_mut());
        if let Some(edge) = edge {
            tag(world, edge, " chosen", "chosen: ", atom);
            words::explain(picture, "edge chosen", "chosen edge");
        } else if let Some(vertex) = vertex {
            let Some(&value) = arguments.get(1) else {
                tag(world, vertex, " chosen", "chosen: ", atom);
                words::explain(picture, "vertex chosen", "chosen vertex");
                continue;
            };
            let numbered = values.rank(value).filter(|_| values.terms.len() <= HUES.len());
            let hue = if by_name { named(value) } else { numbered };
            if vertex.note.is_empty() {
                tag(
                    world,
                    vertex,
                    &format!(" hue-{}", hue.map_or("none", |hue| HUES[hue])),
                    "",
                    atom,
                );
            }
            append(&mut vertex.note, &world.name(value));
        }
    }
    chosen.len()
}

/// Marks the vertices that unfounded atoms end in, such as `reachable(v1)`, and returns those
/// atoms. Atoms with one argument are preferred, as they can only be about that vertex.
fn mark_unfounded(graph: &Graph, model: &AtomSet, vertices: &mut [Option<Shape>]) -> Vec<Atom> {
    let world = graph.world;
    let vertex_of = |atom: Atom| graph.vertices.rank(*world.arguments(atom).last()?);
    let unfounded = Evidence::of(world.loaded, Some(model)).unfounded;
    let mut atoms: Vec<Atom> = unfounded.iter().filter(|&atom| vertex_of(atom).is_some()).collect();
    let unary = |atom: &Atom| world.arguments(*atom).len() == 1;
    if atoms.iter().any(unary) {
        atoms.retain(unary);
    }
    for &atom in &atoms {
        if let Some(vertex) = vertex_of(atom).and_then(|at| vertices[at].as_mut()) {
            tag(world, vertex, " unfounded", "unfounded: ", atom);
        }
    }
    atoms
}

#[derive(Clone, Copy, PartialEq)]
enum Course {
    Straight,
    /// Aside, to leave room for the opposite edge.
    Bent,
    Loop,
}

/// Gives an edge its line and arrowhead, about the place of its label.
fn route(edge: &mut Shape, [from, to]: [Point; 2], course: Course, radius: f32, origin: Point) {
    let (outwards, side) = (from.unit(), (to - from).unit().normal() * -1.0);
    let bend = if course == Course::Bent { 10.0 + (to - from).length() * 0.06 } else { 0.0 };
    // Off the middle, where the labels of a circle's diameters would meet.
    let label = if course == Course::Loop {
        from + outwards * (radius + LOOP * 0.5)
    } else {
        from * 0.62 + to * 0.38 + side * (bend * 0.55)
    };
    (edge.x, edge.y) = ((label + origin).x as i32, (label + origin).y as i32);
    let shift = origin - at(edge.x as f32, edge.y as f32);
    let (from, to) = (from + shift, to + shift);
    (edge.outline, edge.mark) = if course == Course::Loop {
        pen::self_loop(from + outwards * radius, outwards)
    } else {
        let control = (from + to) * 0.5 + side * bend;
        let arrival = (to - control).unit();
        let (start, tip) = (from + (control - from).unit() * radius, to - arrival * (radius + 2.0));
        (pen::path("MQ", &[start, control, tip - arrival * ARROW]), pen::arrowhead(tip, arrival))
    };
}
