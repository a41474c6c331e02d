//! Where a rule stands in the user's text.

use crate::program::go_to;
use crate::state::{Scene, use_app};
use fages_report::{Input, Range};
use std::rc::Rc;
use yew::prelude::*;

/// "Line 3", or with several files "rules.lp:3", which selects the rule in the editor.
pub fn source_link(scene: &Scene, source: Range) -> Html {
    let Some(results) = &scene.results else { return Html::default() };
    html! { <Place input={results.input.clone()} {source} /> }
}

/// "rules.lp:3", or with one file, `word` and the line's number.
pub fn place_of(input: &Input, source: Range, word: &str) -> String {
    let line = input.line(source.from);
    match input.file_name(source.from) {
        Some(file) => format!("{file}:{line}"),
        None => format!("{word} {line}"),
    }
}

#[derive(Properties, PartialEq)]
struct PlaceProps {
    /// What `source` counts in. The user may have typed since.
    input: Rc<Input>,
    source: Range,
}

#[component]
fn Place(PlaceProps { input, source }: &PlaceProps) -> Html {
    let now = use_app().input.clone();
    let Some(range) = moved(&input.text, &now.text, *source) else {
        return html! { <span class="aside place">{"Since edited"}</span> };
    };
    let place = place_of(&now, range, "Line");
    let onclick = move |_| go_to(range.from, range.to);
    html! { <button type="button" class="link place" translate="no" {onclick}>{place}</button> }
}

/// Where the text at `range` of `old` stands in `new`. `None` if it is gone, or may be either of two.
fn moved(old: &str, new: &str, range: Range) -> Option<Range> {
    if old == new {
        return Some(range);
    }
    let old: Vec<u16> = old.encode_utf16().collect();
    let new: Vec<u16> = new.encode_utf16().collect();
    let (from, to) = (range.from as usize, range.to as usize);
    let rule = old.get(from..to).filter(|rule| !rule.is_empty())?;

    let start = if new.starts_with(&old[..to]) {
        from
    } else if new.ends_with(&old[from..]) {
        new.len() - (old.len() - from)
    } else {
        let mut places = new.windows(rule.len()).enumerate().filter(|(_, text)| *text == rule);
        let (only, _) = places.next()?;
        places.next().is_none().then_some(only)?
    };
    Some(Range { from: start as u32, to: (start + rule.len()) as u32 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_is_followed_through_edits() {
        for (new, from) in [
            ("a. :- a. b. c.", Some(3)),
            ("% 🙂\na. :- a. b.", Some(8)),
            ("x. a. :- a. y.", Some(6)),
            ("a. :- b. b.", None),
            ("x. :- a. :- a. y.", None),
        ] {
            let expected = from.map(|from| Range { from, to: from + 5 });
            assert_eq!(moved("a. :- a. b.", new, Range { from: 3, to: 8 }), expected, "{new}");
        }
    }
}
