//! Pictures that the user defines, in clingraph's language.
//!
//! A drawing is a program of its own. It is solved with the model as its facts, and the `graph`,
//! `node`, `edge` and `attr` atoms of its answer set are the picture. Graphviz lays that out.

mod attributes;
mod format;
mod functions;
mod graphs;
mod model;
mod page;
mod program;

pub use model::Model;
pub use page::answer;

use fages_dot::Graph;
use fages_ground::{AtomSet, GroundingOptions, Program};
use fages_report::{Grounding, Vocabulary};
use fages_solve::{Found, Search, Settings, Target};
use fages_syntax::{Diagnostic, Parsed, Severity, Sources, Span, Steps};
use graphs::Fact;
use program::Assembled;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::rc::Rc;

/// The heading of these messages in docs/messages.md.
const CODE: &str = "drawing";

/// Those of clingraph's options that change the graphs.
#[derive(Clone, Debug)]
pub struct Options {
    pub directed: bool,
    /// What stands before `node`, `edge`, `graph` and `attr`.
    pub prefix: String,
    /// The graph of `node/1` and `edge/1`.
    pub default_graph: String,
}

impl Default for Options {
    fn default() -> Self {
        Self { directed: false, prefix: String::new(), default_graph: "default".to_owned() }
    }
}

/// What a drawing makes of a model.
#[derive(Debug, Default)]
pub struct Drawn {
    /// The frames. With an error among the diagnostics there are none.
    pub graphs: Vec<Graph>,
    pub diagnostics: Vec<Diagnostic>,
    /// Where each of the drawing's statements is, by the numbers that attributes carry.
    pub rules: Vec<Span>,
}

impl Drawn {
    /// A note from writing one of the graphs, at its rule.
    pub fn place(&self, found: &fages_dot::Note) -> Diagnostic {
        let span = found.rule.map(|rule| self.rules[rule as usize]);
        if found.mistake { warning(span, &found.message) } else { note(span, &found.message) }
    }
}

/// Draws `model` by the drawing `parsed`, which was read from `sources` with calls allowed.
pub fn draw(
    sources: &Sources,
    mut parsed: Parsed,
    model: &Model,
    options: &Options,
    settings: &Settings,
) -> Drawn {
    program::excuse_scripts(sources, &mut parsed);
    if let Err(error) = Steps::of(&parsed.statements, &[]) {
        parsed.diagnostics.push(error);
    }
    if parsed.has_errors() {
        return Drawn { diagnostics: parsed.diagnostics, ..Drawn::default() };
    }

    let Parsed { mut statements, mut diagnostics } = parsed;
    let rules: Vec<Span> = statements.iter().map(|statement| statement.span).collect();
    let unknown = program::foreign_calls(&mut statements, &mut diagnostics);
    let grounding = GroundingOptions {
        grounding: Grounding::BottomUp,
        constants: program::borrowed_constants(&mut statements, model),
        limits: settings.limits,
        functions: Some(functions::call),
    };
    let constants: Vec<&str> = grounding.constants.iter().map(|(name, _)| name.as_str()).collect();
    diagnostics.extend(program::lint(sources, &statements, model, &constants, &options.prefix));

    let assembled = program::assemble(statements, model, &options.prefix, &settings.limits);
    let mut found = Vec::new();
    let ground = fages_ground::ground(&assembled.statements, &grounding, &mut found, &mut |_| {});
    for message in &mut found {
        // The model's facts have no place.
        message.span.take_if(|span| !rules.iter().any(|rule| rule.contains(*span)));
    }
    found.retain(|it| !it.span.is_some_and(|span| unknown.contains(&span)));
    fages_syntax::explain_grounding(&assembled.statements[..assembled.own], &constants, &mut found);
    diagnostics.append(&mut found);

    let mut drawn = Drawn { graphs: Vec::new(), diagnostics, rules };
    if let Some(program) = ground.map(Rc::new) {
        match answer_set(&program, settings, sources.words(), &mut drawn.diagnostics) {
            Ok(x) => read(&mut drawn, &program, &x, &assembled, options),
            Err(error) => drawn.diagnostics.push(error),
        }
    }

    drawn.diagnostics.sort_by_key(|it| (it.severity, it.span));
    drawn
}

