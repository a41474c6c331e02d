//! Figures that a sheet holds itself.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// Half of what a link holds, since base64 is packed badly.
const MOST_BYTES: usize = 1_000_000;

/// The lines, for the end of a sheet, that make `![…](name)` show this image. The error is a sentence.
pub fn figure_definition(name: &str, image: &[u8]) -> Result<String, &'static str> {
    let kind = match &*name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase() {
        "png" => "png",
        "jpg" | "jpeg" => "jpeg",
        "gif" => "gif",
        "webp" => "webp",
        "svg" => "svg+xml",
        _ => return Err("A figure is a PNG, JPEG, GIF, WebP or SVG file."),
    };
    if image.len() > MOST_BYTES {
        return Err("A figure may take up to 1 MB.");
    }
    Ok(format!("\n[{name}]: data:image/{kind};base64,{}\n", STANDARD.encode(image)))
}
