//! The gradebook that is open, and what becomes of the keys, files and links that are given to it.

use crate::browser;
use fages_gradebook::{
    Gradebook, MOST_ARCHIVE_BYTES, MOST_FILES, Upload, is_archive, links_in, unpack,
};
use fages_link::{HandIn, Key, is_link};
use fages_report::wording::{count, grouped};
use wasm_bindgen::{JsCast, JsValue};

#[derive(Default)]
pub struct Class {
    pub book: Option<Gradebook>,
    /// What came before the key.
    early: Vec<Batch>,
    /// Why the last files or links were not taken.
    pub fault: Option<String>,
    /// What was just replaced or removed, with the gradebook as it was before.
    pub undo: Option<(String, Gradebook)>,
}

enum Batch {
    Link(String),
    /// The start of each source, and the files.
    Folder(String, Vec<Upload>),
}

impl Class {
    /// Takes the files of web/glue/exercises/uploads.ts. A key counts only if it is given by
    /// itself: in a folder or an archive it could be a student's.
    pub fn add_files(&mut self, opened: &JsValue) {
        self.fault = None;
        if opened.is_undefined() {
            self.fault = Some(format!(
                "That is too large: the page opens up to {} MB and {} files at a time. Add the class in parts.",
                MOST_ARCHIVE_BYTES / 1_000_000,
                grouped(MOST_FILES as u64)
            ));
            return;
        }

        let (mut loose, mut nested, mut batches) = (Vec::new(), Vec::new(), Vec::new());
        for file in browser::items(opened) {
            let path = browser::text_at(&file, 0);
            let bytes = browser::items(&file)
                .get(1)
                .and_then(JsCast::dyn_ref)
                .map(js_sys::Uint8Array::to_vec);
            if path.contains('/') {
                nested.push(Upload::new(&path, bytes.as_deref()));
            } else if !is_archive(&path, bytes.as_deref().unwrap_or_default()) {
                loose.push(Upload::new(&path, bytes.as_deref()));
            } else {
                match unpack(bytes.as_deref()) {
                    Ok(uploads) if uploads.is_empty() => {
                        self.fault = Some(format!("There is no hand-in in “{path}”."))
                    }
                    Ok(uploads) => batches.push(Batch::Folder(path + "/", uploads)),
                    Err(fault) => self.fault = Some(format!("“{path}” cannot be opened: {fault}")),
                }
            }
        }

        if let Err(fault) = self.take_key_among(&mut loose) {
            self.fault = Some(fault);
            return;
        }
        let folders = [loose, nested].into_iter().filter(|uploads| !uploads.is_empty());
        self.add(
            folders.map(|uploads| Batch::Folder(String::new(), uploads)).chain(batches).collect(),
        );
    }

    fn take_key_among(&mut self, uploads: &mut Vec<Upload>) -> Result<(), String> {
        let is_key = |upload: &mut Upload| {
            upload.text.as_deref().is_ok_and(|text| {
                Key::is_file(text)
                    || self.book.is_none() && is_link(text.trim()) && is_as_set(text.trim())
            })
        };
        let keys: Vec<Upload> = uploads.extract_if(.., is_key).collect();
        match &keys[..] {
            [] => {}
            [key] => self.open(Key::read(key.text.as_deref().unwrap_or_default())?),
            _ => return Err("There are several keys here, so nothing was taken. Open one, and then the hand-ins.".into()),
        }
        Ok(())
    }

    /// Takes the links among other words, such as those of a mail. Returns whether it took any.
    pub fn add_links(&mut self, text: &str) -> bool {
        let mut links = links_in(text);
        if links.is_empty() {
            self.fault =
                Some("There is no link in this text that holds an exercise or a hand-in.".into());
            return false;
        }

        self.fault = None;
        if self.book.is_none()
            && let Some(index) = links.iter().position(|link| is_as_set(link))
        {
            match Key::read(&links.remove(index)) {
                Ok(key) => self.open(key),
                Err(fault) => self.fault = Some(fault),
            }
        }
        self.add(links.into_iter().map(Batch::Link).collect());
        true
    }

    /// Marks by this key from now on. The rows stay if they answer its problems.
    pub fn open(&mut self, key: Key) {
        match self.book.take() {
            Some(book) if *book.key() == key => self.book = Some(book),
            Some(earlier) if !earlier.rows.is_empty() => {
                let mut book = earlier.clone();
                let words = if book.fits(&key) {
                    book.mark_again_by(key);
                    "The hand-ins are marked again, by the new key.".into()
                } else {
                    book = Gradebook::new(key);
                    format!(
                        "The table of “{}” is closed, since this key is for another exercise.",
                        earlier.key().title()
                    )
                };
                self.book = Some(book);
                self.undo = Some((words, earlier));
            }
            _ => self.book = Some(Gradebook::new(key)),
        }
        self.add(Vec::new());
    }

    fn add(&mut self, batches: Vec<Batch>) {
        self.early.extend(batches);
        let Some(book) = &mut self.book else { return };
        for batch in self.early.drain(..) {
            match batch {
                Batch::Link(link) => book.add_link(&format!("link {}", book.rows.len() + 1), &link),
                Batch::Folder(folder, uploads) => book.add_folder(&folder, uploads),
            }
        }
    }

    /// Says what waits for the key.
    pub fn waiting(&self) -> Option<String> {
        let size =
            |batch: &Batch| if let Batch::Folder(_, uploads) = batch { uploads.len() } else { 1 };
        let all: usize = self.early.iter().map(size).sum();
        (all > 0).then(|| {
            format!("Open the key, to mark the {} that you have given.", count(all, "hand-in"))
        })
    }

    pub fn remove(&mut self, row: usize) {
        if let Some(book) = &mut self.book {
            self.undo =
                Some((format!("The row of {} is removed.", book.rows[row].name), book.clone()));
            book.rows.remove(row);
        }
    }

    pub fn close(&mut self) {
        self.fault = None;
        self.undo = self
            .book
            .take()
            .map(|book| (format!("“{}” is closed, with its marks.", book.key().title()), book));
    }
}

/// Whether the link is an exercise as a teacher gives it out, and so no student's hand-in.
fn is_as_set(link: &str) -> bool {
    HandIn::decode(link).is_ok_and(|hand_in| hand_in.is_blank())
}
