//! What a set of atoms makes true, costs and shows.

use crate::{AtomSet, Compound, Literal, Program, Slice, Subject, Term};
use fages_syntax::ast::Sign;

impl Program {
    /// Classical truth in `x`. A compound literal takes time in proportion to its size.
    #[inline]
    pub fn holds(&self, literal: Literal, x: &AtomSet) -> bool {
        let subject = match literal.subject() {
            Subject::Atom(atom) => x.contains(atom),
            Subject::Compound(id) => self.compound_holds(&self[id], &|inner| self.holds(inner, x)),
        };
        subject != (literal.sign() == Sign::Not)
    }

    #[inline]
    pub fn all_hold(&self, literals: &[Literal], x: &AtomSet) -> bool {
        literals.iter().all(|&literal| self.holds(literal, x))
    }

    /// The truth of `compound`, given that of the literals inside it.
    pub fn compound_holds(&self, compound: &Compound, holds: &dyn Fn(Literal) -> bool) -> bool {
        let all = |slice: Slice| self[slice].iter().all(|&literal| holds(literal));
        match compound {
            Compound::Conditional(implications) => implications.iter().all(|each| {
                !all(each.condition) || self[each.consequent].iter().any(|&literal| holds(literal))
            }),
            Compound::Aggregate(aggregate) => {
                let counted =
                    aggregate.tuples().filter(|group| group.iter().any(|e| all(e.condition)));
                let value = aggregate.value(&self.terms, counted.map(|group| group[0].weight));
                aggregate.accepts(&self.terms, value)
            }
        }
    }

    /// The cost of `x` at each priority, from the highest down.
    pub fn costs(&self, x: &AtomSet) -> Vec<i64> {
        let mut costs = Vec::new();
        let mut priority = None;
        for group in self.weak_constraints() {
            if priority.replace(group[0].priority) != Some(group[0].priority) {
                costs.push(0);
            }
            if let Some(cost) = costs.last_mut()
                && group.iter().any(|weak| self.all_hold(&self[weak.body], x))
            {
                *cost += group[0].weight;
            }
        }
        costs
    }

    /// What `#show` displays of `x`, in clingo's order of terms.
    pub fn shown(&self, x: &AtomSet) -> Vec<Term> {
        let atoms = x.iter().filter(|&atom| self.is_shown(atom)).map(|atom| self.term(atom));
        let terms = self.shown_terms.iter().filter(|shown| self.all_hold(&self[shown.body], x));
        let mut shown: Vec<Term> = atoms.chain(terms.map(|shown| shown.term)).collect();
        self.terms.sort(&mut shown);
        shown
    }
}
