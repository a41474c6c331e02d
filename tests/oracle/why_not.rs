//! Why-not, and the rules with no instance, against the naive instantiation of each rule alone.

use super::definitions::{Ground, Literal, Set, Subject};
use super::generate::{CONSTANTS, DOMAIN, Kind, Terms};
use super::schema::{self, Schema};
use super::{Outcome, for_programs, load, require, same};
use fages_engine::{Loaded, ask};
use fages_ground::AtomSet;
use fages_report::{Filter, Grounding, Line, List, ListQuery, Listing, Mark, Role, SatSolver};
use std::collections::BTreeSet;

type Names = BTreeSet<String>;

fn list(loaded: &Loaded, set: Option<&AtomSet>, list: List, asked: &str) -> Listing {
    let filter = Filter { asked: Some(asked.into()), ..Filter::default() };
    ask(loaded, set, ListQuery { list, filter, start: 0, count: 100 }).unwrap()
}

fn count(line: &Line, mark: Mark) -> usize {
    line.parts.iter().filter(|part| part.mark == mark).count()
}

/// For each instance of one rule with `atom` in its head, how many of its literals fail in `x`.
fn failures(ground: &mut Ground, atom: &str, x: &Names) -> Vec<usize> {
    let atom = ground.atom(atom.into()).unwrap_or(0);
    let known = ground.names.iter().enumerate().filter(|(_, name)| x.contains(*name));
    let x: Set = known.map(|(at, _)| 1 << at).sum();
    let failing = |literals: &[Literal]| literals.iter().filter(|it| !it.holds(x, x)).count();
    let mut all = Vec::new();
    for rule in &ground.rules {
        let conditions =
            rule.head.iter().filter(|it| it.atom == atom).flat_map(|it| &it.conditions);
        all.extend(conditions.map(|condition| failing(&rule.body) + failing(condition)));
    }
    all
}

/// Each mark on an atom is true of `x`.
fn marks_are_true(loaded: &Loaded, set: &AtomSet, x: &Names, line: &Line) -> Outcome {
    for part in line.parts.iter().filter(|part| part.mark != Mark::Plain) {
        let Some(atom) = part.tokens.last().filter(|token| token.role == Role::Atom) else {
            continue;
        };
        let wanted = (part.mark == Mark::Holds) != (part.tokens[0].text == "not ");
        let summary = list(loaded, Some(set), List::WhyNot, &atom.text).summary.unwrap();
        let is_absent =
            summary.starts_with("Nothing derives") || summary.contains("is not in the set.");
        if !atom.text.contains(char::is_uppercase)
            && !atom.text.contains('+')
            && !atom.text[1..].contains('-')
        {
            same!(format!("the mark of {} in {line}", atom.text), wanted, x.contains(&atom.text));
            same!(format!("following {}: {summary}", atom.text), is_absent, !wanted);
        } else {
            require!(!is_absent || !wanted, "following {} in {line}: {summary}", atom.text);
        }
    }
    Ok(true)
}

fn why_not_is_nearest(schema: &Schema, solver: SatSolver) -> Outcome {
    let text = schema.to_string();
    let numeric = text.contains(|c: char| c.is_ascii_digit());
    let universe = if numeric { DOMAIN.to_vec() } else { schema.occurring(&CONSTANTS) };
    let Some(whole) = schema.ground(&universe, None) else { return Ok(false) };
    let alone = |rule: &schema::Rule| Schema(vec![rule.clone()]).ground(&universe, None).unwrap();
    let mut rules: Vec<Ground> = schema.0.iter().map(alone).collect();
    let mut rng = fastrand::Rng::with_seed(text.len() as u64);
    let loaded = load(&text, Grounding::ALL[rng.usize(..3)], solver)?;
    // Any set will do, as long as the guards in it are the facts.
    let program = &*loaded.program;
    let is_guard = |atom| loaded.name(atom).starts_with("d(");
    let chosen = program.atoms().filter(|&atom| match is_guard(atom) {
        true => program.known_truth(atom) == Some(true),
        false => rng.bool(),
    });
    let set = AtomSet::of(program, chosen.collect::<Vec<_>>());
    let x: Names = set.iter().map(|atom| loaded.name(atom).to_string()).collect();
    for atom in whole.names.iter().filter(|atom| !x.contains(*atom)).take(6) {
        let listing = list(&loaded, Some(&set), List::WhyNot, atom);
        for (ground, number) in rules.iter_mut().zip(1..) {
            let fewest = failures(ground, atom, &x).into_iter().min();
            let line =
                listing.lines.iter().find(|it| it.rule.is_none() && it.number == Some(number));
            let Some(line) = line else {
                same!(format!("a rule for {atom} is left out"), None, fewest);
                continue;
            };
            marks_are_true(&loaded, &set, &x, line)?;
            let note = line.note.as_deref().unwrap();
            same!(
                format!("whether a body holds: {line} ({note})"),
                note.starts_with("the body holds"),
                fewest == Some(0)
            );
            require!(
                fewest != Some(1) || count(line, Mark::Fails) == 1,
                "one failure will do: {line}"
            );
        }
    }
    Ok(true)
}

