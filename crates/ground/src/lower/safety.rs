//! clingo's safety rules: every variable gets its values from a positive atom, an equation, an
//! interval, an aggregate's value, or bounds that the comparisons imply.

use super::inequalities::implied_bounds;
use super::{Lowering, Result};
use crate::schema::{Conjunction, ElementSchema, Expr, HeadSchema, Payload, Register, Subgoal};
use fages_syntax::Span;
use fages_syntax::ast::{Relation, Sign};
use std::rc::Rc;

/// Marks the variables to which the goal gives values. Returns whether it has more to give later.
fn bind(goal: &Subgoal, bound: &mut [bool]) -> bool {
    let mark = |expr: &Expr, bound: &mut [bool]| {
        expr.each_variable(&mut |each| bound[each as usize] = true)
    };
    match goal {
        Subgoal::Atom { sign: Sign::Positive, pattern, .. } => mark(&pattern.term, bound),
        Subgoal::Compare(left, Relation::Equal, right) => {
            let sides = [(left, right), (right, left)];
            match sides.iter().find(|(target, value)| target.is_pattern() && value.is_bound(bound))
            {
                Some((target, _)) => mark(target, bound),
                None => return true,
            }
        }
        Subgoal::Range { variable, bounds, .. } => {
            if !bounds.iter().all(|each| each.is_bound(bound)) {
                return true;
            }
            bound[*variable as usize] = true;
        }
        Subgoal::Compound(compound) if compound.sign == Sign::Positive => {
            if !compound.needs.iter().all(|&each| bound[each as usize]) {
                return true;
            }
            let equal = compound.guards.iter().filter(|guard| guard.0 == Relation::Equal);
            equal.for_each(|guard| mark(&guard.1, bound));
        }
        _ => {}
    }
    false
}

/// Which of so many registers the goals give values to.
pub fn bound_by(goals: &[&Subgoal], registers: u32) -> Vec<bool> {
    let (mut bound, mut waiting) = (vec![false; registers as usize], goals.to_vec());
    while bind_some(&mut waiting, &mut bound) {}
    bound
}

/// Lets each waiting goal bind what it can. Returns whether one is done.
fn bind_some(waiting: &mut Vec<&Subgoal>, bound: &mut [bool]) -> bool {
    let before = waiting.len();
    waiting.retain(|goal| bind(goal, bound));
    // Going back and forth settles a chain of equations in either order at once.
    waiting.reverse();
    waiting.len() < before
}

impl Lowering<'_> {
    /// Reports the rule's unsafe variables, and adds the intervals that its comparisons imply.
    pub(super) fn make_safe(&mut self, head: &mut HeadSchema, body: &mut Conjunction) -> Result {
        if self.registers.iter().all(Option::is_none) {
            return Ok(());
        }
        let mut bound = vec![false; self.registers.len()];
        let outputs: &[Expr] = match &*head {
            HeadSchema::Falsum | HeadSchema::Disjunction(_) => &[],
            HeadSchema::Atom(atom) | HeadSchema::Choice(atom) | HeadSchema::External(atom, _) => {
                std::slice::from_ref(&atom.term)
            }
            HeadSchema::Weak(parts) => &parts[..],
            HeadSchema::Show(term) => std::slice::from_ref(term),
        };
        self.close(body, outputs, &[], &mut bound)?;
        let mut outer: Vec<Subgoal> = Vec::new();
        let comparisons = body
            .goals
            .iter()
            .filter(|goal| matches!(goal, Subgoal::Compare(..) | Subgoal::Range { .. }));
        outer.extend(comparisons.cloned());
        for goal in &mut body.goals {
            if let Subgoal::Compound(compound) = goal {
                for element in &mut Rc::make_mut(compound).elements {
                    self.close_element(element, &outer, &mut bound)?;
                }
            }
        }
        if let HeadSchema::Disjunction(elements) = head {
            for element in elements {
                self.close_element(element, &outer, &mut bound)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn close_element(
        &mut self,
        element: &mut ElementSchema,
        outer: &[Subgoal],
        bound: &mut [bool],
    ) -> Result {
        let tuple = if let Payload::Tuple(tuple) = &element.payload {
            std::slice::from_ref(tuple)
        } else {
            &[]
        };
        self.close(&mut element.condition, tuple, outer, bound)?;
        match &mut element.payload {
            Payload::Tuple(_) => Ok(()),
            Payload::Consequents(all) => {
                all.iter_mut().try_for_each(|each| self.close(each, &[], outer, bound))
            }
            Payload::Atoms(all) => all.iter_mut().try_for_each(|(ranges, atom)| {
                self.close(ranges, std::slice::from_ref(&atom.term), outer, bound)
            }),
        }
    }

    /// Binds the variables of one scope. `outputs` are the terms that it must make ground.
    fn close(
        &mut self,
        scope: &mut Conjunction,
        outputs: &[Expr],
        outer: &[Subgoal],
        bound: &mut [bool],
    ) -> Result {
        let unbound = self.unbound(scope, outputs, bound)?;
        if unbound.is_empty() {
            Ok(())
        } else {
            self.confine(unbound, scope, outputs, outer, bound)
        }
    }

    /// Gives `unbound` variables the intervals that comparisons imply, and reports the rest.
    #[inline(never)]
    fn confine(
        &mut self,
        mut unbound: Vec<Register>,
        scope: &mut Conjunction,
        outputs: &[Expr],
        outer: &[Subgoal],
        bound: &mut [bool],
    ) -> Result {
        self.charge(outer.len() + scope.goals.len())?;
        let known = implied_bounds(&mut outer.iter().chain(&scope.goals), self.terms);
        // One at a time: an interval for one variable may let an equation bind the others.
        while let Some((variable, ends)) =
            unbound.iter().find_map(|each| Some((*each, known(*each)?)))
        {
            let bounds = Box::new(ends.map(|end| Expr::Const(self.terms.number(end))));
            let span =
                self.registers[variable as usize].map_or(Span::default(), |written| written.1);
            scope.goals.push(Subgoal::Range { variable, bounds, span });
            self.schema.infinite = true;
            self.charge(scope.goals.len())?;
            unbound = self.unbound(scope, outputs, bound)?;
        }
        for variable in unbound {
            bound[variable as usize] = true;
            if let Some((name, span)) = self.registers[variable as usize]
                && !self.unsafe_names.contains(&name)
                && self.unsafe_names.len() < MOST_REPORTED
            {
                self.unsafe_names.push(name);
                self.diagnostics.push(fages_syntax::unsafe_variable(self.statement, name, span));
            }
        }
        Ok(())
    }

    fn unbound(
        &mut self,
        scope: &Conjunction,
        outputs: &[Expr],
        bound: &mut [bool],
    ) -> Result<Vec<Register>> {
        let mut waiting: Vec<&Subgoal> = scope.goals.iter().collect();
        while bind_some(&mut waiting, bound) {
            self.charge(waiting.len() / 16)?;
        }
        let mut unbound = Vec::new();
        let mut note =
            |variable: Register| unbound.extend((!bound[variable as usize]).then_some(variable));
        outputs.iter().for_each(|output| output.each_variable(&mut note));
        scope.goals.iter().for_each(|goal| goal.each_variable(&mut note));
        unbound.sort_unstable();
        unbound.dedup();
        Ok(unbound)
    }
}

/// Unsafe variables reported in one statement.
const MOST_REPORTED: usize = 20;
