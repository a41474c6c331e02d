//! What a visit opens: the work in its history entry, or else what its address names.

use super::intro::Intro;
use super::keeper;
use super::notices::{Notices, Offer};
use super::route::{Route, Source};
use crate::saving::{preference, visits};
use crate::state::example;
use fages_link::Document;
use fages_report::Notation;

fn from_json(json: Option<String>) -> Option<Document> {
    Document::from_json(&json?).ok()
}

/// The document to show, and the line above it. `step` is that of the lesson that the route names, or why
/// it is not to be had. What the user should know goes into `notices`. Bundled programs take the
/// `notation` in use, while links and saved work have their own.
pub fn open(
    route: &Route,
    step: Result<Option<Document>, String>,
    notation: Notation,
    notices: &mut Notices,
) -> (Document, Intro) {
    let source = &route.source;
    if let Some(edited) = from_json(visits::enter(&source.origin())) {
        return (edited, Intro::None);
    }
    let named = step.and_then(|step| if step.is_some() { Ok(step) } else { source.document() });
    if let Ok(Some(mut document)) = named {
        if !matches!(source, Source::Link(_)) {
            document.notation = notation;
        }
        return open_named(route, document, notices);
    }
    let own = from_json(visits::resume());
    notices.offer = visits::related().map(Offer::Reopen);
    if let Err(cause) = named {
        let instead = if own.is_some() { "your saved work" } else { "the first example" };
        notices.error = Some(format!("{cause} Below is {instead} instead."));
    }
    match own {
        Some(mut own) => {
            if preference::apply(&mut own) {
                keeper::keep_look(&own);
            }
            (own, Intro::None)
        }
        None => {
            let mut first = example(fages_examples::EXAMPLES[0].id).unwrap_or_default();
            first.notation = notation;
            preference::apply(&mut first);
            (first, Intro::Welcome)
        }
    }
}

fn open_named(route: &Route, mut document: Document, notices: &mut Notices) -> (Document, Intro) {
    notices.limits = document.hold_back_limits();
    if route.keep {
        notices.note_saving(visits::save(&document.to_json()));
        return (document, Intro::None);
    }
    // A link that holds an attempt, such as a hand-in, must show that attempt and no other.
    if document.unattempted().is_some_and(|fresh| fresh == document) {
        let attempt = from_json(visits::resume_source()).filter(|own| *own != document);
        let Some(attempt) = attempt else { return (document, Intro::None) };
        notices.offer = Some(Offer::StartAgain(Box::new(document)));
        notices.limits = notices.limits.filter(|asked| *asked != attempt.limits);
        return (attempt, Intro::None);
    }
    notices.offer = visits::related().map(Offer::Reopen);
    let example = match &route.source {
        Source::Example(id) => fages_examples::find(id),
        _ => None,
    };
    if example.is_some_and(|example| example.modelling) {
        preference::apply(&mut document);
    }
    let intro = example.map(|example| Intro::Example(example, Box::new(document.input())));
    (document, intro.unwrap_or_default())
}
