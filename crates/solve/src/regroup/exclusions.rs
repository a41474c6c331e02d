//! Finds the terms of a sum that exclude each other.
//!
//! An at-most-one constraint states a clique outright. Binary clauses give the edges of a
//! [`Graph`], in which further cliques are looked for.

use super::NONE;
use super::cliques::Clique;
use super::graph::Graph;
use crate::clauses::Clauses;
use crate::sums::Side;
use crate::{Cnf, Lit};
use fages_ground::Lists;

/// What the clauses and bounds say, without condition, about literals that exclude each other.
pub struct Exclusions {
    /// For each literal, those that a binary clause rules out with it.
    rivals: Lists<Lit>,
    /// For each literal, the sides on which it counts and at most one literal does.
    groups: Lists,
    /// For each side, whether exactly one literal counts on it.
    is_partition: Vec<bool>,
    /// Each literal's place in the sum at hand.
    places: Vec<u32>,
    /// The steps left. The search for cliques may cost a few passes over the clauses, and no more.
    work: i64,
}

/// The term at `place` is under the at-most-one constraint on `side`.
#[derive(PartialEq)]
struct Membership {
    side: Side,
    place: u32,
}

impl Exclusions {
    /// Only the variables that are wanted are of interest.
    pub fn new(cnf: &Cnf, clauses: &Clauses, is_wanted: &[bool]) -> Self {
        let mut rivals = Vec::new();
        for clause in clauses.iter() {
            if let [a, b] = *clause
                && (is_wanted[a.variable()] || is_wanted[b.variable()])
            {
                rivals.push(((!a).0, !b));
                rivals.push(((!b).0, !a));
            }
        }

        let mut groups = Vec::new();
        for &side in &cnf.exclusive {
            for (lit, _) in cnf.sums[side.sum()].terms_on(side) {
                if is_wanted[lit.variable()] {
                    groups.push((lit.0, side.0));
                }
            }
        }

        let mut is_partition = vec![false; 2 * cnf.sums.len()];
        for &sum in &cnf.partitions {
            is_partition[Side::of(sum as usize).0 as usize] = true;
        }

        let literals = 2 * cnf.variables();
        Self {
            rivals: Lists::new(literals, &rivals),
            groups: Lists::new(literals, &groups),
            is_partition,
            places: vec![NONE; literals],
            work: 1_000_000 + 32 * cnf.size() as i64,
        }
    }

    /// Cliques that between them hold each pair of terms known to exclude each other.
    pub fn cliques(&mut self, terms: &[(Lit, i64)]) -> Vec<Clique> {
        if self.work < 0 {
            return Vec::new();
        }

        for (&(lit, _), place) in terms.iter().zip(0..) {
            self.places[lit.index()] = place;
        }

        let mut memberships = Vec::new();
        let mut edges = Vec::new();
        let mut last_joined_to = vec![NONE; terms.len()];
        for (&(lit, _), place) in terms.iter().zip(0..) {
            // A literal that is in the sum twice takes part once.
            if self.places[lit.index()] != place {
                continue;
            }
            for &side in &self.groups[lit.index()] {
                memberships.push(Membership { side: Side(side), place });
                self.work -= 1;
            }
            self.add_edges(lit, &mut last_joined_to, &mut edges);
        }

        for (lit, _) in terms {
            self.places[lit.index()] = NONE;
        }

        let mut cliques = self.stated_cliques(memberships);
        if !edges.is_empty() && self.work > 0 {
            Graph::new(terms.len(), &edges, &mut self.work).cover_edges(&mut cliques);
        }
        cliques
    }

    /// Adds one edge from the term `lit` to each term that it excludes.
    fn add_edges(&mut self, lit: Lit, last_joined_to: &mut [u32], edges: &mut Vec<(u32, u32)>) {
        let place = self.places[lit.index()];

        for rival in &self.rivals[lit.index()] {
            // A queen attacks a square, and no queen stands on an attacked square: two steps.
            let is_term = self.places[rival.index()] != NONE;
            let excluded =
                if is_term { std::slice::from_ref(rival) } else { &self.rivals[(!*rival).index()] };

            self.work -= excluded.len() as i64 + 1;
            if self.work < 0 {
                return;
            }

            for other in excluded {
                let other = self.places[other.index()];
                if other != NONE && other != place && last_joined_to[other as usize] != place {
                    last_joined_to[other as usize] = place;
                    edges.push((place, other));
                }
            }
        }
    }

    /// A clique for each at-most-one constraint that has two or more of the terms.
    fn stated_cliques(&self, mut memberships: Vec<Membership>) -> Vec<Clique> {
        memberships.sort_by_key(|membership| membership.side.0);
        // A bound may be stated twice. No term excludes itself for that.
        memberships.dedup();

        let mut cliques = Vec::new();
        for group in memberships.chunk_by(|a, b| a.side == b.side) {
            if group.len() > 1 {
                let side = group[0].side;
                cliques.push(Clique {
                    members: group.iter().map(|membership| membership.place).collect(),
                    partition: self.is_partition[side.0 as usize].then_some(side.sum() as u32),
                });
            }
        }
        cliques
    }
}
