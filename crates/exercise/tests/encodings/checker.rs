//! Marking by a checker, as tables and against brute force from the definitions.

use super::*;

const CHECKER: &str = include_str!("../../../../tests/planning/checker.lp");
const SOLUTION: &str = include_str!("../../../../tests/planning/solution.lp");
const HOUSE: &str = include_str!("../../../../tests/planning/house.lp");
const IGNORES_LOCK: &str = include_str!("../../../../tests/planning/ignores-lock.lp");
const NEVER_WAITS: &str = include_str!("../../../../tests/planning/never-waits.lp");

fn try_checked(
    solution: &str,
    checker: &str,
    seen: &[&str],
    hidden: &[&str],
    hides_checker: bool,
) -> Result<Set, String> {
    let mut query = ExpectedQuery { hides_checker, ..query(solution, seen, hidden) };
    query.secret.checker = Some(checker.into());
    Set::of(query)
}

fn checked(solution: &str, checker: &str, seen: &[&str], hidden: &[&str]) -> Set {
    try_checked(solution, checker, seen, hidden, false).unwrap()
}

#[test]
fn any_valid_plans_are_right_and_nothing_of_the_attempt_reaches_the_checker() {
    let exercise = checked(SOLUTION, CHECKER, &[HOUSE, &HOUSE.replace("n=6", "n=2")], &[]);
    for (attempt, grade, words) in [
        (SOLUTION.into(), Right, "is valid on each of 2 instances"),
        (NEVER_WAITS.into(), Right, ""),
        (format!("{NEVER_WAITS} error(mine). {{ at(vault,-1) }}. :~ go(_,T). [T]"), Right, ""),
        (IGNORES_LOCK.into(), NotYet, "is not valid: vault is locked at step"),
        ("at(vault,0..9).".into(), NotYet, "the goal is not reached"),
        (format!("{SOLUTION} key(hall)."), NotYet, "vault is locked"),
        (format!("{SOLUTION} door(attic,vault)."), NotYet, "there is no door to vault"),
        (format!("{SOLUTION} #const n=7. [override]"), NotYet, "there is no step 7"),
        (format!("{SOLUTION} #const attic=hall."), NotYet, "is not valid"),
        (
            format!("{SOLUTION}:- go(attic,_)."),
            NotYet,
            "has no answer set, but this instance has solutions",
        ),
        (format!("{SOLUTION}:- go(attic,_)."), NotYet, "`:- go(attic,_).`, rules it out"),
        (SOLUTION.replace("go(", "move("), NotYet, "No rule gives `go/2`"),
    ] {
        let marking = exercise.by_key(&attempt);
        assert_eq!(exercise.by_link(&attempt), marking);
        expect(marking, grade, words);
    }
    assert!(exercise.by_key(IGNORES_LOCK).atoms.unwrap().contains(&"start(hall)".into()));
}

#[test]
fn billions_of_sets_are_no_obstacle() {
    let exercise = checked(SOLUTION, CHECKER, &[&HOUSE.replace("n=6", "n=40")], &[]);
    expect(exercise.by_key(SOLUTION), Right, "");
    let rare = SOLUTION.replace("not holds(T-1).", "not holds(T-1), T != 37.");
    expect(exercise.by_key(&rare), NotYet, "vault is locked at step 37");

    // Half of 60 atoms, in any of 2³⁰ ways, is the least.
    let pairs = "{ in(1..60) }. :- X = 1..30, not in(X), not in(X+30). #show in/1.";
    let checker = "error(X) :- X = 1..30, not in(X), not in(X+30).";
    let exercise = checked(&format!("{pairs} :~ in(X). [1,X]"), checker, &[], &[]);
    expect(
        exercise.by_key(&format!("{pairs} #maximize {{ 2,X : X = 1..60, not in(X) }}.")),
        Right,
        "",
    );
}

const TOUR: &str =
    "{ in(U,V) : v(V), U != V } = 1 :- v(U). :- v(V), not 1 { in(U,V) } 1. #show in/2.\n";
const ON_TOUR: &str =
    "met(V) :- in(1,V). met(V) :- met(U), in(U,V). error((V,\"is left out\")) :- v(V), not met(V).";

