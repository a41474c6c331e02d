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

/// An atom, or a term that is not inside an atom or another term.
#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    Atom(&'a Atom),
    Term(&'a Term),
}

/// What a part does in its statement.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// An atom that the statement can make true.
    Derived,
    /// An atom that must hold, and so binds variables.
    Positive,
    /// An atom under `not`, or before the colon of a conditional literal.
    Tested(Sign),
    Compared(Relation),
    /// The bound of a count or sum.
    Bound,
    /// Any other term, such as a weight.
    Used,
}

/// Where a variable that occurs nowhere outside is local. Each element has its own number.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    Global,
    Braces(usize),
    Conditional(usize),
}

impl<'a> Part<'a> {
    /// Calls `visit` on each outermost term.
    pub(crate) fn terms(self, visit: &mut dyn FnMut(&'a Term)) {
        match self {
            Self::Atom(atom) => atom.arguments.iter().flatten().for_each(visit),
            Self::Term(term) => visit(term),
        }
    }
}

impl Statement {
    pub(crate) fn parts<'a>(&'a self, visit: &mut dyn FnMut(Part<'a>, Role, Scope)) {
        let mut walk = Walk { visit, scope: Scope::Global, elements: 0 };
        match &self.kind {
            StatementKind::Rule { head, body } => {
                walk.head(head);
                walk.body(body);
            }
            StatementKind::Weak { cost, body } => {
                walk.body(body);
                walk.cost(cost);
            }
            StatementKind::Optimize { elements, .. } => {
                for (cost, condition) in elements {
                    walk.enter(Scope::Braces);
                    walk.cost(cost);
                    walk.condition(condition);
                }
            }
            StatementKind::Const { value, .. } => walk.term(value, Role::Used),
            StatementKind::ShowTerm { term, body } => {
                walk.term(term, Role::Used);
                walk.body(body);
            }
            StatementKind::External { atom, body, value } => {
                (walk.visit)(Part::Atom(atom), Role::Derived, Scope::Global);
                walk.body(body);
                value.iter().for_each(|value| walk.term(value, Role::Used));
            }
            _ => {}
        }
    }
}

struct Walk<'a, 'v> {
    visit: &'v mut dyn FnMut(Part<'a>, Role, Scope),
    scope: Scope,
    elements: usize,
}

impl<'a> Walk<'a, '_> {
    fn enter(&mut self, scope: fn(usize) -> Scope) {
        self.elements += 1;
        self.scope = scope(self.elements);
    }

    fn term(&mut self, term: &'a Term, role: Role) {
        (self.visit)(Part::Term(term), role, self.scope);
    }

    /// `role` is that of an atom with no `not` before it.
    fn literal(&mut self, literal: &'a Literal, role: Role) {
        match &literal.kind {
            LiteralKind::Atom(atom) => {
                let role =
                    if literal.sign == Sign::Positive { role } else { Role::Tested(literal.sign) };
                (self.visit)(Part::Atom(atom), role, self.scope);
            }
            LiteralKind::Comparison { first, guards } => {
                self.term(first, Role::Compared(guards[0].relation));
                guards
                    .iter()
                    .for_each(|guard| self.term(&guard.term, Role::Compared(guard.relation)));
            }
            LiteralKind::Boolean(_) => {}
        }
    }

    fn condition(&mut self, condition: &'a [Literal]) {
        condition.iter().for_each(|literal| self.literal(literal, Role::Positive));
        self.scope = Scope::Global;
    }

    fn conditional(&mut self, conditional: &'a Conditional, role: Role) {
        self.enter(Scope::Conditional);
        self.literal(&conditional.literal, role);
        self.condition(&conditional.condition);
    }

    fn aggregate(&mut self, aggregate: &'a Aggregate, role: Role) {
        let adds =
            !matches!(aggregate.function, Some(AggregateFunction::Min | AggregateFunction::Max));
        let bound = if adds { Role::Bound } else { Role::Used };
        aggregate.left.iter().for_each(|guard| self.term(&guard.term, bound));
        for element in &aggregate.elements {
            self.enter(Scope::Braces);
            element.tuple.iter().for_each(|term| self.term(term, Role::Used));
            element.literal.iter().for_each(|literal| self.literal(literal, role));
            self.condition(&element.condition);
        }
        aggregate.right.iter().for_each(|guard| self.term(&guard.term, bound));
    }

    fn head(&mut self, head: &'a Head) {
        match head {
            Head::Falsum => {}
            Head::Literal(literal) => self.literal(literal, Role::Derived),
            Head::Disjunction(elements) => {
                for element in elements {
                    if element.condition.is_empty() {
                        self.literal(&element.literal, Role::Derived);
                    } else {
                        self.conditional(element, Role::Derived);
                    }
                }
            }
            Head::Aggregate(aggregate) => self.aggregate(aggregate, Role::Derived),
        }
    }

    fn body(&mut self, body: &'a [BodyItem]) {
        for item in body {
            match item {
                BodyItem::Literal(literal) => self.literal(literal, Role::Positive),
                BodyItem::Conditional(item) => self.conditional(item, Role::Tested(Sign::Positive)),
                BodyItem::Aggregate(_, aggregate) => self.aggregate(aggregate, Role::Positive),
            }
        }
    }

    fn cost(&mut self, cost: &'a Cost) {
        let terms = [&cost.weight].into_iter().chain(&cost.priority).chain(&cost.terms);
        terms.for_each(|term| self.term(term, Role::Used));
    }
}
