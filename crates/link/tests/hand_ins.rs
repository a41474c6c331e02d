//! Files in links, keys, hand-ins and the table of marks.

use fages_link::{
    Document, Exercise, ExerciseKind, HandIn, Key, Problem, Received, csv, decode, encode, is_link,
};
use fages_report::File;
use fages_report::exercise::{Expected, Grade, Marking, Secret, Wanted};

fn instance(name: &str, text: &str) -> File {
    File { instance: true, ..File::new(name, text) }
}

fn with_files(files: Vec<File>) -> Document {
    let mut document = Document::default();
    document.set_files(files);
    document
}

fn key() -> Problem {
    let wanted = Wanted {
        name: "a.lp".into(),
        sets: vec![vec!["p".into()]],
        more: true,
        ..Wanted::default()
    };
    let expected = Expected {
        shown: "#show p/0.".into(),
        optimal: true,
        hidden: 1,
        instances: vec![wanted],
        ..Expected::default()
    };
    let mut document = Document::default();
    document.set_encoding("Do it.", "% start", &[File::new("a.lp", "a.")], expected);
    let secret = Secret {
        solution: "p :- secret.".into(),
        hidden: vec![File::new("h.lp", "hidden.")],
        checker: None,
    };
    Problem::new(&document, Some(secret)).unwrap()
}

