//! The slides that can be shown of a document.

use crate::{Slot, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slide {
    Program,
    Completion,
    /// The models, with no word of which are answer sets.
    Models,
    /// One model with the reason for its verdict.
    Verdicts,
    /// The program beside its models and their verdicts.
    Results,
    View(View),
}

impl Slide {
    pub fn all() -> impl Iterator<Item = Self> {
        let own = [Self::Program, Self::Completion, Self::Models, Self::Verdicts, Self::Results];
        own.into_iter().chain(Slot::Tab.views().chain(Slot::Explore.views()).map(Self::View))
    }

    /// The name in links and sheets, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Program => "program",
            Self::Completion => "completion",
            Self::Models => "models",
            Self::Verdicts => "verdicts",
            Self::Results => "results",
            Self::View(view) => view.name(),
        }
    }

    /// Reads a name. The level mapping's slide is also `levels`, as its button says.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "levels" => Some(Self::View(View::Mapping)),
            _ => Self::all().find(|slide| slide.name() == name),
        }
    }
}
