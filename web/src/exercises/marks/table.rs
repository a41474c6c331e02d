//! The table of marks, and a row's details with the teacher's own mark.

use super::Message;
use crate::ui;
use fages_gradebook::{Cell, Gradebook, Override, Place, Row, mark_name};
use fages_link::Problem;
use fages_report::exercise::{Grade, OnInstance, Points};
use yew::prelude::*;

pub fn table(book: &Gradebook, opened: Option<usize>, send: &Callback<Message>) -> Html {
    let problems = book.key().problems();
    let is_overridden = |row: &Row| row.cells.iter().any(|cell| cell.overridden.is_some());
    let has_points = book.key().has_points() || book.rows.iter().any(is_overridden);
    let mut titles = vec!["Name".to_owned()];
    match problems {
        [_] => titles
            .extend(["Mark"].into_iter().chain(has_points.then_some("Points")).map(String::from)),
        all => titles.extend(all.iter().map(Problem::name).chain(["Total".into()])),
    }
    titles.push("First failure".into());

    let columns = (titles.len() + 1).to_string();
    let notes = book.notes();
    let rows = book.rows.iter().enumerate().map(|(index, row)| {
        let is_open = opened == Some(index);
        let toggle = ui::on(send, Message::Toggle(index));
        html! {
            <>
                <tr>
                    {name(row, index, send)}
                    {marks(row, problems)}
                    if has_points { <td class="points">{points(book.total(row), is_overridden(row))}</td> }
                    <td class="failure">{failure(book, row, &notes[index])}</td>
                    <td class="more">
                        <button type="button" class="disclosure" aria-expanded={ui::flag(is_open)}
                            aria-label={format!("Details of {}", row.name)} onclick={toggle} />
                    </td>
                </tr>
                if is_open { <tr class="details"><td colspan={columns.clone()}>{details(book, index, send)}</td></tr> }
            </>
        }
    });

    html! {
        <div class="scroller">
            <table>
                <thead>
                    <tr>
                        {titles.iter().map(|title| html! { <th scope="col">{title}</th> }).collect::<Html>()}
                        <td />
                    </tr>
                </thead>
                <tbody>{rows.collect::<Html>()}</tbody>
            </table>
        </div>
    }
}

/// It opens the attempt that failed first.
fn name(row: &Row, index: usize, send: &Callback<Message>) -> Html {
    let (problem, cell) = row.first_failure().unwrap_or((0, &row.cells[0]));
    html! {
        <th scope="row" translate="no" title={row.source.clone()}>
            if cell.answer.is_some() {
                {ui::button_as("link", &row.name, ui::on(send, Message::OpenAttempt(Place { row: index, problem })))}
            } else {
                {&row.name}
            }
            if !row.number.is_empty() { <span class="number">{&row.number}</span> }
        </th>
    }
}

fn word(cell: &Cell) -> &'static str {
    if cell.mark.is_some() { mark_name(cell.grade()) } else { "…" }
}

fn points(points: Option<Points>, is_overridden: bool) -> Html {
    let text = points.map_or("–".into(), |points| points.to_string());
    html! { if is_overridden { <mark title="With your own mark or comment">{text}</mark> } else { {text} } }
}

/// The mark of a single exercise, or the points for each problem of a sheet.
fn marks(row: &Row, problems: &[Problem]) -> Html {
    let cell = |(cell, problem): (&Cell, &Problem)| {
        let instances = cell.mark.as_ref().map_or(&[][..], |mark| &mark.instances);
        html! {
            <td data-mark={word(cell)}>
                if problems.len() == 1 || cell.mark.is_none() {
                    {word(cell)}
                } else {
                    <span title={word(cell)}>{points(cell.points(problem.exercise()), cell.overridden.is_some())}</span>
                }
                if instances.len() > 1 { <span class="pips">{instances.iter().map(pip).collect::<Html>()}</span> }
            </td>
        }
    };
    row.cells.iter().zip(problems).map(cell).collect()
}

fn pip(on: &OnInstance) -> Html {
    let label = format!("{}: {}", on.name, mark_name(on.grade));
    html! { <span role="img" data-pip={mark_name(on.grade)} aria-label={label.clone()} title={label} /> }
}

fn failure(book: &Gradebook, row: &Row, notes: &[String]) -> Html {
    let (instance, reason) = book.reason(row);
    html! {
        <>
            if row.grade() != Grade::Right {
                if !instance.is_empty() { <code>{instance}</code>{" "} }
                {ui::with_code(&reason)}
            }
            {notes.iter().map(|note| html! { <span class="note">{note}</span> }).collect::<Html>()}
        </>
    }
}

fn details(book: &Gradebook, index: usize, send: &Callback<Message>) -> Html {
    let row = &book.rows[index];
    let part = |(at, (cell, problem)): (usize, (&Cell, &Problem))| {
        let place = Place { row: index, problem: at };
        let results = cell.mark.iter().flat_map(|mark| &mark.instances);
        let results =
            results.map(|on| html! { <li><code>{&on.name}</code>{" "}{mark_name(on.grade)}</li> });
        html! {
            <section>
                if row.cells.len() > 1 {
                    <h3>{problem.name()}{": "}{word(cell)}</h3>
                    <p>{cell.mark.as_ref().map(|mark| ui::with_code(&mark.in_words()))}</p>
                }
                <ul class="results-by-instance">{results.collect::<Html>()}</ul>
                <div class="row">
                    <OwnMark own={cell.overridden.clone().unwrap_or_default()} earned={cell.earned(problem.exercise())}
                        worth={problem.exercise().worth()} onchange={send.reform(move |own| Message::Override(place, own))} />
                    if cell.is_astray { {ui::button("Mark it anyway", ui::on(send, Message::MarkAnyway(place)))} }
                    if cell.answer.is_some() { {ui::button("Open the attempt", ui::on(send, Message::OpenAttempt(place)))} }
                </div>
            </section>
        }
    };

    html! {
        <>
            {row.cells.iter().zip(book.key().problems()).enumerate().map(part).collect::<Html>()}
            <p class="hint">
                {"From "}<span translate="no">{&row.source}</span>{". "}
                {ui::button_as("link", "Remove this row", ui::on(send, Message::Remove(index)))}
            </p>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct OwnMarkProps {
    own: Override,
    earned: Option<Points>,
    worth: Points,
    onchange: Callback<Override>,
}

/// The fields for the teacher's points and comment.
#[component]
fn OwnMark(OwnMarkProps { own, earned, worth, onchange }: &OwnMarkProps) -> Html {
    let typed = use_state(|| own.points.map(|points| points.to_string()).unwrap_or_default());
    let fault = typed.parse::<Points>().err().filter(|_| !typed.trim().is_empty());
    let text = (*typed).clone();

    let comment = own.comment.clone();
    let on_points = onchange.reform(move |event: InputEvent| {
        let text = ui::typed(&event);
        typed.set(text.clone());
        Override { points: text.parse().ok(), comment: comment.clone() }
    });
    let points = own.points;
    let on_comment =
        onchange.reform(move |event: InputEvent| Override { points, comment: ui::typed(&event) });

    html! {
        <>
            <label class="area own-points">
                {format!("Points, of {worth}")}
                <input inputmode="decimal" value={text} placeholder={earned.map(|points| points.to_string())}
                    aria-invalid={ui::flag(fault.is_some())} oninput={on_points} />
            </label>
            <label class="area own-comment">{"Comment"}<input value={own.comment.clone()} oninput={on_comment} /></label>
            if let Some(fault) = fault { <p class="hint" role="alert">{ui::sentence(fault)}</p> }
        </>
    }
}
