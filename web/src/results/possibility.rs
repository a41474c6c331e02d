//! Where "Why not?" ends: an answer set that has the atom, or the lines that rule it out of all.

use super::conflict::suspects;
use super::evidence::witness;
use super::slips::Slips;
use crate::ask::use_query;
use crate::line::math;
use crate::state::use_scene;
use crate::ui;
use fages_report::{Line, PossibilityQuery};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PossibilityProps {
    /// The atom, as it was typed.
    pub atom: String,
}

/// The rules are of another grounding, so their atoms select nothing.
fn unlinked(lines: &[Line]) -> Html {
    let row = |line| html! { <li><span class="text">{math(line)}</span></li> };
    html! { <ul class="lines">{lines.iter().map(row).collect::<Html>()}</ul> }
}

#[component]
pub fn Possibility(props: &PossibilityProps) -> Html {
    let scene = use_scene();
    let asked = use_query(Some(PossibilityQuery(props.atom.clone())), scene.set());
    let Some(found) = asked.current() else { return asked.placeholder() };
    let Some(found) = found else { return Html::default() };

    html! {
        <div data-testid="possibility">
            if !found.summary.is_empty() { <p>{ui::with_code(&found.summary)}</p> }
            if let Some(model) = &found.model { {witness(&scene, model)} }
            {suspects(&scene, &found.rules, "removing it allows the atom", &unlinked)}
            if found.is_ruled_out { <Slips /> }
        </div>
    }
}
