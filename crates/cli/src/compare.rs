//! `fages compare`: whether two programs are equivalent, and if not, what tells them apart.

use crate::arguments::Common;
use crate::export::Whole;
use crate::watch::{Refused, watch};
use clap::Args;
use fages_engine as engine;
use fages_report::Grounding;
use fages_report::theory::Comparison;
use fages_syntax::{Diagnostic, Severity, Sources};
use std::fmt::Write;
use std::io;

#[derive(Args)]
#[command(mut_arg("files", |files| files.help("The two programs; one may be `-`, standard input")))]
pub struct Compare {
    #[command(flatten)]
    pub common: Common,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(Compare { mut common, json }: Compare) -> io::Result<u8> {
    common.for_json = json;
    watch(common, Whole, move |worker| {
        let files = &worker.common.files;
        if files.len() != 2 || files.iter().all(|file| file.as_os_str() == "-") {
            let message = "`compare` takes two programs, of which one may be standard input";
            let error = Diagnostic::new(Severity::Error, "file", None, message)
                .with_help("write `fages compare a.lp b.lp`; `#include` brings in more files");
            worker.tell(&[error], &Sources::default());
            return Err(Refused);
        }
        let [first, second] =
            [0, 1].map(|at| worker.load_files(&files[at..=at], Grounding::Pruned));
        let found = engine::compare([&first?, &second?]);
        _ = worker.send(match json {
            true => serde_json::to_string(&found).unwrap_or_default(),
            false => text(&engine::comparison(&found, worker.common.notation.vocabulary())),
        });
        Ok(())
    })
}

fn text(comparison: &Comparison) -> String {
    let mut out = String::new();
    for each in &comparison.findings {
        let answer = each.holds.map_or("undecided", |holds| if holds { "yes" } else { "no" });
        _ = writeln!(out, "{}: {answer}", each.question);
        each.reason.lines().for_each(|line| _ = writeln!(out, "  {line}"));
    }
    let context = comparison.context.iter().flat_map(|context| context.lines());
    context.for_each(|rule| _ = writeln!(out, "    {rule}"));
    comparison.notes.iter().for_each(|note| _ = writeln!(out, "{note}"));
    out
}
