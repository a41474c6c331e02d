//! Takes apart the terms of a sum that stand for several literals which exclude each other.
//!
//! `#sum { V : at(R,_,V) }` has a term for each value. If a value has one cell, then that is also a
//! sum over cells, and only so does it show that each cell adds one value.

use super::Terms;
use super::exclusions::Exclusions;
use crate::{Cnf, Lit};
use fages_ground::Lists;

/// For each literal, those that it can be taken apart into.
pub struct Unions(Lists<Lit>);

/// Disjunctions with their disjuncts.
pub type Candidates = Vec<(Lit, Vec<Lit>)>;

/// The unions in those of `sums` whose weights differ. The variables of their parts become wanted.
pub fn candidates(cnf: &mut Cnf, sums: &[usize], is_wanted: &mut [bool]) -> Candidates {
    let mut is_weighed = vec![false; is_wanted.len()];
    for &sum in sums {
        let terms = &cnf.sums[sum].terms;
        if let [(_, heaviest), .., (_, lightest)] = terms[..]
            && heaviest != lightest
        {
            for (lit, _) in terms {
                is_weighed[lit.variable()] = true;
            }
        }
    }

    let mut candidates = Candidates::new();
    for (union, parts) in std::mem::take(&mut cnf.unions) {
        if is_weighed[union.variable()] {
            // Several aggregates may have the same union. It is a candidate once.
            is_weighed[union.variable()] = false;
            for part in &parts {
                is_wanted[part.variable()] = true;
            }
            candidates.push((union, parts));
        }
    }
    candidates
}

impl Unions {
    /// Keeps the candidates of whose parts at most one is true.
    #[inline(never)]
    pub fn new(candidates: Candidates, variables: usize, exclusions: &mut Exclusions) -> Self {
        let mut pairs = Vec::new();

        for (union, parts) in candidates {
            let terms: Terms = parts.iter().map(|&part| (part, 1)).collect();
            let cliques = exclusions.cliques(&terms);
            if cliques.iter().any(|clique| clique.members.len() == parts.len()) {
                pairs.extend(parts.iter().map(|&part| (union.0, part)));
            }
        }

        Self(Lists::new(2 * variables, &pairs))
    }

    /// Terms with the same value, in the same order.
    pub fn opened(&self, terms: impl Iterator<Item = (Lit, i64)>) -> Terms {
        let mut opened = Vec::new();
        for (lit, weight) in terms {
            match &self.0[lit.index()] {
                [] => opened.push((lit, weight)),
                parts => opened.extend(parts.iter().map(|&part| (part, weight))),
            }
        }
        opened
    }
}
