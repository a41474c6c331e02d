//! The Export dialog: the program and its results as files, and the formulas as LaTeX to copy.

use crate::ask::use_query;
use crate::browser;
use crate::state::{FIRST_MODELS, use_app, use_scene};
use crate::ui::{self, CopyButton, group};
use fages_report::Export;
use yew::prelude::*;

/// The button's label, the file's name, and what it holds. Without a name it is shown, to be copied.
type Format = (&'static str, &'static str, &'static str, Export);

fn formats(models: u32) -> [Format; 7] {
    [
        (
            "{{Answer sets}}",
            "answer-sets.txt",
            "All of them as clingo prints them, up to 20 MB.",
            Export::AnswerSets,
        ),
        (
            "LaTeX snippet",
            "",
            "The formulas on screen, to paste into your own document.",
            Export::LatexSnippet,
        ),
        (
            "LaTeX",
            "completion.tex",
            "A document with those, and the selected model’s level mapping if it has one.",
            Export::LatexPerPredicate,
        ),
        (
            "Completion",
            "completion.txt",
            "A formula for each ground atom, as plain text.",
            Export::Completion,
        ),
        (
            "Ground program",
            "ground.lp",
            "In a form that Fages and clingo read back.",
            Export::Ground,
        ),
        (
            "DIMACS",
            "completion.cnf",
            "The completion as clauses for a SAT solver, with the atoms’ names.",
            Export::Dimacs,
        ),
        (
            "JSON",
            "report.json",
            "The completion and its models, each with its verdict and the evidence.",
            Export::Json(models),
        ),
    ]
}

#[component]
pub fn Exports() -> Html {
    let (app, scene) = (use_app(), use_scene());
    // The format being written, counted from 1.
    let wanted = use_state(|| 0u32);
    let results = scene.results.as_ref().filter(|_| !scene.stale);
    let formats = formats(results.map_or(0, |all| all.listed().len() as u32).max(FIRST_MODELS));
    let format = formats.get((*wanted as usize).wrapping_sub(1)).copied();
    let asked = use_query(format.map(|format| format.3), scene.set());
    let written = format.zip(asked.current());
    let written = written.map(|((_, name, _, _), text)| (name, text.clone()));
    let (mut snippet, mut file) = (Html::default(), None);
    match written {
        Some(("", text)) => snippet = copyable(text),
        other => file = other,
    }
    let done = wanted.setter();
    use_effect(move || {
        if let Some((name, text)) = file {
            browser::download(name, &text);
            done.set(0);
        }
    });

    let row = |label, about, onclick| {
        group("format", vec![ui::button(&scene.words.fill(label), onclick), ui::hint(about)])
    };
    let (document, has_tabs) = (app.document.clone(), !app.document.files.is_empty());
    let name = if has_tabs { "program.lp" } else { document.name(0) }.to_owned();
    let program = Callback::from(move |_| browser::download(&name, &document.standalone()));
    let about = if has_tabs {
        "The files that run and the constants, as one .lp file."
    } else {
        "The text in the editor and the constants, as an .lp file."
    };
    let mut rows = vec![row("Program", about, program)];
    let is_on_paper = app.document.is_on_paper();
    if has_tabs {
        let all = Callback::from(move |_| crate::files::download_all(&app.document));
        rows.push(row("All files", "Every tab, on or off, in a ZIP archive.", all));
    }
    if is_on_paper {
        rows.push(ui::notice(
            "info",
            "The results are offered once you leave the exercise.".into(),
        ));
    } else if results.is_some() {
        for (number, (label, _, about, _)) in (1..).zip(formats) {
            let want = wanted.setter();
            rows.push(row(label, about, Callback::from(move |_| want.set(number))));
            let outcome = || vec![asked.placeholder(), std::mem::take(&mut snippet)];
            rows.push(group("outcome", (*wanted == number).then(outcome).unwrap_or_default()));
        }
    } else {
        rows.push(ui::notice("info", "The results are offered once the program has run.".into()));
    }
    rows.push(html! {
        <p class="hint">
            {"Each picture has a button that saves it as SVG. "}
            <a href="third-party-notices.txt" target="_blank">{"Licences"}</a>
        </p>
    });
    rows.into_iter().collect()
}

fn copyable(text: String) -> Html {
    html! {
        <div class="copy">
            <label>{"Snippet"}<textarea readonly=true rows="5" wrap="off" value={text.clone()} /></label>
            <CopyButton label="Copy LaTeX" {text} />
        </div>
    }
}
