//! `fages analyse`: the loops, and what follows without guessing.

use crate::arguments::Common;
use crate::export::Whole;
use crate::watch::watch;
use clap::Args;
use fages_engine::{self as engine, Loaded};
use fages_report::theory::{FixpointsQuery, LoopsQuery};
use fages_report::{Grounding, Line, Listing};
use fages_syntax::Diagnostic;
use std::fmt::Write;
use std::io;

const LOOPS_IN_TEXT: u32 = 20;
const LOOPS_IN_JSON: u32 = 10_000;
const STEPS: u32 = 100;

#[derive(Args)]
pub struct Analyse {
    #[command(flatten)]
    pub common: Common,
    /// How many loops to list; 0 lists all [default: 20; with --json, 10000]
    #[arg(short = 'n', long, value_name = "N")]
    loops: Option<u32>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(Analyse { mut common, loops, json }: Analyse) -> io::Result<u8> {
    common.for_json = json;
    watch(common, Whole, move |worker| {
        let loaded = worker.load(Grounding::Pruned)?;
        let printed = match json {
            true => engine::analyse(&loaded, loops.unwrap_or(LOOPS_IN_JSON) as usize)
                .map(|analysis| serde_json::to_string(&analysis).unwrap_or_default()),
            false => text(&loaded, loops.unwrap_or(LOOPS_IN_TEXT)),
        };
        _ = worker.send(worker.accept(&loaded, printed)?);
        Ok(())
    })
}

fn text(loaded: &Loaded, most: u32) -> Result<String, Diagnostic> {
    engine::require_normal(loaded)?;
    let count = if most == 0 { u32::MAX } else { most };
    let list = engine::ask(loaded, None, LoopsQuery { start: 0, count })?;
    let mut out = String::new();
    passages(&mut out, "", &list.passages);
    for (each, number) in list.loops.iter().zip(1..) {
        _ = writeln!(out, "\nLoop formula {number}: {}", each.formula);
        passages(&mut out, "  ", &each.passages);
    }
    if list.loops.len() < list.total as usize {
        _ = writeln!(out, "\n`-n 0` lists all loops.");
    }
    let fixpoints = engine::ask(loaded, None, FixpointsQuery { start: 0, count: STEPS })?;
    let gained = if fixpoints.cumulative { "" } else { ", with what each step adds" };
    let iterations = [("Fitting", "false"), ("Well-founded", "greatest unfounded set")];
    for (at, (name, falsified)) in iterations.into_iter().enumerate() {
        _ = writeln!(out, "\n{name} iteration{gained}:");
        let mut steps = 0;
        for row in &fixpoints.rows {
            if let [Some(made_true), Some(made_false)] = &row[2 * at..2 * at + 2] {
                steps += 1;
                _ = writeln!(out, "  {steps}. true {{{made_true}}}, {falsified} {{{made_false}}}");
            }
        }
        match steps {
            0 => out += "  It decides nothing.\n",
            STEPS if fixpoints.total > STEPS => out += "  … `--json` gives the fixpoint.\n",
            _ => {}
        }
    }
    out.push('\n');
    passages(&mut out, "", &fixpoints.passages);
    Ok(out)
}

fn passages(out: &mut String, indent: &str, passages: &[Listing]) {
    for passage in passages {
        _ = writeln!(out, "{indent}{}", passage.summary.as_deref().unwrap_or_default());
        for line @ Line { note, .. } in &passage.lines {
            let note = note.as_ref().map(|note| format!("  ({note})")).unwrap_or_default();
            _ = writeln!(out, "{indent}  {line}{note}");
        }
    }
}
