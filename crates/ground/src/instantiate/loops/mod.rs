//! Finds the rules of a recursive component through which atoms can support themselves.
//!
//! Predicates are too coarse for this: in planning, all that changes is a `holds/2`. So a body atom
//! depends only on the heads that can have the same [`shape`], and a dependency that takes a step
//! forward in time, or any other step that cannot be undone ([`ascent`]), lies on no cycle.

mod ascent;
mod shape;

use super::fixpoint::Rules;
use super::{Grounder, Result};
use crate::schema::{Conjunction, Pattern, Payload, Register, RuleSchema, Subgoal};
use crate::{Components, Lists};
use fages_syntax::ast::Sign;
use rustc_hash::FxHashMap;

/// With more pairs of a body atom and a head, all those of a predicate depend on each other.
const MOST_PAIRS: usize = 4096;

/// Rules whose instances may form a cycle of positive dependency.
pub struct Loop<'a> {
    /// Each rule, with the slots of its atoms that lie on the cycle, in ascending order.
    pub rules: Vec<(&'a RuleSchema, Vec<Register>)>,
    /// What it derives may come back to it, a step later.
    pub feeds_itself: bool,
}

/// A recursive atom, in a head or without `not` in a body.
#[derive(Clone, Copy)]
struct Occurrence<'a> {
    rule: &'a RuleSchema,
    /// The rule's vertex.
    owner: u32,
    pattern: &'a Pattern,
    slot: Register,
    /// The condition of the element that it is in.
    condition: Option<&'a Conjunction>,
}

impl<'a> Occurrence<'a> {
    /// The goals that hold wherever the atom matters.
    fn context(&self) -> impl Iterator<Item = &'a Subgoal> + use<'a> {
        /// So that a rule with very many literals takes linear time.
        const MOST: usize = 64;
        let local = self.condition.into_iter().flat_map(|condition| &condition.goals);
        local.take(MOST).chain(self.rule.body.goals.iter().take(MOST))
    }
}

/// The vertices are the rules, then the body atoms, then a hub for some predicates.
struct Graph<'a> {
    heads: Lists<Occurrence<'a>>,
    atoms: Vec<Occurrence<'a>>,
    edges: Lists,
}

impl<'a> Graph<'a> {
    fn atom(&self, vertex: u32) -> Option<&Occurrence<'a>> {
        self.atoms.get((vertex as usize).checked_sub(self.heads.keys())?)
    }

    /// The components with a cycle among these vertices, each before those that it depends on.
    fn cycles(&self, vertices: &[u32]) -> Vec<Vec<u32>> {
        let places: FxHashMap<u32, u32> = vertices.iter().copied().zip(0..).collect();
        let mut pairs = Vec::new();
        for (&vertex, from) in vertices.iter().zip(0..) {
            let targets = self.edges[vertex as usize].iter();
            pairs.extend(targets.filter_map(|target| Some((from, *places.get(target)?))));
        }
        let components = Components::new(&Lists::new(vertices.len(), &pairs));
        let members = components.members();
        let cyclic = (0..members.keys()).rev().filter(|&at| components.cyclic[at]);
        cyclic
            .map(|at| members[at].iter().map(|&place| vertices[place as usize]).collect())
            .collect()
    }
}

