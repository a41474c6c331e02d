//! The messages about the drawing, and the offsets by which the editor places them.
//!
//! A drawing's text is not in the [`fages_report::Input`], so that typing in it starts no run. Each
//! drawing has a stretch of offsets of its own instead, beyond those of any program.

use super::State;
use fages_report::drawing::Remark;
use fages_report::{Diagnostic, File, Range};

/// More than the ceiling of the limit on source text.
const FIRST: u32 = 500_000_000;
/// So that the most files that a document holds still fit in 32 bits.
const STRETCH: u32 = 16_000_000;

#[derive(Clone, Default, PartialEq)]
pub struct Remarks {
    /// The drawings as they were read.
    pub files: Vec<File>,
    pub list: Vec<Remark>,
}

impl State {
    /// The offset at which the file with this index starts.
    pub fn start_of(&self, tab: usize) -> u32 {
        if self.document.file(tab).viz {
            return FIRST + tab as u32 * STRETCH;
        }
        self.input.tabs.get(tab).map_or(0, |tab| tab.from)
    }

    /// The index of the file that `offset` is in.
    pub fn tab_at(&self, offset: u32) -> usize {
        match offset.checked_sub(FIRST) {
            Some(beyond) => (beyond / STRETCH) as usize,
            None => self.input.locate(offset).0,
        }
    }

    /// The messages about the program, and then those about the drawing.
    pub fn messages(&self) -> Vec<Diagnostic> {
        let remarks = self.remarks.list.iter().filter_map(|remark| self.placed(remark));
        self.diagnostics.iter().cloned().chain(remarks).collect()
    }

    /// Whether the file with this index has changed since the messages about it were made.
    pub fn has_outrun_messages(&self, tab: usize) -> bool {
        if !self.document.file(tab).viz {
            return self.diagnostics_outdated;
        }
        let read = self.remarks.files.iter().find(|file| file.name == self.document.name(tab));
        read.is_some_and(|file| file.text != self.document.text(tab))
    }

    /// `None` if its file is gone.
    fn placed(&self, Remark { file, diagnostic }: &Remark) -> Option<Diagnostic> {
        let mut diagnostic = diagnostic.clone();
        let Some(name) = file else { return Some(diagnostic) };
        let tab = self.document.index_of(name).filter(|&tab| self.document.file(tab).viz)?;

        let start = self.start_of(tab);
        let edits = diagnostic.fix.iter_mut().flat_map(|fix| &mut fix.edits);
        for range in diagnostic.range.iter_mut().chain(edits.map(|edit| &mut edit.0)) {
            *range = Range { from: start + range.from, to: start + range.to };
        }
        Some(diagnostic)
    }
}
