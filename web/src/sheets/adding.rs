//! "Add to sheet": the document on screen as the next step of the sheet that the user writes.

use super::load::NO_READER;
use super::place::Place;
use crate::{browser, exercises};
use fages_link::Document;
use wasm_bindgen::prelude::*;
use yew::Callback;

#[wasm_bindgen(raw_module = "glue/sheets/reader")]
extern "C" {
    #[wasm_bindgen(js_name = writeStep)]
    fn write_step(title: &str, document: &str, secret: &str) -> js_sys::Promise;
}

#[wasm_bindgen(raw_module = "glue/sheets/steps")]
extern "C" {
    #[wasm_bindgen(js_name = writtenSheets)]
    fn written_sheets() -> JsValue;
}

/// A sheet among the user's saved work.
#[derive(Clone, PartialEq)]
pub struct Written {
    /// That of its latest version.
    pub id: String,
    pub title: String,
}

/// The last edited first.
pub fn written() -> Vec<Written> {
    let read =
        |row: &JsValue| Written { id: browser::text_at(row, 0), title: browser::text_at(row, 1) };
    browser::items(&written_sheets()).iter().map(read).collect()
}

/// A sheet with nothing in it yet.
pub fn blank() -> Document {
    Document { sheet: Some("# My sheet\n".into()), ..Document::default() }
}

/// Writes `document`, which may be that of `place`, as a step. The error is a sentence.
pub fn step_of(
    mut document: Document,
    place: Option<Place>,
    done: Callback<Result<String, String>>,
) {
    // Where a talk stood, and what was pointed at, is not part of a step.
    document.choices.forget(&["slide", "focus"]);
    let title = match document.exercise {
        Some(_) => document.exercise_name(),
        None => "A program".into(),
    };
    let of_step = place.filter(|place| place.document().exercise_id() == document.exercise_id());
    let secret = exercises::secret_of(&document).or_else(|| of_step?.step().secret.clone());
    let secret = serde_wasm_bindgen::to_value(&secret).unwrap_or_default();
    let secret = js_sys::JSON::stringify(&secret).ok().and_then(|json| json.as_string());

    let step = write_step(&title, &document.to_json(), secret.as_deref().unwrap_or("null"));
    browser::then(step, done.reform(|step: JsValue| step.as_string().ok_or(NO_READER.into())));
}

/// Puts a step at the end of a sheet, and returns the line of its heading.
pub fn append(markdown: &mut String, step: &str) -> usize {
    markdown.truncate(markdown.trim_end().len());
    *markdown += "\n\n";
    let line = markdown.matches('\n').count() + 1;
    *markdown += step;
    line
}
