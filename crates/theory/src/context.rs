//! Strong equivalence, and the context that shows its failure.
//!
//! A context is given only once both programs have been ground and solved with it, and were seen
//! to differ. So a "no" never rests on how the programs were opened. A "yes" is given only where
//! the terms tried are known to suffice.

use crate::budget::Budget;
use crate::equivalence::{Sets, same};
use crate::here_and_there::same_models;
use crate::opened::{ground_with, open, trial_options};
use crate::sufficient::{is_universal, sufficient_terms};
use crate::trials::trials;
use crate::{Difference, HereAndThere, Written};
use fages_explain::Prepared;
use fages_ground::GroundingOptions;
use fages_load::Loaded;
use fages_report::{Claim, Grounding};
use fages_syntax::ast::{Statement, StatementKind};

/// The ground rules that may be solved again and again to make a context shorter.
const SHORTENING_RULES: usize = 200_000;
const SHORTENING_TRIES: usize = 100;

/// The verdict on strong equivalence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strong {
    pub claim: Claim<Separation>,
    /// The terms that variables ranged over. With a "yes" they are known to suffice, and with no
    /// verdict they showed no difference.
    pub universe: Option<Vec<String>>,
}

/// Rules that, added to both programs, give them different answer sets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Separation {
    pub context: Vec<String>,
    /// An answer set that only one has, with the context.
    pub difference: Difference,
    /// What the context was made from; `None` if the programs differ with nothing added.
    pub model: Option<HereAndThere>,
}

/// Two programs are strongly equivalent if they have the same answer sets whatever rules are added
/// to both. By the theorem of Lifschitz, Pearce and Valverde, that is so just if they have the
/// same here-and-there models. `plain` is the verdict of [`crate::equivalent`].
pub fn strongly_equivalent(
    programs: [&Loaded; 2],
    written: &Written,
    plain: &Claim<Difference>,
) -> Strong {
    let verdict = |claim| Strong { claim, universe: None };
    if let Claim::No(difference) = plain.clone() {
        return verdict(Claim::No(Separation { context: Vec::new(), difference, model: None }));
    }
    if written.is_same() {
        return verdict(Claim::Yes);
    }
    // A context could move the horizon.
    if programs.iter().any(|loaded| loaded.horizon().is_some()) {
        return verdict(Claim::Undecided);
    }

    // A context that defines an external atom takes its declaration away.
    let has_externals = written.all().any(|it| matches!(it.kind, StatementKind::External { .. }));
    let mut inquiry = Inquiry { programs, written, budget: Budget::new(), lead: None };
    if written.all().all(|rule| rule.variables().is_empty()) {
        return match inquiry.over(None) {
            Some(Claim::Yes) if has_externals => verdict(Claim::Undecided),
            claim => verdict(claim.unwrap_or(Claim::Undecided)),
        };
    }

    if !has_externals && let Some(proved) = inquiry.prove() {
        return proved;
    }
    inquiry.refute()
}

struct Inquiry<'a> {
    programs: [&'a Loaded; 2],
    written: &'a Written,
    budget: Budget,
    /// The model at which a proof failed, with its terms. It may tell the whole programs apart.
    lead: Option<(HereAndThere, Vec<String>)>,
}

