//! The ways in which batsat can be set to search. None of them changes the models.
//!
//! Each has problems on which it is lost. With 25 lessons to place and at most 4 a day, the usual one
//! leaves the first days empty until the last ones overflow. The hook explains that by the very lessons
//! involved, so the clause learnt rules out one such week, and the saved values lead to the next.
//! Other values fill the days evenly, and a counter's variables can say "too few by Wednesday".

use super::guide::{Decision, decisions};
use crate::Cnf;
use batsat::{SolverOpts, lbool};
use fages_report::{DefaultSign, Heuristic};

/// How one of a search's solvers decides, restarts and reads sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strategy {
    /// Gives each variable its last value, at first false. Every search starts so.
    Usual,
    /// Makes bodies true and other variables false.
    Bodies,
    /// Makes atoms true, and leaves bodies to unit propagation.
    Greedy,
    /// Tosses a coin for each value.
    Random,
    /// Also has the sums as clauses, as varisat does.
    Counters,
    /// Takes the usual one's place where models come faster than conflicts. It keeps few clauses,
    /// since most only say that a model has been listed.
    Listing,
}

impl Strategy {
    /// Whether it is one of those that step in for the first. They restart often and on a fixed
    /// schedule, and start from a shuffled order of the variables.
    pub(super) fn is_relief(self) -> bool {
        !matches!(self, Self::Usual | Self::Listing)
    }

    pub(super) fn options(self, heuristic: Heuristic) -> SolverOpts {
        let is_random = heuristic.sign == DefaultSign::Rnd;
        let mut options = SolverOpts {
            // batsat sizes its store of learnt clauses by the number of clauses, which is tiny when sums
            // do the work. With too small a one, a proof by counting is forgotten as fast as it is found.
            min_learnts_lim: 3000,
            // These restarts only come where `Pace` has asked for none.
            restart_first: 1000,
            random_seed: scrambled(u64::from(heuristic.seed) + ((self as u64) << 32)),
            random_var_freq: (f64::from(heuristic.random_per_million) / 1e6).min(1.0),
            rnd_pol: is_random || self == Self::Random,
            // In a fixed order, the first of several alternatives would win half of the time.
            rnd_init_act: is_random,
            ..SolverOpts::default()
        };

        if self.is_relief() {
            options.restart_first = 60;
            options.rnd_init_act |= self != Self::Counters;
        }
        if self == Self::Bodies {
            options.var_decay = 0.92;
        }
        if self == Self::Listing {
            options.min_learnts_lim = 60;
            options.learntsize_factor = 0.03;
        }
        options
    }

    /// How each variable is decided. A value that the problem asks for stands.
    pub(super) fn decisions(self, cnf: &Cnf) -> Vec<Decision> {
        let mut decisions = decisions(cnf);

        if let Self::Bodies | Self::Greedy = self {
            for (decision, is_body) in decisions.iter_mut().zip(cnf.gate_outputs()) {
                if decision.value == lbool::UNDEF {
                    decision.value = lbool::new(is_body || self == Self::Greedy);
                }
            }
        }
        if self == Self::Greedy {
            for gate in &cnf.derived {
                decisions[gate.variable()].is_made = false;
            }
        }

        decisions
    }
}

/// A state for batsat's generator. That only multiplies, so near seeds must first be moved apart.
fn scrambled(seed: u64) -> f64 {
    const MODULUS: u64 = (1 << 31) - 1;

    let mut bits = seed + 1;
    for _ in 0..3 {
        bits = bits.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        bits ^= bits >> 32;
    }
    (1 + bits % (MODULUS - 1)) as f64
}
