//! A list of clauses, stored end to end.

use crate::Lit;
use fages_ground::Lists;

#[derive(Clone, Default)]
pub struct Clauses {
    literals: Vec<Lit>,
    ends: Vec<u32>,
}

impl Clauses {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// How many literals they have together.
    pub fn literals(&self) -> usize {
        self.literals.len()
    }

    /// Most clauses are too short for a call of `memcpy` to pay.
    #[inline]
    pub fn push(&mut self, lits: &[Lit]) {
        self.literals.extend(lits.iter().copied());
        self.ends.push(self.literals.len() as u32);
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Lit]> {
        let start = |at: usize| at.checked_sub(1).map_or(0, |before| self.ends[before] as usize);
        self.ends.iter().enumerate().map(move |(at, &end)| &self.literals[start(at)..end as usize])
    }

    /// Drops repeated binary clauses. A symmetric rule, such as `:- p(X), p(Y), X != Y.`, makes each twice.
    #[inline(never)]
    pub fn drop_repeats(&mut self, variables: usize) {
        let binary = |(clause, at): (&[Lit], u32)| match *clause {
            [a, b] => Some((a.min(b).0, (a.max(b), at))),
            _ => None,
        };
        let partners =
            Lists::new(2 * variables, &self.iter().zip(0..).filter_map(binary).collect::<Vec<_>>());
        let mut last_seen_with = vec![u32::MAX; partners.keys()];
        let mut repeated = vec![false; self.ends.len()];
        for first in 0..partners.keys() {
            for &(second, at) in &partners[first] {
                repeated[at as usize] =
                    std::mem::replace(&mut last_seen_with[second.index()], first as u32)
                        == first as u32;
            }
        }
        let (mut start, mut kept, mut repeated) = (0, 0, repeated.into_iter());
        self.ends.retain_mut(|end| {
            let clause = std::mem::replace(&mut start, *end as usize)..*end as usize;
            let keep = repeated.next() == Some(false);
            for at in clause.filter(|_| keep) {
                self.literals[kept] = self.literals[at];
                kept += 1;
            }
            *end = kept as u32;
            keep
        });
        self.literals.truncate(kept);
        self.literals.shrink_to_fit();
        self.ends.shrink_to_fit();
    }
}
