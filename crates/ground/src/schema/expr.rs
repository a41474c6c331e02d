//! Schematic terms and atoms.

use super::Subgoal;
use crate::term::Functor;
use crate::{Functions, Term, Terms};
use fages_syntax::Span;
use fages_syntax::ast::{BinaryOperator, Relation, UnaryOperator};

/// Holds a variable's value, or the ground literal of a goal.
pub type Register = u32;

#[derive(Clone, Debug)]
pub enum Expr {
    Const(Term),
    Var(Register),
    Function(Functor, Box<[Expr]>),
    Unary(UnaryOperator, Box<Expr>, Span),
    Binary(BinaryOperator, Box<[Expr; 2]>, Span),
    /// The operand is the call as a term.
    Call(Box<(Functions, Expr)>, Span),
}

impl Expr {
    /// Whether it holds an operation, which may be undefined.
    pub fn computes(&self) -> bool {
        matches!(self, Self::Unary(..) | Self::Binary(..) | Self::Call(..))
            || self.operands().iter().any(Self::computes)
    }

    /// A constant if all the arguments are.
    pub fn function(functor: Functor, arguments: Vec<Self>, terms: &mut Terms) -> Self {
        let value =
            |argument: &Self| if let Self::Const(value) = argument { Some(*value) } else { None };
        match arguments.iter().map(value).collect::<Option<Vec<Term>>>() {
            Some(values) => Self::Const(terms.node(functor, &values)),
            None => Self::Function(functor, arguments.into()),
        }
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Const(_) | Self::Var(_) => &[],
            Self::Function(_, arguments) => arguments,
            Self::Unary(_, operand, _) => std::slice::from_ref(operand),
            Self::Binary(_, operands, _) => &operands[..],
            Self::Call(call, _) => std::slice::from_ref(&call.1),
        }
    }

    pub fn each_variable(&self, visit: &mut dyn FnMut(Register)) {
        match self {
            Self::Var(variable) => visit(*variable),
            _ => self.operands().iter().for_each(|operand| operand.each_variable(visit)),
        }
    }

    /// Puts in the term that `value` gives for a variable, where it gives one.
    pub fn replace(&mut self, value: &mut dyn FnMut(Register) -> Option<Self>) {
        match self {
            Self::Const(_) => {}
            Self::Var(variable) => value(*variable).into_iter().for_each(|new| *self = new),
            Self::Function(_, parts) => parts.iter_mut().for_each(|part| part.replace(value)),
            Self::Unary(_, operand, _) => operand.replace(value),
            Self::Binary(_, operands, _) => operands.iter_mut().for_each(|it| it.replace(value)),
            Self::Call(call, _) => call.1.replace(value),
        }
    }

    /// Adds the equations that make the two terms equal. Returns whether they can be.
    pub fn equate(&self, other: &Self, terms: &Terms, goals: &mut Vec<Subgoal>) -> bool {
        match (self, other) {
            (Self::Const(a), Self::Const(b)) => a == b,
            (Self::Function(f, ours), Self::Function(g, theirs)) => {
                (f, ours.len()) == (g, theirs.len())
                    && ours.iter().zip(theirs).all(|(a, b)| a.equate(b, terms, goals))
            }
            (Self::Function(functor, parts), Self::Const(term))
            | (Self::Const(term), Self::Function(functor, parts)) => {
                terms.parts(*term, *functor, parts.len()).is_some_and(|values| {
                    parts.iter().zip(values).all(|(a, &b)| a.equate(&Self::Const(b), terms, goals))
                })
            }
            _ => {
                goals.push(Subgoal::Compare(self.clone(), Relation::Equal, other.clone()));
                true
            }
        }
    }

    pub fn is_bound(&self, bound: &[bool]) -> bool {
        match self {
            Self::Var(variable) => bound[*variable as usize],
            _ => self.operands().iter().all(|operand| operand.is_bound(bound)),
        }
    }

    /// Whether its value determines its variables. As in clingo, arithmetic must be linear.
    pub fn is_pattern(&self) -> bool {
        use BinaryOperator::{Add, Multiply, Subtract};
        match self {
            Self::Const(_) | Self::Var(_) => true,
            Self::Function(_, arguments) => arguments.iter().all(Self::is_pattern),
            Self::Unary(operator, operand, _) => {
                *operator == UnaryOperator::Minus && operand.is_pattern()
            }
            Self::Binary(operator @ (Add | Subtract | Multiply), operands, _) => {
                match &**operands {
                    [Self::Const(constant), other] | [other, Self::Const(constant)] => {
                        (*operator != Multiply || *constant != Term::ZERO) && other.is_pattern()
                    }
                    _ => false,
                }
            }
            Self::Binary(..) | Self::Call(..) => false,
        }
    }
}

/// A schematic atom.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub predicate: u32,
    /// A constant or a function.
    pub term: Expr,
}

impl Pattern {
    pub fn is_ground(&self) -> bool {
        matches!(self.term, Expr::Const(_))
    }
}
