//! The picture as a slide shows it: as large as its place allows, and only if the program plainly has one.

use super::canvas::{Clicks, canvas};
use super::contrast::{Contrast, use_contrast};
use super::drawing::{Sketch, Subject, caption, is_drawn, use_sketch};
use super::editing::{Editor, use_editor};
use super::has_arguments;
use crate::ask::{Asked, use_query};
use crate::state::{use_app, use_scene};
use crate::ui;
use fages_report::picture::{Picture, PictureQuery};
use std::rc::Rc;
use yew::prelude::*;

/// How much a picture gives away.
#[derive(Clone, Copy, PartialEq)]
pub enum Reveal {
    Facts,
    Model,
    /// The model with its unfounded atoms.
    Verdict,
}

pub struct Drawing {
    asked: Asked<PictureQuery>,
    /// The user's own drawing, which takes the place of the built-in picture.
    sketch: Option<Sketch>,
    contrast: Option<Rc<Contrast>>,
    editor: Editor,
    reveal: Reveal,
    on_request: bool,
}

/// `on_request` also draws a picture that is only a guess.
#[hook]
pub fn use_drawing(reveal: Reveal, on_request: bool) -> Drawing {
    let (scene, app) = (use_scene(), use_app());
    let is_own = is_drawn(&app.document);
    let query =
        (has_arguments(&scene) && !is_own).then(|| PictureQuery(app.document.picture.clone()));
    let facts = use_query(query.clone().filter(|_| reveal == Reveal::Facts), None);
    // Asked early, so that a plan's steps are known when its slide comes.
    let model = use_query(query, scene.set());
    let editor = use_editor();

    let own_facts = use_sketch(Subject::of(&scene, None).filter(|_| reveal == Reveal::Facts));
    let own_model = use_sketch(Subject::of(&scene, scene.set()));

    let (asked, sketch) =
        if reveal == Reveal::Facts { (facts, own_facts) } else { (model, own_model) };
    let sketch = is_own.then_some(sketch);
    let mut drawing = Drawing { asked, sketch, contrast: None, editor, reveal, on_request };
    drawing.contrast = use_contrast(reveal == Reveal::Verdict && drawing.is_graph());
    drawing
}

impl Drawing {
    fn picture(&self) -> Option<&Picture> {
        let own = self.asked.answer()?.as_ref()?;
        ((own.suggested || self.on_request) && !own.figures.is_empty()).then_some(own)
    }

    /// How many figures it has: none, one, or one for each time of a plan.
    pub fn times(&self) -> u32 {
        match &self.sketch {
            Some(sketch) => sketch.frames(),
            None => self.picture().map_or(0, |own| own.figures.len() as u32),
        }
    }

    fn is_graph(&self) -> bool {
        self.picture().is_some_and(|own| own.kind == "graph")
    }

    pub fn is_edited(&self) -> bool {
        self.is_graph() && self.editor.clicks().is_some()
    }

    /// The button that starts and ends editing, if it is a graph.
    pub fn toggle(&self) -> Html {
        if self.is_graph() { self.editor.toggle.clone() } else { Html::default() }
    }

    /// The figure for this time, or the last.
    pub fn view(&self, time: u32) -> Html {
        if let Some(sketch) = &self.sketch {
            return self.sketched(sketch, time);
        }

        let Some(own) = self.picture() else { return Html::default() };
        let last = own.figures.len() - 1;
        let time = last.min(time as usize);
        let figure = &own.figures[time];
        let clicks = self.editor.clicks().filter(|_| self.is_graph());
        let class = if self.reveal == Reveal::Verdict { "picture" } else { "picture no-verdicts" };
        // An edit names its vertices, so it need not wait for the next run.
        let busy = if clicks.is_some() { "false" } else { self.asked.aria_busy() };
        html! {
            <div {class} data-testid="picture" aria-busy={busy}>
                if let Some(contrast) = &self.contrast {
                    {side_by_side(contrast, clicks.unwrap_or(Clicks::Nothing))}
                } else {
                    {canvas(figure, clicks.unwrap_or(Clicks::Nothing))}
                }
                if clicks.is_some() { {self.editor.tools.clone()} }
                if last > 0 {
                    <p class="move" aria-live="polite">
                        {ui::with_code(&figure.caption)}{" "}
                        <span class="aside">{format!("Step {time} of {last}")}</span>
                    </p>
                }
            </div>
        }
    }

    fn sketched(&self, sketch: &Sketch, time: u32) -> Html {
        // Many drawings need a model, and make nothing of the facts.
        if sketch.frames() == 0 && self.reveal == Reveal::Facts {
            return Html::default();
        }

        // The key keeps the last picture of a model off a slide that withholds it.
        html! {
            <div class="picture" data-testid="picture" key={ui::flag(self.reveal == Reveal::Facts)}>
                {sketch.view(time)}
                if sketch.frames() > 1 { <p class="move" aria-live="polite">{caption(sketch, time)}</p> }
            </div>
        }
    }
}

fn side_by_side(contrast: &Contrast, clicks: Clicks) -> Html {
    let figure = |(index, figure)| html! { <figure>{contrast.title(index)}{canvas(figure, clicks)}</figure> };
    html! { <div class="figures">{contrast.picture.figures.iter().enumerate().map(figure).collect::<Html>()}</div> }
}