/// The first answer set, with a note if there is another.
fn answer_set(
    program: &Rc<Program>,
    settings: &Settings,
    Vocabulary { answer_set, .. }: Vocabulary,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<AtomSet, Diagnostic> {
    let mut sets = Vec::new();
    Search::new(program.clone(), Target::AnswerSets, settings)?.run(&mut |found| {
        if let Found::Model(x) = found {
            sets.push(x.clone());
        }
        if sets.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;

    if sets.len() > 1 {
        let message =
            format!("the drawing has more than one {answer_set}; the first found is drawn");
        diagnostics.push(note(None, message));
    }
    sets.into_iter().next().ok_or_else(|| {
        let message = format!("with this model as its facts, the drawing has no {answer_set}");
        Diagnostic::new(Severity::Error, CODE, None, message)
            .with_help("a constraint belongs in the program, and not in its drawing")
    })
}

/// Reads the graphs off the drawing's answer set `x`.
fn read(drawn: &mut Drawn, program: &Program, x: &AtomSet, from: &Assembled, options: &Options) {
    let mut remarks = Remarks::default();
    drawn.graphs = graphs::read(program.terms(), &facts(program, x, from), options, &mut remarks);

    for (rule, message) in remarks.0 {
        drawn.diagnostics.push(warning(drawn.rules[rule as usize], message));
    }

    for predicate in &from.withheld {
        let key = (predicate.negated, predicate.name.as_str(), predicate.arity);
        if !x.iter().any(|atom| program.signature_key(atom) == key) {
            drawn.diagnostics.extend(program::clash(&from.statements[..from.own], predicate));
        }
    }

    if drawn.graphs.is_empty() {
        let prefix = &options.prefix;
        let message = format!(
            "there is nothing to draw: no `{prefix}node/1`, `{prefix}edge/1` or `{prefix}graph/1` holds"
        );
        drawn.diagnostics.push(note(None, message));
    }
}

/// The atoms of `x` and the terms that it shows, by their rules and then in clingo's order.
fn facts(program: &Program, x: &AtomSet, from: &Assembled) -> Vec<Fact> {
    let mut sources = vec![usize::MAX; program.atom_count()];
    for rule in program.rules() {
        for atom in rule.head.atoms() {
            sources[atom.index()] = sources[atom.index()].min(rule.source);
        }
    }

    let mut facts = Vec::new();
    for atom in x.iter().filter(|atom| sources[atom.index()] < from.hidden_from) {
        let source = sources[atom.index()];
        facts.push(Fact {
            term: program.term(atom),
            rule: (source < from.own).then_some(source as u32),
        });
    }

    if !program.shown_terms().is_empty() {
        let is_atom = |term| program.atom_of(term).is_some_and(|atom| x.contains(atom));
        let terms = program.shown(x).into_iter().filter(|&term| !is_atom(term));
        facts.extend(terms.map(|term| Fact { term, rule: None }));
    }

    facts.sort_by(|a, b| a.rule.cmp(&b.rule).then_with(|| program.terms().compare(a.term, b.term)));
    facts
}

/// The first warning about each of the drawing's rules.
#[derive(Default)]
struct Remarks(BTreeMap<u32, String>);

impl Remarks {
    /// More would bury the picture.
    const MOST: usize = 20;

    /// What the model brings has no rule, and may well have a `node` or an `edge` of its own.
    fn add(&mut self, rule: Option<u32>, message: impl FnOnce() -> String) {
        if let Some(rule) = rule.filter(|_| self.0.len() < Self::MOST) {
            self.0.entry(rule).or_insert_with(message);
        }
    }
}

fn excerpt(text: &str) -> String {
    crate::pen::label(text, 60)
}

fn warning(span: impl Into<Option<Span>>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Warning, CODE, span, message)
}

fn note(span: impl Into<Option<Span>>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Note, CODE, span, message)
}
