//! The atoms that can support themselves: what pruned grounding adds to bottom-up grounding.
//!
//! Each [`Loop`] is tried in turn. One that has too many instances is *abandoned*: its rules with
//! variables get only the instances with a derivable body, and a warning names it. The models that
//! remain are still models of the whole completion, as they lie within the domain.

use super::fixpoint::{Fixpoint, Rules};
use super::loops::Loop;
use super::plan::{RulePlan, Step};
use super::planner::Recursion;
use super::{Failure, Grounder, Pass, Result};
use crate::schema::{RuleSchema, Subgoal};
use crate::{Atom, Slice};
use fages_report::{Grounding, Limit};
use fages_syntax::{Diagnostic, Severity};

/// A count is given up after this many steps for each instance that would be allowed.
const STEPS_AN_INSTANCE: u64 = 16;
/// Instances that rest on self-support may be this many times the others, beyond the allowance.
const PROPORTION: usize = 4;

/// A loop, planned with the atoms on its cycles assumed.
pub struct Seed<'a> {
    plans: Vec<RulePlan<'a>>,
    /// The joins of its rules with variables, without the steps that make atoms.
    counters: Vec<RulePlan<'a>>,
    feeds_itself: bool,
    /// Its place among the [`Origins`], from 1; 0 before it has one.
    origin: u16,
}

/// The rules that gave self-supporting atoms, and how many instances rest on those of each.
#[derive(Default)]
pub struct Origins<'a> {
    rules: Vec<(&'a RuleSchema, usize)>,
    total: usize,
}

impl Origins<'_> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }
}

