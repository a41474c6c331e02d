//! Rules and directives.

use super::{Parser, Result, mistakes, push};
use crate::ast::*;
use crate::token::{Kind, MINUS, SLASH};

const LESS: Kind = Kind::Relation(Relation::Less);

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Result<Statement> {
        (self.first, self.in_body) = (self.token, false);
        let kind = match self.token.kind {
            Kind::Directive => self.directive()?,
            Kind::WeakIf => {
                self.bump();
                let body = self.body()?;
                let open = self.expect(Kind::OpenBracket, "a weight such as `[1@0]`")?;
                let cost = Box::new(self.cost()?);
                self.close(open, Kind::CloseBracket, "`,` or `]`")?;
                StatementKind::Weak { cost, body }
            }
            _ => {
                let head = if self.at(Kind::If) { Head::Falsum } else { self.head()? };
                StatementKind::Rule { head, body: self.body_after(Kind::If, "`:-` or `.`")? }
            }
        };
        Ok(Statement { kind, span: self.since(self.first) })
    }

    pub(super) fn period(&mut self, expected: &str) -> Result<()> {
        self.expect(Kind::Period, expected).map(drop)
    }

    /// The body that `sign` starts, or else just the period.
    fn body_after(&mut self, sign: Kind, expected: &str) -> Result<Vec<BodyItem>> {
        if self.eat(sign) { self.body() } else { self.period(expected).map(|()| Vec::new()) }
    }

    fn optional_body(&mut self) -> Result<Vec<BodyItem>> {
        self.body_after(Kind::Colon, "`:` or `.`")
    }

    fn directive(&mut self) -> Result<StatementKind> {
        let keyword = self.bump();
        Ok(match self.text(keyword).as_str() {
            word @ ("#minimize" | "#minimise" | "#maximize" | "#maximise") => {
                StatementKind::Optimize {
                    maximize: word.starts_with("#max"),
                    elements: self.costs()?,
                }
            }
            "#const" => self.definition()?,
            "#show" if self.eat(Kind::Period) => StatementKind::ShowNothing,
            "#show" if self.at_signature() => StatementKind::ShowSignature(self.signature()?),
            "#show" => StatementKind::ShowTerm { term: self.term()?, body: self.optional_body()? },
            "#defined" => StatementKind::Defined(self.signature()?),
            "#external" => {
                let (atom, body, open) = (self.atom()?, self.optional_body()?, self.token);
                let mut value = None;
                if self.eat(Kind::OpenBracket) {
                    value = Some(Box::new(self.term()?));
                    self.close(open, Kind::CloseBracket, "`]`")?;
                }
                StatementKind::External { atom, body, value }
            }
            "#include" if self.at(Kind::String) => {
                let path = self.string()?;
                self.bump();
                self.period("`.`")?;
                StatementKind::Include(path)
            }
            "#include"
                if self.at(LESS)
                    && self.text(self.peek()) == "incmode"
                    && self.angled_file().is_none() =>
            {
                self.bump();
                self.bump();
                self.expect(Kind::Relation(Relation::Greater), "`>`")?;
                self.period("`.`")?;
                StatementKind::Incmode
            }
            "#program" => self.part()?,
            "#heuristic" => {
                self.atom()?;
                self.optional_body()?;
                let open = self.expect(Kind::OpenBracket, "a modifier such as `[1,true]`")?;
                self.cost()?;
                self.close(open, Kind::CloseBracket, "`,` or `]`")?;
                StatementKind::Inert(self.lexer.slice(self.since(self.first)).to_owned())
            }
            "#project" if self.at_signature() => StatementKind::ProjectSignature(self.signature()?),
            "#project" => {
                StatementKind::ProjectAtom { atom: self.atom()?, body: self.optional_body()? }
            }
            _ => return Err(self.other_directive(keyword)),
        })
    }

    fn part(&mut self) -> Result<StatementKind> {
        let name = self.name("the name of a part, such as `base`")?;
        let (open, mut parameters) = (self.token, Vec::new());
        if self.eat(Kind::OpenParen) {
            let mut more = !self.at(Kind::CloseParen);
            while more {
                parameters.push(self.name("a lower-case name, such as `t`")?);
                more = self.eat(Kind::Comma);
            }
            self.close(open, Kind::CloseParen, "`,` or `)`")?;
        }
        self.period("`.`")?;
        Ok(StatementKind::Part { name, parameters })
    }

    fn definition(&mut self) -> Result<StatementKind> {
        let (name, value) = self.constant()?;
        self.period("`.`")?;
        let (open, mut overrides) = (self.token, false);
        if self.eat(Kind::OpenBracket) {
            let word = self.text(self.token);
            overrides = word == "override";
            if !overrides && word != "default" {
                return Err(self.unexpected("`default` or `override`"));
            }
            self.bump();
            self.close(open, Kind::CloseBracket, "`]`")?;
        }
        Ok(StatementKind::Const { name, value, overrides })
    }

    /// `{ cost : condition; … }.`
    fn costs(&mut self) -> Result<Vec<(Cost, Vec<Literal>)>> {
        let open = self.expect(Kind::OpenBrace, "`{`")?;
        let mut elements = Vec::new();
        let mut more = !self.at(Kind::CloseBrace);
        while more {
            push(&mut elements, (self.cost()?, self.condition()?));
            more = self.eat(Kind::Semicolon);
        }
        self.close(open, Kind::CloseBrace, "`;` or `}`")?;
        self.period("`.`")?;
        Ok(elements)
    }

    fn cost(&mut self) -> Result<Cost> {
        let weight = self.term()?;
        let priority = if self.eat(Kind::At) { Some(self.term()?) } else { None };
        let terms = if self.eat(Kind::Comma) { self.terms()? } else { Vec::new() };
        Ok(Cost { weight, priority, terms })
    }

    /// `p/1.` is a signature, although it could be read as a division.
    fn at_signature(&self) -> bool {
        let mut ahead = self.clone();
        _ = ahead.eat(MINUS) || ahead.eat(Kind::Negation);
        [Kind::Name, SLASH, Kind::Number, Kind::Period].into_iter().all(|kind| ahead.eat(kind))
    }

    /// `p/1.`, period included.
    fn signature(&mut self) -> Result<Signature> {
        let negated = self.eat(MINUS) || self.eat(Kind::Negation);
        let name = self.name("a predicate such as `p/1`")?;
        self.expect(SLASH, "`/` and the number of arguments")?;
        if !self.at(Kind::Number) {
            return Err(self.unexpected("the number of arguments"));
        }
        let arity = usize::try_from(self.number()?)
            .map_err(|_| mistakes::large_number(self.token.span, self.limits))?;
        self.bump();
        self.period("`.`")?;
        Ok(Signature { negated, name, arity })
    }
}
