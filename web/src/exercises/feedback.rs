//! A marking, as the student and the teacher read it.

use crate::picture::still;
use crate::ui::group;
use crate::{line, ui};
use fages_report::exercise::{Grade, Marking};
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
    parts.extend(marking.picture.as_deref().map(still));
    ui::notice(kind, parts.into_iter().collect())
}
