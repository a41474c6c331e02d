//! "Find the smallest n": tries 0, 1, 2, … for a constant until there is an answer set.

use super::panel::Panel;
use crate::state::{App, use_app};
use crate::ui::{self, group};
use crate::worker;
use fages_link::Document;
use fages_link::View;
use fages_report::{Grounding, Input, SatisfiableQuery, Vocabulary};
use fages_syntax::{read_constants, words};
use std::rc::Rc;
use yew::prelude::*;

const USUAL_BOUND: u32 = 20;
const HIGHEST_BOUND: u32 = 1_000;

/// One search, as far as it has got.
#[derive(Clone, Default, PartialEq)]
struct Trials {
    /// The program without the constant. The results say nothing of another.
    basis: Rc<Input>,
    name: String,
    bound: u32,
    /// How long each value from 0 took, in milliseconds. All but a last one have no answer set.
    times: Vec<u32>,
    end: Option<End>,
}

#[derive(Clone, PartialEq)]
enum End {
    Found,
    Bound,
    Stopped,
    Failed(String),
}

/// The program's `#const` names, and those of the constants field.
fn constants(input: &Input) -> Vec<&str> {
    let text = &input.text;
    let defined = words(text).filter(|word| text[..word.start].trim_end().ends_with("#const"));
    let given = input.constants.iter().map(|constant| name_of(constant));
    given.chain(defined.map(|word| &text[word])).collect()
}

fn name_of(constant: &str) -> &str {
    constant.split('=').next().unwrap_or_default().trim()
}

fn basis(input: &Input, name: &str) -> Input {
    let mut basis = Input { grounding: Grounding::BottomUp, ..input.clone() };
    basis.constants.retain(|constant| name_of(constant) != name);
    basis
}

fn set_constant(document: &mut Document, name: &str, value: usize) {
    let others = read_constants(&document.constants).into_iter().filter(|it| name_of(it) != name);
    let others: String = others.flat_map(|constant| [constant, ", "]).collect();
    document.constants = format!("{others}{name}={value}");
}

/// Nothing for a program that has no constant to vary, or in an exercise, whose constants are set.
pub fn smallest(app: &App) -> Html {
    let has_constant = app.input.text.contains("#const")
        || !app.input.constants.is_empty()
        || app.diagnostics.iter().any(|message| message.code == "undefined-constant");
    html! {
        if has_constant && app.document.exercise.is_none() { <Panel view={View::Smallest} title="Find the smallest"><Search key={app.opened} /></Panel> }
    }
}

#[component]
fn Search() -> Html {
    let app = use_app();
    let name = use_state(|| constants(&app.input).first().copied().unwrap_or("n").to_owned());
    let bound = use_state(|| USUAL_BOUND.to_string());
    let state = use_state(|| None::<Trials>);
    let trials = (*state).clone().filter(|it| *it.basis == basis(&app.input, &it.name));

    let (record, dispatch) = (state.setter(), app.dispatch.clone());
    use_effect_with(trials.clone().filter(|it| it.end.is_none()), move |due| {
        let job = due.clone().map(|trials| {
            let (value, started) = (trials.times.len(), js_sys::Date::now());
            let mut input = (*trials.basis).clone();
            input.constants.push(format!("{}={value}", trials.name));
            worker::ask(&input, None, SatisfiableQuery, move |answer| {
                let mut next = trials.clone();
                next.times.extend(answer.is_ok().then(|| (js_sys::Date::now() - started) as u32));
                next.end = match answer {
                    Ok(true) => Some(End::Found),
                    Ok(false) => (value as u32 >= next.bound).then_some(End::Bound),
                    Err(message) => Some(End::Failed(message)),
                };
                if next.end == Some(End::Found) {
                    let name = next.name.clone();
                    dispatch.edit(move |document| set_constant(document, &name, value));
                }
                record.set(Some(next));
            })
        });
        move || {
            drop(job);
            worker::sweep();
        }
    });

    let typing = |state: &UseStateHandle<String>| {
        let state = state.setter();
        move |event: InputEvent| state.set(ui::typed(&event))
    };
    let action = match trials.clone().filter(|it| it.end.is_none()) {
        Some(running) => {
            let stopped = Trials { end: Some(End::Stopped), ..running };
            ui::button_as(
                "button small",
                "Stop",
                Callback::from(move |_| state.set(Some(stopped.clone()))),
            )
        }
        None => {
            let (input, name) = (app.input.clone(), name.trim().to_owned());
            let bound = bound.parse().unwrap_or(USUAL_BOUND).min(HIGHEST_BOUND);
            let start = move |_| {
                let is_used = words(&input.text).any(|word| input.text[word] == name);
                let end = (!is_used)
                    .then(|| End::Failed(format!("the program has no constant `{name}`")));
                let (basis, name) = (Rc::new(basis(&input, &name)), name.clone());
                state.set(Some(Trials { basis, name, bound, times: Vec::new(), end }));
            };
            ui::button_as("button small primary", "Find", start.into())
        }
    };
    let form = vec![
        html! { <label class="field">{"Constant"}<input class="code" spellcheck="false" autocapitalize="off"
        value={(*name).clone()} oninput={typing(&name)} /></label> },
        html! { <label class="field">{"From 0 to"}<input type="number" min="0" max={HIGHEST_BOUND.to_string()}
        value={(*bound).clone()} oninput={typing(&bound)} /></label> },
        action,
    ];
    html! { <div class="smallest" data-testid="smallest">{group("row", form)}{trials.as_ref().map(|trials| results(trials, app.words()))}</div> }
}

fn results(Trials { name, bound, times, end, .. }: &Trials, words: Vocabulary) -> Html {
    let Vocabulary { answer_set, an_answer_set, .. } = words;
    let next = times.len();
    let row = |(value, &time): (usize, &u32)| {
        let is_found = value + 1 == next && *end == Some(End::Found);
        let result = if is_found { &*an_answer_set } else { "none" };
        let title = format!("{} ms", ui::grouped(time.into()));
        html! { <li class={is_found.then_some("met")} {title}>{format!("{value}: {result}")}</li> }
    };
    let outcome = match end {
        None => format!("trying `{name}={next}`..."),
        Some(End::Found) if next == 1 => {
            format!("there is {an_answer_set} with `{name}=0` already")
        }
        Some(End::Found) => {
            format!(
                "no {answer_set} with `{name}={}` or less, and one with `{name}={}`",
                next - 2,
                next - 1
            )
        }
        Some(End::Bound) => format!("no {answer_set} with `{name}` from 0 to {bound}"),
        Some(End::Stopped) => format!("stopped: `{name}={next}` is not decided"),
        Some(End::Failed(message)) => format!("it ended at `{name}={next}`: {message}"),
    };
    html! {
        <>
            <p role="status">{ui::sentence(&outcome)}</p>
            <ol>{times.iter().enumerate().map(row).collect::<Html>()}</ol>
        </>
    }
}
