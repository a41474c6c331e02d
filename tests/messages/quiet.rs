//! A correct program gets none of the messages that guess at a slip.

use super::files;
use crate::repository;
use fages_engine::Loaded;
use fages_report::{Grounding, Input, Limit};

const GUESSES: [&str; 8] = [
    "negated-pool",
    "undefined-atom",
    "lone-name",
    "global-variable",
    "hyphen",
    "shown-term",
    "equal-tuples",
    "textbook-negation",
];

fn guesses(text: String) -> Vec<String> {
    let mut input = Input { text, grounding: Grounding::BottomUp, ..Input::default() };
    input.limits.set(Limit::GroundSteps, 2_000_000);
    let found = Loaded::from_input(&input).map_or_else(|all| all, |loaded| loaded.warnings());
    found.into_iter().filter(|it| GUESSES.contains(&&*it.code)).map(|it| it.message).collect()
}

#[test]
fn the_examples_lessons_and_course_problems_are_quiet() {
    let folders = ["examples", "lessons", "tests", "bench"];
    let paths: Vec<_> = folders.iter().flat_map(|it| files(&repository(it), "lp")).collect();
    assert!(paths.len() > 40);
    let read = |path| std::fs::read_to_string(path).unwrap();
    let mut noisy: Vec<_> = paths.iter().map(|path| (path, guesses(read(path)))).collect();
    noisy.retain(|(_, found)| !found.is_empty());
    assert_eq!(noisy, []);
}

#[test]
fn programs_that_only_look_like_a_mistake_are_quiet() {
    for text in [
        "p(a) :- p(a).",
        "p(a). q :- p(b).",
        "option(fast). slow :- option(verbose).",
        "axis(x). flat(x) :- axis(x).",
        "vertex(node1). far :- vertex(node7).",
        "name(N) :- N = x. known(x) :- name(x).",
        "#const x = 1. n(1). m(x) :- n(x).",
        "{ a(x) : d(x); d(x) }.",
        "e(1,2). out(X,N) :- e(X,_), N = #count { X,Y : e(X,Y) }.",
        "e(1,2). inner(X) :- e(_,X), #count { X : e(X,Y) } > 0.",
        "{ a(1); b(1) }. n(1). :- n(X), #sum { X,a : a(X); X,b : b(X) } > 1.",
        "n(1). 1 { a(X); b(X) } 1 :- n(X).",
        "#const n = 5. #const k = 2. left(n-k). last(n-10).",
        "p(1). #show. #show f(X) : p(X).",
        "p(1). #show p/1. #show done.",
        "w(a,3;b,4). { p(a;b) }. :- #sum { W : p(X), w(X,W) } > 5.",
        "w(a,3;b,3). { p(a;b) }. :- #sum { W,X : p(X), w(X,W) } > 5.",
        "w(1,a,3;2,a,3). n(1;2). :- n(T), #sum { W : w(T,X,W) } > 5.",
        "w(a,red,3;b,blue,3). :- #sum { W : w(X,red,W) } > 5.",
        "{ a; b }. :~ a. [1@1] :~ b. [1@2]",
        "¬b. a ← ¬b.",
        "flat(a,900;b,700;c,900). { rent(F) : flat(F,_) } = 1. #minimize { P : rent(F), flat(F,P) }.",
        "{ a; b } 1. :~ a. [1] :~ b. [1]",
        "w(a,3;b,3). d(1;2). { p(D,X) : w(X,_) } 1 :- d(D). :- d(D), #sum { W : p(D,X), w(X,W) } > 5.",
        "{ done(1..3) }. :- not done(1..3).",
        "{ done(1..3) }. late :- not done(1..3). :- late.",
        "n(1..3). p(X) :- n(X), X != 2..2.",
        "c(a;b). p(X) :- c(X), a < X.",
        "person(mary;mark;bob). rich(mary;bob). poor(X) :- person(X), not rich(X).",
        "age(daniel,3). age(daniela,4). age(eve,5). tall(daniel;eve). old(X) :- age(X,_), tall(X).",
        "male(mark). female(mary). person(X) :- male(X). person(X) :- female(X). likes(mary,tea).",
        "parent(tom,tim). parent(tim,ann). ancestor(X,Z) :- parent(X,Y), parent(Y,Z).",
        "open(monday). closed(sunday). day(D) :- open(D). day(D) :- closed(D).",
        "room(hall_a;hall_b). used(hall_b;hall_c). free(R) :- room(R), not used(R).",
        "cat(tom). cat(felix). rat(jerry). pet(X) :- cat(X).",
        "n(1). covered(X) :- n(X). uncovered(X) :- n(X), not covered(X).",
        "colour(green). mood(greed). bright(X) :- colour(X).",
    ] {
        assert_eq!(guesses(text.into()), [""; 0], "{text}");
    }
}
