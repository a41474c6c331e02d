//! Turns the current binding of a rule into a ground rule, and its head into atoms of the domain.

use super::join::UNNAMED;
use super::plan::{Output, Plan, RulePlan};
use super::{Failure, Grounder, Pass, Result, Truth};
use crate::program::{StoredHead, StoredRule};
use crate::schema::{Expr, HeadSchema};
use crate::term::mix;
use crate::{
    Aggregate, AggregateId, Atom, Compound, CompoundId, Element, Literal, ShownTerm, Slice,
    Subject, WeakConstraint,
};
use fages_syntax::ast::{AggregateFunction, Relation, Sign};

impl<'a> Grounder<'a> {
    /// Makes every instance that the plan finds.
    pub(super) fn run(&mut self, plan: &RulePlan<'a>) -> Result {
        (self.rule, self.pass) = (plan.rule, plan.pass);
        let mut walk = self.walk();
        while self.advance(&plan.body, &mut walk)? {
            self.conclude(plan)?;
        }
        Ok(())
    }

    /// Appends the literals of the current instance to the program's.
    #[inline]
    pub(super) fn literals(&mut self, plan: &Plan<'a>) -> Result<(Slice, Truth)> {
        self.spend(1 + plan.outputs.len() / 4)?;
        let start = self.out.literals.len() as u32;
        let mut all = Truth::True;
        for output in &plan.outputs {
            let truth = match output {
                Output::Atom { slot, .. } if self.registers[*slot as usize] == UNNAMED => {
                    Truth::True
                }
                Output::Atom { sign, slot, keep } => self.atom_literal(*sign, *slot, *keep),
                Output::Absent(plan, slot) => self.absent(plan, *slot)?,
                Output::Compound(sign, slot) => {
                    let (id, truth) = self.memo.result(self.registers[*slot as usize]);
                    self.out
                        .literals
                        .extend(id.map(|id| Literal::new(*sign, Subject::Compound(id))));
                    truth
                }
                Output::Unknown => Truth::Open,
            };
            all = all.min(truth);
        }
        Ok((Slice { start, end: self.out.literals.len() as u32 }, all))
    }

    #[inline]
    fn atom_literal(&mut self, sign: Sign, slot: u32, keep: bool) -> Truth {
        let atom = Atom(self.registers[slot as usize].0);
        let truth =
            if sign == Sign::Not { !self.domain.truth(atom) } else { self.domain.truth(atom) };
        if keep || truth != Truth::True {
            self.out.literals.push(Literal::new(sign, Subject::Atom(atom)));
        }
        truth
    }

    #[inline(never)]
    fn absent(&mut self, plan: &Plan<'a>, slot: u32) -> Result<Truth> {
        let (mut walk, mut all) = (self.walk(), Truth::True);
        while self.advance(plan, &mut walk)? {
            let atom = Atom(self.registers[slot as usize].0);
            self.out.literals.push(Literal::new(Sign::Not, Subject::Atom(atom)));
            all = all.min(!self.domain.truth(atom));
        }
        Ok(all)
    }

    pub(super) fn discard(&mut self, literals: Slice) {
        self.out.literals.truncate(literals.start as usize);
    }

    #[inline]
    fn conclude(&mut self, plan: &RulePlan<'a>) -> Result {
        let head = match &plan.rule.head {
            HeadSchema::Falsum => Some(StoredHead::Falsum),
            HeadSchema::Atom(pattern) => self.atom(pattern).map(StoredHead::Atom),
            HeadSchema::Choice(pattern) => self.atom(pattern).map(StoredHead::Choice),
            HeadSchema::Disjunction(_) => return self.disjunction(plan),
            HeadSchema::Weak(parts) => return self.weak_constraint(plan, parts),
            HeadSchema::Show(term) => {
                if let Some(term) = self.value(term) {
                    let (body, _) = self.literals(&plan.body)?;
                    self.out.shown_terms.push(ShownTerm { term, body });
                }
                None
            }
            HeadSchema::External(pattern, value) => {
                if let Some(atom) = self.atom(pattern) {
                    self.domain.derive(&self.out.terms, atom);
                    self.externals.push((atom, *value, plan.rule.source));
                    self.budget.extra_words += 3;
                }
                None
            }
        };
        match head {
            Some(head) => self.add_rule(plan, head, None),
            None => Ok(()),
        }
    }

