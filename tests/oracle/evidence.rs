//! Every piece of evidence against the definitions, on the ground program that the engine made.

use super::definitions::{Ground, Rule, Set, members, subsets};
use super::formulas::truth;
use super::generate::{Kind, Terms};
use super::import::{atom_set, bit, import, mask};
use super::schema::Schema;
use super::{Outcome, for_programs, load, require, same};
use fages_explain::{
    self as explain, Allowance, Blame, Cycle, Depth, Derivation, LevelMapping, Loop, Member,
    Verdict,
};
use fages_ground::RuleId;
use fages_load::Loaded;
use fages_report::{Claim, ConflictQuery, Grounding, Mark, SatSolver};
use fages_show::Lines;
use std::collections::BTreeSet;

type Check = Result<(), String>;

fn all_evidence(schema: &Schema, solver: SatSolver) -> Outcome {
    let text = schema.to_string();
    let loaded = load(&text, Grounding::ALL[text.len() % 3], solver)?;
    let Some(ground) = import(&loaded.program) else { return Ok(false) };
    let (models, answer_sets) = (ground.models(), ground.answer_sets());
    let mut rng = fastrand::Rng::with_seed(text.len() as u64);
    let others = (0..6).map(|_| rng.u128(..) & ground.atoms());
    for x in models.iter().copied().take(12).chain(others) {
        any_set(&loaded, &ground, x)?;
        printed_completion(&loaded, &ground, x)?;
    }
    whole_program(&loaded, &ground, &models)?;
    repair(&loaded, &ground, &answer_sets)?;
    conflict(&loaded, &ground, &models, &answer_sets)?;
    Ok(true)
}

fn rule(ground: &Ground, id: RuleId) -> &Rule {
    &ground.rules[id.0 as usize]
}

fn tightness(ground: &Ground, x: Option<Set>, found: Result<&LevelMapping, &Cycle>) -> Check {
    let name =
        |(atom, level): (fages_ground::Atom, u32)| (ground.names[atom.index()].clone(), level);
    same!("levels", found.ok().map(|levels| levels.iter().map(name).collect()), ground.levels(x));
    let Err(Cycle(links)) = found else { return Ok(()) };
    require!(!links.is_empty(), "an empty cycle");
    for (&(atom, id), &(next, _)) in links.iter().zip(links.iter().cycle().skip(1)) {
        let rule = rule(ground, id);
        let depends = rule.heads() & bit(atom) != 0 && rule.positive() & bit(next) != 0;
        let counts = x.is_none_or(|x| x & bit(atom) != 0 && rule.counts(x));
        require!(depends && counts, "no cycle: {links:?}");
    }
    Ok(())
}

fn derivation(ground: &Ground, x: Set, found: &Derivation) -> Check {
    let mut derived = 0;
    for step in &found.steps {
        let rule = rule(ground, step.rule);
        // The step is forced: no set between the atoms so far and X satisfies its rule without it.
        if ground.closed(x) && ground.is_small(x) {
            let mut without = subsets(x & !derived & !bit(step.atom)).map(|more| derived | more);
            require!(without.all(|y| !rule.holds(y, x)), "a step that is not forced: {step:?}");
        }
        derived |= bit(step.atom);
    }
    same!("derived atoms", mask(&found.atoms), derived);
    if ground.is_normal() {
        let rounds = found.steps.chunk_by(|a, b| a.round == b.round);
        let rounds: Vec<Set> =
            rounds.map(|steps| steps.iter().map(|s| bit(s.atom)).sum()).collect();
        same!("rounds", rounds, ground.rounds(x));
    }
    Ok(())
}

