//! Forms brought along from Prolog, DLV, logic and other programming languages.

use super::Parser;
use super::mistakes::error;
use crate::ast::{Term, TermKind};
use crate::pasted::{clean, is_line_break};
use crate::token::{Kind, Token};
use crate::{Diagnostic, Edit, Span};

/// A foreign sign, the code of its message, what it is, and the sign to use.
const SIGNS: &[(&str, &str, &str, &str)] = &[
    ("=\\=", "prolog", "Prolog's \"not equal\"", "!="),
    ("\\==", "prolog", "Prolog's \"not equal\"", "!="),
    ("\\=", "prolog", "Prolog's \"not equal\"", "!="),
    ("=:=", "prolog", "Prolog's \"equal\"", "="),
    ("=<", "prolog", "Prolog's \"at most\"", "<="),
    ("//", "prolog", "Prolog's integer division", "/"),
    ("/=", "other-language", "another language's \"not equal\"", "!="),
    ("~=", "other-language", "another language's \"not equal\"", "!="),
    ("!==", "other-language", "another language's \"not equal\"", "!="),
    ("===", "other-language", "another language's \"equal\"", "="),
    ("&&", "other-language", "another language's \"and\"", ","),
    ("∧", "other-language", "the \"and\" of logic", ","),
    ("…", "other-language", "an ellipsis", ".."),
];

/// The same for words that stand between two terms or atoms.
const WORDS: &[(&str, &str, &str, &str)] = &[
    ("is", "prolog", "Prolog's assignment", "="),
    ("mod", "prolog", "the remainder of Prolog and lparse", "\\"),
    ("rem", "prolog", "Prolog's remainder", "\\"),
    ("div", "prolog", "the division of Prolog and lparse", "/"),
    ("and", "other-language", "not a keyword", ","),
    ("if", "other-language", "not a keyword", ":-"),
];

fn foreign(code: &'static str, span: Span, sign: &str, what: &str, ours: &str) -> Diagnostic {
    error(code, span, format!("`{sign}` is {what}; write `{ours}`")).with_replacement(span, ours)
}

