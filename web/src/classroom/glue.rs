//! The functions of web/glue/classroom/, where each is documented.

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;

pub type Listener = Closure<dyn Fn(JsValue)>;

#[wasm_bindgen(raw_module = "glue/classroom/visits")]
extern "C" {
    pub fn watch(on_visit: &Listener);
    pub fn enter(source: &str) -> Option<String>;
    pub fn resume() -> Option<String>;
    pub fn related() -> Option<String>;
    pub fn save(json: &str, edited: bool) -> bool;
    pub fn create(json: &str, source: &str) -> bool;
    pub fn reopen(id: &str);
    pub fn remove(id: &str);
    pub fn summaries() -> js_sys::Array;
}

#[wasm_bindgen(raw_module = "glue/classroom/files")]
extern "C" {
    #[wasm_bindgen(js_name = watchFiles)]
    pub fn watch_files(limit: u32, on_files: &Listener);
    #[wasm_bindgen(js_name = pickFiles)]
    pub fn pick_files();
    pub fn download(name: &str, text: &str);
}

#[wasm_bindgen(raw_module = "glue/classroom/browser")]
extern "C" {
    pub fn copy(text: &str) -> Promise;
    #[wasm_bindgen(js_name = qrCode)]
    pub fn qr_code(text: &str) -> Promise;
    #[wasm_bindgen(js_name = loadLessons)]
    pub fn load_lessons() -> Promise;
    #[wasm_bindgen(js_name = keepOffline)]
    pub fn keep_offline();
    #[wasm_bindgen(js_name = pageAddress)]
    pub fn page_address() -> String;
    pub fn fragment() -> String;
    pub fn reveal(selector: &str);
    pub fn go(fragment: &str);
    #[wasm_bindgen(js_name = openTab)]
    pub fn open_tab(address: &str);
    #[wasm_bindgen(js_name = isLocal)]
    pub fn is_local() -> bool;
    #[wasm_bindgen(js_name = keepDraft)]
    pub fn keep_draft(field: &str, text: &str);
    pub fn draft(field: &str) -> String;
    #[wasm_bindgen(js_name = startAt)]
    pub fn start_at(selector: &str);
    #[wasm_bindgen(js_name = toggleFullscreen)]
    pub fn toggle_fullscreen(selector: &str);
    #[wasm_bindgen(js_name = watchSlideKeys)]
    pub fn watch_slide_keys(on_step: &Listener) -> Function;
}

#[wasm_bindgen]
extern "C" {
    /// An entry of `lessons.json`, as build-lessons.js writes it.
    #[derive(Clone, PartialEq)]
    pub type Lesson;
    #[wasm_bindgen(method, getter)]
    pub fn id(this: &Lesson) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn title(this: &Lesson) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn html(this: &Lesson) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn document(this: &Lesson) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn exercise(this: &Lesson) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    pub fn figure(this: &Lesson) -> bool;
    #[wasm_bindgen(method, getter)]
    pub fn slides(this: &Lesson) -> JsValue;
}

/// Calls `done` with the promise's value, or with `undefined` if it fails.
pub fn then(promise: Promise, done: yew::Callback<JsValue>) {
    wasm_bindgen_futures::spawn_local(async move {
        done.emit(
            wasm_bindgen_futures::JsFuture::from(promise).await.unwrap_or(JsValue::UNDEFINED),
        );
    });
}

/// The items of an array. Anything else has none.
pub fn items(array: &JsValue) -> Vec<JsValue> {
    array.dyn_ref::<js_sys::Array>().map(js_sys::Array::to_vec).unwrap_or_default()
}

/// The string at `index` of an array, or an empty one.
pub fn text_at(array: &JsValue, index: usize) -> String {
    items(array).get(index).and_then(JsValue::as_string).unwrap_or_default()
}
