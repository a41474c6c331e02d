//! A step's live program, from its blocks and settings.

use crate::fence::{Fence, Role};
use fages_link::{Document, free_name};
use fages_report::File;
use serde_json::{Map, Value};

/// The box of a document's answers that holds the second program of Compare.
pub const COMPARED: &str = "compare";

/// What a step hands on to the next, if that has no program of its own.
#[derive(Clone, Default)]
pub struct Program {
    pub files: Vec<File>,
    /// Keys of a link.
    pub link: Map<String, Value>,
    pub compared: Option<String>,
}

impl Program {
    /// Adds a step's blocks. Those with one name are one file, and so are those with only `lp`.
    pub fn add(&mut self, fences: &[&Fence]) {
        let mut own: Vec<File> = Vec::new();
        for fence in fences.iter().filter(|fence| fence.role.is_file()) {
            let is_continued = |file: &&mut File| {
                file.name == fence.name && (!fence.name.is_empty() || is_like(file, fence))
            };
            match own.iter_mut().find(is_continued) {
                Some(file) => file.text.extend(["\n", &fence.text]),
                None => own.push(file_of(fence)),
            }
        }

        let has_instance = own.iter().any(|file| file.instance);
        self.files.retain(|old| own.iter().all(|new| new.name != old.name));
        for old in self.files.iter_mut().filter(|old| old.instance) {
            old.off |= has_instance;
        }
        for mut file in own {
            if file.name.is_empty() && (file.instance || file.viz) {
                file.name = free_name(if file.viz { "viz.lp" } else { "instance.lp" }, &self.files);
            }
            file.off |= file.instance && self.files.iter().any(|it| it.instance && !it.off);
            self.files.push(file);
        }

        if let Some(second) = fences.iter().rfind(|fence| fence.role == Role::Compare) {
            self.compared = Some(second.text.clone());
        }
    }

    pub fn document(&self) -> Document {
        let mut keys = self.link.clone();
        keys.insert("program".into(), "".into());
        let mut document = Document::from_json(&Value::from(keys).to_string()).unwrap_or_default();

        let tab = document.tab;
        document.set_files(self.files.clone());
        document.tab = tab;
        if let Some(second) = &self.compared {
            document.set_answer(COMPARED, second);
        }
        document
    }
}

/// Whether a block with no name goes on with this file. Each instance stands alone.
fn is_like(file: &File, fence: &Fence) -> bool {
    !file.instance && fence.role != Role::Instance && file.viz == (fence.role == Role::Drawing)
}

fn file_of(fence: &Fence) -> File {
    File {
        off: fence.off,
        instance: fence.role == Role::Instance,
        viz: fence.role == Role::Drawing,
        ..File::new(&*fence.name, &*fence.text)
    }
}
