//! The playground's page. It draws what the engine's workers report and decides nothing itself.

mod ask;
mod classroom;
mod layout;
mod line;
mod listing;
mod mapping;
mod picture;
mod program;
mod results;
mod state;
mod ui;
mod worker;

use yew::prelude::*;

#[component]
fn Root() -> Html {
    html! { <state::Provider><classroom::Classroom /></state::Provider> }
}

fn main() {
    let root = web_sys::window()
        .and_then(|window| window.document()?.get_element_by_id("app"))
        .expect("index.html has the element #app");
    yew::Renderer::<Root>::with_root(root).render();
}
