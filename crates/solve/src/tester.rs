//! One solver for all minimality checks of a search.
//!
//! Its clauses say that a proper subset of X is closed under the reduct, for any X. A check assumes
//! the X at hand. So the clauses are made once, and what one check learns serves the next.
//!
//! A smaller model refutes every candidate in which the rules that are idle in X stay so. So a check
//! first asks for one that also disarms some idle rules, by dropping an atom of their bodies. That one
//! refutes far more candidates. How many rules it asks for rises with success and falls with failure.

use crate::pulse::beat_at;
use crate::{Cnf, Encoding, Lit, Result, Settings, Solver};
use fages_ground::{Atom, AtomSet, Head, Literal, Program, RuleId, Subject};
use fages_report::SatSolver;

pub struct Tester {
    solver: Solver,
    /// The atoms that the rules read, each with the literal that says it is in X.
    given: Vec<(Atom, Lit)>,
    /// The atoms that may be left out, each with the literal that says it is in the subset.
    kept: Vec<(Atom, Lit)>,
    /// For each rule that can be disarmed, a literal that demands it.
    disarming: Vec<Option<Lit>>,
    /// How many idle rules the next check tries to disarm.
    ambition: usize,
}

impl Tester {
    /// `rules` are all that have a `droppable` atom in the head. `None` if it would pass the limit.
    #[inline(never)]
    pub fn new(
        program: &Program,
        droppable: &[Atom],
        rules: &[RuleId],
        settings: &Settings,
    ) -> Option<Self> {
        let mut encoding = Encoding::default();
        let mut in_x = vec![Lit::FALSE; program.atom_count()];
        let mut given = Vec::new();
        for atom in atoms_of(program, droppable, rules).iter() {
            in_x[atom.index()] = encoding.cnf.fresh();
            given.push((atom, in_x[atom.index()]));
        }

        let mut in_subset = in_x.clone();
        let mut kept = Vec::new();
        let mut dropped = vec![Lit::FALSE; program.atom_count()];
        for &atom in droppable {
            let lit = encoding.cnf.fresh();
            encoding.cnf.implies(lit, in_x[atom.index()]);
            dropped[atom.index()] = encoding.cnf.and(&[in_x[atom.index()], !lit]);
            in_subset[atom.index()] = lit;
            kept.push((atom, lit));
        }
        let any_dropped: Vec<Lit> = droppable.iter().map(|atom| dropped[atom.index()]).collect();
        encoding.cnf.long_clause(&any_dropped);

        let demand =
            |&rule: &RuleId| disarming(program.rule(rule).body, &dropped, &mut encoding.cnf);
        let disarming = rules.iter().map(demand).collect();

        encoding.beside(in_x, &mut |encoding| {
            for (at, &rule) in rules.iter().enumerate() {
                beat_at(at);
                if encoding.cnf.fits(&settings.limits) {
                    encoding.close_under_reduct(program, rule, &|atom| in_subset[atom.index()]);
                }
            }
        });
        if !encoding.cnf.fits(&settings.limits) {
            return None;
        }

        let solver =
            if settings.solver == SatSolver::Auto { SatSolver::Batsat } else { settings.solver };
        let settings = Settings { limits: settings.limits, solver, ..Settings::default() };
        Some(Self {
            solver: Solver::new(encoding, &settings, None),
            given,
            kept,
            disarming,
            ambition: 1,
        })
    }

    /// A proper subset of `x` that is closed under the reduct, if there is one. `idle` has the places
    /// of the rules whose bodies are false in `x`, with those first that it helps most to disarm.
    pub fn smaller(&mut self, x: &AtomSet, idle: &[usize]) -> Result<Option<AtomSet>> {
        let mut assumed: Vec<Lit> =
            self.given.iter().map(|&(atom, lit)| lit.negated_if(!x.contains(atom))).collect();
        let given = assumed.len();
        assumed.extend(idle.iter().filter_map(|&at| self.disarming[at]).take(self.ambition));
        let demands = assumed.len() - given;

        if self.solver.solve(&assumed)? == Some(true) {
            self.ambition = demands + 1 + demands / 16;
        } else {
            self.ambition = (demands - demands.div_ceil(8)).max(1);
            let is_blamed = |lit: &Lit| assumed[given..].contains(lit);
            if !self.solver.core().iter().any(is_blamed)
                || self.solver.solve(&assumed[..given])? != Some(true)
            {
                return Ok(None);
            }
        }

        let mut smaller = x.clone();
        for &(atom, lit) in &self.kept {
            if !self.solver.value(lit) {
                smaller.remove(atom);
            }
        }
        Ok(Some(smaller))
    }

    /// The steps of all checks so far.
    pub fn spent(&self) -> u64 {
        self.solver.spent()
    }
}

/// A literal which implies that a positive atom of the body is dropped, if one can be.
fn disarming(body: &[Literal], dropped: &[Lit], cnf: &mut Cnf) -> Option<Lit> {
    let positive = body.iter().filter_map(|literal| literal.positive_atom());
    let mut clause: Vec<Lit> = positive.map(|atom| dropped[atom.index()]).collect();
    if clause.iter().all(|&lit| lit == Lit::FALSE) {
        return None;
    }

    // Unless it is assumed, it may as well be false, so it needs no value.
    let demand = cnf.fresh();
    cnf.undecided.push(demand);
    clause.push(!demand);
    cnf.clause(&clause);
    Some(demand)
}

/// The `droppable` atoms, and all that occur in the rules.
fn atoms_of(program: &Program, droppable: &[Atom], rules: &[RuleId]) -> AtomSet {
    let mut atoms = AtomSet::of(program, droppable.iter().copied());
    let mut lists: Vec<&[Literal]> = Vec::new();
    let mut compounds = rustc_hash::FxHashSet::default();

    for &rule in rules {
        let rule = program.rule(rule);
        for atom in rule.head.atoms() {
            atoms.insert(atom);
        }
        if let Head::Disjunction(disjuncts) = rule.head {
            lists.extend(disjuncts.iter().map(|each| &program[each.condition]));
        }

        lists.push(rule.body);
        while let Some(literals) = lists.pop() {
            for literal in literals {
                match literal.subject() {
                    Subject::Atom(atom) => _ = atoms.insert(atom),
                    Subject::Compound(id) if compounds.insert(program.original(id).0) => {
                        lists.extend(program[id].slices().map(|slice| &program[slice]));
                    }
                    Subject::Compound(_) => {}
                }
            }
        }
    }
    atoms
}
