//! Loops, Lin and Zhao's theorem, both fixpoints and stratification, against their definitions.

use super::definitions::{Ground, Literal, Rule, Set, Subject, all, members, subsets};
use super::generate::{CONSTANTS, Kind, Terms};
use super::import::{atom_set, bit, import, mask};
use super::schema::Schema;
use super::{Outcome, for_programs, load, require, same};
use fages_ground::{Atom, Program};
use fages_report::{Grounding, SatSolver};
use fages_syntax::ast::Relation;
use fages_theory::{self as theory, Iteration, NegativeCycle, NoPath};
use std::collections::BTreeSet;

/// The atoms that are true, and those that are false.
type Partial = (Set, Set);

fn atom_of(literal: &Literal) -> Set {
    let Subject::Atom(atom) = literal.subject else { panic!("not normal") };
    atom
}

fn rules_for(ground: &Ground, atoms: Set) -> impl Iterator<Item = &Rule> {
    ground.rules.iter().filter(move |rule| rule.heads() & atoms != 0)
}

/// Where paths of one edge or more lead from `atom`, through `within`.
fn reached(ground: &Ground, atom: Set, within: Set, edges: fn(&Rule) -> Set) -> Set {
    let step = |from| rules_for(ground, from).fold(0, |set, rule| set | edges(rule)) & within;
    members(within).fold(step(atom), |set, _| set | step(set))
}

fn is_loop(ground: &Ground, set: Set) -> bool {
    set != 0 && members(set).all(|atom| reached(ground, atom, set, Rule::positive) == set)
}

fn loop_formula_holds(ground: &Ground, set: Set, x: Set) -> bool {
    let supports = |rule: &Rule| {
        rule.positive() & set == 0
            && all(&rule.body, x, x)
            && (!rule.choice || rule.heads() & x != 0)
    };
    x & set == 0 || rules_for(ground, set).any(supports)
}

fn loops_agree(schema: &Schema, solver: SatSolver) -> Outcome {
    let loaded = load(&schema.to_string(), Grounding::Pruned, solver)?;
    let Some(ground) = import(&loaded.program) else { return Ok(false) };
    let normal = theory::normal(&loaded).map_err(|obstacle| format!("{obstacle:?}"))?;
    let loops = theory::loops(normal, usize::MAX);
    let masks: Vec<Set> = loops.found.iter().map(|it| mask(&it.set(&loaded.program))).collect();
    require!(loops.exhausted && masks.is_sorted_by_key(|it| it.count_ones()), "order: {masks:?}");
    let mut sorted = masks.clone();
    sorted.sort_by_key(|&set| std::cmp::Reverse(set));
    let sets = subsets(ground.heads());
    same!("the loops", sorted, sets.filter(|&set| is_loop(&ground, set)).collect::<Vec<_>>());
    for set in subsets(ground.heads()).filter(|&set| set != 0).take(64) {
        let atoms = atom_set(&loaded.program, set);
        match theory::is_loop(normal, atoms.iter().next().unwrap(), &atoms) {
            Ok(_) => require!(masks.contains(&set), "no loop: {set:b}"),
            Err(NoPath(from, to)) => {
                let reached = reached(&ground, bit(from), set, Rule::positive);
                require!(set & bit(to) & !reached != 0, "there is a path: {set:b}");
            }
        }
    }
    let models = ground.models();
    let mut left = BTreeSet::from_iter(models.clone());
    let removed = theory::removed_by(normal, &loops.found, usize::MAX).unwrap();
    for (&set, (sets, exhausted)) in masks.iter().zip(removed) {
        let mut removed: Vec<Set> = sets.iter().map(mask).collect();
        removed.sort_by_key(|&set| std::cmp::Reverse(set));
        let failing = models.iter().copied().filter(|&x| !loop_formula_holds(&ground, set, x));
        same!("what a loop removes", (&removed, exhausted), (&failing.collect::<Vec<_>>(), true));
        left.retain(|x| !removed.contains(x));
    }
    same!("Lin and Zhao's theorem", left, BTreeSet::from_iter(ground.answer_sets()));
    Ok(true)
}

