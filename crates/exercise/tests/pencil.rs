//! The exercises with typed answers, and the problems that practice makes.

use fages_exercise::practice::{problem, sheet, solution};
use fages_load::Loaded;
use fages_report::Input;
use fages_report::exercise::ExerciseKind::{self, AnswerSets, Completion, Loop, Reduct};
use fages_report::exercise::Grade::{self, NotYet, Right, Undecided};
use fages_report::exercise::practice::{PRACTISED, SheetQuery};
use fages_report::exercise::{Attempt, Marking};

const EXTRA_MODEL: &str = "p :- not q. q :- not p. r :- r. p :- r.";

fn load(text: &str) -> Loaded {
    Loaded::from_input(&Input { text: text.into(), ..Input::default() }).unwrap()
}

fn mark<T: ToString>(kind: ExerciseKind, program: &str, set: &str, answers: &[T]) -> Marking {
    let sets = vec![set.split_whitespace().map(Into::into).collect()];
    let answers = answers.iter().map(T::to_string).collect();
    fages_exercise::mark(&load(program), &Attempt::Typed { kind, sets, answers }).unwrap()
}

/// The marking must have this grade, and `words` in its message or its rules.
#[track_caller]
fn expect(marking: &Marking, grade: Grade, words: &str, answer: &str) {
    let text =
        marking.rules.iter().fold(marking.message.clone(), |text, it| format!("{text} {it}"));
    assert!(
        marking.grade == grade && text.contains(words),
        "{answer}\n{:?}: {text}",
        marking.grade
    );
}

#[test]
fn a_completion_is_right_in_any_spelling_and_any_equivalent_form() {
    for answer in [
        "p ≡ ¬q ∨ r\nq ≡ ¬p\nr ≡ r",
        "p ↔ ∼q ∨ r, q ↔ ¬p",
        "p <-> not q | r.  q <=> !p.",
        "(p = -q v r) AND (q iff ~p)",
        "p <-> ~q\n  \\/ r\n% a remark\nq <-> ~p",
        "(p \\/ q) /\\ (p -> -q) && (p <- r)",
        "{p <-> not q or r, q <-> not(p), true}",
        "$p \\equiv \\neg q \\lor r$, $q~\\leftrightarrow~\\lnot{p}$",
        "\\begin{align*} \\mathit{p} &\\iff \\left(\\text{not}\\,q \\\\ &\\vee r\\right) \\\\ q &\\iff {\\sim}p \\end{align*}",
        "p \\equiv ~q \\vee r; q \\equiv ~p",
    ] {
        expect(&mark(Completion, EXTRA_MODEL, "", &[answer]), Right, "equivalent", answer);
    }
}

#[test]
fn a_wrong_or_unreadable_completion_is_told_why() {
    let deep = "(".repeat(20_000);
    for (answer, words) in [
        (
            "p <-> not q | r\nq <-> not p\nr <-> false",
            "{p, r} true, the completion is true but your `r <-> false` is",
        ),
        (
            "(p | q) & not (p & q)",
            "{q, r} true, what you wrote is true but the completion is false: the body of this rule holds, and its head does not. p ← r",
        ),
        ("p | q, r -> p", "is true, though no rule for it has a true body"),
        ("", "No formula"),
        ("p <-> x", "`x` is not an atom"),
        ("p <-> f", "`f` is not an atom"),
        ("p <-> q r", "a connective is missing before `r`"),
        ("p <-> (q", "a closing bracket is missing at the end"),
        ("p) & q", "an opening bracket is missing before `) & q`"),
        ("p <->", "a formula is missing"),
        ("p <-> q & q <-> p", "on a line of its own"),
        ("p ⊕ q", "The sign `⊕`"),
        ("p \\oplus q", "The command `\\oplus`"),
        (&deep, "nested"),
        (&"~".repeat(20_000), "nested"),
    ] {
        expect(&mark(Completion, EXTRA_MODEL, "", &[answer]), NotYet, words, answer);
    }
}

