//! What follows without guessing: the Fitting and the well-founded model.
//!
//! Both start with every atom undecided, and apply an operator until nothing changes. Constraints
//! play no part. A step reads only the rules that the step before it touched.
//!
//! A choice rule forces nothing, so it makes no atom true. For falsity it counts like any rule.

use crate::Normal;
use crate::normal::is_choice;
use crate::unfounded::Founding;
use fages_ground::{Atom, Lists, Literal, RuleId};
use fages_report::pulse;
use fages_syntax::ast::Sign;

/// The value that an atom gets, and the step that gives it, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    pub value: bool,
    pub step: u32,
}

/// The way to a least fixpoint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Iteration {
    decisions: Vec<Option<Decision>>,
    /// How many steps decide something.
    pub steps: u32,
}

impl Iteration {
    /// `None` if the atom stays undefined.
    pub fn decision(&self, atom: Atom) -> Option<Decision> {
        self.decisions[atom.index()]
    }

    /// The atom's value in the fixpoint.
    pub fn value(&self, atom: Atom) -> Option<bool> {
        self.decision(atom).map(|decision| decision.value)
    }
}

/// Fitting's operator makes an atom true if the body of one of its rules is true, and false if the
/// bodies of all are false. The Fitting model is its least fixpoint.
pub fn fitting(normal: Normal<'_>) -> Iteration {
    let mut rules_left = vec![0u32; normal.program().atom_count()];
    normal.rules().for_each(|(head, _)| rules_left[head.index()] += 1);
    let mut atoms: Vec<Atom> =
        normal.program().atoms().filter(|atom| rules_left[atom.index()] == 0).collect();
    iterate(normal, &mut |blocked| {
        for &(head, _) in blocked {
            rules_left[head.index()] -= 1;
            atoms.extend((rules_left[head.index()] == 0).then_some(head));
        }
        std::mem::take(&mut atoms)
    })
}

/// The well-founded operator makes an atom true as Fitting's does, and makes the greatest unfounded
/// set false. The well-founded model is its least fixpoint. So the atoms that are false after a
/// step are that step's greatest unfounded set.
pub fn well_founded(normal: Normal<'_>) -> Iteration {
    let mut founding = Founding::new(normal);
    iterate(normal, &mut |blocked| founding.greatest_unfounded_set(blocked))
}

/// Where the two part for good: the first step in which the well-founded operator makes atoms
/// false that Fitting's never does, with those atoms. They are unfounded in the Fitting model, and
/// each has a rule that needs another of them.
pub fn parting(fitting: &Iteration, well_founded: &Iteration) -> Option<(u32, Vec<Atom>)> {
    let atoms = (0..fitting.decisions.len() as u32).map(Atom);
    let beyond = atoms.filter(|&atom| fitting.value(atom).is_none());
    let falsified = |atom| Some((well_founded.decision(atom).filter(|it| !it.value)?.step, atom));
    let falsified = beyond.filter_map(falsified);
    let first = falsified.clone().map(|(step, _)| step).min()?;
    Some((first, falsified.filter(|each| each.0 == first).map(|each| each.1).collect()))
}

/// A rule, with its head.
pub(crate) type Headed = (Atom, RuleId);

/// `falsify` is told the rules whose bodies have just become false, and returns the atoms that
/// become false in this step.
fn iterate(normal: Normal<'_>, falsify: &mut dyn FnMut(&[Headed]) -> Vec<Atom>) -> Iteration {
    let program = normal.program();
    // For each rule, how many of its literals are not yet true; `None` once one is false. A choice
    // lacks one more, the guess.
    let missing = program.rules().map(|it| Some(it.body.len() + usize::from(is_choice(it))));
    let mut missing: Vec<Option<usize>> = missing.collect();
    let (mut uses, mut made_true, mut blocked) = (Vec::new(), Vec::new(), Vec::new());
    for (head, rule) in normal.rules() {
        let place = |it: &Literal| Some((it.atom()?.0, ((head, rule.id), it.sign())));
        uses.extend(rule.body.iter().filter_map(place));
        made_true.extend((missing[rule.id.0 as usize] == Some(0)).then_some(head));
    }
    let uses = Lists::new(program.atom_count(), &uses);
    let mut iteration = Iteration { decisions: vec![None; program.atom_count()], steps: 0 };
    loop {
        pulse::beat();
        let step = iteration.steps + 1;
        let made_false = falsify(&std::mem::take(&mut blocked));
        for (atoms, value) in [(std::mem::take(&mut made_true), true), (made_false, false)] {
            for atom in atoms {
                if iteration.decision(atom).is_some() {
                    continue;
                }
                iteration.decisions[atom.index()] = Some(Decision { value, step });
                iteration.steps = step;
                for &((head, rule), sign) in &uses[atom.index()] {
                    let missing = &mut missing[rule.0 as usize];
                    if value != (sign == Sign::Positive) {
                        blocked.extend(missing.take().map(|_| (head, rule)));
                    } else if let Some(count) = missing {
                        *count -= 1;
                        made_true.extend((*count == 0).then_some(head));
                    }
                }
            }
        }
        if iteration.steps < step {
            return iteration;
        }
    }
}
