//! The form of "Write the encoding": the instance tabs are its instances, and the rest its solution.

use super::draft::Draft;
use crate::ui::{self, group};
use fages_link::Document;
use fages_report::File;
use fages_report::exercise::{ExpectedQuery, Secret};
use yew::prelude::*;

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
    ExpectedQuery::of_encoding(instances, secret)
}

pub fn form(document: &Document, draft: &Draft, notes: &[String]) -> Vec<Html> {
    let hide = |instance: &File| {
        draft.checkbox(&hiding(instance), html! { <>{"Hide "}<code>{&instance.name}</code></> })
    };
    let instances: Vec<Html> =
        document.all_files().iter().filter(|it| it.instance).map(hide).collect();
    let lead = match instances.is_empty() {
        true => {
            "The program is your solution. To give instances, close this and add them with “+ File”."
        }
        false => {
            "The files that are not instances are your solution. Students see the instances that you do not hide."
        }
    };
    let mut parts = vec![ui::hint(lead), group("kinds", instances)];
    parts.push(draft.text_area("starter", "What the students’ editor starts with (optional)"));
    parts.push(notes.iter().map(|note| ui::notice("info", note.into())).collect());
    parts
}
