//! The wording of syntax errors: the cause as the writer would see it, not the parser's state.

use super::{Parser, Result};
use crate::ast::{BinaryOperator, Term, TermKind, UnaryOperator};
use crate::spelling::{excerpt, lower_cased};
use crate::token::{Kind, MINUS, Token};
use crate::{Diagnostic, Edit, Severity, Span};
use fages_report::{Limit, Limits};

pub(super) fn error(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Error, code, span, message)
}

pub(super) fn insert(offset: u32, text: &str) -> Vec<Edit> {
    vec![Edit { span: Span { start: offset, end: offset }, text: text.into() }]
}

pub(super) fn remove(span: Span) -> Vec<Edit> {
    vec![Edit { span, text: String::new() }]
}

impl Parser<'_> {
    /// The user's own text, short enough for a message.
    pub(super) fn shown(&self, span: Span) -> String {
        excerpt(self.lexer.slice(span))
    }

    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> Box<Diagnostic> {
        Box::new(self.known_mistake().unwrap_or_else(|| self.slip(expected)))
    }

    fn known_mistake(&self) -> Option<Diagnostic> {
        if self.quiet { None } else { self.habit().or_else(|| self.bad_token()) }
    }

    /// The error where a bracket's list neither goes on nor closes.
    #[cold]
    pub(super) fn unclosed(&self, open: Token, expected: &str) -> Box<Diagnostic> {
        let found = self.old_list(open).or_else(|| self.known_mistake());
        Box::new(found.unwrap_or_else(|| match self.token.kind {
            Kind::Period | Kind::If | Kind::End => self.never_closed(open),
            Kind::CloseParen | Kind::CloseBrace | Kind::CloseBracket => self.never_closed(open),
            kind if kind.starts_term() && open.kind == Kind::OpenParen => {
                let gap = self.previous.span.to(self.token.span);
                error("missing-comma", gap, "a comma is missing between these arguments")
                    .with_help("if they are one name, join them with `_` or put them in quotes")
            }
            _ => self.slip(expected),
        }))
    }

    fn never_closed(&self, open: Token) -> Diagnostic {
        let close = match open.kind {
            Kind::OpenParen => ")",
            Kind::OpenBrace => "}",
            Kind::OpenBracket => "]",
            _ => "|",
        };
        let before = match self.token.kind {
            Kind::End => "the end".to_owned(),
            _ => format!("the `{}`", self.shown(self.token.span)),
        };
        error("unclosed", open.span, format!("this `{}` is never closed", self.shown(open.span)))
            .with_help(format!("add `{close}` before {before}"))
    }

    /// Text that is wrong wherever it stands.
    fn bad_token(&self) -> Option<Diagnostic> {
        let span = self.token.span;
        let text = self.lexer.slice(span);
        let first = text.chars().next()?;
        Some(match self.token.kind {
            Kind::OpenString => error("unclosed", span, "this string is never closed")
                .with_help("end it with `\"` on the same line"),
            Kind::OpenComment => {
                let end =
                    text.char_indices().nth(2).map_or(span.end, |it| span.start + it.0 as u32);
                let span = Span { end, ..span };
                error("unclosed", span, "this block comment is never closed").with_help(
                    "end it with `*%`, on a line with no other `%` before it; for a comment of \
                     one line, put a space after the `%`",
                )
            }
            Kind::Unknown
                if text.chars().nth(1).is_some() || matches!(first, 'À'..='\u{1fff}' | '\'') =>
            {
                error("character", span, format!("`{}` cannot be a name", self.shown(span)))
                    .with_help(
                        "a name starts with a letter and has only a to z, A to Z, digits and \
                         `_`; any other text goes in double quotes",
                    )
            }
            Kind::Unknown if first.is_control() || first == char::REPLACEMENT_CHARACTER => {
                let message = format!("the character U+{:04X} is not text", first as u32);
                error("character", span, message).with_help("save the program as plain text")
            }
            Kind::Unknown => {
                error("character", span, format!("`{text}` has no meaning in a program"))
                    .with_help("it can stand in a string, or in a comment after `%`")
            }
            _ => return self.fraction(self.previous, self.token, self.peek()),
        })
    }

    fn fraction(&self, whole: Token, point: Token, part: Token) -> Option<Diagnostic> {
        let adjoin = whole.span.end == point.span.start && point.span.end == part.span.start;
        (adjoin
            && [whole.kind, point.kind, part.kind] == [Kind::Number, Kind::Period, Kind::Number])
        .then(|| fraction(whole.span.to(part.span)))
    }

    /// `: -`, with its colon at the current token.
    pub(super) fn split_if(&self) -> Option<Diagnostic> {
        let minus = self.peek();
        let span = self.token.span.to(minus.span);
        let is_split = self.at(Kind::Colon)
            && minus.kind == MINUS
            && !self.in_body
            && self.lexer.after(span.end).starts_with(char::is_whitespace);
        is_split
            .then(|| error("syntax", span, "`:-` has no space in it").with_replacement(span, ":-"))
    }

    /// A slip of punctuation, or failing that, what was expected.
    fn slip(&self, expected: &str) -> Diagnostic {
        let (previous, span) = (self.previous, self.token.span);
        let found = self.shown(span);
        let in_body = expected == "`,` or `.`";
        match (previous.kind, self.token.kind) {
            (Kind::Comma | Kind::Semicolon, Kind::Period | Kind::CloseParen | Kind::CloseBrace)
            | (Kind::Comma, Kind::Comma) => {
                let sign = self.shown(previous.span);
                error("syntax", previous.span, format!("nothing follows this `{sign}`"))
                    .with_fix(format!("Remove the `{sign}`"), remove(previous.span))
            }
            (Kind::Period, Kind::Period | Kind::Comma) if !self.at_start_of_file() => {
                error("syntax", previous.span.to(span), "the period has already ended the rule")
                    .with_help(format!("remove either the period or the `{found}` after it"))
            }
            (Kind::Dots, Kind::Period) => {
                let dots = previous.span.to(span);
                error("syntax", dots, "an interval has two dots").with_replacement(dots, "..")
            }
            (Kind::Not, Kind::Not) => {
                error("syntax", span, "at most two `not`s may stand in a row")
                    .with_help("three mean the same as one")
            }
            (_, Kind::If) if in_body => error("syntax", span, "a rule has only one `:-`")
                .with_help("if a new rule starts before it, end the one before with a period"),
            (_, Kind::CloseParen | Kind::CloseBrace) if expected.ends_with("`.`") => {
                error("unclosed", span, format!("this `{found}` closes nothing"))
            }
            (_, kind) if in_body && kind.starts_literal() => {
                error("missing-comma", previous.span.to(span), "a comma is missing between these")
                    .with_help("put a comma between the parts of a body, or a period after a rule")
            }
            (_, kind) if expected == "`:-` or `.`" && kind.starts_literal() => {
                error("syntax", span, format!("expected {expected} before `{found}`")).with_help(
                    "a fact ends with a period, arguments go in parentheses, and a comment \
                     starts with `%`",
                )
            }
            (_, Kind::End) if self.at_start_of_file() => {
                error("syntax", span, format!("expected {expected}, found nothing"))
            }
            (_, Kind::End) => {
                let last = self.shown(previous.span);
                error("syntax", previous.span, format!("expected {expected} after `{last}`"))
            }
            _ => error("syntax", span, format!("expected {expected}, found `{found}`")),
        }
    }

    fn at_start_of_file(&self) -> bool {
        self.previous.span.start == self.previous.span.end
    }

    /// The error for a literal that starts at `start` and is only `term`, which starts at `first`.
    #[cold]
    pub(super) fn not_an_atom(&self, start: Token, first: Token, term: &Term) -> Box<Diagnostic> {
        let span = self.since(first);
        if let Some(found) = self.tilde_as_negation(first) {
            return found.into();
        }
        if start.kind == Kind::Not && first.kind == Kind::OpenParen {
            return self.not_with_parentheses(start.span.to(span), span, term).into();
        }
        if let Some(found) = self.known_mistake() {
            return found.into();
        }
        let text = self.shown(span);
        let found = error("not-an-atom", span, format!("`{text}` is a term, not an atom"));
        Box::new(match &term.kind {
            TermKind::Variable(name) => self.capitalised_predicate(name, term.span),
            TermKind::Number(_) if self.follows_digit_and_period(first) => {
                fraction(Span { start: span.start - 2, ..span })
            }
            TermKind::Unary(UnaryOperator::Complement, _) => found
                .with_help("`~` flips bits; negation as failure is `not`, classical negation is `-`"),
            TermKind::Binary(BinaryOperator::And, ..) => {
                found.with_help("`&` works on bits; for \"and\", put a comma between the atoms")
            }
            TermKind::Binary(BinaryOperator::Subtract, ..) if !text.contains(' ') => {
                found.with_help("`-` subtracts; to join the words of a name, use `_`")
            }
            TermKind::Interval(..) if first.kind == Kind::Name => {
                found.with_help("`..` makes an interval; a rule ends with one period")
            }
            _ if first.kind == Kind::OpenParen => found.with_help(
                "parentheses do not group atoms; leave them out, or give the group a rule of its own",
            ),
            _ => found.with_help(
                "an atom starts with a lower-case name, as in `p(X)`; a comparison needs a sign \
                 such as `=` or `<`",
            ),
        })
    }

    fn follows_digit_and_period(&self, token: Token) -> bool {
        matches!(self.lexer.before(token.span.start).as_bytes(), [.., b'0'..=b'9', b'.'])
    }

    /// The error for a variable where an atom or a function must start.
    pub(super) fn capitalised_predicate(&self, name: &str, span: Span) -> Diagnostic {
        let shown = excerpt(name);
        // Where it is a variable elsewhere in the rule, a small letter would only hide the error.
        let mut lexer = self.lexer.at(self.first.span.start);
        let tokens = std::iter::repeat_with(|| lexer.token());
        let rule: Vec<Token> =
            tokens.take_while(|it| !matches!(it.kind, Kind::Period | Kind::End)).collect();
        let mut depth = 0;
        let is_variable = rule.windows(2).any(|pair| {
            depth += pair[0].kind.depth();
            let is_operand = depth > 0 && pair[1].kind != Kind::OpenParen
                || matches!(pair[1].kind, Kind::Relation(_) | Kind::Operator(_));
            is_operand && pair[0].span != span && self.text(pair[0]) == name
        });
        if is_variable {
            return error(
                "not-an-atom",
                span,
                format!("`{shown}` is a variable, not a predicate or function"),
            )
            .with_help(
                "a comparison needs a sign such as `=` or `<`, and a product needs its `*`",
            );
        }

        let message = format!("`{shown}` is a variable, because it starts with a capital letter");
        let found = error("capital-letter", span, message)
            .with_help("the name of a predicate or function starts with a lower-case letter");
        found.with_replacement(span, &lower_cased(name))
    }
}

