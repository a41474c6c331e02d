//! Lowering literals, aggregates and conditional literals to goals.

use super::{Lowering, Result};
use crate::schema::{CompoundGoal, ElementSchema, Expr, Payload, Register, Subgoal};
use crate::term::Functor;
use fages_syntax::Span;
use fages_syntax::ast::{self, AggregateFunction, BodyItem, LiteralKind, Relation, Sign};
use std::mem::take;
use std::rc::Rc;

pub(super) type Guards = Vec<(Relation, Expr)>;

/// Where a literal stands, as far as that changes its lowering.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Body,
    /// Counted by braces.
    Braces,
    /// Moved from the head to the body, under one more `not`.
    Head,
}

impl<'a> Lowering<'a> {
    pub(super) fn body(&mut self, items: &'a [BodyItem]) -> Result {
        // Elements come last: only then is it known which of their variables are the rule's.
        let mut postponed = Vec::new();
        for item in items {
            let first = self.scope.goals.len();
            let guards = match item {
                BodyItem::Literal(literal) => {
                    self.literal(literal, Place::Body);
                    continue;
                }
                BodyItem::Aggregate(_, aggregate) => self.guards(aggregate),
                BodyItem::Conditional(_) => Vec::new(),
            };
            postponed.push((self.scope.goals.len(), item, guards));
            self.scope.goals.push(Subgoal::False);
            self.trace(first, &|| item.clone());
        }
        for (at, item, guards) in postponed {
            self.scope.goals[at] = match item {
                BodyItem::Aggregate(sign, aggregate) => self.aggregate(*sign, aggregate, guards)?,
                BodyItem::Conditional(conditional) => self.conditional(conditional, Place::Body)?,
                BodyItem::Literal(_) => continue,
            };
        }
        Ok(())
    }

    pub(super) fn condition(&mut self, literals: &'a [ast::Literal]) {
        for literal in literals {
            self.literal(literal, Place::Body);
        }
    }

    /// Adds the literal's goals. Returns the terms that tell its instances apart.
    pub(super) fn literal(&mut self, literal: &'a ast::Literal, place: Place) -> Vec<Expr> {
        self.size += 2;
        let sign = if place == Place::Head { literal.sign.negated() } else { literal.sign };
        let before = self.scope.goals.len();
        let identity = match &literal.kind {
            LiteralKind::Atom(atom) => self.atom_literal(sign, atom, place),
            LiteralKind::Comparison { first, guards } => self.comparison(sign, first, guards),
            LiteralKind::Boolean(value) => {
                self.scope.goals.extend((*value == (sign == Sign::Not)).then_some(Subgoal::False));
                Vec::new()
            }
        };
        self.trace(before, &|| BodyItem::Literal(ast::Literal { sign, ..literal.clone() }));
        identity
    }

    fn atom_literal(&mut self, sign: Sign, atom: &'a ast::Atom, place: Place) -> Vec<Expr> {
        let mut pattern = self.atom(atom);
        let slot = self.register(None);
        if sign == Sign::Positive {
            pattern.term.each_variable(&mut |variable| {
                self.scope.ranging.extend(self.registers[variable as usize].map(|_| variable));
            });
            self.make_pattern(&mut pattern.term);
        }
        let projected = match place {
            Place::Body | Place::Braces if sign != Sign::Positive => {
                self.without_anonymous(&pattern.term)
            }
            _ => None,
        };
        let identity =
            (place == Place::Braces).then(|| projected.as_ref().unwrap_or(&pattern.term).clone());
        // A scan for `not p(_,1/0)` finds nothing, but the instance is undefined and not true.
        if let Some(rest) = projected.as_ref().filter(|rest| rest.computes()) {
            self.name_value(rest.clone());
        }
        self.scope.goals.push(match projected {
            Some(rest) => {
                let mut needs = Vec::new();
                rest.each_variable(&mut |variable| needs.push(variable));
                Subgoal::Projection { sign, pattern, slot, needs }
            }
            None => Subgoal::Atom { sign, pattern, slot, counted: place == Place::Braces },
        });
        identity.into_iter().collect()
    }

    /// The term with a placeholder for each `_` outside arithmetic, if it has one.
    fn without_anonymous(&mut self, expr: &Expr) -> Option<Expr> {
        match expr {
            Expr::Var(variable) if matches!(self.registers[*variable as usize], Some(("_", _))) => {
                Some(Expr::Const(self.terms.string("_")))
            }
            Expr::Function(functor, arguments) => {
                let replaced: Vec<_> =
                    arguments.iter().map(|each| self.without_anonymous(each)).collect();
                replaced.iter().any(Option::is_some).then(|| {
                    let pairs = replaced.into_iter().zip(arguments);
                    Expr::Function(
                        *functor,
                        pairs.map(|(new, old)| new.unwrap_or_else(|| old.clone())).collect(),
                    )
                })
            }
            _ => None,
        }
    }

    fn comparison(
        &mut self,
        sign: Sign,
        first: &'a ast::Term,
        guards: &'a [ast::Guard],
    ) -> Vec<Expr> {
        let mut sides = vec![self.term(first)];
        sides.extend(guards.iter().map(|guard| self.term(&guard.term)));
        // A chain is false if any one link is.
        let broken = (sign == Sign::Not).then(|| self.odometer.choose_link(guards.len()));
        for (at, guard) in guards.iter().enumerate() {
            let relation = match broken {
                None => guard.relation,
                Some(link) if link == at => guard.relation.negated(),
                Some(_) => continue,
            };
            let mut pair = [sides[at].clone(), sides[at + 1].clone()];
            for side in &mut pair {
                if relation == Relation::Equal && matches!(side, Expr::Function(..)) {
                    self.make_pattern(side);
                }
            }
            let [left, right] = pair;
            self.scope.goals.push(Subgoal::Compare(left, relation, right));
        }
        // Braces count a comparison once for each binding, even where two give its sides one value.
        let mut variables = Vec::new();
        for side in &sides {
            side.each_variable(&mut |variable| variables.push(Expr::Var(variable)));
        }
        variables
    }

