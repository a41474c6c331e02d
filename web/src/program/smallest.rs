//! "Find the smallest n": counts a constant up until there is an answer set.

use super::panel::Panel;
use crate::state::{App, use_app};
use crate::ui;
use crate::worker;
use fages_link::Document;
use fages_link::View;
use fages_report::{Grounding, Input, SatisfiableQuery, Vocabulary};
use fages_syntax::{Outline, read_constants};
use std::rc::Rc;
use yew::prelude::*;

const USUAL_BOUND: u32 = 20;
const MOST_TRIALS: u32 = 1_000;

/// One search, as far as it has got.
#[derive(Clone, Default, PartialEq)]
struct Trials {
    /// The program without the constant. The results say nothing of another.
    basis: Rc<Input>,
    name: String,
    start: u32,
    bound: u32,
    /// How long each value from `start` took, in milliseconds. All but a last one have no answer set.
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

/// The program's constants: those that lack a value, those of the field, and then each `#const`.
fn constants(app: &App) -> Vec<String> {
    let outline = Outline::of(&app.document.joined());
    let units: Vec<u16> = app.input.text.encode_utf16().collect();

    let mut names = Vec::new();
    for message in app.diagnostics.iter().filter(|it| it.code == "undefined-constant") {
        let place =
            message.range.and_then(|range| units.get(range.from as usize..range.to as usize));
        names.extend(place.map(String::from_utf16_lossy));
    }
    names.extend(app.input.constants.iter().map(|constant| name_of(constant).to_owned()));
    names.extend(outline.constants.iter().cloned());

    let mut used: Vec<String> = Vec::new();
    for name in names {
        let is_used = outline.names.contains(&name) || outline.constants.contains(&name);
        if is_used && !used.contains(&name) {
            used.push(name);
        }
    }
    used
}

fn name_of(constant: &str) -> &str {
    constant.split('=').next().unwrap_or_default().trim()
}

fn basis(input: &Input, name: &str) -> Input {
    let mut basis = Input { grounding: Grounding::BottomUp, ..input.clone() };
    basis.constants.retain(|constant| name_of(constant) != name);
    basis
}

fn set_constant(document: &mut Document, name: &str, value: u32) {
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
    let names = use_memo((app.input.clone(), app.diagnostics.clone()), |_| constants(&app));
    let picked = use_state(String::new);
    let name = names.iter().find(|&name| *name == *picked).or(names.first()).cloned();
    let from = use_state(|| "0".to_owned());
    let bound = use_state(|| USUAL_BOUND.to_string());
    let state = use_state(|| None::<Trials>);
    let trials = (*state).clone().filter(|it| *it.basis == basis(&app.input, &it.name));

    let (record, dispatch) = (state.setter(), app.dispatch.clone());
    use_effect_with(trials.clone().filter(|it| it.end.is_none()), move |due| {
        let job = due.clone().map(|trials| {
            let (value, started) = (trials.start + trials.times.len() as u32, js_sys::Date::now());
            let mut input = (*trials.basis).clone();
            input.constants.push(format!("{}={value}", trials.name));
            worker::ask(&input, None, SatisfiableQuery, move |answer| {
                let mut next = trials.clone();
                next.times.extend(answer.is_ok().then(|| (js_sys::Date::now() - started) as u32));
                next.end = match answer {
                    Ok(true) => Some(End::Found),
                    Ok(false) => (value >= next.bound).then_some(End::Bound),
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

    let Some(name) = name else { return ui::hint("The program uses no constant.") };
    let typing = |state: &UseStateHandle<String>| {
        let state = state.setter();
        move |event: InputEvent| state.set(ui::typed(&event))
    };
    let pick = {
        let names = names.clone();
        move |event: Event| picked.set(names.get(ui::picked(&event)).cloned().unwrap_or_default())
    };

    let running = trials.clone().filter(|it| it.end.is_none());
    let (label, class) = match running {
        Some(_) => ("Stop", "button small"),
        None => ("Find", "button small primary"),
    };
    let act = {
        let (input, name) = (app.input.clone(), name.clone());
        let start = from.parse().unwrap_or(0).min(i32::MAX as u32 - MOST_TRIALS);
        let bound = bound.parse().unwrap_or(USUAL_BOUND).clamp(start, start + MOST_TRIALS);
        Callback::from(move |_| {
            state.set(Some(match running.clone() {
                Some(running) => Trials { end: Some(End::Stopped), ..running },
                None => {
                    let basis = Rc::new(basis(&input, &name));
                    Trials { basis, name: name.clone(), start, bound, ..Trials::default() }
                }
            }));
        })
    };
    html! {
        <div class="smallest" data-testid="smallest">
            <div class="row">
                <label class="field">
                    {"Vary"}
                    <select translate="no" onchange={pick}>
                        for other in names.iter() {
                            <option key={other.clone()} selected={*other == name}>{other}</option>
                        }
                    </select>
                </label>
                <label class="field">{"From"}<input type="number" min="0" value={(*from).clone()} oninput={typing(&from)} /></label>
                <label class="field">{"Up to"}<input type="number" min="0" value={(*bound).clone()} oninput={typing(&bound)} /></label>
                {ui::button_as(class, label, act)}
            </div>
            {trials.as_ref().map(|trials| results(trials, app.words()))}
        </div>
    }
}

fn results(Trials { name, start, bound, times, end, .. }: &Trials, words: Vocabulary) -> Html {
    let Vocabulary { answer_set, an_answer_set, .. } = words;
    let next = start + times.len() as u32;
    let row = |(value, &time): (u32, &u32)| {
        let is_found = value + 1 == next && *end == Some(End::Found);
        let result = if is_found { &*an_answer_set } else { "none" };
        let title = format!("{} ms", ui::grouped(time.into()));
        html! { <li class={is_found.then_some("met")} {title}>{format!("{value}: {result}")}</li> }
    };
    let outcome = match end {
        None => format!("trying `{name}={next}`..."),
        Some(End::Found) if times.len() == 1 => {
            format!("there is {an_answer_set} with `{name}={start}` already")
        }
        Some(End::Found) => {
            format!(
                "no {answer_set} with `{name}` from {start} to {}, and one with `{name}={}`",
                next - 2,
                next - 1
            )
        }
        Some(End::Bound) => format!("no {answer_set} with `{name}` from {start} to {bound}"),
        Some(End::Stopped) => format!("stopped: `{name}={next}` is not decided"),
        Some(End::Failed(message)) => format!("it ended at `{name}={next}`: {message}"),
    };
    html! {
        <>
            <p role="status">{ui::sentence(&outcome)}</p>
            <ol>{(*start..).zip(times).map(row).collect::<Html>()}</ol>
        </>
    }
}
