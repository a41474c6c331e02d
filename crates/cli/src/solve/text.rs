//! clingo's text output.

use super::report::{Answer, Known, Layout};
use crate::verdict::{numbers, place};
use crate::watch::Cut;
use fages_report::{Goal, Instances};
use std::io::{self, Write};

#[derive(PartialEq)]
pub enum Plain {
    Full,
    /// As under `-V0`: the answers and the result.
    Bare,
}

impl Layout for Plain {
    fn start(&mut self, input: &str, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Full => {
                writeln!(out, "fages version {}\nReading from {input}", env!("CARGO_PKG_VERSION"))
            }
            Self::Bare => Ok(()),
        }
    }

    fn call(&mut self, _: &Known, out: &mut dyn Write) -> io::Result<()> {
        if *self == Self::Full { writeln!(out, "Solving...") } else { Ok(()) }
    }

    fn answer(&mut self, answer: Answer<'_>, _: &Known, out: &mut dyn Write) -> io::Result<()> {
        if *self == Self::Full {
            writeln!(out, "Answer: {}", answer.number)?;
        }
        if let Some(terms) = answer.terms {
            writeln!(out, "{}", terms.join(" "))?;
        }
        if !answer.costs.is_empty() {
            writeln!(out, "Optimization: {}", numbers(answer.costs))?;
        }
        Ok(())
    }

    fn end(&mut self, known: &Known, cut: Option<Cut>, out: &mut dyn Write) -> io::Result<()> {
        // Bad input has no result, unless a program waits for one.
        if known.solving_at.is_none() && cut == Some(Cut::Refused) {
            return if known.reports_refusal { writeln!(out, "UNKNOWN") } else { Ok(()) };
        }
        writeln!(out, "{}", known.search.result())?;
        if *self == Self::Full || known.statistics.is_some() {
            writeln!(out)?;
            summary(known, cut, out)?;
        }
        if let Some(statistics) = known.statistics.as_ref().filter(|_| cut.is_none()) {
            if let Some(effort) = statistics.effort {
                writeln!(out)?;
                row(out, "Choices", effort.choices)?;
                row(out, "Conflicts", effort.conflicts)?;
            }
            writeln!(out)?;
            row(out, "Rules", statistics.rules)?;
            row(out, "Atoms", statistics.atoms)?;
            instances(&statistics.instances, out)?;
        }
        Ok(())
    }
}

fn row(out: &mut dyn Write, name: &str, value: impl std::fmt::Display) -> io::Result<()> {
    writeln!(out, "{name:13}: {value}")
}

fn instances(all: &[Instances], out: &mut dyn Write) -> io::Result<()> {
    if !all.is_empty() {
        writeln!(out, "\nInstances of each rule")?;
    }
    for Instances { file, line, text, count, .. } in all {
        let place = place(file.as_deref(), *line);
        writeln!(out, "{count:>12}  {place}: {text}")?;
    }
    Ok(())
}

fn summary(known: &Known, cut: Option<Cut>, out: &mut dyn Write) -> io::Result<()> {
    let search = &known.search;
    match cut {
        Some(Cut::TimeLimit) => row(out, "TIME LIMIT", 1)?,
        Some(_) => row(out, "INTERRUPTED", 1)?,
        None => {}
    }
    let more = if search.is_complete() { "" } else { "+" };
    row(out, "Models", format!("{}{more}", known.answers()))?;
    let proved = |is_proved| if is_proved { "yes" } else { "unknown" };
    if let Some(terms) = &search.consequences {
        let name = if known.goal == Goal::Brave { "  Brave" } else { "  Cautious" };
        row(out, name, proved(search.exhausted))?;
        if search.exhausted {
            row(out, "Consequences", terms.len())?;
        }
    }
    if search.best.is_some() || search.plan.has_costs && search.listed > 0 {
        row(out, "  Optimum", proved(search.is_optimal()))?;
    }
    if let Some(best) = &search.best {
        if search.listed > 0 && !search.plan.ends_at_optimum() {
            row(out, "  Optimal", format!("{}{more}", search.listed))?;
        }
        row(out, "Optimization", numbers(best))?;
    }
    row(out, "Calls", known.calls.max(1))?;
    row(out, "Time", format!("{:.3}s", known.elapsed().as_secs_f64()))?;
    if known.statistics.is_some() {
        row(out, "CPU Time", format!("{:.3}s", super::processor_time().as_secs_f64()))?;
    }
    Ok(())
}
