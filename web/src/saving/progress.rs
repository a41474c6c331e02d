//! How far the user has come: a step counts as read once opened, and as solved once Check says so.

use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/saving/progress")]
extern "C" {
    #[wasm_bindgen(js_name = markDone)]
    pub fn mark_done(name: &str);
    #[wasm_bindgen(js_name = isDone)]
    fn is_done(name: &str) -> bool;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Unread,
    Read,
    Solved,
}

impl Progress {
    /// From the names under which each of the two is recorded.
    pub fn of(read: &str, solved: &str) -> Self {
        match (is_done(solved), is_done(read)) {
            (true, _) => Self::Solved,
            (false, true) => Self::Read,
            (false, false) => Self::Unread,
        }
    }

    /// Also its class in lessons.css.
    fn word(self) -> &'static str {
        match self {
            Self::Unread => "unread",
            Self::Read => "read",
            Self::Solved => "solved",
        }
    }

    /// For a table of contents.
    pub fn mark(self) -> Html {
        html! {
            if self != Self::Unread {
                <span class={classes!("done", self.word())}>{" ✓ "}{self.word()}</span>
            }
        }
    }
}

/// "Lesson 3 of 12", and a mark for each.
pub fn bar(noun: &str, all: &[Progress], index: usize) -> Html {
    let mark = |(place, progress): (usize, &Progress)| {
        html! { <span class={classes!(progress.word(), (place == index).then_some("here"))} /> }
    };
    let mut words = format!("{noun} {} of {}", index + 1, all.len());
    let solved = all.iter().filter(|&&each| each == Progress::Solved).count();
    if solved > 0 {
        words += &format!(" · {solved} solved");
    }
    html! {
        <p class="progress hint" data-testid="progress">
            {words}<span class="steps" aria-hidden="true">{all.iter().enumerate().map(mark).collect::<Html>()}</span>
        </p>
    }
}
