//! A line in LaTeX's math mode, with no package.
//!
//! Every character but letters, digits and the signs below is given by its code, so none of the
//! user's text can be read as a command.

use crate::latex::typewriter;
use fages_report::{Line, Role};

/// Lines stay short for TeX's input buffer, and a long name may break after so many letters.
const LINE: usize = 90;
const LETTERS: usize = 40;

/// An atom breaks only where so many characters of it have gone by, which is most of a line.
const UNBROKEN: usize = 60;

const SIGNS: [(char, &str); 30] = [
    ('≡', r"\equiv "),
    ('↔', r"\leftrightarrow "),
    ('∨', r"\vee "),
    ('∧', r"\wedge "),
    ('¬', r"\neg "),
    ('∼', r"{\sim}"),
    ('→', r"\rightarrow "),
    ('←', r"\leftarrow "),
    ('∀', r"\forall "),
    ('∃', r"\exists "),
    ('⊤', r"\top "),
    ('⊥', r"\bot "),
    ('∈', r"\in "),
    ('∅', r"\emptyset "),
    ('≠', r"\neq "),
    ('≤', r"\leq "),
    ('≥', r"\geq "),
    ('−', "-"),
    ('×', r"\times "),
    ('·', r"\cdot "),
    ('∑', r"{\textstyle\sum}"),
    ('λ', r"\lambda "),
    ('…', r"\ldots "),
    ('{', r"\{"),
    ('}', r"\}"),
    ('#', r"\#"),
    ('%', r"\%"),
    ('_', r"\_"),
    ('\\', r"\backslash "),
    ('\'', r"^{\prime}{}"),
];

/// What goes between `$` and `$`. It breaks after operators and commas, but not inside an atom.
pub fn latex_math(line: &Line) -> String {
    let (mut out, mut line_start) = (String::new(), 0);
    let mut after_word = false;
    // The open brackets of the current atom's arguments, and its characters since it could break.
    let mut depth = 0;
    let mut unbroken = 0;
    for token in line.tokens() {
        let mut rest = token.text.as_str();
        while let Some(first) = rest.chars().next() {
            let word = rest.bytes().take_while(u8::is_ascii_alphanumeric).take(LETTERS).count();
            let piece;
            (piece, rest) = rest.split_at(word.max(first.len_utf8()));
            match first {
                '(' if after_word || depth > 0 => depth += 1,
                ')' if depth > 0 => depth -= 1,
                _ => {}
            }
            unbroken = if depth == 0 { 0 } else { unbroken + piece.len() };
            let holds = depth > 0 && unbroken <= UNBROKEN;

            match SIGNS.iter().find(|sign| sign.0 == first) {
                Some(sign) => out += sign.1,
                None if first == ',' && holds => out.push(','),
                None if first == ',' => {
                    out += r",\allowbreak ";
                    unbroken = 0;
                }
                None if word == 1 || first.is_ascii_digit() => out += piece,
                None if word > 1 => out += &format!(r"\mathit{{{piece}}}"),
                // Math mode spaces operators itself, and drops all other spaces.
                None if first == ' ' => {
                    let parts_words =
                        after_word && !rest.starts_with(|c: char| !c.is_alphanumeric());
                    out += if parts_words && token.role != Role::Operator { r"\;" } else { " " };
                }
                None if "()[]+-*/=<>:;.|!?".contains(first) => out.push(first),
                None => out += &typewriter(piece),
            }
            if holds && "+-−*×".contains(first) {
                out += r"\nobreak ";
            }
            after_word = word > 0;
            if word == LETTERS {
                out += r"\allowbreak ";
            }
            if out.len() - line_start > LINE && !holds && !(after_word && rest.starts_with('(')) {
                out.push('\n');
                line_start = out.len();
            }
        }
    }
    out.trim_end().replace("  ", " ")
}
