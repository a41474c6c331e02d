//! A whole sheet at once, for paper and for the preview.

use super::prose;
use super::results::{Results, use_results};
use crate::browser::Listener;
use crate::line::set_of;
use crate::ui::{self, Dialog, choice};
use fages_link::sheet::{Sheet, Step};
use fages_link::{Document, ExerciseKind};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/sheets/printing")]
extern "C" {
    #[wasm_bindgen(js_name = watchPrinting)]
    fn watch_printing(on_change: &Listener) -> js_sys::Function;
    fn print();
}

/// Every step with its listings. `after` gives what follows the step with an index.
pub fn whole(sheet: &Sheet, with_secrets: bool, after: &dyn Fn(usize) -> Html) -> Html {
    let section = |(index, step): (usize, &Step)| {
        let has_title = step.title != sheet.title && !step.title.is_empty();
        html! {
            <section data-id={step.id.clone()}>
                if has_title {
                    <h2>{prose::heading(step)}{step.points().map(|points| html! { <small>{" "}{points.in_words()}</small> })}</h2>
                }
                {prose::blocks(step.public_blocks())}
                {step.document.as_ref().map(demand)}
                {after(index)}
                if with_secrets { {prose::blocks(step.blocks.iter().filter(|block| block.is_secret))} }
            </section>
        }
    };
    html! {
        <>
            if !sheet.title.is_empty() { <h2 class="sheet-title">{&sheet.title}</h2> }
            {prose::worth(sheet).map(|words| ui::hint(&words))}
            {prose::blocks(sheet.intro.iter().filter(|block| with_secrets || !block.is_secret))}
            {sheet.steps.iter().enumerate().map(section).collect::<Html>()}
        </>
    }
}

/// What a problem asks, where its kind says that and not its prose.
fn demand(document: &Document) -> Html {
    let Some(exercise) = document.exercise.as_ref().filter(|it| it.kind != ExerciseKind::Encoding)
    else {
        return Html::default();
    };
    html! {
        <p class="asked">
            {crate::exercises::demand(exercise, document.notation.vocabulary())}
            {exercise.sets.iter().map(|set| html! { <>{" "}{set_of(set)}</> }).collect::<Html>()}
        </p>
    }
}

/// For the writer: how the step with this index opens.
pub fn about(sheet: &Sheet, index: usize) -> Html {
    let step = &sheet.steps[index];
    let Some(document) = &step.document else { return Html::default() };
    let mut parts = vec![match &document.exercise {
        Some(exercise) => {
            format!("Problem: {}", exercise.kind.title(document.notation.vocabulary()))
        }
        None if step.owner != index => format!("The program of step {}", step.owner + 1),
        None => "Live program".into(),
    }];
    parts.extend(document.view.iter().map(|view| format!("view: {}", view.name())));
    parts.extend(step.slide.map(|slide| format!("slide: {}", slide.name())));
    parts.extend(document.model.as_ref().map(|_| "a model is selected".into()));
    parts.extend(step.hold.then(|| "the verdict is held back".into()));
    ui::hint(&parts.join(" · "))
}

#[derive(Properties, PartialEq)]
pub struct PrintingProps {
    pub sheet: Rc<Sheet>,
    /// That of the button.
    pub class: &'static str,
    /// Whether the solutions can be printed too.
    #[prop_or_default]
    pub for_teacher: bool,
}

/// The button that prints a sheet. While it is on the page, the browser's own command prints the sheet too.
#[component]
pub fn Printing(PrintingProps { sheet, class, for_teacher }: &PrintingProps) -> Html {
    let is_open = use_state(|| false);
    let is_printing = use_state_eq(|| false);
    let with_results = use_state(|| false);
    let with_secrets = use_state(|| false);
    let Results { of_steps, is_whole } = use_results((*with_results).then(|| sheet.clone()));

    let tell = is_printing.setter();
    use_effect_with((), move |()| {
        let listener = Listener::new(move |now: JsValue| tell.set(now.is_truthy()));
        let stop = watch_printing(&listener);
        move || drop((stop.call0(&JsValue::NULL), listener))
    });

    let toggle = |state: &UseStateHandle<bool>, label: &str| {
        let other = state.clone();
        choice("checkbox", label.into(), **state, Callback::from(move |_| other.set(!*other)))
    };
    let show = is_open.setter();
    let show = Callback::from(move |open| show.set(open));
    let body = web_sys::window().and_then(|window| window.document()?.body());
    let printout = body.filter(|_| *is_open || *is_printing).map(|body| {
        let results = |index: usize| of_steps.get(index).cloned().unwrap_or_default();
        create_portal(
            html! { <div class="printout prose">{whole(sheet, *with_secrets, &results)}</div> },
            body.into(),
        )
    });

    html! {
        <>
            {ui::button_as(class, "Print…", ui::on(&show, true))}
            if *is_open {
                <Dialog title="Print the sheet" onclose={show.reform(|()| false)}>
                    {toggle(&with_results, "With the results of the programs")}
                    if *for_teacher { {toggle(&with_secrets, "With the solutions")} }
                    <div class="row">
                        if is_whole {
                            {ui::button_as("button primary", "Print", Callback::from(|_| print()))}
                        } else {
                            <p class="working" aria-busy="true"><span class="spinner" />{"Running the programs…"}</p>
                        }
                    </div>
                </Dialog>
            }
            {printout}
        </>
    }
}
