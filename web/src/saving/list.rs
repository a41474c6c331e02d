//! The Open dialog: files, an empty program, and the work saved in this browser.

use super::piece::{Pending, pieces, row};
use crate::state::use_app;
use crate::ui::{group, on};
use crate::{browser, files, ui};
use fages_link::Document;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/saving/backup")]
extern "C" {
    fn protect();
    #[wasm_bindgen(js_name = saveAll)]
    fn save_all();
    #[wasm_bindgen(js_name = restoreAll)]
    fn restore_all() -> js_sys::Promise;
}

const PAGE: u32 = 6;

#[derive(Properties, PartialEq)]
pub struct SavedWorkProps {
    /// Opens a document as a new piece of work.
    pub oncreate: Callback<Document>,
    /// The user wants to mark hand-ins.
    pub onmark: Callback<MouseEvent>,
    /// The user wants to write a sheet.
    pub onsheet: Callback<MouseEvent>,
}

#[component]
pub fn SavedWork(SavedWorkProps { oncreate, onmark, onsheet }: &SavedWorkProps) -> Html {
    let app = use_app();
    let words = app.words();
    let mut empty = Document { notation: app.document.notation, ..Document::default() };
    super::preference::apply(&mut empty);
    let start = use_state(|| 0u32);
    let pending = use_state(Pending::default);
    // What the last restoring had to say.
    let outcome = use_state(JsValue::default);
    use_effect_with((), |()| protect());
    use_effect_with((*pending).clone(), |pending| {
        if matches!(pending, Pending::Renaming(_)) {
            browser::select_field(".saved input");
        }
    });
    let all = browser::items(&pieces());
    let total = all.len() as u32;
    let first = (*start).min(total.saturating_sub(1) / PAGE * PAGE);

    let (change, tell) = (pending.setter(), outcome.setter());
    let change = Callback::from(move |next| change.set(next));
    let told = Callback::from(move |words| tell.set(words));
    let page = all.iter().skip(first as usize).take(PAGE as usize);
    let actions = vec![
        ui::button_as("button primary", "Open files…", Callback::from(|_| files::pick())),
        ui::button("New program", on(oncreate, empty)),
        ui::button("New sheet", onsheet.clone()),
        ui::button("Mark hand-ins…", onmark.clone()),
    ];
    let backup = vec![
        ui::button("Save all work", Callback::from(|_| save_all())),
        ui::button("Restore…", Callback::from(move |_| browser::then(restore_all(), told.clone()))),
    ];
    html! {
        <>
            {group("row", actions)}
            {ui::hint("You can also drop files on the page.")}
            <h3>{"Saved in this browser"}</h3>
            if total == 0 { {ui::hint("Nothing yet. Whatever you type is saved here.")} }
            <ul class="saved">{page.map(|piece| row(piece.unchecked_ref(), words, &pending, &change)).collect::<Html>()}</ul>
            if *pending == Pending::Refused {
                {ui::notice("warning", "The storage is full, so that is back only until you leave. Save all work to keep it.".into())}
            }
            {ui::pager(first, PAGE, total, Callback::from(move |to| start.set(to)))}
            {ui::hint("A browser may delete this: Safari does after seven days without a visit, and deletes \
                what was typed in a frame when it closes. Save all work to keep a copy as one file.")}
            {group("row", backup)}
            <div role="status">{restored(&outcome)}</div>
        </>
    }
}

fn restored(outcome: &JsValue) -> Html {
    let kind = browser::text_at(outcome, 0);
    let kind = ["success", "warning", "error"].into_iter().find(|known| *known == kind);
    kind.map(|kind| ui::notice(kind, browser::text_at(outcome, 1).into())).unwrap_or_default()
}
