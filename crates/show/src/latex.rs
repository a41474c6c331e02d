//! The completion and a level mapping as a LaTeX document that needs no package.
//!
//! The user's text is set in the typewriter font, with every character but letters and digits given
//! by its code, so none of it can be read as a command. Lines are short and formulas are ordinary
//! paragraphs, so neither TeX's input buffer nor a page overflows.

use crate::formula::Printer;
use crate::pen::{Pen, room, too_long};
use fages_explain::LevelMapping;
use fages_load::Loaded;
use fages_report::Role;
use fages_syntax::Diagnostic;
use std::fmt::Write;

pub(crate) const PREAMBLE: &str = r"\documentclass{article}
\newcommand{\formula}{\par\noindent\hangindent=2em\relax}
\begin{document}
\raggedright
";

/// TeX holds a paragraph in memory, so a very long formula goes on in a new one.
const PARAGRAPH: usize = 8_000;

struct Latex {
    text: String,
    line_start: usize,
    paragraph_start: usize,
    room: usize,
}

impl Latex {
    fn begin(&mut self) {
        self.text.push_str("\\formula $");
        (self.line_start, self.paragraph_start) = (self.text.len(), self.text.len());
    }

    fn end(&mut self) {
        self.text.push_str("$\n");
    }

    fn wrap(&mut self) {
        if self.text.len() - self.paragraph_start > PARAGRAPH {
            self.end();
            self.begin();
        } else if self.text.len() - self.line_start > 90 {
            self.text.push('\n');
            self.line_start = self.text.len();
        }
    }

    fn verbatim(&mut self, text: &str) {
        let characters: Vec<char> = text.chars().collect();
        for (at, piece) in characters.chunks(40).enumerate() {
            if at > 0 {
                self.text.push_str("\\allowbreak");
                self.wrap();
            }
            self.text += &typewriter(&String::from_iter(piece));
        }
    }
}

/// `text` in the typewriter font.
pub(crate) fn typewriter(text: &str) -> String {
    let mut out = String::new();
    out.push_str("\\texttt{");
    for character in text.chars() {
        _ = match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '(' | ')' | ',' | '.' | '-' => {
                out.write_char(character)
            }
            ' ' => out.write_str("\\ "),
            '!'..='~' => write!(out, "{{\\char{}}}", u32::from(character)),
            _ => match accented(character) {
                Some((accent, letter)) => write!(out, "\\{accent}{{{letter}}}"),
                None => write!(out, "[U+{:04X}]", u32::from(character)),
            },
        };
    }
    out.push('}');
    out
}

/// The accent command and the letter, for the Latin-1 letters that TeX's own fonts can compose.
fn accented(character: char) -> Option<(char, char)> {
    const TABLE: [(char, &str, &str); 5] = [
        ('\'', "áéíóúýÁÉÍÓÚ", "aeiouyAEIOU"),
        ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
        ('^', "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
        ('"', "äëïöüÄËÏÖÜ", "aeiouAEIOU"),
        ('~', "ãñõÃÑÕ", "anoANO"),
    ];
    TABLE.iter().find_map(|&(accent, composed, letters)| {
        let mut pairs = composed.chars().zip(letters.chars());
        pairs.find(|pair| pair.0 == character).map(|pair| (accent, pair.1))
    })
}

impl Pen for Latex {
    fn put(&mut self, role: Role, text: &str) {
        match role {
            Role::Operator | Role::Punctuation => {
                for character in text.chars() {
                    match character {
                        '≡' => self.text.push_str("\\equiv"),
                        '↔' => self.text.push_str("\\leftrightarrow"),
                        '∨' => self.text.push_str("\\vee"),
                        '∧' => self.text.push_str("\\wedge"),
                        '¬' => self.text.push_str("\\neg "),
                        '⊤' => self.text.push_str("\\top"),
                        '⊥' => self.text.push_str("\\bot"),
                        _ => self.text.push(character),
                    }
                }
            }
            _ => self.verbatim(text),
        }
        self.wrap();
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.room
    }
}

/// A whole document. `levels` come with the words that say what they are a mapping on.
pub fn latex(loaded: &Loaded, levels: Option<(&LevelMapping, &str)>) -> Result<String, Diagnostic> {
    let completion = loaded.completion();
    let mut pen =
        Latex { text: PREAMBLE.into(), line_start: 0, paragraph_start: 0, room: room(loaded) };
    let grounding = loaded.program.grounding().name();
    _ = writeln!(pen.text, "\\section*{{Completion}}\nUnder {grounding} grounding.\n\\medskip");
    for head in completion.heads() {
        fages_report::pulse::beat();
        pen.begin();
        Printer { loaded, pen: &mut pen }.formula(head, completion.disjuncts(head), 0);
        pen.end();
        if pen.is_full() {
            return Err(too_long(loaded));
        }
    }
    if let Some((levels, domain)) = levels {
        _ = writeln!(pen.text, "\\section*{{Level mapping}}\nThe least one {domain}.\n\\medskip");
        for atom in completion.atoms() {
            if let Some(level) = levels.level(atom) {
                pen.begin();
                pen.text.push_str("\\lambda(");
                pen.verbatim(loaded.name(atom));
                _ = write!(pen.text, ") = {level}");
                pen.end();
            }
        }
    }
    Ok(pen.text + "\\end{document}\n")
}
