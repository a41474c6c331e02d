//! Text in and JSON out, against the naive Herbrand instantiation.

use super::definitions::{Ground, Set};
use super::generate::{CONSTANTS, DOMAIN, Kind, Terms};
use super::schema::{Schema, Term};
use super::{Outcome, for_programs, load, require, same};
use fages_engine as engine;
use fages_report::json::{ExplainedModel, Explanation, Text};
use fages_report::{Goal, Grounding, SatSolver};
use std::collections::{BTreeMap, BTreeSet};

type Names = BTreeSet<String>;

fn names(atoms: &[Text]) -> Names {
    atoms.iter().map(|atom| atom.to_string()).collect()
}

/// Sorted, so that a repeated set shows.
fn sorted(sets: impl Iterator<Item = Names>) -> Vec<Names> {
    let mut sets: Vec<Names> = sets.collect();
    sets.sort();
    sets
}

struct Results {
    explanation: Explanation,
    models: Vec<Names>,
    answer_sets: Vec<Names>,
}

/// What `explain` says, once `solve` has agreed with it.
fn results(schema: &Schema, grounding: Grounding, solver: SatSolver) -> Result<Results, String> {
    let loaded = load(&schema.to_string(), grounding, solver)?;
    let explanation = engine::explain(&loaded, 0).map_err(|error| error.message)?;
    let models = sorted(explanation.models.iter().map(|model| names(&model.atoms)));
    let stable = explanation.models.iter().filter(|model| model.answer_set);
    let answer_sets = sorted(stable.map(|model| names(&model.atoms)));
    let solve = |goal| {
        let solution = engine::solve(&loaded, goal, 0).map_err(|error| error.message)?;
        Ok::<_, String>(sorted(solution.answer_sets.iter().map(|set| names(set))))
    };
    if explanation.exhausted {
        same!(format!("{grounding:?} solve"), solve(Goal::AnswerSets)?, answer_sets);
        let union = answer_sets.iter().cloned().reduce(|a, b| &a | &b);
        let common = answer_sets.iter().cloned().reduce(|a, b| &a & &b);
        same!(format!("{grounding:?} brave"), solve(Goal::Brave)?, Vec::from_iter(union));
        same!(format!("{grounding:?} cautious"), solve(Goal::Cautious)?, Vec::from_iter(common));
    }
    Ok(Results { explanation, models, answer_sets })
}

fn set_of(ground: &mut Ground, model: &ExplainedModel) -> Set {
    model.atoms.iter().map(|atom| ground.atom(atom.to_string()).unwrap()).sum()
}

fn levels(model: &ExplainedModel) -> Option<BTreeMap<String, u32>> {
    Some(model.levels.as_ref()?.0.iter().map(|(atom, level)| (atom.to_string(), *level)).collect())
}

fn agrees_with_brute_force(schema: &Schema, solver: SatSolver) -> Outcome {
    let text = schema.to_string();
    let numeric = text.contains(|c: char| c.is_ascii_digit());
    let universe = if numeric { DOMAIN.to_vec() } else { schema.occurring(&CONSTANTS) };
    let Some(mut ground) = schema.ground(&universe, None) else { return Ok(false) };
    if !ground.is_small(ground.heads()) {
        return Ok(false);
    }
    let (models, answer_sets) = (ground.models(), ground.answer_sets());
    let named = |sets: &[Set]| sorted(sets.iter().map(|&set| ground.named(set)));
    let (models, answer_sets) = (named(&models), named(&answer_sets));
    for grounding in Grounding::ALL {
        let found = results(schema, grounding, solver)?;
        let report = &found.explanation;
        require!(report.exhausted && report.grounding == grounding, "{grounding:?} gave up");
        same!(format!("{grounding:?} answer sets"), found.answer_sets, answer_sets);
        if grounding == Grounding::BottomUp {
            let extra = found.models.iter().find(|model| !models.contains(model));
            same!("a bottom-up model that is no model", extra, None::<&Names>);
            continue;
        }
        same!(format!("{grounding:?} models"), found.models, models);
        // Nothing is simplified in these, so their tightness is the paper's own.
        let schematic = text.contains(char::is_uppercase);
        // With numbers, the engine's stand-in gives a local variable more instances than the oracle's.
        let same_instances = !numeric || !text.contains('Z');
        if (grounding == Grounding::Herbrand && same_instances) || !schematic {
            for model in &report.models {
                let x = set_of(&mut ground, model);
                same!(format!("{grounding:?} levels"), levels(model), ground.levels(Some(x)));
            }
            if !numeric || !schematic {
                same!(format!("{grounding:?} tight"), report.tight, ground.levels(None).is_some());
            }
        }
    }
    Ok(true)
}

/// The universe is infinite, so there is no list of all models. But the groundings must agree, and
/// each model must be closed under and supported by the instances over a universe wider than it.
fn is_sound_with_a_stand_in(schema: &Schema, solver: SatSolver) -> Outcome {
    let pruned = results(schema, Grounding::Pruned, solver)?;
    if !pruned.explanation.exhausted || pruned.models.len() > 64 {
        return Ok(false);
    }
    let herbrand = results(schema, Grounding::Herbrand, solver)?;
    same!("pruned and herbrand models", pruned.models, herbrand.models);
    let bottom_up = results(schema, Grounding::BottomUp, solver)?;
    same!("pruned and bottom-up answer sets", pruned.answer_sets, bottom_up.answer_sets);
    let numbers = (-2..=5).map(Term::Number);
    let universe: Vec<Term> = numbers.flat_map(|n| [Term::F(Box::new(n.clone())), n]).collect();
    for model in pruned.explanation.models.iter().take(4) {
        let mut ground = schema.ground(&universe, Some(&names(&model.atoms))).unwrap();
        let x = set_of(&mut ground, model);
        require!(ground.closed(x), "not closed: {:?}", model.atoms);
        require!(ground.is_model(x), "not supported: {:?}", model.atoms);
        if ground.is_small(x) {
            same!("the verdict", model.answer_set, ground.is_answer_set(x));
        }
    }
    Ok(true)
}

#[test]
fn propositional_programs() {
    for_programs(Kind { terms: Terms::None, extended: false }, 500, agrees_with_brute_force);
}

#[test]
fn propositional_programs_beyond_the_paper() {
    for_programs(Kind { terms: Terms::None, extended: true }, 1000, agrees_with_brute_force);
}

#[test]
fn variables_over_constants() {
    for_programs(Kind { terms: Terms::Constants, extended: false }, 600, agrees_with_brute_force);
}

#[test]
fn variables_over_constants_beyond_the_paper() {
    for_programs(Kind { terms: Terms::Constants, extended: true }, 500, agrees_with_brute_force);
}

#[test]
fn arithmetic_and_functions() {
    for_programs(Kind { terms: Terms::Guarded, extended: false }, 300, agrees_with_brute_force);
}

#[test]
fn arithmetic_and_functions_beyond_the_paper() {
    for_programs(Kind { terms: Terms::Guarded, extended: true }, 400, agrees_with_brute_force);
}

#[test]
fn an_infinite_universe() {
    for_programs(Kind { terms: Terms::Open, extended: false }, 300, is_sound_with_a_stand_in);
}

#[test]
fn an_infinite_universe_beyond_the_paper() {
    for_programs(Kind { terms: Terms::Open, extended: true }, 100, is_sound_with_a_stand_in);
}
