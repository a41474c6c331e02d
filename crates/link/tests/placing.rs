//! The roles of dropped files, and where they go.

use fages_link::{Document, Doubt, Intent, Placing, Role, Target};
use fages_report::File;
use fages_report::exercise::{Expected, Wanted};

const ENCODING: (&str, &str) = (
    "encoding.lp",
    "{ paint(X,C) : colour(C) } = 1 :- node(X). :- edge(X,Y), paint(X,C), paint(Y,C). :- k < 0.",
);
const A: (&str, &str) = ("a.lp", "node(1..2). edge(1,2).");
const B: (&str, &str) = ("b.lp", "node(1..3). edge(2,3).");
const COLOURS: (&str, &str) = ("colours.lp", "colour(red). colour(green).");

fn placing(shown: &Document, files: &[(&str, &str)], intent: Intent) -> Placing {
    let files = files.iter().map(|&(name, text)| File::new(name, text)).collect();
    Placing::of(files, shown, intent)
}

/// The outcome of a placing that asks nothing.
#[track_caller]
fn placed(shown: &Document, files: &[(&str, &str)], intent: Intent) -> Document {
    let placing = placing(shown, files, intent);
    assert_eq!(placing.doubt, None, "{files:?}");
    placing.apply(shown, placing.targets[0])
}

#[track_caller]
fn opened(files: &[(&str, &str)]) -> Document {
    placed(&Document::default(), files, Intent::Open)
}

/// Each file's name, after `i:` for an instance or `d:` for a drawing, in brackets if it is off.
fn tabs(document: &Document) -> String {
    let tab = |file: &File| {
        let name = ["", "i:", "d:"][Role::of(file) as usize].to_owned() + &file.name;
        if file.off { format!("({name})") } else { name }
    };
    document.all_files().iter().map(tab).collect::<Vec<_>>().join(" ")
}

#[test]
fn instances_run_one_at_a_time_whatever_else_they_hold() {
    for extra in [
        "",
        "#minimize { 1,C : paint(_,C) }.",
        ":~ paint(X,red). [1,X]",
        "edge(X,Y) :- edge(Y,X).",
        "%* { a } :- b. \n :- c. :- d. :- e. *%",
        "#include \"encoding.lp\".",
        ":- paint(1,red). :- paint(2,red). :- paint(3,red).",
        "goal :- paint(1,red).",
        "label(\"{ :- }\").",
        "this is :- broken (",
    ] {
        let a = format!("{}\n{extra}", A.1);
        let b = format!("{}\n{extra}", B.1);
        let document = opened(&[("a.lp", &a), ENCODING, ("b.lp", &b)]);
        assert_eq!(tabs(&document), "encoding.lp i:a.lp (i:b.lp)", "{extra}");
    }
}

#[test]
fn roles_follow_what_the_files_give() {
    let template = ("encoding.lp", "% Your encoding\n#show paint/2.");
    let viz = ("viz.lp", "node(X) :- paint(X,_). attr(node,X,color,C) :- paint(X,C).");
    let arcs = ("viz.lp", "edge((X,Y)) :- paint(X,Y).");
    let blocks = ("world.lp", include_str!("../../../examples/blocks-world.lp"));
    let three = ("three.lp", include_str!("../../../examples/three-blocks.lp"));
    let large = ("large.lp", include_str!("../../../examples/large-a.lp"));
    let via_a = ("x.lp", "#include \"data/a.lp\".");
    let via_b = ("y.lp", "#include \"b.lp\".");
    let table: &[(&[(&str, &str)], &str)] = &[
        (&[A, ENCODING], "encoding.lp i:a.lp"),
        (&[A, B, template], "encoding.lp i:a.lp (i:b.lp)"),
        (&[A, B], "i:a.lp (i:b.lp)"),
        (
            &[ENCODING, ("3.lp", "#const k=3."), ("4.lp", "#const k=4.")],
            "encoding.lp i:3.lp (i:4.lp)",
        ),
        (&[ENCODING, ("p.lp", "p. q."), ("q.lp", "q. r.")], "encoding.lp i:p.lp (i:q.lp)"),
        (&[ENCODING, A, COLOURS], "encoding.lp a.lp colours.lp"),
        (&[ENCODING, A, B, COLOURS], "encoding.lp colours.lp i:a.lp (i:b.lp)"),
        (&[ENCODING, A, ("test.lp", ":- paint(1,red).")], "encoding.lp test.lp i:a.lp"),
        (&[ENCODING, A, B, via_a, via_b], "encoding.lp (a.lp) (b.lp) i:x.lp (i:y.lp)"),
        (&[ENCODING, ("used.lp", "used(C) :- paint(_,C).")], "encoding.lp used.lp"),
        (&[viz, ENCODING, A], "encoding.lp i:a.lp d:viz.lp"),
        (&[arcs, ENCODING], "encoding.lp d:viz.lp"),
        (&[three, large, blocks], "world.lp i:three.lp (i:large.lp)"),
    ];
    for &(files, expected) in table {
        assert_eq!(tabs(&opened(files)), expected);
    }
}

