//! The models with their verdicts, or the consequences of the answer sets.

use super::VerdictProps;
use super::fold::Fold;
use super::mode::ListMenu;
use super::row::{Rows, Verdicts};
use super::twins::{self, Row, Twins};
use crate::ask::use_query;
use crate::line::math;
use crate::listing::Lines;
use crate::state::{
    Action, FIRST_MODELS, MODELS_PAGE, Results, Scene, Status, use_choice, use_scene,
};
use crate::ui;
use crate::ui::pane::Pane;
use fages_link::Choice;
use fages_report::wording::costs;
use fages_report::{Claim, Goal, Limit, List, OverviewQuery, Vocabulary};
use std::rc::Rc;
use yew::prelude::*;

/// The keys of the models whose twins have rows of their own.
const UNFOLDED: Choice<Vec<String>> = Choice::new("models.unfolded");

/// The costs on the way down.
fn optimisation(results: &Results, Vocabulary { answer_sets, .. }: Vocabulary) -> Html {
    let Some(before) = results.trail.len().checked_sub(1).filter(|&steps| steps > 0) else {
        return Html::default();
    };
    let recent = &results.trail[before.saturating_sub(7)..];
    let trail: Vec<_> = recent.iter().map(|step| costs(step)).collect();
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

/// The buttons that lengthen a list of so many `rows`.
fn more(scene: &Scene, results: &Results, rows: u32, turn_to: Callback<u32>) -> Html {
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
            turn_to.emit(rows - rows % FIRST_MODELS);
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
                <Fold name="consequences" title="All of them"><Lines {list} /></Fold>
            }
        </>
    }
}

/// The rows of the list, and the way to fold and unfold one.
#[hook]
fn use_rows(scene: &Scene, verdicts: Verdicts) -> (Vec<Row>, Callback<(usize, bool)>) {
    let (open, set_open) = use_choice(UNFOLDED);
    let Some(results) = scene.results.clone() else { return Default::default() };
    let listed = results.listed();
    // Which model stands for the others would give a verdict away.
    if results.goal != Goal::Models || verdicts == Verdicts::Hidden {
        return (twins::unfolded(listed), Callback::noop());
    }

    let is_selected =
        |place: &usize| scene.model.as_ref().is_some_and(|it| it.key == listed[*place].key);
    let is_open =
        |it: &Twins| open.contains(&listed[it.head].key) || it.others.iter().any(is_selected);
    let rows = twins::folded(listed, is_open);

    let scene = scene.clone();
    let unfold = move |(place, is_open): (usize, bool)| {
        let head = &results.listed()[place];
        let mut keys = open.clone();
        keys.retain(|key| *key != head.key);
        if is_open {
            keys.push(head.key.clone());
        } else if scene.model.as_ref().is_some_and(|it| it.look == head.look) {
            scene.dispatch.send(Action::Select(head.clone()));
        }
        set_open.emit(keys);
    };
    (rows, unfold.into())
}

#[component]
pub fn Models(props: &VerdictProps) -> Html {
    let scene = use_scene();
    use_counterexample(&scene);
    let verdicts = if props.hide_verdicts { Verdicts::Hidden } else { Verdicts::Told };
    let (rows, unfold) = use_rows(&scene, verdicts);
    let (turned, turn) = use_choice(MODELS_PAGE);
    let list = use_node_ref();

    // Until the user turns a page, it is the selected model's.
    let listed = scene.results.as_ref().map_or(&[][..], |results| results.listed());
    let key = scene.model.as_ref().map(|model| &model.key);
    let position = rows.iter().position(|row| Some(&listed[row.place].key) == key);
    let total = rows.len() as u32;
    let wanted = turned.unwrap_or(position.unwrap_or_default() as u32);
    let start = wanted.min(total.saturating_sub(1)) / FIRST_MODELS * FIRST_MODELS;
    let node = list.clone();
    use_effect_with((start, position), move |_| scroll_to_selected(&node));
    let Some(results) = &scene.results else { return Html::default() };

    let painter = Rows { scene: &scene, results, verdicts, unfold };
    let page = &rows[start as usize..total.min(start + FIRST_MODELS) as usize];
    let mut drawn = Vec::new();
    for (at, row) in page.iter().enumerate() {
        drawn.push(painter.row(row, page[..at].last()));
    }
    for (sighting, number) in results.sighted.iter().zip(listed.len() + 1..) {
        drawn.push(painter.sighted(sighting, number));
    }

    let turn_to = turn.reform(Some);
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
            {ui::pager(start, FIRST_MODELS, total, turn_to.clone())}
            {more(&scene, results, total, turn_to)}
            if !props.hide_verdicts { <ListMenu /> }
        </div>
    };
    let class = classes!("models", props.hide_verdicts.then_some("no-verdicts"));
    html! {
        <Pane name="found" {title} {aside} foldable={props.foldable}>
            <ol {class} data-roving="" ref={list}>{drawn.into_iter().collect::<Html>()}</ol>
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
