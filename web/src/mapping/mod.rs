//! The user's own level mapping, and one fitted to the selected model.

use crate::ask::use_query;
use crate::listing::{Layout, rows};
use crate::picture::has_arguments;
use crate::state::{Scene, use_app, use_scene};
use crate::ui;
use fages_link::{Document, View};
use fages_report::mapping::{Checked, FitQuery, MappingQuery, Place};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/picture")]
extern "C" {
    #[wasm_bindgen(js_name = selectInMapping)]
    fn select(event: MouseEvent, from: u32, to: u32);
}

fn place(place: &Place) -> Html {
    let (range, (before, part, after)) = (place.range, &place.excerpt);
    html! {
        <button type="button" class="excerpt" onclick={move |event| select(event, range.from, range.to)}>
            <span class="aside">{format!("Line {} ", place.line)}</span>
            <code>{before}<mark>{part}</mark>{after}</code>
        </button>
    }
}

/// Whether a mapping passes and, if not, the rule and the lines that are to blame.
pub fn result(checked: &Checked, scene: &Scene) -> Html {
    let (class, words) = match checked.passes {
        true => ("verdict tight", "Passes"),
        false => ("verdict rejected", "Fails"),
    };
    html! {
        <div class="checked" data-testid="mapping-result" data-passes={ui::flag(checked.passes)}>
            <p><span {class}>{words}</span>{" "}{ui::with_code(&checked.message)}</p>
            {checked.rule.is_some().then(|| rows(checked.rule.as_slice(), Layout::Rows, scene))}
            {checked.places.iter().map(place).collect::<Html>()}
        </div>
    }
}

#[component]
pub fn OwnMapping() -> Html {
    let (scene, app) = (use_scene(), use_app());
    let text = &app.document.mapping;
    let query = (!text.trim().is_empty()).then(|| MappingQuery(text.clone()));
    let asked = use_query(query, scene.set());
    let dispatch = app.dispatch.clone();
    let oninput = move |event: InputEvent| {
        let text = ui::typed(&event);
        dispatch.edit(|document| document.mapping = text);
    };
    let outcome = match asked.answer() {
        Some(checked) => result(checked, &scene),
        _ => asked.placeholder(),
    };
    let guide = "A line for each predicate or atom, such as `on(X,Y,T) = 4*T + 2` or `λ(p) = 0`. \
        It is checked on the selected model as you type.";
    html! {
        <div class="mapping">
            <p class="hint">{ui::with_code(guide)}</p>
            <textarea aria-label="Your level mapping" rows={(text.lines().count() + 1).clamp(3, 16).to_string()}
                spellcheck="false" autocapitalize="off" value={text.clone()} {oninput} />
            <div role="status" aria-busy={asked.aria_busy()}>{outcome}</div>
        </div>
    }
}

/// Makes `fitted` the user's mapping and opens it. What they had typed stays, as a comment.
fn adopt(document: &mut Document, fitted: &str) {
    if !document.mapping.starts_with(fitted) {
        let old = std::mem::replace(&mut document.mapping, fitted.to_owned());
        for line in old.lines() {
            document.mapping +=
                &format!("{}{line}\n", if line.starts_with('%') { "" } else { "% " });
        }
    }
    document.open(View::Mapping);
}

#[component]
pub fn FittedMapping() -> Html {
    let scene = use_scene();
    let query = has_arguments(&scene).then_some(FitQuery);
    let asked = use_query(query, scene.set());
    let Some(Some(text)) = asked.answer() else {
        return Html::default();
    };
    let (dispatch, fitted) = (scene.dispatch, text.clone());
    let onclick = move |_| {
        let fitted = fitted.clone();
        dispatch.edit(move |document| adopt(document, &fitted));
    };
    html! {
        <div class="fitted" data-testid="fitted" aria-busy={asked.aria_busy()}>
            <p class="hint">{"Another level mapping, with a line for each predicate, verified on this model:"}</p>
            <pre>{text}</pre>
            <button type="button" class="link" {onclick}>{"Use as my own"}</button>
        </div>
    }
}
