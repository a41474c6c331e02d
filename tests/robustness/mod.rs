//! Whatever is typed, saved or pasted: the right result or a message, and never a panic.

mod limits;
mod mutation;
mod pasted;
mod printing;
mod shapes;

use fages_engine::{self as engine, Loaded};
use fages_report::{Goal, Grounding, Limits, SatSolver};
use fages_solve::Settings;
use fages_syntax::{Diagnostic, Sources};

/// The ground program, or the messages that refuse it.
fn load(text: &str, grounding: Grounding, limits: Limits) -> Result<Loaded, Vec<Diagnostic>> {
    let mut sources = Sources::default();
    sources.add("test.lp", text);
    let parsed = sources.parse_all(&limits);
    let settings = Settings { limits, solver: SatSolver::Auto, ..Settings::default() };
    Loaded::new(
        sources,
        parsed.statements,
        parsed.diagnostics,
        &[],
        grounding,
        settings,
        &mut |_| {},
    )
    .map_err(|rejected| rejected.diagnostics)
}

/// Each answer set as a line, sorted.
fn answer_sets(text: &str) -> Vec<String> {
    let loaded = load(text, Grounding::Pruned, Limits::default());
    let loaded = loaded.unwrap_or_else(|messages| panic!("{text}: {messages:?}"));
    let solution = engine::solve(&loaded, Goal::AnswerSets, 0).unwrap();
    let mut sets: Vec<_> = solution.answer_sets.iter().map(|set| set.join(" ")).collect();
    sets.sort();
    sets
}
