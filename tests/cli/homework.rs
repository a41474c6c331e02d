//! `fages exercise` and `fages mark`.

use crate::{Run, fages, repository};
use fages_link::{Document, decode, encode};
use serde_json::json;
use std::fs;
use tempfile::TempDir;

const LESSON: &str = "tests/round-trip";

fn lesson(name: &str) -> String {
    fs::read_to_string(repository(LESSON).join(name)).unwrap()
}

/// A folder with the Hamiltonian cycle's solution and instances, whose path stands for `@`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("solution.lp", lesson("solution.lp"));
        for name in ["square.lp", "triangles.lp"] {
            folder.write(name, lesson(&format!("instances/{name}")));
        }
        folder
    }

    fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn fages(&self, arguments: &str) -> Run {
        fages(&arguments.replace('@', &format!("{}/", self.0.path().display())), "")
    }

    fn set(&self) -> Document {
        let run = self.fages(
            "exercise --solution @solution.lp --instance @square.lp --hidden @triangles.lp --key @key --task Cycles",
        );
        assert_eq!((run.code, &*run.err), (0, ""));
        decode(run.out.trim()).unwrap()
    }
}

#[test]
fn a_class_is_marked_in_order_whatever_one_of_them_hands_in() {
    let folder = Folder::new();
    let set = folder.set();
    assert!(
        ["reached", "triangles", "edge(5,6)"].iter().all(|secret| !set.to_json().contains(secret))
    );
    let solution = lesson("solution.lp");
    folder.write("right.lp", solution.replace("reached", "seen"));
    folder.write("subtours.lp", solution.replace(":- vertex(V), not reached(V).", ""));
    folder.write("endless.lp", "p(0). p(X+1) :- p(X).");
    folder.write("broken.lp", "\nin(X,Y) :- ");
    folder.write("peeking.lp", "#include \"solution.lp\".");
    let link = encode(&Document { student: "=Ada".into(), program: solution, ..set }).unwrap();
    let all = format!(
        "@right.lp @subtours.lp @endless.lp #{} @broken.lp @absent.lp @peeking.lp #{link}",
        &link[..80]
    );
    let run = folder.fages(&format!("mark --key @key --json {all}"));
    let expected = [
        ("right.lp", json!(true), json!(null), "each of 2 instances"),
        (
            "subtours.lp",
            json!(false),
            json!("triangles.lp"),
            "{in(1,2), in(2,3), in(3,1), in(4,5), in(5,6), in(6,4)}",
        ),
        ("endless.lp", json!(null), json!("square.lp"), "cut short"),
        ("link 4", json!(null), json!(null), "cut off"),
        ("broken.lp", json!(false), json!("square.lp"), "line 2"),
        ("absent.lp", json!(null), json!(null), "cannot read"),
        ("peeking.lp", json!(false), json!("square.lp"), "`#include`"),
        ("=Ada", json!(true), json!(null), ""),
    ];
    let rows = run.json();
    assert_eq!((run.code, rows.as_array().unwrap().len()), (0, expected.len()));
    for (row, (name, right, instance, words)) in rows.as_array().unwrap().iter().zip(expected) {
        assert!(row["name"].as_str().unwrap().ends_with(name), "{row}");
        assert_eq!((&row["right"], &row["instance"]), (&right, &instance), "{row}");
        assert!(row["reason"].as_str().unwrap().contains(words), "{row}");
    }
    let text = folder.fages(&format!("mark --key @key #{link} @broken.lp")).out;
    assert!(
        text.starts_with("=Ada: right\n") && text.ends_with("1 right, 1 wrong, 0 not marked.\n"),
        "{text}"
    );
    assert!(
        folder
            .fages(&format!("mark --key @key --csv #{link}"))
            .out
            .contains("\n\"'=Ada\",\"right\"")
    );
}

#[test]
fn the_clock_ends_a_search_that_no_budget_counts() {
    let folder = Folder::new();
    folder.set();
    let hard = "30 { h(1..60) } 30. :- #sum { 3*(X*X*7919 \\ 100003)+1,X : h(X) } != 4500001.";
    folder.write("slow.lp", format!("#include <incmode>. {hard}"));
    let rows = folder.fages("mark --key @key --json --time-limit 2 @slow.lp @solution.lp").json();
    assert_eq!((&rows[0]["right"], &rows[1]["right"]), (&json!(null), &json!(true)), "{rows}");
}

