//! The user's own level mapping, and one fitted to the levels.

use yew::prelude::*;

#[component]
pub fn OwnMapping() -> Html {
    Html::default()
}

#[component]
pub fn FittedMapping() -> Html {
    Html::default()
}