impl<'a> Grounder<'a> {
    /// The loops of a component, each after those that it depends on.
    #[inline(never)]
    pub(super) fn loops(&mut self, rules: Rules<'_, 'a>) -> Result<Vec<Loop<'a>>> {
        let graph = self.graph(rules)?;
        let all: Vec<u32> = (0..graph.edges.keys() as u32).collect();
        let mut open: Vec<_> = graph.cycles(&all).into_iter().map(|each| (each, false)).collect();
        let mut loops = Vec::new();
        while let Some((vertices, feeds_itself)) = open.pop() {
            self.spend(vertices.len())?;
            if let Some(level) = self.without_steps(&graph, &vertices) {
                open.extend(graph.cycles(&level).into_iter().map(|each| (each, true)));
                continue;
            }
            let atoms: Vec<_> = vertices.iter().filter_map(|&vertex| graph.atom(vertex)).collect();
            let rules = atoms.chunk_by(|a, b| a.owner == b.owner).map(|own| {
                let mut slots: Vec<_> = own.iter().map(|atom| atom.slot).collect();
                slots.sort_unstable();
                (own[0].rule, slots)
            });
            loops.push(Loop { rules: rules.collect(), feeds_itself });
        }
        Ok(loops)
    }

    fn graph(&mut self, rules: Rules<'_, 'a>) -> Result<Graph<'a>> {
        let (mut heads, mut atoms) = (Vec::new(), Vec::new());
        for (&(rule, _), owner) in rules.iter().zip(0..) {
            occurrences(rule, owner, &mut heads, &mut atoms);
        }
        for list in [&mut heads, &mut atoms] {
            list.retain(|each| self.domain.tables[each.pattern.predicate as usize].recursive);
        }
        self.spend(heads.len() + atoms.len())?;
        // For each predicate, its heads and then its body atoms.
        let mut places: Vec<u32> = (0..(heads.len() + atoms.len()) as u32).collect();
        let at = |place: u32| {
            heads.get(place as usize).unwrap_or_else(|| &atoms[place as usize - heads.len()])
        };
        let vertex = |place: u32| place - heads.len() as u32 + rules.len() as u32;
        places.sort_by_key(|&place| at(place).pattern.predicate);
        let mut vertices = (rules.len() + atoms.len()) as u32;
        let mut edges: Vec<_> =
            atoms.iter().map(|atom| atom.owner).zip(rules.len() as u32..).collect();
        for group in places.chunk_by(|&a, &b| at(a).pattern.predicate == at(b).pattern.predicate) {
            let (givers, users) =
                group.split_at(group.partition_point(|&place| (place as usize) < heads.len()));
            if givers.len().saturating_mul(users.len()) > MOST_PAIRS {
                edges.extend(users.iter().map(|&user| (vertex(user), vertices)));
                edges.extend(givers.iter().map(|&giver| (vertices, at(giver).owner)));
                vertices += 1;
                continue;
            }
            let shapes: Vec<_> = givers.iter().map(|&giver| self.shape(at(giver))).collect();
            for &user in users {
                let own = self.shape(at(user));
                for (&giver, shape) in givers.iter().zip(&shapes) {
                    self.spend(1)?;
                    if own.meets(shape, &self.out.terms) {
                        edges.push((vertex(user), at(giver).owner));
                    }
                }
            }
        }
        let heads: Vec<_> = heads.iter().map(|&head| (head.owner, head)).collect();
        let (heads, edges) =
            (Lists::new(rules.len(), &heads), Lists::new(vertices as usize, &edges));
        Ok(Graph { heads, atoms, edges })
    }
}

/// Adds the rule's heads, and the atoms that they depend on positively.
fn occurrences<'a>(
    rule: &'a RuleSchema,
    owner: u32,
    heads: &mut Vec<Occurrence<'a>>,
    atoms: &mut Vec<Occurrence<'a>>,
) {
    let mut add = |scope: &'a Conjunction, condition| {
        for goal in &scope.goals {
            if let Subgoal::Atom { sign: Sign::Positive, pattern, slot, .. } = goal {
                atoms.push(Occurrence { rule, owner, pattern, slot: *slot, condition });
            }
        }
    };
    add(&rule.body, None);
    let nested = rule.body.goals.iter().flat_map(|goal| match goal {
        Subgoal::Compound(compound) if compound.sign == Sign::Positive => &compound.elements[..],
        _ => &[],
    });
    let head = |pattern, condition| Occurrence { rule, owner, pattern, slot: 0, condition };
    heads.extend(rule.head.atom().map(|pattern| head(pattern, None)));
    for element in nested.chain(rule.disjuncts()) {
        let condition = Some(&element.condition);
        add(&element.condition, condition);
        match &element.payload {
            Payload::Tuple(_) => {}
            Payload::Consequents(all) => all.iter().for_each(|each| add(each, condition)),
            Payload::Atoms(all) => heads.extend(all.iter().map(|each| head(&each.1, condition))),
        }
    }
}
