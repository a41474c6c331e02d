//! The files of a program, and the one place where byte offsets become lines, columns and UTF-16.

use crate::parser::parse_at;
use crate::{Parsed, Span};
use fages_report::{Limits, Notation, Vocabulary};
use std::sync::OnceLock;

/// The bytes between two remembered locations, so that no look-up scans more.
const STRIDE: usize = 128;

/// Files laid end to end in one range of offsets, a byte apart so that each has its own end.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
    /// How `¬` and `∼` are read.
    pub notation: Notation,
    /// The results are for JSON, which has the paper's words and signs in every notation.
    pub for_json: bool,
    /// A term may be a call, `@f(…)`, as in a drawing.
    pub calls: bool,
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
    /// The offset of the first byte.
    pub start: u32,
    /// What [`Location::utf16`] is at that byte.
    start_utf16: u32,
    marks: OnceLock<Vec<Location>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// An index into [`Sources::files`].
    pub file: usize,
    /// From 1. LF, CRLF and CR each end a line.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
    /// In the units of JavaScript strings, from the start of the file or of the first tab.
    pub utf16: u32,
}

impl Sources {
    /// The words and signs that results are written with.
    pub fn words(&self) -> Vocabulary {
        if self.for_json { Vocabulary::PAPER } else { self.notation.vocabulary() }
    }

    /// Adds a file and returns its index.
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> usize {
        self.add_tab(name.into(), text.into(), 0)
    }

    /// As [`Self::add`], for a file that the page lays at `start_utf16` in a longer text.
    pub fn add_tab(&mut self, name: String, text: String, start_utf16: u32) -> usize {
        let start = self.files.last().map_or(0, |last| last.start as usize + last.text.len() + 1);
        let start = u32::try_from(start).unwrap_or(u32::MAX);
        self.files.push(SourceFile { name, text, start, start_utf16, marks: OnceLock::new() });
        self.files.len() - 1
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// Reads one file. The limit on source text counts the files before it too.
    pub fn parse(&self, file: usize, limits: &Limits) -> Parsed {
        let SourceFile { text, start, .. } = &self.files[file];
        parse_at(text, *start, self.notation, self.calls, limits)
    }

    /// Reads every file, in order. An `#include` finds one of them by its name.
    pub fn parse_all(&mut self, limits: &Limits) -> Parsed {
        let all: Vec<usize> = (0..self.files.len()).collect();
        self.parse_with_includes(&all, limits, &mut crate::find_by_name)
    }

    /// The text of `span`; empty if it lies in no one file.
    pub fn text(&self, span: Span) -> &str {
        let text = self.files.get(self.file_at(span.start)).and_then(|file| {
            let end = span.end.checked_sub(file.start)?;
            file.text.get((span.start - file.start) as usize..end as usize)
        });
        text.unwrap_or_default()
    }

    /// Where `offset` is. An offset past the end of a file counts as that end.
    pub fn locate(&self, offset: u32) -> Location {
        let index = self.file_at(offset);
        let first = Location { file: index, line: 1, column: 1, utf16: 0 };
        let Some(file) = self.files.get(index) else { return first };
        let bytes = file.text.as_bytes();
        let marks = file.marks.get_or_init(|| {
            let mut marks = vec![Location { utf16: file.start_utf16, ..first }];
            for mark in 0..bytes.len() / STRIDE {
                marks.push(marks[mark].advanced(bytes, mark * STRIDE, (mark + 1) * STRIDE));
            }
            marks
        });
        let end = ((offset - file.start) as usize).min(bytes.len());
        marks[end / STRIDE].advanced(bytes, end / STRIDE * STRIDE, end)
    }

    fn file_at(&self, offset: u32) -> usize {
        self.files.partition_point(|file| file.start <= offset).saturating_sub(1)
    }
}

impl Location {
    fn advanced(mut self, bytes: &[u8], from: usize, to: usize) -> Self {
        for index in from..to {
            match bytes[index] {
                0x80..0xc0 => continue,
                b'\r' if bytes.get(index + 1) == Some(&b'\n') => {}
                b'\r' | b'\n' => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
            self.utf16 += if bytes[index] >= 0xf0 { 2 } else { 1 };
        }
        self
    }
}
