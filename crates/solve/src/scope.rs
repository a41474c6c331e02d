//! Which answer sets a search ranges over, and which it tells apart.

use crate::sums::Total;
use crate::{Encoding, Lit};
use fages_ground::{Atom, Program, Term, TermView, WeakConstraint};
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub projection: Projection,
    pub costs: Costs,
    /// The most that an answer set may cost, from the highest priority down, compared as costs are.
    pub bound: Vec<i64>,
}

/// Whether a target that asks for optimal answer sets gets only those.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Costs {
    #[default]
    Least,
    Any,
}

/// Of answer sets that agree on these, only one is listed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Projection {
    /// All atoms.
    #[default]
    Off,
    /// What `#show` displays, less the names that start with `_`, as in clingo.
    Shown,
    Atoms(Vec<Atom>),
}

/// Each term that can be shown, in order, with a literal.
pub type Shown = Vec<(Term, Lit)>;

impl Encoding {
    /// The cost at each priority, from the highest down.
    pub(crate) fn costs(&mut self, program: &Program) -> Vec<Total> {
        let groups: Vec<_> = program.weak_constraints().collect();
        let level = |groups: &[&[WeakConstraint]]| {
            let term = |group: &&[WeakConstraint]| {
                let bodies: Vec<Lit> =
                    group.iter().map(|weak| self.all(program, &program[weak.body])).collect();
                (self.cnf.or(&bodies), group[0].weight)
            };
            let terms: Vec<_> = groups.iter().map(term).collect();
            self.cnf.objective(&terms)
        };
        groups.chunk_by(|a, b| a[0].priority == b[0].priority).map(level).collect()
    }

    /// A lower priority is bounded only while all higher ones are at their bounds.
    pub(crate) fn bound_costs(&mut self, costs: &[Total], bound: &[i64]) {
        let mut tied = Lit::TRUE;
        for (&cost, &most) in costs.iter().zip(bound) {
            // No sum comes near these, and nothing overflows within them.
            let most = most.clamp(i64::MIN / 4, i64::MAX / 4);
            self.cnf.require_at_most(tied, cost, most);
            let reached = self.cnf.at_least(cost, most);
            tied = self.cnf.and(&[tied, reached]);
        }
    }

    /// Each term that can be shown, with the literal that says it is.
    pub(crate) fn shown(&mut self, program: &Program) -> Shown {
        let atoms = program.atoms().filter(|&atom| program.is_shown(atom));
        let mut ways: FxHashMap<Term, Vec<Lit>> =
            atoms.map(|atom| (program.term(atom), vec![self.atom(atom)])).collect();
        for each in program.shown_terms() {
            ways.entry(each.term).or_default().push(self.all(program, &program[each.body]));
        }
        let mut terms: Vec<Term> = ways.keys().copied().collect();
        program.terms().sort(&mut terms);
        terms.into_iter().map(|term| (term, self.cnf.or(&ways[&term]))).collect()
    }

    /// The literals that tell answer sets apart, unless all do.
    pub(crate) fn projection(&mut self, program: &Program, onto: &Projection) -> Option<Vec<Lit>> {
        let mut lits: Vec<Lit> = match onto {
            Projection::Off => return None,
            Projection::Atoms(atoms) => atoms.iter().map(|&atom| self.atom(atom)).collect(),
            Projection::Shown => {
                let is_hidden = |term| {
                    matches!(program.terms().view(term),
                        TermView::Function { negated: false, name, .. } if name.starts_with('_'))
                };
                let shown = self.shown(program);
                shown.iter().filter(|each| !is_hidden(each.0)).map(|each| each.1).collect()
            }
        };
        lits.retain(|lit| lit.variable() != 0);
        Some(lits)
    }
}
