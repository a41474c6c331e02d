//! The grounder's shortcuts, each on random programs made for it.
//!
//! A program comes with a plain twin that means the same and offers no shortcut. Brute force on the
//! twin's Herbrand instantiation gives the models and answer sets, and clingo must agree.
//! A low limit on ground rules makes even these small programs take the short forms.

mod programs;

use super::import::import;
use super::{Outcome, require, same};
use fages_engine::{self as engine, Loaded};
use fages_explain::{tight_on_all_models, tightness};
use fages_ground::AtomSet;
use fages_report::{Claim, Grounding, Input, Limit, Limits};
use fages_tests::clingo::Clingo;
use fastrand::Rng;
use programs::Twins;
use std::collections::{BTreeMap, BTreeSet};

type Sets = BTreeSet<BTreeSet<String>>;

/// Under this limit no rule is written out in full.
const LOW: u64 = 999;
const MOST_MODELS: usize = 600;

struct Found {
    models: Sets,
    answer_sets: Sets,
    may_be_missing: bool,
    printed: String,
}

fn load(text: &str, grounding: Grounding, rules: Option<u64>) -> Option<Loaded> {
    let mut limits = Limits::default();
    rules.into_iter().for_each(|rules| limits.set(Limit::GroundRules, rules));
    match Loaded::from_input(&Input { text: text.into(), grounding, limits, ..Input::default() }) {
        Err(errors) if rules.is_some() && errors.iter().any(|it| it.limit.is_some()) => None,
        loaded => Some(loaded.unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))),
    }
}

fn explain(loaded: &Loaded) -> Option<Found> {
    let explanation = engine::explain(loaded, MOST_MODELS as _).unwrap();
    let sets = |stable_only: bool| -> Sets {
        let models = explanation.models.iter().filter(|model| model.answer_set || !stable_only);
        models.map(|model| model.atoms.iter().map(|atom| atom.to_string()).collect()).collect()
    };
    assert_eq!(sets(false).len(), explanation.models.len(), "a model is listed twice");
    explanation.exhausted.then(|| Found {
        models: sets(false),
        answer_sets: sets(true),
        may_be_missing: explanation.models_may_be_missing,
        printed: loaded.program.to_string(),
    })
}

/// The models and answer sets of the twin: by brute force if it is small enough, else by the solver.
fn reference(plain: &str, seen: &mut BTreeMap<&'static str, usize>) -> Option<[Sets; 2]> {
    let herbrand = load(plain, Grounding::Herbrand, None)?;
    let Some(ground) = import(&herbrand.program) else {
        return explain(&herbrand).map(|found| [found.models, found.answer_sets]);
    };
    *seen.entry("brute force").or_default() += 1;
    let named = |sets: Vec<_>| sets.into_iter().map(|set| ground.named(set)).collect();
    Some([ground.models(), ground.answer_sets()].map(named))
}

fn agrees(twins: &Twins, clingo: &mut Clingo, seen: &mut BTreeMap<&'static str, usize>) -> Outcome {
    let Some([models, answer_sets]) = reference(&twins.plain, seen) else { return Ok(false) };
    if let Some(text) = &twins.for_clingo {
        let theirs = clingo.solve_with(text, &["--eq=0", "--no-gamma"], 0)?.sets;
        same!("clingo", answer_sets, Sets::from_iter(theirs.into_iter().map(BTreeSet::from_iter)));
    }
    let mut note = |what, happened| *seen.entry(what).or_default() += usize::from(happened);
    note("other models", models != answer_sets);
    for grounding in Grounding::ALL {
        for limit in [None, Some(LOW), Some(24)] {
            let route = format!("{grounding:?} within {limit:?}");
            let Some(loaded) = load(&twins.text, grounding, limit) else { continue };
            let Some(found) = explain(&loaded) else { continue };
            same!(format!("{route}: answer sets"), found.answer_sets, answer_sets);
            let mut after_hashes = found.printed.split('#').skip(1);
            require!(after_hashes.all(|it| it.starts_with(char::is_alphabetic)), "a hidden atom");
            if limit == Some(LOW) && grounding != Grounding::Herbrand {
                let reread =
                    load(&found.printed, Grounding::BottomUp, None).and_then(|it| explain(&it));
                let is_whole = |it: &Found| it.answer_sets.len() == answer_sets.len();
                require!(
                    reread.as_ref().is_none_or(is_whole),
                    "{route}: read back\n{}",
                    found.printed
                );
            }
            let whole = loaded.program.grounding() == grounding;
            note("relied on a rule", !loaded.program.relied_on().is_empty());
            note(
                "a pool in a condition",
                found.printed.contains(",k;") || found.printed.contains(",l;"),
            );
            note("aggregates", found.printed.contains("} >= "));
            note("one loop abandoned", found.may_be_missing && whole);
            require!(limit.is_some() || !found.may_be_missing, "{route} gave up");
            if grounding != Grounding::BottomUp && !found.may_be_missing {
                same!(format!("{route}: models"), found.models, models);
                let all_are = tight_on_all_models(&loaded) == Claim::Yes;
                let is_tight = |x: &BTreeSet<String>| {
                    let atoms = loaded.program.atoms().filter(|&it| x.contains(&**loaded.name(it)));
                    tightness(&loaded.program, Some(&AtomSet::of(&loaded.program, atoms))).is_ok()
                };
                same!(format!("{route}: tight on all"), all_are, models.iter().all(is_tight));
                note("tight on all models only", all_are && !loaded.is_tight());
            } else if grounding != Grounding::BottomUp && whole {
                require!(found.models.is_subset(&models), "{route}: {:?}", found.models);
            }
        }
    }
    Ok(true)
}

/// `reach` lists what a tenth of the programs at least must have come to.
fn check(generate: fn(&mut Rng) -> Twins, count: u64, reach: &[&str]) {
    let (mut clingo, mut seen) = (Clingo::start(), BTreeMap::new());
    let seeds = super::seeds(count);
    for seed in seeds.clone() {
        let twins = generate(&mut Rng::with_seed(seed));
        match agrees(&twins, &mut clingo, &mut seen) {
            Ok(tested) => *seen.entry("tested").or_default() += usize::from(tested),
            Err(fault) => panic!("seed {seed}\n{}\n{fault}", twins.text),
        }
    }
    assert!(seen["tested"] * 2 > seeds.clone().count(), "{seen:?}");
    let rarely = |what: &&str| seen.get(what).copied().unwrap_or(0) * 10 < seeds.clone().count();
    assert!(!reach.iter().any(rarely), "{seen:?}");
}

#[test]
fn loops_within_one_predicate() {
    check(programs::fluents, 150, &["other models", "one loop abandoned"]);
}

#[test]
fn cycles_of_closures() {
    check(programs::closures, 200, &["other models", "tight on all models only"]);
    check(programs::forks, 40, &["other models", "tight on all models only"]);
}

#[test]
fn anonymous_variables() {
    check(
        programs::blanks,
        150,
        &["brute force", "other models", "aggregates", "a pool in a condition"],
    );
}

#[test]
fn anonymous_variables_in_conditions() {
    check(programs::blanks_in_conditions, 100, &["other models", "a pool in a condition"]);
}

#[test]
fn anonymous_variables_in_recursive_atoms() {
    check(programs::blanks_in_time, 100, &["other models", "aggregates"]);
}

#[test]
fn pools_in_conditional_disjuncts() {
    check(programs::pools, 150, &["brute force", "aggregates"]);
}

#[test]
fn linear_comparisons() {
    check(programs::sums, 120, &["aggregates", "relied on a rule"]);
}
