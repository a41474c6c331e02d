//! The theory around the theorem: all loops, the two fixpoints, comparing, and practice.

mod compare;
mod fixpoints;
mod loops;
pub mod practice;

pub use compare::Compare;
pub use fixpoints::Fixpoints;
pub use loops::Loops;

use crate::listing::{Layout, rows};
use crate::state::Scene;
use crate::ui;
use fages_report::Listing;
use yew::prelude::*;

/// Sentences, each followed by the lines that it leads up to.
fn passages(passages: &[Listing], scene: &Scene) -> Html {
    let passage = |passage: &Listing| {
        html! {
            <>
                <p>{ui::with_code(passage.summary.as_deref().unwrap_or_default())}</p>
                if !passage.lines.is_empty() { {rows(&passage.lines, Layout::Rows, scene)} }
            </>
        }
    };
    html! { <div class="passages">{passages.iter().map(passage).collect::<Html>()}</div> }
}
