//! Pictures that the user defines: the selected model, as the document's drawing draws it.

mod figure;
mod sketch;
mod starters;

pub use sketch::{Sketch, Subject, use_sketch};
pub use starters::{has_room, offer};

use super::{STEP, frame, slider};
use crate::state::{Action, Remarks, Scene, Set, use_app, use_choice, use_scene};
use crate::ui::Fold;
use fages_link::{Document, Role, Slot, View};
use fages_report::drawing::Drawing;
use fages_report::{File, Grounding, Input};
use std::rc::Rc;
use yew::prelude::*;

/// Whether a drawing is switched on. It then takes the place of the built-in pictures.
pub fn is_drawn(document: &Document) -> bool {
    document.with_role(Role::Drawing).into_iter().any(|tab| !document.file(tab).off)
}

/// All drawings, since one that is off may be included.
fn files(document: &Document) -> Vec<File> {
    let file = |tab| File {
        off: document.file(tab).off,
        ..File::new(document.name(tab), document.text(tab))
    };
    document.with_role(Role::Drawing).into_iter().map(file).collect()
}

impl Subject {
    /// This set of the results on display.
    pub fn of(scene: &Scene, set: Option<Set>) -> Option<Self> {
        scene.results.as_ref().map(|results| Self { input: results.input.clone(), set })
    }
}

/// The picture with its controls, if a drawing is switched on. Its messages go under the editor.
#[hook]
pub fn use_picture() -> Option<Html> {
    let (scene, app) = (use_scene(), use_app());
    let sketch = use_sketch(Subject::of(&scene, scene.set()));
    let (step, go) = use_choice(STEP);
    use_telling(&sketch);
    use_opening();

    if !is_drawn(&app.document) {
        return None;
    }
    if app.document.drawings().iter().all(|file| file.text.trim().is_empty()) {
        return Some(offer(
            &app,
            "The drawing is empty. Write `node(a).` in it, or start from an example:",
        ));
    }

    let last = sketch.frames().saturating_sub(1);
    let step = step.min(last);
    let settings = sketch.drawing().map(|drawing| {
        let row = frame::settings(&drawing.settings, &scene.dispatch);
        html! { <Fold title="Settings" aside={summary(drawing)}>{row}</Fold> }
    });
    Some(html! {
        <div class="picture" data-testid="picture">
            <figure data-kind="drawing">
                {sketch.view(step)}
                if sketch.frames() > 0 {
                    <figcaption>
                        if scene.model.is_none() { {"The facts alone. "} }
                        {caption(&sketch, step)}{" "}{frame::download_button("drawing")}
                    </figcaption>
                }
            </figure>
            if last > 0 { {slider(step, last, go)} }
            <div class="under">{settings}</div>
        </div>
    })
}

/// Which frame this is, if there are several.
pub fn caption(sketch: &Sketch, step: u32) -> Html {
    let Some(drawing) = sketch.drawing().filter(|_| sketch.frames() > 1) else {
        return Html::default();
    };

    let count = drawing.frames.len();
    let index = (step as usize).min(count - 1);
    html! { <>{"Graph "}<code>{&drawing.frames[index].name}</code>{format!(", frame {} of {count}.", index + 1)}</> }
}

/// What is chosen wherever there is a choice, since some of it is a guess.
fn summary(drawing: &Drawing) -> String {
    let open = drawing.settings.iter().filter(|setting| setting.options.len() > 1);
    open.map(|setting| setting.chosen.as_str()).collect::<Vec<_>>().join(", ")
}

/// Hands the sketch's messages to the editor, for as long as the caller is there.
#[hook]
fn use_telling(sketch: &Sketch) {
    let app = use_app();
    let dispatch = app.dispatch.clone();
    let remarks = sketch.remarks().map(|list| Remarks { files: sketch.files.clone(), list });

    let sender = dispatch.clone();
    use_effect_with((remarks, app.opened), move |(remarks, _)| {
        if let Some(remarks) = remarks.clone() {
            sender.send(Action::Remarks(remarks));
        }
    });
    use_effect_with((), move |()| move || dispatch.send(Action::Remarks(Remarks::default())));
}

/// Brings the picture to the front when the user turns to a drawing in the editor.
#[hook]
fn use_opening() {
    let app = use_app();
    let document = &app.document;
    let is_edited = document.file(document.open_tab()).viz;
    let is_covered =
        !document.is_open(View::Picture) && Slot::Tab.views().any(|it| document.is_open(it));

    let before = use_mut_ref(|| (app.opened, is_edited));
    let dispatch = app.dispatch.clone();
    use_effect_with((app.opened, is_edited), move |&now| {
        if before.replace(now) == (now.0, false) && is_edited && is_covered {
            dispatch.edit(|document| document.open(View::Picture));
        }
    });
}

#[derive(Properties, PartialEq)]
pub struct AtomsProps {
    /// All atoms of a set, printed.
    pub atoms: Vec<String>,
}

/// A set that is none of the results on display, such as the one that a marking speaks of. The
/// exercise says what is shown of it.
#[component]
pub fn DrawnAtoms(AtomsProps { atoms }: &AtomsProps) -> Html {
    let app = use_app();
    let expected = app.document.exercise.as_ref().map(|exercise| &exercise.expected);
    let directives = expected.map(|it| [it.shown.as_str(), &it.constants].join("\n"));

    let input = use_memo((atoms.clone(), directives), |(atoms, directives)| {
        let mut text: String = atoms.iter().flat_map(|atom| [atom, ".\n"]).collect();
        text.extend(directives.as_deref());
        Input { text, grounding: Grounding::BottomUp, ..Input::default() }
    });
    let sketch = use_sketch(Some(Subject { input: Rc::clone(&input), set: None }));

    // A plan is judged by where it ends.
    let step = use_state(|| u32::MAX);
    let last = sketch.frames().saturating_sub(1);
    let shown = last.min(*step);
    html! {
        <div class="picture">
            {sketch.view(shown)}
            if last > 0 {
                <p class="hint">{caption(&sketch, shown)}</p>
                {slider(shown, last, Callback::from(move |to| step.set(to)))}
            }
        </div>
    }
}
