//! `sheet1=DATA`, where DATA is unpadded base64url of raw DEFLATE of a sheet's Markdown.

use crate::LinkError;
use crate::codec::{pack, unpack};

/// Whether this part of a fragment holds a sheet, of any version.
pub fn is_sheet_link(part: &str) -> bool {
    part.strip_prefix("sheet").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// The fragment, without `#`.
pub fn encode_sheet(markdown: &str) -> Result<String, LinkError> {
    Ok(format!("sheet1={}", pack(markdown)?))
}

/// Reads `sheet1=DATA`, alone or as the fragment of an address.
pub fn decode_sheet(link: &str) -> Result<String, LinkError> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
    let part = fragment.split('&').find(|part| is_sheet_link(part)).ok_or(LinkError::Damaged)?;
    match part.split_once('=') {
        Some(("sheet1", data)) => unpack(data),
        Some(_) => Err(LinkError::LaterVersion),
        None => Err(LinkError::CutOff),
    }
}
