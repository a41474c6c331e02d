//! What the self-supporting atoms of a program have cost so far, and which rule is to blame.

use super::domain::Domain;
use crate::{Atom, Literal};

/// Instances that rest on self-support may be this many times the others, beyond the allowance.
pub const PROPORTION: usize = 4;

/// A rule that gave self-supporting atoms.
struct Origin {
    source: u32,
    /// How many instances rest on those atoms.
    instances: usize,
}

/// An atom's `origin` is a place among these, from 1. It is 0 if the atom rests on no such rule.
#[derive(Default)]
pub struct Origins {
    rules: Vec<Origin>,
    instances: usize,
    /// Some atom is in the domain only because it can support itself.
    pub has_seeded: bool,
    /// A loop of the present component was abandoned, so a fact need not have all its instances.
    pub is_thinning: bool,
}

impl Origins {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// The origin for the atoms of this statement, or 0 if there are too many to tell apart.
    pub fn add(&mut self, source: u32) -> u16 {
        let Ok(origin) = u16::try_from(self.rules.len() + 1) else { return 0 };
        self.rules.push(Origin { source, instances: 0 });
        origin
    }

    /// Counts an instance against the rule that its body rests on, before `head` is derived.
    /// Returns whether there is such a rule.
    #[inline(never)]
    pub fn charge(&mut self, domain: &mut Domain, head: Option<Atom>, body: &[Literal]) -> bool {
        let atoms = body.iter().filter_map(|literal| literal.positive_atom());
        let origin = atoms.map(|atom| domain.atoms[atom.index()].origin).max().unwrap_or(0);
        if let Some(head) = head
            && (origin == 0 || !domain.contains(head))
        {
            domain.atoms[head.index()].origin = origin;
        }

        let Some(at) = usize::from(origin).checked_sub(1) else { return false };
        self.rules[at].instances += 1;
        self.instances += 1;
        true
    }

    /// The statement to blame, if too many of all the `rules` so far rest on self-support.
    pub fn swollen(&self, rules: usize, allowance: usize) -> Option<u32> {
        if self.instances <= allowance + PROPORTION * rules.saturating_sub(self.instances) {
            return None;
        }
        self.rules.iter().max_by_key(|origin| origin.instances).map(|origin| origin.source)
    }
}
