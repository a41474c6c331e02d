//! Kinds of homework whose plain instantiation is far too large. Limits stand in for a clock: each
//! program must be ground in a small part of the usual steps and rules.

use fages_engine::{self as engine, Loaded};
use fages_report::{Goal, Grounding, Input, Limit, Limits};

const PLANNING: &str = include_str!("programs/planning.lp");
const ROADS: &str = include_str!("programs/roads.lp");
const ROTA: &str = include_str!("programs/rota.lp");
const CREWS: &str = include_str!("programs/crews.lp");
const CRYPTARITHM: &str = include_str!("programs/cryptarithm.lp");

fn load(text: &str, grounding: Grounding, steps: u64, rules: usize) -> Loaded {
    let mut limits = Limits::default();
    limits.set(Limit::GroundSteps, steps);
    let input = Input { text: text.into(), grounding, limits, ..Input::default() };
    let loaded = Loaded::from_input(&input).unwrap_or_else(|errors| panic!("{text}\n{errors:?}"));
    assert_eq!(loaded.program.grounding(), grounding, "{text}");
    assert!(loaded.program.rule_count() <= rules, "{text}\n{}", loaded.program.rule_count());
    loaded
}

/// The program under pruned grounding, with all its models, and under bottom-up grounding.
fn both(text: &str, steps: u64, rules: usize) -> [Loaded; 2] {
    let loaded = [Grounding::Pruned, Grounding::BottomUp].map(|it| load(text, it, steps, rules));
    assert!(!loaded[0].models_may_be_missing(), "{text}\n{:?}", loaded[0].diagnostics);
    loaded
}

fn answer_sets(loaded: &Loaded, most: u32) -> Vec<String> {
    let sets = engine::solve(loaded, Goal::AnswerSets, most as _).unwrap().answer_sets;
    sets.iter()
        .map(|set| set.iter().map(|it| it.to_string()).collect::<Vec<_>>().join(" "))
        .collect()
}

fn variant(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old}");
    text.replace(old, new)
}

#[test]
fn textbook_planning_keeps_the_models_of_the_completion() {
    let inertia = "holds(F,I+1) :- fluent(F), holds(F,I), not -holds(F,I+1), I < n.";
    for written in [
        inertia,
        "holds(on(B,L),I+1) :- holds(on(B,L),I), not -holds(on(B,L),I+1), I < n.",
        "next(I,I+1) :- step(I), I < n. holds(F,J) :- fluent(F), holds(F,I), next(I,J), not -holds(F,J).",
        "kind(inertial,F) :- fluent(F). kind(defined,over(B,L)) :- box(B), place(L).
         holds(F,I) :- kind(inertial,F), step(I), holds(F,I-1), not -holds(F,I).",
        "holds(F,I+1) :- holds(F,I), not -holds(F,I+1), I < n.
         -holds(over(B,L),I+1) :- holds(over(B,L),I), I < n, not holds(over(B,L),I+1).",
    ] {
        for loaded in both(&variant(PLANNING, inertia, written), 5_000_000, 30_000) {
            assert_eq!(answer_sets(&loaded, 1).len(), 1, "{written}");
        }
    }
    let [pruned, _] = both(PLANNING, 5_000_000, 30_000);
    assert_eq!(engine::explain(&pruned, 1).unwrap().tight_on_all_models, Some(true));
    // Boxes that stand on each other are over anything at all, but only in the completion.
    let laws = PLANNING.lines().filter(|line| line.starts_with("holds(over") || *line == inertia);
    let ring = "#const n = 1. fluent(on(a,b);on(b,a)). holds(on(a,b),0;on(b,a),0). thing(floor).
        :- not holds(over(a,floor),1).";
    let [pruned, _] = both(&laws.fold(ring.to_owned(), |all, law| all + law), 1_000_000, 1000);
    let models = engine::explain(&pruned, 3).unwrap().models;
    assert!(!models.is_empty() && models.iter().all(|model| !model.answer_set));
}