fn idle_rules_have_true_reasons(schema: &Schema, solver: SatSolver) -> Outcome {
    let text = schema.to_string();
    let numeric = text.contains(|c: char| c.is_ascii_digit());
    let universe = if numeric { DOMAIN.to_vec() } else { schema.occurring(&CONSTANTS) };
    let Some(whole) = schema.ground(&universe, None).filter(|it| it.is_small(it.heads())) else {
        return Ok(false);
    };
    let models: Vec<Names> = whole.models().into_iter().map(|set| whole.named(set)).collect();
    let loaded = load(&text, Grounding::Pruned, solver)?;
    let used: BTreeSet<u32> = loaded.program.rules().map(|rule| rule.source as u32 + 1).collect();
    let idle: Vec<u32> = (1..=schema.0.len() as u32).filter(|line| !used.contains(line)).collect();
    let lines = list(&loaded, None, List::Uninstantiated, "").lines;
    same!("the lines", Vec::from_iter(lines.iter().filter_map(|line| line.number)), idle);
    for line in &lines {
        let note = line.note.as_deref().unwrap();
        require!(
            count(line, Mark::Fails) > 0 || note == "its head has no value",
            "no reason: {line} ({note})"
        );
        for part in line.parts.iter().filter(|part| part.mark == Mark::Fails) {
            let Some(atom) = part.tokens.last().filter(|token| token.role == Role::Atom) else {
                continue;
            };
            let always = part.tokens[0].text == "not ";
            let is_ground = whole.names.contains(&atom.text);
            require!(
                !is_ground || models.iter().all(|x| x.contains(&atom.text) == always),
                "a false reason: {line} ({note})"
            );
        }
        let rule = schema.0[line.number.unwrap() as usize - 1].clone();
        let ground = Schema(vec![rule]).ground(&universe, None).unwrap();
        for x in &models {
            let known = ground.names.iter().enumerate().filter(|(_, name)| x.contains(*name));
            let x: Set = known.map(|(at, _)| 1 << at).sum();
            let fires = |body: &[Literal]| body.iter().all(|it| it.holds(x, x));
            let is_bound = |body: &[Literal]| {
                matches!(body.last(), Some(Literal { subject: Subject::Aggregate(..), .. }))
            };
            require!(
                ground.rules.iter().all(|it| !fires(&it.body) || is_bound(&it.body)),
                "it fires: {line}"
            );
        }
    }
    Ok(true)
}

const KINDS: [Kind; 3] = [
    Kind { terms: Terms::Constants, extended: false },
    Kind { terms: Terms::Constants, extended: true },
    Kind { terms: Terms::Guarded, extended: true },
];

#[test]
fn the_nearest_instance_is_nearest() {
    KINDS.into_iter().for_each(|kind| for_programs(kind, 150, why_not_is_nearest));
}

#[test]
fn a_rule_with_no_instance_has_its_reason() {
    KINDS.into_iter().for_each(|kind| for_programs(kind, 200, idle_rules_have_true_reasons));
}
