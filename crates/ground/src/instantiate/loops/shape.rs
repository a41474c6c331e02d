//! What the instances of a schematic atom can look like. Two atoms whose shapes do not meet have no
//! instance in common: `holds(on(B,L),I)` and `holds(over(B,L),I)`, or `holds(F,I)` beside a
//! `fluent(F)` that lists no `over(…)`.

use super::Occurrence;
use crate::instantiate::Grounder;
use crate::schema::{Expr, Register, Subgoal};
use crate::term::Functor;
use crate::{Term, Terms};
use fages_syntax::ast::{Relation, UnaryOperator};
use rustc_hash::FxHashSet;

pub enum Shape {
    Any,
    Number,
    One(Term),
    Among(FxHashSet<Term>),
    Function(Functor, Vec<Shape>),
}

impl Shape {
    /// Whether some term may have both shapes.
    pub fn meets(&self, other: &Self, terms: &Terms) -> bool {
        match (self, other) {
            (Self::Any, _) | (_, Self::Any) | (Self::Number, Self::Number) => true,
            (Self::One(term), shape) | (shape, Self::One(term)) => shape.admits(*term, terms),
            (Self::Among(set), shape) | (shape, Self::Among(set)) => {
                set.iter().any(|&term| shape.admits(term, terms))
            }
            (Self::Function(f, ours), Self::Function(g, theirs)) => {
                (f, ours.len()) == (g, theirs.len())
                    && ours.iter().zip(theirs).all(|(a, b)| a.meets(b, terms))
            }
            _ => false,
        }
    }

    fn admits(&self, term: Term, terms: &Terms) -> bool {
        match self {
            Self::Any => true,
            Self::Number => terms.as_number(term).is_some(),
            Self::One(own) => *own == term,
            Self::Among(set) => set.contains(&term),
            Self::Function(functor, parts) => {
                terms.parts(term, *functor, parts.len()).is_some_and(|values| {
                    parts.iter().zip(values).all(|(part, &value)| part.admits(value, terms))
                })
            }
        }
    }
}

impl Grounder<'_> {
    pub(super) fn shape(&mut self, atom: &Occurrence<'_>) -> Shape {
        Shape::of(&atom.pattern.term, &mut |variable| self.variable_shape(atom, variable))
    }

    fn variable_shape(&mut self, atom: &Occurrence<'_>, variable: Register) -> Shape {
        let mut shape = Shape::Any;
        for goal in atom.context() {
            if let Some(pattern) = goal.positive_atom()
                && let Some(rows) = self.columns(pattern, [variable])
            {
                let values = rows.into_iter().flatten();
                shape =
                    Shape::Among(values.filter(|&it| shape.admits(it, &self.out.terms)).collect());
            } else if let (Shape::Any, Subgoal::Compare(left, Relation::Equal, right)) =
                (&shape, goal)
                && let Some((_, value)) = [(left, right), (right, left)]
                    .into_iter()
                    .find(|sides| matches!(sides.0, Expr::Var(own) if *own == variable))
            {
                shape = Shape::of(value, &mut |_| Shape::Any);
            }
        }
        shape
    }
}

impl Shape {
    fn of(expr: &Expr, variable: &mut dyn FnMut(Register) -> Self) -> Self {
        match expr {
            Expr::Const(value) => Self::One(*value),
            Expr::Var(own) => variable(*own),
            Expr::Function(functor, parts) => Self::Function(
                *functor,
                parts.iter().map(|part| Self::of(part, variable)).collect(),
            ),
            // It may be a classical negation.
            Expr::Unary(UnaryOperator::Minus, ..) => Self::Any,
            Expr::Unary(..) | Expr::Binary(..) => Self::Number,
            Expr::Call(..) => Self::Any,
        }
    }
}
