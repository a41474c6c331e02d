//! The engine as the page and the command line see it.

mod check;
mod completion;
mod exports;
mod naming;
mod queries;
mod runs;
mod size;
mod tables;
mod wording;

use fages_engine::{Loaded, Session};
use fages_report::{
    Event, Filter, Goal, Input, List, ListQuery, Listing, Model, Question, Request,
};

const PROGRAM_4: &str = "p :- not q.\nq :- not p.\nr :- r.\np :- r.";

fn input(text: &str) -> Input {
    Input { text: text.into(), ..Input::default() }
}

fn example(id: &str) -> Input {
    let example = fages_examples::find(id).unwrap();
    let constants = example.constants.iter().map(|&constant| constant.into()).collect();
    Input { constants, grounding: example.grounding, ..input(&example.program()) }
}

fn load(input: &Input) -> Loaded {
    Loaded::from_input(input).unwrap()
}

fn session() -> Session {
    Session::new(|| 0.0)
}

fn events(session: &mut Session, request: Request) -> Vec<Event> {
    let mut events = Vec::new();
    session.handle(request, &mut |event| events.push(event));
    assert_eq!(events.iter().position(Event::is_last), Some(events.len() - 1));
    events
}

fn run(input: &Input, goal: Goal) -> Vec<Event> {
    events(&mut session(), Request::Run { input: input.clone(), goal, skip: 0, models: 0 })
}

fn models(events: &[Event]) -> Vec<Model> {
    let batches = events.iter().map(|event| match event {
        Event::Models(batch) => batch.clone(),
        _ => Vec::new(),
    });
    batches.flatten().collect()
}

/// The numbers of the atoms named in `set`.
fn numbers(input: &Input, set: &str) -> Vec<u32> {
    let loaded = load(input);
    let number =
        |name| loaded.program.atoms().find(|&atom| &**loaded.name(atom) == name).unwrap().0;
    set.split_whitespace().map(number).collect()
}

/// Each query goes to a fresh session, as after Stop.
fn ask<Q: Question<Answer: Clone>>(input: &Input, set: Option<&str>, question: Q) -> Q::Answer {
    let (set, query) = (set.map(|set| numbers(input, set)), question.into());
    match events(&mut session(), Request::Query { input: input.clone(), set, query }).remove(0) {
        Event::Answer(answer) => Q::read(&answer).unwrap().clone(),
        other => panic!("{other:?}"),
    }
}

fn listing(input: &Input, set: Option<&str>, list: List, filter: Filter) -> Listing {
    ask(input, set, ListQuery { list, filter, start: 0, count: 100 })
}

fn texts(lines: &[fages_report::Line]) -> Vec<String> {
    lines.iter().map(ToString::to_string).collect()
}
