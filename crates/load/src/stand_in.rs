//! Whether it matters that a finite stand-in took the place of an infinite universe.
//!
//! A variable is *loose* if only atoms that may support themselves bind it. Where loose values are
//! only passed on, as along a transitive closure, the stand-in is the program's universe in the
//! paper's sense. Where they are computed with or ordered, a term outside it may act like none inside.

use fages_syntax::Rewrite;
use fages_syntax::ast::{
    Aggregate, AggregateFunction, Atom, BodyItem, Head, Literal, LiteralKind, Relation, Signature,
    Statement, StatementKind, Term, TermKind,
};
use std::collections::HashSet;

/// An argument of a predicate.
type Position<'a> = (Signature<&'a str>, usize);

/// Whether some rule puts a loose variable inside a term, a sum or a comparison other than `!=`.
pub(crate) fn computes_with_loose_values(statements: &[Statement]) -> bool {
    let rules: Vec<Parts<'_>> = statements.iter().filter_map(Parts::of).collect();

    // Every argument that a variable fills is loose until all its rules are seen to bind it.
    let mut loose: HashSet<Position<'_>> = HashSet::new();
    for rule in &rules {
        let filled = rule.heads.iter().flat_map(|atom| arguments(atom));
        loose.extend(filled.filter(|(_, term)| !variables(term).is_empty()).map(|it| it.0));
    }
    loop {
        fages_report::pulse::beat();
        let mut still = HashSet::new();
        for rule in &rules {
            let names = rule.loose_variables(&loose);
            let filled = rule.heads.iter().flat_map(|atom| arguments(atom));
            still.extend(filled.filter(|(_, term)| has_any(term, &names)).map(|it| it.0));
        }
        if still.len() == loose.len() {
            return rules.iter().any(|rule| rule.computes_with(&rule.loose_variables(&loose)));
        }
        loose = still;
    }
}

/// What a rule with variables derives, what binds them, and the terms whose value it asks for.
struct Parts<'a> {
    rule: &'a Statement,
    heads: Vec<&'a Atom>,
    binders: Vec<&'a Atom>,
    valued: Vec<&'a Term>,
}

impl<'a> Parts<'a> {
    fn of(rule: &'a Statement) -> Option<Self> {
        let StatementKind::Rule { head, body } = &rule.kind else { return None };
        if rule.variables().is_empty() {
            return None;
        }

        let mut parts = Self { rule, heads: Vec::new(), binders: Vec::new(), valued: Vec::new() };
        match head {
            Head::Falsum => {}
            Head::Literal(literal) => parts.heads.extend(literal.positive_atom()),
            Head::Disjunction(elements) => {
                for element in elements {
                    parts.heads.extend(element.literal.positive_atom());
                    parts.read(&element.condition);
                }
            }
            Head::Aggregate(choice) => {
                let chosen = choice.elements.iter().flat_map(|element| &element.literal);
                parts.heads.extend(chosen.filter_map(Literal::positive_atom));
                parts.read_aggregate(choice);
            }
        }

        for item in body {
            match item {
                BodyItem::Literal(literal) => parts.read([literal]),
                BodyItem::Conditional(item) => {
                    parts.read(&item.condition);
                    parts.read_comparison(&item.literal);
                }
                BodyItem::Aggregate(_, aggregate) => {
                    parts.read(aggregate.elements.iter().flat_map(|element| &element.literal));
                    parts.read_aggregate(aggregate);
                }
            }
        }
        Some(parts)
    }

    fn read(&mut self, literals: impl IntoIterator<Item = &'a Literal>) {
        for literal in literals {
            self.binders.extend(literal.positive_atom());
            self.read_comparison(literal);
        }
    }

    fn read_comparison(&mut self, literal: &'a Literal) {
        if let LiteralKind::Comparison { guards, .. } = &literal.kind
            && guards.iter().any(|guard| guard.relation != Relation::NotEqual)
        {
            literal.terms(&mut |term| self.valued.push(term));
        }
    }

    fn read_aggregate(&mut self, aggregate: &'a Aggregate) {
        self.valued.extend(aggregate.left.iter().chain(&aggregate.right).map(|guard| &guard.term));
        for element in &aggregate.elements {
            self.read(&element.condition);
            if aggregate.function != Some(AggregateFunction::Count) {
                self.valued.extend(element.tuple.first());
            }
        }
    }

    fn loose_variables(&self, loose: &HashSet<Position<'a>>) -> Vec<&'a str> {
        let mut names = Vec::new();
        let mut bound = Vec::new();
        for (position, term) in self.binders.iter().flat_map(|atom| arguments(atom)) {
            term.add_variables(if loose.contains(&position) { &mut names } else { &mut bound });
        }

        names.retain(|name| *name != "_" && !bound.contains(name));
        names
    }

    fn computes_with(&self, names: &[&str]) -> bool {
        let mut computes = self.valued.iter().any(|term| has_any(term, names));
        self.rule.clone().rewrite(&mut |term| {
            computes |= !matches!(term.kind, TermKind::Variable(_)) && has_any(term, names);
        });
        computes
    }
}

fn arguments(atom: &Atom) -> impl Iterator<Item = (Position<'_>, &Term)> {
    atom.signatures().zip(&atom.arguments).flat_map(|(signature, terms)| {
        terms.iter().enumerate().map(move |(at, term)| ((signature, at), term))
    })
}

fn variables(term: &Term) -> Vec<&str> {
    let mut names = Vec::new();
    term.add_variables(&mut names);
    names
}

fn has_any(term: &Term, names: &[&str]) -> bool {
    variables(term).iter().any(|name| names.contains(name))
}
