//! An encoding put together with one instance, under the solution's `#show` statements.
//!
//! Each text is parsed by itself, so no comment or `#program` of an attempt reaches into the
//! instance, and an attempt can include no file.

use crate::projection::Cut;
use crate::rules::{constant_name, is_show};
use fages_load::{Loaded, place};
use fages_report::exercise::Expected;
use fages_report::{File, Grounding, Limits, SatSolver};
use fages_solve::{Settings, Target};
use fages_syntax::ast::{Statement, StatementKind};
use fages_syntax::{Diagnostic, Parsed, Severity, Sources};

/// The indexes of the texts among the sources.
const ENCODING: usize = 0;
const INSTANCE: usize = 1;
const SHOWN: usize = 2;
const DEFAULTS: usize = 3;

#[derive(Clone, Copy)]
pub struct Assembly<'a> {
    /// Gives the constants and the notation.
    pub setting: &'a Loaded,
    pub encoding: &'a str,
    pub instance: &'a File,
    /// Gives the `#show` statements and the solution's constants.
    pub expected: &'a Expected,
    pub limits: Limits,
}

/// Whether the statement stands in the encoding.
pub fn is_own(sources: &Sources, statement: &Statement) -> bool {
    sources.locate(statement.span.start).file == ENCODING
}

/// Which answer sets count.
pub fn target(expected: &Expected) -> Target {
    if expected.optimal { Target::Optimal } else { Target::AnswerSets }
}

impl Assembly<'_> {
    pub fn target(&self) -> Target {
        target(self.expected)
    }

    pub fn load(&self) -> Result<Loaded, Cut> {
        self.load_with(&mut |_| true)
    }

    /// With only those of the encoding's statements that `keep` lets through.
    pub fn load_with(&self, keep: &mut dyn FnMut(&Statement) -> bool) -> Result<Loaded, Cut> {
        let mut sources = Sources::default();
        sources.notation = self.setting.sources.notation;
        sources.for_json = self.setting.sources.for_json;
        sources.add("encoding", self.encoding);
        sources.add(&*self.instance.name, &*self.instance.text);
        sources.add("shown", &*self.expected.shown);
        sources.add("defaults", &*self.expected.constants);
        // The encoding comes last, so that it is the one to be blamed for a clash of constants.
        let Parsed { mut statements, diagnostics } = sources.parse_with_includes(
            &[DEFAULTS, INSTANCE, SHOWN, ENCODING],
            &self.limits,
            &mut no_file,
        );
        statements.retain(|statement| match sources.locate(statement.span.start).file {
            ENCODING => !is_show(statement) && keep(statement),
            INSTANCE => !is_show(statement) || !self.expected.only_shown,
            _ => true,
        });
        drop_unused_defaults(&mut statements, &sources, DEFAULTS, ENCODING);

        let given = self.setting.options.constants.iter();
        let constants: Vec<String> = given.map(|(name, value)| format!("{name}={value}")).collect();
        // varisat counts no steps.
        let settings =
            Settings { limits: self.limits, solver: SatSolver::Batsat, ..Settings::default() };
        let grounding = Grounding::BottomUp;
        Loaded::new(sources, statements, diagnostics, &constants, grounding, settings, &mut |_| {})
            .map_err(|rejected| self.blame(&rejected.sources, &rejected.diagnostics))
    }

    /// Where a message about it points, if the encoding is called `encoding`.
    pub fn place(&self, sources: &Sources, message: &Diagnostic, encoding: &str) -> String {
        let Some(start) = message.span.map(|span| sources.locate(span.start)) else {
            return encoding.into();
        };
        match start.file {
            ENCODING => format!("line {} of {encoding}", start.line),
            INSTANCE => format!("line {} of {}", start.line, self.instance.name),
            _ => "the `#show` statements".into(),
        }
    }

    fn blame(&self, sources: &Sources, diagnostics: &[Diagnostic]) -> Cut {
        let Some(error) = diagnostics.iter().find(|it| it.severity == Severity::Error) else {
            return Cut::Budget;
        };
        let mut placed = place(sources, error);
        let file = error.span.map(|span| sources.locate(span.start).file);
        if let Some(line) = placed.line.take_if(|_| file != Some(ENCODING)) {
            let place = match file {
                Some(INSTANCE) => format!("line {line} of the instance"),
                _ => "the `#show` statements".into(),
            };
            placed.message = format!("{}, in {place}", placed.message);
        }
        Cut::Error(Box::new(placed))
    }
}

/// Takes out each `#const` of the file `defaults` that the file `own` has one for, or that would
/// clash with another file's.
pub fn drop_unused_defaults(
    statements: &mut Vec<Statement>,
    sources: &Sources,
    defaults: usize,
    own: usize,
) {
    let file = |statement: &Statement| sources.locate(statement.span.start).file;
    let overrides =
        |it: &Statement| matches!(it.kind, StatementKind::Const { overrides: true, .. });
    let others = statements.iter().filter(|it| constant_name(it).is_some() && file(it) != defaults);
    let others: Vec<Statement> = others.cloned().collect();

    statements.retain(|statement| {
        let replaces = |other: &Statement| {
            constant_name(other) == constant_name(statement)
                && (file(other) == own || overrides(other) == overrides(statement))
        };
        !others.iter().any(replaces) || file(statement) != defaults
    });
}

pub fn no_file(
    _: &mut Sources,
    include: &fages_syntax::Include,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<usize> {
    let message = "take out `#include`: an encoding is one file, and each instance is added to it";
    diagnostics.push(Diagnostic::new(Severity::Error, "include", include.span, message));
    None
}

/// The `#show` statements among `statements`, printed, each in its `#program` part. They start
/// with `#show.`, so that helper predicates stay free where only terms are shown.
pub fn shown_by(statements: &[Statement]) -> String {
    let (mut text, mut part) = (String::from("#show.\n"), None);
    for statement in statements {
        match statement.kind {
            StatementKind::Part { .. } => part = Some(statement),
            StatementKind::ShowSignature(_) => text += &format!("{statement}\n"),
            StatementKind::ShowTerm { .. } => {
                text.extend(part.take().into_iter().chain([statement]).map(|it| format!("{it}\n")));
            }
            _ => {}
        }
    }
    text
}
