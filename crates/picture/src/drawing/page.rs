//! A drawing as the page asks for it: clingraph's options are settings, each with a first guess.

use super::graphs::VOCABULARY;
use super::model::{derived, name_of};
use super::{Model, Options, draw, note};
use crate::words::choose;
use fages_dot::{Attribute, Graph};
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::drawing::{Drawing, DrawingQuery, ENGINES, Frame, Remark};
use fages_report::picture::{Choices, Picture};
use fages_syntax::ast::{Head, Statement, StatementKind};
use fages_syntax::{Diagnostic, Sources};

/// The prefix that is none, as a setting shows it.
const NO_PREFIX: &str = "(none)";

/// The frames of the set `x`, or without one of the facts.
pub fn answer(loaded: &Loaded, x: Option<&AtomSet>, query: &DrawingQuery) -> Drawing {
    let mut sources = Sources::default();
    sources.notation = loaded.sources.notation;
    sources.calls = true;

    let mut on = Vec::new();
    for file in &query.files {
        let index = sources.add(&file.name, &file.text);
        on.extend((!file.off).then_some(index));
    }
    let limits = &loaded.settings.limits;
    let parsed = sources.parse_with_includes(&on, limits, &mut fages_syntax::find_by_name);

    let model = Model::of(loaded, x);
    let mut picture = Picture::default();
    let options = options(&mut picture, &query.choices, &parsed.statements, &model);
    let drawn = draw(&sources, parsed, &model, &options, &loaded.settings);

    // `dot` pays no heed to positions.
    let guess = usize::from(drawn.graphs.iter().any(has_positions));
    let engine =
        ENGINES[choose(&mut picture, &query.choices, ("engine", "Engine"), &ENGINES, guess)];
    if drawn.graphs.iter().any(|graph| has(&graph.attributes, "layout")) {
        // The drawing has chosen.
        picture.settings.pop();
    }

    let remark = |found: &Diagnostic| Remark {
        file: found.span.map(|span| sources.files()[sources.locate(span.start).file].name.clone()),
        diagnostic: fages_load::place(&sources, found),
    };
    let frame = |graph: &Graph| Frame {
        name: graph.name.clone(),
        graph: serde_json::to_string(graph).unwrap_or_default(),
    };
    Drawing {
        frames: drawn.graphs.iter().map(frame).collect(),
        engine: engine.to_owned(),
        settings: picture.settings,
        remarks: drawn.diagnostics.iter().map(remark).collect(),
        rules: drawn.rules.iter().map(|&span| remark(&note(span, ""))).collect(),
        nowhere: remark(&note(None, "")),
    }
}

fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.name == name)
}

fn has_positions(graph: &Graph) -> bool {
    graph.nodes.iter().any(|node| has(&node.attributes, "pos"))
        || graph.subgraphs.iter().any(has_positions)
}

/// Adds a setting for each option to `picture`.
fn options(picture: &mut Picture, choices: &Choices, own: &[Statement], model: &Model) -> Options {
    let types = ["undirected", "directed"];
    let directed = choose(picture, choices, ("edges", "Edges"), &types, 0) == 1;

    let prefixes = prefixes(own, model);
    let prefix = prefixes[choose(picture, choices, ("prefix", "Prefix"), &prefixes, 0)];
    let prefix = if prefix == NO_PREFIX { "" } else { prefix };

    let names = graph_names(own, prefix);
    let chosen = choose(picture, choices, ("default-graph", "Default graph"), &names, 0);
    Options { directed, prefix: prefix.to_owned(), default_graph: names[chosen].to_owned() }
}

/// What stands before `node` and its like. The one with the most of the four in the drawing's
/// heads comes first, since a helper such as `leaf_node/1` is alone with its prefix.
fn prefixes<'a>(own: &'a [Statement], model: &'a Model) -> Vec<&'a str> {
    let heads: Vec<_> = own.iter().flat_map(derived).collect();
    let mut found: Vec<(&str, &str)> = Vec::new();

    for (word, arities) in VOCABULARY {
        for head in heads.iter().filter(|head| arities.contains(&head.arity)) {
            found.extend(head.name.strip_suffix(word).map(|prefix| (prefix, word)));
        }
    }
    // A program may describe its picture itself.
    for atom in &model.shown {
        found.extend(name_of(atom).strip_suffix("attr").map(|prefix| (prefix, "attr")));
    }
    found.sort_unstable();
    found.dedup();

    let mut groups: Vec<_> = found.chunk_by(|a, b| a.0 == b.0).collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));

    let mut prefixes: Vec<&str> = groups.iter().map(|group| group[0].0).collect();
    if !prefixes.contains(&"") {
        prefixes.push("");
    }
    prefixes.into_iter().map(|prefix| if prefix.is_empty() { NO_PREFIX } else { prefix }).collect()
}

/// `default`, and the other constants that the drawing names a graph by, if it has a use for one.
fn graph_names<'a>(own: &'a [Statement], prefix: &str) -> Vec<&'a str> {
    let mut names = vec!["default"];
    let mut is_used = false;

    for statement in own {
        let StatementKind::Rule { head: Head::Literal(head), .. } = &statement.kind else {
            continue;
        };
        let Some(atom) = head.positive_atom() else { continue };

        for arguments in &atom.arguments {
            let graph = match (atom.name.strip_prefix(prefix), &arguments[..]) {
                (Some("node" | "edge"), [_]) => {
                    is_used = true;
                    continue;
                }
                (Some("graph"), [graph]) | (Some("graph" | "node" | "edge"), [_, graph]) => graph,
                (Some("attr"), [kind, graph, _, _])
                    if kind.as_name().is_some_and(|kind| kind.starts_with("graph")) =>
                {
                    graph
                }
                _ => continue,
            };
            if let Some(name) = graph.as_name().filter(|name| !names.contains(name)) {
                names.push(name);
            }
        }
    }

    names.truncate(if is_used { names.len() } else { 1 });
    names
}
