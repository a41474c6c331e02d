//! Reading hand-ins, folders and archives, and what is exported. The marks are made up here.

use fages_gradebook::{Gradebook, Override, Place, System, Upload, unpack};
use fages_link::{Document, Exercise, ExerciseKind, HandIn, Key, Problem, encode};
use fages_report::File;
use fages_report::exercise::{Expected, Grade, Marking, OnInstance, Secret, Wanted};

const PROGRAM: &str = "% Guess.\n{ p(X) } :- q(X), X < 3.\n";

fn problem(title: &str) -> Problem {
    let wanted =
        Wanted { name: "a.lp".into(), sets: vec![vec![title.into()]], ..Wanted::default() };
    let expected =
        Expected { shown: "#show p/1.".into(), instances: vec![wanted], ..Expected::default() };
    let mut document = Document::default();
    document.set_encoding("Do it.", "", &[File::new("a.lp", "q(1).")], expected);
    let exercise = document.exercise.as_mut().unwrap();
    exercise.title = title.into();
    exercise.points = "10".parse().ok();
    exercise.shared = true;

    let hidden = vec![File::new("h.lp", "q(2)."), File::new("i.lp", "q(3).")];
    Problem::new(&document, Some(Secret { hidden, ..Secret::default() })).unwrap()
}

fn book() -> Gradebook {
    Gradebook::new(Key::of(problem("Paths")))
}

fn hand_in(titles: &[&str]) -> HandIn {
    let attempt =
        |title: &&str| Document { program: PROGRAM.into(), ..problem(title).document().clone() };
    HandIn {
        title: "Week 1".into(),
        student: "Zoë A".into(),
        number: "007".into(),
        attempts: titles.iter().map(attempt).collect(),
    }
}

fn link(titles: &[&str]) -> String {
    format!("https://example.org/fages/#{}", hand_in(titles).encode().unwrap())
}

fn upload(path: &str, text: &str) -> Upload {
    Upload::new(path, Some(text.as_bytes()))
}

/// Each row as "name|number|", then for each problem `answer` or why it is not marked.
fn rows(book: &Gradebook) -> Vec<String> {
    let cell = |cell: &fages_gradebook::Cell| match (&cell.mark, &cell.answer) {
        (Some(mark), _) => mark.reason.clone(),
        (_, Some(answer)) if answer.program.ends_with(PROGRAM) => "answer".into(),
        (_, other) => format!("{other:?}"),
    };
    let cells =
        |row: &fages_gradebook::Row| row.cells.iter().map(cell).collect::<Vec<_>>().join("|");
    book.rows.iter().map(|row| format!("{}|{}|{}", row.name, row.number, cells(row))).collect()
}

#[track_caller]
fn expect(book: &Gradebook, starts: &[&str]) {
    let rows = rows(book);
    let is_so = rows.len() == starts.len()
        && rows.iter().zip(starts).all(|(row, start)| row.starts_with(start));
    assert!(is_so, "{rows:#?}\nshould start with {starts:#?}");
}

fn wrapped(text: &str, width: usize, between: &str) -> String {
    text.as_bytes().chunks(width).map(String::from_utf8_lossy).collect::<Vec<_>>().join(between)
}

#[test]
fn a_hand_in_is_read_however_it_came() {
    let link = link(&["Paths"]);
    let (_, file) = hand_in(&["Paths"]).file(None).unwrap();
    let escaped =
        link.replace(':', "%3A").replace('/', "%2F").replace('#', "%23").replace('=', "%3D");
    let headers = "From: a@example.org\r\nSubject: 100% done\r\n";
    let in_html = file.replace('<', "&lt;");
    for text in [
        link.clone(),
        format!("Dear teacher,\nhere is 100% of it: <{link}>.\nRegards"),
        format!("Hello\n\n{}\n\nRegards, Zoë", wrapped(&link, 72, "\r\n")),
        format!("> {}\n", wrapped(&link, 70, "\n> ")),
        format!(
            "{headers}Content-Transfer-Encoding: quoted-printable\r\n\r\n{}",
            wrapped(&link.replace('=', "=3D"), 75, "=\r\n")
        ),
        format!(
            "<!DOCTYPE html><p style=\"width:100%\"><a href=\"{link}&amp;embed\">{}…</a></p>",
            &link[..60]
        ),
        format!("<p>{}</p>", wrapped(&link, 50, "<wbr>")),
        format!(
            "<html><meta http-equiv=\"Refresh\" content=\"0; url={link}\" /><a href=\"{link}\">here</a>"
        ),
        format!("[{link}]({link})"),
        format!("https://example.com/?url={escaped}&data=05"),
        format!("https://example.com/?q={}", escaped.replace('%', "%25")),
        format!(
            "{{\\rtf1\\ansi {{\\field{{\\*\\fldinst HYPERLINK \"{link}\"}}{{\\fldrslt {link}}}}}}}"
        ),
        file.clone(),
        format!("\u{feff}\n  \n{file}"),
        file.replace(": ", ":\u{a0}")
            .replace("Zoë A", "Zoë\u{a0}A")
            .replace("Handed in", "Handed\u{a0}in"),
        file.replace('\n', "\r"),
        file.replace('\n', "\u{2028}"),
        format!("Here it is:\n```prolog\n{file}```\nThanks"),
        format!("<p>Mine:</p><pre class=\"x\"><code>{in_html}</code></pre>"),
    ] {
        let mut book = book();
        book.add_file(upload("file.txt", &text));
        assert_eq!(rows(&book), ["Zoë A|007|answer"], "{text}");
    }
}

