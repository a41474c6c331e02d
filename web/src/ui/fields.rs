//! What the user types in, ticks or copies from. The classes are in web/styles/fields.css.

use crate::browser;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// The value of the `input` or `textarea` that an event came from.
pub fn typed(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// The index of the option that was picked in a `select`.
pub fn picked(event: &Event) -> usize {
    event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
}

/// A checkbox or a radio button.
pub fn choice(kind: &'static str, label: Html, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label class="choice"><input type={kind} name={kind} {checked} {onchange} /><span>{label}</span></label> }
}

pub fn text_area(label: &str, value: &str, oninput: Callback<String>) -> Html {
    let oninput = oninput.reform(|event: InputEvent| typed(&event));
    html! {
        <label class="area">
            {label}<textarea rows="4" spellcheck="false" autocapitalize="off" value={value.to_owned()} {oninput} />
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct CopyButtonProps {
    pub label: AttrValue,
    pub text: AttrValue,
    #[prop_or("button")]
    pub class: &'static str,
}

/// Copies `text`, and for a moment says whether it did.
#[component]
pub fn CopyButton(props: &CopyButtonProps) -> Html {
    let told = use_state(String::new);
    let (tell, text) = (told.setter(), props.text.clone());
    let done = Callback::from(move |copied: JsValue| {
        tell.set(if copied.is_truthy() { "Copied" } else { "The browser refused" }.into());
        let tell = tell.clone();
        Timeout::new(2000, move || tell.set(String::new())).forget();
    });
    let onclick = move |_| browser::then(browser::copy(&text), done.clone());
    let label = if told.is_empty() { props.label.as_str() } else { told.as_str() };
    html! { <button type="button" class={props.class} aria-live="polite" {onclick}>{label}</button> }
}

/// A read-only field with a button that copies it, such as a link. `what` ends the button's label.
pub fn copy_field(label: &'static str, what: &str, text: String) -> Html {
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="copy">
            <label>{label}<input class="code" readonly=true value={text.clone()} onfocus={select} /></label>
            <CopyButton label={["Copy ", what].concat()} {text} />
        </div>
    }
}
