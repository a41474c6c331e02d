//! Write the encoding: on every instance, an attempt must show the sets that the solution shows, or
//! sets that pass the teacher's checker.

mod assembly;
mod checked;
mod checker;
mod compare;
mod mistakes;
mod setting;
mod solution;
mod why;

pub use setting::expected;

use crate::projection::{Cut, Projection};
use crate::rules;
use crate::wording::{counted, marking, names};
use assembly::Assembly;
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::File;
use fages_report::exercise::{Expected, Grade, Marking, Method, OnInstance, Secret};
use fages_report::picture::Choices;
use fages_report::wording::count;
use fages_solve::Target;
use solution::{Judge, Solved, Standard};
use std::cell::RefCell;
use std::rc::Rc;

/// An attempt, with what it is tried on.
pub struct Trial<'a> {
    /// Gives the constants, the limits and the notation.
    pub setting: &'a Loaded,
    pub encoding: &'a str,
    pub instances: &'a [File],
    pub expected: &'a Expected,
    pub picture: &'a Choices,
}

/// What came of an attempt on one instance.
enum Finding {
    Right,
    Wrong(Marking, Shown),
    /// Nothing is wrong in what could be checked, which the message names.
    Open(String),
}

/// The set that a marking is about.
enum Shown {
    Nothing,
    /// All atoms of an answer set of the attempt, printed.
    Atoms(Vec<String>),
    /// A shown set that the attempt lacks.
    Facts(Vec<String>),
}

/// The most solutions that are kept: those of a sheet's problems, which are marked in turn.
const MOST_SOLVED: usize = 16;

thread_local! {
    /// The last solutions, each under all that it depends on: a class is marked with one key.
    static SOLVED: RefCell<Vec<(String, Rc<Solved>)>> = const { RefCell::new(Vec::new()) };
}

