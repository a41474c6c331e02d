//! A recursive-descent parser for the language of clingo 5.
//!
//! Only terms recurse, and the nesting limit bounds them. A statement is given up at its first
//! error; `recovery` then finds where the next one starts.

mod aggregates;
pub(crate) mod dialects;
mod habits;
mod literal;
mod mistakes;
mod negation;
mod recovery;
mod remainder;
mod statement;
mod term;
mod value;
mod weights;

pub(crate) use negation::READ_AS_TEXTBOOK;

use crate::ast::{Statement, Term};
use crate::lexer::Lexer;
use crate::pasted::clean;
use crate::token::{EQUAL, Kind, Token};
use crate::{Diagnostic, Severity, Span};
use fages_report::{Limit, Limits, Notation};
use negation::Failure;

/// The statements that could be read, and what is wrong with the rest.
#[derive(Clone, Debug, Default)]
pub struct Parsed {
    pub statements: Vec<Statement>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Parsed {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// Reads a program in the paper's notation. For one of several files, see [`crate::Sources::parse`].
pub fn parse(text: &str, limits: &Limits) -> Parsed {
    parse_in(text, Notation::Paper, limits)
}

/// Reads a program in `notation`.
pub fn parse_in(text: &str, notation: Notation, limits: &Limits) -> Parsed {
    parse_at(text, 0, notation, false, limits)
}

pub(crate) fn parse_at(
    text: &str,
    base: u32,
    notation: Notation,
    calls: bool,
    limits: &Limits,
) -> Parsed {
    match Parser::on(text, base, limits) {
        Ok(parser) => {
            let failure = Failure::of(notation, Lexer::new(text, base));
            Parser { failure, calls, ..parser }.program()
        }
        Err(error) => Parsed { statements: Vec::new(), diagnostics: vec![*error] },
    }
}

/// Reads a text that is one term. Spans count from the start of `text`.
pub fn parse_term(text: &str, limits: &Limits) -> std::result::Result<Term, Diagnostic> {
    let read = || {
        let mut parser = Parser::on(text, 0, limits)?;
        let term = parser.term()?;
        parser.expect(Kind::End, "the end of the term")?;
        Ok(term)
    };
    read().map_err(|error: Box<Diagnostic>| *error)
}

/// Reads `name=value`, as given to `-c`. The text is no part of the program, so neither the value
/// nor an error has a place.
pub fn parse_constant(text: &str) -> std::result::Result<(String, Term), Diagnostic> {
    let limits = Limits::default();
    let read = || {
        let mut parser = Parser::on(text, 0, &limits)?;
        let (name, mut value) = parser.constant()?;
        parser.expect(Kind::End, "the end of the value")?;
        value.visit_mut(&mut |term| term.span = Span::default());
        Ok((name, value))
    };
    read().map_err(|error: Box<Diagnostic>| {
        let message = format!("cannot set the constant `{text}`: {}", error.message);
        Diagnostic::new(Severity::Error, "constant", None, message)
            .with_help("write a lower-case name and a value, as in `n=8`")
    })
}

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

#[derive(Clone)]
struct Parser<'a> {
    lexer: Lexer<'a>,
    limits: &'a Limits,
    token: Token,
    previous: Token,
    /// The first token of the statement being read.
    first: Token,
    /// How many more levels a term may nest from here.
    room: u32,
    /// How many more words of memory the tree may take.
    words: u64,
    /// The first `¬`, which gets a note.
    negation: Option<Span>,
    /// The first warning about text that is legal.
    doubt: Option<Box<Diagnostic>>,
    failure: Failure,
    /// Whether `@f(…)` is a term.
    calls: bool,
    in_body: bool,
    /// Set on a copy that only tries a reading, and whose errors nobody sees.
    quiet: bool,
}

impl<'a> Parser<'a> {
    fn on(text: &'a str, base: u32, limits: &'a Limits) -> Result<Self> {
        if u64::from(base) + text.len() as u64 > limits.get(Limit::SourceBytes) {
            return Err(Diagnostic::limit(Limit::SourceBytes, limits, None, "the program").into());
        }
        Ok(Self::new(Lexer::new(text, base), limits))
    }

    fn new(mut lexer: Lexer<'a>, limits: &'a Limits) -> Self {
        let token = lexer.token();
        let start = token.span.start;
        let previous = Token { kind: Kind::Period, span: Span { start, end: start } };
        let room = limits.get(Limit::Nesting) as u32;
        Self {
            lexer,
            limits,
            token,
            previous,
            first: token,
            room,
            // A lowered limit is for the ground program, which the grounder reports better.
            words: limits.get(Limit::GroundSize).max(Limits::default().ground_size),
            negation: None,
            doubt: None,
            failure: Failure::Neither,
            calls: false,
            in_body: false,
            quiet: false,
        }
    }

    /// A parser that reads from `lexer` as this one would.
    fn restarted(&self, lexer: Lexer<'a>) -> Self {
        Self { failure: self.failure, calls: self.calls, ..Self::new(lexer, self.limits) }
    }

    fn bump(&mut self) -> Token {
        if self.token.kind == Kind::Negation {
            self.negation.get_or_insert(self.token.span);
        }
        self.advance()
    }

    fn advance(&mut self) -> Token {
        self.previous = std::mem::replace(&mut self.token, self.lexer.token());
        self.previous
    }

    /// Counts a node of the tree, which for tiny atoms is a hundred times the size of their text.
    fn grow(&mut self, words: u64) -> Result<()> {
        let left = self.words.checked_sub(words);
        self.words = left.unwrap_or(0);
        let span = self.token.span;
        left.map(drop).ok_or_else(|| {
            Diagnostic::limit(Limit::GroundSize, self.limits, span, "this rule").into()
        })
    }

    fn peek(&self) -> Token {
        { self.lexer }.token()
    }

    fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    fn eat(&mut self, kind: Kind) -> bool {
        self.at(kind) && self.bump().kind == kind
    }

    fn expect(&mut self, kind: Kind, expected: &str) -> Result<Token> {
        if self.at(kind) { Ok(self.bump()) } else { Err(self.unexpected(expected)) }
    }

    /// Expects the bracket `kind` that closes `open`.
    fn close(&mut self, open: Token, kind: Kind, expected: &str) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unclosed(open, expected)) }
    }

    /// The token as it would have been typed.
    fn text(&self, token: Token) -> String {
        clean(self.lexer.slice(token.span))
    }

    fn name(&mut self, expected: &str) -> Result<String> {
        let token = self.expect(Kind::Name, expected)?;
        Ok(self.text(token))
    }

    /// From `start` to the end of the last token read.
    fn since(&self, start: Token) -> Span {
        start.span.to(self.previous.span)
    }

    fn constant(&mut self) -> Result<(String, Term)> {
        let name = self.name("the name of a constant")?;
        self.expect(EQUAL, "`=`")?;
        let value = self.term()?;
        mistakes::check_constant(&value)?;
        Ok((name, value))
    }
}

/// A parsed list with no spare room: a program holds millions of short ones.
fn push<T>(list: &mut Vec<T>, item: T) {
    if list.len() < 4 {
        list.reserve_exact(1);
    }
    list.push(item);
}
