//! The theory around the theorem, put into words and lines.

mod compare;
mod fixpoints;
mod loops;

pub(super) use compare::compare_with;
pub use compare::{compare, comparison};
pub(super) use fixpoints::fixpoints;
pub(super) use loops::loop_list;

use fages_ground::Atom;
use fages_load::Loaded;
use fages_report::theory::{Analysis, PartialModel};
use fages_report::{Grounding, Line, Listing};
use fages_show::{Lines, has_variables};
use fages_syntax::{Diagnostic, Severity};
use fages_theory::{self as theory, Construct, Iteration, Normal, Obstacle};

const ONLY_NORMAL: &str = "are defined for constraints, and for rules with one atom or a choice in \
    the head and atoms with or without `not` in the body";

/// The loops and both fixpoints, with `most` loops at most; 0 is all.
pub fn analyse(loaded: &Loaded, most: usize) -> Result<Analysis, Diagnostic> {
    let normal = require_normal(loaded)?;
    let most = if most == 0 { usize::MAX } else { most };
    let loops = theory::loops(normal, most);
    let name = |atom: &Atom| loaded.name(*atom).clone();
    let model = |iteration: Iteration| {
        let with = |value| {
            let atoms = loaded.completion().sorted.iter();
            atoms.filter(|&&atom| iteration.value(atom) == Some(value)).map(name).collect()
        };
        PartialModel { true_atoms: with(true), false_atoms: with(false) }
    };
    Ok(Analysis {
        loops: loops.found.iter().take(most).map(|it| it.0.iter().map(name).collect()).collect(),
        loops_exhausted: loops.exhausted && loops.found.len() <= most,
        fitting: model(theory::fitting(normal)),
        well_founded: model(theory::well_founded(normal)),
        stratified: theory::stratified(normal).is_ok(),
        grounding: loaded.program.grounding(),
        diagnostics: loaded.warnings(),
    })
}

/// The error is at the first rule that loops and fixpoints are not defined for.
pub fn require_normal(loaded: &Loaded) -> Result<Normal<'_>, Diagnostic> {
    theory::normal(loaded).map_err(|obstacle| {
        let (construct, help) = words(obstacle);
        let span = loaded.program.span(loaded.program.rule(obstacle.rule).source);
        let message = format!("{construct} is in the way: loops and fixpoints {ONLY_NORMAL}");
        Diagnostic {
            help: help.map(Into::into),
            ..Diagnostic::new(Severity::Error, "not-normal", span, message)
        }
    })
}

/// What the construct is called, and how it can be written with the paper's rules.
fn words(obstacle: Obstacle) -> (&'static str, Option<&'static str>) {
    match obstacle.construct {
        Construct::Disjunction => (
            "a disjunction",
            Some("if `p` and `q` share no loop, `p ; q.` can be written `p :- not q. q :- not p.`"),
        ),
        Construct::DoubleNegation => (
            "a double negation",
            Some("with a new atom, `not not p` can be written `not np`, given `np :- not p.`"),
        ),
        Construct::Aggregate => ("an aggregate", None),
        Construct::ConditionalLiteral => ("a conditional literal", None),
    }
}

/// `subject` is what cannot be shown, in the plural.
fn in_the_way(loaded: &Loaded, obstacle: Obstacle, subject: &str) -> Vec<Listing> {
    let (construct, help) = words(obstacle);
    let rule = Lines::new(loaded, None).rule(obstacle.rule);
    let text = format!("{subject} {ONLY_NORMAL}. Here {construct} is in the way:");
    let mut passages = vec![passage(text, vec![rule])];
    passages.extend(help.map(|help| passage(format!("Tip: {help}"), Vec::new())));
    passages
}

fn passage(text: impl Into<String>, lines: Vec<Line>) -> Listing {
    Listing { total: lines.len() as u32, lines, summary: Some(text.into()) }
}

/// What a statement about the ground program starts with: its grounding, if that could matter.
fn subject(loaded: &Loaded) -> String {
    let grounding = loaded.program.grounding();
    match has_variables(&loaded.statements) || grounding == Grounding::BottomUp {
        true => format!("Under {} grounding, the program", grounding.name()),
        false => "The program".into(),
    }
}
