//! One outermost block of Markdown, such as a paragraph or a whole list, with all that is in it.

use crate::fence::{Fence, Row};
use crate::html;
use crate::scan::{Events, Scan};
use crate::source::{Source, unmasked};
use fages_link::sheet::{Claim, Figure};
use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, LinkType, Tag, TagEnd};
use std::ops::Range;

#[derive(Default)]
pub struct Piece {
    /// Whole lines.
    pub range: Range<usize>,
    pub line: usize,
    /// Without comments and secret blocks. Of a heading, what is inside its tags.
    pub html: String,
    /// The level and the words of a heading.
    pub heading: Option<(usize, String)>,
    /// It is its one fence and nothing else.
    pub is_fence: bool,
    /// It stands under a problem's heading "Solution".
    pub is_secret: bool,
    pub fences: Vec<Fence>,
    pub claims: Vec<Claim>,
    /// The images that it names by a path, and that the sheet does not hold.
    pub figures: Vec<Figure>,
    /// The labels that it refers to, with their addresses.
    pub references: Vec<(String, String)>,
    comments: Vec<Range<usize>>,
}

impl Piece {
    /// Its Markdown without comments and secret blocks.
    pub fn public_text(&self, source: &Source) -> String {
        let mut cuts = Vec::new();
        for fence in self.fences.iter().filter(|fence| fence.is_cut) {
            cuts.push(source.whole_lines(&fence.range));
        }
        for comment in &self.comments {
            let lines = source.whole_lines(comment);
            let before = &source.text[lines.start..comment.start];
            let is_alone = before.trim_start_matches([' ', '\t', '>']).is_empty()
                && source.text[comment.end..lines.end].trim().is_empty();
            cuts.push(if is_alone { lines } else { comment.clone() });
        }
        cuts.sort_by_key(|cut| cut.start);

        let mut text = String::new();
        let mut from = self.range.start;
        for cut in cuts {
            text += &source.text[from..cut.start.max(from)];
            from = from.max(cut.end);
        }
        text += &source.text[from.min(self.range.end)..self.range.end];
        text.trim_end().to_owned()
    }
}

pub struct PieceReader<'a, 'b, 'e> {
    scan: &'a mut Scan<'b>,
    piece: Piece,
    out: Vec<Event<'e>>,
    /// The text without its markup.
    words: String,
}

impl<'a, 'b, 'e> PieceReader<'a, 'b, 'e> {
    pub fn new(scan: &'a mut Scan<'b>) -> Self {
        Self { scan, piece: Piece::default(), out: Vec::new(), words: String::new() }
    }

