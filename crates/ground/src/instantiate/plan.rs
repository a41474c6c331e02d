//! A conjunction of goals as a sequence of steps, each of which filters or generates bindings.

use crate::linear::Linear;
use crate::schema::{CompoundGoal, ElementSchema, Expr, Pattern, Register, RuleSchema};
use crate::term::Functor;
use fages_syntax::Span;
use fages_syntax::ast::{BinaryOperator, Relation, Sign};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// Takes a ground term apart.
pub enum Matcher<'a> {
    Bind(Register),
    Equal(&'a Expr),
    Function(Functor, Box<[Matcher<'a>]>),
    Minus(Box<Matcher<'a>>),
    /// `inner operator constant`, or the other way round if `constant_first`.
    Linear {
        operator: BinaryOperator,
        constant: crate::Term,
        constant_first: bool,
        inner: Box<Matcher<'a>>,
    },
}

/// Which atoms of a recursive predicate a step sees, so that no instance is found twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sees {
    All,
    /// Those derived before the atom being processed.
    Earlier,
    /// Those, and that atom.
    Current,
}

pub struct Scan<'a> {
    pub predicate: u32,
    pub slot: Register,
    pub sees: Sees,
    /// The index to use, and the terms whose values are its key.
    pub index: Option<(usize, Vec<&'a Expr>)>,
    pub arguments: Box<[Matcher<'a>]>,
}

pub enum Step<'a> {
    /// Matches the atom being processed.
    Trigger(Matcher<'a>, Register),
    Scan(Scan<'a>),
    /// The atom is in the domain.
    Lookup(&'a Pattern, Register, Sees),
    /// Names the atom, whether or not it is in the domain.
    Name(&'a Pattern, Register),
    /// The literal is not known to be false. If `keep` is unset, a true one need not be named.
    Negative {
        sign: Sign,
        pattern: &'a Pattern,
        slot: Register,
        keep: bool,
    },
    /// No constraint forbids the atom in the slot together with one in the others.
    NoRival(Register, Vec<Register>),
    /// No atom that the plan finds is a fact.
    NoFact(Rc<Plan<'a>>, Register),
    Test(&'a Expr, Relation, &'a Expr),
    Assign(Matcher<'a>, &'a Expr),
    /// The form's value is in the range, or is no integer.
    Within(Linear, RangeInclusive<i64>),
    /// Binds the variable so that `known + factor·variable = 0`.
    Solve {
        known: Linear,
        factor: i64,
        variable: Register,
    },
    /// Generates the variable's values, or tests it if it is `bound`.
    Range {
        variable: Register,
        bounds: &'a [Expr; 2],
        bound: bool,
        span: Span,
    },
    Universe(Register),
    /// Whether all these variables are in the universe equals the flag.
    InUniverse(Vec<Register>, bool),
    /// Generates the values that an aggregate can take.
    Values(Rc<CompoundPlan<'a>>, Register),
    Compound(Rc<CompoundPlan<'a>>),
    Fail,
}

/// Makes the literals of an instance, in the order written.
#[derive(Clone)]
pub enum Output<'a> {
    Atom {
        sign: Sign,
        slot: Register,
        keep: bool,
    },
    /// `not` each atom that the plan finds.
    Absent(Rc<Plan<'a>>, Register),
    Compound(Sign, Register),
    /// A literal that cannot be made yet; only in passes that write nothing out.
    Unknown,
}

#[derive(Default)]
pub struct Plan<'a> {
    /// The instances are those of each route in turn.
    pub routes: Vec<Vec<Step<'a>>>,
    pub outputs: Vec<Output<'a>>,
}

pub struct ElementPlan<'a> {
    pub schema: &'a ElementSchema,
    pub condition: Plan<'a>,
    /// One for each consequent or atom of the payload.
    pub parts: Vec<Plan<'a>>,
}

pub struct CompoundPlan<'a> {
    /// Tells this plan's entries in the memo from the others'.
    pub id: u32,
    pub goal: &'a CompoundGoal,
    pub elements: Vec<ElementPlan<'a>>,
    /// More elements may come, so it cannot be known to be true unless it is monotone.
    pub growing: bool,
    /// A guard has a variable that the elements lack, so they serve more than one instance.
    pub shares_elements: bool,
}

pub struct RulePlan<'a> {
    pub rule: &'a RuleSchema,
    pub pass: super::Pass,
    pub body: Plan<'a>,
    pub disjuncts: Vec<ElementPlan<'a>>,
    /// Two bindings can give one ground rule.
    pub may_repeat: bool,
}
