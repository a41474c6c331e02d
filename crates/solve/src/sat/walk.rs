//! Lists models by walking the tree of decisions, which stores no clause for each.
//!
//! The way to the next subtree is assumed. While the branch to flip lies below the assumptions, a
//! conflict flips it and the search goes on. That holds only until the solver backs out of the path.

use crate::Lit;

struct Branch {
    lit: Lit,
    /// The opposite literal has been searched.
    second: bool,
}

#[derive(Default)]
pub struct Walk {
    /// The way to the subtree to search next.
    path: Vec<Branch>,
    pub is_done: bool,
    /// How much of the path is assumed.
    assumed: usize,
    /// How many of the solver's decisions, beyond the assumptions, are on the path.
    decided: usize,
}

impl Walk {
    /// The assumptions for a new search.
    pub fn enter(&mut self) -> Vec<Lit> {
        (self.assumed, self.decided) = (self.path.len(), 0);
        self.path.iter().map(|branch| branch.lit).collect()
    }

    /// Moves past the model that `decisions` lead to. Returns the level that the solver has to stay
    /// at or above, if the same search can go on.
    pub fn pass(&mut self, decisions: &[Lit]) -> Option<usize> {
        let new = decisions[self.decided..].iter();
        self.path.extend(new.map(|&lit| Branch { lit, second: false }));
        self.flip();
        self.decided = decisions.len().checked_sub(1)?;
        Some(self.assumed + self.decided)
    }

    /// Moves past the assumptions, under which no model is left.
    pub fn leave(&mut self) {
        self.path.truncate(self.assumed);
        self.flip();
    }

    fn flip(&mut self) {
        let Some(last) = self.path.iter().rposition(|branch| !branch.second) else {
            self.is_done = true;
            return;
        };
        self.path.truncate(last + 1);
        self.path[last] = Branch { lit: !self.path[last].lit, second: true };
    }
}
