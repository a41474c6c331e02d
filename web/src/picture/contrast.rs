//! An answer set beside a model that is none, as two figures with one layout.

use crate::ask::use_query;
use crate::state::{Scene, Set, use_app, use_scene};
use crate::ui;
use fages_report::picture::{ContrastQuery, Picture};
use fages_report::{Model, VerdictKind};
use std::rc::Rc;
use yew::prelude::*;

/// A model, with its index in the list.
type Listed = (usize, Rc<Model>);

/// The picture has a figure for each of two models, in the order of the list.
pub struct Contrast {
    pub picture: Picture,
    whose: [(usize, VerdictKind); 2],
}

impl Contrast {
    /// The line above a figure: which model it is, and its verdict.
    pub fn title(&self, figure: usize) -> Html {
        let (index, verdict) = self.whose[figure];
        html! { <p class="whose">{format!("Model {} ", index + 1)}{ui::verdict_badge(verdict)}</p> }
    }
}

/// The selected model and the first with the opposite verdict, in the order of the list.
fn pair(scene: &Scene) -> Option<[Listed; 2]> {
    let listed = scene.results.as_ref()?.listed();
    let selected = scene.model.as_ref()?;
    let own = listed.iter().position(|model| model.key == selected.key)?;

    let is_rival =
        |model: &Rc<Model>| model.verdict.is_answer_set() != selected.verdict.is_answer_set();
    let other = listed.iter().position(is_rival)?;
    Some([own.min(other), own.max(other)].map(|index| (index, listed[index].clone())))
}

/// The contrast, if it is `wanted` and there is one. While the next is drawn it is the last, whose
/// titles stay with their figures.
#[hook]
pub fn use_contrast(wanted: bool) -> Option<Rc<Contrast>> {
    let (scene, app) = (use_scene(), use_app());
    let pair = pair(&scene).filter(|_| wanted);
    let choices = &app.document.picture;
    let query =
        pair.as_ref().map(|[_, second]| ContrastQuery(choices.clone(), second.1.atoms.clone()));
    let first = pair.as_ref().map(|[first, _]| Set::from(first.1.atoms.as_slice()));
    let asked = use_query(query, first);

    let last = use_mut_ref(|| None);
    if pair.is_none() || !asked.busy {
        let drawn = pair.zip(asked.current().cloned().flatten());
        last.replace(drawn.map(|(pair, picture)| {
            let whose = pair.map(|(index, model)| (index, model.verdict));
            Rc::new(Contrast { picture, whose })
        }));
    }
    last.borrow().clone()
}
