//! Where the gradebook is kept, and what the rest of the page leaves for it.

use crate::browser;
use fages_gradebook::Gradebook;
use fages_link::{Document, Key};
use fages_report::exercise::Secret;
use js_sys::Promise;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use yew::Callback;

#[wasm_bindgen(raw_module = "glue/exercises/gradebook")]
extern "C" {
    #[wasm_bindgen(js_name = loadGradebook)]
    fn load_gradebook() -> Promise;
    #[wasm_bindgen(js_name = saveGradebook)]
    fn save_gradebook(json: &str) -> Promise;
}

thread_local! {
    /// The last key that was made in this tab, and whether the table has yet to see it.
    static OFFERED: RefCell<Option<(Key, bool)>> = const { RefCell::new(None) };
    /// Files that were dropped, with a key, before the table was open.
    static DROPPED: RefCell<Option<JsValue>> = const { RefCell::new(None) };
}

pub fn load(loaded: Callback<Option<Gradebook>>) {
    let read = |json: JsValue| Gradebook::from_json(&json.as_string()?);
    browser::then(load_gradebook(), loaded.reform(read));
}

/// `saved` is told whether it will outlast a reload.
pub fn save(book: Option<&Gradebook>, saved: Callback<bool>) {
    let json = book.map(Gradebook::to_json).unwrap_or_default();
    browser::then(save_gradebook(&json), saved.reform(|is_saved: JsValue| is_saved.is_truthy()));
}

/// Has the table of marks open with this key, unless another class is being marked.
pub fn offer_key(key: Key) {
    OFFERED.set(Some((key, true)));
}

pub fn take_offer() -> Option<Key> {
    OFFERED.with_borrow_mut(|offered| {
        let (key, is_new) = offered.as_mut()?;
        std::mem::take(is_new).then(|| key.clone())
    })
}

/// The solution and the rest, if this is the exercise that was last set in this tab.
pub fn secret_of(document: &Document) -> Option<Secret> {
    OFFERED.with_borrow(|offered| {
        let mut problems = offered.as_ref()?.0.problems().iter();
        problems.find(|it| it.document().exercise_id() == document.exercise_id())?.secret().cloned()
    })
}

/// Leaves the files for the table of marks, if a key is among them.
pub fn offer_files(opened: &JsValue) -> bool {
    let has_key = crate::files::read(opened)
        .iter()
        .any(|(_, text)| text.as_deref().is_some_and(Key::is_file));
    if has_key {
        DROPPED.set(Some(opened.clone()));
    }
    has_key
}

pub fn take_files() -> Option<JsValue> {
    DROPPED.take()
}