#[test]
fn a_program_stays_one_whatever_its_comments_hold() {
    let link = link(&["Other"]);
    for start in [
        format!("% {link}\n"),
        format!("%{link}\n"),
        format!("%*\n{link}\n```\n*%\n"),
        "v1 :- v1=v2.\n".into(),
        "% Exercise: 3 [hard]\n".into(),
    ] {
        let mut book = book();
        book.add_file(upload("file", &(start + PROGRAM)));
        expect(&book, &["file||answer"]);
    }
}

#[test]
fn what_cannot_be_read_or_answers_another_exercise_is_not_marked() {
    let other = hand_in(&["Cycles"]).file(None).unwrap().1;
    for (text, start) in [
        ("{\\rtf1\\ansi p.}", "f||This is formatted text"),
        ("<p>p.</p>", "f||This is a web page"),
        ("From: a\nTo: b\n\nSee the file.", "f||This is a mail"),
        ("Dear teacher,\nsee below.", "f||This starts with words"),
        ("https://example.org/short", "f||This address holds no hand-in"),
        ("```\np.\n```\n```\nq.\n```", "f||This has several blocks"),
        ("%PDF-1.7\n", "f||This file cannot be read as text"),
        (&link(&["Paths"])[..90], "f||This link is cut off"),
        ("#v2=AAAA", "f||This link needs a later version"),
        (&book().key().to_json(), "f||This is a key"),
        (&link(&["Cycles"]), "Zoë A|007|This answers another exercise, “Cycles”"),
        (&other, "Zoë A|007|This answers another exercise, “Cycles”"),
    ] {
        let mut book = book();
        book.add_file(upload("f", text));
        expect(&book, &[start]);
        assert_eq!((book.rows[0].grade(), book.total(&book.rows[0])), (Grade::Undecided, None));
    }

    let mut book = book();
    book.add_file(upload("f", &other));
    book.mark_anyway(Place { row: 0, problem: 0 });
    expect(&book, &["Zoë A|007|answer"]);
}

#[test]
fn a_hand_in_gives_only_its_name_and_its_answer() {
    let mut forged = hand_in(&["Paths"]).attempts.remove(0);
    forged.files[0].text = "easy.".into();
    forged.constants = "n=1".into();
    forged.limits.ground_rules = 1 << 27;
    let mut reworded = hand_in(&["Paths"]).attempts.remove(0);
    reworded.exercise.as_mut().unwrap().task = "Do itt.".into();

    let mut book = book();
    for (row, attempt) in [forged, reworded].iter().enumerate() {
        book.add_link("link", &encode(attempt).unwrap());
        assert_eq!(
            book.question(Place { row, problem: 0 }),
            Some(problem("Paths").question(&Document::new(PROGRAM)))
        );
    }
}

#[test]
fn each_answer_of_a_sheet_finds_its_problem() {
    let mut predict = Document::new("p.");
    predict.exercise = Some(Exercise::new(ExerciseKind::Predict, "p."));
    let problems = vec![problem("A"), problem("B"), Problem::new(&predict, None).unwrap()];
    let mut book = Gradebook::new(Key::new("Week 1", problems).unwrap());
    let file = |title| hand_in(&[title]).file(None).unwrap().1;
    book.add_link("link", &link(&["B", "A"]));
    book.add_folder(
        "",
        vec![upload("z/a.lp", &file("A")), upload("z/b.lp", &file("B")), upload("y/a.lp", PROGRAM)],
    );

    let both = "Zoë A|007|answer|answer|The hand-in has no answer";
    expect(&book, &[both, both, "y||This program does not say which problem"]);
    assert_eq!(book.repeated(), [true, true, false]);
    assert!(book.table().text.starts_with("\u{feff}name,mark,instance,reason,source,number,points,A,B,Predict the answer sets,comment,note\r\n"));
}

fn opened(archive: &[u8]) -> Gradebook {
    let mut book = book();
    book.add_folder("class.zip/", unpack(Some(archive)).unwrap());
    book
}

const MOODLE: &[u8] = include_bytes!("samples/moodle.zip");
const CANVAS: &[u8] = include_bytes!("samples/canvas.zip");

