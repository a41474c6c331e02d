//! Whether two ground programs have the same answer sets, or the same models of the completion.
//!
//! Each takes two SAT calls and no enumeration: for a set of one program that the other lacks, and
//! the other way round. Atoms are matched by name, and one that a program does not mention is in
//! none of its sets. The calls ask only about the rules that differ.

use crate::BUDGET;
use crate::budget::Budget;
use crate::shared::Shared;
use fages_explain::Prepared;
use fages_ground::{Atom, AtomSet, Components, Head, Lists, Program, Rule, Subject};
use fages_report::{Claim, pulse};
use fages_solve::{Encoding, Lit, Solver};
use fages_syntax::Diagnostic;

/// One of the two programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    First,
    Second,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::First, Self::Second];

    #[must_use]
    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

/// A set that the program on this side has, and the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub side: Side,
    /// In clingo's order.
    pub atoms: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sets {
    AnswerSets,
    Models,
}

/// Two programs are equivalent if they have the same answer sets.
pub fn equivalent(programs: [&Prepared; 2]) -> Claim<Difference> {
    same(programs, Sets::AnswerSets, &mut Budget::new())
}

pub(crate) fn same(programs: [&Prepared; 2], sets: Sets, budget: &mut Budget) -> Claim<Difference> {
    let shared = Shared::new(programs.map(|it| &*it.program), [usize::MAX; 2]);
    if shared.is_all() {
        return Claim::Yes;
    }

    let mut claim = Claim::Yes;
    for side in Side::BOTH {
        let has = programs[side as usize];
        let other = &programs[side.other() as usize].program;
        let inclusion = Inclusion { has, other, side, shared: &shared, sets };
        match inclusion.decide(budget) {
            Ok(Claim::Yes) => {}
            Ok(Claim::No(x)) => {
                let name = |atom| has.program.display_atom(atom).to_string();
                let atoms = has.completion().in_order(&x).map(name).collect();
                return Claim::No(Difference { side, atoms });
            }
            Ok(Claim::Undecided) | Err(_) => claim = Claim::Undecided,
        }
    }
    claim
}

/// The question whether every set X of the program on `side` is one of `other`.
///
/// X is closed under the rules that both have, and they support in `other` what they support here.
/// So X can only violate a rule that `other` alone has, or lose the support of one that it lacks.
struct Inclusion<'a> {
    has: &'a Prepared,
    other: &'a Program,
    side: Side,
    shared: &'a Shared,
    sets: Sets,
}

impl Inclusion<'_> {
    fn decide(&self, budget: &mut Budget) -> Result<Claim<AtomSet>, Diagnostic> {
        let Prepared { program, settings, .. } = self.has;
        let mut encoding = Encoding::completion(program, &settings.limits)?;
        encoding.cnf.share_sums();
        self.restate_bounds(&mut encoding);

        let faults = self.faults(&mut encoding);
        let fault = encoding.cnf.or(&faults);
        if fault == Lit::FALSE {
            return Ok(Claim::Yes);
        }
        encoding.cnf.clause(&[fault]);
        encoding.check_size(&settings.limits, None)?;

        let mut solver = match self.sets {
            Sets::AnswerSets => {
                Solver::for_answer_sets(program.clone(), encoding, settings, Some(BUDGET))
            }
            Sets::Models => Solver::new(encoding, settings, Some(BUDGET)),
        };
        Ok(match budget.solve(&mut solver, &[])? {
            Some(true) => Claim::No(solver.model(program)),
            Some(false) => Claim::Yes,
            None => Claim::Undecided,
        })
    }

    /// The completion asserts a constraint's bound with no literal for it. Given one, a rule of
    /// `other` that bounds the same sum is settled without counting.
    fn restate_bounds(&self, encoding: &mut Encoding) {
        let counts = |rule: Rule<'_>| rule.body.iter().any(|literal| literal.atom().is_none());
        if !self.shared.own(self.side.other()).iter().any(|&id| counts(self.other.rule(id))) {
            return;
        }

        let program = &*self.has.program;
        for rule in program.rules() {
            if matches!(rule.head, Head::Falsum) && counts(rule) {
                let satisfied = encoding.satisfied(program, rule.id);
                encoding.cnf.clause(&[satisfied]);
            }
        }
    }

    /// Literals of which one can be true just where X is no set of `other`.
    fn faults(&self, encoding: &mut Encoding) -> Vec<Lit> {
        let Self { other, side, shared, .. } = *self;
        let program = &*self.has.program;
        let mut lits = vec![Lit::FALSE; shared.names.len()];
        for atom in program.atoms() {
            lits[shared.place(side, atom)] = encoding.atom(atom);
        }

        // For each atom that loses a rule, the ways in which `other` may still support it.
        let mut supports: Vec<Option<Vec<Lit>>> = vec![None; lits.len()];
        for &rule in shared.own(side) {
            for atom in program.rule(rule).head.atoms() {
                supports[shared.place(side, atom)] = Some(Vec::new());
            }
        }

        let place = |atom| shared.place(side.other(), atom);
        let mut faults = Vec::new();
        encoding.beside(other.atoms().map(|atom| lits[place(atom)]).collect(), &mut |encoding| {
            for &rule in shared.own(side.other()) {
                pulse::beat();
                faults.push(!encoding.satisfied(other, rule));
            }

            for rule in other.rules() {
                pulse::beat();
                for atom in rule.head.atoms() {
                    if let Some(ways) = &mut supports[place(atom)] {
                        ways.push(encoding.support(other, rule.id, atom));
                    }
                }
            }

            if self.sets == Sets::AnswerSets {
                let droppable = on_cycles_with(other, &|atom| supports[place(atom)].is_some());
                faults.push(has_smaller_model(encoding, other, &droppable));
            }
        });

        for (ways, &lit) in supports.iter().zip(&lits) {
            if let Some(ways) = ways {
                let supported = encoding.cnf.or(ways);
                faults.push(encoding.cnf.and(&[lit, !supported]));
            }
        }
        faults
    }
}

