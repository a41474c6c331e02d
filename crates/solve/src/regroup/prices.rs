//! Charges a gain for what it uses of a budget, as in a knapsack.
//!
//! A model keeps within the budget, so adding a price for each unused unit never lowers its gain. At
//! the price where the best bargains just fill the budget, that sum allows little more than the
//! optimum, and tells which items no better model can take or leave (a Lagrangian relaxation).

use super::Terms;
use crate::sums::Side;
use crate::{Cnf, Lit};

/// Prices are whole numbers, so gains are first multiplied by this.
pub const SCALE: i64 = 1 << 10;
/// Larger sums could overflow.
const LARGEST: i64 = 1 << 40;

impl Cnf {
    /// Terms that weigh at least [`SCALE`] times `gain`, if they allow far less than `greatest`.
    pub(super) fn priced(&self, gain: Side, greatest: i64) -> Option<Terms> {
        let sum = &self.sums[gain.sum()];
        if sum.total > LARGEST / SCALE {
            return None;
        }
        // What each literal brings more than its opposite, which holds the same with the other sign.
        let (mut worth, mut constant) = (vec![0; 2 * self.variables()], 0);
        let mut add = |worth: &mut [i64], lit: Lit, weight: i64| {
            worth[lit.index()] += weight;
            worth[(!lit).index()] -= weight;
            constant += if lit.is_negated() { weight } else { 0 };
        };
        sum.terms.iter().for_each(|term| add(&mut worth, gain.counted(term.0), SCALE * term.1));
        let budgets = self.bounds.iter().filter(|it| it.guard == Lit::TRUE);
        for budget in budgets.filter(|bound| !self.is_at_most_one(bound)) {
            let costs = &self.sums[budget.side.sum()];
            let bargain = |&(lit, weight): &(Lit, i64)| {
                (worth[budget.side.counted(lit).index()] / weight, weight)
            };
            let mut bargains: Vec<_> = costs.terms.iter().map(bargain).collect();
            bargains.sort_by_key(|bargain| -bargain.0);
            let mut left = budget.most;
            let last = bargains.iter().find(|bargain| {
                left -= bargain.1;
                left < 0
            });
            let price = last.map_or(0, |bargain| bargain.0);
            if (1..=LARGEST / costs.total).contains(&price) {
                add(&mut worth, Lit::TRUE, price * budget.most);
                for &(lit, weight) in &costs.terms {
                    add(&mut worth, budget.side.counted(lit), -price * weight);
                }
            }
        }
        worth[0] += constant;
        let terms: Terms =
            worth.into_iter().zip(0..).step_by(2).map(|it| (Lit(it.1), it.0)).collect();
        let most = terms[0].1 + terms[1..].iter().map(|term| term.1.max(0)).sum::<i64>();
        (most / SCALE < greatest - greatest / 8).then_some(terms)
    }
}
