//! The events of a run.

use crate::{PROGRAM_4, events, input, models, run, session};
use fages_engine as engine;
use fages_report::{Event, Goal, Limit, Mark, Range, Request, VerdictKind};

fn is_exhausted(events: &[Event]) -> bool {
    matches!(events.last(), Some(Event::Finished { exhausted: true, .. }))
}

#[test]
fn program_4_has_three_models_in_a_fixed_order() {
    let events = run(&input(PROGRAM_4), Goal::Models);
    let found = models(&events);
    let rows: Vec<_> =
        found.iter().map(|m| (m.shown.to_string(), m.verdict, m.disjoint_from_pos)).collect();
    let expected = [
        ("p", VerdictKind::Tight, true),
        ("q", VerdictKind::Tight, true),
        ("p, r", VerdictKind::Unfounded, false),
    ];
    assert_eq!(
        rows,
        expected.map(|(shown, verdict, settled)| (shown.to_owned(), verdict, settled))
    );
    assert_eq!(found[2].shown.tokens().last().unwrap().mark, Mark::Unfounded);
    assert!(is_exhausted(&events));
    assert_eq!(models(&run(&input(PROGRAM_4), Goal::AnswerSets)), found[..2]);
}

#[test]
fn minimality_takes_a_second_call_with_head_cycles() {
    let verdicts = |text| -> Vec<_> {
        models(&run(&input(text), Goal::Models)).iter().map(|m| m.verdict).collect()
    };
    assert_eq!(verdicts("a;b. a:-b. b:-a."), [VerdictKind::Minimal]);
    assert_eq!(verdicts("a;b. a:-b. b:-a. c:-c."), [VerdictKind::Minimal, VerdictKind::NotMinimal]);
}

#[test]
fn a_fresh_session_goes_on_where_another_stopped() {
    let input = input("{ p(1..7) }.");
    let all = models(&run(&input, Goal::Models));
    assert_eq!(all.len(), 128);
    let request =
        |skip| Request::Run { input: input.clone(), goal: Goal::Models, skip, models: 50 };
    let mut kept = session();
    for skip in [0, 50, 100] {
        let expected = &all[skip as usize..all.len().min(skip as usize + 50)];
        for events in [events(&mut kept, request(skip)), events(&mut session(), request(skip))] {
            assert_eq!(models(&events), expected);
            assert_eq!(is_exhausted(&events), skip == 100);
        }
    }
}

#[test]
fn the_limit_on_displayed_models_is_told_and_is_not_the_end() {
    let mut input = input("{ p(1..7) }.");
    input.limits.set(Limit::DisplayedModels, 5);
    let events = run(&input, Goal::Models);
    assert_eq!((models(&events).len(), is_exhausted(&events)), (5, false));
    let last = events.iter().rfind(|event| matches!(event, Event::Diagnostics(_)));
    let Some(Event::Diagnostics(told)) = last else { panic!("{events:?}") };
    assert_eq!(told[0].limit, Some(Limit::DisplayedModels));
    let explanation = engine::explain(&crate::load(&input), 0).unwrap();
    assert_eq!((explanation.exhausted, &explanation.diagnostics), (false, told));
}

#[test]
fn only_answer_sets_count_for_the_optimum() {
    let input = input("1 { p(1..3) } 1. :~ p(X). [X] r :- r. :~ r. [-9]");
    for (goal, listed) in [(Goal::Models, 6), (Goal::AnswerSets, 1)] {
        let events = run(&input, goal);
        assert!(events.contains(&Event::Optimum(vec![1])), "{events:?}");
        assert_eq!(models(&events).len(), listed);
    }
    assert!(run(&input, Goal::AnswerSets).iter().any(|event| matches!(event, Event::Improved(_))));
}

#[test]
fn the_last_consequences_are_final() {
    let last = |text, goal| {
        run(&input(text), goal).iter().rev().find_map(|event| match event {
            Event::Consequences(line) => Some(line.to_string()),
            _ => None,
        })
    };
    assert_eq!(last("a;b;c. d.", Goal::Brave).unwrap(), "a, b, c, d");
    assert_eq!(last("a;b;c. d.", Goal::Cautious).unwrap(), "d");
    assert_eq!(last("p :- not p.", Goal::Cautious), None);
}

#[test]
fn errors_are_placed_in_utf_16() {
    let events = run(&input("p(\"😀\"). q(X)."), Goal::Models);
    let Some(Event::Failed(errors)) = events.last() else { panic!("{events:?}") };
    assert_eq!((errors[0].range, errors[0].column), (Some(Range { from: 11, to: 12 }), Some(11)));
}

#[test]
fn an_unsafe_rule_is_reported_along_with_a_syntax_error() {
    let events = run(&input("city(Paris). a :- b\nc."), Goal::Models);
    let Some(Event::Failed(errors)) = events.last() else { panic!("{events:?}") };
    assert_eq!(errors.len(), 2);
    assert!(errors[0].message.contains("Paris") && errors[1].message.contains("period"));
}

#[test]
fn the_order_of_models_does_not_depend_on_how_many_are_asked_for_at_a_time() {
    let input = input(include_str!("../../../../bench/programs/round-trip.lp"));
    let ask = |session: &mut _, skip, count| {
        let request =
            Request::Run { input: input.clone(), goal: Goal::Models, skip, models: count };
        models(&events(session, request)).into_iter().map(|model| model.key).collect::<Vec<_>>()
    };
    let at_once = ask(&mut session(), 0, 81);

    let worker = &mut session();
    let by_pages = [ask(worker, 0, 21), ask(worker, 21, 20), ask(worker, 41, 20)].concat();
    assert_eq!(by_pages, at_once[..61]);
    assert_eq!(ask(&mut session(), 61, 20), at_once[61..]);
}
