//! The results: a sentence, the completion, its models, and the reason for the selected verdict.
//! Every further view is a closed panel under the thing that it explains.

mod completion;
mod conflict;
mod evidence;
mod ground;
mod headline;
mod inspector;
mod models;
mod repair;
mod try_set;
mod whole;
mod wording;

pub use completion::Completion;
pub use evidence::Evidence;
pub use headline::Headline;
pub use models::Models;

use crate::mapping::OwnMapping;
use crate::picture::{ModelGraph, Pictures, ProgramGraph};
use crate::state::{self, use_scene};
use crate::ui::{self, Panel};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct VerdictProps {
    /// Keep back which models are answer sets.
    #[prop_or_default]
    pub hide_verdicts: bool,
}

fn program_panels(results: &state::Results) -> Html {
    let summary = &results.summary;
    let tight = if summary.tight { "tight" } else { "not tight" };
    html! {
        <section class="block">
            {ui::heading("Explore the program", Html::default())}
            <Panel name="whole" title="Verdicts on the whole program"
                aside={format!("{tight} under {} grounding", summary.grounding.name())}>
                <whole::Whole />
            </Panel>
            <Panel name="ground" title="Ground program" aside={ui::count(summary.rules as usize, "rule")}>
                <ground::Ground />
            </Panel>
            <Panel name="graph" title="Dependency graph"><ProgramGraph /></Panel>
            <Panel name="try" title="Try a set" aside="closed? supported? its reduct">
                <try_set::TrySet />
            </Panel>
            <Panel name="repair" title="Repair the completion" aside="with loop formulas">
                <repair::Repair />
            </Panel>
        </section>
    }
}

#[component]
pub fn Results() -> Html {
    let scene = use_scene();
    let body = scene.results.as_ref().map(|results| {
        let unsolvable = results.proves_no_answer_set();
        html! {
            <>
                <Completion />
                <Models />
                if unsolvable && results.listed().is_empty() {
                    <section class="block">
                        {ui::heading("Why there is no answer set", Html::default())}
                        <conflict::Conflict />
                    </section>
                }
                <Evidence />
                <Pictures />
                if scene.model.is_some() {
                    <div class="block">
                        <Panel name="model-graph" title="Dependency graph on this model"><ModelGraph /></Panel>
                        <Panel name="mapping" title="Your own level mapping"><OwnMapping /></Panel>
                        <Panel name="atoms" title="Why, and why not" aside="for each atom">
                            <inspector::Atoms />
                        </Panel>
                        if unsolvable && !results.listed().is_empty() {
                            <Panel name="conflict" title="Why there is no answer set"><conflict::Conflict /></Panel>
                        }
                    </div>
                }
                {program_panels(results)}
                <inspector::Inspector />
            </>
        }
    });
    html! {
        <div class="results" data-stale={ui::flag(scene.stale)}><Headline />{body}</div>
    }
}
