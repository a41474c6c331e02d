//! The first models of an enumeration, kept so that a walk can do without their blocking clauses.
//!
//! Those clauses mention the very variables that a walk flips most, and would take half of its time.
//! Without them it meets each of these models once more, and passes it over.

use super::Assignment;
use crate::Lit;
use crate::loops::Values;
use rustc_hash::FxHashSet;

/// With more atoms, the models would take much memory, and the clauses are a small part of the work.
const MOST_ATOMS: usize = 10_000;

#[derive(Default)]
pub struct Listed {
    /// A bit for each atom.
    models: FxHashSet<Vec<u64>>,
    scratch: Vec<u64>,
}

impl Listed {
    /// Whether models of these atoms are kept at all.
    pub fn keeps(atoms: &[Lit]) -> bool {
        atoms.len() <= MOST_ATOMS
    }

    pub fn insert(&mut self, model: &Assignment, atoms: &[Lit]) {
        if Self::keeps(atoms) {
            self.pack(model, atoms);
            self.models.insert(self.scratch.clone());
        }
    }

    /// Returns whether the model was there.
    pub fn remove(&mut self, model: &Assignment, atoms: &[Lit]) -> bool {
        if self.models.is_empty() {
            return false;
        }
        self.pack(model, atoms);
        self.models.remove(&self.scratch)
    }

    fn pack(&mut self, model: &Assignment, atoms: &[Lit]) {
        self.scratch.clear();
        for chunk in atoms.chunks(64) {
            let bits = chunk.iter().fold(0, |bits, &lit| bits << 1 | u64::from(model.is_true(lit)));
            self.scratch.push(bits);
        }
    }
}
