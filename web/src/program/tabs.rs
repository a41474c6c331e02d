//! The tabs above the editor, a file each. With one file there are none.

use crate::state::App;
use crate::ui::{choice, group};
use crate::{files, ui};
use fages_link::{Document, ExerciseKind, MOST_FILES};
use fages_report::{File, Severity};
use yew::prelude::*;

/// The teacher's files of an exercise stay as they were set.
fn is_fixed(document: &Document, index: usize) -> bool {
    index == 0 && document.exercise.is_some() || document.is_set_instance(index)
}

fn editing<E>(app: &App, change: impl Fn(&mut Document) + Clone + 'static) -> Callback<E> {
    let dispatch = app.dispatch.clone();
    Callback::from(move |_| dispatch.edit(change.clone()))
}

/// The menu that adds a file, unless the exercise is about one program.
pub fn add_menu(app: &App) -> Html {
    let kind = app.document.exercise.as_ref().map(|exercise| exercise.kind);
    if kind.is_some_and(|kind| kind != ExerciseKind::Encoding)
        || app.document.files.len() + 1 >= MOST_FILES
    {
        return Html::default();
    }
    let item =
        |label: &'static str, onclick| html! { <button type="button" {onclick}>{label}</button> };
    let new = |file: File| editing(app, move |document| document.add_files(vec![file.clone()]));
    let items = [
        Some(item("New instance", new(File { instance: true, ..File::new("instance.lp", "") }))),
        kind.is_none().then(|| item("New file", new(File::new("file.lp", "")))),
        Some(item("From this computer…", Callback::from(|_| files::pick_to_add()))),
    ];
    ui::menu("button quiet small", "+ File", items.into_iter().flatten().collect())
}

pub fn tabs(app: &App) -> Html {
    if app.document.files.is_empty() {
        return Html::default();
    }
    let document = &*app.document;
    let errors = app
        .diagnostics
        .iter()
        .filter(|it| it.severity == Severity::Error && !app.diagnostics_outdated);
    let conflict = app.conflict.iter().filter(|_| !app.is_stale()).copied();
    let troubled = errors.filter_map(|error| error.range).chain(conflict);
    let troubled: Vec<usize> = troubled.map(|range| app.input.locate(range.from).0).collect();
    let tab = |index: usize| {
        let (name, File { off, instance, .. }) = (document.name(index), document.file(index));
        let (off, instance) = (*off, *instance);
        let switch = editing(app, move |document| match instance && off {
            true => document.choose_instance(index),
            false => document.file_mut(index).off = !off,
        });
        let open = editing(app, move |document| {
            document.tab = index;
            if instance {
                document.choose_instance(index);
            }
        });
        let is_attempt = index == 0 && document.exercise.is_some();
        let is_open = index == document.open_tab();
        html! {
            <div key={name} class={classes!("file", off.then_some("off"), is_open.then_some("open"))}>
                if !is_attempt {
                    <input type="checkbox" checked={!off} aria-label={["Use ", name].concat()} onchange={switch}
                        title={if instance { "Run with this instance" } else { "Run with this file" }} />
                }
                <button type="button" translate="no" aria-pressed={ui::flag(is_open)} onclick={open}>{name}</button>
                if troubled.contains(&index) {
                    <span class="trouble" role="img" aria-label="Has an error or a conflict">{"!"}</span>
                }
            </div>
        }
    };
    let index = document.open_tab();
    html! {
        <div class="files" data-testid="files">
            <div class="strip" role="group" aria-label="Files">
                {(0..=document.files.len()).map(tab).collect::<Html>()}
            </div>
            if !is_fixed(document, index) { {properties(app, index)} }
        </div>
    }
}

/// The open file's name and role, and the way to delete it.
fn properties(app: &App, index: usize) -> Html {
    let name = app.document.name(index).to_owned();
    let dispatch = app.dispatch.clone();
    let rename = move |event: Event| {
        let name = ui::typed(&event);
        dispatch.edit(move |document| document.rename(index, &name));
    };
    let role = editing(app, move |document| document.file_mut(index).instance ^= true);
    let delete = editing(app, move |document| document.remove_file(index));
    let delete =
        html! { <button type="button" onclick={delete}>{"Delete it with its text"}</button> };
    let label = "An instance: choosing it switches the other instances off";
    let parts = vec![
        html! { <label class="field">{"Name"}<input class="code" spellcheck="false" value={name} onchange={rename} /></label> },
        choice("checkbox", label.into(), app.document.file(index).instance, role),
        ui::menu("button small", "Delete…", delete),
    ];
    html! { <ui::Fold title="Edit">{group("properties", parts)}</ui::Fold> }
}
