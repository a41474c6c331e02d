//! Stratification: no recursion through `not`.

use crate::Normal;
use crate::normal::is_choice;
use fages_ground::{Atom, Components, Lists, RuleId};
use fages_syntax::ast::Sign;
use std::collections::VecDeque;

/// The least stratum of each atom, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strata(pub Vec<u32>);

/// Rules of which each has the next one's head in its body, and the last the first one's. In the
/// first, that atom stands under `not`. A choice rule is such a cycle by itself, since `{p}.` means
/// `p :- not not p.`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NegativeCycle(pub Vec<RuleId>);

/// Π is stratified if its atoms can be put in strata so that no head is below an atom of its
/// positive body, and each is above the atoms under `not`. Constraints play no part.
pub fn stratified(normal: Normal<'_>) -> Result<Strata, NegativeCycle> {
    let vertices: Vec<u32> = normal.program().atoms().map(|atom| atom.0).collect();
    stratify(normal, &vertices)
}

/// The same, where all atoms of a predicate must share a stratum.
pub fn stratified_by_predicates(normal: Normal<'_>) -> Result<Strata, NegativeCycle> {
    let completion = normal.prepared().completion();
    let mut vertices = vec![0; completion.sorted.len()];
    for (predicate, vertex) in completion.predicates.iter().zip(0..) {
        let atoms = &completion.sorted[predicate.atoms.clone()];
        atoms.iter().for_each(|atom| vertices[atom.index()] = vertex);
    }
    stratify(normal, &vertices)
}

#[derive(Clone, Copy)]
struct Edge {
    from: usize,
    to: usize,
    sign: Sign,
    rule: RuleId,
}

/// `vertices` has the vertex of each atom.
fn stratify(normal: Normal<'_>, vertices: &[u32]) -> Result<Strata, NegativeCycle> {
    let vertex = |atom: Atom| vertices[atom.index()] as usize;
    let mut edges = Vec::new();
    for (head, rule) in normal.rules() {
        if is_choice(rule) {
            let edge =
                Edge { from: vertex(head), to: vertex(head), sign: Sign::Not, rule: rule.id };
            edges.push((edge.from as u32, edge));
        }
        for (sign, atom) in rule.body.iter().filter_map(|it| Some((it.sign(), it.atom()?))) {
            let edge = Edge { from: vertex(head), to: vertex(atom), sign, rule: rule.id };
            edges.push((edge.from as u32, edge));
        }
    }
    let pairs: Vec<_> = edges.iter().map(|(from, edge)| (*from, edge.to as u32)).collect();
    let components = Components::new(&Lists::new(vertices.len(), &pairs));
    let edges = Lists::new(vertices.len(), &edges);
    let of = |vertex: usize| components.of[vertex] as usize;
    let negative = edges.values().iter().filter(|edge| edge.sign == Sign::Not);
    let inside = negative.filter(|edge| of(edge.from) == of(edge.to));
    if let Some(first) = inside.min_by_key(|edge| normal.program().rule(edge.rule).source) {
        return Err(cycle_through(*first, &edges));
    }
    // No edge leads to a higher component, so those below are done first.
    let mut strata = vec![0; components.cyclic.len()];
    for edge in components.members().values().iter().flat_map(|&from| &edges[from as usize]) {
        let least = strata[of(edge.to)] + u32::from(edge.sign == Sign::Not);
        strata[of(edge.from)] = strata[of(edge.from)].max(least);
    }
    Ok(Strata(vertices.iter().map(|&vertex| strata[of(vertex as usize)]).collect()))
}

/// The shortest cycle that starts with `first`.
fn cycle_through(first: Edge, edges: &Lists<Edge>) -> NegativeCycle {
    let mut arrivals: Vec<Option<Edge>> = vec![None; edges.keys()];
    let mut waiting = VecDeque::from([first]);
    while let Some(edge) = waiting.pop_front() {
        if arrivals[edge.to].is_none() {
            arrivals[edge.to] = Some(edge);
            waiting.extend(&edges[edge.to]);
        }
    }
    let back = |edge: &Edge| arrivals[edge.from].filter(|_| edge.to != first.to);
    let path = std::iter::successors(arrivals[first.from], back);
    let mut rules: Vec<RuleId> = path.map(|edge| edge.rule).collect();
    rules.reverse();
    NegativeCycle(rules)
}