#[test]
fn blanks_among_fluents_are_projected_under_pruned_grounding_too() {
    let text = "nurse(1..6). day(1..20). fluent(job(N,1..5,1..4); tired(N)) :- nurse(N).
        { holds(job(N,W,S),D) : fluent(job(N,W,S)) } 1 :- nurse(N), day(D).
        holds(F,D+1) :- fluent(F), holds(F,D), day(D+1), not rest(D). { rest(D) } :- day(D).
        holds(tired(N),D+2) :- holds(job(N,_,_),D), holds(job(N,_,_),D+1), holds(job(N,_,_),D+2).
        :- not holds(tired(1),9).";
    for loaded in both(text, 1_000_000, 10_000) {
        assert_eq!(answer_sets(&loaded, 1).len(), 1);
    }
    // On a loop they are not: no variable could range over `f(1)`, which is not in the stand-in.
    let [pruned, _] = both("d(1). p(f(X),1) :- d(X), p(f(X),_), p(f(X),_).", 1000, 100);
    assert_eq!(engine::explain(&pruned, 0).unwrap().models.len(), 2);
}

#[test]
fn long_plans_and_orders_are_shown_to_be_tight_on_all_models() {
    let boxes = variant(&variant(PLANNING, "a;b;c;d;e", "a;b;c;d;e;f;g"), "n=6", "n=12");
    let mut programs = vec![boxes + "holds(on(f,floor),0). holds(on(g,f),0)."];
    for step in ["t(X,Y), t(Y,Z)", "t(X,Y), e(Y,Z)", "e(X,Y), t(Y,Z), v(X), v(Z)"] {
        programs.push(format!(
            "v(1..20). {{ e(X,Y) }} :- v(X), v(Y). t(X,Y) :- e(X,Y). t(X,Z) :- {step}. :- t(X,X)."
        ));
    }
    for text in programs {
        let loaded = load(&text, Grounding::Pruned, 50_000_000, 300_000);
        let explanation = engine::explain(&loaded, 1).unwrap();
        assert_eq!(
            (explanation.tight, explanation.tight_on_all_models),
            (false, Some(true)),
            "{text}"
        );
    }
}

#[test]
fn closure_over_facts_without_a_cycle_needs_no_stand_in() {
    let text = "edge(X,(X*7)\\401) :- X = 1..400, X\\3 != 0, X < 57. node(1..2000).
        path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).";
    assert_eq!(both(text, 100_000, 3000)[0].diagnostics, []);
}

#[test]
fn only_the_loop_that_is_too_large_is_given_up() {
    let symmetry = "road(A,B,W) :- road(B,A,W).";
    let guarded = "road(A,B,W) :- road(B,A,W), town(A), town(B), town(W).";
    let swelling = "link(A,B) :- link(B,A).";
    let joined = format!("{swelling} link(1,2). way(A,B,C) :- link(A,B), link(B,C), A < C.");
    for (written, blamed) in [(symmetry, symmetry), (guarded, guarded), (&joined, swelling)] {
        let text = variant(ROADS, symmetry, written)
            + "lit(X) :- lit(X), X = 1. road(1,1,0) :- road(1,1,0).";
        let loaded = load(&text, Grounding::Pruned, 30_000_000, 1000);
        let warnings = loaded.diagnostics.iter().filter(|it| it.code == "models-may-be-missing");
        let spans = warnings.filter_map(|warning| warning.span);
        let places: Vec<_> =
            spans.map(|span| &text[span.start as usize..span.end as usize]).collect();
        assert_eq!(places, [blamed]);
        let explanation = engine::explain(&loaded, 0).unwrap();
        assert!(explanation.models_may_be_missing);
        let stable = explanation.models.iter().filter(|model| model.answer_set);
        assert_eq!((explanation.models.len(), stable.count()), (4, 1), "{written}");
    }
}

#[test]
fn anonymous_variables_do_not_multiply_instances() {
    let rest = ":- works(N,D,_,_), works(N,D+1,_,_), works(N,D+2,_,_).";
    for written in [
        rest,
        ":- nurse(N), #count { D : works(N,D,_,_), works(N,D+1,_,_), works(N,D+2,_,_) } > 1.",
        "fair(D) :- day(D), N < 4 : works(N,D,_,_), works(N,D+1,_,_), works(N,D+2,_,_).",
        "late(N,D) : works(N,D,_,_), works(N,D+1,_,_), works(N,D+2,_,_) ; calm(D) :- day(D).",
        "tired(N) :- works(N,D,_,_), works(N,D+1,_,_), works(N,D+2,_,_). :- tired(_).",
        "{ cover(N,D) } :- works(N,D,_,_), works(N,D+1,_,_), not works(_,D+2,_,1).",
        "on(N,D,at(W,S)) :- works(N,D,W,S). :- on(N,D,at(_,_)), on(N,D+1,at(_,_)), on(N,D+2,_).",
    ] {
        for loaded in both(&variant(ROTA, rest, written), 3_000_000, 18_000) {
            let program = &loaded.program;
            assert!(program.atoms().all(|atom| !program.signature(atom).name.starts_with('#')));
            assert_eq!(answer_sets(&loaded, 1).len(), 1, "{written}");
        }
    }
}

