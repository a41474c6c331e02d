//! The entry point: which runs a grounding takes, and what the user is told about them.

use crate::instantiate::{Failure, Grounded, Job, Universe, instantiate};
use crate::schema::{External, HeadSchema, Schema};
use crate::{Program, Terms, lower};
use fages_report::{Grounding, Limits};
use fages_syntax::ast::{self, Statement};
use fages_syntax::{Diagnostic, Severity, grouped};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub grounding: Grounding,
    /// These replace the program's `#const` values.
    pub constants: Vec<(String, ast::Term)>,
    pub limits: Limits,
}

/// Reports what is wrong before any instance is made, such as unsafe variables.
pub fn check(statements: &[Statement], options: &Options, diagnostics: &mut Vec<Diagnostic>) {
    lower::lower(statements, options, &mut Terms::default(), diagnostics);
}

/// The ground program, or `None` with an error among the diagnostics.
/// `progress` hears the number of ground rules so far.
pub fn ground(
    statements: &[Statement],
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
    progress: &mut dyn FnMut(usize),
) -> Option<Program> {
    let mut terms = Terms::default();
    let schema = lower::lower(statements, options, &mut terms, diagnostics)?;
    let job = Job {
        schema: &schema,
        grounding: options.grounding,
        limits: &options.limits,
        universe: None,
        inputs: None,
    };
    let mut result = match options.grounding {
        Grounding::BottomUp => instantiate(&job, std::mem::take(&mut terms), progress),
        Grounding::Pruned | Grounding::Herbrand => keep_models(&job, &terms, progress),
    };
    if let (Grounding::Pruned, Err(Failure::Refused { diagnostic, certain: false })) =
        (options.grounding, &result)
    {
        let warning = models_may_be_missing(diagnostic);
        result = instantiate(&Job { grounding: Grounding::BottomUp, ..job }, terms, progress);
        result.iter_mut().for_each(|grounded| grounded.warnings.push(warning.clone()));
    }
    match result {
        Ok(grounded) => {
            diagnostics.extend(grounded.warnings);
            let spans = statements.iter().map(|statement| statement.span).collect();
            return Some(Program { spans, ..grounded.program });
        }
        Err(Failure::Refused { diagnostic, .. }) => diagnostics.push(diagnostic),
        Err(Failure::NeedsUniverse) => {
            unreachable!("the groundings that need a universe are given one")
        }
    }
    None
}

/// Pruned or Herbrand grounding, after a bottom-up run if they need what that finds.
fn keep_models(
    job: &Job<'_>,
    terms: &Terms,
    progress: &mut dyn FnMut(usize),
) -> Result<Grounded, Failure> {
    let schema = job.schema;
    let written = schema.written.iter().copied();
    if !has_inputs(schema) {
        let universe = (!schema.infinite).then(|| Universe::new(terms, written.clone()));
        match instantiate(&Job { universe: universe.as_ref(), ..*job }, terms.clone(), progress) {
            Err(Failure::NeedsUniverse) => {}
            result => return result,
        }
    }
    let bottom_up =
        instantiate(&Job { grounding: Grounding::BottomUp, ..*job }, terms.clone(), progress);
    let Grounded { program, inputs, .. } = bottom_up.map_err(|failure| match failure {
        Failure::Refused { diagnostic, .. } => Failure::Refused { diagnostic, certain: true },
        other => other,
    })?;
    let heads = program.rules().flat_map(|rule| rule.head.atoms());
    let derived = heads.flat_map(|atom| program.terms.arguments(program.term(atom))).copied();
    let universe = Universe::new(&program.terms, written.chain(derived));
    let job = Job { universe: Some(&universe), inputs: Some(&inputs), ..*job };
    let mut grounded = instantiate(&job, program.into_terms(), progress)?;
    if let Some(span) = grounded.ranged.filter(|_| schema.infinite) {
        grounded.warnings.push(stand_in(span, universe.size()));
    }
    Ok(grounded)
}

/// Whether an external atom can be true. That depends on whether a rule for it survives bottom-up
/// grounding, as in clingo.
fn has_inputs(schema: &Schema) -> bool {
    schema
        .rules
        .iter()
        .any(|rule| matches!(rule.head, HeadSchema::External(_, value) if value != External::False))
}

fn stand_in(span: fages_syntax::Span, size: usize) -> Diagnostic {
    let message = format!(
        "the universe is infinite, so a variable here ranges over a stand-in of {} terms: those written \
         in the program and those that bottom-up grounding derives",
        grouped(size as u64)
    );
    Diagnostic::new(Severity::Note, "stand-in", span, message).with_help(
        "all answer sets are found; a model of the completion that needs other terms is not",
    )
}

fn models_may_be_missing(cause: &Diagnostic) -> Diagnostic {
    let message = format!(
        "other models of the completion may be missing: the program was ground bottom-up, because under \
         pruned grounding {}",
        cause.message
    );
    let warning = Diagnostic::new(Severity::Warning, "models-may-be-missing", cause.span, message);
    Diagnostic { limit: cause.limit, ..warning }
        .with_help("all answer sets are still found; to keep the other models, bind each variable by an atom that is not recursive, or raise the limit")
}
