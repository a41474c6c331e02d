//! The form of the kinds that are about one set of atoms.

use super::draft::{Draft, sets};
use crate::line::set_of;
use crate::ui::{self, group};
use fages_link::{Exercise, ExerciseKind};
use fages_report::exercise::Survey;
use yew::prelude::*;

/// The models to offer. A level mapping needs one that the program is tight on, or else the whole
/// program (`None`) if that is tight.
pub fn targets(kind: ExerciseKind, survey: &Survey) -> Vec<Option<&[String]>> {
    let maps = kind == ExerciseKind::Levels;
    let models = survey.models.iter().filter(|it| !maps || it.tight_on && !it.atoms.is_empty());
    let whole = (maps && survey.tight).then_some(None);
    whole.into_iter().chain(models.map(|model| Some(model.atoms.as_slice()))).collect()
}

/// Draws the form, and puts what it says into `exercise`.
pub fn form(exercise: &mut Exercise, draft: &Draft, survey: Option<&Survey>) -> Vec<Html> {
    let maps = exercise.kind == ExerciseKind::Levels;
    let targets = survey.map(|survey| targets(exercise.kind, survey)).unwrap_or_default();
    let chosen = draft.get("target").parse().ok().filter(|&at| at < targets.len()).unwrap_or(0);
    let typed = sets(&draft.get("set")).into_iter().next().filter(|_| !maps);
    let mut parts = Vec::new();
    if !targets.is_empty() && typed.is_none() {
        let names: Vec<String> = (1..=targets.len()).map(|number| number.to_string()).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let pick = draft.keeping("target").reform(|at: usize| at.to_string());
        parts.push(ui::switch(if maps { "What to map" } else { "Model" }, &names, chosen, pick));
    }
    let set = typed.or_else(|| targets.get(chosen).copied().flatten().map(<[String]>::to_vec));
    let set = set.or((!maps).then(Vec::new));
    if set.is_some() || !targets.is_empty() {
        let lead = if maps { "Students give levels for " } else { "Students are asked about " };
        let what = set.as_deref().map_or("the whole program.".into(), set_of);
        parts.push(group("sets", vec![lead.into(), what]));
    }
    if !maps {
        parts.push(draft.text_area("set", "Or any other set, such as {p, q(1)} or {}"));
    }
    exercise.sets.extend(set);
    parts
}
