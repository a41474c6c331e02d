//! Raises a lower bound on a cost by unsatisfiable cores (the OLL algorithm).
//!
//! It assumes that nothing is paid. A core is some terms of which one must be. Its lightest weight
//! moves into the bound, and "two of them are paid" becomes a term. So the cost is always at least
//! the bound plus the weight of the true terms, and equals the bound when none is true.

use crate::sums::Total;
use crate::{Cnf, Lit, Result, Solver};

#[derive(Clone, Copy)]
struct Term {
    lit: Lit,
    weight: i64,
    /// If it says that at least so many of a core are paid.
    count: Option<(Total, i64)>,
}

pub struct Cores {
    terms: Vec<Term>,
    pub bound: i64,
    /// Lighter terms are left free for now, so that the first cores are heavy.
    stratum: i64,
}

impl Cores {
    pub fn new(cnf: &Cnf, total: Total) -> Self {
        let (mut weighted, bound) = cnf.terms(total);
        weighted.sort_by_key(|term| term.0.0);
        let merged = |same: &[(Lit, i64)]| Term {
            lit: same[0].0,
            weight: same.iter().map(|term| term.1).sum(),
            count: None,
        };
        let terms: Vec<Term> = weighted.chunk_by(|a, b| a.0 == b.0).map(merged).collect();
        Self { stratum: terms.iter().map(|term| term.weight).max().unwrap_or(0), terms, bound }
    }

    /// What holds in every model whose cost is the bound.
    pub fn unpaid(&self) -> impl Iterator<Item = Lit> {
        self.terms.iter().map(|term| !term.lit)
    }

    /// Goes on until the bound is `cost` (`false`), or a model has the bound as its cost (`true`).
    /// `None` if the budget is spent first.
    pub fn raise(&mut self, solver: &mut Solver, cost: i64) -> Result<Option<bool>> {
        while self.bound < cost {
            let heavy = self.terms.iter().filter(|term| term.weight >= self.stratum);
            let assumed: Vec<Lit> = heavy.map(|term| !term.lit).collect();
            match solver.solve(&assumed)? {
                None => return Ok(None),
                Some(true) if assumed.len() == self.terms.len() => return Ok(Some(true)),
                Some(true) => {
                    let lighter = self
                        .terms
                        .iter()
                        .map(|term| term.weight)
                        .filter(|&weight| weight < self.stratum);
                    self.stratum = lighter.max().unwrap_or(0).min(self.stratum / 2);
                }
                Some(false) => self.relax(solver),
            }
        }
        Ok(Some(false))
    }

    fn relax(&mut self, solver: &mut Solver) {
        let mut core: Vec<Lit> = solver.core().iter().map(|&lit| !lit).collect();
        core.sort_unstable();
        let members: Vec<usize> = (0..self.terms.len())
            .filter(|&at| core.binary_search(&self.terms[at].lit).is_ok())
            .collect();
        let weight = members.iter().map(|&at| self.terms[at].weight).min().unwrap_or(0);
        self.bound += weight;
        solver.clause(&core);
        let mut counts = vec![(solver.cnf().sum(core.iter().map(|&lit| (lit, 1)).collect()), 1)];
        for at in members {
            self.terms[at].weight -= weight;
            counts.extend(self.terms[at].count);
        }
        self.terms.retain(|term| term.weight > 0);
        for (total, paid) in counts {
            let lit = solver.cnf().at_least(total, paid + 1);
            match self.terms.iter_mut().find(|term| term.lit == lit) {
                Some(term) => term.weight += weight,
                None if lit == Lit::FALSE => {}
                None => self.terms.push(Term { lit, weight, count: Some((total, paid + 1)) }),
            }
        }
    }
}
