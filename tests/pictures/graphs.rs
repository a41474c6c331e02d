//! The graph picture shows the facts, the model's choice and its unfounded vertices.

use super::{chosen, example, load, model, models, picture, shapes};
use fages_report::picture::{ContrastQuery, Figure};
use std::collections::BTreeMap;

/// The names of the shapes with these classes: `a` for a vertex, `a>b` for an edge.
pub fn named(figure: &Figure, classes: &str) -> String {
    let names: Vec<String> =
        shapes(figure, classes).iter().map(|shape| shape.vertices.join(">")).collect();
    names.join(" ")
}

#[test]
fn the_two_loops() {
    let loaded = example("hamiltonian");
    let picture = picture(&loaded, Some(&model(&loaded)), &[]);
    assert!(picture.suggested);
    assert_eq!(
        ["vertex", "edge", "choice"].map(|role| chosen(&picture, role)),
        ["vertex/1", "edge/2", "in/2"]
    );
    assert_eq!(named(&picture.figures[0], "edge chosen"), "v0>v0 v1>v1");
    assert_eq!(named(&picture.figures[0], "vertex unfounded"), "v1");
}

#[test]
fn a_true_cycle_and_an_impostor() {
    let loaded = example("joined-triangles");
    let drawn = |x| {
        let figure = &picture(&loaded, Some(x), &[]).figures[0];
        assert_eq!(shapes(figure, "edge").len(), 8);
        [named(figure, "vertex unfounded"), named(figure, "edge chosen")]
    };
    let found = models(&loaded, 9);
    let mut both: Vec<_> = found.iter().map(drawn).collect();
    both.sort();
    let expected = [
        ["", "v0>v1 v1>v2 v2>v3 v3>v4 v4>v5 v5>v0"],
        ["v3 v4 v5", "v0>v1 v1>v2 v2>v0 v3>v4 v4>v5 v5>v3"],
    ];
    assert_eq!(both, expected);
    let other = picture(&loaded, Some(&found[0]), &[("choice", "out/2"), ("vertex", "no such/1")]);
    assert_eq!(shapes(&other.figures[0], "edge chosen").len(), 2);
}

#[test]
fn guesses() {
    let table = [
        ("node(1..3). arc(1,2;2,3). { hc(X,Y) } :- arc(X,Y).", ["node/1", "arc/2", "hc/2"], true),
        (
            "node(1..3). edge(1,2;2,3). 1 { color(X,1..3) } 1 :- node(X).",
            ["node/1", "edge/2", "color/2"],
            true,
        ),
        ("edge(a,b,5). { take(X,Y) } :- edge(X,Y,_).", ["none", "edge/3", "take/2"], true),
        ("vertex(a).", ["vertex/1", "edge/2", "none"], true),
        (
            "age(3). person(a;b). knows(a,b). { guest(X) } :- person(X).",
            ["person/1", "knows/2", "guest/1"],
            false,
        ),
    ];
    for (text, expected, suggested) in table {
        let loaded = load(text);
        let picture = picture(&loaded, Some(&model(&loaded)), &[]);
        assert_eq!(
            ["vertex", "edge", "choice"].map(|role| chosen(&picture, role)),
            expected,
            "{text}"
        );
        assert_eq!(picture.suggested, suggested, "{text}");
    }
    assert_eq!(fages_picture::picture(&load("p(1). q :- not r."), None, &Vec::new()), None);
}

#[test]
fn colours_are_written_as_well_as_painted() {
    let loaded = example("colouring");
    let figure = &picture(&loaded, Some(&model(&loaded)), &[]).figures[0];
    for colour in ["red", "green", "blue"] {
        let notes: Vec<_> =
            shapes(figure, &format!("hue-{colour}")).iter().map(|vertex| &vertex.note).collect();
        assert_eq!(notes, [colour; 2]);
    }
}

