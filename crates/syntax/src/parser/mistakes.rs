//! The wording of syntax errors.

use super::{Parser, Result};
use crate::ast::{Term, TermKind};
use crate::token::Token;
use crate::{Diagnostic, Severity, Span};
use fages_report::{Limit, Limits};

fn error(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Diagnostic::new(Severity::Error, "syntax", span, message).into()
}

impl Parser<'_> {
    pub(super) fn unexpected(&self, expected: &str) -> Box<Diagnostic> {
        error(self.token.span, format!("expected {expected}, found `{}`", self.text(self.token)))
    }
    pub(super) fn unclosed(&self, _: Token, expected: &str) -> Box<Diagnostic> {
        self.unexpected(expected)
    }
    pub(super) fn misplaced_aggregate(&self, span: Span) -> Box<Diagnostic> {
        error(span, "an aggregate cannot stand here")
    }
    pub(super) fn not_an_atom(&self, _: Token, _: Token, term: &Term) -> Box<Diagnostic> {
        error(term.span, "expected an atom, found a term")
    }
    pub(super) fn other_directive(&self, keyword: Token) -> Box<Diagnostic> {
        error(keyword.span, format!("`{}` is not supported", self.text(keyword)))
    }
}

pub(super) fn check_constant(value: &Term) -> Result<()> {
    use TermKind::*;
    let mut result = Ok(());
    value.visit(&mut |term| {
        if matches!(term.kind, Variable(_) | Anonymous | Interval(..) | Pool(_)) {
            result = Err(error(term.span, "a constant has one fixed value"));
        }
    });
    result
}

pub(super) fn large_number(span: Span, limits: &Limits) -> Box<Diagnostic> {
    Diagnostic::limit(Limit::Integer, limits, span, "this number").into()
}

pub(super) fn bad_number(text: &str, span: Span) -> Box<Diagnostic> {
    error(span, format!("`{text}` is not a number"))
}

pub(super) fn bad_escape(span: Span) -> Box<Diagnostic> {
    error(span, "this string has an unknown escape")
}
