//! The modal dialog.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    /// Called on Escape and on the close button. The parent then stops rendering the dialog.
    pub onclose: Callback<()>,
    pub children: Html,
}

/// A modal dialog, open for as long as it is rendered.
#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    let onclose = props.onclose.clone();
    use_effect_with(node.clone(), move |node| {
        let listener = node.cast::<HtmlDialogElement>().map(|dialog| {
            let _ = dialog.show_modal();
            gloo_events::EventListener::new(&dialog, "close", move |_| onclose.emit(()))
        });
        move || drop(listener)
    });
    // Closing it the browser's way gives the focus back to whatever opened it.
    let dialog = node.clone();
    let close = move |_| dialog.cast::<HtmlDialogElement>().iter().for_each(|open| open.close());
    html! {
        <dialog class="dialog" ref={node} aria-label={&props.title}>
            <header><h2>{&props.title}</h2>{close_button(close.into())}</header>
            {props.children.clone()}
        </dialog>
    }
}

pub fn close_button(onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="close" aria-label="Close" {onclick}>{"×"}</button> }
}
