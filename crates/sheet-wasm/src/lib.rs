//! The two functions of `fages-sheet`, with JSON for their types.

use fages_link::Document;
use wasm_bindgen::prelude::*;

/// The JSON of the sheet.
#[wasm_bindgen]
pub fn read(markdown: &str, folder: &str) -> String {
    serde_json::to_string(&fages_sheet::read(markdown, folder)).unwrap_or_default()
}

/// `document` is as in a link. `secret` is what the key holds, or `null`.
#[wasm_bindgen(js_name = writeStep)]
pub fn write_step(title: &str, document: &str, secret: &str) -> String {
    let document = Document::from_json(document).unwrap_or_default();
    fages_sheet::write_step(title, &document, serde_json::from_str(secret).ok().as_ref())
}
