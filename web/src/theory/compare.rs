//! Compare: the program beside a second one, which links and saved work keep with it.

use crate::ask::use_query;
use crate::sharing::address_with;
use crate::state::use_app;
use crate::ui::{self, anchor, group, text_area};
use fages_link::Document;
use fages_report::theory::{CompareQuery, Comparison, Likeness};
use yew::prelude::*;

/// The second program's name among the document's typed texts.
const SECOND: &str = "compare";

#[component]
pub fn Compare() -> Html {
    let app = use_app();
    let (document, text) = (&*app.document, app.document.answer(SECOND));
    let second = || Document { program: text.into(), ..document.clone() };
    let asked = use_query((!text.is_empty()).then(|| CompareQuery(second().input())), None);

    let dispatch = app.dispatch.clone();
    let edit = Callback::from(move |text: String| dispatch.edit(|to| to.set_answer(SECOND, text)));
    let mut typed = vec![text_area("The second program", text, edit.clone())];
    if text.is_empty() {
        let first = document.program.clone();
        typed.push(ui::button(
            "Start from a copy of the first",
            edit.reform(move |_| first.clone()),
        ));
    }
    if !document.files.is_empty() {
        typed.push(ui::hint("It stands in for the first file. The other files are added to both."));
    }
    let found = match asked.answer() {
        Some(found) => verdicts(found, document),
        None if text.is_empty() => vec![ui::hint(&format!(
            "The first program is the one in the editor. Type a second, to see whether they have the \
            same {}, and whether one can replace the other in any program.",
            app.words().answer_sets
        ))],
        None => Vec::new(),
    };
    let found = html! {
        <div class="words">
            <div role="status" data-testid="comparison" aria-busy={asked.aria_busy()}>{found.into_iter().collect::<Html>()}</div>
            {asked.placeholder()}
        </div>
    };
    group("theory beside", vec![group("second", typed), found])
}

fn verdicts(found: &Comparison, document: &Document) -> Vec<Html> {
    let verdict = |each: &Likeness| {
        let (class, word) = match each.holds {
            Some(true) => ("verdict tight", "Yes"),
            Some(false) => ("verdict rejected", "No"),
            None => ("verdict", "Undecided"),
        };
        html! { <p><strong>{&each.question}{"? "}</strong><span {class}>{word}</span>{" "}{&each.reason}</p> }
    };
    let mut parts: Vec<Html> = found.findings.iter().map(verdict).collect();
    if let Some(context) = &found.context {
        parts.push(html! { <pre data-testid="context">{context}</pre> });
        let [first, second] = [&*document.program, document.answer(SECOND)]
            .map(|program| format!("{}\n\n% Added to both\n{context}\n", program.trim_end()));
        let sides = [
            ("Open the first with them", &first, &second),
            ("Open the second with them", &second, &first),
        ];
        let links = sides.into_iter().filter_map(|(label, program, other)| {
            let mut opened = Document {
                program: program.clone(),
                model: None,
                choices: Default::default(),
                exercise: None,
                ..document.clone()
            };
            opened.set_answer(SECOND, other);
            Some(anchor("button", label, address_with(&opened, "embed").ok()?))
        });
        parts.push(group("row", links.collect()));
    }
    let kind = if found.findings.is_empty() { "error" } else { "info" };
    parts.extend(found.notes.iter().map(|note| ui::notice(kind, ui::with_code(note))));
    parts
}
