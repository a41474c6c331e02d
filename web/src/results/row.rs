//! One model in the list: its atoms, its costs and its verdict.

use super::copy::CopyMenu;
use crate::line::{self, math};
use crate::state::{Action, FIRST_MODELS, Results, Scene, Set, is_early};
use crate::ui;
use fages_report::wording::costs;
use fages_report::{CopyQuery, Mark, Model, Role, Token};
use yew::prelude::*;

/// A row of more characters than this is surely cut.
const LONG_ROW: usize = 130;

/// Whether a list tells which models are answer sets.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdicts {
    Told,
    Hidden,
}

/// A model in braces, as `#show` displays it.
pub fn braces(model: &Model) -> Html {
    in_braces(model, math(&model.shown))
}

fn in_braces(model: &Model, atoms: Html) -> Html {
    let empty = model.shown.tokens().next().is_none() && model.atoms.is_empty();
    html! {
        <span class="set">
            <span class="math">if empty { {"∅"} } else { {"{"}{atoms}{"}"} }</span>
            if model.facts > 0 {
                <span class="aside">{" and "}{ui::count(model.facts as usize, "fact")}</span>
            }
        </span>
    }
}

/// The model with the atoms marked that the one before lacks, if those are few among many.
fn against(model: &Model, before: &Model) -> Html {
    let is_new =
        |token: &Token| token.atom.is_some_and(|atom| before.atoms.binary_search(&atom).is_err());
    let atoms = model.shown.tokens().filter(|token| token.role == Role::Atom).count();
    if atoms < 5
        || is_early(before)
        || 2 * model.shown.tokens().filter(|it| is_new(it)).count() > atoms
    {
        return braces(model);
    }
    let token = |token: &Token| match token.role {
        Role::Atom => {
            let unfounded = (token.mark == Mark::Unfounded).then_some("unfounded");
            html! { <span class={classes!("atom", unfounded, is_new(token).then_some("added"))}>{line::atom(&token.text)}</span> }
        }
        _ => token.text.as_str().into(),
    };
    // A row too long for its line starts where it starts to differ, or all would look the same.
    let width: usize = model.shown.tokens().map(|token| token.text.len()).sum();
    let stands_out = |token: &Token| is_new(token) || token.mark == Mark::Unfounded;
    let same = model.shown.tokens().position(stands_out).filter(|_| width > LONG_ROW).unwrap_or(0);
    let mut tokens = model.shown.tokens().map(token);
    let start: Html = tokens.by_ref().take(same).collect();
    let rest: Html = tokens.collect();
    in_braces(
        model,
        html! { <>if same > 0 { <span class="same"><span>{start}</span></span> }{rest}</> },
    )
}

/// Whether `#show` displays the same of both. Of a line that is cut, that is not known.
fn look_alike(one: &Model, other: &Model) -> bool {
    let same = || one.shown.tokens().map(|it| &it.text).eq(other.shown.tokens().map(|it| &it.text));
    one.shown.omitted + other.shown.omitted == 0 && one.facts == other.facts && same()
}

pub fn row(scene: &Scene, results: &Results, index: usize, verdicts: Verdicts) -> Html {
    let (model, earlier) = (&results.listed()[index], &results.listed()[..index]);
    let (good, told) = (model.verdict.is_answer_set(), verdicts == Verdicts::Told);
    let selected = scene.model.as_ref().is_some_and(|selected| selected.key == model.key);
    let twin = earlier.iter().position(|other| look_alike(model, other));
    let (chosen, set) = (model.clone(), Set::from(model.atoms.as_slice()));
    let formats =
        [("As clingo prints it", CopyQuery::Model), ("As facts", CopyQuery::ModelAsFacts)];
    html! {
        <li key={model.key.as_str()} data-testid="model" data-answer-set={told.then(|| ui::flag(good))}
            class={selected.then_some("chosen")} onclick={scene.dispatch.on(move || Action::Select(chosen.clone()))}>
            <button type="button" class="number" aria-pressed={ui::flag(selected)} aria-label={format!("Model {}", index + 1)}
                tabindex={if selected || index.is_multiple_of(FIRST_MODELS as usize) { "0" } else { "-1" }}>{index + 1}</button>
            {" "}{earlier.last().map_or_else(|| braces(model), |before| against(model, before))}{" "}
            <span class="marks">
                if let Some(twin) = twin {
                    <span class="aside twin" title="They differ only in atoms that #show hides. The table has those.">
                        {format!("like {}, but for hidden atoms ", twin + 1)}
                    </span>
                }
                if told && good && results.optimum() == Some(&model.costs) {
                    <strong class="optimal">{"★ optimal "}</strong>
                }
                if results.summary.has_costs || !model.costs.is_empty() {
                    <span class="aside">{"cost "}{costs(&model.costs)}{" "}</span>
                }
                if told { {ui::verdict_badge(model.verdict)} }
            </span>
            if !is_early(model) { <CopyMenu {formats} {set} /> }
        </li>
    }
}
