//! Why there is no answer set: the source rules in conflict, which are also marked in the editor.

use super::evidence::witness;
use super::fold::Fold;
use super::place::source_link;
use super::slips::Slips;
use crate::ask::use_query;
use crate::listing::{Layout, rows};
use crate::state::{Action, Scene, use_scene};
use crate::ui;
use fages_report::{ConflictQuery, Line, Suspect};
use yew::prelude::*;

/// Draws ground rules or formulas.
type Draw<'a> = &'a dyn Fn(&[Line]) -> Html;

/// The first lines of `total`, folded.
fn folded(name: String, lines: &[Line], total: u32, noun: &str, draw: Draw) -> Html {
    let rest = (total as usize).saturating_sub(lines.len());
    html! {
        <Fold {name} title={ui::count(total as usize, noun)}>
            {draw(lines)}
            if rest > 0 { {ui::hint(&format!("And {} more.", ui::grouped(rest as u64)))} }
        </Fold>
    }
}

/// Source rules with their instances. `remedy` stands beside each whose removal is enough.
pub fn suspects(scene: &Scene, rules: &[Suspect], remedy: &str, draw: Draw) -> Html {
    let suspect = |rule: &Suspect| {
        let name = format!("instances at {}", rule.source.from);
        html! {
            <li>
                {source_link(scene, rule.source)}
                {" "}<code>{&rule.text}</code>{" "}
                if rule.removable == Some(true) { <span class="removable">{remedy}</span> }
                if rule.total > 0 { {folded(name, &rule.instances, rule.total, "instance", draw)} }
            </li>
        }
    };
    html! { <ul class="suspects">{rules.iter().map(suspect).collect::<Html>()}</ul> }
}

#[component]
pub fn Conflict() -> Html {
    let scene = use_scene();
    let asked = use_query(Some(ConflictQuery), None);
    let conflict = asked.current().and_then(Option::as_ref);
    let dispatch = scene.dispatch.clone();
    use_effect_with(conflict.map(|conflict| conflict.sources.clone()), move |sources| {
        dispatch.send(Action::Conflict(sources.clone().unwrap_or_default()));
        move || dispatch.send(Action::Conflict(Vec::new()))
    });
    let Some(conflict) = conflict else {
        return match asked.current() {
            Some(_) => ui::hint("No conflict was found within the budget for this question."),
            None => asked.placeholder(),
        };
    };
    let none_removable = conflict.rules.iter().all(|rule| rule.removable == Some(false));
    let untried = conflict.rules.iter().any(|rule| rule.removable.is_none());
    let no_remedy = match conflict.rules.len() {
        0 => "",
        1 => " Removing it gives none either.",
        _ => " Removing just one of these lines gives none either.",
    };
    let is_theorem = scene.results.as_ref().is_some_and(|results| !results.is_modelling());
    let remedy = format!("removing it gives {}", scene.words.an_answer_set);
    let linked = |lines: &[Line]| rows(lines, Layout::Rows, &scene);
    html! {
        <div data-testid="conflict" data-panel="conflict">
            <Slips />
            {suspects(&scene, &conflict.rules, &remedy, &linked)}
            <p class="hint">
                if is_theorem { {&conflict.completion}{" "} }
                {ui::with_code(&conflict.blame)}
                if none_removable { {no_remedy} }
                if untried { {" The budget ran out before each removal was tried."} }
                if !conflict.minimal { {" The budget ran out, so a smaller conflict may exist."} }
            </p>
            if is_theorem && !conflict.constraints { {folded("conflict".into(), &conflict.lines, conflict.total, "conflicting formula", &linked)} }
            if let Some(model) = conflict.model.as_ref().filter(|_| is_theorem && scene.model.is_none()) {
                {witness(&scene, model)}
            }
        </div>
    }
}
