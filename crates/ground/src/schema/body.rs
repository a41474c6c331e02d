//! Schematic bodies, and how they use predicates.

use super::{Expr, Pattern, Register};
use fages_syntax::Span;
use fages_syntax::ast::{AggregateFunction, BodyItem, Relation, Sign};
use std::rc::Rc;

/// One thing that an instance of a body must satisfy; a goal, for short.
#[derive(Clone, Debug)]
pub enum Subgoal {
    /// `counted` marks the literal that braces count, which is never simplified away.
    Atom {
        sign: Sign,
        pattern: Pattern,
        slot: Register,
        counted: bool,
    },
    /// `not p(X,_)`: `needs` are its variables but the anonymous ones.
    Projection {
        sign: Sign,
        pattern: Pattern,
        slot: Register,
        needs: Vec<Register>,
    },
    Compare(Expr, Relation, Expr),
    Range {
        variable: Register,
        bounds: Box<[Expr; 2]>,
        span: Span,
    },
    Compound(Rc<CompoundGoal>),
    False,
}

impl Subgoal {
    /// The atom, if this is one without `not`.
    pub fn positive_atom(&self) -> Option<&Pattern> {
        if let Self::Atom { sign: Sign::Positive, pattern, .. } = self {
            Some(pattern)
        } else {
            None
        }
    }

    /// Visits the variables whose values an atom or an interval lists.
    pub fn each_generated(&self, visit: &mut dyn FnMut(Register)) {
        match self {
            Self::Range { variable, .. } => visit(*variable),
            _ => self.positive_atom().iter().for_each(|atom| atom.term.each_variable(visit)),
        }
    }

    pub fn is_bound(&self, bound: &[bool]) -> bool {
        let mut all = true;
        self.each_variable(&mut |variable| all &= bound[variable as usize]);
        all
    }

    /// Visits the variables that the goal itself mentions, not those local to its elements.
    pub fn each_variable(&self, visit: &mut dyn FnMut(Register)) {
        match self {
            Self::Atom { pattern, .. } => pattern.term.each_variable(visit),
            Self::Projection { needs, .. } => needs.iter().copied().for_each(visit),
            Self::Compare(left, _, right) => {
                [left, right].iter().for_each(|side| side.each_variable(visit))
            }
            Self::Range { bounds, .. } => {
                bounds.iter().for_each(|bound| bound.each_variable(visit))
            }
            Self::Compound(compound) => {
                compound.guards.iter().for_each(|guard| guard.1.each_variable(visit));
                compound.needs.iter().copied().for_each(visit);
            }
            Self::False => {}
        }
    }
}

#[derive(Clone, Debug)]
pub struct CompoundGoal {
    pub sign: Sign,
    pub slot: Register,
    /// The rule's variables that occur in the elements.
    pub needs: Vec<Register>,
    /// `None` for a conditional literal.
    pub function: Option<AggregateFunction>,
    pub braces: bool,
    pub guards: Vec<(Relation, Expr)>,
    pub elements: Vec<ElementSchema>,
    pub span: Span,
}

/// An element of an aggregate, a conditional literal or a disjunction.
#[derive(Clone, Debug)]
pub struct ElementSchema {
    pub condition: Conjunction,
    pub payload: Payload,
}

#[derive(Clone, Debug)]
pub enum Payload {
    Tuple(Expr),
    /// One instance of one of these must hold.
    Consequents(Vec<Conjunction>),
    /// In a disjunctive head: all of these atoms, each with the intervals in it.
    Atoms(Vec<(Conjunction, Pattern)>),
}

#[derive(Clone, Debug, Default)]
pub struct Conjunction {
    pub goals: Vec<Subgoal>,
    /// The variables written in its positive atoms: those that range over the universe.
    pub ranging: Vec<Register>,
    /// The variables that stand for arithmetic in its positive atoms, in ascending order.
    pub computed: Vec<Register>,
    /// Only in a [traced](crate::lower::traced) schema.
    pub written: Vec<Written>,
}

/// A literal as written, and the places of its goals. That of an atom comes last.
#[derive(Clone, Debug)]
pub struct Written {
    pub goals: std::ops::Range<usize>,
    pub item: Rc<BodyItem>,
}

/// How a rule uses a predicate.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub predicate: u32,
    /// The rule depends on it positively.
    pub positive: bool,
    /// All its atoms must be known before an instance can be written out.
    pub whole: bool,
}

impl Conjunction {
    /// `inside` is the sign of the aggregate or conditional literal that holds these goals, if one does.
    pub(super) fn each_use(&self, inside: Option<Sign>, visit: &mut dyn FnMut(Use)) {
        for goal in &self.goals {
            match goal {
                Subgoal::Atom { sign, pattern, .. } => {
                    let joined = *sign == Sign::Positive;
                    visit(Use {
                        predicate: pattern.predicate,
                        positive: joined && inside.is_none_or(|sign| sign == Sign::Positive),
                        whole: joined && inside.is_some(),
                    });
                }
                Subgoal::Projection { pattern, .. } => {
                    visit(Use { predicate: pattern.predicate, positive: false, whole: true });
                }
                Subgoal::Compound(compound) => compound.each_use(visit),
                Subgoal::Compare(..) | Subgoal::Range { .. } | Subgoal::False => {}
            }
        }
    }
}

impl ElementSchema {
    pub(super) fn each_use(&self, sign: Sign, visit: &mut dyn FnMut(Use)) {
        self.each_condition_use(sign, visit);
        if let Payload::Consequents(consequents) = &self.payload {
            consequents.iter().for_each(|each| each.each_use(Some(sign), visit));
        }
    }

    pub fn each_condition_use(&self, sign: Sign, visit: &mut dyn FnMut(Use)) {
        self.condition.each_use(Some(sign), visit);
    }

    pub(super) fn atoms(&self) -> impl Iterator<Item = &Pattern> {
        let atoms = if let Payload::Atoms(atoms) = &self.payload { &atoms[..] } else { &[] };
        atoms.iter().map(|(_, pattern)| pattern)
    }
}

impl CompoundGoal {
    pub fn each_use(&self, visit: &mut dyn FnMut(Use)) {
        self.elements.iter().for_each(|element| element.each_use(self.sign, visit));
    }
}
