//! The form of "Write the encoding": the instance tabs are its instances, and the rest its solution.

use super::draft::Draft;
use crate::exercises::task::wanted_sets;
use crate::ui;
use fages_link::Document;
use fages_report::File;
use fages_report::exercise::{ExpectedQuery, Secret, Setup};
use yew::prelude::*;

const CHECKER: &str = "checker";
const HIDE_CHECKER: &str = "hide-checker";

fn hiding(instance: &File) -> String {
    ["hide:", &instance.name].concat()
}

pub fn query(document: &Document, draft: &Draft) -> ExpectedQuery {
    let files = document.all_files();
    // A part takes along the spare files that it includes, but never another part: an instance that
    // includes the encoding must not carry it into the link.
    let text_of = |is_on: &dyn Fn(&File) -> bool| {
        let own = |file: &File| {
            let is_read = is_on(file) || file.off && !file.instance;
            let text = if is_read { &*file.text } else { "" };
            File { off: !is_on(file), ..File::new(&*file.name, text) }
        };
        let mut part = Document::default();
        part.set_files(files.iter().map(own).collect());
        part.joined()
    };
    let mut secret =
        Secret { solution: text_of(&|it| !it.instance && it.is_run()), ..Secret::default() };
    let mut instances = Vec::new();
    for instance in files.iter().filter(|file| file.instance) {
        let list = if draft.is_on(&hiding(instance)) { &mut secret.hidden } else { &mut instances };
        list.push(File::new(&*instance.name, text_of(&|it| it.name == instance.name)));
    }
    secret.checker = Some(draft.get(CHECKER)).filter(|checker| !checker.trim().is_empty());
    ExpectedQuery {
        hides_checker: draft.is_on(HIDE_CHECKER),
        ..ExpectedQuery::of_encoding(instances, secret)
    }
}

/// `setup` is what the query gave, once it has.
pub fn form(document: &Document, draft: &Draft, setup: Option<&Setup>) -> Html {
    let words = document.notation.vocabulary();
    let wanted = |name: &str| {
        let Setup { expected, hidden, .. } = setup?;
        let wanted = expected.instances.iter().chain(hidden).find(|wanted| wanted.name == name)?;
        Some(
            html! { <ui::Fold title="Wanted:" aside={expected.in_words(wanted, words)}>{wanted_sets(expected, wanted)}</ui::Fold> },
        )
    };
    let instance = |file: &File| {
        let label = html! { <>{"Hide "}<code>{&file.name}</code></> };
        html! { <li>{draft.checkbox(&hiding(file), label)}{wanted(&file.name)}</li> }
    };
    let instances: Vec<Html> =
        document.all_files().iter().filter(|it| it.instance).map(instance).collect();
    let only = setup.and_then(|setup| wanted(&setup.expected.instances.first()?.name));

    let has_checker = !draft.get(CHECKER).trim().is_empty();
    let notices = |kind, all: &[String]| {
        all.iter().map(|it| ui::notice(kind, ui::with_code(it))).collect::<Html>()
    };
    html! {
        <>
            if instances.is_empty() {
                {ui::hint("The program is your solution. To give instances, close this and add them with “+ File”.")}
                {only}
            } else {
                {ui::hint("The files that are not instances are your solution. Students see the instances that you do not hide.")}
                <ul class="set-instances">{instances.into_iter().collect::<Html>()}</ul>
            }
            {draft.text_area(CHECKER, "A checker, to accept any valid solution (optional)")}
            <p class="hint">{ui::with_code(&words.fill(
                "Rules over the instance and the shown atoms, such as `error((X,\"has no colour\")) :- node(X), not colour(X,_).` \
                 Without one, the {{answer sets}} must be just your solution’s.",
            ))}</p>
            if has_checker { {draft.checkbox(HIDE_CHECKER, "Keep the checker out of the students’ link".into())} }
            <div>
                {setup.map(|setup| notices("warning", &setup.warnings))}
                {setup.map(|setup| notices("info", &setup.notes))}
            </div>
            {draft.text_area("starter", "What the students’ editor starts with (optional)")}
        </>
    }
}
