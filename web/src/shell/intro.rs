//! The line under the header that says what this is.

use crate::ui::anchor;
use fages_examples::Example;
use fages_report::{Grounding, Input};
use yew::prelude::*;

#[derive(Default)]
pub enum Intro {
    #[default]
    None,
    /// For a visitor with no saved work.
    Welcome,
    /// With its input as it was opened.
    Example(&'static Example, Box<Input>),
}

impl Intro {
    /// The line stays while the user types, so that nothing moves under the cursor.
    pub fn view(&self, now: &Input) -> Html {
        let words = now.notation.vocabulary();
        let (line, links): (String, _) = match self {
            Self::None => return Html::default(),
            Self::Welcome => (
                format!(
                    "Type a logic program, and Fages shows its {}, with the reason for each.",
                    words.answer_sets
                ),
                vec![
                    anchor("", "Start the first lesson", "#lesson=least-models".into()),
                    anchor("", "See the Hamiltonian demo", "#example=hamiltonian&present".into()),
                ],
            ),
            Self::Example(example, opened) => {
                // The modelling view grounds bottom-up, which is no change to the example.
                let is_modelling = [opened.grounding, now.grounding].contains(&Grounding::BottomUp);
                let grounding = if is_modelling { opened.grounding } else { now.grounding };
                let line = match **opened == (Input { grounding, ..now.clone() }) {
                    true => example.description(words),
                    false => format!("Changed from the example “{}”.", example.title(words)),
                };
                (line, vec![anchor("", "Read its lesson", ["#lesson=", example.lesson].concat())])
            }
        };
        html! {
            <aside class="intro" data-testid="intro" aria-label="About this page">
                <span>{line}</span>{" "}{links.into_iter().collect::<Html>()}
            </aside>
        }
    }
}
