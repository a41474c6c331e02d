//! The question about files whose roles, or whose program, their texts leave open.

use crate::state::use_app;
use crate::ui::{self, Dialog};
use fages_link::{Document, Doubt, Placing, Role, Target};
use fages_report::File;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PlacementProps {
    pub proposal: Rc<Placing>,
    /// The user's decision, or `None` if they leave everything as it is.
    pub ondone: Callback<Option<(Rc<Placing>, Target)>>,
}

/// What can be chosen for a file: its role, and whether it is off.
const USES: [(Role, bool, &str); 4] = [
    (Role::Program, false, "Program: always runs"),
    (Role::Instance, false, "Instance: one runs at a time"),
    (Role::Drawing, false, "Drawing: draws the result"),
    (Role::Program, true, "Switched off"),
];

#[component]
pub fn Placement(PlacementProps { proposal, ondone }: &PlacementProps) -> Html {
    let app = use_app();
    let placing = use_state(|| proposal.clone());

    let row = |(index, file): (usize, &File)| {
        let placing = placing.clone();
        let onchange = move |event: Event| {
            let (role, off, _) = USES[ui::picked(&event)];
            let mut changed = Placing::clone(&placing);
            role.assign(&mut changed.files[index]);
            changed.files[index].off = off;
            placing.set(Rc::new(changed));
        };
        let chosen = (Role::of(file), file.off && Role::of(file) == Role::Program);
        html! {
            <label>
                <code translate="no">{&file.name}</code>
                <select {onchange}>
                    for (role, off, title) in USES { <option selected={(role, off) == chosen}>{title}</option> }
                </select>
            </label>
        }
    };
    let action = |(index, &target): (usize, &Target)| {
        let class = if index == 0 { "button primary" } else { "button" };
        let onclick = ui::on(ondone, Some(((*placing).clone(), target)));
        ui::button_as(class, &label(target, &app.document), onclick)
    };

    html! {
        <Dialog title="What are these files for?" onclose={ondone.reform(|()| None)}>
            <p>{proposal.doubt.as_ref().map(Doubt::sentence)}</p>
            <div class="placement">{placing.files.iter().enumerate().map(row).collect::<Html>()}</div>
            if app.document.exercise.is_some() && placing.targets.contains(&Target::ThisProgram) {
                {ui::hint("In the exercise, the files of the program take the place of your answer.")}
            }
            <div class="row">{placing.targets.iter().enumerate().map(action).collect::<Html>()}</div>
        </Dialog>
    }
}

fn label(target: Target, shown: &Document) -> String {
    match target {
        Target::NewProgram => "Open as a new program".into(),
        Target::ThisProgram if shown.exercise.is_some() => "Use in this exercise".into(),
        Target::ThisProgram => "Add to this program".into(),
        Target::InPlaceOf(index) => format!("Replace “{}”", shown.name(index)),
    }
}
