//! Any set of atoms against the definitions in the paper's appendix.

use crate::tightness::tightness_on;
use crate::{Cycle, Derivation, LevelMapping, Truth, Verdict, verdict};
use fages_ground::{Atom, AtomSet, Program, RuleId};
use fages_solve::Settings;
use fages_syntax::Diagnostic;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    /// X is consistent if it holds no pair `p`, `-p`.
    pub complementary: Option<(Atom, Atom)>,
    /// X is closed under Π if it has the head of every rule whose body it satisfies. This is the
    /// first rule of the text for which it has not.
    pub violated: Option<RuleId>,
    /// X is supported by Π if each of its atoms heads a rule whose body it satisfies.
    pub unsupported: Vec<Atom>,
    pub tightness: Result<LevelMapping, Cycle>,
    pub derivation: Derivation,
    /// Whether the derived atoms are the least model of the reduct, constraints aside.
    pub least: bool,
    /// `None` unless X is consistent, closed and supported: a model of the completion.
    pub verdict: Option<Verdict>,
}

impl Check {
    pub fn is_answer_set(&self) -> bool {
        self.verdict.as_ref().is_some_and(Verdict::is_answer_set)
    }
}

pub fn check(program: &Program, x: &AtomSet, settings: &Settings) -> Result<Check, Diagnostic> {
    let truth = Truth::new(program, x);
    let mut pairs = program.complementary().iter().copied();
    let complementary = pairs.find(|&(atom, negated)| x.contains(atom) && x.contains(negated));
    let violated = program.rules().filter(|&rule| !truth.satisfies(rule));
    let violated = violated.min_by_key(|rule| rule.source).map(|rule| rule.id);
    let applicable = program.rules().filter(|rule| truth.all_hold(rule.body));
    let supported =
        AtomSet::of(program, applicable.filter_map(|rule| truth.supported_by(rule.head)));
    let unsupported: Vec<Atom> = x.iter().filter(|&atom| !supported.contains(atom)).collect();
    let is_model = complementary.is_none() && violated.is_none() && unsupported.is_empty();
    let derivation = Derivation::new(&truth);
    Ok(Check {
        complementary,
        violated,
        unsupported,
        tightness: tightness_on(&truth),
        least: derivation.is_least_model(&truth),
        derivation,
        verdict: is_model.then(|| verdict(program, x, settings)).transpose()?,
    })
}
