//! The program's pane: the editor, the messages about its text, and the options of a run.

mod counts;
mod editor;
mod instances;
mod messages;
mod notation;
mod options;
mod panel;
mod placement;
mod project;
mod smallest;
mod tabs;

pub use counts::COUNTS_IN_MARGIN;
pub use editor::{Editor, go_to};
pub use options::grounding_switch;
pub use placement::Placement;

use crate::browser;
use crate::ui::pane::Pane;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ProgramProps {
    #[prop_or_default]
    pub readonly: bool,
}

#[derive(Properties, PartialEq)]
pub struct PaneProps {
    pub readonly: bool,
    /// Goes under the messages in the modelling view, which has no completion for it to stand with.
    pub remarks: Html,
}

#[component]
pub fn Program(&PaneProps { readonly, ref remarks }: &PaneProps) -> Html {
    let app = crate::state::use_app();
    let aside = html! {
        <div class="actions">
            if !readonly {
                {tabs::add_menu(&app)}
                <button type="button" class="button quiet small" onclick={|_| editor::toggle_comment()}
                    title="Comment the selected lines out or in (Ctrl+/ or ⌘/)">{"% Comment"}</button>
            }
            <button type="button" class="button small jump" onclick={|_| browser::scroll_to(".right")}>{"Results ↓"}</button>
        </div>
    };
    html! {
        <Pane name="program" title="Program" {aside}>
            <Editor {readonly} />
            <messages::Messages />
            if app.document.is_modelling() && !readonly { {remarks.clone()} }
            if !readonly { <options::Options /> }
        </Pane>
    }
}
