//! The models with their verdicts, or the consequences of the answer sets.

use super::VerdictProps;
use super::row::{Verdicts, row};
use crate::ask::use_query;
use crate::line::math;
use crate::listing::Lines;
use crate::state::{Action, FIRST_MODELS, Results, Scene, Status, use_app, use_scene};
use crate::ui;
use crate::ui::pane::Pane;
use fages_link::Mode;
use fages_report::wording::costs;
use fages_report::{Claim, Goal, Limit, List, OverviewQuery, Vocabulary};
use std::rc::Rc;
use yew::prelude::*;

/// The costs on the way down, while that is not over or answer sets are all that is asked for.
fn optimisation(results: &Results, Vocabulary { answer_sets, .. }: Vocabulary) -> Html {
    let wanted = results.goal == Goal::AnswerSets || results.optimum().is_none();
    let Some(before) = results.improving.len().checked_sub(1).filter(|&n| n > 0 && wanted) else {
        return Html::default();
    };
    let recent = &results.improving[before.saturating_sub(7)..];
    let trail: Vec<_> = recent.iter().map(|model| costs(&model.costs)).collect();
    let earlier = if before > 7 { "… → " } else { "" };
    ui::hint(&format!("Costs of the improving {answer_sets}: {earlier}{}", trail.join(" → ")))
}

/// Where all models found are answer sets, asks for one that is not, and has it listed.
#[hook]
fn use_counterexample(scene: &Scene) {
    let lacks = scene.results.as_ref().is_some_and(|results| results.lacks_counterexample());
    let asked = use_query((lacks && scene.status == Status::Done).then_some(OverviewQuery), None);
    let found = match asked.current().map(|overview| &overview.all_models_are_answer_sets) {
        Some(Claim::No(model)) => Some(Rc::new((**model).clone())),
        _ => None,
    };
    let dispatch = scene.dispatch.clone();
    use_effect_with(found, move |found| {
        found.iter().for_each(|model| dispatch.send(Action::Counterexample(model.clone())));
    });
}

fn more(scene: &Scene, results: &Results, turn_to: Callback<u32>) -> Html {
    let limit = results.input.limits.get(Limit::DisplayedModels);
    if results.exhausted
        || results.models.len() < FIRST_MODELS.min(limit as u32) as usize
        || scene.stale
    {
        return Html::default();
    }
    let found = results.models.len() as u32;
    if u64::from(found) >= limit {
        let text = format!(
            "The limit of {} displayed models is reached; there may be more.",
            ui::grouped(limit)
        );
        return ui::hint(&text);
    }
    let ask = |label: &'static str, models: u32| {
        let (dispatch, turn_to) = (scene.dispatch.clone(), turn_to.clone());
        let onclick = move |_| {
            dispatch.send(Action::More(models));
            turn_to.emit(found - found % FIRST_MODELS);
        };
        let waiting = ui::flag(scene.status == Status::Running);
        html! { <button type="button" class="button quiet small" aria-disabled={waiting} {onclick}>{label}</button> }
    };
    html! { <>{ask("More models", FIRST_MODELS)}{ask("Find all", 0)}</> }
}

fn consequences(results: &Results, Vocabulary { answer_set, .. }: Vocabulary) -> Html {
    let Some(line) = &results.consequences else { return Html::default() };
    let (some, list) = match results.goal {
        Goal::Brave => ("at least one", List::Brave),
        _ => ("every", List::Cautious),
    };
    let optimal = if results.summary.has_costs { "optimal " } else { "" };
    let so_far = if results.exhausted { "" } else { " found so far" };
    html! {
        <>
            {ui::hint(&format!("What {some} {optimal}{answer_set}{so_far} shows:"))}
            <p class="math consequences" data-testid="consequences">{"{"}{math(line)}{"}"}</p>
            if line.omitted > 0 && results.exhausted {
                <ui::Fold title="All of them"><Lines {list} /></ui::Fold>
            }
        </>
    }
}

