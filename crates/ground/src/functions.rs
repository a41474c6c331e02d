//! `@f(…)`, which only drawings may write. The caller of the grounder gives each its meaning.

use crate::{Term, Terms};

/// Gives the value of a call such as `@pos(1,2)`, which comes as a term with the name `@pos`. The
/// error says why it has none.
pub type Functions = fn(&mut Terms, Term) -> Result<Term, String>;
