//! An attempt beside the wanted sets of one instance.

use super::assembly::Assembly;
use super::solution::{Judge, SAMPLE, Standard};
use super::{Finding, Shown, why};
use crate::projection::{Comparison, Cut, Projection};
use crate::wording::{marking, names};
use fages_load::Loaded;
use fages_report::Vocabulary;
use fages_report::exercise::Grade;
use fages_report::wording::{count, grouped};
use fages_solve::Target;

enum Compared<'a> {
    Exact(Comparison<'a>),
    /// The attempt has this many sets, and more are wanted than are listed.
    TooFew(usize),
    /// Too many to list. The attempt has all that are listed, and this many of its own were judged.
    Unrefuted(usize),
}

/// `loaded` is what `assembly` makes. Unless it `is_explained`, a wrong attempt gets no reason.
pub fn find(
    assembly: &Assembly,
    loaded: &Loaded,
    standard: &Standard,
    is_explained: bool,
) -> Result<Finding, Cut> {
    let (target, steps) = (assembly.target(), standard.budget.steps);
    let mut attempt = Projection::new(loaded, target, steps)?;
    let Vocabulary { answer_set, answer_sets, .. } = loaded.words();
    let wrong = |message: String| Finding::Wrong(marking(Grade::NotYet, message), Shown::Nothing);

    Ok(match compare(&mut attempt, standard, target)? {
        Compared::Exact(Comparison::Same) => Finding::Right,
        Compared::Exact(_) if !is_explained => wrong(String::new()),
        Compared::Exact(Comparison::Unwanted(set, x)) => Finding::Wrong(
            why::unwanted(loaded, &x, &set, standard, target),
            Shown::Atoms(names(loaded, &x)),
        ),
        Compared::Exact(Comparison::Missing(set)) => {
            let lead = why::lacking(loaded, set, target);
            Finding::Wrong(
                why::missing(lead, assembly, loaded, set, steps),
                Shown::Facts(set.into()),
            )
        }
        Compared::TooFew(found) => wrong(format!(
            "The encoding has only {}, and more are wanted.",
            count(found, &answer_set)
        )),
        Compared::Unrefuted(judged) => {
            let own = match judged {
                0 => "Whether it has others that are not wanted was not checked".into(),
                _ => format!("Of its own, {} were checked and are wanted", grouped(judged as u64)),
            };
            let has = count(standard.wanted.sets.len(), "wanted set");
            Finding::Open(format!(
                "There are too many {answer_sets} to list. The encoding has the {has} that were checked. {own}."
            ))
        }
    })
}

/// Where only a sample of the wanted sets is listed, this seeks a counterexample and proves nothing.
fn compare<'a>(
    attempt: &mut Projection,
    standard: &'a Standard,
    target: Target,
) -> Result<Compared<'a>, Cut> {
    let wanted = &standard.wanted.sets;
    if !standard.wanted.more {
        return attempt.compare(wanted).map(Compared::Exact);
    }
    for set in wanted {
        if !attempt.has(set)? {
            return Ok(Compared::Exact(Comparison::Missing(set)));
        }
    }
    let mut judge = match &standard.judge {
        Judge::Solution(solution) => {
            Some(Projection::new(solution, target, standard.budget.steps)?)
        }
        _ => None,
    };
    let (listings, mut count) = (SAMPLE.max(wanted.len() + 1), 0);
    let probes = if judge.is_some() { SAMPLE } else { 0 };
    for turn in 0..listings + probes {
        let set = match turn < listings {
            true => attempt.list_next()?,
            false => attempt.probe()?,
        };
        let Some(set) = set.map(|set| attempt.printed(&set)) else {
            if count <= wanted.len() {
                return Ok(Compared::TooFew(count));
            }
            continue;
        };
        count += 1;
        if judge.as_mut().map(|judge| judge.has(&set)).transpose()? == Some(false) {
            return Ok(Compared::Exact(Comparison::Unwanted(set, attempt.model())));
        }
    }
    Ok(Compared::Unrefuted(if judge.is_some() { count } else { 0 }))
}
