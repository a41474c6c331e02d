//! Any number of random programs, with as little work for each as one comparison takes.
//! CONTRIBUTING.md has the command.

use super::opinion::{MOST, backer, clingos, grounded, grounded_up_to, ours};
use super::{SOLVERS, seeds};
use fages_report::Grounding;
use fages_tests::clingo::Clingo;
use fages_tests::random;
use std::collections::BTreeMap;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// So many seeds make one line of the log.
const CHUNK: u64 = 2000;

/// What came of one seed, which also picks the grounding and the solver.
fn outcome(clingo: &mut Clingo, seed: u64) -> String {
    let text = random::program(seed).text;
    let theirs = match clingos(clingo, &text) {
        Ok(theirs) if theirs.sets.len() < MOST => theirs,
        _ => return "passed_over".into(),
    };
    // Under 1,000 rules, the grounder takes its short cuts for large rules on every rule.
    let rules = [20_000, 999][seed as usize / 6 % 2];
    let program = match grounded_up_to(rules, &text, Grounding::ALL[seed as usize % 3]) {
        Err(error) if error.limit.is_some() => grounded(&text, Grounding::BottomUp),
        result => result,
    };
    if program.as_ref().is_err_and(|error| error.limit.is_some()) {
        return "refused_at_a_limit".into();
    }
    let ours = program.ok().map(|program| ours(&program, SOLVERS[seed as usize % 2]));
    let backer = ours.and_then(|ours| backer(clingo, &text, &ours, &theirs));
    backer.map_or("differs".into(), |backer| format!("{backer:?}"))
}

/// Appends a line to the file `FAGES_LOG` for each chunk, and skips the chunks that it already has.
#[test]
#[ignore = "takes as long as FAGES_SEEDS says"]
fn many_random_programs() {
    let path = std::env::var_os("FAGES_LOG").expect("FAGES_LOG names the log");
    let mut log = std::fs::File::options().create(true).append(true).open(&path).unwrap();
    let done = std::fs::read_to_string(&path).unwrap();
    let mut clingo = Clingo::start();
    clingo.seconds = 0.5;
    let all = seeds(CHUNK);
    for chunk in all.clone().step_by(CHUNK as usize).map(|it| it..all.end.min(it + CHUNK)) {
        if done.lines().any(|line| line.starts_with(&format!("{chunk:?} "))) {
            continue;
        }
        let (mut counts, mut differing) = (BTreeMap::<_, u64>::new(), Vec::new());
        for seed in chunk.clone() {
            let outcome = catch_unwind(AssertUnwindSafe(|| outcome(&mut clingo, seed)));
            let outcome = outcome.unwrap_or_else(|_| "differs".into());
            if outcome == "differs" {
                println!("% seed {seed}\n{}", random::program(seed).text);
                differing.push(seed);
            }
            *counts.entry(outcome).or_default() += 1;
        }
        let counts: String =
            counts.iter().map(|(name, count)| format!("{name}={count} ")).collect();
        log.write_all(format!("{chunk:?} {counts}{differing:?}\n").as_bytes()).unwrap();
    }
    let mut totals = BTreeMap::<_, u64>::new();
    let log = std::fs::read_to_string(&path).unwrap();
    for (name, count) in log.split_whitespace().filter_map(|word| word.split_once('=')) {
        *totals.entry(name).or_default() += count.parse::<u64>().unwrap();
    }
    println!("{totals:?}");
    assert_eq!(totals.get("differs"), None, "the log lists the seeds");
}
