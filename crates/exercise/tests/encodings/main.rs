//! "Write the encoding", as tables and against brute force from the definitions.

mod checker;

use fages_load::Loaded;
use fages_report::exercise::Grade::{self, NotYet, Right, SoFar, Undecided};
use fages_report::exercise::{Attempt, Expected, ExpectedQuery, Marking, Secret};
use fages_report::{File, Input};
use std::collections::BTreeSet;

const COLOURING: &str = "1 { colour(X,1..k) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
#show colour/2.";
const PATH: &str = "#const k=2. node(a;b;c). edge(a,b). edge(b,c).";
const TRIANGLE: &str = "#const k=3. node(a;b;c). edge(a,b). edge(b,c). edge(c,a).";

struct Set {
    query: ExpectedQuery,
    expected: Expected,
}

fn setting() -> Loaded {
    Loaded::from_input(&Input::default()).unwrap()
}

fn query(solution: &str, seen: &[&str], hidden: &[&str]) -> ExpectedQuery {
    let files = |stem: &str, texts: &[&str]| {
        texts.iter().zip(1..).map(|(text, at)| File::new(format!("{stem}{at}"), *text)).collect()
    };
    let secret =
        Secret { solution: solution.into(), hidden: files("hidden", hidden), checker: None };
    ExpectedQuery::of_encoding(files("seen", seen), secret)
}

fn try_set(solution: &str, seen: &[&str], hidden: &[&str]) -> Result<Set, String> {
    Set::of(query(solution, seen, hidden))
}

fn set(solution: &str, seen: &[&str], hidden: &[&str]) -> Set {
    try_set(solution, seen, hidden).unwrap()
}

impl Set {
    fn of(query: ExpectedQuery) -> Result<Self, String> {
        let expected = fages_exercise::expected(&setting(), &query)?.expected;
        Ok(Self { query, expected })
    }

    fn marking(&self, program: &str, secret: Option<Secret>) -> Marking {
        let (instances, expected) = (self.query.instances.clone(), self.expected.clone().into());
        let (program, picture) = (program.into(), Vec::new());
        let attempt = Attempt::Encoding { program, instances, expected, secret, picture };
        fages_exercise::mark(&setting(), &attempt).unwrap()
    }

    fn by_key(&self, program: &str) -> Marking {
        self.marking(program, Some(self.query.secret.clone()))
    }

    fn by_link(&self, program: &str) -> Marking {
        self.marking(program, None)
    }
}

/// `words` stand in "instance: reason".
#[track_caller]
fn expect(marking: Marking, grade: Grade, words: &str) {
    let text = format!("{}: {}", marking.instance.as_deref().unwrap_or("all"), marking.reason());
    assert!(
        marking.grade == grade && text.contains(words),
        "{:?} {text}\nlacks {words}",
        marking.grade
    );
}

#[test]
fn each_mistake_gets_its_instance_its_set_and_why() {
    let exercise = set(COLOURING, &[PATH], &[TRIANGLE]);
    let guess = "1 { colour(X,1..k) } 1 :- node(X).\n";
    let check = ":- edge(X,Y), colour(X,C), colour(Y,C).\n";
    for (attempt, grade, words) in [
        (format!("{guess}{check}"), Right, "each of 2 instances"),
        (format!("{guess}{check} {{ junk(1..200) }}. #show junk/1."), Right, ""),
        (format!("{guess}{check} :~ colour(a,1). [1]"), Right, ""),
        (guess.into(), NotYet, "no wanted set has `colour("),
        (guess.into(), NotYet, "No constraint forbids what line 1 gives"),
        (String::new(), NotYet, "seen1: No rule gives `colour/2`"),
        (
            guess.replace("colour", "color"),
            NotYet,
            "No rule gives `colour/2`, which is what is marked. The encoding has `color/2` instead.",
        ),
        (
            "{ colour(X,1..k) } 1 :- node(X).\n".to_owned() + check,
            NotYet,
            "is not wanted: every wanted set ",
        ),
        (
            format!("{guess}{check}:- colour(a,2)."),
            NotYet,
            "line 3, `:- colour(a,2).`, rules it out",
        ),
        (
            format!("{guess}:- colour(a,2).\n{check}"),
            NotYet,
            "{colour(a,2), colour(b,1), colour(c,2)} is wanted",
        ),
        (format!("{}{check}", guess.replace('k', "2")), NotYet, "hidden1: The answer set"),
        (format!("{}{check}", guess.replace('k', "2")), NotYet, "no rule can derive `colour("),
        (format!("{guess}{check}colour(b,1)."), NotYet, "every answer set has `colour(b,1)`"),
        (format!("{guess}{check}:- colour(_,2), colour(a,1)."), NotYet, "line 3"),
        (format!("{guess}p(X) :- q."), NotYet, "There is an error in line 2"),
        ("#include \"seen1\".".into(), NotYet, "take out `#include`"),
        ("p(0). p(X+1) :- p(X).".into(), Undecided, "cut short"),
    ] {
        expect(exercise.by_key(&attempt), grade, words);
    }
}

