//! The links in a text, however they were wrapped, quoted or escaped on their way.

use super::markup::{Wrapping, is_in_comment_after, without_tags};
use fages_link::{HandIn, LinkError};

/// Each `vN=DATA` in the text, but for those in a program's comments.
pub fn links_in(text: &str) -> Vec<String> {
    let wrapping = Wrapping::of(text);
    let mut text = match wrapping {
        Wrapping::Html => without_tags(text, true),
        Wrapping::None => without_comments(text),
        Wrapping::Rtf | Wrapping::Mail => text.into(),
    };
    if text.contains("v1=3D") && (wrapping == Wrapping::Mail || text.contains("=\n"))
        || text.contains("quoted-printable")
    {
        text = text.replace("=\r\n", "").replace("=\n", "").replace("=3D", "=");
    }
    // An address that redirects holds the link escaped, and may itself be behind another.
    for _ in 0..3 {
        text = text.replace("%25", "%").replace("%23", "#").replace("%3D", "=").replace("%3d", "=");
    }
    text = text.replace("%2D", "-").replace("%5F", "_").replace("\\_", "_");

    let mut links: Vec<String> = Vec::new();
    for (at, _) in text.match_indices('v') {
        if let Some(link) = link_at(&text, at) {
            links.push(link);
        }
    }
    if wrapping != Wrapping::None || text.contains("](") || text.contains("<http") {
        drop_repeats(&mut links);
    }
    links
}

fn without_comments(text: &str) -> String {
    let (mut kept, mut is_comment) = (String::new(), false);
    for line in text.lines() {
        if !is_comment {
            // Within an address, a percent sign is an escape.
            let starts_comment = |&(at, _): &(usize, &str)| {
                let word = line[..at].rsplit(char::is_whitespace).next().unwrap_or_default();
                !word.contains("://") && !word.ends_with(|c: char| c.is_ascii_digit())
            };
            let mut signs = line.match_indices('%').take(1);
            kept += &line[..signs.find(starts_comment).map_or(line.len(), |(at, _)| at)];
        }
        kept.push('\n');
        is_comment = is_in_comment_after(line, is_comment);
    }
    kept
}

fn is_data(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '-' | '_')
}

/// The link whose `v` is at this offset.
fn link_at(text: &str, at: usize) -> Option<String> {
    let after = &text[at + 1..];
    let digits = after.find(|c: char| !c.is_ascii_digit()).filter(|&digits| digits > 0)?;
    let rest = after[digits..].strip_prefix('=')?;
    let version = &text[at..at + digits + 2];
    let length = rest.find(|c| !is_data(c)).unwrap_or(rest.len());

    // Without its `#` it could be a comparison, but none has so long a name on its right.
    let before = text[..at].chars().next_back();
    let is_bare = before.is_none_or(|c| c.is_whitespace() || c == '*') && length > 24;
    if before != Some('#') && !is_bare {
        return None;
    }

    let mut link = [version, &rest[..length]].concat();
    if HandIn::decode(&link) != Err(LinkError::CutOff) {
        return Some(link);
    }

    // It may go on in the next lines. What follows the end of its data does no harm.
    let goes_on = |c: char| {
        is_data(c) || c.is_whitespace() || matches!(c, '>' | '\\' | '\u{200b}' | '\u{ad}')
    };
    let more = rest[length..].chars().take_while(|&c| goes_on(c)).filter(|&c| is_data(c));
    let joined: String = link.chars().chain(more).collect();
    if HandIn::decode(&joined).is_ok() {
        link = joined;
    }
    Some(link)
}

/// Markup holds a link twice: as its address, and as its text, which may be cut short.
fn drop_repeats(links: &mut Vec<String>) {
    let mut kept: Vec<String> = Vec::new();
    for link in links.drain(..) {
        let is_same = |other: &&mut String| {
            let (short, long) =
                if other.len() < link.len() { (&**other, &link) } else { (&link, &**other) };
            long.starts_with(short.as_str())
        };
        match kept.iter_mut().find(is_same) {
            Some(other) if other.len() < link.len() => *other = link,
            Some(_) => {}
            None => kept.push(link),
        }
    }
    *links = kept;
}
