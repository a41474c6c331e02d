//! What the finished tables say about a rule's variables before the rule is joined.
//!
//! All of it is optional: where nothing is known, grounding is slower but the same.

use super::Grounder;
use crate::schema::{Expr, Pattern, Register, Subgoal};
use crate::{Atom, Term, Terms};

/// The values of a variable, all of them integers.
#[derive(Clone, Copy)]
pub struct Numbers {
    pub least: i64,
    pub greatest: i64,
    /// There are no more than this.
    pub count: u64,
}

impl Grounder<'_> {
    /// For each atom that fits `pattern`, the values of `variables`. `None` if more atoms may come,
    /// or if one of the variables cannot be read off.
    pub(super) fn columns<const N: usize>(
        &mut self,
        pattern: &Pattern,
        variables: [Register; N],
    ) -> Option<Vec<[Term; N]>> {
        let (table, terms) = (&self.domain.tables[pattern.predicate as usize], &self.out.terms);
        if !table.complete || !variables.iter().all(|&each| shows(&pattern.term, each)) {
            return None;
        }
        self.budget.survey = self.budget.survey.checked_sub(table.len as usize)?;
        let atoms = table.rows.chunks(table.width).map(|row| Atom(row[0].0));
        let read = |atom: Atom| {
            let mut values = [Term::ZERO; N];
            let mut note = |variable, value| {
                (0..N).filter(|&at| variables[at] == variable).for_each(|at| values[at] = value)
            };
            fits(terms, &pattern.term, self.domain.atoms[atom.index()].term, &mut note)
                .then_some(values)
        };
        Some(atoms.filter_map(read).collect())
    }

    /// The integers that one of `goals` confines `variable` to.
    pub(super) fn numbers(
        &mut self,
        goals: &mut dyn Iterator<Item = &Subgoal>,
        variable: Register,
    ) -> Option<Numbers> {
        let mut fewest: Option<Numbers> = None;
        for goal in goals {
            let numbers = match goal {
                Subgoal::Range { variable: own, bounds, .. } if *own == variable => {
                    self.interval(bounds)
                }
                _ if let Some(pattern) = goal.positive_atom() => self.column(pattern, variable),
                _ => None,
            };
            fewest = fewest.into_iter().chain(numbers).min_by_key(|numbers| numbers.count);
        }
        fewest
    }

    /// The integers of an interval whose ends are constants.
    pub(super) fn interval(&self, bounds: &[Expr; 2]) -> Option<Numbers> {
        let [Expr::Const(low), Expr::Const(high)] = *bounds else { return None };
        let (least, greatest) = (self.out.terms.as_number(low)?, self.out.terms.as_number(high)?);
        Some(Numbers { least, greatest, count: (greatest - least + 1).max(0) as u64 })
    }

    fn column(&mut self, pattern: &Pattern, variable: Register) -> Option<Numbers> {
        let rows = self.columns(pattern, [variable])?;
        let first = self.out.terms.as_number(rows.first()?[0])?;
        let (mut least, mut greatest) = (first, first);
        for &[value] in &rows {
            let number = self.out.terms.as_number(value)?;
            (least, greatest) = (least.min(number), greatest.max(number));
        }
        Some(Numbers {
            least,
            greatest,
            count: (greatest - least + 1).min(rows.len() as i64) as u64,
        })
    }
}

/// Whether `variable` occurs in `expr` outside arithmetic.
fn shows(expr: &Expr, variable: Register) -> bool {
    match expr {
        Expr::Var(own) => *own == variable,
        Expr::Function(_, parts) => parts.iter().any(|part| shows(part, variable)),
        _ => false,
    }
}

/// Whether `term` has the constants and functions of `expr`. `note` hears what stands at each variable.
fn fits(terms: &Terms, expr: &Expr, term: Term, note: &mut dyn FnMut(Register, Term)) -> bool {
    match expr {
        Expr::Const(value) => *value == term,
        Expr::Var(variable) => {
            note(*variable, term);
            true
        }
        Expr::Function(functor, parts) => {
            terms.parts(term, *functor, parts.len()).is_some_and(|values| {
                parts.iter().zip(values).all(|(part, &value)| fits(terms, part, value, note))
            })
        }
        Expr::Unary(..) | Expr::Binary(..) | Expr::Call(..) => true,
    }
}
