//! Reading on after an error, so that one run reports independent mistakes and no echoes of one.
//!
//! Each error rereads at most its own statement and the next, and their number is capped, so the
//! whole stays linear.

use super::mistakes::{error, insert};
use super::{Parsed, Parser};
use crate::ast::{Head, Statement, StatementKind};
use crate::pasted::is_line_break;
use crate::token::{Kind, Token};
use crate::{Diagnostic, Severity, Span};
use fages_report::Limit;

const MOST_ERRORS: usize = 25;

impl Parser<'_> {
    pub(super) fn program(mut self) -> Parsed {
        let Parsed { mut statements, mut diagnostics } = Parsed::default();
        while !self.at(Kind::End) {
            if diagnostics.len() == MOST_ERRORS {
                let message = format!("reading stopped here, after {MOST_ERRORS} errors");
                let span = self.token.span;
                diagnostics.push(Diagnostic::new(Severity::Note, "many-errors", span, message));
                break;
            }
            match self.statement() {
                Err(found) if found.limit == Some(Limit::GroundSize) => {
                    diagnostics.push(*found);
                    break;
                }
                Ok(statement) => statements.push(statement),
                Err(found) => diagnostics.push(self.recover(*found)),
            }
        }
        diagnostics.extend(self.doubt.map(|doubt| *doubt));
        diagnostics.extend(self.negation.map(|span| {
            let message = "`¬` is classical negation, as in the paper, and is read as `-`";
            Diagnostic::new(Severity::Note, "classical-negation", span, message)
                .with_help("for negation as failure, write `not`")
        }));
        Parsed { statements, diagnostics }
    }

    /// Moves to the next statement, and returns the best account of the error.
    fn recover(&mut self, found: Diagnostic) -> Diagnostic {
        if let Some((resume, cause)) =
            self.foreign_comment().or_else(|| self.percent_as_remainder())
        {
            self.resume_at(resume);
            return cause;
        }
        if matches!(found.code, "syntax" | "missing-comma" | "not-an-atom")
            && let Some(missing) = self.missing_period()
        {
            return missing;
        }
        self.skip_statement();
        found
    }

    fn resume_at(&mut self, offset: u32) {
        *self = Self {
            words: self.words,
            negation: self.negation,
            doubt: self.doubt.take(),
            ..self.restarted(self.lexer.at(offset))
        };
    }

    /// Whether a line ends between two tokens.
    pub(super) fn breaks_line(&self, before: Token, after: Token) -> bool {
        let between = Span { start: before.span.end, end: after.span.start };
        after.kind == Kind::End || self.lexer.slice(between).contains(is_line_break)
    }

    /// If the statement is whole at the end of a line, the error is there, not where it showed.
    fn missing_period(&mut self) -> Option<Diagnostic> {
        let mut ahead = self.restarted(self.lexer.at(self.first.span.start));
        let mut breaks = [None; 2];
        while ahead.token.span.start < self.token.span.start {
            let last = ahead.bump();
            if last.kind != Kind::If && self.breaks_line(last, ahead.token) {
                breaks = [Some((last, ahead.token)), breaks[0]];
            }
        }
        let (last, next, whole, following) =
            breaks.into_iter().flatten().find_map(|(last, next)| {
                let cut = self.lexer.at(self.first.span.start).with_period_at(last.span.end);
                let whole = self.restarted(cut).statement().ok()?;
                let following = self.restarted(self.lexer.at(next.span.start)).statement().ok();
                let plausible = following.is_some() || next == self.token && next.kind.may_follow();
                plausible.then_some((last, next, whole, following))
            })?;

        let has_body = |statement: &Statement| match &statement.kind {
            StatementKind::Rule { body, .. } => !body.is_empty(),
            _ => true,
        };
        if matches!(whole.kind, StatementKind::Rule { .. })
            && has_body(&whole)
            && !following.as_ref().is_some_and(has_body)
            && next.kind != Kind::End
            && (self.indentation(next) > self.indentation(self.first)
                || following.as_ref().is_some_and(is_fact_with_variable))
        {
            self.skip_statement();
            return Some(
                error("missing-comma", last.span, "a comma is missing at the end of this line")
                    .with_help("the next line seems to go on with this rule")
                    .with_fix("Add the comma", insert(last.span.end, ",")),
            );
        }
        self.resume_at(next.span.start);
        let before = self.lexer.before(last.span.end).as_bytes();
        let ends_line = |&index: &usize| match before[index] {
            b'\r' => before.get(index + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let line = 1 + (0..before.len()).filter(ends_line).count();
        let message = format!("a period is missing at the end of line {line}");
        Some(
            error("missing-period", last.span, message)
                .with_help("every fact, rule and directive ends with a period")
                .with_fix("Add the period", insert(last.span.end, ".")),
        )
    }

    fn indentation(&self, token: Token) -> usize {
        let line = self.lexer.before(token.span.start).rsplit(is_line_break).next();
        line.unwrap_or_default().chars().take_while(|character| character.is_whitespace()).count()
    }

    fn skip_statement(&mut self) {
        let (first, failed) = (self.first, self.token);
        let word = self.text(first);
        if word == "#script" || word == "#begin_lua" {
            let rest = self.lexer.after(first.span.end);
            self.resume_at(first.span.end + rest.find("#end").unwrap_or(rest.len()) as u32);
            self.bump();
            self.eat(Kind::Period);
            return;
        }
        // A wrong weight comes after the statement's period, so its `]` ends the statement.
        self.resume_at(first.span.start);
        let (mut depth, mut in_weight) = (0, false);
        loop {
            let token = self.bump();
            let ends_line = self.breaks_line(token, self.token);
            let passed = token.span.start >= failed.span.start;
            match token.kind {
                Kind::End => return,
                Kind::OpenString if passed => return,
                Kind::CloseBracket if in_weight => return,
                Kind::Period if self.at(Kind::OpenBracket) && !ends_line => in_weight = true,
                Kind::Period if ends_line => return,
                Kind::Period if depth <= 0 && token.span.end < self.token.span.start => return,
                _ if passed && ends_line && (in_weight || self.at(Kind::Directive)) => return,
                kind => depth += kind.depth(),
            }
        }
    }
}

/// Such a line cannot be meant as a statement of its own.
fn is_fact_with_variable(statement: &Statement) -> bool {
    let has_variable = statement.variables().iter().any(|&name| name != "_");
    has_variable && matches!(statement.kind, StatementKind::Rule { head: Head::Literal(_), .. })
}
