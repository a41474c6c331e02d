//! [`fages_dot::write`] as WebAssembly, for web/glue/drawing/graphviz.ts.

use fages_dot::Reader;
use wasm_bindgen::prelude::*;

/// From a [`fages_dot::Graph`] to a [`fages_dot::Dot`], both as JSON.
#[wasm_bindgen]
pub fn write(graph: &str) -> Result<String, JsError> {
    let dot = fages_dot::write(&serde_json::from_str(graph)?, Reader::Page);
    Ok(serde_json::to_string(&dot)?)
}
