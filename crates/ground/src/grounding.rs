//! The entry point: which runs a grounding takes, and what the user is told about them.

use crate::instantiate::{Failure, Grounded, Job, Universe, instantiate};
use crate::rewrite::{Reach, project, unfold};
use crate::schema::{External, HeadSchema, Schema};
use crate::{Functions, Program, Terms, lower};
use fages_report::wording::grouped;
use fages_report::{Grounding, Limits};
use fages_syntax::ast::{self, Statement};
use fages_syntax::{Diagnostic, Severity};

pub(crate) const MODELS_MAY_BE_MISSING: &str = "models-may-be-missing";
pub(crate) const HOW_TO_KEEP_MODELS: &str = "all {{answer sets}} are still found; to keep the \
    other models, bind each variable by an atom that is not recursive, or raise the limit";

#[derive(Clone, Debug, Default)]
pub struct GroundingOptions {
    pub grounding: Grounding,
    /// These replace the program's `#const` values.
    pub constants: Vec<(String, ast::Term)>,
    pub limits: Limits,
    /// What the calls in a drawing compute.
    pub functions: Option<Functions>,
}

/// How far grounding has got.
#[derive(Clone, Copy, Debug)]
pub struct Headway {
    /// The ground rules so far.
    pub rules: usize,
    /// The rule that is being instantiated.
    pub at: fages_syntax::Span,
}

/// Reports what is wrong before any instance is made, such as unsafe variables.
pub fn check(
    statements: &[Statement],
    options: &GroundingOptions,
    diagnostics: &mut Vec<Diagnostic>,
) {
    lower::lower(statements, options, &mut Terms::default(), diagnostics);
}

/// The ground program, or `None` with an error among the diagnostics.
pub fn ground(
    statements: &[Statement],
    options: &GroundingOptions,
    diagnostics: &mut Vec<Diagnostic>,
    progress: &mut dyn FnMut(Headway),
) -> Option<Program> {
    let (grounding, limits) = (options.grounding, &options.limits);
    let prepare = |reach, diagnostics: &mut Vec<Diagnostic>| {
        let mut terms = Terms::default();
        let mut schema = lower::lower(statements, options, &mut terms, diagnostics)?;
        unfold(&mut schema, &mut terms);
        if grounding != Grounding::Herbrand {
            project(&mut schema, &mut terms, reach);
        }
        Some((schema, terms))
    };
    let (schema, mut terms) = prepare(Reach::All, diagnostics)?;
    let bottom_up = |terms, progress: &mut dyn FnMut(Headway)| {
        instantiate(&Job::new(&schema, Grounding::BottomUp, limits), terms, progress)
    };
    let mut result = match grounding {
        Grounding::BottomUp => bottom_up(std::mem::take(&mut terms), progress),
        _ => keep_models(&Job::new(&schema, grounding, limits), &terms, progress),
    };
    if let Err(Failure::HiddenLoop) = result {
        let (schema, terms) = prepare(Reach::NotRecursive, &mut Vec::new())?;
        result = keep_models(&Job::new(&schema, grounding, limits), &terms, progress);
        // Bottom-up grounding projects more, and may get through.
        if let Err(Failure::Refused { certain, .. }) = &mut result {
            *certain = false;
        }
    }
    if let (Grounding::Pruned, Err(Failure::Refused { diagnostic, certain: false })) =
        (grounding, &result)
    {
        let warning = models_may_be_missing(diagnostic);
        result = bottom_up(terms, progress);
        if let Ok(grounded) = &mut result {
            grounded.warnings.push(warning);
            grounded.program.models_may_be_missing = true;
        }
    }
    match result {
        Ok(grounded) => {
            diagnostics.extend(grounded.warnings);
            let spans = statements.iter().map(|statement| statement.span).collect();
            return Some(Program { spans, ..grounded.program });
        }
        Err(Failure::Refused { diagnostic, .. }) => diagnostics.push(diagnostic),
        Err(Failure::NeedsUniverse | Failure::Swollen { .. } | Failure::HiddenLoop) => {
            unreachable!("each has been met by grounding again")
        }
    }
    None
}

/// Pruned or Herbrand grounding, after a bottom-up run if they need what that finds.
#[inline(never)]
fn keep_models(
    job: &Job<'_>,
    terms: &Terms,
    progress: &mut dyn FnMut(Headway),
) -> Result<Grounded, Failure> {
    let schema = job.schema;
    let written = schema.written.iter().copied();
    if !has_inputs(schema) {
        let universe = (!schema.infinite).then(|| Universe::new(terms, written.clone()));
        match within_allowance(&Job { universe: universe.as_ref(), ..*job }, terms, progress) {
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
    let mut grounded = within_allowance(&job, &program.into_terms(), progress)?;
    if let Some(span) = grounded.ranged.filter(|_| schema.infinite) {
        grounded.warnings.push(stand_in(span, universe.size()));
        grounded.program.has_stand_in = true;
    }
    Ok(grounded)
}

/// Grounds again and again, each time without the loop whose atoms gave too many instances.
fn within_allowance(
    job: &Job<'_>,
    terms: &Terms,
    progress: &mut dyn FnMut(Headway),
) -> Result<Grounded, Failure> {
    const MOST_ABANDONED: usize = 3;
    let mut abandoned = Vec::new();
    loop {
        match instantiate(&Job { abandoned: &abandoned, ..*job }, terms.clone(), progress) {
            Err(Failure::Swollen { source }) if abandoned.len() < MOST_ABANDONED => {
                abandoned.push(source)
            }
            // Too many loops swell, so all rules with variables are given up at once.
            Err(Failure::Swollen { .. }) => {
                abandoned = job.schema.rules.iter().map(|rule| rule.source).collect()
            }
            result => return result,
        }
        abandoned.sort_unstable();
    }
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
    Diagnostic::new(Severity::Note, "stand-in", span, message).with_help_template(
        "all {{answer sets}} are found; a model of the completion that needs other terms is not",
    )
}

fn models_may_be_missing(cause: &Diagnostic) -> Diagnostic {
    let message = format!(
        "other models of the completion may be missing: the program was ground bottom-up, because under \
         pruned grounding {}",
        cause.message
    );
    let warning = Diagnostic::new(Severity::Warning, MODELS_MAY_BE_MISSING, cause.span, message);
    Diagnostic { limit: cause.limit, ..warning }.with_help_template(HOW_TO_KEEP_MODELS)
}
