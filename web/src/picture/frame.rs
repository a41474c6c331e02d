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
    html! {
        <figure data-kind={picture.kind.clone()}>
            {title}
            {canvas(figure, clicks)}
            <figcaption>
                {ui::with_code(&figure.caption)}{" "}
                {download_button(&picture.kind)}
            </figcaption>
        </figure>
    }
}

/// Downloads the SVG of the `<figure>` that it stands in, under this name.
pub fn download_button(name: &str) -> Html {
    let name = name.to_owned();
    html! { <button type="button" class="link" onclick={move |event| download(event, &name)}>{"Download SVG"}</button> }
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

/// A field for each setting. One with a single option is no choice.
pub fn settings(settings: &[Setting], dispatch: &Dispatch) -> Html {
    let open = settings.iter().filter(|each| each.options.len() > 1);
    html! { <div class="row">{open.map(|each| setting(each, dispatch)).collect::<Html>()}</div> }
}

/// The picture's note, legend and settings. Where the guess is likely right, the settings are
/// folded away.
pub fn footer(picture: &Picture, legend: &[(String, String)], dispatch: &Dispatch) -> Html {
    let row = settings(&picture.settings, dispatch);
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
