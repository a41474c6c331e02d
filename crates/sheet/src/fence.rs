//! Fenced blocks, and what the words after the opening fence make of them.

use crate::source::{Mistakes, advice, quoted};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Code that is only shown.
    Listing,
    Math,
    Settings,
    Program,
    Instance,
    Drawing,
    /// The second program of Compare.
    Compare,
    Solution,
    Hidden,
    Checker,
}

/// The words that give a block of `lp` another role than the program's.
const ROLES: [(&str, Role); 6] = [
    ("instance", Role::Instance),
    ("viz", Role::Drawing),
    ("compare", Role::Compare),
    ("solution", Role::Solution),
    ("hidden", Role::Hidden),
    ("checker", Role::Checker),
];

/// What site generators put on a fence, and means nothing here.
const DECORATIONS: [&str; 7] =
    ["code", "code-block", "code-cell", "copy", "linenos", "numberlines", "showlinenumbers"];

impl Role {
    pub fn is_secret(self) -> bool {
        matches!(self, Self::Solution | Self::Hidden | Self::Checker)
    }

    pub fn is_file(self) -> bool {
        matches!(self, Self::Program | Self::Instance | Self::Drawing)
    }

    /// Its word on a fence. Empty for a role that has none.
    pub fn word(self) -> &'static str {
        ROLES.iter().find(|(_, role)| *role == self).map_or("", |(word, _)| word)
    }
}

#[derive(Clone, Debug)]
pub struct Fence {
    pub range: Range<usize>,
    /// The line of the opening fence.
    pub line: usize,
    pub role: Role,
    /// It is marked `lp`.
    pub is_lp: bool,
    /// A file's name, or the box that a solution fills.
    pub name: String,
    pub off: bool,
    /// A checker that the students' link is not to hold.
    pub is_kept_back: bool,
    /// Its own words keep it from students.
    pub is_cut: bool,
    pub text: String,
}

impl Fence {
    /// Reads what follows the opening fence.
    pub fn new(info: &str, range: Range<usize>, line: usize, mistakes: &mut Mistakes) -> Self {
        let (words, name) = words(info);
        let language = words.first().map(|word| word.to_lowercase()).unwrap_or_default();
        let is_lp = language == "lp";
        let role = match &*language {
            "lp" => Role::Program,
            "fages" => Role::Settings,
            "math" => Role::Math,
            _ => Role::Listing,
        };
        let text = String::new();
        let mut fence = Self {
            range,
            line,
            role,
            is_lp,
            name,
            off: false,
            is_kept_back: false,
            is_cut: false,
            text,
        };

        if is_lp {
            for word in &words[1..] {
                fence.add_word(word, mistakes);
            }
        } else {
            fence.find_secret(&words, mistakes);
        }
        if fence.role == Role::Listing && ["asp", "clingo", "gringo"].contains(&&*language) {
            mistakes.note(line, "This block is only shown. Mark it `lp` to make it run.");
        }
        if fence.role == Role::Listing && language.starts_with("lp") {
            mistakes.warning(
                line,
                "This block is only shown. To make it run, end the line after `lp`.",
            );
        }
        fence.is_cut = fence.role.is_secret();
        fence
    }

    fn add_word(&mut self, word: &str, mistakes: &mut Mistakes) {
        let lower = word.to_lowercase();
        match role_named(&lower) {
            // `hidden instance` is what a teacher would say.
            Some(Role::Instance) if self.role == Role::Hidden => {}
            Some(Role::Hidden) if self.role == Role::Instance => self.role = Role::Hidden,
            Some(Role::Hidden) if self.role == Role::Checker => self.is_kept_back = true,
            Some(Role::Checker) if self.role == Role::Hidden => {
                self.role = Role::Checker;
                self.is_kept_back = true;
            }
            Some(role) if self.role == Role::Program || self.role == role => self.role = role,
            Some(role) => {
                let message =
                    format!("A block cannot be both `{}` and `{lower}`.", self.role.word());
                mistakes.error(self.line, message);
                if role.is_secret() {
                    self.role = role;
                }
            }
            None if lower == "off" => self.off = true,
            None if has_extension(word) && self.name.is_empty() => self.name = word.into(),
            None => {
                let mut known = ROLES.map(|(word, _)| word).to_vec();
                known.push("off");
                let advice = advice(&lower, &known);
                mistakes
                    .error(self.line, format!("{} is no kind of block. {advice}", quoted(word)));
            }
        }
    }

