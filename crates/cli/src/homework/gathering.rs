//! The hand-ins that an argument of `fages mark` stands for: a link, a file, a folder or an archive.

use crate::input::text_of;
use crate::watch::complain;
use fages_gradebook::{
    Gradebook, MOST_ARCHIVE_BYTES, MOST_FILES, Upload, is_archive, is_clutter, unpack,
};
use fages_link::is_link;
use fages_report::Limits;
use fages_report::wording::grouped;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

/// The link that stands in the place of a file's name.
pub fn link(argument: &Path) -> Option<&str> {
    argument.to_str().filter(|word| is_link(word) && !argument.exists())
}

pub fn read(path: &Path) -> Result<String, String> {
    let text = match path == Path::new("-") {
        true => text_of(io::stdin(), &Limits::default()),
        false => File::open(path).and_then(|file| text_of(file, &Limits::default())),
    };
    text.map_err(|error| unreadable(path, &error))
}

fn unreadable(path: &Path, error: &io::Error) -> String {
    format!("cannot read `{}`: {error}", path.display())
}

/// Adds the rows of each argument. A folder or an archive that cannot be opened gets a row among
/// others, since it may be one student's. Alone it is the error.
pub fn gather(book: &mut Gradebook, arguments: &[impl AsRef<Path>]) -> Result<(), String> {
    for (place, argument) in (1..).zip(arguments) {
        let argument = argument.as_ref();
        if let Err(fault) = add(book, place, argument) {
            if arguments.len() == 1 {
                return Err(fault);
            }
            complain(&format!("warning[file]: {fault}\n"));
            book.add_file(Upload { path: argument.display().to_string(), text: Err(fault) });
        }
    }
    Ok(())
}

fn add(book: &mut Gradebook, place: usize, argument: &Path) -> Result<(), String> {
    let source = argument.display().to_string();
    if let Some(link) = link(argument) {
        book.add_link(&format!("link {place}"), link);
        return Ok(());
    }
    // An address that redirects holds the link escaped.
    if source.starts_with("http") && source.contains("://") && !argument.exists() {
        book.add_file(Upload { path: format!("link {place}"), text: Ok(source) });
        return Ok(());
    }

    let known = book.rows.len();
    if argument.is_dir() {
        let mut uploads = Vec::new();
        walk(argument, "", &mut uploads)?;
        // Its own name may be a student's.
        let name = argument.file_name().unwrap_or_default().to_string_lossy();
        let parent = source.trim_end_matches(['/', '\\']).strip_suffix(&*name);
        match parent.filter(|_| fages_gradebook::is_students_folder(&name)) {
            Some(parent) => {
                uploads
                    .iter_mut()
                    .for_each(|upload| upload.path.insert_str(0, &format!("{name}/")));
                book.add_folder(parent, uploads);
            }
            None => book.add_folder(&format!("{}/", source.trim_end_matches('/')), uploads),
        }
    } else {
        let bytes = match bytes(argument) {
            Ok(bytes) => bytes,
            Err(error) if is_archive(&source, &[]) => return Err(unreadable(argument, &error)),
            Err(error) => {
                book.add_file(Upload { path: source, text: Err(unreadable(argument, &error)) });
                return Ok(());
            }
        };
        if is_archive(&source, bytes.as_deref().unwrap_or_default()) {
            let uploads = unpack(bytes.as_deref());
            let uploads = uploads
                .map_err(|fault| format!("the archive `{source}` cannot be opened: {fault}"))?;
            book.add_folder(&format!("{source}/"), uploads);
        } else {
            book.add_file(Upload::new(&source, bytes.as_deref()));
        }
    }

    if book.rows.len() == known {
        Err(format!("there is no hand-in in `{source}`"))
    } else {
        Ok(())
    }
}

/// `None` if there are more than an archive may have. A pipe may never end.
fn bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let most = MOST_ARCHIVE_BYTES as u64;
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().take(most + 1).read_to_end(&mut bytes)?;
    } else if fs::metadata(path)?.len() <= most {
        File::open(path)?.take(most + 1).read_to_end(&mut bytes)?;
    } else {
        return Ok(None);
    }
    Ok((bytes.len() as u64 <= most).then_some(bytes))
}

/// The files below `folder`, by name. `within` is its own path below the argument.
fn walk(folder: &Path, within: &str, uploads: &mut Vec<Upload>) -> Result<(), String> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|error| unreadable(folder, &error))?;
    entries.sort_by_key(fs::DirEntry::file_name);

    for entry in entries {
        let path = format!("{within}{}", entry.file_name().to_string_lossy());
        if is_clutter(&path) {
            continue;
        }
        if uploads.len() == MOST_FILES {
            return Err(format!("the folder has more than {} files", grouped(MOST_FILES as u64)));
        }

        match entry.file_type() {
            Ok(kind) if kind.is_dir() => walk(&entry.path(), &format!("{path}/"), uploads)?,
            Ok(kind) if kind.is_file() => {
                uploads.push(Upload::new(&path, bytes(&entry.path()).ok().flatten().as_deref()));
            }
            // A symbolic link could lead to the teacher's own solution.
            _ => uploads.push(Upload {
                path,
                text: Err("This is no ordinary file, so it was not read.".into()),
            }),
        }
    }
    Ok(())
}
