//! Takes apart the terms of a sum that stand for several literals which exclude each other.
//!
//! `#sum { V : at(R,_,V) }` has a term for each value. If a value has one cell, then that is also a
//! sum over cells, and only so does it show that each cell adds one value.

use super::Terms;
use super::cliques::Exclusions;
use crate::{Cnf, Lit};
use fages_ground::Lists;

/// For each literal, those that it can be taken apart into.
pub struct Unions(Lists<Lit>);

/// Disjunctions with their disjuncts.
pub type Candidates = Vec<(Lit, Vec<Lit>)>;

/// The unions in those of `sums` whose weights differ. Their parts become `wanted` variables.
pub fn candidates(cnf: &mut Cnf, sums: &[usize], wanted: &mut [bool]) -> Candidates {
    let mut is_weighed = vec![false; wanted.len()];
    for terms in sums.iter().map(|&sum| &cnf.sums[sum].terms) {
        let differ = terms.first().map(|term| term.1) != terms.last().map(|term| term.1);
        terms.iter().for_each(|term| is_weighed[term.0.variable()] |= differ);
    }
    let mut unions = std::mem::take(&mut cnf.unions);
    unions.retain(|union| std::mem::take(&mut is_weighed[union.0.variable()]));
    unions.iter().flat_map(|union| &union.1).for_each(|part| wanted[part.variable()] = true);
    unions
}

impl Unions {
    /// Keeps the candidates of whose parts at most one is true.
    #[inline(never)]
    pub fn new(candidates: Candidates, variables: usize, exclusions: &mut Exclusions) -> Self {
        let mut pairs = Vec::new();
        for (union, parts) in candidates {
            let terms: Terms = parts.iter().map(|&part| (part, 1)).collect();
            if exclusions.cliques(&terms).iter().any(|clique| clique.members.len() == parts.len()) {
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
