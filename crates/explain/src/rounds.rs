//! A short proof that no model has a cycle: none meets the conditions all the way round a [`Shape`].
//!
//! The plain question makes the solver try sets of atoms one by one. Here it can learn about them all.

use crate::Prepared;
use crate::copies::{Shape, shapes};
use crate::dependency::Dependencies;
use fages_ground::{Atom, AtomSet, CompoundId, Head, Literal, RuleId};
use fages_solve::{Encoding, Lit, Solver};

/// So many shapes in a row share their variables for a set of places. In a plan, the proof for one
/// step then rests on that for the step before, whatever the set. With many more, each choice of a
/// place would take long to propagate.
const SHARING: usize = 64;

/// False if a model has a way round, and also if that is not settled within `budget`.
pub(crate) fn has_no_way_round(prepared: &Prepared, budget: u64) -> bool {
    let program = &*prepared.program;
    let Some(shapes) = shapes(prepared, &Dependencies::of(program)) else { return false };
    let (atoms, rules) = relevant(prepared, &shapes);
    let Ok(mut encoding) = Encoding::part(program, &rules, &prepared.settings.limits) else {
        return false;
    };
    // For each turn: a literal that asks for a way round in one of its shapes, and their closed sets.
    let mut turns = vec![(Vec::new(), Vec::new()); shapes.len().min(SHARING)];
    for shapes in shapes.chunks(SHARING) {
        let places = shapes.iter().map(|shape| shape.places).max().unwrap_or(0);
        let inside: Vec<Lit> = (0..places).map(|_| encoding.cnf.fresh()).collect();
        for (shape, (asked, closed)) in shapes.iter().zip(&mut turns) {
            let inside = &inside[..shape.places];
            let is_closed = is_closed(&mut encoding, shape, inside);
            let is_cycle = as_on_a_cycle(&mut encoding, shape, inside, &atoms);
            encoding.cnf.clause(&[!is_cycle, is_closed]);
            asked.push(is_cycle);
            closed.push(is_closed);
        }
    }
    let asked: Vec<Lit> = turns.iter().map(|turn| encoding.cnf.or(&turn.0)).collect();
    let mut solver = Solver::new(encoding, &prepared.settings, Some(budget));
    asked.into_iter().zip(turns).all(|(asked, (_, closed))| {
        let has_none = matches!(solver.solve(&[asked]), Ok(Some(false)));
        // Every closed set holds a cycle.
        closed.into_iter().for_each(|is_closed| solver.clause(&[!is_closed]));
        has_none
    })
}

/// The atoms and rules that bear on the conditions. The others are definite rules that nothing else
/// reads, such as most copies, and the solver would spend nearly all its time following them.
fn relevant(prepared: &Prepared, shapes: &[Shape]) -> (AtomSet, Vec<RuleId>) {
    let program = &*prepared.program;
    let atoms_of = |literals: &'_ [Literal], open: &mut Vec<Atom>| {
        open.extend(literals.iter().filter_map(|literal| literal.atom()))
    };
    let mut open: Vec<Atom> =
        shapes.iter().flat_map(Shape::edges).flat_map(|edge| edge.2).collect();
    program.complementary().iter().for_each(|&(a, b)| open.extend([a, b]));
    for id in (0..program.compound_count() as u32).map(CompoundId) {
        if program.original(id) == id {
            program[id].slices().for_each(|slice| atoms_of(&program[slice], &mut open));
        }
    }
    for rule in program.rules() {
        let is_positive = rule.body.iter().all(|literal| literal.positive_atom().is_some());
        if !(is_positive && matches!(rule.head, Head::Atom(_))) {
            open.extend(rule.head.atoms());
            atoms_of(rule.body, &mut open);
        }
        if let Head::Disjunction(disjuncts) = rule.head {
            disjuncts.iter().for_each(|it| atoms_of(&program[it.condition], &mut open));
        }
    }
    let mut atoms = AtomSet::empty(program);
    while let Some(atom) = open.pop() {
        if atoms.insert(atom) {
            for &rule in prepared.completion().disjuncts(Some(atom)) {
                atoms_of(program.rule(rule).body, &mut open);
            }
        }
    }
    let rules = program.rules().filter(|rule| rule.head.atoms().all(|atom| atoms.contains(atom)));
    let rules = rules.map(|rule| rule.id).collect();
    (atoms, rules)
}

/// True exactly when the set is not empty, and among its edges whose conditions hold, one leaves
/// and one enters each place.
fn is_closed(encoding: &mut Encoding, shape: &Shape, inside: &[Lit]) -> Lit {
    let mut ways: Vec<Vec<Lit>> = inside.iter().flat_map(|&it| [vec![!it], vec![!it]]).collect();
    for (from, to, conditions) in shape.edges() {
        let conditions = conditions.map(|atom| encoding.atom(atom));
        let all: Vec<Lit> = conditions.chain([inside[from], inside[to]]).collect();
        let is_taken = encoding.cnf.and(&all);
        ways[2 * from].push(is_taken);
        ways[2 * to + 1].push(is_taken);
    }
    ways.push(inside.to_vec());
    let all: Vec<Lit> = ways.iter().map(|ways| encoding.cnf.or(ways)).collect();
    encoding.cnf.and(&all)
}

/// A new literal, under which the set is like a single cycle: in a plain copy its atoms derive each
/// other, so all of them are true or none. That leads from `:- path(X,X).` to a proof.
fn as_on_a_cycle(encoding: &mut Encoding, shape: &Shape, inside: &[Lit], kept: &AtomSet) -> Lit {
    let is_cycle = encoding.cnf.fresh();
    for copy in shape.plain_copies.chunks(shape.places).filter(|copy| kept.contains(copy[0])) {
        let all_true = encoding.cnf.fresh();
        for (&atom, &place) in copy.iter().zip(inside) {
            let atom = encoding.atom(atom);
            encoding.cnf.clause(&[!is_cycle, !place, !atom, all_true]);
            encoding.cnf.clause(&[!is_cycle, !place, atom, !all_true]);
        }
    }
    is_cycle
}
