//! The student's means to answer an exercise, and the engine's marking.

use super::HandInForm;
use super::feedback::feedback;
use crate::ask::use_query;
use crate::browser;
use crate::line::set_of;
use crate::results::Results;
use crate::state::{Action, App, FIRST_MODELS, Status, use_app};
use crate::ui::{self, Dialog, choice, group, on, text_area};
use fages_link::Document;
use fages_report::exercise::{Grade, Marking, Means, Survey, SurveyQuery};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct AttemptProps {
    /// Opens a document as a new piece of work.
    pub oncreate: Callback<Document>,
    /// Drawn under a right answer.
    pub onward: Html,
}

#[component]
pub fn Attempt(AttemptProps { oncreate, onward }: &AttemptProps) -> Html {
    let app = use_app();
    // The attempt that Check was pressed on. A marking is shown for that attempt only.
    let checked = use_state(String::new);
    let handing_in = use_state(|| false);
    let exercise = app.document.exercise.as_ref();
    let predicts = exercise.is_some_and(|exercise| exercise.kind.means() == Means::Ticks);
    let surveyed = use_query(predicts.then_some(SurveyQuery), None);

    let attempt = fingerprint(&app.document);
    let due = *checked == attempt;
    let ready = app.results.is_some() && !app.is_stale() && !surveyed.busy;
    let query = (due && ready).then(|| app.document.attempt()).flatten();
    let marked = use_query(query, None);
    use_effect_with(marked.current().is_some(), |&arrived| {
        if arrived {
            browser::reveal(".attempt > [role=status]");
        }
    });
    let Some(exercise) = exercise else { return Html::default() };

    let marking = marked.current();
    let mut parts = vec![surveyed.placeholder()];
    parts.extend(means(&app, exercise.kind.means(), surveyed.current(), marking));
    parts.extend(super::task::wanted(&app.document, &exercise.expected));
    let edits_program = exercise.kind.means() == Means::Program;
    let dispatch = app.dispatch.clone();
    let stopped = app.status == Status::Stopped && !ready;
    let check = Callback::from(move |_| {
        checked.set(attempt.clone());
        if stopped {
            dispatch.send(Action::More(FIRST_MODELS));
        }
    });
    let mut actions = vec![ui::button_as("button primary", "Check", check)];
    let show_hand_in = handing_in.setter();
    let show_hand_in = Callback::from(move |shown| show_hand_in.set(shown));
    actions.push(ui::button("Hand in", on(&show_hand_in, true)));
    if edits_program && app.document.program != exercise.original {
        let fresh = Document { program: exercise.original.clone(), ..(*app.document).clone() };
        actions.push(ui::button("Start again", on(oncreate, fresh)));
    }
    let (answers, student) = Default::default();
    let plain = Document { exercise: None, answers, student, ..(*app.document).clone() };
    actions.push(ui::button_as("button quiet", "Leave the exercise", on(oncreate, plain)));
    parts.push(group("row", actions));
    let feedback = match marking {
        Some(marking) => html! { <>{feedback(marking)}{switch_to(&app, marking)}</> },
        None if due && !ready => waiting(&app),
        None => marked.placeholder(),
    };
    let right = marking.is_some_and(|marking| marking.grade == Grade::Right);
    let dispatch = app.dispatch.clone();
    let onsign = move |(student, number)| {
        dispatch.edit(move |document| {
            document.student = student;
            document.student_number = number;
        })
    };
    // The results would give away any other answer.
    let reveal = edits_program || right;
    html! {
        <>
            <section class="attempt" aria-label="Your answer">
                {parts.into_iter().collect::<Html>()}
                <div role="status" data-testid="marking">{feedback}</div>
                if right { {onward.clone()} }
            </section>
            if *handing_in {
                <Dialog title="Hand in" onclose={show_hand_in.reform(|()| false)}>
                    <HandInForm title={app.document.exercise_name()} attempts={Rc::new(vec![(*app.document).clone()])} {onsign} />
                </Dialog>
            }
            if reveal { <Results /> }
        </>
    }
}

/// The way to see the results on the instance that a marking is about.
fn switch_to(app: &App, marking: &Marking) -> Option<Html> {
    let name = marking.instance.as_ref()?;
    let index = app.document.files.iter().position(|file| file.name == *name && file.off)? + 1;
    let dispatch = app.dispatch.clone();
    let choose = move |_| dispatch.edit(move |document| document.choose_instance(index));
    Some(ui::button_as("link", &["Run it on ", name].concat(), choose.into()))
}

fn waiting(app: &App) -> Html {
    match app.status {
        Status::Error => ui::notice("warning", "Not marked: the program has an error.".into()),
        Status::Stopped => ui::notice("warning", "Not marked: the run was stopped.".into()),
        _ => ui::hint("Running the program…"),
    }
}

/// All that the marking depends on.
fn fingerprint(document: &Document) -> String {
    let Document { program, constants, mapping, grounding, answers, .. } = document;
    let mut parts = vec![grounding.name(), program, constants, mapping];
    parts.extend(answers.iter().flat_map(|(name, text)| [&**name, text]));
    parts.join("\0")
}

/// The boxes to tick or to type in. The program has the editor.
fn means(app: &App, means: Means, survey: Option<&Survey>, marking: Option<&Marking>) -> Vec<Html> {
    let mut parts = Vec::new();
    match means {
        Means::Ticks => {
            let an_answer_set = app.words().an_answer_set;
            parts.push(ui::paragraph(&format!(
                "Tick each model of the completion that is {an_answer_set}."
            )));
            let ticks = app.document.ticks();
            for (index, model) in survey.iter().flat_map(|survey| &survey.models).enumerate() {
                let dispatch = app.dispatch.clone();
                let toggle = move |_| dispatch.edit(move |document| document.toggle_tick(index));
                let ticked = ticks.get(index) == Some(&true);
                parts.push(choice("checkbox", set_of(&model.atoms), ticked, toggle.into()));
            }
        }
        Means::Mapping => {
            let dispatch = app.dispatch.clone();
            let edit = move |text| dispatch.edit(|document| document.mapping = text);
            parts.push(text_area("Your level mapping", &app.document.mapping, edit.into()));
            parts.push(ui::hint(
                "A line for each predicate, such as  p = 0  or  on(X,Y,T) = 4*T + 2.",
            ));
        }
        Means::Typed(fields) => {
            for (index, field) in fields.iter().enumerate() {
                let name = field.name;
                let dispatch = app.dispatch.clone();
                let edit = move |text: String| dispatch.edit(move |to| to.set_answer(name, text));
                parts.push(text_area(
                    &field.label(app.words()),
                    app.document.answer(name),
                    edit.into(),
                ));
                parts.push(html! { <p class="hint">{ui::with_code(&field.hint(app.words()))}</p> });
                let step = marking.and_then(|marking| marking.steps.get(index));
                parts.push(group("step", step.map(feedback).into_iter().collect()));
            }
        }
        Means::Program => {}
    }
    parts
}
