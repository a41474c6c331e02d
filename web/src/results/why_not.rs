//! Why an atom that is typed in is absent, followed down by clicks; and the rules with no instance.

use super::fold::Fold;
use super::place::source_link;
use super::possibility::Possibility;
use crate::line::Painter;
use crate::listing::{Lines, use_page};
use crate::state::{Scene, use_choice, use_scene};
use crate::ui;
use fages_link::Choice;
use fages_report::{Filter, Line, List, Listing, Mark, Part, Role, Token};
use yew::prelude::*;

/// The atom as it was typed, and then each that was followed from the answer about the one before.
const TRAIL: Choice<Vec<String>> = Choice::new("why-not");
/// Each is a question to the engine, and a link may name any number.
const LONGEST_TRAIL: usize = 100;

/// The atom of a literal that fails, which can be asked about in turn.
fn culprit(part: &Part) -> Option<&Token> {
    part.tokens.iter().find(|token| token.role == Role::Atom && part.mark == Mark::Fails)
}

/// Rules with their places and what is wrong with them. `follow` takes an atom to ask about next.
fn misses(scene: &Scene, listing: &Listing, follow: Option<&Callback<String>>) -> Html {
    let painter = Painter::default();
    let part = |part: &Part| match culprit(part).zip(follow) {
        Some((atom, follow)) => {
            let text = atom.text.clone();
            html! {
                <button type="button" class="culprit" title="Follow this atom" onclick={follow.reform(move |_| text.clone())}>
                    {painter.part(part)}
                </button>
            }
        }
        None => painter.part(part),
    };
    let row = |line: &Line| {
        html! {
            <li>
                {line.source.map(|source| source_link(scene, source))}{" "}
                <div>
                    <span class="math">{line.parts.iter().map(part).collect::<Html>()}</span>{" "}
                    if let Some(note) = &line.note { <p class="hint">{ui::with_code(note)}</p> }
                </div>
            </li>
        }
    };
    html! { <ul class="misses">{listing.lines.iter().map(row).collect::<Html>()}</ul> }
}

#[derive(Properties, PartialEq)]
struct AnswerProps {
    atom: String,
    follow: Callback<String>,
}

/// The answer about one atom.
#[component]
fn Answer(AnswerProps { atom, follow }: &AnswerProps) -> Html {
    let scene = use_scene();
    let filter = Filter { asked: Some(atom.clone()), ..Filter::default() };
    let page = use_page(List::WhyNot, filter, scene.set(), 5);
    page.show(&|listing| {
        html! {
            <>
                if let Some(summary) = &listing.summary { <p>{ui::with_code(summary)}</p> }
                {misses(&scene, listing, Some(follow))}
            </>
        }
    })
}

#[component]
pub fn WhyNot() -> Html {
    let scene = use_scene();
    let (trail, set_trail) = use_choice(TRAIL);
    let value = trail.first().cloned().unwrap_or_default();
    let search = Some(value.replace(' ', "")).filter(|search| !search.is_empty());
    let oninput = set_trail.reform(|event: InputEvent| {
        Some(ui::typed(&event)).filter(|text| !text.is_empty()).into_iter().collect()
    });
    let answer = |(depth, atom): (usize, &String)| {
        let so_far = trail[..=depth].to_vec();
        let follow = set_trail.reform(move |next| so_far.iter().cloned().chain([next]).collect());
        html! { <Answer atom={atom.clone()} {follow} /> }
    };
    let answers: Html = trail.iter().take(LONGEST_TRAIL).enumerate().map(answer).collect();
    let (is_asked, has_model) = (search.is_some(), scene.model.is_some());
    html! {
        <>
            <label class="field asking">
                {"Why not"}
                <input class="code" placeholder="any atom" spellcheck="false" autocapitalize="off" autocomplete="off"
                    {value} {oninput} />
            </label>
            <div class="why-not" data-testid="why-not" aria-live="polite">
                if let Some(atom) = trail.first().filter(|_| is_asked) {
                    {answers}
                    <Possibility atom={atom.clone()} />
                }
            </div>
            if has_model && !is_asked { {ui::hint("Or select an atom, here or anywhere. Those in the model are filled in.")} }
            if has_model || is_asked {
                <Lines list={List::Atoms} filter={Filter { search, ..Filter::default() }} set={scene.set()} size=30 />
            }
        </>
    }
}

/// The source rules that grounding leaves nothing of, which would otherwise just be missing.
#[component]
pub fn Uninstantiated() -> Html {
    let scene = use_scene();
    let page = use_page(List::Uninstantiated, Filter::default(), None, 3);
    let Some(total) = page.listing().map(|listing| listing.total).filter(|&total| total > 0) else {
        return Html::default();
    };
    let verb = if total == 1 { "has" } else { "have" };
    let title = format!("{} {verb} no ground instance", ui::count(total as usize, "rule"));
    let rules = page.show(&|listing| misses(&scene, listing, None));
    // A constraint that nothing can violate is usual enough, so it raises no alarm.
    let is_constraint = |line: &Line| line.predicate.as_deref() == Some("⊥");
    // Nor does any rule while modelling, where one instance need not use them all.
    let is_modelling = scene.results.as_ref().is_some_and(|results| results.is_modelling());
    let is_harmless = page.listing().is_some_and(|all| {
        all.lines.len() == total as usize && all.lines.iter().all(is_constraint)
    });
    html! {
        <div class="uninstantiated" data-testid="uninstantiated">
            if is_harmless || is_modelling {
                <Fold name="uninstantiated" {title}>{rules}</Fold>
            } else {
                <div class="notice warning">{title}{":"}{rules}</div>
            }
        </div>
    }
}
