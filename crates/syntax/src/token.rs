//! The words and signs of the language.

use crate::Span;
use crate::ast::{AggregateFunction, BinaryOperator, Relation};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Name,
    Variable,
    Anonymous,
    Number,
    String,
    Not,
    True,
    False,
    Infimum,
    Supremum,
    Aggregate(AggregateFunction),
    /// Any other word that starts with `#`.
    Directive,
    Operator(BinaryOperator),
    Relation(Relation),
    /// `¬`
    Negation,
    Tilde,
    Dots,
    Bar,
    At,
    If,
    WeakIf,
    Period,
    Comma,
    Semicolon,
    Colon,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    OpenString,
    OpenComment,
    /// A character or word that the language does not have.
    Unknown,
    End,
}

pub const MINUS: Kind = Kind::Operator(BinaryOperator::Subtract);
pub const SLASH: Kind = Kind::Operator(BinaryOperator::Divide);
pub const EQUAL: Kind = Kind::Relation(Relation::Equal);

impl Kind {
    pub fn starts_term(self) -> bool {
        matches!(
            self,
            Self::Name
                | Self::Variable
                | Self::Anonymous
                | Self::Number
                | Self::String
                | Self::Infimum
                | Self::Supremum
                | MINUS
                | Self::Negation
                | Self::Tilde
                | Self::Bar
                | Self::At
                | Self::OpenParen
        )
    }

    pub fn starts_literal(self) -> bool {
        self.starts_term() || matches!(self, Self::Not | Self::True | Self::False)
    }

    /// Whether it can come after a statement's period.
    pub fn may_follow(self) -> bool {
        self.starts_literal()
            || self.starts_aggregate()
            || matches!(self, Self::If | Self::WeakIf | Self::Directive | Self::End)
    }

    /// 1 if it opens a bracket, -1 if it closes one.
    pub fn depth(self) -> i32 {
        match self {
            Self::OpenParen | Self::OpenBrace | Self::OpenBracket => 1,
            Self::CloseParen | Self::CloseBrace | Self::CloseBracket => -1,
            _ => 0,
        }
    }

    pub fn starts_aggregate(self) -> bool {
        matches!(self, Self::OpenBrace | Self::Aggregate(_))
    }
}
