//! Cuts a sheet into its outermost blocks. After a fence or a comment that is never closed, and so
//! would swallow the rest, it goes on at the next step.

use crate::fence::{Fence, Role, Row};
use crate::piece::{Piece, PieceReader};
use crate::source::{Mistakes, Source};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use std::collections::HashMap;
use std::ops::Range;

/// Each new start parses the rest again.
const MOST_RESTARTS: usize = 20;

/// The most HTML that a sheet may come to. A figure can be named many times.
const MOST_HTML_BYTES: usize = 24_000_000;

/// The most tags and runs of text. A short link could unpack to more than a page can draw.
const MOST_EVENTS: usize = 200_000;

pub type Events<'a> = Vec<(Event<'a>, Range<usize>)>;

/// What all pieces are read with.
pub struct Scan<'a> {
    pub source: &'a Source,
    pub folder: &'a str,
    pub mistakes: &'a mut Mistakes,
    /// The addresses of `[label]: address`, by their labels in lower case.
    pub definitions: HashMap<String, String>,
    /// The bytes of HTML that may still be made.
    pub room: usize,
    /// How many have been read.
    events: usize,
}

/// The pieces from the offset `start` on.
pub fn pieces(source: &Source, start: usize, folder: &str, mistakes: &mut Mistakes) -> Vec<Piece> {
    let masked = source.masked();
    let definitions = HashMap::new();
    let mut scan = Scan { source, folder, mistakes, definitions, room: MOST_HTML_BYTES, events: 0 };
    let mut pieces = Vec::new();

    let mut next = Some(start);
    for _ in 0..=MOST_RESTARTS {
        let Some(from) = next else { break };
        next = scan.read_from(&masked, from, &mut pieces);
    }
    pieces
}

impl Scan<'_> {
    /// Reads to the end, or returns the offset at which to start again.
    fn read_from(&mut self, masked: &str, from: usize, pieces: &mut Vec<Piece>) -> Option<usize> {
        let options = Options::ENABLE_TABLES
            | Options::ENABLE_STRIKETHROUGH
            | Options::ENABLE_MATH
            | Options::ENABLE_GFM;
        let parser = Parser::new_ext(&masked[from..], options).into_offset_iter();
        for (label, definition) in parser.reference_definitions().iter() {
            self.definitions.entry(label.to_lowercase()).or_insert(definition.dest.to_string());
        }

        let mut events = Events::new();
        let mut depth = 0usize;
        for (event, range) in parser {
            self.events += 1;
            if self.events > MOST_EVENTS {
                let message = "The sheet is too long to show from here on. Start another one.";
                self.mistakes.error(self.source.line(from + range.start), message);
                return None;
            }
            match event {
                Event::Start(_) => depth += 1,
                Event::End(_) => depth -= 1,
                _ => {}
            }
            events.push((event, from + range.start..from + range.end));
            if depth > 0 {
                continue;
            }

            let mut block = std::mem::take(&mut events);
            let restart = self.cut_short(&mut block);
            pieces.push(PieceReader::new(self).read(block));
            if restart.is_some() {
                return restart;
            }
        }
        None
    }

    /// Ends a block that was left open where its writer most likely meant it to, and returns that offset.
    fn cut_short(&mut self, block: &mut Events<'_>) -> Option<usize> {
        let (first, range) = block.first()?.clone();
        let whole = self.source.whole_lines(&range);
        let line = self.source.line(range.start);
        let inside = self.source.whole_lines(&(range.start..range.start)).end..whole.end;

        match &first {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                let role = Fence::new(info, range.clone(), line, self.mistakes).role;
                let end = self.meant_end(&range, role)?;
                let text = self.source.text[inside.start..end].to_owned();
                let last = block.pop()?.0;
                let range = range.start..end;
                let events = [first.clone(), Event::Text(text.into()), last];
                *block = events.into_iter().map(|event| (event, range.clone())).collect();
                Some(end)
            }
            Event::Start(Tag::HtmlBlock) => {
                let text = &self.source.text[range.clone()];
                if !text.trim_start().starts_with("<!--") || text.contains("-->") {
                    return None;
                }
                let mut lines = self.source.lines(inside);
                let stop =
                    lines.find(|(_, line)| line.trim().is_empty() || line.starts_with("## "));
                let end = stop.map_or(whole.end, |(offset, _)| offset);
                for (_, range) in block {
                    *range = whole.start..end;
                }
                Some(end)
            }
            _ => None,
        }
    }

    /// If the fenced block in `range` lacks its closing fence, reports that and finds its likely end.
    pub fn meant_end(&mut self, range: &Range<usize>, role: Role) -> Option<usize> {
        let text = &self.source.text[range.clone()];
        let mut lines = self.source.lines(range.clone());
        let opening = lines.next()?.1.trim_start();
        let sign = opening.chars().next()?;
        let length = opening.len() - opening.trim_start_matches(sign).len();
        let is_ours = !matches!(role, Role::Listing | Role::Math);
        let has_block_comment = text.contains("%*");

        let mut heading = None;
        let mut swallowed = None;
        let mut is_closed = false;
        for (offset, line) in lines {
            if line.starts_with("## ") {
                heading = heading.or(Some(offset));
            }
            let Some(row) = Row::of(line).filter(|row| row.is_fence()) else { continue };
            let is_like = row.sign == sign && row.length >= length;
            is_closed = is_like && row.info.is_empty();
            if row.is_ours() && (is_like || is_ours && row.sign != sign) {
                swallowed = Some(offset);
                break;
            }
        }

        let holds_step = is_ours && heading.is_some() && !has_block_comment;
        if is_closed && swallowed.is_none() && !holds_step {
            return None;
        }
        let fence = sign.to_string().repeat(length.min(12));
        let message = format!("This block is not closed. End it with a line of {fence} alone.");
        self.mistakes.error(self.source.line(range.start), message);
        Some(heading.or(swallowed).unwrap_or(self.source.whole_lines(range).end))
    }
}
