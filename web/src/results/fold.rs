//! A fold among the results, which a link opens too.

use crate::state::{Entries, use_entry};
use crate::ui;
use fages_link::Choice;
use yew::prelude::*;

const UNFOLDED: Entries<bool> = Choice::new("unfolded");

#[derive(Properties, PartialEq)]
pub struct FoldProps {
    /// What links call it. Unlike the title, it has no count in it and never changes.
    pub name: AttrValue,
    pub title: AttrValue,
    pub children: Html,
}

/// Whether the fold of this name is open, and a handler that toggles it.
#[hook]
pub fn use_fold(name: &str) -> (bool, Callback<MouseEvent>) {
    let (is_open, set) = use_entry(UNFOLDED, name);
    (is_open, ui::on(&set, !is_open))
}

#[component]
pub fn Fold(props: &FoldProps) -> Html {
    let (is_open, toggle) = use_fold(&props.name);
    let body = is_open.then_some(&props.children);
    ui::disclosure(None, &props.title, &AttrValue::default(), toggle, body)
}
