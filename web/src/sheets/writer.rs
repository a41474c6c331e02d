//! A sheet's Markdown beside its preview.

use super::giving::{Draft, downloading, use_draft};
use super::load::NO_READER;
use super::print::{self, Printing};
use super::prose;
use crate::browser::{self, Listener};
use crate::state::use_app;
use crate::ui::{self, on};
use fages_link::sheet::{Mistake, Sheet, figure_definition};
use fages_link::{Document, file_stem};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/sheets/editor")]
extern "C" {
    #[derive(Clone)]
    type SheetEditor;
    #[wasm_bindgen(constructor)]
    fn new(parent: &JsValue, text: &str, on_change: &Listener, on_line: &Listener) -> SheetEditor;
    #[wasm_bindgen(method)]
    fn select(this: &SheetEditor, line: usize, skip: usize);
    #[wasm_bindgen(method)]
    fn insert(this: &SheetEditor, here: &str, last: &str);
    #[wasm_bindgen(method, js_name = setMistakes)]
    fn set_mistakes(this: &SheetEditor, mistakes: js_sys::Array);
    #[wasm_bindgen(method)]
    fn destroy(this: &SheetEditor);
    #[wasm_bindgen(js_name = pickFigure)]
    fn pick_figure() -> js_sys::Promise;
}

/// The pause in typing after which the preview follows.
const DELAY_MS: u32 = 250;

/// The editor, once it is mounted.
#[derive(Clone, Default)]
struct Handle(Rc<RefCell<Option<SheetEditor>>>);

