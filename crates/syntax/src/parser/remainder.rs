//! `%` written for the remainder, which hides the rest of its line.

use super::Parser;
use super::mistakes::error;
use crate::ast::{Statement, TermKind};
use crate::lexer::Lexer;
use crate::token::Kind;
use crate::{Diagnostic, Edit, Span};

/// So many signs are tried, in a statement that ends within so many bytes of its error.
const MOST_SIGNS: usize = 8;
const MOST_BYTES: usize = 4000;

impl Parser<'_> {
    /// If the statement is whole with `\` for some `%`, that error and the offset after it.
    pub(super) fn percent_as_remainder(&self) -> Option<(u32, Diagnostic)> {
        let start = self.first.span.start;
        let rest = self.lexer.after(start);
        let reach = (self.token.span.start - start) as usize + MOST_BYTES;
        let mut text = rest[..rest.floor_char_boundary(reach)].to_owned();

        let mut edits: Vec<Edit> = Vec::new();
        let mut failed_at = self.token.span.start;
        while edits.len() < MOST_SIGNS {
            let span = remainder_sign(Lexer::new(&text, start), failed_at)?;
            let at = (span.start - start) as usize;
            text.replace_range(at..=at, "\\");
            edits.push(Edit { span, text: "\\".into() });

            let fresh = Parser::new(Lexer::new(&text, start), self.limits);
            let mut parser =
                Parser { failure: self.failure, calls: self.calls, quiet: true, ..fresh };
            match parser.statement() {
                Ok(statement) => return Some((statement.span.end, found(&statement, edits)?)),
                Err(_) => failed_at = parser.token.span.start,
            }
        }
        None
    }
}

/// The first `%` before `end` that stands between two things that could be numbers.
fn remainder_sign(mut lexer: Lexer<'_>, end: u32) -> Option<Span> {
    loop {
        let left = lexer.token();
        if left.span.start >= end || left.kind == Kind::End {
            return None;
        }

        let gap = lexer.after(left.span.end);
        let comment = gap.trim_start_matches([' ', '\t']);
        let ends_term = matches!(
            left.kind,
            Kind::Variable | Kind::Number | Kind::Name | Kind::CloseParen | Kind::Bar
        );
        if !ends_term || !comment.starts_with('%') || comment.starts_with("%*") {
            continue;
        }

        let start = left.span.end + (gap.len() - comment.len()) as u32;
        let mut ahead = lexer.at(start + 1);
        let right = ahead.token();
        let is_on_line = !lexer
            .slice(Span { start: start + 1, end: right.span.start })
            .contains(['\n', '\r', '%']);
        let is_operand = match right.kind {
            Kind::Number | Kind::Variable | Kind::OpenParen => true,
            // A word is more likely the start of a real comment.
            Kind::Name => {
                right.span.end - right.span.start <= 2
                    || matches!(ahead.token().kind, Kind::Relation(_) | Kind::CloseParen)
            }
            _ => false,
        };
        if is_on_line && is_operand {
            return Some(Span { start, end: start + 1 });
        }
    }
}

/// `None` if a variable stands only once, as the first word of `% Done.` would.
fn found(statement: &Statement, edits: Vec<Edit>) -> Option<Diagnostic> {
    let variables = statement.variables();
    let mut is_comment = false;
    statement.parts(&mut |part, _, _| {
        part.terms(&mut |outer| {
            outer.visit(&mut |term| {
                if let TermKind::Binary(_, left, right) = &term.kind
                    && let TermKind::Variable(name) = &right.kind
                    && edits
                        .iter()
                        .any(|it| (left.span.end..right.span.start).contains(&it.span.start))
                {
                    is_comment |= variables.iter().filter(|it| *it == name).count() == 1;
                }
            });
        });
    });

    let message = "`%` starts a comment, and hides the rest of its line; the remainder is `\\`";
    let found = error("other-language", edits.first()?.span, message).with_fix("Write `\\`", edits);
    (!is_comment).then_some(found)
}
