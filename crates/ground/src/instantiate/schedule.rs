//! The order in which rules are instantiated.
//!
//! In the dependency graph a predicate depends on its rules, and a rule on the predicates that it
//! uses. Its components are taken in order, and within one the components of positive dependency.

use super::compound::Memo;
use super::planner::Recursion;
use super::{Grounder, Pass, Result, digits};
use crate::schema::{HeadSchema, RuleSchema, Schema};
use crate::{Components, Lists};
use fages_report::Grounding;

/// The vertices of the graph: first the rules, then the predicates.
struct Order {
    vertices: Vec<u32>,
    positive: Components,
}

fn order(schema: &Schema) -> Order {
    let (all, positive) = (schema.components(&|_| true), schema.positive_components());
    let by_all: Vec<_> =
        positive.members().values().iter().map(|&at| (all.of[at as usize], at)).collect();
    Order { vertices: Lists::new(all.cyclic.len(), &by_all).values().to_vec(), positive }
}

impl<'a> Grounder<'a> {
    #[inline(never)]
    pub(super) fn ground_all(&mut self) -> Result {
        let schema = self.job.schema;
        let Order { vertices, positive } = order(schema);
        for (table, at) in self.domain.tables.iter_mut().zip(schema.rules.len()..) {
            table.cycle = positive.on_cycle(at).then_some(positive.of[at]);
        }
        let mut later = Vec::new();
        let mut rules = Vec::new();
        for component in
            vertices.chunk_by(|&a, &b| positive.of[a as usize] == positive.of[b as usize])
        {
            let split = component.partition_point(|&vertex| (vertex as usize) < schema.rules.len());
            let predicates =
                component[split..].iter().map(|&vertex| vertex as usize - schema.rules.len());
            rules.clear();
            for &at in &component[..split] {
                if std::mem::replace(&mut self.started[at as usize], true) {
                    continue;
                }
                let rule = &schema.rules[at as usize];
                let last = self.later_pass(rule);
                later.extend(last.map(|pass| (rule, pass)));
                rules.push((rule, if last.is_some() { Pass::Derive } else { Pass::Emit }));
            }
            if component.len() > 1 {
                predicates.clone().for_each(|at| self.domain.tables[at].recursive = true);
                self.ground_recursive(&rules)?;
                self.memo = Memo::default();
            } else if let [(rule, pass)] = rules[..]
                && (pass == Pass::Emit || rule.heads().next().is_some())
            {
                digits::ground(self, rule, pass)?;
            }
            for at in predicates {
                let table = &mut self.domain.tables[at];
                (table.recursive, table.complete) = (false, true);
            }
        }
        later.into_iter().try_for_each(|(rule, pass)| self.ground_once(rule, pass))
    }

    pub(super) fn ground_once(&mut self, rule: &'a RuleSchema, pass: Pass) -> Result {
        let plan = self.plan(rule, pass, Recursion::Plain)?;
        self.run(&plan)?;
        self.memo = Memo::default();
        self.check_budget()
    }

    /// The pass that writes the rule out once the domain is known, unless that can be done at once.
    pub(super) fn later_pass(&self, rule: &RuleSchema) -> Option<Pass> {
        let (mut has_literals, mut waits) = (false, false);
        rule.each_use(&mut |used| {
            has_literals = true;
            waits |= used.whole && !self.domain.tables[used.predicate as usize].complete;
        });
        has_literals |=
            rule.body.goals.iter().any(|goal| matches!(goal, crate::schema::Subgoal::Compound(_)));
        let as_written = match (self.job.grounding, &rule.head) {
            (Grounding::BottomUp, _)
            | (_, HeadSchema::External(..) | HeadSchema::Weak(_) | HeadSchema::Show(_)) => false,
            (Grounding::Pruned, _) => !rule.has_variables,
            (Grounding::Herbrand, _) => true,
        };
        if as_written && has_literals { Some(Pass::Written) } else { waits.then_some(Pass::Emit) }
    }
}