impl Trial<'_> {
    /// As far as the students' link allows.
    pub fn check(&self) -> Marking {
        let solved = match Solved::told(self.setting, self.expected, self.instances) {
            Ok(solved) => solved,
            Err(fault) => return marking(Grade::Undecided, fault),
        };
        let mut found = self.on_each(&solved);
        if self.expected.hidden > 0 && matches!(found.grade, Grade::Right | Grade::SoFar) {
            let hidden = count(self.expected.hidden as usize, "hidden instance");
            found.grade = Grade::SoFar;
            found.message += &format!(" Your teacher’s key also has {hidden}.");
        }
        found
    }

    /// By the teacher's key.
    pub fn mark(&self, secret: &Secret) -> Marking {
        let mut found = match self.solved(secret) {
            Ok(solved) => self.on_each(&solved),
            Err(fault) => marking(Grade::Undecided, fault),
        };
        if found.grade == Grade::SoFar {
            found.grade = Grade::Undecided;
        }
        found
    }

    fn solved(&self, secret: &Secret) -> Result<Rc<Solved>, String> {
        let Loaded { options, sources, .. } = self.setting;
        let Expected { constants, only_shown, method, instances: told, .. } = self.expected;
        let instances = [self.instances, &secret.hidden].concat();

        let mut basis =
            vec![secret.solution.clone(), constants.clone(), sources.notation.name().into()];
        basis.push(format!("{only_shown} {}", *method == Method::HiddenChecker));
        basis.extend(secret.checker.iter().map(|checker| format!("checker {checker}")));
        basis.extend(
            told.iter().filter_map(|wanted| wanted.budget).map(|budget| format!("{budget:?}")),
        );
        basis.extend(options.constants.iter().map(|(name, value)| format!("{name}={value}")));
        basis.extend(fages_report::Limit::ALL.iter().map(|&it| options.limits.get(it).to_string()));
        basis.extend(instances.iter().flat_map(|file| [file.name.clone(), file.text.clone()]));
        let basis = basis.join("\0");

        let known = SOLVED.with_borrow(|all| Some(all.iter().find(|it| it.0 == basis)?.1.clone()));
        if let Some(solved) = known {
            return Ok(solved);
        }
        let solved = Rc::new(Solved::of_key(self.setting, self.expected, secret, &instances)?);
        SOLVED.with_borrow_mut(|all| {
            all.truncate(MOST_SOLVED - 1);
            all.insert(0, (basis, solved.clone()));
        });
        Ok(solved)
    }

    /// The first failure, or else the first instance that is not proved, with the grade on each.
    fn on_each(&self, solved: &Solved) -> Marking {
        let mut instances = Vec::new();
        let mut worst: Option<Marking> = None;
        for standard in &solved.standards {
            let assembly = standard.assembly(self.setting, self.encoding, &solved.expected);
            let is_explained = worst.as_ref().is_none_or(|it| it.grade != Grade::NotYet);
            let mut found = self.on(&assembly, standard, is_explained).unwrap_or_else(Cut::marking);

            let name = standard.instance.name.clone();
            instances.push(OnInstance { name: name.clone(), grade: found.grade });
            if gravity(found.grade) > worst.as_ref().map_or(0, |worst| gravity(worst.grade)) {
                found.instance = Some(name);
                worst = Some(found);
            }
        }
        Marking { instances, ..worst.unwrap_or_else(|| self.all_right(solved)) }
    }

    fn all_right(&self, solved: &Solved) -> Marking {
        let kind = counted(self.setting, assembly::target(&solved.expected));
        let each = match solved.standards.len() {
            0 => return marking(Grade::SoFar, "There is no instance here to check it on."),
            1 => String::new(),
            all => format!(" on each of {all} instances"),
        };
        let message = match solved.expected.method {
            Method::Exact => format!("The encoding has just the wanted {kind}s{each}."),
            _ => format!(
                "Every {kind} of the encoding is valid{each}, and it has one just where there is a solution."
            ),
        };
        marking(Grade::Right, message)
    }

    /// Unless it `is_explained`, only the grade is of use.
    fn on(
        &self,
        assembly: &Assembly,
        standard: &Standard,
        is_explained: bool,
    ) -> Result<Marking, Cut> {
        let loaded = assembly.load()?;
        let finding = match &standard.judge {
            Judge::Checker(checker) => checked::find(assembly, &loaded, standard, Some(checker))?,
            Judge::Absent => checked::find(assembly, &loaded, standard, None)?,
            Judge::List | Judge::Solution(_) => {
                compare::find(assembly, &loaded, standard, is_explained)?
            }
        };

        Ok(match finding {
            Finding::Right => marking(Grade::Right, ""),
            Finding::Open(message) => marking(Grade::SoFar, message),
            Finding::Wrong(found, _) if !is_explained => found,
            Finding::Wrong(mut found, shown) => match why::underived(&loaded, &standard.wanted) {
                // The teacher's own message is never dropped.
                Some(cause)
                    if matches!(
                        (&standard.judge, &shown),
                        (Judge::Checker(_), Shown::Atoms(_))
                    ) =>
                {
                    found.message = format!("{cause} {}", found.message);
                    found
                }
                Some(cause) => marking(Grade::NotYet, cause),
                None => self.illustrated(found, shown, assembly, &loaded, standard.budget.steps),
            },
        })
    }

    /// Adds the atoms of the set and its picture. A set that the attempt lacks is drawn as facts
    /// beside the instance.
    fn illustrated(
        &self,
        mut found: Marking,
        shown: Shown,
        assembly: &Assembly,
        loaded: &Loaded,
        steps: u64,
    ) -> Marking {
        let mut draw = |loaded: &Loaded, x: &AtomSet| {
            // No picture is better than a guess.
            let picture = fages_picture::picture(loaded, Some(x), self.picture);
            found.picture =
                picture.filter(|it| it.suggested && !it.figures.is_empty()).map(Box::new);
            found.atoms = Some(names(loaded, x));
        };

        match shown {
            Shown::Nothing => {}
            Shown::Atoms(atoms) => {
                let atoms = atoms.iter().filter_map(|atom| rules::atom(loaded, atom));
                draw(loaded, &AtomSet::of(&loaded.program, atoms));
            }
            Shown::Facts(set) => {
                let facts: String = set.iter().flat_map(|atom| [atom, ".\n"]).collect();
                if let Ok(loaded) = (Assembly { encoding: &facts, ..*assembly }).load()
                    && let Ok(mut projection) = Projection::new(&loaded, Target::AnswerSets, steps)
                    && let Ok(Some(_)) = projection.list_next()
                {
                    draw(&loaded, &projection.model());
                }
            }
        }
        found
    }
}

/// A counterexample settles the mark, whatever is left open on other instances.
fn gravity(grade: Grade) -> u8 {
    match grade {
        Grade::Right => 0,
        Grade::SoFar => 1,
        Grade::Undecided => 2,
        Grade::NotYet => 3,
    }
}
