//! Messages in clingo's one-line form, which programs that drive it look for.

use fages_syntax::{Diagnostic, Severity, Sources};
use std::fmt::Write;

/// The codes of errors that clingo's parser would report.
const OF_SYNTAX: &str = "syntax missing-period missing-comma unclosed not-an-atom aggregate-as-term \
    character number unknown-directive capital-letter prolog dlv old-syntax other-language \
    textbook-negation";

/// `a.lp:2:8-9: error: …` for each error and warning. One without a place stands at the start.
pub fn message_lines(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    let mut lines = String::new();
    for Diagnostic { severity, code, message, span, .. } in diagnostics {
        let kind = match severity {
            Severity::Error if OF_SYNTAX.split(' ').any(|it| it == *code) => "error: syntax error,",
            Severity::Error => "error:",
            Severity::Warning => "info:",
            Severity::Note => continue,
        };

        let span = span.unwrap_or_default();
        let start = sources.locate(span.start);
        let end = sources.locate(span.end);
        let name = sources.files().get(start.file).map_or("-", |file| &file.name);
        let last = if end.line == start.line { end.column } else { start.column + 1 };
        _ = write!(lines, "{name}:{}:{}-{last}: {kind} ", start.line, start.column);
        // clyngor knows this one by its words, and reads the atom from the next line.
        _ = match *code {
            "undefined-predicate" => {
                writeln!(lines, "atom does not occur in any rule head:\n  {}", sources.text(span))
            }
            _ => writeln!(lines, "{message}"),
        };
    }
    lines
}
