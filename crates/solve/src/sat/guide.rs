//! What batsat is told beyond the problem, so that it searches well. None of it changes the models.

use super::pace::Pace;
use super::state::theirs;
use crate::sums::{PAIRWISE, Side};
use crate::{Cnf, Lit};
use batsat::{SolverInterface, lbool};

/// The cheap value of each term of the objectives that are longer than `length`.
fn cheap(cnf: &Cnf, length: usize) -> impl Iterator<Item = Lit> {
    let objectives = cnf.sums.iter().filter(|sum| sum.is_objective && !sum.restates);
    let long = objectives.filter(move |sum| sum.terms.len() > length);
    long.flat_map(|sum| sum.terms.iter().map(|term| !term.0))
}

/// How a variable is decided.
#[derive(Clone, Copy)]
pub struct Decision {
    /// If defined, it always gets this one.
    pub value: lbool,
    /// If not, it is left to unit propagation.
    pub is_made: bool,
}

/// One for each variable. With a long objective, the cheap value skips a long run of slight improvements.
pub fn decisions(cnf: &Cnf) -> Vec<Decision> {
    const LONG: usize = 256;
    let mut decisions = vec![Decision { value: lbool::UNDEF, is_made: true }; cnf.variables()];
    for lit in cnf.signs.iter().copied().chain(cheap(cnf, LONG)) {
        let phase = &mut decisions[lit.variable()].value;
        if *phase == lbool::UNDEF {
            *phase = lbool::new(!lit.is_negated());
        }
    }
    for gate in &cnf.undecided {
        decisions[gate.variable()].is_made = false;
    }
    decisions
}

/// What to decide until conflicts point elsewhere.
pub fn first_tried(cnf: &Cnf) -> Vec<Lit> {
    cheap(cnf, 0).chain(cnf.leading.iter().copied()).collect()
}

/// The bounds of one that are left to the hook but could be clauses, with how many those would be.
fn spellable(cnf: &Cnf) -> impl Iterator<Item = (Side, usize)> {
    const WIDEST: usize = 64;
    let mut room: usize = 200_000;
    let widths = cnf.exclusive.iter().map(|&side| (side, cnf.sums[side.sum()].terms.len()));
    widths.filter(|group| (PAIRWISE + 1..=WIDEST).contains(&group.1)).map_while(
        move |(side, width)| {
            let pairs = width * (width - 1) / 2;
            room = room.checked_sub(pairs)?;
            Some((side, pairs))
        },
    )
}

/// After this many conflicts, [`spell_out`] takes little time beside the search so far.
pub fn conflicts_before_spelling(cnf: &Cnf) -> u64 {
    const LEAST: usize = 500;
    const PAIRS_A_CONFLICT: usize = 20;
    (LEAST + spellable(cnf).map(|group| group.1).sum::<usize>() / PAIRS_A_CONFLICT) as u64
}

/// Adds a clause for each pair under a bound of one. batsat can shorten what it learns through a
/// clause but not through the hook.
#[inline(never)]
pub fn spell_out(solver: &mut batsat::Solver<Pace>, cnf: &Cnf) {
    let mut clause = Vec::new();
    for (side, _) in spellable(cnf) {
        let terms = &cnf.sums[side.sum()].terms;
        for (at, first) in terms.iter().enumerate() {
            for second in &terms[..at] {
                clause.clear();
                clause.extend([first.0, second.0].map(|lit| theirs(!side.counted(lit))));
                solver.add_clause_reuse(&mut clause);
            }
        }
    }
}
