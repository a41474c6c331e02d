//! The page's queries.

use crate::{PROGRAM_4, ask, events, example, input, listing, numbers, session, texts};
use fages_engine as engine;
use fages_report::{
    Claim, ConflictQuery, Diagnosis, Event, Filter, FindingsQuery, Input, Limit, List, ListQuery,
    Mark, OverviewQuery, PossibilityQuery, Query, Range, RepairQuery, Request, SourcesQuery,
};

fn lines(program: &Input, set: Option<&str>, list: List, filter: Filter) -> Vec<String> {
    texts(&listing(program, set, list, filter).lines)
}

#[test]
fn a_formula_shows_which_disjuncts_hold_and_where_they_come_from() {
    let listing = listing(&input(PROGRAM_4), Some("p"), List::Formulas, Filter::default());
    let disjuncts = listing.lines[0].parts.iter().filter(|part| part.rule.is_some());
    let disjuncts: Vec<_> = disjuncts.map(|part| (part.mark, part.source.unwrap())).collect();
    let (first, last) = (Range { from: 0, to: 11 }, Range { from: 32, to: 39 });
    assert_eq!(disjuncts, [(Mark::Holds, first), (Mark::Fails, last)]);
}

#[test]
fn filters_link_the_views() {
    let program = input(PROGRAM_4);
    let r = Some(numbers(&program, "r")[0]);
    let all = Filter::default;
    assert_eq!(
        lines(&program, None, List::Rules, Filter { mentions: r, ..all() }),
        ["r ← r", "p ← r"]
    );
    assert_eq!(lines(&program, None, List::Rules, Filter { atom: r, ..all() }), ["r ← r"]);
    assert_eq!(
        lines(&program, None, List::Formulas, Filter { source: Some(35), ..all() }),
        ["p ≡ ¬q ∨ r"]
    );
    let sources = ask(&program, None, SourcesQuery(Filter { atom: r, ..all() }));
    assert_eq!(sources, [Range { from: 24, to: 31 }]);
    let facts =
        lines(&input("a. p. p :- p."), None, List::Formulas, Filter { facts: Some(true), ..all() });
    assert_eq!(facts, ["a ≡ ⊤"]);
}

#[test]
fn the_evidence_is_listed() {
    let program = input("a. b :- a. c :- a, b. d :- a. p :- q. q :- p.");
    let list = |set, list| lines(&program, Some(set), list, Filter::default());
    assert_eq!(list("a b c d", List::Levels), ["a", "b, d", "c"]);
    assert_eq!(list("a b c d p q", List::Unfounded), ["p", "q"]);
    assert_eq!(list("a b c d p q", List::Smaller), ["a", "b", "c", "d"]);
    assert_eq!(list("a b c d p q", List::Derivation), ["a", "b ← a", "d ← a", "c ← a, b"]);
    let mut cycle = list("a b c d p q", List::Cycle);
    cycle.sort();
    assert_eq!(cycle, ["p ← q", "q ← p"]);
}

#[test]
fn the_reduct_strikes_out_rules_and_literals() {
    let reduct = listing(&input(PROGRAM_4), Some("p"), List::Reduct, Filter::default()).lines;
    let marks: Vec<_> = reduct.iter().map(|line| (line.mark, line.parts[2].mark)).collect();
    assert_eq!(
        marks[..3],
        [(Mark::Plain, Mark::Struck), (Mark::Struck, Mark::Fails), (Mark::Plain, Mark::Plain)]
    );
}

#[test]
fn why_and_why_not() {
    let program = input("a. z. b :- a. c :- b, not d. d :- not a. d :- e. {e}. r :- r.");
    let why = |atom| {
        let filter = Filter { atom: Some(numbers(&program, atom)[0]), ..Filter::default() };
        let listing = listing(&program, Some("a z b c r"), List::Why, filter);
        let lines = listing.lines.iter().map(|line| match &line.note {
            Some(note) => format!("{line} [{note}]"),
            None => line.to_string(),
        });
        format!("{} {}", listing.summary.as_ref().unwrap(), lines.collect::<Vec<_>>().join("; "))
    };
    assert_eq!(why("c"), "The reduct derives `c`: c ← b, not d; b ← a; a");
    assert_eq!(
        why("d"),
        "`d` is absent because none of its rules gives it: \
         d ← not a [`a` is in the set]; d ← e [`e` is not in the set]"
    );
    assert_eq!(
        why("e"),
        "`e` is absent because none of its rules gives it: {e} [the choice is not taken]"
    );
    assert_eq!(
        why("r"),
        "`r` has support, but only through unfounded atoms: r ← r [needs `r`, which is not derived]"
    );
}

#[test]
fn the_hamiltonian_counterexample_is_repaired_in_one_step() {
    let program = example("hamiltonian");
    let first = ask(&program, None, RepairQuery(Vec::new()));
    assert_eq!(first.formula.unwrap().to_string(), "reachable(v1) → ⊥");
    let second = ask(&program, None, RepairQuery(vec![first.loop_atoms]));
    assert_eq!(second.model, None);
}

fn conflict(program: &Input) -> Diagnosis {
    let conflict = ask(program, None, ConflictQuery).unwrap();
    assert!(conflict.minimal);
    conflict
}

