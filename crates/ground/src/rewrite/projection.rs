//! Projects `_` away, so that its values do not multiply the instances of a rule.
//!
//! `works(N,D,_,_)` in a body becomes an atom of a hidden predicate over `N` and `D`, with one rule
//! that derives it. The hidden atoms are gone again before the ground program is finished.

use crate::schema::{
    Conjunction, ElementSchema, Expr, HeadSchema, Pattern, Register, RuleSchema, Schema, Subgoal,
    TableKey,
};
use crate::{Term, Terms};
use fages_syntax::ast::Sign;
use std::rc::Rc;

/// Which atoms are projected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// For a program in which a hidden atom could support itself: its variables would range over the
    /// universe, where those of the written atom may be bound, or lead outside it.
    NotRecursive,
    All,
}

pub fn project(schema: &mut Schema, terms: &mut Terms, reach: Reach) {
    for (at, scope, place) in places(schema, reach) {
        project_goal(schema, terms, at, scope, place);
    }
}

/// Where in a rule a goal is.
#[derive(Clone, Copy)]
enum Scope {
    Body,
    /// The condition of an element of the aggregate or conditional literal that is this goal of the body.
    Element {
        goal: usize,
        element: usize,
    },
    /// The condition of this disjunct.
    Disjunct(usize),
}

impl Scope {
    fn of<'a>(
        self,
        head: &'a mut HeadSchema,
        body: &'a mut Conjunction,
    ) -> Option<&'a mut Conjunction> {
        let element = match (self, head) {
            (Self::Disjunct(at), HeadSchema::Disjunction(elements)) => &mut elements[at],
            (Self::Element { goal, element }, _) => {
                let Subgoal::Compound(compound) = &mut body.goals[goal] else { return None };
                &mut Rc::make_mut(compound).elements[element]
            }
            _ => return Some(body),
        };
        Some(&mut element.condition)
    }
}

/// Each atom to project, by its rule, its scope and its place among the goals.
fn places(schema: &Schema, reach: Reach) -> Vec<(usize, Scope, usize)> {
    let mut found = Vec::new();
    if schema.rules.iter().any(|rule| !rule.anonymous.is_empty()) {
        let (count, components) = (schema.rules.len(), schema.positive_components());
        for (at, rule) in schema.rules.iter().enumerate() {
            let recursive = |pattern: &Pattern| {
                components.of[count + pattern.predicate as usize] == components.of[at]
            };
            let own = worthwhile(rule, reach, &recursive);
            found.extend(own.into_iter().map(|place| (at, Scope::Body, place)));
            // The solver's checks on cycles read a condition as atoms only.
            if !rule.heads().any(|head| components.on_cycle(count + head.predicate as usize)) {
                in_conditions(rule, &mut |scope, place| found.push((at, scope, place)));
            }
        }
    }
    found
}

/// The places of the atoms whose `_` multiply the values of other variables.
#[inline(never)]
fn worthwhile(rule: &RuleSchema, reach: Reach, recursive: &dyn Fn(&Pattern) -> bool) -> Vec<usize> {
    if rule.anonymous.is_empty() {
        return Vec::new();
    }
    let mut generated = vec![false; rule.registers as usize];
    for goal in &rule.body.goals {
        if let Subgoal::Range { variable, .. } = goal {
            generated[*variable as usize] = true;
        }
    }
    rule.body.ranging.iter().for_each(|&variable| generated[variable as usize] = true);
    let total = generated.iter().filter(|&&is_generated| is_generated).count();
    let (mut places, mut recursive_places) = (Vec::new(), Vec::new());
    for (place, goal) in rule.body.goals.iter().enumerate() {
        let Some((sign, pattern, _)) = atom(goal) else { continue };
        let mut own = Vec::new();
        pattern
            .term
            .each_variable(&mut |each| own.extend(generated[each as usize].then_some(each)));
        own.sort_unstable();
        own.dedup();
        if has_blank(&pattern.term, &rule.anonymous) && own.len() < total {
            let is_recursive = sign == Sign::Positive && recursive(pattern);
            if is_recursive { &mut recursive_places } else { &mut places }.push(place);
        }
    }
    // Recursion through an aggregate is dear for the solver, and worth it only against a product.
    if reach == Reach::All && recursive_places.len() > 1 {
        places.append(&mut recursive_places);
    }
    places
}

