//! A view under the editor that opens on request.

use crate::state::use_app;
use crate::ui;
use fages_link::View;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PanelProps {
    pub view: View,
    pub title: AttrValue,
    /// A few quiet words beside the title.
    #[prop_or_default]
    pub aside: AttrValue,
    pub children: Html,
}

/// Its children exist only while the document has it open.
#[component]
pub fn Panel(props: &PanelProps) -> Html {
    let app = use_app();
    let view = props.view;
    let is_open = app.document.is_open(view);
    let toggle = Callback::from(move |_| {
        app.dispatch.edit(move |document| match is_open {
            true => document.close(view),
            false => document.open(view),
        });
    });
    let body = is_open.then_some(&props.children);
    ui::disclosure(Some(view.name()), &props.title, &props.aside, toggle, body)
}
