//! Whose each file of a folder is, by the names that Moodle and Canvas give them.
//!
//! The names are those of Moodle's `mod/assign/classes/downloader.php`, and of Canvas's
//! `lib/content_zipper.rb`.

use crate::Upload;
use serde::{Deserialize, Serialize};

/// A course system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum System {
    Moodle,
    Canvas,
}

impl System {
    pub fn name(self) -> &'static str {
        match self {
            Self::Moodle => "Moodle",
            Self::Canvas => "Canvas",
        }
    }
}

/// Who a course system says a student is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Account {
    pub system: System,
    /// Moodle's number of the participant, or Canvas's of the user. Empty where it gives none.
    pub id: String,
}

/// The student that a path names.
#[derive(Clone, Debug, Default)]
pub struct Owner {
    pub name: String,
    pub account: Option<Account>,
    pub is_late: bool,
}

/// One student's files, or a file that is nobody's.
pub struct Bundle {
    pub owner: Option<Owner>,
    pub files: Vec<Upload>,
}

/// In the order of their first files.
pub fn bundles(uploads: Vec<Upload>) -> Vec<Bundle> {
    // Any file may have two numbers in its name, but all of an export have them.
    let is_canvas =
        2 * uploads.iter().filter(|it| canvas(it.name()).is_some()).count() > uploads.len();
    let shared = shared_folders(&uploads);

    let mut bundles: Vec<Bundle> = Vec::new();
    for upload in uploads {
        let mut owner = upload.path.split('/').find_map(moodle);
        if owner.is_none() && is_canvas {
            owner = canvas(upload.name());
        }
        if owner.is_none()
            && let Some((folder, _)) = upload.path[shared..].split_once('/')
        {
            owner = Some(Owner { name: folder.into(), ..Owner::default() });
        }

        let is_theirs = |bundle: &&mut Bundle| match (&bundle.owner, &owner) {
            (Some(one), Some(other)) => one.name == other.name && one.account == other.account,
            _ => false,
        };
        match bundles.iter_mut().rev().find(is_theirs) {
            Some(bundle) => bundle.files.push(upload),
            None => bundles.push(Bundle { owner, files: vec![upload] }),
        }
    }
    bundles
}

/// The length of the folders that all the paths start with.
fn shared_folders(uploads: &[Upload]) -> usize {
    let Some(first) = uploads.first().map(|upload| &upload.path) else { return 0 };
    let ends = first.match_indices('/').map(|(at, _)| at + 1);
    let is_shared =
        |&end: &usize| uploads.iter().all(|upload| upload.path.starts_with(&first[..end]));
    ends.take_while(is_shared).last().unwrap_or(0)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether Moodle has named this folder for a student.
pub fn is_students_folder(name: &str) -> bool {
    moodle(name).is_some()
}

/// A folder `NAME_ID_assignsubmission_KIND`, or a file whose name starts so.
fn moodle(name: &str) -> Option<Owner> {
    let (prefix, _) = name.split_once("_assignsubmission_")?;
    let (name, id) =
        prefix.rsplit_once('_').filter(|(_, id)| is_number(id)).unwrap_or((prefix, ""));
    let account = Account { system: System::Moodle, id: id.into() };
    Some(Owner { name: name.into(), account: Some(account), is_late: false })
}

/// A file `NAME_LATE_USER_FILE_ORIGINAL`, where `LATE` may be missing, and `text.html` or `link.html`
/// may stand for the last two. An anonymous one has `anon_CODE` for the user, and no name.
fn canvas(name: &str) -> Option<Owner> {
    let parts: Vec<&str> = name.split('_').collect();
    let ends_owner = |at: usize| match parts[at + 1..] {
        ["text.html" | "link.html"] => true,
        [file, _, ..] => is_number(file),
        _ => false,
    };
    let is_anonymous = |at: usize| matches!(parts[..at], ["anon"] | ["LATE", "anon"]);
    let user = (1..parts.len())
        .find(|&at| (is_number(parts[at]) || is_anonymous(at)) && ends_owner(at))?;

    let is_late = |part: &&str| part.eq_ignore_ascii_case("late");
    let mut name: Vec<&str> = parts[..user].iter().copied().filter(|part| !is_late(part)).collect();
    let mut id = parts[user];
    if is_anonymous(user) {
        name.push(std::mem::take(&mut id));
    }
    Some(Owner {
        name: name.join(" "),
        account: Some(Account { system: System::Canvas, id: id.into() }),
        is_late: parts[..user].iter().any(is_late),
    })
}
