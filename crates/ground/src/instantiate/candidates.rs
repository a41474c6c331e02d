//! The greatest set of atoms that support each other through a loop.
//!
//! The loop's rules are joined with the atoms on its cycles assumed. Of those candidate instances,
//! the greatest set is kept in which each assumed atom is derived or heads a kept instance. A model
//! of the completion holds no other underivable atom, since it is supported.

use super::plan::{Output, RulePlan};
use super::{Grounder, Result};
use crate::schema::HeadSchema;
use crate::{Atom, Lists};
use fages_syntax::ast::Sign;
use rustc_hash::FxHashMap;

/// Atoms are numbered apart here, so that the work is in proportion to the component.
#[derive(Default)]
pub struct Candidates {
    atoms: Vec<Atom>,
    numbers: FxHashMap<u32, u32>,
    /// The head of each instance.
    heads: Vec<u32>,
    /// An assumed atom and an instance that needs it.
    needs: Vec<(u32, u32)>,
}

impl Candidates {
    fn number(&mut self, atom: Atom) -> u32 {
        *self.numbers.entry(atom.0).or_insert_with(|| {
            self.atoms.push(atom);
            self.atoms.len() as u32 - 1
        })
    }
}

impl<'a> Grounder<'a> {
    #[inline(never)]
    pub(super) fn candidates(&mut self, plans: &[RulePlan<'a>]) -> Result<Candidates> {
        let mut candidates = Candidates::default();
        let mut heads = Vec::new();
        for plan in plans {
            (self.rule, self.pass) = (plan.rule, plan.pass);
            let mut walk = self.walk();
            while self.advance(&plan.body, &mut walk)? {
                if let HeadSchema::Disjunction(_) = plan.rule.head {
                    heads.extend(self.alternatives(plan)?.into_iter().flat_map(|each| each.atoms));
                } else {
                    heads.extend(plan.rule.heads().filter_map(|head| self.atom(head)));
                }
                for head in heads.drain(..) {
                    self.spend(plan.body.outputs.len())?;
                    self.add_candidate(&mut candidates, plan, head);
                }
            }
        }
        Ok(candidates)
    }

    fn add_candidate(&mut self, candidates: &mut Candidates, plan: &RulePlan<'a>, head: Atom) {
        if self.domain.contains(head) {
            return;
        }
        let (instance, head) = (candidates.heads.len() as u32, candidates.number(head));
        candidates.heads.push(head);
        self.budget.extra_rules = candidates.heads.len();
        for output in &plan.body.outputs {
            if let Output::Atom { sign: Sign::Positive, slot, .. } = output
                && let atom = Atom(self.registers[*slot as usize].0)
                && !self.domain.contains(atom)
            {
                let atom = candidates.number(atom);
                candidates.needs.push((atom, instance));
                self.budget.extra_words += 2;
            }
        }
    }

    /// Gives back the budget that the candidates took.
    pub(super) fn release(&mut self, candidates: &Candidates) {
        self.budget.extra_rules = 0;
        self.budget.extra_words =
            self.budget.extra_words.saturating_sub(2 * candidates.needs.len());
    }

    /// The atoms of the greatest self-supporting set that are not in the domain yet.
    #[inline(never)]
    pub(super) fn self_supporting(&mut self, candidates: &Candidates) -> Result<Vec<Atom>> {
        let Candidates { atoms, heads, needs, .. } = candidates;
        self.spend(heads.len() + needs.len())?;
        let users = Lists::new(atoms.len(), needs);
        let mut supports: Vec<u32> =
            atoms.iter().map(|&atom| u32::from(self.domain.contains(atom))).collect();
        heads.iter().for_each(|&head| supports[head as usize] += 1);
        let mut lost: Vec<usize> = (0..atoms.len()).filter(|&atom| supports[atom] == 0).collect();
        let mut dropped = vec![false; heads.len()];
        while let Some(atom) = lost.pop() {
            for &instance in &users[atom] {
                let head = heads[instance as usize] as usize;
                if !std::mem::replace(&mut dropped[instance as usize], true) {
                    supports[head] -= 1;
                    lost.extend((supports[head] == 0).then_some(head));
                }
            }
        }
        let kept = atoms.iter().zip(supports).filter(|(_, supports)| *supports > 0);
        Ok(kept.map(|(&atom, _)| atom).filter(|&atom| !self.domain.contains(atom)).collect())
    }
}
