//! The dependency graph and the pictures of a model. The engine lays them out.

mod canvas;
mod contrast;
pub mod drawing;
mod editing;
mod frame;
pub mod slide;

use crate::ask::{Asked, use_query};
use crate::state::{Action, Focus, Scene, use_app, use_choice, use_scene};
use crate::ui;
use canvas::Clicks;
use fages_link::Choice;
use fages_report::picture::{Choices, DependenciesQuery, Picture, PictureQuery};
use yew::prelude::*;

/// Which figure of a plan shows, from 0.
pub const STEP: Choice<u32> = Choice::new("picture.step");

/// Whether any atom can have arguments. If none has, there is no picture and no mapping to fit.
pub fn has_arguments(scene: &Scene) -> bool {
    scene.results.as_ref().is_some_and(|results| results.input.text.contains('('))
}

fn picture(asked: &Asked<PictureQuery>) -> Option<&Picture> {
    asked.answer()?.as_ref()
}

fn of_model(choices: &Choices, wanted: bool) -> Option<PictureQuery> {
    wanted.then(|| PictureQuery(choices.clone()))
}

#[derive(Clone, Copy, PartialEq)]
enum GraphOf {
    Program,
    Model,
}

#[component]
pub fn ProgramGraph() -> Html {
    use_dependencies(GraphOf::Program)
}

#[component]
pub fn ModelGraph() -> Html {
    use_dependencies(GraphOf::Model)
}

#[hook]
fn use_dependencies(of: GraphOf) -> Html {
    let (scene, app) = (use_scene(), use_app());
    // The neighbourhood stays where it is while one of its edges is selected.
    let centre = use_mut_ref(|| None);
    match scene.focus {
        Some(Focus::Atom(atom)) => *centre.borrow_mut() = Some(atom),
        Some(Focus::Rule(..)) => {}
        _ => *centre.borrow_mut() = None,
    }
    let centre: Option<u32> = *centre.borrow();
    let query = DependenciesQuery(app.document.picture.clone(), centre);
    let asked = use_query(Some(query), scene.set().filter(|_| of == GraphOf::Model));
    let Some(picture) = asked.answer() else { return asked.placeholder() };
    let automatic = picture.settings.first().is_some_and(|scope| scope.chosen == scope.options[0]);
    let back = (picture.kind == "neighbourhood" && centre.is_some() && automatic)
        .then(|| ui::button("Back to the overview", scene.dispatch.on(|| Action::Focus(None))));
    html! {
        <div class="picture" aria-busy={asked.aria_busy()}>
            {frame::figure(picture, 0, back.unwrap_or_default(), Clicks::Select(&scene))}
            {frame::footer(picture, &picture.legend, &scene.dispatch)}
        </div>
    }
}

fn slider(step: u32, last: u32, go: Callback<u32>) -> Html {
    let oninput = go.reform(|event: InputEvent| ui::typed(&event).parse().unwrap_or(0));
    html! {
        <div class="row time">
            {ui::button("Earlier", go.reform(move |_| step.saturating_sub(1)))}
            <input type="range" aria-label="Time step" min="0" max={last.to_string()} value={step.to_string()} {oninput} />
            {ui::button("Later", go.reform(move |_| last.min(step + 1)))}
        </div>
    }
}

/// Whether the selected model has a picture, with the picture and its controls.
pub enum Drawn {
    Waiting,
    Nothing,
    /// The program is plainly about this.
    Plainly(Html),
    /// It could be drawn, but only by a guess.
    OnRequest(Html),
}

#[hook]
pub fn use_pictures() -> Drawn {
    let (scene, app) = (use_scene(), use_app());
    let own = drawing::use_picture();
    let is_drawable = own.is_none() && has_arguments(&scene);
    let built_in = use_built_in(is_drawable);

    let offer = |words| drawing::has_room(&app.document).then(|| drawing::offer(&app, words));
    match (own, built_in) {
        (Some(picture), _) => Drawn::Plainly(picture),
        (None, Drawn::OnRequest(guess)) => {
            let offer = offer("This picture is a guess. Draw your own in ASP, from an example:");
            Drawn::OnRequest(html! { <><>{offer}</>{guess}</> })
        }
        // A schedule fits a grid well enough, and its writer still wants another picture.
        (None, Drawn::Plainly(likely)) if app.document.is_modelling() => {
            let offer = offer("Write it in ASP, from an example:");
            Drawn::Plainly(html! {
                <>{likely}if let Some(offer) = offer { <ui::Fold title="Draw your own">{offer}</ui::Fold> }</>
            })
        }
        (None, Drawn::Nothing) if is_drawable => {
            let offer = offer("No built-in picture fits. Draw your own in ASP, from an example:");
            offer.map_or(Drawn::Nothing, Drawn::OnRequest)
        }
        (None, drawn) => drawn,
    }
}

#[hook]
fn use_built_in(wanted: bool) -> Drawn {
    let (scene, app) = (use_scene(), use_app());
    let asked = use_query(of_model(&app.document.picture, wanted), scene.set());
    let is_graph =
        picture(&asked).is_some_and(|own| own.kind == "graph" && !own.figures.is_empty());
    let contrast = contrast::use_contrast(is_graph);
    let editor = editing::use_editor();
    let (step, go) = use_choice(STEP);
    let Some(own) = picture(&asked) else {
        return if asked.busy && asked.answer().is_none() {
            Drawn::Waiting
        } else {
            Drawn::Nothing
        };
    };

    let editing = editor.clicks().filter(|_| is_graph);
    let clicks = editing.unwrap_or(Clicks::Select(&scene));
    let last = own.figures.len().saturating_sub(1) as u32;
    let index = last.min(step);
    let legend = contrast.as_ref().map_or(&own.legend, |both| &both.picture.legend);
    let figures = match &contrast {
        Some(both) => {
            [0, 1].map(|index| frame::figure(&both.picture, index, both.title(index), clicks))
        }
        None => [frame::figure(own, index as usize, Html::default(), clicks), Html::default()],
    };
    let toggle = if is_graph { editor.toggle.clone() } else { Html::default() };
    // An edit names its vertices, so it need not wait for the next run.
    let busy = if editing.is_some() { "false" } else { asked.aria_busy() };
    let body = html! {
        <div class="picture" data-testid="picture" aria-busy={busy}>
            {toggle}
            if is_graph { {editor.tools.clone()} }
            <div class="figures">{figures.into_iter().collect::<Html>()}</div>
            if last > 0 { {slider(index, last, go)} }
            {frame::footer(own, legend, &scene.dispatch)}
        </div>
    };
    if own.suggested { Drawn::Plainly(body) } else { Drawn::OnRequest(body) }
}

/// The first figure of a picture that is not of the results on display.
pub fn still(picture: &Picture) -> Html {
    let figure = picture.figures.first().map(|figure| canvas::canvas(figure, Clicks::Nothing));
    html! { <div class="picture">{figure}</div> }
}

/// The first figure, whose atoms and rules select themselves, with its legend.
pub fn plain(picture: &Picture, scene: &Scene) -> Html {
    html! {
        <div class="picture">
            {frame::figure(picture, 0, Html::default(), Clicks::Select(scene))}
            {frame::footer(picture, &picture.legend, &scene.dispatch)}
        </div>
    }
}
