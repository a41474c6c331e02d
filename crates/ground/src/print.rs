//! Ground terms, literals and rules as text.

use crate::{
    Aggregate, Atom, Compound, Head, Implication, Literal, Program, Rule, Subject, Term, TermView,
    Terms,
};
use std::fmt::{self, Display, Formatter, Result, Write};

impl Terms {
    /// Appends the term as clingo prints it.
    pub fn write(&self, out: &mut dyn Write, mut term: Term) -> Result {
        // The arguments still to print at each open bracket, and what closes it.
        let mut open: Vec<(&[Term], &str)> = Vec::new();
        loop {
            match self.view(term) {
                TermView::Infimum => out.write_str("#inf")?,
                TermView::Supremum => out.write_str("#sup")?,
                TermView::Number(number) => write!(out, "{number}")?,
                TermView::String(text) => write_string(out, text)?,
                TermView::Function { negated, name, arguments } => {
                    out.write_str(if negated { "-" } else { "" })?;
                    out.write_str(name)?;
                    if let [first, rest @ ..] = arguments {
                        out.write_char('(')?;
                        open.push((
                            rest,
                            if name.is_empty() && rest.is_empty() { ",)" } else { ")" },
                        ));
                        term = *first;
                        continue;
                    }
                    out.write_str(if name.is_empty() { "()" } else { "" })?;
                }
            }
            loop {
                match open.pop() {
                    None => return Ok(()),
                    Some(([], close)) => out.write_str(close)?,
                    Some(([next, rest @ ..], close)) => {
                        out.write_char(',')?;
                        open.push((rest, close));
                        term = *next;
                        break;
                    }
                }
            }
        }
    }
}

fn write_string(out: &mut dyn Write, text: &str) -> Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' => out.write_str("\\\"")?,
            '\\' => out.write_str("\\\\")?,
            '\n' => out.write_str("\\n")?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('"')
}

fn joined<T: Display>(items: impl Iterator<Item = T> + Clone, separator: &str) -> impl Display {
    fmt::from_fn(move |out| {
        items.clone().enumerate().try_for_each(|(at, item)| {
            write!(out, "{}{item}", if at == 0 { "" } else { separator })
        })
    })
}

impl Program {
    /// The atom as clingo prints it.
    pub fn display_atom(&self, atom: Atom) -> impl Display {
        self.terms.display(self.term(atom))
    }

    pub fn display_literal(&self, literal: Literal) -> impl Display {
        fmt::from_fn(move |out| self.write_literal(out, literal))
    }

    pub fn display_head(&self, head: Head<'_>) -> impl Display {
        fmt::from_fn(move |out| match head {
            Head::Falsum => Ok(()),
            Head::Atom(atom) => self.display_atom(atom).fmt(out),
            Head::Choice(atom) => write!(out, "{{ {} }}", self.display_atom(atom)),
            Head::Disjunction(disjuncts) => {
                let each = disjuncts.iter().map(|disjunct| {
                    let condition = self.condition(&self[disjunct.condition]);
                    format!("{}{condition}", self.display_atom(disjunct.atom))
                });
                joined(each, "; ").fmt(out)
            }
        })
    }

    /// The rule with its final period.
    pub fn display_rule(&self, rule: Rule<'_>) -> impl Display {
        fmt::from_fn(move |out| match (rule.head, rule.body) {
            (Head::Falsum, body) => write!(out, ":- {}.", self.body(body)),
            (head, []) => write!(out, "{}.", self.display_head(head)),
            (head, body) => write!(out, "{} :- {}.", self.display_head(head), self.body(body)),
        })
    }

    pub(crate) fn body(&self, body: &[Literal]) -> impl Display {
        fmt::from_fn(move |out| {
            let mut separator = "";
            for &literal in body {
                write!(out, "{separator}{}", self.display_literal(literal))?;
                // A comma would continue the condition.
                let conditional = matches!(literal.subject(), Subject::Compound(id)
                    if matches!(self[id], Compound::Conditional(_)));
                separator = if conditional { "; " } else { ", " };
            }
            out.write_str(if body.is_empty() { "#true" } else { "" })
        })
    }

