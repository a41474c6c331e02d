//! What leaves the writer: the students' link and copy, and the teacher's key.

use super::load::{NO_READER, Task};
use super::prose;
use crate::sharing::Link;
use crate::ui;
use crate::{browser, exercises};
use fages_link::file_stem;
use fages_link::sheet::{Setter, Sheet, encode_sheet};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

/// A text that is being written, as far as it has been worked through.
#[derive(Clone, Default)]
pub enum Draft {
    #[default]
    Unread,
    Unreadable,
    /// Its problems are still being tried.
    Read(Rc<Sheet>),
    Set(Rc<Sheet>),
}

impl Draft {
    pub fn sheet(&self) -> Option<&Rc<Sheet>> {
        match self {
            Self::Read(sheet) | Self::Set(sheet) => Some(sheet),
            Self::Unread | Self::Unreadable => None,
        }
    }

    /// The sheet with the fragment of the students' link, or what to show in its place.
    fn given_out(&self) -> Result<(&Rc<Sheet>, String), Html> {
        let sheet = match self {
            Self::Set(sheet) => sheet,
            Self::Unreadable => return Err(ui::notice("error", NO_READER.into())),
            Self::Unread | Self::Read(_) => {
                return Err(
                    html! { <p class="working" aria-busy="true"><span class="spinner" />{"Trying the problems…"}</p> },
                );
            }
        };
        let Some(copy) = sheet.students_copy() else {
            let error = sheet
                .error()
                .map(|error| prose::mistake(error, format!("Line {}", error.line).into()));
            return Err(
                html! { <><p>{"Mend this first. It could give a solution away or spoil a mark."}</p>{error}</> },
            );
        };
        match encode_sheet(&copy) {
            Ok(fragment) => Ok((sheet, fragment)),
            Err(error) => Err(ui::notice("error", error.to_string().into())),
        }
    }
}

/// Reads `markdown`, sets its problems and tries its programs, `delay` milliseconds after each change to it.
#[hook]
pub fn use_draft(markdown: AttrValue, delay: u32) -> Draft {
    let draft = use_state(Draft::default);
    let setter = draft.setter();
    let delay = if matches!(*draft, Draft::Unread) { 0 } else { delay };
    use_effect_with(markdown, move |markdown| {
        let task = Task::default();
        let (line, markdown) = (task.line(), markdown.clone());
        let timer = Timeout::new(delay, move || {
            line.read(&markdown, "", move |line, sheet| {
                let Some(sheet) = sheet else { return setter.set(Draft::Unreadable) };
                setter.set(Draft::Read(Rc::new(sheet.clone())));
                let setter = setter.clone();
                let show = Callback::from(move |set| setter.set(Draft::Set(Rc::new(set))));
                // A program that does not run bars no link, so the link does not wait for that.
                let next = line.clone();
                let on_set = move |set: Sheet| {
                    show.emit(set.clone());
                    next.try_programs(set, 0, show.clone());
                };
                line.set(Setter::new(sheet), on_set.into());
            });
        });
        move || drop((timer, task))
    });
    (*draft).clone()
}

/// A handler that downloads `text`.
pub fn downloading(name: String, text: AttrValue) -> Callback<MouseEvent> {
    Callback::from(move |_| browser::download(&name, &text))
}

#[derive(Properties, PartialEq)]
pub struct GiveOutProps {
    pub markdown: AttrValue,
}

/// The Share dialog of a sheet that is being written.
#[component]
pub fn GiveOut(GiveOutProps { markdown }: &GiveOutProps) -> Html {
    let draft = use_draft(markdown.clone(), 0);
    let (sheet, fragment) = match draft.given_out() {
        Ok(given) => given,
        Err(instead) => return instead,
    };

    let copy = sheet.students_copy().unwrap_or_default();
    let download_copy = downloading(file_stem(sheet.name()) + "-students.md", copy.into());
    let key = sheet.problems().next().map(|_| match sheet.key() {
        Ok(key) => {
            let download = Callback::from(move |_| {
                browser::download(&key.file_name(), &key.to_json());
                exercises::offer_key(key.clone());
            });
            ui::button_as("button primary", "Download the key", download)
        }
        Err(fault) => ui::notice("warning", ui::with_code(&fault)),
    });
    let absent = sheet.figures.first().map(|figure| {
        let words = format!(
            "The link does not hold the figure `{}`. Put it in with “Add a figure”, or beside the site.",
            figure.path
        );
        ui::notice("warning", ui::with_code(&words))
    });

    html! {
        <Link what="The students’ link" link={browser::page_address() + &fragment}>
            {absent}
            if key.is_some() { <p>{"It holds no solution and no hidden instance. Keep the key, to mark hand-ins with."}</p> }
            <div class="row">{key}{ui::button("Download the students’ copy", download_copy)}</div>
        </Link>
    }
}

#[derive(Properties, PartialEq)]
pub struct LaunchProps {
    pub markdown: AttrValue,
    /// What the address ends in, such as `&present`.
    pub flags: &'static str,
}

/// Goes to the students' link, or says why there is none.
#[component]
pub fn Launch(LaunchProps { markdown, flags }: &LaunchProps) -> Html {
    let draft = use_draft(markdown.clone(), 0);
    let route = draft.given_out().map(|(_, fragment)| fragment + flags);
    use_effect_with(route.clone().ok(), |route| {
        if let Some(route) = route {
            browser::go(route);
        }
    });
    route.err().unwrap_or_default()
}