#[test]
fn what_the_texts_leave_open_is_asked_and_never_merged_by_default() {
    let rival = ("other.lp", "1 { paint(X,C) : colour(C) } 1 :- node(X).");
    let more_colours = ("more.lp", "colour(1..4).");
    let table: &[(&[(&str, &str)], &str)] = &[
        (&[("x.lp", ":- paint(1,red)."), ("y.lp", ":- not paint(1,red).")], "i:x.lp (i:y.lp)"),
        (&[("x.lp", "rain."), ("y.lp", "sun.")], "i:x.lp (i:y.lp)"),
        (&[rival], "(other.lp)"),
        (&[("other.lp", "{ tint(X,1..3) } = 1 :- node(X).")], "(other.lp)"),
        (&[("other.lp", "path(X,Y) :- edge(X,Y).")], "(other.lp)"),
        (&[("other.lp", "p(1). q(X) :- p(X), not not q(X).")], "(other.lp)"),
        (&[("other.lp", "p(1).")], "i:other.lp"),
        (&[A, B, COLOURS, more_colours], "colours.lp (more.lp) i:a.lp (i:b.lp)"),
        (&[("notes.txt", "Hand in by Friday!")], "(notes.txt)"),
        (&[("viz.lp", "graph(C) :- paint(_,C).")], "d:viz.lp"),
    ];
    for &(files, expected) in table {
        let empty = Document::default();
        let placing = placing(&empty, &[&[ENCODING], files].concat(), Intent::Open);
        assert!(placing.doubt.is_some(), "{files:?}");
        let proposed = placing.apply(&empty, placing.targets[0]);
        assert_eq!(tabs(&proposed), format!("encoding.lp {expected}"));
    }
}

#[test]
fn dropped_files_are_added_or_updated_and_the_rest_stays() {
    let mut shown = opened(&[ENCODING, A]);
    shown.constants = "k=2".into();
    let revised = (ENCODING.0, "{ paint(X,C) : colour(C) } = 2 :- node(X).");
    let table: &[(&[(&str, &str)], &str)] = &[
        (&[COLOURS], "encoding.lp i:a.lp colours.lp"),
        (&[B], "encoding.lp (i:a.lp) i:b.lp"),
        (&[B, A], "encoding.lp i:a.lp (i:b.lp)"),
        (&[revised], "encoding.lp i:a.lp"),
        (&[("used.lp", "used(C) :- paint(_,C).")], "encoding.lp i:a.lp used.lp"),
    ];
    for &(files, expected) in table {
        let document = placed(&shown, files, Intent::Drop);
        assert_eq!(tabs(&document), expected);
        assert_eq!(document.constants, "k=2");
        for (name, text) in files {
            assert_eq!(document.text(document.index_of(name).unwrap()), *text);
        }

        let mut undone = document.clone();
        undone.undo_files(&shown, &document);
        assert_eq!(undone, shown);
    }
}

