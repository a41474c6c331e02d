//! A document as JSON. Writing leaves out defaults. Reading needs only `program`: any other key or
//! value that this version does not know falls back to its default.

mod exercise;

use fages_report::{File, Grounding, Limit, Limits, Notation};
use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::{Choices, Document, LinkError, MOST_FILES, Mode, View};

impl Document {
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.written()).unwrap_or_default()
    }

    pub fn from_json(json: &str) -> Result<Self, LinkError> {
        let value: Value =
            serde_json::from_slice(json.as_bytes()).map_err(|_| LinkError::Damaged)?;
        Self::from_value(&value)
    }

    pub(crate) fn from_value(value: &Value) -> Result<Self, LinkError> {
        let program = value["program"].as_str().ok_or(LinkError::NoProgram)?;
        let named = |key: &str, name: &str| value[key].as_str() == Some(name);
        let mut limits = Limits::default();
        for &limit in Limit::ALL {
            if let Some(number) = value["limits"][limit.name()].as_u64() {
                limits.set(limit, number);
            }
        }
        let mut files = files(&value["files"]);
        if files.len() > MOST_FILES {
            return Err(LinkError::TooLarge);
        }
        files.resize(files.len().max(1), File::default());
        files[0].text = program.to_owned();
        let mut document = Self {
            constants: constants(&value["constants"]),
            grounding: Grounding::ALL
                .into_iter()
                .find(|g| named("grounding", g.name()))
                .unwrap_or_default(),
            notation: Notation::ALL
                .into_iter()
                .find(|it| named("notation", it.name()))
                .unwrap_or_default(),
            project: is_true(&value["project"]),
            seed: value["seed"].as_u64().and_then(|seed| seed.try_into().ok()),
            limits,
            mapping: text(&value["mapping"]),
            picture: pairs(&value["picture"]),
            view: texts(&value["view"]).iter().filter_map(|name| View::named(name)).collect(),
            choices: Choices::read(&value["choices"]),
            model: value["model"].as_str().map(str::to_owned),
            exercise: exercise::read(&value["exercise"], program),
            answers: pairs(&value["answers"]),
            student: text(&value["student"]),
            student_number: text(&value["student_number"]),
            sheet: value["sheet"].as_str().map(str::to_owned),
            ..Self::default()
        };
        let mode = Mode::ALL.into_iter().find(|mode| named("mode", mode.name()));
        document.mode = mode.unwrap_or(document.usual_mode());
        document.set_files(files);
        document.tab = value["tab"].as_u64().unwrap_or_default() as usize;
        Ok(document)
    }

    fn written(&self) -> Written<'_> {
        let limits = Limit::ALL
            .iter()
            .filter(|&&limit| self.limits.get(limit) != Limits::default().get(limit))
            .map(|&limit| (limit.name(), self.limits.get(limit)));
        let has_files = !self.files.is_empty() || self.first != File::default();
        let files = [&self.first].into_iter().chain(&self.files).filter(|_| has_files);
        Written {
            program: &self.program,
            files: files.map(WrittenFile::of).collect(),
            tab: Some(self.open_tab()).filter(|&tab| tab > 0),
            constants: &self.constants,
            grounding: (self.grounding != Grounding::default()).then(|| self.grounding.name()),
            mode: (self.mode != self.usual_mode()).then(|| self.mode.name()),
            notation: (self.notation != Notation::default()).then(|| self.notation.name()),
            project: self.project,
            seed: self.seed,
            limits: limits.collect(),
            mapping: &self.mapping,
            picture: &self.picture,
            view: self.view.iter().map(|view| view.name()).collect(),
            choices: &self.choices,
            model: self.model.as_deref().unwrap_or_default(),
            exercise: self.exercise.as_ref().map(|set| exercise::written(set, &self.program)),
            answers: &self.answers,
            student: &self.student,
            student_number: &self.student_number,
            sheet: self.sheet.as_deref(),
        }
    }
}

/// The keys of a document, in the order in which they are written.
#[derive(Serialize)]
struct Written<'a> {
    program: &'a str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    files: Vec<WrittenFile<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tab: Option<usize>,
    #[serde(skip_serializing_if = "str::is_empty")]
    constants: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    grounding: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mode: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    notation: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    project: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    limits: Vec<(&'a str, u64)>,
    #[serde(skip_serializing_if = "str::is_empty")]
    mapping: &'a str,
    #[serde(skip_serializing_if = "<[_]>::is_empty", serialize_with = "as_object")]
    picture: &'a [(String, String)],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    view: Vec<&'a str>,
    #[serde(skip_serializing_if = "Choices::is_empty")]
    choices: &'a Choices,
    #[serde(skip_serializing_if = "str::is_empty")]
    model: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    exercise: Option<exercise::Written<'a>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty", serialize_with = "as_object")]
    answers: &'a [(String, String)],
    #[serde(skip_serializing_if = "str::is_empty")]
    student: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    student_number: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<&'a str>,
}

#[derive(Serialize)]
struct WrittenFile<'a> {
    name: &'a str,
    text: &'a str,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    off: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    instance: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    viz: bool,
}

impl<'a> WrittenFile<'a> {
    fn of(File { name, text, off, instance, viz }: &'a File) -> Self {
        Self { name, text, off: *off, instance: *instance, viz: *viz }
    }
}

pub(crate) fn files_to_json(files: &[File]) -> String {
    let written: Vec<WrittenFile> = files.iter().map(WrittenFile::of).collect();
    serde_json::to_string(&written).unwrap_or_default()
}

fn as_object<S: Serializer>(
    pairs: &[(impl Serialize, impl Serialize)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

pub(crate) fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn texts(value: &Value) -> Vec<String> {
    items(value).iter().filter_map(Value::as_str).map(str::to_owned).collect()
}

fn is_true(value: &Value) -> bool {
    value.as_bool() == Some(true)
}

pub(crate) fn files(value: &Value) -> Vec<File> {
    let file = |file: &Value| File {
        name: text(&file["name"]),
        text: text(&file["text"]),
        off: is_true(&file["off"]),
        instance: is_true(&file["instance"]) && !is_true(&file["viz"]),
        viz: is_true(&file["viz"]),
    };
    items(value).iter().map(file).collect()
}

fn pairs(value: &Value) -> Vec<(String, String)> {
    let scalar = |value: &Value| {
        value.as_str().map(str::to_owned).or_else(|| Some(value.as_i64()?.to_string()))
    };
    let entries = value.as_object().into_iter().flatten();
    entries.filter_map(|(key, value)| Some((key.clone(), scalar(value)?))).collect()
}

/// The field's text, or an object as in the JavaScript API.
fn constants(value: &Value) -> String {
    let mut field = text(value);
    for (name, value) in pairs(value) {
        let comma = if field.is_empty() { "" } else { ", " };
        field.extend([comma, &name, "=", &value]);
    }
    field
}