#[test]
fn a_projected_rule_gives_the_levels_of_its_instances() {
    let text = "q(1..70). r(1..70). s(X) :- q(X). p :- s(_), r(_).";
    let [pruned, _] = both(text, 100_000, 211);
    let levels = engine::explain(&pruned, 0).unwrap().models.remove(0).levels.unwrap().0;
    assert_eq!(levels.len(), 211);
    assert!(levels.iter().any(|(atom, level)| atom.to_string() == "p" && *level == 2));
}

#[test]
fn pools_in_conditional_disjuncts_stay_polynomial() {
    let head = "hire(P,day;P,night)";
    for written in [head, "hire(P,1..3)", "hire(P,day;boss,day)"] {
        for loaded in both(&variant(CREWS, head, written), 100_000, 1000) {
            assert_eq!(answer_sets(&loaded, 0).len(), 900, "{written}");
        }
    }
    // Partners are hired together, so the head has cycles.
    let partners =
        "hire(P+2,S) :- hire(P,S), P\\4 < 2, P < 59. hire(P-2,S) :- hire(P,S), P\\4 > 1, P > 2.";
    for loaded in both(
        &format!("{CREWS} {partners}").replace(",S),", ",S), person(P), (day;night) = S,"),
        1_000_000,
        2000,
    ) {
        assert_eq!(answer_sets(&loaded, 0).len(), 15 * 16);
    }
}

#[test]
fn cryptarithms_are_solved_however_they_are_written() {
    for loaded in both(CRYPTARITHM, 3_000_000, 10_000) {
        let digits = "is(a,5) is(c,9) is(d,1) is(e,4) is(g,7) is(n,8) is(o,2) is(r,6) is(s,3)";
        assert_eq!(answer_sets(&loaded, 0), [digits]);
    }
    let letters = ["S", "E", "N", "D", "M", "O", "R", "Y"];
    let each =
        |form: &str| letters.map(|it| form.replace('@', it).replace('?', &it.to_lowercase()));
    let pairs =
        (0..8).flat_map(|a| (0..a).map(move |b| format!("{} != {}", letters[a], letters[b])));
    let distinct = pairs.collect::<Vec<_>>().join(", ");
    let (send, more) = ("1000*S + 100*E + 10*N + D", "((M*10 + O)*10 + R)*10 + E");
    let money = "10000*M + 1000*O + 100*N + 10*E + Y";
    let guess = format!(
        "{} :- is(K,V), is(L,V), K < L. :- is(s,0). :- is(m,0).",
        each("{ is(?,0..9) } = 1.").join(" ")
    );
    let (is, own) = (each("is(?,@)").join(", "), each("?(@)").join(", "));
    let (owned, digits) = (each("?(V) :- is(?,V).").join(" "), each("digit(@)").join(", "));
    let named = format!("A = {send}, B = {more}, C = {money}");
    let word = |(text, number): (&str, u8)| {
        let own = letters.iter().filter(|it| text.contains(**it));
        let body: Vec<_> = own.map(|it| format!("is({},{it})", it.to_lowercase())).collect();
        format!("w({number},{text}) :- {}. ", body.join(", "))
    };
    let words: String = [send, more, money].into_iter().zip(1..).map(word).collect();
    let found = format!("{distinct}, S > 0, M > 0, {send} + {more} = {money}");
    let shown = "#show. #show (S,E,N,D,M,O,R,Y) : sum(S,E,N,D,M,O,R,Y).";
    let read = format!("#show. #show (S,E,N,D,M,O,R,Y) : {is}, {send} + {more} = {money}.");
    for text in [
        format!("{guess} ok :- {is}, {send} + {more} = {money}. :- not ok. {read}"),
        format!("{guess} :- {is}, {send} + {more} != {money}. {read}"),
        format!("{guess} {owned} :- {own}, {named}, A + B != C. {read}"),
        format!(
            "{guess} digit(0..9). wrong :- {digits}, {is}, not {money} = {send} + {more}. :- wrong. {read}"
        ),
        format!("{guess} {owned} :- #count {{ 1 : {own}, {named}, C - A = B }} = 0. {read}"),
        format!("{guess} {words} :- w(1,A), w(2,B), w(3,C), A + B != C. {read}"),
        format!("{guess} {words} ok :- w(1,A), w(2,B), w(3,A+B). :- not ok. {read}"),
        format!("digit(0..9). sum(S,E,N,D,M,O,R,Y) :- {digits}, {found}. {shown}"),
        format!("sum(S,E,N,D,M,O,R,Y) :- {}, {found}. {shown}", each("@ = 0..9").join(", ")),
    ] {
        for loaded in both(&text, 6_000_000, if text.contains("w(1") { 60_000 } else { 5000 }) {
            assert_eq!(answer_sets(&loaded, 0), ["(9,5,6,7,1,0,8,2)"], "{text}");
        }
    }
}

