//! Input past a limit is refused with the limit's name, at the rule that passed it.

use super::load;
use fages_engine as engine;
use fages_report::wording::grouped;
use fages_report::{Goal, Grounding, Limit, Limits};
use fages_syntax::{Diagnostic, Severity};

fn with(limit: Limit, value: u64) -> Limits {
    let mut limits = Limits::default();
    limits.set(limit, value);
    limits
}

fn refusal(text: &str, grounding: Grounding, limits: Limits) -> Option<Diagnostic> {
    match load(text, grounding, limits) {
        Ok(loaded) => engine::solve(&loaded, Goal::AnswerSets, 1).err(),
        Err(messages) => messages.into_iter().find(|found| found.severity == Severity::Error),
    }
}

#[test]
fn each_limit_is_named_with_the_rule_that_passed_it() {
    for (limit, value, facts, rule) in [
        (Limit::Nesting, 3, "a.", "p(f(f(f(1))))."),
        (Limit::Nesting, 3, "a.", "p(1+1+1+1+1)."),
        (Limit::TermSize, 20, "a(f(1,2,3,4,5)).", "p(g(X,X,X,X)) :- a(X)."),
        (Limit::Integer, 100, "a(20).", "p(X*X) :- a(X)."),
        (Limit::Integer, 100, "a.", "p(101)."),
        (Limit::GroundRules, 500, "a(1..30).", "{ p(X,Y) } :- a(X), a(Y)."),
        (Limit::GroundSize, 5000, "{ a(1..100) }.", "p(X) :- a(X), #count { Y,X : a(Y) } > X."),
        (Limit::GroundSteps, 20_000, "a(1..50).", "p :- a(X), a(Y), a(Z), X*Y*Z < 0."),
        (Limit::Clauses, 300, "{ a(1..60) }.", ":- a(X), a(Y), X < Y."),
    ] {
        let text = format!("{facts}\n{rule}\nlast.");
        assert_eq!(refusal(&text, Grounding::Pruned, Limits::default()), None, "{rule}");
        for grounding in Grounding::ALL {
            let found = refusal(&text, grounding, with(limit, value)).expect(rule);
            assert_eq!(found.limit, Some(limit), "{rule} {grounding:?}: {found:?}");
            assert!(found.message.contains(limit.name()), "{found:?}");
            let span = found.span.expect(rule);
            let (start, end) = (span.start as usize, span.end as usize);
            assert!(
                facts.len() < start && end <= facts.len() + 1 + rule.len(),
                "{rule}: {found:?}"
            );
        }
    }
}

#[test]
fn the_limit_on_source_text_counts_bytes() {
    let limits = with(Limit::SourceBytes, 5);
    assert_eq!(refusal("a. b.", Grounding::Pruned, limits), None);
    let found = refusal("a. bb.", Grounding::Pruned, limits).unwrap();
    assert_eq!(found.limit, Some(Limit::SourceBytes));
}

/// A term of each kind with `depth` levels below the atom.
fn deep_programs(depth: usize) -> Vec<String> {
    let forms =
        [("f(", ")"), ("(", ")"), ("(", ",)"), ("-", ""), ("|", "|"), ("1**", ""), ("", "+0")];
    let nest =
        |(open, close): (&str, &str)| open.repeat(depth - 1) + "X" + &close.repeat(depth - 1);
    forms.map(nest).map(|term| format!("d(1). p({term}) :- d(X). q(X) :- d(X), p({term}).")).into()
}

#[test]
fn terms_may_nest_up_to_the_limit_and_no_further() {
    let default = Limits::default().get(Limit::Nesting) as usize;
    for text in deep_programs(default) {
        assert_eq!(refusal(&text, Grounding::Pruned, Limits::default()), None);
    }
    for text in [default + 1, 100_000].into_iter().flat_map(deep_programs) {
        let found = refusal(&text, Grounding::Pruned, Limits::default()).unwrap();
        assert_eq!(found.limit, Some(Limit::Nesting));
    }
}

#[test]
fn the_manual_has_each_default_and_ceiling() {
    let manual = std::fs::read_to_string(fages_tests::repository("docs/limits.md")).unwrap();
    for &limit in Limit::ALL {
        let [default, ceiling] = [Limits::default().get(limit), limit.ceiling()].map(grouped);
        let row = format!("| `{}` | {default} | {ceiling} |", limit.name());
        assert!(manual.contains(&row), "docs/limits.md lacks {row}");
    }
}

#[test]
fn a_text_of_millions_of_tiny_literals_is_refused_while_it_is_read() {
    let parsed =
        fages_syntax::parse(&format!("p :- {}a.", "a,".repeat(2_600_000)), &Limits::default());
    let limits: Vec<_> = parsed.diagnostics.iter().map(|found| found.limit).collect();
    assert_eq!(limits, [Some(Limit::GroundSize)]);
}
