//! The steps of a talk. A sheet brings its own, and a plain program gets a step for each slide.

use crate::results::views::about;
use fages_link::{Document, Mode, Slide, Slot, View};
use fages_report::exercise::Means;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub struct Step {
    pub title: AttrValue,
    /// The title as it stands on the slide, with its mathematics.
    pub heading: Html,
    pub prose: Html,
    /// Without one, it is the view that the document has open, or else the results.
    pub slide: Option<Slide>,
    /// The verdict comes one click later.
    pub hold: bool,
    /// The step is about the open document, and is not prose alone.
    pub has_program: bool,
}

#[derive(Clone, PartialEq)]
pub struct Talk {
    pub steps: Rc<[Step]>,
    /// The index of the step that shows.
    pub at: usize,
    /// Goes to the step with this index, and opens its document.
    pub onturn: Callback<usize>,
}

impl Step {
    /// What it shows of `document`, or the program where that would give an exercise away.
    pub fn slide_of(&self, document: &Document) -> Slide {
        let mut views = Slot::Explore.views().chain(Slot::Tab.views());
        let open = views.find(|&view| document.is_open(view)).map(Slide::View);
        let wanted = self.slide.or(open).unwrap_or(Slide::Results);

        match wanted {
            _ if may_show(document, wanted) => wanted,
            Slide::Verdicts | Slide::Results if is_prediction(document) => Slide::Models,
            _ => Slide::Program,
        }
    }
}

/// Whether the room is to tell which models are answer sets.
pub fn is_prediction(document: &Document) -> bool {
    document.exercise.as_ref().is_some_and(|exercise| exercise.kind.means() == Means::Ticks)
}

/// Whether the slide keeps the answer to the document's exercise to itself, if there is one.
pub fn may_show(document: &Document, slide: Slide) -> bool {
    match document.exercise.as_ref().map(|exercise| exercise.kind.means()) {
        None | Some(Means::Program) => true,
        Some(Means::Ticks) => matches!(slide, Slide::Program | Slide::Completion | Slide::Models),
        Some(Means::Mapping) => {
            matches!(slide, Slide::Program | Slide::Completion | Slide::View(View::Mapping))
        }
        Some(Means::Typed(_)) => slide == Slide::Program,
    }
}

/// Whether the slide, as the last of a talk, goes on through the models.
pub fn tours_models(slide: Slide) -> bool {
    matches!(slide, Slide::Verdicts | Slide::View(View::Table))
}

/// The name on a slide's button.
pub fn label(slide: Slide) -> &'static str {
    match slide {
        Slide::Program => "Program",
        Slide::Completion => "Completion",
        Slide::Models => "Models",
        Slide::Verdicts => "Verdicts",
        Slide::Results => "Results",
        Slide::View(View::Mapping) => "Levels",
        Slide::View(view) => about(view).title,
    }
}

/// The slides of a plain program: the usual ones, its open views, and the one that was `chosen`.
/// What goes on through the models comes last.
fn plain_slides(document: &Document, chosen: Option<Slide>) -> Vec<Slide> {
    let is_wanted = |slide: Slide| match slide {
        Slide::Program => true,
        Slide::Completion | Slide::Models | Slide::Verdicts => document.mode == Mode::Models,
        Slide::Results => document.mode != Mode::Models,
        Slide::View(View::Table) => document.mode == Mode::AnswerSets,
        Slide::View(View::Mapping) if !document.mapping.trim().is_empty() => true,
        Slide::View(view) => view.slot() == Slot::Explore && document.is_open(view),
    };

    let mut slides: Vec<Slide> = Slide::all().collect();
    slides
        .retain(|&slide| (is_wanted(slide) || chosen == Some(slide)) && may_show(document, slide));
    slides.sort_by_key(|&slide| tours_models(slide));
    slides
}

impl Talk {
    /// The talk about a plain program, standing at the slide that was `chosen`.
    pub fn plain(document: &Document, chosen: Option<Slide>, choose: Callback<Slide>) -> Self {
        let step =
            |&slide: &Slide| Step { slide: Some(slide), has_program: true, ..Step::default() };
        let slides = plain_slides(document, chosen);
        Self {
            steps: slides.iter().map(step).collect(),
            at: slides.iter().position(|&slide| Some(slide) == chosen).unwrap_or(0),
            onturn: choose.reform(move |index: usize| slides[index]),
        }
    }
}
