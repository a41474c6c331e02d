//! What a picture on the page goes without, because it would read a file or lead elsewhere.
//!
//! This keeps Graphviz from failing on it, and names it. What keeps a picture harmless is the
//! page's sanitiser, which trusts nothing here.

/// Why the attribute is left out, if it is.
pub fn needs(name: &str) -> Option<&'static str> {
    match name {
        "image" | "imagepath" | "shapefile" => Some("needs an image file"),
        "stylesheet" => Some("needs a style sheet"),
        "texlbl" => Some("needs LaTeX"),
        _ if name.ends_with("URL") || name.ends_with("href") => Some("is a link"),
        _ => None,
    }
}

/// An HTML-like label without its `<IMG>` tags, if it has any.
pub fn without_images(label: &str) -> Option<String> {
    // Lowering ASCII keeps every offset.
    let lower = label.to_ascii_lowercase();
    let mut kept = String::new();
    let mut from = 0;

    while let Some(found) = lower[from..].find("<img") {
        let start = from + found;
        kept += &label[from..start];
        from = lower[start..].find('>').map_or(label.len(), |end| start + end + 1);
        if lower[from..].starts_with("</img>") {
            from += "</img>".len();
        }
    }

    (from > 0).then(|| kept + &label[from..])
}