fn any_set(loaded: &Loaded, ground: &Ground, x: Set) -> Check {
    let set = atom_set(&loaded.program, x);
    let found = explain::check(&loaded.program, &set, &loaded.settings).map_err(|e| e.message)?;
    same!("consistent", found.consistent.is_ok(), ground.consistent(x));
    same!("closed", found.closed.is_ok(), ground.closed(x));
    require!(
        found.closed.err().is_none_or(|id| !rule(ground, id.0).holds(x, x)),
        "a rule blamed wrongly"
    );
    same!(
        "unsupported",
        found.supported.as_ref().err().iter().flat_map(|all| &all.0).map(|&a| bit(a)).sum::<Set>(),
        ground.unsupported(x)
    );
    tightness(ground, Some(x), found.tightness.as_ref())?;
    derivation(ground, x, &found.derivation)?;
    require!(found.least || !ground.is_normal(), "a normal reduct with no least model");
    same!("a model", found.verdict.is_some(), ground.is_model(x));
    if !ground.is_small(x) {
        return Ok(());
    }
    let stable = ground.is_answer_set(x);
    same!("an answer set", found.is_answer_set(), stable);
    // The theorem, which is Corollary 1 where there is no classical negation.
    require!(found.tightness.is_err() || stable == ground.is_model(x), "the theorem fails");
    // Corollaries 2 and 3.
    same!("pos", mask(&loaded.completion().pos), ground.pos());
    require!(x & ground.pos() != 0 || stable == ground.is_model(x), "the corollaries fail");
    let Some(verdict) = &found.verdict else { return Ok(()) };
    tightness(ground, Some(x), verdict.tightness())?;
    match verdict {
        Verdict::Founded { derivation, .. } => same!("the derivation", mask(&derivation.atoms), x),
        Verdict::Minimal { .. } => require!(!ground.is_normal(), "a needless second call"),
        Verdict::Unfounded { cycle, atoms, innermost, least } => {
            let (atoms, innermost) = (mask(atoms), mask(&innermost.set(&loaded.program)));
            for unfounded in [atoms, innermost] {
                let inside = unfounded != 0 && unfounded & !(x & atoms) == 0;
                require!(inside && ground.satisfies_reduct(x & !unfounded, x), "not unfounded");
            }
            require!(cycle.atoms().all(|atom| bit(atom) & innermost != 0), "a cycle elsewhere");
            let mut smaller = ground.candidates(x).filter(|&y| ground.satisfies_reduct(y, x));
            require!(!least || smaller.all(|y| x & !atoms & !y == 0), "not the least model");
        }
        Verdict::Tight(_) => {}
    }
    Ok(())
}

/// The formulas as displayed hold exactly in the closed and supported sets, and are marked so.
fn printed_completion(loaded: &Loaded, ground: &Ground, x: Set) -> Check {
    let set = atom_set(&loaded.program, x);
    let lines = Lines::new(loaded, Some(&set));
    let texts = fages_show::printable_completion(loaded).formulas();
    let mut all_hold = true;
    for (head, text) in loaded.completion().heads().zip(texts) {
        let line = lines.formula(head);
        let holds = line.mark == Mark::Holds;
        if let Some(read) = truth(&line, x) {
            same!("the line and the text", line.to_string(), text);
            same!(format!("the mark: {line}"), holds, read);
        }
        for (part, atom) in
            line.parts.iter().filter(|part| part.rule.is_some()).zip(head.iter().cycle())
        {
            let supports = rule(ground, RuleId(part.rule.unwrap())).supports(bit(*atom), x);
            same!(format!("a disjunct: {line}"), part.mark == Mark::Holds, supports);
        }
        all_hold &= holds;
    }
    same!("the completion", all_hold, ground.closed(x) && ground.unsupported(x) == 0);
    Ok(())
}

fn whole_program(loaded: &Loaded, ground: &Ground, models: &[Set]) -> Check {
    tightness(ground, None, explain::tight(&loaded.program).as_ref())?;
    same!("tight", loaded.is_tight(), ground.levels(None).is_some());
    let claim = |what: &str, found: Claim<fages_ground::AtomSet>, holds: &dyn Fn(Set) -> bool| {
        match found {
            Claim::Yes if models.iter().all(|&x| holds(x)) => Ok(()),
            Claim::No(x) if models.contains(&mask(&x)) && !holds(mask(&x)) => Ok(()),
            _ => Err(format!("{what}: {found:?}")),
        }
    };
    claim("tight on all", explain::tight_on_all_models(loaded), &|x| {
        ground.levels(Some(x)).is_some()
    })?;
    claim("all stable", explain::all_models_are_answer_sets(loaded), &|x| ground.is_answer_set(x))
}

fn loop_formula_holds(ground: &Ground, atoms: &Loop, x: Set) -> bool {
    let inside: Set = atoms.0.iter().map(|&atom| bit(atom)).sum();
    let mut defining = ground.rules.iter().filter(|rule| rule.heads() & inside != 0);
    x & inside == 0 || defining.any(|rule| !rule.holds(x & !inside, x))
}

