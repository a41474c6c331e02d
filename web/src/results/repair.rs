//! Repair the completion: one loop formula for each model that the reduct rejects.

use super::row::braces;
use super::wording;
use crate::ask::use_query;
use crate::line;
use crate::state::{Scene, use_choice, use_scene};
use crate::ui;
use fages_link::Choice;
use fages_report::{Repair as Step, RepairQuery, Summary, Vocabulary};
use yew::prelude::*;

/// Earlier steps stay on display, but not without end.
const KEPT: usize = 6;
/// The key of the first offer, if one was given, and how many loop formulas have been added since.
const ADDED: Choice<(Option<String>, usize)> = Choice::new("repair.added");

fn step(scene: &Scene, summary: &Summary, number: usize, step: &Step, given: bool) -> Html {
    let Vocabulary { answer_set, an_answer_set, .. } = scene.words;
    let body = match &step.model {
        None if number == 1 => ui::paragraph(&format!(
            "The SAT solver finds no {}. There is nothing to repair, and no {answer_set}.",
            wording::one_model(summary)
        )),
        None => ui::paragraph(&format!(
            "The SAT solver finds no model left, so there is no {answer_set}."
        )),
        Some(model) => html! {
            <>
                <p>
                    {if given { "Say the SAT solver offers " } else { "The SAT solver offers " }}
                    {braces(model)}{" "}{ui::verdict_badge(model.verdict)}
                </p>
                if let Some(formula) = &step.formula {
                    {ui::explained(&format!("The [reduct] rejects it. This [loop formula] is true in every {answer_set}, and false here:"))}
                    <p class="loop" data-testid="loop-formula">{line::linked(formula, scene)}</p>
                } else {
                    {ui::paragraph(&match number - 1 {
                        0 => "The reduct accepts it at once, with no loop formula.".into(),
                        added => format!("The reduct accepts it: {an_answer_set}, after {}.", ui::count(added, "loop formula")),
                    })}
                }
            </>
        },
    };
    html! { <li><span class="step">{number}</span><div>{body}</div></li> }
}

#[component]
pub fn Repair() -> Html {
    let scene = use_scene();
    // There is nothing to see if the first offer is an answer set, so a rejected model goes first.
    let first = scene.results.as_ref().and_then(|results| {
        let mut known = scene.model.iter().chain(results.listed());
        known.find(|model| !model.verdict.is_answer_set()).cloned()
    });
    let start = first.as_ref().map(|model| model.key.clone());
    let ((chosen_start, added), choose) = use_choice(ADDED);
    let added = if chosen_start == start { added } else { 0 };

    // The document has only their number, so the steps are taken again, one question each.
    let subject = (scene.results.as_ref().map(|results| results.input.clone()), start.clone());
    let history = use_state(|| ((None, None), Vec::<Step>::new()));
    let mut past = if history.0 == subject { history.1.clone() } else { Vec::new() };
    past.truncate(added);
    let loops = past.iter().map(|step| step.loop_atoms.clone()).collect();
    let offer = first.as_ref().filter(|_| past.is_empty()).map(|model| model.atoms[..].into());
    let asked = use_query(Some(RepairQuery(loops)), offer);
    let current = asked.current();
    let due = current.filter(|step| step.formula.is_some() && past.len() < added);
    let longer = due.map(|step| past.iter().chain([step]).cloned().collect::<Vec<_>>());
    use_effect_with(longer, move |longer| {
        if let Some(steps) = longer.clone() {
            history.set((subject, steps));
        }
    });
    let Some(results) = &scene.results else { return Html::default() };

    let steps = past.iter().chain(current).zip(1..).skip(past.len().saturating_sub(KEPT));
    let steps = steps.map(|(one, number)| {
        step(&scene, &results.summary, number, one, number == 1 && first.is_some())
    });
    let finished = current.is_some_and(|step| step.formula.is_none());
    let next = match current {
        Some(_) if finished => (None, 0),
        Some(_) => (start, past.len() + 1),
        None => (start, added),
    };
    let advance = ui::on(&choose, next);
    // On a slide the clicker takes the first steps.
    let is_clickers = !finished && past.len() < KEPT;
    html! {
        <>
            <ol class="rounds" aria-live="polite">{steps.collect::<Html>()}</ol>
            {asked.placeholder()}
            if !past.is_empty() || (current.is_some() && !finished) {
                <button type="button" class="button" data-clicker={is_clickers.then_some("on")} onclick={advance}>
                    {if finished { "Start again" } else { "Add it and solve again" }}
                </button>
            }
        </>
    }
}
