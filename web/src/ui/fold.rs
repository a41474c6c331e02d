//! A title that opens and closes what is under it.

use super::flag;
use yew::prelude::*;

/// It is open if it has a `body`. With a `name` it is a panel, and otherwise a small fold.
pub fn disclosure(
    name: Option<&'static str>,
    title: &AttrValue,
    aside: &AttrValue,
    toggle: Callback<MouseEvent>,
    body: Option<&Html>,
) -> Html {
    html! {
        <div class={if name.is_some() { "panel" } else { "fold" }} data-panel={name}>
            <button type="button" class="disclosure" aria-expanded={flag(body.is_some())} onclick={toggle}>
                <span>{title}</span>{" "}<span class="aside">{aside}</span>
            </button>
            if let Some(body) = body { <div class="body">{body.clone()}</div> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct FoldProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub aside: AttrValue,
    pub children: Html,
}

/// A small disclosure that is not part of the document.
#[component]
pub fn Fold(props: &FoldProps) -> Html {
    let open = use_state(|| false);
    let body = open.then_some(&props.children);
    disclosure(None, &props.title, &props.aside, Callback::from(move |_| open.set(!*open)), body)
}
