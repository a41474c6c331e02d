//! Reading on after an error.

use super::{Parsed, Parser};
use crate::token::Kind;

impl Parser<'_> {
    pub(super) fn program(mut self) -> Parsed {
        let mut parsed = Parsed::default();
        while !self.at(Kind::End) && parsed.diagnostics.len() < 20 {
            match self.statement() {
                Ok(statement) => parsed.statements.push(statement),
                Err(error) => {
                    parsed.diagnostics.push(*error);
                    while !matches!(self.bump().kind, Kind::Period | Kind::End) {}
                }
            }
        }
        parsed
    }
}
