//! Schematic rules in the form that is instantiated: no pools, no `#const`, variables numbered.
//!
//! An interval is a variable with a [`Goal::Range`]. In a positive atom, arithmetic that cannot be
//! inverted is a variable with an equation. So every positive atom can be matched.

use crate::Term;
use crate::term::Functor;
use fages_syntax::Span;
use fages_syntax::ast::{AggregateFunction, BinaryOperator, Relation, Sign, UnaryOperator};
use std::rc::Rc;

/// Holds a variable's value, or the ground literal of a goal.
pub type Register = u32;

#[derive(Clone, Debug)]
pub enum Expr {
    Const(Term),
    Var(Register),
    Function(Functor, Box<[Expr]>),
    Unary(UnaryOperator, Box<Expr>, Span),
    Binary(BinaryOperator, Box<[Expr; 2]>, Span),
}

impl Expr {
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Const(_) | Self::Var(_) => &[],
            Self::Function(_, arguments) => arguments,
            Self::Unary(_, operand, _) => std::slice::from_ref(operand),
            Self::Binary(_, operands, _) => &operands[..],
        }
    }

    pub fn each_variable(&self, visit: &mut dyn FnMut(Register)) {
        match self {
            Self::Var(variable) => visit(*variable),
            _ => self.operands().iter().for_each(|operand| operand.each_variable(visit)),
        }
    }

    pub fn is_bound(&self, bound: &[bool]) -> bool {
        match self {
            Self::Var(variable) => bound[*variable as usize],
            _ => self.operands().iter().all(|operand| operand.is_bound(bound)),
        }
    }

    /// Whether its value determines its variables. As in clingo, arithmetic must be linear.
    pub fn is_pattern(&self) -> bool {
        use BinaryOperator::{Add, Multiply, Subtract};
        match self {
            Self::Const(_) | Self::Var(_) => true,
            Self::Function(_, arguments) => arguments.iter().all(Self::is_pattern),
            Self::Unary(operator, operand, _) => {
                *operator == UnaryOperator::Minus && operand.is_pattern()
            }
            Self::Binary(operator @ (Add | Subtract | Multiply), operands, _) => {
                match &**operands {
                    [Self::Const(constant), other] | [other, Self::Const(constant)] => {
                        (*operator != Multiply || *constant != Term::ZERO) && other.is_pattern()
                    }
                    _ => false,
                }
            }
            Self::Binary(..) => false,
        }
    }
}

/// A schematic atom.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub predicate: u32,
    /// A constant or a function.
    pub term: Expr,
}

impl Pattern {
    pub fn is_ground(&self) -> bool {
        matches!(self.term, Expr::Const(_))
    }
}

#[derive(Clone, Debug)]
pub enum Goal {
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
    pub goals: Vec<Goal>,
    /// The variables written in its positive atoms: those that range over the universe.
    pub ranging: Vec<Register>,
    /// The variables that stand for arithmetic in its positive atoms, in ascending order.
    pub computed: Vec<Register>,
}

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

#[derive(Debug)]
pub struct RuleSchema {
    pub source: u32,
    pub span: Span,
    pub head: HeadSchema,
    pub body: Conjunction,
    pub registers: u32,
    pub has_variables: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Predicate {
    pub functor: Functor,
    pub arity: usize,
}

#[derive(Debug, Default)]
pub struct Schema {
    pub rules: Vec<RuleSchema>,
    pub predicates: Vec<Predicate>,
    pub shown: Option<Vec<(Functor, usize)>>,
    pub constants: Vec<(String, Term)>,
    /// The ground terms written in the program, outside `#show`.
    pub written: Vec<Term>,
    /// Whether function symbols or arithmetic make the universe infinite.
    pub infinite: bool,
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
    fn each_use(&self, positive: bool, nested: bool, visit: &mut dyn FnMut(Use)) {
        for goal in &self.goals {
            match goal {
                Goal::Atom { sign, pattern, .. } => {
                    let joined = *sign == Sign::Positive;
                    visit(Use {
                        predicate: pattern.predicate,
                        positive: positive && joined,
                        whole: nested && joined,
                    });
                }
                Goal::Projection { pattern, .. } => {
                    visit(Use { predicate: pattern.predicate, positive: false, whole: true });
                }
                Goal::Compound(compound) => compound.each_use(visit),
                Goal::Compare(..) | Goal::Range { .. } | Goal::False => {}
            }
        }
    }
}

impl ElementSchema {
    fn each_use(&self, positive: bool, visit: &mut dyn FnMut(Use)) {
        self.each_condition_use(positive, visit);
        if let Payload::Consequents(consequents) = &self.payload {
            consequents.iter().for_each(|each| each.each_use(positive, true, visit));
        }
    }

    pub fn each_condition_use(&self, positive: bool, visit: &mut dyn FnMut(Use)) {
        self.condition.each_use(positive, true, visit);
    }

    fn atoms(&self) -> impl Iterator<Item = &Pattern> {
        let atoms = if let Payload::Atoms(atoms) = &self.payload { &atoms[..] } else { &[] };
        atoms.iter().map(|(_, pattern)| pattern)
    }
}

impl CompoundGoal {
    pub fn each_use(&self, visit: &mut dyn FnMut(Use)) {
        self.elements
            .iter()
            .for_each(|element| element.each_use(self.sign == Sign::Positive, visit));
    }
}

impl RuleSchema {
    pub fn each_use(&self, visit: &mut dyn FnMut(Use)) {
        self.body.each_use(true, false, visit);
        self.disjuncts().iter().for_each(|element| element.each_use(true, visit));
    }

    pub fn disjuncts(&self) -> &[ElementSchema] {
        if let HeadSchema::Disjunction(elements) = &self.head { elements } else { &[] }
    }

    pub fn heads(&self) -> impl Iterator<Item = &Pattern> {
        let single = match &self.head {
            HeadSchema::Atom(atom) | HeadSchema::Choice(atom) | HeadSchema::External(atom, _) => {
                Some(atom)
            }
            _ => None,
        };
        single.into_iter().chain(self.disjuncts().iter().flat_map(ElementSchema::atoms))
    }

    /// The positive atoms of the body, with their places among the goals.
    pub fn positive_body(&self) -> impl Iterator<Item = (usize, &Pattern)> {
        self.body.goals.iter().enumerate().filter_map(|(at, goal)| match goal {
            Goal::Atom { sign: Sign::Positive, pattern, .. } => Some((at, pattern)),
            _ => None,
        })
    }
}
