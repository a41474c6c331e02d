//! The files of a program on the page.
//!
//! They lie end to end in [`Input::text`], a line break apart, and every [`crate::Range`] counts in
//! that text. So a range names its file, and code that knows of one text only is right for several.

use crate::Input;
use serde::{Deserialize, Serialize};

/// A named text: a tab of the editor, an instance or a hand-in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: String,
    /// It is read only where another file includes it.
    pub off: bool,
    /// Choosing it switches the other instances off.
    pub instance: bool,
    /// It draws the selected model, in clingraph's language, and is no part of the program.
    pub viz: bool,
}

impl File {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), ..Self::default() }
    }

    /// Whether the program starts from it.
    pub fn is_run(&self) -> bool {
        !self.off && !self.viz
    }
}

/// One file's share of [`Input::text`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tab {
    pub name: String,
    pub off: bool,
    /// The length of its text, in bytes.
    pub bytes: u32,
    /// The offset at which its text starts, in UTF-16 code units.
    pub from: u32,
}

impl Input {
    /// Makes these files the program. A drawing keeps its place but not its text, so that typing
    /// in it starts no run.
    pub fn set_files(&mut self, files: &[File]) {
        (self.text, self.tabs) = Default::default();
        let mut from = 0;
        for (index, file) in files.iter().enumerate() {
            let text = if file.viz { "" } else { &file.text };
            let (name, off) = (file.name.clone(), !file.is_run());
            self.text.extend([if index == 0 { "" } else { "\n" }, text]);
            self.tabs.push(Tab { name, off, bytes: text.len() as u32, from });
            from += text.encode_utf16().count() as u32 + 1;
        }
    }

    /// The text of the file with this index. Without tabs, the one file is all the text.
    pub fn file_text(&self, index: usize) -> &str {
        let Some(tab) = self.tabs.get(index) else { return &self.text };
        let start: usize = self.tabs[..index].iter().map(|tab| tab.bytes as usize + 1).sum();
        self.text.get(start..start + tab.bytes as usize).unwrap_or_default()
    }

    /// The index of the file that `offset` is in, and the offset within that file.
    pub fn locate(&self, offset: u32) -> (usize, u32) {
        let index = self.tabs.iter().rposition(|tab| tab.from <= offset).unwrap_or_default();
        (index, offset - self.tabs.get(index).map_or(0, |tab| tab.from))
    }

    /// The name of the file that `offset` is in, if there are several.
    pub fn file_name(&self, offset: u32) -> Option<&str> {
        self.tabs.get(self.locate(offset).0).filter(|_| self.tabs.len() > 1).map(|tab| &*tab.name)
    }

    /// The line of `offset` within its file, from 1.
    pub fn line(&self, offset: u32) -> u32 {
        let (index, offset) = self.locate(offset);
        let before = self.file_text(index).encode_utf16().take(offset as usize);
        1 + before.filter(|&unit| unit == u16::from(b'\n')).count() as u32
    }
}
