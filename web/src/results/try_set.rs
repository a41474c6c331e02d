//! Try a set: what a candidate is and is not, its reduct, and the reduct's least model step by step.

use super::fold::Fold;
use super::ground::use_search;
use super::levels::{Cycle, GroundingNote, SetProps};
use super::whole::finding;
use crate::ask::use_query;
use crate::line::{self, Painter};
use crate::listing::{Layout, Lines, rows, use_page};
use crate::state::{Scene, Set, use_choice, use_scene};
use crate::ui;
use fages_link::Choice;
use fages_report::{Filter, Findings, FindingsQuery, Line, List, ListQuery, SetQuery};
use yew::prelude::*;

/// How many steps of the derivation show after the first.
const STEPS_TAKEN: Choice<u32> = Choice::new("try.steps");
/// The candidate, once it is not just the selected model.
const CANDIDATE: Choice<Option<SetQuery>> = Choice::new("try.set");
const FIND: Choice<String> = Choice::new("try.find");

/// A handler that puts an atom in or takes it out. The first click starts from the selected model.
fn flip(scene: &Scene, atom: String) -> Callback<MouseEvent> {
    let (dispatch, model) = (scene.dispatch.clone(), scene.model.clone());
    Callback::from(move |_| {
        let atom = atom.clone();
        let from = model.as_ref().map(|model| model.named());
        dispatch.revise(CANDIDATE, move |candidate| {
            let flipped =
                &mut candidate.get_or_insert(SetQuery { from, flipped: Vec::new() }).flipped;
            match flipped.iter().position(|other| *other == atom) {
                Some(at) => drop(flipped.remove(at)),
                None => flipped.push(atom),
            }
        });
    })
}

fn findings(scene: &Scene, check: &Findings, set: &Set) -> Html {
    let test = |question, offender: &Option<Line>, complaint: &str| {
        let evidence = offender.as_ref().map(|offender| {
            html! { <><span class="hint">{complaint}{" "}</span>{line::linked(offender, scene)}</> }
        });
        finding(question, Some(offender.is_none()), evidence.unwrap_or_default())
    };
    let cycle = html! { <>if !check.tight { <Cycle set={set.clone()} /> }<GroundingNote set={set.clone()} /></> };
    let verdict = check.verdict.unwrap_or(fages_report::VerdictKind::Unfounded);
    html! {
        <>
            <ul class="findings">
                {test("[Consistent]?", &check.inconsistent, "It holds both of")}
                {test("[Closed] under the program?", &check.violated, "It violates")}
                {test("[Supported] by the program?", &check.unsupported, "No rule supports")}
                {finding("Is the program [tight] on it?", Some(check.tight), cycle)}
            </ul>
            <p data-testid="candidate-verdict">{ui::verdict_badge(verdict)}{" "}{ui::with_code(&check.reduct)}</p>
        </>
    }
}

/// The last few steps of the derivation, with a button for the next.
#[component]
fn Steps(props: &SetProps) -> Html {
    const WINDOW: u32 = 8;
    let scene = use_scene();
    let (taken, take) = use_choice(STEPS_TAKEN);
    let shown = taken.saturating_add(1);
    let (start, count) = (shown - shown.min(WINDOW), shown.min(WINDOW));
    let query = ListQuery { list: List::Derivation, filter: Filter::default(), start, count };
    let asked = use_query(Some(query), props.set.clone());
    let Some(listing) = asked.answer() else {
        return asked.placeholder();
    };
    let go = take.reform(|shown: u32| shown - 1);
    let done = shown >= listing.total;
    html! {
        <div data-testid="steps">
            if let Some(summary) = &listing.summary { <p>{ui::with_code(summary)}</p> }
            <div aria-busy={asked.aria_busy()}>{rows(&listing.lines, Layout::Steps, &scene)}</div>
            if listing.total > 1 {
                <div class="row">
                    {ui::button(if done { "Start again" } else { "Next step" }, go.reform(move |_| if done { 1 } else { shown + 1 }))}
                    <span class="hint">{format!("{shown} of {}", ui::count(listing.total as usize, "atom"))}</span>
                </div>
                <Fold name="steps" title="All steps"><Lines list={List::Derivation} set={props.set.clone()} /></Fold>
            }
            if done && listing.summary.is_none() {
                {ui::hint(if listing.total == 0 { "The reduct derives nothing." } else { "Nothing more follows." })}
            }
        </div>
    }
}

#[component]
pub fn TrySet() -> Html {
    let scene = use_scene();
    let is_on_slide = ui::use_on_slide();
    let (own, choose) = use_choice(CANDIDATE);
    let numbered = use_query(own.clone(), None);
    // The set before stays on display until the next one has its numbers.
    let shown = use_mut_ref(|| None::<Set>);
    match numbered.current() {
        _ if own.is_none() => *shown.borrow_mut() = Some(scene.set().unwrap_or_default()),
        Some(atoms) => *shown.borrow_mut() = atoms.as_deref().map(Set::from),
        None => {}
    }
    let set = shown.borrow().clone();
    let (search, field) = use_search(FIND);
    let atoms = use_page(List::Atoms, Filter { search, ..Filter::default() }, None, 40);
    let asked = use_query(set.is_some().then_some(FindingsQuery), set.clone());
    let Some(set) = set else {
        if numbered.current().is_none() {
            return numbered.placeholder();
        }
        let afresh = ui::button("Try another", ui::on(&choose, None));
        return ui::notice(
            "warning",
            html! { <>{"The set that was tried here could not be found again. "}{afresh}</> },
        );
    };

    let painter = Painter::default();
    let chip = |line: &Line| {
        let atom = line.atom.unwrap_or_default();
        html! {
            <button type="button" aria-pressed={ui::flag(set.binary_search(&atom).is_ok())}
                tabindex={painter.tab_index()} onclick={flip(&scene, line.to_string())}>
                {painter.line(line)}
            </button>
        }
    };
    let many = scene.results.as_ref().is_some_and(|results| results.summary.atoms > 40);
    let checked = match asked.answer() {
        Some(check) => findings(&scene, check, &set),
        _ => asked.placeholder(),
    };
    html! {
        <>
            <div class="row">
                <span>{format!("Click atoms in and out. The set has {}.", ui::count(set.len(), "atom"))}</span>
                {ui::button("Empty it", choose.reform(|_| Some(SetQuery::default())))}
                if own.is_some() && scene.model.is_some() { {ui::button("Back to the selected model", choose.reform(|_| None))} }
                if many { {field} }
            </div>
            {atoms.show(&|listing| html! {
                <div class="chips" role="group" aria-label="Atoms of the set" data-roving="">
                    {listing.lines.iter().map(chip).collect::<Html>()}
                </div>
            })}
            <div aria-busy={ui::flag(asked.busy || numbered.busy)}>{checked}</div>
            <h3>{ui::defined("The [reduct]")}</h3>
            <div data-testid="reduct">
                <Lines list={List::Reduct} filter={Filter { facts: Some(false), ..Filter::default() }}
                    set={set.clone()} size=10 empty="It has only facts." />
            </div>
            if asked.answer().is_some_and(|check| check.has_least_model) {
                <h3>{"Its least model, step by step"}</h3>
                if is_on_slide {
                    <Lines list={List::Derivation} {set} empty="The reduct derives nothing." />
                } else {
                    <Steps {set} />
                }
            } else if asked.answer().is_some() {
                {ui::hint(&format!(
                    "With disjunction or aggregates a reduct need not have a least model. A set is {} if it is a minimal model of its reduct.",
                    scene.words.an_answer_set
                ))}
            }
        </>
    }
}
