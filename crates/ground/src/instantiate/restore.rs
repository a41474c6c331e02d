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
use std::rc::Rc;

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
        self.restore_aggregates(&mut all)?;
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

    fn restore_aggregates(&mut self, all: &mut Projections) -> Result {
        let (mut places, mut total) = (FxHashMap::<u32, u32>::default(), 0usize);
        let mut lists: Vec<Rc<[Element]>> = Vec::new();
        for compound in &self.out.compounds {
            if let Compound::Aggregate(aggregate) = compound
                && !places.contains_key(&aggregate.id.0)
            {
                places.insert(aggregate.id.0, lists.len() as u32);
                lists.push(aggregate.elements.clone());
                let own =
                    aggregate.elements.iter().filter_map(|it| self.expansion(all, it.condition));
                total = own.fold(total, |total, (instances, _)| total.saturating_add(instances));
            }
        }
        let (count, in_full) = (self.out.compounds.len(), total <= self.budget.in_full);
        for list in lists.iter_mut().filter(|_| total > 0) {
            self.spend(list.len())?;
            let mut elements = Vec::new();
            for &element in list.iter() {
                let instances = self.expansion(all, element.condition).filter(|_| in_full);
                for at in 0..instances.map_or(1, |(instances, _)| instances) {
                    let form = if in_full { Form::Instance(at) } else { Form::Shared };
                    let condition = self.restore_body(all, element.condition, form);
                    elements.push(Element { condition, ..element });
                }
            }
            *list = elements.into();
        }
        for compound in &mut self.out.compounds[..count] {
            if let Compound::Aggregate(aggregate) = compound {
                aggregate.elements = lists[places[&aggregate.id.0] as usize].clone();
            }
        }
        Ok(())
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
