//! The driver of the pipeline: reads, lints and grounds a program, and keeps its text beside it.

mod compile;
mod confirm;
mod horizon;
mod projection;
mod stand_in;

pub use horizon::{Horizon, has_answer_set};
pub use projection::Project;

use compile::{Compiled, compile};
use fages_explain::Prepared;
use fages_ground::{Atom, RuleId};
use fages_report::json::Text;
use fages_report::{self as report, Grounding, Input, Limits, Range, Vocabulary};
use fages_solve::Settings;
use fages_syntax::ast::{Statement, StatementKind};
use fages_syntax::{Diagnostic, Severity, Sources, Span, Steps};
use std::cell::OnceCell;

/// A program that has been read and ground. It is also the [`Prepared`] ground program.
pub struct Loaded {
    pub sources: Sources,
    /// Of an incremental program, those at its horizon: a step's copies share their span.
    pub statements: Vec<Statement>,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
    /// What the program was ground with; [`fages_ground::Program::grounding`] tells what came of it.
    pub options: fages_ground::GroundingOptions,
    /// Which answer sets count as one where they alone are listed.
    pub project: Project,
    prepared: Prepared,
    steps: Option<(Steps, Horizon)>,
    names: OnceCell<Vec<OnceCell<Text>>>,
}

impl std::ops::Deref for Loaded {
    type Target = Prepared;

    fn deref(&self) -> &Prepared {
        &self.prepared
    }
}

/// How far loading has got.
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    /// So many ground rules are made, and this rule is being instantiated.
    Rules(usize, Option<Range>),
    /// An incremental program is being tried with so many steps.
    Horizon(u32),
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|each| each.severity == Severity::Error)
}

/// A program with at least one error.
#[derive(Debug)]
pub struct Rejected {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
}

impl Rejected {
    /// The diagnostics, with their places as an editor counts them.
    pub fn placed(&self) -> Vec<report::Diagnostic> {
        self.diagnostics.iter().map(|each| place(&self.sources, each)).collect()
    }
}

