//! The view that the user last chose, in which their programs open from then on.

use fages_link::{Document, Mode};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/saving/storage")]
extern "C" {
    fn get(key: &str) -> Option<String>;
    fn set(key: &str, text: &str) -> bool;
}

const KEY: &str = "fages-mode";

pub fn remember(mode: Mode) {
    set(KEY, mode.name());
}

/// Puts `document` into the remembered view. Returns whether that changed it. An exercise has its
/// own view, and a selected model may not be in the other.
pub fn apply(document: &mut Document) -> bool {
    let name = get(KEY);
    let Some(mode) = Mode::ALL.into_iter().find(|mode| Some(mode.name()) == name.as_deref()) else {
        return false;
    };

    let is_free = document.exercise.is_none() && document.model.is_none();
    let changes = is_free && document.is_modelling() != (mode != Mode::Models);
    if changes {
        document.switch_to(mode);
    }
    changes
}
