//! Restates sums whose terms exclude each other, or compete for a budget.
//!
//! Counting literal by literal, 13 queens seem to fit while any 13 of 169 squares are left. Counting
//! the rows that hold a queen, each row needs one at once. Clause learning cannot make that step.
//!
//! | Restatement | Terms | Holds |
//! | --- | --- | --- |
//! | Ladders | For disjoint cliques: "one of at least this weight is true" | The same value |
//! | Cover | For overlapping cliques, such as the cells under tiles: "one is true" | At least a multiple of the value |
//! | Prices | For an objective under budgets: each gain, less the price of what it uses | At least a multiple of the value |
//!
//! Before that, [`unions`] takes some terms apart.
//!
//! The new literals are gates, and the cliques rest only on clauses and on bounds of one, which are
//! never restated. Prices rest on bounds of other sums. So the models stay the same.

mod cliques;
mod crowding;
mod prices;
mod unions;

pub use crowding::is_crowded;

use crate::sums::{Restatement, Side};
use crate::{Cnf, Lit};
use cliques::{Clique, Exclusions, disjoint, memberships};
use unions::Unions;

/// About the most that restating adds.
const CLAUSES_A_TERM: u64 = 16;

type Terms = Vec<(Lit, i64)>;

impl Cnf {
    /// Restates the objective and each sum with a waiting bound. Later bounds benefit too.
    /// It stops far enough below the `limit` on clauses to leave the search its room.
    pub(crate) fn regroup(&mut self, limit: u64) {
        let mut wanted: Vec<bool> = self.sums.iter().map(|sum| sum.is_objective).collect();
        for bound in self.bounds.iter().filter(|bound| !self.is_at_most_one(bound)) {
            wanted[bound.side.sum()] = true;
        }
        let sums: Vec<usize> = (0..wanted.len()).filter(|&sum| wanted[sum]).collect();
        if !sums.is_empty() {
            self.restate_all(&sums, limit);
        }
    }

    #[inline(never)]
    fn restate_all(&mut self, sums: &[usize], limit: u64) {
        let mut variables = vec![false; self.variables()];
        for &sum in sums {
            self.sums[sum].terms.iter().for_each(|term| variables[term.0.variable()] = true);
        }
        let candidates = unions::candidates(self, sums, &mut variables);
        let mut exclusions = Exclusions::new(self, &self.clauses, &variables);
        let unions = Unions::new(candidates, variables.len(), &mut exclusions);
        for (at, &sum) in sums.iter().enumerate() {
            crate::pulse::beat_at(at);
            if self.size() + CLAUSES_A_TERM * self.sums[sum].terms.len() as u64 <= limit / 2 {
                self.restate(sum, &unions, &mut exclusions);
                self.price(sum);
            }
        }
        for bound in std::mem::take(&mut self.bounds) {
            if self.is_at_most_one(&bound) { self.bounds.push(bound) } else { self.require(bound) }
        }
    }

    #[inline(never)]
    fn restate(&mut self, sum: usize, unions: &Unions, exclusions: &mut Exclusions) {
        let total = self.sums[sum].total;
        let [plain, opposite] = [0, 1].map(|negated| {
            let side = Side(2 * sum as u32 + negated);
            let counted = |&(lit, weight): &(Lit, i64)| (side.counted(lit), weight);
            let terms = unions.opened(self.sums[sum].terms.iter().map(counted));
            let surplus = terms.iter().map(|term| term.1).sum::<i64>() - total;
            let cliques = exclusions.cliques(&terms);
            let mut others = cliques.clone();
            let (parts, gain) = disjoint(&terms, &mut others);
            (gain - surplus, surplus, side, terms, cliques, parts, others)
        });
        let (gain, surplus, side, terms, cliques, parts, mut others) =
            if plain.0 >= opposite.0 { plain } else { opposite };
        if gain <= total / 8 {
            return;
        }
        let ladders = self.ladders(&terms, &parts);
        self.add_restatement(side, ladders, None);
        // Rows are as good as columns, and each sees conflicts that the other misses.
        let (parts, second_gain) = disjoint(&terms, &mut others);
        if second_gain - surplus >= gain - (total - gain) / 8 {
            let ladders = self.ladders(&terms, &parts);
            self.add_restatement(side, ladders, None);
        }
        if let Some((cover, scale)) = self.cover(&terms, &cliques, total - gain) {
            self.add_restatement(side, cover, Some(scale));
        }
    }

