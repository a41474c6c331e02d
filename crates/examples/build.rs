//! Turns examples/index.toml into the static list that the crate includes.

use fages_report::Grounding;
use serde::Deserialize;
use std::{env, error::Error, fmt::Write, fs, path::Path};

#[derive(Deserialize)]
struct Index {
    example: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    id: String,
    title: String,
    group: String,
    description: String,
    lesson: String,
    files: Vec<String>,
    instance: Option<String>,
    drawing: Option<String>,
    #[serde(default)]
    constants: Vec<String>,
    #[serde(default)]
    grounding: Grounding,
    #[serde(default)]
    modelling: bool,
    mapping: Option<String>,
    models: Option<u16>,
    answer_sets: Option<u16>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new("../../examples");
    println!("cargo::rerun-if-changed={}", folder.display());
    let read = |name: &str| {
        fs::read_to_string(folder.join(name)).map_err(|error| format!("examples/{name}: {error}"))
    };
    let index: Index = basic_toml::from_str(&read("index.toml")?)?;
    let mut code = String::from("&[");
    for entry in index.example {
        let Entry { id, title, group, description, constants, grounding, .. } = &entry;
        let Entry { lesson, modelling, models, answer_sets, .. } = &entry;
        let files = entry.files.iter().map(|name| read(name)).collect::<Result<Vec<_>, _>>()?;
        let drawing = match &entry.drawing {
            Some(name) => Some((name, read(name)?)),
            None => None,
        };
        let has_tabs = entry.instance.is_some() || drawing.is_some();
        let names = if has_tabs { &entry.files[..] } else { &[] };
        let instance = entry.instance.as_deref().unwrap_or_default();
        let mapping = entry.mapping.as_deref().map(read).transpose()?;
        writeln!(
            code,
            "Example {{ id: {id:?}, title: {title:?}, group: {group:?}, \
             description: {description:?}, lesson: {lesson:?}, files: &{files:?}, \
             names: &{names:?}, instance: {instance:?}, drawing: {drawing:?}, \
             constants: &{constants:?}, modelling: {modelling}, \
             grounding: Grounding::{grounding:?}, mapping: {mapping:?}, models: {models:?}, \
             answer_sets: {answer_sets:?} }},"
        )?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("examples.rs"), code + "]")?)
}
