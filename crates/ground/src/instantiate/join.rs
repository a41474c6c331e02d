//! Runs a plan: backtracking over its steps, with an explicit stack.

use super::domain::NO_ROW;
use super::plan::{Matcher, Plan, Scan, Sees, Step};
use super::{Grounder, Result, Truth};
use crate::linear::Linear;
use crate::schema::{Expr, Pattern, Register};
use crate::term::mix;
use crate::{Atom, Term, arithmetic};
use fages_report::Limit;
use fages_syntax::Span;
use fages_syntax::ast::{Relation, Sign};

/// In a slot: a literal that is true and was never named.
pub const UNNAMED: Term = Term(u32::MAX);

/// A generating step that may have more to give.
#[derive(Clone, Copy)]
pub struct Choice {
    step: usize,
    /// A row, a number or a place in a list.
    next: i64,
    /// The last number, or which list.
    last: i64,
}

/// The place reached among a plan's instances.
pub struct Walk {
    base: usize,
    route: usize,
    started: bool,
}

impl<'a> Grounder<'a> {
    /// A walk must be taken to its end, or abandoned, before the one around it goes on.
    #[inline]
    pub(super) fn walk(&self) -> Walk {
        Walk { base: self.choices.len(), route: 0, started: false }
    }

    pub(super) fn abandon(&mut self, walk: &Walk) {
        self.choices.truncate(walk.base);
    }

    /// Binds the registers to the next instance, if there is one.
    pub(super) fn advance(&mut self, plan: &Plan<'a>, walk: &mut Walk) -> Result<bool> {
        while let Some(steps) = plan.routes.get(walk.route) {
            let mut from = (!std::mem::replace(&mut walk.started, true)).then_some(0);
            loop {
                if let Some(mut at) = from {
                    while at < steps.len() && self.enter(&steps[at], at)? {
                        at += 1;
                    }
                    if at == steps.len() {
                        return Ok(true);
                    }
                }
                if self.choices.len() == walk.base {
                    break;
                }
                let top = self.choices.len() - 1;
                let at = self.choices[top].step;
                from = self.resume(&steps[at], top)?.then_some(at + 1);
                if from.is_none() {
                    self.choices.pop();
                }
            }
            (walk.route, walk.started) = (walk.route + 1, false);
        }
        Ok(false)
    }

    /// Whether a filter passes. A generator pushes its choice and fails, to be resumed at once.
    #[inline(always)]
    fn enter(&mut self, step: &Step<'a>, at: usize) -> Result<bool> {
        self.spend(1)?;
        Ok(match step {
            Step::Lookup(pattern, slot, sees) => {
                let found = self.known_atom(pattern).filter(|&atom| self.sees(atom, *sees));
                self.store(*slot, found)
            }
            Step::Test(left, relation, right) => self.test(left, *relation, right) == Some(true),
            Step::Negative { sign, pattern, slot, keep } => {
                self.negative(*sign, pattern, *slot, *keep)
            }
            Step::Scan(scan) => {
                self.start_scan(scan, at);
                false
            }
            Step::Trigger(matcher, slot) => self.trigger(matcher, *slot),
            _ => return self.enter_rare(step, at),
        })
    }

