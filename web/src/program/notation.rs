//! The setting of the notation.

use crate::state::App;
use crate::ui;
use fages_report::{Diagnostic, Notation};
use yew::prelude::*;

pub fn switch(app: &App) -> Html {
    let (chosen, dispatch) = (app.document.notation, app.dispatch.clone());
    let pick = move |index| dispatch.edit(move |to| to.notation = Notation::ALL[index]);
    let effect = match chosen {
        Notation::Paper => {
            "“Answer set” and ≡. A pasted ¬ is classical negation, and arrows lead from head to body."
        }
        Notation::Potsdam => {
            "“Stable model” and ↔. A pasted ¬ or ∼ is read as not, and arrows lead from body to head."
        }
    };
    let names = ["The paper’s", "Potsdam"];
    html! {
        <>
            <div class="field">{"Notation"}{ui::switch("Notation", &names, chosen as usize, pick.into())}</div>
            {ui::hint(effect)}
        </>
    }
}

/// The button that reads the text as a textbook means it, for a message that suspects so.
pub fn read_it_so(app: &App, problem: &Diagnostic) -> Option<Html> {
    let dispatch = app.dispatch.clone();
    let choose = move |_| dispatch.edit(|to| to.notation = Notation::Potsdam);
    (problem.code == "textbook-negation" && app.document.notation == Notation::Paper)
        .then(|| ui::button("Read it so", choose.into()))
}
