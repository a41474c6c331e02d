//! `fages sheet`, and with it every claim and every problem of the bundled lessons and samples.

use crate::{fages, repository};
use fages_link::sheet::{Sheet, decode_sheet};
use fages_link::{ExerciseKind, HandIn, Key};
use std::fs;
use std::path::PathBuf;

fn sheets_in(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

fn read(path: &str) -> Sheet {
    fages_sheet::read(&fs::read_to_string(repository(path)).unwrap(), "")
}

fn with_fences(text: &str) -> String {
    text.replace("'''", "```")
}

#[test]
fn every_bundled_sheet_is_true_and_its_problems_can_be_solved() {
    for path in [sheets_in("lessons"), sheets_in("lessons/samples")].concat() {
        let run = fages(&format!("sheet {}", path.display()), "");
        assert!(run.code == 0 && !run.err.contains("warning"), "{}", run.err);
    }
}

#[test]
fn each_lesson_has_claims_and_a_solution_and_together_they_have_every_kind() {
    let mut kinds = Vec::new();
    for path in sheets_in("lessons") {
        let sheet = read(path.to_str().unwrap());
        assert!(!sheet.steps[0].claims.is_empty(), "{}", sheet.title);
        for (_, step) in sheet.problems() {
            let kind = step.document.as_ref().unwrap().exercise.as_ref().unwrap().kind;
            let is_solved = step.solution.is_some() || step.secret.is_some();
            assert!(is_solved || kind == ExerciseKind::Predict, "{}", sheet.title);
            kinds.push(kind);
        }

        let run = fages("explain -n 1", &sheet.steps[0].document.as_ref().unwrap().program);
        assert!(!run.err.contains("warning"), "{}: {}", sheet.title, run.err);
    }
    assert!(ExerciseKind::ALL.iter().all(|kind| kinds.contains(kind)));
}

#[test]
fn the_sheets_about_an_example_have_its_program() {
    for (path, files) in [
        ("10-hamiltonian.md", &["hamiltonian.lp"][..]),
        ("samples/hamiltonian.md", &["hamiltonian.lp"]),
        ("09-blocks-world.md", &["three-blocks.lp", "blocks-world.lp", "blocks-world.levels"]),
        ("samples/blocks-world.md", &["three-blocks.lp", "blocks-world.lp", "blocks-world.levels"]),
    ] {
        let document = read(&format!("lessons/{path}")).steps[0].document.clone().unwrap();
        let own = document.joined() + &document.mapping;
        for name in files {
            let example = fs::read_to_string(repository("examples").join(name)).unwrap();
            assert!(own.contains(example.trim()), "{path} lacks {name}");
        }
    }
}

#[test]
fn one_key_marks_what_is_done_in_the_students_link() {
    let folder = tempfile::tempdir().unwrap();
    let [key, copy, handed_in] =
        ["key.json", "copy.md", "a.txt"].map(|name| folder.path().join(name));
    let source = repository("lessons/samples/homework.md");
    let arguments = format!(
        "sheet {} --key {} --copy {} --base https://example.org/f/",
        source.display(),
        key.display(),
        copy.display()
    );
    let run = fages(&arguments, "");
    assert!(run.out.starts_with("https://example.org/f/#sheet1="), "{}", run.err);

    let text = decode_sheet(run.out.trim()).unwrap();
    assert_eq!(text, fs::read_to_string(copy).unwrap());
    for secret in ["hexagon", "in(U)", "abnormal(X) :-", "{walk, tired}", "unfounded"] {
        assert!(!text.contains(secret), "{secret}");
    }

    let sheet = fages_sheet::read(&text, "");
    let mut attempts: Vec<_> =
        sheet.steps.iter().filter_map(|step| step.document.clone()).collect();
    let read_key = Key::read(&fs::read_to_string(&key).unwrap()).unwrap();
    let set: Vec<_> =
        read_key.problems().iter().map(|problem| problem.document().clone()).collect();
    assert_eq!(attempts, set);

    attempts[0].set_answer("sets", "{bus, ticket} {tired, walk}");
    attempts[3].program =
        "{ in(V) } :- vertex(V). :- size(K), not K { in(V) } K. :- in(U), in(V), edge(U,V).".into();
    let hand_in =
        HandIn { title: sheet.title, student: "Student A".into(), attempts, ..HandIn::default() };
    fs::write(&handed_in, format!("https://example.org/f/#{}", hand_in.encode().unwrap())).unwrap();
    let marks =
        fages(&format!("mark --json --key {} {}", key.display(), handed_in.display()), "").json();
    assert_eq!(marks[0]["points"].as_f64(), Some(6.0), "{marks}");
}

#[test]
fn a_link_holds_the_figures_beside_its_sheet() {
    let run = fages(&format!("sheet {}", repository("lessons/samples/lecture.md").display()), "");
    let sheet = fages_sheet::read(&decode_sheet(run.out.trim()).unwrap(), "");
    assert!(sheet.steps[4].blocks[0].html.contains("src=\"data:image/svg+xml;base64,"));

    let run = fages("sheet -", "Words.\n\n![a](absent.png)\n");
    assert!(
        run.code == 0 && run.err.contains("<stdin>:3") && run.err.contains("absent.png"),
        "{}",
        run.err
    );
}

#[test]
fn a_false_claim_of_any_kind_is_caught() {
    let claim = r#"{"set": "p", "models": ["p"], "answer_sets": 2, "pos": "", "tight": true, "formulas": ["p ≡ ⊥"],
        "is": {"closed": false}, "reduct": "p.", "loop_formula": "p", "repairs": 2, "mapping_passes": true, "rule": "p.",
        "loops": 0, "fitting": {}, "well_founded": {}, "stratified": false, "loop_formulas": [], "compared": {"equivalent": false},
        "tight_on_all_models": true, "all_models_are_answer_sets": true}"#;
    let run =
        fages("sheet -", with_fences(&format!("'''lp\np :- p.\n'''\n<!-- claim {claim} -->\n")));
    assert_eq!((run.code, &*run.out), (65, ""));
    assert_eq!(run.err.matches("is false").count(), 19, "{}", run.err);
    assert_eq!(run.err.matches("<stdin>:4").count(), 19);
}

