//! A model as tables, in time order, and as text to copy.

use super::*;
use fages_report::table::{Portion, Table, Tables, TablesQuery};
use fages_report::{CopyQuery, Line, Mark};

const CROSSING: &str = "time(1..3). item(wolf;goat).
    1 { take(X,I) : item(X) ; alone(I) } 1 :- time(I).
    :- not take(wolf,1). :- not alone(2). :- not take(goat,3).
    moved(X) :- take(X,_).
    #show take/2. #show alone/1.";

/// Asks about the first answer set.
fn about<Q: Question<Answer: Clone>>(input: &Input, question: Q) -> Q::Answer {
    let (loaded, first) = (load(input), models(&run(input, Goal::AnswerSets)).remove(0));
    let atoms = first.atoms.iter().map(|&number| fages_ground::Atom(number));
    let x = fages_ground::AtomSet::of(&loaded.program, atoms);
    fages_engine::ask(&loaded, Some(&x), question).unwrap()
}

/// `title: columns | row | row`, with `+` or `-` before a row that differs.
fn written(tables: &Tables) -> Vec<String> {
    let row = |line: &Line| {
        let sign = match line.mark {
            Mark::Holds => "+",
            Mark::Struck => "-",
            _ => "",
        };
        let cells: Vec<_> = line.parts.iter().map(|part| part.tokens[0].text.as_str()).collect();
        format!(" | {sign}{}", cells.join(" "))
    };
    let table = |table: &Table| {
        let rows: String = table.rows.iter().map(row).collect();
        format!("{}: {}{rows}", table.title, table.columns.join(" "))
    };
    tables.tables.iter().map(table).collect()
}

#[test]
fn a_plan_reads_in_time_order() {
    let crossing = input(CROSSING);
    let row = models(&run(&crossing, Goal::Models))[0].shown.to_string();
    assert_eq!(row, "take(wolf,1), alone(2), take(goat,3)");
    assert_eq!(
        written(&about(&crossing, TablesQuery::default())),
        [
            "In time order: time atom | 1 take(wolf,1) | 2 alone(2) | 3 take(goat,3)",
            "alone/1: I | 2",
            "take/2: X I | wolf 1 | goat 3",
        ]
    );
    let blocks = about(&example("three-blocks"), TablesQuery::default());
    assert_eq!(written(&blocks), ["moveop/3: X Y T | a table 0 | b c 1 | a b 2"]);
}

#[test]
fn every_atom_is_in_one_portion() {
    let of = |portion| about(&input(CROSSING), TablesQuery { portion, ..TablesQuery::default() });
    assert_eq!((of(Portion::Shown).hidden, of(Portion::Shown).facts), (2, 5));
    assert_eq!(written(&of(Portion::Hidden)), ["moved/1: X | goat | wolf"]);
    assert_eq!(written(&of(Portion::Facts)), ["item/1: X | goat | wolf", "time/1: I | 1 | 2 | 3"]);
}

#[test]
fn what_bottom_up_grounding_settles_stays_with_the_rest_of_the_solution() {
    let puzzle =
        "cell(1..12). given(1). on(X) :- given(X). { on(X) } :- cell(X). :- cell(X), not on(X).";
    for show in ["", "#show on/1."] {
        let grounding = fages_report::Grounding::BottomUp;
        let program = Input { grounding, ..input(&[puzzle, show].concat()) };
        let tables = about(&program, TablesQuery::default());
        assert_eq!((tables.tables.len(), tables.tables[0].total, tables.facts), (1, 12, 13));
        let row = models(&run(&program, Goal::AnswerSets)).remove(0).shown.to_string();
        assert!(row.starts_with("on(1), on(2)"), "{row}");
    }
}

#[test]
fn a_table_sorts_by_any_argument_and_comes_in_pages() {
    let program = input("a. { b }. :- b. p(N,40-N) :- N = 1..35, not b.");
    let first_rows = |column, start| {
        let choices = vec![("p/2".into(), column, start)];
        let table =
            about(&program, TablesQuery { choices, ..TablesQuery::default() }).tables.remove(0);
        (table.rows[0].parts[0].tokens[0].text.clone(), table.rows.len(), table.total)
    };
    assert_eq!(first_rows(1, 0), ("35".into(), 30, 35));
    assert_eq!(first_rows(1, 30), ("5".into(), 5, 35));
    // Choices that were made for another program.
    assert_eq!(first_rows(7, 0), ("1".into(), 30, 35));
    assert_eq!(first_rows(0, 90), ("1".into(), 30, 35));
}

#[test]
fn differences_from_the_set_before_are_marked() {
    let program = input("{ p(1..3); -p(4); q }.");
    let before = Some(numbers(&program, "p(1) p(2) q"));
    let tables =
        ask(&program, Some("p(2) p(3) -p(4)"), TablesQuery { before, ..TablesQuery::default() });
    assert_eq!(written(&tables), ["p/1: #1 | -1 | 2 | +3", "-p/1: #1 | +4", ":  | -q"]);
}

#[test]
fn a_copy_has_all_shown_terms_and_as_facts_shows_them_again() {
    let program = input(r#"p(1..100). -q("a \"b\""). #show 5. #show (1,a). #show f(x)."#);
    let line = about(&program, CopyQuery::Model);
    assert!(line.starts_with("5 ") && line.contains(" p(99) p(100) "), "{line}");
    assert_eq!(about(&input(&about(&program, CopyQuery::ModelAsFacts)), CopyQuery::Model), line);
}
