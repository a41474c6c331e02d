//! Finds groups of literals of which at most one is true, among the terms of a sum.

use crate::clauses::Clauses;
use crate::pulse::beat_at;
use crate::sums::Side;
use crate::{Cnf, Lit};
use fages_ground::Lists;
use std::collections::BinaryHeap;

pub const NONE: u32 = u32::MAX;

/// Terms of a sum, by their places in it, of which at most one counts.
#[derive(Clone)]
pub struct Clique {
    pub members: Vec<u32>,
    /// The sum of which exactly one literal is true, if the members are among those.
    pub partition: Option<u32>,
}

/// What the clauses and bounds say, without condition, about literals that exclude each other.
pub struct Exclusions {
    /// For each literal, those that a binary clause rules out with it.
    rivals: Lists<Lit>,
    /// For each literal, the sides on which it counts and at most one literal does.
    groups: Lists,
    is_partition: Vec<bool>,
    /// Each literal's place in the sum at hand.
    places: Vec<u32>,
    /// The steps left. The search for cliques may cost a few passes over the clauses, and no more.
    work: i64,
}

impl Exclusions {
    /// Only the `wanted` variables are of interest.
    pub fn new(cnf: &Cnf, clauses: &Clauses, wanted: &[bool]) -> Self {
        let literals = 2 * cnf.variables();
        let mut rivals = Vec::new();
        for clause in clauses.iter() {
            if let [a, b] = *clause
                && (wanted[a.variable()] || wanted[b.variable()])
            {
                rivals.extend([((!a).0, !b), ((!b).0, !a)]);
            }
        }
        let mut groups = Vec::new();
        for &side in &cnf.exclusive {
            let terms = cnf.sums[side.sum()].terms.iter().filter(|term| wanted[term.0.variable()]);
            groups.extend(terms.map(|term| (side.counted(term.0).0, side.0)));
        }
        let mut is_partition = vec![false; 2 * cnf.sums.len()];
        cnf.partitions.iter().for_each(|&sum| is_partition[2 * sum as usize] = true);
        Self {
            work: 1_000_000 + 32 * cnf.size() as i64,
            rivals: Lists::new(literals, &rivals),
            groups: Lists::new(literals, &groups),
            is_partition,
            places: vec![NONE; literals],
        }
    }

    /// Cliques that between them hold each pair of terms known to exclude each other.
    pub fn cliques(&mut self, terms: &[(Lit, i64)]) -> Vec<Clique> {
        if self.work < 0 {
            return Vec::new();
        }
        let numbered = || terms.iter().map(|term| term.0.index()).zip(0u32..);
        numbered().for_each(|(lit, place)| self.places[lit] = place);
        let (mut stated, mut edges, mut met) = (Vec::new(), Vec::new(), vec![NONE; terms.len()]);
        // A literal that is in the sum twice takes part once.
        for (lit, place) in numbered().filter(|&(lit, place)| self.places[lit] == place) {
            stated.extend(self.groups[lit].iter().map(|&side| (side, place)));
            self.work -= self.groups[lit].len() as i64;
            // A queen attacks a square, and no queen stands on an attacked square: two steps.
            for &rival in &self.rivals[lit] {
                let is_term = self.places[rival.index()] != NONE;
                let rivals = if is_term { &[rival][..] } else { &self.rivals[(!rival).index()] };
                self.work -= rivals.len() as i64 + 1;
                if self.work < 0 {
                    break;
                }
                for other in rivals.iter().map(|rival| self.places[rival.index()]) {
                    if other != NONE
                        && other != place
                        && std::mem::replace(&mut met[other as usize], place) != place
                    {
                        edges.push((place, other));
                    }
                }
            }
        }
        numbered().for_each(|(lit, _)| self.places[lit] = NONE);
        stated.sort_by_key(|entry| entry.0);
        // A bound may be stated twice. No term excludes itself for that.
        stated.dedup();
        let clique = |group: &[(u32, u32)]| Clique {
            members: group.iter().map(|entry| entry.1).collect(),
            partition: self.is_partition[group[0].0 as usize]
                .then(|| Side(group[0].0).sum() as u32),
        };
        let groups = stated.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1);
        let mut cliques = groups.map(clique).collect();
        if !edges.is_empty() && self.work > 0 {
            let mut graph = Graph {
                edges: Lists::new(terms.len(), &edges),
                hits: vec![0; terms.len()],
                work: &mut self.work,
            };
            graph.cover_edges(&mut cliques);
        }
        cliques
    }
}

struct Graph<'a> {
    edges: Lists,
    /// All zero between uses.
    hits: Vec<u32>,
    work: &'a mut i64,
}

