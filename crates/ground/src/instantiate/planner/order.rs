//! Chooses the order of a join: every filter as early as it can run, and between filters the
//! generator expected to give the fewest rows.

use super::sums::Sum;
use super::{Assumes, Pending, Planner, Recursion};
use crate::instantiate::plan::{Sees, Step};
use crate::instantiate::{Pass, Result};
use crate::schema::{Conjunction, Expr, Subgoal};
use fages_syntax::ast::{Relation, Sign};

/// Sixteen times the binary logarithm, roughly.
pub(super) fn magnitude(count: u64) -> u32 {
    let count = count.clamp(1, 1 << 40);
    let whole = count.ilog2();
    16 * whole + ((count << 4) >> whole) as u32 - 16
}

impl<'a> Planner<'_, 'a> {
    pub(super) fn route(
        &mut self,
        scope: &'a Conjunction,
        mut pending: Vec<Pending<'a>>,
        assumes: Assumes,
        recursion: Recursion<'_>,
    ) -> Result<Vec<Step<'a>>> {
        let mut steps = Vec::new();
        let trigger =
            if let Recursion::From(Some(at)) = recursion { Some(&scope.goals[at]) } else { None };
        let mut sees = if trigger.is_some() { Sees::Earlier } else { Sees::Current };
        pending.retain_mut(|entry| {
            let Subgoal::Atom { sign: Sign::Positive, pattern, slot, .. } = entry.goal else {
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
                Assumes::Cyclic => self.cyclic.binary_search(slot).is_ok(),
                Assumes::Determined => pattern.term.is_bound(&self.bound),
                Assumes::Everything => true,
            };
            true
        });
        let mut sums = self.sums(&pending);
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
            if !sums.is_empty() && self.narrow(&mut sums, &mut steps) {
                continue;
            }
            pending.retain(|entry| !self.filter(entry, &mut steps));
            if !self.generate(scope, &sums, &mut pending, &mut steps)? {
                break;
            }
        }
        // What is left needs no variable bound, and costs most: it waits until all else has passed.
        steps.extend(pending.into_iter().filter_map(|entry| entry.compound.map(Step::Compound)));
        Ok(self.grounder.rivals.guard(steps))
    }

    /// Places the goal if it is a comparison that can run now.
    #[inline(never)]
    fn comparison(&mut self, goal: &'a Subgoal, steps: &mut Vec<Step<'a>>) -> bool {
        let step = match goal {
            Subgoal::False => Step::Fail,
            Subgoal::Compare(left, relation, right) => {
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
            Subgoal::Range { variable, bounds, span }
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
    #[inline(never)]
    fn filter(&mut self, entry: &Pending<'a>, steps: &mut Vec<Step<'a>>) -> bool {
        let written = self.pass == Pass::Written;
        match entry.goal {
            Subgoal::Atom { sign, pattern, slot, counted }
                if pattern.term.is_bound(&self.bound) =>
            {
                steps.push(match sign {
                    Sign::Positive if !entry.assumed => Step::Lookup(pattern, *slot, entry.sees),
                    Sign::Not | Sign::NotNot if !written => {
                        let keep = *counted || !self.grounder.simplify;
                        Step::Negative { sign: *sign, pattern, slot: *slot, keep }
                    }
                    _ => Step::Name(pattern, *slot),
                });
            }
            Subgoal::Projection { pattern, slot, needs, .. } if self.all_bound(needs) => {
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
    #[inline(never)]
    fn generate(
        &mut self,
        scope: &'a Conjunction,
        sums: &[Sum],
        pending: &mut Vec<Pending<'a>>,
        steps: &mut Vec<Step<'a>>,
    ) -> Result<bool> {
        let costs = pending.iter().enumerate().filter_map(|(at, entry)| {
            Some((self.cost(scope, entry)? as i32 - self.narrowing(sums, entry.goal) as i32, at))
        });
        if let Some((_, at)) = costs.min() {
            let entry = pending.remove(at);
            match entry.goal {
                Subgoal::Atom { pattern, slot, .. } => {
                    steps.push(self.scan(pattern, *slot, entry.sees))
                }
                Subgoal::Range { variable, bounds, span } => {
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
            let Subgoal::Compound(goal) = entry.goal else { continue };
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
                    self.grounder.need_universe()?;
                    (*variable, Step::Universe(*variable))
                }
                _ => return Ok(false),
            };
        self.bind(variable);
        steps.push(step);
        Ok(true)
    }

    /// The magnitude of the rows expected from the goal, if it can generate now.
    fn cost(&self, scope: &Conjunction, entry: &Pending<'a>) -> Option<u32> {
        const GUESS: u64 = 1000;
        match entry.goal {
            Subgoal::Atom { sign: Sign::Positive, pattern, .. } if !entry.assumed => {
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
            Subgoal::Range { bounds, .. } if bounds.iter().all(|end| end.is_bound(&self.bound)) => {
                Some(magnitude(self.grounder.interval(bounds).map_or(GUESS / 16, |it| it.count)))
            }
            _ => None,
        }
    }
}