#[test]
fn a_formula_is_read_as_it_was_meant_and_says_how() {
    let program = "p :- q, not r. { q; r }.";
    let meant = "p <-> q & not r";
    for (answer, grade, read_as) in [
        ("p <-> q, not r", Right, "p ≡ (q ∧ not r)"),
        ("p <-> q, r", NotYet, "p ≡ (q ∧ r)"),
        ("p -> q, not r, p <- q, not r", Right, "p → (q ∧ not r); p ← (q ∧ not r)"),
        ("p \\equiv q \\land ~ r", Right, "p ≡ (q ∧ not r)"),
        ("p ~ \\equiv ~ q ~ \\land ~ \\neg r", Right, "p ≡ (q ∧ not r)"),
        (&format!("• {meant}\n2. q | -q\nc) T"), Right, "p ≡ (q ∧ not r); q ∨ not q; ⊤"),
        (&format!("- {meant}\n- q <-> q"), Right, "p ≡ (q ∧ not r); q ≡ q"),
        ("- p <-> not q | r\n- q <-> q", NotYet, "p ≡ (not q ∨ r); q ≡ q"),
        (&format!("- {meant}"), Undecided, ""),
        (&format!("{meant}\n- q"), NotYet, "p ≡ (q ∧ not r); not q"),
    ] {
        let marking = mark(Completion, program, "", &[answer]);
        assert_eq!((marking.grade, &*marking.read_as.join("; ")), (grade, read_as), "{answer}");
    }
    assert_eq!(mark(Completion, "p :- q. { q }. :- r.", "", &["p <-> q, not r"]).grade, Right);

    for (rules, read_as) in [
        ("a :- b; c. b.", "a ← b, c; b"),
        ("- a :- b; c\n- b", "a ← b, c; b"),
        ("b; a :- b, c", "b; a ← b, c"),
    ] {
        let marking = mark(Reduct, "b. c :- not b. a :- b, c.", "b", &[rules, "X = {b}", "true"]);
        assert_eq!(
            (marking.grade, &*marking.steps[0].read_as.join("; ")),
            (Right, read_as),
            "{rules}"
        );
    }
    let reason = mark(Reduct, EXTRA_MODEL, "p r", &["r :- r. p :- r.", "{p}", "false"]).reason();
    assert_eq!(
        reason,
        "The reduct: You left out this rule, which has no `not` before an atom of the set. p ← not q"
    );
}

#[test]
fn atoms_may_have_arguments_a_minus_or_the_name_of_a_connective() {
    for (program, answer, grade) in [
        ("-p :- not p. p :- not -p.", "-p <-> not p, p <-> not -p", Right),
        ("-p :- not p. p :- not -p.", "-p <-> ~p, p <-> -p", NotYet),
        ("v :- not t. t :- top.", "v, not t, not top", Right),
        (
            "d(1;2). p(X) :- d(X), q(X). q(1).",
            "d(1), d(2), q(1), p(1) <-> d(1) & q(1), p(2) <-> d(2) & q(2)",
            Right,
        ),
        (
            "on_top(a,\"%)\"). b :- on_top(a,\"%)\").",
            "\\mathit{on\\_top}(a, \"%)\") \\land b",
            Right,
        ),
        ("{ a }. b ; c :- a.", "b <-> a & ~c, c <-> a & ~b", Right),
        ("p :- not q. :- p.", "p <-> ~q, ~q", NotYet),
        ("p :- not q. :- p.", "p ≡ ¬q\nq ≡ ⊥\n⊥ ≡ p", Right),
    ] {
        expect(&mark(Completion, program, "", &[answer]), grade, "", answer);
    }
}

