//! A document as JSON. Writing leaves out defaults. Reading needs only `program`: any other key or
//! value that this version does not know falls back to its default.

use fages_report::{Grounding, Limit, Limits};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::{Document, Exercise, ExerciseKind, LinkError, Mode};

impl Document {
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.fields()).unwrap_or_default()
    }

    pub fn from_json(json: &str) -> Result<Self, LinkError> {
        let value: Value =
            serde_json::from_slice(json.as_bytes()).map_err(|_| LinkError::Damaged)?;
        let program = value["program"].as_str().ok_or(LinkError::NoProgram)?;
        let named = |key: &str, name: &str| value[key].as_str() == Some(name);
        let mut limits = Limits::default();
        for &limit in Limit::ALL {
            if let Some(number) = value["limits"][limit.name()].as_u64() {
                limits.set(limit, number);
            }
        }
        Ok(Self {
            program: program.to_owned(),
            constants: constants(&value["constants"]),
            grounding: Grounding::ALL
                .into_iter()
                .find(|g| named("grounding", g.name()))
                .unwrap_or_default(),
            mode: Mode::ALL.into_iter().find(|m| named("mode", m.name())).unwrap_or_default(),
            limits,
            mapping: text(&value["mapping"]),
            picture: pairs(&value["picture"]),
            view: texts(&value["view"]),
            model: value["model"].as_str().map(str::to_owned),
            exercise: exercise(&value["exercise"], program),
        })
    }

    fn fields(&self) -> Field<'_> {
        let mut fields = vec![("program", Field::Text(&self.program))];
        let limits = Limit::ALL
            .iter()
            .filter(|&&limit| self.limits.get(limit) != Limits::default().get(limit))
            .map(|&limit| (limit.name(), Field::Number(self.limits.get(limit))));
        let picture = self.picture.iter().map(|(role, value)| (role.as_str(), Field::Text(value)));
        let grounding =
            if self.grounding == Grounding::default() { "" } else { self.grounding.name() };
        let mode = if self.mode == Mode::default() { "" } else { self.mode.name() };
        let optional = [
            ("constants", Field::Text(&self.constants)),
            ("grounding", Field::Text(grounding)),
            ("mode", Field::Text(mode)),
            ("limits", Field::Object(limits.collect())),
            ("mapping", Field::Text(&self.mapping)),
            ("picture", Field::Object(picture.collect())),
            ("view", Field::Texts(&self.view)),
            ("model", Field::Text(self.model.as_deref().unwrap_or_default())),
        ];
        fields.extend(optional.into_iter().filter(|(_, field)| !field.is_empty()));
        if let Some(exercise) = &self.exercise {
            fields.push(("exercise", exercise.fields(&self.program)));
        }
        Field::Object(fields)
    }
}

impl Exercise {
    fn fields(&self, program: &str) -> Field<'_> {
        let mut fields = vec![("kind", Field::Text(self.kind.name()))];
        if !self.task.is_empty() {
            fields.push(("task", Field::Text(&self.task)));
        }
        if self.original != program {
            fields.push(("original", Field::Text(&self.original)));
        }
        if !self.sets.is_empty() {
            fields.push(("sets", Field::Sets(&self.sets)));
        }
        if self.add_only {
            fields.push(("add_only", Field::True));
        }
        Field::Object(fields)
    }
}

/// The JSON that a document needs. Unlike `Value`, it brings no float printer into the page.
enum Field<'a> {
    Text(&'a str),
    Texts(&'a [String]),
    Number(u64),
    True,
    Sets(&'a [Vec<String>]),
    Object(Vec<(&'a str, Field<'a>)>),
}

impl Field<'_> {
    fn is_empty(&self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::Texts(texts) => texts.is_empty(),
            Self::Object(fields) => fields.is_empty(),
            _ => false,
        }
    }
}

impl Serialize for Field<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Text(text) => text.serialize(serializer),
            Self::Texts(texts) => texts.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::True => true.serialize(serializer),
            Self::Sets(sets) => sets.serialize(serializer),
            Self::Object(fields) => {
                let mut map = serializer.serialize_map(None)?;
                for (key, field) in fields {
                    map.serialize_entry(key, field)?;
                }
                map.end()
            }
        }
    }
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn texts(value: &Value) -> Vec<String> {
    items(value).iter().filter_map(Value::as_str).map(str::to_owned).collect()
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

fn exercise(value: &Value, program: &str) -> Option<Exercise> {
    let kind =
        ExerciseKind::ALL.into_iter().find(|kind| value["kind"].as_str() == Some(kind.name()))?;
    Some(Exercise {
        kind,
        task: text(&value["task"]),
        original: value["original"].as_str().unwrap_or(program).to_owned(),
        sets: items(&value["sets"]).iter().map(texts).collect(),
        add_only: value["add_only"].as_bool() == Some(true),
    })
}
