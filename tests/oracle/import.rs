//! The engine's ground program in the oracle's terms, rule for rule and atom for atom.

use super::definitions::{Element, Ground, Literal, Rule, Set, Subject, members};
use fages_ground::{self as engine, Atom, AtomSet, Compound, Disjunct, Head, Program, Term};

pub fn import(program: &Program) -> Option<Ground> {
    let names: Vec<String> = program.atoms().map(|a| program.display_atom(a).to_string()).collect();
    if names.len() > Set::BITS as usize {
        return None;
    }
    let element = |group: &[Disjunct]| Element {
        atom: bit(group[0].atom),
        conditions: group.iter().map(|each| literals(program, &program[each.condition])).collect(),
    };
    let rule = |rule: engine::Rule<'_>| Rule {
        choice: matches!(rule.head, Head::Choice(_)),
        head: match rule.head {
            Head::Disjunction(all) => all.chunk_by(Disjunct::joins).map(element).collect(),
            head => head.atoms().map(|atom| Element::plain(bit(atom))).collect(),
        },
        body: literals(program, rule.body),
    };
    let ground = Ground { names, rules: program.rules().map(rule).collect() };
    ground.is_small(ground.heads()).then_some(ground)
}

pub fn bit(atom: Atom) -> Set {
    1 << atom.0
}

pub fn mask(set: &AtomSet) -> Set {
    set.iter().map(bit).sum()
}

pub fn atom_set(program: &Program, set: Set) -> AtomSet {
    AtomSet::of(program, members(set).map(|atom| Atom(atom.trailing_zeros())))
}

fn literals(program: &Program, all: &[engine::Literal]) -> Vec<Literal> {
    let number = |term: Term| match term {
        Term::INFIMUM => i64::MIN,
        Term::SUPREMUM => i64::MAX,
        // Other terms are above all numbers, and no bound is one.
        _ => program.terms().as_number(term).unwrap_or(1_000),
    };
    let inner = |slice| literals(program, &program[slice]);
    let compound = |compound: &Compound| match compound {
        Compound::Conditional(all) => Subject::Conditional(
            all.iter().map(|e| (inner(e.condition), inner(e.consequent))).collect(),
        ),
        Compound::Aggregate(aggregate) => {
            let element = |e: &engine::Element| {
                (format!("{:?}", e.tuple), number(e.weight), inner(e.condition))
            };
            let guards =
                aggregate.guards.iter().map(|&(relation, bound)| (relation, number(bound)));
            Subject::Aggregate(
                aggregate.function,
                aggregate.elements.iter().map(element).collect(),
                guards.collect(),
            )
        }
    };
    let literal = |literal: &engine::Literal| Literal {
        nots: literal.sign() as usize,
        subject: match literal.subject() {
            engine::Subject::Atom(atom) => Subject::Atom(bit(atom)),
            engine::Subject::Compound(id) => compound(&program[id]),
        },
    };
    all.iter().map(literal).collect()
}
