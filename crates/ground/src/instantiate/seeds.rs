//! The atoms that can support themselves: what pruned grounding adds to bottom-up grounding.
//!
//! Each [`Loop`] is tried in turn. One that has too many instances is *abandoned*: its rules with
//! variables get only the instances with a derivable body, and a warning names it. The models that
//! remain are still models of the whole completion, as they lie within the domain.

use super::fixpoint::{Fixpoint, Rules};
use super::loops::Loop;
use super::origins::PROPORTION;
use super::plan::{RulePlan, Step};
use super::planner::Recursion;
use super::{Failure, Grounder, Pass, Result};
use crate::grounding::{HOW_TO_KEEP_MODELS, MODELS_MAY_BE_MISSING};
use crate::schema::{RuleSchema, Subgoal};
use fages_report::{Grounding, Limit};
use fages_syntax::{Diagnostic, Severity};

/// A count is given up after this many steps for each instance that would be allowed.
const STEPS_AN_INSTANCE: u64 = 16;

/// The loops of one component.
pub struct Seeds<'a>(Vec<Seed<'a>>);

/// A loop, planned with the atoms on its cycles assumed.
struct Seed<'a> {
    plans: Vec<RulePlan<'a>>,
    /// The joins of its rules with variables, without the steps that make atoms.
    counters: Vec<RulePlan<'a>>,
    feeds_itself: bool,
    /// Its place among the [origins](super::origins); 0 before it has one.
    origin: u16,
}

impl<'a> Seeds<'a> {
    /// Plans the component's loops, and abandons those that are too large whatever is derived.
    pub(super) fn plan(grounder: &mut Grounder<'a>, rules: Rules<'_, 'a>) -> Result<Self> {
        let job = grounder.job;
        let mut seeds = Vec::new();
        if job.grounding == Grounding::BottomUp {
            return Ok(Self(seeds));
        }

        for each in grounder.loops(rules)? {
            let mut heads = each.rules.iter().filter_map(|(rule, _)| rule.head.atom());
            if heads.any(|head| job.schema.is_projection(head.predicate)) {
                return Err(grounder.fail(Failure::HiddenLoop));
            }

            let mut seed = Seed::new(grounder, &each)?;
            let too_large = each.rules.iter().find(|(rule, _)| {
                rule.has_variables && job.abandoned.binary_search(&rule.source).is_ok()
            });
            match too_large {
                Some((rule, _)) => seed.abandon(grounder, rule),
                None => _ = seed.weigh(grounder, job.limits.get(Limit::GroundRules))?,
            }
            seeds.push(seed);
        }
        Ok(Self(seeds))
    }

    /// Adds the self-supporting atoms and all that follows from them. `derived` counts the instances
    /// that the component has without them.
    pub(super) fn sow(
        mut self,
        grounder: &mut Grounder<'a>,
        derived: usize,
        fixpoint: &mut Fixpoint<'a>,
        rules: Rules<'_, 'a>,
    ) -> Result {
        let allowed = (grounder.budget.allowance + PROPORTION * derived) as u64;
        let most = allowed.min(grounder.job.limits.get(Limit::GroundRules));
        let feeds_itself = self.0.iter().any(|seed| seed.feeds_itself);

        loop {
            let before = grounder.domain.derived.len();
            for seed in &mut self.0 {
                seed.sow(grounder, most, fixpoint, rules)?;
            }
            if grounder.domain.derived.len() == before || !feeds_itself {
                grounder.origins.is_thinning = false;
                return Ok(());
            }
        }
    }
}

impl<'a> Seed<'a> {
    #[inline(never)]
    fn new(grounder: &mut Grounder<'a>, each: &Loop<'a>) -> Result<Self> {
        let mut plans = Vec::new();
        let mut counters = Vec::new();
        for &(rule, ref assumed) in &each.rules {
            grounder.out.looping.push(rule.source as usize);
            let mut plan = grounder.plan(rule, Pass::Seed, Recursion::Assuming(assumed))?;
            if each.feeds_itself && grounder.job.schema.infinite {
                confine(grounder, &mut plan)?;
            }
            plans.push(plan);

            if rule.has_variables && grounder.job.grounding == Grounding::Pruned {
                let mut counter = grounder.plan(rule, Pass::Seed, Recursion::Assuming(assumed))?;
                for steps in &mut counter.body.routes {
                    steps.retain(|step| {
                        !matches!(step, Step::Name(..) | Step::Negative { .. } | Step::Compound(_))
                    });
                }
                counters.push(counter);
            }
        }
        Ok(Self { plans, counters, feeds_itself: each.feeds_itself, origin: 0 })
    }

