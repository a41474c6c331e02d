//! Draws a figure that the engine has laid out. Labels are text nodes, so they stay text.

use crate::state::{Action, Focus, Scene};
use crate::ui;
use fages_report::picture::{Figure, Shape};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/picture")]
extern "C" {
    #[wasm_bindgen(js_name = onPictureKey)]
    fn on_key(event: KeyboardEvent);
}

/// What a click on a shape does.
#[derive(Clone, Copy)]
pub enum Clicks<'a> {
    Nothing,
    /// Selects its atom or rule in every view.
    Select(&'a Scene),
    /// Reports its vertices, and whether it is to be removed. The name is the vertex picked so far.
    Edit(&'a Callback<(Vec<String>, bool)>, Option<&'a str>),
}

impl Clicks<'_> {
    /// The shape's handler, and whether it is selected.
    fn on(self, shape: &Shape) -> Option<(Callback<MouseEvent>, bool)> {
        match self {
            Self::Select(scene) => {
                let by_rule =
                    || shape.rules.first().map(|&(rule, source)| Focus::Rule(rule, Some(source)));
                let focus = shape.atom.map(Focus::Atom).or_else(by_rule)?;
                let lit = match scene.focus {
                    Some(Focus::Atom(atom)) => shape.atom == Some(atom),
                    Some(Focus::Rule(rule, _)) => shape.rules.iter().any(|each| each.0 == rule),
                    Some(Focus::Source(at)) => {
                        !scene.stale && shape.rules.iter().any(|each| each.1.touches(at))
                    }
                    None => false,
                };
                let next = (scene.focus.as_ref() != Some(&focus)).then_some(focus);
                Some((scene.dispatch.on(move || Action::Focus(next.clone())), lit))
            }
            Self::Edit(press, picked) if !shape.vertices.is_empty() => {
                let vertices = shape.vertices.clone();
                let lit = vertices.len() == 1 && picked == Some(&vertices[0]);
                Some((
                    press.reform(move |event: MouseEvent| (vertices.clone(), event.shift_key())),
                    lit,
                ))
            }
            _ => None,
        }
    }
}

fn path(class: &'static str, data: &str) -> Option<Html> {
    (!data.is_empty()).then(|| html! { <path {class} d={data.to_owned()} /> })
}

fn text(class: &'static str, y: &'static str, text: &str) -> Option<Html> {
    (!text.is_empty()).then(|| html! { <text {class} {y}>{text}</text> })
}

fn shape(index: usize, shape: &Shape, clicks: Clicks) -> Html {
    let (onclick, lit) = clicks.on(shape).unzip();
    let parts = [
        (!shape.title.is_empty()).then(|| html! { <title>{&shape.title}</title> }),
        path("halo", if shape.class.starts_with("edge") { &shape.outline } else { "" }),
        path("outline", &shape.outline),
        path("mark", &shape.mark),
        text("name", if shape.note.is_empty() { "5" } else { "-1" }, &shape.text),
        text("small", "14", &shape.note),
    ];
    // A vertex keeps its element, and so the keyboard's focus, while edges come and go.
    let key =
        if shape.vertices.is_empty() { format!("#{index}") } else { shape.vertices.join(" ") };
    html! {
        <g {key} class={format!("{}{}", shape.class, if lit == Some(true) { " lit" } else { "" })}
            transform={format!("translate({} {})", shape.x, shape.y)}
            role={lit.map(|_| "button")} tabindex={lit.map(|_| "-1")} aria-pressed={lit.map(ui::flag)} {onclick}>
            {parts.into_iter().flatten().collect::<Html>()}
        </g>
    }
}

pub fn canvas(figure: &Figure, clicks: Clicks) -> Html {
    let shapes = figure.shapes.iter().enumerate().map(|(index, each)| shape(index, each, clicks));
    let class = if matches!(clicks, Clicks::Edit(..)) { "canvas editing" } else { "canvas" };
    let label = match clicks {
        Clicks::Nothing => "Picture",
        _ => "Picture. The arrow keys move through it, and Enter selects.",
    };
    html! {
        <div {class} role="group" aria-label={label} tabindex="0" onkeydown={on_key}>
            <svg class="drawing" viewBox={format!("0 0 {} {}", figure.width, figure.height)}
                style={format!("--width:{}", figure.width)}>
                {shapes.collect::<Html>()}
            </svg>
        </div>
    }
}

/// A small shape of the class, with what it means.
pub fn sample((class, meaning): &(String, String)) -> Html {
    let (outline, mark, text) = match class.split(' ').next() {
        Some("edge") => ("M-17 0H9", "M18 0l-9 4v-8Z", ""),
        Some("vertex") => ("M0-9a9 9 0 0 0 0 18a9 9 0 0 0 0-18Z", "", ""),
        kind => ("M-14-9H14V9H-14Z", "", if kind == Some("cell") { "1" } else { "" }),
    };
    let [class, outline, mark, text] = [class, outline, mark, text].map(str::to_owned);
    let sample = Shape { class, outline, mark, text, ..Shape::default() };
    html! {
        <li>
            <svg class="drawing" viewBox="-19 -12 38 24" aria-hidden="true">{shape(0, &sample, Clicks::Nothing)}</svg>
            {meaning}
        </li>
    }
}
