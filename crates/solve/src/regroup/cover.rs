//! Bounds a sum by cliques that overlap.
//!
//! A tile covers 3 cells, and no cell is under two tiles. So the covered cells are at least 3 times
//! as many as the tiles. Here the tiles are the terms, the cells the cliques, and 3 the scale.

use super::Terms;
use super::cliques::{Clique, memberships};
use crate::{Cnf, Lit};

/// Heavier terms could overflow.
const HEAVY: i64 = 1 << 16;

/// Terms that weigh at least `scale` times those of a sum.
pub struct Cover {
    pub terms: Terms,
    pub scale: i64,
}

impl Cnf {
    /// A cover of `terms`, if it allows about as little as the ladders' `greatest` value.
    pub(super) fn cover(
        &mut self,
        terms: &[(Lit, i64)],
        cliques: &[Clique],
        greatest: i64,
    ) -> Option<Cover> {
        let counts = memberships(terms.len(), cliques);
        let (_, heaviest) = terms[0];
        if heaviest > HEAVY || counts.iter().all(|&count| count < 2) {
            return None;
        }

        // The median term is paid for exactly by its cliques.
        let mut by_ratio: Vec<usize> = (0..terms.len()).collect();
        by_ratio.sort_by_key(|&at| counts[at] * HEAVY / terms[at].1);
        let median = by_ratio[terms.len() / 2];
        let scale = counts[median];
        let (_, clique_weight) = terms[median];

        // A term whose cliques fall short adds the rest itself.
        let mut cover = Terms::new();
        let mut most = clique_weight * cliques.len() as i64;
        for (&(lit, weight), count) in terms.iter().zip(counts) {
            let shortfall = (scale * weight - clique_weight * count).max(0);
            cover.push((lit, shortfall));
            most += shortfall;
        }
        if scale == 0 || most / scale > greatest + greatest / 8 {
            return None;
        }

        for clique in cliques {
            let lits: Vec<Lit> = clique.members.iter().map(|&at| terms[at as usize].0).collect();
            cover.push((self.or(&lits), clique_weight));
        }

        Some(Cover { terms: cover, scale })
    }
}
