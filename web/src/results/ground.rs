//! The ground program, and lists that narrow to the source rule at the cursor.

use super::fold::Fold;
use crate::listing::Lines;
use crate::program::grounding_switch;
use crate::state::{Action, FOCUS, Focus, Set, use_app, use_choice, use_scene};
use crate::ui;
use fages_link::Choice;
use fages_report::{Filter, List, NamedFocus};
use yew::prelude::*;

const FIND: Choice<String> = Choice::new("ground.find");

pub fn facts() -> Filter {
    Filter { facts: Some(true), ..Filter::default() }
}

pub fn no_facts() -> Filter {
    Filter { facts: Some(false), ..Filter::default() }
}

#[derive(Properties, PartialEq)]
pub struct LinkedProps {
    pub list: List,
    pub filter: Filter,
    pub set: Option<Set>,
    /// The list has several pages, so what lights up could be on another.
    pub long: bool,
    pub empty: &'static str,
}

#[component]
pub fn Linked(props: &LinkedProps) -> Html {
    let scene = use_scene();
    let source = match scene.focus {
        Some(Focus::Source(offset)) if props.long && !scene.stale => Some(offset),
        _ => None,
    };
    // A cursor between rules narrows nothing.
    let at_cursor = Filter { source, ..Filter::default() };
    let query = source.map(|_| fages_report::SourcesQuery(at_cursor.clone()));
    let asked = crate::ask::use_query(query, None);
    let narrowed = asked.answer().is_some_and(|rules| !rules.is_empty());
    // One in from the start, which the rule before may touch.
    let rule = asked.current().map(|rules| rules.first().map(|it| NamedFocus::Source(it.from + 1)));
    let dispatch = scene.dispatch.clone();
    use_effect_with(rule, move |rule| {
        if let Some(rule) = rule.clone() {
            dispatch.choose(FOCUS, rule);
        }
    });

    let filter = if narrowed { at_cursor } else { props.filter.clone() };
    html! {
        <>
            if narrowed {
                <p class="hint">
                    {"Only what comes from the rule at the cursor. "}
                    <button type="button" class="link" onclick={scene.dispatch.on(|| Action::Focus(None))}>
                        {"Show all"}
                    </button>
                </p>
            }
            <Lines list={props.list} {filter} set={props.set.clone()} empty={if narrowed { "" } else { props.empty }} />
        </>
    }
}

#[component]
pub fn Ground() -> Html {
    let app = use_app();
    let (search, field) = use_search(FIND);
    let Some(results) = &app.results else { return Html::default() };
    let summary = &results.summary;
    let long = summary.rules.saturating_sub(summary.facts) > 15;
    let [only_facts, others] =
        [facts(), no_facts()].map(|it| Filter { search: search.clone(), ..it });
    html! {
        <>
            {grounding_switch(&app)}
            if long || search.is_some() { {field} }
            <Linked list={List::Rules} filter={others} set={None::<Set>} {long}
                empty="There is no such rule, facts aside." />
            if summary.facts > 0 {
                <Fold name="facts" title={ui::count(summary.facts as usize, "fact")}>
                    <Lines list={List::Rules} filter={only_facts} empty="There is no such fact." />
                </Fold>
            }
        </>
    }
}

/// A field that narrows a list to the atoms that contain its text, and that text.
#[hook]
pub fn use_search(choice: Choice<String>) -> (Option<String>, Html) {
    let (value, set) = use_choice(choice);
    let search = Some(value.replace(' ', "")).filter(|search| !search.is_empty());
    let oninput = set.reform(|event: InputEvent| ui::typed(&event));
    let field = html! {
        <label class="field">
            {"Find"}
            <input type="search" class="code" spellcheck="false" autocapitalize="off" {value} {oninput} />
        </label>
    };
    (search, field)
}
