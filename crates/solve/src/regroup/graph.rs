//! Covers the edges of a graph with cliques, greedily.

use super::NONE;
use super::cliques::Clique;
use crate::pulse::beat_at;
use fages_ground::Lists;

/// The vertices are the places of a sum's terms. An edge joins two that exclude each other.
pub struct Graph<'a> {
    neighbours: Lists,
    /// All false between uses.
    is_marked: Vec<bool>,
    /// The steps left.
    work: &'a mut i64,
}

impl<'a> Graph<'a> {
    /// `edges` has each edge in both directions.
    pub fn new(vertices: usize, edges: &[(u32, u32)], work: &'a mut i64) -> Self {
        Self { neighbours: Lists::new(vertices, edges), is_marked: vec![false; vertices], work }
    }

    /// Adds a maximal clique around each edge that none of `cliques` holds, while steps are left.
    pub fn cover_edges(&mut self, cliques: &mut Vec<Clique>) {
        let vertices = self.neighbours.keys();
        let mut cliques_of = vec![Vec::new(); vertices];
        for (number, clique) in cliques.iter().enumerate() {
            for &member in &clique.members {
                cliques_of[member as usize].push(number);
            }
        }

        // For each vertex, the last one that it was seen to share a clique with.
        let mut joined_to = vec![NONE; vertices];
        for vertex in 0..vertices {
            let mut cliques_read = 0;

            for at in 0..self.neighbours[vertex].len() {
                for &number in &cliques_of[vertex][cliques_read..] {
                    for &member in &cliques[number].members {
                        joined_to[member as usize] = vertex as u32;
                    }
                    *self.work -= cliques[number].members.len() as i64;
                }
                cliques_read = cliques_of[vertex].len();
                if *self.work < 0 {
                    return;
                }

                let neighbour = self.neighbours[vertex][at];
                if joined_to[neighbour as usize] == vertex as u32 {
                    continue;
                }

                beat_at(cliques.len());
                let members = self.clique_around(vertex as u32, neighbour);
                for &member in &members {
                    cliques_of[member as usize].push(cliques.len());
                }
                cliques.push(Clique { members, partition: None });
            }
        }
    }

    /// A maximal clique with this edge. It takes in first the candidates that go with most others.
    fn clique_around(&mut self, first: u32, second: u32) -> Vec<u32> {
        let mut candidates = self.neighbours[first as usize].to_vec();
        self.keep_neighbours(&mut candidates, second);
        self.sort_by_degree(&mut candidates);

        let mut members = vec![first, second];
        while let Some(next) = candidates.pop() {
            members.push(next);
            self.keep_neighbours(&mut candidates, next);
        }
        members
    }

    /// Keeps those of `candidates` that are neighbours of `vertex`.
    fn keep_neighbours(&mut self, candidates: &mut Vec<u32>, vertex: u32) {
        let neighbours = &self.neighbours[vertex as usize];
        *self.work -= neighbours.len() as i64;

        set_marks(&mut self.is_marked, neighbours, true);
        candidates.retain(|&each| each != vertex && self.is_marked[each as usize]);
        set_marks(&mut self.is_marked, neighbours, false);
    }

    /// Sorts vertices by how many neighbours they have among themselves, fewest first.
    fn sort_by_degree(&mut self, vertices: &mut Vec<u32>) {
        let mut ranked = Vec::new();

        set_marks(&mut self.is_marked, vertices, true);
        for &vertex in vertices.iter() {
            let neighbours = &self.neighbours[vertex as usize];
            *self.work -= neighbours.len() as i64;
            let degree = neighbours.iter().filter(|&&other| self.is_marked[other as usize]).count();
            ranked.push((vertex, degree));
        }
        set_marks(&mut self.is_marked, vertices, false);

        ranked.sort_by_key(|&(_, degree)| degree);
        *vertices = ranked.into_iter().map(|(vertex, _)| vertex).collect();
    }
}

fn set_marks(is_marked: &mut [bool], vertices: &[u32], value: bool) {
    for &vertex in vertices {
        is_marked[vertex as usize] = value;
    }
}
