//! Lowering terms and atoms.

use super::Lowering;
use super::constants::{fold_binary, fold_unary};
use crate::Term;
use crate::schema::{Expr, Pattern, Subgoal, TableKey};
use crate::term::Functor;
use fages_syntax::Span;
use fages_syntax::ast::{self, BinaryOperator, TermKind, UnaryOperator};

impl<'a> Lowering<'a> {
    pub(super) fn term(&mut self, term: &'a ast::Term) -> Expr {
        self.size += 1;
        let lowered = match &term.kind {
            TermKind::Number(number) => Expr::Const(self.terms.number(*number)),
            TermKind::String(text) => Expr::Const(self.terms.string(text)),
            TermKind::Infimum => Expr::Const(Term::INFIMUM),
            TermKind::Supremum => Expr::Const(Term::SUPREMUM),
            TermKind::Anonymous => Expr::Var(self.register(Some(("_", term.span)))),
            TermKind::Variable(name) => self.variable(name, term.span),
            TermKind::Function(name, arguments) => self.named(name, arguments, term.span),
            TermKind::Unary(operator, operand) => self.unary(*operator, operand, term),
            TermKind::Binary(operator, left, right) => {
                self.binary(*operator, [left, right], term.span)
            }
            TermKind::Interval(low, high) => self.interval([low, high], term.span),
            TermKind::Pool(members) => {
                let chosen = self.odometer.choose(members.len());
                self.term(&members[chosen])
            }
        };
        match lowered {
            Expr::Const(value) => {
                self.schema.written.push(value);
                self.schema.infinite |= !self.terms.arguments(value).is_empty();
            }
            Expr::Var(_) => {}
            _ => self.schema.infinite = true,
        }
        lowered
    }

    #[inline(never)]
    fn variable(&mut self, name: &'a str, span: Span) -> Expr {
        let known = self.names.get(name).copied();
        let register = known.unwrap_or_else(|| self.register(Some((name, span))));
        self.names.insert(name, register);
        self.mentions.push(register);
        Expr::Var(register)
    }

    /// A function, a call, a constant, or the value of a `#const` name.
    #[inline(never)]
    fn named(&mut self, name: &str, arguments: &'a [ast::Term], span: Span) -> Expr {
        match self.constants.get(name) {
            Some(&value) if arguments.is_empty() => Expr::Const(value),
            _ => {
                let functor = self.terms.functor_named(name);
                let arguments = self.terms_of(arguments);
                let term = self.function(functor, arguments);

                match self.functions {
                    Some(functions) if name.starts_with('@') => {
                        Expr::Call(Box::new((functions, term)), span)
                    }
                    _ => term,
                }
            }
        }
    }

    #[inline(never)]
    fn binary(
        &mut self,
        operator: BinaryOperator,
        operands: [&'a ast::Term; 2],
        span: Span,
    ) -> Expr {
        self.schema.infinite = true;
        let operands = operands.map(|operand| self.term(operand));
        let folded = match operands {
            [Expr::Const(a), Expr::Const(b)] => {
                fold_binary(self.terms, self.limits, operator, a, b).ok()
            }
            _ => None,
        };
        // What cannot be folded is reported if an instance ever needs it.
        folded.map_or_else(|| Expr::Binary(operator, Box::new(operands), span), Expr::Const)
    }

    #[inline(never)]
    fn interval(&mut self, ends: [&'a ast::Term; 2], span: Span) -> Expr {
        self.schema.infinite = true;
        let bounds = Box::new(ends.map(|end| self.term(end)));
        let variable = self.register(None);
        self.scope.goals.push(Subgoal::Range { variable, bounds, span });
        Expr::Var(variable)
    }

    #[inline(never)]
    fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: &'a ast::Term,
        whole: &ast::Term,
    ) -> Expr {
        let minus = operator == UnaryOperator::Minus;
        if let (true, TermKind::Number(number)) = (minus, &operand.kind) {
            return Expr::Const(self.terms.number(-number));
        }
        self.schema.infinite = true;
        match self.term(operand) {
            Expr::Const(value)
                if let Ok(folded) = fold_unary(self.terms, self.limits, operator, value) =>
            {
                Expr::Const(folded)
            }
            Expr::Function(functor, arguments) if minus => {
                Expr::Function(functor.complement(), arguments)
            }
            operand => Expr::Unary(operator, Box::new(operand), whole.span),
        }
    }

    pub(super) fn terms_of(&mut self, terms: &'a [ast::Term]) -> Vec<Expr> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    pub(super) fn function(&mut self, functor: Functor, arguments: Vec<Expr>) -> Expr {
        Expr::function(functor, arguments, self.terms)
    }

    pub(super) fn atom(&mut self, atom: &'a ast::Atom) -> Pattern {
        self.size += 1;
        let functor = self.terms.functor_named(&atom.name).negated_if(atom.negated);
        let chosen = self.odometer.choose(atom.arguments.len());
        let arguments = self.terms_of(&atom.arguments[chosen]);
        let key = TableKey { functor, arity: arguments.len() };
        let predicate = *self.predicates.entry(key).or_insert_with(|| {
            self.schema.predicates.push(key);
            self.schema.predicates.len() as u32 - 1
        });
        Pattern { predicate, term: self.function(functor, arguments) }
    }

    /// Replaces the arithmetic that cannot be matched by variables with equations.
    pub(super) fn make_pattern(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Function(_, arguments) => {
                arguments.iter_mut().for_each(|each| self.make_pattern(each))
            }
            _ if expr.is_pattern() => {}
            _ => {
                let value = std::mem::replace(expr, Expr::Var(0));
                self.scope.computed.push(self.registers.len() as u32);
                *expr = self.name_value(value);
            }
        }
    }
}
