//! What must hold for any bytes at all. The mutation test and the fuzz targets share it.

use fages_engine::{self as engine, Loaded};
use fages_report::{Export, Goal, Grounding, Limit, Limits, Notation, SatSolver};
use fages_solve::Settings;
use fages_syntax::{Diagnostic, Sources, decode, lint, parse, parse_in, read_sets};

/// Messages point into the text, and what parses prints as text that parses to the same print.
pub fn read(bytes: &[u8]) {
    let (text, limits) = (decode(bytes), Limits::default());
    let mut sources = Sources::default();
    sources.add("", text.as_str());
    let parsed = parse(&text, &limits);
    assert_placed(&parsed.diagnostics, &text);
    assert_placed(&lint(&sources, &parsed.statements, &[]), &text);
    assert_placed(&parse_in(&text, Notation::Potsdam, &limits).diagnostics, &text);
    read_sets(&text);
    // Printing puts parentheses around pools, which count as levels.
    let mut roomy = limits;
    roomy.set(Limit::Nesting, Limit::Nesting.ceiling());
    for statement in &parsed.statements {
        let printed = statement.to_string();
        let reread: Vec<_> =
            parse(&printed, &roomy).statements.iter().map(|it| it.to_string()).collect();
        assert_eq!(reread, [printed]);
    }
}

/// Runs every stage under a small budget, and checks that the stages agree on the answer sets.
/// Returns whether any grounding got through.
pub fn run(bytes: &[u8]) -> bool {
    read(bytes);
    let text = decode(bytes);
    let mut counts = Vec::new();
    let mut is_grounded = false;
    for (grounding, solver) in
        Grounding::ALL.into_iter().zip([SatSolver::Varisat, SatSolver::Auto, SatSolver::Batsat])
    {
        let Some(loaded) = load(&text, grounding, solver) else { continue };
        is_grounded = true;
        for format in [Export::Ground, Export::Latex, Export::Dimacs] {
            _ = engine::export(&loaded, format, None);
        }
        let solution = engine::solve(&loaded, Goal::AnswerSets, 8).ok();
        counts.extend(solution.map(|solution| solution.answer_sets.len()));
        let Ok(explanation) = engine::explain_whole(&loaded, 8) else { continue };
        for model in &explanation.models {
            assert!(model.answer_set || !model.tight_on, "Fages' theorem fails on {model:?}");
        }
        if explanation.exhausted && !loaded.program.has_costs() {
            counts.push(explanation.models.iter().filter(|model| model.answer_set).count());
        }
    }
    assert!(counts.iter().all(|&count| count == counts[0]), "numbers of answer sets: {counts:?}");
    is_grounded
}

fn load(text: &str, grounding: Grounding, solver: SatSolver) -> Option<Loaded> {
    let mut limits = Limits::default();
    limits.set(Limit::TermSize, 100);
    limits.set(Limit::GroundRules, 200);
    limits.set(Limit::GroundSize, 5_000);
    limits.set(Limit::GroundSteps, 20_000);
    limits.set(Limit::Clauses, 2_000);
    let mut sources = Sources::default();
    sources.add("", text);
    let fages_syntax::Parsed { statements, diagnostics } = sources.parse_all(&limits);
    let settings = Settings { limits, solver, ..Settings::default() };
    Loaded::new(sources, statements, diagnostics, &[], grounding, settings, &mut |_| {})
        .inspect(|loaded| assert_placed(&loaded.diagnostics, text))
        .inspect_err(|rejected| assert_placed(&rejected.diagnostics, text))
        .ok()
}

fn assert_placed(diagnostics: &[Diagnostic], text: &str) {
    for diagnostic in diagnostics {
        let edits = diagnostic.fix.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        for span in edits.chain(diagnostic.span) {
            assert!(text.get(span.start as usize..span.end as usize).is_some(), "{diagnostic:?}");
        }
    }
}
