//! The errors, warnings and notes under the editor, each with its way out.

use super::editor::go_to;
use crate::state::{App, use_app};
use crate::ui;
use fages_report::{Diagnostic, Fix, Limit, Severity};
use yew::prelude::*;

const SHOWN: usize = 30;

/// Applies the fix of the message with this index, unless the text has changed since.
pub fn apply_fix(app: &App, index: usize) {
    let Some(fix) = app.messages().into_iter().nth(index).and_then(|problem| problem.fix) else {
        return;
    };
    let tab = app.tab_at(fix.edits.first().map_or(0, |edit| edit.0.from));
    if app.has_outrun_messages(tab) || app.document.is_set_instance(tab) {
        return;
    }

    let checked = app.document.text(tab).to_owned();
    let start = app.start_of(tab);
    app.dispatch.edit(move |document| {
        if document.text(tab) == checked {
            *document.text_mut(tab) = fixed(&checked, start, fix);
            document.tab = tab;
        }
    });
}

/// `text` starts at the offset `start`.
fn fixed(text: &str, start: u32, Fix { mut edits, .. }: Fix) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    // From the end, so that the earlier offsets stay right.
    while let Some(last) = (0..edits.len()).max_by_key(|&index| edits[index].0.from) {
        let (range, insert) = edits.remove(last);
        let tail = units.split_off(units.len().min(range.to.saturating_sub(start) as usize));
        units.truncate(range.from.saturating_sub(start) as usize);
        units.extend(insert.encode_utf16());
        units.extend_from_slice(&tail);
    }
    String::from_utf16_lossy(&units)
}

fn raise_button(app: &App, limit: Limit) -> Option<Html> {
    let now = app.input.limits.get(limit);
    let raised = now.max(1).saturating_mul(10).min(limit.ceiling());
    let dispatch = app.dispatch.clone();
    let raise = move |_| dispatch.edit(move |document| document.limits.set(limit, raised));
    let label = format!("Raise the limit to {}", ui::grouped(raised));
    (raised > now).then(|| ui::button(&label, raise.into()))
}

fn message(app: &App, index: usize, problem: &Diagnostic) -> Html {
    let (class, word) = match problem.severity {
        Severity::Error => ("error", "Error"),
        Severity::Warning => ("warning", "Warning"),
        Severity::Note => ("info", "Note"),
    };
    let place =
        problem.range.zip(problem.line.zip(problem.column)).map(|(range, (line, column))| {
            let name = app.document.name(app.tab_at(range.from));
            let file = (!app.document.files.is_empty()).then(|| [name, ", "].concat());
            html! {
                <button type="button" class="link" translate="no" onclick={move |_| go_to(range.from, range.to)}>
                    {file}{format!("line {line}, column {column}")}
                </button>
            }
        });
    let fix = problem.fix.as_ref().map(|fix| {
        let app = app.clone();
        html! {
            <button type="button" class="button" onclick={move |_| apply_fix(&app, index)}>
                {ui::with_code(&fix.label)}
            </button>
        }
    });
    let raise = problem.limit.and_then(|limit| raise_button(app, limit));
    html! {
        <li class={classes!("notice", class)} data-testid="message">
            <strong>{word}</strong>{" "}{place}
            <p>{ui::sentence(&problem.message)}</p>
            if let Some(help) = &problem.help { <p class="hint">{ui::sentence(help)}</p> }
            {super::notation::read_it_so(app, problem)}{fix}{raise}
        </li>
    }
}

#[component]
pub fn Messages() -> Html {
    let app = use_app();
    let messages = app.messages();
    let of = |severity| {
        let all = messages.iter().enumerate();
        all.filter(move |(_, problem)| problem.severity == severity)
    };
    // The gravest first, since only the first few are in view.
    let shown =
        [Severity::Error, Severity::Warning, Severity::Note].into_iter().flat_map(of).take(SHOWN);
    let rest = messages.len().saturating_sub(SHOWN);
    html! {
        <div class="problems" aria-live="polite" aria-busy={ui::flag(app.diagnostics_outdated)}>
            <ul class="messages">
                {shown.map(|(index, problem)| message(&app, index, problem)).collect::<Html>()}
            </ul>
            if rest > 0 { {ui::hint(&format!("And {}, underlined in the text.", ui::count(rest, "more message")))} }
        </div>
    }
}
