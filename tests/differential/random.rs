//! Seeded random programs. `FAGES_SEEDS=5000..9000` tries others.

use super::opinion::{Backer, MOST, backer, bare, clingos, grounded, ours};
use super::{SOLVERS, answer_sets, reference, search, seeds};
use fages_report::{Grounding, Limits, SatSolver};
use fages_solve::Target;
use fages_syntax::{Diagnostic, parse};
use fages_tests::clingo::{Answers, Clingo};
use fages_tests::random;
use fages_tests::shrink::shrink;
use std::collections::BTreeMap;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A few Herbrand instantiations are longer, and clingo takes seconds to read them.
const LONGEST_REREAD: usize = 3000;

/// The rules in the corners of safety that docs/language.md lists: a pool, a chain in a head, and
/// impossible bounds. Each is tested to differ in just that way.
const CORNERS: [(u64, &str); 4] =
    [(82, "accepted"), (1851, "accepted"), (1982, "accepted"), (515, "called unsafe")];

struct Difference {
    /// The route that differs. Shrinking keeps it the same.
    route: String,
    detail: String,
}

type Check = fn(&mut Clingo, &str) -> Result<(), Difference>;

/// Fails with the smallest form of each of the first few programs that do not pass `check`.
fn assert_all_pass(programs: impl Iterator<Item = (u64, String)>, check: Check) {
    let mut clingo = Clingo::start();
    clingo.seconds = 0.5;
    let mut run = |text: &str| {
        catch_unwind(AssertUnwindSafe(|| check(&mut clingo, text))).unwrap_or_else(|panic| {
            let detail = panic.downcast_ref::<String>().cloned().unwrap_or_default();
            Err(Difference { route: "a panic".into(), detail })
        })
    };
    let mut differing = Vec::new();
    for (seed, text) in programs {
        let Err(first) = run(&text) else { continue };
        differing.push(seed);
        if differing.len() <= 8 {
            let small = shrink(&text, &mut |text| {
                !parse(text, &Limits::default()).has_errors()
                    && !is_endless(text)
                    && run(text).is_err_and(|difference| difference.route == first.route)
            });
            let Difference { route, detail } = run(&small).err().unwrap_or(first);
            println!("{}\n    seed {seed}, {route}: {detail}", small.replace('\n', " "));
        }
    }
    assert!(differing.is_empty(), "these seeds differ: {differing:?}");
}

/// Shrinking may cut a bound, and clingo would then use up all its time.
fn is_endless(text: &str) -> bool {
    catch_unwind(|| grounded(text, Grounding::BottomUp).is_err_and(|error| error.limit.is_some()))
        .unwrap_or(false)
}

fn same<T: PartialEq + std::fmt::Debug>(route: &str, ours: T, clingo: T) -> Result<(), Difference> {
    let detail = format!("{ours:?}, but clingo has {clingo:?}");
    if ours == clingo { Ok(()) } else { Err(Difference { route: route.into(), detail }) }
}

/// clingo's answers, or ours where a second opinion backs them. `None` if there is nothing to compare.
fn expected(clingo: &mut Clingo, text: &str) -> Option<Answers> {
    let theirs = clingos(clingo, text).ok().filter(|theirs| theirs.sets.len() < MOST)?;
    let ours = grounded(text, Grounding::BottomUp).ok().map(|it| ours(&it, SatSolver::Auto));
    Some(ours.filter(|ours| backer(clingo, text, ours, &theirs).is_some()).unwrap_or(theirs))
}

fn same_answer_sets(clingo: &mut Clingo, text: &str) -> Result<(), Difference> {
    let Some(wanted) = expected(clingo, text) else { return Ok(()) };
    for grounding in [Grounding::BottomUp, Grounding::Pruned, Grounding::Herbrand] {
        let name = grounding.name();
        let refused =
            |route: String| move |error: Diagnostic| Difference { route, detail: error.message };
        let program = match grounded(text, grounding) {
            Err(error) if error.code == "limit" && grounding == Grounding::Herbrand => continue,
            result => result.map_err(refused(format!("{name} refuses")))?,
        };
        for solver in SOLVERS {
            same(&format!("{name} on {solver:?}"), &ours(&program, solver), &wanted)?;
        }
        let printed = program.to_string();
        if printed.len() > LONGEST_REREAD {
            continue;
        }
        let read = clingos(clingo, &printed).ok();
        let read = if read.as_ref() == Some(&wanted) { read } else { expected(clingo, &printed) };
        same(&format!("{name} read by clingo"), read.as_ref(), Some(&wanted))?;
        let reread =
            grounded(&printed, grounding).map_err(refused(format!("{name} unreadable")))?;
        same(&format!("{name} read back"), &ours(&reread, SatSolver::Auto), &wanted)?;
    }
    Ok(())
}