#[test]
fn each_step_of_a_reduct_is_marked_by_itself() {
    let right = ["p. r :- r. p :- r.", "{p}", "no"];
    for (step, answer, grade, words) in [
        (0, "p ←\nr ← r\np ← r", Right, ""),
        (0, "\\{p \\leftarrow, r \\leftarrow r, p \\gets r\\}", Right, ""),
        (0, "p :- r. p. r :- r, r. p.", Right, ""),
        (
            0,
            "p. q. r :- r. p :- r.",
            NotYet,
            "`q` comes from this rule, which has `not` before an atom of the set. q ← not p",
        ),
        (
            0,
            "r :- r. p :- r.",
            NotYet,
            "You left out this rule, which has no `not` before an atom of the set. p ← not q",
        ),
        (0, "p. r. p :- r.", NotYet, "`r` is not what is left"),
        (0, "p :- not q.", NotYet, "no `not`"),
        (0, "p | q", NotYet, "Write rules"),
        (0, "none", NotYet, "You left out"),
        (0, "", NotYet, "Write its rules"),
        (1, "p", Right, ""),
        (1, "$\\{p\\}$", Right, ""),
        (1, "{p, r}", NotYet, "does not derive `r`"),
        (1, "\\emptyset", NotYet, "not closed"),
        (1, "{p} {q}", NotYet, "Write one set"),
        (2, "Not an answer set", Right, "not the least model"),
        (2, "Yes.", NotYet, "Compare again"),
        (2, "maybe", NotYet, "`yes` or `no`"),
    ] {
        let mut answers = right;
        answers[step] = answer;
        let marking = mark(Reduct, EXTRA_MODEL, "p r", &answers);
        expect(&marking.steps[step], grade, words, answer);
        let others = marking.steps.iter().enumerate().filter(|it| it.0 != step);
        assert_eq!((marking.grade, others.filter(|it| it.1.grade == Right).count()), (grade, 2));
    }
    let constrained = mark(Reduct, "p. :- p, not q. :- not p.", "p", &["p.\n:- p.", "{p}", "no"]);
    expect(&constrained.steps[2], Right, "violates a constraint", "");
    assert_eq!(constrained.grade, Right);
}

#[test]
fn a_slip_in_the_reduct_of_a_choice_is_named() {
    let program = "{ p; q } 1 :- r, not s. r.";
    for (set, answer, grade, words) in [
        ("p r", "p :- r. r.", Right, ""),
        ("p r", "{p :- r, r :-}", Right, ""),
        ("p r", "p :- r. q :- r. r.", NotYet, "whose atom is not in the set"),
        ("p r", "r.", NotYet, "what is left of this choice"),
        ("p r", "{p} :- r. r.", NotYet, "A reduct has no choice"),
        ("p r", "p :- r. r. :- r.", NotYet, "not what is left of any rule"),
        ("p q r", "p :- r. q :- r. r. :- r.", Right, ""),
        ("p q r", "p :- r. q :- r. r.", Right, ""),
    ] {
        expect(&mark(Reduct, program, set, &[answer]).steps[0], grade, words, answer);
    }
    let verdict = &mark(Reduct, program, "p q r", &["", "", "no"]).steps[2];
    expect(verdict, Right, "breaks the bounds", "no");
}

/// The three steps, worked by the definitions on sets as bit masks, for every set.
#[test]
fn the_reduct_of_choice_rules_is_that_of_the_definition() {
    struct Rule {
        is_choice: bool,
        head: u8,
        positive: u8,
        negative: u8,
    }
    let list = |set: u8, before: &str, between: &str| {
        let atoms = (0..3).filter(|at| set >> at & 1 == 1).map(|at| format!("{before}p{at}"));
        atoms.collect::<Vec<_>>().join(between)
    };

    for seed in 0..25 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let rule = |head| Rule {
            is_choice: head != 1 && rng.u8(..3) > 0,
            head,
            positive: rng.u8(..8) & rng.u8(..8),
            negative: rng.u8(..8) & rng.u8(..8),
        };
        let rules =
            [1, 2, 4, 6].map(rule).map(|it| Rule { is_choice: it.is_choice || it.head == 6, ..it });
        let mut program = String::new();
        for Rule { is_choice, head, positive, negative } in &rules {
            let head = list(*head, "", "; ");
            let head = if *is_choice { format!("{{ {head} }}") } else { head };
            let body = list(*positive, ", ", "") + &list(*negative, ", not ", "");
            program += &format!("{head} :- #true{body}.\n");
        }

        for x in 0..8 {
            let kept = rules.iter().filter(|rule| rule.negative & x == 0);
            let heads = |rule: &Rule| if rule.is_choice { rule.head & x } else { rule.head };
            let mut reduct = String::new();
            for rule in kept.clone() {
                reduct += &list(heads(rule), "", " ")
                    .split_whitespace()
                    .map(|head| format!("{head} :- {}.\n", list(rule.positive, "", ", ")))
                    .collect::<String>();
            }
            let mut least = 0;
            for _ in 0..3 {
                let fired = kept.clone().filter(|rule| rule.positive & !least == 0);
                least = fired.fold(least, |set, rule| set | heads(rule));
            }

            let answers = [
                if reduct.is_empty() { "none".into() } else { reduct },
                format!("{{{}}}", list(least, "", ", ")),
                if least == x { "yes" } else { "no" }.into(),
            ];
            let marking = mark(Reduct, &program, &list(x, "", " "), &answers);
            expect(&marking, Right, "", &format!("{program}{x}: {answers:?}"));
        }
    }
}