fn repair(loaded: &Loaded, ground: &Ground, answer_sets: &[Set]) -> Check {
    let mut loops: Vec<Loop> = Vec::new();
    while let Some(set) = explain::next_model(loaded, &loops).map_err(|error| error.message)? {
        let x = mask(&set);
        let allowed = loops.iter().all(|each| loop_formula_holds(ground, each, x));
        require!(ground.is_model(x) && allowed, "an offer against the formulas: {set:?}");
        let verdict = explain::verdict(&loaded.program, &set, &loaded.settings).unwrap();
        let Verdict::Unfounded { innermost, .. } = verdict else {
            require!(answer_sets.contains(&x), "the repair ends in no answer set");
            return Ok(());
        };
        for y in answer_sets.iter().copied().chain([x]) {
            let line =
                Lines::new(loaded, Some(&atom_set(&loaded.program, y))).loop_formula(&innermost);
            same!(
                format!("the loop formula: {line}"),
                loop_formula_holds(ground, &innermost, y),
                y != x
            );
            require!(truth(&line, y).is_none_or(|holds| holds == (y != x)), "as displayed: {line}");
        }
        loops.push(innermost);
    }
    require!(answer_sets.is_empty(), "the repair lost an answer set");
    Ok(())
}

fn conflict(loaded: &Loaded, ground: &Ground, models: &[Set], answer_sets: &[Set]) -> Check {
    let allowance = Allowance {
        settings: loaded.settings,
        steps: 1 << 30,
        proof: 1 << 30,
        depth: Depth::Instances,
    };
    let found = explain::conflict(loaded, allowance).map_err(|error| error.message)?;
    same!("a conflict", found.is_some(), answer_sets.is_empty());
    let Some(found) = found else { return Ok(()) };
    require!(found.minimal, "the budget ran out");
    let diagnosis = fages_engine::ask(loaded, None, ConflictQuery).unwrap().unwrap();
    same!("the completion has models", diagnosis.model.is_some(), !models.is_empty());
    let solvable = |keep: &dyn Fn(RuleId) -> bool| {
        let kept =
            (0..).map(RuleId).zip(&ground.rules).filter(|(id, r)| !r.head.is_empty() || keep(*id));
        let rules = kept.map(|(_, rule)| rule.clone()).collect();
        !Ground { rules, ..ground.clone() }.answer_sets().is_empty()
    };
    match &found.blame {
        Blame::Constraints(blamed) => {
            require!(!solvable(&|id| blamed.contains(&id)), "no conflict: {blamed:?}");
            let source = |id| loaded.program.rule(id).source;
            let sources: BTreeSet<usize> = blamed.iter().map(|&id| source(id)).collect();
            for &spared in blamed {
                let other_sources =
                    |id| sources.contains(&source(id)) && source(id) != source(spared);
                let needed = solvable(&|id| id != spared && blamed.contains(&id));
                require!(needed && solvable(&other_sources), "not minimal: {blamed:?}");
            }
        }
        Blame::Formulas(blamed) => {
            require!(!solvable(&|_| false), "a constraint is to blame");
            let holds = |member: &Member, x: Set| match member {
                Member::Formula(atom) => {
                    (x & bit(*atom) != 0)
                        == ground.rules.iter().any(|rule| rule.supports(bit(*atom), x))
                }
                Member::Rule(id) => rule(ground, *id).holds(x, x),
                Member::Consistency(p, minus) => x & bit(*p) == 0 || x & bit(*minus) == 0,
                Member::LoopFormula(atoms) => loop_formula_holds(ground, atoms, x),
            };
            if members(ground.atoms()).count() <= 12 {
                let satisfiable = |spared: Option<&Member>| {
                    let rest = || blamed.iter().filter(|&member| Some(member) != spared);
                    subsets(ground.atoms()).any(|x| rest().all(|member| holds(member, x)))
                };
                require!(!satisfiable(None), "no conflict: {blamed:?}");
                require!(
                    blamed.iter().all(|each| satisfiable(Some(each))),
                    "not minimal: {blamed:?}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn propositional_programs() {
    for_programs(Kind { terms: Terms::None, extended: false }, 700, all_evidence);
}

#[test]
fn propositional_programs_beyond_the_paper() {
    for_programs(Kind { terms: Terms::None, extended: true }, 1500, all_evidence);
}

#[test]
fn programs_with_variables() {
    for_programs(Kind { terms: Terms::Constants, extended: false }, 300, all_evidence);
}

#[test]
fn programs_with_variables_beyond_the_paper() {
    for_programs(Kind { terms: Terms::Guarded, extended: true }, 300, all_evidence);
}
