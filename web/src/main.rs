//! The playground's page. It draws what the engine's workers report and decides nothing itself.

mod ask;
mod browser;
mod exercises;
mod files;
mod layout;
mod lessons;
mod line;
mod listing;
mod mapping;
mod picture;
mod presenting;
mod program;
mod results;
mod saving;
mod sharing;
mod sheets;
mod shell;
mod state;
mod theory;
mod ui;
mod worker;

use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/crash")]
extern "C" {
    #[wasm_bindgen(js_name = reportCrash)]
    fn report_crash(message: &str);
}

#[component]
fn Root() -> Html {
    html! { <state::Provider><shell::Shell /></state::Provider> }
}

fn main() {
    yew::set_custom_panic_hook(Box::new(|panic| report_crash(&panic.to_string())));
    let root = web_sys::window()
        .and_then(|window| window.document()?.get_element_by_id("app"))
        .expect("index.html has the element #app");
    yew::Renderer::<Root>::with_root(root).render();
}