/// The union and the intersection of clingo's answer sets, the optimal ones if there are costs.
fn same_consequences(clingo: &mut Clingo, text: &str) -> Result<(), Difference> {
    let (Some(Answers { sets, .. }), Ok(program)) =
        (expected(clingo, text), grounded(text, Grounding::BottomUp))
    else {
        return Ok(());
    };
    let mut brave = sets.concat();
    brave.sort();
    brave.dedup();
    let mut cautious = brave.clone();
    cautious.retain(|term| sets.iter().all(|set| set.contains(term)));
    for (name, goal, terms) in
        [("brave", Target::Brave, brave), ("cautious", Target::Cautious, cautious)]
    {
        let wanted = if sets.is_empty() { Vec::new() } else { vec![terms] };
        for solver in SOLVERS {
            same(name, &search(&program, goal, solver, 0).sets, &wanted)?;
        }
    }
    Ok(())
}

fn same_safety(clingo: &mut Clingo, text: &str) -> Result<(), Difference> {
    let refusal = clingos(clingo, text).err().unwrap_or_default();
    let is_unsafe = refusal.contains("unsafe");
    // Fages reads `_` under `not` everywhere, and clingo not in a head or under classical negation.
    let only_anonymous =
        refusal.matches("' is unsafe").count() == refusal.matches("note: '#Anon").count();
    if is_unsafe && only_anonymous && text.contains("not ") {
        return Ok(());
    }
    for grounding in Grounding::ALL {
        let codes = ["unsafe-variable", "capital-letter", "old-syntax"];
        let ours = grounded(text, grounding).is_err_and(|error| codes.contains(&error.code));

        same(if is_unsafe { "accepted" } else { "called unsafe" }, ours, is_unsafe)?;
    }
    Ok(())
}

fn programs(seeds: Range<u64>) -> impl Iterator<Item = (u64, String)> {
    seeds.map(|seed| (seed, random::program(seed).text))
}

#[test]
fn answer_sets_and_costs_on_even_seeds() {
    assert_all_pass(programs(seeds(2400)).step_by(2), same_answer_sets);
}

#[test]
fn answer_sets_and_costs_on_odd_seeds() {
    assert_all_pass(programs(seeds(2400)).skip(1).step_by(2), same_answer_sets);
}

#[test]
fn brave_and_cautious_consequences() {
    assert_all_pass(programs(seeds(1000)), same_consequences);
}

#[test]
fn the_same_rules_are_unsafe() {
    let seeds = seeds(2000).filter(|seed| CORNERS.iter().all(|corner| corner.0 != *seed));
    assert_all_pass(seeds.map(|seed| (seed, random::careless_rule(seed))), same_safety);
    let mut clingo = Clingo::start();
    for (seed, route) in CORNERS {
        let difference = same_safety(&mut clingo, &random::careless_rule(seed)).err();
        assert_eq!(difference.map(|it| it.route).as_deref(), Some(route), "{seed}");
    }
}

#[test]
fn terms_have_the_same_values_and_order() {
    let programs = seeds(1000).map(|seed| {
        let [a, b] = [2 * seed, 2 * seed + 1].map(random::ground_term);
        (seed, format!("a({a}).\nb({b}).\nless(X,Y) :- a(X), b(Y), X < Y.\n"))
    });
    assert_all_pass(programs, |clingo, text| match grounded(text, Grounding::BottomUp) {
        // clingo wraps around, where Fages refuses.
        Err(error) if error.code == "overflow" => Ok(()),
        _ => same_answer_sets(clingo, text),
    });
}

/// Each is compared with clingo alone, since a second opinion could share the mistake.
#[test]
fn what_has_no_value_or_no_weight_is_dropped_as_in_clingo() {
    let mut clingo = Clingo::start();
    for text in [
        ":- not s(_,1-x).",
        "d(0;1). a(X) :- d(X), not s(_,1/X).",
        "d(x;1). a(X) :- d(X), not s(f(_,X+1)).",
        "d(0;1). a :- not s(_,1/X) : d(X).",
        "d(x;1). { s(1,2) }. a(N) :- N = { not s(_,X+1) : d(X) }.",
        "d(x;1). #sum { X : a(X) : d(X) }.",
        "d(x;1). #sum+ { X : a(X) : d(X) } < 2.",
        "d(x;1). #min { X : a(X) : d(X) }.",
        "#max { : a; 1 : b } = 1.",
        "#sum { : a; 1 : b }.",
        "#count { : a; 1 : b } = 1.",
    ] {
        let theirs = clingos(&mut clingo, text).unwrap();
        for grounding in Grounding::ALL {
            let program = grounded(text, grounding).unwrap();
            assert_eq!(ours(&program, SatSolver::Auto), theirs, "{grounding:?}: {text}");
        }
    }
}

