//! Two programs compared in three ways.

use fages_load::Loaded;
use fages_report::theory::{Comparison, Equivalence, Likeness, OneSided};
use fages_report::wording::braces;
use fages_report::{Claim, Input, Severity, Vocabulary};
use fages_theory::{self as theory, Difference, Models, Separation, Written};

/// Whether the programs have the same answer sets and models, and are strongly equivalent.
pub fn compare(programs: [&Loaded; 2]) -> Equivalence {
    let written = Written::of(programs);
    let answer_sets = match written.is_same() {
        true => Claim::Yes,
        false => theory::equivalent(programs.map(|loaded| &**loaded)),
    };
    let models = theory::same_models(programs, &written);
    let strong = theory::strongly_equivalent(programs, &written, &answer_sets);

    let separation = if let Claim::No(found) = &strong.claim { Some(found) } else { None };
    let one_sided = |it: &Difference| OneSided {
        program: it.side as u8 + 1,
        atoms: it.atoms.clone(),
        here: None,
    };
    let differing = |claim: &Claim<Difference>| match claim {
        Claim::No(difference) => Some(one_sided(difference)),
        Claim::Yes | Claim::Undecided => None,
    };
    let always = strong.claim == Claim::Yes;
    Equivalence {
        equivalent: holds(&answer_sets).or(always.then_some(true)),
        same_completion_models: holds(&models.claim),
        strongly_equivalent: holds(&strong.claim),
        context: separation.map(|found| context(programs, found)),
        answer_set: differing(&answer_sets),
        completion_model: differing(&models.claim),
        answer_set_in_context: separation.map(|found| one_sided(&found.difference)),
        here_and_there: separation.and_then(|found| found.model.clone()).map(|model| OneSided {
            program: model.side as u8 + 1,
            atoms: model.there,
            here: Some(model.here),
        }),
        notes: notes(programs, &models),
        universe: strong.universe.clone().map(numbers_first),
    }
}

fn holds<T>(claim: &Claim<T>) -> Option<bool> {
    match claim {
        Claim::Yes => Some(true),
        Claim::No(_) => Some(false),
        Claim::Undecided => None,
    }
}

fn numbers_first(mut terms: Vec<String>) -> Vec<String> {
    terms.sort_by_cached_key(|term| (term.parse().unwrap_or(i64::MAX), term.clone()));
    terms
}

fn has_show(loaded: &Loaded) -> bool {
    use fages_syntax::ast::StatementKind::{ShowNothing, ShowSignature};
    loaded.statements.iter().any(|it| matches!(it.kind, ShowNothing | ShowSignature(_)))
}

/// The context's rules, and where `#show` could hide the difference, a `#show` of every predicate.
fn context(programs: [&Loaded; 2], found: &Separation) -> String {
    let mut lines = found.context.clone();
    if programs.into_iter().any(has_show) {
        let statements = programs.map(|loaded| &loaded.statements[..]);
        lines.push(theory::for_each_predicate(statements, &|it| format!("#show {it}.")));
    }
    lines.join("\n")
}

/// What the verdicts do not cover.
fn notes(programs: [&Loaded; 2], models: &Models) -> Vec<String> {
    let any = |test: fn(&Loaded) -> bool| programs.into_iter().any(test);
    let mut notes = Vec::new();
    if models.over_stand_in {
        let note = "The universe is infinite, and the completions were compared over a finite \
            stand-in. A model that supports itself with other terms could tell them apart.";
        notes.push(note.into());
    }
    if any(has_show) {
        notes.push("All atoms are compared, whatever `#show` displays.".into());
    }
    if any(|loaded| loaded.program.has_costs()) {
        let Vocabulary { answer_sets, .. } = programs[0].words();
        notes.push(format!("All {answer_sets} are compared, whatever they cost."));
    }
    notes
}

/// The verdicts in words.
pub fn comparison(found: &Equivalence, words: Vocabulary) -> Comparison {
    let Vocabulary { answer_sets, an_answer_set, .. } = words;
    let sides =
        |it: &OneSided| if it.program == 1 { ("first", "second") } else { ("second", "first") };
    let only = |set: &Option<OneSided>, what: &str| {
        let (set, (has, lacks)) = (set.as_ref()?, sides(set.as_ref()?));
        Some(format!(
            "{} is {what} of the {has} program, and not of the {lacks}.",
            braces(&set.atoms)
        ))
    };
    let strong = found.here_and_there.as_ref().and_then(|model| {
        let (has, lacks) = sides(model);
        Some(format!(
            "({}, {}) is a here-and-there model of the {has} program, and not of the {lacks}. With \
            the rules below added to both, {}",
            braces(model.here.as_ref()?),
            braces(&model.atoms),
            only(&found.answer_set_in_context, &an_answer_set)?
        ))
    });
    let differs = found.answer_set.as_ref().map(|_| "They differ with nothing added.".to_owned());
    let likeness = |question: &str, holds: Option<bool>, yes: &str, no: Option<String>| Likeness {
        question: question.into(),
        holds,
        reason: no.unwrap_or_else(|| match holds {
            Some(_) => yes.into(),
            None => "No difference was found within the limits, but there may be one.".into(),
        }),
    };
    let interchangeable =
        "They have the same here-and-there models, so either can replace the other in any program.";
    let none_found = found.universe.as_ref().filter(|_| found.strongly_equivalent.is_none());
    let none_found = none_found.map(|terms| {
        format!(
            "No difference was found over the terms {}. Rules with other terms could still tell \
            them apart.",
            braces(terms)
        )
    });
    Comparison {
        findings: vec![
            likeness(
                &format!("The same {answer_sets}"),
                found.equivalent,
                "",
                only(&found.answer_set, &an_answer_set),
            ),
            likeness(
                "The same models of the completion",
                found.same_completion_models,
                "",
                only(&found.completion_model, "a model of the completion"),
            ),
            likeness(
                "Strongly equivalent",
                found.strongly_equivalent,
                interchangeable,
                strong.or(differs).or(none_found),
            ),
        ],
        context: found.context.clone().filter(|_| found.here_and_there.is_some()),
        notes: found.notes.clone(),
    }
}

/// Compares `loaded` with a second program that is still to be read.
pub fn compare_with(loaded: &Loaded, second: &Input) -> Comparison {
    match Loaded::from_input(second) {
        Ok(other) => comparison(&compare([loaded, &other]), loaded.words()),
        Err(diagnostics) => {
            let errors = diagnostics.iter().filter(|each| each.severity == Severity::Error);
            let note = |error: &fages_report::Diagnostic| match error.line {
                Some(line) => format!("In line {line} of the second program: {}.", error.message),
                None => format!("In the second program: {}.", error.message),
            };
            Comparison { notes: errors.take(3).map(note).collect(), ..Comparison::default() }
        }
    }
}
