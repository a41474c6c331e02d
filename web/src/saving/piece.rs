//! One piece of work in the list: its name, its latest version and its history.

use super::visits;
use crate::browser;
use crate::ui::{self, Fold, group, on};
use fages_link::Document;
use fages_report::Vocabulary;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/saving/pieces")]
extern "C" {
    /// An array of [`Piece`]s, the last edited first.
    pub fn pieces() -> JsValue;
    fn rename(piece: &str, name: &str);
    #[wasm_bindgen(js_name = removeVersions)]
    fn remove_versions(piece: &str, ids: Vec<String>);
    #[wasm_bindgen(js_name = bringBack)]
    fn bring_back(piece: &str, ids: Vec<String>) -> bool;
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
    #[wasm_bindgen(method, getter)]
    fn sheet(this: &Piece) -> bool;
    /// A document with only its exercise, as JSON.
    #[wasm_bindgen(method, getter)]
    fn exercise(this: &Piece) -> String;

    type Version;
    #[wasm_bindgen(method, getter)]
    fn id(this: &Version) -> String;
    #[wasm_bindgen(method, getter)]
    fn time(this: &Version) -> String;
    #[wasm_bindgen(method, getter)]
    fn opening(this: &Version) -> String;
    #[wasm_bindgen(method, getter)]
    fn deleted(this: &Version) -> bool;
}

/// What the user is in the middle of, with the id that it concerns.
#[derive(Clone, Default, PartialEq)]
pub enum Pending {
    #[default]
    Nothing,
    Renaming(String),
    /// What was brought back did not fit into the storage.
    Refused,
}

/// The piece as an item of a list. `change` is also called after each change to the storage.
pub fn row(
    piece: &Piece,
    words: Vocabulary,
    pending: &Pending,
    change: &Callback<Pending>,
) -> Html {
    let versions = browser::items(&piece.versions());
    let versions: Vec<&Version> = versions.iter().map(JsCast::unchecked_ref).collect();
    let Some((&latest, earlier)) = versions.split_first() else { return Html::default() };
    let (id, own_name) = (piece.id(), piece.name());
    let name = if own_name.is_empty() { default_name(piece, words) } else { own_name };

    // Deletes these versions, or brings them back if all are deleted.
    let toggle = |label: &str, versions: &[&Version]| {
        let ids: Vec<String> = versions.iter().map(|version| version.id()).collect();
        let is_deleted = versions.iter().all(|version| version.deleted());
        let (id, change) = (id.clone(), change.clone());
        let onclick = Callback::from(move |event: MouseEvent| {
            // The second click of a double click would undo the first.
            if event.detail() > 1 {
                return;
            }
            let mut next = Pending::Nothing;
            if !is_deleted {
                remove_versions(&id, ids.clone());
            } else if !bring_back(&id, ids.clone()) {
                next = Pending::Refused;
            }
            change.emit(next);
        });
        ui::button_as("button quiet", if is_deleted { "Undo" } else { label }, onclick)
    };

    if versions.iter().all(|version| version.deleted()) {
        return html! {
            <li key={id.clone()}><div class="version">{opener(latest, &name)}{toggle("Delete", &versions)}</div></li>
        };
    }
    let renaming = Pending::Renaming(id.clone());
    let head = match *pending == renaming {
        true => name_field(id.clone(), name, change.clone()),
        false => vec![
            opener(latest, &name),
            ui::button_as("button quiet", "Rename", on(change, renaming)),
            toggle("Delete", if latest.deleted() { &versions[..1] } else { &versions }),
        ],
    };
    html! {
        <li key={id.clone()}>
            {group("version", head)}
            if !earlier.is_empty() {
                <Fold title={ui::count(earlier.len(), "earlier version")}>
                    if earlier.len() > 1 { <div class="all">{toggle("Delete all of these", earlier)}</div> }
                    for &version in earlier {
                        <div class="version">{opener(version, "")}{toggle("Delete", &[version])}</div>
                    }
                </Fold>
            }
        </li>
    }
}

fn opener(version: &Version, name: &str) -> Html {
    if version.deleted() {
        return html! {
            <div class="piece" role="status">
                <span><s translate="no">{name}</s>{" "}<span class="hint">{version.time()}</span></span>
                <span class="hint">{"Deleted. It can be brought back until you leave the page."}</span>
            </div>
        };
    }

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
    let exercise = Document::from_json(&piece.exercise()).unwrap_or_default().exercise_name();
    match origin.split_once('=') {
        _ if piece.sheet() => format!("Sheet of {day}"),
        Some(("example", id)) => {
            let title = fages_examples::find(id).map(|example| example.title(words));
            format!("Example: {}", title.as_deref().unwrap_or(id))
        }
        Some(("lesson", id)) => format!("Lesson: {}", id.replace('-', " ")),
        Some(("exercise", id)) => format!("Exercise: {}", id.replace('-', " ")),
        Some(("step", _)) => "A step of a sheet".into(),
        Some(("practice", id)) => format!("Practice: {id}"),
        _ if !exercise.is_empty() => format!("Exercise: {exercise}"),
        Some(_) => format!("From a link, {day}"),
        None if origin.is_empty() => format!("Program of {day}"),
        None => format!("Exercise of {day}"),
    }
}
