//! The constants field, the grounding and the limits.

use super::panel::Panel;
use crate::state::{App, Dispatch, use_app};
use crate::ui;
use fages_link::View;
use fages_report::{Grounding, Limit, Limits, Notation};
use yew::prelude::*;

/// The switch between the groundings, and what the chosen one does.
pub fn grounding_switch(app: &App) -> Html {
    let chosen = app.document.grounding_in_use();
    // While modelling the default stands for bottom-up, so that the theorem's view gets its own back.
    let offered: &[(Grounding, &str)] = match app.document.may_simplify() {
        true => &[(Grounding::Pruned, "Bottom-up"), (Grounding::Herbrand, "Herbrand")],
        false => &[
            (Grounding::Pruned, "Pruned"),
            (Grounding::Herbrand, "Herbrand"),
            (Grounding::BottomUp, "Bottom-up"),
        ],
    };
    let dispatch = app.dispatch.clone();
    let pick = move |index: usize| dispatch.edit(move |to| to.grounding = offered[index].0);
    let index = offered.iter().position(|other| other.0 == chosen).unwrap_or_default();

    let effect = match chosen {
        Grounding::Pruned => "Drops only the instances that fire in no model of the completion.",
        Grounding::Herbrand => "Keeps every instance of every rule, as the paper does.",
        Grounding::BottomUp => {
            "Keeps an instance only if its positive body is derivable, as ordinary grounders do."
        }
    };
    let names: Vec<&str> = offered.iter().map(|each| each.1).collect();
    html! {
        <>
            <div class="field">{"Grounding"}{ui::switch("Grounding", &names, index, pick.into())}</div>
            {ui::hint(effect)}
        </>
    }
}

#[derive(Properties, PartialEq)]
struct LimitProps {
    limit: Limit,
    value: u64,
    dispatch: Dispatch,
}

/// A component, so that a run's progress does not redraw it over what is being typed.
#[component]
fn LimitField(props: &LimitProps) -> Html {
    let (limit, dispatch) = (props.limit, props.dispatch.clone());
    let onchange = move |event: Event| {
        let input: web_sys::HtmlInputElement = event.target_unchecked_into();
        let value = match input.value_as_number() {
            number if number.is_nan() => Limits::default().get(limit),
            number => (number as u64).clamp(1, limit.ceiling()),
        };
        dispatch.edit(move |document| document.limits.set(limit, value));
    };
    html! {
        <label class="field">
            <input type="number" min="1" max={limit.ceiling().to_string()} name={limit.name()}
                value={props.value.to_string()} {onchange} />
            {limit.unit()}
        </label>
    }
}

#[component]
pub fn Options() -> Html {
    let app = use_app();
    let dispatch = app.dispatch.clone();
    let oninput = move |event: InputEvent| {
        let constants = ui::typed(&event);
        dispatch.edit(move |document| document.constants = constants);
    };
    let dispatch = app.dispatch.clone();
    let reset = move |_| dispatch.edit(|document| document.limits = Limits::default());
    let field = |&limit| {
        let value = app.document.limits.get(limit);
        html! { <LimitField {limit} {value} dispatch={app.dispatch.clone()} /> }
    };
    // A hand-in is marked with the teacher's constants, and so must Check be.
    let is_set = app.document.exercise.is_some();
    let changed = app.document.limits != Limits::default();
    let grounding = app.document.grounding;
    let has_grounding = !app.document.may_simplify();
    // Only what differs from the usual is named on the closed panel.
    let unusual = [
        (grounding != Grounding::default() && has_grounding).then(|| grounding.name()),
        (app.document.notation == Notation::Potsdam).then_some("Potsdam notation"),
        app.document.is_projected().then_some("projected"),
        changed.then_some("limits changed"),
    ];
    let aside = unusual.into_iter().flatten().collect::<Vec<_>>().join(", ");
    html! {
        <div class="options">
            <label class="field constants">
                {"Constants"}
                <input class="code" placeholder="such as n=8" spellcheck="false" autocapitalize="off"
                    autocomplete="off" value={app.document.constants.clone()} {oninput}
                    readonly={is_set} title={is_set.then_some("The exercise sets the constants.")} />
            </label>
            {super::instances::all_instances(&app)}
            {super::smallest::smallest(&app)}
            <Panel view={View::Settings} title="Settings" {aside}>
                {super::notation::switch(&app)}
                if has_grounding { {grounding_switch(&app)} }
                {super::project::switch(&app)}
                <fieldset class="limits">
                    <legend class="hint">{"A program is refused once it passes one of these limits."}</legend>
                    {Limit::ALL.iter().map(field).collect::<Html>()}
                </fieldset>
                if changed { {ui::button("Reset the limits", reset.into())} }
            </Panel>
        </div>
    }
}