impl Inquiry<'_> {
    /// Shows that the rules that differ can replace each other: by themselves, or else beside the
    /// universal rules that both programs have. The other common rules are then just a context.
    fn prove(&mut self) -> Option<Strong> {
        let Written { own, common, .. } = self.written;
        if !own.iter().flatten().all(is_universal) {
            return None;
        }

        let universal: Vec<Statement> =
            common.iter().filter(|it| is_universal(it)).cloned().collect();
        if let Some(proved) = self.prove_beside(&[]) {
            return Some(proved);
        }
        if universal.is_empty() { None } else { self.prove_beside(&universal) }
    }

    fn prove_beside(&mut self, common: &[Statement]) -> Option<Strong> {
        let own = &self.written.own;
        // The constants have been replaced, and a new term must not be taken for one.
        let options =
            self.programs.map(|it| GroundingOptions { constants: Vec::new(), ..trial_options(it) });
        let terms = sufficient_terms(own, common, &options[0])?;

        let [first, second] = own.each_ref().map(|own| [own, common].concat());
        let has_variables = first.iter().chain(&second).any(|rule| !rule.variables().is_empty());
        let universe = has_variables.then_some(&terms[..]);
        match self.here_and_there([&first, &second], &options, universe)? {
            Claim::Yes => {
                return Some(Strong { claim: Claim::Yes, universe: universe.map(Into::into) });
            }
            Claim::No(model) => self.lead = Some((model, terms)),
            Claim::Undecided => {}
        }
        None
    }

    /// Seeks a context over more and more terms.
    fn refute(&mut self) -> Strong {
        let trials = trials(self.programs, self.written);
        let mut tried: Option<Vec<String>> = None;
        let mut is_cut_short = false;
        for terms in trials.growing {
            match self.over(Some(&terms)) {
                Some(Claim::Yes) => tried = Some(terms),
                Some(claim @ Claim::No(_)) => return Strong { claim, universe: Some(terms) },
                Some(Claim::Undecided) if !self.budget.is_spent() => {}
                Some(Claim::Undecided) | None => {
                    is_cut_short = true;
                    break;
                }
            }
        }

        if let Some((model, terms)) = self.lead.take()
            && let Some(found) = self.separation(model)
        {
            return Strong { claim: Claim::No(found), universe: Some(terms) };
        }

        if is_cut_short {
            match self.over(Some(&trials.few)) {
                Some(Claim::Yes) => tried = tried.or(Some(trials.few)),
                Some(claim @ Claim::No(_)) => return Strong { claim, universe: Some(trials.few) },
                Some(Claim::Undecided) | None => {}
            }
        }
        Strong { claim: Claim::Undecided, universe: tried }
    }

    /// The verdict on the programs' instances over `universe`; `None` if those pass a limit.
    fn over(&mut self, universe: Option<&[String]>) -> Option<Claim<Separation>> {
        let statements = self.programs.map(|loaded| &loaded.statements[..]);
        let options = self.programs.map(trial_options);
        Some(match self.here_and_there(statements, &options, universe)? {
            Claim::Yes => Claim::Yes,
            Claim::No(model) => self.separation(model).map_or(Claim::Undecided, Claim::No),
            Claim::Undecided => Claim::Undecided,
        })
    }

    fn here_and_there(
        &mut self,
        statements: [&[Statement]; 2],
        options: &[GroundingOptions; 2],
        universe: Option<&[String]>,
    ) -> Option<Claim<HereAndThere>> {
        let opened = open(statements, options, universe)?;
        self.budget.charge_rules(opened.iter().map(|it| it.program.rule_count()).sum());
        same_models(&opened, &self.programs[0].settings, &mut self.budget).ok()
    }

    /// H as facts, and a ring of rules through the rest of T. With them, T is an answer set of just
    /// one of the programs. Rules that the programs differ without are then left out.
    fn separation(&mut self, model: HereAndThere) -> Option<Separation> {
        let rest: Vec<&String> =
            model.there.iter().filter(|it| model.here.binary_search(it).is_err()).collect();
        let mut context: Vec<String> = model.here.iter().map(|atom| format!("{atom}.")).collect();
        if rest.len() > 1 {
            let ring = rest.iter().zip(rest.iter().cycle().skip(1));
            context.extend(ring.map(|(head, body)| format!("{head} :- {body}.")));
        }
        let mut difference = self.differ_with(&context)?;

        let size: usize = self.programs.iter().map(|loaded| 1 + loaded.program.rule_count()).sum();
        let tries = SHORTENING_TRIES.min(SHORTENING_RULES / size);
        for at in (0..context.len()).rev().take(tries) {
            if self.budget.is_spent() {
                break;
            }
            let rule = context.remove(at);
            match self.differ_with(&context) {
                Some(found) => difference = found,
                None => context.insert(at, rule),
            }
        }
        Some(Separation { context, difference, model: Some(model) })
    }

    fn differ_with(&mut self, context: &[String]) -> Option<Difference> {
        let extended = |loaded: &Loaded| {
            let options =
                GroundingOptions { grounding: Grounding::BottomUp, ..trial_options(loaded) };
            let program = ground_with(&loaded.statements, &context.join("\n"), &options)?;
            Some(Prepared::new(program, loaded.settings))
        };
        let first = extended(self.programs[0])?;
        let second = extended(self.programs[1])?;

        self.budget.charge_rules(first.program.rule_count() + second.program.rule_count());
        match same([&first, &second], Sets::AnswerSets, &mut self.budget) {
            Claim::No(difference) => Some(difference),
            Claim::Yes | Claim::Undecided => None,
        }
    }
}