impl Graph<'_> {
    /// Adds a maximal clique around each edge that none of `cliques` holds.
    fn cover_edges(&mut self, cliques: &mut Vec<Clique>) {
        let vertices = self.edges.keys();
        let mut within = vec![Vec::new(); vertices];
        for (at, clique) in cliques.iter().enumerate() {
            clique.members.iter().for_each(|&member| within[member as usize].push(at));
        }
        let mut joined_to = vec![NONE; vertices];
        for vertex in 0..vertices {
            let mut read = 0;
            for at in 0..self.edges[vertex].len() {
                for &clique in &within[vertex][std::mem::replace(&mut read, within[vertex].len())..]
                {
                    let members = &cliques[clique].members;
                    members.iter().for_each(|&member| joined_to[member as usize] = vertex as u32);
                    *self.work -= members.len() as i64;
                }
                let rival = self.edges[vertex][at];
                if *self.work < 0 {
                    return;
                }
                if joined_to[rival as usize] != vertex as u32 {
                    beat_at(cliques.len());
                    let members = self.clique_around(vertex as u32, rival);
                    members.iter().for_each(|&each| within[each as usize].push(cliques.len()));
                    cliques.push(Clique { members, partition: None });
                }
            }
        }
    }

    /// Keeps those of `candidates` that are neighbours of `vertex`.
    fn keep_neighbours(&mut self, candidates: &mut Vec<u32>, vertex: u32) {
        let neighbours = &self.edges[vertex as usize];
        *self.work -= neighbours.len() as i64;
        neighbours.iter().for_each(|&each| self.hits[each as usize] = 1);
        candidates.retain(|&each| each != vertex && self.hits[each as usize] == 1);
        neighbours.iter().for_each(|&each| self.hits[each as usize] = 0);
    }

    /// Takes in first the candidates that go with most others.
    fn clique_around(&mut self, first: u32, second: u32) -> Vec<u32> {
        let mut candidates = self.edges[first as usize].to_vec();
        self.keep_neighbours(&mut candidates, second);
        candidates.iter().for_each(|&each| self.hits[each as usize] = 1);
        let mut ranked = Vec::new();
        for &each in &candidates {
            let neighbours = &self.edges[each as usize];
            *self.work -= neighbours.len() as i64;
            let degree: u32 = neighbours.iter().map(|&other| self.hits[other as usize]).sum();
            ranked.push((each, i64::from(degree)));
        }
        candidates.iter().for_each(|&each| self.hits[each as usize] = 0);
        ranked.sort_by_key(|entry| entry.1);
        candidates = ranked.iter().map(|entry| entry.0).collect();
        let mut members = vec![first, second];
        while let Some(next) = candidates.pop() {
            members.push(next);
            self.keep_neighbours(&mut candidates, next);
        }
        members
    }
}

/// For each term, how many of the cliques it is in.
pub fn memberships(terms: usize, cliques: &[Clique]) -> Vec<i64> {
    let mut counts = vec![0; terms];
    cliques.iter().flat_map(|clique| &clique.members).for_each(|&at| counts[at as usize] += 1);
    counts
}

/// Disjoint parts of cliques, and how far they lower the sum's greatest value. The cliques used are
/// emptied, so that a second call chooses others.
pub fn disjoint(terms: &[(Lit, i64)], cliques: &mut [Clique]) -> (Vec<Clique>, i64) {
    let counts = memberships(terms.len(), cliques);
    let mut taken = vec![false; terms.len()];
    // Of cliques that gain alike, the one whose members have fewest others to join comes first.
    let merit = |clique: &Clique, taken: &[bool]| {
        let (mut all, mut heaviest, mut others) = (0, 0, 0);
        for &member in clique.members.iter().filter(|&&member| !taken[member as usize]) {
            let weight = terms[member as usize].1;
            (all, heaviest) = (all + weight, weight.max(heaviest));
            others += counts[member as usize];
        }
        (all - heaviest, -others)
    };
    let mut queue = BinaryHeap::new();
    cliques.iter().enumerate().for_each(|(at, clique)| queue.push((merit(clique, &taken), at)));
    let (mut parts, mut gained) = (Vec::new(), 0);
    while let Some((hoped, at)) = queue.pop().filter(|entry| entry.0.0 > 0) {
        let now = merit(&cliques[at], &taken);
        if now != hoped {
            queue.push((now, at));
            continue;
        }
        let mut members = std::mem::take(&mut cliques[at].members);
        members.retain(|&member| !std::mem::replace(&mut taken[member as usize], true));
        parts.push(Clique { members, partition: cliques[at].partition });
        gained += now.0;
    }
    (parts, gained)
}
