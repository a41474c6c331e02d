//! Text to tokens, one at a time. It never fails: bad text is a token for the parser to word.

use crate::Span;
use crate::ast::{AggregateFunction, BinaryOperator::*, Relation::*};
use crate::pasted::{clean, is_invisible, is_line_break, ligature, plain};
use crate::token::{Kind, Token};

/// A place in the text. A copy looks ahead.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    text: &'a str,
    /// The offset of this file's first byte among all the sources.
    base: u32,
    position: usize,
    /// The token at the end of the text.
    last: Kind,
}

impl<'a> Lexer<'a> {
    /// At the start of `text`, whose first byte has the offset `base`.
    pub fn new(text: &'a str, base: u32) -> Self {
        Self { text, base, position: 0, last: Kind::End }
    }

    /// The same lexer, moved to `offset`.
    pub fn at(self, offset: u32) -> Self {
        Self { position: (offset - self.base) as usize, ..self }
    }

    /// The same lexer, at the start of its text.
    pub fn rewound(self) -> Self {
        self.at(self.base)
    }

    /// The same lexer on a text that ends at `offset`, with a period there.
    pub fn with_period_at(self, offset: u32) -> Self {
        Self { text: self.before(offset), last: Kind::Period, ..self }
    }

    pub fn slice(&self, span: Span) -> &'a str {
        &self.text[(span.start - self.base) as usize..(span.end - self.base) as usize]
    }

    /// The text up to `offset`.
    pub fn before(&self, offset: u32) -> &'a str {
        self.slice(Span { start: self.base, end: offset })
    }

    /// The text from `offset` on.
    pub fn after(&self, offset: u32) -> &'a str {
        &self.text[(offset - self.base) as usize..]
    }

    /// Reads the next token. At the end it gives the same one for ever.
    pub fn token(&mut self) -> Token {
        loop {
            let (first, end) = self.peek();
            let start = end - self.text[..end].chars().next_back().map_or(0, char::len_utf8);
            let start = if first.is_some() { start } else { end };
            self.position = end;
            if let Some(kind) = first.map_or(Some(self.last), |first| self.kind(first, start)) {
                let (start, end) = (self.base + start as u32, self.base + self.position as u32);
                return Token { kind, span: Span { start, end } };
            }
        }
    }

    /// The next character as it would have been typed, and the position after it.
    fn peek(&self) -> (Option<char>, usize) {
        match self.text.as_bytes().get(self.position) {
            Some(&byte) if byte.is_ascii() => (Some(byte as char), self.position + 1),
            _ => self.peek_pasted(),
        }
    }

    #[cold]
    fn peek_pasted(&self) -> (Option<char>, usize) {
        let mut end = self.position;
        for character in self.text[end..].chars() {
            end += character.len_utf8();
            if !is_invisible(character) {
                return (Some(plain(character)), end);
            }
        }
        (None, end)
    }

    fn eat(&mut self, wanted: char) -> bool {
        let (next, end) = self.peek();
        if next == Some(wanted) {
            self.position = end;
        }
        next == Some(wanted)
    }

    /// The token that starts with `first`, which is already read; `None` for spaces and comments.
    fn kind(&mut self, first: char, start: usize) -> Option<Kind> {
        Some(match first {
            // U+001A ends a DOS text file.
            ' ' | '\t'..='\r' | '\u{1a}' => return None,
            '%' if self.eat('*') => return self.block_comment(),
            '%' => return self.line_comment(),
            '#' if self.eat('!') => return self.line_comment(),
            '#' => self.directive(start),
            '"' => self.string(start),
            '0'..='9' => {
                self.word(start);
                Kind::Number
            }
            '(' => Kind::OpenParen,
            ')' => Kind::CloseParen,
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            '[' => Kind::OpenBracket,
            ']' => Kind::CloseBracket,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '.' if self.eat('.') => Kind::Dots,
            '.' => Kind::Period,
            ':' if self.eat('-') => Kind::If,
            ':' if self.eat('~') => Kind::WeakIf,
            ':' => Kind::Colon,
            '←' | '⟵' => Kind::If,
            '|' => Kind::Bar,
            '@' => Kind::At,
            '~' => Kind::Tilde,
            '¬' => Kind::Negation,
            '⊥' => Kind::False,
            '⊤' => Kind::True,
            '+' => Kind::Operator(Add),
            '-' => Kind::Operator(Subtract),
            '*' if self.eat('*') => Kind::Operator(Power),
            '*' => Kind::Operator(Multiply),
            '/' => Kind::Operator(Divide),
            '\\' => Kind::Operator(Modulo),
            '&' => Kind::Operator(And),
            '?' => Kind::Operator(Or),
            '^' => Kind::Operator(Xor),
            // TeX draws ≠ as a stroke and an equals sign, which come out in either order.
            '=' if self.eat('\u{338}') => Kind::Relation(NotEqual),
            '!' | '\u{338}' if self.eat('=') => Kind::Relation(NotEqual),
            '=' => {
                self.eat('=');
                Kind::Relation(Equal)
            }
            '<' if self.eat('=') => Kind::Relation(LessEqual),
            '<' if self.eat('>') => Kind::Relation(NotEqual),
            '<' => Kind::Relation(Less),
            '>' if self.eat('=') => Kind::Relation(GreaterEqual),
            '>' => Kind::Relation(Greater),
            '≠' => Kind::Relation(NotEqual),
            '≤' | '⩽' => Kind::Relation(LessEqual),
            '≥' | '⩾' => Kind::Relation(GreaterEqual),
            _ if is_in_word(first) => self.name(start),
            _ => Kind::Unknown,
        })
    }

    #[inline(never)]
    fn name(&mut self, start: usize) -> Kind {
        match self.word(start) {
            word if word.is_ascii() => word_kind(word),
            word => word_kind(&clean(word)),
        }
    }

    fn word(&mut self, start: usize) -> &'a str {
        while let (Some(next), end) = self.peek()
            && is_in_word(next)
        {
            self.position = end;
        }
        &self.text[start..self.position]
    }

    #[inline(never)]
    fn directive(&mut self, start: usize) -> Kind {
        match clean(self.word(start)).as_str() {
            "#true" => Kind::True,
            "#false" => Kind::False,
            "#inf" | "#infimum" => Kind::Infimum,
            "#sup" | "#supremum" => Kind::Supremum,
            "#count" => Kind::Aggregate(AggregateFunction::Count),
            "#sum" if self.eat('+') => Kind::Aggregate(AggregateFunction::SumPlus),
            "#sum" => Kind::Aggregate(AggregateFunction::Sum),
            "#min" => Kind::Aggregate(AggregateFunction::Min),
            "#max" => Kind::Aggregate(AggregateFunction::Max),
            _ => Kind::Directive,
        }
    }

    /// Curly quotes inside straight ones are text, as in clingo, unless no straight one follows.
    #[inline(never)]
    fn string(&mut self, start: usize) -> Kind {
        let straight = self.text[start..].starts_with('"');
        let (mut curly_end, mut escaped) = (None, false);
        for character in self.text[self.position..].chars().take_while(|&c| !is_line_break(c)) {
            self.position += character.len_utf8();
            if !escaped && plain(character) == '"' {
                if character == '"' || !straight {
                    return Kind::String;
                }
                curly_end.get_or_insert(self.position);
            }
            escaped = !escaped && character == '\\';
        }
        self.position = curly_end.unwrap_or(self.position);
        if curly_end.is_some() { Kind::String } else { Kind::OpenString }
    }

    #[inline(never)]
    fn line_comment(&mut self) -> Option<Kind> {
        let rest = &self.text.as_bytes()[self.position..];
        self.position += rest.iter().take_while(|&&byte| !is_line_break(byte as char)).count();
        None
    }

    /// As in clingo, block comments nest, and a `%` inside one hides the rest of its line.
    #[inline(never)]
    fn block_comment(&mut self) -> Option<Kind> {
        let mut depth = 1_usize;
        while depth > 0 {
            let (next, end) = self.peek();
            self.position = end;
            match next {
                None => return Some(Kind::OpenComment),
                Some('*') if self.eat('%') => depth -= 1,
                Some('%') if self.eat('*') => depth += 1,
                Some('%') => _ = self.line_comment(),
                Some(_) => {}
            }
        }
        None
    }
}

/// Letters of other alphabets count, so that a message can show the whole word.
fn is_in_word(character: char) -> bool {
    match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '\'' => true,
        '\0'..='\u{bf}' | '\u{338}' => false,
        '\u{c0}'..='\u{1fff}' | '\u{3040}'..='\u{d7ff}' => true,
        _ => ligature(character).is_some(),
    }
}

fn word_kind(word: &str) -> Kind {
    match word.bytes().find(|byte| !matches!(byte, b'_' | b'\'')) {
        _ if word == "not" => Kind::Not,
        _ if word == "_" => Kind::Anonymous,
        _ if !word.is_ascii() => Kind::Unknown,
        Some(b'a'..=b'z') => Kind::Name,
        Some(b'A'..=b'Z') => Kind::Variable,
        _ => Kind::Unknown,
    }
}