#[test]
fn listing_the_wanted_sets_passes_the_link_and_fails_the_key() {
    let exercise = set(COLOURING, &[PATH], &[TRIANGLE]);
    let listed = "x ; y. colour(a,1;b,2;c,1) :- x. colour(a,2;b,1;c,2) :- y.";
    expect(exercise.by_link(listed), SoFar, "also has 1 hidden instance");
    expect(exercise.by_key(listed), NotYet, "hidden1");
    expect(set(COLOURING, &[PATH], &[]).by_link(listed), Right, "");
}

#[test]
fn an_attempt_cannot_reach_into_the_show_statements_or_the_instance() {
    let exercise = set(COLOURING, &[PATH, TRIANGLE], &[]);
    let shown = COLOURING
        .replace("colour", "c")
        .replace("#show c/2.", "#show. #show colour(X,C) : c(X,C).");
    for (attempt, words) in [
        (shown, "No rule gives"),
        (format!("{COLOURING} colour(z,1). #show."), "`colour(z,1)`"),
        (format!("{COLOURING} #const k=2. [override]"), "seen2"),
        (format!("{COLOURING} #const a=b."), "seen1"),
        (format!("{COLOURING} %* "), "error"),
    ] {
        expect(exercise.by_key(&attempt), NotYet, words);
    }
    let terms = set("{ p(1..2) }. helper. #show X : p(X).", &[], &[]);
    expect(terms.by_key("{ p(2;1) }. other."), Right, "");
}

#[test]
fn with_costs_the_optimal_sets_count() {
    let solution = "{ in(X) } :- node(X). :- edge(X,Y), not in(X), not in(Y). #show in/1.";
    let exercise = set(&format!("{solution} #minimize {{ 1,X : in(X) }}."), &[PATH], &[TRIANGLE]);
    for (costs, grade, words) in [
        (":~ node(X), not in(X). [-7@3,X]", Right, "optimal answer sets"),
        ("", NotYet, "the encoding has no costs"),
        (":~ in(X). [-1,X]", NotYet, "it costs -3, less than the wanted {in(b)}"),
        (":~ in(X). [1,X] :~ in(a). [1@-1]", NotYet, "costs prefer another"),
    ] {
        expect(exercise.by_key(&format!("{solution} {costs}")), grade, words);
    }
}

#[test]
fn an_incremental_encoding_is_marked_at_its_horizon() {
    let solution = "#include <incmode>. #show go/2. at(0,0).
        #program step(t). 1 { go(D,t) : d(D) } 1. at(X+D,t) :- at(X,t-1), go(D,t).
        #program check(t). #external query(t). :- query(t), goal(G), not at(G,t).";
    let exercise = set(solution, &["d(1;2). goal(3)."], &["d(1;3). goal(5)."]);
    expect(exercise.by_key(solution), Right, "");
    expect(exercise.by_key(&solution.replace("d(D)", "D=1..2")), NotYet, "hidden1");
    expect(exercise.by_key(&format!("{solution} :- go(2,1).")), NotYet, "stops at horizon 2");
}

#[test]
fn too_many_sets_are_never_right() {
    let solution = "{ p(1..40) }. :- p(1), p(2). #show p/1.";
    let exercise = set(solution, &[], &[]);
    expect(exercise.by_link(solution), SoFar, "too many answer sets to list");
    expect(exercise.by_key(solution), Undecided, "were checked");
    expect(exercise.by_key("{ p(1..40) }."), NotYet, "has `p(1)` and `p(2)` together");
    expect(exercise.by_key(&format!("{solution} :- p(20).")), NotYet, "`:- p(20).`");
    let sample = &exercise.expected.instances[0].sets;
    let rule = |(at, set): (usize, &Vec<String>)| {
        set.iter().map(|atom| format!("{atom} :- x({at}).")).collect::<String>()
    };
    let rules: String = sample.iter().enumerate().map(rule).collect();
    let listed = format!("1 {{ x(0..{}) }} 1. {rules}", sample.len() - 1);
    expect(exercise.by_link(&listed), NotYet, "more are wanted");
}

