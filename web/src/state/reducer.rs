//! The state, and every action that changes it.

use super::choice::{FOCUS, OF_ONE_RUN};
use super::{Focus, Pick, Remarks, Results};
use fages_lineup::Side;
use fages_link::{Document, Mode};
use fages_report::{Diagnostic, Event, Goal, Input, Model, Range, Stage};
use std::rc::Rc;
use yew::Reducible;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Running,
    Done,
    Stopped,
    Error,
}

/// What the run's workers should be doing.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Order {
    /// Events for an earlier order are ignored.
    pub id: u32,
    /// By [`Side`], the models that have come already.
    pub skip: [u32; 2],
    /// How many models to list; `u32::MAX` for all.
    pub wanted: u32,
    /// Wait a moment first, in case the typing goes on.
    pub debounce: bool,
}

#[derive(Clone, Default)]
pub struct State {
    pub document: Rc<Document>,
    /// Counts the documents opened.
    pub opened: u32,
    /// Counts the changes to the program that did not come from the editor.
    pub rewritten: u32,
    /// What the document asks the engine.
    pub input: Rc<Input>,
    pub goal: Goal,
    pub status: Status,
    /// How far the run has got: its search for answer sets, while that goes on.
    pub progress: Option<Stage>,
    pub diagnostics: Rc<[Diagnostic]>,
    /// The diagnostics are about an earlier input, so their places may be wrong.
    pub diagnostics_outdated: bool,
    /// The messages about the drawing.
    pub(super) remarks: Rc<Remarks>,
    pub results: Option<Rc<Results>>,
    pub focus: Option<Focus>,
    /// The source rules to mark as conflicting.
    pub conflict: Rc<[Range]>,
    pub pick: Pick,
    /// The selected model, which need not be among those listed.
    pub(super) guest: Option<Rc<Model>>,
    /// The messages about the completion, on their way to the results.
    pub(super) notes: Rc<[Diagnostic]>,
    /// The next results replace those on display.
    pub(super) restarted: bool,
    /// By [`Side`], whether its search is under way.
    pub(super) searching: [bool; 2],
    pub(super) order: Order,
    pub(super) revision: u32,
}

pub enum Action {
    Open(Box<Document>),
    Edit(Box<dyn FnOnce(&mut Document)>),
    /// The editor's text after the user changed it.
    Typed(String),
    Stop,
    /// List this many more models (0: all), or run again if the last run gave no results.
    More(u32),
    Select(Rc<Model>),
    /// The engine's answer about the model that came with the document.
    Recalled(Option<Rc<Model>>),
    Focus(Option<Focus>),
    Conflict(Vec<Range>),
    Remarks(Remarks),
    /// Events of the order with this id.
    Events(u32, Vec<(Side, Event)>),
    /// A model that is not an answer set, to list after those that are.
    Counterexample(Rc<Model>),
}

impl State {
    pub fn is_stale(&self) -> bool {
        self.results.as_ref().is_some_and(|last| last.input != self.input || last.goal != self.goal)
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open(document) => {
                let (opened, order, revision) = (self.opened + 1, self.order, self.revision);
                let pick = Pick::of(&document);
                *self = Self { opened, order, revision, pick, ..Self::default() };
                self.document = Rc::from(document);
                self.follow_document();
                self.restart();
            }
            Action::Edit(change) => {
                let before = self.document.clone();
                let document = Rc::make_mut(&mut self.document);
                let setting = fages_link::Setting::of(document);
                change(document);
                document.keep_as_set(setting);
                self.rerun_if_changed();
                self.rewritten += u32::from(!has_same_texts(&before, &self.document));
            }
            Action::Typed(text) => {
                let tab = self.document.open_tab();
                *Rc::make_mut(&mut self.document).text_mut(tab) = text;
                self.rerun_if_changed();
            }
            Action::Stop if self.status == Status::Running => self.stop(),
            Action::More(models) if self.status != Status::Running => self.more(models),
            Action::Select(model) => {
                let was_awaited = self.pick.is_awaited();
                self.select(model);
                if was_awaited {
                    self.settle();
                }
            }
            Action::Recalled(model) if self.pick == Pick::Recalling => {
                self.recalled(model);
                self.settle();
            }
            Action::Focus(focus) => {
                // The views that show a focus have it named, and leave this to be done here.
                let is_dropped = matches!(
                    (&self.focus, &focus),
                    (_, None) | (Some(Focus::Atom(_) | Focus::Rule(..)), Some(Focus::Source(_)))
                );
                if is_dropped && self.document.choices.get(FOCUS).is_some() {
                    Rc::make_mut(&mut self.document).choices.set(FOCUS, None);
                }
                self.focus = focus;
            }
            Action::Conflict(sources) => self.conflict = sources.into(),
            Action::Remarks(remarks) => self.remarks = Rc::new(remarks),
            Action::Events(id, events) if id == self.order.id => {
                self.drop_outdated_diagnostics();
                events.into_iter().for_each(|(side, event)| self.record(side, event));
                self.settle();
            }
            Action::Counterexample(model) => {
                if let Some(results) = self.results.as_mut().map(Rc::make_mut) {
                    results.searches.offer_counterexample(model);
                    results.arrange(self.order.wanted);
                }
            }
            Action::Stop | Action::More(_) | Action::Recalled(_) | Action::Events(..) => {}
        }
    }

    /// Derives the input and the goal from the document, and tells whether they changed.
    fn follow_document(&mut self) -> bool {
        if (0..=self.document.files.len()).any(|tab| self.document.text(tab).contains('\r')) {
            Rc::make_mut(&mut self.document).unify_line_ends();
        }
        let goal = goal_of(self.document.mode);
        let input = self.document.input();
        let new_input = input != *self.input;
        if new_input {
            self.input = Rc::new(input);
        }
        std::mem::replace(&mut self.goal, goal) != goal || new_input
    }

    fn rerun_if_changed(&mut self) {
        let before = self.input.clone();
        if !self.follow_document() {
            return;
        }
        if self.results.is_none() {
            self.guest = None;
        }

        // A link that needs its limits raised has yet to show what it holds.
        if self.results.is_none() && before.text == self.input.text {
            self.pick = Pick::of(&self.document);
        } else {
            Rc::make_mut(&mut self.document).choices.forget(OF_ONE_RUN);
            self.unpin();
            self.pick = Pick::Settled;
        }
        self.focus = None;
        self.restart();
        self.order.debounce = true;
    }
}

fn has_same_texts(one: &Document, other: &Document) -> bool {
    let tabs = one.files.len();
    tabs == other.files.len() && (0..=tabs).all(|tab| one.text(tab) == other.text(tab))
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = Rc::unwrap_or_clone(self);
        next.apply(action);
        next.revision = next.revision.wrapping_add(1);
        Rc::new(next)
    }
}

/// What the engine is asked for in this mode.
pub fn goal_of(mode: Mode) -> Goal {
    match mode {
        Mode::Models => Goal::Models,
        Mode::AnswerSets => Goal::AnswerSets,
        Mode::Brave => Goal::Brave,
        Mode::Cautious => Goal::Cautious,
    }
}

/// The bundled example that `#example=ID` opens.
pub fn example(id: &str) -> Option<Document> {
    let example = fages_examples::find(id)?;
    let mut document = Document {
        constants: example.constants.join(", "),
        grounding: example.grounding,
        // One with a drawing is about modelling, and not about the theorem.
        mode: if example.drawing().is_some() { Mode::AnswerSets } else { Mode::Models },
        mapping: example.mapping.unwrap_or_default().into(),
        ..Document::default()
    };
    document.set_files(example.tabs());
    Some(document)
}
