//! Chooses the order of a join: every filter as early as it can run, and between filters the
//! generator expected to give the fewest rows.

use super::domain::Path;
use super::plan::{CompoundPlan, ElementPlan, Matcher, Output, Plan, RulePlan, Scan, Sees, Step};
use super::{Failure, Grounder, Pass, Result};
use crate::schema::{
    CompoundGoal, Conjunction, ElementSchema, Expr, Goal, Pattern, Payload, Register, RuleSchema,
};
use fages_syntax::ast::{Relation, Sign};
use std::rc::Rc;

/// How a rule's recursive atoms are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recursion {
    /// Like any other atom.
    Plain,
    /// The same, but recursive aggregates are taken to be possibly true.
    Lenient,
    /// Up to the horizon; the goal at this place, if any, is the atom being processed.
    From(Option<usize>),
}

/// Which positive atoms a route assumes instead of looking them up.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Assumes {
    Nothing,
    Recursive,
    /// Those that are ground when the route starts; others are looked up.
    Determined,
    Everything,
}

struct Planner<'g, 'a> {
    grounder: &'g mut Grounder<'a>,
    pass: Pass,
    lenient: bool,
    bound: Vec<bool>,
    /// The variables in the order bound, so that a scope can be undone.
    trail: Vec<Register>,
}

/// A goal still to be placed.
#[derive(Clone)]
struct Pending<'a> {
    goal: &'a Goal,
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
        recursion: Recursion,
    ) -> Result<RulePlan<'a>> {
        self.rule = rule;
        self.spend(rule.registers as usize / 16 + 1)?;
        let may_repeat = !self.simplify && may_repeat(rule);
        let bound = vec![false; rule.registers as usize];
        let lenient = recursion == Recursion::Lenient || pass == Pass::Seed;
        let mut planner = Planner { grounder: self, pass, lenient, bound, trail: Vec::new() };
        let body = planner.conjunction(&rule.body, recursion, false)?;
        let disjuncts = planner.elements(rule.disjuncts())?;
        Ok(RulePlan { rule, pass, body, disjuncts, may_repeat })
    }
}

/// Whether some variable cannot be read off the atoms of an instance.
fn may_repeat(rule: &RuleSchema) -> bool {
    let mut visible = vec![false; rule.registers as usize];
    let atoms = rule.body.goals.iter().filter_map(|goal| match goal {
        Goal::Atom { pattern, .. } => Some(pattern),
        _ => None,
    });
    for argument in atoms.chain(rule.heads()).flat_map(|atom| atom.term.operands()) {
        if argument.is_pattern() {
            argument.each_variable(&mut |variable| visible[variable as usize] = true);
        }
    }
    rule.body.goals.iter().any(|goal| match goal {
        Goal::Range { variable, .. } => !visible[*variable as usize],
        _ => false,
    })
}

/// Sixteen times the binary logarithm, roughly.
fn magnitude(count: u64) -> u32 {
    let count = count.clamp(1, 1 << 40);
    let whole = count.ilog2();
    16 * whole + ((count << 4) >> whole) as u32 - 16
}

