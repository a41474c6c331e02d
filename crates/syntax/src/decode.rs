//! Bytes to text, however an editor saved them.

/// Windows-1252 from 0x80 to 0x9F. Elsewhere it agrees with Latin-1, and so with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, which is dropped. Bytes that
/// are not UTF-8 are taken as Windows-1252, so a file may mix the two. Line ends stay as they are.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(bytes, u16::from_be_bytes),
        _ if has_zeros(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if has_zeros(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    text
}

/// Programs are largely ASCII, so in UTF-16 every other byte tends to be zero.
fn has_zeros(bytes: &[u8], parity: usize) -> bool {
    let zeros = |from| bytes.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    zeros(parity) * 8 > bytes.len() && zeros(parity) > 2 * zeros(1 - parity)
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            text.push(WINDOWS_1252.chars().nth(usize::from(byte) - 0x80).unwrap_or(byte.into()));
        }
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|read| read.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
    units.map(|read| read.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
