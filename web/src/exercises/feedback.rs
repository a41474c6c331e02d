//! A marking, as the student and the teacher read it.

use crate::picture::drawing::{DrawnAtoms, is_drawn};
use crate::picture::still;
use crate::state::use_app;
use crate::ui::group;
use crate::{line, ui};
use fages_report::exercise::{Grade, Marking};
use fages_report::picture::Picture;
use yew::prelude::*;

pub fn feedback(marking: &Marking) -> Html {
    let (kind, word) = match marking.grade {
        Grade::Right => ("success", "✓ Right. "),
        Grade::SoFar => ("info", "So far, so good. "),
        Grade::NotYet => ("warning", "Not yet. "),
        Grade::Undecided => ("info", "Not marked. "),
    };
    let mut parts = vec![html! { <strong>{word}</strong> }];
    if let Some(instance) = &marking.instance {
        parts.push(html! { <>{"On "}<code>{instance}</code>{". "}</> });
    }
    parts.push(ui::with_code(&marking.message));
    parts.extend(marking.rules.iter().map(|rule| group("rule", vec![line::math(rule)])));
    parts.push(
        html! { <Illustration atoms={marking.atoms.clone()} picture={marking.picture.clone()} /> },
    );
    ui::notice(kind, parts.into_iter().collect())
}

#[derive(Properties, PartialEq)]
struct IllustrationProps {
    atoms: Option<Vec<String>>,
    picture: Option<Box<Picture>>,
}

/// The set that a marking speaks of: by the exercise's drawing, or else as a built-in picture.
#[component]
fn Illustration(IllustrationProps { atoms, picture }: &IllustrationProps) -> Html {
    let app = use_app();

    match atoms.clone().filter(|_| is_drawn(&app.document)) {
        Some(atoms) => html! { <DrawnAtoms {atoms} /> },
        None => picture.as_deref().map(still).unwrap_or_default(),
    }
}
