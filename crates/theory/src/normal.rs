//! The paper's rules and choice rules, which loops, fixpoints and strata are defined for.

use fages_explain::Prepared;
use fages_ground::{Atom, Compound, Head, Literal, Program, Rule, RuleId, Subject};
use fages_syntax::ast::Sign;

/// A ground program that is known to be normal, choice rules allowed.
#[derive(Clone, Copy)]
pub struct Normal<'a>(&'a Prepared);

/// The first rule of the text that is not normal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Obstacle {
    pub rule: RuleId,
    pub construct: Construct,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    Disjunction,
    Aggregate,
    ConditionalLiteral,
    DoubleNegation,
}

/// Π is normal if each rule has an atom or the choice of one for its head, and atoms with or without
/// one `not` in its body. A constraint derives nothing, so it may have any body; the bounds of a
/// choice are one. As in the paper, `-p` is an atom of its own.
pub fn normal(prepared: &Prepared) -> Result<Normal<'_>, Obstacle> {
    let program = &*prepared.program;
    let in_body = |literal: &Literal| match literal.subject() {
        Subject::Atom(_) => (literal.sign() == Sign::NotNot).then_some(Construct::DoubleNegation),
        Subject::Compound(id) => Some(match program[id] {
            Compound::Aggregate(_) => Construct::Aggregate,
            Compound::Conditional(_) => Construct::ConditionalLiteral,
        }),
    };
    let obstacle = |rule: Rule<'_>| {
        let construct = match rule.head {
            Head::Falsum => return None,
            Head::Disjunction(_) => Construct::Disjunction,
            Head::Atom(_) | Head::Choice(_) => rule.body.iter().find_map(in_body)?,
        };
        Some(Obstacle { rule: rule.id, construct })
    };
    let place = |each: &Obstacle| program.rule(each.rule).source;
    program.rules().filter_map(obstacle).min_by_key(place).map_or(Ok(Normal(prepared)), Err)
}

impl<'a> Normal<'a> {
    pub fn prepared(self) -> &'a Prepared {
        self.0
    }

    pub fn program(self) -> &'a Program {
        &self.0.program
    }

    /// Whether it has a choice rule.
    pub fn has_choice(self) -> bool {
        self.program().rules().any(is_choice)
    }

    /// The rules that are not constraints, each with its head.
    pub(crate) fn rules(self) -> impl Iterator<Item = (Atom, Rule<'a>)> {
        self.program().rules().filter_map(|rule| Some((rule.head.atoms().next()?, rule)))
    }
}

pub(crate) fn is_choice(rule: Rule<'_>) -> bool {
    matches!(rule.head, Head::Choice(_))
}
