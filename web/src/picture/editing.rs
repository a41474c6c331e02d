//! Editing a graph by pointing at it. The engine works out each change to the text.

use super::canvas::Clicks;
use crate::state::{App, use_app};
use crate::ui;
use crate::worker::{self, Job};
use fages_link::Document;
use fages_report::Input;
use fages_report::picture::{EditQuery, Edited, FILE_END, GraphEdit};
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Default)]
struct State {
    on: bool,
    /// Where the next edge starts.
    picked: Option<String>,
    /// Edits wait their turn, since each is made in the text that the one before leaves.
    waiting: Vec<GraphEdit>,
    job: Option<Job>,
    /// The input that the job is about, or that its answer is about to replace.
    asked: Option<Rc<Input>>,
    message: String,
    /// The edits made, the last at the end.
    done: Vec<Done>,
}

/// The files' texts before and after an edit, in the form of [`Edited::text`].
struct Done {
    before: String,
    after: String,
}

type Change = Box<dyn FnOnce(&mut State)>;

pub struct Editor {
    on: bool,
    picked: Option<String>,
    press: Callback<(Vec<String>, bool)>,
    pub toggle: Html,
    pub tools: Html,
}

impl Editor {
    pub fn clicks(&self) -> Option<Clicks<'_>> {
        self.on.then_some(Clicks::Edit(&self.press, self.picked.as_deref()))
    }
}

impl State {
    /// A first vertex is picked and a second gets an edge from it. An edge is removed.
    fn press(&mut self, vertices: &[String], remove: bool) {
        self.message.clear();
        match (vertices, self.picked.take()) {
            ([from, to], _) => self.waiting.push(GraphEdit::ToggleEdge(from.clone(), to.clone())),
            ([vertex], _) if remove => self.waiting.push(GraphEdit::RemoveVertex(vertex.clone())),
            ([to], Some(from)) => self.waiting.push(GraphEdit::ToggleEdge(from, to.clone())),
            _ => self.picked = vertices.first().cloned(),
        }
    }
}

/// Asks for the first waiting edit, again if the text changes before the answer.
fn advance(cell: &Rc<RefCell<State>>, app: &App, redraw: &UseForceUpdateHandle) {
    let mut state = cell.borrow_mut();
    let Some(edit) = state.waiting.first().filter(|_| state.asked.as_ref() != Some(&app.input))
    else {
        return;
    };
    let query = EditQuery(app.document.picture.clone(), edit.clone());
    let (weak, redraw) = (Rc::downgrade(cell), redraw.clone());
    let (dispatch, input) = (app.dispatch.clone(), app.input.clone());
    let document = app.document.clone();
    state.asked = Some(input.clone());
    state.job = Some(worker::ask(&app.input, None, query, move |answer| {
        let Some(cell) = weak.upgrade() else { return };
        let (text, message) = match answer {
            Ok(Edited { text: Some(text), .. }) if !is_free(&document, text) => (
                None,
                "The exercise’s instances stay as they are. Add your own with “+ File”.".into(),
            ),
            Ok(edited) => (edited.text.clone(), edited.message.clone()),
            _ => (None, "The graph cannot be changed while the program has an error.".to_owned()),
        };
        {
            let mut state = cell.borrow_mut();
            state.waiting.remove(0);
            state.message = message;
            state.asked.take_if(|_| text.is_none());
            state.done.extend(text.clone().map(|after| Done { before: texts(&input), after }));
        }
        if let Some(text) = text {
            let input = input.clone();
            dispatch.edit(move |document| {
                if document.is_text_of(&input) {
                    set_texts(document, &text);
                }
            });
        }
        redraw.force_update();
    }));
}

/// The texts of the files, in the form of [`Edited::text`].
fn texts(input: &Input) -> String {
    let all: Vec<&str> = (0..input.tabs.len().max(1)).map(|index| input.file_text(index)).collect();
    all.join(FILE_END)
}

fn set_texts(document: &mut Document, texts: &str) {
    for (index, text) in texts.split(FILE_END).enumerate() {
        if !document.file(index).viz {
            *document.text_mut(index) = text.into();
        }
    }
}

/// Whether `edited` has a text for each file, and changes none that a teacher has set.
fn is_free(document: &Document, edited: &str) -> bool {
    let mut texts = edited.split(FILE_END).enumerate();
    texts.clone().count() == document.files.len() + 1
        && texts
            .all(|(index, text)| !document.is_set_instance(index) || text == document.text(index))
}

#[hook]
pub fn use_editor() -> Editor {
    let app = use_app();
    let cell = use_mut_ref(State::default);
    let redraw = use_force_update();
    cell.borrow_mut().asked.take_if(|asked| !Rc::ptr_eq(asked, &app.input));
    advance(&cell, &app, &redraw);
    let change: Callback<Change> = {
        let cell = cell.clone();
        Callback::from(move |change: Change| {
            change(&mut cell.borrow_mut());
            redraw.force_update();
        })
    };
    let on =
        |change_state: fn(&mut State)| change.reform(move |_: MouseEvent| Box::new(change_state));
    let state = cell.borrow();
    let toggle =
        on(|state| (state.on, state.picked, state.message) = (!state.on, None, String::new()));
    let remove = on(|state| state.waiting.extend(state.picked.take().map(GraphEdit::RemoveVertex)));
    // Only while nothing has been typed since, which would be lost.
    let can_undo =
        state.on && state.done.last().is_some_and(|last| last.after == texts(&app.input));
    let dispatch = app.dispatch.clone();
    let undo = change.reform(move |_: MouseEvent| {
        let dispatch = dispatch.clone();
        Box::new(move |state: &mut State| {
            if let Some(Done { before, .. }) = state.done.pop() {
                state.message.clear();
                dispatch.edit(move |document| set_texts(document, &before));
            }
        })
    });
    let guide = match &state.picked {
        Some(from) => {
            format!("Now pick where the edge from `{from}` ends: the same vertex for a loop.")
        }
        None => {
            format!("{} Pick two vertices to join them, or an edge to remove it.", state.message)
        }
    };
    let tools = html! {
        <div class="tools">
            <div class="row">
                {ui::button("Add vertex", on(|state| state.waiting.push(GraphEdit::AddVertex)))}
                <button type="button" class="button" aria-disabled={ui::flag(state.picked.is_none())}
                    onclick={remove}>{"Remove vertex"}</button>
                if can_undo { {ui::button("Undo", undo)} }
                if state.picked.is_some() { {ui::button("Cancel", on(|state| state.picked = None))} }
            </div>
            <p class="hint" role="status">{ui::with_code(&guide)}</p>
        </div>
    };
    Editor {
        on: state.on,
        picked: state.picked.clone(),
        press: change.reform(|(vertices, remove): (Vec<String>, bool)| {
            Box::new(move |state| state.press(&vertices, remove))
        }),
        toggle: ui::button(if state.on { "Done" } else { "Edit graph" }, toggle),
        tools: if state.on { tools } else { Html::default() },
    }
}
