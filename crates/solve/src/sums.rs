//! Bounds on weighted sums of literals. Those that are a few clauses become them at once; the rest
//! wait for a solver to propagate them or for [`crate::counting`] to encode them.

use crate::{Cnf, Lit};

/// Weights are positive and in descending order.
#[derive(Clone)]
pub struct Sum {
    pub terms: Vec<(Lit, i64)>,
    pub total: i64,
    /// It will be bounded again and again.
    pub is_objective: bool,
    /// They are bounded with it, and in its place if one is exact.
    pub restatements: Vec<Restatement>,
    /// It is the restatement of another.
    pub restates: bool,
    last_threshold: Option<(i64, Lit)>,
}

impl Sum {
    /// The literals that count on `side`, with their weights.
    pub fn terms_on(&self, side: Side) -> impl Iterator<Item = (Lit, i64)> {
        self.terms.iter().map(move |&(lit, weight)| (side.counted(lit), weight))
    }
}

/// Another sum, whose value is the weight of `side`, or with a `scale` at least that many times it.
#[derive(Clone, Copy)]
pub struct Restatement {
    pub side: Side,
    pub total: Total,
    pub scale: Option<i64>,
}

/// The weight of a sum's true literals, or of its false ones: twice its number, plus one for the latter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side(pub u32);

impl Side {
    /// The true literals of the sum with this number.
    pub fn of(sum: usize) -> Self {
        Self(2 * sum as u32)
    }

