//! The selected model as a table for each predicate, with what differs from the model before.

use super::fold::Fold;
use super::wording;
use crate::ask::use_query;
use crate::line;
use crate::state::{Action, Entries, Focus, Scene, use_choice, use_entry, use_scene};
use crate::ui;
use fages_link::Choice;
use fages_report::table::{Portion, Table, TablesQuery};
use fages_report::{Line, Mark, Part};
use yew::prelude::*;

/// For each portion, as [`TablesQuery::choices`].
const SORTING: Entries<Vec<(String, u32, u32)>> = Choice::new("table.sorting");
/// What differs from the model before is not marked.
const UNMARKED: Choice<bool> = Choice::new("table.unmarked");

/// About as many rows as a laptop shows under the list.
const COLUMN: usize = 9;

fn portion_name(portion: Portion) -> &'static str {
    match portion {
        Portion::Shown => "shown",
        Portion::Hidden => "hidden",
        Portion::Facts => "facts",
    }
}

fn row(scene: &Scene, line: &Line) -> Html {
    let (class, sign, words) = match line.mark {
        Mark::Holds => (Some("added"), "+", Some("new")),
        Mark::Struck => (Some("removed"), "−", Some("gone")),
        _ => (None, "", None),
    };
    let focus = line.atom.map(Focus::Atom);
    let lit = (focus.is_some() && focus == scene.focus).then_some("lit");
    let cell = |part: &Part| {
        html! { <td class="math">{part.tokens.iter().map(|token| line::atom(&token.text)).collect::<Html>()}</td> }
    };
    html! {
        <tr class={classes!(class, lit)} onclick={scene.dispatch.on(move || Action::Focus(focus.clone()))}>
            <td class="sign" title={words}>{sign}</td>
            {line.parts.iter().map(cell).collect::<Html>()}
        </tr>
    }
}

/// `choose` takes the column to sort by and the first row to show.
fn table(scene: &Scene, table: &Table, page: u32, choose: Callback<(u32, u32)>) -> Html {
    let sorted_by = table.sorted_by;
    let header = |(name, at): (&String, u32)| {
        html! {
            <th scope="col" aria-sort={(at == sorted_by).then_some("ascending")}>
                <button type="button" aria-label={["Sort by ", name].concat()} onclick={choose.reform(move |_| (at, 0))}>{name}</button>
            </th>
        }
    };
    let title = if table.title.is_empty() { "No arguments" } else { &table.title };
    let is_whole = page > Table::ROWS;
    let piece = |(at, rows): (usize, &[Line])| {
        html! {
            <div class="relation">
                <table>
                    <caption class={(at > 0).then_some("continued")}>{title}</caption>
                    if table.columns.len() > 1 {
                        <thead><tr><td />{table.columns.iter().zip(0..).map(header).collect::<Html>()}</tr></thead>
                    }
                    <tbody>{rows.iter().map(|line| row(scene, line)).collect::<Html>()}</tbody>
                </table>
                if at == 0 {
                    {ui::pager(table.start, page, table.total, choose.reform(move |start| (sorted_by, start)))}
                }
            </div>
        }
    };

    // With the width to itself, a long table goes on in further columns of about equal length.
    let columns = if is_whole { table.rows.len().div_ceil(COLUMN) } else { 1 };
    let length = table.rows.len().div_ceil(columns.max(1)).max(1);
    table.rows.chunks(length).enumerate().map(piece).collect()
}

#[derive(Properties, PartialEq)]
pub struct ModelTablesProps {
    #[prop_or_default]
    pub portion: Portion,
}

#[component]
pub fn ModelTables(&ModelTablesProps { portion }: &ModelTablesProps) -> Html {
    let scene = use_scene();
    let (choices, sort) = use_entry(SORTING, portion_name(portion));
    let (is_unmarked, unmark) = use_choice(UNMARKED);
    let listed = scene.results.as_ref().map_or(&[][..], |results| results.listed());
    let place = listed.iter().position(|model| Some(model) == scene.model.as_ref()).unwrap_or(0);
    let earlier = listed[..place].last().filter(|_| portion != Portion::Facts);
    let before = earlier.filter(|_| !is_unmarked).map(|model| model.atoms.clone());
    let whole = scene.results.as_ref().is_some_and(|results| results.is_modelling());
    let query = TablesQuery { portion, before, choices: choices.clone(), whole };
    let page = query.rows();
    let asked = use_query(scene.model.is_some().then_some(query), scene.set());
    let (Some(found), Some(results)) = (asked.answer(), &scene.results) else {
        return asked.placeholder();
    };

    let draw = |one: &Table| {
        let (choices, title) = (choices.clone(), one.title.clone());
        let choose = sort.reform(move |(column, start)| {
            let others = choices.iter().filter(|choice| choice.0 != title).cloned();
            others.chain([(title.clone(), column, start)]).collect()
        });
        table(&scene, one, page, choose)
    };
    let other = |portion, size: u32, noun| match size {
        0 => Html::default(),
        _ if found.tables.is_empty() && portion == Portion::Facts && found.hidden == 0 => {
            html! { <ModelTables {portion} /> }
        }
        _ => {
            html! { <Fold name={portion_name(portion)} title={ui::count(size as usize, noun)}><ModelTables {portion} /></Fold> }
        }
    };
    let checked = !is_unmarked;
    let word = wording::row_word(results, scene.words);
    html! {
        <div aria-busy={asked.aria_busy()}>
            if earlier.is_some() {
                <label class="field">
                    <input type="checkbox" {checked} onchange={unmark.reform(move |_| checked)} />
                    {format!("Mark what differs from {word} {place}")}
                </label>
            }
            <div class="relations">{found.tables.iter().map(draw).collect::<Html>()}</div>
            if found.omitted > 0 { {ui::hint(&format!("And {}.", ui::count(found.omitted as usize, "more predicate")))} }
            if portion == Portion::Shown {
                if found.tables.is_empty() && (found.facts == 0 || found.hidden > 0) { {ui::hint("Nothing to show.")} }
                {other(Portion::Hidden, found.hidden, "hidden atom")}
                {other(Portion::Facts, found.facts, "fact")}
            }
        </div>
    }
}
