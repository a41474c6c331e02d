//! Towers and grids show exactly the model's atoms.

use super::{chosen, example, load, model, name, picture, shapes};
use std::collections::BTreeSet;

#[test]
fn towers_are_the_plan() {
    for (id, steps) in [("three-blocks", 3), ("large-a", 4), ("large-c", 8)] {
        let loaded = example(id);
        let x = model(&loaded);
        let picture = picture(&loaded, Some(&x), &[]);
        assert_eq!(
            (&*picture.kind, picture.suggested, picture.figures.len()),
            ("towers", true, steps + 1)
        );
        let mut seen = BTreeSet::new();
        for (time, figure) in picture.figures.iter().enumerate() {
            let blocks = shapes(figure, "block");
            let ground = shapes(figure, "floor")[0].y;
            for block in &blocks {
                let under =
                    blocks.iter().find(|other| (other.x, other.y) == (block.x, block.y + 32));
                assert!(under.is_some() || ground - block.y < 32, "{block:?} floats");
                seen.insert(format!(
                    "on({},{},{time})",
                    block.text,
                    under.map_or("table", |under| &under.text)
                ));
            }
            for (before, now) in
                shapes(&picture.figures[time.saturating_sub(1)], "block").iter().zip(&blocks)
            {
                let moving = format!("moving({},{})", now.text, time as i32 - 1);
                let moves = x.iter().any(|atom| name(&loaded, atom) == moving);
                assert!(moves || (before.x, before.y) == (now.x, now.y), "{now:?} drifts");
            }
        }
        assert_eq!(
            seen,
            x.iter()
                .map(|atom| name(&loaded, atom))
                .filter(|atom| atom.starts_with("on("))
                .collect()
        );
    }
}

#[test]
fn an_impossible_state_is_named_and_not_drawn() {
    let loaded = load("on(a,table,0). on(b,a,0). on(c,a,0). on(d,e,0). on(e,d,0). on(a,shelf,0).");
    let figure = &picture(&loaded, Some(&model(&loaded)), &[]).figures[0];
    assert_eq!(shapes(figure, "block").len(), 2);
    assert!(
        figure
            .caption
            .ends_with("room for `on(c,a,0)`, `on(d,e,0)`, `on(e,d,0)`, `on(a,shelf,0)`."),
        "{}",
        figure.caption
    );
}

#[test]
fn fluents_inside_holds_are_towers_too() {
    let loaded = load("holds(on(a,left),0). holds(clear(a),0). holds(on(a,right),1).");
    let picture = picture(&loaded, Some(&model(&loaded)), &[]);
    assert_eq!(picture.figures[1].caption, "Time 1: `a` onto `right`.");
}

#[test]
fn each_atom_is_in_its_row_and_column() {
    for (id, predicate, count, given) in [("queens", "queen/2", 8, 0), ("sudoku", "cell/3", 81, 26)]
    {
        let loaded = example(id);
        for first in ["row", "column"] {
            let picture = picture(&loaded, Some(&model(&loaded)), &[("first-argument", first)]);
            assert_eq!(
                (&*picture.kind, picture.suggested, chosen(&picture, "cell")),
                ("grid", true, predicate)
            );
            let figure = &picture.figures[0];
            assert_eq!(
                [shapes(figure, "cell").len(), shapes(figure, "given").len()],
                [count, given]
            );
            for cell in shapes(figure, "cell") {
                let axes = shapes(figure, "axis");
                let row = &axes.iter().find(|axis| axis.y == cell.y).unwrap().text;
                let column = &axes.iter().find(|axis| axis.x == cell.x).unwrap().text;
                let mut arguments = vec![&**row, column, &cell.text];
                arguments.swap(0, usize::from(first == "column"));
                arguments.retain(|argument| !argument.is_empty());
                assert!(cell.title.ends_with(&format!("({})", arguments.join(","))), "{cell:?}");
            }
        }
    }
}

#[test]
fn a_grid_too_large_says_so() {
    let picture = picture(&load("p(-2000000000,1). p(2000000000,2)."), None, &[("kind", "grid")]);
    assert!(picture.figures.is_empty() && picture.note.contains("too large"), "{}", picture.note);
}
