//! The lessons as the build wrote them.

use crate::saving::progress::Progress;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/lessons/load")]
extern "C" {
    /// Resolves to an array of [`Lesson`]s.
    #[wasm_bindgen(js_name = loadLessons)]
    pub fn load() -> js_sys::Promise;
}

#[wasm_bindgen]
extern "C" {
    /// An entry of `lessons.json`, as web/glue/lessons/build.js writes it.
    #[derive(Clone, PartialEq)]
    pub type Lesson;
    #[wasm_bindgen(method, getter)]
    pub fn id(this: &Lesson) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn title(this: &Lesson) -> String;
    /// Its sheet.
    #[wasm_bindgen(method, getter)]
    pub fn text(this: &Lesson) -> String;
    #[wasm_bindgen(method, getter, js_name = exercise)]
    pub fn has_exercise(this: &Lesson) -> bool;
}

impl Lesson {
    /// Without `#`. Its edits and progress are saved under this too.
    pub fn route(&self) -> String {
        ["lesson=", &self.id()].concat()
    }

    /// As [`Self::route`].
    pub fn exercise_route(&self) -> String {
        ["exercise=", &self.id()].concat()
    }

    pub fn progress(&self) -> Progress {
        Progress::of(&self.route(), &self.exercise_route())
    }
}