/// Visits the atoms of conditions whose `_` multiply those of another atom there.
#[inline(never)]
fn in_conditions(rule: &RuleSchema, visit: &mut dyn FnMut(Scope, usize)) {
    let is_worthwhile = |goal: &Subgoal| {
        matches!(goal, Subgoal::Atom { sign: Sign::Positive, pattern, counted: false, .. }
            if has_blank(&pattern.term, &rule.anonymous))
    };
    let mut look = |scope, element: &ElementSchema| {
        let goals = &element.condition.goals;
        let places = (0..goals.len()).filter(|&place| is_worthwhile(&goals[place]));
        if places.clone().count() > 1 {
            places.for_each(|place| visit(scope, place));
        }
    };
    for (goal, written) in rule.body.goals.iter().enumerate() {
        let Subgoal::Compound(compound) = written else { continue };
        for (element, each) in compound.elements.iter().enumerate() {
            look(Scope::Element { goal, element }, each);
        }
    }
    rule.disjuncts().iter().enumerate().for_each(|(at, each)| look(Scope::Disjunct(at), each));
}

fn atom(goal: &Subgoal) -> Option<(Sign, &Pattern, Register)> {
    match goal {
        Subgoal::Atom { sign: sign @ Sign::Positive, pattern, slot, .. }
        | Subgoal::Projection { sign: sign @ Sign::Not, pattern, slot, .. } => {
            Some((*sign, pattern, *slot))
        }
        _ => None,
    }
}

/// Whether the term has a `_` outside arithmetic.
fn has_blank(expr: &Expr, anonymous: &[Register]) -> bool {
    match expr {
        Expr::Var(variable) => anonymous.binary_search(variable).is_ok(),
        Expr::Function(_, parts) => parts.iter().any(|part| has_blank(part, anonymous)),
        _ => false,
    }
}

/// An atom taken apart into its `_` and the largest terms without one.
#[derive(Default)]
struct Parts {
    /// The terms without a `_`, and their variables in the hidden rule.
    kept: Vec<(Expr, Register)>,
    /// The `_` of the written rule.
    dropped: Vec<Register>,
}

impl Parts {
    /// `expr` with a new variable for each part, and a ground term that tells its outline.
    fn split(&mut self, expr: &Expr, anonymous: &[Register], terms: &mut Terms) -> (Expr, Term) {
        let next = (self.kept.len() + self.dropped.len()) as Register;
        match expr {
            _ if !has_blank(expr, anonymous) => {
                self.kept.push((expr.clone(), next));
                (Expr::Var(next), Term::ONE)
            }
            Expr::Function(functor, parts) => {
                let (parts, outlines): (Vec<_>, Vec<_>) =
                    parts.iter().map(|part| self.split(part, anonymous, terms)).unzip();
                (Expr::Function(*functor, parts.into()), terms.node(*functor, &outlines))
            }
            _ => {
                expr.each_variable(&mut |variable| self.dropped.push(variable));
                (Expr::Var(next), Term::ZERO)
            }
        }
    }
}

#[inline(never)]
fn project_goal(schema: &mut Schema, terms: &mut Terms, at: usize, scope: Scope, place: usize) {
    let rule = &mut schema.rules[at];
    let Some(body) = scope.of(&mut rule.head, &mut rule.body) else { return };
    let Some((sign, pattern, slot)) = atom(&body.goals[place]) else { return };
    let mut parts = Parts::default();
    let (general, outline) = parts.split(&pattern.term, &rule.anonymous, terms);
    let general = Pattern { predicate: pattern.predicate, term: general };
    let (source, span, fresh) = (rule.source, rule.span, schema.predicates.len() as u32);
    let predicate = *schema.projections.entry(outline).or_insert(fresh);
    // No written name starts with `#`.
    let functor = terms.functor_named(&format!("#{predicate}"));
    let mut hidden = |arguments: Vec<Expr>| Pattern {
        predicate,
        term: Expr::function(functor, arguments, terms),
    };
    let (arguments, variables): (Vec<_>, Vec<_>) = parts.kept.into_iter().unzip();
    body.goals[place] = Subgoal::Atom { sign, pattern: hidden(arguments), slot, counted: false };
    body.ranging.retain(|variable| !parts.dropped.contains(variable));
    if predicate == fresh {
        let slot = (variables.len() + parts.dropped.len()) as Register;
        let goal = Subgoal::Atom { sign: Sign::Positive, pattern: general, slot, counted: false };
        schema.predicates.push(TableKey { functor, arity: variables.len() });
        let head = HeadSchema::Atom(hidden(variables.into_iter().map(Expr::Var).collect()));
        let body = Conjunction { goals: vec![goal], ..Conjunction::default() };
        schema.rules.push(RuleSchema::made(source, span, head, body, slot + 1));
    }
}
