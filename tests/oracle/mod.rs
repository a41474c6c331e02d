//! The engine against brute force from the definitions, on seeded random programs.
//!
//! `schema` makes programs and grounds them naively, and `definitions` tries every set of atoms.
//! Neither uses the engine's parser, grounder or solver. `FAGES_SEEDS=5000..9000` tries others.

mod answers;
mod definitions;
mod equivalence;
mod evidence;
mod formulas;
mod generate;
mod groundings;
mod import;
mod possibility;
mod schema;
mod shortcuts;
mod theory;
mod why_not;

use fages_engine::Loaded;
use fages_report::{Grounding, Input, SatSolver};
use generate::{Kind, generate};
use schema::Schema;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// `Err` is what is wrong. `Ok(false)` is a program too large for brute force.
type Outcome = Result<bool, String>;

macro_rules! same {
    ($what:expr, $engine:expr, $oracle:expr) => {{
        let (engine, oracle) = (&$engine, &$oracle);
        if engine != oracle {
            return Err(format!("{}: the engine has {engine:?}, the oracle {oracle:?}", $what));
        }
    }};
}

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(format!($($message)*));
        }
    };
}

use {require, same};

fn load(text: &str, grounding: Grounding, solver: SatSolver) -> Result<Loaded, String> {
    let input = Input { text: text.into(), grounding, solver, ..Input::default() };
    Loaded::from_input(&input).map_err(|errors| format!("{grounding:?} refused it: {errors:?}"))
}

fn seeds(count: u64) -> std::ops::Range<u64> {
    std::env::var("FAGES_SEEDS").map_or(0..count, |range| {
        let (start, end) = range.split_once("..").unwrap();
        start.parse().unwrap()..end.parse().unwrap()
    })
}

/// Tests `property` on `count` programs, with each solver in turn, and shrinks the first failures.
fn for_programs(kind: Kind, count: u64, property: fn(&Schema, SatSolver) -> Outcome) {
    let seeds = seeds(count);
    let count = seeds.end - seeds.start;
    let (mut tested, mut failures) = (0, Vec::new());
    for seed in seeds {
        let solver = [SatSolver::Varisat, SatSolver::Batsat][seed as usize % 2];
        let run = |schema: &Schema| {
            let outcome = catch_unwind(AssertUnwindSafe(|| property(schema, solver)));
            outcome.unwrap_or_else(|_| Err("a panic".into()))
        };
        let mut schema = generate(kind, seed);
        let mut fault = match run(&schema) {
            Ok(small) => {
                tested += u64::from(small);
                continue;
            }
            Err(fault) => fault,
        };
        // A smaller program must fail in the same way, and not, say, by being unsafe.
        let heading = |fault: &str| fault.split(':').next().unwrap().to_owned();
        while let Some(smaller) = schema.smaller().into_iter().find_map(|smaller| {
            let other = run(&smaller).err().filter(|other| heading(other) == heading(&fault))?;
            Some((smaller, other))
        }) {
            (schema, fault) = smaller;
        }
        failures.push(format!("seed {seed}, {solver:?}\n{schema}{fault}\n"));
        if failures.len() == 3 {
            break;
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(tested * 2 > count, "only {tested} of {count} programs were small enough");
}
