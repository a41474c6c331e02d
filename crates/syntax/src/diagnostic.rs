//! Messages about the user's text.

use crate::Span;
use crate::spelling::excerpt;
use fages_report::wording::grouped;
use fages_report::{Limit, Limits, Vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// What is wrong, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The heading of this message's entry in docs/messages.md.
    pub code: &'static str,
    pub message: String,
    /// `None` where no one place in the text is to blame.
    pub span: Option<Span>,
    /// In the paper's words; see [`Self::help_in`].
    pub help: Option<String>,
    pub help_template: Option<&'static str>,
    /// Present only where the fix is certain.
    pub fix: Option<Box<Fix>>,
    /// The limit that was passed, so that the page can offer to raise it.
    pub limit: Option<Limit>,
    /// The term that should have been a number or a variable. Messages that share it have one cause.
    pub culprit: Option<Box<str>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub label: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    /// A message with no help, fix or limit yet.
    pub fn new(
        severity: Severity,
        code: &'static str,
        span: impl Into<Option<Span>>,
        message: impl Into<String>,
    ) -> Self {
        Self {
            severity,
            code,
            message: message.into(),
            span: span.into(),
            help: None,
            help_template: None,
            fix: None,
            limit: None,
            culprit: None,
        }
    }

    /// The error for passing `limit`. `subject` starts the sentence: "this rule".
    pub fn limit(
        limit: Limit,
        limits: &Limits,
        span: impl Into<Option<Span>>,
        subject: &str,
    ) -> Self {
        let message = format!(
            "{subject} passes the limit of {} {} (`{}`)",
            grouped(limits.get(limit)),
            limit.unit(),
            limit.name()
        );
        Self { limit: Some(limit), ..Self::new(Severity::Error, "limit", span, message) }
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    #[must_use]
    pub(crate) fn with_culprit(mut self, term: &str) -> Self {
        self.culprit = Some(term.into());
        self
    }

    /// Adds a help for [`Vocabulary::fill`], from a stage that does not know the reader's words.
    #[must_use]
    pub fn with_help_template(mut self, template: &'static str) -> Self {
        self.help_template = Some(template);
        self.with_help(Vocabulary::PAPER.fill(template))
    }

    pub fn help_in(&self, words: Vocabulary) -> Option<String> {
        match self.help_template {
            Some(template) => Some(words.fill(template)),
            None => self.help.clone(),
        }
    }

    #[must_use]
    pub fn with_fix(mut self, label: impl Into<String>, edits: Vec<Edit>) -> Self {
        let label = label.into();
        self.fix = Some(Box::new(Fix { label, edits }));
        self
    }

    /// Adds the fix that writes `text` in place of `span`.
    #[must_use]
    pub fn with_replacement(self, span: Span, text: &str) -> Self {
        self.with_fix(format!("Write `{}`", excerpt(text)), vec![Edit { span, text: text.into() }])
    }
}
