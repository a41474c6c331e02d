//! A document as the Markdown of a step, which reads back as that document.

use crate::program::COMPARED;
use crate::settings::NOT_SETTINGS;
use fages_link::{Document, Exercise, ExerciseKind};
use fages_report::File;
use fages_report::exercise::{Method, Secret};
use serde_json::{Map, Value};

/// `secret` is what the key holds, if the document is "Write the encoding".
pub fn step(title: &str, document: &Document, secret: Option<&Secret>) -> String {
    let mut document = document.unattempted().unwrap_or_else(|| document.clone());
    let compared = document.answer(COMPARED).to_owned();
    document.set_answer(COMPARED, "");

    let mut parts = vec![format!("## {}\n", plain(title))];
    let mut settings = Vec::new();
    if let Some(exercise) = &document.exercise {
        if !exercise.task.is_empty() {
            parts.push(plain(&exercise.task) + "\n");
        }
        settings = of_problem(exercise, secret.is_some());
    }
    settings.extend(of_link(&document));

    let mut is_chosen = false;
    for file in document.all_files() {
        // The reader chooses the first instance that is not off.
        let off = file.off && !(file.instance && is_chosen);
        is_chosen |= file.instance && !file.off;
        parts.push(fenced(
            &info(&File { off, ..file.clone() }, document.files.is_empty()),
            &file.text,
        ));
    }
    if !compared.is_empty() {
        parts.push(fenced("lp compare", &compared));
    }
    if !settings.is_empty() {
        parts.push(fenced("fages", &settings.join("\n")));
    }
    if let (Some(secret), Some(exercise)) = (secret, &document.exercise) {
        parts.extend(of_secret(secret, &exercise.expected.method));
    }
    parts.join("\n")
}

/// Plain text as Markdown.
pub fn plain(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.lines() {
        let mut markdown = String::new();
        for c in line.trim().chars() {
            if "\\`*_$<[#~&".contains(c) || markdown.is_empty() && "-=>+".contains(c) {
                markdown.push('\\');
            }
            markdown.push(c);
        }
        lines.push(markdown);
    }
    lines.join("\n")
}

fn fenced(info: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let end = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
    format!("{fence}{info}\n{text}{end}{fence}\n")
}

fn info(file: &File, is_alone: bool) -> String {
    let mut words = vec!["lp".to_owned()];
    for (is_on, word) in [(file.instance, "instance"), (file.viz, "viz"), (file.off, "off")] {
        if is_on {
            words.push(word.into());
        }
    }
    if !(is_alone && file.name == Document::default().name(0)) {
        words.push(named(&file.name));
    }
    words.join(" ")
}

fn named(name: &str) -> String {
    let is_word = name.starts_with(char::is_alphanumeric)
        && name.ends_with(".lp")
        && name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
    match is_word {
        true => name.into(),
        false => format!("name=\"{}\"", name.replace(['"', '“', '”', '`', '\\'], "'")),
    }
}

fn of_problem(exercise: &Exercise, has_solution: bool) -> Vec<String> {
    let mut lines = vec![format!("problem: {}", exercise.kind.name())];
    lines.push(format!("points: {}", exercise.worth()));
    if !exercise.sets.is_empty() {
        let sets: Vec<String> =
            exercise.sets.iter().map(|set| format!("{{{}}}", set.join(", "))).collect();
        lines.push(format!("sets: {}", sets.join(" ")));
    } else if exercise.kind == ExerciseKind::Change {
        lines.push("sets: none".into());
    }
    for (is_on, name) in [(exercise.add_only, "add_only"), (exercise.shared, "shared")] {
        if is_on {
            lines.push(format!("{name}: true"));
        }
    }
    if exercise.kind == ExerciseKind::Encoding && !has_solution {
        lines.push(format!(
            "expected: {}",
            serde_json::to_string(&exercise.expected).unwrap_or_default()
        ));
    }
    lines
}

fn of_link(document: &Document) -> Vec<String> {
    let keys: Map<String, Value> = serde_json::from_str(&document.to_json()).unwrap_or_default();
    let mut lines = Vec::new();
    for (name, value) in keys.iter().filter(|(name, _)| !NOT_SETTINGS.contains(&name.as_str())) {
        let text = value.as_str().map(str::trim).filter(|text| !text.starts_with(['"', '{', '|']));
        lines.push(match (&**name, text) {
            ("view", _) => {
                let names: Vec<&str> = document.view.iter().map(|view| view.name()).collect();
                format!("view: {}", names.join(", "))
            }
            (_, Some(text)) if !text.contains('\n') => format!("{name}: {text}"),
            (_, Some(text)) => format!("{name}:\n  {}", text.replace('\n', "\n  ")),
            (_, None) => format!("{name}: {value}"),
        });
    }
    lines
}

fn of_secret(secret: &Secret, method: &Method) -> Vec<String> {
    let mut blocks = Vec::new();
    for file in &secret.hidden {
        blocks.push(fenced(&format!("lp hidden {}", named(&file.name)), &file.text));
    }
    if let Some(checker) = &secret.checker {
        let info =
            if *method == Method::HiddenChecker { "lp hidden checker" } else { "lp checker" };
        blocks.push(fenced(info, checker));
    }
    blocks.push(fenced("lp solution", &secret.solution));
    blocks
}
