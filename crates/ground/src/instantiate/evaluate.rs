//! The values of schematic terms under the current binding, and matching against them.

use super::Grounder;
use super::plan::Matcher;
use crate::schema::{Expr, Pattern};
use crate::term::Functor;
use crate::{Atom, Functions, Term, TermView, arithmetic};
use fages_report::Limit;
use fages_syntax::Span;
use fages_syntax::ast::{BinaryOperator, UnaryOperator};

/// What becomes of a term that does not exist yet.
#[derive(Clone, Copy)]
enum NewTerm {
    Made,
    Undefined,
}

impl Grounder<'_> {
    /// `None` if the term is undefined, which drops the instance.
    #[inline(always)]
    pub(super) fn value(&mut self, expr: &Expr) -> Option<Term> {
        match expr {
            Expr::Const(value) => Some(*value),
            Expr::Var(variable) => Some(self.registers[*variable as usize]),
            _ => self.compute(expr),
        }
    }

    fn compute(&mut self, expr: &Expr) -> Option<Term> {
        self.owe(1);
        match expr {
            Expr::Const(_) | Expr::Var(_) => self.value(expr),
            Expr::Function(functor, arguments) => self.function(*functor, arguments, NewTerm::Made),
            Expr::Unary(operator, operand, span) => {
                let operand = self.value(operand)?;
                if *operator == UnaryOperator::Minus
                    && let Some(complement) = self.out.terms.complement(operand)
                {
                    return Some(complement);
                }
                let number = self.number(operand, *span)?;
                self.integer(arithmetic::unary(*operator, number), *span)
            }
            Expr::Binary(operator, operands, span) => {
                let (left, right) = (self.value(&operands[0])?, self.value(&operands[1])?);
                let (left, right) = (self.number(left, *span)?, self.number(right, *span)?);
                let result = arithmetic::binary(*operator, left, right);
                if result.is_none() {
                    self.undefined(*span, &|_| "division by zero is undefined".to_owned());
                }
                self.integer(result?, *span)
            }
            Expr::Call(call, span) => self.call(call.0, &call.1, *span),
        }
    }

    #[cold]
    fn call(&mut self, functions: Functions, call: &Expr, span: Span) -> Option<Term> {
        let call = self.value(call)?;

        match functions(&mut self.out.terms, call) {
            Ok(value) => {
                // No other operation makes text, so nothing else counts it.
                if let TermView::String(text) = self.out.terms.view(value) {
                    let words = text.len() / 4;
                    self.budget.extra_words += words;
                    self.owe(words);
                }
                Some(value)
            }
            Err(problem) => {
                self.undefined(span, &|_| problem.clone());
                None
            }
        }
    }

    #[inline]
    fn function(&mut self, functor: Functor, arguments: &[Expr], new: NewTerm) -> Option<Term> {
        self.owe(arguments.len() / 4);
        let start = self.arguments.len();
        for argument in arguments {
            let Some(value) = self.value(argument) else {
                self.arguments.truncate(start);
                return None;
            };
            self.arguments.push(value);
        }
        let (terms, values) = (&mut self.out.terms, &self.arguments[start..]);
        let term = match new {
            NewTerm::Made => Some(terms.node(functor, values)),
            NewTerm::Undefined => terms.find(functor, values),
        };
        self.arguments.truncate(start);
        if self.out.terms.size(term?) > self.budget.term_size {
            self.refuse(Limit::TermSize, self.rule.span, "this rule");
            return None;
        }
        term
    }

    #[inline]
    pub(super) fn number(&mut self, term: Term, span: Span) -> Option<i64> {
        let number = self.out.terms.as_number(term);
        if number.is_none() {
            self.not_a_number(span, term);
        }
        number
    }

    #[inline]
    pub(super) fn integer(&mut self, value: i64, span: Span) -> Option<Term> {
        if !arithmetic::fits(value, self.budget.integer) {
            self.overflow(span);
            return None;
        }
        Some(self.out.terms.number(value))
    }

    #[inline]
    pub(super) fn atom(&mut self, pattern: &Pattern) -> Option<Atom> {
        let term = match &pattern.term {
            Expr::Function(functor, arguments) => {
                self.function(*functor, arguments, NewTerm::Made)?
            }
            other => self.value(other)?,
        };
        Some(self.domain.atom(&mut self.out.terms, pattern.predicate, term))
    }

    /// The atom, if it is defined and has been met before.
    #[inline]
    pub(super) fn known_atom(&mut self, pattern: &Pattern) -> Option<Atom> {
        let term = match &pattern.term {
            Expr::Function(functor, arguments) => {
                self.function(*functor, arguments, NewTerm::Undefined)?
            }
            other => self.value(other)?,
        };
        self.out.terms.tag(term).map(Atom)
    }

    pub(super) fn is_defined(&mut self, pattern: &Pattern) -> bool {
        pattern.term.operands().iter().all(|argument| self.value(argument).is_some())
    }

    #[inline(always)]
    pub(super) fn matches(&mut self, matcher: &Matcher<'_>, term: Term) -> bool {
        match matcher {
            Matcher::Bind(variable) => {
                self.registers[*variable as usize] = term;
                true
            }
            Matcher::Equal(expr) => self.value(expr) == Some(term),
            _ => self.matches_inside(matcher, term),
        }
    }

    fn matches_inside(&mut self, matcher: &Matcher<'_>, term: Term) -> bool {
        self.owe(1);
        let Matcher::Function(functor, parts) = matcher else { return self.undo(matcher, term) };
        self.owe(parts.len() / 4);
        self.out.terms.parts(term, *functor, parts.len()).is_some()
            && parts.iter().enumerate().all(|(at, part)| {
                let argument = self.out.terms.stored_arguments(term)[at];
                self.matches(part, argument)
            })
    }

    /// Undoes an operation, and matches its operand.
    #[inline(never)]
    fn undo(&mut self, matcher: &Matcher<'_>, term: Term) -> bool {
        let terms = &mut self.out.terms;
        let (inner, number) = match matcher {
            Matcher::Bind(_) | Matcher::Equal(_) | Matcher::Function(..) => {
                return self.matches(matcher, term);
            }
            Matcher::Minus(inner) => match terms.complement(term) {
                Some(complement) => return self.matches(inner, complement),
                None => (inner, terms.as_number(term).map(|number| -number)),
            },
            Matcher::Linear { operator, constant, constant_first, inner } => {
                let numbers = terms.as_number(term).zip(terms.as_number(*constant));
                let solve = |(value, constant): (i64, i64)| match operator {
                    BinaryOperator::Add => Some(value - constant),
                    BinaryOperator::Subtract if *constant_first => Some(constant - value),
                    BinaryOperator::Subtract => Some(value + constant),
                    _ => (value % constant == 0).then(|| value / constant),
                };
                (inner, numbers.and_then(solve))
            }
        };
        number.filter(|&number| arithmetic::fits(number, self.budget.integer)).is_some_and(
            |number| {
                let solved = self.out.terms.number(number);
                self.matches(inner, solved)
            },
        )
    }
}