#[test]
fn a_solution_that_cannot_mark_is_refused() {
    for (solution, instance, words) in [
        ("p.", "", "needs `#show`"),
        ("p(X). #show p/1.", "", "does not run on hidden1. There is an error in line 1"),
        ("#show p/1.", "\np(X).", "in line 2 of the instance"),
        ("{ colour(1,2) }. #show color/2.", "", "`colour/2` is close"),
        ("{ p; colour(1,2) }. #show p/0. #show colour/1.", "", "no rule gives `colour/1`"),
        ("{ p }. #show.", "", "bare `#show.`"),
        ("q :- p. #show p/0.", "p.", "An empty program would be marked right"),
        ("{ p(1) }. #show X : q(X).", "", "An empty program would be marked right"),
    ] {
        let fault = try_set(solution, &[], &[instance]).err().unwrap();
        assert!(fault.contains(words), "{fault}");
    }
}

#[test]
fn what_only_the_teachers_texts_say_spoils_no_right_attempt() {
    let graph = "node(a;b). edge(a,b).";
    let rules = COLOURING.replace("#show colour/2.", "");
    let constant = set(&format!("#const k=2. {COLOURING}"), &[graph], &[]);
    let showing = set(
        &format!("{COLOURING} used(C) :- colour(_,C)."),
        &[&format!("{PATH} #show used/1.")],
        &[],
    );
    for (exercise, attempt) in
        [(&constant, rules.clone()), (&constant, format!("#const k=2. {rules}")), (&showing, rules)]
    {
        expect(exercise.by_key(&attempt), Right, "");
        expect(exercise.by_link(&attempt), Right, "");
    }

    let warnings = |solution: &str| {
        let query = set(solution, &[graph], &[]).query;
        fages_exercise::expected(&setting(), &query).unwrap().warnings.join(" ")
    };
    assert!(
        warnings("{ h(X) } :- node(X). #show in(X) : h(X).").contains("only if it has `h/1` too")
    );
    assert!(
        warnings("{ in(X) } :- node(X).\n:- in(X), nod(X). #show in/1.")
            .starts_with("In line 2 of the solution")
    );
    assert_eq!(warnings("{ in(X) } :- node(X). #show in/1."), "");
}

/// Over the atoms a to f, as bits. a to c are shown, and an instance gives facts among e and f.
#[derive(Clone, Copy)]
struct Rule {
    /// Empty for a constraint.
    head: u8,
    choice: bool,
    positive: u8,
    negative: u8,
}

#[derive(Clone)]
struct Program {
    rules: Vec<Rule>,
    /// An atom with its weight.
    costs: Vec<(u8, i32)>,
}

const SHOWN: u8 = 0b111;

fn names(bits: u8) -> Vec<String> {
    (0..6).filter(|bit| bits >> bit & 1 == 1).map(|bit| char::from(b'a' + bit).into()).collect()
}

fn random_rule(random: &mut fastrand::Rng) -> Rule {
    let mut sparse = || random.u8(0..64) & random.u8(0..64) & random.u8(0..64);
    let (positive, negative) = (sparse(), sparse());
    let head = if random.u8(0..8) == 0 && positive != 0 { 0 } else { 1 << random.u8(0..4) };
    Rule { head, choice: head != 0 && random.bool(), positive, negative }
}

impl Program {
    fn text(&self) -> String {
        let rule = |rule: &Rule| {
            let negative = names(rule.negative).into_iter().map(|atom| format!(", not {atom}"));
            let positive = names(rule.positive).into_iter().map(|atom| format!(", {atom}"));
            let head = names(rule.head).concat();
            let head = if rule.choice { format!("{{{head}}}") } else { head };
            format!("{head} :- #true{}.\n", positive.chain(negative).collect::<String>())
        };
        let cost = |(at, (atom, weight)): (usize, &(u8, i32))| {
            format!(":~ {}. [{weight},{at}]\n", names(*atom).concat())
        };
        self.rules.iter().map(rule).chain(self.costs.iter().enumerate().map(cost)).collect()
    }

    fn is_answer_set(&self, facts: u8, x: u8) -> bool {
        let fires = |rule: &&Rule, y: u8| rule.positive & !y == 0 && rule.negative & x == 0;
        let heads = |y| {
            let fired = self.rules.iter().filter(|rule| fires(rule, y));
            fired.fold(facts, |all, rule| all | if rule.choice { rule.head & x } else { rule.head })
        };
        (0..7).fold(0, |y, _| heads(y)) == x
            && !self.rules.iter().any(|rule| rule.head == 0 && fires(&rule, x))
    }

