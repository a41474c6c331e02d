//! The paper's Figure 1, with our columns measured in this browser.

use crate::state::example;
use crate::ui::{self, group};
use crate::worker::{self, Job, Lane};
use fages_report::{Event, Goal, Grounding, Input, Request, Severity};
use std::rc::Rc;
use yew::prelude::*;

/// The example, then the problem, blocks and steps, then the paper's seconds for smodels and SATO.
const ROWS: [[&str; 6]; 6] = [
    ["large-c", "large.c", "15", "7", "9.86", "1.82"],
    ["large-c", "large.c", "15", "8", "31.25", "2.16"],
    ["blocks-17", "stand-in for large.d", "17", "8", "18.25", "2.96"],
    ["blocks-17", "stand-in for large.d", "17", "9", "62.48", "4.14"],
    ["blocks-19", "stand-in for large.e", "19", "9", "27.31", "5.40"],
    ["blocks-19", "stand-in for large.e", "19", "10", "101.4", "7.16"],
];
const COLUMNS: [&str; 11] = [
    "Problem",
    "Blocks",
    "Steps",
    "Plan",
    "Ground rules",
    "Atoms",
    "Grounding (ms)",
    "Completion (ms)",
    "Search (ms)",
    "smodels (s)",
    "SATO (s)",
];

/// Runs the rows one after the other, so that none takes time from another.
#[derive(Default)]
pub struct Figure {
    /// Our six columns, for each row that has been started.
    measured: Vec<[String; 6]>,
    job: Option<Job>,
    failure: Option<String>,
}

impl Component for Figure {
    /// `None` is the button.
    type Message = Option<Event>;
    type Properties = ();

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: Option<Event>) -> bool {
        match (event, self.measured.last_mut()) {
            (None, _) if self.job.is_some() => self.job = None,
            (None, _) => {
                *self = Self::default();
                self.next(context);
            }
            (Some(Event::Ground(summary)), Some(row)) => {
                [row[1], row[2]] =
                    [summary.rules, summary.atoms].map(|count| ui::grouped(count.into()));
            }
            (Some(Event::Models(models)), Some(row)) if !models.is_empty() => row[0] = "yes".into(),
            (Some(Event::Finished { exhausted, times }), Some(row)) => {
                if exhausted && row[0].is_empty() {
                    row[0] = "none".into();
                }
                [row[3], row[4], row[5]] = [times.grounding, times.completion, times.search]
                    .map(|ms| ui::grouped(ms.into()));
                self.next(context);
            }
            (Some(Event::Failed(all)), _) => {
                self.failure = all
                    .into_iter()
                    .find(|one| one.severity == Severity::Error)
                    .map(|error| error.message);
                self.job = None;
            }
            _ => return false,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let row = |(index, row): (usize, &[&str; 6])| {
            let ours = self.measured.get(index).cloned().unwrap_or_default();
            let cells = row[1..4]
                .iter()
                .copied()
                .chain(ours.iter().map(String::as_str))
                .chain(row[4..].iter().copied());
            html! { <tr>{cells.map(|cell| html! { <td>{cell}</td> }).collect::<Html>()}</tr> }
        };
        let heads = COLUMNS.iter().map(|&name| html! { <th scope="col">{name}</th> });
        let label = if self.job.is_some() { "Stop" } else { "Run all six" };
        html! {
            <>
                {ui::paragraph("For each problem, the most steps without a plan and the fewest with one. \
                    The last two columns are the paper’s search times, in seconds on a 167 MHz UltraSPARC.")}
                <div class="figure-one" role="region" aria-label="Figure 1" tabindex="0">
                    <table>
                        <thead><tr>{heads.collect::<Html>()}</tr></thead>
                        <tbody>{ROWS.iter().enumerate().map(row).collect::<Html>()}</tbody>
                    </table>
                </div>
                {ui::hint("The stand-ins have the block and step counts of large.d and large.e, but are not those \
                    problems, so the paper’s times on their rows are not for the same input. Grounding is bottom-up.")}
                {self.failure.as_ref().map(|message| ui::notice("error", ui::sentence(message))).unwrap_or_default()}
                {group("row", vec![ui::button_as("button primary", label, context.link().callback(|_| None))])}
            </>
        }
    }
}

impl Figure {
    fn next(&mut self, context: &Context<Self>) {
        self.job = ROWS.get(self.measured.len()).and_then(|row| {
            let constants = vec![["steps=", row[3]].concat()];
            let input =
                Input { constants, grounding: Grounding::BottomUp, ..example(row[0])?.input() };
            let request = Request::Run { input, goal: Goal::AnswerSets, skip: 0, models: 1 };
            let link = context.link().clone();
            self.measured.push(Default::default());
            Some(worker::submit(
                Lane::Slow,
                &request,
                Rc::new(move |event| link.send_message(Some(event))),
            ))
        });
    }
}