#[test]
fn vertices_stay_inside_and_apart() {
    let mut rng = fastrand::Rng::with_seed(3);
    for count in (1..16).chain([30, 64, 120]) {
        let edges = (0..rng.usize(..3 * count))
            .map(|_| format!("edge({},{}).", rng.usize(..count), rng.usize(..count)));
        let loaded = load(&format!("vertex(0..{count}-1). {}", edges.collect::<String>()));
        let figure = &picture(&loaded, None, &[]).figures[0];
        let vertices = shapes(figure, "vertex");
        assert_eq!(vertices.len(), count);
        for (index, a) in vertices.iter().enumerate() {
            assert!(
                (19..figure.width - 19).contains(&a.x) && (19..figure.height - 19).contains(&a.y)
            );
            assert!(
                vertices[..index].iter().all(|b| (a.x - b.x).pow(2) + (a.y - b.y).pow(2) > 42 * 42),
                "{count}"
            );
        }
    }
    let large = picture(&load("vertex(1..5000). edge(X,X+1) :- vertex(X)."), None, &[]);
    assert!(large.figures.is_empty() && large.note.contains("5,001 vertices"), "{}", large.note);
}

#[test]
fn labels_hold_nothing_that_xml_forbids() {
    let loaded = load("edge(\"<b>&\", \"a\u{1}b\").");
    let figure = &picture(&loaded, None, &[]).figures[0];
    let labels: Vec<_> = shapes(figure, "vertex").iter().map(|vertex| &vertex.text).collect();
    assert_eq!(labels, ["\"<b>&\"", "\"a\u{fffd}b\""]);
    assert!(figure.shapes.iter().all(|shape| !shape.title.contains('\u{1}')));
}

#[test]
fn numbered_names_go_round_the_circle_in_order() {
    let ring: String = (0..12).map(|n| format!("edge(v{n},v{}). ", (n + 1) % 12)).collect();
    let figure = &picture(&load(&ring), None, &[]).figures[0];
    let place =
        |name: &str| shapes(figure, "vertex").into_iter().find(|each| each.text == name).unwrap();
    for edge in shapes(figure, "edge") {
        let (a, b) = (place(&edge.vertices[0]), place(&edge.vertices[1]));
        assert!((a.x - b.x).pow(2) + (a.y - b.y).pow(2) < 100 * 100, "{}", edge.title);
    }
}

#[test]
fn compared_models_share_their_layout_and_predicates() {
    let programs = [
        // Alone, the first model has 14 vertices in a row and the second three on a circle.
        "{ all }. edge(1,2;2,3). edge(N,N+1) :- N = 3..13, all.",
        // Alone, `in/2` marks the edges of one model and the vertices of the other.
        "edge(1,2;2,3). in(1,2) :- not in(1,3). in(1,3) :- not in(1,2).",
        // A long value widens the vertices of one model.
        "edge(1,2). 1 { colour(1,r); colour(1,ultramarine) } 1.",
    ];
    let places = |figure: &Figure| -> BTreeMap<_, _> {
        let vertices = shapes(figure, "vertex").into_iter();
        vertices.map(|it| (it.text.clone(), (it.x, it.y, it.outline.clone()))).collect()
    };
    for program in programs {
        let loaded = load(program);
        let found = models(&loaded, 2);
        let [pair, swapped] = [[0, 1], [1, 0]].map(|[own, rival]| {
            let query = ContrastQuery(Vec::new(), found[rival].iter().map(|atom| atom.0).collect());
            fages_picture::contrast(&loaded, &found[own], &query).expect(program)
        });
        assert_eq!(pair.settings, swapped.settings, "{program}");
        assert!(pair.figures.iter().eq(swapped.figures.iter().rev()), "{program}");

        let (first, second) = (&pair.figures[0], &pair.figures[1]);
        assert_eq!((first.width, first.height), (second.width, second.height), "{program}");
        for (vertex, place) in places(first) {
            assert!(places(second).get(&vertex).is_none_or(|other| *other == place), "{program}");
        }
        for (figure, model) in pair.figures.iter().zip(&found) {
            let alone = &picture(&loaded, Some(model), &[]).figures[0];
            for class in ["vertex", "edge"] {
                assert_eq!(named(figure, class), named(alone, class), "{program}");
            }
        }
    }
}
