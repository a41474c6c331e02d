//! What lessons, exercises, dialogs and slides are made of. The classes are in web/styles/widgets.css.

use crate::{browser, line, ui};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// A handler of clicks that emits `value`.
pub fn on<T: Clone + 'static>(callback: &Callback<T>, value: T) -> Callback<MouseEvent> {
    callback.reform(move |_| value.clone())
}

/// A button of one of the classes in controls.css.
pub fn button(class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{label}</button> }
}

pub fn anchor(class: &'static str, label: &str, href: String) -> Html {
    html! { <a {class} {href}>{label}</a> }
}

pub fn group(class: &'static str, children: Vec<Html>) -> Html {
    html! { <div {class}>{children.into_iter().collect::<Html>()}</div> }
}

/// A set of printed atoms, as mathematics.
pub fn set_of(atoms: &[String]) -> Html {
    let text = if atoms.is_empty() { "∅".into() } else { format!("{{{}}}", atoms.join(", ")) };
    html! { <span class="math">{line::atom(&text)}</span> }
}

/// A checkbox or a radio button.
pub fn choice(kind: &'static str, label: Html, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label class="choice"><input type={kind} name={kind} {checked} {onchange} /><span>{label}</span></label> }
}

pub fn text_area(label: &'static str, value: &str, oninput: Callback<String>) -> Html {
    let oninput = oninput.reform(|event: InputEvent| ui::typed(&event));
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
    let select =
        |event: FocusEvent| event.target_unchecked_into::<web_sys::HtmlInputElement>().select();
    html! {
        <div class="copy">
            <label>{label}<input class="code" readonly=true value={text.clone()} onfocus={select} /></label>
            <CopyButton label={["Copy ", what].concat()} {text} />
        </div>
    }
}
