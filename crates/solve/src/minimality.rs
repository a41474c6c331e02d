//! The second SAT call: does the reduct have a model smaller than X?
//!
//! With head cycles or non-convex recursive aggregates the reduct has no least model, so this is
//! the only way to tell.

use crate::loops::Values;
use crate::pulse::beat_at;
use crate::tester::Tester;
use crate::{Encoding, Lit, Result, Settings, Solver};
use fages_ground::{
    Atom, AtomSet, Compound, Disjunct, Head, Literal, Program, Rule, RuleId, Subject,
};
use fages_syntax::ast::{AggregateFunction, Relation, Sign};
use std::rc::Rc;

/// A proper subset of `x` that is closed under the reduct relative to `x`, if there is one.
/// Constraints, and rules with no head atom in `x`, are ignored.
pub fn smaller_model(
    program: &Program,
    x: &AtomSet,
    settings: &Settings,
) -> Result<Option<AtomSet>> {
    let rules: Vec<RuleId> = program
        .rules()
        .filter(|rule| rule.head.atoms().any(|atom| x.contains(atom)))
        .map(|rule| rule.id)
        .collect();
    smaller(program, x, &x.iter().collect::<Vec<_>>(), &rules, settings)
}

/// Only atoms of `droppable` may be left out, and `rules` are all that have one in the head.
fn smaller(
    program: &Program,
    x: &AtomSet,
    droppable: &[Atom],
    rules: &[RuleId],
    settings: &Settings,
) -> Result<Option<AtomSet>> {
    if droppable.is_empty() {
        return Ok(None);
    }
    let mut kept: Vec<Lit> = program.atoms().map(|atom| Lit::constant(x.contains(atom))).collect();
    let mut encoding = Encoding::fixed(kept.clone());
    droppable.iter().for_each(|atom| kept[atom.index()] = encoding.cnf.fresh());
    let subset = |atom: Atom| kept[atom.index()];
    for (at, &rule) in rules.iter().enumerate() {
        beat_at(at);
        let body = encoding.body_in_reduct(program, rule, &subset);
        if body != Lit::FALSE {
            let head = encoding.head_in_reduct(program, rule, &subset);
            encoding.cnf.implies(body, head);
            encoding.check_size(&settings.limits, Some(program.span(program.rule(rule).source)))?;
        }
    }
    encoding.cnf.clause(&droppable.iter().map(|&atom| !subset(atom)).collect::<Vec<_>>());
    let mut solver = Solver::new(encoding, settings, None);
    let found = solver.solve(&[])? == Some(true);
    Ok(found.then(|| AtomSet::of(program, x.iter().filter(|&atom| solver.value(subset(atom))))))
}

/// Up to this many checks, a [`Tester`] would not repay its making.
const FEW_CHECKS: u64 = 8;

/// The check for the components that need it.
pub struct Minimality {
    program: Rc<Program>,
    settings: Settings,
    lits: Vec<Lit>,
    atoms: Vec<Atom>,
    rules: Vec<RuleId>,
    bodies: Vec<Lit>,
    checks: u64,
    /// Made once there have been a few checks.
    tester: Option<Box<Tester>>,
    /// What the last check cost, in the steps of a solver's budget.
    cost: u64,
}

/// A clause that is false in X and true in every answer set, while it is being built.
struct Nogood<'a> {
    check: &'a Minimality,
    x: &'a AtomSet,
    smaller: &'a AtomSet,
    lits: Vec<Lit>,
}

impl Minimality {
    #[inline(never)]
    pub fn new(
        program: &Rc<Program>,
        encoding: &mut Encoding,
        hard: &dyn Fn(Atom) -> bool,
        settings: &Settings,
    ) -> Self {
        let rules: Vec<RuleId> = program
            .rules()
            .filter(|rule| rule.head.atoms().any(hard))
            .map(|rule| rule.id)
            .collect();
        Self {
            program: program.clone(),
            settings: *settings,
            lits: program.atoms().map(|atom| encoding.atom(atom)).collect(),
            atoms: program.atoms().filter(|&atom| hard(atom)).collect(),
            bodies: rules.iter().map(|&rule| encoding.body(program, rule)).collect(),
            rules,
            checks: 0,
            tester: None,
            cost: 0,
        }
    }

