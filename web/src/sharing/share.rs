//! The Share dialog: the link, its QR code and the snippet that embeds it.

use crate::browser;
use crate::state::use_app;
use crate::ui::{self, choice, copy_field, on};
use fages_link::{Document, LinkError, encode, length_warning};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/sharing/qr")]
extern "C" {
    #[wasm_bindgen(js_name = qrCode)]
    fn draw_qr_code(text: &str) -> js_sys::Promise;
}

/// What the largest QR code holds, with the least error correction.
const QR_BYTES: usize = 2953;
/// Past this, a code's squares are too fine for a phone at the back of a room.
const DENSE_QR_BYTES: usize = 700;

/// What an embedded view needs. A tab that it opens would otherwise inherit the sandbox.
const SANDBOX: &str = "allow-scripts allow-same-origin allow-forms allow-downloads allow-popups \
                       allow-popups-to-escape-sandbox";

/// The link to a document, on this deployment.
pub fn address(document: &Document) -> Result<String, LinkError> {
    Ok(browser::page_address() + &encode(document)?)
}

/// [`address`], with `flag` if the page's own address has it.
pub fn address_with(document: &Document, flag: &str) -> Result<String, LinkError> {
    let has_flag = browser::fragment().split('&').any(|part| part == flag);
    Ok(address(document)? + &if has_flag { ["&", flag].concat() } else { String::new() })
}

#[derive(Properties, PartialEq)]
pub struct ShareProps {
    /// The user wants to make an exercise of the program.
    pub onexercise: Callback<()>,
    /// Further buttons.
    pub children: Html,
}

#[component]
pub fn Share(ShareProps { onexercise, children }: &ShareProps) -> Html {
    let app = use_app();
    let with_attempt = use_state(|| true);
    let fresh = app.document.unattempted().filter(|fresh| *fresh != *app.document);
    // The link stays as it was copied, though a search goes on behind the dialog.
    let shown = use_memo(app.document.clone(), |_| app.to_share());
    let link = match address_with(
        fresh.as_ref().filter(|_| !*with_attempt).unwrap_or(&shown),
        "present",
    ) {
        Ok(link) => link,
        Err(error) => return ui::notice("error", error.to_string().into()),
    };

    let what = match (&fresh, *with_attempt) {
        (None, _) => "The link",
        (Some(_), true) => "The link, with your attempt in it,",
        (Some(_), false) => "The link to the blank exercise",
    };
    let is_ticked = *with_attempt;
    let tick = Callback::from(move |_| with_attempt.set(!is_ticked));
    html! {
        <>
            <Link {what} {link}>
                if fresh.is_some() { {choice("checkbox", "Include my attempt".into(), is_ticked, tick)} }
            </Link>
            <div class="row">
                if app.document.exercise.is_none() {
                    {ui::button("Make an exercise of this program…", on(onexercise, ()))}
                }
                {children.clone()}
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct LinkProps {
    /// The subject of "… is copied."
    pub what: &'static str,
    pub link: String,
    /// Goes under the link.
    #[prop_or_default]
    pub children: Html,
}

/// Copies a link, and shows it with its QR code and its snippet.
#[component]
pub fn Link(LinkProps { what, link, children }: &LinkProps) -> Html {
    let told = use_state(String::new);
    let code = use_state(JsValue::default);
    let (what, tell, draw) = (*what, told.setter(), code.setter());
    use_effect_with(link.clone(), move |link| {
        let done = move |copied: JsValue| {
            tell.set(match copied.is_truthy() {
                true => [what, " is copied."].concat(),
                false => "Copy the link below.".into(),
            });
        };
        browser::then(browser::copy(link), done.into());
        if link.len() <= QR_BYTES {
            browser::then(draw_qr_code(link), Callback::from(move |drawn| draw.set(drawn)));
        }
    });

    let snippet = format!(
        r#"<iframe src="{link}&embed" title="Fages" width="100%" height="520" sandbox="{SANDBOX}" allow="clipboard-write; fullscreen"></iframe>"#
    );
    html! {
        <>
            <p role="status">{&*told}</p>
            {copy_field("Link", "link", link.clone())}
            {length_warning(link).map(|text| ui::notice("warning", text.into()))}
            {children.clone()}
            if browser::is_local() {
                {ui::hint("This address works only on this computer. To reach a class, put the site on a web host.")}
            }
            {qr_code(&code, link.len())}
            {copy_field("Embed in a web page", "snippet", snippet)}
        </>
    }
}

fn qr_code(code: &JsValue, length: usize) -> Html {
    if length > QR_BYTES {
        let [has, most] = [length, QR_BYTES].map(|number| ui::grouped(number as u64));
        let text = format!(
            "This link is too long for a QR code: it has {has} characters, and a code holds {most}."
        );
        return ui::notice("warning", text.into());
    }
    let (side, path) = (browser::text_at(code, 0), browser::text_at(code, 1));
    html! {
        <>
            <button type="button" class="qr" onclick={|_| browser::toggle_fullscreen(".qr")}>
                if !side.is_empty() {
                    <svg role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")}><path d={path} /></svg>
                }
                <span>{if length > DENSE_QR_BYTES { "A dense code: click to fill the screen" } else { "Click to fill the screen" }}</span>
            </button>
        </>
    }
}