    #[inline(never)]
    fn enter_rare(&mut self, step: &Step<'a>, at: usize) -> Result<bool> {
        let (next, last) = match step {
            Step::Lookup(..)
            | Step::Test(..)
            | Step::Negative { .. }
            | Step::Scan(_)
            | Step::Trigger(..) => unreachable!("`enter` takes the common steps"),
            Step::Assign(matcher, value) => {
                return Ok(self.value(value).is_some_and(|value| self.matches(matcher, value)));
            }
            Step::Within(form, range) => {
                return Ok(self.sum(form).is_none_or(|sum| range.contains(&sum)));
            }
            Step::Solve { known, factor, variable } => {
                return Ok(self.solve(known, *factor, *variable).is_some());
            }
            Step::Name(pattern, slot) => {
                let atom = self.atom(pattern);
                return Ok(self.store(*slot, atom));
            }
            Step::NoRival(slot, earlier) => {
                self.owe(earlier.len() / 2);
                let Some(source) = self.rivals.forbidder(&self.registers, *slot, earlier) else {
                    return Ok(true);
                };
                self.out.rely_on(source);
                return Ok(false);
            }
            Step::NoFact(plan, slot) => return self.no_fact(plan, *slot),
            Step::InUniverse(variables, wanted) => {
                let inside = |&each: &Register| {
                    self.job.universe.is_some_and(|all| all.contains(self.registers[each as usize]))
                };
                return Ok(variables.iter().all(inside) == *wanted);
            }
            Step::Compound(plan) => return self.compound(plan),
            Step::Fail => return Ok(false),
            Step::Range { variable, bounds, bound, span } => {
                let Some((low, high)) = self.range(bounds, *span) else { return Ok(false) };
                if *bound {
                    let value = self.out.terms.as_number(self.registers[*variable as usize]);
                    return Ok(value.is_some_and(|value| (low..=high).contains(&value)));
                }
                if !self.budget.affords(high - low) {
                    return Err(self.refuse(
                        Limit::GroundSteps,
                        *span,
                        "this interval is too large: it",
                    ));
                }
                (low, high)
            }
            Step::Universe(_) => (0, 0),
            Step::Values(plan, _) => (0, self.aggregate_values(plan)? as i64),
        };
        self.choices.push(Choice { step: at, next, last });
        Ok(false)
    }

    /// Binds the next value of the generator at `top`, if it has one.
    #[inline(always)]
    fn resume(&mut self, step: &Step<'a>, top: usize) -> Result<bool> {
        self.spend(1)?;
        match step {
            Step::Scan(scan) => self.next_row(scan, top),
            _ => Ok(self.next_value(step, top)),
        }
    }

    #[inline(never)]
    fn next_value(&mut self, step: &Step<'a>, top: usize) -> bool {
        let Choice { next, last, .. } = self.choices[top];
        let (variable, value) = match step {
            Step::Range { variable, .. } => {
                (variable, (next <= last).then(|| self.out.terms.number(next)))
            }
            Step::Universe(variable) => {
                (variable, self.job.universe.and_then(|all| all.get(next as usize)))
            }
            Step::Values(_, variable) => (variable, self.memo.value(last as usize, next as usize)),
            _ => return false,
        };
        self.choices[top].next += 1;
        value.map(|value| self.registers[*variable as usize] = value).is_some()
    }

    #[inline(never)]
    fn trigger(&mut self, matcher: &Matcher<'a>, slot: Register) -> bool {
        let atom = self.domain.derived[self.horizon as usize - 1];
        self.matches(matcher, self.domain.atoms[atom.index()].term) && self.store(slot, Some(atom))
    }

    #[inline]
    fn store(&mut self, slot: Register, atom: Option<Atom>) -> bool {
        atom.map(|atom| self.registers[slot as usize] = Term(atom.0)).is_some()
    }

    #[inline]
    fn sees(&self, atom: Atom, sees: Sees) -> bool {
        let stamp = self.domain.atoms[atom.index()].stamp;
        stamp != 0 && (sees == Sees::All || stamp < self.horizon + u32::from(sees == Sees::Current))
    }

    #[inline]
    fn test(&mut self, left: &Expr, relation: Relation, right: &Expr) -> Option<bool> {
        let (left, right) = (self.value(left)?, self.value(right)?);
        Some(match relation {
            Relation::Equal => left == right,
            Relation::NotEqual => left != right,
            _ => self.is_in_order(left, relation, right),
        })
    }

