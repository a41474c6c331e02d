//! Questions about all models of the completion at once: SAT calls, and no enumeration.
//!
//! Both look for a model together with a subset of it that lies on cycles of the dependency graph,
//! so a tight program needs no call.

use crate::Prepared;
use crate::dependency::Dependencies;
use crate::rounds::has_no_way_round;
use fages_ground::{Atom, AtomSet};
use fages_report::Claim;
use fages_solve::{Encoding, Lit, Solver};
use fages_syntax::ast::Sign;

/// The solver's steps for one question, which take some seconds.
const BUDGET: u64 = 40_000_000;

/// Asks for a model and a non-empty subset in which every atom depends, through a rule that counts
/// for the model, on an atom of the subset.
pub fn tight_on_all_models(prepared: &Prepared) -> Claim<AtomSet> {
    let program = &*prepared.program;
    let short_proof = |graph: &Dependencies| has_no_way_round(prepared, graph, BUDGET / 4);
    ask(prepared, &short_proof, &|encoding, graph, inside| {
        let mut reasons = vec![Vec::new(); inside.len()];
        let mut last_rule = None;
        for (&(from, to), &id) in graph.pairs.iter().zip(&graph.rules) {
            let (from, to) = (from as usize, to as usize);
            if graph.components.of[from] != graph.components.of[to] {
                continue;
            }
            let counts = match last_rule {
                _ if from >= graph.atoms => Lit::TRUE,
                Some((rule, counts)) if rule == id => counts,
                _ => {
                    let body = program.rule(id).body.iter().copied();
                    let positive: Vec<_> = body.filter(|it| it.sign() == Sign::Positive).collect();
                    last_rule.insert((id, encoding.all(program, &positive))).1
                }
            };
            reasons[from].push(encoding.cnf.and(&[counts, inside[to]]));
        }
        for (mut clause, &vertex) in reasons.into_iter().zip(inside) {
            clause.push(!vertex);
            encoding.cnf.clause(&clause);
        }
    })
}

/// Asks for a model and a non-empty subset without which it still satisfies its reduct.
pub fn all_models_are_answer_sets(prepared: &Prepared) -> Claim<AtomSet> {
    let program = &*prepared.program;
    ask(prepared, &|_| false, &|encoding, graph, inside| {
        let rest = |atom: Atom| {
            let in_model = encoding.atom(atom);
            encoding.cnf.and(&[in_model, !inside[atom.index()]])
        };
        let rest: Vec<Lit> = program.atoms().map(rest).collect();
        let smaller = |atom: Atom| rest[atom.index()];
        for rule in program.rules() {
            if rule.head.atoms().any(|atom| graph.components.on_cycle(atom.index())) {
                let body = encoding.body_in_reduct(program, rule.id, &smaller);
                let head = encoding.head_in_reduct(program, rule.id, &smaller);
                encoding.cnf.clause(&[!body, head]);
            }
            // The solver then refuses it too, and the question stays undecided.
            if encoding.check_size(&prepared.settings.limits, None).is_err() {
                return;
            }
        }
    })
}

/// The answers to both questions, given the first. By the theorem, only a model that the program is
/// not tight on can fail to be an answer set.
pub fn both_claims(
    tight: Claim<AtomSet>,
    stable: &dyn Fn() -> Claim<AtomSet>,
) -> [Claim<AtomSet>; 2] {
    let stable = if tight == Claim::Yes { Claim::Yes } else { stable() };
    match (&tight, &stable) {
        (Claim::Undecided, Claim::No(_)) => [stable.clone(), stable],
        _ => [tight, stable],
    }
}

/// Looks for a model with a non-empty subset on cycles that meets `condition`. That is given, for
/// each vertex of the graph, the literal that says whether it is in the subset. `short_proof` may
/// show first that there is none.
fn ask(
    prepared: &Prepared,
    short_proof: &dyn Fn(&Dependencies) -> bool,
    condition: &dyn Fn(&mut Encoding, &Dependencies, &[Lit]),
) -> Claim<AtomSet> {
    // A model of the bottom-up program is one of the whole program, but not the other way round.
    let none = if prepared.models_may_be_missing() { Claim::Undecided } else { Claim::Yes };
    if prepared.is_tight() {
        return none;
    }
    let program = &*prepared.program;
    let graph = Dependencies::of(program);
    if short_proof(&graph) {
        return none;
    }
    let Ok(mut encoding) = Encoding::completion(program, &prepared.settings.limits) else {
        return Claim::Undecided;
    };
    let cyclic = &graph.components.cyclic;
    let subset = |&of: &u32| if cyclic[of as usize] { encoding.cnf.fresh() } else { Lit::FALSE };
    let inside: Vec<Lit> = graph.components.of.iter().map(subset).collect();
    for atom in program.atoms() {
        let in_model = encoding.atom(atom);
        encoding.cnf.clause(&[!inside[atom.index()], in_model]);
    }
    // In groups, since the solver can take quadratic time on one long clause.
    let groups: Vec<Lit> =
        inside[..graph.atoms].chunks(256).map(|group| encoding.cnf.or(group)).collect();
    encoding.cnf.clause(&groups);
    condition(&mut encoding, &graph, &inside);
    let mut solver = Solver::new(encoding, &prepared.settings, Some(BUDGET));
    match solver.solve(&[]) {
        Ok(Some(true)) => Claim::No(solver.model(program)),
        Ok(Some(false)) => none,
        Ok(None) | Err(_) => Claim::Undecided,
    }
}
