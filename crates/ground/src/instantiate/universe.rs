//! The terms over which a variable ranges when no join binds it.

use crate::{Term, Terms};
use rustc_hash::FxHashSet;

pub struct Universe {
    members: Vec<Term>,
    set: FxHashSet<Term>,
}

impl Universe {
    /// These terms and all their subterms, in clingo's order.
    pub fn new(terms: &Terms, roots: impl Iterator<Item = Term>) -> Self {
        let (mut members, mut set) = (Vec::new(), FxHashSet::default());
        members.extend(roots.filter(|&term| set.insert(term)));
        let mut next = 0;
        while let Some(&term) = members.get(next) {
            members.extend(terms.arguments(term).iter().filter(|&&part| set.insert(part)));
            next += 1;
        }
        terms.sort(&mut members);
        Self { members, set }
    }

    pub fn size(&self) -> usize {
        self.members.len()
    }

    pub(super) fn get(&self, at: usize) -> Option<Term> {
        self.members.get(at).copied()
    }

    pub(super) fn contains(&self, term: Term) -> bool {
        self.set.contains(&term)
    }
}