#[test]
fn reachability_is_proved_by_induction_and_a_slip_in_it_is_found() {
    let solution = format!("{TOUR} r(1). r(V) :- r(U), in(U,V). :- v(V), not r(V).");
    let exercise = checked(&solution, ON_TOUR, &["v(1..24)."], &[]);
    expect(exercise.by_key(&solution), Right, "");
    for slip in [
        "r(7).",
        "r(V) :- r(U), in(U,W), V = W+1, U = 9.",
        "{ r(7) } :- in(7,8).",
        "r(7) ; s.",
        "r(7) :- not r(99), 1 { r(2); r(3) }.",
    ] {
        expect(exercise.by_key(&format!("{solution} {slip}")), NotYet, "is left out");
    }
}

#[test]
fn costs_are_the_teachers() {
    let cover = "{ in(X) } :- node(X). :- edge(X,Y), not in(X), not in(Y). #show in/1.";
    let checker = ":- edge(X,Y), not in(X), not in(Y).";
    let borrowed = checked(&format!("{cover} :~ in(X). [1,X]"), checker, &[PATH], &[TRIANGLE]);
    let own = format!("{checker} #minimize {{ 1,X : in(X) }}.");
    let own = checked(
        &format!("{cover} out(X) :- node(X), not in(X). :~ out(X). [-1,X]"),
        &own,
        &[PATH],
        &[TRIANGLE],
    );

    for exercise in [borrowed, own] {
        for (attempt, grade, words) in [
            (format!("{cover} :~ in(X). [5@2,X] :~ in(a). [1]"), Right, "optimal"),
            (
                format!("{cover} :~ in(X). [-1,X]"),
                NotYet,
                "is valid, but it costs 3, and the optimum is 1",
            ),
            (cover.into(), NotYet, "has no costs"),
            (
                "{ in(X) } :- node(X). :~ in(X). [1,X]".into(),
                NotYet,
                "line 1 of the checker, `:- edge(X,Y), not in(X), not in(Y).`, with X = a, Y = b",
            ),
        ] {
            expect(exercise.by_key(&attempt), grade, words);
        }
    }
}

#[test]
fn a_hidden_checker_is_neither_in_the_link_nor_quoted() {
    let exercise = try_checked(
        "1 { p(1..3) } 1 :- on. :- not on. #show p/1.",
        ":- not 1 { p(X) } 1.",
        &["on.", ""],
        &[],
        true,
    )
    .unwrap();
    assert!(!format!("{:?}", exercise.expected).contains("p(X)"));

    let loose = "{ p(1..3) }. :- not on.";
    expect(exercise.by_link(loose), SoFar, "Only your teacher’s key has the checker");
    expect(exercise.by_key(loose), NotYet, "the constraint in line 1 of the checker.");
    expect(
        exercise.by_link("p(1)."),
        NotYet,
        "seen2: The encoding has the answer set {p(1)}, but this instance has no solution",
    );
}

#[test]
fn a_checker_reads_shown_terms_and_classical_negation() {
    let solution = "1 { v(1..2) } 1. -off. #show at(X) : v(X). #show -off/0.";
    let checker = "error(none) :- not at(_). error(\"off\", is, open) :- not -off. off :- at(3). X < 5 :- at(X).";
    let exercise = checked(solution, checker, &[], &[]);
    for (attempt, grade, words) in [
        ("v(4). -off.", Right, ""),
        ("v(4). -off :- #false.", NotYet, ": off is open."),
        ("v(3). -off.", NotYet, "`off` and `-off` both follow"),
        ("v(5). -off.", NotYet, "with X = 5"),
    ] {
        expect(exercise.by_key(attempt), grade, words);
    }
}