    pub(crate) fn condition(&self, literals: &[Literal]) -> impl Display {
        fmt::from_fn(move |out| match literals {
            [] => Ok(()),
            _ => write!(out, " : {}", joined(literals.iter().map(|&it| self.conjunct(it)), ", ")),
        })
    }

    /// A literal of a condition. What stands for `p(_)` there can only be written as a pool.
    fn conjunct(&self, literal: Literal) -> String {
        let Subject::Compound(id) = literal.subject() else {
            return self.display_literal(literal).to_string();
        };
        let atoms: Vec<Term> = self.positive_within(id).map(|atom| self.term(atom)).collect();
        self.pool(&atoms)
    }

    fn write_literal(&self, out: &mut Formatter<'_>, literal: Literal) -> Result {
        out.write_str(literal.sign().prefix())?;
        match literal.subject() {
            Subject::Atom(atom) => self.display_atom(atom).fmt(out),
            Subject::Compound(id) => match &self[id] {
                Compound::Aggregate(aggregate) => self.write_aggregate(out, aggregate),
                Compound::Conditional(all) if all.is_empty() => out.write_str("#true"),
                Compound::Conditional(all) => {
                    joined(all.iter().map(|each| self.implication(each)), "; ").fmt(out)
                }
            },
        }
    }

    fn implication(&self, implication: &Implication) -> String {
        let condition = match &self[implication.condition] {
            [] => " : #true".to_owned(),
            all => self.condition(all).to_string(),
        };
        let consequent = &self[implication.consequent];
        let atom = |literal: &Literal| literal.atom().map(|atom| self.term(atom));
        let atoms: Vec<Term> = consequent.iter().filter_map(atom).collect();
        match consequent {
            [] => format!("#false{condition}"),
            [only] => format!("{}{condition}", self.display_literal(*only)),
            // Several consequents come from one literal, so they differ only in their arguments.
            [first, ..] => format!("{}{}{condition}", first.sign().prefix(), self.pool(&atoms)),
        }
    }

    /// A disjunction of atoms of one predicate, written as one atom with a pool of arguments.
    fn pool(&self, atoms: &[Term]) -> String {
        let TermView::Function { negated, name, .. } = self.terms.view(atoms[0]) else {
            return String::new();
        };
        let members = atoms.iter().map(|&atom| self.arguments(atom).to_string());
        let minus = if negated { "-" } else { "" };
        format!("{minus}{name}({})", joined(members, ";"))
    }

    pub(crate) fn arguments(&self, tuple: Term) -> impl Display {
        joined(self.terms.arguments(tuple).iter().map(|&term| self.terms.display(term)), ",")
    }

    fn write_aggregate(&self, out: &mut Formatter<'_>, aggregate: &Aggregate) -> Result {
        if let [(relation, bound), _] = aggregate.guards[..] {
            write!(out, "{} {} ", self.terms.display(bound), relation.flipped().symbol())?;
        }
        let keyword = if aggregate.braces { "" } else { aggregate.function.keyword() };
        let elements = aggregate.elements.iter().map(|element| match &self[element.condition] {
            [first, rest @ ..] if aggregate.braces => {
                format!("{}{}", self.display_literal(*first), self.condition(rest))
            }
            [] if self.terms.arguments(element.tuple).is_empty() => ": #true".to_owned(),
            all => format!("{}{}", self.arguments(element.tuple), self.condition(all)),
        });
        write!(out, "{keyword}{{ {} }}", joined(elements, "; "))?;
        match aggregate.guards.last() {
            Some(&(relation, bound)) => {
                write!(out, " {} {}", relation.symbol(), self.terms.display(bound))
            }
            None => Ok(()),
        }
    }
}
