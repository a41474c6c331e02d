//! What the teacher's solution shows on each instance, and what that took.

use super::assembly::{Assembly, shown_by};
use super::checked::{faults, side_by_side};
use super::checker::{Checker, Joint, Judgement};
use crate::projection::{Cut, Projection, STEPS};
use crate::rules::is_cost;
use crate::wording::braces;
use fages_load::Loaded;
use fages_report::exercise::{Budget, Expected, Method, Secret, Wanted};
use fages_report::{File, Limit, Limits, trial_limits};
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
    pub instance: File,
    pub wanted: Wanted,
    pub budget: Budget,
    pub judge: Judge,
}

/// What says whether a set is wanted.
pub enum Judge {
    /// The list of wanted sets.
    List,
    /// The ground solution, where the sets are too many to list.
    Solution(Box<Loaded>),
    Checker(Box<Checker>),
    /// A checker that the students' link does not hold.
    Absent,
}

/// A solution, run on every instance.
pub struct Solved {
    /// What holds on all of them. Its own list of instances is empty.
    pub expected: Expected,
    pub standards: Vec<Standard>,
}

/// The statements of `text`, as far as it can be read.
pub fn statements(setting: &Loaded, text: &str) -> Vec<Statement> {
    fages_syntax::parse_in(text, setting.sources.notation, &setting.settings.limits).statements
}

/// The checker with the teacher's measure of cost: its own, or else the solution's.
pub fn with_measure(setting: &Loaded, checker: &str, solution: &[Statement]) -> String {
    let mut text = checker.to_owned();
    if !statements(setting, checker).iter().any(is_cost) {
        text.extend(solution.iter().filter(|it| is_cost(it)).map(|cost| format!("\n{cost}")));
    }
    text
}

impl Solved {
    /// For a student, who has the wanted sets and no solution.
    pub fn told(setting: &Loaded, expected: &Expected, instances: &[File]) -> Result<Self, String> {
        let mut standards = Vec::new();
        for wanted in &expected.instances {
            let Some(instance) = instances.iter().find(|file| file.name == wanted.name) else {
                return Err(format!("The instance {} is missing.", wanted.name));
            };
            let limits = setting.settings.limits;
            let assembly = Assembly { setting, encoding: "", instance, expected, limits };
            let judge = match &expected.method {
                Method::Exact => Judge::List,
                Method::Checker(text) => Judge::Checker(Checker::new(text, &assembly)?.into()),
                Method::HiddenChecker => Judge::Absent,
            };

            // An older link names no budget. The student can stop the work.
            let budget = wanted.budget.unwrap_or(Budget {
                steps: SOLUTION_STEPS,
                ground_rules: limits.get(Limit::GroundRules),
                ground_steps: limits.get(Limit::GroundSteps),
            });
            standards.push(Standard {
                instance: instance.clone(),
                wanted: wanted.clone(),
                budget,
                judge,
            });
        }
        Ok(Self { expected: Expected { instances: Vec::new(), ..expected.clone() }, standards })
    }

    /// For "Write the encoding", with the constants and budgets that students are `told`. The
    /// error is a sentence for the teacher.
    pub fn of_key(
        setting: &Loaded,
        told: &Expected,
        secret: &Secret,
        instances: &[File],
    ) -> Result<Self, String> {
        let own = statements(setting, &secret.solution);
        let checker = secret.checker.as_ref().map(|checker| with_measure(setting, checker, &own));
        let has_costs = |text: &str| statements(setting, text).iter().any(is_cost);
        let optimal = own.iter().any(is_cost)
            || checker.as_deref().is_some_and(has_costs)
            || instances.iter().any(|instance| has_costs(&instance.text));
        let method = match &checker {
            None => Method::Exact,
            Some(_) if told.method == Method::HiddenChecker => Method::HiddenChecker,
            Some(checker) => Method::Checker(checker.clone()),
        };

        let expected = Expected {
            shown: shown_by(&own),
            optimal,
            method,
            instances: Vec::new(),
            ..told.clone()
        };
        let mut solved =
            Self::run(setting, expected, &secret.solution, checker.as_deref(), instances)?;
        for (standard, told) in solved.standards.iter_mut().zip(&told.instances) {
            standard.budget = told.budget.unwrap_or(standard.budget);
        }
        Ok(solved)
    }

    /// Finds the standard on each instance.
    pub fn run(
        setting: &Loaded,
        expected: Expected,
        solution: &str,
        checker: Option<&str>,
        instances: &[File],
    ) -> Result<Self, String> {
        let mut standards = Vec::new();
        for instance in instances {
            let limits = setting.settings.limits;
            let assembly =
                Assembly { setting, encoding: solution, instance, expected: &expected, limits };
            let standard = match checker {
                Some(checker) => Standard::checked(&assembly, checker),
                None => Standard::listed(&assembly),
            };
            standards.push(standard.map_err(|cut| refusal(cut, &instance.name))?);
        }
        Ok(Self { expected, standards })
    }
}

