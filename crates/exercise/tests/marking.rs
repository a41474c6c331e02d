//! Markings, as tables and against brute force from the definitions.

use fages_load::Loaded;
use fages_report::exercise::Grade::{self, NotYet, Right, Undecided};
use fages_report::exercise::{Attempt, Survey};
use fages_report::{Grounding, Input};

const EXTRA_MODEL: &str = "p :- not q. q :- not p. r :- r. p :- r.";
const HAMILTONIAN: &str = include_str!("../../../examples/hamiltonian-rules.lp");

fn input(text: &str) -> Input {
    Input { text: text.into(), ..Input::default() }
}

fn survey(text: &str) -> Survey {
    fages_exercise::survey(&Loaded::from_input(&input(text)).unwrap()).unwrap()
}

/// The marking must have this grade, and `words` in its message or its rules.
#[track_caller]
fn expect(input: &Input, query: &Attempt, grade: Grade, words: &str) {
    let marking = fages_exercise::mark(&Loaded::from_input(input).unwrap(), query).unwrap();
    let text =
        marking.rules.iter().fold(marking.message.clone(), |text, rule| format!("{text} {rule}"));
    assert!(
        marking.grade == grade && text.contains(words),
        "{}\n{query:?}\n{:?}: {text}",
        input.text,
        marking.grade
    );
}

fn atoms(set: &str) -> Vec<String> {
    set.split_whitespace().map(Into::into).collect()
}

fn change(original: &str, sets: &[&str], add_only: bool) -> Attempt {
    Attempt::Change {
        original: original.into(),
        sets: sets.iter().map(|set| atoms(set)).collect(),
        add_only,
    }
}

#[test]
fn a_wrong_prediction_gets_the_evidence_for_one_model() {
    let listed: Vec<_> =
        survey(EXTRA_MODEL).models.into_iter().map(|model| model.atoms.join(" ")).collect();
    assert_eq!(listed, ["p", "p r", "q"]);
    for (ticks, grade, words) in [
        (&[true, false, true][..], Right, "every model"),
        (&[true, true, true], NotYet, "{p, r} is not an answer set: the atoms in {r}"),
        (&[true, true, true], NotYet, "r ← r"),
        (&[true, false, false], NotYet, "{q} is an answer set"),
        (&[true, false], NotYet, "{q} is an answer set"),
        (&[true, false, true, true], NotYet, "does not have"),
    ] {
        expect(&input(EXTRA_MODEL), &Attempt::Predict(ticks.into()), grade, words);
    }
}

#[test]
fn a_prediction_on_only_some_models_is_not_marked() {
    assert!(survey("1 { p(1..24) } 1.").complete);
    expect(&input("1 { p(1..24) } 1."), &Attempt::Predict(vec![true; 24]), Right, "");
    expect(&input("1 { p(1..25) } 1."), &Attempt::Predict(vec![true; 24]), Undecided, "at most 24");
}

#[test]
fn level_mappings() {
    for (program, set, mapping, grade, words) in [
        ("a. b :- a.", None, "a = 0\nb = 7", Right, ""),
        ("a. b :- a.", None, "a = 1\nb = 1", NotYet, "b ← a"),
        ("a. b :- a.", None, "a = 0", NotYet, "b"),
        ("a. b :- a.", None, "", NotYet, ""),
        ("a. b :- a.", None, "a = 0\nb = (", NotYet, "Line 2"),
        ("{a}. b :- a, not a.", None, "a = 0\nb = 0", NotYet, "b ← a"),
        (EXTRA_MODEL, Some("p"), "p = 0", Right, ""),
        (EXTRA_MODEL, Some("p r"), "p = 1\nr = 0", Undecided, "no solution"),
        (EXTRA_MODEL, None, "p = 1\nq = 0\nr = 0", Undecided, "no solution"),
        (EXTRA_MODEL, Some("p z"), "p = 0", Undecided, "not in the program"),
    ] {
        expect(
            &input(program),
            &Attempt::Levels { mapping: mapping.into(), set: set.map(atoms) },
            grade,
            words,
        );
    }
}

#[test]
fn a_changed_program_gets_a_counterexample_of_each_kind() {
    for (attempt, sets, grade, words) in [
        ("a ; b.", &["b", "a", "a"][..], Right, "no other"),
        ("-a(1,\"x\"). b.", &["b -a(1,\"x\") b"], Right, "no other"),
        (":- not a.", &[], Right, "no answer set"),
        ("", &[], NotYet, "∅ is not wanted"),
        ("a ; b.", &["a"], NotYet, "{b} is not wanted"),
        ("a.", &["a", "a z"], NotYet, "no rule for `z`"),
        ("a(z).", &["a(z)", "a(z) z"], NotYet, "no rule for `z`"),
        ("{a}. b :- a.", &["", "a b", "b"], NotYet, "no rule for `b`"),
        ("{a}. b :- a.", &["", "a b", "a"], NotYet, "not closed under this rule: b ← a"),
        ("a :- a.", &["", "a"], NotYet, "no support from outside"),
        ("a. -a.", &["a -a"], NotYet, "not consistent"),
        ("a.", &["A"], Undecided, "`A`"),
        ("a ; b. :~ b. [1]", &["a"], NotYet, "{b} is not wanted"),
        ("#show. #show a.", &["a"], NotYet, "Take out `#show.`"),
    ] {
        expect(&input(attempt), &change("", sets, false), grade, words);
    }
}

