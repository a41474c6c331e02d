//! Practice: the problem that `#practice=KIND-SEED` names, and the dialog that leads to one.

use crate::state::use_app;
use crate::ui::{anchor, group};
use crate::worker::{self, Job};
use crate::{browser, ui};
use fages_link::{Document, Exercise, ExerciseKind};
use fages_report::Input;
use fages_report::exercise::practice::{MOST_PROBLEMS, PRACTISED, PracticeQuery, SheetQuery};
use yew::prelude::*;

/// Fresh seeds are short enough to read out to a room.
const SEEDS: f64 = 10_000.0;
const PROBLEMS: u32 = 8;

/// The kind and the seed that follow `practice=`.
fn parse(id: &str) -> Option<PracticeQuery> {
    let (name, seed) = id.rsplit_once('-')?;
    Some(PracticeQuery(PRACTISED.into_iter().find(|kind| kind.name() == name)?, seed.parse().ok()?))
}

fn fragment(kind: ExerciseKind, seed: u32) -> String {
    format!("#practice={}-{seed}", kind.name())
}

/// Has the engine make the problem, and hands over its document or a message. `None` if `id` names
/// no problem, and then nothing is handed over.
pub fn make(id: &str, done: Callback<Result<Document, String>>) -> Option<Job> {
    let query @ PracticeQuery(kind, seed) = parse(id)?;
    Some(worker::ask(&Input::default(), None, query, move |problem| {
        done.emit(problem.map_err(|cause| format!("The problem could not be made: {cause}.")).map(
            |problem| {
                let (task, sets) = (format!("Practice problem {seed}."), problem.sets.clone());
                let exercise = Exercise { task, sets, ..Exercise::new(kind, &problem.program) };
                Document { exercise: Some(exercise), ..Document::new(&problem.program) }
            },
        ));
    }))
}

/// A link to the next problem of the same kind. `flags` are those of the route.
pub fn next(id: &str, class: &'static str, flags: &str) -> Option<Html> {
    let PracticeQuery(kind, seed) = parse(id)?;
    Some(anchor(class, "Another problem", fragment(kind, seed.wrapping_add(1)) + flags))
}

#[component]
pub fn Practice() -> Html {
    let notation = use_app().document.notation;
    let words = notation.vocabulary();
    // The seed, the problems on a sheet, and the sheet's kind counted from 1, or 0 for all.
    let numbers = use_state(|| [(js_sys::Math::random() * SEEDS) as u32, PROBLEMS, 0]);
    let failure = use_state(String::new);
    let job = use_mut_ref(|| None::<Job>);
    let [seed, count, kind] = *numbers;
    let setter = |at: usize| {
        let numbers = numbers.clone();
        Callback::from(move |value| {
            let mut changed = *numbers;
            changed[at] = value;
            numbers.set(changed);
        })
    };
    let field = |label: &'static str, at: usize, least: u32, most: u32| {
        let typed =
            move |event: Event| ui::typed(&event).parse().unwrap_or(least).clamp(least, most);
        html! {
            <label class="field">
                {label}<input type="number" min={least.to_string()} max={most.to_string()}
                    value={numbers[at].to_string()} onchange={setter(at).reform(typed)} />
            </label>
        }
    };
    let fail = failure.setter();
    let download = Callback::from(move |_| {
        let chosen = kind.checked_sub(1).and_then(|at| PRACTISED.get(at as usize));
        let kinds = chosen.map_or(PRACTISED.to_vec(), |&kind| vec![kind]);
        let fail = fail.clone();
        *job.borrow_mut() = Some(worker::ask(
            &Input { notation, ..Input::default() },
            None,
            SheetQuery { kinds, seed, count },
            move |sheet| match sheet {
                Ok(text) => browser::download("practice.tex", text),
                Err(cause) => fail.set(cause),
            },
        ));
    });
    let links = PRACTISED.map(|kind| anchor("button", &kind.title(words), fragment(kind, seed)));
    let titles =
        ["All four in turn".to_owned()].into_iter().chain(PRACTISED.map(|kind| kind.title(words)));
    let options = titles
        .zip(0u32..)
        .map(|(title, at)| html! { <option selected={at == kind}>{title}</option> });
    let pick = setter(2).reform(|event: Event| ui::picked(&event) as u32);
    let kinds = html! { <label class="field">{"Kind"}<select onchange={pick}>{options.collect::<Html>()}</select></label> };
    html! {
        <div class="practice">
            {ui::paragraph("A fresh small program, to work out as on paper. Each step is marked.")}
            {group("kinds", links.into())}
            {group("row", vec![field("Seed", 0, 0, u32::MAX), ui::hint("The same seed gives everybody the same program.")])}
            <h3>{"A sheet for a class"}</h3>
            {ui::paragraph("Problems from that seed on, with worked solutions on a page of their own.")}
            {group("row", vec![kinds, field("Problems", 1, 1, MOST_PROBLEMS), ui::button("Download LaTeX", download)])}
            if !failure.is_empty() { {ui::notice("error", ui::sentence(&failure))} }
        </div>
    }
}
