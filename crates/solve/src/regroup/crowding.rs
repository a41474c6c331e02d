//! Finds that more things need a place than there are places, as with 9 lectures in 8 hours.
//!
//! Clause learning takes exponential time to see that. But a clause needs one of its literals, and a
//! clique allows one of its own. So where no two clauses share a literal, and no two cliques, each
//! clause needs a clique to itself: a matching.

use super::cliques::{Exclusions, NONE, disjoint};
use crate::clauses::Clauses;
use crate::pulse::beat_at;
use crate::{Cnf, Lit};
use fages_ground::Lists;

/// With fewer places than this, the search sees it at once.
const FEW: usize = 4;

/// True only if nothing satisfies `clauses` and the bounds of one, given the literals known to be false.
#[inline(never)]
pub fn is_crowded(cnf: &Cnf, clauses: &Clauses, is_false: &dyn Fn(Lit) -> bool) -> bool {
    let mut taken = vec![false; cnf.variables()];
    // A gate's own clause is an implication, as is one of mixed signs. Neither is a need.
    cnf.derived.iter().for_each(|gate| taken[gate.variable()] = true);
    let (mut terms, mut clause_of, mut needs) = (Vec::new(), Vec::new(), 0);
    for clause in clauses.iter().filter(|clause| clause.len() >= FEW) {
        let open: Vec<Lit> = clause.iter().copied().filter(|&lit| !is_false(lit)).collect();
        if open.iter().all(|it| it.is_negated() == open[0].is_negated() && !taken[it.variable()]) {
            for lit in open {
                taken[lit.variable()] = true;
                terms.push((lit, 1));
                clause_of.push(needs);
            }
            needs += 1;
        }
    }
    let mut cliques = Exclusions::new(cnf, clauses, &taken).cliques(&terms);
    cliques.retain(|clique| {
        let clause = |at: &u32| clause_of[*at as usize];
        clique.members.iter().any(|at| clause(at) != clause(&clique.members[0]))
    });
    // A place has the number of its first term, and a term in no clique is a place by itself.
    let mut fits: Vec<(u32, u32)> = clause_of.into_iter().zip(0..).collect();
    for part in disjoint(&terms, &mut cliques).0 {
        part.members.iter().for_each(|&at| fits[at as usize].1 = part.members[0]);
    }
    lacks_matching(&Lists::new(needs as usize, &fits), terms.len())
}

/// Gives each need a place, moving others along a shortest path. False too if that takes long.
fn lacks_matching(fits: &Lists, places: usize) -> bool {
    let mut work = 64 * places;
    let (mut holder, mut seen_for) = (vec![NONE; places], vec![NONE; places]);
    'needs: for first in 0..fits.keys() as u32 {
        beat_at(first as usize);
        // A need, the place that it would give up, and the entry that would take that.
        let (mut queue, mut next) = (vec![(first, NONE, 0)], 0);
        while let Some(&(need, ..)) = queue.get(next) {
            let options = &fits[need as usize];
            let Some(left) = work.checked_sub(options.len()) else { return false };
            work = left;
            for mut place in options.iter().copied() {
                if holder[place as usize] == NONE {
                    while place != NONE {
                        holder[place as usize] = queue[next].0;
                        (_, place, next) = queue[next];
                    }
                    continue 'needs;
                }
                if std::mem::replace(&mut seen_for[place as usize], first) != first {
                    queue.push((holder[place as usize], place, next));
                }
            }
            next += 1;
        }
        return true;
    }
    false
}
