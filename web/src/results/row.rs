//! One model in the list: its atoms, its costs and its verdict.

use super::copy::CopyMenu;
use super::twins::{Kin, Row};
use crate::line::{self, math};
use crate::state::{Action, Results, Scene, Set};
use crate::ui;
use fages_report::wording::costs;
use fages_report::{CopyQuery, Mark, Model, Role, Sighting, Token};
use yew::prelude::*;

/// A row of more characters than this is surely cut.
const LONG_ROW: usize = 130;

/// Whether a list tells which models are answer sets.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdicts {
    Told,
    Hidden,
}

/// A model in braces, as `#show` displays it.
pub fn braces(model: &Model) -> Html {
    let is_empty = model.shown.tokens().next().is_none() && model.atoms.is_empty();
    in_braces((!is_empty).then(|| math(&model.shown)), model.facts)
}

fn in_braces(atoms: Option<Html>, facts: u32) -> Html {
    html! {
        <span class="set">
            <span class="math">if let Some(atoms) = atoms { {"{"}{atoms}{"}"} } else { {"∅"} }</span>
            if facts > 0 {
                <span class="aside">{" and "}{ui::count(facts as usize, "fact")}</span>
            }
        </span>
    }
}

/// The model with the atoms marked that the one before lacks, if those are few among many.
fn against(model: &Model, before: &Model) -> Html {
    let is_new =
        |token: &Token| token.atom.is_some_and(|atom| before.atoms.binary_search(&atom).is_err());
    let atoms = model.shown.tokens().filter(|token| token.role == Role::Atom).count();
    if atoms < 5 || 2 * model.shown.tokens().filter(|it| is_new(it)).count() > atoms {
        return braces(model);
    }
    let token = |token: &Token| match token.role {
        Role::Atom => {
            let unfounded = (token.mark == Mark::Unfounded).then_some("unfounded");
            html! { <span class={classes!("atom", unfounded, is_new(token).then_some("added"))}>{line::atom(&token.text)}</span> }
        }
        _ => token.text.as_str().into(),
    };
    // A row too long for its line starts where it starts to differ, or all would look the same.
    let width: usize = model.shown.tokens().map(|token| token.text.len()).sum();
    let stands_out = |token: &Token| is_new(token) || token.mark == Mark::Unfounded;
    let same = model.shown.tokens().position(stands_out).filter(|_| width > LONG_ROW).unwrap_or(0);
    let mut tokens = model.shown.tokens().map(token);
    let start: Html = tokens.by_ref().take(same).collect();
    let rest: Html = tokens.collect();
    let atoms = html! { <>if same > 0 { <span class="same"><span>{start}</span></span> }{rest}</> };
    in_braces(Some(atoms), model.facts)
}

/// What all rows of a list are drawn with.
pub struct Rows<'a> {
    pub scene: &'a Scene,
    pub results: &'a Results,
    pub verdicts: Verdicts,
    /// Takes the place of a model, and whether its twins are to be shown.
    pub unfold: Callback<(usize, bool)>,
}

impl Rows<'_> {
    /// `above` is the row before it on its page.
    pub fn row(&self, row: &Row, above: Option<&Row>) -> Html {
        let listed = self.results.listed();
        let (model, number) = (&listed[row.place], row.place + 1);
        let (is_good, is_told) = (model.verdict.is_answer_set(), self.verdicts == Verdicts::Told);
        let is_selected = self.scene.model.as_ref().is_some_and(|it| it.key == model.key);
        let is_optimal = is_good && self.results.optimum() == Some(&model.costs);
        let atoms =
            above.map_or_else(|| braces(model), |above| against(model, &listed[above.place]));

        let chosen = model.clone();
        let onclick = self.scene.dispatch.on(move || Action::Select(chosen.clone()));
        let formats =
            [("As clingo prints it", CopyQuery::Model), ("As facts", CopyQuery::ModelAsFacts)];
        html! {
            <li key={model.key.as_str()} data-testid="model" data-answer-set={is_told.then(|| ui::flag(is_good))}
                class={is_selected.then_some("chosen")} {onclick}>
                <button type="button" class="number" aria-pressed={ui::flag(is_selected)} aria-label={format!("Model {number}")}
                    tabindex={if is_selected || above.is_none() { "0" } else { "-1" }}>{number}</button>
                {" "}{atoms}{" "}
                <span class="marks">
                    {self.kin(row, is_selected)}
                    if is_told && is_optimal { <strong class="optimal">{"★ optimal "}</strong> }
                    {self.cost(&model.costs)}
                    if is_told && !self.results.is_modelling() { {ui::verdict_badge(model.verdict)} }
                </span>
                <CopyMenu {formats} set={Set::from(model.atoms.as_slice())} />
            </li>
        }
    }

    /// An answer set that is not yet judged, and so cannot be selected.
    pub fn sighted(&self, sighting: &Sighting, number: usize) -> Html {
        let is_told = self.verdicts == Verdicts::Told;
        html! {
            <li key={sighting.key.as_str()} class="sighted" data-testid="model" data-answer-set={is_told.then_some("true")}>
                <span class="number">{number}</span>
                {" "}{in_braces(Some(math(&sighting.shown)), sighting.facts)}{" "}
                <span class="marks">
                    {self.cost(&sighting.costs)}
                    if is_told && !self.results.is_modelling() { <span class="verdict">{self.scene.words.answer_set.capital()}</span> }
                </span>
            </li>
        }
    }

    fn cost(&self, all: &[i64]) -> Option<Html> {
        let has_costs = self.results.summary.has_costs || !all.is_empty();
        has_costs.then(|| html! { <span class="aside">{"cost "}{costs(all)}{" "}</span> })
    }

    fn kin(&self, row: &Row, is_selected: bool) -> Html {
        let title = "They differ only in atoms that #show hides. The table has those.";
        match row.kin {
            Kin::None => Html::default(),
            Kin::Like(place) => html! {
                <span class="aside twin" {title}>{format!("like {}, but for hidden atoms ", place + 1)}</span>
            },
            Kin::Head { others, rejected, is_open } => {
                let words = self.scene.words;
                let is_good = self.results.listed()[row.place].verdict.is_answer_set();
                let exceptions = match rejected {
                    1 if is_good && others == 1 => format!(", not {}", words.an_answer_set),
                    _ if is_good && rejected == others => format!(", none {}", words.an_answer_set),
                    1 if is_good => format!(", 1 not {}", words.an_answer_set),
                    2.. if is_good => {
                        format!(", {} not {}", ui::grouped(rejected as u64), words.answer_sets)
                    }
                    _ => String::new(),
                };
                let place = row.place;
                let onclick = self.unfold.reform(move |event: MouseEvent| {
                    event.stop_propagation();
                    (place, !is_open)
                });
                html! {
                    <button type="button" class="link twins" {title} aria-expanded={ui::flag(is_open)}
                        tabindex={if is_selected { "0" } else { "-1" }} {onclick}>
                        {format!("{} alike{exceptions}", ui::grouped(others as u64))}
                    </button>
                }
            }
        }
    }
}
