//! A list of clauses, stored end to end.

use crate::Lit;
use std::mem::replace;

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

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Lit]> + DoubleEndedIterator {
        let start = |at: usize| at.checked_sub(1).map_or(0, |before| self.ends[before] as usize);
        self.ends.iter().enumerate().map(move |(at, &end)| &self.literals[start(at)..end as usize])
    }

    /// The clauses from the one with this number on.
    pub fn since(&self, first: usize) -> impl Iterator<Item = &[Lit]> {
        (first..self.len()).map(|at| {
            let start = if at == 0 { 0 } else { self.ends[at - 1] };
            &self.literals[start as usize..self.ends[at] as usize]
        })
    }

    pub fn append(&mut self, other: Self) {
        if self.ends.is_empty() {
            *self = other;
            return;
        }
        for clause in other.iter() {
            self.push(clause);
        }
    }

    /// Drops repeated binary clauses. A symmetric rule, such as `:- p(X), p(Y), X != Y.`, makes each twice.
    #[inline(never)]
    pub fn drop_repeats(&mut self, variables: usize) {
        let mut firsts = vec![END; 2 * variables];
        let mut links = vec![Link { next: END, partner: Lit::TRUE }; self.len()];
        self.chain(&mut firsts, &mut links);
        mark_repeats(&firsts, &mut links, &mut vec![END; 2 * variables]);
        let (clauses, literals) = self.close_gaps(&links);
        self.ends.truncate(clauses);
        self.literals.truncate(literals);
        self.ends.shrink_to_fit();
        self.literals.shrink_to_fit();
    }

    /// Chains together, in their order, the binary clauses with the same lesser literal.
    #[inline(never)]
    fn chain(&self, firsts: &mut [u32], links: &mut [Link]) {
        for ((at, clause), link) in self.iter().enumerate().zip(links).rev() {
            if let [a, b] = *clause {
                let next = replace(&mut firsts[a.min(b).index()], at as u32);
                *link = Link { next, partner: a.max(b) };
            }
        }
    }

    /// Moves the clauses that are no repeats to the front. Returns their number and their literals'.
    #[inline(never)]
    fn close_gaps(&mut self, links: &[Link]) -> (usize, usize) {
        let (ends, literals) = (&mut self.ends[..], &mut self.literals[..]);
        let (mut start, mut clauses, mut kept) = (0, 0, 0);
        for (at, link) in links.iter().enumerate() {
            let end = ends[at] as usize;
            if link.next != REPEAT {
                for from in start..end {
                    literals[kept] = literals[from];
                    kept += 1;
                }
                ends[clauses] = kept as u32;
                clauses += 1;
            }
            start = end;
        }
        (clauses, kept)
    }
}

const END: u32 = u32::MAX;
const REPEAT: u32 = END - 1;

/// A clause in a chain: the next one there, and its own greater literal.
#[derive(Clone, Copy)]
struct Link {
    next: u32,
    partner: Lit,
}

/// `met_in` has, for each literal, the last chain that had it as a partner.
#[inline(never)]
fn mark_repeats(firsts: &[u32], links: &mut [Link], met_in: &mut [u32]) {
    for (&first, chain) in firsts.iter().zip(0..) {
        let mut at = first;
        while let Some(link) = links.get_mut(at as usize) {
            at = link.next;
            if replace(&mut met_in[link.partner.index()], chain) == chain {
                link.next = REPEAT;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_of_equal_binary_clauses_stays() {
        let list = |clauses: &[&[u32]]| -> Vec<Vec<Lit>> {
            clauses.iter().map(|clause| clause.iter().copied().map(Lit).collect()).collect()
        };
        let given: [&[u32]; 10] = [
            &[4, 2],
            &[2, 5],
            &[2, 4],
            &[],
            &[3, 4],
            &[2, 4, 6],
            &[2, 4, 6],
            &[5, 2],
            &[4, 2],
            &[7],
        ];
        let mut clauses = Clauses::default();
        list(&given).iter().for_each(|clause| clauses.push(clause));
        clauses.drop_repeats(4);
        let kept = list(&[&[4, 2], &[2, 5], &[], &[3, 4], &[2, 4, 6], &[2, 4, 6], &[7]]);
        assert_eq!(clauses.iter().collect::<Vec<_>>(), kept);
        assert_eq!(clauses.literals(), 13);
    }
}