fn refusal(cut: Cut, instance: &str) -> String {
    let reason = match cut {
        Cut::Checker(fault) => return fault,
        Cut::Budget => "Its search passes the budget. Choose an easier instance.".into(),
        error => error.marking().message,
    };
    let on = if instance.is_empty() { "" } else { " on " };
    format!("The solution does not run{on}{instance}. {reason}")
}

impl Standard {
    /// An encoding with this instance, under this budget.
    pub fn assembly<'a>(
        &'a self,
        setting: &'a Loaded,
        encoding: &'a str,
        expected: &'a Expected,
    ) -> Assembly<'a> {
        let limits = within(setting.settings.limits, self.budget);
        Assembly { setting, encoding, instance: &self.instance, expected, limits }
    }

    fn listed(assembly: &Assembly) -> Result<Self, Cut> {
        let loaded = assembly.load()?;
        let mut solution = Projection::new(&loaded, assembly.target(), SOLUTION_STEPS)?;
        let (mut sets, mut terms, mut more) = (Vec::new(), 0, false);
        while let Some(set) = solution.list_next()? {
            terms += set.len();
            more = sets.len() == MOST_SETS || terms > MOST_TERMS && !sets.is_empty();
            if more {
                break;
            }
            sets.push(set);
        }

        let budget = budget(assembly, solution.spent(), loaded.program.rule_count(), &|trial| {
            trial.load().is_ok()
        });
        if more {
            sets.truncate(SAMPLE);
            for _ in 0..sets.len() {
                sets.extend(solution.probe()?);
            }
        }

        let sets = sets.iter().map(|set| solution.printed(set)).collect();
        let instance = assembly.instance.clone();
        let wanted = Wanted { name: instance.name.clone(), sets, more, ..Wanted::default() };
        let judge = if more { Judge::Solution(loaded.into()) } else { Judge::List };
        Ok(Self { instance, wanted, budget, judge })
    }

    /// The solution must pass the checker, as an attempt would.
    fn checked(assembly: &Assembly, checker: &str) -> Result<Self, Cut> {
        let loaded = assembly.load()?;
        let checker = Checker::new(checker, assembly).map_err(Cut::Checker)?;
        let instance = assembly.instance.clone();
        let mut wanted = Wanted { name: instance.name.clone(), ..Wanted::default() };
        if assembly.expected.optimal
            && let Some(best) = Joint::new(&loaded, &checker, Some(&[]), SOLUTION_STEPS)?.any()?
        {
            wanted.costs = best.costs;
        }

        let costs = assembly.expected.optimal.then_some(&wanted.costs[..]);
        let mut joint = Joint::new(&loaded, &checker, costs, SOLUTION_STEPS)?;
        let fails = format!("The solution fails the checker on {}.", instance.name);
        let example = match joint.judge()? {
            Judgement::NoAnswerSet => None,
            Judgement::Passed(witness) => Some(witness.set),
            Judgement::Faulty(witness) => {
                let (set, faults) = (braces(&witness.set), faults(&witness));
                return Err(Cut::Checker(format!("{fails} It shows {set}, and {faults}")));
            }
            Judgement::OtherCost(witness) => {
                let [one, other] = side_by_side([&wanted.costs, &witness.costs]);
                return Err(Cut::Checker(format!(
                    "{fails} By the checker’s measure, one of its best sets costs {one} and another {other}."
                )));
            }
        };

        let budget = budget(assembly, joint.spent(), joint.rule_count(), &|trial| {
            trial.load().is_ok_and(|loaded| Joint::fits(&loaded, &checker, costs))
        });
        wanted.sets.extend(example);
        Ok(Self { instance, wanted, budget, judge: Judge::Checker(checker.into()) })
    }
}

fn within(limits: Limits, budget: Budget) -> Limits {
    trial_limits(limits, budget.ground_rules, budget.ground_steps)
}

/// For a solution that took these steps and rules. `grounds` tries it under other limits.
fn budget(
    solution: &Assembly,
    steps: u64,
    rules: usize,
    grounds: &dyn Fn(&Assembly) -> bool,
) -> Budget {
    let ground_rules = RULES.max(SLACK * rules as u64);
    let steps = STEPS.max(steps.saturating_mul(SLACK));
    let mut budget = Budget { steps, ground_rules, ground_steps: STEPS_A_RULE * ground_rules };

    // A solution that joins much and keeps little must not fail its own test.
    if !grounds(&Assembly { limits: within(solution.limits, budget), ..*solution }) {
        budget.ground_rules = solution.limits.get(Limit::GroundRules);
        budget.ground_steps = solution.limits.get(Limit::GroundSteps);
    }
    budget
}
