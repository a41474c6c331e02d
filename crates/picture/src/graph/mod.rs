//! A graph that the program's facts describe, with what a model chooses of it.

mod draw;
mod edit;
mod place;
pub mod relation;

pub use draw::draw;
pub use edit::edit;

use crate::fit::{Sign, fit};
use crate::world::{Ranked, Role, World};
use fages_ground::Atom;
use fages_mapping::Predicate;
use fages_report::picture::Picture;

/// The usual names, the likeliest first.
const VERTEX_NAMES: &[&str] = &["vertex", "node", "city", "vtx"];
const EDGE_NAMES: &[&str] = &["edge", "arc", "link", "road"];
const CHOICE_NAMES: &[&str] = &["in", "hc", "cycle", "chosen", "selected", "tour", "path"];

fn usual(names: &[&str], predicate: &Predicate) -> u32 {
    names
        .iter()
        .position(|&name| name == predicate.signature.signed_name())
        .map_or(0, |at| 16 - at as u32)
}

/// How likely the predicate is to give a graph's edges.
pub fn score(world: &World, predicate: &Predicate) -> Option<u32> {
    let given = !predicate.atoms.is_empty() && !world.varies(predicate);
    let binary = u32::from(predicate.signature.arity == 2);
    let shaped =
        world.edges.is_some_and(|at| world.predicates[at].signature == predicate.signature);
    (predicate.signature.arity >= 2).then(|| match usual(EDGE_NAMES, predicate) {
        0 => {
            let merit = world.show_merit(predicate) + 2 * u32::from(given) + binary;
            fit(shaped.then_some(Sign::Relation), merit)
        }
        name => fit(Some(Sign::EdgeName), 4 * (name - 12) + 2 * u32::from(given) + binary),
    })
}

/// Lets a program that has vertices and nothing for their edges be given some.
pub fn allow_edges(world: &mut World) {
    let has = |test: &dyn Fn(&Predicate) -> bool| world.predicates.iter().any(test);
    if has(&|each| each.signature.arity == 1 && usual(&VERTEX_NAMES[..2], each) > 0)
        && !has(&|each| each.signature.arity > 1)
    {
        world.include("edge", 2);
    }
}

struct Graph<'a> {
    world: &'a World<'a>,
    vertex: Option<&'a Predicate>,
    edge: &'a Predicate,
    /// The terms of the vertex predicate, and the ends of the edges.
    vertices: Ranked<'a>,
    /// The ends of each edge, in ascending order.
    edges: Vec<(u32, u32)>,
}

impl<'a> Graph<'a> {
    fn read(world: &'a World<'a>, picture: &mut Picture) -> Option<Self> {
        let edge =
            world.pick(picture, ("edge", "Edges"), Role::Needed, &|each| score(world, each))?;
        let present = |predicate: &'a Predicate| {
            let present = |atom: &&Atom| world.model.is_none() || world.holds_in_either(**atom);
            predicate.atoms.iter().filter(present).map(|&atom| world.arguments(atom))
        };
        let ends = present(edge).flat_map(|arguments| [arguments[0], arguments[1]]);
        let mut ends = Ranked::new(world.program, ends.collect());
        let vertex = world.pick(picture, ("vertex", "Vertices"), Role::Optional, &|each| {
            let met = each.atoms.iter().filter_map(|&atom| ends.rank(world.arguments(atom)[0]));
            let covers = !world.varies(each) && met.count() == ends.terms.len().max(1);
            (each.signature.arity == 1).then(|| 2 * usual(VERTEX_NAMES, each) + u32::from(covers))
        });
        ends.terms.extend(vertex.into_iter().flat_map(present).map(|arguments| arguments[0]));
        let vertices = Ranked::new(world.program, ends.terms);
        let mut graph = Self { world, vertex, edge, vertices, edges: Vec::new() };
        graph.edges =
            present(edge).filter_map(|arguments| graph.vertices.pair(arguments)).collect();
        graph.edges.sort_unstable();
        graph.edges.dedup();
        Some(graph)
    }

    /// The edge that an atom speaks of: the one between its first two arguments, or else the
    /// opposite one.
    fn edge_of(&self, atom: Atom) -> Option<usize> {
        let (from, to) = self.vertices.pair(self.world.arguments(atom))?;
        self.edges
            .binary_search(&(from, to))
            .or_else(|_| self.edges.binary_search(&(to, from)))
            .ok()
    }

    /// Whether the predicate chooses edges, and does not label vertices. Numbers can be both
    /// colours and vertices, so it is the edges that tell.
    fn chooses_edges(&self, predicate: &Predicate) -> bool {
        let on_edge = |atom: &Atom| self.edge_of(*atom).is_some();
        let holds = |atom: &&Atom| self.world.holds_in_either(**atom);
        let mut holding = predicate.atoms.iter().filter(holds).peekable();
        predicate.signature == self.edge.signature
            || predicate.atoms.iter().all(on_edge)
            || usual(CHOICE_NAMES, predicate) > 0
                && holding.peek().is_some()
                && holding.all(on_edge)
    }

    /// The predicate that says what a model chooses.
    fn choice(&self, picture: &mut Picture) -> Option<&'a Predicate> {
        let world = self.world;
        world.pick(picture, ("choice", "Choice"), Role::Optional, &|each| {
            let on_vertex = |&atom: &Atom| self.vertices.rank(world.arguments(atom)[0]).is_some();
            if !world.varies(each) {
                return Some(0);
            }
            if each.signature == self.edge.signature {
                // Edges that a model chooses are its choice, unless another shown predicate is.
                return Some(if world.is_shown(each) { 63 } else { 0 });
            }
            let reach =
                if self.chooses_edges(each) { 4 } else { each.signature.arity.min(2) as u32 };
            let negative = ["-", "no", "out", "other", "un"]
                .iter()
                .any(|start| each.signature.signed_name().starts_with(start));
            let merit =
                64 * u32::from(world.is_shown(each)) + 32 * u32::from(!negative) + 6 * reach;
            Some(if each.atoms.iter().all(on_vertex) {
                merit + usual(CHOICE_NAMES, each) / 4
            } else {
                0
            })
        })
    }
}