    /// What the last check cost, in the steps of a solver's budget.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// A smaller model of the reduct. The first few checks each make the clauses for their own `x`.
    fn smaller(
        &mut self,
        x: &AtomSet,
        values: &dyn Values,
        level: &dyn Fn(Lit) -> u32,
    ) -> Result<Option<AtomSet>> {
        if self.checks == FEW_CHECKS {
            let tester = Tester::new(&self.program, &self.atoms, &self.rules, &self.settings);
            self.tester = tester.map(Box::new);
        }
        self.checks += 1;

        let Some(tester) = &mut self.tester else {
            self.cost = (self.lits.len() + 10 * self.rules.len() + 1000) as u64;
            let droppable: Vec<Atom> =
                self.atoms.iter().copied().filter(|&atom| x.contains(atom)).collect();
            return smaller(&self.program, x, &droppable, &self.rules, &self.settings);
        };

        // Without the bodies that became false last, the clause lets the search jump furthest back.
        let mut idle: Vec<usize> =
            (0..self.bodies.len()).filter(|&at| !values.is_true(self.bodies[at])).collect();
        idle.sort_by_key(|&at| std::cmp::Reverse(level(self.bodies[at])));

        let before = tester.spent();
        let smaller = tester.smaller(x, &idle);
        self.cost = (self.lits.len() + self.rules.len()) as u64 / 4 + tester.spent() - before;
        smaller
    }

    /// A clause that rejects the model, unless it is minimal. `level` tells when a literal got its value.
    #[inline(never)]
    pub fn reject(
        &mut self,
        values: &dyn Values,
        level: &dyn Fn(Lit) -> u32,
    ) -> Result<Option<Vec<Lit>>> {
        let program = &*self.program.clone();
        let x = AtomSet::of(
            program,
            program.atoms().filter(|atom| values.is_true(self.lits[atom.index()])),
        );
        let Some(smaller) = self.smaller(&x, values, level)? else { return Ok(None) };

        let mut nogood = Nogood { check: self, x: &x, smaller: &smaller, lits: Vec::new() };
        if let Some(&dropped) = self.atoms.iter().find(|&&atom| nogood.is_unfounded(atom)) {
            nogood.keep(dropped);
        }
        for (&rule, &body) in self.rules.iter().zip(&self.bodies) {
            nogood.add_rule(program.rule(rule), body, values);
        }
        Ok(Some(nogood.lits))
    }
}

impl Nogood<'_> {
    fn is_unfounded(&self, atom: Atom) -> bool {
        self.x.contains(atom) && !self.smaller.contains(atom)
    }

    fn is_lost(&self, literal: &Literal) -> bool {
        literal.positive_atom().is_some_and(|atom| self.is_unfounded(atom))
    }

    /// The clause applies only while the atom keeps its value.
    fn keep(&mut self, atom: Atom) {
        self.lits.push(self.check.lits[atom.index()].negated_if(self.x.contains(atom)));
    }

    fn keep_all(&mut self, literals: &[Literal]) {
        literals.iter().filter_map(|literal| literal.atom()).for_each(|atom| self.keep(atom));
    }

    /// Adds why the rule gives the unfounded atoms no support from outside.
    fn add_rule(&mut self, rule: Rule<'_>, body: Lit, values: &dyn Values) {
        let program = &*self.check.program;
        if !rule.head.atoms().any(|atom| self.is_unfounded(atom))
            || rule.body.iter().any(|literal| self.is_lost(literal))
        {
            return;
        }
        if !values.is_true(body) {
            return self.lits.push(body);
        }
        let in_smaller =
            |literal: Literal| program.holds(literal, self.x) && !self.is_lost(&literal);
        let broken =
            rule.body.iter().find_map(|literal| match (literal.sign(), literal.subject()) {
                (Sign::Positive, Subject::Compound(id)) => {
                    Some(&program[id]).filter(|each| !program.compound_holds(each, &in_smaller))
                }
                _ => None,
            });
        if let Some(compound) = broken {
            return self.add_compound(compound);
        }
        let Head::Disjunction(disjuncts) = rule.head else { return };
        // One disjunct that holds without the unfounded atoms is reason enough.
        let holds = |each: &&Disjunct| {
            self.smaller.contains(each.atom) && program.all_hold(&program[each.condition], self.x)
        };
        let other = disjuncts.iter().filter(holds).min_by_key(|each| program[each.condition].len());
        for each in other.map_or(disjuncts, std::slice::from_ref) {
            self.keep(each.atom);
            self.keep_all(&program[each.condition]);
        }
    }

    /// Adds why a compound that holds in X fails without the unfounded atoms.
    fn add_compound(&mut self, compound: &Compound) {
        let program = &*self.check.program;
        match compound {
            // It fell short, and does so as long as no other element comes to hold.
            Compound::Aggregate(aggregate)
                if aggregate.guards.iter().all(|guard| guard.0 != Relation::NotEqual)
                    && (aggregate.function != AggregateFunction::Sum
                        || aggregate
                            .elements
                            .iter()
                            .all(|each| program.terms().as_number(each.weight) >= Some(0))) =>
            {
                for condition in
                    aggregate.elements.iter().map(|element| &program[element.condition])
                {
                    let failed =
                        condition.iter().position(|&literal| !program.holds(literal, self.x));
                    if let Some(at) =
                        failed.filter(|_| !condition.iter().any(|literal| self.is_lost(literal)))
                    {
                        self.keep_all(&condition[at..=at]);
                    }
                }
            }
            _ => compound.slices().for_each(|slice| self.keep_all(&program[slice])),
        }
    }
}
