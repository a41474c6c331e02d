//! All loops: a page of loop formulas, and the selected one drawn and explained.

use super::passages;
use crate::ask::use_query;
use crate::state::{use_choice, use_scene};
use crate::ui::group;
use crate::{line, picture, ui};
use fages_link::Choice;
use fages_report::picture::LoopQuery;
use fages_report::theory::{LoopEntry, LoopsQuery};
use yew::prelude::*;

/// The place of the selected loop among all, from 0.
const SELECTED: Choice<u32> = Choice::new("loops.selected");
const PAGE: u32 = 8;

#[component]
pub fn Loops() -> Html {
    let scene = use_scene();
    let (selected, select) = use_choice(SELECTED);
    let start = selected / PAGE * PAGE;
    let asked = use_query(Some(LoopsQuery { start, count: PAGE }), None);
    let entry = asked.answer().and_then(|list| list.loops.get((selected - start) as usize));
    let drawn = use_query(entry.map(|entry| LoopQuery(entry.atoms.clone())), None);
    let Some(list) = asked.answer() else { return asked.placeholder() };

    let row = |(each, at): (&LoopEntry, u32)| {
        // On a slide the clicker goes through the loops that are listed.
        let clicker = match i64::from(at) - i64::from(selected) {
            1 => Some("on"),
            -1 => Some("back"),
            _ => None,
        };
        html! {
            <button type="button" data-testid="loop" aria-pressed={ui::flag(at == selected)}
                data-clicker={clicker} onclick={select.reform(move |_| at)}>
                {line::math(&each.formula)}{" "}<span class="note">{each.formula.note.clone()}</span>
            </button>
        }
    };
    let detail = entry.map(|entry| {
        let formulas = html! {
            <div class="loops" role="group" aria-label="Loop formulas">
                {list.loops.iter().zip(start..).map(row).collect::<Html>()}
            </div>
        };
        let pager = ui::pager(start, PAGE, list.total, select.clone());
        let figure = drawn.answer().map(|figure| picture::plain(figure, &scene));
        let words = group("words", vec![formulas, pager, passages(&entry.passages, &scene)]);
        group("beside", vec![words, figure.unwrap_or_default()])
    });
    html! {
        <>
            <div class="theory" aria-busy={asked.aria_busy()}>{passages(&list.passages, &scene)}{detail}</div>
            {asked.placeholder()}
        </>
    }
}
