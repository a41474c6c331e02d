//! Forms of lparse and gringo 3, with today's; and the parts of clingo that are refused by name.

use super::Parser;
use super::mistakes::{error, insert};
use crate::ast::BinaryOperator;
use crate::pasted::is_line_break;
use crate::spelling::{excerpt, nearest};
use crate::token::{EQUAL, Kind, Token};
use crate::{Diagnostic, Edit, Span};

const KEYWORDS: &[&str] = &[
    "#const",
    "#count",
    "#defined",
    "#external",
    "#false",
    "#heuristic",
    "#include",
    "#inf",
    "#max",
    "#maximize",
    "#min",
    "#minimize",
    "#program",
    "#project",
    "#show",
    "#sum",
    "#sup",
    "#true",
];

/// DLV's built-in predicates on lists.
const OF_LISTS: &str = "#append #delNth #flatten #getnth #head #insLast #insNth #last #length #member \
    #memberNth #reverse #subList #tail";
pub(super) const FOR_LISTS: &str = "use a tuple such as `(a,b)`, or one fact for each member";

fn is_dlv_keyword(word: &str) -> bool {
    matches!(word, "#int" | "#maxint" | "#succ" | "#times")
        || OF_LISTS.split(' ').any(|it| it == word)
}

pub(super) fn old(span: Span, what: &str, today: impl Into<String>) -> Diagnostic {
    error("old-syntax", span, format!("{what} is lparse or gringo 3 syntax")).with_help(today)
}

pub(crate) fn unsupported(span: Span, what: &str, help: &str) -> Diagnostic {
    error("unsupported", span, format!("{what} not supported here")).with_help(help)
}

/// What has taken the place of an old keyword, given without its `#`.
fn successor(keyword: &str) -> Option<&'static str> {
    Some(match keyword {
        "hide" => {
            "list what to show instead, as in `#show p/1.`, which hides the rest; `#show.` hides \
             everything"
        }
        "domain" => "add the atom to the body of each rule that uses its variable",
        "compute" => "write constraints: `:- not a.` for `a`, and `:- b.` for `not b`",
        "weight" => "give the weights inside the aggregate, as in `#sum { W,X : p(X), w(X,W) }`",
        "base" | "cumulative" | "volatile" => {
            "write `#include <incmode>.`, with `#program base.`, `#program step(t).` and \
             `#program check(t).`"
        }
        "abs" => "write `|X|`",
        "mod" => "write `X \\ Y`",
        "div" => "write `X / Y`",
        "pow" => "write `X ** Y`",
        "even" | "odd" => "count, then test the remainder: `N = #count { … }, N \\ 2 = 0`",
        "avg" => "divide a `#sum` by a `#count`",
        _ => return None,
    })
}