#[test]
fn a_list_of_answer_sets_is_marked_without_giving_one_away() {
    for (program, answer, grade, words) in [
        (EXTRA_MODEL, "{p}, {q}", Right, ""),
        (EXTRA_MODEL, "q\np\n", Right, ""),
        (EXTRA_MODEL, "{p} and {q}.", Right, ""),
        (EXTRA_MODEL, "\\{\\{p\\}, \\{q\\}\\}", Right, ""),
        (EXTRA_MODEL, "X1 = {p}, X2 = {q}", Right, ""),
        (EXTRA_MODEL, "1. {p}\n2) {q}", Right, ""),
        (EXTRA_MODEL, "1. {p} 2. {q}", Right, ""),
        (EXTRA_MODEL, "- {p}\n• {q}", Right, ""),
        (EXTRA_MODEL, "AS = \\{\\{p\\}, \\{q\\}\\}", Right, ""),
        ("p. q(1,2).", "{p; q(1,2)}", Right, ""),
        ("p :- p.", "X_1 = Ø", Right, ""),
        (EXTRA_MODEL, "{p} {p}", NotYet, "but there is another."),
        (EXTRA_MODEL, "{p} {q} {p, r}", NotYet, "no support from outside"),
        (EXTRA_MODEL, "{p, q}", NotYet, "no rule supports"),
        (EXTRA_MODEL, "{}", NotYet, "not closed"),
        (EXTRA_MODEL, "None", NotYet, "does have"),
        (EXTRA_MODEL, "", NotYet, "List the"),
        ("p :- not p.", "none", Right, ""),
        ("p :- not p.", "", NotYet, "List the"),
        ("p. -p.", "{p, -p}", NotYet, "classical negation"),
        ("p :- p.", "∅", Right, ""),
        ("{ p(1..2) } 1.", "{} {p(1)} {p(2)}", Right, ""),
    ] {
        expect(&mark(AnswerSets, program, "", &[answer]), grade, words, answer);
    }
}

#[test]
fn a_loop_formula_is_held_against_the_students_own_loop() {
    let program = "a :- x, not y. a :- b. b :- a. b :- c. c :- b. x :- not y. y :- not x.";
    for (set, formula, grade, words) in [
        ("{a, b}", "a | b -> x & ~y | c", Right, ""),
        ("b c", "not a -> not b & not c", Right, ""),
        ("{a, b, c}", "a | b | c -> x & ~y", Right, ""),
        ("{a, b}", "a | b -> x & ~y", NotYet, "is false but the loop formula is true"),
        ("{b, c}", "b & c -> a", NotYet, "no rule supports the loop from outside"),
        ("{a, c}", "", NotYet, "does not depend positively on"),
        ("{x, y}", "", NotYet, "is not a loop"),
        ("{a}", "", NotYet, "`a` does not depend positively on itself"),
        ("{}", "", NotYet, "at least one atom"),
    ] {
        expect(&mark(Loop, program, "", &[set, formula]), grade, words, formula);
    }
}

