//! Keeps CodeMirror (web/glue/editor) in step with the document, the diagnostics and the focus.

use super::ProgramProps;
use super::counts::use_counts;
use super::messages::apply_fix;
use crate::ask::use_query;
use crate::state::{Action, App, Focus, use_app};
use fages_link::Role;
use fages_report::{Filter, Range, Severity, SourcesQuery};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/editor/index")]
extern "C" {
    #[wasm_bindgen(js_name = Editor)]
    #[derive(Clone)]
    type CodeMirror;
    #[wasm_bindgen(constructor, js_class = Editor)]
    fn new(
        parent: &JsValue,
        change: &Listener,
        cursor: &Listener,
        fix: &Listener,
        other_file: &Listener,
    ) -> CodeMirror;
    #[wasm_bindgen(method)]
    fn forget(this: &CodeMirror);
    #[wasm_bindgen(method)]
    fn meet(this: &CodeMirror, name: &str, text: &str);
    #[wasm_bindgen(method)]
    fn show(this: &CodeMirror, name: &str, start: u32, text: &str, readonly: bool, prompt: &str);
    #[wasm_bindgen(method, js_name = setProblems)]
    fn set_problems(this: &CodeMirror, problems: &js_sys::Array);
    #[wasm_bindgen(method, js_name = setMarks)]
    fn set_marks(this: &CodeMirror, lit: &[u32], conflict: &[u32], reveal: bool);
    #[wasm_bindgen(method, js_name = setCounts)]
    fn set_counts(this: &CodeMirror, counts: &[u32]);
    #[wasm_bindgen(method)]
    fn destroy(this: &CodeMirror);
    #[wasm_bindgen(js_name = toggleComment)]
    pub fn toggle_comment();
    /// Selects a range in the editor, in whichever file it is, and moves the keyboard's focus there.
    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(from: u32, to: u32);
}

type Listener = Closure<dyn Fn(JsValue)>;

struct Mounted {
    editor: CodeMirror,
    _listeners: [Listener; 4],
}

impl Drop for Mounted {
    fn drop(&mut self) {
        self.editor.destroy();
    }
}

fn mount(parent: &JsValue, latest: Rc<RefCell<App>>) -> Mounted {
    let listen = |react: fn(&App, JsValue)| {
        let latest = latest.clone();
        Listener::new(move |value| {
            let app = latest.borrow().clone();
            react(&app, value);
        })
    };
    let change = listen(|app, text| {
        app.dispatch.send(Action::Typed(text.as_string().unwrap_or_default()));
    });
    let cursor = listen(|app, offset| {
        app.dispatch.send(Action::Focus(offset.as_f64().map(|at| Focus::Source(at as u32))));
    });
    let fix = listen(|app, index| apply_fix(app, index.as_f64().unwrap_or_default() as usize));
    let other_file = listen(|app, offset| {
        let tab = app.tab_at(offset.as_f64().unwrap_or_default() as u32);
        app.dispatch.edit(move |document| document.tab = tab);
    });
    let editor = CodeMirror::new(parent, &change, &cursor, &fix, &other_file);
    Mounted { editor, _listeners: [change, cursor, fix, other_file] }
}

/// The diagnostics that have a place, as the glue's `Problem`s.
fn problems(app: &App) -> js_sys::Array {
    let all = js_sys::Array::new();
    for (index, problem) in app.messages().iter().enumerate() {
        let Some(Range { from, to }) = problem.range else { continue };
        let severity = match problem.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "info",
        };
        let row = js_sys::Array::of3(&(index as u32).into(), &from.into(), &to.into());
        row.push(&severity.into());
        row.push(&problem.message.as_str().into());
        row.push(&problem.fix.as_ref().map(|fix| fix.label.as_str()).into());
        all.push(&row);
    }
    all
}

/// What an empty file says.
fn prompt(role: Role) -> &'static str {
    match role {
        Role::Program => "Type a program, such as  p :- not q.",
        Role::Instance => "Type facts, such as  edge(1,2).",
        Role::Drawing => "Draw with node, edge and attr, such as  edge((X,Y)) :- in(X,Y).",
    }
}

