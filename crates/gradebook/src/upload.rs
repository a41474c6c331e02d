//! One file of a class's hand-ins.

use fages_report::Limits;

/// The most files in a folder or an archive.
pub const MOST_FILES: usize = 20_000;

/// These are never text, so they need not be unpacked.
const BINARY: &str =
    "pdf doc docx odt pages png jpg jpeg gif heic mp4 mov xlsx pptx zip rar 7z gz tgz tar";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Upload {
    /// With `/` between its folders.
    pub path: String,
    /// The error says why it has none, and what to do.
    pub text: Result<String, String>,
}

impl Upload {
    /// `bytes` is `None` for a file that is too large, or could not be opened.
    pub fn new(path: &str, bytes: Option<&[u8]>) -> Self {
        let text = bytes.filter(|bytes| bytes.len() <= most_bytes()).map(fages_syntax::decode);
        let text = match text {
            Some(text) if !text.contains('\0') && !text.starts_with("%PDF-") => Ok(text),
            None if !is_binary(path) => Err(format!(
                "This file cannot be opened, or has more than {} MB.",
                most_bytes() / 1_000_000
            )),
            _ if extension(path) == "zip" => {
                Err("This is an archive among the hand-ins. Unpack it, and add the answer in it.".into())
            }
            _ => Err("This file cannot be read as text. Ask for the program as an `.lp` file, or for the link.".into()),
        };
        Self { path: path.into(), text }
    }

    /// Its name without the folders.
    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }
}

pub(crate) fn most_bytes() -> usize {
    Limits::default().source_bytes as usize
}

/// In lower case.
pub(crate) fn extension(path: &str) -> String {
    path.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase())
}

pub(crate) fn is_binary(path: &str) -> bool {
    let extension = extension(path);
    BINARY.split(' ').any(|binary| binary == extension)
}

/// Whether a system or an editor left the file or folder at this path, and no student did.
pub fn is_clutter(path: &str) -> bool {
    path.split('/').any(|name| {
        name.starts_with('.') && !matches!(name, "." | "..")
            || name.ends_with('~')
            || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini")
    })
}
