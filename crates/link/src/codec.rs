//! `v1=DATA`, where DATA is unpadded base64url of raw DEFLATE of a document's JSON.
//!
//! Decoding never holds more than [`MAX_JSON_BYTES`], whatever the data claims.

use std::fmt;

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::{GeneralPurpose, general_purpose::NO_PAD};
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use crate::Document;

/// The most JSON that a link may unpack to.
pub const MAX_JSON_BYTES: usize = 4_000_000;

/// Chromium opens no address longer than 2 MiB.
const MAX_DATA_BYTES: usize = 2_000_000;

/// Firefox opens no longer address.
const FIREFOX_ADDRESS_BYTES: usize = 1_048_576;

/// A link may be cut anywhere, and the decompressor is the one to say so.
const BASE64: GeneralPurpose =
    GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

/// Why a link cannot be opened or made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    CutOff,
    Damaged,
    TooLarge,
    NoProgram,
    /// `v2=` or later.
    LaterVersion,
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::CutOff => "This link is cut off: its end is missing. Copy the whole link, or ask for it again.",
            Self::Damaged => "This link is damaged and cannot be read. Copy it again, or ask for a new one.",
            Self::TooLarge => {
                "This program is too large for a link, which holds 4 MB of text and 2 million characters. \
                 Share it as a file."
            }
            Self::NoProgram => "This link is damaged: it holds no program. Ask for a new one.",
            Self::LaterVersion => "This link needs a later version of Fages. Go online and reload the page.",
        })
    }
}

impl std::error::Error for LinkError {}

/// The fragment `v1=DATA`, without `#`. Every link made here can be decoded.
pub fn encode(document: &Document) -> Result<String, LinkError> {
    Ok(format!("v1={}", pack(&document.to_json())?))
}

/// The DATA of a text.
pub(crate) fn pack(text: &str) -> Result<String, LinkError> {
    if text.len() > MAX_JSON_BYTES {
        return Err(LinkError::TooLarge);
    }
    let data = BASE64.encode(compress_to_vec(text.as_bytes(), 9));
    if data.len() > MAX_DATA_BYTES {
        return Err(LinkError::TooLarge);
    }
    Ok(data)
}

/// What to tell the maker of this address, if not every browser will open it.
pub fn length_warning(address: &str) -> Option<&'static str> {
    (address.len() > FIREFOX_ADDRESS_BYTES).then_some(
        "This link has more than 1,048,576 characters, so Firefox will not open it. Share the program as a file.",
    )
}

/// Whether `word` is an address, or a fragment, with a document of any version in it.
pub fn is_link(word: &str) -> bool {
    let (address, fragment) = word.split_once('#').unwrap_or(("", word));
    let version = fragment.strip_prefix('v').and_then(|rest| rest.split('=').next());
    version.is_some_and(|version| version.parse::<u32>().is_ok())
        && !address.contains(char::is_whitespace)
        && !address.starts_with('%')
        && (word.contains('#') || fragment.contains('='))
}

/// Reads `v1=DATA`, alone or as the fragment of an address. What follows `&` is not its concern.
pub fn decode(link: &str) -> Result<Document, LinkError> {
    Document::from_json(&unpack(data_of(link)?)?)
}

/// The DATA of a `v1` link.
pub(crate) fn data_of(link: &str) -> Result<&str, LinkError> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
    let data = match fragment.split_once('=') {
        Some(("v1", data)) => data.split_once('&').map_or(data, |(data, _)| data),
        Some((name, _))
            if name.strip_prefix('v').is_some_and(|n| n.parse::<u32>().is_ok_and(|n| n > 1)) =>
        {
            return Err(LinkError::LaterVersion);
        }
        None if fragment == "v1" => return Err(LinkError::CutOff),
        _ => return Err(LinkError::Damaged),
    };
    Ok(data)
}

/// The text in DATA.
pub(crate) fn unpack(data: &str) -> Result<String, LinkError> {
    if data.len() > MAX_DATA_BYTES {
        return Err(LinkError::TooLarge);
    }
    // Padding, and the punctuation of the sentence that the link was copied from.
    let data = data.trim_end().trim_end_matches(['=', '.', ',', ';', ')', '>']).as_bytes();
    let whole_bytes = &data[..data.len() - usize::from(data.len() % 4 == 1)];
    let packed = BASE64.decode(whole_bytes).map_err(|_| LinkError::Damaged)?;
    let text =
        decompress_to_vec_with_limit(&packed, MAX_JSON_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => LinkError::TooLarge,
                TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => {
                    LinkError::CutOff
                }
                _ => LinkError::Damaged,
            }
        })?;
    String::from_utf8(text).map_err(|_| LinkError::Damaged)
}