    /// Adds this loop's self-supporting atoms, unless it has more than `most` instances.
    fn sow(
        &mut self,
        grounder: &mut Grounder<'a>,
        most: u64,
        fixpoint: &mut Fixpoint<'a>,
        rules: Rules<'_, 'a>,
    ) -> Result {
        let heaviest = self.weigh(grounder, most)?;
        let candidates = grounder.candidates(&self.plans)?;

        while let found @ [_, ..] = &grounder.self_supporting(&candidates)?[..] {
            grounder.origins.has_seeded = true;
            if let (0, Some(rule)) = (self.origin, heaviest) {
                self.origin = grounder.origins.add(rule.source);
            }
            for &atom in found {
                grounder.domain.derive(&grounder.out.terms, atom);
                grounder.domain.atoms[atom.index()].origin = heaviest.map_or(0, |_| self.origin);
            }
            grounder.saturate(fixpoint, rules)?;
        }
        grounder.release(&candidates);
        Ok(())
    }

    /// Counts the loop's instances without making them, and abandons it if they pass `most`.
    /// Returns the rule that has most.
    #[inline(never)]
    fn weigh(&mut self, grounder: &mut Grounder<'a>, most: u64) -> Result<Option<&'a RuleSchema>> {
        let mut left = most;
        let mut heaviest = None;
        for plan in &self.counters {
            grounder.rule = plan.rule;
            grounder.pass = plan.pass;
            let mut count = 0;
            let finished = grounder.attempt(STEPS_AN_INSTANCE * most, &mut |grounder| {
                let mut walk = grounder.walk();
                while count <= left && grounder.advance(&plan.body, &mut walk)? {
                    count += 1;
                }
                Ok(())
            })?;
            if !finished || count > left {
                self.abandon(grounder, plan.rule);
                return Ok(None);
            }

            left -= count;
            if heaviest.is_none_or(|(_, other)| count > other) {
                heaviest = Some((plan.rule, count));
            }
        }
        Ok(heaviest.map(|(rule, _)| rule))
    }

    fn abandon(&mut self, grounder: &mut Grounder<'a>, blamed: &RuleSchema) {
        // Rules without variables are kept as written, so the domain must hold what they support.
        self.plans.retain(|plan| !plan.rule.has_variables);
        self.counters.clear();
        grounder.origins.is_thinning = true;
        grounder.out.models_may_be_missing = true;

        let code = MODELS_MAY_BE_MISSING;
        if grounder.warnings.iter().any(|it| it.code == code && it.span == Some(blamed.span)) {
            return;
        }
        let message = format!(
            "other models of the completion may be missing: atoms of `{}` could support themselves \
             through this rule in too many ways (`{}`), so it has only the instances whose body can \
             be derived",
            grounder.head_predicate(blamed).unwrap_or_default(),
            Limit::GroundRules.name(),
        );
        let warning = Diagnostic::new(Severity::Warning, code, blamed.span, message);
        let warning = Diagnostic { limit: Some(Limit::GroundRules), ..warning };
        grounder.warnings.push(warning.with_help_template(HOW_TO_KEEP_MODELS));
    }
}

/// Keeps the variables that only recursive atoms bind within the stand-in. Otherwise each
/// self-supporting atom could open the way to a new one, a step later.
fn confine<'a>(grounder: &mut Grounder<'a>, plan: &mut RulePlan<'a>) -> Result {
    let body = &plan.rule.body;
    let mut settled = vec![false; plan.rule.registers as usize];
    for pattern in body.goals.iter().filter_map(Subgoal::positive_atom) {
        if !grounder.domain.tables[pattern.predicate as usize].recursive {
            pattern.term.each_variable(&mut |variable| settled[variable as usize] = true);
        }
    }

    let mut open = body.ranging.clone();
    open.retain(|&variable| !settled[variable as usize]);
    if !open.is_empty() {
        grounder.need_universe()?;
        plan.body.routes[0].push(Step::InUniverse(open, true));
    }
    Ok(())
}
