//! Python's `str.format`, for arguments that are all strings.

use super::excerpt;
use super::functions::{LONGEST, too_long};

/// `pattern` with each `{}` or `{0}` replaced. The error says what is wrong with the pattern.
pub fn format(pattern: &str, arguments: &[String]) -> Result<String, String> {
    let mut out = String::new();
    let mut rest = pattern;
    let mut next = 0;

    while let Some(at) = rest.find(['{', '}']) {
        let (text, tail) = rest.split_at(at);
        out += text;

        if tail.starts_with("{{") || tail.starts_with("}}") {
            out += &tail[..1];
            rest = &tail[2..];
            continue;
        }

        let field = tail.strip_prefix('{').and_then(|inside| inside.split_once('}'));
        let (field, after) = field.ok_or("a lone brace must be doubled in `@format`")?;
        let (name, layout) = field.split_once(':').unwrap_or((field, ""));
        let shown = || excerpt(field);

        let index = match name.trim_end_matches("!s") {
            "" => {
                next += 1;
                Some(next - 1)
            }
            number => number.parse().ok(),
        };
        let argument = index.and_then(|index: usize| arguments.get(index));
        let argument =
            argument.ok_or_else(|| format!("`@format` has no argument for `{{{}}}`", shown()))?;

        out += &laid_out(argument, layout)
            .ok_or_else(|| format!("`@format` cannot apply `{{{}}}` to a string", shown()))?;
        if out.len() > LONGEST {
            return Err(too_long("@format"));
        }
        rest = after;
    }
    Ok(out + rest)
}

/// `layout` is `[[fill]align][0][width][.precision][s]`.
fn laid_out(text: &str, layout: &str) -> Option<String> {
    let signs: Vec<char> = layout.strip_suffix('s').unwrap_or(layout).chars().collect();
    let (fill, align, sizes) = match &signs[..] {
        [fill, align @ ('<' | '>' | '^'), sizes @ ..] => (Some(*fill), *align, sizes),
        [align @ ('<' | '>' | '^'), sizes @ ..] => (None, *align, sizes),
        sizes => (None, '<', sizes),
    };
    let fill = fill.unwrap_or(if sizes.first() == Some(&'0') { '0' } else { ' ' }).to_string();

    let sizes: String = sizes.iter().collect();
    let (width, precision) = match sizes.split_once('.') {
        Some((width, precision)) => (width, precision.parse().ok()?),
        None => (sizes.as_str(), usize::MAX),
    };
    let width = if width.is_empty() { 0 } else { width.parse::<u16>().ok()? };

    let text: String = text.chars().take(precision).collect();
    let missing = usize::from(width).saturating_sub(text.chars().count());
    let before = match align {
        '>' => missing,
        '^' => missing / 2,
        _ => 0,
    };
    Some([fill.repeat(before), text, fill.repeat(missing - before)].concat())
}
