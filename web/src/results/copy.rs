//! A menu that copies one of the engine's texts.

use crate::ask::use_query;
use crate::state::Set;
use crate::ui::{self, CopyButton};
use fages_report::CopyQuery;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct CopyMenuProps {
    pub formats: [(&'static str, CopyQuery); 2],
    #[prop_or_default]
    pub set: Option<Set>,
}

/// The texts are fetched when the menu opens, since a browser copies only within a click.
#[component]
pub fn CopyMenu(CopyMenuProps { formats, set }: &CopyMenuProps) -> Html {
    let opened = use_state(|| false);
    let first = use_query(opened.then_some(formats[0].1), set.clone());
    let second = use_query(opened.then_some(formats[1].1), set.clone());
    let items = formats.iter().zip([first, second]).map(|(&(label, _), asked)| {
        let Some(text) = asked.current() else { return asked.placeholder() };
        html! { <CopyButton class="" {label} text={text.clone()} /> }
    });
    html! {
        <span class="copy-menu" onclick={move |_| opened.set(true)}>
            {ui::menu("button quiet small", "Copy", items.collect())}
        </span>
    }
}
