//! "Run all instances": a table of each one's result, cost and time.

mod batch;

use super::panel::Panel;
use crate::state::{App, use_app};
use crate::ui;
use batch::{Basis, End, Outcome, Step, use_batch};
use fages_link::{Role, View};
use fages_report::Vocabulary;
use fages_report::wording::costs;
use yew::prelude::*;

const USUAL_SECONDS: u32 = 30;
const MOST_SECONDS: u32 = 3_600;

/// Nothing unless there are several instances.
pub fn all_instances(app: &App) -> Html {
    html! {
        if app.document.with_role(Role::Instance).len() > 1 {
            <Panel view={View::Instances} title="Run all instances"><Instances key={app.opened} /></Panel>
        }
    }
}

#[component]
fn Instances() -> Html {
    let app = use_app();
    let batch = use_batch();
    let typed = use_state(|| USUAL_SECONDS.to_string());
    let seconds = typed.parse().unwrap_or(USUAL_SECONDS).clamp(1, MOST_SECONDS);
    let roles = app.document.with_role(Role::Instance);
    let basis = use_memo((app.input.clone(), roles), |_| Basis::of(&app.document));

    // Opening the panel starts the runs, and an edit ends them.
    let is_stale = !batch.outcomes.is_empty() && batch.basis != basis;
    let (steps, first) = (batch.dispatcher(), basis.clone());
    use_effect_with((), move |()| steps.dispatch(Step::Start(first, seconds)));
    let steps = batch.dispatcher();
    use_effect_with(is_stale, move |&is_stale| {
        if is_stale {
            steps.dispatch(Step::End(End::Stopped, 0));
        }
    });

    let is_running = batch.running().is_some();
    let steps = batch.dispatcher();
    let act = Callback::from(move |_| match is_running {
        true => steps.dispatch(Step::End(End::Stopped, 0)),
        false => steps.dispatch(Step::Start(basis.clone(), seconds)),
    });
    let setter = typed.setter();
    let oninput = move |event: InputEvent| setter.set(ui::typed(&event));

    let total = batch.basis.instances.len();
    let decided = batch.outcomes.iter().filter(|it| it.end == Some(End::Decided)).count();
    let summary = match is_stale {
        true => "These are from before the last edit.".to_owned(),
        false => format!("{decided} of {total} decided."),
    };
    let has_costs = batch.outcomes.iter().flat_map(|it| &it.best).any(|best| !best.is_empty());
    let rows = batch.basis.instances.iter().enumerate();
    html! {
        <div class="batch" data-testid="instances" data-stale={ui::flag(is_stale)}>
            <div class="row">
                {ui::button_as("button small", if is_running { "Stop" } else { "Run again" }, act)}
                <label class="field">
                    {"Seconds for each"}
                    <input type="number" min="1" max={MOST_SECONDS.to_string()} value={(*typed).clone()} {oninput} />
                </label>
                <span role="status">{summary}</span>
            </div>
            <table>
                <thead>
                    <tr>
                        <th scope="col">{"Instance"}</th>
                        <th scope="col">{"Result"}</th>
                        if has_costs { <th scope="col" class="figure">{"Cost"}</th> }
                        <th scope="col" class="figure">{"Time"}</th>
                    </tr>
                </thead>
                <tbody>
                    for (at, &index) in rows {
                        {row(&app, batch.basis.name(index), batch.outcomes.get(at), has_costs)}
                    }
                </tbody>
            </table>
        </div>
    }
}

/// `outcome` is `None` before the instance's turn.
fn row(app: &App, name: &str, outcome: Option<&Outcome>, has_costs: bool) -> Html {
    let index = app.document.index_of(name).filter(|&index| app.document.file(index).instance);
    let is_chosen = index.is_some_and(|index| !app.document.file(index).off);
    let dispatch = app.dispatch.clone();
    let choose = move |_| {
        if let Some(index) = index {
            dispatch.edit(move |document| document.choose_instance(index));
        }
    };

    let cost = outcome.and_then(|it| it.best.as_deref()).filter(|best| !best.is_empty()).map(costs);
    let timed = outcome.filter(|it| matches!(it.end, Some(End::Decided | End::OutOfTime)));
    html! {
        <tr class={is_chosen.then_some("chosen")}>
            <th scope="row"><button type="button" class="link" translate="no" onclick={choose}>{name}</button></th>
            <td>{outcome.map_or_else(|| "Not run".into(), |it| result(it, app.words()))}</td>
            if has_costs { <td class="figure">{cost}</td> }
            <td class="figure">{timed.map(|it| duration(it.milliseconds))}</td>
        </tr>
    }
}

fn result(outcome: &Outcome, Vocabulary { answer_set, .. }: Vocabulary) -> Html {
    let has_costs = outcome.best.as_ref().is_some_and(|best| !best.is_empty());
    let unproved = if has_costs { "; not proved optimal" } else { "" };
    let (class, text) = match &outcome.end {
        None => return html! { <><span class="spinner" />{"Running…"}</> },
        Some(End::Failed(message)) => {
            return html! { <span class="bad">{"Error: "}{ui::with_code(message)}</span> };
        }
        Some(End::Decided) if has_costs => ("good", "Optimum".to_owned()),
        Some(End::Decided) if outcome.best.is_some() => ("good", answer_set.capital()),
        Some(End::Decided) => ("bad", format!("No {answer_set}")),
        Some(End::OutOfTime) => ("open", format!("Out of time{unproved}")),
        Some(End::Stopped) => ("open", format!("Stopped{unproved}")),
    };
    html! { <span {class}>{text}</span> }
}

fn duration(milliseconds: u32) -> String {
    match milliseconds {
        0..1_000 => format!("{milliseconds} ms"),
        _ => format!("{}.{} s", milliseconds / 1_000, milliseconds % 1_000 / 100),
    }
}
