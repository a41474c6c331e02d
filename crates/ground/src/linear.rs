//! Linear forms of schematic terms.

use crate::Terms;
use crate::schema::{Expr, Register};
use fages_syntax::ast::{BinaryOperator, UnaryOperator};

/// `Σ coefficient·variable + constant`. No variable repeats, and no coefficient is zero.
#[derive(Clone, Debug, Default)]
pub struct Linear {
    pub terms: Vec<(Register, i64)>,
    pub constant: i64,
}

impl Linear {
    pub fn of(expr: &Expr, terms: &Terms) -> Option<Self> {
        let zero = Self::default();
        match expr {
            Expr::Const(value) => {
                Some(Self { terms: Vec::new(), constant: terms.as_number(*value)? })
            }
            Expr::Var(variable) => Some(Self { terms: vec![(*variable, 1)], constant: 0 }),
            Expr::Unary(UnaryOperator::Minus, operand, _) => {
                zero.plus(-1, &Self::of(operand, terms)?)
            }
            Expr::Binary(operator, operands, _) => {
                let (left, right) =
                    (Self::of(&operands[0], terms)?, Self::of(&operands[1], terms)?);
                match operator {
                    BinaryOperator::Add => left.plus(1, &right),
                    BinaryOperator::Subtract => left.plus(-1, &right),
                    BinaryOperator::Multiply if left.terms.is_empty() => {
                        zero.plus(left.constant, &right)
                    }
                    BinaryOperator::Multiply if right.terms.is_empty() => {
                        zero.plus(right.constant, &left)
                    }
                    _ => None,
                }
            }
            Expr::Unary(..) | Expr::Function(..) => None,
        }
    }

    /// `left - right`.
    pub fn difference(left: &Expr, right: &Expr, terms: &Terms) -> Option<Self> {
        Self::of(left, terms)?.plus(-1, &Self::of(right, terms)?)
    }

    /// `self + factor·other`, unless that overflows.
    pub fn plus(mut self, factor: i64, other: &Self) -> Option<Self> {
        self.constant = self.constant.checked_add(other.constant.checked_mul(factor)?)?;
        for &(variable, coefficient) in &other.terms {
            let added = coefficient.checked_mul(factor)?;
            match self.terms.iter_mut().find(|term| term.0 == variable) {
                Some(term) => term.1 = term.1.checked_add(added)?,
                None => self.terms.push((variable, added)),
            }
        }
        self.terms.retain(|term| term.1 != 0);
        Some(self)
    }
}
