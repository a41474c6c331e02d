//! Whether it matters that a finite stand-in took the place of an infinite universe.
//!
//! A variable is *loose* if only atoms that may support themselves bind it. Where loose values are
//! only passed on, as along a transitive closure, the stand-in is the program's universe in the
//! paper's sense. Where they are computed with or ordered, a term outside it may act like none inside.

use fages_ground::Program;
use fages_report::{Grounding, pulse};
use fages_syntax::Rewrite;
use fages_syntax::ast::{
    Aggregate, AggregateFunction, Atom, BodyItem, Head, Literal, LiteralKind, Relation, Signature,
    Statement, StatementKind, Term, TermKind,
};

/// Where a variable stands in an atom. Fluents share `holds/2`, so function symbols count too.
#[derive(Clone)]
struct Place<'a> {
    predicate: Signature<&'a str>,
    arguments: &'a [Term],
    /// The number of an argument, then of one inside that, and so on.
    path: Vec<usize>,
    variable: &'a str,
}

impl Place<'_> {
    /// Whether one atom could fit both, with one place at or inside the other.
    fn meets(&self, other: &Self) -> bool {
        self.predicate == other.predicate
            && self.path.iter().zip(&other.path).all(|(a, b)| a == b)
            && may_unify(self.arguments, other.arguments)
    }
}

/// Whether `program` has a stand-in, and some rule computes with a loose value, orders it, or
/// looks inside it.
pub(crate) fn matters(program: &Program, statements: &[Statement]) -> bool {
    if !program.has_stand_in() {
        return false;
    }

    let mut rules = Vec::new();
    let mut looping = Vec::new();
    for (source, statement) in statements.iter().enumerate() {
        rules.extend(Parts::of(statement));
        if program.grounding() != Grounding::Pruned || program.looping().contains(&source) {
            looping.extend(Parts::of(statement));
        }
    }

    // Loose values start where the loops can pass a value round that nothing else binds.
    let heads = looping.iter().flat_map(|rule| &rule.heads).flat_map(|atom| places(atom));
    let sources = settle(heads.collect(), &|loose| passed_on(&looping, loose));
    let loose =
        settle(sources.clone(), &|loose| [&sources[..], &passed_on(&rules, loose)].concat());
    rules.iter().any(|rule| rule.computes_with(&loose))
}

/// Repeats `step`, which only adds places or only drops them, until it does neither.
fn settle<'a>(
    mut loose: Vec<Place<'a>>,
    step: &dyn Fn(&[Place<'a>]) -> Vec<Place<'a>>,
) -> Vec<Place<'a>> {
    loop {
        pulse::beat();
        let next = step(&loose);
        if next.len() == loose.len() {
            return next;
        }
        loose = next;
    }
}

/// The places in the heads of `rules` that get a value from `loose` places alone.
fn passed_on<'a>(rules: &[Parts<'a>], loose: &[Place<'a>]) -> Vec<Place<'a>> {
    let mut all = Vec::new();
    for rule in rules {
        let names = rule.loose_variables(loose);
        let filled = rule.heads.iter().flat_map(|atom| places(atom));
        all.extend(filled.filter(|place| names.contains(&place.variable)));
    }
    all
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

    fn loose_variables(&self, loose: &[Place<'a>]) -> Vec<&'a str> {
        let mut names = Vec::new();
        let mut bound = Vec::new();
        for place in self.binders.iter().flat_map(|atom| places(atom)) {
            let is_loose = loose.iter().any(|other| other.meets(&place));
            if is_loose { &mut names } else { &mut bound }.push(place.variable);
        }

        names.retain(|name| *name == "_" || !bound.contains(name));
        names
    }

    fn computes_with(&self, loose: &[Place<'a>]) -> bool {
        let mut names = self.loose_variables(loose);
        let looks_inside = |place: Place<'a>| {
            names.contains(&place.variable)
                && loose.iter().any(|it| it.meets(&place) && it.path.len() < place.path.len())
        };
        let mut computes = self.binders.iter().flat_map(|atom| places(atom)).any(looks_inside);

        names.retain(|name| *name != "_");
        computes |= self.valued.iter().any(|term| has_any(term, &names));
        self.rule.clone().rewrite(&mut |outer| {
            outer.visit(&mut |term| {
                let passes = matches!(term.kind, TermKind::Variable(_) | TermKind::Function(..));
                computes |= !passes && has_any(term, &names);
            });
        });
        computes
    }
}

fn places(atom: &Atom) -> Vec<Place<'_>> {
    let mut all = Vec::new();
    for (predicate, arguments) in atom.signatures().zip(&atom.arguments) {
        let numbered = arguments.iter().enumerate();
        let mut open: Vec<(Vec<usize>, &Term)> = numbered.map(|(at, it)| (vec![at], it)).collect();
        while let Some((path, term)) = open.pop() {
            if let TermKind::Function(_, inner) = &term.kind {
                open.extend(
                    inner.iter().enumerate().map(|(at, it)| ([&path[..], &[at]].concat(), it)),
                );
                continue;
            }
            for variable in variables(term) {
                all.push(Place { predicate, arguments, path: path.clone(), variable });
            }
        }
    }
    all
}

/// False only where two function symbols clash. A lone name may be a constant's, with any value.
fn may_unify(first: &[Term], second: &[Term]) -> bool {
    first.iter().zip(second).all(|(a, b)| match (&a.kind, &b.kind) {
        (TermKind::Function(f, a), TermKind::Function(g, b)) if !a.is_empty() && !b.is_empty() => {
            f == g && a.len() == b.len() && may_unify(a, b)
        }
        _ => true,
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
