//! The link format. The files in `samples/` stand for links in circulation: never change them.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use fages_link::{
    Document, Exercise, ExerciseKind, LinkError, MAX_JSON_BYTES, Mode, View, decode, encode,
    model_key,
};
use fages_report::{Grounding, Limit, Limits};

fn every_field() -> Document {
    let mut limits = Limits::default();
    limits.set(Limit::GroundRules, 5_000_000);
    limits.set(Limit::Nesting, 50);
    Document {
        program: "p(1..n). % “all” <b>\nq :- not r.\n".into(),
        constants: "n=3".into(),
        grounding: Grounding::Herbrand,
        mode: Mode::AnswerSets,
        limits,
        mapping: "p(X) = X\nq = 0".into(),
        picture: vec![("edge".into(), "arc/2".into()), ("vertex".into(), "node/1".into())],
        view: vec![View::Ground, View::ProgramGraph],
        model: Some(model_key(["p(1)", "p(2)", "p(3)", "q"])),
        exercise: Some(Exercise {
            task: "Make q true.".into(),
            sets: vec![vec!["q".into()], vec![]],
            add_only: true,
            ..Exercise::new(ExerciseKind::Change, "p(1..n).\n")
        }),
        ..Document::default()
    }
}

fn link_of(json: &[u8]) -> String {
    format!("#v1={}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(json, 1)))
}

#[test]
fn sample_with_every_field_opens() {
    assert_eq!(decode(include_str!("samples/every-field.txt")), Ok(every_field()));
}

#[test]
fn a_seed_orders_only_a_list_of_answer_sets() {
    let read =
        |keys: &str| decode(&link_of(format!(r#"{{"program":"",{keys}}}"#).as_bytes())).unwrap();
    let random = read(r#""mode":"answer-sets","seed":0"#);
    assert_eq!(random.input().heuristic, fages_report::Heuristic::random(0));
    assert_eq!(Document::from_json(&random.to_json()), Ok(random));

    for keys in [r#""seed":7"#, r#""mode":"answer-sets","seed":-1"#] {
        assert!(read(keys).input().heuristic.is_neutral(), "{keys}");
    }
}

#[test]
fn samples_packed_by_zlib_open() {
    let plain = Document::new("p :- not q.\nq :- not p.\nr :- r.\np :- r.\n");
    assert_eq!(decode(include_str!("samples/zlib-program-only.txt")), Ok(plain));
    let odd = Document { constants: "k=3, n=8".into(), ..Document::new("name(\"Zoë 🙂\").") };
    assert_eq!(decode(include_str!("samples/zlib-stored-unknown-keys.txt")), Ok(odd));
}

#[test]
fn decoding_undoes_encoding() {
    for document in [Document::default(), Document::new("\"\\\0\r\n\u{feff}"), every_field()] {
        let link = encode(&document).unwrap();
        for copied in [link.clone(), format!("/a/b/#{link}&embed"), format!("#{link}).")] {
            assert_eq!(decode(&copied).as_ref(), Ok(&document));
        }
    }
}

#[test]
fn defaults_are_left_out() {
    assert_eq!(Document::new("p.").to_json(), r#"{"program":"p."}"#);
}

#[test]
fn a_link_cut_anywhere_is_called_cut_off() {
    let link = encode(&every_field()).unwrap();
    for end in 2..link.len() {
        assert_eq!(decode(&link[..end]), Err(LinkError::CutOff), "cut at {end}");
    }
}

#[test]
fn bad_links_are_told_apart() {
    let deep = format!(r#"{{"program":"p.","x":{}}}"#, "[".repeat(100_000));
    for (link, error) in [
        ("#v1=not*base64".to_owned(), LinkError::Damaged),
        ("#v1=____".to_owned(), LinkError::Damaged),
        ("#v1=ééé".to_owned(), LinkError::Damaged),
        ("#v2=AAAA".to_owned(), LinkError::LaterVersion),
        (link_of(b"p :- q."), LinkError::Damaged),
        (link_of(b"{\"program\":\"\xff\"}"), LinkError::Damaged),
        (link_of(deep.as_bytes()), LinkError::Damaged),
        (link_of(b"[]"), LinkError::NoProgram),
        (link_of(br#"{"program":1}"#), LinkError::NoProgram),
        (link_of(&vec![b' '; 3 * MAX_JSON_BYTES]), LinkError::TooLarge),
    ] {
        assert_eq!(decode(&link), Err(error), "{link:.60}");
    }
}

#[test]
fn the_largest_link_that_can_be_made_opens() {
    let room = MAX_JSON_BYTES - Document::default().to_json().len();
    let largest = Document::new(" ".repeat(room));
    assert!(decode(&encode(&largest).unwrap()) == Ok(largest));
    assert_eq!(encode(&Document::new(" ".repeat(room + 1))), Err(LinkError::TooLarge));
}

#[test]
fn raised_limits_are_held_back_and_lowered_ones_kept() {
    let mut document = every_field();
    assert_eq!(document.hold_back_limits(), Some(every_field().limits));
    assert_eq!(document.limits.ground_rules, Limits::default().ground_rules);
    assert_eq!(document.limits.nesting, 50);
    assert_eq!(document.hold_back_limits(), None);
}

#[test]
fn a_model_key_depends_on_the_atoms_and_not_their_order() {
    assert_eq!(model_key(["p", "q"]), model_key(["q", "p"]));
    assert_ne!(model_key(["q(1,1)", "q(2,2)"]), model_key(["q(1,2)", "q(2,1)"]));
    assert_eq!(model_key([""; 0]), "0000000000000000");
}

#[test]
fn the_constants_field_splits_outside_brackets_and_strings() {
    for (field, items) in [
        (" ", &[][..]),
        ("n=8", &["n=8"]),
        ("n = 8 m = 1 + 2", &["n = 8", "m = 1 + 2"]),
        ("a=f(1, 2),b=\"x, y=\\\"\"; c=\nd", &["a=f(1, 2)", "b=\"x, y=\\\"\"", "c=", "d"]),
    ] {
        assert_eq!(
            Document { constants: field.into(), ..Document::default() }.constant_list(),
            items
        );
    }
}

#[test]
fn a_drawing_travels_with_the_program_and_is_no_part_of_it() {
    let json = r#"{"program":"p.","files":[{"name":"a.lp","text":""},{"name":"viz.lp","text":"node(1).","viz":true}]}"#;
    let mut document = Document::from_json(json).unwrap();
    assert_eq!(document.to_json(), json);
    assert_eq!(document.joined(), "p.");
    assert_eq!(document.drawings()[0].text, "node(1).");

    let before = document.input();
    document.text_mut(1).push_str(" node(2).");
    assert_eq!(document.input(), before);
    assert!(document.is_text_of(&before) && !before.text.contains("node"));
}
