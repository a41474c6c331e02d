//! The leading sentence, and under it the state of the run.

use super::place::place_of;
use super::{VerdictProps, wording};
use crate::state::{Action, App, FIRST_MODELS, Pick, Status, use_app};
use crate::{ui, worker};
use fages_report::{Goal, Grounding, Severity, Stage};
use yew::prelude::*;

fn state_of_run(app: &App) -> String {
    let errors = || app.diagnostics.iter().filter(|problem| problem.severity == Severity::Error);
    let mut text = match (app.status, app.progress) {
        (Status::Running, _) if app.pick.is_awaited() && app.results.is_some() => {
            "Looking for the selected model…".into()
        }
        (Status::Running, None) => "Starting…".into(),
        (Status::Running, Some(Stage::Parsing)) => "Reading the program…".into(),
        (Status::Running, Some(Stage::Horizon(step))) => format!("Trying horizon {step}…"),
        (Status::Running, Some(Stage::Grounding { rules, at })) => {
            let place =
                at.map(|at| format!(" {}", place_of(&app.input, at, "line"))).unwrap_or_default();
            format!("Grounding{place}… {} so far.", ui::count(rules as usize, "rule"))
        }
        (Status::Running, Some(Stage::Completion)) if app.document.is_modelling() => {
            "Preparing the search…".into()
        }
        (Status::Running, Some(Stage::Completion)) => "Forming the completion…".into(),
        (Status::Running, Some(Stage::Search(None))) => "Searching…".into(),
        (Status::Running, Some(Stage::Search(Some(so_far)))) => {
            let choices = ui::count(so_far.choices as usize, "choice");
            format!(
                "Searching… {choices} and {} so far.",
                ui::count(so_far.conflicts as usize, "conflict")
            )
        }
        (Status::Stopped, _) => "Stopped before the end.".into(),
        (Status::Error, _) if crashed(app) => "The engine crashed; your text is kept.".into(),
        (Status::Error, _) if errors().any(|error| error.limit.is_some()) => {
            "Cut short by a limit.".into()
        }
        (Status::Error, _) => format!("The program has {}.", ui::count(errors().count(), "error")),
        (Status::Done, _) => match &app.results {
            Some(results) if !results.exhausted && results.is_modelling() => {
                "Only the first ones are listed.".into()
            }
            Some(results) if !results.exhausted => "Only the first models are listed.".into(),
            _ => "The search is complete.".into(),
        },
    };
    if app.is_stale() {
        text += " These results are stale: they are from an earlier run.";
    }
    text
}

fn crashed(app: &App) -> bool {
    app.diagnostics.iter().any(|problem| problem.code == worker::CRASH)
}

fn status(app: &App) -> Html {
    let state = match app.status {
        Status::Running => "running",
        Status::Done => "done",
        Status::Stopped => "stopped",
        Status::Error => "error",
    };
    let running = app.status == Status::Running;
    let resumable = app.status == Status::Stopped || crashed(app);
    let onclick =
        app.dispatch.on(move || if running { Action::Stop } else { Action::More(FIRST_MODELS) });
    // One button for both, so that it keeps the keyboard's focus.
    html! {
        <div class="status" data-testid="status" data-state={state}>
            if running { <span class="spinner" /> }
            <span>{state_of_run(app)}</span>
            if running || resumable {
                <button type="button" class="button small" data-testid={running.then_some("stop")} {onclick}>
                    {if running { "Stop" } else { "Run again" }}
                </button>
            }
        </div>
    }
}

#[component]
pub fn Headline(props: &VerdictProps) -> Html {
    let app = use_app();
    let words = app.words();
    let answer_sets = words.answer_sets;
    let sentence = match (&app.results, app.status) {
        (Some(results), status) => {
            let counted = wording::models_only(results, words).filter(|_| props.hide_verdicts);
            counted.unwrap_or_else(|| wording::headline(results, status, words)).0
        }
        (None, Status::Running) => "Working…".into(),
        (None, _) => "No results yet.".into(),
    };
    let is_bottom_up = app.results.as_ref().is_some_and(|results| {
        results.goal == Goal::Models && results.input.grounding == Grounding::BottomUp
    });
    let caveat = is_bottom_up.then(|| {
        format!(
            "This is the completion after bottom-up grounding, which keeps the {answer_sets} but \
             can hide the other models."
        )
    });
    html! {
        <header class="summary">
            <p class="headline" data-testid="headline" aria-live="polite">{ui::defined(&sentence)}</p>
            {status(&app)}
            if app.results.as_ref().is_some_and(|results| results.input.project) {
                {ui::hint(&format!("Projection is on: {answer_sets} that agree on it are counted as one."))}
            }
            {super::random::seed_line(&app)}
            if app.pick == Pick::Lost {
                <div class="notice warning" role="alert" data-testid="lost-model">
                    {"The model that was selected here could not be found again, so this is not the one that was meant."}
                </div>
            }
            {caveat.map(|text| ui::notice("warning", text.into()))}
        </header>
    }
}