impl Loaded {
    /// Lints and grounds `statements`. `diagnostics` are those of parsing, and each of `constants`
    /// is as after `-c`.
    pub fn new(
        sources: Sources,
        statements: Vec<Statement>,
        mut diagnostics: Vec<Diagnostic>,
        constants: &[String],
        grounding: Grounding,
        settings: Settings,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self, Rejected> {
        let mut options = fages_ground::GroundingOptions {
            grounding,
            constants: Vec::new(),
            limits: settings.limits,
            functions: None,
        };
        for constant in constants {
            match fages_syntax::parse_constant(constant) {
                Ok(constant) => options.constants.push(constant),
                Err(error) => diagnostics.push(error),
            }
        }
        match compile(&sources, statements, &options, &settings, &mut diagnostics, progress) {
            Some(compiled) => Ok(Self::of(sources, compiled, diagnostics, settings, options)),
            None => Err(Rejected { sources, diagnostics }),
        }
    }

    /// The same text under another grounding, if that keeps within `limits`.
    pub fn reground(&self, grounding: Grounding, limits: Limits) -> Option<Self> {
        let options = fages_ground::GroundingOptions { grounding, limits, ..self.options.clone() };
        self.with(self.statements.clone(), options)
    }

    /// The words and signs that results are written with.
    pub fn words(&self) -> Vocabulary {
        self.sources.words()
    }

    /// How far the program was unrolled, if it is incremental.
    pub fn horizon(&self) -> Option<&Horizon> {
        self.steps.as_ref().map(|steps| &steps.1)
    }

    /// An incremental program as it was at an earlier horizon.
    pub fn at_horizon(&self, step: u32) -> Option<Self> {
        self.with(self.steps.as_ref()?.0.at(step), self.options.clone())
    }

    /// Other statements about the same text, if they keep within the limits.
    pub fn with(
        &self,
        statements: Vec<Statement>,
        options: fages_ground::GroundingOptions,
    ) -> Option<Self> {
        let program = fages_ground::ground(&statements, &options, &mut Vec::new(), &mut |_| {})?;
        let compiled = Compiled { statements, program, steps: None };
        let (sources, diagnostics) = (self.sources.clone(), self.diagnostics.clone());
        Some(Self {
            project: self.project,
            ..Self::of(sources, compiled, diagnostics, self.settings, options)
        })
    }

    fn of(
        sources: Sources,
        Compiled { statements, program, steps }: Compiled,
        diagnostics: Vec<Diagnostic>,
        settings: Settings,
        options: fages_ground::GroundingOptions,
    ) -> Self {
        let mut prepared = Prepared::new(program, settings);
        prepared.depends_on_stand_in = stand_in::matters(&prepared.program, &statements);

        Self {
            sources,
            statements,
            prepared,
            steps,
            diagnostics,
            options,
            project: Project::No,
            names: OnceCell::new(),
        }
    }

    /// Reads and grounds `input`. The error has at least one error among its diagnostics.
    pub fn from_input(input: &Input) -> Result<Self, Vec<report::Diagnostic>> {
        Self::from_input_watched(input, &mut |_| {})
    }

    /// `progress` is first told of 0 rules, once the text is read.
    pub fn from_input_watched(
        input: &Input,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self, Vec<report::Diagnostic>> {
        let mut sources = Sources::default();
        sources.notation = input.notation;
        sources.for_json = input.for_json;
        let mut on = Vec::new();
        for (index, tab) in input.tabs.iter().enumerate() {
            sources.add_tab(tab.name.clone(), input.file_text(index).into(), tab.from);
            on.extend((!tab.off).then_some(index));
        }
        if input.tabs.is_empty() {
            on.push(sources.add("program", input.text.as_str()));
        }
        let mut read =
            sources.parse_with_includes(&on, &input.limits, &mut fages_syntax::find_by_name);
        blame_the_first_tab(&sources, &mut read.statements);
        progress(Progress::Rules(0, None));
        let settings =
            Settings { limits: input.limits, solver: input.solver, heuristic: input.heuristic };
        let Input { constants, grounding, .. } = input;
        Self::new(
            sources,
            read.statements,
            read.diagnostics,
            constants,
            *grounding,
            settings,
            progress,
        )
        .map(|loaded| Self {
            project: if input.project { Project::Auto } else { Project::No },
            ..loaded
        })
        .map_err(|rejected| rejected.placed())
    }

    /// The atom as clingo prints it. It is printed once, when first asked for.
    pub fn name(&self, atom: Atom) -> &Text {
        let names = self.names.get_or_init(|| vec![OnceCell::new(); self.program.atom_count()]);
        names[atom.index()].get_or_init(|| self.program.display_atom(atom).to_string().into())
    }

    /// `span` as an editor counts it.
    pub fn range(&self, span: Span) -> Range {
        range(&self.sources, span)
    }

    /// Where the statement is that `rule` is an instance of.
    pub fn source(&self, rule: RuleId) -> Range {
        self.range(self.statements[self.program.rule(rule).source].span)
    }

    /// The warnings and notes, placed.
    pub fn warnings(&self) -> Vec<report::Diagnostic> {
        self.diagnostics.iter().map(|each| place(&self.sources, each)).collect()
    }

    /// The warnings and notes, and then an error that came after grounding.
    pub fn failure(&self, error: &Diagnostic) -> Vec<report::Diagnostic> {
        let mut all = self.warnings();
        all.push(place(&self.sources, error));
        all
    }
}

/// Of two `#const` for one name, the later is the error. The first tab's is made the later, since
/// that tab is the encoding that is being written, and an instance may not be the user's to change.
fn blame_the_first_tab(sources: &Sources, statements: &mut [Statement]) {
    let mut first = std::collections::BTreeMap::new();
    for (index, statement) in statements.iter().enumerate() {
        if let StatementKind::Const { name, overrides, .. } = &statement.kind
            && let Some(earlier) = first.insert((name, overrides), index)
        {
            let file = |index: usize| sources.locate(statements[index].span.start).file;
            if file(earlier) == 0 && file(index) > 0 {
                statements.swap(earlier, index);
            }
            return;
        }
    }
}

fn range(sources: &Sources, span: Span) -> Range {
    Range { from: sources.locate(span.start).utf16, to: sources.locate(span.end).utf16 }
}

/// `diagnostic` with its places as an editor counts them.
pub fn place(sources: &Sources, diagnostic: &Diagnostic) -> report::Diagnostic {
    let start = diagnostic.span.map(|span| sources.locate(span.start));
    let fix = diagnostic.fix.as_ref().map(|fix| report::Fix {
        label: fix.label.clone(),
        edits: fix
            .edits
            .iter()
            .map(|edit| (range(sources, edit.span), edit.text.clone()))
            .collect(),
    });
    report::Diagnostic {
        severity: match diagnostic.severity {
            Severity::Error => report::Severity::Error,
            Severity::Warning => report::Severity::Warning,
            Severity::Note => report::Severity::Note,
        },
        code: diagnostic.code.to_owned(),
        message: diagnostic.message.clone(),
        help: diagnostic.help_in(sources.words()),
        range: diagnostic.span.map(|span| range(sources, span)),
        line: start.map(|start| start.line),
        column: start.map(|start| start.column),
        fix,
        limit: diagnostic.limit,
    }
}
