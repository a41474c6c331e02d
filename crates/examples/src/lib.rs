//! The bundled examples, embedded from examples/index.toml.

use fages_report::{File, Grounding, Vocabulary};

#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    /// The route in `#example=` links.
    pub id: &'static str,
    title: &'static str,
    pub group: &'static str,
    description: &'static str,
    /// The id of the lesson that explains it.
    pub lesson: &'static str,
    /// Kept apart so that an encoding which several examples share is stored once.
    files: &'static [&'static str],
    /// The names of the files, where each has a tab.
    names: &'static [&'static str],
    /// Which of those is the instance.
    instance: &'static str,
    /// The name and text of its drawing.
    drawing: Option<(&'static str, &'static str)>,
    /// Each is `name=value`.
    pub constants: &'static [&'static str],
    pub grounding: Grounding,
    /// It is not from the paper, and opens in the view that the user last chose.
    pub modelling: bool,
    /// A level mapping in the typed form, which passes on every model.
    pub mapping: Option<&'static str>,
    /// How many models the completion has, where they are few enough to count.
    pub models: Option<u16>,
    pub answer_sets: Option<u16>,
}

/// In the order of the menu, with each group together. The first opens on a first visit.
pub static EXAMPLES: &[Example] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

pub fn find(id: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.id == id)
}

impl Example {
    pub fn title(&self, words: Vocabulary) -> String {
        words.fill(self.title)
    }

    /// What it shows, in a line.
    pub fn description(&self, words: Vocabulary) -> String {
        words.fill(self.description)
    }

    pub fn program(&self) -> String {
        self.files.join("\n")
    }

    /// The tab that draws it, if it has one.
    pub fn drawing(&self) -> Option<File> {
        self.drawing.map(|(name, text)| File { viz: true, ..File::new(name, text) })
    }

    /// The editor's tabs: its files, if it has an instance or a drawing, or else the whole program.
    pub fn tabs(&self) -> Vec<File> {
        let tab = |(&name, &text): (&&str, &&str)| File {
            instance: name == self.instance,
            ..File::new(name, text)
        };
        match self.names {
            [] => vec![File::new("", self.program())],
            names => names.iter().zip(self.files).map(tab).chain(self.drawing()).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_example_names_a_lesson() {
        let folders = std::fs::read_dir("../../lessons").unwrap();
        let names: Vec<_> =
            folders.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        for example in super::EXAMPLES {
            let is_it = |name: &String| {
                name.split_once('-')
                    .is_some_and(|(_, id)| id.strip_suffix(".md") == Some(example.lesson))
            };
            assert!(names.iter().any(is_it), "{}", example.id);
        }
    }
}
