//! Reading and writing sheets, and what the students' copy holds.

use fages_link::sheet::Sheet;
use fages_link::{Document, ExerciseKind, Mode, Slide, View, model_key};
use fages_report::exercise::Secret;
use fages_report::{File, Grounding, Severity};
use fages_sheet::write_step;

/// In these texts `'''` stands for a fence of backticks.
fn read(text: &str) -> Sheet {
    fages_sheet::read(&text.replace("'''", "```"), "")
}

fn document(sheet: &Sheet, step: usize) -> &Document {
    sheet.steps[step].document.as_ref().unwrap()
}

fn html(sheet: &Sheet) -> String {
    let blocks = sheet.steps.iter().flat_map(|step| step.public_blocks());
    sheet.intro.iter().chain(blocks).map(|block| &*block.html).collect()
}

const LECTURE: &str = "# Logic

Welcome.

## First

Prose with $x_1$.

'''lp
p :- not q.
'''

More.

'''lp
q :- not p.
'''

## Its completion

'''fages
slide: completion
hold: yes
model: {q}
'''

## Only words

Words.

## First

'''lp colour.lp
c(X) :- n(X).
'''

'''lp instance
n(1).
'''

'''lp instance
n(2).
'''

'''lp viz
node(X) :- c(X).
'''

'''fages
view: ground, table
mode: answer-sets
grounding: herbrand
constants: k=3
mapping:
  n(X) = 0
  c(X) = 1
choices: {\"step\": 2}
'''
";

