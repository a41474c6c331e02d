//! Ground heads whose disjuncts are conjunctions, in a size that is polynomial in theirs.
//!
//! Such a head asks that some disjunct be true. It supports a set of atoms from outside exactly if
//! every true disjunct has an atom in the set, and only sets within one component of positive
//! dependency matter. So each component gets rules of its own, for the case that no disjunct is true
//! which avoids it. These have the models and answer sets of the rules for all picks.

use super::disjunction::Alternative;
use super::{Grounder, Result};
use crate::program::{StoredHead, StoredRule};
use crate::schema::RuleSchema;
use crate::term::Functor;
use crate::{Atom, Components, CompoundId, Element, Lists, Literal, Slice, Subject, Term};
use fages_syntax::ast::Sign;
use rustc_hash::FxHashSet;

/// An instance that waits until the rest of the program is known.
pub struct Wide<'a> {
    pub rule: &'a RuleSchema,
    pub body: Slice,
    pub alternatives: Vec<Alternative>,
}

fn literals(sign: Sign, atoms: impl Iterator<Item = Atom>) -> impl Iterator<Item = Literal> {
    atoms.map(move |atom| Literal::new(sign, Subject::Atom(atom)))
}

impl<'a> Grounder<'a> {
    pub(super) fn shift_all(&mut self) -> Result {
        let all = std::mem::take(&mut self.wide);
        if !all.is_empty() {
            let components = self.atom_components(&all)?;
            all.iter().try_for_each(|wide| self.shift(wide, &components))?;
        }
        Ok(())
    }

    #[inline(never)]
    fn atom_components(&mut self, all: &[Wide<'a>]) -> Result<Components> {
        let (mut edges, mut vertices) = (Vec::new(), self.domain.atoms.len() as u32);
        // No aggregate is known to share its elements yet.
        self.out.originals = (0..self.out.compounds.len() as u32).map(CompoundId).collect();
        for at in 0..self.out.rule_count() + all.len() {
            let (out, before) = (&self.out, edges.len());
            let mut heads = Vec::new();
            let rule = match at.checked_sub(out.rule_count()).map(|at| &all[at]) {
                None => out.rule(crate::RuleId(at as u32)),
                Some(wide) => {
                    heads.extend(wide.alternatives.iter().flat_map(|each| &each.atoms));
                    let (id, head) = (crate::RuleId(0), crate::Head::Falsum);
                    crate::Rule { id, source: 0, head, body: &out[wide.body] }
                }
            };
            heads.extend(rule.head.atoms());
            let table = |atom: &Atom| self.domain.atoms[atom.index()].predicate as usize;
            heads.retain(|atom| self.domain.tables[table(atom)].cycle.is_some());
            if !heads.is_empty() {
                edges.extend(heads.iter().map(|head| (head.0, vertices)));
                out.positive_atoms(rule, |atom| edges.push((vertices, atom.0)));
                vertices += 1;
            }
            self.budget.extra_words += 2 * (edges.len() - before);
            self.spend(1 + edges.len() - before)?;
        }
        self.out.originals.clear();
        Ok(Components::new(&Lists::new(vertices as usize, &edges)))
    }

    #[inline(never)]
    fn shift(&mut self, wide: &Wide<'a>, components: &Components) -> Result {
        self.rule = wide.rule;
        let (mut elements, mut members) = (Vec::new(), Vec::new());
        for (at, each) in wide.alternatives.iter().enumerate() {
            // Disjuncts with the same atoms have one tuple, and count once.
            let atoms = each.atoms.iter().map(|atom| self.domain.atoms[atom.index()].term);
            let tuple = self.out.terms.node(Functor::TUPLE, &atoms.collect::<Vec<_>>());
            let mut all: Vec<_> = literals(Sign::Positive, each.atoms.iter().copied()).collect();
            all.extend(&self.out[each.condition]);
            elements.push(Element { tuple, weight: Term::ONE, condition: self.slice(&all) });
            members.extend(each.atoms.iter().map(|&atom| (at, tuple, atom)));
        }
        let component = |member: &(usize, Term, Atom)| components.of[member.2.index()];
        members.sort_by_key(component);
        elements.sort_by_key(|element| element.tuple.0);
        let count = self.count(elements);
        let [none, lone] = [1, 2].map(|least| self.at_least(Sign::Not, count.clone(), least));
        self.add_shifted(wide, StoredHead::Falsum, &[none])?;
        for group in members.chunk_by(|a, b| component(a) == component(b)) {
            // The disjuncts that meet the component, each with its other atoms as conditions.
            let mut parts = Vec::new();
            for own in group.chunk_by(|a, b| a.0 == b.0) {
                let whole = &wide.alternatives[own[0].0];
                self.spend(whole.atoms.len())?;
                let others =
                    whole.atoms.iter().copied().filter(|&it| own.len() > 1 || it != own[0].2);
                let mut condition = self.out[whole.condition].to_vec();
                condition.extend(literals(Sign::NotNot, others));
                let atoms = own.iter().map(|member| member.2).collect();
                parts.push(Alternative { condition: self.slice(&condition), atoms, ..*whole });
            }
            let tuples: FxHashSet<Term> = group.iter().map(|member| member.1).collect();
            if tuples.len() == 1 {
                for part in &parts {
                    let extra = [&self.out[part.condition], &[lone]].concat();
                    let mut heads = part.atoms.iter().copied().map(StoredHead::Choice);
                    heads.try_for_each(|head| self.add_shifted(wide, head, &extra))?;
                }
            } else {
                self.budget.extra_words += 4 * count.elements.len();
                let others = count.elements.iter().filter(|it| !tuples.contains(&it.tuple));
                let others = self.count(others.copied().collect());
                let unless = self.at_least(Sign::Not, others, 1);
                self.each_pick(&parts, &mut |this, head| this.add_shifted(wide, head, &[unless]))?;
            }
        }
        Ok(())
    }

    fn add_shifted(&mut self, wide: &Wide<'a>, head: StoredHead, extra: &[Literal]) -> Result {
        let body = [&self.out[wide.body], extra].concat();
        let rule = StoredRule { source: wide.rule.source, head, body: self.slice(&body) };
        self.out.rules.push(rule);
        self.spend(body.len())
    }
}
