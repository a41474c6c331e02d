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

/// What is asked at once: one shape from each run of those that share their variables.
#[derive(Clone, Default)]
struct Turn {
    /// For each shape, that its set is a cycle, and that it meets all its [`demands`].
    cycles: Vec<Lit>,
    closed: Vec<Lit>,
    /// Those of the last shape.
    demands: Vec<Lit>,
}

/// False if a model has a way round, and also if that is not settled within `budget`.
pub(crate) fn has_no_way_round(prepared: &Prepared, graph: &Dependencies, budget: u64) -> bool {
    let program = &*prepared.program;
    let Some(shapes) = shapes(prepared, graph) else { return false };
    let (atoms, rules) = relevant(prepared, &shapes);
    let Ok(mut encoding) = Encoding::part(program, &rules, &prepared.settings.limits) else {
        return false;
    };
    let mut turns = vec![Turn::default(); shapes.len().min(SHARING)];
    for shapes in shapes.chunks(SHARING) {
        let places = shapes.iter().map(|shape| shape.places).max().unwrap_or(0);
        let inside: Vec<Lit> = (0..places).map(|_| encoding.cnf.fresh()).collect();
        for (shape, turn) in shapes.iter().zip(&mut turns) {
            let inside = &inside[..shape.places];
            turn.demands = demands(&mut encoding, shape, inside);
            let is_closed = encoding.cnf.and(&turn.demands);
            let is_cycle = as_on_a_cycle(&mut encoding, shape, inside, &atoms);
            encoding.cnf.clause(&[!is_cycle, is_closed]);
            turn.cycles.push(is_cycle);
            turn.closed.push(is_closed);
        }
    }
    let mut solver = Solver::new(encoding, &prepared.settings, Some(budget));
    let mut cases: &[Lit] = &[];
    for turn in &turns {
        let asked = solver.cnf().or(&turn.cycles);
        // The set fails a demand of the last turn. Taking those in order saves most of the search.
        for &demand in cases {
            if !refutes(&mut solver, &[asked, !demand]) {
                return false;
            }
            if !solver.core().contains(&!demand) {
                break;
            }
            solver.clause(&[!asked, demand]);
        }
        if !refutes(&mut solver, &[asked]) {
            return false;
        }
        // Every closed set holds a cycle.
        turn.closed.iter().for_each(|&is_closed| solver.clause(&[!is_closed]));
        cases = &turn.demands;
    }
    true
}

fn refutes(solver: &mut Solver, assumptions: &[Lit]) -> bool {
    matches!(solver.solve(assumptions), Ok(Some(false)))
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

/// What makes the set closed: among its edges whose conditions hold, one leaves and one enters each
/// place, and it is not empty.
fn demands(encoding: &mut Encoding, shape: &Shape, inside: &[Lit]) -> Vec<Lit> {
    let mut ways: Vec<Vec<Lit>> = inside.iter().flat_map(|&it| [vec![!it], vec![!it]]).collect();
    for (from, to, conditions) in shape.edges() {
        let conditions = conditions.map(|atom| encoding.atom(atom));
        let all: Vec<Lit> = conditions.chain([inside[from], inside[to]]).collect();
        let is_taken = encoding.cnf.and(&all);
        ways[2 * from].push(is_taken);
        ways[2 * to + 1].push(is_taken);
    }
    ways.push(inside.to_vec());
    ways.iter().map(|ways| encoding.cnf.or(ways)).collect()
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
