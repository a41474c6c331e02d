//! Adjacency lists in two flat arrays, and strongly connected components without recursion.

use std::ops::Index;

/// A list of values for each key from 0.
#[derive(Clone, Debug, Default)]
pub struct Lists<T = u32> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Groups `(key, value)` pairs by key, keeping their order.
    pub fn new(keys: usize, pairs: &[(u32, T)]) -> Self {
        let mut starts = vec![0u32; keys + 2];
        for &(key, _) in pairs {
            starts[key as usize + 2] += 1;
        }
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut values = pairs.first().map_or_else(Vec::new, |pair| vec![pair.1; pairs.len()]);
        for &(key, value) in pairs {
            let next = &mut starts[key as usize + 1];
            values[*next as usize] = value;
            *next += 1;
        }
        starts.pop();
        Self { starts, values }
    }

    /// All the lists, one after another.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn keys(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

/// The strongly connected components of a graph. An edge never leads to a higher number.
#[derive(Clone, Debug, Default)]
pub struct Components {
    /// The component of each vertex.
    pub of: Vec<u32>,
    /// Whether each component contains a cycle, which may be a loop on one vertex.
    pub cyclic: Vec<bool>,
}

impl Components {
    /// Tarjan's algorithm.
    pub fn new(edges: &Lists) -> Self {
        const NONE: u32 = u32::MAX;
        let count = edges.keys();
        let mut found = Self { of: vec![NONE; count], cyclic: Vec::new() };
        // The least place on `open` that each visited vertex reaches.
        let mut low = vec![NONE; count];
        let mut open: Vec<u32> = Vec::new();
        // A vertex, its place on `open`, and its next edge.
        let mut path: Vec<(usize, u32, usize)> = Vec::new();
        for root in 0..count {
            let mut enter = (low[root] == NONE).then_some(root);
            loop {
                if let Some(vertex) = enter.take() {
                    low[vertex] = open.len() as u32;
                    path.push((vertex, low[vertex], 0));
                    open.push(vertex as u32);
                }
                let Some(&mut (vertex, place, ref mut next)) = path.last_mut() else { break };
                while let Some(&target) = edges[vertex].get(*next) {
                    let target = target as usize;
                    if low[target] == NONE {
                        enter = Some(target);
                        break;
                    }
                    if found.of[target] == NONE {
                        low[vertex] = low[vertex].min(low[target]);
                    }
                    *next += 1;
                }
                if enter.is_none() {
                    path.pop();
                    if low[vertex] == place {
                        let several = open.len() > place as usize + 1;
                        for member in open.drain(place as usize..) {
                            found.of[member as usize] = found.cyclic.len() as u32;
                        }
                        found.cyclic.push(several || edges[vertex].contains(&(vertex as u32)));
                    }
                }
            }
        }
        found
    }

    /// The vertices of each component, in ascending order.
    pub fn members(&self) -> Lists {
        Lists::new(self.cyclic.len(), &self.of.iter().copied().zip(0..).collect::<Vec<_>>())
    }

    #[inline]
    pub fn on_cycle(&self, vertex: usize) -> bool {
        self.cyclic[self.of[vertex] as usize]
    }
}