    #[inline(never)]
    fn is_in_order(&mut self, left: Term, relation: Relation, right: Term) -> bool {
        self.owe(self.out.terms.size(left).min(self.out.terms.size(right)) as usize / 4);
        relation.holds(self.out.terms.compare(left, right))
    }

    fn sum(&self, form: &Linear) -> Option<i64> {
        form.terms.iter().try_fold(form.constant, |sum, &(variable, factor)| {
            let value = self.out.terms.as_number(self.registers[variable as usize])?;
            sum.checked_add(value.checked_mul(factor)?)
        })
    }

    #[inline(never)]
    fn solve(&mut self, known: &Linear, factor: i64, variable: Register) -> Option<()> {
        let product = self.sum(known)?.checked_neg()?;
        let value = product.checked_div(factor)?;
        (value * factor == product && arithmetic::fits(value, self.budget.integer))
            .then(|| self.registers[variable as usize] = self.out.terms.number(value))
    }

    #[inline(never)]
    fn range(&mut self, bounds: &[Expr; 2], span: Span) -> Option<(i64, i64)> {
        let (low, high) = (self.value(&bounds[0])?, self.value(&bounds[1])?);
        Some((self.number(low, span)?, self.number(high, span)?))
    }

    #[inline(never)]
    fn negative(&mut self, sign: Sign, pattern: &Pattern, slot: Register, keep: bool) -> bool {
        let settled = !keep && self.domain.tables[pattern.predicate as usize].complete;
        let Some(atom) = (if settled { self.known_atom(pattern) } else { self.atom(pattern) })
        else {
            self.registers[slot as usize] = UNNAMED;
            return settled && sign == Sign::Not && self.is_defined(pattern);
        };
        let refuted = if sign == Sign::Not { Truth::True } else { Truth::False };
        self.store(slot, Some(atom)) && self.domain.truth(atom) != refuted
    }

    #[inline(never)]
    fn no_fact(&mut self, plan: &Plan<'a>, slot: Register) -> Result<bool> {
        let mut walk = self.walk();
        while self.advance(plan, &mut walk)? {
            if self.domain.atoms[self.registers[slot as usize].0 as usize].fact {
                self.abandon(&walk);
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(never)]
    fn start_scan(&mut self, scan: &Scan<'a>, step: usize) {
        if let Some(row) = self.first_row(scan).filter(|&row| row != NO_ROW) {
            self.choices.push(Choice { step, next: i64::from(row), last: 0 });
        }
    }

    #[inline]
    fn first_row(&mut self, scan: &Scan<'a>) -> Option<u32> {
        let Some((index, keys)) = &scan.index else { return Some(0) };
        let hash = keys.iter().try_fold(0, |hash, key| Some(mix(hash, self.value(key)?.0)))?;
        Some(self.domain.first_row(&self.out.terms, scan.predicate, *index, hash))
    }

    #[inline(always)]
    fn next_row(&mut self, scan: &Scan<'a>, top: usize) -> Result<bool> {
        let predicate = scan.predicate as usize;
        let mut row = self.choices[top].next as u32;
        loop {
            let table = &self.domain.tables[predicate];
            if row >= table.len {
                return Ok(false);
            }
            let start = row as usize * table.width;
            let atom = Atom(table.rows[start].0);
            row = scan
                .index
                .as_ref()
                .map_or(row + 1, |index| table.indexes[index.0].next[row as usize]);
            // Rows are in order of derivation, so none after this is seen either.
            if scan.sees != Sees::All && !self.sees(atom, scan.sees) {
                return Ok(false);
            }
            let matched = scan.arguments.iter().enumerate().all(|(at, matcher)| {
                let argument = self.domain.tables[predicate].rows[start + 1 + at];
                self.matches(matcher, argument)
            });
            if matched {
                self.owe(scan.arguments.len() / 4);
                self.choices[top].next = i64::from(row);
                return Ok(self.store(scan.slot, Some(atom)));
            }
            self.spend(1 + scan.arguments.len() / 4)?;
        }
    }
}
