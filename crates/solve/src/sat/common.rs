//! What all routes of a search have in common.

use crate::clauses::Clauses;
use std::ops::Range;

#[derive(Default)]
pub struct Common {
    /// Those of the problem, those that rule out listed models, and some learnt ones. None has a private variable.
    pub clauses: Clauses,
    /// The numbers of those that rule out a whole model, in ascending order.
    pub blocking: Vec<usize>,
    /// The variables that mean something on one route only. The others never give them a value.
    private: Vec<Range<usize>>,
}

impl Common {
    pub fn keep_private(&mut self, variables: Range<usize>) {
        if !variables.is_empty() {
            self.private.push(variables);
        }
    }

    #[inline]
    pub fn is_private(&self, variable: usize) -> bool {
        self.private.iter().any(|range| range.contains(&variable))
    }
}
