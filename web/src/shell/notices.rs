//! The notices under the header.

use super::message::{Message, Send, Tool};
use super::route::{Route, Source};
use crate::program::Placement;
use crate::ui::on;
use crate::{browser, ui};
use fages_link::{Document, Placing};
use fages_report::{Limit, Limits};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Default)]
pub struct Notices {
    pub error: Option<String>,
    /// The limits that a link asked for and did not get.
    pub limits: Option<Limits>,
    pub offer: Option<Offer>,
    pub files: Option<FilesChanged>,
    /// Files that wait for the user to say what they are for.
    pub question: Option<Rc<Placing>>,
    unsaved: Unsaved,
}

/// Files were added, updated or deleted, which can be undone.
pub struct FilesChanged {
    pub words: String,
    pub before: Rc<Document>,
    pub after: Rc<Document>,
}

/// Something that the user may have been looking for, in place of what is shown.
pub enum Offer {
    /// The saved version with this id.
    Reopen(String),
    /// The exercise as it was set, or a step's program as it is in the sheet.
    StartAgain(Box<Document>),
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Unsaved {
    #[default]
    No,
    Shown,
    Dismissed,
}

impl Notices {
    /// Drops those that concern the document shown.
    pub fn clear(&mut self) {
        *self = Self { unsaved: self.unsaved, ..Self::default() };
    }

    pub fn dismiss(&mut self) {
        self.clear();
        if self.unsaved == Unsaved::Shown {
            self.unsaved = Unsaved::Dismissed;
        }
    }

    /// Takes note of whether an edit reached the storage.
    pub fn note_saving(&mut self, stored: bool) {
        self.unsaved = match self.unsaved {
            _ if stored => Unsaved::No,
            Unsaved::No => Unsaved::Shown,
            other => other,
        };
    }

    pub fn view(&self, route: &Route, send: &Send) -> Html {
        let notice = |kind, text: &str, action: Option<(&str, Message)>| {
            let action =
                action.map(|(label, message)| ui::button_as("link", label, on(send, message)));
            let words = html! { <span>{text}{" "}{action.unwrap_or_default()}</span> };
            ui::notice(
                kind,
                [words, ui::close_button(on(send, Message::Dismiss))].into_iter().collect(),
            )
        };
        let error = self.error.as_ref().map(|message| notice("error", message, None));
        let limits = self.limits.map(|asked| {
            notice("warning", &raised(&asked), Some(("Raise the limits", Message::RaiseLimits)))
        });
        // What concerns saved work waits until the slides are over.
        let offer = self.offer.as_ref().filter(|_| !route.present).map(|offer| {
            let (text, action) = offer.words(&route.source);
            notice("info", text, Some(action))
        });
        let unsaved = (self.unsaved == Unsaved::Shown && !route.present).then(|| {
            let (text, action) = unsaved(route);
            notice("warning", text, Some(action))
        });
        let files = self.files.as_ref().filter(|_| !route.present).map(|changed| {
            let undo = (changed.before != changed.after).then_some(("Undo", Message::UndoFiles));
            notice("info", &changed.words, undo)
        });
        let all = [error, limits, offer, unsaved, files].into_iter().flatten().collect::<Html>();
        html! {
            <>
                <div class="notices" role="alert" data-testid="notices">{all}</div>
                if let Some(proposal) = &self.question {
                    <Placement {proposal} ondone={send.reform(Message::Place)} />
                }
            </>
        }
    }
}

impl Offer {
    fn words(&self, source: &Source) -> (&'static str, (&'static str, Message)) {
        let reopen = |id: &String| ("Open that version", Message::Reopen(id.clone()));
        match (self, source) {
            (Self::Reopen(id), Source::Home) => {
                ("This is your own program. You have edited something else since.", reopen(id))
            }
            (Self::Reopen(id), _) => ("You have edited this before.", reopen(id)),
            (Self::StartAgain(fresh), _) => (
                match fresh.exercise {
                    Some(_) => "This is your attempt, as you left it.",
                    None => "This is the program as you left it.",
                },
                ("Start afresh", Message::StartAgain(fresh.clone())),
            ),
        }
    }
}

/// Without storage, work lives in the history entry. A frame's entry goes with the page around it.
fn unsaved(route: &Route) -> (&'static str, (&'static str, Message)) {
    let new_tab = ("Continue in a new tab", Message::NewTab);
    if browser::is_framed() {
        let text =
            "Your work cannot be saved in this frame. Reloading or leaving the page loses it.";
        return (text, new_tab);
    }
    if route.embed {
        let text = "Your work cannot be saved: this browser’s storage is blocked or full. \
                    It lasts until you close this tab.";
        return (text, new_tab);
    }
    let text = "Your work cannot be saved: this browser’s storage is blocked or full. It lasts \
                until you close this tab. Save all work as a file; deleting old versions makes room.";
    (text, ("Show saved work", Message::Show(Some(Tool::Open))))
}

fn raised(asked: &Limits) -> String {
    let above = Limit::ALL.iter().filter(|&&limit| asked.get(limit) > Limits::default().get(limit));
    let named: Vec<String> =
        above.map(|&limit| format!("{} {}", ui::grouped(asked.get(limit)), limit.unit())).collect();
    format!(
        "This link asks for higher limits ({}), which can take much memory and time. It runs with the usual ones.",
        named.join("; ")
    )
}
