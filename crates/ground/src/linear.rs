//! Linear forms of schematic terms.

use crate::Terms;
use crate::schema::{Expr, Register, Subgoal};
use fages_syntax::ast::{BinaryOperator, Relation, UnaryOperator};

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
            Expr::Unary(..) | Expr::Function(..) | Expr::Call(..) => None,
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

/// A linear comparison as `form relation 0`, where the relation is `=`, `!=` or `>=`.
pub fn comparison(goal: &Subgoal, terms: &Terms) -> Option<(Linear, Relation)> {
    let Subgoal::Compare(left, relation, right) = goal else { return None };
    let (high, low, gap) = match relation {
        Relation::Equal | Relation::NotEqual => {
            return Some((Linear::difference(left, right, terms)?, *relation));
        }
        Relation::GreaterEqual => (left, right, 0),
        Relation::Greater => (left, right, 1),
        Relation::LessEqual => (right, left, 0),
        Relation::Less => (right, left, 1),
    };
    let mut form = Linear::difference(high, low, terms)?;
    form.constant = form.constant.checked_sub(gap)?;
    Some((form, Relation::GreaterEqual))
}

/// Takes out each equation that defines a variable which is not `given`, and puts its value into
/// the other comparisons. `None` if that overflows.
pub fn eliminate(
    forms: &mut Vec<(Linear, Relation)>,
    given: &dyn Fn(Register) -> bool,
) -> Option<()> {
    let defined = |(at, (form, relation)): (usize, &(Linear, Relation))| {
        let term = form.terms.iter().find(|term| matches!(term.1, 1 | -1) && !given(term.0))?;
        (*relation == Relation::Equal).then_some((at, *term))
    };
    while let Some((at, (variable, sign))) = forms.iter().enumerate().find_map(defined) {
        let (zero, _) = forms.remove(at);
        for (form, _) in &mut *forms {
            if let Some(&(_, factor)) = form.terms.iter().find(|term| term.0 == variable) {
                *form = std::mem::take(form).plus(factor.checked_mul(-sign)?, &zero)?;
            }
        }
    }
    Some(())
}
