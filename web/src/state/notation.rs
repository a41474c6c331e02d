//! The notation that a bundled program opens in: the one in use in this tab, or else the one that
//! the user last chose. Where storage is blocked, it lasts until the page is closed.

use fages_report::Notation;
use web_sys::Storage;
use yew::prelude::*;

const KEY: &str = "fages-notation";

fn of_this_tab() -> Option<Storage> {
    web_sys::window()?.session_storage().ok()?
}

fn of_all_tabs() -> Option<Storage> {
    web_sys::window()?.local_storage().ok()?
}

fn read(storage: Option<Storage>) -> Option<Notation> {
    let name = storage?.get_item(KEY).ok()??;
    Notation::ALL.into_iter().find(|notation| notation.name() == name)
}

fn write(storage: Option<Storage>, notation: Notation) {
    if let Some(storage) = storage {
        let _ = storage.set_item(KEY, notation.name());
    }
}

pub(super) fn remembered() -> Notation {
    read(of_this_tab()).or_else(|| read(of_all_tabs())).unwrap_or_default()
}

/// `opened` counts the documents, so a change within one is the user's own choice and not a link's.
#[hook]
pub(super) fn use_remembering(opened: u32, notation: Notation) {
    let before = use_mut_ref(|| (opened, notation));
    use_effect_with((opened, notation), move |&now| {
        let (was_opened, was) = before.replace(now);
        if was != notation {
            write(of_this_tab(), notation);
            if was_opened == opened {
                write(of_all_tabs(), notation);
            }
        }
    });
}
