//! Why there is no answer set: the source rules in conflict, which are also marked in the editor.

use super::evidence::witness;
use super::place::source_link;
use crate::ask::use_query;
use crate::listing::{Layout, rows};
use crate::state::{Action, Scene, use_scene};
use crate::ui::{self, Fold};
use fages_report::{ConflictQuery, Line, Suspect};
use yew::prelude::*;

/// The first lines of `total`, folded.
fn folded(scene: &Scene, lines: &[Line], total: u32, noun: &str) -> Html {
    let rest = (total as usize).saturating_sub(lines.len());
    html! {
        <Fold title={ui::count(total as usize, noun)}>
            {rows(lines, Layout::Rows, scene)}
            if rest > 0 { {ui::hint(&format!("And {} more.", ui::grouped(rest as u64)))} }
        </Fold>
    }
}

fn suspect(scene: &Scene, rule: &Suspect) -> Html {
    html! {
        <li>
            {source_link(scene, rule.source)}
            {" "}<code>{&rule.text}</code>{" "}
            if rule.removable == Some(true) {
                <span class="removable">{format!("removing it gives {}", scene.words.an_answer_set)}</span>
            }
            {folded(scene, &rule.instances, rule.total, "instance")}
        </li>
    }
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
    html! {
        <div data-testid="conflict" data-panel="conflict">
            <ul class="suspects">{conflict.rules.iter().map(|rule| suspect(&scene, rule)).collect::<Html>()}</ul>
            <p class="hint">
                {ui::with_code(&conflict.summary)}
                if none_removable && !conflict.rules.is_empty() { {" Removing just one of these lines gives none either."} }
                if untried { {" The budget ran out before each removal was tried."} }
                if !conflict.minimal { {" The budget ran out, so a smaller conflict may exist."} }
            </p>
            if !conflict.constraints { {folded(&scene, &conflict.lines, conflict.total, "conflicting formula")} }
            if let Some(model) = conflict.model.as_ref().filter(|_| scene.model.is_none()) {
                {witness(&scene, model)}
            }
        </div>
    }
}
