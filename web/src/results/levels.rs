//! Whether the program is tight, or tight on a set: a ladder of levels, or the cycle that defeats them.

use super::fold::Fold;
use crate::ask::use_query;
use crate::line::{self, Painter};
use crate::listing::{Layout, Lines, rows, use_page};
use crate::state::{Set, use_scene};
use crate::ui;
use fages_report::{Filter, GroundingNoteQuery, Line, List, Listing, Part, Token};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct SetProps {
    /// `None` for the whole program.
    pub set: Option<Set>,
}

/// About the characters on a line of a rung, and those that its fold takes.
const LINE: usize = 48;
const FOLD: usize = 14;

/// The first atoms of a level that is wider than `room` characters, and how many it has.
fn abridged(level: &Line, room: usize) -> Option<(Line, usize)> {
    let width: usize = level.tokens().map(|token| token.text.len()).sum();
    if width <= room && level.omitted == 0 {
        return None;
    }
    let mut used = 0;
    let fits = |token: &&Token| {
        let is_first = used == 0;
        used += token.text.len();
        is_first || token.atom.is_none() || used + FOLD <= room
    };
    let tokens: Vec<_> = level.tokens().take_while(fits).cloned().collect();
    let atoms = level.tokens().filter(|token| token.atom.is_some()).count();
    let start = Line { parts: vec![Part { tokens, ..Part::default() }], ..Line::default() };
    Some((start, atoms + level.omitted as usize))
}

/// The least level mapping, with the highest level on top.
#[component]
pub fn Ladder(props: &SetProps) -> Html {
    let scene = use_scene();
    let page = use_page(List::Levels, Filter::default(), props.set.clone(), 8);
    let painter = Painter::linked(&scene);
    // The taller the ladder, the lower each rung, so that all are in sight.
    let room = LINE * (6 / page.listing().map_or(1, |all| all.total.clamp(2, 6) as usize));
    let rung = |line: &Line| {
        let filter = Filter { level: line.number, ..Filter::default() };
        html! {
            <li>
                <span class="level math"><i>{"λ"}</i>{" = "}{line.number}</span>
                <div class="text">
                    if let Some((start, atoms)) = abridged(line, room) {
                        {painter.line(&start)}
                        <Fold name={format!("level {}", line.number.unwrap_or_default())} title={ui::count(atoms, "atom")}>
                            <Lines list={List::Levels} {filter} set={props.set.clone()} size=30 />
                        </Fold>
                    } else {
                        {painter.line(line)}
                    }
                </div>
            </li>
        }
    };
    page.show(&|listing| match listing.total {
        0 => ui::hint("There is no atom to give a level to."),
        _ => {
            let rungs = listing.lines.iter().rev().map(rung).collect::<Html>();
            let top = listing.lines.last().and_then(|line| line.number).unwrap_or_default();
            let above = listing.total.saturating_sub(top + 1) as usize;
            html! {
                <>
                    if above > 0 { {ui::hint(&format!("Above these: {}.", ui::count(above, "more level")))} }
                    <ul class="ladder" data-testid="ladder" data-roving="">{rungs}</ul>
                </>
            }
        }
    })
}

/// What a cycle would ask of a level mapping: λ(p) > λ(q) > λ(p).
fn impossible_levels(listing: &Listing) -> Html {
    const STEPS: usize = 3;
    let level = |line: &Line| {
        let head = line.tokens().find(|token| token.atom.is_some() && token.atom == line.atom);
        html! { <><i>{"λ"}</i>{"("}{head.map(|head| line::atom(&head.text))}{")"}</> }
    };
    let Some(first) = listing.lines.first() else { return Html::default() };
    let step = |line| html! { <>{level(line)}{" > "}</> };
    html! {
        <p class="math demand">
            {listing.lines.iter().take(STEPS).map(step).collect::<Html>()}
            if listing.total as usize > listing.lines.len().min(STEPS) { {"⋯ > "} }
            {level(first)}
        </p>
    }
}

#[component]
pub fn Cycle(props: &SetProps) -> Html {
    let scene = use_scene();
    let page = use_page(List::Cycle, Filter::default(), props.set.clone(), 6);
    page.show(&|listing| {
        html! {
            <div class="cycle" data-testid="cycle">
                {rows(&listing.lines, Layout::Rows, &scene)}
                {impossible_levels(listing)}
            </div>
        }
    })
}

/// Names the grounding, where another would change what was said of tightness.
#[component]
pub fn GroundingNote(props: &SetProps) -> Html {
    let asked = use_query(Some(GroundingNoteQuery), props.set.clone());
    html! { if let Some(Some(note)) = asked.current() { <p class="hint">{ui::defined(note)}</p> } }
}
