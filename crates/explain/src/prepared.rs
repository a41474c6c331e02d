//! A ground program, with what is computed from it once.

use crate::Completion;
use fages_ground::Program;
use fages_solve::Settings;
use std::cell::OnceCell;
use std::rc::Rc;

/// The Π that questions about all models are asked of.
pub struct Prepared {
    pub program: Rc<Program>,
    pub settings: Settings,
    /// Rules compute with the terms of a stand-in, so other terms could give other models.
    pub depends_on_stand_in: bool,
    completion: OnceCell<Completion>,
    tight: OnceCell<bool>,
}

impl Prepared {
    pub fn new(program: Program, settings: Settings) -> Self {
        let (completion, tight) = Default::default();
        Self { program: Rc::new(program), settings, depends_on_stand_in: false, completion, tight }
    }

    pub fn completion(&self) -> &Completion {
        self.completion.get_or_init(|| Completion::new(&self.program))
    }

    /// As [`crate::tight`], but faster, since it gives no evidence.
    pub fn is_tight(&self) -> bool {
        *self.tight.get_or_init(|| crate::tightness::is_tight(&self.program))
    }

    /// Whether bottom-up grounding stood in for another, if only for one loop, so that only the answer sets are complete.
    pub fn models_may_be_missing(&self) -> bool {
        self.program.models_may_be_missing()
    }

    /// Whether what holds of this ground program's models is proved of all models.
    pub fn has_all_models(&self) -> bool {
        !self.models_may_be_missing() && !self.depends_on_stand_in
    }
}
