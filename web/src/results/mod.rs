//! The results.

use yew::prelude::*;

#[component]
pub fn Results() -> Html {
    Html::default()
}