#[test]
fn a_checker_that_cannot_mark_is_refused() {
    let solution = "1 { p(1..3) } 1. helper(X) :- p(X). #show p/1.";
    let some = "error(none) :- not p(_).\n";
    for (costs, checker, words) in [
        (
            "",
            format!("{some} error((X,\"is odd\")) :- p(X), X \\ 2 = 1."),
            "fails the checker on instance.lp",
        ),
        ("", format!("{some} {{ error(maybe) }}."), "line 2 of the checker makes a choice"),
        ("", format!("{some} a ; error(b)."), "makes a choice"),
        ("", format!("{some} a :- not error(b). error(b) :- not a."), "one verdict"),
        (
            "",
            format!("{some} a :- p(9), not a."),
            "in line 2 of the checker an atom depends on itself",
        ),
        ("", format!("{some} a :- p(1), not b. b :- a."), "one verdict"),
        ("", format!("{some} a :- p(1), #count {{ 1 : a }} != 1."), "one verdict"),
        ("", format!("{some} #external a. [free] error(a) :- a."), "one verdict"),
        ("", format!("{some} error(X)."), "error in line 2 of the checker"),
        ("", format!("{some} #program step(t)."), "cannot be incremental"),
        ("", "ok :- p(_).".into(), "every set would pass"),
        ("", ":- p(4).".into(), "An empty program would be marked right"),
        (":~ helper(X). [X]", some.into(), "The costs depend on `helper/1`"),
        (
            "#include <incmode>. #program step(t). :~ p(t). [1,t]",
            some.into(),
            "costs stand in a step",
        ),
        ("", format!("{some} :~ p(X). [X]"), "one of its best sets costs"),
    ] {
        let fault = try_checked(&format!("{solution} {costs}"), &checker, &[], &[], false).err();
        assert!(fault.as_ref().is_some_and(|fault| fault.contains(words)), "{checker}: {fault:?}");
    }

    // The checker's copy of the instance would lack the weights that the solution adds.
    let weighed = format!("{solution} w(2,1) :- w(1,1). :~ p(X), w(X,W). [W]");
    let fault = try_checked(&weighed, some, &["w(1,1)."], &[], false).err();
    assert!(fault.is_some_and(|fault| fault.contains("The costs depend on `w/2`")));

    // Each of these has a cycle among its predicates, and still one answer set.
    for rules in [
        "e(0). e(X) :- p(Y), X = 1..Y, not e(X-1).",
        "r(X) :- p(X). r(X) :- X = 1..3, 1 { r(Y) : Y = 1..3 }.",
    ] {
        checked(solution, &format!("{some}{rules}"), &[], &[]);
    }
}

/// Rules for a helper `d`, which attempts have too, and then the bodies that are faults.
struct RandomChecker {
    helper: Vec<Rule>,
    faults: Vec<Rule>,
}

impl RandomChecker {
    const HELPER: u8 = 8;

    fn new(random: &mut fastrand::Rng) -> Self {
        let mut body = |head: u8| {
            let rule = random_rule(random);
            Rule {
                head,
                choice: false,
                positive: rule.positive,
                negative: (rule.negative | 1 << random.u8(0..4)) & !head,
            }
        };
        Self {
            helper: vec![body(Self::HELPER), body(Self::HELPER)],
            faults: vec![body(0), body(0)],
        }
    }

    /// One fault is a constraint, and the other an error.
    fn text(&self) -> String {
        let text = |rules: &[Rule]| Program { rules: rules.into(), costs: Vec::new() }.text();
        format!(
            "{}{}error(x){}",
            text(&self.helper),
            text(&self.faults[..1]),
            text(&self.faults[1..])
        )
    }

    fn passes(&self, facts: u8, shown: u8) -> bool {
        let holds = |rule: &Rule, x: u8| rule.positive & !x == 0 && rule.negative & x == 0;
        let given = facts | shown;
        let x = if self.helper.iter().any(|rule| holds(rule, given)) {
            given | Self::HELPER
        } else {
            given
        };
        !self.faults.iter().any(|fault| holds(fault, x))
    }
}

