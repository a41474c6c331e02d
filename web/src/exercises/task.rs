//! What an exercise asks of the student.

use crate::line::set_of;
use crate::ui::{self, group};
use fages_link::{Document, Exercise, ExerciseKind};
use fages_report::Vocabulary;
use fages_report::exercise::{Expected, Method, Wanted};
use yew::prelude::*;

/// The most wanted sets that are listed for an instance.
const LISTED: usize = 12;

/// What the student is to do. The exercise's sets follow it.
pub fn demand(exercise: &Exercise, words: Vocabulary) -> String {
    let Vocabulary { answer_set, answer_sets, .. } = words;
    match (exercise.kind, exercise.sets.is_empty(), exercise.add_only) {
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
        (ExerciseKind::Encoding, ..) if !exercise.expected.method.is_exact() => {
            format!("Write an encoding whose {answer_sets} are valid solutions of each instance.")
        }
        (kind, ..) => kind.demand(words),
    }
}

pub fn task(exercise: &Exercise, words: Vocabulary, back: Option<Html>) -> Html {
    html! {
        <section class="task" data-testid="task" aria-label="Exercise" tabindex="-1">
            <h2>
                if exercise.title.is_empty() { {exercise.kind.title(words)} } else { <span translate="no">{&exercise.title}</span> }
                if let Some(points) = exercise.points { {" "}<span class="aside">{points.in_words()}</span> }
            </h2>
            <p class="words" translate="no">{&exercise.task}</p>
            {ui::paragraph(&demand(exercise, words))}
            {group("sets", exercise.sets.iter().map(|set| set_of(set)).collect())}
            if exercise.kind == ExerciseKind::Encoding { {marked_on(exercise, words)} }
            {back.unwrap_or_default()}
        </section>
    }
}

fn marked_on(exercise: &Exercise, words: Vocabulary) -> Html {
    let Expected { shown, optimal, hidden, method, constants, .. } = &exercise.expected;
    let shows = shown.lines().filter(|&line| line != "#show." || shown.lines().count() == 1);
    let shows = shows.collect::<Vec<_>>().join(" ");
    let answer_sets = words.answer_sets;
    let sets = if *optimal { format!("Optimal {answer_sets}") } else { answer_sets.capital() };
    let how = if method.is_exact() { "compared" } else { "checked" };
    let mut text =
        format!("{sets} are {how} under `{shows}` Other predicates are yours to choose.");
    if !method.is_exact() {
        text += " You need not find every solution, but all that you find must be valid.";
    }
    if !constants.is_empty() {
        text +=
            &format!(" It is marked with `{}`", constants.lines().collect::<Vec<_>>().join(" "));
    }
    if *hidden > 0 {
        text +=
            &format!(" It is also marked on {}.", ui::count(*hidden as usize, "hidden instance"));
    }
    if exercise.shared {
        text += " Each instance earns a share of the points.";
    }

    html! {
        <>
            <p class="hint">{ui::with_code(&text)}</p>
            if let Method::Checker(checker) = method {
                <ui::Fold title="The checker"><pre class="code" translate="no" tabindex="0">{checker}</pre></ui::Fold>
            }
        </>
    }
}

/// What "Write the encoding" wants on the instance that is on.
pub fn wanted(document: &Document, expected: &Expected) -> Option<Html> {
    let is_on = |name: &str| document.files.iter().any(|file| file.name == name && !file.off);
    let wanted = expected.instances.iter().find(|wanted| is_on(&wanted.name))?;
    let aside =
        format!("{} on {}", expected.in_words(wanted, document.notation.vocabulary()), wanted.name);
    Some(html! { <ui::Fold title="Wanted:" {aside}>{wanted_sets(expected, wanted)}</ui::Fold> })
}

/// The first of the wanted sets, or under a checker the example.
pub fn wanted_sets(expected: &Expected, wanted: &Wanted) -> Html {
    html! {
        <div class="sets">
            if wanted.sets.is_empty() {
                {ui::hint("This instance has no solution.")}
            } else if !expected.method.is_exact() {
                {ui::hint("For example:")}
            }
            {wanted.sets.iter().take(LISTED).map(|set| set_of(set)).collect::<Html>()}
            if wanted.sets.len() > LISTED || wanted.more { {"…"} }
        </div>
    }
}