#[test]
fn a_link_holds_every_file_with_the_first_as_its_program() {
    let mut document =
        with_files(vec![File::new("e.lp", "p."), instance("a.lp", "a."), instance("b.lp", "b.")]);
    document.choose_instance(2);
    document.tab = 2;
    assert!(document.to_json().starts_with(r#"{"program":"p.","files":"#));
    assert_eq!(decode(&encode(&document).unwrap()), Ok(document.clone()));
    assert_eq!(document.joined(), "% e.lp\np.\n\n% b.lp\nb.\n");
    document.remove_file(0);
    document.remove_file(1);
    assert_eq!((&*document.program, document.name(0), document.first.off), ("a.", "a.lp", false));
}

#[test]
fn no_two_files_share_a_name() {
    let json =
        r#"{"program": "p.", "tab": 9, "files": [7, {"name": "a.lp"}, {"name": "a.lp\n"}, {}]}"#;
    let mut document = Document::from_json(json).unwrap();
    document.rename(0, "a.lp");
    let names: Vec<&str> = (0..4).map(|index| document.name(index)).collect();
    assert_eq!(names, ["a-3.lp", "a.lp", "a-2.lp", "program-2.lp"]);
    assert_eq!(document.open_tab(), 0);
}

#[test]
fn joining_takes_in_an_included_file_once_though_it_is_off() {
    let off = |name, text| File { off: true, ..File::new(name, text) };
    let main =
        File::new("a.lp", "#include \"lib/b.lp\".\r\n#include \"none.lp\".\r\np. % no newline");
    assert_eq!(
        with_files(vec![main, off("b.lp", "#include \"a.lp\"."), off("c.lp", "r.")]).joined(),
        "% a.lp\n% #include \"lib/b.lp\".\n#include \"none.lp\".\np. % no newline\n\n% b.lp\n% #include \"a.lp\".\n"
    );
}

#[test]
fn an_offset_names_its_file_and_line() {
    let input =
        with_files(vec![File::new("a", "% 🙂\np."), File::new("b", ""), File::new("c", "\nq.")])
            .input();
    let places = [7, 8, 9, 10].map(|offset| (input.file_name(offset).unwrap(), input.line(offset)));
    assert_eq!(places, [("a", 2), ("b", 1), ("c", 1), ("c", 2)]);
    assert_eq!(input.file_text(2), "\nq.");
}

#[test]
fn the_key_holds_the_secrets_and_the_link_none() {
    let key = Key::of(key());
    assert_eq!(Key::read(&key.to_json()).as_ref(), Ok(&key));
    let json = key.problems()[0].document().to_json();
    assert!(!json.contains("secret") && !json.contains("h.lp") && !json.contains("hidden."));
    for (text, words) in [
        (encode(key.problems()[0].document()).unwrap(), "students’ link"),
        (encode(&Document::new("p.")).unwrap(), "no exercise"),
        (key.to_json().replace("\"text\":\"hidden.\"", "\"text\":1"), "students’ link"),
        (key.to_json().replace(":1,", ":3,"), "later version"),
        (key.to_json()[..60].into(), "damaged"),
    ] {
        assert!(Key::read(&text).unwrap_err().contains(words), "{text}");
    }
}

#[test]
fn a_hand_in_gives_only_its_name_and_its_answer() {
    let mut forged = with_files(vec![File::new("x.lp", "mine."), instance("a.lp", "easy.")]);
    forged.exercise = Some(Exercise::new(ExerciseKind::Change, "mine."));
    (forged.constants, forged.mapping, forged.student) =
        ("n=1".into(), "p = 0".into(), " Ada\n".into());
    forged.limits.ground_rules = 1 << 27;
    forged.toggle_tick(2);
    let link = encode(&forged).unwrap();
    let attempt = |key: &Problem| {
        let hand_in = Received::of_link(key, "link 1", &link);
        assert_eq!(hand_in.name, "Ada");
        Document { student: String::new(), ..hand_in.attempt.unwrap() }
    };
    assert_eq!(attempt(&key()), Document { program: "mine.".into(), ..key().document().clone() });

    let mut set = Document::new("p :- p.");
    set.exercise = Some(Exercise::new(ExerciseKind::Predict, "p :- p."));
    let attempt = attempt(&Key::read(&encode(&set).unwrap()).unwrap().problems()[0]);
    assert_eq!(attempt.ticks(), [false, false, true]);
    assert_eq!(attempt.unattempted(), Some(set));
}

#[test]
fn a_file_is_a_program_or_links() {
    let key = key();
    let signed =
        Document { student: "Zoë".into(), program: "p.".into(), ..key.document().clone() };
    let link = format!("https://example.org/#{}", encode(&signed).unwrap());
    let wrapped = format!("{}\n{}", &link[..40], &link[40..]);
    for (text, read) in [
        (HandIn::of(&signed).file(None).unwrap().1, &[("Zoë", true)][..]),
        ("v1 :- v2.".into(), &[("file", true)]),
        (format!("%{link}\np."), &[("file", true)]),
        (format!("{link}\r\n\n{}\n", &link[..60]), &[("Zoë", true), ("file", false)]),
        (wrapped, &[("Zoë", true)]),
        ("\0\0".into(), &[("file", false)]),
    ] {
        let found = Received::of_file(&key, "file", &text);
        let found: Vec<_> = found.iter().map(|it| (&*it.name, it.attempt.is_ok())).collect();
        assert_eq!(found, read, "{text}");
    }
    assert!(is_link("v2=AA") && !is_link("#show") && !is_link("v1.lp"));
}

#[test]
fn no_cell_of_the_table_is_a_formula() {
    for (name, cell) in [
        ("O\"Hara, Zoë", r#""O""Hara, Zoë""#),
        ("=HYPERLINK(\"x\")", r#""'=HYPERLINK(""x"")""#),
        ("\t+1\r\n-2", r#"" '+1  -2""#),
        ("@a;=b; -c", r#""'@a;'=b; '-c""#),
        ("Anne-Marie", r#""Anne-Marie""#),
    ] {
        let hand_in =
            Received { name: name.into(), source: "-x.lp".into(), attempt: Err(String::new()) };
        let table = csv(&[(&hand_in, &Marking::new(Grade::NotYet, "=1"))]);
        let row = format!("{cell},\"wrong\",\"\",\"'=1\",\"'-x.lp\"\r\n");
        assert_eq!(table, format!("name,mark,instance,reason,source\r\n{row}"));
    }
}

#[test]
fn a_joined_file_does_not_fall_into_the_part_before_it() {
    let files = vec![File::new("e.lp", "#program step(t)."), File::new("i.lp", "p.")];
    assert!(with_files(files).joined().ends_with("% i.lp\n#program base.\np.\n"));
}
