//! The dependency graph and the pictures of a model.

use yew::prelude::*;

#[component]
pub fn ProgramGraph() -> Html {
    Html::default()
}

#[component]
pub fn ModelGraph() -> Html {
    Html::default()
}

#[component]
pub fn Pictures() -> Html {
    Html::default()
}
