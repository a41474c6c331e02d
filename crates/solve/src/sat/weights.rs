//! Propagates bounds on sums during batsat's search, by counting the weight on each side.

use crate::loops::Values;
use crate::sums::{Bound, Side, Sum};
use crate::{Cnf, Lit};
use fages_ground::Lists;

/// Why a literal follows: `premise`, and enough of a side's first `counted` literals.
#[derive(Clone, Copy)]
pub struct Cause {
    side: u32,
    counted: u32,
    premise: Lit,
    /// How much of their weight is not needed.
    spare: i64,
}

#[derive(Default)]
struct Counter {
    weight: i64,
    /// The literals that count now, in the order assigned.
    counted: Vec<(Lit, i64)>,
    /// In ascending order. The first `exceeded` have had their guards made false.
    bounds: Vec<Bound>,
    exceeded: usize,
    /// This many of the heaviest terms are known to have a value.
    decided: usize,
    dirty: bool,
}

/// What backtracking undoes.
enum Change {
    Counted { side: u32 },
    Decided { side: u32, before: u32 },
}

#[derive(Default)]
pub struct Weights {
    sides: Vec<Counter>,
    /// For each literal: the sides to which it adds weight, and with weight 0 those that it guards.
    watches: Lists<(u32, i64)>,
    history: Vec<Change>,
    dirty: Vec<u32>,
}

impl Weights {
    pub fn is_empty(&self) -> bool {
        self.sides.is_empty()
    }

    pub fn bounds(&self) -> impl Iterator<Item = Bound> {
        self.sides.iter().flat_map(|counter| counter.bounds.iter().copied())
    }

    /// Takes in new bounds, after which the assignment must be read again from its start.
    #[inline(never)]
    pub fn load(&mut self, cnf: &mut Cnf) {
        self.backtrack(0);
        self.sides.resize_with(2 * cnf.sums.len(), Counter::default);
        cnf.bounds.drain(..).for_each(|bound| self.sides[bound.side.0 as usize].bounds.push(bound));
        let mut watches = Vec::new();
        for (counter, side) in
            self.sides.iter_mut().zip(0..).filter(|(counter, _)| !counter.bounds.is_empty())
        {
            counter.bounds.sort_by_key(|bound| bound.most);
            let terms = cnf.sums[Side(side).sum()].terms.iter();
            watches.extend(terms.map(|&(lit, weight)| (Side(side).counted(lit).0, (side, weight))));
            watches.extend(counter.bounds.iter().map(|bound| (bound.guard.0, (side, 0))));
        }
        self.watches = Lists::new(2 * cnf.variables(), &watches);
    }

    #[inline]
    pub fn assigned(&mut self, lit: Lit) {
        if lit.index() >= self.watches.keys() {
            return;
        }
        for &(side, weight) in &self.watches[lit.index()] {
            let counter = &mut self.sides[side as usize];
            if weight > 0 {
                counter.weight += weight;
                counter.counted.push((lit, weight));
                self.history.push(Change::Counted { side });
            }
            if !std::mem::replace(&mut counter.dirty, true) {
                self.dirty.push(side);
            }
        }
    }

    pub fn checkpoint(&self) -> usize {
        self.history.len()
    }

    pub fn backtrack(&mut self, checkpoint: usize) {
        for change in self.history.drain(checkpoint..).rev() {
            let side = match change {
                Change::Counted { side } => side,
                Change::Decided { side, before } => {
                    self.sides[side as usize].decided = before as usize;
                    continue;
                }
            };
            let counter = &mut self.sides[side as usize];
            counter.weight -= counter.counted.pop().map_or(0, |term| term.1);
            while counter.exceeded > 0
                && counter.bounds[counter.exceeded - 1].most >= counter.weight
            {
                counter.exceeded -= 1;
            }
        }
        self.dirty.drain(..).for_each(|side| self.sides[side as usize].dirty = false);
    }

    /// Lists what follows from the next side that has changed. Returns false if none has.
    pub fn next_implications(
        &mut self,
        sums: &[Sum],
        values: &impl Values,
        implied: &mut Vec<(Lit, Cause)>,
    ) -> bool {
        let Some(side) = self.dirty.pop() else { return false };
        let counter = &mut self.sides[side as usize];
        counter.dirty = false;
        let counted = counter.counted.len() as u32;
        for bound in counter.bounds[counter.exceeded..]
            .iter()
            .take_while(|bound| bound.most < counter.weight)
        {
            let spare = counter.weight - bound.most - 1;
            implied.push((!bound.guard, Cause { side, counted, premise: Lit::TRUE, spare }));
            counter.exceeded += 1;
        }
        // Only the tightest bound in force can imply anything about the terms.
        let reach = counter.weight + sums[Side(side).sum()].terms[0].1;
        let mut near =
            counter.bounds[counter.exceeded..].iter().take_while(|bound| bound.most < reach);
        let tightest = near.find(|bound| values.is_true(bound.guard));
        if let Some(bound) = tightest {
            let slack = bound.most - counter.weight;
            let (terms, before) = (&sums[bound.side.sum()].terms, counter.decided);
            for &(lit, weight) in terms[before..].iter().take_while(|term| term.1 > slack) {
                counter.decided += 1;
                let lit = bound.side.counted(lit);
                if !values.is_true(lit) && !values.is_true(!lit) {
                    implied.push((
                        !lit,
                        Cause { side, counted, premise: bound.guard, spare: weight - slack - 1 },
                    ));
                }
            }
            if counter.decided > before {
                self.history.push(Change::Decided { side, before: before as u32 });
            }
        }
        true
    }

    #[inline]
    pub fn explain(&self, cause: Cause, mut premise: impl FnMut(Lit)) {
        premise(cause.premise);
        let mut spare = cause.spare;
        for &(lit, weight) in
            self.sides[cause.side as usize].counted[..cause.counted as usize].iter().rev()
        {
            if weight <= spare {
                spare -= weight;
            } else {
                premise(lit);
            }
        }
    }
}
