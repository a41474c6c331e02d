//! Diagnostics as a terminal shows them: the user's own lines, marked, and the fix applied.

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use fages_syntax::{Diagnostic, Severity, Sources, Span};
use std::io::IsTerminal;
use std::ops::Range;

/// A longer line is generated, not typed, and is named by its place alone.
const LONGEST_LINE: usize = 4000;
const MOST_LINES: usize = 6;

pub fn render(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
    diagnostics.iter().map(|diagnostic| one(&renderer, diagnostic, sources) + "\n\n").collect()
}

fn one(renderer: &Renderer, diagnostic: &Diagnostic, sources: &Sources) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut main = Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code));
    let lines = diagnostic.span.and_then(|span| Lines::around(span, sources));
    if let Some(span) = diagnostic.span {
        let place = sources.locate(span.start);
        let name = sources.files().get(place.file).map_or("", |file| file.name.as_str());
        main = match &lines {
            Some(lines) => main.element(
                lines
                    .snippet()
                    .path(name)
                    .annotation(AnnotationKind::Primary.span(lines.range(span))),
            ),
            None => main.element(
                annotate_snippets::Origin::path(name)
                    .line(place.line as usize)
                    .char_column(place.column as usize),
            ),
        };
    }
    let help = diagnostic.help_in(sources.notation.vocabulary());
    let raise =
        diagnostic.limit.map(|limit| format!("`--limit {}=N` changes the limit", limit.name()));
    main = main.elements(help.into_iter().chain(raise).map(|help| Level::HELP.message(help)));

    let mut groups = vec![main];
    let fixed = diagnostic.fix.as_ref().and_then(|fix| {
        let span = fix.edits.iter().map(|edit| edit.span).reduce(Span::to)?;
        Some((fix, Lines::around(span, sources).filter(|lines| lines.end() >= span.end)))
    });
    if let Some((fix, lines)) = &fixed {
        let patched = lines.iter().map(|lines| {
            let patches =
                fix.edits.iter().map(|edit| Patch::new(lines.range(edit.span), &edit.text));
            lines.snippet().patches(patches)
        });
        groups.push(Group::with_title(Level::HELP.secondary_title(&fix.label)).elements(patched));
    }
    renderer.render(&groups)
}

/// The first few whole lines that a span touches.
struct Lines {
    text: String,
    start: u32,
    number: usize,
}

impl Lines {
    fn around(span: Span, sources: &Sources) -> Option<Self> {
        let place = sources.locate(span.start);
        let file = sources.files().get(place.file)?;
        let (from, to) = ((span.start - file.start) as usize, (span.end - file.start) as usize);
        let start = file.text.get(..from)?.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let ends = file.text[from..].match_indices(['\n', '\r']).map(|(at, _)| from + at);
        let mut ends = ends.chain([file.text.len()]).enumerate();
        let (_, end) = ends.find(|&(count, end)| end >= to || count + 1 == MOST_LINES)?;
        // Each line end keeps its length, so that offsets stay as they are.
        let text = (end - start <= LONGEST_LINE)
            .then(|| file.text[start..end].replace("\r\n", " \n").replace('\r', "\n"))?;
        Some(Self { text, start: file.start + start as u32, number: place.line as usize })
    }

    fn snippet<T: Clone>(&self) -> Snippet<'_, T> {
        Snippet::source(&self.text).line_start(self.number)
    }

    fn end(&self) -> u32 {
        self.start + self.text.len() as u32
    }

    fn range(&self, span: Span) -> Range<usize> {
        (span.start - self.start) as usize..(span.end.min(self.end()) - self.start) as usize
    }
}
