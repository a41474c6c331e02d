//! The bullets, numbers and labels that an answer is listed with, which are no part of it.

use super::{Result, undecided};

/// The line after its bullet or number, if it has one that can be nothing else.
fn after_marker(line: &str) -> Option<&str> {
    let line = line.trim_start();
    if let Some(rest) = line.strip_prefix(['•', '◦', '▪', '‣', '·', '*', '+']) {
        return Some(rest);
    }

    let (marker, rest) = line.split_once(char::is_whitespace)?;
    let bracketed = marker.strip_suffix(')').map(|inner| inner.trim_start_matches('('));
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter =
        marker.len() == 2 && bracketed.is_some_and(|it| it.starts_with(char::is_lowercase));
    let is_marker =
        is_letter || bracketed.or(marker.strip_suffix(['.', ':'])).is_some_and(is_number);
    // `(1) -> p` starts with a truth value.
    let starts_answer = |c: char| c.is_alphanumeric() || "({[¬~!∅⊥⊤:←".contains(c);
    (is_marker && rest.trim_start().starts_with(starts_answer)).then_some(rest)
}

fn after_dash(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix(['-', '−', '–', '—'])?;
    rest.starts_with(char::is_whitespace).then_some(rest)
}

/// For rules and sets, where a dash that stands by itself negates nothing.
pub fn without_bullets(text: &str) -> String {
    let lines = text.lines().map(|line| after_marker(line).or(after_dash(line)).unwrap_or(line));
    lines.collect::<Vec<_>>().join("\n")
}

/// For formulas, where a dash may be a negation. It is a bullet where it starts every line of a list
/// that has an arrow, and is asked about where it could be either.
pub fn without_formula_bullets(text: &str) -> Result<String> {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let lines: Vec<&str> = lines.map(|line| after_marker(line).unwrap_or(line)).collect();
    let has_arrow = |line: &&str| {
        line.contains(['>', '<', '=', '≡', '↔', '⇔', '→', '⇒', '←', '⟷', '⟺'])
            || line.contains("iff")
    };

    let dashed: Vec<&str> = lines.iter().filter_map(|line| after_dash(line)).collect();
    let is_list = dashed.len() == lines.len() && lines.len() > 1;
    match (is_list, dashed.iter().any(has_arrow)) {
        (true, true) => Ok(dashed.join("\n")),
        (false, false) => Ok(lines.join("\n")),
        _ => Err(undecided(
            "Is the `-` at the start of a line a bullet or a negation? Take it out, or write `not`.",
        )),
    }
}

/// Sets without their names, as in `X1 = {p}`, and with commas for semicolons.
pub fn plain_sets(text: &str) -> String {
    let (mut plain, mut depth, mut label) = (String::new(), 0usize, 0);
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = fages_syntax::string_length(rest).unwrap_or(first.len_utf8());
        let (piece, after) = rest.split_at(length);
        rest = after;

        let is_before_set = after.trim_start().starts_with(['{', '∅', 'Ø', 'ø', '⌀']);
        let is_named = plain[label..].trim_start().starts_with(char::is_uppercase);
        let is_numbered = plain[label..].trim_matches([' ', ',', ';']).parse::<u32>().is_ok();
        match first {
            '=' | ':' if depth == 0 && (is_before_set || is_named) => plain.truncate(label),
            '.' | ')' if depth == 0 && is_before_set && is_numbered => plain.truncate(label),
            ';' if depth == 1 && plain[label..].contains('{') => plain.push(','),
            'Ø' | 'ø' | '⌀' => plain.push('∅'),
            _ => plain += piece,
        }

        depth = (depth + usize::from("{(".contains(first)))
            .saturating_sub(usize::from("})".contains(first)));
        if depth == 0 && "\n}∅Øø⌀".contains(first) {
            label = plain.len();
        }
    }
    plain
}
