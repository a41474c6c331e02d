//! One of the engine's lists, a page at a time.

use crate::ask::{Asked, use_query};
use crate::line::Painter;
use crate::state::{Entries, Scene, Set, use_entry, use_scene};
use crate::ui;
use fages_link::Choice;
use fages_report::{Filter, Line, List, ListQuery, Listing};
use yew::prelude::*;

pub struct Page {
    pub asked: Asked<ListQuery>,
    pub pager: Html,
}

impl Page {
    /// The lines on display, which while the next are fetched are still the last.
    pub fn listing(&self) -> Option<&Listing> {
        self.asked.answer()
    }

    /// The page as `draw` draws it, with its pager; or why there is nothing to draw.
    pub fn show(&self, draw: &dyn Fn(&Listing) -> Html) -> Html {
        let Some(listing) = self.listing() else { return self.asked.placeholder() };
        html! {
            <div class="listing">
                <div aria-busy={self.asked.aria_busy()}>{draw(listing)}</div>
                {self.pager.clone()}
            </div>
        }
    }
}

/// The first line on display of each list.
const PAGES: Entries<u32> = Choice::new("pages");

/// On a slide, whose pages the clicker turns, a list has at least this many lines before its pager.
const LINES_ON_SLIDE: u32 = 40;

/// What links call a list: its kind, and what narrows it.
fn list_name(list: List, filter: &Filter) -> String {
    let facts = filter.facts.map(|only| if only { "facts" } else { "no facts" });
    let texts = [&filter.predicate, &filter.search, &filter.asked].into_iter().flatten();

    let mut words = vec![format!("{list:?}").to_lowercase()];
    words.extend(facts.map(str::to_owned));
    words.extend(texts.cloned());
    words.extend(filter.level.map(|level| level.to_string()));
    words.extend(filter.mentions.map(|_| "mentions".to_owned()));
    words.extend(filter.source.map(|_| "at the cursor".to_owned()));
    words.join(" ")
}

/// Fetches `size` lines of a list. Another filter or program starts at the first page.
#[hook]
pub fn use_page(list: List, filter: Filter, set: Option<Set>, size: u32) -> Page {
    let is_on_slide = ui::use_on_slide();
    let size = if is_on_slide { size.max(LINES_ON_SLIDE) } else { size };
    let (start, go) = use_entry(PAGES, &list_name(list, &filter));
    let asked = use_query(Some(ListQuery { list, filter, start, count: size }), set);
    let total = asked.answer().map_or(0, |listing| listing.total);

    // Another model can have a shorter list.
    let is_past_the_end = start > 0 && start >= total && asked.current().is_some();
    let back = go.clone();
    use_effect_with(is_past_the_end, move |&is_past| {
        if is_past {
            back.emit(0);
        }
    });
    Page { asked, pager: ui::pager(start, size, total, go) }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    #[default]
    Rows,
    /// Rows of the completion.
    Formulas,
    /// Rows with each line's number before it.
    Steps,
    /// Atoms side by side.
    Atoms,
}

/// Lines that are linked to the other views.
pub fn rows(lines: &[Line], layout: Layout, scene: &Scene) -> Html {
    let painter = Painter::linked(scene);
    let row = |line: &Line| {
        let step = line.number.filter(|_| layout == Layout::Steps);
        let lit = layout != Layout::Atoms && painter.lights(line);
        html! {
            <li class={classes!(lit.then_some("lit"), crate::line::mark_class(line.mark))}>
                if let Some(step) = step { <span class="step">{step}</span> }
                {painter.handle(line)}
                <span class="text" data-testid={(layout == Layout::Formulas).then_some("formula")}>
                    {painter.line(line)}
                </span>
                if let Some(note) = &line.note { <span class="note">{ui::with_code(note)}</span> }
            </li>
        }
    };
    let class = match layout {
        Layout::Atoms => "atoms",
        Layout::Formulas => "lines formulas",
        Layout::Rows | Layout::Steps => "lines",
    };
    html! { <ul {class} data-roving="">{lines.iter().map(row).collect::<Html>()}</ul> }
}

#[derive(Properties, PartialEq)]
pub struct LinesProps {
    pub list: List,
    #[prop_or_default]
    pub filter: Filter,
    #[prop_or_default]
    pub set: Option<Set>,
    /// What to say if there are no lines.
    #[prop_or_default]
    pub empty: &'static str,
    /// Lines on a page, where the list's usual number does not fit.
    #[prop_or_default]
    pub size: Option<u32>,
}

#[component]
pub fn Lines(props: &LinesProps) -> Html {
    let scene = use_scene();
    let (layout, size) = match props.list {
        List::Formulas => (Layout::Formulas, 12),
        List::Derivation => (Layout::Steps, 12),
        List::Definitions | List::Rules | List::Reduct => (Layout::Rows, 15),
        List::Cycle | List::Why => (Layout::Rows, 8),
        _ => (Layout::Atoms, 60),
    };
    let size = props.size.unwrap_or(size);
    let page = use_page(props.list, props.filter.clone(), props.set.clone(), size);
    page.show(&|listing| {
        html! {
            <>
                if let Some(summary) = &listing.summary { <p>{ui::with_code(summary)}</p> }
                if listing.total > 0 {
                    {rows(&listing.lines, layout, &scene)}
                } else if !props.empty.is_empty() {
                    {ui::hint(props.empty)}
                }
            </>
        }
    })
}
