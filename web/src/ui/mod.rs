//! The small pieces that every view is made of. Their classes are in web/styles/controls.css.

mod badge;
mod dialog;
mod fields;
mod fold;
mod glossary;
pub mod pane;

pub use badge::verdict_badge;
pub use dialog::{Dialog, close_button};
pub use fages_report::wording::{count, grouped};
pub use fields::{CopyButton, choice, copy_field, picked, text_area, typed};
pub use fold::{Fold, disclosure};
pub use glossary::{defined, explained};

use fages_report::Vocabulary;
use yew::prelude::*;

/// The words and signs of the document's notation.
#[hook]
pub fn use_words() -> Vocabulary {
    use_context().expect("the provider is at the root")
}

/// The context of all that stands on a slide.
#[derive(Clone, PartialEq)]
pub struct OnSlide;

/// Whether the component is on a slide, where the clicker turns pages and presses no button.
#[hook]
pub fn use_on_slide() -> bool {
    use_context::<OnSlide>().is_some()
}

/// A boolean as ARIA writes it.
pub fn flag(value: bool) -> &'static str {
    if value { "true" } else { "false" }
}

/// One of the engine's messages as a sentence, with what it puts in backticks set as code.
pub fn sentence(message: &str) -> Html {
    let mut text = message.to_owned();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?', '!']) {
        text.push('.');
    }
    with_code(&text)
}

/// Text with what is in backticks set as code.
pub fn with_code(text: &str) -> Html {
    // A backtick of the user's own would pair with the wrong one.
    if text.matches('`').count() % 2 == 1 {
        return text.into();
    }
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => Html::from(piece),
        _ => html! { <code>{piece}</code> },
    };
    text.split('`').enumerate().map(piece).collect()
}

/// A handler of clicks that emits `value`.
pub fn on<T: Clone + 'static>(callback: &Callback<T>, value: T) -> Callback<MouseEvent> {
    callback.reform(move |_| value.clone())
}

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    button_as("button", label, onclick)
}

/// A button of one of the classes in controls.css.
pub fn button_as(class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{label}</button> }
}

pub fn anchor(class: &'static str, label: &str, href: String) -> Html {
    html! { <a {class} {href}>{label}</a> }
}

pub fn group(class: &'static str, children: Vec<Html>) -> Html {
    html! { <div {class}>{children.into_iter().collect::<Html>()}</div> }
}

/// A section's title, with something at the other end of its line.
pub fn heading(title: &str, aside: Html) -> Html {
    html! { <div class="heading"><h2>{title}</h2>{aside}</div> }
}

pub fn paragraph(text: &str) -> Html {
    html! { <p>{text}</p> }
}

pub fn hint(text: &str) -> Html {
    html! { <p class="hint">{text}</p> }
}

/// `kind` is "info", "warning" or "error".
pub fn notice(kind: &'static str, content: Html) -> Html {
    html! { <div class={classes!("notice", kind)}>{content}</div> }
}

/// A row of buttons of which one is pressed.
pub fn switch(label: &'static str, options: &[&str], chosen: usize, pick: Callback<usize>) -> Html {
    let option = |(index, &name): (usize, &&str)| {
        let onclick = pick.reform(move |_| index);
        html! { <button type="button" aria-pressed={flag(index == chosen)} {onclick}>{name}</button> }
    };
    html! {
        <div class="switch" role="group" aria-label={label}>
            {options.iter().enumerate().map(option).collect::<Html>()}
        </div>
    }
}

/// A button that opens a list of further buttons. web/glue/popovers.ts places it.
pub fn menu(class: &'static str, label: &str, items: Html) -> Html {
    html! {
        <>
            <button type="button" {class} title={label.to_owned()} data-opens="">{label}</button>
            <div class="menu" popover="auto" data-roving="">{items}</div>
        </>
    }
}

/// Moves through `total` items, `size` at a time. Nothing if they fit on one page.
pub fn pager(start: u32, size: u32, total: u32, go: Callback<u32>) -> Html {
    if total <= size {
        return Html::default();
    }
    let last = (total - 1) / size * size;
    // Not `disabled`, which would drop the keyboard's focus at either end.
    let step = |label: &'static str, glyph: &'static str, to: u32| {
        html! {
            <button type="button" aria-label={label} title={label} aria-disabled={flag(to == start)}
                onclick={go.reform(move |_| to)}>{glyph}</button>
        }
    };
    let [from, to, all] = [start + 1, total.min(start + size), total].map(|n| grouped(n.into()));
    html! {
        <div class="pager">
            {step("First page", "«", 0)}
            {step("Previous page", "‹", start.saturating_sub(size))}
            <span>{format!("{from}–{to} of {all}")}</span>
            {step("Next page", "›", last.min(start + size))}
            {step("Last page", "»", last)}
        </div>
    }
}
