//! The cycles of the dependency graph, as a few shapes with many copies.
//!
//! A variable that only recursive atoms bind gives one component for each term of the universe, all
//! with the same edges under the same conditions. A solver would refute each cycle once for each.
//!
//! `t(X,Z) :- t(X,Y), t(Y,Z).` gives a single component. But the edges to the first body atom alone
//! make one copy for each X, and those to the second one for each Z. A step of either kind leaves
//! the place in the other kind's shape as it is, so a cycle goes round in one of the two shapes.

use crate::Prepared;
use crate::dependency::Dependencies;
use fages_ground::{Atom, Components, Head, Lists, Program, mix};
use rustc_hash::FxHashMap;
use std::ops::Range;

const END: u32 = u32::MAX;

/// A graph whose vertices are the places of a copy's vertices, in the order of their atoms.
pub(crate) struct Shape {
    pub places: usize,
    /// For each edge its two places, its conditions and [`END`].
    outline: Vec<u32>,
    /// The atoms, end to end, of the copies in which each edge's conditions and target derive its source.
    pub plain_copies: Vec<Atom>,
}

impl Shape {
    /// Each edge, with the atoms that must be true for its rule to count.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize, impl Iterator<Item = Atom>)> {
        let edges = self.outline.split_inclusive(|&word| word == END);
        edges.map(|it| {
            (it[0] as usize, it[1] as usize, it[2..it.len() - 1].iter().map(|&a| Atom(a)))
        })
    }
}

/// An edge within a component, and how many of those its rule has made before it.
#[derive(Clone, Copy)]
struct Edge {
    pair: usize,
    nth: usize,
}

struct Cycles<'a> {
    program: &'a Program,
    graph: &'a Dependencies,
    /// The atoms in their order, and then the hubs.
    vertices: Vec<u32>,
    edges: Vec<Edge>,
}

/// Shapes such that a model with a cycle meets the conditions of a cycle in one of them. They come in
/// the order of their atoms. `None` if there is only one component, and it is its own shape.
pub(crate) fn shapes(prepared: &Prepared, graph: &Dependencies) -> Option<Vec<Shape>> {
    let (of, mut edges) = (&graph.components.of, Vec::<Edge>::new());
    let mut has_hub = false;
    for (pair, &(from, to)) in graph.pairs.iter().enumerate() {
        if of[from as usize] == of[to as usize] {
            let sibling = edges.last().filter(|last| graph.rules[last.pair] == graph.rules[pair]);
            edges.push(Edge { pair, nth: sibling.map_or(0, |last| last.nth + 1) });
            has_hub |= to as usize >= graph.atoms;
        }
    }
    let atoms = prepared.completion().sorted.iter().map(|atom| atom.0);
    let vertices = atoms.chain(graph.atoms as u32..of.len() as u32).collect();
    let cycles = Cycles { program: &prepared.program, graph, vertices, edges };
    let mut shapes = Vec::new();
    if has_hub || !cycles.add(0..1, &mut shapes) || !cycles.add(1..usize::MAX, &mut shapes) {
        shapes.clear();
        cycles.add(0..usize::MAX, &mut shapes);
    }
    let components = graph.components.cyclic.iter().filter(|&&cyclic| cyclic).count();
    (components > 1 || shapes.len() > 1).then_some(shapes)
}

impl Cycles<'_> {
    /// Adds the shapes of the edges whose `nth` is in `kind`. Returns whether each of those stays
    /// in its copy, and each other edge at its place in a shape.
    fn add(&self, kind: Range<usize>, shapes: &mut Vec<Shape>) -> bool {
        let ends = |edge: &Edge| self.graph.pairs[edge.pair];
        let own = || self.edges.iter().zip(0..).filter(|(edge, _)| kind.contains(&edge.nth));
        let pairs: Vec<(u32, u32)> = own().map(|(edge, _)| ends(edge)).collect();
        let Components { of, cyclic } = Components::new(&Lists::new(self.vertices.len(), &pairs));
        if pairs.iter().any(|&(from, to)| of[from as usize] != of[to as usize]) {
            return false;
        }
        let grouped = |pairs: Vec<(u32, u32)>| Lists::new(cyclic.len(), &pairs);
        let edges = grouped(own().map(|(edge, at)| (of[ends(edge).0 as usize], at)).collect());
        let members = grouped(self.vertices.iter().map(|&it| (of[it as usize], it)).collect());

        // The shape and place of each vertex on a cycle.
        let mut labels = vec![(END, END); of.len()];
        let mut known = FxHashMap::<Vec<u32>, u32>::default();
        for &first in &self.vertices {
            let copy = of[first as usize] as usize;
            if !cyclic[copy] || members[copy][0] != first {
                continue;
            }
            members[copy].iter().zip(0..).for_each(|(&it, place)| labels[it as usize].1 = place);
            let (outline, is_plain) = self.outline(&edges[copy], &kind, &labels);
            let shape = *known.entry(outline).or_insert_with_key(|outline| {
                let (places, outline) = (members[copy].len(), outline.clone());
                shapes.push(Shape { places, outline, plain_copies: Vec::new() });
                shapes.len() as u32 - 1
            });
            for &vertex in &members[copy] {
                labels[vertex as usize].0 = shape;
                shapes[shape as usize].plain_copies.extend(is_plain.then_some(Atom(vertex)));
            }
        }
        let mut others = self.edges.iter().filter(|edge| !kind.contains(&edge.nth)).map(ends);
        others.all(|(from, to)| labels[from as usize] == labels[to as usize])
    }

    /// The outline of a copy with these edges, and whether it is plain.
    fn outline(
        &self,
        edges: &[u32],
        kind: &Range<usize>,
        labels: &[(u32, u32)],
    ) -> (Vec<u32>, bool) {
        let (graph, mut is_plain) = (self.graph, true);
        let mut write = |at: u32, words: &mut Vec<u32>| {
            let pair = self.edges[at as usize].pair;
            let (from, to) = graph.pairs[pair];
            let rule = self.program.rule(graph.rules[pair]);
            words.extend([labels[from as usize].1, labels[to as usize].1]);
            let (of, mut nth, mut others) = (&graph.components.of, 0, 0);
            for literal in if (from as usize) < graph.atoms { rule.body } else { &[] } {
                let atom = literal.positive_atom();
                let is_inner = atom.is_some_and(|it| of[it.index()] == of[from as usize]);
                match atom.filter(|_| !is_inner || !kind.contains(&nth)) {
                    // A fact such as `node(X)` would set each copy apart.
                    Some(atom) if !is_inner && self.program.known_truth(atom) == Some(true) => {}
                    Some(atom) => words.push(atom.0),
                    None => others += 1,
                }
                nth += usize::from(is_inner);
            }
            // All of the body but the target is a condition.
            is_plain &=
                matches!(rule.head, Head::Atom(_)) && (to as usize) < graph.atoms && others == 1;
            words.push(END);
        };
        // The edges are ordered by what they say, since copies may be ground in any order.
        let (mut outline, mut order) = (Vec::new(), Vec::new());
        for &at in edges {
            write(at, &mut outline);
            order.push(outline.drain(..).fold(0, mix) >> 32 << 32 | u64::from(at));
        }
        order.sort_unstable();
        order.into_iter().for_each(|key| write(key as u32, &mut outline));
        (outline, is_plain)
    }
}
