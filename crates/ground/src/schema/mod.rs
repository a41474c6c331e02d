//! Schematic rules in the form that is instantiated: no pools, no `#const`, variables numbered.
//!
//! An interval is a variable with a [`Subgoal::Range`]. In a positive atom, arithmetic that cannot be
//! inverted is a variable with an equation. So every positive atom can be matched.

mod body;
mod expr;

pub use body::{CompoundGoal, Conjunction, ElementSchema, Payload, Subgoal, Use, Written};
pub use expr::{Expr, Pattern, Register};

use crate::rewrite::{Inequation, Unfolded};
use crate::term::Functor;
use crate::{Components, Lists, Term};
use fages_syntax::Span;
use fages_syntax::ast::Sign;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum External {
    False,
    True,
    Free,
}

#[derive(Debug)]
pub enum HeadSchema {
    Falsum,
    Atom(Pattern),
    Choice(Pattern),
    Disjunction(Vec<ElementSchema>),
    External(Pattern, External),
    /// Weight, priority and tuple.
    Weak(Box<[Expr; 3]>),
    Show(Expr),
}

impl HeadSchema {
    /// The atom, if the head is not a disjunction and has one.
    pub fn atom(&self) -> Option<&Pattern> {
        match self {
            Self::Atom(atom) | Self::Choice(atom) | Self::External(atom, _) => Some(atom),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub struct RuleSchema {
    pub source: u32,
    pub span: Span,
    pub head: HeadSchema,
    pub body: Conjunction,
    pub registers: u32,
    pub has_variables: bool,
    /// The registers of its `_`, in ascending order.
    pub anonymous: Box<[Register]>,
    /// What can replace it if its instances are too many.
    pub inequation: Option<Box<Inequation>>,
    pub unfolded: Option<Box<Unfolded>>,
}

/// The interned signature that tells one predicate's atoms from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TableKey {
    pub functor: Functor,
    pub arity: usize,
}

#[derive(Debug, Default)]
pub struct Schema {
    pub rules: Vec<RuleSchema>,
    /// For each rule the names of its variables, in a [traced](crate::lower::traced) schema.
    pub names: Vec<Vec<Option<String>>>,
    pub predicates: Vec<TableKey>,
    pub shown: Option<Vec<(Functor, usize)>>,
    pub constants: Vec<(String, Term)>,
    /// The ground terms written in the program, outside `#show`.
    pub written: Vec<Term>,
    /// Whether function symbols or arithmetic make the universe infinite.
    pub infinite: bool,
    /// The hidden predicates that stand for atoms with a `_`, by the outline of those. They come
    /// last among the predicates.
    pub projections: FxHashMap<Term, u32>,
}

impl Schema {
    pub fn is_projection(&self, predicate: u32) -> bool {
        predicate as usize >= self.predicates.len() - self.projections.len()
    }

    /// The components of the graph in which a predicate depends on its rules, and a rule on the
    /// uses that `counts` accepts. The vertices are the rules, and then the predicates.
    pub fn components(&self, counts: &dyn Fn(Use) -> bool) -> Components {
        let (rules, mut edges) = (self.rules.len() as u32, Vec::new());
        for (rule, at) in self.rules.iter().zip(0..) {
            edges.extend(rule.heads().map(|head| (rules + head.predicate, at)));
            rule.each_use(&mut |used| {
                edges.extend(counts(used).then_some((at, rules + used.predicate)))
            });
        }
        Components::new(&Lists::new(rules as usize + self.predicates.len(), &edges))
    }

    pub fn positive_components(&self) -> Components {
        self.components(&|used| used.positive)
    }
}

impl RuleSchema {
    /// A rule with variables that was not written, but does work for the statement at `source`.
    pub fn made(
        source: u32,
        span: Span,
        head: HeadSchema,
        body: Conjunction,
        registers: u32,
    ) -> Self {
        let anonymous = Box::default();
        Self {
            source,
            span,
            head,
            body,
            registers,
            has_variables: true,
            anonymous,
            inequation: None,
            unfolded: None,
        }
    }

    pub fn each_use(&self, visit: &mut dyn FnMut(Use)) {
        self.body.each_use(None, visit);
        self.disjuncts().iter().for_each(|element| element.each_use(Sign::Positive, visit));
    }

    /// The variables of the body's atoms and intervals, if none of those has two, and none is long.
    pub fn digits(&self) -> Vec<Register> {
        const MOST_GOALS: usize = 128;
        let mut digits = Vec::new();
        for goal in self.body.goals.iter().filter(|_| self.body.goals.len() <= MOST_GOALS) {
            let (mut own, mut several) = (None, false);
            goal.each_generated(&mut |variable| {
                several |= *own.get_or_insert(variable) != variable
            });
            if several {
                return Vec::new();
            }
            digits.extend(own.filter(|own| !digits.contains(own)));
        }
        digits
    }

    pub fn disjuncts(&self) -> &[ElementSchema] {
        if let HeadSchema::Disjunction(elements) = &self.head { elements } else { &[] }
    }

    pub fn heads(&self) -> impl Iterator<Item = &Pattern> {
        let single = self.head.atom();
        single.into_iter().chain(self.disjuncts().iter().flat_map(ElementSchema::atoms))
    }

    /// The positive atoms of the body, with their places among the goals.
    pub fn positive_body(&self) -> impl Iterator<Item = (usize, &Pattern)> {
        let goals = self.body.goals.iter().enumerate();
        goals.filter_map(|(at, goal)| Some((at, goal.positive_atom()?)))
    }
}
