//! The dialog that turns an attempt into a signed link or file.

use crate::sharing::address;
use crate::state::App;
use crate::ui::{copy_field, group};
use crate::{browser, ui};
use fages_link::{Document, length_warning};
use yew::prelude::*;

pub fn hand_in(app: &App) -> Html {
    let dispatch = app.dispatch.clone();
    let oninput = move |event: InputEvent| {
        let student = ui::typed(&event);
        dispatch.edit(move |document| document.student = student);
    };
    let student = app.document.student.clone();
    let ways = match student.trim() {
        "" => ui::hint("Give your name to get the link and the file."),
        _ => ways(&app.document),
    };
    html! {
        <>
            <label class="area">
                {"Your name"}<input autocomplete="name" autofocus=true maxlength="200" value={student} {oninput} />
            </label>
            {ways}
        </>
    }
}

fn ways(document: &Document) -> Html {
    let link = address(&Document { view: Vec::new(), model: None, ..document.clone() });
    let stem = document.student.trim().replace(|c: char| !c.is_alphanumeric(), "-");
    let file = match document.signed_program() {
        Some(program) => Some((stem + ".lp", program)),
        None => link.clone().ok().map(|link| (stem + ".txt", link + "\n")),
    };
    let mut parts = match link {
        Ok(link) => {
            let too_long = length_warning(&link).map(|text| ui::notice("warning", text.into()));
            vec![copy_field("Link", "link", link), too_long.unwrap_or_default()]
        }
        Err(error) => vec![ui::notice("warning", error.to_string().into())],
    };
    parts.extend(file.map(|(name, text)| {
        let download = Callback::from(move |_| browser::download(&name, &text));
        group("row", vec![ui::button("Download as a file", download)])
    }));
    parts.push(ui::hint(
        "Nothing has been sent. Give the link or the file to your teacher. \
         It holds your answer as it is now, so hand in again after a change.",
    ));
    parts.into_iter().collect()
}
