//! Reads and writes sheets, in the format of docs/sheets.md.
//!
//! A sheet comes from a stranger. Reading never fails: each mistake is named at its line, and the
//! rest is still read. The page loads this crate by itself, so it must not depend on the engine.

mod fence;
mod html;
mod piece;
mod problem;
mod program;
mod prose;
mod scan;
mod settings;
mod source;
mod steps;
mod write;

pub use write::step as write_step;

use fages_link::MAX_JSON_BYTES;
use fages_link::sheet::Sheet;
use source::{Mistakes, Source};
use steps::Steps;

/// `folder` is where the sheet lies on the site, ending in `/`, or empty. Its paths start there.
pub fn read(markdown: &str, folder: &str) -> Sheet {
    let fitting = &markdown[..markdown.floor_char_boundary(MAX_JSON_BYTES)];
    let source = Source::new(fitting);
    let mut mistakes = Mistakes::default();
    if fitting.len() < markdown.len() {
        let line = source.line(source.text.len().saturating_sub(1));
        mistakes.error(line, "A sheet holds 4 MB, so the rest is not read.");
    }

    let (start, title) = front_matter(&source);
    let pieces = scan::pieces(&source, start, folder, &mut mistakes);
    let sheet = Steps::new(&source, &mut mistakes).read(pieces, title);
    Sheet { mistakes: mistakes.in_order(), ..sheet }
}

/// The text without what editors add, so that its lines are those that mistakes name.
pub fn cleaned(markdown: &str) -> String {
    Source::new(markdown).text
}

/// The end of the YAML that site generators put between two lines of `---`, and its title.
fn front_matter(source: &Source) -> (usize, Option<String>) {
    let mut lines = source.lines(0..source.text.len()).peekable();
    let is_opened = lines.next().is_some_and(|(_, line)| line.trim_end() == "---");
    let is_key = |line: &str| line.split_once(':').is_some_and(|(key, _)| !key.contains(' '));
    if !is_opened || !lines.peek().is_some_and(|(_, line)| is_key(line)) {
        return (0, None);
    }

    let mut title = None;
    for (offset, line) in lines.take_while(|(_, line)| !line.starts_with("```")) {
        if line.trim_end() == "---" {
            return (offset + line.len() + 1, title);
        }
        if let Some(value) = line.strip_prefix("title:") {
            title = Some(value.trim().trim_matches(['"', '\'']).to_owned());
        }
    }
    (0, None)
}
