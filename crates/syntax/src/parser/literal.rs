//! Literals and aggregates, and the heads and bodies made of them.

use super::term::AtomOrTerm;
use super::{Parser, Result, push};
use crate::ast::*;
use crate::token::{Kind, Token};
use crate::{Diagnostic, Severity};

/// A head or a body item starts with either, and only a later token tells which.
enum Item {
    Literal(Literal),
    Aggregate(Sign, Box<Aggregate>),
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Head,
    Body,
    /// Inside an aggregate, a condition or a disjunction, where no aggregate may stand.
    Inner,
}

impl Parser<'_> {
    pub(super) fn head(&mut self) -> Result<Head> {
        let mut literal = match self.item(Place::Head)? {
            Item::Aggregate(_, aggregate) => return Ok(Head::Aggregate(aggregate)),
            Item::Literal(literal) => literal,
        };
        if !self.at(Kind::Colon) && !self.at_or() {
            return Ok(match literal {
                Literal { sign: Sign::Positive, kind: LiteralKind::Boolean(false), .. } => {
                    Head::Falsum
                }
                _ => Head::Literal(literal),
            });
        }
        if self.doubt.is_none() {
            // It is legal here: a condition that starts with classical negation.
            self.doubt = self
                .split_if()
                .map(|found| Box::new(Diagnostic { severity: Severity::Warning, ..found }));
        }
        let mut elements = Vec::new();
        loop {
            push(&mut elements, Conditional { literal, condition: self.condition()? });
            if !self.at_or() {
                return Ok(Head::Disjunction(elements));
            }
            self.bump();
            literal = self.literal()?;
        }
    }

    fn at_or(&self) -> bool {
        matches!(self.token.kind, Kind::Semicolon | Kind::Bar | Kind::Comma)
    }

    /// A body, which may be empty, and the period after it.
    pub(super) fn body(&mut self) -> Result<Vec<BodyItem>> {
        self.in_body = true;
        let mut body = Vec::new();
        let mut more = !self.at(Kind::Period);
        while more {
            let item = match self.item(Place::Body)? {
                Item::Aggregate(sign, aggregate) => BodyItem::Aggregate(sign, aggregate),
                Item::Literal(literal) if self.at(Kind::Colon) => {
                    let condition = self.condition()?;
                    BodyItem::Conditional(Box::new(Conditional { literal, condition }))
                }
                Item::Literal(literal) => BodyItem::Literal(literal),
            };
            push(&mut body, item);
            more = self.eat(Kind::Comma) || self.eat(Kind::Semicolon);
        }
        self.period("`,` or `.`")?;
        Ok(body)
    }

    /// `: a, b`, if it is there.
    pub(super) fn condition(&mut self) -> Result<Vec<Literal>> {
        let mut condition = Vec::new();
        let mut more = self.eat(Kind::Colon)
            && !matches!(
                self.token.kind,
                Kind::Semicolon | Kind::CloseBrace | Kind::Period | Kind::If
            );
        while more {
            push(&mut condition, self.literal()?);
            more = self.eat(Kind::Comma);
        }
        Ok(condition)
    }

    pub(super) fn literal(&mut self) -> Result<Literal> {
        match self.item(Place::Inner)? {
            Item::Literal(literal) => Ok(literal),
            Item::Aggregate(_, aggregate) => Err(self.misplaced_aggregate(aggregate.span)),
        }
    }

    fn item(&mut self, place: Place) -> Result<Item> {
        self.grow(20)?;
        let start = self.token;
        let mut sign = Sign::Positive;
        while sign != Sign::NotNot && self.eat_not() {
            sign = sign.negated();
        }
        let place =
            if place == Place::Head && sign != Sign::Positive { Place::Inner } else { place };
        let first = self.token;
        let kind = match first.kind {
            Kind::True | Kind::False => LiteralKind::Boolean(self.bump().kind == Kind::True),
            kind if kind.starts_aggregate() => return self.aggregate(place, sign, first, None),
            kind if !kind.starts_term() => return Err(self.unexpected("an atom")),
            _ => match self
                .atom_or_term()
                .map_err(|found| self.grouped_literals(start, first).map_or(found, Box::new))?
            {
                AtomOrTerm::Atom(atom) => LiteralKind::Atom(atom),
                AtomOrTerm::Term(term) => {
                    if let Some(found) = self.arrow(&term).filter(|_| place == Place::Head) {
                        return Err(found.into());
                    }
                    let mut relation = self.relation();
                    if self.token.kind.starts_aggregate() {
                        let relation = relation.unwrap_or(Relation::LessEqual);
                        return self.aggregate(place, sign, first, Some(Guard { relation, term }));
                    }
                    if relation.is_none() {
                        return Err(self.not_an_atom(start, first, &term));
                    }
                    let mut guards = Vec::new();
                    while let Some(next) = relation {
                        push(&mut guards, Guard { relation: next, term: self.term()? });
                        relation = self.relation();
                    }
                    LiteralKind::Comparison { first: term, guards }
                }
            },
        };
        Ok(Item::Literal(Literal { sign, kind, span: self.since(start) }))
    }

    fn relation(&mut self) -> Option<Relation> {
        let Kind::Relation(relation) = self.token.kind else { return None };
        self.bump();
        Some(relation)
    }

    fn aggregate(
        &mut self,
        place: Place,
        sign: Sign,
        start: Token,
        left: Option<Guard>,
    ) -> Result<Item> {
        if place == Place::Inner {
            return Err(self.misplaced_aggregate(self.token.span));
        }
        let mut function = None;
        if let Kind::Aggregate(named) = self.token.kind {
            function = Some(named);
            self.bump();
        }
        let open = self.expect(Kind::OpenBrace, "`{`")?;
        let mut elements = Vec::new();
        let mut more = !self.at(Kind::CloseBrace);
        while more {
            push(&mut elements, self.element(place, function)?);
            more = self.eat(Kind::Semicolon);
        }
        self.close(open, Kind::CloseBrace, "`;` or `}`")?;
        let relation = self.relation();
        let mut right = None;
        if relation.is_some() || self.token.kind.starts_term() {
            let relation = relation.unwrap_or(Relation::LessEqual);
            right = Some(Guard { relation, term: self.term()? });
        }
        let span = self.since(start);
        Ok(Item::Aggregate(sign, Box::new(Aggregate { function, left, right, elements, span })))
    }

    fn element(&mut self, place: Place, function: Option<AggregateFunction>) -> Result<Element> {
        let has_tuple = function.is_some();
        let tuple = if has_tuple && !self.at(Kind::Colon) { self.terms()? } else { Vec::new() };
        if has_tuple && place == Place::Head {
            self.expect(Kind::Colon, "`:` and the atom to choose")?;
        }
        let literal = if has_tuple && place == Place::Body { None } else { Some(self.literal()?) };
        Ok(Element { tuple, literal, condition: self.condition()? })
    }
}
