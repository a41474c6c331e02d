//! Limits on grounding, and the messages about them and about undefined arithmetic.
//!
//! Every loop calls [`Grounder::spend`]. The limits are looked at each few thousand steps and
//! after each rule or recursive component, so the blame falls where the limit was passed. Each
//! look is also a beat of the pulse.

use super::{Failure, Grounder, Pass, Result, Stop};
use crate::Headway;
use fages_report::{Limit, Limits, pulse};
use fages_syntax::{Diagnostic, Severity, Span};

const STEPS_BETWEEN_CHECKS: i64 = 4096;
const STEPS_BETWEEN_REPORTS: i64 = 250_000;
const MOST_WARNINGS: usize = 20;
const ROWS_SURVEYED: usize = 4_000_000;

pub struct Budget {
    /// Steps until the next check.
    fuel: i64,
    /// Steps left after those.
    steps: i64,
    /// The steps that were left when progress was last reported.
    reported: i64,
    /// Words held outside the literals, terms and domain.
    pub extra_words: usize,
    /// Instances held outside the program.
    pub extra_rules: usize,
    pub integer: i64,
    pub term_size: u32,
    /// Rows that may still be read to learn about variables before a join.
    pub survey: usize,
    /// Up to this many instances, a rule is written out plainly even if a shorter form is known.
    pub in_full: usize,
    /// Instances that may rest on self-supporting atoms in any program.
    pub allowance: usize,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        let rules = limits.get(Limit::GroundRules) as usize;
        let usual = Limits::default().get(Limit::GroundRules) as usize;
        Self {
            fuel: 0,
            steps: limits.get(Limit::GroundSteps) as i64,
            reported: limits.get(Limit::GroundSteps) as i64,
            extra_words: 0,
            extra_rules: 0,
            integer: limits.get(Limit::Integer) as i64,
            term_size: limits.get(Limit::TermSize) as u32,
            survey: ROWS_SURVEYED,
            in_full: rules.min(usual) / 1000,
            allowance: (rules.max(usual) / 6).min(rules / 2),
        }
    }

    pub fn affords(&self, steps: i64) -> bool {
        steps <= self.steps + self.fuel
    }
}

/// The size of the grounding before something is made that may not be kept.
#[derive(Clone, Copy)]
pub struct SizeMark {
    literals: usize,
    extra_words: usize,
}

impl Grounder<'_> {
    pub(super) fn size_mark(&self) -> SizeMark {
        SizeMark { literals: self.out.literals.len(), extra_words: self.budget.extra_words }
    }

    /// Drops the literals made since `mark`, so that the limit counts only what is kept.
    pub(super) fn shrink_to(&mut self, mark: SizeMark) {
        self.out.literals.truncate(mark.literals);
        self.budget.extra_words = mark.extra_words;
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result {
        self.budget.fuel -= steps as i64;
        if self.budget.fuel < 0 { self.check_budget() } else { Ok(()) }
    }

    /// For work in a place that cannot stop; the next `spend` sees it.
    #[inline]
    pub(super) fn owe(&mut self, steps: usize) {
        self.budget.fuel -= steps as i64;
    }

    #[cold]
    pub(super) fn check_budget(&mut self) -> Result {
        pulse::beat();
        let (budget, out, limits) = (&mut self.budget, &self.out, self.job.limits);
        let left = budget.steps + budget.fuel;
        budget.fuel = left.min(STEPS_BETWEEN_CHECKS);
        budget.steps = left - budget.fuel;
        let stored = out.rules.len() + out.weak_constraints.len() + out.shown_terms.len();
        let rules = stored.max(self.domain.derived.len()).max(budget.extra_rules);
        let words = out.literals.len()
            + out.terms.stored_words()
            + self.domain.words
            + self.memo.words()
            + budget.extra_words;
        if budget.reported - left >= STEPS_BETWEEN_REPORTS {
            budget.reported = left;
            (self.progress)(Headway { rules, at: self.rule.span });
        }
        if left < 0 {
            self.refuse(Limit::GroundSteps, self.rule.span, "this rule");
        } else if rules as u64 > limits.get(Limit::GroundRules) {
            self.refuse(Limit::GroundRules, self.rule.span, "this rule");
        } else if words as u64 > limits.get(Limit::GroundSize) {
            self.refuse(Limit::GroundSize, self.rule.span, "this rule");
        }
        if self.failure.is_some() { Err(Stop) } else { Ok(()) }
    }

    /// Does `work`, but gives it up after `steps`. Returns whether it was finished.
    pub(super) fn attempt(
        &mut self,
        steps: u64,
        work: &mut dyn FnMut(&mut Self) -> Result,
    ) -> Result<bool> {
        let (choices, arguments) = (self.choices.len(), self.arguments.len());
        let budget = &mut self.budget;
        let withheld = (budget.steps + budget.fuel - steps as i64).max(0);
        budget.steps += budget.fuel - withheld;
        (budget.fuel, budget.reported) = (0, budget.reported - withheld);
        let result = work(self);
        self.budget.steps += withheld;
        self.budget.reported += withheld;
        self.choices.truncate(choices);
        self.arguments.truncate(arguments);
        let tired = |failure: &mut Failure| {
            matches!(failure, Failure::Refused { diagnostic, .. }
                if withheld > 0 && diagnostic.limit == Some(Limit::GroundSteps))
        };
        if self.failure.take_if(tired).is_some() { Ok(false) } else { result.map(|()| true) }
    }

    /// Records the first failure, and makes the next `spend` stop.
    #[cold]
    pub(super) fn fail(&mut self, failure: Failure) -> Stop {
        self.failure.get_or_insert(failure);
        self.budget.fuel = -1;
        Stop
    }

    #[cold]
    pub(super) fn refuse(&mut self, limit: Limit, span: Span, subject: &str) -> Stop {
        let diagnostic = Diagnostic::limit(limit, self.job.limits, span, subject);
        self.fail(Failure::Refused { diagnostic, certain: false })
    }

    /// Values tried from the universe are not the user's mistakes.
    fn is_guessing(&self) -> bool {
        self.pass == Pass::Seed || self.pass == Pass::Written && self.rule.has_variables
    }

    #[cold]
    pub(super) fn overflow(&mut self, span: Span) {
        if self.is_guessing() {
            return;
        }
        let subject = "integer overflow: this value";
        let diagnostic = Diagnostic::limit(Limit::Integer, self.job.limits, span, subject);
        self.fail(Failure::Refused {
            diagnostic: Diagnostic { code: "overflow", ..diagnostic },
            certain: false,
        });
    }

    /// Warns, once a place, of the `problem` found there. `explain_grounding` adds its effect.
    #[cold]
    pub(super) fn undefined(&mut self, span: Span, problem: &dyn Fn(&crate::Terms) -> String) {
        let known = self.warnings.iter().any(|warning| warning.span == Some(span));
        if known || self.is_guessing() || self.warnings.len() >= MOST_WARNINGS {
            return;
        }
        let message = problem(&self.out.terms);
        self.warnings.push(Diagnostic::new(
            Severity::Warning,
            "undefined-operation",
            span,
            message,
        ));
    }

    #[cold]
    pub(super) fn not_a_number(&mut self, span: Span, term: crate::Term) {
        let known = self.warnings.len();
        self.undefined(span, &|terms| format!("`{}` is not a number", terms.display(term)));
        if let Some(warning) = self.warnings.get_mut(known) {
            warning.culprit = Some(self.out.terms.display(term).to_string().into());
        }
    }
}
