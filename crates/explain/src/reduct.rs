//! The reduct Π^X.
//!
//! For the paper's rules, Π^X has the rules whose `not`s are true in X, without those `not`s. For
//! the rest it is Ferraris's reduct, as in clingo: whatever is false in X becomes false.

use crate::Truth;
use crate::compounds::evaluate;
use fages_ground::{AtomSet, Disjunct, Head, Literal, Subject};
use fages_syntax::ast::Sign;

/// Whether `y` satisfies every rule of the reduct that is not a constraint.
pub(crate) fn satisfies_reduct(truth: &Truth<'_>, y: &AtomSet) -> bool {
    let program = truth.program;
    let inner = |literal: Literal| {
        truth.holds(literal) && literal.positive_atom().is_none_or(|atom| y.contains(atom))
    };
    let compounds = evaluate(program, &inner);
    let holds = |literal: &Literal| match (literal.sign(), literal.subject()) {
        (Sign::Positive, Subject::Atom(atom)) => y.contains(atom),
        (Sign::Positive, Subject::Compound(id)) => compounds[id.0 as usize],
        _ => true,
    };
    program.rules().filter(|&rule| rule.body.iter().all(holds) && truth.reduct_keeps(rule)).all(
        |rule| match rule.head {
            Head::Falsum => true,
            Head::Atom(atom) | Head::Choice(atom) => y.contains(atom),
            // As in clingo, `a : c` is `(c → a) ∧ ¬¬c`, where c joins the instances of one element.
            Head::Disjunction(all) => all.chunk_by(Disjunct::joins).any(|group| {
                let applies = |each: &Disjunct| program[each.condition].iter().all(|&c| inner(c));
                group.iter().any(|each| truth.is_chosen(each))
                    && (y.contains(group[0].atom) || !group.iter().any(applies))
            }),
        },
    )
}
