//! One piece of work in the list: its name, its latest version and its history.

use super::visits;
use crate::browser;
use crate::ui::{self, Fold, group, on};
use fages_report::Vocabulary;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/saving/pieces")]
extern "C" {
    /// An array of [`Piece`]s, the last edited first.
    pub fn pieces() -> JsValue;
    fn rename(piece: &str, name: &str);
    #[wasm_bindgen(js_name = removePiece)]
    fn remove_piece(piece: &str);
    #[wasm_bindgen(js_name = removeVersion)]
    fn remove_version(id: &str);
}

#[wasm_bindgen]
extern "C" {
    pub type Piece;
    #[wasm_bindgen(method, getter)]
    fn id(this: &Piece) -> String;
    #[wasm_bindgen(method, getter)]
    fn name(this: &Piece) -> String;
    #[wasm_bindgen(method, getter)]
    fn origin(this: &Piece) -> String;
    #[wasm_bindgen(method, getter)]
    fn started(this: &Piece) -> String;
    #[wasm_bindgen(method, getter)]
    fn versions(this: &Piece) -> JsValue;

    type Version;
    #[wasm_bindgen(method, getter)]
    fn id(this: &Version) -> String;
    #[wasm_bindgen(method, getter)]
    fn time(this: &Version) -> String;
    #[wasm_bindgen(method, getter)]
    fn opening(this: &Version) -> String;
}

/// What the user is in the middle of, with the id that it concerns.
#[derive(Clone, Default, PartialEq)]
pub enum Pending {
    #[default]
    Nothing,
    Renaming(String),
    DeletingPiece(String),
    DeletingVersion(String),
}

/// The piece as an item of a list. `change` is also called after each change to the storage.
pub fn row(
    piece: &Piece,
    words: Vocabulary,
    pending: &Pending,
    change: &Callback<Pending>,
) -> Html {
    let versions = browser::items(&piece.versions());
    let Some((latest, earlier)) = versions.split_first() else { return Html::default() };
    let (id, own_name) = (piece.id(), piece.name());
    let name = if own_name.is_empty() { default_name(piece, words) } else { own_name };
    let delete = |step: Pending| {
        let (sure, change) = (*pending == step, change.clone());
        let onclick = Callback::from(move |_| {
            match &step {
                Pending::DeletingPiece(id) if sure => remove_piece(id),
                Pending::DeletingVersion(id) if sure => remove_version(id),
                _ => {}
            }
            change.emit(if sure { Pending::Nothing } else { step.clone() });
        });
        ui::button_as("button quiet", if sure { "Delete for good" } else { "Delete" }, onclick)
    };
    let renaming = Pending::Renaming(id.clone());
    let head = match *pending == renaming {
        true => name_field(id.clone(), name, change.clone()),
        false => vec![
            opener(latest.unchecked_ref(), &name),
            ui::button_as("button quiet", "Rename", on(change, renaming)),
            delete(Pending::DeletingPiece(id.clone())),
        ],
    };
    let history = earlier.iter().map(JsCast::unchecked_ref).map(|version: &Version| {
        group("version", vec![opener(version, ""), delete(Pending::DeletingVersion(version.id()))])
    });
    html! {
        <li key={id}>
            {group("version", head)}
            if !earlier.is_empty() {
                <Fold title={ui::count(earlier.len(), "earlier version")}>{history.collect::<Html>()}</Fold>
            }
        </li>
    }
}

fn opener(version: &Version, name: &str) -> Html {
    let (id, opening) = (version.id(), version.opening());
    html! {
        <button type="button" class="piece" onclick={move |_| visits::reopen(&id)}>
            <span><strong translate="no">{name}</strong>{" "}<span class="hint">{version.time()}</span></span>
            <code>{if opening.is_empty() { "(empty)" } else { &opening }}</code>
        </button>
    }
}

/// The name is saved as it is typed, so closing the dialog loses none of it.
fn name_field(id: String, name: String, change: Callback<Pending>) -> Vec<Html> {
    let oninput = move |event: InputEvent| rename(&id, &ui::typed(&event));
    let done = ui::button("Done", on(&change, Pending::Nothing));
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            event.prevent_default();
            change.emit(Pending::Nothing);
        }
    };
    vec![
        html! { <input aria-label="Name" maxlength="80" value={name} {oninput} {onkeydown} /> },
        done,
    ]
}

fn default_name(piece: &Piece, words: Vocabulary) -> String {
    let (origin, day) = (piece.origin(), piece.started());
    match origin.split_once('=') {
        Some(("example", id)) => {
            let title = fages_examples::find(id).map(|example| example.title(words));
            format!("Example: {}", title.as_deref().unwrap_or(id))
        }
        Some(("lesson", id)) => format!("Lesson: {}", id.replace('-', " ")),
        Some(("exercise", id)) => format!("Exercise: {}", id.replace('-', " ")),
        Some(("practice", id)) => format!("Practice: {id}"),
        Some(_) => format!("From a link, {day}"),
        None if origin.is_empty() => format!("Program of {day}"),
        None => format!("Exercise of {day}"),
    }
}