fn fraction(span: Span) -> Diagnostic {
    error("number", span, "numbers have no fractions")
        .with_help("count in a smaller unit, such as cents; for an interval, write two dots")
}

pub(super) fn check_constant(value: &Term) -> Result<()> {
    let mut result = Ok(());
    value.visit(&mut |term| {
        let part = match term.kind {
            TermKind::Variable(_) | TermKind::Anonymous => "a variable",
            TermKind::Interval(..) => "an interval",
            TermKind::Pool(_) => "a pool",
            _ => return,
        };
        let message = format!("a constant has one fixed value, so it cannot hold {part}");
        result = Err(error("constant", term.span, message)
            .with_help("for many values, write facts, as in `size(1..3).`")
            .into());
    });
    result
}

#[cold]
pub(super) fn large_number(span: Span, limits: &Limits) -> Box<Diagnostic> {
    let mut found =
        Diagnostic::limit(Limit::Integer, limits, span, "integer overflow: this number");
    found.code = "overflow";
    found.into()
}

#[cold]
pub(super) fn bad_number(text: &str, span: Span) -> Box<Diagnostic> {
    let found = error("number", span, format!("`{}` is not a number", excerpt(text)));
    Box::new(if text.bytes().all(|byte| byte.is_ascii_digit()) {
        let digits = text.trim_start_matches('0');
        found
            .with_help("a number has no leading zeros")
            .with_replacement(span, if digits.is_empty() { "0" } else { digits })
    } else {
        found.with_help("a name cannot start with a digit, and a product needs its `*`")
    })
}

#[cold]
pub(super) fn bad_escape(span: Span) -> Box<Diagnostic> {
    error("character", span, "this string has a `\\` that starts no escape")
        .with_help("the escapes are `\\\\`, `\\\"` and `\\n`")
        .into()
}
