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

    /// The name, if this is a name without arguments.
    pub fn as_name(&self) -> Option<&str> {
        match &self.kind {
            TermKind::Function(name, arguments) if !name.is_empty() && arguments.is_empty() => {
                Some(name)
            }
            _ => None,
        }
    }

    /// Adds the name of each variable, as often as it occurs. The anonymous one is `_`.
    pub fn add_variables<'a>(&'a self, names: &mut Vec<&'a str>) {
        self.visit(&mut |term| match &term.kind {
            TermKind::Variable(name) => names.push(name),
            TermKind::Anonymous => names.push("_"),
            _ => {}
        });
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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
            StatementKind::ProjectAtom { atom, body } => {
                (walk.visit)(Part::Atom(atom), Role::Positive, Scope::Global);
                walk.body(body);
            }
            _ => {}
        }
    }

    /// What follows `:-`, or the colon of a directive.
    pub fn body(&self) -> &[BodyItem] {
        match &self.kind {
            StatementKind::Rule { body, .. }
            | StatementKind::Weak { body, .. }
            | StatementKind::ShowTerm { body, .. }
            | StatementKind::External { body, .. }
            | StatementKind::ProjectAtom { body, .. } => body,
            _ => &[],
        }
    }

    /// The aggregate or choice in the head, and then those in the body.
    pub(crate) fn aggregates(&self) -> impl Iterator<Item = &Aggregate> {
        let head = match &self.kind {
            StatementKind::Rule { head: Head::Aggregate(aggregate), .. } => Some(&**aggregate),
            _ => None,
        };
        head.into_iter().chain(self.body().iter().filter_map(|item| match item {
            BodyItem::Aggregate(_, aggregate) => Some(&**aggregate),
            _ => None,
        }))
    }

    /// The aggregates of the body that have `function` and equal a variable, each with that.
    pub fn assignments(&self, function: AggregateFunction) -> Vec<(&str, &Aggregate)> {
        let mut all = Vec::new();
        for aggregate in self.aggregates().filter(|it| it.function == Some(function)) {
            for guard in aggregate.left.iter().chain(&aggregate.right) {
                if let (Relation::Equal, TermKind::Variable(name)) =
                    (guard.relation, &guard.term.kind)
                {
                    all.push((name.as_str(), aggregate));
                }
            }
        }
        all
    }

    /// Each occurrence of a variable, in order. The anonymous one is `_`.
    pub fn variables(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.parts(&mut |part, _, _| part.terms(&mut |term| term.add_variables(&mut names)));
        names
    }

    /// The predicate of each atom, in order.
    pub fn signatures(&self) -> Vec<Signature<&str>> {
        let mut signatures = Vec::new();
        self.parts(&mut |part, _, _| {
            if let Part::Atom(atom) = part {
                signatures.extend(atom.signatures());
            }
        });
        signatures
    }

    /// The variables that occur outside all braces and conditional literals.
    pub(crate) fn global_variables(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.parts(&mut |part, _, scope| {
            if scope == Scope::Global {
                part.terms(&mut |term| term.add_variables(&mut names));
            }
        });
        names
    }
}

impl Atom {
    /// The predicate of each member of the pool.
    pub fn signatures(&self) -> impl Iterator<Item = Signature<&str>> {
        let (negated, name) = (self.negated, self.name.as_str());
        self.arguments.iter().map(move |each| Signature { negated, name, arity: each.len() })
    }
}

impl Literal {
    /// The literal that is just `atom`.
    pub fn of(atom: Atom) -> Self {
        Self { sign: Sign::Positive, span: atom.span, kind: LiteralKind::Atom(atom) }
    }

    /// The atom, if no `not` stands before it.
    pub fn positive_atom(&self) -> Option<&Atom> {
        match &self.kind {
            LiteralKind::Atom(atom) if self.sign == Sign::Positive => Some(atom),
            _ => None,
        }
    }

    /// Calls `visit` on each outermost term.
    pub fn terms<'a>(&'a self, visit: &mut dyn FnMut(&'a Term)) {
        match &self.kind {
            LiteralKind::Atom(atom) => Part::Atom(atom).terms(visit),
            LiteralKind::Comparison { first, guards } => {
                visit(first);
                guards.iter().for_each(|guard| visit(&guard.term));
            }
            LiteralKind::Boolean(_) => {}
        }
    }
}

impl BodyItem {
    /// The literal, unless this is an aggregate or has a condition.
    pub fn literal(&self) -> Option<&Literal> {
        if let Self::Literal(literal) = self { Some(literal) } else { None }
    }

    /// Where it starts, short of a `not` before an aggregate.
    pub(crate) fn start(&self) -> u32 {
        match self {
            Self::Literal(literal) => literal.span.start,
            Self::Conditional(item) => item.literal.span.start,
            Self::Aggregate(_, aggregate) => aggregate.span.start,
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
