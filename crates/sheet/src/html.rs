//! Markdown as HTML that is safe to insert: all markup in it is made here or by the library's
//! writer, and never taken from the sheet. It loads nothing from another origin.

use crate::fence::{Fence, Role};
use crate::source::{MASK, Mistakes, quoted, unmasked};
use pulldown_cmark::Event;

const FIGURE_TYPES: [&str; 5] = ["png", "jpeg", "gif", "webp", "svg+xml"];

pub fn escaped(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => html += "&amp;",
            '<' | MASK => html += "&lt;",
            '>' => html += "&gt;",
            '"' => html += "&quot;",
            _ => html.push(c),
        }
    }
    html
}

pub fn of_events(events: Vec<Event<'_>>) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html.replace(MASK, "&lt;")
}

/// TeX, which the page typesets.
pub fn math(tex: &str, is_display: bool, line: usize) -> String {
    // GitHub also takes $`…`$.
    let tex = tex.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(tex);
    let class = if is_display { "tex display" } else { "tex" };
    format!(r#"<span class="{class}" data-line="{line}">{}</span>"#, escaped(tex))
}

/// A fenced block, under its name and role.
pub fn listing(fence: &Fence) -> String {
    match fence.role {
        Role::Settings => return String::new(),
        Role::Math => return format!("<p>{}</p>", math(&fence.text, true, fence.line)),
        _ => {}
    }

    let mut html = String::from(r#"<figure class="listing">"#);
    let label = [fence.role.word(), &fence.name].join(" ");
    if !label.trim().is_empty() {
        html += &format!("<figcaption>{}</figcaption>", escaped(label.trim()));
    }
    html + &format!("<pre><code>{}</code></pre></figure>", escaped(fence.text.trim_end()))
}

/// Whether an address is a path on the origin that serves the page.
pub fn is_path(address: &str) -> bool {
    // Browsers drop control characters and outer spaces, and read `\` as `/`.
    let is_disguised = address.contains(|c: char| c.is_control() || c == '\\');
    let first = address.split(['/', '?', '#']).next().unwrap_or_default();
    !address.is_empty()
        && !is_disguised
        && !address.starts_with(char::is_whitespace)
        && !address.starts_with("//")
        && !first.contains(':')
}

/// `path` as the page must ask for it, if the sheet lies in `folder`.
fn beside(folder: &str, path: &str) -> String {
    if path.starts_with('/') { path.into() } else { [folder, path].concat() }
}

/// The start of a link. One that could run a script leads nowhere.
pub fn link(address: &str, folder: &str, line: usize, mistakes: &mut Mistakes) -> String {
    let address = unmasked(address);
    let lower = address.to_lowercase();
    let outward = |address: &str| {
        format!(r#"<a href="{}" target="_blank" rel="noopener noreferrer">"#, escaped(address))
    };

    match address.strip_prefix('#') {
        Some(route) if route.contains('=') => format!(r#"<a href="{}">"#, escaped(&address)),
        Some(step) => format!(r##"<a href="#{0}" data-step="{0}">"##, escaped(step)),
        None if ["https://", "http://", "mailto:"].iter().any(|it| lower.starts_with(it)) => {
            outward(&address)
        }
        None if is_path(&address) && lower.ends_with(".md") => {
            format!(r##"<a href="#sheet={}">"##, escaped(&beside(folder, &address)))
        }
        None if is_path(&address) => outward(&beside(folder, &address)),
        None => {
            let message = format!("A link cannot lead to {}. Use `https://…`.", quoted(&address));
            mistakes.warning(line, message);
            "<a>".into()
        }
    }
}

/// An image, or its description if it would have to come from another origin.
pub fn figure(
    address: &str,
    description: &str,
    folder: &str,
    line: usize,
    mistakes: &mut Mistakes,
) -> String {
    let address = unmasked(address);
    let kind = address.strip_prefix("data:image/").and_then(|rest| rest.split([';', ',']).next());
    let source = if kind.is_some_and(|kind| FIGURE_TYPES.contains(&kind)) {
        address
    } else if is_path(&address) {
        beside(folder, &address)
    } else {
        let message = format!(
            "The figure {} is not shown: a sheet loads nothing from another site. Put the file beside the sheet.",
            quoted(&address)
        );
        mistakes.warning(line, message);
        return format!(r#"<span class="absent">{}</span>"#, escaped(description));
    };
    format!(r#"<img src="{}" alt="{}">"#, escaped(&source), escaped(description))
}
