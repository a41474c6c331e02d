//! Write the encoding: on every instance, an attempt must show the sets that the solution shows.

mod assembly;
mod compare;
mod setting;
mod solution;
mod why;

pub use setting::expected;

use crate::projection::{Comparison, Cut, Projection};
use crate::wording::{counted, marking};
use assembly::Assembly;
use compare::Finding;
use fages_load::Loaded;
use fages_report::exercise::{Expected, Grade, Marking, Secret};
use fages_report::picture::{Choices, Picture};
use fages_report::wording::{count, grouped};
use fages_report::{File, Vocabulary};
use fages_solve::Target;
use solution::{Solved, Standard, target};
use std::cell::RefCell;
use std::rc::Rc;

/// An attempt, with what it is tried on.
pub struct Trial<'a> {
    /// Gives the constants, the limits and the notation.
    pub setting: &'a Loaded,
    pub encoding: &'a str,
    pub instances: &'a [File],
    pub picture: &'a Choices,
}

thread_local! {
    /// The last key's solution, under all that it depends on: a class is marked with one key.
    static SOLVED: RefCell<Option<(String, Rc<Solved>)>> = const { RefCell::new(None) };
}

impl Trial<'_> {
    /// As far as the students' link allows.
    pub fn check(&self, expected: &Expected) -> Marking {
        let (mut instances, mut standards) = (Vec::new(), Vec::new());
        for wanted in &expected.instances {
            let Some(instance) = self.instances.iter().find(|file| file.name == wanted.name) else {
                return marking(
                    Grade::Undecided,
                    format!("The instance {} is missing.", wanted.name),
                );
            };
            instances.push(instance.clone());
            standards.push(Standard::told(wanted.clone(), self.setting.settings.limits));
        }
        let solved = Solved { shown: expected.shown.clone(), optimal: expected.optimal, standards };
        let found = self.on_each(&instances, &solved);
        let hidden = count(expected.hidden as usize, "hidden instance");
        let rest = format!("Your teacher’s key also has {hidden}.");
        match found.grade {
            Grade::Right | Grade::SoFar if expected.hidden > 0 => Marking {
                grade: Grade::SoFar,
                message: format!("{} {rest}", found.message),
                ..found
            },
            _ => found,
        }
    }

    /// By the teacher's key.
    pub fn mark(&self, Secret { solution, hidden, .. }: &Secret) -> Marking {
        let instances = [self.instances, hidden].concat();
        match self.solved(solution, &instances) {
            Ok(solved) => match self.on_each(&instances, &solved) {
                open @ Marking { grade: Grade::SoFar, .. } => {
                    Marking { grade: Grade::Undecided, ..open }
                }
                decided => decided,
            },
            Err(fault) => marking(Grade::Undecided, fault),
        }
    }

    fn solved(&self, solution: &str, instances: &[File]) -> Result<Rc<Solved>, String> {
        let Loaded { options, sources, .. } = self.setting;
        let mut basis = vec![solution.to_owned(), sources.notation.name().into()];
        basis.extend(options.constants.iter().map(|(name, value)| format!("{name}={value}")));
        basis.extend(fages_report::Limit::ALL.iter().map(|&it| options.limits.get(it).to_string()));
        basis.extend(instances.iter().flat_map(|file| [file.name.clone(), file.text.clone()]));
        let basis = basis.join("\0");
        let solved = match SOLVED.take().filter(|last| last.0 == basis) {
            Some((_, solved)) => solved,
            None => Rc::new(Solved::new(self.setting, solution, instances)?),
        };
        SOLVED.set(Some((basis, solved.clone())));
        Ok(solved)
    }

    /// The first failure, or else the first instance that is not proved.
    fn on_each(&self, instances: &[File], solved: &Solved) -> Marking {
        let mut open = None;
        for (instance, standard) in instances.iter().zip(&solved.standards) {
            let Self { setting, encoding, .. } = *self;
            let (shown, limits) = (&solved.shown, standard.limits);
            let assembly = Assembly { setting, encoding, instance, shown, limits };
            let found = self.on(&assembly, standard, target(solved)).unwrap_or_else(Cut::marking);
            let found = Marking { instance: Some(instance.name.clone()), ..found };
            match found.grade {
                Grade::Right => {}
                Grade::SoFar => open = open.or(Some(found)),
                Grade::NotYet | Grade::Undecided => return found,
            }
        }
        let kind = counted(self.setting, target(solved));
        open.unwrap_or_else(|| match instances.len() {
            0 => marking(Grade::SoFar, "There is no instance here to check it on."),
            1 => marking(Grade::Right, format!("The encoding has just the wanted {kind}s.")),
            all => marking(
                Grade::Right,
                format!("The encoding has just the wanted {kind}s on each of {all} instances."),
            ),
        })
    }

    fn on(&self, assembly: &Assembly, standard: &Standard, target: Target) -> Result<Marking, Cut> {
        let loaded = assembly.load()?;
        let mut attempt = Projection::new(&loaded, target, standard.steps)?;
        let listed = standard.wanted.sets.len();
        let Vocabulary { answer_set, answer_sets, .. } = loaded.words();
        Ok(match compare::compare(&mut attempt, standard, target)? {
            Finding::Exact(Comparison::Same) => marking(Grade::Right, ""),
            Finding::Exact(Comparison::Unwanted(set, x)) => Marking {
                picture: drawn(fages_picture::picture(&loaded, Some(&x), self.picture)),
                ..why::unwanted(&loaded, &x, &set, standard, target)
            },
            Finding::Exact(Comparison::Missing(set)) => Marking {
                picture: self.picture_of(assembly, set, standard.steps),
                ..why::missing(assembly, &loaded, set, standard.steps, target)
            },
            Finding::TooFew(found) => {
                let has = count(found, &answer_set);
                marking(Grade::NotYet, format!("The encoding has only {has}, and more are wanted."))
            }
            Finding::Unrefuted(judged) => {
                let own = match judged {
                    0 => "Whether it has others that are not wanted was not checked".into(),
                    _ => format!(
                        "Of its own, {} were checked and are wanted",
                        grouped(judged as u64)
                    ),
                };
                let has = count(listed, "wanted set");
                let message = format!(
                    "There are too many {answer_sets} to list. The encoding has the {has} that were checked. {own}."
                );
                marking(Grade::SoFar, message)
            }
        })
    }

    /// Draws a set that the attempt lacks, as facts beside the instance.
    fn picture_of(&self, assembly: &Assembly, set: &[String], steps: u64) -> Option<Box<Picture>> {
        let facts: String = set.iter().flat_map(|atom| [atom, ".\n"]).collect();
        let loaded = Assembly { encoding: &facts, ..*assembly }.load().ok()?;
        let mut projection = Projection::new(&loaded, Target::AnswerSets, steps).ok()?;
        projection.list_next().ok()??;
        drawn(fages_picture::picture(&loaded, Some(&projection.model()), self.picture))
    }
}

/// No picture is better than a guess.
fn drawn(picture: Option<Picture>) -> Option<Box<Picture>> {
    picture.filter(|picture| picture.suggested && !picture.figures.is_empty()).map(Box::new)
}