impl Parser<'_> {
    /// The error for a statement that starts with a directive that is not accepted.
    #[cold]
    pub(super) fn other_directive(&self, keyword: Token) -> Box<Diagnostic> {
        let (word, span) = (self.text(keyword), keyword.span);
        Box::new(match word.as_str() {
            "#hide" if self.at(Kind::Period) => {
                let found = old(span, "`#hide`", successor("hide").unwrap_or_default());
                found.with_fix("Write `#show.`", vec![Edit { span, text: "#show".into() }])
            }
            "#script" | "#begin_lua" => unsupported(
                span,
                "scripts (`#script`) are",
                "write what it computes as rules or facts",
            ),
            "#theory" => unsupported(span, "theory definitions (`#theory`) are", THEORY),
            "#edge" => unsupported(
                span,
                "`#edge` is",
                "forbid cycles with rules: define reachability, and add `:- reach(X,X).`",
            ),
            "#include" if let Some((span, name)) = self.angled_file() => {
                error("other-language", span, "a file's name goes in double quotes, not in `<…>`")
                    .with_help(format!("write `#include \"{}\".`", excerpt(name)))
                    .with_replacement(span, &format!("\"{name}\""))
            }
            "#include" if self.text(self.token) == "<" => unsupported(
                span,
                &format!("clingo's library `<{}>` is", self.shown(self.peek().span)),
                "the only library here is `#include <incmode>.`; a file's name goes in double quotes",
            ),
            "#include" => return self.unexpected("a file name in double quotes"),
            _ => self.unknown_keyword(keyword),
        })
    }

    /// `<facts.lp>` at the current token, and the name in it. A library's name has no dot or slash.
    pub(super) fn angled_file(&self) -> Option<(Span, &str)> {
        let start = self.token.span.start;
        let line = self.lexer.after(start).split(is_line_break).next()?;
        let (inside, _) = line.strip_prefix('<')?.split_once('>')?;
        let span = Span { start, end: start + inside.len() as u32 + 2 };
        (inside.contains(['.', '/']) && !inside.contains(['"', '\\']))
            .then_some((span, inside.trim()))
    }

    /// The error at the `[` of a list. Prolog and DLV both have them, so the rest of the file decides.
    pub(super) fn list(&self) -> Diagnostic {
        let tokens: Vec<Token> = self.tokens_of_file().collect();
        let is_dlv = |three: &[Token]| {
            let ends_atom = matches!(three[0].kind, Kind::Name | Kind::CloseParen);
            match self.lexer.slice(three[1].span) {
                "v" => ends_atom && three[2].kind.starts_term(),
                "?" => ends_atom && self.breaks_line(three[1], three[2]),
                word => is_dlv_keyword(word),
            }
        };
        let is_prolog = |pair: &[Token]| match self.lexer.slice(pair[1].span) {
            "is" => pair[0].kind == Kind::Variable,
            "+" => self.lexer.slice(pair[0].span) == "\\",
            word => word == "!",
        };
        let rest = tokens.iter().skip_while(|it| **it != self.token);
        let has_tail = rest.take_while(|it| it.kind != Kind::Period).any(|it| it.kind == Kind::Bar);

        let (code, language) = if tokens.windows(3).any(is_dlv) {
            ("dlv", " in DLV")
        } else if tokens.windows(2).any(is_prolog) {
            ("prolog", " in Prolog")
        } else if has_tail {
            ("prolog", " in Prolog and in DLV")
        } else {
            ("other-language", "")
        };
        let message = format!("`[` starts a list{language}, and there are no lists here");
        error(code, self.token.span, message).with_help(FOR_LISTS)
    }

    /// Every token of the file, with the one that ends it.
    pub(super) fn tokens_of_file(&self) -> impl Iterator<Item = Token> {
        let mut lexer = self.lexer.rewound();
        let first = lexer.token();
        std::iter::successors(Some(first), move |last| {
            (last.kind != Kind::End).then(|| lexer.token())
        })
    }

    fn unknown_keyword(&self, keyword: Token) -> Diagnostic {
        let (word, span) = (self.text(keyword), keyword.span);
        let shown = format!("`{}`", self.shown(span));
        if let Some(today) = successor(&word[1..]) {
            return old(span, &shown, today);
        }
        if is_dlv_keyword(&word) {
            let help = match OF_LISTS.split(' ').any(|it| it == word) {
                true => format!("there are no lists here; {FOR_LISTS}"),
                false => "use an interval and arithmetic, as in `X = 0..9, Y = X+1`".into(),
            };
            return error("dlv", span, format!("{shown} is DLV's")).with_help(help);
        }

        let found = error("unknown-directive", span, format!("there is no {shown}"));
        let Some(near) = nearest(&word, &mut KEYWORDS.iter().copied()) else {
            return found.with_help("a comment starts with `%`");
        };
        match nearest(&word, &mut KEYWORDS.iter().copied().filter(|it| *it != near)) {
            Some(other) => found.with_help(format!("`{near}` and `{other}` are close")),
            None => found.with_replacement(span, near),
        }
    }

    pub(super) fn unsupported_term(&self) -> Option<Diagnostic> {
        let next = self.peek();
        let span = self.token.span.to(next.span);
        let what = match self.token.kind {
            _ if next.kind != Kind::Name => return None,
            Kind::Operator(BinaryOperator::And) => "theory atoms",
            Kind::At => "calls to scripts",
            _ => return None,
        };
        let help = match self.text(next).as_str() {
            _ if !self.at(Kind::At) => THEORY,
            "pos" | "concat" | "format" | "stringify" | "color" => {
                "a drawing may call this: give its file the role Drawing, or pass it to `fages draw --viz`"
            }
            _ => "write what it computes as rules or facts",
        };
        Some(unsupported(span, &format!("{what} (`{}`) are", self.shown(span)), help))
    }

    /// An old form, or a directive gone wrong, that explains the current token.
    pub(super) fn old_form(&self) -> Option<Diagnostic> {
        let (first, span) = (self.text(self.first), self.token.span);
        let after_first = self.previous == self.first;
        let is_new_line = self.breaks_line(self.previous, self.token);
        if self.first.kind == Kind::Name && after_first && !is_new_line && !self.at(Kind::If) {
            let shown = format!("`{first}` without `#`");
            if let "const" | "show" | "external" | "include" = first.as_str() {
                let found = old(self.first.span, &shown, format!("write `#{first}`"));
                return Some(found.with_fix("Add the `#`", insert(self.first.span.start, "#")));
            }
            if let Some(today) = successor(&first) {
                return Some(old(self.first.span, &format!("`{first}`"), today));
            }
        }
        match self.token.kind {
            Kind::Directive
                if !KEYWORDS.contains(&self.text(self.token).as_str()) && !is_new_line =>
            {
                Some(self.unknown_keyword(self.token))
            }
            Kind::OpenBracket if first.ends_with("imize") && after_first => {
                Some(self.weighted_costs(first.trim_start_matches('#')))
            }
            Kind::OpenBracket if self.first.kind == Kind::WeakIf => {
                let before = self.previous.span;
                let found =
                    error("missing-period", before, "a period is missing before the weight");
                Some(found.with_fix("Add the period", insert(before.end, ".")))
            }
            Kind::OpenBracket if self.may_start_weights() => Some(self.weight_constraint()),
            Kind::Colon if self.in_condition() => Some(self.chained_condition()),
            Kind::Comma if first == "#show" || first == "#defined" => Some(
                error("syntax", span, format!("`{first}` takes one predicate"))
                    .with_help(format!("write one for each: `{first} p/1. {first} q/2.`")),
            ),
            Kind::Variable if first == "#const" && after_first => Some(
                error(
                    "capital-letter",
                    span,
                    "the name of a constant starts with a lower-case letter",
                )
                .with_help("change it here and wherever it is used"),
            ),
            _ => None,
        }
    }

    /// Every token of the statement before the current one.
    pub(super) fn tokens_so_far(&self) -> impl Iterator<Item = Token> {
        let (mut lexer, end) = (self.lexer.at(self.first.span.start), self.token.span.start);
        std::iter::repeat_with(move || lexer.token())
            .take_while(move |token| token.span.start < end)
    }

    /// Outside parentheses and after no relation, a `[` is not one of Prolog's lists.
    fn may_start_weights(&self) -> bool {
        !matches!(self.previous.kind, Kind::Relation(_))
            && self.tokens_so_far().map(|token| token.kind.depth()).sum::<i32>() == 0
    }

    /// Whether a condition has begun since the start of the body or of the braces.
    pub(super) fn follows_colon(&self) -> bool {
        let is_sign = |kind: &Kind| matches!(kind, Kind::Colon | Kind::If | Kind::OpenBrace);
        let last = self.tokens_so_far().map(|token| token.kind).filter(is_sign).last();
        last == Some(Kind::Colon)
    }

    fn in_condition(&self) -> bool {
        self.follows_colon()
            && self.first.kind != Kind::WeakIf
            && matches!(
                self.previous.kind,
                Kind::Name | Kind::CloseParen | Kind::Variable | Kind::Number
            )
            && self.peek().kind.starts_literal()
    }

    fn chained_condition(&self) -> Diagnostic {
        let (mut depth, mut comma) = (0, None);
        for token in self.tokens_so_far() {
            depth += token.kind.depth();
            match token.kind {
                Kind::Colon => (depth, comma) = (0, None),
                Kind::Comma if depth == 0 => comma = Some(token.span),
                _ => {}
            }
        }
        if let Some(comma) = comma {
            let today = "today a comma goes on with the condition, and `;` ends it: `a : b; c : d`";
            let found = old(comma, "a comma between elements", today);
            // A later comma with no colon after it may be either, so then nothing is certain.
            let edits = self.todays_signs(comma.start, true);
            let is_certain =
                edits.iter().all(|it| it.text == ";" && self.starts_element(it.span.end));
            let is_chained = edits.iter().any(|it| it.text == ",");
            return if is_certain || is_chained {
                found.with_fix("Write `;`", edits)
            } else {
                found
            };
        }

        let today = "put commas between conditions, as in `p(X,Y) : q(X), r(Y)`";
        old(self.token.span, "a chain of conditions with `:`", today)
            .with_fix("Write `,`", self.todays_signs(self.token.span.start, true))
    }

    /// The tokens from `offset` to the end of the braces or the body, outside all inner brackets.
    fn rest_of_list(&self, offset: u32) -> impl Iterator<Item = Token> {
        let mut lexer = self.lexer.at(offset);
        let mut depth = 0;
        let tokens = std::iter::repeat_with(move || lexer.token()).map(move |token| {
            depth += token.kind.depth();
            (token, depth)
        });
        let inside = tokens.take_while(|(token, depth)| {
            *depth >= 0 && !matches!(token.kind, Kind::Period | Kind::If | Kind::End)
        });
        inside.filter(|(_, depth)| *depth == 0).map(|(token, _)| token)
    }

    /// Whether a colon comes before the next comma.
    fn starts_element(&self, offset: u32) -> bool {
        let mut kinds = self.rest_of_list(offset).map(|token| token.kind);
        kinds.find(|kind| matches!(kind, Kind::Colon | Kind::Comma)) == Some(Kind::Colon)
    }

    /// The edits that keep gringo 3's meaning from `offset` on. There a comma always ended an
    /// element, and a colon stood before each condition.
    fn todays_signs(&self, offset: u32, mut in_condition: bool) -> Vec<Edit> {
        let in_braces = self.tokens_so_far().map(|token| token.kind.depth()).sum::<i32>() > 0;
        let mut edits = Vec::new();
        for Token { kind, span } in self.rest_of_list(offset) {
            match kind {
                Kind::Colon if in_condition => edits.push(Edit { span, text: ",".into() }),
                Kind::Comma if in_condition || in_braces => {
                    edits.push(Edit { span, text: ";".into() })
                }
                _ => {}
            }
            in_condition = kind == Kind::Colon
                || in_condition && !matches!(kind, Kind::Comma | Kind::Semicolon);
        }
        edits
    }

    /// An old form inside the bracket at `open`.
    pub(super) fn old_list(&self, open: Token) -> Option<Diagnostic> {
        let span = self.token.span;
        match (open.kind, self.token.kind) {
            (Kind::OpenBrace, Kind::Comma) => {
                let edits = self.todays_signs(span.start, false);
                let today = "put `;` between the elements, as in `{ a; b }`";
                Some(old(span, "a comma between elements", today).with_fix("Write `;`", edits))
            }
            (Kind::OpenBrace, EQUAL) if self.foreign_sign().is_none() => Some(old(
                span,
                "a weight after `=`",
                "put the weight first and the atom after a colon, as in `{ 2,a : a; 3,b : b }`",
            )),
            (Kind::OpenBracket, Kind::Colon) => Some(
                error("dlv", span, "`[weight:level]` is DLV's form; write `[weight@level]`")
                    .with_help("add the rule's variables, as in `[1@2,X]`, to count each instance"),
            ),
            _ => None,
        }
    }
}

const THEORY: &str = "they need an extension of clingo, such as clingcon; for sums, use `#sum`";
