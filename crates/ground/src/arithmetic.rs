//! Integer arithmetic as clingo defines it, except that nothing wraps.
//!
//! `None` is an undefined result. A result too large for 64 bits saturates, which is past every
//! integer limit.

use fages_syntax::ast::{BinaryOperator, UnaryOperator};

pub fn unary(operator: UnaryOperator, a: i64) -> i64 {
    match operator {
        UnaryOperator::Minus => a.saturating_neg(),
        UnaryOperator::Complement => !a,
        UnaryOperator::Absolute => a.saturating_abs(),
    }
}

#[inline]
pub fn binary(operator: BinaryOperator, a: i64, b: i64) -> Option<i64> {
    match operator {
        BinaryOperator::Add => Some(a.saturating_add(b)),
        BinaryOperator::Subtract => Some(a.saturating_sub(b)),
        BinaryOperator::Multiply => Some(a.saturating_mul(b)),
        BinaryOperator::Divide => a.checked_div(b),
        BinaryOperator::Modulo => a.checked_rem(b),
        BinaryOperator::Power if b < 0 => (a != 0).then_some(0),
        // Past 64 only the exponent's parity matters.
        BinaryOperator::Power => Some(a.saturating_pow(b.min(64 + b % 2) as u32)),
        BinaryOperator::And => Some(a & b),
        BinaryOperator::Or => Some(a | b),
        BinaryOperator::Xor => Some(a ^ b),
    }
}

/// Whether `value` is within the integer limit. As in two's complement, there is one more below zero.
#[inline]
pub(crate) fn fits(value: i64, limit: i64) -> bool {
    (-limit - 1..=limit).contains(&value)
}
