//! Grounding for a program that more rules may be added to.
//!
//! Grounding drops the instances that nothing in the program can make fire, and a context could
//! make them fire. So the program is ground beside a choice of every atom over a universe, and
//! those choices are then passed over. A rule without variables needs none: it stays as written.

use fages_ground::{GroundingOptions, Program, Term};
use fages_load::Loaded;
use fages_report::{Grounding, trial_limits};
use fages_syntax::ast::{Signature, Statement};
use std::fmt::Write;

/// The predicate that lists the universe.
const TERM: &str = "_fages_term";
const MOST_RULES: u64 = 200_000;
const MOST_STEPS: u64 = 20_000_000;

/// A ground program, with the instances that any rules over its universe could make fire.
pub(crate) struct Opened {
    pub program: Program,
    /// The statements from here on only open it.
    pub own: usize,
}

/// The ground program of `statements` with the rules of `text` added, unless it passes a limit.
pub(crate) fn ground_with(
    statements: &[Statement],
    text: &str,
    options: &GroundingOptions,
) -> Option<Program> {
    let added = fages_syntax::parse(text, &options.limits);
    let statements = [statements, &added.statements].concat();
    let program = fages_ground::ground(&statements, options, &mut Vec::new(), &mut |_| {})?;
    (!added.has_errors() && program.grounding() == options.grounding).then_some(program)
}

/// Pruned grounding that may go only so far beyond the size of `loaded`.
pub(crate) fn trial_options(loaded: &Loaded) -> GroundingOptions {
    let most = MOST_RULES + loaded.program.rule_count() as u64;
    GroundingOptions {
        grounding: Grounding::Pruned,
        limits: trial_limits(loaded.options.limits, most, MOST_STEPS.max(100 * most)),
        ..loaded.options.clone()
    }
}

/// Both programs, with every atom over `universe` left open.
pub(crate) fn open(
    statements: [&[Statement]; 2],
    options: &[GroundingOptions; 2],
    universe: Option<&[String]>,
) -> Option<[Opened; 2]> {
    let mut text = String::new();
    if let Some(universe) = universe {
        universe.iter().for_each(|term| _ = writeln!(text, "{TERM}({term})."));
        text += &for_each_predicate(statements, &|signature| {
            let variables: Vec<String> = (0..signature.arity).map(|at| format!("X{at}")).collect();
            let body: String = variables.iter().map(|it| format!(", {TERM}({it})")).collect();
            let minus = if signature.negated { "-" } else { "" };
            format!("{{ {minus}{}({}) }} :- #true{body}.", signature.name, variables.join(","))
        });
    }

    let open = |side: usize| {
        let program = ground_with(statements[side], &text, &options[side])?;
        Some(Opened { program, own: statements[side].len() })
    };
    Some([open(0)?, open(1)?])
}

/// A line for each predicate that is written in either program.
pub fn for_each_predicate(
    programs: [&[Statement]; 2],
    line: &dyn Fn(Signature<&str>) -> String,
) -> String {
    let statements = programs.into_iter().flatten();
    ordered(statements.flat_map(|it| it.signatures()).map(line).collect()).join("\n")
}

/// Sorted, and each once.
pub(crate) fn ordered(mut texts: Vec<String>) -> Vec<String> {
    texts.sort_unstable();
    texts.dedup();
    texts
}

/// The values of ground terms in clingo's order, with a program that knows them.
pub(crate) fn values(
    terms: Vec<String>,
    options: &GroundingOptions,
) -> Option<(Program, Vec<Term>)> {
    let facts: String = ordered(terms).iter().map(|term| format!("{TERM}({term}).\n")).collect();
    let limits = trial_limits(options.limits, MOST_RULES, MOST_STEPS);
    let options = GroundingOptions { grounding: Grounding::Pruned, limits, ..Default::default() };
    let program = ground_with(&[], &facts, &options)?;

    let mut values: Vec<Term> = arguments(&program).collect();
    program.terms().sort(&mut values);
    Some((program, values))
}

/// The terms that a variable ranges over in either program, and the arguments of their atoms.
pub(crate) fn written_and_derived(programs: [&Loaded; 2]) -> Option<Vec<String>> {
    let mut all = Vec::new();
    for loaded in programs {
        let ranging = format!("{TERM}(X) :- {TERM}(X).");
        let program = ground_with(&loaded.statements, &ranging, &trial_options(loaded))?;
        all.extend(arguments(&program).map(|term| program.terms().display(term).to_string()));
    }
    Some(ordered(all))
}

fn arguments(program: &Program) -> impl Iterator<Item = Term> {
    program.atoms().flat_map(|atom| program.terms().arguments(program.term(atom))).copied()
}
