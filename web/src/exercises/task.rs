//! What an exercise asks of the student.

use crate::line::set_of;
use crate::ui::{self, group};
use fages_link::{Document, Exercise, ExerciseKind};
use fages_report::Vocabulary;
use fages_report::exercise::Expected;
use yew::prelude::*;

/// The most wanted sets that are listed for an instance.
const LISTED: usize = 12;

pub fn task(exercise: &Exercise, words: Vocabulary, back: Option<Html>) -> Html {
    let Vocabulary { answer_set, answer_sets, .. } = words;
    let demand = match (exercise.kind, exercise.sets.is_empty(), exercise.add_only) {
        (ExerciseKind::Levels, true, _) => {
            "Give a level mapping which shows that this program is tight.".into()
        }
        (ExerciseKind::Change, true, true) => {
            format!("Add rules so that the program has no {answer_set}.")
        }
        (ExerciseKind::Change, true, false) => {
            format!("Change the program so that it has no {answer_set}.")
        }
        (ExerciseKind::Change, false, true) => {
            format!("Add rules so that the program has exactly these {answer_sets}:")
        }
        (ExerciseKind::Encoding, ..) if !exercise.task.is_empty() => String::new(),
        (kind, ..) => kind.demand(words),
    };
    html! {
        <section class="task" data-testid="task" aria-label="Exercise" tabindex="-1">
            <h2>{exercise.kind.title(words)}</h2>
            <p class="words" translate="no">{&exercise.task}</p>
            {ui::paragraph(&demand)}
            {group("sets", exercise.sets.iter().map(|set| set_of(set)).collect())}
            if exercise.kind == ExerciseKind::Encoding { {marked_on(&exercise.expected, words)} }
            {back.unwrap_or_default()}
        </section>
    }
}

fn marked_on(Expected { shown, optimal, hidden, .. }: &Expected, words: Vocabulary) -> Html {
    let shows = shown.lines().filter(|&line| line != "#show." || shown.lines().count() == 1);
    let shows = shows.collect::<Vec<_>>().join(" ");
    let answer_sets = words.answer_sets;
    let sets = if *optimal { format!("Optimal {answer_sets}") } else { answer_sets.capital() };
    let mut text =
        format!("{sets} are compared under `{shows}` Other predicates are yours to choose.");
    if *hidden > 0 {
        text +=
            &format!(" It is also marked on {}.", ui::count(*hidden as usize, "hidden instance"));
    }
    html! { <p class="hint">{ui::with_code(&text)}</p> }
}

/// What "Write the encoding" wants on the instance that is on.
pub fn wanted(document: &Document, expected: &Expected) -> Option<Html> {
    let is_on = |name: &str| document.files.iter().any(|file| file.name == name && !file.off);
    let wanted = expected.instances.iter().find(|wanted| is_on(&wanted.name))?;
    let count = ui::count(wanted.sets.len(), &document.notation.vocabulary().answer_set);
    let aside =
        format!("{}{count} on {}", if wanted.more { "more than " } else { "" }, wanted.name);
    let mut sets: Vec<Html> = wanted.sets.iter().take(LISTED).map(|set| set_of(set)).collect();
    sets.extend((wanted.sets.len() > LISTED || wanted.more).then(|| "…".into()));
    sets.extend(wanted.sets.is_empty().then(|| ui::hint("This instance has no solution.")));
    Some(html! { <ui::Fold title="Wanted:" {aside}>{group("sets", sets)}</ui::Fold> })
}