fn is_false(rule: &Rule, (yes, no): Partial) -> bool {
    rule.body.iter().any(|it| atom_of(it) & if it.nots == 0 { no } else { yes } != 0)
}

fn derived(ground: &Ground, (yes, no): Partial) -> Set {
    let holds = |it: &Literal| atom_of(it) & if it.nots == 0 { yes } else { no } != 0;
    ground
        .rules
        .iter()
        .filter(|rule| !rule.choice && rule.heads() != 0 && rule.body.iter().all(holds))
        .fold(0, |set, it| set | it.heads())
}

fn without_support(ground: &Ground, partial: Partial) -> Set {
    members(ground.atoms())
        .filter(|&it| rules_for(ground, it).all(|rule| is_false(rule, partial)))
        .sum()
}

/// The union of all unfounded sets. An atom that heads no rule can join any of them.
fn greatest_unfounded_set(ground: &Ground, partial: Partial) -> Set {
    let is_unfounded = |&set: &Set| {
        rules_for(ground, set).all(|rule| is_false(rule, partial) || rule.positive() & set != 0)
    };
    let headless = ground.atoms() & !ground.heads();
    subsets(ground.heads()).map(|set| set | headless).filter(is_unfounded).fold(0, |a, b| a | b)
}

fn iterates(ground: &Ground, falsified: fn(&Ground, Partial) -> Set) -> Vec<Partial> {
    let next = |&last: &Partial| {
        Some((derived(ground, last), falsified(ground, last))).filter(|&next| next != last)
    };
    std::iter::successors(Some((0, 0)), next).collect()
}

fn steps(program: &Program, iteration: &Iteration) -> Vec<Partial> {
    let with = |step, value| {
        let is = |&it: &Atom| {
            iteration.decision(it).is_some_and(|it| it.step <= step && it.value == value)
        };
        program.atoms().filter(is).map(bit).sum()
    };
    (0..=iteration.steps).map(|step| (with(step, true), with(step, false))).collect()
}

fn fixpoints_agree(schema: &Schema, solver: SatSolver) -> Outcome {
    let loaded = load(&schema.to_string(), Grounding::Pruned, solver)?;
    let Some(ground) = import(&loaded.program) else { return Ok(false) };
    let normal = theory::normal(&loaded).map_err(|obstacle| format!("{obstacle:?}"))?;
    let (fitting, well_founded) = (theory::fitting(normal), theory::well_founded(normal));
    let herbrand = schema.ground(&schema.occurring(&CONSTANTS), None);
    let mut ends = Vec::new();
    for (iteration, falsified) in [
        (&fitting, without_support as fn(&Ground, Partial) -> Set),
        (&well_founded, greatest_unfounded_set),
    ] {
        let expected = iterates(&ground, falsified);
        same!("the steps", steps(&loaded.program, iteration), expected);
        let (yes, no) = expected[expected.len() - 1];
        ends.push((yes, no));
        let respects = |x: &Set| x & yes == yes && x & no == 0;
        require!(ground.answer_sets().iter().all(respects), "an answer set disagrees");
        // What pruning leaves out is false, and it changes the value of nothing else.
        if let Some(whole) = herbrand.as_ref().filter(|it| it.heads().count_ones() <= 10) {
            let (all_yes, all_no) = iterates(whole, falsified).pop().unwrap();
            let open = whole.named(whole.atoms() & !all_yes & !all_no);
            same!("the true atoms", ground.named(yes), whole.named(all_yes));
            same!("the undefined atoms", ground.named(ground.atoms() & !yes & !no), open);
        }
    }
    let parting = theory::parting(&fitting, &well_founded);
    same!("whether they part", parting.is_some(), ends[0] != ends[1]);
    let parted: Set = parting.into_iter().flat_map(|it| it.1).map(bit).sum();
    same!("what is not unfounded", parted & !greatest_unfounded_set(&ground, ends[0]), 0);
    Ok(true)
}

