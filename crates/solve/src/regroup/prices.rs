//! Charges a gain for what it uses of a budget, as in a knapsack.
//!
//! A model keeps within the budget, so adding a price for each unused unit never lowers its gain. At
//! the price where the best bargains just fill the budget, that sum allows little more than the
//! optimum, and tells which items no better model can take or leave (a Lagrangian relaxation).

use super::Terms;
use crate::sums::{Bound, Side};
use crate::{Cnf, Lit};

/// Prices are whole numbers, so gains are first multiplied by this.
pub const SCALE: i64 = 1 << 10;
/// Larger sums could overflow.
const LARGEST: i64 = 1 << 40;

/// A sum in which each variable has one weight, of either sign.
struct Linear {
    /// What each variable adds when it is true. Variable 0 always is, so its weight is the constant.
    weights: Vec<i64>,
}

impl Linear {
    fn add(&mut self, lit: Lit, weight: i64) {
        if lit.is_negated() {
            self.weights[0] += weight;
            self.weights[lit.variable()] -= weight;
        } else {
            self.weights[lit.variable()] += weight;
        }
    }

    /// What the literal brings more than its opposite.
    fn worth(&self, lit: Lit) -> i64 {
        let weight = self.weights[lit.variable()];
        if lit.is_negated() { -weight } else { weight }
    }

    fn greatest(&self) -> i64 {
        self.weights[0] + self.weights[1..].iter().filter(|&&weight| weight > 0).sum::<i64>()
    }

    fn terms(&self) -> Terms {
        (0..).map(Lit::positive).zip(self.weights.iter().copied()).collect()
    }
}

/// A term of a budget.
struct Bargain {
    worth_a_unit: i64,
    units: i64,
}

impl Cnf {
    /// Terms that weigh at least [`SCALE`] times `gain`, if they allow far less than `greatest`.
    pub(super) fn priced(&self, gain: Side, greatest: i64) -> Option<Terms> {
        let sum = &self.sums[gain.sum()];
        if sum.total > LARGEST / SCALE {
            return None;
        }

        let mut priced = Linear { weights: vec![0; self.variables()] };
        for (lit, weight) in sum.terms_on(gain) {
            priced.add(lit, SCALE * weight);
        }

        for budget in &self.bounds {
            if budget.guard != Lit::TRUE || self.is_at_most_one(budget) {
                continue;
            }
            let costs = &self.sums[budget.side.sum()];
            let price = self.price(budget, &priced);
            if (1..=LARGEST / costs.total).contains(&price) {
                priced.add(Lit::TRUE, price * budget.most);
                for (lit, units) in costs.terms_on(budget.side) {
                    priced.add(lit, -price * units);
                }
            }
        }

        (priced.greatest() / SCALE < greatest - greatest / 8).then(|| priced.terms())
    }

    /// What a unit is worth in the best bargain that no longer fits the budget; 0 if all fit.
    fn price(&self, budget: &Bound, gain: &Linear) -> i64 {
        let mut bargains = Vec::new();
        for (lit, units) in self.sums[budget.side.sum()].terms_on(budget.side) {
            bargains.push(Bargain { worth_a_unit: gain.worth(lit) / units, units });
        }
        bargains.sort_by_key(|bargain| -bargain.worth_a_unit);

        let mut left = budget.most;
        for bargain in bargains {
            left -= bargain.units;
            if left < 0 {
                return bargain.worth_a_unit;
            }
        }
        0
    }
}