#[test]
fn a_lecture_is_read_as_steps() {
    let sheet = read(LECTURE);
    assert_eq!(sheet.mistakes, []);
    assert_eq!(sheet.title, "Logic");
    assert_eq!(sheet.intro[0].html.trim(), "<p>Welcome.</p>");
    let ids: Vec<_> = sheet.steps.iter().map(|step| (&*step.id, step.line, step.owner)).collect();
    assert_eq!(
        ids,
        [("first", 5, 0), ("its-completion", 19, 0), ("only-words", 27, 2), ("first-1", 31, 3)]
    );

    assert_eq!(document(&sheet, 0).program, "p :- not q.\n\nq :- not p.\n");
    assert!(html(&sheet).contains(r#"<span class="tex" data-line="7">x_1</span>"#));
    assert_eq!(document(&sheet, 1).model, Some(model_key(["q"])));
    assert_eq!((sheet.steps[1].slide, sheet.steps[1].hold), (Some(Slide::Completion), true));
    assert_eq!(sheet.steps[2].document, None);

    let last = document(&sheet, 3);
    let files = last.all_files();
    let files: Vec<_> = files.iter().map(|file| (&*file.name, file.is_run())).collect();
    assert_eq!(
        files,
        [("colour.lp", true), ("instance.lp", true), ("instance-2.lp", false), ("viz.lp", false)]
    );
    assert_eq!(last.view, [View::Ground, View::Table]);
    assert_eq!((last.mode, last.grounding), (Mode::AnswerSets, Grounding::Herbrand));
    assert_eq!((&*last.constants, &*last.mapping), ("k=3", "n(X) = 0\nc(X) = 1"));
    assert!(!last.choices.is_empty());
}

#[test]
fn markdown_with_no_step_is_one() {
    let sheet = read("Some words.\n\n'''lp\np.\n'''");
    assert_eq!((sheet.steps.len(), &*document(&sheet, 0).program), (1, "p.\n"));
    assert_eq!(read("").steps.len(), 1);
}

#[test]
fn settings_before_the_first_step_hold_for_all() {
    let sheet = read("'''fages\nmode: brave\n'''\n## A\n'''lp\np.\n'''\n## B\n'''lp\nq.\n'''\n");
    assert_eq!([0, 1].map(|step| document(&sheet, step).mode), [Mode::Brave; 2]);
}

#[test]
fn a_step_that_changes_the_input_has_edits_of_its_own() {
    let sheet = read("## A\n'''lp\np(n).\n'''\n## B\n'''fages\nconstants: n=2\n'''\n");
    assert_eq!((sheet.steps[1].owner, &*document(&sheet, 1).program), (1, "p(n).\n"));
}

#[test]
fn what_editors_add_reads_as_the_clean_file() {
    let clean = read(LECTURE);
    let variants = [
        LECTURE.replace('\n', "\r\n"),
        LECTURE.replace('\n', "\r"),
        format!("\u{feff}{LECTURE}\u{1a}"),
        LECTURE.trim_end().into(),
        LECTURE.replace("'''", "~~~"),
        LECTURE.replace("'''", "`````"),
        LECTURE.replace("'''lp", "''' LP"),
        LECTURE.replace("'''lp\n", "'''{lp}\n"),
        LECTURE.replace("'''lp instance", "''' {.lp .instance .numberLines}"),
        LECTURE.replace("'''lp\n", "'''{code-block} lp\n"),
        LECTURE.replace("lp colour.lp", "lp title=\"colour.lp\" {1,3-4}"),
        LECTURE.replace("lp colour.lp", "lp:colour.lp"),
        LECTURE.replace("## ", "##\u{a0}").replace("'''\n", "'''\t\n"),
        LECTURE.replace("# Logic\n\n", "Logic\n=====\n"),
    ];
    for text in variants {
        let sheet = read(&text);
        assert_eq!(
            (&sheet.title, &sheet.mistakes, html(&sheet)),
            (&clean.title, &vec![], html(&clean)),
            "{text}"
        );
        for (step, wanted) in sheet.steps.iter().zip(&clean.steps) {
            assert_eq!((&step.id, &step.document), (&wanted.id, &wanted.document), "{text}");
        }
    }
    assert_eq!(read("---\ntitle: \"Logic\"\n---\n## A\n").title, "Logic");
}

#[test]
fn a_mistake_is_named_at_its_line_and_the_rest_is_read() {
    for (wrong, line, words) in [
        ("'''lp\np.", 2, "not closed"),
        ("'''lp\np.\n\n'''fages\nview: try\n'''", 2, "not closed"),
        ("'''lp solutoin\np.\n'''", 2, "Did you mean `solution`?"),
        ("'''lp\np.\n'''\n'''fages\nveiw: try\n'''", 6, "Did you mean `view`?"),
        ("'''lp\np.\n'''\n'''fages\n\nview: tabel\n'''", 7, "Did you mean `table`?"),
        ("'''lp\np.\n'''\n'''fages\nhold\n'''", 6, "a colon"),
        ("'''lp\np.\n'''\n'''fages\npoints: 2\n'''", 6, "is for a problem"),
        ("'''lp\np.\n'''\n'''fages\nproblem: predict\npoints: many\n'''", 7, "a number"),
        ("'''lp\np.\n'''\n'''fages\nproblem: reduct\n'''", 6, "one set"),
        (
            "'''lp\np.\n'''\n'''fages\nproblem: levels\nmapping: p = 0\n'''",
            7,
            "give the answer away",
        ),
        ("'''fages\nproblem: encoding\n'''", 3, "needs its solution"),
        ("'''lp\np.\n'''\n<!-- claim {models: 1} -->", 5, "not a JSON object"),
        (
            "'''fages\nproblem: fool\n'''\n'''lp\np.\n'''\n'''lp\nq.\n'''",
            8,
            "Students get this block",
        ),
        ("'''lptea.\n'''", 2, "end the line after"),
        ("<!-- open", 2, "not closed"),
        ("Words.\n\n    '''lp solution\n    p.\n    '''", 4, "indented too far"),
        ("``lp solution\np.\n``", 2, "opens no block"),
        ("![a](https://example.org/a.png)", 2, "another site"),
        ("[a](javascript:alert(1))", 2, "cannot lead"),
    ] {
        let sheet = read(&format!("## A\n{wrong}\n\n## B\n\n'''lp\nlast.\n'''\n"));
        let found: Vec<_> =
            sheet.mistakes.iter().map(|it| (it.line, it.message.contains(words))).collect();
        assert_eq!(found, [(line, true)], "{wrong}\n{:?}", sheet.mistakes);
        assert_eq!(document(&sheet, 1).program, "last.\n", "{wrong}");
    }
}

#[test]
fn html_stays_text_and_nothing_comes_from_another_origin() {
    let sheet = read(
        "## <img src=x>\n<script>alert(1)</script>\n\n<iframe src=//a.example></iframe> <b onclick=x>\n\n\
         ![](//a.example/a) ![](/\\\\a.example) ![](<&#9;//a.example>) ![](data:text/html,x) ![\"><i>](HTTP://a.example)\n\
         [a](JavaScript:x) [b](<&#32;javascript:x>) [c](java&#9;script:x) [d](data:text/html,x) <javascript:x>\n\n\
         $<i>$ `<i>` \\<i>\n\n'''\"><i>\n<i>\n'''\n\n'''lp name=\"<i>\"\np.\n'''\n<!-- a --><i>\n",
    );
    let all = html(&sheet) + &sheet.steps[0].heading;
    for tag in all.split('<').skip(1).map(|rest| rest.split('>').next().unwrap()) {
        let name = tag.trim_start_matches('/').split(' ').next().unwrap();
        assert!(["p", "a", "span", "code", "pre", "figure", "figcaption"].contains(&name), "{tag}");
        assert!(!tag.contains("href") && !tag.contains("src"), "{tag}");
    }
    assert!(all.contains("&lt;script&gt;alert(1)"));
}

#[test]
fn paths_start_at_the_folder_and_a_figure_can_be_held() {
    let text = "![a](a.png) ![b](b.png) [next](two.md) [up](#top)\n\n[b.png]: data:image/png;base64,AA==\n";
    let sheet = fages_sheet::read(text, "week/");
    for part in [
        "src=\"week/a.png\"",
        "src=\"data:image/png",
        "href=\"#sheet=week/two.md\"",
        "data-step=\"top\"",
    ] {
        assert!(html(&sheet).contains(part), "{part}");
    }
    assert_eq!(sheet.figures.iter().map(|figure| &*figure.path).collect::<Vec<_>>(), ["a.png"]);
    assert_eq!(html(&fages_sheet::read(&sheet.students_copy().unwrap(), "week/")), html(&sheet));
}

#[test]
fn a_sheet_too_long_to_draw_is_cut_with_an_error() {
    for part in ["a\n\n", "*a* ", "> ", "## a\n"] {
        let sheet = read(&format!("First.\n\n{}", part.repeat(110_000)));
        assert!(sheet.error().is_some() && html(&sheet).starts_with("<p>First."), "{part}");
    }
}

const PROBLEM: &str = "## A\n'''fages\nproblem: fool\n'''\n'''lp\np.\n'''\n";

#[test]
fn students_get_no_secret_however_it_is_placed() {
    for secret in [
        "'''lp solution\nSECRET.\n'''",
        "~~~ {.lp .Solution}\nSECRET.\n~~~",
        "'''lp role=solution\nSECRET.\n'''",
        "'''prolog solution\nSECRET.\n'''",
        "- one\n  '''lp solution\n  SECRET.\n  '''\n- two",
        "> '''lp solution\n> SECRET.\n> '''",
        "<details>\n'''lp solution\nSECRET.\n'''\n</details>",
        "<!-- SECRET -->",
        "<!--\n'''lp solution\nSECRET.\n'''\n-->",
        "Words <!-- SECRET --> go on.",
        "[//]: # (SECRET)",
        "### Model solution:\nSECRET",
        "### Solution\nSECRET ![](a.png)\n#### More\n'''lp\nSECRET.\n'''\n\n[a.png]: data:image/png,SECRET",
    ] {
        let sheet = read(&format!("{PROBLEM}\n{secret}\n\n### Hints\nPUBLIC\n"));
        let copy =
            sheet.students_copy().unwrap_or_else(|| panic!("{secret}\n{:?}", sheet.mistakes));
        assert!(!copy.contains("SECRET") && !html(&sheet).contains("SECRET"), "{copy}");
        assert!(copy.contains("PUBLIC"), "{copy}");
        assert_eq!(document(&read(&copy), 0), document(&sheet, 0), "{secret}");
        assert_eq!(read(&copy).key_of(0), sheet.key_of(0));
    }
}

/// A slip may cost the link, but it must not put the solution into it.
#[test]
fn no_slip_of_one_character_or_line_gives_a_solution_away() {
    let text =
        format!("{PROBLEM}\nWords.\n\n'''lp solution\nSECRET.\n'''\n\n## B\n'''\nlisting\n'''\n")
            .replace("'''", "```");
    let mut slips = Vec::new();
    for at in 0..text.len() {
        slips.push([&text[..at], &text[at + 1..]].concat());
        slips.push([&text[..at], " ", &text[at..]].concat());
    }
    for line in
        (0..text.lines().count()).filter(|&at| !text.lines().nth(at).unwrap().contains("solution"))
    {
        let kept = text.lines().enumerate().filter(|&(at, _)| at != line);
        slips.push(kept.map(|(_, line)| [line, "\n"].concat()).collect());
    }
    for slip in slips {
        let copy = read(&slip).students_copy().unwrap_or_default();
        assert!(!copy.contains("SECRET"), "{slip}");
    }
}

#[test]
fn any_text_is_read_and_its_copy_reads_alike() {
    let bits = [
        "## ",
        "# ",
        "### Solution",
        "'''",
        "'''lp",
        "'''fages",
        " solution",
        " hidden",
        "~~~",
        "\n",
        "\n",
        "\n",
        "\n\n",
        "- ",
        "> ",
        "    ",
        "\t",
        "<!--",
        "-->",
        " claim {}",
        "p.",
        "é",
        "$",
        "![",
        "](",
        ")",
        "[a]: b",
        "[a]",
        "|",
        "---",
        "<b>",
        "problem: change",
        "problem: encoding",
        "sets: {p}",
        "view: try",
        "\r",
        "\\",
        "`",
    ];
    for seed in 0..4000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let text: String =
            (0..random.usize(..40)).map(|_| bits[random.usize(..bits.len())]).collect();
        let sheet = read(&text);
        let lines = fages_sheet::cleaned(&text).lines().count().max(1);
        assert!(
            sheet.mistakes.iter().all(|mistake| (1..=lines).contains(&mistake.line)),
            "{text:?}"
        );
        if let Some(copy) = sheet.students_copy() {
            assert_eq!(read(&copy).problems().count(), sheet.problems().count(), "{text:?}");
        }
    }
}

#[test]
fn a_written_step_reads_back_as_its_document() {
    let mut documents: Vec<Document> =
        read(LECTURE).steps.into_iter().filter_map(|step| step.document).collect();
    let mut odd = Document { constants: "a=\"x\"".into(), project: true, ..Document::default() };
    odd.set_files(vec![
        File::new("my rules", "%* \n```\n## no step\n*%\n"),
        File { instance: true, off: true, ..File::new("a.lp", "a.\n") },
        File { instance: true, ..File::new("solution", "b.\n") },
        File { off: true, ..File::new("spare.lp", "c.\n") },
    ]);
    odd.set_answer("compare", "d.\n");
    odd.tab = 2;
    documents.push(odd);

    for wanted in documents {
        let sheet = fages_sheet::read(&write_step("A *title* #", &wanted, None), "");
        assert_eq!(sheet.mistakes, []);
        assert_eq!((&*sheet.steps[0].title, document(&sheet, 0)), ("A *title* #", &wanted));
    }
}

#[test]
fn a_written_problem_keeps_its_secret() {
    let hidden = vec![File::new("big.lp", "n(9).\n")];
    let secret =
        Secret { solution: "c(X) :- n(X).\n".into(), hidden, checker: Some(":- c(0).\n".into()) };
    let mut set = Document::default();
    set.set_encoding("Copy n.", "% Here.\n", &[File::new("a.lp", "n(1).\n")], Default::default());

    let sheet = fages_sheet::read(&write_step("Copy", &set, Some(&secret)), "");
    assert!(sheet.mistakes.iter().all(|mistake| mistake.severity == Severity::Note));
    assert_eq!(sheet.steps[0].secret, Some(secret));
    assert_eq!(document(&sheet, 0).exercise.as_ref().unwrap().kind, ExerciseKind::Encoding);
    assert_eq!(sheet.students_copy(), None, "what is wanted is not worked out yet");
}
