//! Files in links, keys and hand-ins.

use fages_link::{
    Document, Exercise, ExerciseKind, HandIn, Key, Mode, Problem, Setting, decode, encode, is_link,
};
use fages_report::exercise::{Attempt, Expected, Points, Secret, Wanted};
use fages_report::{File, Grounding, Notation};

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
fn a_sheet_has_one_key_and_one_hand_in() {
    let mut predict = Document::new("p :- p.");
    predict.exercise = Some(Exercise {
        points: "2,5".parse().ok(),
        ..Exercise::new(ExerciseKind::Predict, "p :- p.")
    });
    let key = Key::new("Week 1", vec![key(), Problem::new(&predict, None).unwrap()]).unwrap();
    assert_eq!(Key::read(&key.to_json()).as_ref(), Ok(&key));
    assert_eq!(
        (key.file_name(), key.points().to_string()),
        ("Week-1-key.json".into(), "3.5".into())
    );

    predict.toggle_tick(1);
    let attempts = vec![key.problems()[0].document().clone(), predict];
    let hand_in =
        HandIn { title: "Week 1".into(), student: "Zoë".into(), number: "007".into(), attempts };
    let read = HandIn::decode(&hand_in.encode().unwrap()).unwrap();
    assert_eq!((&*read.title, &*read.student, &*read.number), ("Week 1", "Zoë", "007"));
    assert_eq!(read.attempts[1], hand_in.attempts[1]);
    assert_eq!(hand_in.file(Some("#v1=")), Some(("Week-1-Zoë.txt".into(), "#v1=\n".into())));
    assert!(is_link("v2=AA") && !is_link("#show") && !is_link("v1.lp"));
}

#[test]
fn points_are_read_as_people_write_them() {
    for (text, read) in
        [("3", "3"), (" 2.50 ", "2.5"), ("0,05", "0.05"), (".5", "0.5"), ("10000", "10000")]
    {
        assert_eq!(text.parse::<Points>().map(|points| points.to_string()).as_deref(), Ok(read));
    }
    for text in ["", ".", "-1", "+1", "1,000", "1e3", "10001", "two", "99999999999"] {
        assert!(text.parse::<Points>().is_err(), "{text}");
    }
}

/// Check asks what the key asks, less the secret, whatever else the student has changed.
#[test]
fn nothing_but_the_answer_changes_what_check_asks() {
    let key = key();
    let changes: [fn(&mut Document); 9] = [
        |it| it.notation = Notation::Potsdam,
        |it| it.grounding = Grounding::Herbrand,
        |it| it.constants = "n=1".into(),
        |it| it.limits.ground_rules = 5,
        |it| it.mode = Mode::Brave,
        |it| it.add_file(File::new("help.lp", "p.")),
        |it| it.add_file(instance("mine.lp", "b.")),
        |it| it.files[0].off = true,
        |it| it.student = "Student A".into(),
    ];

    for chosen in 0..1 << changes.len() {
        let mut attempt = Document { program: ":- ~q.".into(), ..key.document().clone() };
        for (_, change) in changes.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1) {
            let before = Setting::of(&attempt);
            change(&mut attempt);
            attempt.keep_as_set(before);
        }
        let reloaded = Document::from_json(&attempt.to_json()).unwrap();
        let (input, mut question) = key.question(&reloaded);
        if let Attempt::Encoding { secret, .. } = &mut question {
            *secret = None;
        }
        assert_eq!(
            Problem::of_attempt(&reloaded).unwrap().question(&reloaded),
            (input, question),
            "{chosen:b}"
        );
    }
}

#[test]
fn a_joined_file_does_not_fall_into_the_part_before_it() {
    let files = vec![File::new("e.lp", "#program step(t)."), File::new("i.lp", "p.")];
    assert!(with_files(files).joined().ends_with("% i.lp\n#program base.\np.\n"));
}

/// Hand-in files hold it. This value must never change.
#[test]
fn an_exercise_keeps_its_id() {
    assert_eq!(key().document().exercise_id().unwrap(), "732f4428");
}