fn strata_agree(schema: &Schema, solver: SatSolver) -> Outcome {
    let loaded = load(&schema.to_string(), Grounding::Pruned, solver)?;
    let Some(ground) = import(&loaded.program) else { return Ok(false) };
    let normal = theory::normal(&loaded).map_err(|obstacle| format!("{obstacle:?}"))?;
    let under_not = |rule: &Rule| {
        rule.body.iter().filter(|it| it.nots > 0).fold(0, |set, it| set | atom_of(it))
    };
    let body: fn(&Rule) -> Set = |rule| rule.body.iter().fold(0, |set, it| set | atom_of(it));
    match theory::stratified(normal) {
        Ok(strata) => {
            let of = |atom: Set| strata.0[atom.trailing_zeros() as usize];
            for atom in members(ground.atoms()) {
                let above =
                    |rule: &Rule| rule.body.iter().map(|it| of(atom_of(it)) + it.nots as u32).max();
                same!(
                    "a stratum",
                    of(atom),
                    rules_for(&ground, atom).filter_map(above).max().unwrap_or(0)
                );
            }
            let model = theory::well_founded(normal);
            require!(loaded.program.atoms().all(|it| model.value(it).is_some()), "not total");
        }
        Err(NegativeCycle(ids)) => {
            let rule = |at: usize| &ground.rules[ids[at % ids.len()].0 as usize];
            if !rule(0).choice {
                require!(under_not(rule(0)) & rule(1).heads() != 0, "no `not`: {ids:?}");
                let is_closed = (0..ids.len()).all(|at| body(rule(at)) & rule(at + 1).heads() != 0);
                require!(is_closed, "no cycle: {ids:?}");
            }
            require!(theory::stratified_by_predicates(normal).is_err(), "by predicates only");
        }
    }
    Ok(true)
}

fn normal_programs(count: u64, property: fn(&Schema, SatSolver) -> Outcome) {
    for terms in [Terms::None, Terms::Constants] {
        for_programs(Kind { terms, extended: false }, count, property);
    }
}

/// Makes a choice of every other rule with a head, and bounds some of them.
fn with_choices(schema: &Schema) -> Schema {
    // A bound's number would join the universe.
    let may_bound = !schema.to_string().contains('(');
    let mut schema = schema.clone();
    let headed = schema.0.iter_mut().filter(|rule| !rule.head.is_empty());
    for (at, rule) in headed.step_by(2).enumerate() {
        let is_bounded = may_bound && at % 2 == 1;
        rule.choice = Some(Vec::from_iter(is_bounded.then_some((Relation::GreaterEqual, 1))));
    }
    schema
}

#[test]
fn all_three_with_choice_rules() {
    normal_programs(200, |schema, solver| loops_agree(&with_choices(schema), solver));
    normal_programs(200, |schema, solver| fixpoints_agree(&with_choices(schema), solver));
    normal_programs(100, |schema, solver| strata_agree(&with_choices(schema), solver));
}

#[test]
fn loops_and_lin_and_zhaos_theorem() {
    normal_programs(500, loops_agree);
}

#[test]
fn the_fitting_and_well_founded_iterations() {
    normal_programs(500, fixpoints_agree);
}

#[test]
fn stratification() {
    normal_programs(300, strata_agree);
}

/// The random programs above are sparse, so here is every density of dependencies on seven atoms.
#[test]
fn dense_graphs_have_all_their_loops() {
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let pairs = (0..7).flat_map(|from| (0..7).map(move |to| (from, to)));
        let edges = pairs.filter(|_| rng.u64(..70) < 10 + seed);
        let text: String = edges.map(|(from, to)| format!("p{from} :- p{to}.")).collect();
        let loaded = load(&text, Grounding::Pruned, SatSolver::Auto).unwrap();
        let ground = import(&loaded.program).unwrap();
        let loops = theory::loops(theory::normal(&loaded).unwrap(), 1).found;
        let found: BTreeSet<Set> = loops.iter().map(|it| mask(&it.set(&loaded.program))).collect();
        let expected = subsets(ground.atoms()).filter(|&set| is_loop(&ground, set)).collect();
        assert_eq!((loops.len(), &found), (found.len(), &expected), "{text}");
    }
}
