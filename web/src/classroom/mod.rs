//! The root of the page: what the address opens, and the tools for a class.

use crate::layout::{Header, Playground};
use crate::state::{example, use_app};
use yew::prelude::*;

#[component]
pub fn Classroom() -> Html {
    let dispatch = use_app().dispatch;
    let open = Callback::from(move |id: String| dispatch.open(example(&id).unwrap_or_default()));
    let first = open.clone();
    use_effect_with((), move |()| {
        let hash = web_sys::window().and_then(|window| window.location().hash().ok());
        let id = hash.as_deref().and_then(|hash| hash.strip_prefix("#example="));
        first.emit(id.unwrap_or(fages_examples::EXAMPLES[0].id).into());
    });
    html! { <><Header onexample={open} /><Playground /></> }
}