#[test]
fn a_change_keeps_to_what_was_set() {
    for (original, attempt, sets, add_only, grade, words) in [
        ("a :- b.", "b. % why\na:-b.", &["a b"][..], true, Right, ""),
        ("a :- b.", "a. b.", &["a b"], true, NotYet, "Put back `a :- b.`"),
        ("#show a/0.", "{h}. a. #show a/0.", &["a"], false, Right, ""),
        ("#show a/0.", "a.", &["a"], false, NotYet, "Put back `#show a/0.`"),
        ("#show a/0.", "a. #show a/0.", &["a", ""], false, NotYet, "no answer set shows"),
        (":~ b. [1]", "a ; b. :~ b. [1]", &["a"], true, Right, ""),
        (":~ b. [1]", "a ; b. :~ b. [1]", &["a", "b"], true, NotYet, "not optimal"),
        ("a :-", "a.", &["a"], false, Undecided, "has an error"),
    ] {
        expect(&input(attempt), &change(original, sets, add_only), grade, words);
    }
}

#[test]
fn a_search_that_is_cut_short_is_not_marked() {
    let wanted = change("#show a/0.", &["a"], false);
    expect(&input("a. {h(1..60)}. #show a/0."), &wanted, Right, "");
    // Without `a`, 30 weights of the form 3k+1 would have to make no multiple of 3. No solver sees that.
    let hard = "{a}. 30 {h(1..60)} 30. #show a/0.
        :- not a, #sum { 3*(X*X*7919 \\ 100003)+1,X : h(X) } != 4500001.";
    expect(&input(hard), &wanted, Undecided, "passed its budget");
}

#[test]
fn only_facts_may_fool_the_completion() {
    let query = Attempt::Fool { original: format!("{HAMILTONIAN} vertex(v0). edge(v0,v0).") };
    let attempt = |facts| input(&format!("vertex(v0;v1). {facts}\n{HAMILTONIAN}"));
    for (facts, grade, words) in [
        ("edge(v0,v0;v1,v1).", Right, "the atoms in {reachable(v1)}"),
        ("edge(v0,v1;v1,v0).", NotYet, "is an answer set"),
        ("edge(v0,v1).", NotYet, "no model at all"),
        ("edge(v0,v1;v1,v0). p :- p.", NotYet, "Take out `p :- p.`"),
    ] {
        expect(&attempt(facts), &query, grade, words);
    }
    expect(&input("vertex(v0)."), &query, NotYet, "Put back");
    let bottom_up = Input { grounding: Grounding::BottomUp, ..attempt("edge(v0,v0;v1,v1).") };
    expect(&bottom_up, &query, Undecided, "Switch to pruned");
}

/// A head, a positive body and a negative body, as sets of the atoms a to d.
type Rule = (u8, u8, u8);

fn set_of(bits: u8) -> Vec<String> {
    (0..4).filter(|bit| bits >> bit & 1 == 1).map(|bit| char::from(b'a' + bit).into()).collect()
}

/// The heads of the rules whose positive body lies in `y` and whose negative body avoids `x`.
fn consequences(rules: &[Rule], x: u8, y: u8) -> u8 {
    rules
        .iter()
        .filter(|rule| rule.1 & !y == 0 && rule.2 & x == 0)
        .fold(0, |heads, rule| heads | rule.0)
}

#[test]
fn grades_agree_with_the_definitions() {
    let mut random = fastrand::Rng::with_seed(5);
    let (mut fooled, mut sound) = (0, 0);
    for _ in 0..400 {
        let sparse = |random: &mut fastrand::Rng| random.u8(0..16) & random.u8(0..16);
        let rules: Vec<Rule> = (0..4)
            .map(|_| (1 << random.u8(0..4), sparse(&mut random), sparse(&mut random)))
            .collect();
        let written = |&(head, positive, negative): &Rule| {
            let negative = set_of(negative).into_iter().map(|atom| format!("not {atom}"));
            let body: Vec<String> =
                set_of(positive).into_iter().chain(negative).chain(["#true".into()]).collect();
            format!("{} :- {}.\n", set_of(head)[0], body.join(", "))
        };
        let text: String = rules.iter().map(written).collect();
        let models: Vec<u8> = (0..16).filter(|&x| consequences(&rules, x, x) == x).collect();
        let is_stable = |&x: &u8| (0..4).fold(0, |y, _| consequences(&rules, x, y)) == x;
        let stable: Vec<Vec<String>> =
            models.iter().filter(|x| is_stable(x)).map(|&x| set_of(x)).collect();

        let mut ticks: Vec<bool> =
            survey(&text).models.iter().map(|model| stable.contains(&model.atoms)).collect();
        assert_eq!(ticks.len(), models.len(), "{text}");
        expect(&input(&text), &Attempt::Predict(ticks.clone()), Right, "");
        if let Some(tick) = random.choice(ticks.iter_mut()) {
            *tick = !*tick;
            expect(&input(&text), &Attempt::Predict(ticks), NotYet, "answer set");
        }

        let wanting = |sets| Attempt::Change { original: text.clone(), sets, add_only: true };
        expect(&input(&text), &wanting(stable.clone()), Right, "");
        let other = set_of(random.u8(0..16));
        let mut sets: Vec<_> = stable.iter().filter(|&set| *set != other).cloned().collect();
        let words = if sets.len() < stable.len() { "is not wanted" } else { "is wanted" };
        sets.extend((!stable.contains(&other)).then_some(other));
        expect(&input(&text), &wanting(sets), NotYet, words);

        let grade = if stable.len() < models.len() { Right } else { NotYet };
        expect(&input(&text), &Attempt::Fool { original: text.clone() }, grade, "");
        *(if grade == Right { &mut fooled } else { &mut sound }) += 1;
    }
    assert!(fooled > 40 && sound > 40, "{fooled} fooled, {sound} not");
}