    /// Each guard as `aggregate relation term`, where the term is a constant or a variable.
    pub(super) fn guards(&mut self, aggregate: &'a ast::Aggregate) -> Guards {
        let left = aggregate.left.iter().map(|guard| (guard.relation.flipped(), &guard.term));
        let right = aggregate.right.iter().map(|guard| (guard.relation, &guard.term));
        let lower = |(relation, term)| match self.term(term) {
            simple @ (Expr::Const(_) | Expr::Var(_)) => (relation, simple),
            value => (relation, self.name_value(value)),
        };
        left.chain(right).map(lower).collect()
    }

    pub(super) fn aggregate(
        &mut self,
        sign: Sign,
        aggregate: &'a ast::Aggregate,
        guards: Guards,
    ) -> Result<Subgoal> {
        let outer = (self.registers.len() as Register, self.mentions.len());
        // A value that the aggregate assigns need not be written anywhere.
        self.schema.infinite |=
            guards.iter().any(|guard| matches!(guard, (Relation::Equal, Expr::Var(_))));
        let plain = |element: &ast::Element| element.literal.as_ref().is_some_and(is_plain_atom);
        let braces = aggregate.function.is_none() && aggregate.elements.iter().all(plain);
        let mut elements = Vec::new();
        for (at, element) in aggregate.elements.iter().enumerate() {
            self.each_local(&mut |this| {
                let tuple = this.tuple(aggregate.function.is_none(), braces, at, element);
                elements.push(ElementSchema {
                    condition: take(&mut this.scope),
                    payload: Payload::Tuple(tuple),
                });
                Ok(())
            })?;
        }
        let function = Some(aggregate.function.unwrap_or(AggregateFunction::Count));
        let goal = self.compound(outer, elements, aggregate.span);
        Ok(Subgoal::Compound(Rc::new(CompoundGoal { sign, function, braces, guards, ..goal })))
    }

    /// Adds the element's literal and condition to the scope, and returns what it counts.
    fn tuple(&mut self, bare: bool, braces: bool, at: usize, element: &'a ast::Element) -> Expr {
        let mut parts = self.terms_of(&element.tuple);
        let place = if bare { Place::Braces } else { Place::Body };
        let mut identity =
            element.literal.as_ref().map_or_else(Vec::new, |each| self.literal(each, place));
        self.condition(&element.condition);
        let kind = match &element.literal {
            Some(literal) if braces && literal.sign == Sign::Positive => {
                return identity.swap_remove(0);
            }
            Some(ast::Literal { kind: LiteralKind::Atom(_), sign, .. }) if bare => {
                vec![*sign as usize]
            }
            // Anything but an atom counts apart from the other elements and members of its pools.
            Some(_) if bare => [3 + at].into_iter().chain(self.odometer.pool_members()).collect(),
            _ => return self.function(Functor::TUPLE, parts),
        };
        parts.extend(kind.into_iter().map(|number| Expr::Const(self.terms.number(number as i64))));
        parts.extend(identity);
        self.function(Functor::TUPLE, parts)
    }

    pub(super) fn conditional(
        &mut self,
        conditional: &'a ast::Conditional,
        place: Place,
    ) -> Result<Subgoal> {
        let outer = (self.registers.len() as Register, self.mentions.len());
        let mut elements = Vec::new();
        self.each_local(&mut |this| {
            this.condition(&conditional.condition);
            let mut consequents = Vec::new();
            this.each_local(&mut |this| {
                this.literal(&conditional.literal, place);
                consequents.push(take(&mut this.scope));
                Ok(())
            })?;
            let payload = Payload::Consequents(consequents);
            elements.push(ElementSchema { condition: take(&mut this.scope), payload });
            Ok(())
        })?;
        Ok(Subgoal::Compound(Rc::new(self.compound(outer, elements, conditional.literal.span))))
    }

    /// A conditional literal of these elements. `outer` counts the registers and mentions before them.
    fn compound(
        &mut self,
        outer: (Register, usize),
        elements: Vec<ElementSchema>,
        span: Span,
    ) -> CompoundGoal {
        let mut needs: Vec<Register> = self.mentions[outer.1..].to_vec();
        needs.retain(|&variable| variable < outer.0);
        needs.sort_unstable();
        needs.dedup();
        let slot = self.register(None);
        let guards = Vec::new();
        CompoundGoal {
            sign: Sign::Positive,
            slot,
            needs,
            function: None,
            braces: false,
            guards,
            elements,
            span,
        }
    }
}

/// Whether the literal is ground as exactly one literal.
fn is_plain_atom(literal: &ast::Literal) -> bool {
    fn anonymous(term: &ast::Term) -> bool {
        match &term.kind {
            ast::TermKind::Anonymous => true,
            ast::TermKind::Function(_, parts) | ast::TermKind::Pool(parts) => {
                parts.iter().any(anonymous)
            }
            ast::TermKind::Unary(_, operand) => anonymous(operand),
            _ => false,
        }
    }
    matches!(&literal.kind, LiteralKind::Atom(atom)
        if literal.sign == Sign::Positive || !atom.arguments.iter().flatten().any(anonymous))
}
