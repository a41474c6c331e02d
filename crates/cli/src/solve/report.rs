//! Keeps count of a search's results, and decides which of them are printed.

use super::json::Json;
use super::text::Plain;
use super::{Plan, Statistics, Step};
use crate::clingo::{Flags, Format, Level, OptMode, Quiet};
use crate::watch::{self, Cut, Printer};
use fages_engine::{Kind, Shown};
use fages_report::Goal;
use fages_report::json::{Solution, Text};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const SATISFIABLE: u8 = 10;
const EXHAUSTED: u8 = 20;

/// One answer, less what `--quiet` hides of it.
pub struct Answer<'a> {
    pub number: usize,
    pub terms: Option<&'a [Text]>,
    pub costs: &'a [i64],
}

/// One of clingo's output formats. Each call is told what is known at that moment.
pub trait Layout {
    fn start(&mut self, _input: &str, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn call(&mut self, known: &Known, out: &mut dyn Write) -> io::Result<()>;

    fn answer(&mut self, answer: Answer<'_>, known: &Known, out: &mut dyn Write) -> io::Result<()>;

    fn end(&mut self, known: &Known, cut: Option<Cut>, out: &mut dyn Write) -> io::Result<()>;
}

/// What is known of the last search.
#[derive(Default)]
pub struct Search {
    pub plan: Plan,
    pub exhausted: bool,
    /// The lowest costs so far, where they are being lowered.
    pub best: Option<Vec<i64>>,
    /// Not final until the search is exhausted.
    pub consequences: Option<Vec<Text>>,
    improved: usize,
    /// The answer sets listed: optimal ones, if costs are being lowered.
    pub listed: usize,
}

pub struct Known {
    pub goal: Goal,
    pub search: Search,
    pub calls: usize,
    /// Bad input has the result `UNKNOWN`, as in clingo.
    pub reports_refusal: bool,
    /// The answers of earlier calls.
    earlier: usize,
    /// Only with `--stats`.
    pub statistics: Option<Statistics>,
    started: Instant,
    /// When the first search began, and when the first and the last answer came.
    pub solving_at: Option<Duration>,
    pub answered_at: Option<(Duration, Duration)>,
}

impl Search {
    /// How many answers have been given.
    fn count(&self) -> usize {
        match &self.consequences {
            Some(_) => 1,
            None if self.plan.ends_at_optimum() => self.improved,
            None => self.improved + self.listed,
        }
    }

    /// Having listed all answer sets with their costs, clingo says so too.
    pub fn is_optimal(&self) -> bool {
        self.plan.has_costs && self.optimal() > 0 && (self.plan.optimises() || self.exhausted)
    }

    /// How many of the answers count as optimal. Under clingo's modes, final consequences are one.
    pub fn optimal(&self) -> usize {
        match self.consequences {
            Some(_) => usize::from(self.exhausted && self.plan.mode.is_some()),
            None => self.listed,
        }
    }

    /// Whether all that was asked for is proved.
    pub fn is_complete(&self) -> bool {
        self.exhausted || self.is_optimal() && self.plan.ends_at_optimum()
    }

    pub fn result(&self) -> &'static str {
        match (self.count(), self.exhausted) {
            _ if self.is_optimal() => "OPTIMUM FOUND",
            (1.., _) => "SATISFIABLE",
            (0, true) => "UNSATISFIABLE",
            (0, false) => "UNKNOWN",
        }
    }

    fn exit_code(&self) -> u8 {
        let is_settled = self.is_complete() || self.is_optimal() && self.plan.mode.is_none();
        u8::from(self.count() > 0) * SATISFIABLE + u8::from(is_settled) * EXHAUSTED
    }
}

impl Known {
    pub fn answers(&self) -> usize {
        self.earlier + self.search.count()
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }
}

pub struct Report {
    known: Known,
    layout: Option<Box<dyn Layout>>,
    /// For `--json`: only what is proved.
    solution: Option<Solution>,
    quiet: Quiet,
    /// The last answer with its number, while some of it is held back.
    last: Option<(usize, Shown)>,
}

impl Report {
    pub fn new(goal: Goal, files: &[PathBuf], flags: &Flags, solution: Option<Solution>) -> Self {
        let layout: Option<Box<dyn Layout>> = match flags.outf.unwrap_or(Format::Text) {
            _ if solution.is_some() => None,
            Format::Text if flags.verbose == Some(0) => Some(Box::new(Plain::Bare)),
            Format::Text => Some(Box::new(Plain::Full)),
            Format::Json => Some(Box::new(Json::new(files))),
            Format::Nothing => None,
        };
        let known = Known {
            goal,
            search: Search::default(),
            calls: 0,
            reports_refusal: flags.clingo_messages,
            earlier: 0,
            statistics: (flags.stats > Some(0)).then(Statistics::default),
            started: Instant::now(),
            solving_at: None,
            answered_at: None,
        };
        Self { known, layout, solution, quiet: flags.quiet.unwrap_or_default(), last: None }
    }

