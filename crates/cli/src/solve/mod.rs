//! `fages solve`: answer sets, in clingo's layouts and with its exit codes.

mod count;
mod json;
mod report;
mod text;

use crate::arguments::{EnumMode, Solve};
use crate::clingo::{Level, OptMode};
use crate::watch::{Refused, Worker, watch};
use fages_engine::{self as engine, Kind, Loaded, Shown};
use fages_report::{Goal, Grounding, Instances, SatSolver};
use fages_solve::{Costs, Effort, Scope};
use fages_syntax::{Diagnostic, Severity};
use report::Report;
use std::io;
use std::ops::ControlFlow;

pub enum Step {
    /// With the name of the input, and the warnings.
    Grounded(String, Vec<fages_report::Diagnostic>),
    /// A search starts. An incremental program has one for each horizon.
    Call(Plan),
    Found(Shown),
    /// So many answer sets are found by now. None of them is printed.
    Counted(usize),
    Searched {
        exhausted: bool,
        statistics: Statistics,
    },
}

#[derive(Clone, Default)]
pub struct Statistics {
    rules: usize,
    atoms: usize,
    effort: Option<Effort>,
    instances: Vec<Instances>,
}

/// What a search lists, now that it is known whether there are costs.
#[derive(Clone, Copy, Default)]
pub struct Plan {
    has_costs: bool,
    /// `None` is `optN`, except that 1 is the default count and then means `opt`.
    mode: Option<OptMode>,
    /// 0 is all.
    wanted: usize,
}

impl Plan {
    /// Whether the last improvement is all the answer that was asked for.
    fn ends_at_optimum(self) -> bool {
        self.has_costs && self.mode.map_or(self.wanted == 1, |mode| mode == OptMode::Opt)
    }

    fn optimises(self) -> bool {
        self.has_costs && !matches!(self.mode, Some(OptMode::Enum | OptMode::Ignore))
    }
}

struct Question {
    goal: Goal,
    mode: Option<OptMode>,
    count: Option<usize>,
    scope: Scope,
    /// Whether to count each rule's instances.
    has_statistics: bool,
    /// Whether no answer set is printed.
    is_quiet: bool,
}

pub fn run(mut arguments: Solve) -> io::Result<u8> {
    let count = arguments.models.or(arguments.common.take_count());
    let Solve { mut common, enum_mode, clingo: flags, json, .. } = arguments;
    common.for_json = json;
    common.heuristic = flags.heuristic();
    common.clingo_messages = flags.clingo_messages;
    if flags.text {
        common.grounding.get_or_insert(Grounding::BottomUp);
        return crate::export::ground(common);
    }
    let has_statistics = flags.stats > Some(0);
    // varisat does not count its work.
    if has_statistics && common.solver == SatSolver::Auto {
        common.solver = SatSolver::Batsat;
    }
    let goal = match enum_mode {
        EnumMode::Auto => Goal::AnswerSets,
        EnumMode::Brave => Goal::Brave,
        EnumMode::Cautious => Goal::Cautious,
    };
    let mode = flags.opt_mode();
    let bound = flags.opt_mode.clone().filter(|mode| mode.0 != OptMode::Ignore);
    let scope = Scope {
        costs: if let Some(OptMode::Enum | OptMode::Ignore) = mode {
            Costs::Any
        } else {
            Costs::Least
        },
        bound: bound.map(|mode| mode.1).unwrap_or_default(),
        ..Scope::default()
    };
    let is_quiet = !json && flags.quiet.is_some_and(|quiet| quiet.models == Level::No);
    let question = Question { goal, mode, count, scope, has_statistics, is_quiet };
    let notes = flags.notes(common.solver);
    let report = Report::new(goal, &common.files, &flags, json.then(Default::default));
    watch(common, report, move |worker| {
        worker.tell(&notes, &Default::default());
        let mut loaded = worker.load(Grounding::BottomUp)?;
        loaded.project = flags.project.unwrap_or_default();
        let name = |file: &fages_syntax::SourceFile| file.name.replace("<stdin>", "stdin");
        let first = loaded.sources.files().first().map(name).unwrap_or_default();
        let more = if loaded.sources.files().len() > 1 { " ..." } else { "" };
        _ = worker.send(Step::Grounded(first + more, loaded.warnings()));
        let (reached, satisfiable) =
            loaded.horizon().map_or((0, &[][..]), |it| (it.reached, &it.satisfiable));
        for step in 0..reached {
            match satisfiable.contains(&step).then(|| loaded.at_horizon(step)).flatten() {
                Some(earlier) => question.search(&earlier, worker)?,
                None => _ = worker.send(Step::Call(Plan::default())),
            }
        }
        question.search(&loaded, worker)
    })
}

impl Question {
    fn plan(&self, loaded: &Loaded) -> Plan {
        let has_costs = loaded.program.has_costs() && self.mode != Some(OptMode::Ignore);
        let lists_all = has_costs && matches!(self.mode, Some(OptMode::Opt | OptMode::OptN));
        Plan { has_costs, mode: self.mode, wanted: self.count.unwrap_or(usize::from(!lists_all)) }
    }

    fn search(&self, loaded: &Loaded, worker: &Worker<Step>) -> Result<(), Refused> {
        let plan = self.plan(loaded);
        let counts_improvements =
            plan.has_costs && plan.mode == Some(OptMode::Opt) && self.goal == Goal::AnswerSets;
        if counts_improvements && plan.wanted > 0 {
            let answer_set = loaded.words().answer_set;
            let text =
                format!("with a number other than 0, the last {answer_set} need not be optimal");
            worker.tell(&[Diagnostic::new(Severity::Note, "stopped", None, text)], &loaded.sources);
        }
        _ = worker.send(Step::Call(plan));

        let lists_all = self.goal == Goal::AnswerSets && !plan.has_costs && plan.wanted == 0;
        let searched = if self.is_quiet && lists_all {
            count::answer_sets(loaded, &self.scope, worker)
        } else {
            self.list(loaded, plan, counts_improvements, worker)
        };
        let (exhausted, effort) = worker.accept(loaded, searched)?;
        let statistics = Statistics {
            rules: loaded.program.rule_count(),
            atoms: loaded.program.atom_count(),
            effort,
            instances: if self.has_statistics { engine::instances(loaded) } else { Vec::new() },
        };
        _ = worker.send(Step::Searched { exhausted, statistics });
        Ok(())
    }

    /// Sends each result. Returns whether nothing is left, and the work that it took.
    fn list(
        &self,
        loaded: &Loaded,
        plan: Plan,
        counts_improvements: bool,
        worker: &Worker<Step>,
    ) -> Result<(bool, Option<Effort>), Diagnostic> {
        let mut count = 0;
        engine::solve_each(loaded, self.goal, &self.scope, &mut |shown| {
            let kind = shown.kind;
            worker.send(Step::Found(shown))?;
            count += usize::from(
                kind == Kind::AnswerSet || kind == Kind::Improved && counts_improvements,
            );
            let is_done = count > 0 && count == plan.wanted
                || kind == Kind::AnswerSet && plan.ends_at_optimum();
            if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }
}

fn processor_time() -> std::time::Duration {
    cpu_time::ProcessTime::try_now().map(|time| time.as_duration()).unwrap_or_default()
}
