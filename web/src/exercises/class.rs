//! A key with the hand-ins that are marked by it.

use fages_link::{Document, Key, Problem, Received, is_link};
use fages_report::File;
use fages_report::exercise::{Grade, Marking};
use std::cell::Cell;

#[derive(Default)]
pub struct Class {
    pub key: Option<Problem>,
    pub rows: Vec<Row>,
    /// Why the last files or links were not taken.
    pub fault: Option<String>,
}

pub struct Row {
    pub hand_in: Received,
    /// `None` until it is marked.
    pub marking: Option<Marking>,
}

thread_local! {
    /// The class outlasts its dialog. It is never stored, since a key is a secret.
    static KEPT: Cell<Class> = Cell::default();
}

impl Class {
    pub fn resume() -> Self {
        KEPT.take()
    }

    pub fn keep(self) {
        KEPT.set(self);
    }

    /// Has the dialog open with this key, unless another class is being marked.
    pub fn offer(key: Problem) {
        let class = Self::resume();
        if class.rows.is_empty() { Self { key: Some(key), ..Self::default() } } else { class }
            .keep();
    }

    /// A key that was opened as if it were a program, and any hand-ins that came with it.
    pub fn of_files(files: Vec<File>) -> Self {
        let mut class = Self::default();
        class.add_files(files.into_iter().map(|file| (file.name, Some(file.text))).collect());
        class
    }

    /// A key is taken only while there is none, so that no hand-in can pose as one.
    pub fn add_files(&mut self, mut files: Vec<(String, Option<String>)>) {
        self.fault = None;
        if self.key.is_none() {
            let text = |index: usize| files[index].1.as_deref().unwrap_or_default();
            let mut keys =
                (0..files.len()).filter(|&at| files.len() == 1 || Key::is_file(text(at)));
            let (Some(index), None) = (keys.next(), keys.next()) else {
                self.fault = Some("Open the key first, and then the hand-ins.".into());
                return;
            };
            self.open_key(&files.remove(index).1.unwrap_or_default());
        }
        let Some(key) = &self.key else { return };
        let unread = "This file cannot be read as text, or is too large.";
        let hand_ins = files.into_iter().flat_map(|(name, text)| match text {
            Some(text) => Received::of_file(key, &name, &text),
            None => vec![Received::new(key, &name, Err(unread.into()))],
        });
        self.rows.extend(hand_ins.map(Row::new));
    }

    /// Takes the links among other words, such as those of a mail. Returns whether it took any.
    pub fn add_links(&mut self, text: &str) -> bool {
        let words = text.split(|c: char| c.is_whitespace() || "<>\"".contains(c));
        let mut links = words.filter(|word| is_link(word)).peekable();
        self.fault = links.peek().is_none().then(|| "There is no link in this text.".into());
        let Some(key) = &self.key else {
            links.next().inspect(|link| self.open_key(link));
            return self.key.is_some();
        };
        for link in links {
            let source = format!("link {}", self.rows.len() + 1);
            self.rows.push(Row::new(Received::of_link(key, &source, link)));
        }
        self.fault.is_none()
    }

    fn open_key(&mut self, text: &str) {
        self.key = Key::read(text)
            .map(|key| key.problems()[0].clone())
            .map_err(|fault| self.fault = Some(fault))
            .ok();
    }

    pub fn marked(&self) -> Vec<(&Received, &Marking)> {
        self.rows.iter().filter_map(|row| Some((&row.hand_in, row.marking.as_ref()?))).collect()
    }

    /// A row's attempt as it was marked, on the instance where it failed.
    pub fn attempt(&self, index: usize) -> Option<Document> {
        let Row { hand_in, marking } = self.rows.get(index)?;
        let mut attempt = hand_in.attempt.clone().ok()?;
        if let Some(name) = marking.as_ref().and_then(|marking| marking.instance.as_ref()) {
            self.key.as_ref()?.show_instance(&mut attempt, name);
        }
        Some(attempt)
    }
}

impl Row {
    fn new(hand_in: Received) -> Self {
        let fault = hand_in.attempt.as_ref().err();
        Self { marking: fault.map(|fault| Marking::new(Grade::Undecided, fault)), hand_in }
    }
}
