//! The syntax tree of clingo's language, less scripts and theories.
//!
//! No term is deeper than the nesting limit, chains of operators included, so code may recurse on
//! terms. It may not recurse on any list.

use crate::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    Rule {
        head: Head,
        body: Vec<BodyItem>,
    },
    /// `:~ body. [cost]`
    Weak {
        cost: Box<Cost>,
        body: Vec<BodyItem>,
    },
    /// `#minimize { cost : condition; … }.` or `#maximize`
    Optimize {
        maximize: bool,
        elements: Vec<(Cost, Vec<Literal>)>,
    },
    /// `#const name = value.`; `overrides` is the `[override]` form.
    Const {
        name: String,
        value: Term,
        overrides: bool,
    },
    /// `#show.`
    ShowNothing,
    /// `#show p/1.`
    ShowSignature(Signature),
    /// `#show term : body.`
    ShowTerm {
        term: Term,
        body: Vec<BodyItem>,
    },
    /// `#defined p/1.`
    Defined(Signature),
    /// `#external atom : body. [value]`
    External {
        atom: Atom,
        body: Vec<BodyItem>,
        value: Option<Box<Term>>,
    },
    /// `#include "path".`
    Include(String),
    /// `#include <incmode>.`
    Incmode,
    /// `#program step(t).`: the statements from here on belong to this part.
    Part {
        name: String,
        parameters: Vec<String>,
    },
    /// `#project p/1.`
    ProjectSignature(Signature),
    /// `#project atom : body.`
    ProjectAtom {
        atom: Atom,
        body: Vec<BodyItem>,
    },
    /// `#heuristic`, as written. It has no effect.
    Inert(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Signature<Name = String> {
    /// Classical negation.
    pub negated: bool,
    pub name: Name,
    pub arity: usize,
}

impl Signature {
    /// The same signature, with its name borrowed.
    pub fn as_ref(&self) -> Signature<&str> {
        Signature { negated: self.negated, name: &self.name, arity: self.arity }
    }

    /// The name, with the minus of classical negation.
    pub fn signed_name(&self) -> String {
        [if self.negated { "-" } else { "" }, &self.name].concat()
    }
}

/// `weight@priority, terms`
#[derive(Clone, Debug, PartialEq)]
pub struct Cost {
    pub weight: Term,
    pub priority: Option<Term>,
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    /// A constraint.
    Falsum,
    Literal(Literal),
    /// Several elements, or one with a colon.
    Disjunction(Vec<Conditional>),
    /// A choice, or a head aggregate such as `#sum { W,X : p(X) : w(X,W) }`.
    Aggregate(Box<Aggregate>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum BodyItem {
    Literal(Literal),
    Conditional(Box<Conditional>),
    Aggregate(Sign, Box<Aggregate>),
}

/// `literal : condition`
#[derive(Clone, Debug, PartialEq)]
pub struct Conditional {
    pub literal: Literal,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Aggregate {
    /// `None` for bare braces, which count their true literals.
    pub function: Option<AggregateFunction>,
    /// `term relation {…}`; a bound written without a relation has `<=`.
    pub left: Option<Guard>,
    /// `{…} relation term`; a bound written without a relation has `<=`.
    pub right: Option<Guard>,
    pub elements: Vec<Element>,
    pub span: Span,
}

/// `tuple : literal : condition`. Bare braces have no tuple; `#sum` and its like in a body have no
/// literal.
#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub tuple: Vec<Term>,
    pub literal: Option<Literal>,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AggregateFunction {
    Count,
    Sum,
    SumPlus,
    Min,
    Max,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Guard {
    pub relation: Relation,
    pub term: Term,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    pub sign: Sign,
    pub kind: LiteralKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LiteralKind {
    Atom(Atom),
    /// `first < a <= b`: one guard or more.
    Comparison {
        first: Term,
        guards: Vec<Guard>,
    },
    /// `#true` or `#false`
    Boolean(bool),
}

/// Negation as failure, none to twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Positive,
    Not,
    NotNot,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Atom {
    /// Classical negation.
    pub negated: bool,
    pub name: String,
    /// One list of arguments for each member of the pool: `p` has `[[]]`, `p(1,2;3)` has two.
    pub arguments: Vec<Vec<Term>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TermKind {
    /// Never negative: `-1` is a unary minus.
    Number(i64),
    /// The string's value, without quotes or escapes.
    String(String),
    Variable(String),
    Anonymous,
    Infimum,
    Supremum,
    /// A constant has no arguments, and a tuple has the empty name. The name of a call starts with `@`.
    Function(String, Vec<Term>),
    Unary(UnaryOperator, Box<Term>),
    Binary(BinaryOperator, Box<Term>, Box<Term>),
    Interval(Box<Term>, Box<Term>),
    /// `(a;b)`. `f(a;b)` is the pool of `f(a)` and `f(b)`, and `|a;b|` that of `|a|` and `|b|`.
    Pool(Vec<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    Minus,
    /// `~`
    Complement,
    /// `|x|`
    Absolute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `\`
    Modulo,
    Power,
    And,
    /// `?`
    Or,
    Xor,
}
