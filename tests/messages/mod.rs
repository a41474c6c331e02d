//! Every message as the command line prints it, in one file for each code.
//!
//! A case is a `$ fages …` line, its input on lines that start with `>`, and then its standard
//! error. To add one, write the first two parts and run the test with `UPDATE_EXPECT=1`.

mod causes;
mod quiet;
mod slips;

use crate::{fages, repository};
use fages_engine::Loaded;
use fages_report::{Input, Severity};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// `internal` marks a fault, and the others are tested below, in `stopping` or in `homework`.
const WITHOUT_SNAPSHOT: [&str; 6] = ["sheet", "include", "link", "exercise", "stopped", "internal"];

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found
}

fn snapshots() -> Vec<PathBuf> {
    files(&repository("tests/messages"), "txt")
}

fn code(snapshot: &Path) -> String {
    snapshot.file_stem().unwrap().to_string_lossy().into()
}

/// The arguments and input of each case.
fn cases(snapshot: &Path) -> Vec<(String, String)> {
    let mut cases: Vec<(String, String)> = Vec::new();
    for line in std::fs::read_to_string(snapshot).unwrap().lines() {
        if let Some(arguments) = line.strip_prefix("$ fages ") {
            cases.push((arguments.into(), String::new()));
        } else if let Some(input) = line.strip_prefix('>') {
            cases.last_mut().unwrap().1 +=
                &format!("{}\n", input.strip_prefix(' ').unwrap_or(input));
        }
    }
    cases
}

#[test]
fn messages_read_as_in_their_snapshots() {
    for snapshot in snapshots() {
        let mut transcript = String::new();
        for (arguments, input) in cases(&snapshot) {
            let run = fages(&arguments, &input);
            transcript += &format!("$ fages {arguments}\n");
            transcript
                .extend(input.lines().map(|line| format!("> {line}").trim_end().to_owned() + "\n"));
            transcript += &run.err;
            assert_eq!(run.code == 65, run.err.contains("error["), "{input}");
        }
        expect_test::expect_file![&snapshot].assert_eq(&transcript);
        assert!(transcript.contains(&format!("[{}]", code(&snapshot))), "{snapshot:?}");
    }
}

#[test]
fn applying_the_fixes_leaves_no_error_that_has_one() {
    let cases = snapshots().into_iter().flat_map(|snapshot| cases(&snapshot));
    let fixed = cases.filter(|(_, text)| assert_fixes_work(text)).count();
    assert!(fixed >= 40, "only {fixed} cases have a fix");
}

/// Returns whether every error of `text` had a fix.
fn assert_fixes_work(text: &str) -> bool {
    let errors = |text: &str| {
        let mut input = Input { text: text.into(), ..Input::default() };
        input.limits.set(fages_report::Limit::GroundRules, 1000);
        let mut found = Loaded::from_input(&input).err().unwrap_or_default();
        found.retain(|it| {
            it.severity == Severity::Error && !["unsafe-variable", "include"].contains(&&*it.code)
        });
        found
    };
    let fixes: Option<Vec<_>> = errors(text).into_iter().map(|error| error.fix).collect();
    let Some(fixes) = fixes.filter(|fixes| !fixes.is_empty()) else { return false };
    let mut units: Vec<u16> = text.encode_utf16().collect();
    for (range, replacement) in fixes.iter().flat_map(|fix| &fix.edits).rev() {
        units.splice(range.from as usize..range.to as usize, replacement.encode_utf16());
    }
    let mended = String::from_utf16(&units).unwrap();
    assert_eq!(errors(&mended), [], "{text}became\n{mended}");
    true
}

#[test]
fn include_is_refused_where_there_are_no_files() {
    let input = Input { text: "#include \"a.lp\".".into(), ..Input::default() };
    let error = Loaded::from_input(&input).err().unwrap().remove(0);
    assert_eq!((&*error.code, &*error.message), ("include", "there is no file `a.lp` here"));
}

#[test]
fn a_program_may_be_too_large_for_a_link() {
    let run = fages("link", "%".repeat(fages_link::MAX_JSON_BYTES + 1));
    assert_eq!((run.code, run.out.as_str()), (65, ""));
    expect_test::expect_file![repository("tests/cli/expected/link.txt")].assert_eq(&run.err);
}

/// The string after each `Severity::…,` and each `error(` or `code:` of the engine's source.
fn codes_in_source() -> BTreeSet<String> {
    let mut codes = BTreeSet::new();
    for name in ["syntax", "ground", "solve", "explain", "load", "show", "core", "cli"] {
        for path in files(&repository(&format!("crates/{name}/src")), "rs") {
            let source: String =
                std::fs::read_to_string(path).unwrap().split_whitespace().collect();
            for sign in
                ["::Error,\"", "::Warning,\"", "::Note,\"", "error(\"", "advice(\"", "code:\""]
            {
                codes.extend(
                    source.split(sign).skip(1).map(|rest| rest.split('"').next().unwrap().into()),
                );
            }
        }
    }
    codes
}

#[test]
fn every_code_has_a_snapshot_and_an_entry_in_the_manual() {
    let mut tested: BTreeSet<_> = snapshots().iter().map(|snapshot| code(snapshot)).collect();
    tested.extend(WITHOUT_SNAPSHOT.map(String::from));
    let in_source = codes_in_source();
    assert!(in_source.len() > 20);
    assert_eq!(in_source.difference(&tested).collect::<Vec<_>>(), [""; 0]);

    let manual = std::fs::read_to_string(repository("docs/messages.md")).unwrap();
    let headings = manual.lines().filter_map(|line| line.strip_prefix("### "));
    assert_eq!(headings.map(String::from).collect::<BTreeSet<_>>(), tested);
}
