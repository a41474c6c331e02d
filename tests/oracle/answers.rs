//! The count of answer sets, the optimum and the conflict, with lists too short for all models.

use super::definitions::{Ground, Set};
use super::generate::{CONSTANTS, Kind, Terms};
use super::schema::Schema;
use super::{Outcome, for_programs, load, require, same};
use fages_engine::{self as engine, Session};
use fages_report::json::{ExplainedModel, Explanation};
use fages_report::{Event, Goal, Grounding, Input, Request, SatSolver};
use std::collections::BTreeSet;

fn set_of(ground: &Ground, model: &ExplainedModel) -> Set {
    let place = |atom: &str| ground.names.iter().position(|name| name == atom).unwrap();
    model.atoms.iter().map(|atom| 1 << place(atom)).sum()
}

fn small(schema: &Schema, universe_of: &Schema) -> Option<Ground> {
    let ground = schema.ground(&universe_of.occurring(&CONSTANTS), None)?;
    ground.is_small(ground.heads()).then_some(ground)
}

fn list_and_count(schema: &Schema, solver: SatSolver) -> Outcome {
    let Some(ground) = small(schema, schema) else { return Ok(false) };
    let mut text = schema.to_string();
    let mut rng = fastrand::Rng::with_seed(text.len() as u64);
    // A number would join the universe of a program with variables.
    let priced = if text.contains('(') || rng.bool() { 0 } else { ground.names.len() };
    let weights: Vec<i64> = (0..priced).map(|_| rng.i64(-2..=3)).collect();
    for (atom, weight) in ground.names.iter().zip(&weights) {
        text += &format!(":~ {atom}. [{weight},{atom}]\n");
    }
    let cost =
        |x: Set| (0..priced).filter(|at| x >> at & 1 == 1).map(|at| weights[at]).sum::<i64>();
    let (models, answer_sets) = (ground.models(), ground.answer_sets());
    let least = answer_sets.iter().map(|&x| cost(x)).min();
    let optimal = answer_sets.iter().filter(|&&x| Some(cost(x)) == least).count();

    let grounding = [Grounding::Pruned, Grounding::Herbrand][rng.usize(..2)];
    let loaded = load(&text, grounding, solver)?;
    for places in [1, 2, 3, 6] {
        let found = engine::explain(&loaded, places).map_err(|error| error.message)?;
        let listed: Vec<Set> = found.models.iter().map(|model| set_of(&ground, model)).collect();
        same!("the length", BTreeSet::from_iter(&listed).len(), places.min(models.len()));
        require!(listed.iter().all(|x| models.contains(x)), "no model: {:?}", found.models);
        require!(!found.exhausted || listed.len() == models.len(), "not exhausted");
        same!("the count", found.answer_set_count, optimal.min(places));
        require!(found.answer_sets_exhausted || optimal >= places, "the count is left open");
        require!(!found.answer_sets_exhausted || optimal <= places, "the count is not the total");
        if loaded.program.has_costs() {
            same!("the optimum", found.optimum, least.map(|least| vec![least]));
        }
        same!("a conflict", found.conflict.is_some(), answer_sets.is_empty());
        if !found.exhausted {
            let verdicts: Vec<bool> = listed.iter().map(|x| answer_sets.contains(x)).collect();
            require!(verdicts.is_sorted_by(|a, b| a >= b), "answer sets do not come first");
            same!("the first", verdicts[0].then(|| cost(listed[0])), least);
            let has_others = places > 1 && models.len() > answer_sets.len();
            require!(!has_others || verdicts.contains(&false), "no other model follows");
        }
    }

    // The page's search starts in the bottom-up program, and must end in this one's numbers.
    let input = Input { text, grounding, solver, ..Input::default() };
    let (mut early, mut keys, mut sets) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
    let request = Request::Run { input, goal: Goal::AnswerSets, skip: 0, models: 0 };
    Session::new(|| 0.0).handle(request, &mut |event| match event {
        Event::Early(all) => early.extend(all.into_iter().map(|sighting| sighting.key)),
        Event::Models(all) => {
            for model in all {
                let name = |&atom| loaded.name(fages_ground::Atom(atom)).to_string();
                sets.push(model.atoms.iter().map(name).collect::<BTreeSet<_>>());
                keys.insert(model.key);
            }
        }
        _ => {}
    });
    let wanted = answer_sets.iter().filter(|&&x| Some(cost(x)) == least);
    let mut wanted: Vec<_> = wanted.map(|&x| ground.named(x)).collect();
    wanted.sort();
    sets.sort();
    same!("the page's answer sets", sets, wanted);
    same!("an early one", !early.is_disjoint(&keys), !wanted.is_empty());
    Ok(true)
}

/// Each rule is on a line of its own.
fn conflict_and_removals(schema: &Schema, solver: SatSolver) -> Outcome {
    let text = schema.to_string();
    let loaded = load(&text, Grounding::ALL[text.len() % 3], solver)?;
    let Explanation { conflict, removable_rules, .. } = engine::explain(&loaded, 2).unwrap();
    let (Some(conflict), Some(removable)) = (conflict, removable_rules) else { return Ok(true) };
    let is_solvable = |keep: &dyn Fn(usize) -> bool| {
        let rules = schema.0.iter().zip(1..).filter(|(_, line)| keep(*line));
        let part = Schema(rules.map(|(rule, _)| rule.clone()).collect());
        small(&part, schema).map(|ground| !ground.answer_sets().is_empty())
    };
    let lines: Vec<usize> = conflict.rules.iter().map(|rule| rule.line as usize).collect();
    require!(conflict.minimal && !lines.is_empty(), "the budget ran out");
    require!(lines.is_sorted_by(|a, b| a < b), "not in source order: {lines:?}");
    for (rule, &line) in conflict.rules.iter().zip(&lines) {
        same!("the text", Some(&*rule.text), text.lines().nth(line - 1).map(str::trim));
        let Some(solvable) = is_solvable(&|other| other != line) else { return Ok(false) };
        same!(format!("removable, line {line}"), removable.contains(rule), solvable);
    }
    // Where only constraints are blamed, no other constraint is needed, and none can be spared.
    let is_constraint = |line: usize| schema.0[line - 1].head.is_empty();
    if lines.iter().all(|&line| is_constraint(line)) {
        let kept = |line| !is_constraint(line) || lines.contains(&line);
        same!("the conflict alone", is_solvable(&kept), Some(false));
        // The bounds of a choice, and a head whose conditions all fail, act as constraints too.
        let has_others = schema.0.iter().any(|rule| match &rule.choice {
            Some(bounds) => !bounds.is_empty(),
            None => rule.head.iter().any(|(_, condition)| !condition.is_empty()),
        });
        for &spared in lines.iter().filter(|_| !has_others) {
            same!("less one", is_solvable(&|line| kept(line) && line != spared), Some(true));
        }
    }
    Ok(true)
}

#[test]
fn answer_sets_lead_a_short_list() {
    for_programs(Kind { terms: Terms::None, extended: false }, 300, list_and_count);
    for_programs(Kind { terms: Terms::None, extended: true }, 500, list_and_count);
    for_programs(Kind { terms: Terms::Constants, extended: true }, 200, list_and_count);
}

#[test]
fn removable_lines_are_those_that_give_an_answer_set() {
    for_programs(Kind { terms: Terms::None, extended: true }, 800, conflict_and_removals);
    for_programs(Kind { terms: Terms::Constants, extended: false }, 400, conflict_and_removals);
}
