//! clingo's order of terms.

use crate::{Term, TermView, Terms};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Lists from this length on, of terms with at most this many arguments, are sorted by rank.
const MANY: usize = 256;
const ARITY: usize = 8;

impl Terms {
    /// clingo's order: `#inf`, numbers, constants, strings, functions, `#sup`.
    #[inline]
    pub fn compare(&self, a: Term, b: Term) -> Ordering {
        match (a.small(), b.small()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.compare_nodes(a, b),
        }
    }

    #[inline(never)]
    fn compare_nodes(&self, mut a: Term, mut b: Term) -> Ordering {
        let key = |term: Term| match self.view(term) {
            TermView::Infimum => (0, false, 0, ""),
            TermView::Number(number) => (1, false, number, ""),
            TermView::Function { negated, name, arguments: [] } => (2, negated, 0, name),
            TermView::String(text) => (3, false, 0, text),
            TermView::Function { negated, name, arguments } => {
                (4, negated, arguments.len() as i64, name)
            }
            TermView::Supremum => (5, false, 0, ""),
        };
        // Interning makes the first pair of unequal arguments decide.
        while a != b {
            let order = match (a.small(), b.small()) {
                (Some(a), Some(b)) => return a.cmp(&b),
                _ if self.functor(a).is_some_and(|f| {
                    self.parts(b, f, self.stored_arguments(a).len()).is_some()
                }) =>
                {
                    Ordering::Equal
                }
                _ => key(a).cmp(&key(b)),
            };
            let mut pairs = self.arguments(a).iter().zip(self.arguments(b));
            match pairs.find(|(a, b)| a != b) {
                Some(pair) if order.is_eq() => (a, b) = (*pair.0, *pair.1),
                _ => return order,
            }
        }
        Ordering::Equal
    }

    /// Sorts in clingo's order and drops repeats.
    pub fn sort(&self, terms: &mut Vec<Term>) {
        let flat =
            |&term: &Term| self.functor(term).is_some() && self.arguments(term).len() <= ARITY;
        if terms.len() >= MANY && terms.iter().all(flat) {
            self.sort_by_ranks(terms);
            terms.dedup();
        } else {
            self.sort_by_comparing(terms);
        }
    }

    fn sort_by_comparing(&self, terms: &mut Vec<Term>) {
        terms.sort_unstable_by(|&a, &b| self.compare(a, b));
        terms.dedup();
    }

    /// Atoms are many and their distinct arguments few, so only those are compared.
    fn sort_by_ranks(&self, terms: &mut [Term]) {
        let arity = terms.iter().map(|&term| self.arguments(term).len()).max().unwrap_or(0);
        for position in (0..arity).rev() {
            self.sort_by_part(terms, &|term| {
                self.arguments(term).get(position).copied().unwrap_or(Term::INFIMUM)
            });
        }
        // Any one atom of a predicate can stand for it.
        let signature = |term: Term| (self.functor(term), self.arguments(term).len());
        let mut members = FxHashMap::default();
        terms.iter().for_each(|&term| _ = members.insert(signature(term), term));
        self.sort_by_part(terms, &|term| members[&signature(term)]);
    }

    /// A stable sort.
    fn sort_by_part(&self, terms: &mut [Term], part: &dyn Fn(Term) -> Term) {
        let mut ranks: FxHashMap<Term, u32> = FxHashMap::default();
        let mut parts: Vec<Term> = terms
            .iter()
            .map(|&term| part(term))
            .filter(|&part| ranks.insert(part, 0).is_none())
            .collect();
        self.sort_by_comparing(&mut parts);
        ranks.extend(parts.into_iter().zip(0..));
        terms.sort_by_cached_key(|&term| ranks[&part(term)]);
    }
}
