//! The form that signs a student's attempts, and gives them as a link or a file.

use super::setting::draft::Draft;
use crate::ui::copy_field;
use crate::{browser, ui};
use fages_link::{Document, HandIn, length_warning};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct HandInFormProps {
    /// The sheet's title, or the exercise's.
    pub title: String,
    /// An attempt at each problem, in order.
    pub attempts: Rc<Vec<Document>>,
    /// Told the name and the student number at each change.
    #[prop_or_default]
    pub onsign: Callback<(String, String)>,
}

/// It starts from the first attempt's signature, or else from the last one given in this tab.
#[component]
pub fn HandInForm(HandInFormProps { title, attempts, onsign }: &HandInFormProps) -> Html {
    let draft = Draft(use_force_update());
    let signature = use_state(|| match attempts.first().filter(|it| !it.student.is_empty()) {
        Some(first) => (first.student.clone(), first.student_number.clone()),
        None => (draft.get("student"), draft.get("student-number")),
    });
    let (student, number) = (*signature).clone();

    let onsign = onsign.clone();
    let sign = Callback::from(move |(student, number): (String, String)| {
        draft.keeping("student").emit(student.clone());
        draft.keeping("student-number").emit(number.clone());
        signature.set((student.clone(), number.clone()));
        onsign.emit((student, number));
    });
    let on_name = {
        let number = number.clone();
        sign.reform(move |event: InputEvent| (ui::typed(&event), number.clone()))
    };
    let on_number = {
        let student = student.clone();
        sign.reform(move |event: InputEvent| (student.clone(), ui::typed(&event)))
    };

    let hand_in = HandIn { title: title.clone(), student, number, attempts: attempts.to_vec() };
    html! {
        <>
            <label class="area">
                {"Your name"}
                <input autocomplete="name" autofocus=true maxlength="200" value={hand_in.student.clone()} oninput={on_name} />
            </label>
            <label class="area">
                {"Student number (if you have one)"}
                <input autocomplete="off" maxlength="200" value={hand_in.number.clone()} oninput={on_number} />
            </label>
            if hand_in.student.trim().is_empty() {
                {ui::hint("Give your name to get the link and the file.")}
            } else {
                {ways(&hand_in)}
            }
        </>
    }
}

fn ways(hand_in: &HandIn) -> Html {
    let link = hand_in.encode().map(|fragment| browser::page_address() + &fragment);
    let download = hand_in.file(link.as_deref().ok()).map(|(name, text)| {
        let download = Callback::from(move |_| browser::download(&name, &text));
        html! { <div class="row">{ui::button("Download as a file", download)}</div> }
    });
    let warning = match &link {
        Ok(link) => length_warning(link).map(str::to_owned),
        Err(error) => Some(error.to_string()),
    };

    html! {
        <>
            {link.ok().map(|link| copy_field("Link", "link", link))}
            {warning.map(|text| ui::notice("warning", text.into()))}
            {download}
            {ui::hint(
                "Nothing has been sent. Give the link or the file to your teacher. \
                 It holds your answer as it is now, so hand in again after a change.",
            )}
        </>
    }
}