impl Parser<'_> {
    /// The habit that explains why the current token cannot stand here, if one does.
    pub(super) fn habit(&self) -> Option<Diagnostic> {
        self.foreign_sign()
            .or_else(|| self.aggregate_without_hash())
            .or_else(|| self.aggregate_as_term())
            .or_else(|| self.split_if())
            .or_else(|| self.old_form())
            .or_else(|| self.unsupported_term())
            .or_else(|| self.foreign_word())
            .or_else(|| self.foreign_form())
    }

    /// Where `sign` stands, if the current token is part of it. It may be several tokens.
    fn sign_here(&self, sign: &str) -> Option<Span> {
        [self.previous, self.token].into_iter().find_map(
            |Token { span: Span { start, .. }, .. }| {
                let end = start + sign.len() as u32;
                let covers =
                    end > self.token.span.start && self.lexer.after(start).starts_with(sign);
                covers.then_some(Span { start, end })
            },
        )
    }

    pub(super) fn foreign_sign(&self) -> Option<Diagnostic> {
        SIGNS.iter().find_map(|&(sign, code, what, ours)| {
            Some(self.foreign_here(code, self.sign_here(sign)?, sign, what, ours))
        })
    }

    /// As [`foreign`], unless `ours` would mean something else in this place.
    fn foreign_here(
        &self,
        code: &'static str,
        span: Span,
        sign: &str,
        what: &str,
        ours: &str,
    ) -> Diagnostic {
        let before = self.tokens_so_far().take_while(|token| token.span.start < span.start).last();
        let ends_atom = before.is_some_and(|it| matches!(it.kind, Kind::Name | Kind::CloseParen));
        match (sign, ours) {
            (_, ",") if !self.in_body && !self.follows_colon() => {
                error(code, span, format!("`{sign}` is {what}, and a head has no \"and\""))
                    .with_help(
                        "write one fact or rule for each atom; in a head, a comma means \"or\"",
                    )
            }
            ("//", _) if ends_atom && self.lexer.at(span.end).token().kind == Kind::Name => {
                error("other-language", span, "`//` does not start a comment here")
                    .with_help("a comment starts with `%`, and integer division is `/`")
            }
            ("mod" | "div", _) => foreign(code, span, sign, what, ours).with_help(
                "division here rounds towards zero: `-7 / 2` is -3, and `-7 \\ 2` is -1",
            ),
            _ => foreign(code, span, sign, what, ours),
        }
    }

    fn foreign_word(&self) -> Option<Diagnostic> {
        let (word, span) = (self.text(self.token), self.token.span);
        let before = self.text(self.previous);
        if self.previous.kind == Kind::Variable {
            let span = self.previous.span;
            if before.eq_ignore_ascii_case("not") && self.token.kind.starts_term() {
                let found = error("capital-letter", span, "`not` is written in lower case");
                return Some(found.with_replacement(span, "not"));
            }
            if self.at(Kind::OpenParen) && !self.breaks_line(self.previous, self.token) {
                return Some(self.capitalised_predicate(&before, span));
            }
        }
        if before.starts_with('\'') && self.previous.kind != Kind::Unknown {
            let found = error("prolog", self.previous.span.to(span), "single quotes are Prolog's");
            return Some(found.with_help("put text in double quotes"));
        }
        let starts_fact = self.breaks_line(self.previous, self.token);
        if !self.peek().kind.starts_literal() || starts_fact && self.peek().kind == Kind::OpenParen
        {
            return None;
        }
        if let "v" | "or" | "∨" = word.as_str() {
            return Some(self.foreign_or(&word));
        }
        let &(word, code, what, ours) = WORDS.iter().find(|entry| entry.0 == word)?;
        Some(self.foreign_here(code, span, word, what, ours))
    }

    fn foreign_or(&self, word: &str) -> Diagnostic {
        let span = self.token.span;
        let (code, what) = match word {
            "v" => ("dlv", "DLV's disjunction"),
            "or" => ("other-language", "not a keyword"),
            _ => ("other-language", "the \"or\" of logic"),
        };
        if self.in_body {
            return error(code, span, format!("`{word}` is {what}, and a body has no \"or\""))
                .with_help("write one rule for each alternative");
        }
        let (mut ahead, mut edits, mut depth) = (self.clone(), Vec::new(), 0);
        while !matches!(ahead.token.kind, Kind::If | Kind::Period | Kind::End) {
            let after_atom = matches!(ahead.previous.kind, Kind::Name | Kind::CloseParen);
            let follows_or =
                edits.last().is_some_and(|edit: &Edit| edit.span == ahead.previous.span);
            let token = ahead.bump();
            depth += token.kind.depth();
            if depth == 0 && after_atom && !follows_or && ahead.text(token) == word {
                edits.push(Edit { span: token.span, text: ";".into() });
            }
        }
        let found = error(code, span, format!("`{word}` is {what}; write `;`, as in `a ; b`"));
        if edits.is_empty() { found } else { found.with_fix("Write `;`", edits) }
    }

    fn foreign_form(&self) -> Option<Diagnostic> {
        let advice = |code, span, message: &str, help: &str| {
            Some(error(code, span, message.to_owned()).with_help(help.to_owned()))
        };
        if let Some(span) = self.sign_here("\\+") {
            let found = error("prolog", span, "`\\+` is Prolog's negation; write `not`");
            return Some(self.with_not(found, span));
        }
        if let Some(span) = self.sign_here("?-").or_else(|| self.sign_here("?−")) {
            let message = "`?-` is Prolog's query, and there are no queries here";
            return Some(error("prolog", span, message).with_help_template(QUERY));
        }
        if let Some(span) = ["->", "=>", "→", "⇒"].iter().find_map(|sign| self.sign_here(sign))
        {
            let message = "a rule is written from its conclusion to its conditions";
            let help = "\"if a then b\" is `b :- a.`, and \"at least\" is `>=`";
            return advice("other-language", span, message, help);
        }
        if let Some(span) = self.sign_here("<-").filter(|_| self.token == self.first) {
            return Some(foreign("other-language", span, "<-", "a comparison with a minus", ":-"));
        }
        if let Some(span) = self.sign_here(":=") {
            let help = "a rule has `:-`, and an assignment has `=`";
            return advice("other-language", span, "`:=` has no meaning here", help);
        }
        let (previous, span) = (self.text(self.previous), self.token.span);
        match (previous.as_str(), self.text(self.token).as_str()) {
            ("?", _) if self.breaks_line(self.previous, self.token) => {
                let message = "`?` ends a query in DLV, and there are no queries here";
                Some(error("dlv", self.previous.span, message).with_help_template(QUERY))
            }
            (_, "!") if self.peek().kind.starts_term() => {
                let found = error("other-language", span, "`!` is not negation here; write `not`");
                Some(self.with_not(found, span))
            }
            (_, "!") => {
                let help = "leave it out: the order of rules and of their parts has no meaning";
                advice("prolog", span, "`!` is Prolog's cut", help)
            }
            (_, "[") => Some(self.list()),
            ("dynamic" | "discontiguous" | "table", _) if self.first.kind == Kind::If => {
                let message = format!("`{previous}` is a Prolog declaration");
                let help =
                    "leave it out; `#defined p/1.` declares a predicate that may have no rule";
                advice("prolog", self.previous.span, &message, help)
            }
            _ => None,
        }
    }

    /// Adds the fix that puts `not` for `sign`. Parentheses after it leave the fix in doubt.
    fn with_not(&self, found: Diagnostic, sign: Span) -> Diagnostic {
        let next = self.lexer.at(sign.end).token();
        if next.kind == Kind::OpenParen {
            return found.with_help("`not` takes one atom, without parentheses, as in `not q`");
        }
        let text = if next.span.start == sign.end { "not " } else { "not" }.into();
        found.with_fix("Write `not`", vec![Edit { span: sign, text }])
    }

    /// `not(q)`, which is `whole`; `group` is its parentheses and `term` their content.
    pub(super) fn not_with_parentheses(&self, whole: Span, group: Span, term: &Term) -> Diagnostic {
        let found = error("prolog", whole, "`not(…)` is Prolog's form; `not` takes no parentheses");
        match &term.kind {
            TermKind::Function(name, _) if !name.is_empty() => {
                let atom = self.lexer.slice(term.span);
                let spaced = self.lexer.before(group.start).ends_with(char::is_whitespace);
                let text = format!("{}{atom}", if spaced { "" } else { " " });
                let label = format!("Write `not {}`", self.shown(term.span));
                found.with_fix(label, vec![Edit { span: group, text }])
            }
            _ => found.with_help(NOT_OF_MANY),
        }
    }

    /// The error for `(X < Y)` or `not (p, not q)`, where the group at `open` is not even a term.
    pub(super) fn grouped_literals(&self, start: Token, open: Token) -> Option<Diagnostic> {
        if open.kind != Kind::OpenParen || !matches!(self.token.kind, Kind::Relation(_) | Kind::Not)
        {
            return None;
        }
        let found =
            error("not-an-atom", open.span, "parentheses do not group atoms or comparisons");
        Some(found.with_help(if start.kind == Kind::Not { NOT_OF_MANY } else { "leave them out" }))
    }

    /// `a <- b.` is a comparison with `-b` to clingo, and was never meant as one.
    pub(super) fn arrow(&self, head: &Term) -> Option<Diagnostic> {
        let span = self.sign_here("<-")?;
        let next = self.lexer.at(span.end).token();
        let is_rule = matches!(&head.kind, TermKind::Function(name, _) if !name.is_empty())
            && matches!(next.kind, Kind::Name | Kind::Not);
        is_rule.then(|| foreign("other-language", span, "<-", "a comparison with a minus", ":-"))
    }

    /// A comment of another language at the error, and the offset after it.
    pub(super) fn foreign_comment(&self) -> Option<(u32, Diagnostic)> {
        let start = self.first.span.start;
        let rest = self.lexer.after(start);
        let line = rest.find(is_line_break).unwrap_or(rest.len());
        let sign = ["/*", "//", "# ", "##", "-- "].into_iter().find(|sign| rest.starts_with(sign));
        let sign = sign.or((clean(&rest[..line]) == "#").then_some("#"))?.trim_end();
        let span = Span { start, end: start + sign.len() as u32 };
        let found =
            error("other-language", span, format!("`{sign}` does not start a comment here"));
        if sign != "/*" {
            let found = found.with_help("a comment starts with `%`");
            let is_comment = sign == "//" || !rest[..line].ends_with('.');
            let found = if is_comment { found.with_replacement(span, "%") } else { found };
            return Some((start + line as u32, found));
        }
        let found = found.with_help("a block comment goes between `%*` and `*%`");
        let Some(length) = rest[2..].find("*/") else { return Some((start + line as u32, found)) };
        let end = start + length as u32 + 4;
        let edits = vec![
            Edit { span, text: "%*".into() },
            Edit { span: Span { start: end - 2, end }, text: "*%".into() },
        ];
        Some((end, found.with_fix("Write `%* … *%`", edits)))
    }
}

const QUERY: &str = "to see where `p` holds, read the {{answer sets}}; to keep only those with \
                     `p`, write `:- not p.`";
const NOT_OF_MANY: &str = "`not` takes one atom or comparison, without parentheses; to negate \
                           more, give it a rule of its own";
