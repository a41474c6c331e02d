//! The Lessons dialog.

use super::lesson::Lesson;
use crate::saving::progress::Progress;
use crate::ui::{self, anchor};
use yew::prelude::*;

pub const UNREACHABLE: &str =
    "The lessons could not be fetched. Check the connection and try again.";

/// `None` while they are fetched.
pub fn contents(lessons: Option<&[Lesson]>) -> Html {
    let all = match lessons {
        None => return ui::hint("Fetching the lessons…"),
        Some([]) => return ui::notice("error", UNREACHABLE.into()),
        Some(all) => all,
    };
    let next = all.iter().position(|lesson| lesson.progress() == Progress::Unread).map(|index| {
        let label = match index {
            0 => "Start the tour".into(),
            _ => format!("Go on with lesson {}", index + 1),
        };
        anchor("button primary", &label, format!("#{}", all[index].route()))
    });

    html! {
        <>
            <p>{"A few minutes each, with a program to play with."}</p>
            <ol class="contents">{all.iter().map(entry).collect::<Html>()}</ol>
            <div class="row ways">
                {next}
                <a href="#example=hamiltonian&present">{"Hamiltonian demo"}</a>
                <a href="#example=three-blocks-herbrand&present">{"Blocks-world demo"}</a>
            </div>
            <p class="hint">
                {"Teachers can write their own. Start from a copy of any lesson, of "}
                <a href="#sheet=samples/lecture.md">{"a lecture"}</a>{" or of "}
                <a href="#sheet=samples/homework.md">{"a homework sheet"}</a>{"."}
            </p>
        </>
    }
}

fn entry(lesson: &Lesson) -> Html {
    html! {
        <li>
            <div>
                <span>
                    {anchor("", &lesson.title(), format!("#{}", lesson.route()))}{" "}
                    if lesson.has_exercise() { {anchor("hint", "exercise", format!("#{}", lesson.exercise_route()))} }
                </span>
                {lesson.progress().mark()}
            </div>
        </li>
    }
}