#[test]
fn checked_marks_agree_with_the_definitions() {
    let mut random = fastrand::Rng::with_seed(22);
    let instances = [0, 16, 32, 48];
    let (mut refused, mut right, mut wrong, mut only_by_cost) = (0, 0, 0, 0);
    for round in 0..130 {
        let checker = RandomChecker::new(&mut random);
        let measure: Vec<(u8, i32)> =
            (0..2 * (round % 2)).map(|_| (1 << random.u8(0..3), random.i32(-2..3))).collect();
        let optimal = !measure.is_empty();
        let cost = |x: u8| measure.iter().filter(|it| it.0 & x != 0).map(|it| it.1).sum::<i32>();

        // It guesses a set, and mostly checks it as the checker does.
        let choices =
            (0..3).map(|bit| Rule { head: 1 << bit, choice: true, positive: 0, negative: 0 });
        let checks = &checker.faults[usize::from(round % 7 == 0)..];
        let solution = Program {
            rules: choices.chain(checker.helper.clone()).chain(checks.iter().copied()).collect(),
            costs: measure.clone(),
        };
        let is_right = |attempt: &Program, facts: u8| {
            let (own, wanted) = (attempt.shown(facts, optimal), solution.shown(facts, optimal));
            let is_best = |x: u8| wanted.first().map(|&best| cost(best)) == Some(cost(x));
            own.is_empty() == wanted.is_empty()
                && own.iter().all(|&x| checker.passes(facts, x) && is_best(x))
        };
        let all_right = |attempt: &Program| instances.iter().all(|&facts| is_right(attempt, facts));

        let text = solution.text() + "#show a/0. #show b/0. #show c/0.";
        let exercise = try_checked(&text, &checker.text(), &["", "e."], &["f.", "e. f."], false);
        let empty = Program { rules: Vec::new(), costs: Vec::new() };
        let context = format!("{text}\n{}", checker.text());
        assert_eq!(exercise.is_ok(), all_right(&solution) && !all_right(&empty), "{context}");
        let Ok(exercise) = exercise else {
            refused += 1;
            continue;
        };

        for _ in 0..4 {
            let mut attempt = solution.clone();
            let count = attempt.rules.len();
            match random.u8(0..4) {
                0 => attempt.rules.push(random_rule(&mut random)),
                1 => attempt.costs = vec![(1 << random.u8(0..4), random.i32(-2..3))],
                2 => _ = attempt.rules.remove(random.usize(0..count)),
                _ => attempt.rules[random.usize(0..count)] = random_rule(&mut random),
            }
            let (marked, by_link) =
                (exercise.by_key(&attempt.text()), exercise.by_link(&attempt.text()));
            let context = format!("{context}\n{}\n{marked:?}", attempt.text());
            let grades: Vec<Option<bool>> =
                marked.instances.iter().map(|on| on.grade.is_right()).collect();
            assert_eq!(grades, instances.map(|facts| Some(is_right(&attempt, facts))), "{context}");
            assert_eq!(marked.grade.is_right(), Some(all_right(&attempt)), "{context}");
            assert_eq!(by_link.instances, marked.instances[..2], "{context}");

            *(if marked.grade == Right { &mut right } else { &mut wrong }) += 1;
            only_by_cost += usize::from(marked.message.contains("is valid, but"));
        }
    }
    assert!(
        refused > 8 && right > 40 && wrong > 40 && only_by_cost > 5,
        "{refused}, {right}, {wrong}, {only_by_cost}"
    );
}

/// `r(to) :- r(from), e(edge).`, where `r(0)` is a fact.
#[derive(Clone, Copy)]
struct Step {
    from: u8,
    edge: u8,
    to: u8,
}

fn steps_text(steps: &[Step]) -> String {
    let rules =
        steps.iter().map(|Step { from, edge, to }| format!("r({to}) :- r({from}), e({edge}). "));
    rules.chain(["r(0). ".into()]).collect()
}

fn reaches_all(steps: &[Step], edges: u8) -> bool {
    let mut reached = 1u8;
    for step in steps.iter().cycle().take(3 * steps.len()) {
        reached |= (reached >> step.from & edges >> step.edge & 1) << step.to;
    }
    reached == 0b1111
}

#[test]
fn recursive_checkers_agree_with_the_definitions() {
    let mut random = fastrand::Rng::with_seed(23);
    let (mut right, mut wrong) = (0, 0);
    for _ in 0..30 {
        let mut step =
            || Step { from: random.u8(0..4), edge: random.u8(0..5), to: random.u8(1..4) };
        let steps: Vec<Step> = (0..9).map(|_| step()).collect();
        if !reaches_all(&steps, 31) {
            continue;
        }
        let encoding =
            |steps: &[Step]| steps_text(steps) + "{ e(0..4) }. :- X = 1..3, not r(X). #show e/1.";
        let checker = steps_text(&steps) + "error(X) :- X = 1..3, not r(X).";
        let exercise = checked(&encoding(&steps), &checker, &[], &[]);

        for dropped in 0..4 {
            let attempt = [&steps[dropped..], &[step()]].concat();
            let is_right = reaches_all(&attempt, 31)
                && (0..32).all(|edges| !reaches_all(&attempt, edges) || reaches_all(&steps, edges));
            let grade = exercise.by_key(&encoding(&attempt)).grade;
            assert_eq!(grade.is_right(), Some(is_right), "{checker}\n{}", encoding(&attempt));
            *(if is_right { &mut right } else { &mut wrong }) += 1;
        }
    }
    assert!(right > 15 && wrong > 15, "{right}, {wrong}");
}
