//! Plans a rule: its body and, inside that, each element and projection.

mod matching;
mod order;
mod sums;

use super::plan::{CompoundPlan, ElementPlan, Output, Plan, RulePlan, Sees, Step};
use super::{Failure, Grounder, Pass, Result};
use crate::Term;
use crate::schema::{
    CompoundGoal, Conjunction, ElementSchema, Expr, Payload, Register, RuleSchema, Subgoal,
};
use fages_syntax::ast::{Relation, Sign};
use std::rc::Rc;

/// How a rule's recursive atoms are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recursion<'s> {
    /// Like any other atom.
    Plain,
    /// The same, but recursive aggregates are taken to be possibly true.
    Lenient,
    /// Up to the horizon; the goal at this place, if any, is the atom being processed.
    From(Option<usize>),
    /// Those with these slots, in ascending order, are assumed; the others are looked up.
    Assuming(&'s [Register]),
}

/// Which positive atoms a route assumes instead of looking them up.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Assumes {
    Nothing,
    /// Those on the cycles of a loop.
    Cyclic,
    /// Those that are ground when the route starts; others are looked up.
    Determined,
    Everything,
}

/// A body or a condition, or what stands before the colon of a conditional literal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Premise,
    Consequent,
}

struct Planner<'g, 'a> {
    grounder: &'g mut Grounder<'a>,
    pass: Pass,
    lenient: bool,
    /// The slots of the atoms on the cycles of the loop being seeded.
    cyclic: &'g [Register],
    bound: Vec<bool>,
    /// The variables in the order bound, so that a scope can be undone.
    trail: Vec<Register>,
}

/// A goal still to be placed.
#[derive(Clone)]
struct Pending<'a> {
    goal: &'a Subgoal,
    sees: Sees,
    assumed: bool,
    compound: Option<Rc<CompoundPlan<'a>>>,
    absent: Option<Rc<Plan<'a>>>,
}

impl<'a> Grounder<'a> {
    pub(super) fn plan(
        &mut self,
        rule: &'a RuleSchema,
        pass: Pass,
        recursion: Recursion<'_>,
    ) -> Result<RulePlan<'a>> {
        let may_repeat = !self.simplify && may_repeat(rule);
        let mut planner = Planner::new(self, rule, pass, recursion)?;
        let body = planner.conjunction(&rule.body, recursion, Part::Premise)?;
        let disjuncts = planner.elements(rule.disjuncts())?;
        Ok(RulePlan { rule, pass, body, disjuncts, may_repeat })
    }

    /// Plans a join of some goals of `rule`, in which no variable may range over the universe.
    pub(super) fn plan_goals(
        &mut self,
        rule: &'a RuleSchema,
        goals: &[&'a Subgoal],
    ) -> Result<Plan<'a>> {
        let mut planner = Planner::new(self, rule, Pass::Emit, Recursion::Plain)?;
        let (mut pending, mut outputs) = (Vec::new(), Vec::new());
        goals.iter().try_for_each(|goal| planner.prepare(goal, &mut pending, &mut outputs))?;
        let route = planner.route(&rule.body, pending, Assumes::Nothing, Recursion::Plain)?;
        Ok(Plan { routes: vec![route], outputs })
    }

    /// Notes that a variable of the current rule ranges over the universe, if there is one.
    pub(super) fn need_universe(&mut self) -> Result {
        self.ranged.get_or_insert(self.rule.span);
        match self.job.universe {
            Some(_) => Ok(()),
            None => Err(self.fail(Failure::NeedsUniverse)),
        }
    }
}

/// Whether some variable cannot be read off the atoms of an instance.
fn may_repeat(rule: &RuleSchema) -> bool {
    let mut visible = vec![false; rule.registers as usize];
    let atoms = rule.body.goals.iter().filter_map(|goal| match goal {
        Subgoal::Atom { pattern, .. } => Some(pattern),
        _ => None,
    });
    for argument in atoms.chain(rule.heads()).flat_map(|atom| atom.term.operands()) {
        if argument.is_pattern() {
            argument.each_variable(&mut |variable| visible[variable as usize] = true);
        }
    }
    rule.body.goals.iter().any(|goal| match goal {
        Subgoal::Range { variable, .. } => !visible[*variable as usize],
        _ => false,
    })
}

impl<'g, 'a> Planner<'g, 'a> {
    fn new(
        grounder: &'g mut Grounder<'a>,
        rule: &'a RuleSchema,
        pass: Pass,
        recursion: Recursion<'g>,
    ) -> Result<Self> {
        let registers = rule.registers as usize;
        grounder.rule = rule;
        grounder.spend(registers / 16 + 1)?;
        grounder.registers.resize(grounder.registers.len().max(registers), Term::ZERO);
        let lenient = recursion == Recursion::Lenient || pass == Pass::Seed;
        let cyclic = if let Recursion::Assuming(slots) = recursion { slots } else { &[] };
        Ok(Self {
            grounder,
            pass,
            lenient,
            cyclic,
            bound: vec![false; registers],
            trail: Vec::new(),
        })
    }

    fn bind(&mut self, variable: Register) {
        if !std::mem::replace(&mut self.bound[variable as usize], true) {
            self.trail.push(variable);
        }
    }

    fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|variable| self.bound[variable as usize] = false);
    }

    fn all_bound(&self, variables: &[Register]) -> bool {
        variables.iter().all(|&variable| self.bound[variable as usize])
    }

    /// Leaves the conjunction's variables bound.
    fn conjunction(
        &mut self,
        scope: &'a Conjunction,
        recursion: Recursion<'_>,
        part: Part,
    ) -> Result<Plan<'a>> {
        let mut plan = Plan::default();
        let mut pending = Vec::new();
        for goal in &scope.goals {
            self.prepare(goal, &mut pending, &mut plan.outputs)?;
        }
        let mut ranging = scope.ranging.clone();
        ranging.retain(|&variable| !self.bound[variable as usize]);
        let assumes = match self.pass {
            Pass::Written => Assumes::Everything,
            Pass::Seed => Assumes::Cyclic,
            // `p(1) : q(1)` reads better than `#false : q(1)`.
            Pass::Emit if part == Part::Consequent && !self.grounder.simplify => {
                Assumes::Determined
            }
            Pass::Emit | Pass::Derive => Assumes::Nothing,
        };
        let mark = self.trail.len();
        let mut route = self.route(scope, pending.clone(), assumes, recursion)?;
        if self.pass == Pass::Written && !ranging.is_empty() && self.grounder.job.schema.infinite {
            // Arithmetic leads out of the stand-in, and models must be closed under those instances too.
            self.grounder.need_universe()?;
            route.push(Step::InUniverse(ranging.clone(), true));
            plan.routes.push(route);
            self.undo(mark);
            route = self.route(scope, pending, Assumes::Nothing, recursion)?;
            route.push(Step::InUniverse(ranging, false));
        }
        plan.routes.push(route);
        Ok(plan)
    }

    /// Plans what is inside the goal, and how its literals are written out.
    fn prepare(
        &mut self,
        goal: &'a Subgoal,
        pending: &mut Vec<Pending<'a>>,
        outputs: &mut Vec<Output<'a>>,
    ) -> Result {
        let mut entry =
            Pending { goal, sees: Sees::All, assumed: false, compound: None, absent: None };
        let keep = !self.grounder.simplify;
        match goal {
            Subgoal::Atom { sign: Sign::Positive, pattern, counted: false, .. }
                if !keep && self.grounder.domain.has_only_facts(pattern.predicate) => {}
            Subgoal::Atom { sign, slot, counted, .. } => {
                outputs.push(Output::Atom { sign: *sign, slot: *slot, keep: keep || *counted });
            }
            Subgoal::Projection { pattern, .. }
                if !self.grounder.domain.tables[pattern.predicate as usize].complete =>
            {
                outputs.push(Output::Unknown);
                return Ok(());
            }
            Subgoal::Projection { sign: Sign::Not, pattern, slot, needs } => {
                let mark = self.trail.len();
                needs.iter().for_each(|&variable| self.bind(variable));
                let scan = self.scan(pattern, *slot, Sees::All);
                self.undo(mark);
                let plan = Rc::new(Plan { routes: vec![vec![scan]], outputs: Vec::new() });
                outputs.push(Output::Absent(plan.clone(), *slot));
                entry.absent = Some(plan);
            }
            Subgoal::Projection { sign, slot, .. } => {
                outputs.push(Output::Atom { sign: *sign, slot: *slot, keep })
            }
            Subgoal::Compound(compound) => {
                entry.compound = self.compound(compound)?;
                let known =
                    entry.compound.as_ref().map(|_| Output::Compound(compound.sign, compound.slot));
                outputs.push(known.unwrap_or(Output::Unknown));
            }
            Subgoal::Compare(..) | Subgoal::Range { .. } | Subgoal::False => {}
        }
        pending.push(entry);
        Ok(())
    }

    /// `None` if nothing can be said of it yet.
    fn compound(&mut self, goal: &'a CompoundGoal) -> Result<Option<Rc<CompoundPlan<'a>>>> {
        let tables = &self.grounder.domain.tables;
        let (mut growing, mut recursive, mut unordered) = (false, false, false);
        goal.each_use(&mut |used| {
            let table = &tables[used.predicate as usize];
            recursive |= used.positive && table.recursive;
            unordered |= goal.sign != Sign::Positive && used.whole && !table.complete;
        });
        for element in &goal.elements {
            element.each_condition_use(Sign::Positive, &mut |used| {
                growing |= used.positive && !tables[used.predicate as usize].complete;
            });
        }
        let assigns =
            goal.guards.iter().any(|guard| matches!(guard, (Relation::Equal, Expr::Var(_))));
        if unordered || recursive && self.lenient && (self.pass == Pass::Seed || !assigns) {
            return Ok(None);
        }
        let mark = self.trail.len();
        goal.needs.iter().for_each(|&variable| self.bind(variable));
        let elements = self.elements(&goal.elements)?;
        self.undo(mark);

        let mut shares_elements = false;
        for (_, bound) in &goal.guards {
            bound.each_variable(&mut |variable| shares_elements |= !goal.needs.contains(&variable));
        }
        let id = self.grounder.memo.new_id();
        Ok(Some(Rc::new(CompoundPlan { id, goal, elements, growing, shares_elements })))
    }

    fn elements(&mut self, elements: &'a [ElementSchema]) -> Result<Vec<ElementPlan<'a>>> {
        let plan = |schema: &'a ElementSchema| {
            let condition = self.conjunction(&schema.condition, Recursion::Plain, Part::Premise)?;
            let mut part = |scope| self.conjunction(scope, Recursion::Plain, Part::Consequent);
            let parts = match &schema.payload {
                Payload::Tuple(_) => Vec::new(),
                Payload::Consequents(all) => all.iter().map(part).collect::<Result<_>>()?,
                Payload::Atoms(all) => {
                    all.iter().map(|(ranges, _)| part(ranges)).collect::<Result<_>>()?
                }
            };
            Ok(ElementPlan { schema, condition, parts })
        };
        elements.iter().map(plan).collect()
    }
}
