//! Finds unfounded sets among the atoms on positive cycles, incrementally.
//!
//! Each such atom that is not false has a *source*: a support that is not false, whose atoms in
//! the same component got their sources earlier. When a source turns false, only the atoms that
//! rested on it look for new ones. Those that find none are unfounded.

use crate::Lit;
use fages_ground::Lists;

const NONE: u32 = u32::MAX;

pub trait Values {
    fn is_true(&self, lit: Lit) -> bool;
}

/// A way to derive an atom: a literal, and the atoms of the same component that it needs.
pub struct Support {
    pub head: u32,
    pub lit: Lit,
}

/// Its loop formula: if any of `atoms` is true, so is one of `external`. All of those are false now.
#[derive(Default)]
pub struct Unfounded {
    pub atoms: Vec<Lit>,
    pub external: Vec<Lit>,
}

#[derive(Default)]
pub struct Loops {
    atoms: Vec<Lit>,
    supports: Vec<Support>,
    of_atom: Lists,
    needs: Lists,
    needed_by: Lists,
    /// The supports that each literal makes false.
    watches: Lists,
    source: Vec<u32>,
    /// Where among its supports each atom last found a source.
    last_found: Vec<u32>,
    /// For each support, how many of the atoms that it needs have no source.
    lacking: Vec<u32>,
    /// Atoms that may have no source and not be false. `listed` marks these and the parked ones.
    pending: Vec<u32>,
    listed: Vec<bool>,
    /// False atoms without a source; backtracking makes them pending again.
    parked: Vec<u32>,
    stack: Vec<u32>,
    /// The number of the last set that each atom was put in.
    marks: Vec<u64>,
    sets: u64,
}

