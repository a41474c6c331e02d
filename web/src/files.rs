//! Files that are dropped or picked, and the archive of all tabs.

use crate::browser::{self, Listener};
use fages_link::{Document, Intent, MOST_FILES, free_name};
use fages_report::{File, Limits};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/files")]
extern "C" {
    #[wasm_bindgen(js_name = watchFiles)]
    pub fn watch(limit: u32, on_files: &Listener);
    #[wasm_bindgen(js_name = pickFiles)]
    pub fn pick();
    #[wasm_bindgen(js_name = pickToAdd)]
    pub fn pick_to_add();
    #[wasm_bindgen(js_name = howTheyCame)]
    fn how_they_came() -> String;
}

#[wasm_bindgen(raw_module = "glue/zip")]
extern "C" {
    #[wasm_bindgen(js_name = downloadZip)]
    fn download_zip(name: &str, names_and_texts: Vec<String>);
}

pub fn most_bytes() -> u32 {
    Limits::default().source_bytes as u32
}

/// The name and the text of each file that `watchFiles` hands over; no text if it has none.
pub fn read(opened: &JsValue) -> Vec<(String, Option<String>)> {
    let file = |file: &JsValue| {
        let bytes =
            browser::items(file).get(1).and_then(JsCast::dyn_ref).map(js_sys::Uint8Array::to_vec);
        let text = bytes.map(|bytes| fages_syntax::decode(&bytes));
        (browser::text_at(file, 0), text.filter(|text| !text.contains('\0')))
    };
    browser::items(opened).iter().map(file).collect()
}

/// The files of a program, or a message.
pub fn of_program(opened: &JsValue) -> Result<Vec<File>, String> {
    if opened.is_undefined() {
        let megabytes = most_bytes() / 1_000_000;
        return Err(format!(
            "The page opens files of up to {megabytes} MB in all. Use the command line for larger ones."
        ));
    }
    let file = |(name, text): (String, Option<String>)| match text {
        Some(text) if text.starts_with('{') && text.contains("\"fages-saved-work\"") => {
            Err(format!("“{name}” holds saved work. To bring it back, press Open, then Restore."))
        }
        Some(text) => Ok(File::new(name, text)),
        None => Err(format!("“{name}” cannot be read as text, so nothing was opened.")),
    };
    let files: Vec<File> = read(opened).into_iter().map(file).collect::<Result<_, _>>()?;
    match files.len() > MOST_FILES {
        true => Err(format!("A program has at most {MOST_FILES} files, so nothing was opened.")),
        false => Ok(files),
    }
}

/// How the last files came.
pub fn intent() -> Intent {
    match how_they_came().as_str() {
        "open" => Intent::Open,
        "add" => Intent::Add,
        _ => Intent::Drop,
    }
}

/// Saves every file of the document, those that are off too, and its constants in one archive.
pub fn download_all(document: &Document) {
    let mut files = document.all_files();
    let constants = document.constant_list();
    if !constants.is_empty() {
        let text: String =
            constants.iter().map(|it| format!("#const {it}. [override]\n")).collect();
        files.push(File::new(free_name("constants.lp", &files), text));
    }
    download_archive("program.zip", files);
}

pub fn download_archive(name: &str, files: Vec<File>) {
    let entries = files.into_iter().flat_map(|file| [file.name, file.text]);
    download_zip(name, entries.collect());
}