#[test]
fn an_export_gives_a_row_for_each_student() {
    let moodle = opened(MOODLE);
    expect(
        &moodle,
        &[
            "Zoë Ä|101|answer",
            "Student B|102|answer",
            "Student C|103|There are several answers",
            "Student D|104|answer",
            "Student E|105|This file cannot be read as text",
        ],
    );
    assert_eq!(moodle.rows[1].notes, ["It is signed “Student X”."]);

    let canvas = opened(CANVAS);
    expect(
        &canvas,
        &[
            "Student A|s-1|answer",
            "bstudent|202|answer",
            "cstudent|203|answer",
            "anon a1B2c||answer",
        ],
    );
    assert_eq!(canvas.rows[1].notes, ["Canvas says that it was late."]);

    let mut plain = book();
    let paths = ["all/ann/mine.lp", "all/ann/a.lp", "all/hw_1_2_final.lp", "all/.git/HEAD"];
    let mut uploads: Vec<Upload> = paths.iter().map(|path| upload(path, PROGRAM)).collect();
    uploads.push(upload("all/key.json", &plain.key().to_json()));
    plain.add_folder("", uploads);
    expect(&plain, &["ann||answer", "all/hw_1_2_final.lp||answer"]);
}

#[test]
fn a_damaged_or_oversized_archive_is_refused() {
    for length in (0..MOODLE.len()).step_by(7) {
        assert!(unpack(Some(&MOODLE[..length])).unwrap_err().contains("damaged"));
    }

    // No changed byte changes a text unseen.
    let texts = |bytes: &[u8]| {
        unpack(Some(bytes)).map(|all| all.into_iter().flat_map(|it| it.text).collect::<Vec<_>>())
    };
    let whole = texts(CANVAS).unwrap();
    for at in 0..CANVAS.len() {
        let mut bytes = CANVAS.to_vec();
        bytes[at] ^= 0x55;
        assert!(texts(&bytes).iter().flatten().all(|text| whole.contains(text)), "{at}");
    }

    let mut bomb = CANVAS.to_vec();
    let directory = bomb.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    bomb[directory + 27] = 0x70;
    assert!(unpack(Some(&bomb)).unwrap_err().contains("too large"));
}

fn marking(grades: [Grade; 3]) -> Marking {
    let instances = ["a.lp", "h.lp", "i.lp"]
        .iter()
        .zip(grades)
        .map(|(name, grade)| OnInstance { name: (*name).into(), grade });
    Marking { instances: instances.collect(), ..Marking::new(grades[1], "<b>") }
}

#[test]
fn points_are_shared_overridden_kept_and_exported() {
    use Grade::{NotYet, Right, Undecided};
    let mut book = opened(MOODLE);
    for (row, grades) in
        [(0, [Right; 3]), (1, [Right, NotYet, Right]), (3, [Right, NotYet, Undecided])]
    {
        book.record(Place { row, problem: 0 }, marking(grades));
    }
    book.rows[4].cells[0].overridden =
        Some(Override { points: "2.5".parse().ok(), comment: "On paper.".into() });

    let totals: Vec<_> =
        book.rows.iter().map(|row| book.total(row).map(|it| it.as_number())).collect();
    assert_eq!(totals, [Some(10.0), Some(6.67), None, None, Some(2.5)]);
    assert_eq!(Gradebook::from_json(&book.to_json()).as_ref(), Some(&book));
    assert!(book.table().text.contains(r#""102","6.67","right","wrong","right","","It is signed"#));

    let table = book.table_for(System::Moodle).unwrap();
    let lines: Vec<&str> = table.text.lines().collect();
    assert_eq!(
        (lines.len(), lines[0]),
        (4, r#"Identifier,Full name,Grade,"Last modified (grade)",Feedback comments"#)
    );
    assert!(
        lines[2].starts_with(r#""Participant 102","Student B","6.67","","Paths: wrong"#)
            && lines[2].contains("&lt;b&gt;")
    );
    assert!(table.left_out.unwrap().ends_with("Student C, Student D."));
    assert!(book.table_for(System::Canvas).is_err());
    assert!(book.feedback()[4].text.contains("2.5 of 10 points, as your teacher decided"));

    let mut book = opened(CANVAS);
    book.record(Place { row: 0, problem: 0 }, marking([Right; 3]));
    let table = "Student,ID,SIS User ID,SIS Login ID,Section,Paths\r\n\"Student A\",\"201\",\"\",\"\",\"\",\"10\"\r\n";
    assert_eq!(book.table_for(System::Canvas).unwrap().text, table);
    book.rows.push(book.rows[0].clone());
    assert!(book.table_for(System::Canvas).is_err_and(|fault| fault.contains("more than one row")));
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
        let mut book = book();
        book.add_file(upload(name, ""));
        book.record(Place { row: 0, problem: 0 }, Marking::new(Grade::NotYet, "=1"));
        assert!(
            book.table().text.contains(&format!("\r\n{cell},\"wrong\",\"\",\"'=1\",{cell},")),
            "{name}"
        );
    }
}
