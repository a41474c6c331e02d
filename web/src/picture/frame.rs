//! What surrounds a drawing: its caption, legend, settings and download.

use super::canvas::{Clicks, canvas, sample};
use crate::state::Dispatch;
use crate::ui::{self, Fold};
use fages_report::picture::{Picture, Setting};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/picture")]
extern "C" {
    #[wasm_bindgen(js_name = downloadPicture)]
    fn download(event: MouseEvent, name: &str);
}

/// One of the picture's figures, under `title`.
pub fn figure(picture: &Picture, index: usize, title: Html, clicks: Clicks) -> Html {
    let Some(figure) = picture.figures.get(index) else { return Html::default() };
    let name = picture.kind.clone();
    html! {
        <figure data-kind={name.clone()}>
            {title}
            {canvas(figure, clicks)}
            <figcaption>
                {ui::with_code(&figure.caption)}{" "}
                <button type="button" class="link" onclick={move |event| download(event, &name)}>{"Download SVG"}</button>
            </figcaption>
        </figure>
    }
}

fn setting(setting: &Setting, dispatch: &Dispatch) -> Html {
    let (dispatch, role, options) =
        (dispatch.clone(), setting.role.clone(), setting.options.clone());
    let onchange = move |event: Event| {
        let Some(value) = options.get(ui::picked(&event)) else { return };
        let choice = (role.clone(), value.clone());
        dispatch.edit(move |document| {
            document.picture.retain(|other| other.0 != choice.0);
            let place = document.picture.iter().take_while(|other| other.0 < choice.0).count();
            document.picture.insert(place, choice);
        });
    };
    // A browser ignores `selected` once the user has picked an option, so a changed one is made anew.
    let option = |option: &String| {
        let selected = *option == setting.chosen;
        html! { <option key={format!("{}{option}", ui::flag(selected))} {selected}>{option}</option> }
    };
    html! {
        <label class="field" key={setting.role.as_str()}>
            {&setting.label}
            <select {onchange}>{setting.options.iter().map(option).collect::<Html>()}</select>
        </label>
    }
}

/// The picture's note, legend and settings. A setting with one option is no choice. Where the
/// guess is likely right, the settings are folded away.
pub fn footer(picture: &Picture, legend: &[(String, String)], dispatch: &Dispatch) -> Html {
    let settings = picture.settings.iter().filter(|each| each.options.len() > 1);
    let row = html! {
        <div class="row">{settings.map(|each| setting(each, dispatch)).collect::<Html>()}</div>
    };
    html! {
        <>
            if !picture.note.is_empty() { <p class="hint">{ui::with_code(&picture.note)}</p> }
            <div class="under">
                <ul class="legend">{legend.iter().map(sample).collect::<Html>()}</ul>
                if picture.suggested { <Fold title="Predicates">{row}</Fold> } else { {row} }
            </div>
        </>
    }
}
