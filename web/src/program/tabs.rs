//! The tabs above the editor, a file each, grouped by role. With one file there are none.

use crate::state::App;
use crate::{files, ui};
use fages_link::{Document, ExerciseKind, MOST_FILES, Role};
use fages_report::{File, Severity};
use yew::prelude::*;

/// With more files in one role, those that are off are only in its menu.
const MOST_TABS: usize = 4;

/// The teacher's files of an exercise stay as they were set.
fn is_fixed(document: &Document, index: usize) -> bool {
    index == 0 && document.exercise.is_some() || document.is_set_instance(index)
}

fn editing<E>(app: &App, change: impl Fn(&mut Document) + Clone + 'static) -> Callback<E> {
    let dispatch = app.dispatch.clone();
    Callback::from(move |_| dispatch.edit(change.clone()))
}

fn opening(app: &App, index: usize) -> Callback<MouseEvent> {
    editing(app, move |document| document.open_file(index))
}

/// The menu that adds a file, unless the exercise is about one program.
pub fn add_menu(app: &App) -> Html {
    let kind = app.document.exercise.as_ref().map(|exercise| exercise.kind);
    if kind.is_some_and(|kind| kind != ExerciseKind::Encoding)
        || app.document.files.len() + 1 >= MOST_FILES
    {
        return Html::default();
    }

    let adding = |role: Role, name: &str| {
        let mut file = File::new(name, "");
        role.assign(&mut file);
        editing(app, move |document| document.add_file(file.clone()))
    };
    let items = html! {
        <>
            <button type="button" onclick={adding(Role::Instance, "instance.lp")}>{"New instance"}</button>
            if kind.is_none() {
                <button type="button" onclick={adding(Role::Program, "file.lp")}>{"New file"}</button>
            }
            <button type="button" onclick={adding(Role::Drawing, "drawing.lp")}>{"New drawing"}</button>
            <button type="button" onclick={|_| files::pick_to_add()}>{"From this computer…"}</button>
        </>
    };
    ui::menu("button quiet small", "+ File", items)
}

pub fn tabs(app: &App) -> Html {
    if app.document.files.is_empty() {
        return Html::default();
    }

    let troubled = troubled(app);
    let index = app.document.open_tab();
    html! {
        <div class="files" data-testid="files">
            <div class="strip">
                for role in Role::ALL { {role_group(app, role, &troubled)} }
            </div>
            if !is_fixed(&app.document, index) { {properties(app, index)} }
        </div>
    }
}

/// The files that have an error or are part of a conflict.
fn troubled(app: &App) -> Vec<usize> {
    let errors = app.messages().into_iter().filter(|it| it.severity == Severity::Error);
    let faulty = errors.filter_map(|error| error.range).map(|range| app.tab_at(range.from));
    let conflict =
        app.conflict.iter().filter(|_| !app.is_stale()).map(|range| app.tab_at(range.from));
    faulty.filter(|&tab| !app.has_outrun_messages(tab)).chain(conflict).collect()
}

fn role_group(app: &App, role: Role, troubled: &[usize]) -> Html {
    let document = &*app.document;
    let all = document.with_role(role);
    if all.is_empty() {
        return Html::default();
    }

    let is_crowded = all.len() > MOST_TABS;
    let has_tab = |&index: &usize| {
        !is_crowded
            || !document.file(index).off
            || index == document.open_tab()
            || troubled.contains(&index)
    };
    let tabs = all.iter().copied().filter(has_tab).map(|at| tab(app, at, troubled.contains(&at)));
    let item = |&index: &usize| {
        let is_on = ui::flag(!document.file(index).off);
        html! {
            <button type="button" translate="no" aria-pressed={is_on} onclick={opening(app, index)}>
                {document.name(index)}
            </button>
        }
    };
    let none_runs = role == Role::Instance && all.iter().all(|&index| document.file(index).off);
    html! {
        <div class="role" role="group" aria-label={role.title()}>
            <span class="title" aria-hidden="true">{role.title()}</span>
            <>{tabs.collect::<Html>()}</>
            if none_runs { <span class="none">{"none is on"}</span> }
            if is_crowded {
                {ui::menu("button quiet small", &format!("All {}", all.len()), all.iter().map(item).collect())}
            }
        </div>
    }
}

fn tab(app: &App, index: usize, is_troubled: bool) -> Html {
    let document = &*app.document;
    let (name, file) = (document.name(index), document.file(index));
    let (off, role) = (file.off, Role::of(file));
    let switch = editing(app, move |document| match role == Role::Instance && off {
        true => document.choose_instance(index),
        false => document.file_mut(index).off = !off,
    });
    let title = match role {
        Role::Program => "Run with this file",
        Role::Instance => "Run with this instance",
        Role::Drawing => "Draw with this file",
    };

    let is_attempt = index == 0 && document.exercise.is_some();
    let is_open = index == document.open_tab();
    html! {
        <div key={name} class={classes!("file", off.then_some("off"), is_open.then_some("open"))}>
            if !is_attempt {
                <input type="checkbox" checked={!off} aria-label={["Use ", name].concat()} onchange={switch} {title} />
            }
            <button type="button" translate="no" aria-pressed={ui::flag(is_open)} onclick={opening(app, index)}>{name}</button>
            if is_troubled {
                <span class="trouble" role="img" aria-label="Has an error or a conflict">{"!"}</span>
            }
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

    // An exercise marks one text, so a second part of the program would run and not count.
    let roles = if app.document.exercise.is_some() { &Role::ALL[1..] } else { &Role::ALL[..] };
    let titles: Vec<&str> = roles.iter().map(|role| role.title()).collect();
    let own = Role::of(app.document.file(index));
    let chosen = roles.iter().position(|&role| role == own).unwrap_or(roles.len());
    let dispatch = app.dispatch.clone();
    let pick = move |at: usize| dispatch.edit(move |document| document.set_role(index, roles[at]));

    let dispatch = app.dispatch.clone();
    let delete = move |event: MouseEvent| {
        // The second click of a double click would delete the next file.
        if event.detail() <= 1 {
            dispatch.edit(move |document| document.remove_file(index));
        }
    };
    html! {
        <ui::Fold title="Edit">
            <div class="properties">
                <label class="field">{"Name"}<input class="code" spellcheck="false" value={name} onchange={rename} /></label>
                {ui::switch("Role", &titles, chosen, pick.into())}
                {ui::button_as("button small", "Delete", delete.into())}
            </div>
        </ui::Fold>
    }
}
