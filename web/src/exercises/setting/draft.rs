//! What the teacher has put into the form, which web/glue/exercises/drafts.ts keeps over a reload.

use crate::ui::text_area;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/exercises/drafts")]
extern "C" {
    #[wasm_bindgen(js_name = keepDraft)]
    fn keep_draft(field: &str, text: &str);
    fn draft(field: &str) -> String;
}

/// Redraws the form after each change.
#[derive(Clone)]
pub struct Draft(pub UseForceUpdateHandle);

impl Draft {
    pub fn get(&self, field: &str) -> String {
        draft(field)
    }

    pub fn is_on(&self, field: &str) -> bool {
        !draft(field).is_empty()
    }

    /// A handler that keeps its text under `field`.
    pub fn keeping(&self, field: &str) -> Callback<String> {
        let (redraw, field) = (self.0.clone(), field.to_owned());
        Callback::from(move |text: String| {
            keep_draft(&field, &text);
            redraw.force_update();
        })
    }

    pub fn setting(&self, field: &str, text: String) -> Callback<Event> {
        self.keeping(field).reform(move |_| text.clone())
    }

    pub fn checkbox(&self, field: &str, label: Html) -> Html {
        let is_on = self.is_on(field);
        let toggle = self.setting(field, if is_on { "" } else { "on" }.into());
        crate::ui::choice("checkbox", label, is_on, toggle)
    }

    /// A field of one line.
    pub fn line(&self, field: &str, label: &str, placeholder: &'static str) -> Html {
        let oninput = self.keeping(field).reform(|event: InputEvent| crate::ui::typed(&event));
        html! { <label class="area">{label}<input value={draft(field)} {placeholder} {oninput} /></label> }
    }

    pub fn text_area(&self, field: &str, label: &str) -> Html {
        text_area(label, &draft(field), self.keeping(field))
    }
}

/// The sets in a text, as a teacher writes them.
pub fn sets(text: &str) -> Vec<Vec<String>> {
    let owned = |set: Vec<&str>| set.into_iter().map(str::to_owned).collect();
    fages_syntax::read_sets(text).into_iter().map(owned).collect()
}
