//! Visits to the parts of a statement, in the order in which they are written.

use crate::ast::*;

impl Term {
    /// Calls `visit` on this term and then on each term inside it.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match &self.kind {
            TermKind::Function(_, terms) | TermKind::Pool(terms) => {
                terms.iter().for_each(|term| term.visit(visit));
            }
            TermKind::Unary(_, operand) => operand.visit(visit),
            TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => {
                left.visit(visit);
                right.visit(visit);
            }
            _ => {}
        }
    }

    /// Like [`Self::visit`], for changes.
    pub fn visit_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match &mut self.kind {
            TermKind::Function(_, terms) | TermKind::Pool(terms) => {
                terms.iter_mut().for_each(|term| term.visit_mut(visit));
            }
            TermKind::Unary(_, operand) => operand.visit_mut(visit),
            TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => {
                left.visit_mut(visit);
                right.visit_mut(visit);
            }
            _ => {}
        }
    }
}
