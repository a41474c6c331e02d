//! "Give me a random one": the answer sets in an order that a seed decides.

use crate::state::App;
use crate::ui;
use fages_link::Mode;
use yew::prelude::*;

/// Short enough to read out to a room.
const SEEDS: u32 = 10_000;

/// Lists the answer sets anew, with a seed other than the last.
fn draw(app: &App) -> Callback<MouseEvent> {
    let dispatch = app.dispatch.clone();
    Callback::from(move |_| {
        let step = 1 + (js_sys::Math::random() * f64::from(SEEDS - 1)) as u32;
        dispatch.edit(move |document| {
            document.mode = Mode::AnswerSets;
            document.seed = Some((document.seed.unwrap_or_default() % SEEDS + step) % SEEDS);
        });
    })
}

/// The entry of the menu above the list.
pub fn menu_item(app: &App) -> Html {
    html! {
        <button type="button" aria-pressed={ui::flag(app.document.seed_in_use().is_some())} onclick={draw(app)}>
            {"Random"}{" "}<span class="aside">{app.words().fill("Start from a random {{answer set}}")}</span>
        </button>
    }
}

/// The seed, and the way to another. Nothing while the order is the usual one.
pub fn seed_line(app: &App) -> Html {
    let Some(seed) = app.document.seed_in_use() else { return Html::default() };
    html! {
        <p class="hint" data-testid="seed">
            {format!("In random order, from seed {seed}. ")}
            <button type="button" class="button small" onclick={draw(app)}>{"Draw another"}</button>
        </p>
    }
}
