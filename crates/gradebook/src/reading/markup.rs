//! The text inside what mail programs, editors and course systems wrap a hand-in in.

#[derive(Clone, Copy, PartialEq)]
pub enum Wrapping {
    None,
    Html,
    Rtf,
    Mail,
}

const MAIL_HEADERS: &str =
    "From: To: Subject: Date: Received: Return-Path: Delivered-To: MIME-Version: Content-Type:";

impl Wrapping {
    /// No program starts as one of these does.
    pub fn of(text: &str) -> Self {
        let text = text.trim_start();
        let is_header =
            |line: &&str| MAIL_HEADERS.split(' ').any(|header| line.starts_with(header));
        let head = text.lines().take_while(|line| !line.trim().is_empty());

        if text.starts_with("{\\rtf") {
            Self::Rtf
        } else if text
            .strip_prefix('<')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || "!?".contains(c)))
        {
            Self::Html
        } else if text.starts_with(char::is_uppercase) && head.filter(is_header).count() > 1 {
            Self::Mail
        } else {
            Self::None
        }
    }
}

/// The text of a piece of HTML. A tag that ends a line leaves a line break, and with `attributes`
/// those of each tag follow the text, a line each.
pub fn without_tags(html: &str, attributes: bool) -> String {
    let (mut text, mut after) = (String::new(), String::new());
    let mut pieces = html.split('<');
    text.extend(pieces.next());
    for piece in pieces {
        let Some((tag, rest)) = piece.split_once('>') else {
            text.extend(["<", piece]);
            continue;
        };
        let name = tag
            .split([' ', '\n'])
            .next()
            .unwrap_or_default()
            .trim_end_matches('/')
            .to_ascii_lowercase();
        if matches!(&*name, "br" | "/p" | "/div" | "/li" | "/td" | "/h1" | "/title") {
            text.push('\n');
        }
        text += rest;
        if attributes && tag.contains('=') {
            after.extend(["\n<", tag, ">"]);
        }
    }
    without_entities(&(text + &after))
}

fn without_entities(html: &str) -> String {
    let mut pieces = html.split('&');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => {
                text.push(character);
                text += rest;
            }
            None => text.extend(["&", piece]),
        }
    }
    text
}

fn entity(name: &str) -> Option<char> {
    let named = [
        ("lt", '<'),
        ("gt", '>'),
        ("amp", '&'),
        ("quot", '"'),
        ("apos", '\''),
        ("nbsp", ' '),
        ("not", '¬'),
        ("larr", '←'),
    ];
    let Some(number) = name.strip_prefix('#') else {
        return named.iter().find(|each| each.0 == name).map(|each| each.1);
    };
    let code = match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?)
}

/// The text of each `<pre>` element.
pub fn preformatted(html: &str) -> Vec<String> {
    let inner =
        |piece: &str| Some(without_tags(piece.split_once('>')?.1.split_once("</pre")?.0, false));
    html.split("<pre").skip(1).filter_map(inner).collect()
}

/// Whether a block comment is open after this line of a program.
pub fn is_in_comment_after(line: &str, is_open: bool) -> bool {
    match (line.rfind("%*"), line.rfind("*%")) {
        (None, None) => is_open,
        (Some(opening), None) => is_open || line.find('%') == Some(opening),
        (opening, closing) => opening > closing,
    }
}

/// Each of Markdown's fenced blocks.
pub fn fenced(text: &str) -> Vec<String> {
    let (mut blocks, mut is_open, mut is_comment) = (Vec::<String>::new(), false, false);
    for line in text.lines() {
        let start = line.trim_start();
        if !is_comment && (start.starts_with("```") || start.starts_with("~~~")) {
            is_open = !is_open;
            blocks.extend(is_open.then(String::new));
        } else if is_open && let Some(block) = blocks.last_mut() {
            block.extend([line, "\n"]);
        }
        is_comment = is_in_comment_after(line, is_comment);
    }
    blocks
}
