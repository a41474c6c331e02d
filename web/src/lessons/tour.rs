//! The tour: its table of contents, a lesson's prose, and the way from one step to the next.

use super::lesson::Lesson;
use super::progress::{self, Progress};
use crate::ui::{self, anchor, group};
use yew::prelude::*;

pub const UNREACHABLE: &str =
    "The lessons could not be fetched. Check the connection and try again.";

fn address(kind: &str, lesson: &Lesson, flags: &str) -> String {
    format!("#{kind}={}{flags}", lesson.id())
}

/// The Lessons dialog. `None` while they are fetched.
pub fn contents(lessons: Option<&[Lesson]>) -> Html {
    let all = match lessons {
        None => return ui::hint("Fetching the lessons…"),
        Some([]) => return ui::notice("error", UNREACHABLE.into()),
        Some(all) => all,
    };
    let entry = |lesson: &Lesson| {
        let exercise =
            lesson.exercise().map(|_| anchor("hint", "exercise", address("exercise", lesson, "")));
        let progress = Progress::of(lesson);
        html! {
            <li>
                {anchor("", &lesson.title(), address("lesson", lesson, ""))}{" "}{exercise.unwrap_or_default()}
                if progress != Progress::Unread {
                    <span class={classes!("done", progress.word())}>{" ✓ "}{progress.word()}</span>
                }
            </li>
        }
    };
    let next =
        all.iter().position(|lesson| Progress::of(lesson) == Progress::Unread).map(|index| {
            let label = match index {
                0 => "Start the tour".into(),
                _ => format!("Go on with lesson {}", index + 1),
            };
            anchor("button primary", &label, address("lesson", &all[index], ""))
        });
    let demos = [
        anchor("", "Hamiltonian demo", "#example=hamiltonian&present".into()),
        anchor("", "Blocks-world demo", "#example=three-blocks-herbrand&present".into()),
    ];
    html! {
        <>
            {ui::paragraph("A few minutes each, with a program to play with.")}
            <ol class="contents">{all.iter().map(entry).collect::<Html>()}</ol>
            {group("row ways", next.into_iter().chain(demos).collect())}
        </>
    }
}

/// A lesson among the others.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub lessons: &'a [Lesson],
    pub index: usize,
    /// What each address from here ends in, such as `&embed`.
    pub flags: &'static str,
}

impl<'a> Place<'a> {
    pub fn lesson(self) -> &'a Lesson {
        &self.lessons[self.index]
    }

    fn link(self, class: &'static str, label: &str, index: usize) -> Option<Html> {
        Some(anchor(class, label, address("lesson", self.lessons.get(index)?, self.flags)))
    }

    /// The lesson's text. `figure` handles the button that reruns Figure 1.
    pub fn prose(self, figure: Callback<MouseEvent>) -> Html {
        let lesson = self.lesson();
        let open = lesson.exercise().is_some() && Progress::of(lesson) != Progress::Solved;
        let [exercise, next] =
            if open { ["button primary", "button"] } else { ["button", "button primary"] };
        let onward = [
            self.link("button quiet", "Previous", self.index.wrapping_sub(1)),
            lesson.figure().then(|| ui::button("Rerun Figure 1", figure)),
            lesson
                .exercise()
                .map(|_| anchor(exercise, "Exercise", address("exercise", lesson, self.flags))),
            self.link(next, "Next lesson", self.index + 1),
        ];
        html! {
            <section class="lesson" data-testid="lesson" aria-label="Lesson" tabindex="0">
                {progress::bar(self.lessons, self.index)}
                <h2>{lesson.title()}</h2>
                // The build has turned any markup in the prose into text.
                <div class="prose">{Html::from_html_unchecked(lesson.html().into())}</div>
                {group("row", onward.into_iter().flatten().collect())}
            </section>
        }
    }

    /// The way from the exercise back to its lesson.
    pub fn back(self) -> Html {
        self.link("hint", "Back to the lesson", self.index).unwrap_or_default()
    }

    /// What follows a right answer to the lesson's exercise. Drawing it records the success.
    pub fn onward(self) -> Html {
        let title = self.lessons.get(self.index + 1).map(Lesson::title).unwrap_or_default();
        let next = self.link("button primary", &format!("Next lesson: {title}"), self.index + 1);
        let next = next.unwrap_or_else(|| ui::paragraph("That was the last lesson of the tour."));
        html! { <Solved lessons={self.lessons.to_vec()} index={self.index} {next} /> }
    }
}

#[derive(Properties, PartialEq)]
struct SolvedProps {
    lessons: Vec<Lesson>,
    index: usize,
    next: Html,
}

#[component]
fn Solved(SolvedProps { lessons, index, next }: &SolvedProps) -> Html {
    // Before the bar is drawn, which counts it.
    progress::mark_done(&["exercise=", &lessons[*index].id()].concat());
    group("row onward", vec![next.clone(), progress::bar(lessons, *index)])
}