/// With a disjunct `a : c` read as `(c → a) ∧ ¬¬c`, each set is a model that the reduct derives.
#[test]
fn where_clingo_errs_the_definition_decides() {
    let mut clingo = Clingo::start();
    for (text, set) in [
        ("{ c }. c : c :- c.", &["c"][..]),
        ("{ b }. g : b :- b. b : g.", &["b", "g"]),
        ("d(1;2). 1 < Z : d(Z).", &["d(1)", "d(2)"]),
        ("d(1;2). q(1). not q(Z) : d(Z).", &["d(1)", "d(2)", "q(1)"]),
        ("a. b :- a. a : a :- b.", &["a", "b"]),
        ("3 { p(1); s; a : p(Z) }.", &["a", "p(1)", "s"]),
        ("{ q(2) }. q(U) : q(U) :- #sum { : q(U) } 1.", &["q(2)"]),
        ("#sum+ { -1 : a; 1 : b } = 1.", &["a", "b"]),
        (
            "q(1). r(1;2). { p(X) : q(X) } :- #count { X : r(X) } > 1.",
            &["p(1)", "q(1)", "r(1)", "r(2)"],
        ),
    ] {
        let program = grounded(text, Grounding::Pruned).unwrap();
        let (ours, theirs) = (ours(&program, SatSolver::Auto), clingos(&mut clingo, text).unwrap());
        assert!(ours.sets.iter().any(|ours| ours == set), "{text}");
        assert_eq!(backer(&mut clingo, text, &ours, &theirs), Some(Backer::Definition), "{text}");
        assert_eq!(
            backer(&mut clingo, text, &Answers { sets: vec![vec![]; 3], ..ours }, &theirs),
            None
        );
    }
    // clingo finds an answer set for each, but not once `N` is written as 0, or `a` is a variable.
    for text in ["d(2). p(N) : a :- N = { }; p(X). p(Y) : Y = X, d(X).", "1 < 1 = a+1."] {
        let program = grounded(text, Grounding::Pruned).unwrap();
        assert_eq!(answer_sets(&program, SatSolver::Auto, 0), Answers::default(), "{text}");
    }
}

/// The judge of disputes has to be right where there is none.
#[test]
fn brute_force_accepts_the_agreed_answer_sets_and_none_beside_them() {
    let (mut clingo, mut judged) = (Clingo::start(), 0);
    clingo.seconds = 0.5;
    for (seed, text) in programs(seeds(150)) {
        let text = bare(&text);
        let Some(Answers { sets, .. }) = expected(&mut clingo, &text) else { continue };
        let Some(first) = sets.first() else { continue };
        let mut union = [first.clone(), sets[sets.len() - 1].clone()].concat();
        union.sort();
        union.dedup();
        for set in [first, &first[..first.len().saturating_sub(1)].to_vec(), &union] {
            let Some(verdict) = reference::is_answer_set(&text, set) else { continue };
            assert_eq!(verdict, sets.contains(set), "seed {seed}, {set:?} of\n{text}");
            judged += 1;
        }
    }
    assert!(judged > 200, "only {judged} sets were judged");
}

#[test]
fn programs_that_once_differed() {
    let mut clingo = Clingo::start();
    for text in [
        "a | p(X) :- #count { X : p(X) } > 0.",
        "a | p(X) :- p(X) : q. q.",
        "n(N) :- N = { 1 < (2;2) }.",
        "d(1;2). n(N) :- N = { 0 < (X;2) : d(X) }.",
        "{ a; 1 < (2;2) } 2.",
        "d(0..2). n(N) :- N = { 0 <= U/9 : d(U) }.",
        "d(0..2). n(N) :- N = { 0 < (1..2)*U+1 : d(U); 0 <= (1..3)/4; 0 <= U*0 : d(U) }.",
        "d(0..2). n(N) :- N = { not 0 > U/9 > V/9 : d(U), d(V); 0 <= (U/9;V/9) : d(U), d(V) }.",
        "d(0..2). 3 { 0 <= |1-U| : d(U) } 3.",
        "d(1..2). #minimize { 1 : p(1) }. q(X) | p(2) :- q(X). 1 { a; p(X) } = 1 :- d(X).",
        "{ c(2) }. c(1) :- p(0). p(U*0) : c(U).",
        "{ q(1) }. q(U/2) : q(U).",
        "{ s(1,1) }. s(U;2,X) : s(U,X).",
    ] {
        for check in [same_safety, same_answer_sets] {
            assert_eq!(check(&mut clingo, text).map_err(|it| it.detail), Ok(()), "{text}");
        }
    }
}

/// The tests above pass over what clingo refuses, and learn little from what has no answer set.
#[test]
fn the_programs_are_legal_and_exercise_every_construct() {
    let mut clingo = Clingo::start();
    clingo.seconds = 0.5;
    let (mut compared, mut telling) = (0, BTreeMap::<_, usize>::new());
    for seed in 0..2400 {
        let program = random::program(seed);
        let Ok(Answers { sets, .. }) = clingos(&mut clingo, &program.text) else { continue };
        compared += usize::from(sets.len() < MOST);
        for feature in program.features {
            *telling.entry(feature).or_default() += usize::from((2..MOST).contains(&sets.len()));
        }
    }
    assert!(compared >= 2000, "only {compared} programs are compared");
    assert!(telling.len() >= 35 && telling.values().all(|&count| count >= 30), "{telling:#?}");
}
