//! What follows without guessing: the Fitting and the well-founded iteration, side by side.

use super::passages;
use crate::ask::use_query;
use crate::state::{use_choice, use_scene};
use crate::{line, ui};
use fages_link::Choice;
use fages_report::Line;
use fages_report::theory::FixpointsQuery;
use yew::prelude::*;

/// The first step on display, from 0.
const START: Choice<u32> = Choice::new("fixpoints.page");
const PAGE: u32 = 12;
const COLUMNS: [&str; 4] = ["True", "False", "True", "False: the greatest unfounded set"];

#[component]
pub fn Fixpoints() -> Html {
    let scene = use_scene();
    let (start, go) = use_choice(START);
    let asked = use_query(Some(FixpointsQuery { start, count: PAGE }), None);
    let Some(found) = asked.answer() else { return asked.placeholder() };

    let cell = |atoms: &Option<Line>| match atoms {
        None => html! { <td class="ended">{"no change"}</td> },
        Some(atoms) if atoms.tokens().next().is_none() => html! { <td class="ended">{"∅"}</td> },
        Some(atoms) => html! { <td>{line::linked(atoms, &scene)}</td> },
    };
    let row = |(cells, step): (&Vec<Option<Line>>, u32)| {
        html! { <tr><th scope="row">{step}</th>{cells.iter().map(cell).collect::<Html>()}</tr> }
    };
    let caption = match found.cumulative {
        true => "What is decided after each step. The new atoms are marked.",
        false => "What each step adds to the steps before it.",
    };
    html! {
        <div class="theory" aria-busy={asked.aria_busy()}>
            if found.total > 0 {
                <div class="wide" tabindex="0"><table class="iterations">
                    <caption>{caption}</caption>
                    <thead>
                        <tr>
                            <th scope="col" rowspan="2">{"Step"}</th>
                            <th scope="colgroup" colspan="2">{"Fitting"}</th>
                            <th scope="colgroup" colspan="2">{"Well-founded"}</th>
                        </tr>
                        <tr>{COLUMNS.iter().map(|name| html! { <th scope="col">{name}</th> }).collect::<Html>()}</tr>
                    </thead>
                    <tbody>{found.rows.iter().zip(start.saturating_add(1)..=u32::MAX).map(row).collect::<Html>()}</tbody>
                </table></div>
            }
            {ui::pager(start, PAGE, found.total, go)}
            {passages(&found.passages, &scene)}
        </div>
    }
}
