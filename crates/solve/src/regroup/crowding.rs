//! Finds that more things need a place than there are places, as with 9 lectures in 8 hours.
//!
//! Clause learning takes exponential time to see that. But a clause needs one of its literals, and a
//! clique allows one of its own. So where no two clauses share a literal, and no two cliques, each
//! clause needs a clique to itself: a matching.

use super::Terms;
use super::cliques::{Clique, pack};
use super::exclusions::Exclusions;
use super::matching::lacks_matching;
use crate::clauses::Clauses;
use crate::{Cnf, Lit};
use fages_ground::Lists;

/// With fewer places than this, the search sees it at once.
const FEW: usize = 4;

/// Clauses that share no variable. Each says that a thing needs one of some places.
struct Needs {
    count: u32,
    /// The literals of all of them, end to end.
    terms: Terms,
    /// For each of those, the number of its clause.
    need_of: Vec<u32>,
    /// For each variable, whether no further need may have it.
    is_taken: Vec<bool>,
}

impl Needs {
    fn among(cnf: &Cnf, clauses: &Clauses, is_false: &dyn Fn(Lit) -> bool) -> Self {
        let is_taken = vec![false; cnf.variables()];
        let mut needs = Self { count: 0, terms: Vec::new(), need_of: Vec::new(), is_taken };

        // A gate's own clause is an implication, as is one of mixed signs. Neither is a need.
        for gate in &cnf.derived {
            needs.is_taken[gate.variable()] = true;
        }
        for clause in clauses.iter().filter(|clause| clause.len() >= FEW) {
            let open: Vec<Lit> = clause.iter().copied().filter(|&lit| !is_false(lit)).collect();
            let has_one_sign = open.iter().all(|lit| lit.is_negated() == open[0].is_negated());
            if has_one_sign && !open.iter().any(|lit| needs.is_taken[lit.variable()]) {
                needs.add(&open);
            }
        }

        needs
    }

    fn add(&mut self, clause: &[Lit]) {
        for &lit in clause {
            self.is_taken[lit.variable()] = true;
            self.terms.push((lit, 1));
            self.need_of.push(self.count);
        }
        self.count += 1;
    }

    /// Whether several needs compete in the clique.
    fn compete_in(&self, clique: &Clique) -> bool {
        let first = self.need_of[clique.members[0] as usize];
        clique.members.iter().any(|&member| self.need_of[member as usize] != first)
    }
}

/// True only if nothing satisfies `clauses` and the bounds of one, given the literals known to be false.
#[inline(never)]
pub fn is_crowded(cnf: &Cnf, clauses: &Clauses, is_false: &dyn Fn(Lit) -> bool) -> bool {
    let needs = Needs::among(cnf, clauses, is_false);
    let mut cliques = Exclusions::new(cnf, clauses, &needs.is_taken).cliques(&needs.terms);
    cliques.retain(|clique| needs.compete_in(clique));

    // A place has the number of its first term, and a term in no clique is a place by itself.
    let mut place_of: Vec<u32> = (0..needs.terms.len() as u32).collect();
    for part in pack(&needs.terms, &mut cliques).parts {
        for &member in &part.members {
            place_of[member as usize] = part.members[0];
        }
    }

    let fits: Vec<(u32, u32)> = needs.need_of.into_iter().zip(place_of).collect();
    lacks_matching(&Lists::new(needs.count as usize, &fits), needs.terms.len())
}