    fn found(&mut self, mut shown: Shown, out: &mut dyn Write) -> io::Result<()> {
        let (now, Known { goal, search, answered_at, .. }) =
            (self.known.elapsed(), &mut self.known);
        answered_at.get_or_insert((now, now)).1 = now;
        if search.plan.mode == Some(OptMode::Ignore) {
            shown.costs.clear();
        }
        let reports_costs = *goal == Goal::AnswerSets || search.plan.mode.is_some();
        if search.plan.optimises() && reports_costs && shown.kind != Kind::Consequences {
            search.best = Some(shown.costs.clone());
        }
        let number = match shown.kind {
            Kind::Consequences => {
                search.consequences = Some(shown.terms);
                return Ok(());
            }
            Kind::Improved => {
                search.improved += 1;
                (*goal == Goal::AnswerSets).then_some(search.improved)
            }
            Kind::AnswerSet => {
                search.listed += 1;
                if let Some(solution) = &mut self.solution {
                    solution.costs = search.best.clone();
                    solution.answer_sets.push(shown.terms);
                    return Ok(());
                }
                (!search.plan.ends_at_optimum()).then_some(search.listed)
            }
        };
        number.map_or(Ok(()), |number| self.answer(number, shown, out))
    }

    fn answer(&mut self, number: usize, shown: Shown, out: &mut dyn Write) -> io::Result<()> {
        // Each optimal answer set counts as a last one.
        if shown.kind == Kind::AnswerSet && self.known.search.plan.optimises() {
            self.last = None;
            return self.print_parts(number, &shown, &[Level::All, Level::Last], out);
        }
        self.print_parts(number, &shown, &[Level::All], out)?;
        self.last = Some((number, shown));
        Ok(())
    }

    /// Prints the parts of the answer whose level of quiet is among `levels`.
    fn print_parts(
        &mut self,
        number: usize,
        shown: &Shown,
        levels: &[Level],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let terms = levels.contains(&self.quiet.models).then_some(&shown.terms[..]);
        let costs = if levels.contains(&self.quiet.costs) { &shown.costs[..] } else { &[] };
        match &mut self.layout {
            Some(layout) if terms.is_some() || !costs.is_empty() => {
                layout.answer(Answer { number, terms, costs }, &self.known, out)
            }
            _ => Ok(()),
        }
    }

    /// A last answer set comes with its costs, even if they were printed before.
    fn print_last(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Some((number, shown)) = self.last.take() else { return Ok(()) };
        let levels: &[Level] = if self.quiet.models == Level::Last {
            &[Level::Last, Level::All]
        } else {
            &[Level::Last]
        };
        self.print_parts(number, &shown, levels, out)
    }
}

impl Printer for Report {
    type Result = Step;

    fn print(&mut self, step: Step, out: &mut dyn Write) -> io::Result<()> {
        match step {
            Step::Grounded(name, diagnostics) => {
                self.known.solving_at = Some(self.known.elapsed());
                self.solution.iter_mut().for_each(|it| it.diagnostics.clone_from(&diagnostics));
                self.layout.iter_mut().try_for_each(|layout| layout.start(&name, out))
            }
            Step::Call(plan) => {
                self.known.earlier = self.known.answers();
                self.known.calls += 1;
                self.known.search = Search { plan, ..Search::default() };
                if let Some(solution) = &mut self.solution {
                    (solution.answer_sets, solution.costs) = (Vec::new(), None);
                }
                self.layout.iter_mut().try_for_each(|layout| layout.call(&self.known, out))
            }
            Step::Found(shown) => self.found(shown, out),
            Step::Counted(count) => {
                let now = self.known.elapsed();
                self.known.answered_at.get_or_insert((now, now)).1 = now;
                self.known.search.listed = count;
                Ok(())
            }
            Step::Searched { exhausted, statistics } => {
                self.known.search.exhausted = exhausted;
                if let Some(known) = &mut self.known.statistics {
                    *known = statistics;
                }
                if let Some(terms) = self.known.search.consequences.clone().filter(|_| exhausted) {
                    self.solution.iter_mut().for_each(|it| it.answer_sets = vec![terms.clone()]);
                    let costs = self.known.search.best.clone().unwrap_or_default();
                    self.answer(1, Shown { kind: Kind::Consequences, terms, costs }, out)?;
                }
                self.print_last(out)
            }
        }
    }

    fn finish(mut self, cut: Option<Cut>, out: &mut dyn Write) -> io::Result<u8> {
        self.print_last(out)?;
        let is_refused = self.known.solving_at.is_none() && cut == Some(Cut::Refused);
        if let Some(solution) = self.solution.as_mut().filter(|_| !is_refused) {
            solution.exhausted = self.known.search.exhausted;
            watch::json(solution, out)?;
        }
        self.layout.iter_mut().try_for_each(|layout| layout.end(&self.known, cut, out))?;
        Ok(self.known.search.exit_code())
    }
}
