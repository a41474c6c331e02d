//! Replaces the members of a clique by a ladder, which has the same value.
//!
//! If at most one of `a`, `b` and `c` is true, 5a + 5b + 2c is 3(a ∨ b) + 2(a ∨ b ∨ c). Each
//! disjunction is a rung. The ladder's greatest value is 5, where the terms' was 12.

use super::Terms;
use super::cliques::Clique;
use crate::{Cnf, Lit};

impl Cnf {
    /// The terms, with each part's members replaced by a rung for each of their weights.
    pub(super) fn ladders(&mut self, terms: &[(Lit, i64)], parts: &[Clique]) -> Terms {
        let mut restated = terms.to_vec();

        for part in parts {
            let mut members = Terms::new();
            for &at in &part.members {
                members.push(terms[at as usize]);
                restated[at as usize].1 = 0;
            }
            members.sort_by_key(|&(_, weight)| -weight);

            let some_member = self.add_rungs(&members, &mut restated);
            if let Some(partition) = part.partition {
                self.unless_another(some_member, &members, partition);
            }
        }

        restated
    }

    /// Adds the ladder for `members`, which come heaviest first. Returns its lowest rung.
    fn add_rungs(&mut self, members: &[(Lit, i64)], restated: &mut Terms) -> Lit {
        let mut rung = Lit::FALSE;
        let mut passed = 0;

        for level in members.chunk_by(|a, b| a.1 == b.1) {
            let mut disjuncts = Vec::new();
            for &(lit, _) in level {
                self.implies(lit, !rung);
                disjuncts.push(lit);
            }
            disjuncts.push(rung);
            rung = self.or(&disjuncts);

            passed += level.len();
            let (_, weight) = level[0];
            let next_weight = members.get(passed).map_or(0, |&(_, weight)| weight);
            restated.push((rung, weight - next_weight));
        }

        rung
    }

    /// One literal of the partition is true, so one of its `members` is unless another is.
    fn unless_another(&mut self, some_member: Lit, members: &[(Lit, i64)], partition: u32) {
        let all = &self.sums[partition as usize].terms;

        // With few of its literals in the sum, the clause would be long and seldom of use.
        if all.len() > 4 * members.len() {
            return;
        }

        let mut own: Vec<Lit> = members.iter().map(|&(lit, _)| lit).collect();
        own.sort_unstable();

        let mut clause = vec![];
        for (lit, _) in all {
            if own.binary_search(lit).is_err() {
                clause.push(*lit);
            }
        }
        clause.push(some_member);
        self.long_clause(&clause);
    }
}
