//! The completion: per predicate where the program has variables, opening to its ground formulas.

use super::copy::CopyMenu;
use super::ground::{Linked, facts, no_facts};
use crate::line::Painter;
use crate::listing::{Lines, use_page};
use crate::state::{Set, use_scene};
use crate::ui::pane::Pane;
use crate::ui::{self, Fold};
use fages_report::{CopyQuery, Filter, Line, List};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct DefinitionsProps {
    set: Option<Set>,
}

#[component]
fn Definitions(props: &DefinitionsProps) -> Html {
    let scene = use_scene();
    let page = use_page(List::Definitions, no_facts(), None, 20);
    let open = use_state(Vec::<String>::new);
    let painter = Painter::linked(&scene);
    let row = |line: &Line| {
        let predicate = line.predicate.clone().unwrap_or_default();
        let is_open = open.contains(&predicate);
        let label = format!("Ground formulas for {predicate}");
        let filter = Filter { predicate: Some(predicate.clone()), ..Filter::default() };
        let open = open.clone();
        let toggle = move |_| {
            let mut next = (*open).clone();
            next.retain(|other| *other != predicate);
            next.extend((!is_open).then(|| predicate.clone()));
            open.set(next);
        };
        html! {
            <li>
                <button type="button" class="disclosure" aria-expanded={ui::flag(is_open)}
                    aria-label={label.clone()} title={label} tabindex={painter.tab_index()} onclick={toggle} />
                <span class="text" data-testid="formula">{painter.line(line)}</span>
                if is_open {
                    <div class="instances">
                        <Lines list={List::Formulas} {filter} set={props.set.clone()}
                            empty="The ground program has no such atom." />
                    </div>
                }
            </li>
        }
    };
    page.show(&|listing| {
        let rows = listing.lines.iter().map(row).collect::<Html>();
        html! { <ul class="lines formulas definitions" data-roving="">{rows}</ul> }
    })
}

#[derive(Properties, PartialEq)]
pub struct CompletionProps {
    /// Do not show what holds in the selected model.
    #[prop_or_default]
    pub hide_marks: bool,
    /// Show the ground formulas at once, even where the program has variables.
    #[prop_or_default]
    pub ground: bool,
    #[prop_or_default]
    pub foldable: bool,
}

#[component]
pub fn Completion(props: &CompletionProps) -> Html {
    let scene = use_scene();
    let Some(results) = scene.results.as_ref().filter(|results| results.is_ground) else {
        return Html::default();
    };
    let summary = &results.summary;
    let set = scene.set().filter(|_| !props.hide_marks);
    let schematic = summary.schematic && !props.ground;
    let title = if summary.classical_negation { "Closed and supported" } else { "Completion" };
    let formats = [("As LaTeX", CopyQuery::CompletionAsLatex), ("As text", CopyQuery::Completion)];
    let legend = html! {
        if set.is_some() && !schematic {
            <p class="hint">
                <span class="disjunct holds">{"Underlined"}</span>
                {": true in the selected "}{super::wording::model_word(summary)}{"."}
            </p>
        }
    };
    html! {
        <Pane name="completion" {title} aside={html! { if props.foldable { <CopyMenu {formats} /> } }} foldable={props.foldable}>
            if summary.classical_negation {
                {ui::hint("Under classical negation the paper defines no completion. A consistent set \
                    is closed and supported if it satisfies these formulas, with −p read as an atom of its own.")}
            }
            if props.foldable { <super::why_not::Uninstantiated /> }
            if schematic {
                <Definitions set={set.clone()} />
            } else {
                <Linked list={List::Formulas} filter={no_facts()} set={set.clone()}
                    long={summary.atoms - summary.facts > 12}
                    empty={if summary.facts == 0 { "There are no formulas yet: type a rule." } else { "" }} />
            }
            {legend}
            if summary.facts > 0 {
                <Fold title={ui::count(summary.facts as usize, "fact")}>
                    <Lines list={List::Formulas} filter={facts()} {set} />
                </Fold>
            }
        </Pane>
    }
}
