//! A typed answer with its LaTeX put into Unicode.

use super::{Result, wrong};
use fages_syntax::string_length;

/// What each group of commands stands for.
const COMMANDS: &[(&str, &str)] = &[
    ("¬", "neg lnot sim naf"),
    ("∧", "land wedge"),
    ("∨", "lor vee"),
    ("→", "to rightarrow Rightarrow longrightarrow Longrightarrow implies supset"),
    ("←", "gets leftarrow Leftarrow longleftarrow Longleftarrow impliedby"),
    ("≡", "equiv iff leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow"),
    ("⊤", "top"),
    ("⊥", "bot perp"),
    ("∅", "emptyset varnothing"),
    ("{", "lbrace"),
    ("}", "rbrace"),
    ("\n", "par item formula newline"),
    (" ", "quad qquad"),
    ("", "left right big Big bigl bigr Bigl Bigr it rm tt"),
    ("", "allowbreak nobreak noindent nonumber notag"),
];
/// The commands that only set their argument in some font.
const FONTS: &str = "mathit mathrm mathsf mathtt mathbf text textit texttt textrm emph mbox \
    operatorname mathord mathop";

/// `text` without comments, and with no command left.
pub fn unicode(text: &str) -> Result<String> {
    let is_command = |(at, _): (usize, &str)| {
        text[at + 1..].starts_with(char::is_alphabetic) && !text[..at].ends_with('/')
    };
    let is_latex = text.match_indices('\\').any(is_command);
    let is_aligned = is_latex && (text.contains("\\\\") || text.contains("\\begin"));
    // One that follows an operand can only be a space.
    let follows_operand = |(at, _): (usize, &str)| {
        let before = text[..at].trim_end_matches(' ');
        let word = before.trim_end_matches(char::is_alphanumeric);
        before.ends_with([')', '}', '~']) || word.len() < before.len() && !word.ends_with('\\')
    };
    let has_ties = text.match_indices('~').any(follows_operand);
    // For each open brace, whether it is only a command's.
    let (mut out, mut groups, mut rest) = (String::new(), Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        if let Some(length) = string_length(rest).or(rest.starts_with("/\\").then_some(2)) {
            out += &rest[..length];
            rest = &rest[length..];
            continue;
        }
        rest = &rest[first.len_utf8()..];
        match first {
            '\\' => rest = command(rest, &mut out, &mut groups)?,
            '%' => rest = &rest[rest.find('\n').unwrap_or(rest.len())..],
            '$' => {}
            '&' if is_aligned => {}
            '~' if is_latex => out.push(if negates(&out, rest, has_ties) { '¬' } else { ' ' }),
            '{' => {
                let hidden =
                    out.ends_with('_') || rest.starts_with("\\char") || rest.starts_with("\\sim}");
                groups.push(hidden);
                out.extend((!hidden).then_some('{'));
            }
            '}' if groups.pop() == Some(true) => out.extend(out.ends_with("not").then_some(' ')),
            _ => out.push(first),
        }
    }
    Ok(out)
}

/// Whether a `~` in LaTeX is a negation, and not a space. One that is set off negates an operand that
/// it touches, and any other too unless the text `has_ties` elsewhere.
fn negates(before: &str, after: &str, has_ties: bool) -> bool {
    let is_set_off = before.is_empty() || before.ends_with([' ', '\n', '(']);
    let touches = after.starts_with(|c: char| c.is_alphabetic() || c == '(');
    is_set_off && (touches || !has_ties)
}

/// Reads the command whose backslash stood before `text`. Returns what follows it.
fn command<'a>(text: &'a str, out: &mut String, groups: &mut Vec<bool>) -> Result<&'a str> {
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let is_among = |names: &str| names.split(' ').any(|each| each == name);
    if name.is_empty() {
        let mut characters = text.chars();
        match characters.next() {
            Some('/') => out.push('∨'),
            Some('\\') => out.push('\n'),
            Some(escaped @ ('{' | '}' | '_' | '&')) => out.push(escaped),
            _ => out.push(' '),
        }
        Ok(characters.as_str())
    } else if let Some((sign, _)) = COMMANDS.iter().find(|(_, names)| is_among(names)) {
        *out += sign;
        Ok(rest)
    } else if let Some(argument) = rest.trim_start().strip_prefix('{').filter(|_| is_among(FONTS)) {
        groups.push(true);
        Ok(argument)
    } else if is_among("begin end") {
        // The name of the environment, and the columns of an array.
        let after = |text: &'a str| text.split_once('}').map_or("", |parts| parts.1);
        Ok(if name == "begin" && rest.starts_with("{array}") {
            after(after(rest))
        } else {
            after(rest)
        })
    } else if name == "char" {
        let (code, rest) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        out.extend(code.parse().ok().and_then(char::from_u32));
        Ok(rest)
    } else {
        Err(wrong(format!("The command `\\{}` is not known here.", super::tokens::excerpt(name))))
    }
}