    /// `extra` is one more body literal.
    #[inline(always)]
    pub(super) fn add_rule(
        &mut self,
        plan: &RulePlan<'a>,
        head: StoredHead,
        extra: Option<Literal>,
    ) -> Result {
        let atom = if let StoredHead::Atom(atom) | StoredHead::Choice(atom) = head {
            Some(atom)
        } else {
            None
        };
        let sparing =
            self.simplify || self.origins.is_thinning && self.out.rules.len() > self.budget.in_full;
        if sparing && atom.is_some_and(|atom| self.domain.atoms[atom.index()].fact) {
            return Ok(());
        }
        let (mut body, truth) = self.literals(&plan.body)?;
        self.out.literals.extend(extra);
        body.end += u32::from(extra.is_some());
        if !self.origins.is_empty()
            && self.origins.charge(&mut self.domain, atom, &self.out[body])
            && let Some(source) = self.origins.swollen(self.out.rules.len(), self.budget.allowance)
        {
            // Grounding starts again without that loop.
            return Err(self.fail(Failure::Swollen { source }));
        }
        let fact = truth == Truth::True && extra.is_none() && matches!(head, StoredHead::Atom(_));
        if let Some(atom) = atom
            && plan.pass != Pass::Written
        {
            self.domain.derive(&self.out.terms, atom);
            if fact {
                self.domain.make_fact(atom);
            }
        }
        let rule = StoredRule { source: plan.rule.source, head, body };
        // A simplified fact is written at once, because later passes skip its other rules.
        let postponed = plan.pass == Pass::Derive && !(self.simplify && fact);
        if postponed || plan.may_repeat && self.repeats(&rule) {
            self.discard(body);
        } else {
            self.out.rules.push(rule);
        }
        Ok(())
    }

    /// Whether an equal instance was written out before. If not, `rule` must be the next.
    #[inline(never)]
    fn repeats(&mut self, rule: &StoredRule) -> bool {
        let head = match rule.head {
            StoredHead::Atom(atom) | StoredHead::Choice(atom) => atom.0,
            _ => 0,
        };
        let body = &self.out[rule.body];
        let hash =
            body.iter().fold(mix(mix(0, rule.source), head), |hash, literal| mix(hash, literal.0));
        let first = *self.written.entry(hash).or_insert_with(|| {
            self.budget.extra_words += 4;
            self.out.rules.len() as u32
        });
        self.out.rules.get(first as usize).is_some_and(|other| {
            other.source == rule.source && other.head == rule.head && self.out[other.body] == *body
        })
    }

    #[inline(never)]
    fn weak_constraint(&mut self, plan: &RulePlan<'a>, parts: &[Expr; 3]) -> Result {
        let mut values = || {
            let (weight, priority) = (self.value(&parts[0])?, self.value(&parts[1])?);
            let span = plan.rule.span;
            Some((self.number(weight, span)?, self.number(priority, span)?, self.value(&parts[2])?))
        };
        if let Some((weight, priority, tuple)) = values() {
            let (source, (body, _)) = (plan.rule.source as usize, self.literals(&plan.body)?);
            self.out.weak_constraints.push(WeakConstraint {
                source,
                weight,
                priority,
                tuple,
                body,
            });
        }
        Ok(())
    }

    pub(super) fn slice(&mut self, literals: &[Literal]) -> Slice {
        let start = self.out.literals.len() as u32;
        self.out.literals.extend_from_slice(literals);
        Slice { start, end: self.out.literals.len() as u32 }
    }

    pub(super) fn compound_literal(&mut self, sign: Sign, compound: Compound) -> Literal {
        self.out.compounds.push(compound);
        Literal::new(sign, Subject::Compound(CompoundId(self.out.compounds.len() as u32 - 1)))
    }

    /// `#count { elements }`, without guards.
    pub(super) fn count(&mut self, elements: Vec<Element>) -> Aggregate {
        self.aggregates += 1;
        let (id, function) = (AggregateId(self.aggregates), AggregateFunction::Count);
        Aggregate { id, function, braces: false, guards: Vec::new(), elements: elements.into() }
    }

    /// `aggregate >= least`, under `sign`.
    pub(super) fn at_least(&mut self, sign: Sign, aggregate: Aggregate, least: i64) -> Literal {
        let guards = vec![(Relation::GreaterEqual, self.out.terms.number(least))];
        self.compound_literal(sign, Compound::Aggregate(Aggregate { guards, ..aggregate }))
    }
}