    #[inline(never)]
    fn price(&mut self, sum: usize) {
        // What is not paid of a cost is a gain.
        let (gain, sum) = (Side(2 * sum as u32 + 1), &self.sums[sum]);
        let exact = sum.restatements.first().filter(|exact| exact.side == gain);
        let greatest = exact.map_or(sum.total, |exact| self.greatest(exact.total));
        if sum.is_objective
            && let Some(terms) = self.priced(gain, greatest)
        {
            self.add_restatement(gain, terms, Some(prices::SCALE));
        }
    }

    fn add_restatement(&mut self, side: Side, terms: Terms, scale: Option<i64>) {
        let total = self.sum(terms);
        let is_objective = self.sums[side.sum()].is_objective;
        self.sums
            .last_mut()
            .into_iter()
            .for_each(|sum| (sum.is_objective, sum.restates) = (is_objective, true));
        self.sums[side.sum()].restatements.push(Restatement { side, total, scale });
    }

    /// The terms, with each part's members replaced by a rung for each of their weights.
    fn ladders(&mut self, terms: &[(Lit, i64)], parts: &[Clique]) -> Terms {
        let mut restated = terms.to_vec();
        for part in parts {
            let mut members: Terms = part.members.iter().map(|&at| terms[at as usize]).collect();
            part.members.iter().for_each(|&at| restated[at as usize].1 = 0);
            members.sort_by_key(|member| -member.1);
            let (mut above, mut rest) = (Lit::FALSE, &members[..]);
            for level in members.chunk_by(|a, b| a.1 == b.1) {
                rest = &rest[level.len()..];
                let mut lits: Vec<Lit> = level.iter().map(|member| member.0).collect();
                lits.iter().for_each(|&lit| self.implies(lit, !above));
                lits.push(above);
                above = self.or(&lits);
                restated.push((above, level[0].1 - rest.first().map_or(0, |next| next.1)));
            }
            if let Some(partition) = part.partition {
                self.unless_another(above, &members, partition);
            }
        }
        restated
    }

    /// One of the partition is true, so `some` of its `members` is unless another of it is.
    fn unless_another(&mut self, some: Lit, members: &[(Lit, i64)], partition: u32) {
        let all = &self.sums[partition as usize].terms;
        // With few of its literals in the sum, the clause would be long and seldom of use.
        if all.len() <= 4 * members.len() {
            let mut own: Vec<Lit> = members.iter().map(|member| member.0).collect();
            own.sort_unstable();
            let others =
                all.iter().map(|term| term.0).filter(|lit| own.binary_search(lit).is_err());
            self.long_clause(&others.chain([some]).collect::<Vec<_>>());
        }
    }

    /// Terms that weigh at least `scale` times the given ones, if they allow about as little as the
    /// ladders' `greatest` value. A true term makes each of its cliques count.
    fn cover(
        &mut self,
        terms: &[(Lit, i64)],
        cliques: &[Clique],
        greatest: i64,
    ) -> Option<(Terms, i64)> {
        const HEAVY: i64 = 1 << 16;
        let counts = memberships(terms.len(), cliques);
        if terms[0].1 > HEAVY || counts.iter().all(|&count| count < 2) {
            return None;
        }
        // The median term is paid for exactly by its cliques. Those that fall short add the rest.
        let mut ratios: Vec<(i64, i64)> =
            counts.iter().zip(terms).map(|(&count, term)| (count, term.1)).collect();
        ratios.sort_by_key(|ratio| ratio.0 * HEAVY / ratio.1);
        let (scale, each) = ratios[ratios.len() / 2];
        let short =
            |(term, count): (&(Lit, i64), &i64)| (term.0, (scale * term.1 - each * count).max(0));
        let mut cover: Terms = terms.iter().zip(&counts).map(short).collect();
        let most = cover.iter().map(|term| term.1).sum::<i64>() + each * cliques.len() as i64;
        if scale == 0 || most / scale > greatest + greatest / 8 {
            return None;
        }
        for clique in cliques {
            let lits: Vec<Lit> = clique.members.iter().map(|&at| terms[at as usize].0).collect();
            cover.push((self.or(&lits), each));
        }
        Some((cover, scale))
    }
}
