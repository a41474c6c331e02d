//! The logic of here-and-there, in which strong equivalence is plain equivalence.

use crate::budget::Budget;
use crate::opened::{Opened, ordered};
use crate::shared::Shared;
use crate::{BUDGET, Side};
use fages_ground::{Head, Program, RuleId};
use fages_report::{Claim, pulse};
use fages_solve::{Encoding, Lit, Settings, Solver};
use fages_syntax::Diagnostic;
use rustc_hash::FxHashMap;

/// The SAT calls that may be spent on making a model small.
const SHRINKING_CALLS: usize = 100;

/// A pair H ⊆ T is a here-and-there model of Π if T is consistent and closed under Π, and H is
/// closed under the reduct Π^T. This one is a model of the program on `side` and not of the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HereAndThere {
    pub side: Side,
    /// H and T, alphabetically.
    pub here: Vec<String>,
    pub there: Vec<String>,
}

/// An atom of either program, with its literals.
struct Pair<'a> {
    name: &'a str,
    here: Lit,
    there: Lit,
    is_fact: bool,
}

/// What some rules ask of (H, T), a literal for each rule.
#[derive(Default)]
struct Demands {
    /// T is closed under the rule.
    there: Vec<Lit>,
    /// H is closed under its reduct.
    here: Vec<Lit>,
}

/// Whether two ground programs have the same here-and-there models. Where T alone tells them apart,
/// H is T.
pub(crate) fn same_models(
    programs: &[Opened; 2],
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Claim<HereAndThere>, Diagnostic> {
    let ground = programs.each_ref().map(|it| &it.program);
    let shared = Shared::new(ground, programs.each_ref().map(|it| it.own));
    if shared.is_all() {
        return Ok(Claim::Yes);
    }

    let mut encoding = Encoding::default();
    encoding.cnf.share_sums();
    let mut pairs = pairs(&mut encoding, &shared);
    let mut demands = |side: Side, rules: &[RuleId], encoding: &mut Encoding| {
        encode(encoding, ground[side as usize], rules, &mut pairs, &|atom| shared.place(side, atom))
    };

    // A model of either program is a model of the rules that both have.
    let common = demands(Side::First, &shared.common, &mut encoding);
    for &lit in common.there.iter().chain(&common.here) {
        encoding.cnf.clause(&[lit]);
    }

    let mut closed = [Lit::TRUE; 2];
    let mut models = [Lit::TRUE; 2];
    for side in Side::BOTH {
        let Demands { there, mut here } = demands(side, shared.own(side), &mut encoding);
        closed[side as usize] = encoding.cnf.and(&there);
        here.push(closed[side as usize]);
        models[side as usize] = encoding.cnf.and(&here);
    }
    encoding.check_size(&settings.limits, None)?;

    let mut solver = Solver::new(encoding, settings, Some(BUDGET));
    let mut claim = Claim::Yes;
    // A difference in T alone comes first, since facts are then enough to show it.
    for (holds, total) in [(closed, true), (models, false)] {
        for side in Side::BOTH {
            let differ = [holds[side as usize], !holds[side.other() as usize]];
            match budget.solve(&mut solver, &differ)? {
                Some(true) => {
                    let (here, there) = smallest(&mut solver, &differ, &pairs, budget)?;
                    let here = if total { there.clone() } else { here };
                    return Ok(Claim::No(HereAndThere { side, here, there }));
                }
                Some(false) => {}
                None => claim = Claim::Undecided,
            }
        }
    }
    Ok(claim)
}

/// The literals of each atom, such that H ⊆ T and T is consistent.
fn pairs<'a>(encoding: &mut Encoding, shared: &'a Shared) -> Vec<Pair<'a>> {
    let mut pairs = Vec::new();
    for name in &shared.names {
        let here = encoding.cnf.fresh();
        let there = encoding.cnf.fresh();
        encoding.cnf.clause(&[!here, there]);
        pairs.push(Pair { name, here, there, is_fact: false });
    }

    let there: FxHashMap<&str, Lit> = pairs.iter().map(|pair| (pair.name, pair.there)).collect();
    for pair in &pairs {
        if let Some(&opposite) = pair.name.strip_prefix('-').and_then(|name| there.get(name)) {
            encoding.cnf.clause(&[!pair.there, !opposite]);
        }
    }
    pairs
}

/// `place` finds an atom of `program` in `pairs`, where the facts among `rules` are noted.
fn encode(
    encoding: &mut Encoding,
    program: &Program,
    rules: &[RuleId],
    pairs: &mut [Pair<'_>],
    place: &dyn Fn(fages_ground::Atom) -> usize,
) -> Demands {
    for rule in rules.iter().map(|&id| program.rule(id)) {
        if let (Head::Atom(atom), []) = (rule.head, rule.body) {
            pairs[place(atom)].is_fact = true;
        }
    }

    let here = |atom| pairs[place(atom)].here;
    let there = program.atoms().map(|atom| pairs[place(atom)].there).collect();
    let mut demands = Demands::default();
    encoding.beside(there, &mut |encoding| {
        for &rule in rules {
            pulse::beat();
            demands.there.push(encoding.satisfied(program, rule));
            // A constraint that T satisfies is not in the reduct.
            if !matches!(program.rule(rule).head, Head::Falsum) {
                let body = encoding.body_in_reduct(program, rule, &here);
                let head = encoding.head_in_reduct(program, rule, &here);
                demands.here.push(encoding.cnf.or(&[!body, head]));
            }
        }
    });
    demands
}

/// H and T in a model of `differ` with few atoms. The solver has just found some model.
fn smallest(
    solver: &mut Solver,
    differ: &[Lit],
    pairs: &[Pair<'_>],
    budget: &mut Budget,
) -> Result<(Vec<String>, Vec<String>), Diagnostic> {
    let read = |solver: &Solver| {
        let within = |lit: fn(&Pair<'_>) -> Lit| {
            let atoms = pairs.iter().filter(|atom| solver.value(lit(atom)));
            ordered(atoms.map(|atom| atom.name.into()).collect())
        };
        (within(|atom| atom.here), within(|atom| atom.there))
    };
    let first = read(solver);

    // All atoms are taken to be false, and one of those to blame is let go until that can be.
    let mut absent: Vec<Lit> = pairs.iter().filter(|it| !it.is_fact).map(|it| !it.there).collect();
    for _ in 0..SHRINKING_CALLS {
        match budget.solve(solver, &[differ, &absent].concat())? {
            Some(true) => return Ok(read(solver)),
            Some(false) => {}
            None => break,
        }
        let core = solver.core();
        let Some(at) = absent.iter().position(|lit| core.contains(lit)) else { break };
        absent.remove(at);
    }
    Ok(first)
}