impl Loops {
    /// `needs` pairs a support with an atom.
    #[inline(never)]
    pub fn new(
        atoms: Vec<Lit>,
        supports: Vec<Support>,
        needs: &[(u32, u32)],
        variables: usize,
    ) -> Self {
        let numbered =
            |key: fn(&Support) -> u32| supports.iter().map(key).zip(0..).collect::<Vec<_>>();
        let reversed: Vec<_> = needs.iter().map(|&(support, atom)| (atom, support)).collect();
        let needs = Lists::new(supports.len(), needs);
        Self {
            of_atom: Lists::new(atoms.len(), &numbered(|support| support.head)),
            watches: Lists::new(
                if atoms.is_empty() { 0 } else { 2 * variables },
                &numbered(|support| (!support.lit).0),
            ),
            needed_by: Lists::new(atoms.len(), &reversed),
            lacking: (0..supports.len()).map(|support| needs[support].len() as u32).collect(),
            source: vec![NONE; atoms.len()],
            pending: (0..atoms.len() as u32).collect(),
            last_found: vec![0; atoms.len()],
            listed: vec![true; atoms.len()],
            marks: vec![0; atoms.len()],
            needs,
            atoms,
            supports,
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.atoms.is_empty()
    }

    /// How many times a support needs an atom.
    pub fn links(&self) -> usize {
        self.needs.values().len()
    }

    /// The literal of each support.
    pub fn bodies(&self) -> impl Iterator<Item = Lit> {
        self.supports.iter().map(|support| support.lit)
    }

    /// Takes note that `lit` has become true.
    #[inline]
    pub fn assigned(&mut self, lit: Lit) {
        if lit.index() < self.watches.keys() {
            for at in 0..self.watches[lit.index()].len() {
                let support = self.watches[lit.index()][at];
                let head = self.supports[support as usize].head;
                if self.source[head as usize] == support {
                    self.lose_source(head);
                }
            }
        }
    }

    /// Takes note of a whole new assignment.
    pub fn reassigned(&mut self, values: &impl Values) {
        self.backtrack(0);
        for atom in 0..self.atoms.len() {
            if self
                .supports
                .get(self.source[atom] as usize)
                .is_some_and(|support| values.is_true(!support.lit))
            {
                self.lose_source(atom as u32);
            }
        }
    }

    /// What to pass to `backtrack` to return to now.
    pub fn checkpoint(&self) -> usize {
        self.parked.len()
    }

    pub fn backtrack(&mut self, checkpoint: usize) {
        self.pending.extend(self.parked.drain(checkpoint..));
    }

    fn lose_source(&mut self, atom: u32) {
        self.source[atom as usize] = NONE;
        self.stack.push(atom);
        while let Some(atom) = self.stack.pop() {
            if !std::mem::replace(&mut self.listed[atom as usize], true) {
                self.pending.push(atom);
            }
            for &support in &self.needed_by[atom as usize] {
                self.lacking[support as usize] += 1;
                let head = self.supports[support as usize].head;
                if self.source[head as usize] == support {
                    self.source[head as usize] = NONE;
                    self.stack.push(head);
                }
            }
        }
    }

    fn gain_source(&mut self, support: u32, values: &impl Values) {
        let head = self.supports[support as usize].head;
        self.source[head as usize] = support;
        self.stack.push(head);
        // Breadth first keeps the chains of sources short, so that less is lost with each.
        let mut next = 0;
        while let Some(&atom) = self.stack.get(next) {
            next += 1;
            for &support in &self.needed_by[atom as usize] {
                self.lacking[support as usize] -= 1;
                let Support { head, lit } = self.supports[support as usize];
                if self.lacking[support as usize] == 0
                    && self.source[head as usize] == NONE
                    && !values.is_true(!lit)
                {
                    self.source[head as usize] = support;
                    self.stack.push(head);
                }
            }
        }
        self.stack.clear();
    }

    /// Small disjoint unfounded sets of atoms that are not false; at least one if there is any.
    pub fn unfounded(&mut self, values: &impl Values) -> Vec<Unfounded> {
        if self.pending.is_empty() {
            return Vec::new();
        }
        for at in 0..self.pending.len() {
            let atom = self.pending[at] as usize;
            if self.source[atom] == NONE && !values.is_true(!self.atoms[atom]) {
                let usable = |&&support: &&u32| {
                    self.lacking[support as usize] == 0
                        && !values.is_true(!self.supports[support as usize].lit)
                };
                // Going round from the last one found keeps an atom with many rules linear.
                let (before, after) = self.of_atom[atom].split_at(self.last_found[atom] as usize);
                if let Some(&support) = after.iter().chain(before).find(usable) {
                    self.last_found[atom] =
                        self.of_atom[atom].partition_point(|&other| other < support) as u32;
                    self.gain_source(support, values);
                }
            }
        }
        self.pending.retain(|&atom| {
            let sourced = self.source[atom as usize] != NONE;
            let idle = !sourced && values.is_true(!self.atoms[atom as usize]);
            self.listed[atom as usize] = !sourced;
            self.parked.extend(idle.then_some(atom));
            !sourced && !idle
        });
        let first = self.sets + 1;
        let mut found = Vec::new();
        for at in 0..self.pending.len() {
            let atom = self.pending[at];
            // The last atom taken in is nearest to the loop that the others only hang on.
            if self.marks[atom as usize] < first
                && let Some(wide) = self.grow(atom, first..=self.sets, values)
                && let Some(set) = self.grow(wide[wide.len() - 1], first..=self.sets - 1, values)
            {
                found.push(self.loop_formula(&set));
            }
        }
        found
    }

    /// An unfounded set around `start`, unless it meets one of the `taken` sets.
    fn grow(
        &mut self,
        start: u32,
        taken: std::ops::RangeInclusive<u64>,
        values: &impl Values,
    ) -> Option<Vec<u32>> {
        self.sets += 1;
        self.marks[start as usize] = self.sets;
        let (mut set, mut next) = (vec![start], 0);
        while let Some(&atom) = set.get(next) {
            next += 1;
            for &support in &self.of_atom[atom as usize] {
                if values.is_true(!self.supports[support as usize].lit) || self.is_internal(support)
                {
                    continue;
                }
                let &needed = self.needs[support as usize]
                    .iter()
                    .find(|&&each| self.source[each as usize] == NONE)?;
                if taken.contains(&std::mem::replace(&mut self.marks[needed as usize], self.sets)) {
                    return None;
                }
                set.push(needed);
            }
        }
        Some(set)
    }

    /// Whether the support needs an atom of the newest set.
    fn is_internal(&self, support: u32) -> bool {
        self.needs[support as usize].iter().any(|&atom| self.marks[atom as usize] == self.sets)
    }

    fn loop_formula(&self, set: &[u32]) -> Unfounded {
        let supports = set.iter().flat_map(|&atom| &self.of_atom[atom as usize]);
        let external = supports.filter(|&&support| !self.is_internal(support));
        let mut external: Vec<Lit> =
            external.map(|&support| self.supports[support as usize].lit).collect();
        external.sort_unstable();
        external.dedup();
        Unfounded { atoms: set.iter().map(|&atom| self.atoms[atom as usize]).collect(), external }
    }
}
