//! The verdicts on the whole program.

use super::evidence::witness;
use super::fold::Fold;
use super::levels::{Cycle, GroundingNote, Ladder};
use super::wording;
use crate::ask::use_query;
use crate::listing::Lines;
use crate::state::{Results, Scene, Set, Status, use_scene};
use crate::ui;
use fages_report::{Claim, List, OverviewQuery, Vocabulary};
use yew::prelude::*;

/// A question with its "yes" or "no", and the evidence. `None` is not known.
pub fn finding(question: &str, answer: Option<bool>, evidence: Html) -> Html {
    let answer = answer.map(|yes| match yes {
        true => html! { <span class="verdict tight">{"Yes"}</span> },
        false => html! { <span class="verdict rejected">{"No"}</span> },
    });
    html! { <li><span class="question">{ui::defined(question)}</span>{" "}{answer}<div>{evidence}</div></li> }
}

fn claim(scene: &Scene, question: &str, claim: Option<&Claim>) -> Html {
    match claim {
        None => finding(question, None, Html::default()),
        Some(Claim::Yes) => {
            let mut notes = scene.results.iter().flat_map(|results| results.notes.iter());
            let scope = "Over the terms of the finite stand-in for the infinite universe.";
            let scope = notes.any(|note| note.code == "stand-in").then(|| ui::hint(scope));
            finding(question, Some(true), scope.unwrap_or_default())
        }
        Some(Claim::No(model)) => finding(question, Some(false), witness(scene, model)),
        Some(Claim::Undecided) => finding(
            question,
            None,
            ui::hint("Undecided. No counterexample was found, but the search was not complete."),
        ),
    }
}

fn settled(results: &Results, Vocabulary { an_answer_set, .. }: Vocabulary) -> String {
    let (listed, word) = (results.listed(), wording::model_word(&results.summary));
    let disjoint = listed.iter().zip(1u32..).filter(|(model, _)| model.disjoint_from_pos);
    let numbers: Vec<_> = disjoint.map(|(_, number)| number.to_string()).collect();
    let which = match numbers.len() {
        0 => "none".into(),
        1 => format!("{word} {}", numbers[0]),
        2..=12 => format!("{word}s {}", numbers.join(", ")),
        many => ui::count(many, word),
    };
    format!(
        "By {}, a {} with no atom of pos(Π) is {an_answer_set}. Of those listed, that settles {which}.",
        wording::corollary(&results.summary),
        wording::one_model(&results.summary),
    )
}

#[component]
pub fn Whole() -> Html {
    let scene = use_scene();
    // The models come first.
    let found = scene.results.as_ref().is_some_and(|results| !results.listed().is_empty());
    let due = found || scene.stale || scene.status != Status::Running;
    let asked = use_query(due.then_some(OverviewQuery), None);
    let Some(results) = &scene.results else { return Html::default() };
    let summary = &results.summary;
    let overview = asked.current();
    let proof = match summary.tight {
        true => {
            html! { <Fold name="levels" title="Its least level mapping"><Ladder set={None::<Set>} /></Fold> }
        }
        false => html! { <Cycle set={None::<Set>} /> },
    };
    let model = wording::one_model(summary).0;
    html! {
        <>
            <ul class="findings">
                {finding("Is it [tight]?", Some(summary.tight), html! { <>{proof}<GroundingNote set={None::<Set>} /></> })}
                {claim(&scene, &format!("Is it [tight] on every {model}?"),
                    overview.map(|overview| &overview.tight_on_all_models))}
                {claim(&scene, &format!("Is every {model} {}?", scene.words.an_answer_set),
                    overview.map(|overview| &overview.all_models_are_answer_sets))}
            </ul>
            if due { {asked.placeholder()} } else { {ui::hint("The last two wait for the first model.")} }
            <p><span class="math">{ui::defined("[pos(Π)]")}</span>{", the atoms that occur in a body without "}<i>{"not"}</i>{":"}</p>
            <Lines list={List::Pos} size=30 empty="There are none." />
            {ui::hint(&settled(results, scene.words))}
        </>
    }
}
