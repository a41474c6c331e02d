//! Instances of compound literals. Each is made once for each binding of the variables it needs.

use super::aggregate::Elements;
use super::plan::{CompoundPlan, ElementPlan};
use super::{Grounder, Pass, Result, Truth};
use crate::term::Functor;
use crate::{Compound, CompoundId, Implication, Literal, Slice, Term};
use fages_syntax::ast::Sign;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Memo {
    plans: u32,
    /// By plan and binding: a place in `results`, or in `elements`.
    places: FxHashMap<(u32, Term), u32>,
    /// The literal, unless it need not be written out, and its truth under its sign.
    results: Vec<(Option<CompoundId>, Truth)>,
    pub elements: Vec<Elements>,
}

impl Memo {
    /// What it adds to the size of the grounding, until it is dropped.
    pub fn words(&self) -> usize {
        24 * self.places.len()
    }

    /// A plan has this number for its results and the next for its elements.
    pub fn new_id(&mut self) -> u32 {
        self.plans += 2;
        self.plans
    }

    pub fn result(&self, slot: Term) -> (Option<CompoundId>, Truth) {
        self.results[slot.0 as usize]
    }

    pub fn value(&self, elements: usize, at: usize) -> Option<Term> {
        self.elements[elements].values.get(at).copied()
    }
}

impl<'a> Grounder<'a> {
    /// The place stored for the current binding and `more`, from `make` if there is none yet.
    pub(super) fn memoized(
        &mut self,
        id: u32,
        plan: &CompoundPlan<'a>,
        more: &[Term],
        make: &mut dyn FnMut(&mut Self) -> Result<usize>,
    ) -> Result<usize> {
        let start = self.arguments.len();
        self.arguments.extend(plan.goal.needs.iter().map(|&each| self.registers[each as usize]));
        self.arguments.extend_from_slice(more);
        let key = (id, self.out.terms.node(Functor::TUPLE, &self.arguments[start..]));
        self.arguments.truncate(start);
        self.spend(4 + plan.goal.needs.len())?;
        if let Some(&place) = self.memo.places.get(&key) {
            return Ok(place as usize);
        }
        let place = make(self)?;
        self.memo.places.insert(key, place as u32);
        Ok(place)
    }

    /// Puts the literal in its slot. Returns whether the instance is to be kept.
    #[inline(never)]
    pub(super) fn compound(&mut self, plan: &CompoundPlan<'a>) -> Result<bool> {
        let goal = plan.goal;
        let bounds: Vec<Term> =
            goal.guards.iter().filter_map(|guard| self.value(&guard.1)).collect();
        let place = self.memoized(plan.id, plan, &bounds, &mut |this| {
            let before = this.size_mark();
            let (compound, truth) = match goal.function {
                Some(_) => this.aggregate(plan, &bounds)?,
                None => this.conditional(plan)?,
            };
            let truth = match truth {
                Truth::True if plan.growing && !is_monotone(&compound) => Truth::Open,
                truth if goal.sign == Sign::Not => !truth,
                truth => truth,
            };
            let needed = match this.pass {
                Pass::Written => true,
                Pass::Emit => truth == Truth::Open || truth == Truth::True && !this.simplify,
                Pass::Derive | Pass::Seed => false,
            };
            if !needed && !plan.shares_elements {
                this.shrink_to(before);
            }

            let id = needed.then(|| {
                this.out.compounds.push(compound);
                CompoundId(this.out.compounds.len() as u32 - 1)
            });
            this.memo.results.push((id, truth));
            Ok(this.memo.results.len() - 1)
        })?;
        self.registers[goal.slot as usize] = Term(place as u32);
        Ok(self.memo.results[place].1 != Truth::False || self.pass == Pass::Written)
    }

    fn conditional(&mut self, plan: &CompoundPlan<'a>) -> Result<(Compound, Truth)> {
        let (mut implications, mut all) = (Vec::new(), Truth::True);
        for element in &plan.elements {
            let mut walk = self.walk();
            while self.advance(&element.condition, &mut walk)? {
                let (clauses, consequent) = self.consequent(element)?;
                let (condition, truth) = self.literals(&element.condition)?;
                all = all.min(consequent.max(!truth));
                if all == Truth::False && self.pass != Pass::Written {
                    // The instance is dropped, whatever the other elements are.
                    self.abandon(&walk);
                    return Ok((Compound::Conditional(Vec::new()), all));
                }
                if self.simplify && consequent == Truth::True {
                    self.discard(condition);
                    continue;
                }
                for clause in clauses {
                    let start = self.out.literals.len() as u32;
                    self.out.literals.extend(clause);
                    let consequent = Slice { start, end: self.out.literals.len() as u32 };
                    implications.push(Implication { condition, consequent });
                    self.budget.extra_words += 4;
                }
            }
        }
        Ok((Compound::Conditional(implications), all))
    }

    /// The consequent as clauses. It is a disjunction of instances, and an instance of `not p(_)`
    /// is a conjunction.
    fn consequent(&mut self, element: &ElementPlan<'a>) -> Result<(Vec<Vec<Literal>>, Truth)> {
        let (mut clauses, mut any) = (vec![Vec::new()], Truth::False);
        for part in &element.parts {
            let mut walk = self.walk();
            while self.advance(part, &mut walk)? {
                let (slice, truth) = self.literals(part)?;
                any = any.max(truth);
                if let [only] = self.out[slice] {
                    self.spend(clauses.len())?;
                    clauses.iter_mut().for_each(|clause| clause.push(only));
                } else {
                    let size = clauses.iter().map(|clause| clause.len() + 8).sum::<usize>();
                    self.spend(size.saturating_mul(self.out[slice].len() * 4))?;
                    let extend = |clause: &Vec<Literal>| {
                        self.out[slice]
                            .iter()
                            .map(|&literal| [&clause[..], &[literal]].concat())
                            .collect::<Vec<_>>()
                    };
                    clauses = clauses.iter().flat_map(extend).collect();
                }
                self.discard(slice);
            }
        }
        Ok((clauses, any))
    }
}

/// Whether it stays true however many elements are added.
fn is_monotone(compound: &Compound) -> bool {
    use fages_syntax::ast::AggregateFunction::{Count, Max, Min, SumPlus};
    use fages_syntax::ast::Relation::{Greater, GreaterEqual, Less, LessEqual};
    let Compound::Aggregate(aggregate) = compound else { return false };
    aggregate.guards.iter().all(|guard| {
        matches!(
            (aggregate.function, guard.0),
            (Count | SumPlus | Max, Greater | GreaterEqual) | (Min, Less | LessEqual)
        )
    })
}
