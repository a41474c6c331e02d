//! What the printer writes to.

use crate::formula::Company;
use fages_ground::{Atom, Literal, RuleId};
use fages_load::Loaded;
use fages_report::{Limit, Role};
use fages_syntax::Diagnostic;

pub(crate) trait Pen {
    fn put(&mut self, role: Role, text: &str);

    fn atom(&mut self, loaded: &Loaded, atom: Atom) {
        self.put(Role::Atom, loaded.name(atom));
    }

    /// An aggregate or conditional literal, without `not`.
    fn compound(&mut self, loaded: &Loaded, literal: Literal) {
        self.put(Role::Code, &loaded.program.display_literal(literal).to_string());
    }

    /// Starts the disjunct of a rule for a head, or with `None` what stands between disjuncts.
    fn part(&mut self, _disjunct: Option<(RuleId, Option<Atom>)>) {}

    /// A fast way to write a conjunction of atoms and negated atoms. Returns whether it did.
    fn body_at_once(&mut self, _body: &[Literal], _company: Company) -> bool {
        false
    }

    /// Whether the rest of a conjunction is to be left out.
    fn is_full(&self) -> bool;
}

/// The bytes that a printed completion may take.
pub(crate) fn room(loaded: &Loaded) -> usize {
    usize::try_from(4 * loaded.settings.limits.get(Limit::GroundSize)).unwrap_or(usize::MAX)
}

pub(crate) fn too_long(loaded: &Loaded) -> Diagnostic {
    Diagnostic::limit(Limit::GroundSize, &loaded.settings.limits, None, "the printed completion")
}
