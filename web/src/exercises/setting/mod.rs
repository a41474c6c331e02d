//! The dialog in which a teacher turns the program into an exercise.
//!
//! It sets none that cannot be marked, or that the program already solves as it stands.

mod change;
pub mod draft;
mod encoding;
mod one_set;

use super::offer_key;
use crate::ask::{Pending, use_query};
use crate::sharing::address;
use crate::state::use_app;
use crate::ui::{choice, group};
use crate::{browser, ui};
use draft::Draft;
use fages_link::{Document, Exercise, ExerciseKind, Key, Mode, Problem};
use fages_report::exercise::{
    Grade, MOST_MODELS, Marking, Means, Points, Secret, Survey, SurveyQuery,
};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct SetExerciseProps {
    /// Opens a document as a new piece of work.
    pub oncreate: Callback<Document>,
}

#[component]
pub fn SetExercise(SetExerciseProps { oncreate }: &SetExerciseProps) -> Html {
    let app = use_app();
    let draft = Draft(use_force_update());
    let kinds = ExerciseKind::ALL;
    let kind = *kinds.iter().find(|kind| kind.name() == draft.get("kind")).unwrap_or(&kinds[0]);
    let ready = app.results.is_some() && !app.is_stale();
    let is_encoding = kind == ExerciseKind::Encoding;
    let surveyed = use_query((ready && !is_encoding).then_some(SurveyQuery), None);
    let survey = surveyed.current();
    let solving = match kind {
        ExerciseKind::Encoding => Some(encoding::query(&app.document, &draft)),
        ExerciseKind::Change => change::query(&draft),
        _ => None,
    };
    let solved = use_query(solving.clone().filter(|_| ready), None);
    let setup = solved.current().and_then(|setup| setup.as_ref().ok());
    let expected = setup.map(|setup| setup.expected.clone()).unwrap_or_default();

    let mut fresh = Document { mode: Mode::Models, ..(*app.document).clone() };
    let task = draft.get("task");
    let form = if let Some(query) = solving.as_ref().filter(|_| is_encoding) {
        fresh.set_encoding(&task, &draft.get("starter"), &query.instances, expected);
        vec![encoding::form(&app.document, &draft, setup)]
    } else {
        let mut exercise =
            Exercise { task: task.trim().into(), ..Exercise::new(kind, fresh.joined()) };
        fresh.set_files(Vec::new());
        let form = match kind {
            ExerciseKind::Change => {
                change::form(&mut exercise, &draft, survey, expected, app.words())
            }
            _ if kind.takes_a_set() => one_set::form(&mut exercise, &draft, survey),
            _ => vec![ui::hint(&["Students are asked: ", &kind.demand(app.words())].concat())],
        };
        fresh.exercise = Some(exercise);
        form
    };
    let points = Some(draft.get("points")).filter(|text| !text.trim().is_empty());
    let points = points.map(|text| text.parse::<Points>()).transpose();
    if let Some(exercise) = &mut fresh.exercise {
        exercise.title = draft.get("title").trim().into();
        exercise.points = points.unwrap_or_default();
        exercise.shared = is_encoding && draft.is_on("shared");
    }
    let fresh = fresh.unattempted().unwrap_or(fresh);
    let is_solved = solving.is_none() || solved.current().is_some_and(Result::is_ok);
    let tries = !is_encoding && matches!(kind.means(), Means::Program | Means::Typed(_));
    let tried = use_query(fresh.attempt().filter(|_| ready && tries && is_solved), None);
    if !ready {
        return ui::notice(
            "info",
            "An exercise needs a program that has run without errors.".into(),
        );
    }

    let pick = |&each: &ExerciseKind| {
        choice(
            "radio",
            each.title(app.words()).into(),
            each == kind,
            draft.setting("kind", each.name().into()),
        )
    };
    let mut parts = vec![group("kinds", kinds.iter().map(pick).collect())];
    // Yew pairs children from the end, so a varying number of them would cost the radios their focus.
    parts.push(group("form", form));
    parts.push(draft.text_area("task", "Your words to the students (optional)"));
    parts.push(html! {
        <div class="row naming">
            {draft.line("title", "Title (optional)", "")}
            {draft.line("points", "Points", "1")}
            if is_encoding { {draft.checkbox("shared", "Shared among the instances".into())} }
        </div>
    });
    let fault = solved.current().cloned().and_then(Result::err);
    let fault = fault.or_else(|| points.err().map(|fault| format!("The {fault}.")));
    let asked: [&Pending; 3] = [&solved, &tried, &surveyed];
    // The survey only informs the form of a kind that is tried.
    let awaited =
        asked[..if tries { 2 } else { 3 }].iter().find(|it| it.busy || it.failure.is_some());
    parts.push(match (fault.or_else(|| obstacle(kind, survey, tried.current())), awaited) {
        (Some(obstacle), _) => ui::notice("warning", ui::with_code(&obstacle)),
        (None, Some(awaited)) => awaited.placeholder(),
        (None, None) => {
            finish(fresh, solving.filter(|_| is_encoding).map(|it| it.secret), oncreate)
        }
    });
    parts.into_iter().collect()
}

/// `blank` is the marking of the exercise as it is set.
fn obstacle(
    kind: ExerciseKind,
    survey: Option<&Survey>,
    blank: Option<&Marking>,
) -> Option<String> {
    match (kind, blank.map(|marking| marking.grade)) {
        (_, Some(Grade::Right)) => {
            Some("The program solves this as it stands. Start from one that does not.".into())
        }
        (_, Some(Grade::Undecided)) => blank.map(Marking::reason),
        (ExerciseKind::Predict, _) if !survey?.complete || survey?.models.is_empty() => {
            Some(format!("This kind needs a completion with 1 to {MOST_MODELS} models."))
        }
        (ExerciseKind::Levels, _) if one_set::targets(kind, survey?).is_empty() => {
            Some("The program is not tight, nor tight on any model found.".into())
        }
        _ => None,
    }
}

fn finish(fresh: Document, secret: Option<Secret>, oncreate: &Callback<Document>) -> Html {
    let (label, hint) = match secret {
        Some(_) => (
            "Make the link and the key",
            "The key is a file with the solution and the hidden instances. Keep it to mark with.",
        ),
        None => ("Make the link", "Keep the link: it is also the key that you mark hand-ins with."),
    };
    let link = address(&fresh).ok();
    let try_it = Callback::from(move |_| link.iter().for_each(|link| browser::open_tab(link)));
    let make = oncreate.reform(move |_| {
        if let Ok(key) = Problem::new(&fresh, secret.clone()).map(Key::of) {
            if secret.is_some() {
                browser::download(&key.file_name(), &key.to_json());
            }
            offer_key(key);
        }
        fresh.clone()
    });

    html! {
        <div class="row">
            {ui::button_as("button primary", label, make)}
            {ui::button("Try it as a student", try_it)}
            {ui::hint(hint)}
        </div>
    }
}
