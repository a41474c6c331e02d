//! The functions of web/glue/saving/visits.ts, where each is documented.

use crate::browser::Listener;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/saving/visits")]
extern "C" {
    pub fn watch(on_visit: &Listener, on_leave: &Listener);
    pub fn enter(source: &str) -> Option<String>;
    pub fn resume() -> Option<String>;
    #[wasm_bindgen(js_name = showsWork)]
    pub fn shows_work() -> bool;
    pub fn related() -> Option<String>;
    pub fn save(json: &str) -> bool;
    #[wasm_bindgen(js_name = saveLook)]
    pub fn save_look(json: &str, look: &str);
    pub fn look() -> Option<String>;
    #[wasm_bindgen(js_name = isUnsaved)]
    pub fn is_unsaved() -> bool;
    #[wasm_bindgen(js_name = closeVersion)]
    pub fn close_version();
    pub fn create(json: &str, source: &str) -> bool;
    pub fn reopen(id: &str);
    #[wasm_bindgen(js_name = resumeSource)]
    pub fn resume_source() -> Option<String>;
    #[wasm_bindgen(js_name = startAgain)]
    pub fn start_again(json: &str) -> bool;
}
