//! The page's side of web/glue/presenting/fit.ts, which sizes a slide and breaks it into pages.

use crate::browser::Listener;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/presenting/fit")]
extern "C" {
    pub type Fitter;
    /// `on_page` hears of a page that the keyboard's focus has turned to.
    #[wasm_bindgen(constructor)]
    pub fn new(presenter: &JsValue, on_page: &Listener) -> Fitter;
    #[wasm_bindgen(method, js_name = lastPage)]
    pub fn last_page(this: &Fitter) -> u32;
    #[wasm_bindgen(method, js_name = lastOfProse)]
    pub fn last_of_prose(this: &Fitter) -> u32;
    #[wasm_bindgen(method)]
    pub fn show(this: &Fitter, page: u32);
    #[wasm_bindgen(method)]
    pub fn press(this: &Fitter, direction: &str) -> bool;
    #[wasm_bindgen(method)]
    pub fn stop(this: &Fitter);
}
