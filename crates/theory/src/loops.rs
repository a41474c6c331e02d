//! The loops of a program, after Lin and Zhao.
//!
//! Their theorem: the answer sets of a finite normal program are the models of its completion
//! that satisfy the loop formula of every loop. It holds with choice rules too, each of which
//! supports a loop where its body holds and its atom is chosen.

use crate::Normal;
use fages_explain::Loop;
use fages_ground::{Atom, AtomSet, Components, Lists};
use fages_report::pulse;

/// The vertices and edges that may be visited for each loop that is asked for.
const STEPS_PER_LOOP: usize = 20_000;
/// The atoms that all the loops found may hold together.
const ATOMS_KEPT: usize = 20_000_000;
/// So many loops are looked for in any case, so that the smallest of them can come first.
const LOOKED_FOR: usize = 1000;

/// No path of positive dependencies within the set leads from the first atom to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoPath(pub Atom, pub Atom);

/// A non-empty set L is a loop if, from each of its atoms to each, itself included, a path of one
/// positive dependency or more leads through L alone.
pub fn is_loop(normal: Normal<'_>, first: Atom, rest: &AtomSet) -> Result<Loop, NoPath> {
    let mut set = rest.clone();
    set.insert(first);
    let members: Vec<Atom> = normal.prepared().completion().in_order(&set).collect();
    let components = Graph::new(normal).components(&members);
    // No edge leads to a higher component, so nothing leads from the lowest to the highest.
    let places = || 0..members.len();
    let lowest = places().min_by_key(|&at| components.of[at]).unwrap_or(0);
    let highest = places().max_by_key(|&at| components.of[at]).unwrap_or(0);
    match components.cyclic[..] {
        [true] => Ok(Loop(members)),
        _ => Err(NoPath(members[lowest], members[highest])),
    }
}

/// Some loops, the smaller first, with the atoms of each in clingo's order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loops {
    pub found: Vec<Loop>,
    /// Whether they are proved to be all.
    pub exhausted: bool,
}

/// At least `wanted` loops, unless there are fewer or the budget runs out.
///
/// Every loop lies in a component with a cycle. A smaller loop within a loop lacks a first atom,
/// so it is found once: in a component of what is left without that atom, with all atoms before it.
pub fn loops(normal: Normal<'_>, wanted: usize) -> Loops {
    let wanted = wanted.max(LOOKED_FOR);
    let sorted = &normal.prepared().completion().sorted;
    let mut search = Search {
        graph: Graph::new(normal),
        required: AtomSet::empty(normal.program()),
        required_count: 0,
        found: Vec::new(),
        kept: 0,
        open: Vec::new(),
    };
    search.split(sorted);
    let steps = search.graph.steps.saturating_add(wanted.saturating_mul(STEPS_PER_LOOP));
    while !search.open.is_empty()
        && search.found.len() <= wanted
        && search.graph.steps < steps
        && search.kept < ATOMS_KEPT
    {
        search.step();
    }
    let mut rank = vec![0; sorted.len()];
    sorted.iter().enumerate().for_each(|(at, atom)| rank[atom.index()] = at);
    let ranked = |atom: &Atom| rank[atom.index()];
    search.found.sort_unstable_by(|Loop(a), Loop(b)| {
        a.len().cmp(&b.len()).then_with(|| a.iter().map(ranked).cmp(b.iter().map(ranked)))
    });
    Loops { found: search.found, exhausted: search.open.is_empty() }
}

struct Search {
    graph: Graph,
    /// The atoms that every loop found from now on must hold.
    required: AtomSet,
    required_count: usize,
    found: Vec<Loop>,
    kept: usize,
    open: Vec<Inside>,
}

/// The search for smaller loops within one that was found.
struct Inside {
    /// Those of its atoms that a smaller loop may lack.
    optional: Vec<Atom>,
    found: usize,
    next: usize,
}

impl Search {
    /// Finds the greatest loops among `atoms` that hold all required atoms.
    fn split(&mut self, atoms: &[Atom]) {
        let components = self.graph.components(atoms);
        let members = components.members();
        for component in (0..members.keys()).filter(|&at| components.cyclic[at]) {
            let all: Vec<Atom> = members[component].iter().map(|&at| atoms[at as usize]).collect();
            let mut optional = all.clone();
            optional.retain(|&atom| !self.required.contains(atom));
            if all.len() - optional.len() == self.required_count {
                self.kept += all.len();
                self.open.push(Inside { optional, found: self.found.len(), next: 0 });
                self.found.push(Loop(all));
            }
        }
    }

    /// Leaves out the next atom of the innermost open loop, and requires the one left out before.
    fn step(&mut self) {
        pulse::beat();
        let Some(inside) = self.open.last_mut() else { return };
        let Some(&without) = inside.optional.get(inside.next) else {
            for &atom in &inside.optional[..inside.next.saturating_sub(1)] {
                self.required.remove(atom);
                self.required_count -= 1;
            }
            self.open.pop();
            return;
        };
        if let Some(before) = inside.next.checked_sub(1) {
            self.required.insert(inside.optional[before]);
            self.required_count += 1;
        }
        inside.next += 1;
        let mut rest = self.found[inside.found].0.clone();
        rest.retain(|&atom| atom != without);
        self.split(&rest);
    }
}

/// The positive dependency graph.
struct Graph {
    edges: Lists<Atom>,
    /// For each atom, its place in the subgraph being read.
    places: Vec<Option<u32>>,
    steps: usize,
}

impl Graph {
    fn new(normal: Normal<'_>) -> Self {
        let (program, mut pairs) = (normal.program(), Vec::new());
        for (head, rule) in normal.rules() {
            program.positive_atoms(rule, |atom| pairs.push((head.0, atom)));
        }
        let atoms = program.atom_count();
        Self { edges: Lists::new(atoms, &pairs), places: vec![None; atoms], steps: 0 }
    }

    /// The components of the subgraph on `atoms`, whose vertices are the places in that list.
    fn components(&mut self, atoms: &[Atom]) -> Components {
        atoms.iter().zip(0..).for_each(|(atom, at)| self.places[atom.index()] = Some(at));
        let mut pairs = Vec::new();
        for (atom, from) in atoms.iter().zip(0..) {
            let targets = &self.edges[atom.index()];
            self.steps = self.steps.saturating_add(1 + targets.len());
            pairs.extend(targets.iter().filter_map(|to| Some((from, self.places[to.index()]?))));
        }
        atoms.iter().for_each(|atom| self.places[atom.index()] = None);
        Components::new(&Lists::new(atoms.len(), &pairs))
    }
}
