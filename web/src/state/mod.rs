//! The page's state, in two contexts.
//!
//! [`App`] holds everything and changes with each keystroke. [`Scene`] is the part that the results
//! are drawn from, so a component that reads only it is not redrawn while the user types.

mod choice;
mod notation;
mod pick;
mod reducer;
mod remarks;
mod results;
mod run;
mod runner;

pub use crate::worker::Set;
pub use choice::{Entries, FOCUS, MODELS_PAGE, Section, use_choice, use_entry};
pub use fages_lineup::FIRST_MODELS;
pub use fages_report::Focus;
pub use pick::Pick;
pub use reducer::{Action, State, Status, example, goal_of};
pub use remarks::Remarks;
pub use results::Cost;
pub use results::Results;

use choice::ChoicesContext;
use fages_link::Document;
use fages_report::{Model, Vocabulary};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Dispatch(UseReducerDispatcher<State>);

impl Dispatch {
    pub fn send(&self, action: Action) {
        self.0.dispatch(action);
    }

    /// Replaces the document, with its undo history and results, and runs it.
    pub fn open(&self, document: Document) {
        self.send(Action::Open(Box::new(document)));
    }

    /// Changes the document. A change to the program can be undone in the editor.
    pub fn edit(&self, change: impl FnOnce(&mut Document) + 'static) {
        self.send(Action::Edit(Box::new(change)));
    }

    /// An event handler that sends an action.
    pub fn on<E>(&self, action: impl Fn() -> Action + 'static) -> Callback<E> {
        let this = self.clone();
        Callback::from(move |_| this.send(action()))
    }
}

#[derive(Clone)]
pub struct App {
    state: Rc<State>,
    pub dispatch: Dispatch,
}

impl App {
    pub fn words(&self) -> Vocabulary {
        self.document.notation.vocabulary()
    }
}

impl PartialEq for App {
    fn eq(&self, other: &Self) -> bool {
        self.state.revision == other.state.revision
    }
}

impl std::ops::Deref for App {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

#[derive(Clone)]
pub struct Scene {
    /// The last good results. All atom and rule numbers on the page refer to their input.
    pub results: Option<Rc<Results>>,
    /// The results are not those of the document as it now stands.
    pub stale: bool,
    pub status: Status,
    /// The selected model.
    pub model: Option<Rc<Model>>,
    pub pick: Pick,
    pub focus: Option<Focus>,
    pub words: Vocabulary,
    pub dispatch: Dispatch,
}

impl Scene {
    /// The atoms of the selected model.
    pub fn set(&self) -> Option<Set> {
        self.model.as_ref().map(|model| model.atoms.as_slice().into())
    }
}

impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        self.results.as_ref().map(Rc::as_ptr) == other.results.as_ref().map(Rc::as_ptr)
            && (self.stale, self.status) == (other.stale, other.status)
            && self.model == other.model
            && self.pick == other.pick
            && self.focus == other.focus
            && self.words == other.words
    }
}

#[hook]
pub fn use_app() -> App {
    use_context().expect("the provider is at the root")
}

#[hook]
pub fn use_scene() -> Scene {
    use_context().expect("the provider is at the root")
}

#[derive(Properties, PartialEq)]
pub struct ProviderProps {
    pub children: Html,
}

/// Holds the state and runs the document. Nothing runs until the first [`Dispatch::open`].
#[component]
pub fn Provider(props: &ProviderProps) -> Html {
    let state = use_reducer(|| {
        let document = Document { notation: notation::remembered(), ..Document::default() };
        State { document: Rc::new(document), ..State::default() }
    });
    let dispatch = Dispatch(state.dispatcher());
    let app = App { state: Rc::new((*state).clone()), dispatch: dispatch.clone() };
    runner::use_runner(&app);
    notation::use_remembering(app.opened, app.document.notation);
    let choices = Rc::new(app.document.choices.clone());
    let choices = ChoicesContext { choices, dispatch: dispatch.clone() };
    let words = app.words();
    let scene = Scene {
        results: app.results.clone(),
        stale: app.is_stale(),
        status: app.status,
        model: app.selected(),
        pick: app.pick,
        focus: app.focus.clone(),
        words,
        dispatch,
    };
    html! {
        <ContextProvider<App> context={app}>
            <ContextProvider<Scene> context={scene}>
                <ContextProvider<ChoicesContext> context={choices}>
                    <ContextProvider<Vocabulary> context={words}>
                        {props.children.clone()}
                    </ContextProvider<Vocabulary>>
                </ContextProvider<ChoicesContext>>
            </ContextProvider<Scene>>
        </ContextProvider<App>>
    }
}
