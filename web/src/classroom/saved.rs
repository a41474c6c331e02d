//! The Open dialog: files, an empty program, and the work saved in this browser.

use super::view::{SendProps, button, group, on};
use super::{Message, glue};
use crate::ui;
use wasm_bindgen::JsValue;
use yew::prelude::*;

const PAGE: u32 = 8;

#[component]
pub fn SavedWork(SendProps { send }: &SendProps) -> Html {
    let start = use_state(|| 0u32);
    // The id of the piece whose deletion waits to be confirmed.
    let doomed = use_state(String::new);
    let all = glue::summaries().to_vec();
    let total = all.len() as u32;
    let first = (*start).min(total.saturating_sub(1) / PAGE * PAGE);

    let piece = |summary: &JsValue| {
        let [id, origin, time, opening] = [0, 1, 2, 3].map(|index| glue::text_at(summary, index));
        let open = on(send, Message::Reopen(id.clone()));
        let (sure, doomed) = (*doomed == id, doomed.clone());
        let delete = Callback::from(move |_| {
            if sure {
                glue::remove(&id);
            }
            doomed.set(if sure { String::new() } else { id.clone() });
        });
        html! {
            <li>
                <button type="button" class="piece" onclick={open}>
                    <code>{if opening.is_empty() { "(empty)" } else { &opening }}</code>
                    <span class="hint">{format!("{} · {time}", describe(&origin))}</span>
                </button>
                {button("button quiet", if sure { "Delete for good" } else { "Delete" }, delete)}
            </li>
        }
    };
    let actions = vec![
        button("button primary", "Open files…", Callback::from(|_| glue::pick_files())),
        ui::button("New program", on(send, Message::Create(Box::default()))),
    ];
    html! {
        <>
            {group("row", actions)}
            {ui::hint("Several files open as one program. You can also drop them on the page.")}
            <h3>{"Saved in this browser"}</h3>
            {ui::hint(match total {
                0 => "Nothing yet. Whatever you type is saved here.",
                _ => "Whatever you type is saved here. Opening one thing never overwrites another.",
            })}
            <ul class="saved">{all.iter().skip(first as usize).take(PAGE as usize).map(piece).collect::<Html>()}</ul>
            {ui::pager(first, PAGE, total, Callback::from(move |to| start.set(to)))}
        </>
    }
}

fn describe(origin: &str) -> String {
    match origin.split_once('=') {
        Some(("link", _)) => "From a link".into(),
        Some((kind, id)) => format!("From the {kind} “{id}”"),
        None if origin.is_empty() => "Your program".into(),
        None => "An exercise".into(),
    }
}
