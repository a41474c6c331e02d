//! Presenter mode: the program, its completion, the models and the verdicts, one slide each.

mod panes;
mod position;

use crate::browser::{self, Listener};
use crate::picture::slide::{Reveal, use_drawing};
use crate::state::{Action, App, Status, use_app};
use crate::ui::{self, group, on};
use fages_report::{Model, Severity};
use panes::{Text, panes};
use position::{Deck, Position, Slide};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/presenting/keys")]
extern "C" {
    #[wasm_bindgen(js_name = watchSlideKeys)]
    fn watch_slide_keys(on_step: &Listener) -> js_sys::Function;
}

#[derive(Properties, PartialEq)]
pub struct PresenterProps {
    /// An array with a caption for each slide, or `undefined`.
    pub captions: JsValue,
    pub notices: Html,
    pub onleave: Callback<()>,
}

/// Not Yew's state, which a key that comes before the next render would find out of date.
#[derive(Default)]
struct Talk {
    at: Position,
    text: Text,
    deck: Deck,
    /// As it was last drawn.
    app: Option<App>,
}

impl Talk {
    /// Another document starts the talk again, and another model its plan.
    fn follow(&mut self, app: &App) {
        let selected = app.selected();
        let is_other = |old: Rc<Model>| selected.as_ref().is_some_and(|new| new.key != old.key);
        match self.app.replace(app.clone()) {
            Some(before) if before.opened != app.opened => self.turn_to(Slide::Program),
            Some(before) if before.selected().is_some_and(is_other) => self.at.time = 0,
            _ => {}
        }
        let maps = !app.document.mapping.trim().is_empty() || self.at.slide == Slide::Levels;
        let listed = app.results.as_ref().map_or(&[][..], |results| results.listed());
        let place = selected.and_then(|own| listed.iter().position(|model| model.key == own.key));
        self.deck.slides =
            Slide::ALL.into_iter().filter(|&slide| maps || slide != Slide::Levels).collect();
        (self.deck.model, self.deck.models) = (place.unwrap_or_default(), listed.len());
    }

    fn turn_to(&mut self, slide: Slide) {
        (self.at, self.text) = (Position { slide, time: 0 }, Text::Hidden);
    }

    fn step(&mut self, by: isize) {
        let before = self.at.slide;
        let place = self.at.step(by, &self.deck);
        if self.at.slide != before {
            self.text = Text::Hidden;
        }
        let Some((app, place)) = self.app.as_ref().zip(place) else { return };
        if let Some(model) = app.results.as_ref().and_then(|all| all.listed().get(place)) {
            self.deck.model = place;
            app.dispatch.send(Action::Select(model.clone()));
        }
    }
}

type Change = Box<dyn FnOnce(&mut Talk)>;

#[component]
pub fn Presenter(props: &PresenterProps) -> Html {
    let app = use_app();
    let talk = use_mut_ref(Talk::default);
    talk.borrow_mut().follow(&app);
    let (at, text) = (talk.borrow().at, talk.borrow().text);
    let drawing = use_drawing(match at.slide {
        Slide::Program | Slide::Completion => Reveal::Facts,
        Slide::Models | Slide::Levels => Reveal::Model,
        Slide::Verdicts => Reveal::Verdict,
    });
    talk.borrow_mut().deck.times = drawing.times();
    let slides = talk.borrow().deck.slides.clone();
    let redraw = use_force_update();
    let change = Callback::from(move |change: Change| {
        change(&mut talk.borrow_mut());
        redraw.force_update();
    });

    let (leave, keys) = (props.onleave.clone(), change.clone());
    use_effect_with((), move |()| {
        let listener =
            Listener::new(move |step: JsValue| match step.as_f64().unwrap_or(0.0) as isize {
                0 => leave.emit(()),
                by => keys.emit(Box::new(move |talk| talk.step(by))),
            });
        let stop = watch_slide_keys(&listener);
        move || drop((stop.call0(&JsValue::NULL), listener))
    });
    use_effect_with((at.slide, app.document.model.clone()), |_| {
        browser::reveal(".models > .chosen");
    });
    use_effect_with(text, |&text| {
        if text == Text::Edited {
            browser::start_at(".presenter .cm-content");
        }
    });

    let error = app.diagnostics.iter().find(|one| one.severity == Severity::Error);
    let caption = error.filter(|_| app.status == Status::Error).map_or_else(
        || ui::with_code(&browser::text_at(&props.captions, at.slide as usize)),
        |error| ui::sentence(&error.message),
    );
    let (label, next) = match text {
        Text::Hidden => ("Edit text", Text::Edited),
        Text::Edited => ("Hide text", Text::Hidden),
    };
    let edit = ui::button(label, change.reform(move |_| Box::new(move |talk| talk.text = next)));
    let names: Vec<&str> = slides.iter().map(|slide| slide.name()).collect();
    let place = slides.iter().position(|&slide| slide == at.slide).unwrap_or_default();
    let turn = change.reform(move |to: usize| {
        let slide = slides[to];
        Box::new(move |talk| talk.turn_to(slide))
    });
    let stepper = |by: isize| change.reform(move |_| Box::new(move |talk| talk.step(by)));
    let controls = vec![
        ui::switch("Slides", &names, place, turn),
        group("steps", vec![ui::button("← Back", stepper(-1)), ui::button("On →", stepper(1))]),
        if matches!(at.slide, Slide::Program | Slide::Completion) { Html::default() } else { edit },
        drawing.toggle(),
        ui::button("Full screen", Callback::from(|_| browser::toggle_fullscreen("html"))),
        ui::button("Leave", on(&props.onleave, ())),
    ];
    html! {
        <main class="presenter" data-testid="presenter" tabindex="-1">
            <h1 class="visually-hidden">{"Fages"}</h1>
            {props.notices.clone()}
            {panes(&app, at, text, &drawing)}
            <p class="caption" aria-live="polite">{caption}</p>
            {group("controls", controls)}
        </main>
    }
}
