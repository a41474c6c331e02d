//! The form of "Change the program": the wanted sets, listed or taken from a solution.

use super::draft::{Draft, sets};
use crate::line::set_of;
use crate::ui::{self, group};
use fages_link::{Exercise, ExerciseKind};
use fages_report::Vocabulary;
use fages_report::exercise::{Expected, ExpectedQuery, Secret, Survey};
use yew::prelude::*;

const FROM_SOLUTION: &str = "from-solution";

/// What to ask of the teacher's solution, if the sets come from one.
pub fn query(draft: &Draft) -> Option<ExpectedQuery> {
    let secret = Secret { solution: draft.get("solution"), ..Secret::default() };
    let query = ExpectedQuery {
        kind: ExerciseKind::Change,
        instances: Vec::new(),
        secret,
        hides_checker: false,
    };
    draft.is_on(FROM_SOLUTION).then_some(query)
}

/// Draws the form, and puts what it says into `exercise`.
pub fn form(
    exercise: &mut Exercise,
    draft: &Draft,
    survey: Option<&Survey>,
    expected: Expected,
    words: Vocabulary,
) -> Vec<Html> {
    let listing = |lead: &str, sets: Vec<Html>| {
        let lead = ui::hint(&[lead, if sets.is_empty() { " none." } else { ":" }].concat());
        group("sets", [vec![lead], sets].concat())
    };
    let mut parts =
        vec![draft.checkbox(FROM_SOLUTION, "Take the wanted sets from a solution".into())];
    if draft.is_on(FROM_SOLUTION) {
        exercise.sets = expected.instances.into_iter().flat_map(|wanted| wanted.sets).collect();
        parts.push(
            draft.text_area(
                "solution",
                "Your solution: the whole program. The link will not hold it.",
            ),
        );
        parts.push(listing("Wanted", exercise.sets.iter().map(|set| set_of(set)).collect()));
    } else {
        exercise.sets = sets(&draft.get("sets"));
        let label = words.fill("The wanted {{answer sets}}, one a line, such as {p, q(1)} or {}. With no line, none is wanted.");
        parts.extend([draft.text_area("sets", &label), Html::default()]);
    }
    let now = survey.filter(|survey| survey.complete).map(|survey| {
        let now = survey.models.iter().filter(|model| model.answer_set);
        listing("Now it has", now.map(|model| set_of(&model.shown)).collect())
    });
    parts.push(now.unwrap_or_default());
    exercise.add_only = draft.is_on("add-only");
    parts.push(draft.checkbox("add-only", "Students may only add rules".into()));
    parts
}