#[test]
fn what_would_spoil_a_mark_or_cannot_be_checked_is_refused_at_its_line() {
    for (rest, line, words) in [
        (r#"<!-- claim {"modles": 1} -->"#, 5, "no such kind of claim"),
        (r#"<!-- claim {"add": "q."} -->"#, 5, "says nothing"),
        (r#"<!-- claim {"remove": "z.", "models": 1} -->"#, 5, "must occur once"),
        ("'''fages\nmodel: {q}\n'''", 6, "no model of the completion"),
        ("'''fages\nproblem: change\nsets: {p}\n'''", 1, "solved as it stands"),
        ("'''fages\nproblem: answer-sets\n'''\n'''solution\n{}\n'''", 1, "not marked right"),
        ("'''fages\nproblem: encoding\n'''\n'''lp solution\np(\n'''", 1, "solution"),
    ] {
        let run = fages("sheet -", with_fences(&format!("## A\n'''lp\np.\n'''\n{rest}\n")));
        assert_eq!((run.code, &*run.out), (65, ""), "{rest}");
        assert!(
            run.err.contains(words) && run.err.contains(&format!("<stdin>:{line}:")),
            "{}",
            run.err
        );
    }
}

#[test]
fn a_program_that_does_not_run_is_a_warning_at_its_line() {
    let run = fages("sheet -", with_fences("## A\r\n'''lp\r\np.\r\nq(X).\r\n'''\r\n"));
    assert!(run.code == 0 && run.out.contains("#sheet1="));
    assert!(run.err.starts_with("warning") && run.err.contains("<stdin>:4:"), "{}", run.err);
}

#[test]
fn no_key_is_written_over_the_sheet_or_for_a_sheet_without_problems() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.md");
    fs::write(&path, "Words.").unwrap();
    let run = fages(&format!("sheet {0} --key {0}", path.display()), "");
    assert_eq!((run.code, &*fs::read_to_string(&path).unwrap()), (65, "Words."));
    let run = fages(&format!("sheet {0} --key {0}.json", path.display()), "");
    assert!(run.code == 65 && run.err.contains("no problem"), "{}", run.err);
}