impl<'a> Planner<'_, 'a> {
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
        recursion: Recursion,
        consequent: bool,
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
            Pass::Seed => Assumes::Recursive,
            // `p(1) : q(1)` reads better than `#false : q(1)`.
            Pass::Emit if consequent && !self.grounder.simplify => Assumes::Determined,
            Pass::Emit | Pass::Derive => Assumes::Nothing,
        };
        let mark = self.trail.len();
        let mut route = self.route(scope, pending.clone(), assumes, recursion)?;
        if self.pass == Pass::Written && !ranging.is_empty() && self.grounder.job.schema.infinite {
            // Arithmetic leads out of the stand-in, and models must be closed under those instances too.
            self.need_universe()?;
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
        goal: &'a Goal,
        pending: &mut Vec<Pending<'a>>,
        outputs: &mut Vec<Output<'a>>,
    ) -> Result {
        let mut entry =
            Pending { goal, sees: Sees::All, assumed: false, compound: None, absent: None };
        let keep = !self.grounder.simplify;
        match goal {
            Goal::Atom { sign, slot, counted, .. } => {
                outputs.push(Output::Atom { sign: *sign, slot: *slot, keep: keep || *counted });
            }
            Goal::Projection { pattern, .. }
                if !self.grounder.domain.tables[pattern.predicate as usize].complete =>
            {
                outputs.push(Output::Unknown);
                return Ok(());
            }
            Goal::Projection { sign: Sign::Not, pattern, slot, needs } => {
                let mark = self.trail.len();
                needs.iter().for_each(|&variable| self.bind(variable));
                let scan = self.scan(pattern, *slot, Sees::All);
                self.undo(mark);
                let plan = Rc::new(Plan { routes: vec![vec![scan]], outputs: Vec::new() });
                outputs.push(Output::Absent(plan.clone(), *slot));
                entry.absent = Some(plan);
            }
            Goal::Projection { sign, slot, .. } => {
                outputs.push(Output::Atom { sign: *sign, slot: *slot, keep })
            }
            Goal::Compound(compound) => {
                entry.compound = self.compound(compound)?;
                let known =
                    entry.compound.as_ref().map(|_| Output::Compound(compound.sign, compound.slot));
                outputs.push(known.unwrap_or(Output::Unknown));
            }
            Goal::Compare(..) | Goal::Range { .. } | Goal::False => {}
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
            element.each_condition_use(true, &mut |used| {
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
        Ok(Some(Rc::new(CompoundPlan { id: self.grounder.memo.new_id(), goal, elements, growing })))
    }

    fn elements(&mut self, elements: &'a [ElementSchema]) -> Result<Vec<ElementPlan<'a>>> {
        let plan = |schema: &'a ElementSchema| {
            let condition = self.conjunction(&schema.condition, Recursion::Plain, false)?;
            let mut part = |scope| self.conjunction(scope, Recursion::Plain, true);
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

    fn route(
        &mut self,
        scope: &'a Conjunction,
        mut pending: Vec<Pending<'a>>,
        assumes: Assumes,
        recursion: Recursion,
    ) -> Result<Vec<Step<'a>>> {
        let mut steps = Vec::new();
        let trigger =
            if let Recursion::From(Some(at)) = recursion { Some(&scope.goals[at]) } else { None };
        let mut sees = if trigger.is_some() { Sees::Earlier } else { Sees::Current };
        pending.retain_mut(|entry| {
            let Goal::Atom { sign: Sign::Positive, pattern, slot, .. } = entry.goal else {
                return true;
            };
            if trigger.is_some_and(|goal| std::ptr::eq(goal, entry.goal)) {
                steps.push(Step::Trigger(self.matcher(&pattern.term), *slot));
                sees = Sees::Current;
                return false;
            }
            let recursive = self.grounder.domain.tables[pattern.predicate as usize].recursive;
            if recursive && !pattern.is_ground() && matches!(recursion, Recursion::From(_)) {
                entry.sees = sees;
            }
            entry.assumed = match assumes {
                Assumes::Nothing => false,
                Assumes::Recursive => recursive,
                Assumes::Determined => pattern.term.is_bound(&self.bound),
                Assumes::Everything => true,
            };
            true
        });
        loop {
            self.grounder.spend(pending.len())?;
            let before = self.trail.len();
            // Comparisons first: they are cheapest, and may guard arithmetic in the other goals.
            pending.retain(|entry| !self.comparison(entry.goal, &mut steps));
            if self.trail.len() > before {
                pending.reverse();
                pending.retain(|entry| !self.comparison(entry.goal, &mut steps));
                pending.reverse();
                continue;
            }
            pending.retain(|entry| !self.filter(entry, &mut steps));
            if !self.generate(scope, &mut pending, &mut steps)? {
                break;
            }
        }
        // What is left needs no variable bound, and costs most: it waits until all else has passed.
        steps.extend(pending.into_iter().filter_map(|entry| entry.compound.map(Step::Compound)));
        Ok(steps)
    }

    /// Places the goal if it is a comparison that can run now.
    fn comparison(&mut self, goal: &'a Goal, steps: &mut Vec<Step<'a>>) -> bool {
        let step = match goal {
            Goal::False => Step::Fail,
            Goal::Compare(left, relation, right) => {
                match (left.is_bound(&self.bound), right.is_bound(&self.bound)) {
                    (true, true) => Step::Test(left, *relation, right),
                    (false, true) if *relation == Relation::Equal && left.is_pattern() => {
                        Step::Assign(self.matcher(left), right)
                    }
                    (true, false) if *relation == Relation::Equal && right.is_pattern() => {
                        Step::Assign(self.matcher(right), left)
                    }
                    _ => return false,
                }
            }
            Goal::Range { variable, bounds, span }
                if self.bound[*variable as usize]
                    && bounds.iter().all(|end| end.is_bound(&self.bound)) =>
            {
                Step::Range { variable: *variable, bounds, bound: true, span: *span }
            }
            _ => return false,
        };
        steps.push(step);
        true
    }

    /// Places the goal if it is a literal whose variables are bound.
    fn filter(&mut self, entry: &Pending<'a>, steps: &mut Vec<Step<'a>>) -> bool {
        let written = self.pass == Pass::Written;
        match entry.goal {
            Goal::Atom { sign, pattern, slot, counted } if pattern.term.is_bound(&self.bound) => {
                steps.push(match sign {
                    Sign::Positive if !entry.assumed => Step::Lookup(pattern, *slot, entry.sees),
                    Sign::Not | Sign::NotNot if !written => {
                        let keep = *counted || !self.grounder.simplify;
                        Step::Negative { sign: *sign, pattern, slot: *slot, keep }
                    }
                    _ => Step::Name(pattern, *slot),
                });
            }
            Goal::Projection { pattern, slot, needs, .. } if self.all_bound(needs) => {
                match &entry.absent {
                    Some(_) if written => {}
                    Some(plan) => steps.push(Step::NoFact(plan.clone(), *slot)),
                    None => steps.push(self.scan(pattern, *slot, Sees::All)),
                }
            }
            _ => return false,
        }
        true
    }

    /// Places a step that binds a variable. Returns false if none is left to bind.
    fn generate(
        &mut self,
        scope: &'a Conjunction,
        pending: &mut Vec<Pending<'a>>,
        steps: &mut Vec<Step<'a>>,
    ) -> Result<bool> {
        let costs = pending
            .iter()
            .enumerate()
            .filter_map(|(at, entry)| Some((self.cost(scope, entry)?, at)));
        if let Some((_, at)) = costs.min() {
            let entry = pending.remove(at);
            match entry.goal {
                Goal::Atom { pattern, slot, .. } => {
                    steps.push(self.scan(pattern, *slot, entry.sees))
                }
                Goal::Range { variable, bounds, span } => {
                    self.bind(*variable);
                    steps.push(Step::Range {
                        variable: *variable,
                        bounds,
                        bound: false,
                        span: *span,
                    });
                }
                _ => {}
            }
            return Ok(true);
        }
        // The variables that aggregates could assign, each with its aggregate if that can run.
        let mut assignable = Vec::new();
        for entry in pending.iter() {
            let Goal::Compound(goal) = entry.goal else { continue };
            for guard in &goal.guards {
                if let (Relation::Equal, Expr::Var(variable)) = *guard
                    && goal.sign == Sign::Positive
                    && !self.bound[variable as usize]
                    && self.all_bound(&goal.needs)
                {
                    assignable.push((variable, entry.compound.clone()));
                }
            }
        }
        let ranging = scope.ranging.iter().find(|&&variable| !self.bound[variable as usize]);
        let (variable, step) =
            match (assignable.iter().find(|each| each.1.is_some()), ranging, assignable.first()) {
                (Some((variable, Some(plan))), ..) => {
                    (*variable, Step::Values(plan.clone(), *variable))
                }
                (_, Some(variable), _) | (_, _, Some((variable, _))) => {
                    self.need_universe()?;
                    (*variable, Step::Universe(*variable))
                }
                _ => return Ok(false),
            };
        self.bind(variable);
        steps.push(step);
        Ok(true)
    }

    fn need_universe(&mut self) -> Result {
        self.grounder.ranged.get_or_insert(self.grounder.rule.span);
        match self.grounder.job.universe {
            Some(_) => Ok(()),
            None => Err(self.grounder.fail(Failure::NeedsUniverse)),
        }
    }

    /// The magnitude of the rows expected from the goal, if it can generate now.
    fn cost(&self, scope: &Conjunction, entry: &Pending<'a>) -> Option<u32> {
        const GUESS: u64 = 1000;
        match entry.goal {
            Goal::Atom { sign: Sign::Positive, pattern, .. } if !entry.assumed => {
                let table = &self.grounder.domain.tables[pattern.predicate as usize];
                let rows = u64::from(table.len).max(if table.complete { 0 } else { GUESS });
                let arguments = pattern.term.operands();
                let open =
                    arguments.iter().filter(|argument| !argument.is_bound(&self.bound)).count();
                let (mut joined, mut computed) = (false, false);
                pattern.term.each_variable(&mut |variable| {
                    joined |= self.bound[variable as usize];
                    computed |= !self.bound[variable as usize]
                        && scope.computed.binary_search(&variable).is_ok();
                });
                let expected = magnitude(rows) * open as u32 / arguments.len() as u32;
                // Most relations are sparse, so a join beats a product. An argument such as X+Y is
                // better computed than matched.
                Some(
                    if joined { expected / 2 } else { expected }
                        + if computed { magnitude(GUESS) } else { 0 },
                )
            }
            Goal::Range { bounds, .. } if bounds.iter().all(|end| end.is_bound(&self.bound)) => {
                let number = |end: &Expr| match end {
                    Expr::Const(value) => self.grounder.out.terms.as_number(*value),
                    _ => None,
                };
                let length =
                    number(&bounds[0]).zip(number(&bounds[1])).map(|(low, high)| high - low + 1);
                Some(magnitude(length.map_or(GUESS / 16, |length| length.max(0) as u64)))
            }
            _ => None,
        }
    }

    fn scan(&mut self, pattern: &'a Pattern, slot: Register, sees: Sees) -> Step<'a> {
        let (mut paths, mut keys) = (Vec::new(), Vec::new());
        self.find_keys(&pattern.term, &mut Vec::new(), &mut paths, &mut keys);
        let predicate = pattern.predicate;
        let index =
            (!keys.is_empty()).then(|| (self.grounder.domain.index(predicate, paths), keys));
        let arguments =
            pattern.term.operands().iter().map(|argument| self.matcher(argument)).collect();
        Step::Scan(Scan { predicate, slot, sees, index, arguments })
    }

    /// The largest subterms of a function whose values are known.
    fn find_keys(
        &self,
        function: &'a Expr,
        path: &mut Path,
        paths: &mut Vec<Path>,
        keys: &mut Vec<&'a Expr>,
    ) {
        for (at, argument) in function.operands().iter().enumerate() {
            path.push(at as u32);
            if argument.is_bound(&self.bound) {
                paths.push(path.clone());
                keys.push(argument);
            } else if let Expr::Function(..) = argument {
                self.find_keys(argument, path, paths, keys);
            }
            path.pop();
        }
    }

    fn matcher(&mut self, expr: &'a Expr) -> Matcher<'a> {
        match expr {
            _ if expr.is_bound(&self.bound) => Matcher::Equal(expr),
            Expr::Const(_) => Matcher::Equal(expr),
            Expr::Var(variable) => {
                self.bind(*variable);
                Matcher::Bind(*variable)
            }
            Expr::Function(functor, parts) => {
                Matcher::Function(*functor, parts.iter().map(|part| self.matcher(part)).collect())
            }
            Expr::Unary(_, operand, _) => Matcher::Minus(Box::new(self.matcher(operand))),
            Expr::Binary(operator, operands, _) => match &**operands {
                [Expr::Const(constant), inner] | [inner, Expr::Const(constant)] => {
                    Matcher::Linear {
                        operator: *operator,
                        constant: *constant,
                        constant_first: matches!(operands[0], Expr::Const(_)),
                        inner: Box::new(self.matcher(inner)),
                    }
                }
                _ => Matcher::Equal(expr),
            },
        }
    }
}
