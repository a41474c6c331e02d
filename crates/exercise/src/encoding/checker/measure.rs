//! The teacher's measure of cost, as rules: it judges an answer set, and plays no part in its search.

use super::building::*;
use super::search::Literals;
use fages_ground::{AtomSet, Program, Term as Value};
use fages_report::exercise::Cost;
use fages_solve::Lit;
use fages_syntax::ast::{self, BodyItem, Statement, StatementKind, TermKind};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The verdict's predicates `NAME(PRIORITY, WEIGHT, TUPLE)`, for what is paid by the teacher's
/// measure and by the attempt's own.
pub const TEACHERS: &str = "cost";
pub const ATTEMPTS: &str = "own";

/// The rules that derive `predicate` for all that a statement with costs charges.
pub fn as_rules(statement: &Statement, predicate: &str) -> Vec<Statement> {
    let charge = |cost: &ast::Cost, maximize: bool, body: Vec<BodyItem>| {
        let priority = cost.priority.clone().unwrap_or(term(TermKind::Number(0)));
        let weight = if maximize { negative(cost.weight.clone()) } else { cost.weight.clone() };
        let head = verdicts_atom(predicate, vec![priority, weight, tuple(cost.terms.clone())]);
        Statement { span: statement.span, ..rule(head, body) }
    };

    let mut rules = Vec::new();
    match &statement.kind {
        StatementKind::Weak { cost, body } => rules.push(charge(cost, false, body.clone())),
        StatementKind::Optimize { maximize, elements } => {
            for (cost, condition) in elements {
                let body = condition.iter().cloned().map(BodyItem::Literal).collect();
                rules.push(charge(cost, *maximize, body));
            }
        }
        _ => {}
    }
    rules
}

/// The rules that derive `off` where the teacher's measure is not `wanted`.
pub fn deviation(wanted: &[Cost]) -> Vec<Statement> {
    let mut text = String::from(
        "level(P) :- cost(P,_,_), P = P+0.
        off :- level(P), not paid(P), #sum { W,T : cost(P,W,T) } != 0.",
    );
    for Cost { priority, sum } in wanted {
        text +=
            &format!("paid({priority}). off :- #sum {{ W,T : cost({priority},W,T) }} != {sum}.");
    }
    verdicts_rules(&text)
}

/// The priority and the weight, if `atom` is of the verdict's `predicate`.
fn charge(program: &Program, atom: Value, predicate: &str) -> Option<(i64, i64)> {
    let [priority, weight, _] = super::search::verdicts(program, atom, predicate)? else {
        return None;
    };
    program.terms().as_number(*priority).zip(program.terms().as_number(*weight))
}

/// What `x` costs by the teacher's measure, the highest priority first. A sum of 0 is left out.
pub fn costs(program: &Program, x: &AtomSet) -> Vec<Cost> {
    let mut sums = BTreeMap::new();
    for (priority, weight) in x.iter().filter_map(|it| charge(program, program.term(it), TEACHERS))
    {
        *sums.entry(priority).or_insert(0) += weight;
    }
    let paid = sums.into_iter().rev().filter(|&(_, sum)| sum != 0);
    paid.map(|(priority, sum)| Cost { priority, sum }).collect()
}

/// A weighted sum of the solver's variables, without its constant.
type Sum = FxHashMap<Lit, i64>;

/// Whether each of the teacher's sums is a multiple of one of the attempt's, so that all optimal
/// answer sets cost the same by it. Search would be slow to see that: two equal sums with different
/// bounds are a pigeonhole problem.
pub fn follows_the_attempts(program: &Program, literals: &Literals) -> bool {
    let own = sums(program, literals, ATTEMPTS);
    let is_multiple = |sum: &Sum, other: &Sum| {
        let Some((first, &weight)) = sum.iter().next() else { return true };
        let of_other = |lit| i128::from(other.get(lit).copied().unwrap_or(0));
        sum.len() == other.len()
            && of_other(first) != 0
            && sum.iter().all(|(lit, &each)| {
                i128::from(each) * of_other(first) == i128::from(weight) * of_other(lit)
            })
    };
    let teachers = sums(program, literals, TEACHERS);
    teachers.iter().all(|sum| sum.is_empty() || own.iter().any(|other| is_multiple(sum, other)))
}

/// One for each priority.
fn sums(program: &Program, literals: &Literals, predicate: &str) -> Vec<Sum> {
    let mut sums: BTreeMap<i64, Sum> = BTreeMap::new();
    for atom in program.atoms() {
        if let Some((priority, weight)) = charge(program, program.term(atom), predicate) {
            let lit = literals.atom(atom);
            let variable = lit.min(!lit);
            let weight = if variable == lit { weight } else { -weight };
            *sums.entry(priority).or_default().entry(variable).or_insert(0) += weight;
        }
    }
    for sum in sums.values_mut() {
        sum.retain(|&lit, &mut weight| weight != 0 && lit != Lit::TRUE && lit != Lit::FALSE);
    }
    sums.into_values().collect()
}
