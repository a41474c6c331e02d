//! The reason for the verdict on the selected model: a plain sentence, and then the proof.

use super::fold::Fold;
use super::levels::{Cycle, GroundingNote, Ladder};
use super::row::braces;
use super::wording;
use crate::listing::Lines;
use crate::mapping::FittedMapping;
use crate::state::{Action, Scene, Set, use_scene};
use crate::ui;
use crate::ui::pane::Pane;
use fages_report::{List, Model, Summary, VerdictKind};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

fn reasons(model: &Model, summary: &Summary) -> Html {
    let set: Option<Set> = Some(model.atoms.as_slice().into());
    let list = |list| html! { <Lines {list} set={set.clone()} /> };
    let word = wording::model_word(summary);
    if model.verdict == VerdictKind::Tight && model.atoms.is_empty() {
        return ui::explained(
            "With no atom to give a level to, the program is [tight] on it, so [the theorem] applies.",
        );
    }
    if model.verdict == VerdictKind::Tight {
        return html! {
            <>
                {ui::explained(&format!("The program is [tight] on this {word}, so [the theorem] applies. Its least [level mapping]:"))}
                <Ladder set={set.clone()} />
                <GroundingNote {set} />
                if model.disjoint_from_pos {
                    <p class="hint">
                        {ui::defined(&format!("It has no atom of [pos(Π)], so {} settles it too.", wording::corollary(summary)))}
                    </p>
                }
                <FittedMapping />
            </>
        };
    }
    let unfounded = || html! { <div data-testid="unfounded">{list(List::Unfounded)}</div> };
    let then = match model.verdict {
        VerdictKind::Founded => html! {
            <>
                {ui::explained("So [the theorem] is silent. Yet the [reduct] derives every atom, in this order:")}
                {list(List::Derivation)}
            </>
        },
        VerdictKind::Unfounded => html! {
            <>
                {ui::explained("The [reduct] does not derive these [unfounded] atoms:")}
                {unfounded()}
            </>
        },
        VerdictKind::NotMinimal => html! {
            <>
                {ui::explained("It is not minimal: its [reduct] is also satisfied without these [unfounded] atoms:")}
                {unfounded()}
                <Fold name="smaller" title="The smaller model of the reduct">
                    <Lines list={List::Smaller} set={set.clone()} empty="The empty set." />
                </Fold>
            </>
        },
        VerdictKind::Minimal | VerdictKind::Tight => ui::explained(
            "So [the theorem] is silent. Yet a second SAT call proves that no smaller set satisfies \
             the [reduct].",
        ),
    };
    html! {
        <>
            {ui::explained(&format!("The program is not [tight] on this {word}. This cycle defeats every [level mapping]:"))}
            <Cycle set={set.clone()} />
            {then}
            <GroundingNote set={set.clone()} />
        </>
    }
}

/// A model that some view found, with a button that selects it and goes to its evidence.
pub fn witness(scene: &Scene, model: &Model) -> Html {
    let (dispatch, chosen) = (scene.dispatch.clone(), Rc::new(model.clone()));
    let open = move |_| {
        dispatch.send(Action::Select(chosen.clone()));
        let card = web_sys::window().and_then(|all| all.document()?.get_element_by_id("evidence"));
        if let Some(card) = card {
            let _ = card.unchecked_ref::<web_sys::HtmlElement>().focus();
        }
    };
    html! {
        <p class="witness">
            {braces(model)}{" "}
            <button type="button" class="button small" onclick={open}>{"Open this model"}</button>
        </p>
    }
}

#[component]
pub fn Evidence(props: &super::VerdictProps) -> Html {
    let scene = use_scene();
    let card = scene.results.as_ref().zip(scene.model.as_ref()).map(|(results, model)| {
        let word = wording::model_word(&results.summary);
        let position = results.listed().iter().position(|other| other.key == model.key);
        let title = match position {
            Some(index) => format!("Verdict on {word} {}", index + 1),
            None => format!("Verdict on the opened {word}"),
        };
        html! {
            <Pane name="evidence" {title} aside={ui::verdict_badge(model.verdict)} foldable={props.foldable}>
                if position.is_none() { <p>{braces(model)}</p> }
                <p class="reason">{ui::with_code(&model.reason)}</p>
                {reasons(model, &results.summary)}
            </Pane>
        }
    });
    // Always there, so that `witness` can move the focus to it before it is drawn.
    html! { <div id="evidence" data-testid={card.is_some().then_some("evidence")} tabindex="-1">{card}</div> }
}
