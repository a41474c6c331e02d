//! Joins over a fixed set of atoms, to see which goals of a rule can hold together.

use super::{Grounder, Job};
use crate::schema::{Expr, RuleSchema, Subgoal, TableKey};
use crate::{Headway, Program, Term, Terms};
use rustc_hash::FxHashMap;

/// One join is given up after this many steps.
const STEPS: u64 = 2_000_000;

pub struct Probe<'a>(Grounder<'a>);

impl<'a> Probe<'a> {
    /// `atoms` are those that may be true, each with whether it surely is. None may have a tag in
    /// `terms`. `None` if there are no rules.
    pub fn new(
        job: &'a Job<'a>,
        terms: Terms,
        atoms: &[(Term, bool)],
        progress: &'a mut dyn FnMut(Headway),
    ) -> Option<Self> {
        let out = Program { terms, ..Program::default() };
        let mut grounder = Grounder::new(job, out, job.schema.rules.first()?, progress);
        let (domain, terms) = (&mut grounder.domain, &mut grounder.out.terms);
        let predicates: FxHashMap<TableKey, u32> =
            job.schema.predicates.iter().copied().zip(0..).collect();
        for &(term, fact) in atoms {
            let key =
                TableKey { functor: terms.functor(term)?, arity: terms.arguments(term).len() };
            let atom = domain.atom(terms, *predicates.get(&key)?, term);
            domain.derive(terms, atom);
            if fact {
                domain.make_fact(atom);
            }
        }
        domain.tables.iter_mut().for_each(|table| table.complete = true);
        Some(Self(grounder))
    }

    /// Whether one binding satisfies all of `goals`, which must bind their own variables. It is kept
    /// for [`Self::value`]. `None` if that takes too long to find out.
    pub fn satisfy(&mut self, rule: &'a RuleSchema, goals: &[&'a Subgoal]) -> Option<bool> {
        let mut found = false;
        let finished = self.0.attempt(STEPS, &mut |grounder| {
            let (plan, mut walk) = (grounder.plan_goals(rule, goals)?, grounder.walk());
            found = grounder.advance(&plan, &mut walk)?;
            Ok(())
        });
        let failed = self.0.failure.take().is_some();
        (matches!(finished, Ok(true)) && !failed).then_some(found)
    }

    /// `None` if the term is undefined.
    pub fn value(&mut self, expr: &Expr) -> Option<Term> {
        let value = self.0.value(expr);
        self.0.failure = None;
        value
    }

    pub fn terms(&self) -> &Terms {
        &self.0.out.terms
    }
}