/// In the order of [`Mode::ALL`].
const MODES: [(&str, &str); 4] = [
    ("All models", "{{Answer sets}}, and the completion’s other models"),
    ("{{Answer sets}} only", "With costs, the optimal ones"),
    ("Brave", "What holds in some {{answer set}}"),
    ("Cautious", "What holds in every {{answer set}}"),
];

#[component]
fn ModeSwitch() -> Html {
    let app = use_app();
    let words = app.words();
    let chosen = Mode::ALL.iter().position(|&mode| mode == app.document.mode).unwrap_or_default();
    let item = |(index, &(name, purpose)): (usize, &(&str, &str))| {
        let dispatch = app.dispatch.clone();
        let onclick = move |_| dispatch.edit(move |document| document.mode = Mode::ALL[index]);
        html! {
            <button type="button" aria-pressed={ui::flag(index == chosen)} {onclick}>
                {words.fill(name)}{" "}<span class="aside">{words.fill(purpose)}</span>
            </button>
        }
    };
    ui::menu(
        "button quiet small mode",
        &words.fill(MODES[chosen].0),
        MODES.iter().enumerate().map(item).collect(),
    )
}

#[component]
pub fn Models(props: &VerdictProps) -> Html {
    let scene = use_scene();
    use_counterexample(&scene);
    let turned = use_state(|| (None, 0));
    let list = use_node_ref();
    let listed = scene.results.as_ref().map_or(&[][..], |results| results.listed());
    let key = scene.model.as_ref().map(|model| model.key.clone());
    // Until the user turns a page, it is the selected model's.
    let position = listed.iter().position(|model| Some(&model.key) == key.as_ref());
    let wanted = if turned.0 == key { turned.1 } else { position.unwrap_or_default() as u32 };
    let start = wanted.min(listed.len().saturating_sub(1) as u32) / FIRST_MODELS * FIRST_MODELS;
    let node = list.clone();
    use_effect_with((start, position), move |_| scroll_to_selected(&node));
    let Some(results) = &scene.results else { return Html::default() };

    let turn_to = Callback::from(move |start| turned.set((key.clone(), start)));
    let verdicts = if props.hide_verdicts { Verdicts::Hidden } else { Verdicts::Told };
    let rows = (start as usize..listed.len()).take(FIRST_MODELS as usize);
    let rows = rows.map(|index| row(&scene, results, index, verdicts));
    let title = match results.goal {
        Goal::Models if results.summary.classical_negation => "Sets",
        Goal::Models => "Models",
        Goal::AnswerSets => &scene.words.answer_sets.capital(),
        Goal::Brave | Goal::Cautious => "Consequences",
    };
    let none = results.exhausted && listed.is_empty() && results.consequences.is_none();
    let title = [title, if none { ": none" } else { "" }].concat();
    let aside = html! {
        <div class="actions">
            {ui::pager(start, FIRST_MODELS, listed.len() as u32, turn_to.clone())}
            {more(&scene, results, turn_to)}
            if !props.hide_verdicts { <ModeSwitch /> }
        </div>
    };
    let class = classes!("models", props.hide_verdicts.then_some("no-verdicts"));
    html! {
        <Pane name="found" {title} {aside} foldable={props.foldable}>
            <ol {class} data-roving="" ref={list}>{rows.collect::<Html>()}</ol>
            {consequences(results, scene.words)}
            {optimisation(results, scene.words)}
        </Pane>
    }
}

/// Scrolls the list, and not the page, until the selected model is in sight, or else to the top.
fn scroll_to_selected(list: &NodeRef) {
    let Some(list) = list.cast::<web_sys::Element>() else { return };
    let selected = list.query_selector(".chosen").ok().flatten();
    let row = selected.map(wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>);
    let (top, height) = row.map_or((0, 0), |row| (row.offset_top(), row.offset_height()));
    list.set_scroll_top(list.scroll_top().max(top + height - list.client_height()).min(top));
}
