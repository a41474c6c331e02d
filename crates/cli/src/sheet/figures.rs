//! A link has no folder, so it must hold the figures that lie beside its sheet.

use fages_link::MAX_JSON_BYTES;
use fages_link::sheet::{Mistake, Sheet, figure_definition};
use fages_report::Severity;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The lines that put the sheet's figures into it. One that cannot be read is a warning.
pub fn definitions(sheet: &mut Sheet, folder: &Path) -> String {
    let mut figures = std::mem::take(&mut sheet.figures);
    figures.sort_by(|a, b| a.path.cmp(&b.path));
    figures.dedup_by(|a, b| a.path == b.path);

    let mut lines = String::new();
    // A path from the root of the site is the site's to serve.
    for figure in figures.iter().filter(|figure| !figure.path.starts_with('/')) {
        let mut bytes = Vec::new();
        let file = File::open(folder.join(figure.path.replace("%20", " ")));
        let read = file.and_then(|file| file.take(MAX_JSON_BYTES as u64).read_to_end(&mut bytes));

        let why = match (read, figure_definition(&figure.path, &bytes)) {
            (Ok(_), Ok(line)) => {
                lines += &line;
                continue;
            }
            (Ok(_), Err(why)) => why,
            (Err(_), _) => "It cannot be read from the sheet’s folder.",
        };
        let message = format!("The link does not hold the figure `{}`. {why}", figure.path);
        sheet.add_mistake(Mistake::new(Severity::Warning, figure.line, message));
    }
    lines
}