impl Handle {
    fn with(&self, act: impl FnOnce(&SheetEditor)) {
        let editor = self.0.borrow().clone();
        if let Some(editor) = editor {
            act(&editor);
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct WriterProps {
    /// The line of the step that was just added, whose title is then selected.
    pub added: Option<usize>,
    /// Opens a document as a new piece of work.
    pub oncreate: Callback<Document>,
    /// The user wants to read the sheet as a student does.
    pub onread: Callback<()>,
}

/// It takes its text from the document once, so give it a new key for each that is opened.
#[component]
pub fn Writer(props: &WriterProps) -> Html {
    let app = use_app();
    let markdown = AttrValue::from(app.document.sheet.clone().unwrap_or_default());
    let draft = use_draft(markdown.clone(), DELAY_MS);
    let node = use_node_ref();
    let editor = (*use_memo((), |()| Handle::default())).clone();
    let cursor = use_state_eq(|| props.added.unwrap_or(1));
    let refusal = use_state(|| None);

    {
        let (editor, node, text, added) =
            (editor.clone(), node.clone(), markdown.clone(), props.added);
        let (dispatch, cursor) = (app.dispatch.clone(), cursor.setter());
        use_effect_with((), move |()| {
            let on_change = Listener::new(move |text: JsValue| {
                dispatch.edit(move |document| document.sheet = text.as_string());
            });
            let on_line = Listener::new(move |line: JsValue| {
                cursor.set(line.as_f64().unwrap_or(1.0) as usize)
            });
            editor.0.replace(
                node.get().map(|parent| SheetEditor::new(&parent, &text, &on_change, &on_line)),
            );
            if let Some(line) = added {
                editor.with(|editor| editor.select(line, "## ".len()));
            }
            move || {
                editor.with(SheetEditor::destroy);
                drop((on_change, on_line));
            }
        });
    }

    let sheet = draft.sheet();
    let mistakes = sheet.map(|sheet| sheet.mistakes.clone()).unwrap_or_default();
    let underlined = editor.clone();
    use_effect_with(mistakes.clone(), move |all| {
        underlined.with(|editor| editor.set_mistakes(all.iter().map(as_row).collect()));
    });
    let current = sheet.map(|sheet| sheet.step_at(*cursor));
    use_effect_with(current, |&current| {
        if let Some(index) = current.filter(|&index| index > 0) {
            browser::reveal(&format!(".preview section:nth-of-type({})", index + 1));
        }
    });

    let add_figure = adding_figure(editor.clone(), markdown.clone(), refusal.setter());
    let go_to = Callback::from(move |line| editor.with(|editor| editor.select(line, 0)));
    let mistake = |mistake: &Mistake| {
        let place =
            ui::button_as("link", &format!("Line {}", mistake.line), on(&go_to, mistake.line));
        prose::mistake(mistake, place)
    };
    let name = file_stem(sheet.map_or("sheet", |sheet| sheet.name())) + ".md";
    let program = Document { notation: app.document.notation, ..Document::default() };

    html! {
        <main class="writer">
            <section class="markdown" aria-label="Markdown">
                <div class="heading">
                    <h2>{"Sheet"}</h2>
                    <div class="actions">
                        {ui::button_as("button quiet", "New program", on(&props.oncreate, program))}
                        {ui::button_as("button quiet", "Add a figure", add_figure)}
                        {ui::button_as("button quiet", "Download", downloading(name, markdown))}
                    </div>
                </div>
                <div class="editor" data-testid="sheet-editor" ref={node} />
                <div class="mistakes" role="status">
                    {refusal.map(|why: &str| ui::notice("warning", why.into()))}
                    {mistakes.iter().map(mistake).collect::<Html>()}
                </div>
            </section>
            <section class="result" aria-label="Preview">
                <div class="heading">
                    <h2>{"Preview"}</h2>
                    <div class="actions">
                        if let Some(sheet) = sheet { <Printing sheet={sheet.clone()} class="button quiet" for_teacher=true /> }
                        {ui::button("Read as a student", on(&props.onread, ()))}
                    </div>
                </div>
                <div class="preview prose" data-testid="preview" tabindex="0" aria-label="The sheet as it is read" role="region">
                    if let Some(sheet) = sheet { <Preview sheet={sheet.clone()} /> }
                    if matches!(draft, Draft::Unreadable) { {ui::notice("error", NO_READER.into())} }
                </div>
            </section>
        </main>
    }
}

fn as_row(mistake: &Mistake) -> JsValue {
    let severity = prose::severity_class(mistake.severity);
    js_sys::Array::of3(&mistake.line.into(), &severity.into(), &mistake.message.as_str().into())
        .into()
}

fn adding_figure(
    editor: Handle,
    markdown: AttrValue,
    refuse: UseStateSetter<Option<&'static str>>,
) -> Callback<MouseEvent> {
    let add = Callback::from(move |picked: JsValue| {
        let Some(bytes) = browser::items(&picked).pop() else { return };
        let is_plain = |c: char| c.is_alphanumeric() || c == '.';
        let mut name = browser::text_at(&picked, 0).replace(|c| !is_plain(c), "-");
        while markdown.contains(&format!("[{name}]:")) {
            name.insert_str(0, "new-");
        }

        let definition = figure_definition(&name, &js_sys::Uint8Array::new(&bytes).to_vec());
        refuse.set(definition.as_ref().err().copied());
        if let Ok(definition) = definition {
            editor.with(|editor| {
                editor
                    .insert(&format!("\n\n![What it shows][{name}]\n"), &format!("\n{definition}"))
            });
        }
    });
    Callback::from(move |_| browser::then(pick_figure(), add.clone()))
}

#[derive(Properties, PartialEq)]
struct PreviewProps {
    sheet: Rc<Sheet>,
}

/// A component, so that it is drawn again only when the sheet has been read again.
#[component]
fn Preview(PreviewProps { sheet }: &PreviewProps) -> Html {
    let is_new = sheet.steps.iter().all(|step| step.document.is_none());
    html! {
        <>
            {print::whole(sheet, true, &|step| print::about(sheet, step))}
            if is_new { {help()} }
        </>
    }
}

fn help() -> Html {
    let lines = [
        "`##` starts a step. A fenced block marked `lp` is its live program, and `$x^2$` is mathematics.",
        "Or press New program, set the program and its view as you want them, and press Add to sheet. That works for an exercise too.",
    ];
    html! {
        <div class="help">
            {lines.iter().map(|line| html! { <p>{ui::with_code(line)}</p> }).collect::<Html>()}
            <p>
                {"Or edit a copy of "}<a href="#sheet=samples/lecture.md">{"a lecture"}</a>
                {" or "}<a href="#sheet=samples/homework.md">{"a homework sheet"}</a>{"."}
            </p>
        </div>
    }
}
