//! The program's pane: the editor, the messages about its text, and the options of a run.

mod editor;
mod messages;
mod options;

pub use editor::Editor;
pub use options::grounding_switch;

use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ProgramProps {
    #[prop_or_default]
    pub readonly: bool,
}

#[component]
pub fn Program(props: &ProgramProps) -> Html {
    html! {
        <section class="program" aria-label="Program and options">
            <Editor readonly={props.readonly} />
            <messages::Messages />
            if !props.readonly { <options::Options /> }
        </section>
    }
}
