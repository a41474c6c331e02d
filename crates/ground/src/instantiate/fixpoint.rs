//! The least fixpoint of a component of positive recursion, an atom at a time.
//!
//! A rule sleeps until its ground recursive atoms are all derived. It is then joined once over the
//! atoms so far, and from then on each new atom triggers it at each place where that atom may fit.
//! So every instance is found once, and a long chain of ground rules takes linear time.

use super::compound::Memo;
use super::plan::RulePlan;
use super::planner::Recursion;
use super::seeds::Seeds;
use super::{Failure, Grounder, Pass, Result, growth};
use crate::schema::{Expr, RuleSchema, Subgoal};
use crate::{Atom, Term};
use fages_report::Limit;
use fages_syntax::Diagnostic;
use rustc_hash::FxHashMap;

pub type Rules<'r, 'a> = &'r [(&'a RuleSchema, Pass)];

/// After this many rounds, recursive aggregates are no longer evaluated but taken as possible.
const EXACT_ROUNDS: usize = 32;
const ANY_ARGUMENTS: (u32, Term) = (u32::MAX, Term::ZERO);

#[derive(Default)]
pub struct Fixpoint<'a> {
    /// For each rule, how many of its ground recursive atoms are not processed yet.
    missing: Vec<u32>,
    sleepers: FxHashMap<u32, Vec<u32>>,
    plans: Vec<RulePlan<'a>>,
    /// The plans that an atom triggers: by predicate, and by a constant argument with its position.
    triggers: FxHashMap<(u32, (u32, Term)), Vec<u32>>,
    keyed: bool,
    /// Rules that recurse through an aggregate or condition. They are joined anew in each round.
    repeated: Vec<&'a RuleSchema>,
    rounds: usize,
    growing: Option<&'a RuleSchema>,
}

impl<'a> Grounder<'a> {
    #[inline(never)]
    pub(super) fn ground_recursive(&mut self, rules: Rules<'_, 'a>) -> Result {
        let growing = rules.iter().map(|(rule, _)| *rule).find(|rule| self.grows(rule));
        let mut fixpoint = Fixpoint { growing, ..Fixpoint::default() };
        // Planned first, so that no work is lost if the plans need a stand-in universe.
        let seeds = Seeds::plan(self, rules)?;
        let before = self.out.rules.len();
        let least =
            self.start(&mut fixpoint, rules).and_then(|()| self.saturate(&mut fixpoint, rules));
        if least.is_err() && growing.is_some() {
            self.blame_growth(rules);
        }
        least?;
        seeds.sow(self, self.out.rules.len() - before, &mut fixpoint, rules)
    }

    fn is_recursive(&self, predicate: u32) -> bool {
        self.domain.tables[predicate as usize].recursive
    }

