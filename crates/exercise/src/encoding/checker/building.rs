//! The pieces of syntax that join a checker to an attempt.

use fages_ground::Program;
use fages_report::Limits;
use fages_syntax::ast::*;
use fages_syntax::{Rewrite, Span};
use rustc_hash::FxHashMap;

/// Start the names of the checker's predicates, and of those that sum up its verdict. No program can
/// hold such a name.
pub const CHECKER: &str = "checker:";
pub const VERDICT: &str = "verdict:";

const NOWHERE: Span = Span { start: 0, end: 0 };

pub fn term(kind: TermKind) -> Term {
    Term { kind, span: NOWHERE }
}

pub fn negative(operand: Term) -> Term {
    term(TermKind::Unary(UnaryOperator::Minus, operand.into()))
}

pub fn tuple(parts: Vec<Term>) -> Term {
    term(TermKind::Function(String::new(), parts))
}

/// `X0`, `X1` and so on.
pub fn variables(count: usize) -> Vec<Term> {
    (0..count).map(|index| term(TermKind::Variable(format!("X{index}")))).collect()
}

pub fn atom(negated: bool, name: &str, arguments: Vec<Term>) -> Literal {
    let atom = Atom { negated, name: name.into(), arguments: vec![arguments], span: NOWHERE };
    Literal { sign: Sign::Positive, kind: LiteralKind::Atom(atom), span: NOWHERE }
}

/// An atom of the checker. Its classical negation is a predicate like any other, so that a
/// contradiction can be a fault, and does not take the answer set away.
pub fn checkers_atom(negated: bool, name: &str, arguments: Vec<Term>) -> Literal {
    atom(false, &checkers_name(negated, name), arguments)
}

fn checkers_name(negated: bool, name: &str) -> String {
    [CHECKER, if negated { "-" } else { "" }, name].concat()
}

pub fn verdicts_atom(name: &str, arguments: Vec<Term>) -> Literal {
    atom(false, &[VERDICT, name].concat(), arguments)
}

pub fn rule(head: Literal, body: Vec<BodyItem>) -> Statement {
    Statement { kind: StatementKind::Rule { head: Head::Literal(head), body }, span: NOWHERE }
}

/// Statements over the verdict's predicates alone.
pub fn verdicts_rules(text: &str) -> Vec<Statement> {
    let mut statements = fages_syntax::parse(text, &Limits::default()).statements;
    for statement in &mut statements {
        each_atom(statement, &mut |atom| atom.name.insert_str(0, VERDICT));
    }
    statements
}

/// Gives every predicate of the statement the checker's name for it.
pub fn make_private(statement: &mut Statement) {
    each_atom(statement, &mut |atom| {
        atom.name = checkers_name(atom.negated, &atom.name);
        atom.negated = false;
    });
}

type Change<'a> = &'a mut dyn FnMut(&mut Atom);

/// Of a statement that has no choice or disjunction.
fn each_atom(statement: &mut Statement, change: Change) {
    let body = match &mut statement.kind {
        StatementKind::Rule { head, body } => {
            if let Head::Literal(literal) = head {
                in_literals(std::slice::from_mut(literal), change);
            }
            body
        }
        StatementKind::External { atom, body, .. } => {
            change(atom);
            body
        }
        StatementKind::Weak { body, .. } => body,
        StatementKind::Optimize { elements, .. } => {
            for (_, condition) in elements {
                in_literals(condition, change);
            }
            return;
        }
        _ => return,
    };

    for item in body {
        match item {
            BodyItem::Literal(literal) => in_literals(std::slice::from_mut(literal), change),
            BodyItem::Conditional(conditional) => {
                in_literals(std::slice::from_mut(&mut conditional.literal), change);
                in_literals(&mut conditional.condition, change);
            }
            BodyItem::Aggregate(_, aggregate) => {
                for element in &mut aggregate.elements {
                    in_literals(element.literal.as_mut_slice(), change);
                    in_literals(&mut element.condition, change);
                }
            }
        }
    }
}

fn in_literals(literals: &mut [Literal], change: Change) {
    for literal in literals {
        if let LiteralKind::Atom(atom) = &mut literal.kind {
            change(atom);
        }
    }
}

/// Puts each constant's value, as `program` has it, in place of its name, and takes the `#const`
/// statements out. So neither side's constants reach the other. `None` if a value is nested too deep.
pub fn fill_in_constants(
    statements: &mut Vec<Statement>,
    given: &[(String, Term)],
    program: &Program,
    limits: &Limits,
) -> Option<()> {
    let written = statements.iter().filter_map(crate::rules::constant_name);
    let mut values = FxHashMap::default();
    for name in written.chain(given.iter().map(|(name, _)| name.as_str())) {
        let printed = program.terms().display(program.constant(name)?).to_string();
        values.insert(name.to_owned(), fages_syntax::parse_term(&printed, limits).ok()?.kind);
    }

    statements.retain(|statement| crate::rules::constant_name(statement).is_none());
    for statement in statements {
        // No value holds a constant's name, so nothing is replaced twice.
        statement.rewrite(&mut |outer| {
            outer.visit_mut(&mut |term| {
                if let Some(value) = term.as_name().and_then(|name| values.get(name)) {
                    term.kind = value.clone();
                }
            });
        });
    }
    Some(())
}
