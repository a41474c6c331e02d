//! Takes the atoms that [stand for a `_`](crate::rewrite) out of the ground program again.
//!
//! A rule with few instances gets them all, as if nothing had been projected. In any other, the
//! stand-in for `p(a,_)` becomes `{ p(a,1); p(a,2) } >= 1`, which all its instances share. That has
//! the same truth and the same positive dependencies as the instances that it replaces.

use super::{Grounder, Result, Truth};
use crate::program::{StoredHead, StoredRule};
use crate::{Aggregate, Atom, Compound, Element, Lists, Literal, Slice, Subject, Term};
use fages_syntax::ast::Sign;
use rustc_hash::FxHashMap;
use std::mem::take;

/// This many literals from a `not p(_)` weigh as much as an instance.
const LITERALS_AN_INSTANCE: usize = 8;

struct Projections {
    /// For each hidden atom, the atoms that it stands for.
    members: Lists<Atom>,
    shared: FxHashMap<u32, Subject>,
}

/// How the hidden atoms of a body are replaced.
#[derive(Clone, Copy)]
enum Form {
    /// By the members with this number, counting through all the ways to pick them.
    Instance(usize),
    Shared,
}

impl Grounder<'_> {
    #[inline(never)]
    pub(super) fn restore(&mut self) -> Result {
        let (mut rules, mut members) = (take(&mut self.out.rules), Vec::new());
        rules.retain(|rule| match rule.head {
            StoredHead::Atom(atom) if self.is_hidden(atom) => {
                let member = self.out[rule.body].first().and_then(|literal| literal.atom());
                members.extend(member.map(|member| (atom.0, member)));
                false
            }
            _ => true,
        });
        let members = Lists::new(self.domain.atoms.len(), &members);
        let mut all = Projections { members, shared: FxHashMap::default() };
        let mut weights: FxHashMap<u32, usize> = FxHashMap::default();
        for rule in &rules {
            if let Some((instances, negated)) = self.expansion(&all, rule.body) {
                let weight = weights.entry(rule.source).or_default();
                let own = instances.saturating_mul(1 + negated / LITERALS_AN_INSTANCE);
                *weight = weight.saturating_add(own);
            }
        }
        for rule in rules {
            self.spend(1)?;
            match self.expansion(&all, rule.body) {
                None => self.out.rules.push(rule),
                Some((0, _)) => {}
                Some((instances, _)) if weights[&rule.source] <= self.budget.in_full => (0
                    ..instances)
                    .for_each(|at| self.restore_rule(&mut all, rule, Form::Instance(at))),
                Some(_) => self.restore_rule(&mut all, rule, Form::Shared),
            }
        }
        self.restore_conditions(&mut all)?;
        for at in 0..self.out.weak_constraints.len() {
            self.out.weak_constraints[at].body =
                self.restore_body(&mut all, self.out.weak_constraints[at].body, Form::Shared);
        }
        for at in 0..self.out.shown_terms.len() {
            self.out.shown_terms[at].body =
                self.restore_body(&mut all, self.out.shown_terms[at].body, Form::Shared);
        }
        Ok(())
    }

    fn restore_conditions(&mut self, all: &mut Projections) -> Result {
        let (compounds, mut heads) = (self.out.compounds.clone(), take(&mut self.out.disjunctions));
        // Aggregates may share their elements, which are then restored once.
        let (mut firsts, mut total) = (FxHashMap::<u32, u32>::default(), 0usize);
        let mut count = |condition| {
            total = total.saturating_add(self.expansion(all, condition).map_or(0, |found| found.0))
        };
        for (compound, at) in compounds.iter().zip(0..) {
            if !matches!(compound, Compound::Aggregate(it) if *firsts.entry(it.id.0).or_insert(at) < at)
            {
                compound.slices().for_each(&mut count);
            }
        }
        heads.iter().flatten().for_each(|disjunct| count(disjunct.condition));
        let in_full = total <= self.budget.in_full;
        for (at, compound) in compounds.into_iter().enumerate().filter(|_| total > 0) {
            self.out.compounds[at] = match compound {
                Compound::Conditional(list) => Compound::Conditional(self.restore_list(
                    all,
                    &list,
                    |it| &mut it.condition,
                    in_full,
                )?),
                Compound::Aggregate(mut aggregate) => {
                    let first = firsts[&aggregate.id.0] as usize;
                    aggregate.elements = match &self.out.compounds[first] {
                        Compound::Aggregate(done) if first < at => done.elements.clone(),
                        _ => self
                            .restore_list(
                                all,
                                &aggregate.elements,
                                |it| &mut it.condition,
                                in_full,
                            )?
                            .into(),
                    };
                    Compound::Aggregate(aggregate)
                }
            };
        }
        for list in heads.iter_mut().filter(|_| total > 0) {
            *list = self.restore_list(all, list, |it| &mut it.condition, in_full)?;
        }
        self.out.disjunctions = heads;
        Ok(())
    }

    /// The items with their conditions restored. `in_full` makes an item of each instance.
    fn restore_list<T: Copy>(
        &mut self,
        all: &mut Projections,
        items: &[T],
        condition: fn(&mut T) -> &mut Slice,
        in_full: bool,
    ) -> Result<Vec<T>> {
        self.spend(items.len())?;
        let mut restored = Vec::new();
        for mut item in items.iter().copied() {
            let written = *condition(&mut item);
            let instances = self.expansion(all, written).filter(|_| in_full);
            for at in 0..instances.map_or(1, |(instances, _)| instances) {
                let form = if in_full { Form::Instance(at) } else { Form::Shared };
                *condition(&mut item) = self.restore_body(all, written, form);
                restored.push(item);
            }
        }
        Ok(restored)
    }

    fn is_hidden(&self, atom: Atom) -> bool {
        self.job.schema.is_projection(self.domain.atoms[atom.index()].predicate)
    }

    /// Whether a simplified program knows the hidden atom to be true. Its members are not all kept then.
    fn is_settled(&self, atom: Atom) -> bool {
        self.simplify && self.domain.truth(atom) == Truth::True
    }

    /// The instances that a body with hidden atoms stands for, and the literals under `not` in each.
    fn expansion(&self, all: &Projections, body: Slice) -> Option<(usize, usize)> {
        let mut found = None;
        for literal in &self.out[body] {
            let Some(atom) = literal.atom().filter(|&atom| self.is_hidden(atom)) else { continue };
            let (instances, negated): &mut (usize, usize) = found.get_or_insert((1, 0));
            let members = all.members[atom.index()].len();
            match (literal.sign(), self.is_settled(atom)) {
                (Sign::Not, true) => *instances = 0,
                (Sign::Not, false) => *negated += members,
                (_, true) => {}
                (_, false) => *instances = instances.saturating_mul(members),
            }
        }
        found
    }

    fn restore_rule(&mut self, all: &mut Projections, mut rule: StoredRule, form: Form) {
        if let (StoredHead::Disjunction(at), Form::Instance(1..)) = (rule.head, form) {
            rule.head = StoredHead::Disjunction(self.out.disjunctions.len() as u32);
            self.out.disjunctions.push(self.out.disjunctions[at as usize].clone());
        }
        rule.body = self.restore_body(all, rule.body, form);
        self.out.rules.push(rule);
    }

    fn restore_body(&mut self, all: &mut Projections, body: Slice, mut form: Form) -> Slice {
        let mut restored = Vec::new();
        // Backwards, so that the last `_` varies fastest.
        for at in (body.start..body.end).rev() {
            let literal = self.out.literals[at as usize];
            let Some(atom) = literal.atom().filter(|&atom| self.is_hidden(atom)) else {
                restored.push(literal);
                continue;
            };
            let (sign, members) = (literal.sign(), &all.members[atom.index()]);
            let plain = |member: &Atom| Literal::new(sign, Subject::Atom(*member));
            match (sign, &mut form) {
                (Sign::Positive, _) if self.is_settled(atom) => {}
                _ if members.len() <= 1 => restored.extend(members.iter().map(plain)),
                (Sign::Not, Form::Instance(_)) => restored.extend(members.iter().rev().map(plain)),
                (_, Form::Instance(number)) => {
                    restored.push(plain(&members[*number % members.len()]));
                    *number /= members.len();
                }
                (_, Form::Shared) => {
                    let shared = all.shared.entry(atom.0).or_insert_with(|| self.any_of(members));
                    restored.push(Literal::new(sign, *shared));
                }
            }
        }
        restored.reverse();
        self.slice(&restored)
    }

    fn any_of(&mut self, atoms: &[Atom]) -> Subject {
        let element = |&atom: &Atom| Element {
            tuple: self.domain.atoms[atom.index()].term,
            weight: Term::ONE,
            condition: self.slice(&[Literal::new(Sign::Positive, Subject::Atom(atom))]),
        };
        let elements = atoms.iter().map(element).collect();
        let aggregate = Aggregate { braces: true, ..self.count(elements) };
        self.at_least(Sign::Positive, aggregate, 1).subject()
    }
}
