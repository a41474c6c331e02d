//! What a program calls the arguments of a predicate, and which of them is time.

use fages_ground::{Term, TermView, Terms};
use fages_load::Loaded;
use fages_syntax::ast::{self, BodyItem, Head, Literal, Signature, StatementKind, TermKind};

/// The names that programs give to time, as a predicate or, in any case, as a variable.
const TIME: [&str; 4] = ["t", "time", "step", "timestep"];

/// The terms of one predicate. Those with no name or no arguments have no signature, and go together.
pub(super) struct Relation<'a> {
    pub signature: Option<Signature<&'a str>>,
    pub terms: Vec<Term>,
}

/// `terms`, which are in clingo's order, by predicate.
pub(super) fn relations<'a>(all: &'a Terms, terms: &[Term]) -> Vec<Relation<'a>> {
    let (mut relations, mut plain) = (Vec::<Relation<'_>>::new(), Vec::new());
    for &term in terms {
        let signature = match all.view(term) {
            TermView::Function { negated, name, arguments }
                if !arguments.is_empty() && !name.is_empty() =>
            {
                Some(Signature { negated, name, arity: arguments.len() })
            }
            _ => None,
        };
        match relations.last_mut() {
            _ if signature.is_none() => plain.push(term),
            Some(last) if last.signature == signature => last.terms.push(term),
            _ => relations.push(Relation { signature, terms: vec![term] }),
        }
    }
    relations.extend((!plain.is_empty()).then_some(Relation { signature: None, terms: plain }));
    relations
}

pub(super) struct Columns<'a> {
    /// For each argument, the first variable that a rule has there.
    pub names: Vec<Option<&'a str>>,
    /// The argument that counts steps, if one plainly does. It is a number in every term.
    pub time: Option<usize>,
}

impl<'a> Columns<'a> {
    pub fn of(loaded: &'a Loaded, relation: &Relation<'_>) -> Self {
        let Some(signature) = &relation.signature else {
            return Self { names: vec![None], time: None };
        };
        let mut columns = Self { names: vec![None; signature.arity], time: None };
        let all = loaded.program.terms();
        let is_number = |at: usize| {
            relation.terms.iter().all(|&term| all.as_number(all.arguments(term)[at]).is_some())
        };
        let mut visit = |arguments: &'a [ast::Term], body: &[BodyItem]| {
            for (at, argument) in arguments.iter().enumerate() {
                let Some(name) = variable(argument) else { continue };
                columns.names[at].get_or_insert(name);
                if columns.time.is_none() && is_time(name, body) && is_number(at) {
                    columns.time = Some(at);
                }
            }
        };
        for statement in &loaded.statements {
            let mut literal = |literal: &'a Literal| {
                let own = |atom: &&ast::Atom| {
                    atom.name == signature.name && atom.negated == signature.negated
                };
                let pool = literal.positive_atom().filter(own).into_iter();
                pool.flat_map(|atom| &atom.arguments)
                    .filter(|arguments| arguments.len() == signature.arity)
                    .for_each(|arguments| visit(arguments, statement.body()));
            };
            let StatementKind::Rule { head, body } = &statement.kind else { continue };
            match head {
                Head::Falsum => {}
                Head::Literal(head) => literal(head),
                Head::Disjunction(all) => all.iter().for_each(|each| literal(&each.literal)),
                Head::Aggregate(all) => {
                    let literals =
                        all.elements.iter().flat_map(|it| it.literal.iter().chain(&it.condition));
                    literals.for_each(&mut literal);
                }
            }
            body.iter().filter_map(BodyItem::literal).for_each(literal);
        }
        // The steps of an incremental program have their number filled in, by custom at the end.
        let last = signature.arity - 1;
        if loaded.horizon().is_some() && columns.names[last].is_none() && is_number(last) {
            columns.time = Some(last);
        }
        columns
    }
}

/// The `T` of `T` or of `T+1`.
fn variable(term: &ast::Term) -> Option<&str> {
    match &term.kind {
        TermKind::Variable(name) => Some(name),
        TermKind::Binary(_, left, right) if matches!(right.kind, TermKind::Number(_)) => {
            variable(left)
        }
        _ => None,
    }
}

fn is_time(name: &str, body: &[BodyItem]) -> bool {
    let says_time = |word: &str| TIME.iter().any(|time| time.eq_ignore_ascii_case(word));
    let ranges_over_time = |atom: &ast::Atom| {
        let is_it =
            |arguments: &Vec<_>| matches!(&arguments[..], [only] if variable(only) == Some(name));
        says_time(&atom.name) && atom.arguments.iter().any(is_it)
    };
    let mut atoms = body.iter().filter_map(|item| item.literal()?.positive_atom());
    says_time(name.trim_end_matches(|c: char| !c.is_alphabetic())) || atoms.any(ranges_over_time)
}

/// Sorts pairs of terms in clingo's order.
pub(super) fn sort_pairs(all: &Terms, pairs: &mut [(Term, Term)]) {
    pairs.sort_unstable_by(|a, b| all.compare(a.0, b.0).then_with(|| all.compare(a.1, b.1)));
}

/// Each term after its time, in that order, if all of them have one: a plan, or its states.
pub(super) fn timeline(loaded: &Loaded, relations: &[Relation<'_>]) -> Option<Vec<(Term, Term)>> {
    let (all, mut pairs) = (loaded.program.terms(), Vec::new());
    for relation in relations {
        let at = Columns::of(loaded, relation).time?;
        pairs.extend(relation.terms.iter().map(|&term| (all.arguments(term)[at], term)));
    }
    sort_pairs(all, &mut pairs);
    Some(pairs)
}