    pub fn read(mut self, mut events: Events<'e>) -> Piece {
        let (first, range) = events[0].clone();
        self.piece.range = self.scan.source.whole_lines(&range);
        self.piece.line = self.scan.source.line(range.start);
        self.piece.is_fence =
            matches!(first, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))));
        let mut level = None;
        if let Event::Start(Tag::Heading { level: own, .. }) = first {
            level = Some(own as usize);
            events.pop();
            events.remove(0);
        }

        let mut events = events.into_iter();
        while let Some((event, range)) = events.next() {
            self.add(event, range, &mut events);
        }
        self.find_failed_fences();

        self.piece.heading = level.map(|level| (level, unmasked(self.words.trim())));
        self.piece.html = html::of_events(self.out);
        self.piece
    }

    fn add(
        &mut self,
        event: Event<'e>,
        range: Range<usize>,
        rest: &mut impl Iterator<Item = (Event<'e>, Range<usize>)>,
    ) {
        let line = self.scan.source.line(range.start);
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let text = text_up_to(TagEnd::CodeBlock, rest);
                self.add_code(&kind, text, range);
            }
            Event::Start(Tag::HtmlBlock) => {
                text_up_to(TagEnd::HtmlBlock, rest);
                let words = self.take_comments(range);
                if !words.trim().is_empty() {
                    self.markup(format!("<p>{}</p>", html::escaped(&words)));
                }
            }
            Event::Html(_) | Event::InlineHtml(_) => {
                let words = self.take_comments(range);
                self.out.push(Event::Text(words.into()));
            }
            Event::InlineMath(tex) => self.add_math(&tex, false, line),
            Event::DisplayMath(tex) => self.add_math(&tex, true, line),
            Event::Start(Tag::Link { link_type, dest_url, id, .. }) => {
                self.refer(&id, &dest_url);
                let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
                let address = [scheme, &dest_url].concat();
                let start = html::link(&address, self.scan.folder, line, self.scan.mistakes);
                self.markup(start);
            }
            Event::End(TagEnd::Link) => self.markup("</a>".into()),
            Event::Start(Tag::Image { dest_url, id, .. }) => {
                let description = text_up_to(TagEnd::Image, rest);
                self.refer(&id, &dest_url);
                self.add_figure(&dest_url, &description, line);
            }
            // The end of an image inside another's description.
            Event::End(TagEnd::Image) => {}
            // The page has the first two levels.
            Event::Start(Tag::Heading { level, .. }) => {
                self.markup(format!("<{}>", level.max(HeadingLevel::H3)));
            }
            Event::End(TagEnd::Heading(level)) => {
                self.markup(format!("</{}>", level.max(HeadingLevel::H3)));
            }
            Event::Text(ref text) | Event::Code(ref text) => {
                let is_comment = self.scan.source.text[range.start..].starts_with("<!--");
                if is_comment && !self.scan.source.text[..range.start].ends_with('\\') {
                    let message = "This comment does not end in its paragraph, so students would see it. \
                                   End it with `-->`, or start it on a line of its own.";
                    self.scan.mistakes.error(line, message);
                }
                self.words += text;
                self.out.push(event);
            }
            other => self.out.push(other),
        }
    }

    fn markup(&mut self, html: String) {
        self.out.push(Event::InlineHtml(html.into()));
    }

    fn add_math(&mut self, tex: &str, is_display: bool, line: usize) {
        self.words += tex;
        self.markup(html::math(tex, is_display, line));
    }

    fn add_code(&mut self, kind: &CodeBlockKind<'_>, text: String, range: Range<usize>) {
        let CodeBlockKind::Fenced(info) = kind else {
            return self.markup(format!("<pre><code>{}</code></pre>", html::escaped(&text)));
        };
        let line = self.scan.source.line(range.start);
        let mut fence = Fence::new(&unmasked(info), range, line, self.scan.mistakes);
        fence.text = text;
        if !self.piece.is_fence {
            self.scan.meant_end(&fence.range, fence.role);
        }
        if !fence.is_cut {
            self.markup(html::listing(&fence));
        }
        self.piece.fences.push(fence);
    }

    /// `[a.png]: data:…` makes the sheet hold the figure `a.png`.
    fn add_figure(&mut self, address: &str, description: &str, line: usize) {
        let held = self.scan.definitions.get(&address.to_lowercase());
        let size = held.map_or(address.len(), String::len);
        let Some(room) = self.scan.room.checked_sub(size) else {
            return self.scan.mistakes.warning(line, "The sheet has no room for more figures.");
        };
        self.scan.room = room;

        let held = held.cloned();
        match &held {
            Some(data) => self.refer(address, data),
            None if html::is_path(address) => {
                self.piece.figures.push(Figure { line, path: address.into() });
            }
            None => {}
        }
        let address = held.as_deref().unwrap_or(address);
        let image = html::figure(address, description, self.scan.folder, line, self.scan.mistakes);
        self.markup(image);
    }

    fn refer(&mut self, label: &str, address: &str) {
        if !label.is_empty() {
            self.piece.references.push((unmasked(label), unmasked(address)));
        }
    }

    /// Takes note of the comments in `range`, and returns the text around them.
    fn take_comments(&mut self, range: Range<usize>) -> String {
        let text = &self.scan.source.text[..range.end];
        let mut words = String::new();
        let mut from = range.start;
        while let Some(start) = text[from..].find("<!--").map(|at| from + at) {
            words += &text[from..start];
            let line = self.scan.source.line(start);
            let Some(end) = text[start + 2..].find("-->").map(|at| start + 2 + at) else {
                self.scan.mistakes.error(line, "This comment is not closed. End it with `-->`.");
                self.piece.comments.push(start..range.end);
                return words;
            };
            self.read_comment(text.get(start + 4..end).unwrap_or_default(), line);
            from = end + 3;
            self.piece.comments.push(start..from);
        }
        words + &text[from..]
    }

    fn read_comment(&mut self, comment: &str, line: usize) {
        if comment.contains("<!--") {
            let message =
                "This comment is not closed before the next one starts. End it with `-->`.";
            return self.scan.mistakes.error(line, message);
        }
        let claim = comment.trim_start().strip_prefix("claim").map(str::trim_start);
        let Some(json) = claim.filter(|rest| rest.starts_with(['{', '['])) else { return };
        match serde_json::from_str(json) {
            Ok(parts) => self.piece.claims.push(Claim { line, parts }),
            Err(_) => {
                let message = r#"This claim is not a JSON object, such as `{"answer_sets": 2}`."#;
                self.scan.mistakes.error(line, message);
            }
        }
    }

    /// A block that is meant as a solution, and that Markdown takes for prose, would reach students.
    fn find_failed_fences(&mut self) {
        let source = self.scan.source;
        let fences = self.piece.fences.iter().map(|fence| source.whole_lines(&fence.range));
        let mut read: Vec<_> = fences.chain(self.piece.comments.iter().cloned()).collect();
        read.sort_by_key(|range| range.start);

        for (offset, line) in source.lines(self.piece.range.clone()) {
            let Some(row) = Row::of(line).filter(|row| row.is_ours()) else { continue };
            let before = read.partition_point(|range| range.start <= offset);
            if before > 0 && read[before - 1].contains(&offset) {
                continue;
            }
            let message = match row.is_fence() {
                true => "This fence is indented too far to open a block.",
                false => "This line opens no block. A fence is three backticks or three tildes.",
            };
            self.scan.mistakes.error(source.line(offset), message);
        }
    }
}

/// The text of the events up to `end`, which are used up.
fn text_up_to<'e>(
    end: TagEnd,
    events: &mut impl Iterator<Item = (Event<'e>, Range<usize>)>,
) -> String {
    let mut text = String::new();
    for (event, _) in events {
        match event {
            Event::End(tag) if tag == end => break,
            Event::Text(more) | Event::Code(more) | Event::InlineMath(more) => text += &more,
            _ => {}
        }
    }
    unmasked(&text)
}
