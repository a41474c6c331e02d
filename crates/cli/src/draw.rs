//! `fages draw`: the picture that a drawing makes of the first answer set, as DOT.

use crate::arguments::Common;
use crate::export::Whole;
use crate::input::{self, Input};
use crate::watch::{Refused, Worker, watch};
use clap::{Args, ValueEnum};
use fages_dot::Reader;
use fages_engine::first_answer_set;
use fages_picture::drawing::{Model, Options, draw};
use fages_report::Grounding;
use fages_syntax::{Diagnostic, Severity, Sources};
use std::io;
use std::path::PathBuf;

#[derive(Args)]
pub struct Draw {
    #[command(flatten)]
    common: Common,
    /// A drawing, in clingraph's language; several are read as one
    #[arg(long, visible_alias = "viz-encoding", value_name = "FILE", required = true)]
    viz: Vec<PathBuf>,
    /// Whether edges have a direction
    #[arg(long = "type", value_name = "TYPE", default_value = "graph")]
    edges: Edges,
    /// What stands before `node`, `edge`, `graph` and `attr`
    #[arg(long, default_value = "")]
    prefix: String,
    /// The graph of `node/1` and `edge/1`
    #[arg(long, value_name = "NAME", default_value = "default")]
    default_graph: String,
    /// Print only this graph; may be given several times
    #[arg(long, value_name = "NAME")]
    select_graph: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Edges {
    Graph,
    Digraph,
}

pub fn run(
    Draw { common, viz, edges, prefix, default_graph, select_graph }: Draw,
) -> io::Result<u8> {
    let options = Options { directed: edges == Edges::Digraph, prefix, default_graph };

    watch(common, Whole, move |worker| {
        let loaded = worker.load(Grounding::BottomUp)?;
        let Some(x) = worker.accept(&loaded, first_answer_set(&loaded))? else {
            let message = format!("the program has no {} to draw", loaded.words().answer_set);
            return refuse(worker, message);
        };

        let mut sources = Sources::default();
        sources.notation = worker.common.notation;
        sources.calls = true;
        let Input { sources, parsed, .. } =
            input::read_into(sources, &viz, &loaded.settings.limits);

        let drawn =
            draw(&sources, parsed, &Model::of(&loaded, Some(&x)), &options, &loaded.settings);
        worker.tell(&drawn.diagnostics, &sources);
        if drawn.diagnostics.iter().any(|found| found.severity == Severity::Error) {
            return Err(Refused);
        }

        let has = |name: &&String| drawn.graphs.iter().any(|graph| graph.name == **name);
        if let Some(name) = select_graph.iter().find(|name| !has(name)) {
            return refuse(worker, format!("the drawing has no graph `{name}`"));
        }

        let mut text = String::new();
        let mut notes = Vec::new();
        for graph in &drawn.graphs {
            if select_graph.is_empty() || select_graph.contains(&graph.name) {
                let dot = fages_dot::write(graph, Reader::Graphviz);
                text.extend([&dot.text, "\n"]);
                for note in dot.notes.iter().map(|note| drawn.place(note)) {
                    if !notes.contains(&note) {
                        notes.push(note);
                    }
                }
            }
        }

        worker.tell(&notes, &sources);
        _ = worker.send(text);
        Ok(())
    })
}

fn refuse(worker: &Worker<String>, message: String) -> Result<(), Refused> {
    let error = Diagnostic::new(Severity::Error, "drawing", None, message);
    worker.tell(&[error], &Sources::default());
    Err(Refused)
}
