//! What the characters of slides and PDFs stand for.
//!
//! The lexer reads through these tables and never rewrites the text, so spans stay in the user's
//! own text.

/// Characters that take no room, even inside a word.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}'
    )
}

pub fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// The ASCII character that a typeset one replaces, or else the character itself.
pub fn plain(character: char) -> char {
    match character {
        '−' | '‐' | '‑' | '‒' | '–' | '—' => '-',
        '“' | '”' | '„' | '‟' | '″' => '"',
        '‘' | '’' | '′' => '\'',
        '∗' | '×' => '*',
        '∼' | '˜' => '~',
        '∣' => '|',
        '∶' => ':',
        'ˆ' => '^',
        // The full-width forms that East Asian keyboards type.
        '！'..='～' => char::from((character as u32 - 0xfee0) as u8),
        '\u{85}' | '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202f}' | '\u{205f}' | '\u{3000}' => ' ',
        _ => character,
    }
}

/// The letters of a ligature.
pub fn ligature(character: char) -> Option<&'static str> {
    ["ff", "fi", "fl", "ffi", "ffl", "st", "st"]
        .get((character as usize).wrapping_sub(0xfb00))
        .copied()
}

/// `text` as it would have been typed.
pub fn clean(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut cleaned = String::new();
    for character in text.chars().filter(|&character| !is_invisible(character)) {
        match ligature(character) {
            Some(letters) => cleaned.push_str(letters),
            None => cleaned.push(plain(character)),
        }
    }
    cleaned
}
