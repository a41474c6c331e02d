//! Whether some answer set has an atom, at what cost, and which lines rule it out, against brute force.

use super::definitions::{Ground, Set};
use super::generate::{CONSTANTS, Kind, Terms};
use super::schema::Schema;
use super::{Outcome, for_programs, load, require, same};
use fages_engine::ask;
use fages_ground::Atom;
use fages_report::{Grounding, PossibilityQuery, SatSolver};

/// The program of the lines that `keeps` is true of, which count from 1.
fn part(schema: &Schema, keeps: impl Fn(u32) -> bool) -> Option<Ground> {
    let kept = schema.0.iter().zip(1..).filter(|&(_, line)| keeps(line));
    let kept = Schema(kept.map(|(rule, _)| rule.clone()).collect());
    let ground = kept.ground(&schema.occurring(&CONSTANTS), None)?;
    ground.is_small(ground.heads()).then_some(ground)
}

fn can_have(ground: &Ground, atom: &str) -> bool {
    ground.answer_sets().into_iter().any(|x| ground.named(x).contains(atom))
}

fn each_atom_is_found_or_ruled_out(schema: &Schema, solver: SatSolver) -> Outcome {
    let Some(ground) = part(schema, |_| true) else { return Ok(false) };
    let mut text = schema.to_string();
    let is_constraint: Vec<bool> = text.lines().map(|line| line.starts_with(":-")).collect();
    let mut rng = fastrand::Rng::with_seed(text.len() as u64);

    // A number would join the universe of a program with variables.
    let priced = if text.contains('(') { 0 } else { ground.names.len() };
    let weights: Vec<i64> = (0..priced).map(|_| rng.i64(-2..=3)).collect();
    for (atom, weight) in ground.names.iter().zip(&weights) {
        text += &format!(":~ {atom}. [{weight},{atom}]\n");
    }
    let cost =
        |x: Set| (0..priced).filter(|at| x >> at & 1 == 1).map(|at| weights[at]).sum::<i64>();

    let loaded = load(&text, Grounding::ALL[rng.usize(..3)], solver)?;
    let answer_sets = ground.answer_sets();
    for (at, atom) in ground.names.iter().enumerate().take(6) {
        let with_it: Vec<Set> = answer_sets.iter().copied().filter(|x| x >> at & 1 == 1).collect();
        let asked = ask(&loaded, None, PossibilityQuery(atom.clone()));
        let found = asked.map_err(|error| error.message)?.ok_or(format!("no answer: {atom}"))?;
        same!(format!("whether it is ruled out: {atom}"), found.is_ruled_out, with_it.is_empty());

        if !found.is_ruled_out {
            let model = found.model.ok_or(format!("no model: {atom}"))?;
            let names = model.atoms.iter().map(|&it| loaded.name(Atom(it)).to_string()).collect();
            let x = with_it.iter().find(|&&x| ground.named(x) == names);
            let least = with_it.iter().map(|&x| cost(x)).min();
            same!(format!("the cost: {names:?} for {atom}"), x.map(|&x| cost(x)), least);
            continue;
        }

        if answer_sets.is_empty() {
            continue;
        }
        let is_blamed = |line: u32| found.rules.iter().any(|rule| rule.line == line);
        let enough = part(schema, |line| is_blamed(line) || !is_constraint[line as usize - 1]);
        require!(enough.is_none_or(|it| !can_have(&it, atom)), "too few lines: {atom}");
        // Without a line, a program with variables may have another universe.
        for rule in found.rules.iter().filter(|_| priced > 0) {
            let without = part(schema, |line| line != rule.line).map(|it| can_have(&it, atom));
            same!(format!("removing a line: {} for {atom}", rule.line), rule.removable, without);
        }
    }
    Ok(true)
}

#[test]
fn an_absent_atom_is_in_the_cheapest_answer_set_with_it_or_ruled_out() {
    for terms in [Terms::None, Terms::Constants] {
        for_programs(Kind { terms, extended: true }, 120, each_atom_is_found_or_ruled_out);
    }
}
