//! Terms, by precedence climbing.
//!
//! Each comes with its height, so that a long chain such as `1+1+…` meets the nesting limit
//! although reading it does not recurse.

use super::{Parser, Result, push};
use crate::Diagnostic;
use crate::ast::{Atom, BinaryOperator, Term, TermKind, UnaryOperator};
use crate::token::{Kind, MINUS, Token};
use fages_report::Limit;

/// A term or list, and the number of levels below its root.
type Tall<T> = (T, u32);

pub(super) enum AtomOrTerm {
    Atom(Atom),
    Term(Term),
}

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<Term> {
        Ok(self.expression(0)?.0)
    }

    /// One term or more, with commas between.
    pub(super) fn terms(&mut self) -> Result<Vec<Term>> {
        let mut terms = vec![self.term()?];
        while self.eat(Kind::Comma) {
            push(&mut terms, self.term()?);
        }
        Ok(terms)
    }

    pub(super) fn atom(&mut self) -> Result<Atom> {
        Ok(self.tall_atom()?.0)
    }

    /// `p(X)` is an atom unless what follows makes it a term, as in `p(X) < Y`.
    pub(super) fn atom_or_term(&mut self) -> Result<AtomOrTerm> {
        let start = self.token;
        let name = if matches!(start.kind, MINUS | Kind::Negation) { self.peek() } else { start };
        if name.kind != Kind::Name {
            return Ok(AtomOrTerm::Term(self.term()?));
        }
        let (atom, height) = self.tall_atom()?;
        let next = self.token.kind;
        if !matches!(next, Kind::Operator(_) | Kind::Dots | Kind::Relation(_))
            && !next.starts_aggregate()
        {
            return Ok(AtomOrTerm::Atom(atom));
        }
        let mut term = self.function(name, atom.name, (atom.arguments, height))?;
        if atom.negated {
            term = self.unary(start, UnaryOperator::Minus, term)?;
        }
        Ok(AtomOrTerm::Term(self.operators(start, term, 0)?.0))
    }

    fn tall_atom(&mut self) -> Result<Tall<Atom>> {
        let start = self.token;
        let negated = self.eat(MINUS) || self.eat(Kind::Negation);
        let name = self.name("an atom")?;
        let (arguments, height) = self.arguments()?;
        Ok((Atom { negated, name, arguments, span: self.since(start) }, height))
    }

    /// A term whose operators outside brackets all bind at least as tightly as `precedence`.
    fn expression(&mut self, precedence: u8) -> Result<Tall<Term>> {
        self.grow(8)?;
        let start = self.token;
        let first = self.operand()?;
        self.operators(start, first, precedence)
    }

    fn nested(&mut self, precedence: u8) -> Result<Tall<Term>> {
        if self.room == 0 {
            return Err(self.too_deep(self.token));
        }
        self.room -= 1;
        let term = self.expression(precedence);
        self.room += 1;
        term
    }

    fn operators(&mut self, start: Token, mut left: Tall<Term>, least: u8) -> Result<Tall<Term>> {
        loop {
            let (operator, precedence) = match self.token.kind {
                Kind::Operator(operator) => (Some(operator), operator.precedence()),
                Kind::Dots => (None, 0),
                _ => return Ok(left),
            };
            if precedence < least {
                return Ok(left);
            }
            self.bump();
            let groups_left = operator != Some(BinaryOperator::Power);
            let right = self.nested(precedence + u8::from(groups_left))?;
            let (a, b) = (Box::new(left.0), Box::new(right.0));
            let kind = match operator {
                Some(operator) => TermKind::Binary(operator, a, b),
                None => TermKind::Interval(a, b),
            };
            left = self.node(start, kind, left.1.max(right.1) + 1)?;
        }
    }

    fn operand(&mut self) -> Result<Tall<Term>> {
        match self.token.kind {
            Kind::Name => self.call(),
            Kind::At if self.calls => self.outside_call(),
            Kind::OpenParen => self.parenthesised(),
            Kind::Bar => self.absolute(),
            MINUS | Kind::Negation => self.prefixed(UnaryOperator::Minus),
            Kind::Tilde => self.prefixed(UnaryOperator::Complement),
            _ => self.leaf(),
        }
    }

    // Kept apart from the recursion, whose frames must stay small.
    #[inline(never)]
    fn leaf(&mut self) -> Result<Tall<Term>> {
        let kind = match self.token.kind {
            Kind::Number => TermKind::Number(self.number()?),
            Kind::String => TermKind::String(self.string()?),
            Kind::Variable => TermKind::Variable(self.text(self.token)),
            Kind::Anonymous => TermKind::Anonymous,
            Kind::Infimum => TermKind::Infimum,
            Kind::Supremum => TermKind::Supremum,
            _ => return Err(self.unexpected("a term")),
        };
        Ok((Term { kind, span: self.bump().span }, 0))
    }

    fn prefixed(&mut self, operator: UnaryOperator) -> Result<Tall<Term>> {
        let start = self.bump();
        let operand = self.nested(u8::MAX)?;
        self.unary(start, operator, operand)
    }

    fn call(&mut self) -> Result<Tall<Term>> {
        let start = self.bump();
        let arguments = self.arguments()?;
        self.function(start, self.text(start), arguments)
    }

    /// `@f(…)`, or `@f`.
    #[inline(never)]
    fn outside_call(&mut self) -> Result<Tall<Term>> {
        let start = self.bump();
        let name = format!("@{}", self.name("the name of a function, such as `pos`")?);
        let arguments = self.arguments()?;
        self.function(start, name, arguments)
    }

    /// `(a,b;c)` after a name, if it is there.
    fn arguments(&mut self) -> Result<Tall<Vec<Vec<Term>>>> {
        let open = self.token;
        if !self.eat(Kind::OpenParen) {
            return Ok((vec![Vec::new()], 0));
        }
        let (mut pool, mut height) = (Vec::new(), 0);
        loop {
            let mut list = Vec::new();
            let mut more = !self.at_end_of_list();
            while more {
                let argument = self.nested(0)?;
                height = height.max(argument.1 + 1);
                push(&mut list, argument.0);
                more = self.eat(Kind::Comma);
            }
            push(&mut pool, list);
            if !self.eat(Kind::Semicolon) {
                self.close(open, Kind::CloseParen, "`,` or `)`")?;
                return Ok((pool, height));
            }
        }
    }

    fn at_end_of_list(&self) -> bool {
        self.at(Kind::CloseParen) || self.at(Kind::Semicolon)
    }

    /// `(a)` is `a`; `(a,)`, `(a,b)` and `()` are tuples; `(a;b)` is a pool.
    fn parenthesised(&mut self) -> Result<Tall<Term>> {
        let open = self.bump();
        let mut pool = Vec::new();
        loop {
            let (mut items, mut height) = (Vec::new(), 0);
            let mut comma = self.eat(Kind::Comma);
            let mut more = !comma;
            while more && !self.at_end_of_list() {
                let item = self.nested(0)?;
                height = height.max(item.1 + 1);
                push(&mut items, item.0);
                more = self.eat(Kind::Comma);
                comma |= more;
            }
            let last = !self.eat(Kind::Semicolon);
            if last {
                self.close(open, Kind::CloseParen, "`,` or `)`")?;
            }
            pool.push(match items.pop_if(|_| !comma) {
                Some(only) => (only, height - 1),
                None => self.node(open, TermKind::Function(String::new(), items), height)?,
            });
            if last {
                return self.pool(open, pool);
            }
        }
    }

    fn absolute(&mut self) -> Result<Tall<Term>> {
        let open = self.bump();
        let mut operands = vec![self.nested(0)?];
        while self.eat(Kind::Semicolon) {
            operands.push(self.nested(0)?);
        }
        self.close(open, Kind::Bar, "`|`")?;
        let mut pool = Vec::new();
        for operand in operands {
            pool.push(self.unary(open, UnaryOperator::Absolute, operand)?);
        }
        self.pool(open, pool)
    }

    #[inline(never)]
    fn function(
        &self,
        start: Token,
        name: String,
        (mut lists, height): Tall<Vec<Vec<Term>>>,
    ) -> Result<Tall<Term>> {
        if let [only] = lists.as_mut_slice() {
            return self.node(start, TermKind::Function(name, std::mem::take(only)), height);
        }
        let mut pool = Vec::new();
        for list in lists {
            pool.push(self.node(start, TermKind::Function(name.clone(), list), height)?);
        }
        self.pool(start, pool)
    }

    fn unary(&self, start: Token, operator: UnaryOperator, of: Tall<Term>) -> Result<Tall<Term>> {
        self.node(start, TermKind::Unary(operator, Box::new(of.0)), of.1 + 1)
    }

    #[inline(never)]
    fn pool(&self, start: Token, mut members: Vec<Tall<Term>>) -> Result<Tall<Term>> {
        if members.len() == 1 {
            return Ok(members.remove(0));
        }
        let height = members.iter().fold(0, |height, member| height.max(member.1 + 1));
        let members = members.into_iter().map(|member| member.0).collect();
        self.node(start, TermKind::Pool(members), height)
    }

    fn node(&self, start: Token, kind: TermKind, height: u32) -> Result<Tall<Term>> {
        if height > self.room {
            return Err(self.too_deep(start));
        }
        Ok((Term { kind, span: self.since(start) }, height))
    }

    #[cold]
    fn too_deep(&self, at: Token) -> Box<Diagnostic> {
        Diagnostic::limit(Limit::Nesting, self.limits, at.span, "this term")
            .with_help("each bracket and each operator of a chain is one level")
            .into()
    }
}
