//! Cliques among the terms of a sum, and the choice of some that share no term.

use crate::Lit;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Terms of a sum, by their places in it, of which at most one counts.
#[derive(Clone)]
pub struct Clique {
    pub members: Vec<u32>,
    /// The sum of which exactly one literal is true, if the members are among those.
    pub partition: Option<u32>,
}

/// Parts of cliques that share no term.
pub struct Packing {
    pub parts: Vec<Clique>,
    /// How far they lower the sum's greatest value: of each part, only the heaviest term is left.
    pub gain: i64,
}

/// What the members of a clique that are still free would bring to a packing. Greater is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    gain: i64,
    /// Of cliques that gain alike, the one whose members have fewest others to join comes first.
    memberships: Reverse<i64>,
}

impl Merit {
    fn of(clique: &Clique, terms: &[(Lit, i64)], counts: &[i64], is_taken: &[bool]) -> Self {
        let mut total = 0;
        let mut heaviest = 0;
        let mut memberships = 0;

        for &member in &clique.members {
            if !is_taken[member as usize] {
                let (_, weight) = terms[member as usize];
                total += weight;
                heaviest = weight.max(heaviest);
                memberships += counts[member as usize];
            }
        }

        Self { gain: total - heaviest, memberships: Reverse(memberships) }
    }
}

/// For each term, how many of the cliques it is in.
pub fn memberships(terms: usize, cliques: &[Clique]) -> Vec<i64> {
    let mut counts = vec![0; terms];
    for clique in cliques {
        for &member in &clique.members {
            counts[member as usize] += 1;
        }
    }
    counts
}

/// Takes the clique of most merit, again and again. The cliques used are emptied, so that a second
/// call chooses others.
pub fn pack(terms: &[(Lit, i64)], cliques: &mut [Clique]) -> Packing {
    let counts = memberships(terms.len(), cliques);
    let mut is_taken = vec![false; terms.len()];

    let mut queue = BinaryHeap::new();
    for (at, clique) in cliques.iter().enumerate() {
        queue.push((Merit::of(clique, terms, &counts, &is_taken), at));
    }

    let mut packing = Packing { parts: Vec::new(), gain: 0 };
    while let Some((queued, at)) = queue.pop()
        && queued.gain > 0
    {
        // Other parts may have taken some of its members since it was queued.
        let merit = Merit::of(&cliques[at], terms, &counts, &is_taken);
        if merit != queued {
            queue.push((merit, at));
            continue;
        }

        let mut members = Vec::new();
        for member in std::mem::take(&mut cliques[at].members) {
            if !is_taken[member as usize] {
                is_taken[member as usize] = true;
                members.push(member);
            }
        }
        packing.parts.push(Clique { members, partition: cliques[at].partition });
        packing.gain += merit.gain;
    }

    packing
}
