//! No sentence of the page or the command spells out a word that depends on the notation.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::path::{Path, PathBuf};

/// The files whose strings may hold the paper's words or signs.
const EXEMPT: &[&str] = &[
    // They define and describe the notations.
    "crates/report/src/vocabulary.rs",
    "web/src/program/notation.rs",
    // They refuse flags, before `--notation` is read.
    "crates/cli/src/clingo/flags.rs",
    "crates/cli/src/clingo/refusal.rs",
    // They read every spelling.
    "crates/exercise/src/pencil/latex.rs",
    "crates/exercise/src/pencil/tokens.rs",
];

fn rust_files(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().is_some_and(|name| name == "tests") {
            continue;
        }
        if path.is_dir() {
            rust_files(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
}

/// The strings of `tokens`, but for those in comments, tests and the messages of `expect`.
fn strings(tokens: TokenStream, found: &mut Vec<String>) {
    let mut before = String::new();
    let mut in_test = false;
    for token in tokens {
        match &token {
            TokenTree::Group(group) if before == "#" || before == "#!" => {
                let attribute = group.stream().to_string().replace(' ', "");
                in_test |= attribute == "test" || attribute == "cfg(test)";
            }
            TokenTree::Group(group) if in_test => in_test = group.delimiter() != Delimiter::Brace,
            TokenTree::Punct(sign) if sign.as_char() == ';' => in_test = false,
            TokenTree::Group(group) if before != "expect" => strings(group.stream(), found),
            TokenTree::Literal(literal) if literal.to_string().contains('"') => {
                found.push(literal.to_string());
            }
            _ => {}
        }
        before = match token {
            TokenTree::Group(_) => String::new(),
            TokenTree::Punct(sign) if before == "#" => format!("#{sign}"),
            other => other.to_string(),
        };
    }
}

fn spelt_out(source: &str) -> Vec<String> {
    let mut found = Vec::new();
    strings(source.parse().unwrap(), &mut found);
    found.retain(|string| {
        let text = string.replace("\\\n", " ").split_whitespace().collect::<Vec<_>>().join(" ");
        let text = fages_report::Vocabulary::POTSDAM.fill(&text).to_lowercase();
        text.replace("answer set programming", "").contains("answer set") || text.contains('≡')
    });
    found
}

#[test]
fn a_string_is_found_wherever_it_is_said() {
    for (source, count) in [
        ("fn f() { html! { <p>{\"No answer set\"}</p> } }", 1),
        ("const A: &str = \"Answer \\\n   sets\"; const B: &str = \"p ≡ q\";", 2),
        ("#[test] fn f() { \"answer set\" } fn g() { \"answer set\" }", 1),
        ("//! An answer set.\n/// An answer set.\nconst A: &str = \"{{An answer set}}\";", 0),
    ] {
        assert_eq!(spelt_out(source).len(), count, "{source}");
    }
}

#[test]
fn every_sentence_takes_its_words_from_the_vocabulary() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut files = Vec::new();
    rust_files(&root.join("crates"), &mut files);
    rust_files(&root.join("web/src"), &mut files);
    assert!(files.len() > 100);

    let mut faults = Vec::new();
    for file in files.iter().filter(|file| !EXEMPT.iter().any(|name| file.ends_with(name))) {
        for string in spelt_out(&std::fs::read_to_string(file).unwrap()) {
            faults.push(format!("{}: {string}", file.strip_prefix(root).unwrap().display()));
        }
    }
    assert!(faults.is_empty(), "use `Vocabulary` in:\n{}", faults.join("\n"));
}
