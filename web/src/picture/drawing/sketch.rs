//! The document's drawing applied to a model, kept up with the typing.

use super::figure::{Figure, Noted, working};
use crate::ask::{Asked, use_query_about};
use crate::state::{Set, use_app};
use crate::{ui, worker};
use fages_report::drawing::{Drawing, DrawingQuery, Remark};
use fages_report::{File, Input, Severity};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

/// How long the typing must rest, in milliseconds.
const PAUSE: u32 = 200;

/// What is drawn.
#[derive(Clone, PartialEq)]
pub struct Subject {
    pub input: Rc<Input>,
    /// Without one, the facts.
    pub set: Option<Set>,
}

pub struct Sketch {
    asked: Asked<DrawingQuery>,
    /// The latest drawing of this subject that has frames. It outlasts a half-typed rule.
    good: Option<Rc<Drawing>>,
    /// The files that were asked about.
    pub files: Vec<File>,
    is_typed_in: bool,
    noted: UseStateHandle<Option<Noted>>,
}

/// `files` as they were when the typing last rested. Another document's come at once.
#[hook]
fn use_rested(files: &[File]) -> Vec<File> {
    let app = use_app();
    let opened = app.opened;
    let rested = use_state(|| (opened, files.to_vec()));

    let setter = rested.setter();
    use_effect_with((opened, files.to_vec()), move |latest| {
        let latest = latest.clone();
        let timer = Timeout::new(PAUSE, move || setter.set(latest));
        move || drop(timer)
    });

    let is_same = rested.0 == opened && rested.1.len() == files.len();
    if is_same { rested.1.clone() } else { files.to_vec() }
}

/// Asks nothing without a `subject`, or if no drawing is switched on.
#[hook]
pub fn use_sketch(subject: Option<Subject>) -> Sketch {
    let app = use_app();
    let latest = super::files(&app.document);
    let files = use_rested(&latest);
    let subject = subject.filter(|_| super::is_drawn(&app.document));

    let query = DrawingQuery { files: files.clone(), choices: app.document.picture.clone() };
    let (input, set) = subject.clone().map(|it| (it.input, it.set)).unzip();
    let asked = use_query_about(input, query, set.flatten());

    let kept = use_mut_ref(|| None::<(Option<Subject>, Rc<Drawing>)>);
    let mut kept = kept.borrow_mut();
    match asked.current().filter(|drawing| !drawing.frames.is_empty()) {
        Some(drawing) => {
            let known = kept.take().map(|old| old.1).filter(|old| **old == *drawing);
            *kept = Some((subject, known.unwrap_or_else(|| Rc::new(drawing.clone()))));
        }
        None if asked.busy => {}
        None => {
            let is_half_typed = asked.current().is_some_and(|drawing| error(drawing).is_some());
            kept.take_if(|old| old.0 != subject || !is_half_typed);
        }
    }
    let good = kept.as_ref().map(|old| old.1.clone());
    drop(kept);

    let noted = use_state(|| None);
    Sketch { asked, good, is_typed_in: files != latest, files, noted }
}

fn error(drawing: &Drawing) -> Option<&Remark> {
    drawing.remarks.iter().find(|remark| remark.diagnostic.severity == Severity::Error)
}

impl Sketch {
    /// The drawing that is on display.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.good.as_deref().or(self.asked.answer())
    }

    /// How many frames it has.
    pub fn frames(&self) -> u32 {
        self.good.as_ref().map_or(0, |drawing| drawing.frames.len() as u32)
    }

    /// The messages about [`Self::files`]. `None` while they are worked out.
    pub fn remarks(&self) -> Option<Vec<Remark>> {
        if self.asked.busy {
            return None;
        }
        let Some(drawing) = self.asked.answer() else { return Some(Vec::new()) };

        let noted = self.noted.as_ref().filter(|(of, _)| **of == *drawing);
        let notes = noted.into_iter().flat_map(|(_, notes)| notes);
        Some(drawing.remarks.iter().chain(notes).cloned().collect())
    }

    /// This frame or the last, or else why there is none.
    pub fn view(&self, frame: u32) -> Html {
        let setter = self.noted.setter();
        let figure = self.good.clone().map(|drawing| {
            let index = frame.min(self.frames() - 1) as usize;
            let waiting = self.is_typed_in || self.asked.is_working();
            html! { <Figure {drawing} {index} {waiting} onnotes={move |noted| setter.set(Some(noted))} /> }
        });

        let status = match self.asked.stop() {
            Some(stop) => working(Callback::from(move |event| {
                stop.emit(event);
                worker::sweep();
            })),
            None => self.asked.placeholder(),
        };

        let lack = self.asked.answer().filter(|drawing| drawing.frames.is_empty());
        html! {
            <div class={classes!("sketch", lack.is_some().then_some("outdated"))}>
                <>{figure}</>
                <>{status}</>
                if let Some(drawing) = lack { {self.reason(drawing)} }
            </div>
        }
    }

    fn reason(&self, drawing: &Drawing) -> Html {
        let Some(Remark { file, diagnostic }) = error(drawing) else {
            return ui::hint("The drawing has no node, edge or graph for this.");
        };

        let place = file.as_ref().zip(diagnostic.line);
        let place =
            place.map(|(file, line)| format!(" in {file}, line {line}")).unwrap_or_default();
        let kept = if self.good.is_some() { " This is its last picture." } else { "" };
        html! {
            <p class="hint">{format!("The drawing has an error{place}. ")}{ui::sentence(&diagnostic.message)}{kept}</p>
        }
    }
}
