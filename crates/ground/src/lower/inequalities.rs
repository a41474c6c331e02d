//! The bounds that linear comparisons put on variables, as in `0 < X < Y, Y < 4`.

use crate::Terms;
use crate::linear::Linear;
use crate::schema::{Expr, Goal, Register};
use fages_syntax::ast::Relation;
use rustc_hash::FxHashMap;

/// Contradictory comparisons could tighten for ever; bounds from fewer rounds are only wider.
const ROUNDS: usize = 64;
/// Bounds past this are of no use, and dropping them keeps them within what a term can hold.
const LARGEST: i64 = 1 << 40;

/// The least and greatest value of each variable that has both.
pub fn implied_bounds(
    goals: &mut dyn Iterator<Item = &Goal>,
    terms: &Terms,
) -> impl Fn(Register) -> Option<[i64; 2]> + use<> {
    // Each form is at least zero.
    let mut forms: Vec<Linear> = Vec::new();
    let mut at_least = |left: &Expr, right: &Expr, gap: i64| {
        let form = Linear::difference(left, right, terms);
        forms.extend(
            form.and_then(|form| form.plus(-gap, &Linear { terms: Vec::new(), constant: 1 })),
        );
    };
    for goal in goals {
        match goal {
            Goal::Compare(left, Relation::Equal, right) => {
                at_least(left, right, 0);
                at_least(right, left, 0);
            }
            Goal::Compare(left, Relation::GreaterEqual, right)
            | Goal::Compare(right, Relation::LessEqual, left) => {
                at_least(left, right, 0);
            }
            Goal::Compare(left, Relation::Greater, right)
            | Goal::Compare(right, Relation::Less, left) => {
                at_least(left, right, 1);
            }
            Goal::Range { variable, bounds, .. } => {
                at_least(&Expr::Var(*variable), &bounds[0], 0);
                at_least(&bounds[1], &Expr::Var(*variable), 0);
            }
            _ => {}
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
