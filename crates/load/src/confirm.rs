//! Messages that are given only if an answer set bears them out. A note on a correct program
//! teaches its reader to ignore notes.

use fages_ground::{Atom, AtomSet, GroundingOptions, Program, Term};
use fages_report::{Grounding, SatSolver, trial_limits};
use fages_solve::{Encoding, Lit, Settings, Solver};
use fages_syntax::ast::{AggregateFunction, Signature, Statement};
use fages_syntax::{Diagnostic, Suspicion};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Two equal weights are sought among this many atoms of a predicate.
const MOST_WEIGHED: usize = 5_000;
/// The most that is spent on the questions of one kind, so that the results hardly wait for them.
const MOST_RULES: u64 = 200_000;
const GROUNDING_STEPS: u64 = 10_000_000;
const SOLVING_STEPS: u64 = 1_000_000;

/// A note on each sum or cost in which some answer set merges two tuples.
pub(crate) fn equal_tuples(
    statements: &[Statement],
    program: &Program,
    options: &GroundingOptions,
) -> Vec<Diagnostic> {
    let mut derivable = None;
    let suspicions = fages_syntax::equal_tuples(statements, &mut |predicate| {
        arguments(program, derivable.get_or_insert_with(|| heads(program)), predicate)
    });
    if suspicions.is_empty() || program.rule_count() as u64 > MOST_RULES {
        return Vec::new();
    }
    merges(statements, &suspicions, options).unwrap_or_default()
}

fn merges(
    statements: &[Statement],
    suspicions: &[Suspicion],
    options: &GroundingOptions,
) -> Option<Vec<Diagnostic>> {
    let probes = suspicions.iter().flat_map(|it| &it.probes);
    let statements: Vec<Statement> = statements.iter().chain(probes).cloned().collect();
    let limits = trial_limits(options.limits, 2 * MOST_RULES, GROUNDING_STEPS);
    let options = GroundingOptions { grounding: Grounding::BottomUp, limits, ..options.clone() };
    let program =
        Rc::new(fages_ground::ground(&statements, &options, &mut Vec::new(), &mut |_| {})?);
    let terms = program.terms();
    let parts = |atom: Atom| terms.arguments(program.term(atom));

    // For each suspicion, the atoms of each tuple.
    let mut groups: Vec<BTreeMap<String, Vec<Atom>>> = vec![BTreeMap::new(); suspicions.len()];
    for atom in program.atoms().filter(|&it| program.signature_key(it).1 == Suspicion::PROBE) {
        let &[number, tuple, _] = parts(atom) else { continue };
        let of_suspicion = groups.get_mut(usize::try_from(terms.as_number(number)?).ok()?)?;
        of_suspicion.entry(terms.display(tuple).to_string()).or_default().push(atom);
    }

    let mut encoding = Encoding::completion(&program, &options.limits).ok()?;
    let mut questions = Vec::new();
    for of_suspicion in &groups {
        let each: Vec<Lit> = of_suspicion.values().map(|it| two_of(&mut encoding, it)).collect();
        questions.push(encoding.cnf.or(&each));
    }

    let mut solver = solver(program.clone(), encoding, &options);
    let mut notes: Vec<Diagnostic> = Vec::new();
    for ((suspicion, groups), question) in suspicions.iter().zip(&groups).zip(questions) {
        let is_noted = notes.iter().any(|note| note.span == Some(suspicion.span));
        if is_noted || !matches!(solver.solve(&[question]), Ok(Some(true))) {
            continue;
        }

        let x = solver.model(&program);
        let things = |atoms: &Vec<Atom>| {
            let held = atoms.iter().filter(|&&atom| x.contains(atom));
            let mut things: Vec<Term> = held.map(|&atom| parts(atom)[2]).collect();
            terms.sort(&mut things);
            Some([things.first()?, things.get(1)?].map(|&it| terms.display(it).to_string()))
        };
        notes.extend(groups.values().find_map(things).map(|things| suspicion.note(&things)));
    }
    Some(notes)
}

/// A literal that is true where at least two of `atoms` are.
fn two_of(encoding: &mut Encoding, atoms: &[Atom]) -> Lit {
    let mut one = Lit::FALSE;
    let mut pairs = Vec::new();
    for &atom in atoms {
        let lit = encoding.atom(atom);
        pairs.push(encoding.cnf.and(&[one, lit]));
        one = encoding.cnf.or(&[one, lit]);
    }
    encoding.cnf.or(&pairs)
}

/// Drops the warnings that `#sup` or `#inf` is no number, if no answer set has such a value.
pub(crate) fn drop_idle_extremes(
    statements: &[Statement],
    program: &Program,
    options: &GroundingOptions,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for (extreme, function) in
        [(Term::SUPREMUM, AggregateFunction::Min), (Term::INFIMUM, AggregateFunction::Max)]
    {
        let printed = program.terms().display(extreme).to_string();
        // Where the rule assigns the value itself, no atom shows whether it can arise.
        let is_from_atom = |found: &Diagnostic| {
            let mut own =
                statements.iter().filter(|it| found.span.is_some_and(|at| it.span.contains(at)));
            found.culprit.as_deref() == Some(&*printed)
                && own.all(|it| it.assignments(function).is_empty())
        };
        if diagnostics.iter().any(is_from_atom) && is_never_held(program, extreme, options) {
            diagnostics.retain(|found| !is_from_atom(found));
        }
    }
}

/// Whether atoms with `term` as an argument exist, and are proved to be in no answer set.
fn is_never_held(program: &Program, term: Term, options: &GroundingOptions) -> bool {
    let holds = |&atom: &Atom| program.terms().arguments(program.term(atom)).contains(&term);
    let atoms: Vec<Atom> = program.atoms().filter(holds).collect();
    if atoms.is_empty() || program.rule_count() as u64 > MOST_RULES {
        return false;
    }
    let Ok(mut encoding) = Encoding::completion(program, &options.limits) else { return false };

    let lits: Vec<Lit> = atoms.iter().map(|&atom| encoding.atom(atom)).collect();
    let some = encoding.cnf.or(&lits);
    let mut solver = solver(Rc::new(program.clone()), encoding, options);
    // With no answer set at all, the dropped instance may be just what is wrong.
    matches!(solver.solve(&[some]), Ok(Some(false)))
        && !matches!(solver.solve(&[]), Ok(Some(false)))
}

/// The same solver whatever the user chose, so that the messages depend on the text alone.
fn solver(program: Rc<Program>, encoding: Encoding, options: &GroundingOptions) -> Solver {
    let settings =
        Settings { limits: options.limits, solver: SatSolver::Batsat, ..Settings::default() };
    Solver::for_answer_sets(program, encoding, &settings, Some(SOLVING_STEPS))
}

fn heads(program: &Program) -> AtomSet {
    AtomSet::of(program, program.rules().flat_map(|rule| rule.head.atoms()))
}

/// The printed arguments of those of `atoms` that belong to `predicate`.
fn arguments(program: &Program, atoms: &AtomSet, predicate: Signature<&str>) -> Vec<Vec<String>> {
    let Signature { negated, name, arity } = predicate;
    let terms = program.terms();
    let printed = |atom| {
        terms
            .arguments(program.term(atom))
            .iter()
            .map(|&it| terms.display(it).to_string())
            .collect()
    };
    let own = atoms.iter().filter(|&atom| program.signature_key(atom) == (negated, name, arity));
    own.take(MOST_WEIGHED).map(printed).collect()
}
