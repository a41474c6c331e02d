//! A sheet's text, cleaned of what editors add, with the mistakes found in it.

use fages_link::sheet::Mistake;
use fages_report::Severity;
use std::ops::Range;

/// Stands in for a `<` while Markdown is parsed. It is one byte too, so all offsets hold.
pub const MASK: char = '\u{1}';

/// More than anyone reads through.
const MOST_MISTAKES: usize = 100;

pub struct Source {
    pub text: String,
    /// The offset of each line.
    starts: Vec<usize>,
}

impl Source {
    pub fn new(markdown: &str) -> Self {
        let mut text = markdown.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        // Files that were joined have a byte-order mark in the middle. Old editors end on Ctrl-Z.
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{1a}' | '\0' | MASK));

        let mut clean = String::with_capacity(text.len() + 1);
        let mut starts = vec![0];
        for line in text.lines() {
            if is_markup_with_odd_spaces(line) {
                clean.extend(line.chars().map(|c| if c.is_whitespace() { ' ' } else { c }));
            } else {
                clean += line;
            }
            clean.push('\n');
            starts.push(clean.len());
        }
        Self { text: clean, starts }
    }

    /// The text with every `<` that could start HTML masked. So tags are read as words, and the
    /// Markdown between them, such as a solution's block inside `<details>`, is still seen.
    pub fn masked(&self) -> String {
        let mut masked = String::with_capacity(self.text.len());
        for (at, c) in self.text.char_indices() {
            let is_markdown = || {
                let (before, after) = (&self.text[..at], &self.text[at + 1..]);
                ["!--", "https://", "http://", "mailto:"].iter().any(|it| after.starts_with(it))
                    || ["](", "]: ", "\\"].iter().any(|it| before.ends_with(it))
            };
            masked.push(if c == '<' && !is_markdown() { MASK } else { c });
        }
        masked
    }

    /// The number of the line that this offset is in, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// The whole lines that `range` touches.
    pub fn whole_lines(&self, range: &Range<usize>) -> Range<usize> {
        let last = self.line(range.end.saturating_sub(1).max(range.start));
        let end = self.starts.get(last).copied().unwrap_or(self.text.len());
        self.starts[self.line(range.start) - 1]..end
    }

    /// Each line of `range`, with its offset.
    pub fn lines(&self, range: Range<usize>) -> impl Iterator<Item = (usize, &str)> {
        let mut next = range.start;
        self.text[range].split_inclusive('\n').map(move |line| {
            let start = next;
            next += line.len();
            (start, line.trim_end_matches('\n'))
        })
    }
}

/// A no-break space would hide a heading or a fence from Markdown, and so would a tab after a fence.
fn is_markup_with_odd_spaces(line: &str) -> bool {
    let markup = line.trim_start();
    let is_markup = ["```", "~~~", "##"].iter().any(|start| markup.starts_with(start))
        || line.starts_with("#\u{a0}")
        || markup.is_empty();
    let is_odd = |c: char| c.is_whitespace() && c != ' ' && c != '\t';
    is_markup && (line.contains(is_odd) || markup.ends_with('\t') && !line.starts_with('\t'))
}

pub fn unmasked(text: &str) -> String {
    text.replace(MASK, "<")
}

#[derive(Default)]
pub struct Mistakes(Vec<Mistake>);

impl Mistakes {
    pub fn error(&mut self, line: usize, message: impl Into<String>) {
        self.add(Mistake::new(Severity::Error, line, message));
    }

    pub fn warning(&mut self, line: usize, message: impl Into<String>) {
        self.add(Mistake::new(Severity::Warning, line, message));
    }

    pub fn note(&mut self, line: usize, message: impl Into<String>) {
        self.add(Mistake::new(Severity::Note, line, message));
    }

    /// Each severity has room of its own, so that no number of warnings hides an error.
    fn add(&mut self, mistake: Mistake) {
        let like = self.0.iter().filter(|other| other.severity == mistake.severity);
        if like.count() < MOST_MISTAKES && !self.0.contains(&mistake) {
            self.0.push(mistake);
        }
    }

    pub fn in_order(mut self) -> Vec<Mistake> {
        self.0.sort_by_key(|mistake| mistake.line);
        self.0
    }
}

/// The user's own word, as a message quotes it.
pub fn quoted(word: &str) -> String {
    let mut short: String = word.chars().take(60).filter(|&c| c != '`').collect();
    if word.chars().nth(60).is_some() {
        short.push('…');
    }
    format!("`{}`", short.replace('\n', " "))
}

/// How a message about an unknown `word` goes on: with the nearest of `known`, or with them all.
pub fn advice(word: &str, known: &[&str]) -> String {
    match fages_syntax::nearest(word, &mut known.iter().copied()) {
        Some(near) => format!("Did you mean `{near}`?"),
        None => format!("Choose from `{}`.", known.join("`, `")),
    }
}
