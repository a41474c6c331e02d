//! The offer to start a drawing from one of the examples.

use crate::state::App;
use crate::ui;
use fages_link::{Document, ExerciseKind, MOST_FILES, Role, View};
use fages_report::File;
use yew::prelude::*;

/// What each button says, with the example whose drawing it copies.
const STARTERS: [(&str, &str); 3] =
    [("A grid", "light-up"), ("A Gantt chart", "workshop"), ("An animated plan", "crate")];

/// Whether the document can take another file.
pub fn has_room(document: &Document) -> bool {
    let kind = document.exercise.as_ref().map(|exercise| exercise.kind);
    kind.is_none_or(|kind| kind == ExerciseKind::Encoding) && document.files.len() + 1 < MOST_FILES
}

/// A button for each example, after `words`.
pub fn offer(app: &App, words: &str) -> Html {
    let button = |(label, id): (&str, &str)| {
        let file = fages_examples::find(id)?.drawing()?;
        let dispatch = app.dispatch.clone();
        let onclick = Callback::from(move |_| {
            let file = file.clone();
            dispatch.edit(move |document| start(document, file));
        });
        Some(ui::button_as("button small", label, onclick))
    };

    html! {
        <div class="starters" data-testid="starters">
            <p class="hint">{ui::with_code(words)}</p>
            <div class="row">{STARTERS.into_iter().filter_map(button).collect::<Html>()}</div>
        </div>
    }
}

/// Fills an empty drawing, or else adds one.
fn start(document: &mut Document, file: File) {
    let is_empty = |&tab: &usize| !document.file(tab).off && document.text(tab).trim().is_empty();

    match document.with_role(Role::Drawing).into_iter().find(is_empty) {
        Some(tab) => {
            *document.text_mut(tab) = file.text;
            document.tab = tab;
        }
        None => document.add_file(file),
    }
    document.open(View::Picture);
}