#[test]
fn nothing_is_set_that_gives_a_secret_away_or_cannot_mark() {
    let folder = Folder::new();
    folder.write("leaky.lp", "#include \"solution.lp\". vertex(a).");
    folder.write("silent.lp", "p.");
    for (arguments, words) in [
        (
            "exercise --solution @solution.lp --instance @leaky.lp --key @key",
            "into the students’ link",
        ),
        (
            "exercise --solution @solution.lp --instance @square.lp --hidden @square.lp --key @key",
            "into the",
        ),
        ("exercise --solution @silent.lp --key @key", "needs `#show`"),
        ("exercise --solution @solution.lp --key @solution.lp", "would overwrite"),
        ("exercise --solution @absent.lp --key @key", "no such file"),
        ("mark --key @solution.lp @solution.lp", "not the key"),
    ] {
        let run = folder.fages(arguments);
        assert!(
            run.code == 65 && run.out.is_empty() && run.err.contains(words),
            "{arguments}: {}",
            run.err
        );
    }
    assert!(!folder.0.path().join("key").exists());
}

/// Sets the exercise of tests/planning/, with a hidden house whose goal is not locked.
fn planning(folder: &Folder, flags: &str) -> Run {
    let house = fs::read_to_string(repository("tests/planning/house.lp")).unwrap();
    folder.write("open.lp", house.replace("locked(vault).", "locked(cellar)."));
    let arguments = format!(
        "exercise --solution %solution.lp --checker %checker.lp --instance %house.lp --hidden @open.lp --key @key {flags}"
    );
    folder.fages(&arguments.replace('%', &format!("{}/", repository("tests/planning").display())))
}

fn attempt(name: &str) -> String {
    fs::read_to_string(repository("tests/planning").join(name)).unwrap()
}

#[test]
fn a_folder_is_marked_by_a_checker_with_points() {
    let folder = Folder::new();
    for (student, name) in [("Student A_7", "never-waits.lp"), ("Student B_8", "ignores-lock.lp")] {
        let own = format!("class/{student}_assignsubmission_file");
        fs::create_dir_all(folder.0.path().join(&own)).unwrap();
        folder.write(&format!("{own}/plan.lp"), attempt(name));
    }

    for (flags, points) in
        [("--points 5", json!(0)), ("--points 5 --shared --hide-checker", json!(2.5))]
    {
        let set = planning(&folder, flags);
        let link = decode(set.out.trim()).expect(&set.err).to_json();
        assert_eq!(link.contains("is locked at"), !flags.contains("hide"));

        let rows = folder.fages("mark --key @key --json @class").json();
        assert_eq!(
            [&rows[0]["name"], &rows[0]["number"], &rows[0]["points"]],
            [&json!("Student A"), &json!("7"), &json!(5)]
        );
        assert_eq!(rows[1]["points"], points);
        assert_eq!(
            rows[1]["instances"],
            json!([{"name": "house.lp", "right": false}, {"name": "open.lp", "right": true}])
        );
        assert!(rows[1]["reason"].as_str().unwrap().contains("vault is locked at step"));
    }

    let table = folder.fages("mark --key @key --csv-for moodle --feedback @out @class").out;
    assert!(table.contains("\r\n\"Participant 8\",\"Student B\",\"2.5\""), "{table}");
    let feedback = fs::read_to_string(folder.0.path().join("out/student-b-8.txt")).unwrap();
    assert!(
        feedback.contains("wrong, 2.5 of 5 points\n  house.lp: wrong\n  open.lp: right"),
        "{feedback}"
    );
    assert!(folder.fages("mark --key @key --csv @class").out.starts_with("\u{feff}name,mark,"));
}

#[test]
fn an_archive_is_marked_or_refused() {
    let folder = Folder::new();
    folder.set();
    let archive = fs::read(repository("crates/gradebook/tests/samples/moodle.zip")).unwrap();
    folder.write("class.zip", &archive);
    folder.write("cut.zip", &archive[..500]);

    let whole = folder.fages("mark --key @key @class.zip").out;
    assert!(
        whole.contains("\nStudent B: wrong on square.lp")
            && whole.ends_with("0 right, 2 wrong, 3 not marked.\n"),
        "{whole}"
    );
    let cut = folder.fages("mark --key @key --json @cut.zip");
    assert!(cut.code == 65 && cut.out.is_empty() && cut.err.contains("damaged"), "{}", cut.err);
}

/// The files are in the formats of the first release, and must never change.
#[test]
fn released_keys_and_hand_ins_keep_their_marks() {
    let marks = |arguments: &str| {
        let folder = format!("{}/", repository("tests/cli/released").display());
        let rows = fages(&format!("mark --json {}", arguments.replace('@', &folder)), "").json();
        rows.as_array()
            .unwrap()
            .iter()
            .map(|row| json!([row["name"], row["right"], row["instance"]]))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        marks("--key @key.json @signed.lp @links.txt"),
        [
            json!(["Student A", true, null]),
            json!(["Student B", true, null]),
            json!(["Student C", false, "path.lp"])
        ]
    );
    assert_eq!(
        marks("--key @paper-key.txt @paper-links.txt"),
        [json!(["Student D", true, null]), json!(["Student E", false, null])]
    );
}
