//! The terms of the theory, each of which opens a short definition where it is used.

use yew::prelude::*;

const TERMS: &[(&str, &str)] = &[
    (
        "completion",
        "Reads each “if” of the program as “if and only if”: an atom is true exactly when the body of one of its rules is. Every {{answer set}} is a model of it, but not every model is {{an answer set}}.",
    ),
    (
        "tight",
        "A program is tight on a set if the set has a level mapping, so that no atom in it depends on itself through positive bodies.",
    ),
    (
        "level mapping",
        "Gives each atom of a set a number λ, so that in each rule whose head and positive body are in the set, the head’s number is greater than those of the positive body.",
    ),
    (
        "the theorem",
        "Fages’ theorem, as the paper extends it: if a program is tight on a model of its completion, that model is {{an answer set}}.",
    ),
    (
        "reduct",
        "The program as a set sees it: drop each rule that has “not p” with p in the set, then drop every “not” literal that is left. {{An answer set}} is a set that its own reduct derives exactly.",
    ),
    (
        "unfounded",
        "Atoms are unfounded if each rule that could give one of them has a false body, or needs another of them first. {{An answer set}} has none.",
    ),
    ("pos(Π)", "The atoms that occur without “not” in the body of a rule of the program Π."),
    ("brave", "An atom is a brave consequence if it is in at least one {{answer set}}."),
    ("cautious", "An atom is a cautious consequence if it is in every {{answer set}}."),
    (
        "closed",
        "A set is closed under a program if it has the head of each rule whose body holds in it.",
    ),
    (
        "supported",
        "A set is supported by a program if each of its atoms heads a rule whose body holds in it.",
    ),
    (
        "consistent",
        "A set is consistent if it has no atom together with its classical negation, such as p and −p.",
    ),
    (
        "loop formula",
        "For atoms that depend on each other: if one of them is true, so is the body of a rule that gives one of them without needing any.",
    ),
    (
        "grounding",
        "Replaces the variables of each rule by values. The three ways in Settings keep the same {{answer sets}}, but can differ in the completion’s other models.",
    ),
];

#[derive(Properties, PartialEq)]
struct TermProps {
    written: AttrValue,
    definition: &'static str,
}

/// The definition is drawn only once it is asked for, so that the sentence around it copies clean.
#[component]
fn Term(props: &TermProps) -> Html {
    let asked = use_state(|| false);
    let words = super::use_words();
    let definition = asked.then(|| words.fill(props.definition));
    html! {
        <>
            <button type="button" class="term" data-opens="" onclick={move |_| asked.set(true)}>{&props.written}</button>
            <span popover="auto" role="note" aria-live="polite">{definition}</span>
        </>
    }
}

/// Sentences whose writer has marked terms, as in `It is [tight].`, each able to open its definition.
pub fn defined(text: &str) -> Html {
    let Some((before, after)) = text.split_once('[') else { return text.into() };
    let Some((written, after)) = after.split_once(']') else { return text.into() };
    let Some(&(_, definition)) = TERMS.iter().find(|term| term.0.eq_ignore_ascii_case(written))
    else {
        return html! { <>{format!("{before}[{written}]")}{defined(after)}</> };
    };

    // A line may break after a button, so the term is held together with its punctuation.
    let rest = after.trim_start_matches(['.', ',', ':', ';', '?']);
    let punctuation = &after[..after.len() - rest.len()];
    let term = html! { <Term written={written.to_owned()} {definition} /> };
    html! { <>{before}<span class="held">{term}{punctuation}</span>{defined(rest)}</> }
}

/// A paragraph of [`defined`] text.
pub fn explained(text: &str) -> Html {
    html! { <p>{defined(text)}</p> }
}
