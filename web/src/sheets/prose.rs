//! A sheet's blocks and mistakes on the page. The reader has made their HTML safe to insert.

use super::wording::Reworded;
use crate::ui;
use fages_link::sheet::{Block, Mistake, Sheet, Step};
use fages_report::Severity;
use yew::prelude::*;

/// Those that are for the teacher alone are marked so.
pub fn blocks<'a>(blocks: impl IntoIterator<Item = &'a Block>) -> Html {
    let mut html = String::new();
    let mut in_secret = false;
    for block in blocks {
        match (in_secret, block.is_secret) {
            (false, true) => {
                html += r#"<div class="secret"><p class="hint">Students do not get this.</p>"#
            }
            (true, false) => html += "</div>",
            _ => {}
        }
        in_secret = block.is_secret;
        html += &block.html;
    }
    if in_secret {
        html += "</div>";
    }
    Html::from_html_unchecked(html.into())
}

/// What students read beside the editor, which stands in for the listings of its files.
pub fn beside_program(step: &Step, is_bundled: bool) -> Html {
    let shown = step.public_blocks().filter(|block| !block.is_file);
    if !is_bundled {
        return blocks(shown);
    }
    let html: String = shown.map(|block| &*block.html).collect();
    html! { <Reworded {html} /> }
}

pub fn heading(step: &Step) -> Html {
    Html::from_html_unchecked(step.heading.clone().into())
}

/// "4 problems, 10 points", as far as there are any.
pub fn worth(sheet: &Sheet) -> Option<String> {
    let exercises: Vec<_> = sheet
        .problems()
        .filter_map(|(_, step)| step.document.as_ref()?.exercise.as_ref())
        .collect();
    let mut words = ui::count(exercises.len(), "problem");
    if sheet.problems().any(|(_, step)| step.points().is_some()) {
        let points: fages_report::exercise::Points = exercises.iter().map(|it| it.worth()).sum();
        words += &format!(", {}", points.in_words());
    }
    (!exercises.is_empty()).then_some(words)
}

/// `place` names its line.
pub fn mistake(mistake: &Mistake, place: Html) -> Html {
    let words =
        html! { <span data-testid="message">{place}{": "}{ui::sentence(&mistake.message)}</span> };
    ui::notice(severity_class(mistake.severity), words)
}

pub fn severity_class(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "info",
    }
}
