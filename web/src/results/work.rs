//! What the run cost beside the run before, and which rules make the ground program large.

use super::place::source_link;
use crate::ask::use_query;
use crate::program::COUNTS_IN_MARGIN;
use crate::state::{Cost, use_choice, use_scene};
use crate::ui;
use fages_report::{Decisions, Goal, InstancesQuery, SatSolver, Vocabulary};
use yew::prelude::*;

/// How many of the rules with most instances are listed. The margin has all.
const HEAVIEST: usize = 5;

/// The rows of the table, each with its name.
fn figures(cost: Cost, words: Vocabulary) -> [(&'static str, String); 10] {
    let Cost { grounding, rules, atoms, work } = cost;
    let time = |ms: u32| if ms == 0 { "< 1 ms".into() } else { ui::grouped(ms.into()) + " ms" };
    let counted = |count: fn(Decisions) -> u64| match work.decisions {
        Some(decisions) => ui::grouped(count(decisions)),
        None => "not counted".into(),
    };
    let sought = match work.goal {
        Goal::Models => "models",
        Goal::AnswerSets => &words.answer_sets.to_string(),
        Goal::Brave | Goal::Cautious => "consequences",
    };
    let solver = if work.solver == SatSolver::Varisat { "varisat" } else { "batsat" };

    [
        ("Grounding", grounding.name().into()),
        ("Ground rules", ui::grouped(rules.into())),
        ("Atoms", ui::grouped(atoms.into())),
        ("Search for", sought.into()),
        ("Solver", solver.into()),
        ("Choices", counted(|decisions| decisions.choices)),
        ("Conflicts", counted(|decisions| decisions.conflicts)),
        ("Time to ground", time(work.times.grounding)),
        ("Time to encode", time(work.times.completion)),
        ("Time to search", time(work.times.search)),
    ]
}

fn table(cost: Cost, before: Option<Cost>, words: Vocabulary) -> Html {
    let before = before.map(|before| figures(before, words));
    html! {
        <table class="costs">
            <thead>
                <tr>
                    <td />
                    <th scope="col">{"This run"}</th>
                    if before.is_some() { <th scope="col">{"The run before"}</th> }
                </tr>
            </thead>
            <tbody>
                for (row, (name, value)) in figures(cost, words).into_iter().enumerate() {
                    <tr>
                        <th scope="row">{name}</th>
                        <td>{value}</td>
                        if let Some(before) = &before { <td>{&before[row].1}</td> }
                    </tr>
                }
            </tbody>
        </table>
    }
}

#[component]
pub fn SizeAndTime() -> Html {
    let scene = use_scene();
    let (in_margin, set_in_margin) = use_choice(COUNTS_IN_MARGIN);
    let asked = use_query(Some(InstancesQuery), None);
    let Some(results) = &scene.results else { return Html::default() };

    let mut heaviest: Vec<_> = asked.answer().into_iter().flatten().collect();
    heaviest.sort_by_key(|rule| std::cmp::Reverse(rule.count));
    heaviest.truncate(HEAVIEST);
    let label = "Show each rule’s instances in the editor’s margin";

    html! {
        <div class="work">
            if let Some(cost) = results.cost {
                {table(cost, results.cost_before, scene.words)}
            } else {
                {ui::hint("The figures come when the search ends.")}
            }
            <div aria-busy={asked.aria_busy()}>
                <table class="costs heaviest">
                    <thead>
                        <tr><th scope="col">{"Instances"}</th><th scope="col">{"The largest rules"}</th></tr>
                    </thead>
                    <tbody>
                        for rule in heaviest {
                            <tr>
                                <td>{ui::grouped(rule.count.into())}</td>
                                <td>{source_link(&scene, rule.source)}{" "}<code>{&rule.text}</code></td>
                            </tr>
                        }
                    </tbody>
                </table>
                {ui::choice("checkbox", label.into(), in_margin, set_in_margin.reform(move |_| !in_margin))}
            </div>
        </div>
    }
}
