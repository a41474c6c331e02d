//! Several files, `#include`, and the ways in which editors save.

use crate::{Run, fages, finish, start};
use serde_json::json;

/// Runs `fages` in a folder of `files`, whose names among `arguments` become paths.
fn with_files(files: &[(&str, &str)], arguments: &str, input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let path = |word: &str| match word.ends_with(".lp") {
        true => folder.path().join(word).display().to_string(),
        false => word.to_owned(),
    };
    let arguments: Vec<_> = arguments.split(' ').map(path).collect();
    finish(start(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), input.as_bytes()))
}

const CYCLE: &[(&str, &str)] = &[
    ("main.lp", "#const n = 1. a(n). #include \"parts/b.lp\". % no final newline"),
    ("parts/b.lp", "#include \"c.lp\". #const m = 2. b(m). #include \"../main.lp\"."),
    ("parts/c.lp", "c. #include \"b.lp\"."),
];

#[test]
fn includes_are_relative_and_read_once() {
    let run = with_files(CYCLE, "solve --json main.lp parts/c.lp -", "d.");
    assert_eq!(run.json()["answer_sets"], json!([["c", "d", "a(1)", "b(2)"]]));
    assert_eq!(run.err, "");
}

#[test]
fn a_link_holds_the_included_files() {
    let document = fages_link::decode(with_files(CYCLE, "link main.lp", "").out.trim()).unwrap();
    assert!(!document.program.contains("#include"));
    let run = fages("solve --json", document.program);
    assert_eq!(run.json()["answer_sets"], json!([["c", "a(1)", "b(2)"]]));
}

#[test]
fn a_message_names_its_own_file_line_and_column() {
    for end in ["\n", "\r\n", "\r"] {
        let second = format!("% é{end}b(\"é😀\", Paris).{end}");
        let run = with_files(
            &[("first.lp", "a."), ("second.lp", &second)],
            "solve first.lp second.lp",
            "",
        );
        assert!(run.err.contains("second.lp:2:9\n"), "{}", run.err);
    }
}

#[test]
fn a_rule_does_not_run_on_into_the_next_file() {
    let run = with_files(&[("a.lp", "a"), ("b.lp", ":- b.")], "solve a.lp b.lp", "");
    assert!(run.err.contains("missing-period") && run.err.contains("a.lp:1:1"), "{}", run.err);
}

#[test]
fn standard_input_is_decoded_like_a_file() {
    let utf16: Vec<u8> =
        "\u{feff}p(\"é\").\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], b"p(\"\xe9\")."] {
        assert_eq!(fages("solve --json", bytes).json()["answer_sets"], json!([["p(\"é\")"]]));
    }
}

#[test]
fn a_very_long_line_is_named_and_not_printed() {
    let run = fages("solve", "a. ".repeat(10_000) + "$.");
    assert!(run.err.contains("<stdin>:1:30001") && run.err.len() < 500, "{}", run.err);
}