#[test]
fn a_conflict_calls_its_lines_what_they_are() {
    for (program, ending) in [
        ("a. :- a.", "This constraint alone leaves no answer set."),
        ("3 { a; b }.", "The bounds of this choice alone leave no answer set."),
        ("a. not a :- a.", "This rule alone leaves no answer set."),
        ("{ a }. :- a. :- not a.", "These constraints together leave no answer set."),
        ("1 { a }. :- a.", "These lines together leave no answer set."),
    ] {
        let Diagnosis { completion, blame, .. } = conflict(&input(program));
        let summary = format!("{completion} {blame}");
        assert!(summary.ends_with(ending), "{program}: {summary}");
    }
}

#[test]
fn an_atom_that_could_be_chosen_has_its_price_or_its_obstacle() {
    const MENU: &str = "1 { eat(soup;stew;pie;cake) } 1. :- eat(cake). full :- eat(stew), eat(pie).
        :~ eat(soup). [2] :~ eat(stew). [5] :~ eat(pie). [2]";
    let priorities = "{ a; b }. :~ a. [1@2] :~ not b. [4@1]";
    for (program, atom, expected) in [
        (MENU, "eat(pie)", "This optimal answer set has `eat(pie)`, at no extra cost:"),
        (
            MENU,
            "eat(stew)",
            "The cheapest answer set with `eat(stew)` costs 5, which is 3 more than the optimum:",
        ),
        (MENU, "eat(cake)", "No answer set has `eat(cake)`. This line rules it out:"),
        (MENU, "full", "No answer set has `full`. This line rules it out:"),
        (
            priorities,
            "a",
            "The cheapest answer set with `a` costs 1, 0, where the optimum is 0, 0:",
        ),
        ("{ p(1..3) }. :- p(1).", "p(X)", "This answer set has `p(X)`:"),
        ("{ -p(1..3) }.", "-p(_)", "This answer set has `-p(_)`:"),
        (MENU, "drink", ""),
        ("{ a }. :- a. :- not a.", "a", ""),
        (
            "p :- p.",
            "p",
            "No answer set has `p`. No constraint is to blame: the rules never give it.",
        ),
    ] {
        let found = ask(&input(program), None, PossibilityQuery(atom.into()));
        assert_eq!(found.unwrap().summary, expected);
    }
    assert_eq!(ask(&input(MENU), None, PossibilityQuery("eat(".into())), None);
    assert_eq!(ask(&input("{ a }."), Some("a"), PossibilityQuery("a".into())), None);
}

#[test]
fn conflicts_name_constraints_or_else_formulas() {
    let table: [(&str, bool, &[&str]); 4] = [
        ("{a;b}. :- a. :- b. :- not a.", false, &["⊥ ← a", "⊥ ← not a"]),
        ("{a}. :- a. p :- not p.", false, &["p ≡ ¬p"]),
        ("p. -p.", false, &["p ≡ ⊤", "-p ≡ ⊤", "¬(p ∧ -p)"]),
        ("p :- p. q :- not q, not p.", true, &["q ≡ ¬q ∧ ¬p", "p → ⊥"]),
    ];
    for (program, has_models, expected) in table {
        let conflict = conflict(&input(program));
        assert_eq!(texts(&conflict.lines), expected);
        assert_eq!(conflict.model.is_some(), has_models, "{program}");
    }
    let program = example("hamiltonian");
    let conflict = conflict(&program);
    assert_eq!(texts(&conflict.lines), ["⊥ ← vertex(v1), not reachable(v1)"]);
    let marked = conflict.sources.iter().map(|range| {
        let units: Vec<u16> = program.text.encode_utf16().collect();
        String::from_utf16(&units[range.from as usize..range.to as usize]).unwrap()
    });
    assert_eq!(marked.collect::<Vec<_>>(), [":- vertex(U), not reachable(U)."]);
}

#[test]
fn nothing_is_claimed_of_models_that_may_be_missing() {
    let mut program = input("d(1..30). p(X,Y) :- p(Y,X).");
    program.limits.set(Limit::GroundRules, 100);
    let overview = ask(&program, None, OverviewQuery);
    assert_eq!(overview.tight_on_all_models, Claim::Undecided);
    assert_eq!(overview.all_models_are_answer_sets, Claim::Undecided);
    let report = engine::explain(&crate::load(&program), 0).unwrap();
    assert!(report.models_may_be_missing);
    assert_eq!((report.tight_on_all_models, report.all_models_are_answer_sets), (None, None));
}

#[test]
fn numbers_from_another_program_do_no_harm() {
    let far = Some(u32::MAX);
    let filter = Filter {
        atom: far,
        mentions: far,
        rule: far,
        source: far,
        level: far,
        ..Filter::default()
    };
    let lists = [List::Formulas, List::Rules, List::Why, List::Levels, List::Definitions];
    let queries = lists.map(|list| {
        Query::List(ListQuery { list, filter: filter.clone(), start: u32::MAX, count: u32::MAX })
    });
    for query in
        queries.into_iter().chain([FindingsQuery.into(), RepairQuery(vec![vec![99]]).into()])
    {
        let request = Request::Query { input: input(PROGRAM_4), set: Some(vec![0, 99]), query };
        assert!(matches!(events(&mut session(), request)[..], [Event::Answer(_)]));
    }
}
