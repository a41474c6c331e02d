//! The student's means to answer an exercise, and the engine's marking.

use super::HandInForm;
use super::asking::{use_marking, use_survey};
use super::feedback::feedback;
use crate::browser;
use crate::line::set_of;
use crate::results::Results;
use crate::state::{App, use_app};
use crate::ui::{self, Dialog, choice, group, on, text_area};
use fages_link::Document;
use fages_report::exercise::{Grade, Marking, Means, Survey};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct AttemptProps {
    /// Opens a document as a new piece of work.
    pub oncreate: Callback<Document>,
    /// Drawn under a right answer.
    pub onward: Html,
    /// Takes the place of the dialog that hands in this attempt alone.
    #[prop_or_default]
    pub onhandin: Option<Callback<()>>,
}

#[component]
pub fn Attempt(AttemptProps { oncreate, onward, onhandin }: &AttemptProps) -> Html {
    let app = use_app();
    // The attempt that Check was pressed on. A marking is shown for that attempt only.
    let checked = use_state(|| None::<Rc<Document>>);
    let handing_in = use_state(|| false);
    let exercise = app.document.exercise.as_ref();
    let predicts = exercise.is_some_and(|exercise| exercise.kind.means() == Means::Ticks);
    let surveyed =
        use_survey(predicts.then(|| app.document.unattempted()).flatten().map(|set| set.input()));

    let due = (*checked).clone().filter(|checked| has_same_answer(checked, &app.document));
    let marked = use_marking(due.clone());
    use_effect_with(marked.is_some(), |&arrived| {
        if arrived {
            browser::reveal(".attempt > [role=status]");
        }
    });
    let Some(exercise) = exercise else { return Html::default() };

    let marking = marked.as_deref();
    let mut parts = vec![match surveyed.as_deref() {
        Some(Err(fault)) => ui::notice("warning", ui::sentence(fault)),
        None if predicts => working(None),
        _ => Html::default(),
    }];
    let survey = surveyed.as_deref().and_then(|survey| survey.as_ref().ok());
    parts.extend(means(&app, exercise.kind.means(), survey, marking));
    parts.extend(super::task::wanted(&app.document, &exercise.expected));
    let edits_program = exercise.kind.means() == Means::Program;
    let set_checked = checked.setter();
    let set_checked = Callback::from(move |attempt| set_checked.set(attempt));
    let check = on(&set_checked, Some(app.document.clone()));
    let mut actions = vec![ui::button_as("button primary", "Check", check)];
    let show_hand_in = handing_in.setter();
    let show_hand_in = Callback::from(move |shown| show_hand_in.set(shown));
    let hand_in = onhandin.as_ref().map_or_else(|| on(&show_hand_in, true), |own| on(own, ()));
    actions.push(ui::button("Hand in", hand_in));
    if edits_program && app.document.program != exercise.original {
        let fresh = Document { program: exercise.original.clone(), ..(*app.document).clone() };
        actions.push(ui::button("Start again", on(oncreate, fresh)));
    }
    let (answers, student, student_number) = Default::default();
    let plain =
        Document { exercise: None, answers, student, student_number, ..(*app.document).clone() };
    actions.push(ui::button_as("button quiet", "Leave the exercise", on(oncreate, plain)));
    parts.push(group("row", actions));
    let feedback = match marking {
        Some(marking) => {
            html! { <>{feedback(marking)}{read_as(marking)}{as_set(&app.document)}{switch_to(&app, marking)}</> }
        }
        None if due.is_some() => working(Some(on(&set_checked, None))),
        None => Html::default(),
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

fn working(stop: Option<Callback<MouseEvent>>) -> Html {
    let stop = stop.map(|stop| ui::button("Stop", stop));
    html! { <p class="working" aria-busy="true"><span class="spinner" />{"Working… "}{stop}</p> }
}

/// Nothing else that a student can change plays a part in a marking.
fn has_same_answer(one: &Document, other: &Document) -> bool {
    one.program == other.program && one.mapping == other.mapping && one.answers == other.answers
}

/// Says that the results below may differ from what was marked.
fn as_set(document: &Document) -> Option<Html> {
    let set = document.unattempted()?;
    let what = if set.notation != document.notation { "notation" } else { "settings" };
    document.exercise.as_ref()?.as_set.as_ref()?;
    Some(ui::hint(&format!(
        "Check and your teacher’s mark go by the exercise’s own {what}, and not by what you chose."
    )))
}

fn read_as(marking: &Marking) -> Html {
    html! {
        if !marking.read_as.is_empty() {
            <div class="read-as">
                {ui::hint("Your answer was read as:")}
                <ul translate="no">{marking.read_as.iter().map(|line| html! { <li>{line}</li> }).collect::<Html>()}</ul>
            </div>
        }
    }
}

/// The buttons of a question that takes `yes` or `no`.
fn yes_or_no(label: &str, answer: &str, edit: Callback<String>) -> Html {
    let button = |(name, word): (&str, &str)| {
        let is_chosen = answer.trim().eq_ignore_ascii_case(word);
        html! { <button type="button" aria-pressed={ui::flag(is_chosen)} onclick={on(&edit, word.to_owned())}>{name}</button> }
    };
    html! {
        <div class="row">
            <span>{label}</span>
            <div class="switch" role="group" aria-label={label.to_owned()}>
                {[("Yes", "yes"), ("No", "no")].into_iter().map(button).collect::<Html>()}
            </div>
        </div>
    }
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
                let (label, answer) = (field.label(app.words()), app.document.answer(name));
                if field.is_yes_or_no() {
                    parts.push(yes_or_no(&label, answer, edit.into()));
                } else {
                    parts.push(text_area(&label, answer, edit.into()));
                    parts.push(
                        html! { <p class="hint">{ui::with_code(&field.hint(app.words()))}</p> },
                    );
                }
                let step = marking.and_then(|marking| marking.steps.get(index));
                parts.push(group(
                    "step",
                    step.iter().flat_map(|step| [feedback(step), read_as(step)]).collect(),
                ));
            }
        }
        Means::Program => {}
    }
    parts
}
