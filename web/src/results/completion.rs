//! The completion: per predicate where the program has variables, opening to its ground formulas.

use super::copy::CopyMenu;
use super::fold::{Fold, use_fold};
use super::ground::{Linked, facts, no_facts};
use super::place::source_link;
use crate::line::Painter;
use crate::listing::{Lines, use_page};
use crate::state::{Scene, Set, use_scene};
use crate::ui;
use crate::ui::pane::Pane;
use fages_report::{CopyQuery, Diagnostic, Filter, Line, List};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct DefinitionsProps {
    set: Option<Set>,
}

#[component]
fn Definitions(props: &DefinitionsProps) -> Html {
    let scene = use_scene();
    let page = use_page(List::Definitions, no_facts(), None, 20);
    let painter = Painter::linked(&scene);
    let row = |line: &Line| {
        let predicate = line.predicate.clone().unwrap_or_default();
        html! {
            <Definition {predicate} set={props.set.clone()} tabindex={painter.tab_index()}>{painter.line(line)}</Definition>
        }
    };
    page.show(&|listing| {
        let rows = listing.lines.iter().map(row).collect::<Html>();
        html! { <ul class="lines formulas definitions" data-roving="">{rows}</ul> }
    })
}

#[derive(Properties, PartialEq)]
struct DefinitionProps {
    predicate: String,
    set: Option<Set>,
    tabindex: &'static str,
    children: Html,
}

/// One predicate's formula, which opens to its ground formulas.
#[component]
fn Definition(DefinitionProps { predicate, set, tabindex, children }: &DefinitionProps) -> Html {
    let (is_open, onclick) = use_fold(predicate);
    let label = format!("Ground formulas for {predicate}");
    let filter = Filter { predicate: Some(predicate.clone()), ..Filter::default() };
    html! {
        <li>
            <button type="button" class="disclosure" aria-expanded={ui::flag(is_open)}
                aria-label={label.clone()} title={label} tabindex={*tabindex} {onclick} />
            <span class="text" data-testid="formula">{children.clone()}</span>
            if is_open {
                <div class="instances">
                    <Lines list={List::Formulas} {filter} set={set.clone()} empty="The ground program has no such atom." />
                </div>
            }
        </li>
    }
}

fn note(scene: &Scene, note: &Diagnostic) -> Html {
    html! {
        <p class="hint" data-testid="completion-note">
            {note.range.map(|range| source_link(scene, range))}{" "}
            {ui::sentence(&note.message)}{" "}{note.help.as_deref().map(ui::sentence)}
        </p>
    }
}

/// Why the completion may have more models than are listed. The answer sets are all there.
fn notes(scene: &Scene) -> Option<Html> {
    let results = scene.results.as_ref().filter(|results| !results.notes.is_empty())?;
    let title = match results.summary.models_may_be_missing {
        true => format!("Models other than the {} may be missing", scene.words.answer_sets),
        false => "A finite universe stands in for the infinite one".into(),
    };
    Some(html! {
        <Fold name="notes" {title}>
            {results.notes.iter().map(|it| note(scene, it)).collect::<Html>()}
        </Fold>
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
            {notes(&scene)}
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
                <Fold name="facts" title={ui::count(summary.facts as usize, "fact")}>
                    <Lines list={List::Formulas} filter={facts()} {set} />
                </Fold>
            }
        </Pane>
    }
}
