//! The values of numbers and strings.

use super::{Parser, Result, mistakes};
use crate::pasted::clean;
use crate::token::MINUS;
use fages_report::Limit;

impl Parser<'_> {
    /// The value of the current token, a number.
    pub(super) fn number(&self) -> Result<i64> {
        let written = self.lexer.slice(self.token.span);
        let cleaned;
        let text = if written.is_ascii() {
            written
        } else {
            cleaned = clean(written);
            &cleaned
        };
        let (radix, digits) = match text.as_bytes() {
            [b'0', b'x', digits @ ..] => (16, digits),
            [b'0', b'o', digits @ ..] => (8, digits),
            [b'0', b'b', digits @ ..] => (2, digits),
            [b'0', _, ..] => (10, &[][..]),
            digits => (10, digits),
        };
        let value = digits.iter().try_fold(0_u64, |value, &digit| {
            let digit = char::from(digit).to_digit(radix)?;
            Some(value.saturating_mul(radix.into()).saturating_add(digit.into()))
        });
        let largest = self.limits.get(Limit::Integer) + u64::from(self.previous.kind == MINUS);
        match value.filter(|_| !digits.is_empty()) {
            Some(value) if value <= largest => Ok(value as i64),
            Some(_) => Err(mistakes::large_number(self.token.span, self.limits)),
            None => Err(mistakes::bad_number(text, self.token.span)),
        }
    }

    /// The value of the current token, a string.
    pub(super) fn string(&self) -> Result<String> {
        let mut characters = self.lexer.slice(self.token.span).chars();
        let pasted = characters.next() != Some('"');
        characters.next_back();
        let mut value = String::new();
        while let Some(character) = characters.next() {
            value.push(match character {
                '\\' => match characters.next() {
                    Some('n') => '\n',
                    Some(escaped @ ('\\' | '"')) => escaped,
                    _ => return Err(mistakes::bad_escape(self.token.span)),
                },
                _ => character,
            });
        }
        // Curly quotes show that the text was typeset, so its ligatures were not meant.
        Ok(if pasted { clean(&value) } else { value })
    }
}
