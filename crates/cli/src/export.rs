//! `fages ground`, `completion` and `link`: the commands that print one text.

use crate::arguments::{Common, Completion, Format, Link};
use crate::input::Input;
use crate::watch::{Cut, Printer, Refused, watch};
use fages_engine as engine;
use fages_link::Document;
use fages_report::{Export, Grounding};
use fages_syntax::ast::StatementKind;
use fages_syntax::{Diagnostic, Severity, Span, parse_constant};
use std::io::{self, Write};

/// Prints a text whole or not at all.
pub struct Whole;

impl Printer for Whole {
    type Result = String;

    fn print(&mut self, text: String, out: &mut dyn Write) -> io::Result<()> {
        let end = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
        write!(out, "{text}{end}")
    }

    fn finish(self, _: Option<Cut>, _: &mut dyn Write) -> io::Result<u8> {
        Ok(0)
    }
}

pub fn ground(common: Common) -> io::Result<u8> {
    export(common, Export::Ground)
}

pub fn completion(Completion { common, format, per_predicate }: Completion) -> io::Result<u8> {
    let format = match format {
        Format::Text if per_predicate => Export::PerPredicate,
        Format::Latex if per_predicate => Export::LatexPerPredicate,
        Format::LatexSnippet => Export::LatexSnippet,
        Format::Text => Export::Completion,
        Format::Latex => Export::Latex,
        Format::Dimacs => Export::Dimacs,
    };
    export(common, format)
}

fn export(common: Common, format: Export) -> io::Result<u8> {
    watch(common, Whole, move |worker| {
        let loaded = worker.load(Grounding::Pruned)?;
        _ = worker.send(worker.accept(&loaded, engine::export(&loaded, format, None))?);
        Ok(())
    })
}

/// A program with a syntax error still gets its link, since that is how a student asks for help.
pub fn link(Link { common, base }: Link) -> io::Result<u8> {
    watch(common, Whole, move |worker| {
        let (input, common) = (worker.read(), &worker.common);
        let mut document = Document::new(one_text(&input));
        document.constants = common.constants.join(", ");
        document.grounding = common.grounding.unwrap_or_default();
        document.notation = common.notation;
        document.limits = common.limits();

        let mut found = input.parsed.diagnostics;
        found.extend(common.constants.iter().filter_map(|text| parse_constant(text).err()));
        let is_read = |found: &Diagnostic| found.span.is_some() && found.code != "file";
        if found.iter().all(is_read) {
            match fages_link::encode(&document) {
                Ok(fragment) => {
                    let address = base.split('#').next().unwrap_or_default();
                    let link = format!("{address}#{fragment}");
                    if let Some(text) = fages_link::length_warning(&link) {
                        found.push(Diagnostic::new(
                            Severity::Warning,
                            "link",
                            None,
                            text.to_owned(),
                        ));
                    }
                    _ = worker.send(link);
                }
                Err(error) => {
                    found.push(Diagnostic::new(Severity::Error, "link", None, error.to_string()))
                }
            }
        }
        worker.tell(&found, &input.sources);
        if found.iter().any(|found| found.severity == Severity::Error) {
            Err(Refused)
        } else {
            Ok(())
        }
    })
}

/// All the files, one after another, less their `#include`s.
pub fn one_text(Input { sources, includes, parsed }: &Input) -> String {
    let mut text = String::new();
    let mut includes = includes.iter().peekable();
    let is_incremental = parsed.statements.iter().any(|it| it.kind == StatementKind::Incmode);
    // Moved text has to say which `#program` part it was read in.
    let part_of = |piece: Span| {
        let first =
            parsed.statements.iter().position(|it| is_incremental && piece.contains(it.span))?;
        let mut before = parsed.statements[..first].iter();
        let part = before.rfind(|it| matches!(it.kind, StatementKind::Part { .. }));
        Some(part.map_or("#program base.".into(), ToString::to_string) + "\n")
    };
    let add = |text: &mut String, piece: Span| {
        text.extend(part_of(piece).filter(|_| piece.start > 0));
        *text += sources.text(piece);
    };
    for file in sources.files() {
        if !text.is_empty() && !text.ends_with(['\n', '\r']) {
            text.push('\n');
        }
        let mut rest = Span { start: file.start, end: file.start + file.text.len() as u32 };
        while let Some(include) = includes.next_if(|include| rest.contains(**include)) {
            add(&mut text, Span { end: include.start, ..rest });
            rest.start = include.end;
        }
        add(&mut text, rest);
    }
    text
}
