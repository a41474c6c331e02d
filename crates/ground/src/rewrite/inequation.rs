//! Turns `:- is(s,S), …, is(y,Y), 1000*S + … != … + Y.` inside out.
//!
//! Nearly every way to pick the digits is an instance of that rule, while few satisfy the equation.
//! Suppose that each digit has a value. If one has two, then some pick breaks the equation. If none
//! has, there is only one pick, and it breaks the equation unless it is among the solutions. Both
//! can be said with aggregates that are no larger than the solutions.

use crate::Terms;
use crate::linear::{self, Linear};
use crate::schema::{
    CompoundGoal, Conjunction, ElementSchema, Expr, HeadSchema, Pattern, Payload, Register,
    RuleSchema, Subgoal,
};
use crate::term::Functor;
use fages_syntax::ast::{AggregateFunction, Relation, Sign};
use std::rc::Rc;

/// With fewer variables the plain instances are better for the solver.
const FEWEST_DIGITS: usize = 3;
const MOST_GOALS: usize = 128;

/// Rules that can replace one with a linear `!=`, provided that its [digits](RuleSchema::digits) are
/// integers.
#[derive(Debug)]
pub struct Inequation {
    pub rules: Vec<RuleSchema>,
}

/// A body whose variables are tied together by comparisons alone.
#[derive(Default)]
struct Body {
    ground: Vec<Subgoal>,
    /// Each variable of an atom or interval, with the goals that have no other.
    digits: Vec<(Register, Vec<Subgoal>)>,
    links: Vec<Subgoal>,
}

impl Body {
    #[inline(never)]
    fn of(written: &Conjunction) -> Option<Self> {
        let mut body = Self::default();
        let ranges = written.goals.iter().filter_map(|goal| match goal {
            Subgoal::Range { variable, .. } => Some(variable),
            _ => None,
        });
        for &variable in written.ranging.iter().chain(ranges) {
            if body.digit(variable).is_none() {
                body.digits.push((variable, Vec::new()));
            }
        }
        for goal in &written.goals {
            let mut variables = Vec::new();
            goal.each_variable(&mut |variable| variables.push(variable));
            if let Subgoal::Range { variable, .. } = goal {
                variables.push(*variable);
            }
            variables.dedup();
            match (goal, &variables[..]) {
                (Subgoal::Compound(_) | Subgoal::Projection { .. }, _) => return None,
                (_, []) => body.ground.push(goal.clone()),
                (_, &[only]) if let Some(at) = body.digit(only) => {
                    body.digits[at].1.push(goal.clone())
                }
                (Subgoal::Compare(..), _) => body.links.push(goal.clone()),
                _ => return None,
            }
        }
        Some(body)
    }

    fn digit(&self, variable: Register) -> Option<usize> {
        self.digits.iter().position(|digit| digit.0 == variable)
    }

    /// The form over the digits that must not be zero, if the other links only name parts of it.
    #[inline(never)]
    fn form(&self, terms: &Terms) -> Option<Linear> {
        let forms = self.links.iter().map(|link| linear::comparison(link, terms));
        let mut forms = forms.collect::<Option<Vec<_>>>()?;
        linear::eliminate(&mut forms, &|variable| self.digit(variable).is_some())?;
        let [(form, Relation::NotEqual)] = <[_; 1]>::try_from(forms).ok()? else { return None };
        let over_digits = form.terms.iter().all(|term| self.digit(term.0).is_some());
        (over_digits && form.terms.len() >= FEWEST_DIGITS).then_some(form)
    }
}

impl Inequation {
    pub fn of(rule: &RuleSchema, terms: &mut Terms) -> Option<Box<Self>> {
        let goals = &rule.body.goals;
        let unequal = |goal: &Subgoal| matches!(goal, Subgoal::Compare(_, Relation::NotEqual, _));
        if goals.len() > MOST_GOALS || !goals.iter().any(unequal) {
            return None;
        }
        let head = match &rule.head {
            HeadSchema::Falsum => None,
            HeadSchema::Atom(atom) if atom.is_ground() => Some(atom),
            _ => return None,
        };
        let body = Body::of(&rule.body)?;
        let form = body.form(terms)?;
        Some(Self::inside_out(rule, head, &body, &form, terms))
    }

    #[inline(never)]
    fn inside_out(
        rule: &RuleSchema,
        head: Option<&Pattern>,
        body: &Body,
        form: &Linear,
        terms: &mut Terms,
    ) -> Box<Self> {
        let mut registers = rule.registers;
        let mut count = |sign, least, tuple: &[Register], goals: Vec<Subgoal>| {
            let tuple = tuple.iter().map(|&variable| Expr::Var(variable)).collect();
            let element = ElementSchema {
                condition: Conjunction { goals, ..Conjunction::default() },
                payload: Payload::Tuple(Expr::function(Functor::TUPLE, tuple, terms)),
            };
            registers += 1;
            Subgoal::Compound(Rc::new(CompoundGoal {
                sign,
                slot: registers - 1,
                needs: Vec::new(),
                function: Some(AggregateFunction::Count),
                braces: false,
                guards: vec![(Relation::GreaterEqual, Expr::Const(terms.number(least)))],
                elements: vec![element],
                span: rule.span,
            }))
        };
        let (mut given, mut breaches, mut solution) = (body.ground.clone(), Vec::new(), Vec::new());
        for (variable, goals) in &body.digits {
            given.push(count(Sign::Positive, 1, &[*variable], goals.clone()));
            if form.terms.iter().any(|term| term.0 == *variable) {
                breaches.push(count(Sign::Positive, 2, &[*variable], goals.clone()));
            }
            solution.extend_from_slice(goals);
        }
        solution.extend(body.links.iter().map(|link| match link.clone() {
            Subgoal::Compare(left, _, right) => Subgoal::Compare(left, Relation::Equal, right),
            other => other,
        }));
        breaches.push(count(Sign::Not, 1, &[], solution));
        let rules = breaches.into_iter().map(|breach| {
            let body =
                Conjunction { goals: [&given[..], &[breach]].concat(), ..Conjunction::default() };
            let head = head.cloned().map_or(HeadSchema::Falsum, HeadSchema::Atom);
            RuleSchema::made(rule.source, rule.span, head, body, registers)
        });
        Box::new(Self { rules: rules.collect() })
    }
}