    fn start(&mut self, fixpoint: &mut Fixpoint<'a>, rules: Rules<'_, 'a>) -> Result {
        self.horizon = self.domain.derived.len() as u32;
        for (&(rule, _), at) in rules.iter().zip(0..) {
            let mut repeated = false;
            rule.each_use(&mut |used| {
                repeated |= used.positive && used.whole && self.is_recursive(used.predicate)
            });
            fixpoint.repeated.extend(repeated.then_some(rule));
            let mut missing = u32::from(repeated);
            for (_, pattern) in rule.positive_body().filter(|(_, pattern)| pattern.is_ground()) {
                if self.is_recursive(pattern.predicate)
                    && let Some(atom) = self.atom(pattern)
                    && !self.domain.contains(atom)
                {
                    fixpoint.sleepers.entry(atom.0).or_default().push(at);
                    missing += 1;
                }
            }
            fixpoint.missing.push(missing);
        }
        for (at, &(rule, pass)) in rules.iter().enumerate() {
            if fixpoint.missing[at] == 0 {
                self.wake(fixpoint, rule, pass)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn wake(&mut self, fixpoint: &mut Fixpoint<'a>, rule: &'a RuleSchema, pass: Pass) -> Result {
        let whole = self.plan(rule, pass, Recursion::From(None))?;
        self.run(&whole)?;
        for (at, pattern) in rule.positive_body() {
            if self.is_recursive(pattern.predicate) && !pattern.is_ground() {
                let constant =
                    pattern.term.operands().iter().zip(0..).find_map(|(argument, position)| {
                        match argument {
                            Expr::Const(value) => Some((position, *value)),
                            _ => None,
                        }
                    });
                fixpoint.keyed |= constant.is_some();
                let key = (pattern.predicate, constant.unwrap_or(ANY_ARGUMENTS));
                fixpoint.triggers.entry(key).or_default().push(fixpoint.plans.len() as u32);
                fixpoint.plans.push(self.plan(rule, pass, Recursion::From(Some(at)))?);
                self.budget.extra_words += 24 * rule.body.goals.len();
            }
        }
        Ok(())
    }

    pub(super) fn saturate(&mut self, fixpoint: &mut Fixpoint<'a>, rules: Rules<'_, 'a>) -> Result {
        loop {
            while let Some(&atom) = self.domain.derived.get(self.horizon as usize) {
                self.horizon += 1;
                self.process(fixpoint, rules, atom)?;
            }
            fixpoint.rounds += 1;
            let lenient = fixpoint.rounds > EXACT_ROUNDS && fixpoint.growing.is_none();
            // Other plans of the component still use the memo; these rounds need only their own.
            let kept = std::mem::take(&mut self.memo);
            for &rule in &fixpoint.repeated {
                let plan = self.plan(
                    rule,
                    Pass::Derive,
                    if lenient { Recursion::Lenient } else { Recursion::Plain },
                )?;
                let words = self.budget.extra_words;
                self.run(&plan)?;
                (self.memo, self.budget.extra_words) = (Memo::default(), words);
            }
            self.memo = kept;
            if self.horizon as usize == self.domain.derived.len() {
                return self.check_budget();
            }
        }
    }

    #[inline(never)]
    fn process(&mut self, fixpoint: &mut Fixpoint<'a>, rules: Rules<'_, 'a>, atom: Atom) -> Result {
        let state = self.domain.atoms[atom.index()];
        let arity = if fixpoint.keyed { self.out.terms.arguments(state.term).len() } else { 0 };
        for position in 0..=arity {
            let argument = (position < arity)
                .then(|| (position as u32, self.out.terms.arguments(state.term)[position]));
            for &plan in fixpoint
                .triggers
                .get(&(state.predicate, argument.unwrap_or(ANY_ARGUMENTS)))
                .into_iter()
                .flatten()
            {
                self.run(&fixpoint.plans[plan as usize])?;
            }
        }
        if fixpoint.sleepers.is_empty() {
            Ok(())
        } else {
            self.wake_sleepers(fixpoint, rules, atom)
        }
    }

    #[inline(never)]
    fn wake_sleepers(
        &mut self,
        fixpoint: &mut Fixpoint<'a>,
        rules: Rules<'_, 'a>,
        atom: Atom,
    ) -> Result {
        for at in fixpoint.sleepers.remove(&atom.0).unwrap_or_default() {
            fixpoint.missing[at as usize] -= 1;
            if fixpoint.missing[at as usize] == 0 {
                let (rule, pass) = rules[at as usize];
                self.wake(fixpoint, rule, pass)?;
            }
        }
        Ok(())
    }

    /// Whether a head can hold a term that is built from a recursive atom's and is in no other atom.
    fn grows(&self, rule: &RuleSchema) -> bool {
        let (mut matched, mut bounded) = (Vec::new(), Vec::new());
        for (_, pattern) in rule.positive_body() {
            let recursive = self.is_recursive(pattern.predicate);
            for argument in pattern.term.operands() {
                match argument {
                    _ if !recursive => {
                        argument.each_variable(&mut |variable| bounded.push(variable))
                    }
                    Expr::Var(variable) => matched.push(*variable),
                    _ => {}
                }
            }
        }
        for goal in &rule.body.goals {
            if let Subgoal::Range { variable, bounds, .. } = goal
                && bounds.iter().all(|end| matches!(end, Expr::Const(_)))
            {
                bounded.push(*variable);
            }
        }
        bounded.sort_unstable();
        matched.sort_unstable();
        let mut grows = false;
        for argument in rule.heads().flat_map(|head| head.term.operands()) {
            argument.each_variable(&mut |variable| {
                let copied =
                    matches!(argument, Expr::Var(_)) && matched.binary_search(&variable).is_ok();
                grows |= !copied && bounded.binary_search(&variable).is_err();
            });
        }
        grows && self.job.schema.infinite
    }

    /// `name/arity` of the rule's first head.
    pub(super) fn head_predicate(&self, rule: &RuleSchema) -> Option<String> {
        let predicate = self.job.schema.predicates[rule.heads().next()?.predicate as usize];
        Some(format!("{}/{}", self.out.terms.functor_text(predicate.functor), predicate.arity))
    }

    /// Rewords a passed limit where recursion was making new terms, and nothing bounds it.
    fn blame_growth(&mut self, rules: Rules<'_, 'a>) {
        let rules: Vec<&RuleSchema> = rules.iter().map(|(rule, _)| *rule).collect();
        let endless = growth::endless(&rules, &self.out.terms, &|it| self.is_recursive(it));
        let current = endless.iter().find(|rule| std::ptr::eq(**rule, self.rule));
        let blamed = current.or(endless.first());
        let blamed = blamed.and_then(|rule| Some((rule.span, self.head_predicate(rule)?)));

        if let Some(Failure::Refused { diagnostic, certain }) = &mut self.failure
            && let Some(limit) = diagnostic.limit.filter(|&limit| limit != Limit::Integer)
        {
            *certain = !self.origins.has_seeded && limit != Limit::GroundSize;
            if let Some((span, name)) = blamed {
                let subject = format!(
                    "grounding does not seem to end: this rule keeps growing `{name}`, and"
                );
                let reworded = Diagnostic::limit(limit, self.job.limits, span, &subject);
                *diagnostic = Diagnostic { code: "endless-grounding", ..reworded }.with_help(
                    "add a bound to its body, such as `X < 100`, or an atom that lists the values",
                );
            }
        }
    }
}