#[test]
fn digits_that_must_differ_spare_the_other_instances() {
    let puzzle = "letter(n;u;m;b;e;r;p;l;a;y). { is(L,0..9) } = 1 :- letter(L).
        :- is(n,N), is(u,U), is(m,M), is(b,B), is(e,E), is(r,R), is(p,P), is(l,L), is(a,A), is(y,Y),
           100*(N+B) + 10*(U+E) + M+R != 1000*P + 100*L + 10*A + Y.
        :- is(n,0). :- is(b,0). :- is(p,0).\n";
    for distinct in [
        ":- is(K,D), is(L,D), K != L.",
        "{ is(L,D) : letter(L) } 1 :- D = 0..9.",
        ":- D = 0..9, #count { L : is(L,D) } > 1.",
    ] {
        for loaded in both(&format!("{puzzle}{distinct}"), 10_000_000, 2000) {
            assert_eq!(answer_sets(&loaded, 0).len(), 96, "{distinct}");
        }
    }
    // N cannot be 1, but only because the digits differ and P is 1.
    let [loaded, _] =
        both(&format!("{puzzle}:- is(K,D), is(L,D), K < L.\n:- not is(n,1)."), 10_000_000, 2000);
    let conflict = engine::explain(&loaded, 1).unwrap().conflict.unwrap();
    assert!(conflict.rules.iter().any(|rule| rule.text.contains("K < L")), "{conflict:?}");
}

#[test]
fn the_size_limit_counts_only_what_is_kept() {
    let mut limits = Limits::default();
    limits.set(Limit::GroundSize, 100_000);
    for nothing_between in [
        "#false : d(Z), X < Z, Z < Y",
        "#count { Z : d(Z), X < Z, Z < Y } = 0",
        "N = #count { Z : d(Z), X < Z, Z < Y }, N < 1",
        "Y = #min { Z : d(Z), X < Z }",
    ] {
        let text =
            format!("d(1..70). nx(X,Y) :- d(X), d(Y), X < Y, {nothing_between}. #show nx/2.");
        let input = Input { text, grounding: Grounding::BottomUp, limits, ..Input::default() };
        let loaded = Loaded::from_input(&input).unwrap_or_else(|errors| panic!("{errors:?}"));
        let successors: Vec<_> = (1..70).map(|x| format!("nx({x},{})", x + 1)).collect();
        assert_eq!(answer_sets(&loaded, 0), [successors.join(" ")], "{nothing_between}");
    }
}

#[test]
fn a_completion_that_is_too_long_is_cut_and_the_answer_sets_stay() {
    let text = include_str!("programs/explain-min-max.lp");
    let loaded = Loaded::from_input(&Input { text: text.into(), ..Input::default() }).unwrap();
    let explanation = engine::explain_whole(&loaded, 1).unwrap();
    assert!(explanation.models[0].answer_set);

    let last = explanation.completion.last().unwrap();
    assert!(last.len() < 2 << 20 && last.ends_with("more, as from line 5)"), "{}", last.len());
    let warning = explanation.diagnostics.last().unwrap();
    assert_eq!((warning.limit, warning.line), (Some(Limit::GroundSize), Some(5)));
}

#[test]
fn a_completion_that_is_mostly_repetition_is_cut() {
    let text = include_str!("programs/explain-closure-sum.lp");
    let loaded = Loaded::from_input(&Input { text: text.into(), ..Input::default() }).unwrap();
    let printed = engine::printable_completion(&loaded);
    assert!(printed.bytes.len() < 8 << 20, "{}", printed.bytes.len());
    assert!(printed.formulas().iter().any(|formula| formula.ends_with("as from line 7)")));
}
