//! How long each strategy may search before the next one does.
//!
//! Turns are counted in steps, so a search takes the same course on every machine. Each round doubles
//! them, so a strategy that would answer alone is slowed by no more than a constant factor. An answer
//! starts the turn afresh: a strategy that keeps finding models is never interrupted.

use super::strategy::Strategy;

/// The steps of the first turn, and those added for each clause, which pay for a solver's making.
const FIRST: u64 = 100_000;
const A_CLAUSE: u64 = 2;

/// A solver that is about to answer should not be interrupted, and a larger problem takes longer to
/// get there. So each clause adds this many more, up to a few hundredths of a second in all.
const PATIENCE_A_CLAUSE: u64 = 20;
const PATIENCE: u64 = 600_000;

/// A short turn is this part of a full one. Most escapes come at once, and a proof is better left to one solver.
const SHORT: u64 = 8;

/// A relief gets full turns if its clauses span this many times fewer levels than the first strategy's.
const PROMISING: f64 = 2.0;
/// At this many times, the first strategy's turns become short.
const HOPELESS: f64 = 8.0;

/// After a first model, a long search is mostly a proof that none is better, or left. A short turn is
/// then this many times shorter, and a relief has to be this many times more promising.
const CAUTION: u64 = 2;

#[derive(Default)]
pub struct Turns {
    pub has_model: bool,
    first: u64,
    /// The steps of a full turn in this round.
    full: u64,
    /// The steps of the present turn.
    pub length: u64,
}

/// Over how many decision levels a route's learnt clauses spread, on average. Fewer is a sign of progress.
pub struct Spans {
    /// That of the route whose turn begins.
    pub own: f64,
    pub of_first_route: f64,
    pub least: f64,
}

impl Turns {
    /// For a problem of so many clauses.
    pub fn for_size(clauses: u64) -> Self {
        Self::starting_with(FIRST + A_CLAUSE * clauses + PATIENCE.min(PATIENCE_A_CLAUSE * clauses))
    }

    pub fn starting_with(steps: u64) -> Self {
        Self { has_model: false, first: steps, full: steps, length: steps }
    }

    /// Begins the turn of `strategy`. That of the first begins a round.
    pub fn begin(&mut self, strategy: Strategy, spans: &Spans) {
        let caution = if self.has_model { CAUTION } else { 1 };
        let is_full = if strategy.is_relief() {
            spans.own == spans.least
                && spans.own * PROMISING * (caution as f64) < spans.of_first_route
        } else {
            self.full = self.full.saturating_mul(2);
            spans.own <= spans.least * HOPELESS
        };

        self.length = if is_full {
            self.full
        } else {
            (self.full / (SHORT * caution)).max(self.first.div_ceil(2))
        };
    }
}