#[test]
fn files_may_come_one_by_one_in_any_order() {
    for intent in [Intent::Drop, Intent::Open] {
        let document = placed(&opened(&[A, B]), &[ENCODING], intent);
        assert_eq!(tabs(&document), "i:a.lp (i:b.lp) encoding.lp");

        let document = placed(&placed(&opened(&[A]), &[ENCODING], intent), &[B], intent);
        assert_eq!(tabs(&document), "(i:a.lp) encoding.lp i:b.lp");

        let including = Document::new("#include \"lib/encoding.lp\". { p }.");
        assert_eq!(tabs(&placed(&including, &[ENCODING], intent)), "program.lp (encoding.lp)");
    }
}

#[test]
fn a_drop_replaces_a_program_only_when_told_to() {
    let shown = opened(&[ENCODING, A]);
    let queens = [("queens.lp", "{ q(1..4,1..4) } = 4.")];
    assert_eq!(tabs(&placed(&shown, &queens, Intent::Open)), "queens.lp");
    assert_eq!(
        placing(&shown, &queens, Intent::Drop).doubt,
        Some(Doubt::Unrelated("queens.lp".into()))
    );

    let copy = placing(&shown, &[COLOURS, ("encoding (1).lp", ENCODING.1), B], Intent::Drop);
    assert!(copy.doubt.is_some());
    assert_eq!(copy.targets[0], Target::InPlaceOf(0));
    assert_eq!(
        tabs(&copy.apply(&shown, copy.targets[0])),
        "encoding (1).lp (i:a.lp) colours.lp i:b.lp"
    );

    let whole = Document::new([ENCODING.1, A.1].concat());
    let merged = Doubt::Both("program.lp".into(), "b.lp".into(), "edge/2".into());
    assert_eq!(placing(&whole, &[B], Intent::Drop).doubt, Some(merged));
}

#[test]
fn in_an_exercise_an_encoding_becomes_the_answer() {
    let wanted = Wanted { name: A.0.into(), ..Wanted::default() };
    let expected = Expected { instances: vec![wanted], ..Expected::default() };
    let mut exercise = Document::default();
    exercise.set_encoding("Colour it.", "% Start here", &[File::new(A.0, A.1)], expected);

    for intent in [Intent::Drop, Intent::Add] {
        let document = placed(&exercise, &[("mine.lp", ENCODING.1), A], intent);
        assert_eq!(tabs(&document), "encoding.lp i:a.lp");
        assert_eq!(document.program, ENCODING.1);
        assert_eq!(document.exercise, exercise.exercise);
    }

    // The teacher's instance stays as it was set.
    let document = placed(&exercise, &[(A.0, B.1)], Intent::Drop);
    assert_eq!(tabs(&document), "encoding.lp (i:a.lp) i:a-2.lp");
    assert_eq!((document.text(0), document.text(1)), ("% Start here", A.1));
}

#[test]
fn another_instance_takes_over_from_one_that_goes() {
    let three = opened(&[ENCODING, A, B, ("c.lp", "node(1).")]);
    let mut document = three.clone();
    document.remove_file(1);
    assert_eq!(tabs(&document), "encoding.lp i:b.lp (i:c.lp)");

    let removed = document.clone();
    document.program.push_str(" typed.");
    document.undo_files(&three, &removed);
    assert_eq!(tabs(&document), tabs(&three));
    assert!(document.program.ends_with(" typed."));

    document.set_role(1, Role::Program);
    assert_eq!(tabs(&document), "encoding.lp a.lp i:b.lp (i:c.lp)");
}

#[test]
fn a_standalone_program_has_the_constants_field_in_it() {
    let mut document = Document::new("% #const n=1.\n#const n = (4+4). #const m=2. p(n,m,k). % é");
    document.constants = "n=5, k=f(a,b)".into();
    let expected = "#const k=f(a,b).\n% #const n=1.\n#const n=5. #const m=2. p(n,m,k). % é";
    assert_eq!(document.standalone(), expected);
}
