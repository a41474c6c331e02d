//! The pane in which a step is read, and the ways from it to the others.

use super::adding::Written;
use super::place::{Home, Place};
use super::print::Printing;
use super::prose;
use crate::browser;
use crate::lessons::{self, Lesson};
use crate::saving::progress::{self, Progress};
use crate::saving::visits;
use crate::ui::{self, anchor, on};
use fages_link::Document;
use fages_report::Severity;
use yew::prelude::*;

/// What the pane's buttons do.
pub struct Actions<'a> {
    /// Opens a document as a new piece of work.
    pub oncreate: Callback<Document>,
    pub onhandin: Callback<()>,
    pub onfigure: Callback<()>,
    /// The sheets that the user has written.
    pub written: &'a [Written],
}

impl Place<'_> {
    pub fn pane(self, actions: &Actions) -> Html {
        let (sheet, step) = (self.sheet(), self.step());
        let (name, test_id) =
            if self.lesson().is_some() { ("Lesson", "lesson") } else { ("Reading", "sheet") };
        let has_own_title = step.title != sheet.title && !sheet.title.is_empty();
        let opens = self.index == 0 && has_own_title;
        let ways = match self.home {
            Home::Tour(lessons, index) => self.ways_of_tour(lessons, index, actions),
            Home::Route(_) => self.ways(actions),
        };

        html! {
            <section class="lesson" data-testid={test_id} aria-label={name} tabindex="0">
                {self.bar()}
                {self.mistakes()}
                if opens { <h2 class="sheet-title">{&sheet.title}</h2> }
                if !opens && has_own_title { <p class="hint">{&sheet.title}</p> }
                if self.index == 0 && !sheet.intro.is_empty() {
                    <div class="prose">{prose::blocks(sheet.intro.iter().filter(|block| !block.is_secret))}</div>
                }
                if !step.title.is_empty() { <h2>{prose::heading(step)}</h2> }
                <div class="prose">{prose::beside_program(step, self.lesson().is_some())}</div>
                <div class="row">{ways}</div>
                <div class="sheet-tools">
                    if self.lesson().is_none() && sheet.steps.len() > 1 { {self.contents()} }
                    <Printing sheet={self.opened.sheet.clone()} class="link" />
                    {self.way_to_write(actions)}
                </div>
            </section>
        }
    }

    fn bar(self) -> Html {
        match self.home {
            Home::Tour(lessons, index) => progress::bar(
                "Lesson",
                &lessons.iter().map(Lesson::progress).collect::<Vec<_>>(),
                index,
            ),
            Home::Route(_) if self.sheet().steps.len() == 1 => Html::default(),
            Home::Route(_) => progress::bar(
                "Step",
                &self.all().map(Place::progress).collect::<Vec<_>>(),
                self.index,
            ),
        }
    }

    /// Those of this step. The first step tells of the errors in the others too.
    fn mistakes(self) -> Html {
        let mut notices = Vec::new();
        for mistake in &self.sheet().mistakes {
            let is_here = self.sheet().step_at(mistake.line) == self.index;
            let is_shown = match mistake.severity {
                Severity::Error => is_here || self.index == 0,
                Severity::Warning => is_here,
                Severity::Note => false,
            };
            if is_shown {
                notices.push(prose::mistake(
                    mistake,
                    format!("Line {} of the sheet", mistake.line).into(),
                ));
            }
        }
        notices.into_iter().collect()
    }

    fn contents(self) -> Html {
        let item = |place: Place| {
            let route = place.route() + self.flags;
            let title =
                if place.step().title.is_empty() { "Untitled" } else { &place.step().title };
            html! {
                <button type="button" aria-pressed={ui::flag(place.index == self.index)} onclick={move |_| browser::go(&route)}>
                    {format!("{}. {title}", place.index + 1)}{place.progress().mark()}
                </button>
            }
        };
        ui::menu("link", "Contents", self.all().map(item).collect())
    }

    fn way_to_write(self, actions: &Actions) -> Html {
        let title = &self.sheet().title;
        let own = actions.written.iter().find(|own| own.title == *title && self.lesson().is_none());
        if let Some(Written { id, .. }) = own.cloned() {
            return ui::button_as(
                "link",
                "Back to writing",
                Callback::from(move |_| visits::reopen(&id)),
            );
        }
        let markdown = AttrValue::from(self.opened.copy());
        let copy = move |_| Document { sheet: Some(markdown.to_string()), ..Document::default() };
        ui::button_as("link", "Edit a copy", actions.oncreate.reform(copy))
    }

    fn ways(self, actions: &Actions) -> Html {
        let is_last = self.index + 1 == self.sheet().steps.len();
        let has_problems = self.sheet().problems().next().is_some();
        // A problem has the button beside its Check.
        let offers_hand_in = has_problems && is_last && !self.step().is_problem();
        html! {
            <>
                if self.index > 0 { {anchor("button quiet", "Previous", self.at(self.index - 1).href())} }
                if offers_hand_in { {ui::button_as("button primary", "Hand in", on(&actions.onhandin, ()))} }
                if !is_last { {anchor("button primary", "Next", self.at(self.index + 1).href())} }
            </>
        }
    }

    fn ways_of_tour(self, lessons: &[Lesson], index: usize, actions: &Actions) -> Html {
        if self.index > 0 {
            return anchor("button quiet", "Back to the lesson", self.at(0).href());
        }
        let lesson = &lessons[index];
        let link = |class, label, other: Option<&Lesson>| {
            other.map(|other| anchor(class, label, ["#", &other.route(), self.flags].concat()))
        };
        let problem = self.all().find(|place| place.step().is_problem());
        let is_open = problem.is_some() && lesson.progress() != Progress::Solved;
        let [exercise, next] =
            if is_open { ["button primary", "button"] } else { ["button", "button primary"] };
        html! {
            <>
                {link("button quiet", "Previous", lessons.get(index.wrapping_sub(1)))}
                if lesson.id() == lessons::WITH_FIGURE { {ui::button("Rerun Figure 1", on(&actions.onfigure, ()))} }
                {problem.map(|problem| anchor(exercise, "Exercise", problem.href()))}
                {link(next, "Next lesson", lessons.get(index + 1))}
            </>
        }
    }

    /// What follows a right answer to its problem. Drawing it records the success.
    pub fn onward(self, onsolved: Callback<()>) -> Html {
        let next = match self.home {
            Home::Route(_) => self.all().nth(self.index + 1).map_or_else(Html::default, |next| {
                anchor("button primary", &format!("Go on: {}", next.step().title), next.href())
            }),
            Home::Tour(lessons, index) => match lessons.get(index + 1) {
                Some(next) => {
                    let label = format!("Next lesson: {}", next.title());
                    anchor("button primary", &label, ["#", &next.route(), self.flags].concat())
                }
                None => ui::paragraph("That was the last lesson of the tour."),
            },
        };
        html! { <Solved name={self.solved_name()} {next} {onsolved} /> }
    }
}

#[derive(Properties, PartialEq)]
struct SolvedProps {
    name: String,
    next: Html,
    /// Told once the success is recorded.
    onsolved: Callback<()>,
}

#[component]
fn Solved(SolvedProps { name, next, onsolved }: &SolvedProps) -> Html {
    let onsolved = onsolved.clone();
    use_effect_with(name.clone(), move |name| {
        progress::mark_done(name);
        onsolved.emit(());
    });
    html! { <div class="row onward">{next.clone()}</div> }
}