#[test]
fn an_exercise_that_cannot_be_done_on_paper_cannot_be_set() {
    for (kind, program, set, words) in [
        (Reduct, "p ; q.", "p", "needs a program"),
        (Reduct, "{ p }. :- 1 { p }.", "p", "needs a program"),
        (Loop, "{ p }. p :- p.", "", "without choice rules"),
        (Reduct, "p(1). q(X) :- p(X).", "", "without variables"),
        (Reduct, "p.", "q", "an atom that the program lacks"),
        (Loop, "p :- not p.", "", "with a loop"),
        (Loop, "p ; q. p :- p.", "", "needs a program"),
    ] {
        expect(&mark(kind, program, set, &[""]), Undecided, words, program);
    }
}

/// A slip in one of the answers of a worked solution.
fn changed(kind: ExerciseKind, field: usize, answer: &str) -> String {
    let before_end = |text: &str| answer.replace("\n\\end", &format!("{text}\n\\end"));
    match (kind, field) {
        (Completion, _) => {
            answer.replacen("\\equiv ", "\\equiv \\neg(", 1).replacen("\\\\", ")\\\\", 1)
        }
        (Reduct, 0) => answer.split_once("\\\\").unwrap().1.into(),
        (Reduct, 1) => "$\\{p, q, r, s, t\\}$".into(),
        (Reduct, _) => if answer == "Yes" { "No" } else { "Yes" }.into(),
        (AnswerSets, _) => answer.rsplit_once("$, ").map_or("none", |parts| parts.0).into(),
        (Loop, 0) => format!("{}\\}}", answer.split_once(',').unwrap().0),
        _ => before_end(" \\vee \\top"),
    }
}

#[test]
fn every_worked_solution_is_right_and_a_changed_one_wrong() {
    for (kind, seed) in PRACTISED.into_iter().flat_map(|kind| (0..20).map(move |seed| (kind, seed)))
    {
        let (problem, solution) = (problem(kind, seed), solution(kind, seed));
        let (program, set) = (&problem.program, problem.sets.concat().join(" "));
        expect(
            &mark(kind, program, &set, &solution.answers),
            Right,
            "",
            &format!("{program}{solution:?}"),
        );
        for (field, answer) in solution.answers.iter().enumerate() {
            assert!(solution.working.contains(answer));
            let mut answers = solution.answers.clone();
            answers[field] = changed(kind, field, answer);
            let marking = mark(kind, program, &set, &answers);
            expect(&marking, NotYet, "", &format!("{program}{answers:?}"));
            assert!(!marking.message.contains("cannot be read"), "{answers:?}");
        }
        let loaded = load(program);
        let models = fages_exercise::survey(&loaded).unwrap().models;
        assert!(
            [true, false].iter().all(|&it| models.iter().any(|model| model.answer_set == it)),
            "{program}"
        );
        assert_eq!(loaded.warnings(), [], "{program}");
    }
}

#[test]
fn a_sheet_has_each_problem_and_then_its_solution() {
    let text = sheet(
        &SheetQuery { kinds: PRACTISED.into(), seed: u32::MAX, count: 5 },
        Default::default(),
    );
    let (problems, solutions) = text.split_once("\\newpage").unwrap();
    assert!(text.is_ascii() && problems.matches("\\item").count() == 5);
    for (kind, seed) in
        [(Reduct, u32::MAX), (Completion, 0), (AnswerSets, 1), (Loop, 2), (Reduct, 3)]
    {
        assert!(solutions.contains(&solution(kind, seed).working));
    }
}

/// Links hold only the seed. These values must never change.
#[test]
fn a_seed_always_gives_the_same_problem() {
    let first = problem(Reduct, 1);
    let mut hash = 0u32;
    for kind in PRACTISED {
        for problem in (0..25).chain([u32::MAX]).map(|seed| problem(kind, seed)) {
            let text = problem.program + &problem.sets.concat().join(" ");
            hash = text
                .bytes()
                .fold(hash, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        }
    }
    assert_eq!(
        (&*first.program, &*first.sets.concat().join(" "), hash),
        (
            "p :- not t.\nq :- not s.\nq :- r.\nr :- q.\ns :- not p.\nt :- not p.\n",
            "q r s t",
            2_113_166_834
        )
    );
}
