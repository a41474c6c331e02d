//! The warnings about mistyped names, where a search for a cause should go on to them.

use super::place::source_link;
use crate::state::{use_app, use_scene};
use crate::ui;
use fages_report::Diagnostic;
use yew::prelude::*;

/// In the order of how surely each is a slip.
const CODES: [&str; 3] = ["lone-name", "undefined-atom", "undefined-predicate"];
const MOST: usize = 3;

#[component]
pub fn Slips() -> Html {
    let (app, scene) = (use_app(), use_scene());
    let with_code = |code| app.diagnostics.iter().filter(move |warning| warning.code == code);
    let slips: Vec<&Diagnostic> = CODES.into_iter().flat_map(with_code).take(MOST).collect();
    if slips.is_empty() || app.diagnostics_outdated || scene.stale {
        return Html::default();
    }

    let row = |slip: &Diagnostic| {
        html! {
            <li>
                {slip.range.map(|range| source_link(&scene, range))}{" "}
                <div>{ui::sentence(&slip.message)}{" "}{slip.help.as_deref().map(ui::sentence)}</div>
            </li>
        }
    };
    html! {
        <div class="notice warning" data-testid="slips">
            {"A mistyped name may be the cause:"}
            <ul class="misses">{slips.into_iter().map(row).collect::<Html>()}</ul>
        </div>
    }
}