fn offsets(ranges: &[Range]) -> Vec<u32> {
    ranges.iter().flat_map(|range| [range.from, range.to]).collect()
}

/// The source rules that are linked to the focus.
#[hook]
fn use_lit_sources(app: &App) -> Vec<u32> {
    let focus = app.focus.as_ref().filter(|_| !app.is_stale());
    let filter = match focus {
        Some(&Focus::Atom(atom)) => Some(Filter { atom: Some(atom), ..Filter::default() }),
        Some(&Focus::Source(at)) => Some(Filter { source: Some(at), ..Filter::default() }),
        _ => None,
    };
    let asked = use_query(filter.map(SourcesQuery), None);
    match (focus, asked.answer()) {
        (Some(Focus::Rule(_, source)), _) => offsets(source.as_slice()),
        // While the cursor moves within a rule, the last answer is still right.
        (Some(&Focus::Source(at)), Some(ranges)) => {
            offsets(ranges.iter().find(|range| range.touches(at)).copied().as_slice())
        }
        (_, Some(ranges)) if !asked.busy => offsets(ranges),
        _ => Vec::new(),
    }
}

#[component]
pub fn Editor(props: &ProgramProps) -> Html {
    let app = use_app();
    let node = use_node_ref();
    let mounted = use_mut_ref(|| None::<Mounted>);
    let latest = use_mut_ref(|| app.clone());
    latest.replace(app.clone());
    let with_editor = {
        let (node, latest) = (node.clone(), latest.clone());
        move |act: &dyn Fn(&CodeMirror, &App)| {
            let Some(parent) = node.get() else { return };
            let create = || mount(&parent, latest.clone());
            let editor = mounted.borrow_mut().get_or_insert_with(create).editor.clone();
            let app = latest.borrow().clone();
            act(&editor, &app);
        }
    };

    let with = with_editor.clone();
    use_effect_with(app.opened, move |_| with(&|editor, _| editor.forget()));
    let (with, tab) = (with_editor.clone(), app.document.open_tab());
    let readonly = props.readonly || app.document.is_set_instance(tab);
    let loaded = (app.opened, app.document.name(tab).to_owned(), readonly);
    // Not on every change of the text: what comes back from typing may be a keystroke behind.
    use_effect_with((loaded.clone(), app.rewritten, app.start_of(tab)), move |_| {
        with(&|editor, app| {
            let tab = app.document.open_tab();
            let start = app.start_of(tab);
            let prompt = prompt(Role::of(app.document.file(tab)));
            editor.show(app.document.name(tab), start, app.document.text(tab), readonly, prompt);
        });
    });
    let with = with_editor.clone();
    let names: Vec<String> = app.input.tabs.iter().map(|tab| tab.name.clone()).collect();
    use_effect_with((app.opened, names), move |_| {
        with(&|editor, app| {
            for tab in 0..=app.document.files.len() {
                editor.meet(app.document.name(tab), app.document.text(tab));
            }
        });
    });
    // Outdated underlines stay, and CodeMirror moves them with the text, until new ones come.
    let with = with_editor.clone();
    let diagnostics = (!app.has_outrun_messages(tab)).then(|| app.messages());
    use_effect_with((diagnostics, loaded.clone()), move |(current, _)| {
        if current.is_some() {
            with(&|editor, app| editor.set_problems(&problems(app)));
        }
    });
    let with = with_editor.clone();
    let counts = use_counts(&app);
    use_effect_with((counts, loaded.clone()), move |(counts, _)| {
        if let Some(counts) = counts {
            with(&|editor, _| editor.set_counts(counts));
        }
    });
    let with = with_editor.clone();
    let conflict = if app.is_stale() { Vec::new() } else { offsets(&app.conflict) };
    let reveal = !matches!(app.focus, Some(Focus::Source(_)));
    let lit = use_lit_sources(&app);
    use_effect_with((lit, conflict, loaded), move |(lit, conflict, _)| {
        with(&|editor, _| editor.set_marks(lit, conflict, reveal));
    });

    html! { <>{super::tabs::tabs(&app)}<div class="editor" data-testid="editor" ref={node} /></> }
}