    fn shown(&self, facts: u8, optimal: bool) -> BTreeSet<u8> {
        let cost = |x: u8| -> i32 {
            self.costs.iter().filter(|cost| optimal && cost.0 & x != 0).map(|cost| cost.1).sum()
        };
        let all = || (0..64).filter(|&x| self.is_answer_set(facts, x));
        let least = all().map(cost).min();
        all().filter(|&x| Some(cost(x)) == least).map(|x| x & SHOWN).collect()
    }
}

#[test]
fn marks_and_counterexamples_agree_with_the_definitions() {
    let mut random = fastrand::Rng::with_seed(14);
    let (mut right, mut unwanted, mut missing) = (0, 0, 0);
    for _ in 0..220 {
        let costs = |random: &mut fastrand::Rng| {
            let count = random.usize(0..4).saturating_sub(1);
            (0..count).map(|_| (1 << random.u8(0..4), random.i32(-2..3))).collect()
        };
        let rules = (0..5).map(|_| random_rule(&mut random)).collect();
        let solution = Program { rules, costs: costs(&mut random) };
        let optimal = !solution.costs.is_empty();
        let instances = [("seen1", 0), ("seen2", 16), ("hidden1", 32), ("hidden2", 48)];
        let shows = "#show a/0. #show b/0. #show c/0.";
        let text = solution.text() + shows + "a :- #false. b :- #false. c :- #false.";
        let is_trivial =
            instances.iter().all(|it| solution.shown(it.1, optimal) == BTreeSet::from([0]));
        let exercise = try_set(&text, &["", "e."], &["f.", "e. f."]);
        assert_eq!(exercise.is_err(), is_trivial, "{text}");
        let Ok(exercise) = exercise else { continue };
        for _ in 0..4 {
            let mut attempt = solution.clone();
            match random.u8(0..4) {
                0 => attempt.rules.push(random_rule(&mut random)),
                1 => attempt.costs = costs(&mut random),
                2 => _ = attempt.rules.remove(random.usize(0..5)),
                _ => attempt.rules[random.usize(0..5)] = random_rule(&mut random),
            }
            let text = attempt.text() + ["", "#show d/0.", "#show. #show a."][random.usize(0..3)];
            let sets = |facts| (attempt.shown(facts, optimal), solution.shown(facts, optimal));
            let failure = instances.iter().find(|it| sets(it.1).0 != sets(it.1).1);
            let (marked, checked) = (exercise.by_key(&text), exercise.by_link(&text));
            let context = format!("{}\n{text}\n{marked:?}", solution.text());
            assert_eq!(marked.instance.as_deref(), failure.map(|it| it.0), "{context}");
            let grades: Vec<bool> = marked.instances.iter().map(|on| on.grade == Right).collect();
            assert_eq!(grades, instances.map(|it| sets(it.1).0 == sets(it.1).1), "{context}");
            assert_eq!(checked.instances, marked.instances[..2], "{context}");
            let is_seen = failure.is_some_and(|it| it.0.starts_with("seen"));
            assert_eq!(checked.grade, if is_seen { NotYet } else { SoFar }, "{context}");
            let Some(&(_, facts)) = failure else {
                assert_eq!(marked.grade, Right, "{context}");
                right += 1;
                continue;
            };
            let (own, wanted) = sets(facts);
            if let Some(bit) = (0..3).find(|&bit| {
                marked.message.starts_with(&format!("No rule gives `{}/0`", names(1 << bit)[0]))
            }) {
                assert!(attempt.rules.iter().all(|rule| rule.head != 1 << bit), "{context}");
                assert!(wanted.iter().any(|x| x >> bit & 1 == 1), "{context}");
                continue;
            }
            let is_named = |x: &u8, verdict: &str| {
                let set =
                    if *x == 0 { "∅".into() } else { format!("{{{}}}", names(*x).join(", ")) };
                marked.message.contains(&format!("set {set}{verdict}"))
            };
            let extra = own.difference(&wanted).any(|x| is_named(x, ", which is not wanted"));
            let lacking = wanted
                .difference(&own)
                .any(|x| is_named(x, " is wanted, but the encoding lacks it: "));
            assert!(marked.grade == NotYet && extra != lacking, "{context}");
            *(if extra { &mut unwanted } else { &mut missing }) += 1;
        }
    }
    assert!(right > 100 && unwanted > 40 && missing > 40, "{right}, {unwanted}, {missing}");
}
