//! One frame of a drawing, which Graphviz lays out in a worker.

use crate::state::{Status, use_scene};
use crate::{ui, worker};
use fages_report::Severity;
use fages_report::drawing::{Drawing, Remark};
use serde::Deserialize;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

type Listener = Closure<dyn Fn(Option<web_sys::Element>, JsValue, Option<String>)>;

#[wasm_bindgen(raw_module = "glue/drawing/index")]
extern "C" {
    #[wasm_bindgen(js_name = layOut)]
    fn lay_out(graph: &str, engine: &str, on_done: &Listener) -> js_sys::Function;
}

/// As `fages_dot::Note`.
#[derive(Deserialize)]
struct Note {
    rule: Option<usize>,
    message: String,
    mistake: bool,
}

/// The remarks that came of laying out a frame of this drawing.
pub type Noted = (Rc<Drawing>, Vec<Remark>);

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    pub drawing: Rc<Drawing>,
    pub index: usize,
    /// A newer drawing is on its way.
    pub waiting: bool,
    pub onnotes: Callback<Noted>,
}

/// What has come of a frame.
#[derive(Clone)]
struct Laid {
    of: (Rc<Drawing>, usize),
    picture: Result<web_sys::Element, String>,
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let laid = use_state(|| None::<Laid>);
    let wanted = (props.drawing.clone(), props.index);
    let is_due = laid.as_ref().is_none_or(|laid| laid.of != wanted);

    let (setter, onnotes) = (laid.setter(), props.onnotes.clone());
    use_effect_with(is_due.then(|| wanted.clone()), move |due| {
        let job = due.clone().map(|of| start(of, setter, onnotes));
        move || {
            if let Some((cancel, _listener)) = job {
                _ = cancel.call0(&JsValue::NULL);
            }
        }
    });

    let setter = laid.setter();
    let stop = move |_| {
        setter.set(Some(Laid {
            of: wanted.clone(),
            picture: Err("stopped before a picture".into()),
        }));
        worker::sweep();
    };
    let setter = laid.setter();
    let retry = Callback::from(move |_| setter.set(None));

    // The last picture stays, dimmed, until the next has come.
    let last = laid.as_ref().map(|laid| &laid.picture);
    html! {
        <>
            if let Some(Ok(svg)) = last {
                <div class="canvas" role="group" aria-label="Picture" tabindex="0" aria-busy={ui::flag(is_due || props.waiting)}>
                    {Html::VRef(svg.clone().into())}
                </div>
            }
            if is_due {
                {working(stop.into())}
            } else if let Some(Err(failure)) = last {
                {ui::notice("warning", html! { <>{ui::sentence(failure)}{" "}{ui::button("Try again", retry)}</> })}
            }
        </>
    }
}

/// Says that the picture is under way, if that takes a moment.
pub fn working(stop: Callback<MouseEvent>) -> Html {
    html! { <Working {stop} /> }
}

#[derive(Properties, PartialEq)]
struct WorkingProps {
    stop: Callback<MouseEvent>,
}

#[component]
fn Working(props: &WorkingProps) -> Html {
    // While a run goes on, its own button is the page's Stop.
    let is_only = use_scene().status != Status::Running;

    html! {
        <p class="working" aria-busy="true">
            <span class="spinner" />{"Drawing… "}
            <button type="button" class="button small" data-testid={is_only.then_some("stop")} onclick={props.stop.clone()}>{"Stop"}</button>
        </p>
    }
}

/// Returns the function that cancels the work, and the listener, which must live until then.
fn start(
    of: (Rc<Drawing>, usize),
    setter: UseStateSetter<Option<Laid>>,
    onnotes: Callback<Noted>,
) -> (js_sys::Function, Listener) {
    let (drawing, index) = of.clone();

    let listener =
        Listener::new(move |svg: Option<web_sys::Element>, notes, failure: Option<String>| {
            let notes: Vec<Note> = serde_wasm_bindgen::from_value(notes).unwrap_or_default();
            let picture = svg.ok_or_else(|| match (failure, notes.last()) {
                (Some(reason), _) => format!("the layout stopped unexpectedly ({reason})"),
                (None, Some(note)) => format!("there is no picture. {}", note.message),
                (None, None) => "Graphviz made no picture".to_owned(),
            });

            let remarks = notes.into_iter().map(|note| remark(&of.0, note)).collect();
            onnotes.emit((of.0.clone(), remarks));
            setter.set(Some(Laid { of: of.clone(), picture }));
        });

    (lay_out(&drawing.frames[index].graph, &drawing.engine, &listener), listener)
}

fn remark(drawing: &Drawing, Note { rule, message, mistake }: Note) -> Remark {
    let mut remark =
        rule.and_then(|rule| drawing.rules.get(rule)).unwrap_or(&drawing.nowhere).clone();
    remark.diagnostic.message = message;
    remark.diagnostic.severity = if mistake { Severity::Warning } else { Severity::Note };
    remark
}
