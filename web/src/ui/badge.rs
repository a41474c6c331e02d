//! A verdict, told by word, shape and colour.

use fages_report::VerdictKind;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct BadgeProps {
    verdict: VerdictKind,
}

#[component]
fn Badge(&BadgeProps { verdict }: &BadgeProps) -> Html {
    let words = super::use_words();
    let class = match verdict {
        VerdictKind::Tight => "tight",
        VerdictKind::Founded | VerdictKind::Minimal => "founded",
        VerdictKind::Unfounded | VerdictKind::NotMinimal => "rejected",
    };
    html! { <span class={classes!("verdict", class)}>{verdict.label(words)}</span> }
}

pub fn verdict_badge(verdict: VerdictKind) -> Html {
    html! { <Badge {verdict} /> }
}
