//! What the teacher's solution shows on each instance, and what that took.

use super::assembly::{Assembly, shown_by};
use crate::projection::{Cut, Projection, STEPS};
use crate::rules::{is_cost, is_show};
use fages_load::Loaded;
use fages_report::exercise::{Marking, Wanted};
use fages_report::{File, Limits, trial_limits};
use fages_solve::Target;
use fages_syntax::ast::Statement;

/// Past this many sets on one instance, or terms in them, the sets are not listed.
const MOST_SETS: usize = 20_000;
const MOST_TERMS: usize = 1_000_000;
/// So many sets are then listed from the start, and as many sought by probes.
pub const SAMPLE: usize = 500;
/// The solver's steps for the solution on one instance.
const SOLUTION_STEPS: u64 = 60 * STEPS;
/// An attempt may take so many times the solution's steps and ground rules.
const SLACK: u64 = 20;
/// The ground rules that an attempt may always have, and the grounding steps for each.
const RULES: u64 = 300_000;
const STEPS_A_RULE: u64 = 60;

/// What an attempt is held to on one instance.
pub struct Standard {
    pub wanted: Wanted,
    pub steps: u64,
    pub limits: Limits,
    /// The ground solution, which judges the sets that are too many to list.
    pub judge: Option<Loaded>,
}

/// A solution, run on every instance.
pub struct Solved {
    pub shown: String,
    pub optimal: bool,
    pub standards: Vec<Standard>,
}

pub fn target(solved: &Solved) -> Target {
    if solved.optimal { Target::Optimal } else { Target::AnswerSets }
}

/// The statements of `text`, as far as it can be read.
pub fn statements(setting: &Loaded, text: &str) -> Vec<Statement> {
    fages_syntax::parse_in(text, setting.sources.notation, &setting.settings.limits).statements
}

impl Solved {
    /// For "Write the encoding". The error is a sentence for the teacher.
    pub fn new(setting: &Loaded, solution: &str, instances: &[File]) -> Result<Self, String> {
        let own = statements(setting, solution);
        let has_costs = |file: &File| statements(setting, &file.text).iter().any(is_cost);
        let optimal = own.iter().any(is_cost) || instances.iter().any(has_costs);
        let solved = Self { shown: shown_by(&own), optimal, standards: Vec::new() };
        let solved = solved.run(setting, solution, instances)?;
        match own.iter().any(is_show) {
            true => Ok(solved),
            false => Err("The solution needs `#show`, to say which predicates are marked.".into()),
        }
    }

    /// Adds a standard for each instance.
    pub fn run(
        mut self,
        setting: &Loaded,
        solution: &str,
        instances: &[File],
    ) -> Result<Self, String> {
        for instance in instances {
            let (shown, limits) = (&self.shown, setting.settings.limits);
            let assembly = Assembly { setting, encoding: solution, instance, shown, limits };
            let standard = Standard::of(&assembly, target(&self)).map_err(|cut| {
                let reason = match cut {
                    Cut::Budget => {
                        "Its search passes the budget. Choose an easier instance.".into()
                    }
                    Cut::Error(error) => Marking::of_failure(&[*error]).message,
                };
                let on = if instance.name.is_empty() { "" } else { " on " };
                format!("The solution does not run{on}{}. {reason}", instance.name)
            })?;
            self.standards.push(standard);
        }
        Ok(self)
    }
}

impl Standard {
    /// For a student, who has the wanted sets and no solution, and can stop the work.
    pub fn told(wanted: Wanted, limits: Limits) -> Self {
        Self { wanted, steps: SOLUTION_STEPS, limits, judge: None }
    }

    fn of(assembly: &Assembly, target: Target) -> Result<Self, Cut> {
        let loaded = assembly.load()?;
        let mut solution = Projection::new(&loaded, target, SOLUTION_STEPS)?;
        let (mut sets, mut terms, mut more) = (Vec::new(), 0, false);
        while let Some(set) = solution.list_next()? {
            terms += set.len();
            more = sets.len() == MOST_SETS || terms > MOST_TERMS && !sets.is_empty();
            if more {
                break;
            }
            sets.push(set);
        }
        let steps = STEPS.max(solution.spent().saturating_mul(SLACK));
        if more {
            sets.truncate(SAMPLE);
            for _ in 0..sets.len() {
                sets.extend(solution.probe()?);
            }
        }
        let sets = sets.iter().map(|set| solution.printed(set)).collect();

        let rules = RULES.max(SLACK * loaded.program.rule_count() as u64);
        let mut limits = trial_limits(assembly.limits, rules, STEPS_A_RULE * rules);
        // A solution that joins much and keeps little must not fail its own test.
        if (Assembly { limits, ..*assembly }).load().is_err() {
            limits = assembly.limits;
        }
        let wanted =
            Wanted { name: assembly.instance.name.clone(), sets, more, ..Wanted::default() };
        Ok(Self { wanted, steps, limits, judge: more.then_some(loaded) })
    }
}
