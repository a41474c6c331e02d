//! Recognises recursion that only moves one way along an integer argument, as through time in
//! `at(X,T+1) :- at(X,T)`. No finite set of its atoms can support itself, so it needs no seeds and
//! no stand-in universe.

use super::Grounder;
use super::fixpoint::Rules;
use crate::linear::Linear;
use crate::schema::{Expr, Goal, Pattern, RuleSchema};
use crate::{Components, Lists, Terms};
use fages_syntax::ast::Relation;
use rustc_hash::FxHashMap;

/// Only this many positions are tried from each end of the arguments.
const POSITIONS: usize = 4;
/// Only this many of a rule's goals are searched for an equation.
const GOALS: usize = 64;

impl<'a> Grounder<'a> {
    pub(super) fn ascends(&self, rules: Rules<'_, 'a>) -> bool {
        let recursive = |predicate: u32| self.domain.tables[predicate as usize].recursive;
        let mut nested = false;
        for (rule, _) in rules {
            rule.each_use(&mut |used| {
                nested |= used.positive && used.whole && recursive(used.predicate)
            });
        }
        !nested
            && (0..POSITIONS)
                .any(|at| self.ascends_at(rules, at, true) || self.ascends_at(rules, at, false))
    }

    fn ascends_at(&self, rules: Rules<'_, 'a>, position: usize, from_end: bool) -> bool {
        let terms = &self.out.terms;
        let recursive =
            |pattern: &Pattern| self.domain.tables[pattern.predicate as usize].recursive;
        let argument = |pattern: &Pattern| {
            let pick = |arity: usize| {
                if from_end { arity.checked_sub(position + 1) } else { Some(position) }
            };
            match &pattern.term {
                Expr::Const(atom) => {
                    let arguments = terms.arguments(*atom);
                    arguments.get(pick(arguments.len())?).map(|&value| Expr::Const(value))
                }
                function => function.operands().get(pick(function.operands().len())?).cloned(),
            }
        };
        let mut direction = 0;
        // Dependencies that stay level must not form a cycle by themselves.
        let mut level = Vec::new();
        let mut vertices: FxHashMap<u32, u32> = FxHashMap::default();
        for (rule, _) in rules {
            if rule.disjuncts().len() > GOALS {
                return false;
            }
            for head in rule.heads().filter(|head| recursive(head)) {
                for (_, body) in rule.positive_body().filter(|(_, body)| recursive(body)) {
                    let pair = argument(head).zip(argument(body));
                    match pair
                        .and_then(|(high, low)| rise(rule, &high, &low, terms))
                        .map(i64::signum)
                    {
                        Some(0) => level.push(
                            [head.predicate, body.predicate]
                                .map(|predicate| {
                                    let next = vertices.len() as u32;
                                    *vertices.entry(predicate).or_insert(next)
                                })
                                .into(),
                        ),
                        Some(sign) if sign != -direction => direction = sign,
                        _ => return false,
                    }
                }
            }
        }
        !Components::new(&Lists::new(vertices.len(), &level)).cyclic.contains(&true)
    }
}

/// `high - low`, if it is the same in every instance of the rule.
fn rise(rule: &RuleSchema, high: &Expr, low: &Expr, terms: &Terms) -> Option<i64> {
    let difference = Linear::difference(high, low, terms)?;
    let equations = rule.body.goals.iter().take(GOALS).filter_map(|goal| match goal {
        Goal::Compare(left, Relation::Equal, right) => Linear::difference(left, right, terms),
        _ => None,
    });
    let rewritten =
        equations.flat_map(|zero| [1, -1].map(|factor| difference.clone().plus(factor, &zero)));
    let mut forms = std::iter::once(difference.clone()).chain(rewritten.flatten());
    forms.find(|form| form.terms.is_empty()).map(|form| form.constant)
}
