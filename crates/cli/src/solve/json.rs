//! clingo's JSON, `--outf=2`. Each answer is written as it comes, on a line of its own.

use super::report::{Answer, Known, Layout};
use crate::watch::Cut;
use fages_report::Goal;
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

pub struct Json {
    input: Vec<String>,
    /// How many answers the open call has; `None` before the first call.
    witnesses: Option<usize>,
}

fn seconds(time: Duration) -> f64 {
    time.as_millis() as f64 / 1000.0
}

fn yes_or(is_so: bool, otherwise: &str) -> &str {
    if is_so { "yes" } else { otherwise }
}

impl Json {
    pub fn new(files: &[PathBuf]) -> Self {
        let mut input: Vec<_> = files.iter().map(|file| file.display().to_string()).collect();
        input.extend(files.is_empty().then(|| "stdin".into()));
        Self { input, witnesses: None }
    }

    fn close_call(&self, known: &Known, out: &mut dyn Write) -> io::Result<()> {
        let end = if self.witnesses > Some(0) { "\n      ]," } else { "" };
        write!(out, "{end}\n      \"Stop\": {:?}\n    }}", seconds(known.elapsed()))
    }
}

impl Layout for Json {
    fn call(&mut self, known: &Known, out: &mut dyn Write) -> io::Result<()> {
        if self.witnesses.is_some() {
            self.close_call(known, out)?;
            write!(out, ",")?;
        } else {
            let (version, input) = (env!("CARGO_PKG_VERSION"), json!(self.input));
            write!(
                out,
                "{{\n  \"Solver\": \"fages version {version}\",\n  \"Input\": {input},\n  \"Call\": ["
            )?;
        }
        self.witnesses = Some(0);
        write!(out, "\n    {{\n      \"Start\": {:?},", seconds(known.elapsed()))
    }

    fn answer(&mut self, answer: Answer<'_>, known: &Known, out: &mut dyn Write) -> io::Result<()> {
        let before = self.witnesses.replace(self.witnesses.unwrap_or(0) + 1);
        let opening = if before > Some(0) { "," } else { "\n      \"Witnesses\": [" };
        write!(out, "{opening}\n        {{\"Time\": {:?}", seconds(known.elapsed()))?;
        if let Some(terms) = answer.terms {
            write!(out, ", \"Value\": ")?;
            serde_json::to_writer(&mut *out, terms)?;
            if known.search.consequences.is_some() {
                write!(out, ", \"Consequences\": {}", json!({ "True": terms.len(), "Open": 0 }))?;
            }
        }
        if !answer.costs.is_empty() {
            write!(out, ", \"Costs\": {}", json!(answer.costs))?;
        }
        write!(out, "}}")
    }

    /// Bad input too ends in a whole object, as graders expect of clingo.
    fn end(&mut self, known: &Known, cut: Option<Cut>, out: &mut dyn Write) -> io::Result<()> {
        if self.witnesses.is_none() {
            self.call(known, out)?;
        }
        self.close_call(known, out)?;
        write!(out, "\n  ]")?;
        let mut field = |name: &str, value: Value| write!(out, ",\n  \"{name}\": {value}");
        field("Result", json!(known.search.result()))?;
        match cut {
            Some(Cut::TimeLimit) => field("TIME LIMIT", json!(1))?,
            Some(Cut::Interrupted(_) | Cut::Crashed) => field("INTERRUPTED", json!(1))?,
            Some(Cut::Refused) | None => {}
        }
        field("Models", models(known))?;
        field("Calls", json!(known.calls.max(1)))?;
        field("Time", times(known))?;
        if let Some(statistics) = known.statistics.as_ref().filter(|_| cut.is_none()) {
            let rules = json!({ "Original": statistics.rules, "Final": statistics.rules });
            let mut stats = json!({ "LP": { "Rules": rules, "Atoms": statistics.atoms } });
            if let Some(effort) = statistics.effort {
                stats["Core"] = json!({ "Choices": effort.choices, "Conflicts": effort.conflicts });
            }
            let instances = statistics.instances.iter().map(|rule| {
                json!({ "File": rule.file, "Line": rule.line, "Rule": rule.text, "Count": rule.count })
            });
            stats["Instances"] = instances.collect();
            field("Stats", stats)?;
        }
        writeln!(out, "\n}}")
    }
}

fn models(known: &Known) -> Value {
    let search = &known.search;
    let mut models =
        json!({ "Number": known.answers(), "More": yes_or(!search.is_complete(), "no") });
    if let Some(terms) = &search.consequences {
        let name = if known.goal == Goal::Brave { "Brave" } else { "Cautious" };
        models[name] = json!(yes_or(search.exhausted, "unknown"));
        if search.exhausted {
            models["Consequences"] = json!({ "True": terms.len(), "Open": 0 });
        }
    }
    if let Some(best) = &search.best {
        models["Optimum"] = json!(yes_or(search.is_optimal(), "unknown"));
        models["Optimal"] = json!(search.optimal());
        models["Costs"] = json!(best);
    }
    models
}

/// `Model` is the search for the first answer, and `Unsat` the proof that none follows the last.
fn times(known: &Known) -> Value {
    let total = known.elapsed();
    let solving = known.solving_at.unwrap_or(total);
    let (first, last) = known.answered_at.unwrap_or((solving, solving));
    let proof = if known.search.exhausted { total - last } else { Duration::ZERO };
    json!({
        "Total": seconds(total),
        "Solve": seconds(total - solving),
        "Model": seconds(first - solving),
        "Unsat": seconds(proof),
        "CPU": seconds(super::processor_time()),
    })
}
