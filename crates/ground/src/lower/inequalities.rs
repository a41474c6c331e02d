//! The bounds that linear comparisons put on variables, as in `0 < X < Y, Y < 4`.

use crate::Terms;
use crate::linear::{self, Linear};
use crate::schema::{Expr, Register, Subgoal};
use fages_syntax::ast::Relation;
use rustc_hash::FxHashMap;

/// Contradictory comparisons could tighten for ever; bounds from fewer rounds are only wider.
const ROUNDS: usize = 64;
/// Bounds past this are of no use, and dropping them keeps them within what a term can hold.
const LARGEST: i64 = 1 << 40;

/// The least and greatest value of each variable that has both.
#[inline(never)]
pub fn implied_bounds(
    goals: &mut dyn Iterator<Item = &Subgoal>,
    terms: &Terms,
) -> impl Fn(Register) -> Option<[i64; 2]> + use<> {
    // Each form is at least zero.
    let mut forms: Vec<Linear> = Vec::new();
    for goal in goals {
        if let Subgoal::Range { variable, bounds, .. } = goal {
            forms.extend(Linear::difference(&Expr::Var(*variable), &bounds[0], terms));
            forms.extend(Linear::difference(&bounds[1], &Expr::Var(*variable), terms));
        } else if let Some((form, relation)) = linear::comparison(goal, terms) {
            let opposite =
                Linear::default().plus(-1, &form).filter(|_| relation == Relation::Equal);
            forms.extend(
                (relation != Relation::NotEqual).then_some(form).into_iter().chain(opposite),
            );
        }
    }
    let mut known = Known::default();
    for _ in 0..ROUNDS {
        let mut changed = false;
        for form in &forms {
            for &term in &form.terms {
                changed |= tighten(&mut known, form, term).is_some();
            }
        }
        if !changed {
            break;
        }
    }
    move |variable| Some([-*known.get(&(variable, false))?, *known.get(&(variable, true))?])
}

/// The greatest value of a variable (`true`) or of its negation (`false`).
type Known = FxHashMap<(Register, bool), i64>;

/// Bounds one variable of `form` by the others. `None` if that gives nothing new.
fn tighten(
    known: &mut Known,
    form: &Linear,
    (variable, coefficient): (Register, i64),
) -> Option<()> {
    let mut rest = form.constant;
    for &(other, factor) in form.terms.iter().filter(|term| term.0 != variable) {
        rest =
            rest.checked_add(known.get(&(other, factor > 0))?.checked_mul(factor.checked_abs()?)?)?;
    }
    let greatest = rest.div_euclid(coefficient.checked_abs()?).max(-LARGEST);
    let key = (variable, coefficient < 0);
    (greatest < known.get(&key).copied().unwrap_or(LARGEST)).then(|| {
        known.insert(key, greatest);
    })
}