    pub fn sum(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// The literal that counts on this side.
    #[inline]
    pub fn counted(self, lit: Lit) -> Lit {
        lit.negated_if(self.0 & 1 == 1)
    }

    pub fn other(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// If `guard` holds, `side` weighs at most `most`.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub guard: Lit,
    pub side: Side,
    pub most: i64,
}

/// A sum as it was asked for: `offset` plus the weight of `side`.
#[derive(Clone, Copy, Debug)]
pub struct Total {
    side: Side,
    offset: i64,
}

/// Up to here, "at most one" is a binary clause for each pair.
pub const PAIRWISE: usize = 8;

fn in_order(terms: &[(Lit, i64)]) -> Vec<(Lit, i64)> {
    let mut terms = terms.to_vec();
    terms.sort_unstable();
    terms
}

impl Cnf {
    /// Moves all the weight of a variable to its first term, since a bound reads one term at a time.
    /// Returns the constant that this leaves over.
    fn merge(&mut self, terms: &mut [(Lit, i64)]) -> i64 {
        self.places.resize(self.variables(), 0);
        let mut constant = 0;
        for at in 0..terms.len() {
            let (lit, weight) = terms[at];
            let place = &mut self.places[lit.variable()];
            match terms[..at].get_mut(*place as usize) {
                Some(first) if first.0 == lit => first.1 += weight,
                Some(first) if first.0 == !lit => {
                    first.1 -= weight;
                    constant += weight;
                }
                _ => {
                    *place = at as u32;
                    continue;
                }
            }
            terms[at].1 = 0;
        }
        constant
    }

    /// From now on, sums with the same terms are one. A solver can tell that two counts agree only
    /// by trying every way to reach them, and two programs side by side have many such pairs.
    pub fn share_sums(&mut self) {
        let numbered = self.sums.iter().enumerate().map(|(at, sum)| (in_order(&sum.terms), at));
        self.known_sums = Some(numbered.collect());
    }

    /// Any weights will do.
    pub(crate) fn sum(&mut self, mut terms: Vec<(Lit, i64)>) -> Total {
        let mut offset = self.merge(&mut terms);
        terms.retain_mut(|(lit, weight)| {
            if *weight < 0 {
                offset += *weight;
                (*lit, *weight) = (!*lit, -*weight);
            }
            offset += if *lit == Lit::TRUE { *weight } else { 0 };
            *weight != 0 && lit.variable() != 0
        });
        terms.sort_by_key(|term| -term.1);
        if let Some(known) = &mut self.known_sums {
            let number = *known.entry(in_order(&terms)).or_insert(self.sums.len());
            if number < self.sums.len() {
                return Total { side: Side::of(number), offset };
            }
        }

        self.count(terms.len(), 0);
        self.sums.push(Sum {
            total: terms.iter().map(|term| term.1).sum(),
            terms,
            is_objective: false,
            restatements: Vec::new(),
            restates: false,
            last_threshold: None,
        });
        Total { side: Side::of(self.sums.len() - 1), offset }
    }

    /// Terms of positive weight and a constant that add up to `total`, restated if it has been.
    pub(crate) fn terms(&self, total: Total) -> (Vec<(Lit, i64)>, i64) {
        let sum = &self.sums[total.side.sum()];
        let Some(exact) = sum.restatements.iter().find(|it| it.scale.is_none()) else {
            return (sum.terms.clone(), total.offset);
        };
        let (mut terms, offset) = self.terms(exact.total);
        if exact.side == total.side {
            return (terms, total.offset + offset);
        }
        terms.iter_mut().for_each(|term| term.0 = !term.0);
        (terms, total.offset + sum.total - offset - self.sums[exact.total.side.sum()].total)
    }

    /// The value if every term counts.
    pub(crate) fn greatest(&self, total: Total) -> i64 {
        total.offset + self.sums[total.side.sum()].total
    }

    pub(crate) fn require_at_most(&mut self, guard: Lit, total: Total, most: i64) {
        self.require(Bound { guard, side: total.side, most: most - total.offset });
    }

    pub(crate) fn require_at_least(&mut self, guard: Lit, total: Total, least: i64) {
        let most = self.greatest(total) - least;
        self.require(Bound { guard, side: total.side.other(), most });
    }

    /// Takes note that the sum is always `value`. The caller asserts that.
    pub(crate) fn note_constant(&mut self, total: Total, value: i64) {
        let terms = &self.sums[total.side.sum()].terms;
        if terms.iter().all(|term| term.1 == value - total.offset) {
            self.partitions.push(total.side.sum() as u32);
        }
    }

    /// A sum to minimise. Where exactly one of some literals is true, the cheapest of them is paid
    /// in any case. Moving that into the offset lets a bound cut off partial solutions sooner.
    pub(crate) fn objective(&mut self, terms: &[(Lit, i64)]) -> Total {
        // The weight of each variable's positive literal; a negative one weighs 1 less that.
        let mut weights = vec![0; self.variables()];
        let mut offset = 0;
        let mut add = |weights: &mut [i64], lit: Lit, weight: i64| {
            weights[lit.variable()] += if lit.is_negated() { -weight } else { weight };
            offset += if lit.is_negated() { weight } else { 0 };
        };
        terms.iter().for_each(|&(lit, weight)| add(&mut weights, lit, weight));
        for &sum in &self.partitions {
            let members = self.sums[sum as usize].terms.iter().map(|term| term.0);
            let weight = |lit: Lit| weights[lit.variable()] * if lit.is_negated() { -1 } else { 1 };
            let cheapest = members.clone().map(weight).min().unwrap_or(0);
            members.for_each(|lit| add(&mut weights, lit, -cheapest));
            add(&mut weights, Lit::TRUE, cheapest);
        }
        weights[0] += offset;
        let total =
            self.sum((0..).step_by(2).map(Lit).zip(weights).filter(|term| term.1 != 0).collect());
        self.sums[total.side.sum()].is_objective = true;
        total
    }

    /// A literal that holds exactly when the sum is at least `least`.
    pub(crate) fn at_least(&mut self, total: Total, least: i64) -> Lit {
        let needed = least - total.offset;
        if needed <= 0 || needed > self.sums[total.side.sum()].total {
            return Lit::constant(needed <= 0);
        }
        if let Some(&known) = self.thresholds.get(&(total.side.0, needed)) {
            return known;
        }
        let lit = self.fresh();
        self.require_at_least(lit, total, least);
        self.require_at_most(!lit, total, least - 1);
        // Chaining the thresholds lets one of them settle the others.
        if let Some((other, before)) =
            self.sums[total.side.sum()].last_threshold.replace((needed, lit))
        {
            self.implies(lit.negated_if(needed < other), before.negated_if(needed < other));
        }
        self.thresholds.insert((total.side.0, needed), lit);
        lit
    }

    /// Whether no two of the side's literals fit within the bound.
    pub(crate) fn is_at_most_one(&self, bound: &Bound) -> bool {
        self.sums[bound.side.sum()].terms.last().is_none_or(|lightest| bound.most < 2 * lightest.1)
    }

    pub(crate) fn require(&mut self, bound: Bound) {
        let Bound { guard, side, most } = bound;
        let Sum { restatements, total, .. } = &self.sums[side.sum()];
        let (least_of_other, greatest, restatements) = (total - most, *total, restatements.clone());
        if restatements.iter().all(|restatement| restatement.scale.is_some()) {
            self.require_as_written(bound);
        }
        for Restatement { side: restated, total, scale } in restatements {
            if restated != side {
                self.require_at_least(
                    guard,
                    total,
                    least_of_other.clamp(0, greatest + 1) * scale.unwrap_or(1),
                );
            } else if scale.is_none() {
                self.require_at_most(guard, total, most);
            }
        }
    }

    fn require_as_written(&mut self, bound: Bound) {
        let Bound { guard, side, most } = bound;
        let Sum { terms, total, .. } = &self.sums[side.sum()];
        if guard == Lit::FALSE || most >= *total {
            return;
        }
        if most < 0 {
            return self.clause(&[!guard]);
        }
        let (heaviest, lightest) = (terms[0].1, terms[terms.len() - 1].1);
        if guard == Lit::TRUE && self.is_at_most_one(&bound) {
            self.exclusive.push(side);
        }
        let absent = || terms.iter().map(|term| !side.counted(term.0)).collect::<Vec<_>>();
        if total - lightest <= most {
            self.long_clause(&[&absent()[..], &[!guard]].concat());
        } else if lightest > most {
            absent().into_iter().for_each(|lit| self.implies(guard, lit));
        } else if heaviest <= most && most < 2 * lightest && terms.len() <= PAIRWISE {
            self.pairwise(guard, &absent());
        } else {
            self.bounds.push(bound);
        }
    }

    /// If `guard` holds, all but one of `absent` do.
    pub(crate) fn pairwise(&mut self, guard: Lit, absent: &[Lit]) {
        for (at, &first) in absent.iter().enumerate() {
            absent[..at].iter().for_each(|&second| self.clause(&[!guard, first, second]));
        }
    }
}
