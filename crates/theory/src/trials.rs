//! The terms over which a difference is sought, where no terms are known to suffice.

use crate::opened::{values, written_and_derived};
use crate::written::{Written, is_ground, outermost_terms, variable_count};
use fages_load::Loaded;
use fages_syntax::ast::{Term, TermKind};
use std::collections::BTreeSet;

const MOST_NEW_CONSTANTS: usize = 3;
/// So many numbers of the rules are combined in pairs.
const MOST_COMBINED: usize = 4;
/// A few terms of each sign, for programs that are too large to open over their own.
const FEW: [&str; 6] = ["-2", "-1", "0", "1", "2", "3"];

/// Ever more terms, so that a context is made of the most familiar ones that will do.
pub(crate) struct Trials {
    pub growing: Vec<Vec<String>>,
    pub few: Vec<String>,
}

pub(crate) fn trials(programs: [&Loaded; 2], written: &Written) -> Trials {
    let mut own = written_and_derived(programs).unwrap_or_default();
    let mut parts = Vec::new();
    let mut patterns = Vec::new();
    for rule in written.all().filter(|rule| !rule.variables().is_empty()) {
        for term in outermost_terms(rule) {
            split(&term, &mut parts, &mut patterns);
        }
    }
    let evaluated = |texts: Vec<String>| match values(texts, &programs[0].options) {
        Some((program, all)) => {
            all.iter().map(|&it| program.terms().display(it).to_string()).collect()
        }
        None => Vec::new(),
    };
    let parts = evaluated(parts);
    own.extend(parts.iter().cloned());

    let is_free = |name: &String| {
        !own.contains(name) && programs.iter().all(|it| it.program.constant(name).is_none())
    };
    let wanted = written.all().map(variable_count).max().unwrap_or(0).min(MOST_NEW_CONSTANTS);
    let names = (1..).map(|number| format!("c{number}")).filter(is_free);
    let names: Vec<String> = names.take(wanted).collect();
    let few: Vec<String> = FEW.map(String::from).into_iter().chain(names.clone()).collect();

    let near = [around(numbers(&own)), names].concat();
    let signed = [around(numbers(&own).into_iter().map(|it| -it).collect()), few.clone()].concat();
    let mut wide = around(combined(&numbers(&parts)));
    wide.extend(evaluated(patterns));
    wide.extend(["#inf", "#sup", "\"s\""].map(String::from));

    let mut terms = BTreeSet::new();
    let mut growing: Vec<Vec<String>> = Vec::new();
    for more in [own, near, signed, wide] {
        terms.extend(more);
        if growing.last().is_none_or(|last| last.len() < terms.len()) {
            growing.push(terms.iter().cloned().collect());
        }
    }
    Trials { growing, few }
}

/// Adds the greatest ground terms inside `term` to `parts`, and an instance of each function term
/// with variables to `patterns`.
fn split(term: &Term, parts: &mut Vec<String>, patterns: &mut Vec<String>) {
    if is_ground(term) {
        return parts.push(term.to_string());
    }

    match &term.kind {
        TermKind::Function(_, inner) | TermKind::Pool(inner) => {
            let mut instance = term.clone();
            instance.visit_mut(&mut |each| {
                if let TermKind::Variable(_) | TermKind::Anonymous = each.kind {
                    each.kind = TermKind::Number(1);
                }
            });
            patterns.push(instance.to_string());
            inner.iter().for_each(|each| split(each, parts, patterns));
        }
        TermKind::Unary(_, operand) => split(operand, parts, patterns),
        TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => {
            split(left, parts, patterns);
            split(right, parts, patterns);
        }
        _ => {}
    }
}

fn numbers(terms: &[String]) -> Vec<i64> {
    terms.iter().filter_map(|term| term.parse::<i32>().ok()).map(i64::from).collect()
}

/// Each number and its neighbours, as far as clingo has them.
fn around(numbers: Vec<i64>) -> Vec<String> {
    let all = numbers.into_iter().flat_map(|number| [number - 1, number, number + 1]);
    all.filter(|number| number.abs() <= i32::MAX.into()).map(|it| it.to_string()).collect()
}

/// Where a comparison such as `X+3 < 50`, `2*X < 50` or `X*X < 50` changes its truth.
fn combined(numbers: &[i64]) -> Vec<i64> {
    let mut all = Vec::new();
    let greatest = &numbers[numbers.len().saturating_sub(MOST_COMBINED)..];
    for (at, &large) in greatest.iter().enumerate() {
        all.push(large.abs().isqrt());
        for &small in &greatest[..at] {
            all.extend([large + small, large - small, large * small]);
            all.extend(large.checked_div(small));
        }
    }
    all
}