/// A literal that is true just where the atoms of `encoding` are closed under the program and
/// supported by it, and so satisfy its completion.
pub fn is_model(encoding: &mut Encoding, program: &Program) -> Lit {
    let mut supports: Vec<Vec<Lit>> = program.atoms().map(|it| vec![!encoding.atom(it)]).collect();
    let mut all = Vec::new();
    for rule in program.rules() {
        pulse::beat();
        all.push(encoding.satisfied(program, rule.id));
        for atom in rule.head.atoms() {
            supports[atom.index()].push(encoding.support(program, rule.id, atom));
        }
    }
    all.extend(supports.iter().map(|cases| encoding.cnf.or(cases)));
    encoding.cnf.and(&all)
}

/// The atoms that share a cycle of positive dependencies with one that `is_marked`.
///
/// If a model of the completion is no answer set, one component with a cycle holds an unfounded
/// set. It would be unfounded in the first program too, unless one of its atoms has lost a rule.
fn on_cycles_with(program: &Program, is_marked: &dyn Fn(Atom) -> bool) -> AtomSet {
    let atoms = program.atom_count() as u32;
    let mut is_read = vec![false; program.compound_count()];
    let mut edges = Vec::new();
    for rule in program.rules() {
        program.positive_body(rule, |subject| {
            let to = match subject {
                Subject::Atom(atom) => atom.0,
                Subject::Compound(id) => {
                    if !std::mem::replace(&mut is_read[id.0 as usize], true) {
                        edges.extend(program.positive_within(id).map(|it| (atoms + id.0, it.0)));
                    }
                    atoms + id.0
                }
            };
            edges.extend(rule.head.atoms().map(|head| (head.0, to)));
        });
    }

    let components = Components::new(&Lists::new(atoms as usize + is_read.len(), &edges));
    let of = |atom: Atom| components.of[atom.index()] as usize;
    let mut is_wanted = vec![false; components.cyclic.len()];
    for atom in program.atoms().filter(|&atom| is_marked(atom)) {
        is_wanted[of(atom)] = components.cyclic[of(atom)];
    }
    AtomSet::of(program, program.atoms().filter(|&atom| is_wanted[of(atom)]))
}

/// A literal that can be true just where the atoms, less some of `droppable`, are closed under
/// their reduct. They are taken to be closed under the program.
fn has_smaller_model(encoding: &mut Encoding, program: &Program, droppable: &AtomSet) -> Lit {
    let mut kept: Vec<Lit> = program.atoms().map(|atom| encoding.atom(atom)).collect();
    let mut dropped = Vec::new();
    for atom in droppable.iter() {
        let within = encoding.atom(atom);
        let keep = encoding.cnf.fresh();
        kept[atom.index()] = encoding.cnf.and(&[within, keep]);
        dropped.push(encoding.cnf.and(&[within, !keep]));
    }

    let smaller = |atom: Atom| kept[atom.index()];
    let mut all = vec![encoding.cnf.or(&dropped)];
    for rule in program.rules() {
        pulse::beat();
        if rule.head.atoms().any(|atom| droppable.contains(atom)) {
            let body = encoding.body_in_reduct(program, rule.id, &smaller);
            let head = encoding.head_in_reduct(program, rule.id, &smaller);
            all.push(encoding.cnf.or(&[!body, head]));
        }
    }
    encoding.cnf.and(&all)
}
