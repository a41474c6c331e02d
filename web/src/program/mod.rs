//! The program's pane.

use yew::prelude::*;

#[component]
pub fn Editor() -> Html {
    Html::default()
}
#[derive(Properties, PartialEq)]
pub struct ProgramProps {
    #[prop_or_default]
    pub readonly: bool,
}
#[component]
pub fn Program(_: &ProgramProps) -> Html {
    Html::default()
}
