//! Lowering heads. Whatever is not a positive atom moves to the body under `not`.

use super::body::Place;
use super::{Lowering, Result};
use crate::schema::{Conjunction, ElementSchema, Expr, External, HeadSchema, Payload};
use crate::term::Functor;
use crate::{Term, lower::constants::fold_unary};
use fages_syntax::ast::AggregateFunction::{Max, Min, Sum, SumPlus};
use fages_syntax::ast::{self, BodyItem, Head, LiteralKind, Sign, TermKind, UnaryOperator};
use fages_syntax::{Diagnostic, Severity};
use std::mem::take;

fn positive_atom(literal: &ast::Literal) -> Option<&ast::Atom> {
    match (&literal.kind, literal.sign) {
        (LiteralKind::Atom(atom), Sign::Positive) => Some(atom),
        _ => None,
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn rule(&mut self, head: &'a Head, body: &'a [BodyItem]) -> Result {
        let head = match head {
            Head::Falsum => HeadSchema::Falsum,
            Head::Literal(literal) => match positive_atom(literal) {
                Some(atom) => HeadSchema::Atom(self.atom(atom)),
                None => {
                    self.literal(literal, Place::Head);
                    HeadSchema::Falsum
                }
            },
            Head::Disjunction(elements) => return self.disjunction(elements, body),
            Head::Aggregate(aggregate) => return self.choice(aggregate, body),
        };
        self.body(body)?;
        self.finish_rule(head)
    }

    #[inline(never)]
    fn disjunction(&mut self, written: &'a [ast::Conditional], body: &'a [BodyItem]) -> Result {
        let mut elements = Vec::new();
        for element in written.iter().filter(|element| element.condition.is_empty()) {
            match positive_atom(&element.literal) {
                Some(atom) => {
                    let payload = Payload::Atoms(vec![(Conjunction::default(), self.atom(atom))]);
                    elements.push(ElementSchema { condition: Conjunction::default(), payload });
                }
                None => drop(self.literal(&element.literal, Place::Head)),
            }
        }
        self.body(body)?;
        for element in written.iter().filter(|element| !element.condition.is_empty()) {
            let Some(atom) = positive_atom(&element.literal) else {
                let goal = self.conditional(element, Place::Head)?;
                self.scope.goals.push(goal);
                self.trace(self.scope.goals.len() - 1, &|| {
                    let mut moved = element.clone();
                    moved.literal.sign = moved.literal.sign.negated();
                    BodyItem::Conditional(Box::new(moved))
                });
                continue;
            };
            self.each_local(&mut |this| {
                this.condition(&element.condition);
                let mut atoms = Vec::new();
                this.each_local(&mut |this| {
                    let pattern = this.atom(atom);
                    atoms.push((take(&mut this.scope), pattern));
                    Ok(())
                })?;
                elements.push(ElementSchema {
                    condition: take(&mut this.scope),
                    payload: Payload::Atoms(atoms),
                });
                Ok(())
            })?;
        }
        self.finish_rule(HeadSchema::Disjunction(elements))
    }

    /// A choice rule for each element, and a constraint for the bounds.
    #[inline(never)]
    fn choice(&mut self, aggregate: &'a ast::Aggregate, body: &'a [BodyItem]) -> Result {
        let guards = self.guards(aggregate);
        let bounded = !guards.is_empty();
        let adds = matches!(aggregate.function, Some(Sum | SumPlus));
        let weighs = adds || matches!(aggregate.function, Some(Min | Max));
        self.body(body)?;
        let (shared, first, rules) =
            (self.scope.clone(), self.registers.len(), self.schema.rules.len());
        for element in &aggregate.elements {
            let Some(atom) = element.literal.as_ref().and_then(positive_atom) else { continue };
            if element.tuple.is_empty() && weighs && bounded {
                continue;
            }
            self.each_local(&mut |this| {
                let mentioned = this.mentions.len();
                this.charge(2 * shared.goals.len() + first)?;
                this.scope = shared.clone();
                let head = HeadSchema::Choice(this.atom(atom));
                // An element whose tuple is undefined, or has no weight, is dropped whole.
                for (at, term) in element.tuple.iter().enumerate() {
                    let mut value = this.term(term);
                    if at == 0 && adds {
                        // `~` has a value for every number, and for nothing else.
                        value =
                            Expr::Unary(UnaryOperator::Complement, value.into(), aggregate.span);
                    }
                    this.name_value(value);
                }
                this.condition(&element.condition);
                this.finish_rule(head)?;
                // The elements become separate rules, so they can use the same registers.
                this.forget(first, mentioned);
                this.mentions.truncate(mentioned);
                this.registers.truncate(first);
                Ok(())
            })?;
        }
        let bounds = self.aggregate(Sign::Not, aggregate, guards)?;
        self.scope.goals.push(bounds);
        let item = || BodyItem::Aggregate(Sign::Not, Box::new(aggregate.clone()));
        self.trace(self.scope.goals.len() - 1, &item);
        if bounded {
            self.finish_rule(HeadSchema::Falsum)?;
        } else {
            // Without bounds there is no constraint, but the variables must still be safe.
            let mut body = take(&mut self.scope);
            self.make_safe(&mut HeadSchema::Falsum, &mut body)?;
        }
        let has_variables = self.registers.iter().any(Option::is_some);
        self.schema.rules[rules..].iter_mut().for_each(|rule| rule.has_variables = has_variables);
        Ok(())
    }

    pub(super) fn cost(&mut self, cost: &'a ast::Cost) -> HeadSchema {
        let weight = self.term(&cost.weight);
        self.weighing(weight, cost)
    }

    /// An element of `#maximize`.
    pub(super) fn gain(&mut self, cost: &'a ast::Cost) -> HeadSchema {
        let weight = match self.term(&cost.weight) {
            Expr::Const(weight)
                if let Ok(negated) =
                    fold_unary(self.terms, self.limits, UnaryOperator::Minus, weight) =>
            {
                Expr::Const(negated)
            }
            weight => Expr::Unary(UnaryOperator::Minus, Box::new(weight), cost.weight.span),
        };
        self.weighing(weight, cost)
    }

    fn weighing(&mut self, weight: Expr, cost: &'a ast::Cost) -> HeadSchema {
        let priority =
            cost.priority.as_ref().map_or(Expr::Const(Term::ZERO), |term| self.term(term));
        let parts = self.terms_of(&cost.terms);
        HeadSchema::Weak(Box::new([weight, priority, self.function(Functor::TUPLE, parts)]))
    }

    pub(super) fn external_value(&mut self, value: Option<&ast::Term>) -> External {
        let Some(value) = value else { return External::False };
        match &value.kind {
            TermKind::Function(name, _) if name == "true" => External::True,
            TermKind::Function(name, _) if name == "free" => External::Free,
            TermKind::Function(name, _) if name == "false" || name == "release" => External::False,
            _ => {
                let message = "the value of an external atom must be written as `true`, `false`, `free` or `release`";
                self.diagnostics.push(Diagnostic::new(
                    Severity::Error,
                    "constant",
                    value.span,
                    message,
                ));
                External::False
            }
        }
    }
}