    /// A block in any language is kept from students if it is marked so.
    fn find_secret(&mut self, words: &[String], mistakes: &mut Mistakes) {
        for (at, word) in words.iter().enumerate() {
            let lower = word.to_lowercase();
            if let Some(role) = role_named(&lower).filter(|role| role.is_secret()) {
                self.role = role;
                self.name = words.get(at + 1).cloned().unwrap_or_default();
                if role != Role::Solution {
                    mistakes.error(self.line, format!("Mark this block `lp {}`.", role.word()));
                }
                return;
            }
            let known = ["solution", "hidden", "checker", "fages"];
            if let Some(near) = fages_syntax::nearest(&lower, &mut known.into_iter()) {
                let message =
                    format!("{} is no kind of block. Did you mean `{near}`?", quoted(word));
                mistakes.error(self.line, message);
            }
        }
    }
}

fn has_extension(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, extension)| !extension.is_empty())
}

fn role_named(word: &str) -> Option<Role> {
    ROLES.iter().find(|(name, _)| *name == word).map(|&(_, role)| role)
}

/// The words of an info string, and the name that an attribute gives. It reads the spellings of
/// Pandoc (`{.lp .solution}`), R Markdown (`{lp}`), MyST and MkDocs (`lp title="a.lp"`) alike.
fn words(info: &str) -> (Vec<String>, String) {
    let mut tokens = vec![String::new()];
    let mut is_quoted = false;
    for c in info.chars() {
        if matches!(c, '"' | '“' | '”') {
            is_quoted = !is_quoted;
        } else if !is_quoted && (c.is_whitespace() || "{}[],:".contains(c)) {
            tokens.push(String::new());
        } else if let Some(token) = tokens.last_mut() {
            token.push(c);
        }
    }

    let mut words = Vec::new();
    let mut name = String::new();
    for token in &tokens {
        let word = match token.split_once('=') {
            Some(("title" | "name" | "file" | "filename", value)) => {
                name = value.to_owned();
                continue;
            }
            // As in `role=solution` and `hidden=true`, which must not pass for decoration.
            Some((key, value)) => {
                [key, value].into_iter().find(|it| role_named(&it.to_lowercase()).is_some())
            }
            None if token.starts_with('#') => None,
            None => Some(token.trim_start_matches('.').trim_start_matches("language-")),
        };
        let is_meant = |word: &&str| {
            word.contains(char::is_alphabetic) && !DECORATIONS.contains(&&*word.to_lowercase())
        };
        words.extend(word.filter(is_meant).map(str::to_owned));
    }
    (words, name)
}

/// A line that starts with a row of backticks or tildes.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub sign: char,
    pub length: usize,
    pub info: &'a str,
}

impl<'a> Row<'a> {
    /// Also finds rows that Markdown does not take for a fence: too short, or of look-alike signs.
    pub fn of(line: &'a str) -> Option<Self> {
        let line = line.trim_start_matches(|c: char| c.is_whitespace() || c == '>');
        let sign = line.chars().next().filter(|&sign| "`~'´‘’\"".contains(sign))?;
        let length = line.chars().take_while(|&c| c == sign).count();
        let info = line.trim_start_matches([sign, ' ']);
        (line.matches(sign).count() >= 2 && !info.contains(sign)).then_some(Self {
            sign,
            length,
            info: info.trim(),
        })
    }

    pub fn is_fence(self) -> bool {
        self.length >= 3 && matches!(self.sign, '`' | '~')
    }

    /// Whether it is meant to open a block that is more than a listing.
    pub fn is_ours(self) -> bool {
        let first = words(self.info).0.into_iter().next().unwrap_or_default().to_lowercase();
        ["lp", "fages", "solution", "hidden", "checker"].contains(&&*first)
    }
}
