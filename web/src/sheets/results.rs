//! The results of a sheet's programs, one after the other, as they are printed.

use crate::line;
use crate::state::goal_of;
use crate::ui::{self, verdict_badge};
use crate::worker::{self, Job, Lane};
use fages_link::sheet::Sheet;
use fages_link::{Document, Mode};
use fages_report::{Event, Export, Goal, Line, Model, Request, Severity};
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// The most models and formulas that are printed for one program.
const MOST_MODELS: u32 = 12;
const MOST_FORMULAS: usize = 16;
const PATIENCE_MS: u32 = 10_000;

pub struct Results {
    /// By the index of the step, as far as they have come.
    pub of_steps: Vec<Html>,
    pub is_whole: bool,
}

/// What has come of one program.
#[derive(Default)]
struct Run {
    models: Vec<Model>,
    consequences: Option<Line>,
    completion: String,
    may_miss_models: bool,
    is_exhausted: bool,
    failure: Option<String>,
}

/// A problem has none, since they would give it away. `None` runs nothing.
#[hook]
pub fn use_results(sheet: Option<Rc<Sheet>>) -> Results {
    let done = use_state(|| (None, Vec::new()));
    let of_steps = if done.0 == sheet { done.1.clone() } else { Vec::new() };
    let next = of_steps.len();
    let is_whole = sheet.as_ref().is_none_or(|sheet| next == sheet.steps.len());

    let (setter, so_far) = (done.setter(), of_steps.clone());
    use_effect_with((sheet, next), move |(sheet, _)| {
        let of = sheet.clone();
        let add =
            Callback::from(move |html| setter.set((of.clone(), [&so_far[..], &[html]].concat())));
        let step = sheet.as_ref().and_then(|sheet| sheet.steps.get(next));
        let work = step.and_then(|step| match &step.document {
            Some(document) if step.owner == next && !step.is_problem() => {
                Some(run(document.clone(), add))
            }
            _ => {
                add.emit(Html::default());
                None
            }
        });
        move || drop(work)
    });
    Results { of_steps, is_whole }
}

/// Dropping what it returns cancels the work.
fn run(mut document: Document, done: Callback<Html>) -> (Vec<Job>, Timeout) {
    document.hold_back_limits();
    let input = document.input();
    let goal = goal_of(document.mode);
    let found = Rc::new(RefCell::new(Run::default()));
    let jobs = if goal == Goal::Models { 2 } else { 1 };
    let waiting = Rc::new(RefCell::new(jobs));
    let finish = {
        let found = found.clone();
        Callback::from(move |ended: i32| {
            *waiting.borrow_mut() -= ended;
            if *waiting.borrow() <= 0 {
                let html = found.borrow().view(&document);
                done.emit(html);
            }
        })
    };

    let mut work = Vec::new();
    if goal == Goal::Models {
        let (found, finish) = (found.clone(), finish.clone());
        work.push(worker::ask(&input, None, Export::Completion, move |text| {
            found.borrow_mut().completion = text.cloned().unwrap_or_default();
            finish.emit(1);
        }));
    }
    let on_end = finish.clone();
    let on_event = move |event: Event| {
        let is_last = event.is_last();
        found.borrow_mut().record(event);
        if is_last {
            on_end.emit(1);
        }
    };
    // One more than is printed, so that a full list is known to be whole.
    let request = Request::Run { input, goal, skip: 0, models: MOST_MODELS + 1 };
    work.push(worker::submit(Lane::Models, &request, Rc::new(on_event)));
    (work, Timeout::new(PATIENCE_MS, move || finish.emit(jobs)))
}

impl Run {
    fn record(&mut self, event: Event) {
        match event {
            Event::Ground(summary) => self.may_miss_models = summary.models_may_be_missing,
            Event::Models(models) => self.models.extend(models),
            Event::Consequences(line) => self.consequences = Some(line),
            Event::Finished { exhausted, .. } => self.is_exhausted = exhausted,
            Event::Failed(all) => {
                self.failure =
                    all.into_iter().find(|it| it.severity == Severity::Error).map(|it| it.message);
            }
            _ => {}
        }
    }

    fn view(&self, document: &Document) -> Html {
        if let Some(failure) = &self.failure {
            return html! { <div class="printed"><p>{"Error: "}{ui::sentence(failure)}</p></div> };
        }
        let words = document.notation.vocabulary();
        let shown = &self.models[..self.models.len().min(MOST_MODELS as usize)];
        let is_all = self.is_exhausted && shown.len() == self.models.len();
        let is_optimal = shown.iter().any(|model| !model.costs.is_empty());

        let headline = match document.mode {
            _ if shown.is_empty() && !is_all => "The search did not end in time.".to_owned(),
            Mode::Models if is_all && !self.may_miss_models => {
                format!("The completion has {}.", ui::count(shown.len(), "model"))
            }
            Mode::Models => "Some models of the completion:".into(),
            Mode::Brave if self.consequences.is_some() => format!("In some {}:", words.answer_set),
            Mode::Cautious if self.consequences.is_some() => {
                format!("In every {}:", words.answer_set)
            }
            _ => {
                let noun =
                    format!("{}{}", if is_optimal { "optimal " } else { "" }, words.answer_set);
                format!(
                    "{}{}.",
                    if is_all { "" } else { "The first " },
                    ui::count(shown.len(), &noun)
                )
            }
        };
        let row = |model: &Model| {
            let facts = (model.facts > 0)
                .then(|| format!(" and {}", ui::count(model.facts as usize, "fact")));
            html! { <li>{"{"}{line::math(&model.shown)}{"}"}{facts}{" "}{verdict_badge(model.verdict)}</li> }
        };
        let formulas = self.completion.lines().count();

        html! {
            <div class="printed">
                if (1..=MOST_FORMULAS).contains(&formulas) { <p class="formulas">{self.completion.trim_end()}</p> }
                <p>{headline}{" "}{self.consequences.as_ref().filter(|_| is_all).map(line::math)}</p>
                <ol>{shown.iter().map(row).collect::<Html>()}</ol>
            </div>
        }
    }
}
