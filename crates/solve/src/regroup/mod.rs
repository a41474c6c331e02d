//! Restates sums whose terms exclude each other, or compete for a budget.
//!
//! Counting literal by literal, 13 queens seem to fit while any 13 of 169 squares are left. Counting
//! the rows that hold a queen, each row needs one at once. Clause learning cannot make that step.
//!
//! | Restatement | Terms | Holds |
//! | --- | --- | --- |
//! | [`ladders`] | For disjoint cliques: "one of at least this weight is true" | The same value |
//! | [`cover`] | For overlapping cliques, such as the cells under tiles: "one is true" | At least a multiple of the value |
//! | [`prices`] | For an objective under budgets: each gain, less the price of what it uses | At least a multiple of the value |
//!
//! Before that, [`unions`] takes some terms apart.
//!
//! The new literals are gates, and the cliques rest only on clauses and on bounds of one, which are
//! never restated. Prices rest on bounds of other sums. So the models stay the same.

mod cliques;
mod cover;
mod crowding;
mod exclusions;
mod graph;
mod ladders;
mod matching;
mod prices;
mod unions;

pub use crowding::is_crowded;

use crate::pulse::beat_at;
use crate::sums::{Restatement, Side};
use crate::{Cnf, Lit};
use cliques::{Clique, Packing, pack};
use exclusions::Exclusions;
use unions::Unions;

/// About the most that restating adds.
const CLAUSES_A_TERM: u64 = 16;

/// In place of a number, where there is none.
const NONE: u32 = u32::MAX;

/// Literals with their weights.
type Terms = Vec<(Lit, i64)>;

/// One side of a sum, and what its cliques say about it.
struct Grouping {
    side: Side,
    /// With the unions taken apart.
    terms: Terms,
    /// How much more those weigh together than the sum's own terms.
    surplus: i64,
    cliques: Vec<Clique>,
    /// The best disjoint cliques.
    packing: Packing,
    /// The cliques that `packing` did not use.
    unused: Vec<Clique>,
}

impl Grouping {
    fn new(cnf: &Cnf, side: Side, unions: &Unions, exclusions: &mut Exclusions) -> Self {
        let sum = &cnf.sums[side.sum()];
        let terms = unions.opened(sum.terms_on(side));
        let surplus = terms.iter().map(|&(_, weight)| weight).sum::<i64>() - sum.total;

        let cliques = exclusions.cliques(&terms);
        let mut unused = cliques.clone();
        let packing = pack(&terms, &mut unused);

        Self { side, terms, surplus, cliques, packing, unused }
    }

    /// How far the packing lowers the greatest value of the side.
    fn gain(&self) -> i64 {
        self.packing.gain - self.surplus
    }
}

impl Cnf {
    /// Restates the objective and each sum with a waiting bound. Later bounds benefit too.
    /// It stops far enough below the `limit` on clauses to leave the search its room.
    pub(crate) fn regroup(&mut self, limit: u64) {
        let mut is_wanted: Vec<bool> = self.sums.iter().map(|sum| sum.is_objective).collect();
        for bound in &self.bounds {
            if !self.is_at_most_one(bound) {
                is_wanted[bound.side.sum()] = true;
            }
        }

        let sums: Vec<usize> = (0..is_wanted.len()).filter(|&sum| is_wanted[sum]).collect();
        if !sums.is_empty() {
            self.restate_all(&sums, limit);
        }
    }

    #[inline(never)]
    fn restate_all(&mut self, sums: &[usize], limit: u64) {
        let mut is_wanted = vec![false; self.variables()];
        for &sum in sums {
            for (lit, _) in &self.sums[sum].terms {
                is_wanted[lit.variable()] = true;
            }
        }

        let candidates = unions::candidates(self, sums, &mut is_wanted);
        let mut exclusions = Exclusions::new(self, &self.clauses, &is_wanted);
        let unions = Unions::new(candidates, is_wanted.len(), &mut exclusions);

        for (at, &sum) in sums.iter().enumerate() {
            beat_at(at);
            let added = CLAUSES_A_TERM * self.sums[sum].terms.len() as u64;
            if self.size() + added <= limit / 2 {
                self.restate_over_cliques(sum, &unions, &mut exclusions);
                self.restate_with_prices(sum);
            }
        }

        // Required anew, a bound passes to the restatements of its sum.
        for bound in std::mem::take(&mut self.bounds) {
            if self.is_at_most_one(&bound) {
                self.bounds.push(bound);
            } else {
                self.require(bound);
            }
        }
    }

    /// Restates the side of `sum` whose cliques say more, if they rule out over an eighth of it.
    #[inline(never)]
    fn restate_over_cliques(&mut self, sum: usize, unions: &Unions, exclusions: &mut Exclusions) {
        let plain = Grouping::new(self, Side::of(sum), unions, exclusions);
        let opposite = Grouping::new(self, Side::of(sum).other(), unions, exclusions);
        let mut best = if plain.gain() >= opposite.gain() { plain } else { opposite };

        let total = self.sums[sum].total;
        if best.gain() <= total / 8 {
            return;
        }
        let greatest = total - best.gain();

        let ladders = self.ladders(&best.terms, &best.packing.parts);
        self.add_restatement(best.side, ladders, None);

        // Rows are as good as columns, and each sees conflicts that the other misses.
        let second = pack(&best.terms, &mut best.unused);
        if second.gain >= best.packing.gain - greatest / 8 {
            let ladders = self.ladders(&best.terms, &second.parts);
            self.add_restatement(best.side, ladders, None);
        }

        if let Some(cover) = self.cover(&best.terms, &best.cliques, greatest) {
            self.add_restatement(best.side, cover.terms, Some(cover.scale));
        }
    }

    #[inline(never)]
    fn restate_with_prices(&mut self, number: usize) {
        let sum = &self.sums[number];
        if !sum.is_objective {
            return;
        }

        // What is not paid of a cost is a gain.
        let gain = Side::of(number).other();
        let greatest = match sum.restatements.first() {
            Some(ladders) if ladders.side == gain => self.greatest(ladders.total),
            _ => sum.total,
        };

        if let Some(terms) = self.priced(gain, greatest) {
            self.add_restatement(gain, terms, Some(prices::SCALE));
        }
    }

    fn add_restatement(&mut self, side: Side, terms: Terms, scale: Option<i64>) {
        let total = self.sum(terms);
        let is_objective = self.sums[side.sum()].is_objective;
        if let Some(added) = self.sums.last_mut() {
            added.is_objective = is_objective;
            added.restates = true;
        }

        self.sums[side.sum()].restatements.push(Restatement { side, total, scale });
    }
}