impl<'a> Grounder<'a> {
    /// Plans the component's loops, and abandons those that are too large whatever is derived.
    pub(super) fn seeds(&mut self, rules: Rules<'_, 'a>) -> Result<Vec<Seed<'a>>> {
        let mut seeds = Vec::new();
        if self.job.grounding == Grounding::BottomUp {
            return Ok(seeds);
        }
        for each in self.loops(rules)? {
            let mut heads = each.rules.iter().filter_map(|(rule, _)| rule.head.atom());
            if heads.any(|head| self.job.schema.is_projection(head.predicate)) {
                return Err(self.fail(Failure::HiddenLoop));
            }
            let mut seed = self.seed(&each)?;
            let known = |(rule, _): &&(&RuleSchema, _)| {
                rule.has_variables && self.job.abandoned.binary_search(&rule.source).is_ok()
            };
            match each.rules.iter().find(known) {
                Some((rule, _)) => self.abandon_loop(&mut seed, rule),
                None => _ = self.weigh(&mut seed, self.job.limits.get(Limit::GroundRules))?,
            }
            seeds.push(seed);
        }
        Ok(seeds)
    }

    #[inline(never)]
    fn seed(&mut self, each: &Loop<'a>) -> Result<Seed<'a>> {
        let (mut plans, mut counters) = (Vec::new(), Vec::new());
        for &(rule, ref assumed) in &each.rules {
            let mut plan = self.plan(rule, Pass::Seed, Recursion::Assuming(assumed))?;
            if each.feeds_itself && self.job.schema.infinite {
                self.confine(&mut plan)?;
            }
            plans.push(plan);
            if rule.has_variables && self.job.grounding == Grounding::Pruned {
                let mut counter = self.plan(rule, Pass::Seed, Recursion::Assuming(assumed))?;
                for steps in &mut counter.body.routes {
                    steps.retain(|step| {
                        !matches!(step, Step::Name(..) | Step::Negative { .. } | Step::Compound(_))
                    });
                }
                counters.push(counter);
            }
        }
        Ok(Seed { plans, counters, feeds_itself: each.feeds_itself, origin: 0 })
    }

    /// Keeps the variables that only recursive atoms bind within the stand-in. Otherwise each
    /// self-supporting atom could open the way to a new one, a step later.
    fn confine(&mut self, plan: &mut RulePlan<'a>) -> Result {
        let body = &plan.rule.body;
        let mut settled = vec![false; plan.rule.registers as usize];
        for pattern in body.goals.iter().filter_map(Subgoal::positive_atom) {
            if !self.domain.tables[pattern.predicate as usize].recursive {
                pattern.term.each_variable(&mut |variable| settled[variable as usize] = true);
            }
        }
        let mut open = body.ranging.clone();
        open.retain(|&variable| !settled[variable as usize]);
        if !open.is_empty() {
            self.need_universe()?;
            plan.body.routes[0].push(Step::InUniverse(open, true));
        }
        Ok(())
    }

    /// Counts the loop's instances without making them, and abandons it if they pass `most`.
    /// Returns the rule that has most.
    #[inline(never)]
    fn weigh(&mut self, seed: &mut Seed<'a>, most: u64) -> Result<Option<&'a RuleSchema>> {
        let (mut left, mut heaviest) = (most, None);
        for plan in &seed.counters {
            (self.rule, self.pass) = (plan.rule, plan.pass);
            let mut count = 0;
            let finished = self.attempt(STEPS_AN_INSTANCE * most, &mut |this| {
                let mut walk = this.walk();
                while count <= left && this.advance(&plan.body, &mut walk)? {
                    count += 1;
                }
                Ok(())
            })?;
            if !finished || count > left {
                self.abandon_loop(seed, plan.rule);
                return Ok(None);
            }
            left -= count;
            heaviest = heaviest.filter(|&(_, other)| other >= count).or(Some((plan.rule, count)));
        }
        Ok(heaviest.map(|(rule, _)| rule))
    }

    fn abandon_loop(&mut self, seed: &mut Seed<'a>, blamed: &RuleSchema) {
        // Rules without variables are kept as written, so the domain must hold what they support.
        seed.plans.retain(|plan| !plan.rule.has_variables);
        seed.counters.clear();
        self.thinning = true;
        self.out.models_may_be_missing = true;
        let code = crate::grounding::MODELS_MAY_BE_MISSING;
        if self.warnings.iter().any(|it| it.code == code && it.span == Some(blamed.span)) {
            return;
        }
        let message = format!(
            "other models of the completion may be missing: atoms of `{}` could support themselves \
             through this rule in too many ways (`{}`), so it has only the instances whose body can \
             be derived",
            self.head_predicate(blamed).unwrap_or_default(),
            Limit::GroundRules.name(),
        );
        let warning = Diagnostic::new(Severity::Warning, code, blamed.span, message);
        let warning = Diagnostic { limit: Some(Limit::GroundRules), ..warning };
        self.warnings.push(warning.with_help_template(crate::grounding::HOW_TO_KEEP_MODELS));
    }

    /// Adds the self-supporting atoms and all that follows from them. `derived` counts the instances
    /// that the component has without them.
    pub(super) fn sow(
        &mut self,
        seeds: &mut [Seed<'a>],
        derived: usize,
        fixpoint: &mut Fixpoint<'a>,
        rules: Rules<'_, 'a>,
    ) -> Result {
        loop {
            let before = self.domain.derived.len();
            for seed in &mut *seeds {
                let most = (self.budget.allowance + PROPORTION * derived) as u64;
                let heaviest =
                    self.weigh(seed, most.min(self.job.limits.get(Limit::GroundRules)))?;
                let candidates = self.candidates(&seed.plans)?;
                while let found @ [_, ..] = &self.self_supporting(&candidates)?[..] {
                    self.seeded = true;
                    if let (0, Some(rule)) = (seed.origin, heaviest)
                        && let Ok(origin) = u16::try_from(self.origins.rules.len() + 1)
                    {
                        self.origins.rules.push((rule, 0));
                        seed.origin = origin;
                    }
                    for &atom in found {
                        self.domain.derive(&self.out.terms, atom);
                        self.domain.atoms[atom.index()].origin =
                            heaviest.map_or(0, |_| seed.origin);
                    }
                    self.saturate(fixpoint, rules)?;
                }
                self.release(&candidates);
            }
            if self.domain.derived.len() == before || !seeds.iter().any(|seed| seed.feeds_itself) {
                return Ok(());
            }
        }
    }

    /// Counts an instance against the loop that its body rests on, if any, before `head` is derived.
    /// Grounding stops once there are too many of those, to start again without that loop.
    #[inline(never)]
    pub(super) fn charge_origin(&mut self, head: Option<Atom>, body: Slice) -> Result {
        let atoms = self.out[body].iter().filter_map(|literal| literal.positive_atom());
        let origin = atoms.map(|atom| self.domain.atoms[atom.index()].origin).max().unwrap_or(0);
        if let Some(head) = head.filter(|&head| origin == 0 || !self.domain.contains(head)) {
            self.domain.atoms[head.index()].origin = origin;
        }
        let Origins { rules, total } = &mut self.origins;
        let Some(at) = usize::from(origin).checked_sub(1) else { return Ok(()) };
        rules[at].1 += 1;
        *total += 1;
        if *total > self.budget.allowance + PROPORTION * self.out.rules.len().saturating_sub(*total)
            && let Some(&(rule, _)) = rules.iter().max_by_key(|(_, count)| count)
        {
            return Err(self.fail(Failure::Swollen { source: rule.source }));
        }
        Ok(())
    }
}
