//! The value of an attribute: its Jinja template, filled in.

use crate::{Attribute, Value};
use minijinja::value::Tuple;
use minijinja::{Environment, ErrorKind, Value as Jinja};
use std::collections::BTreeMap;

/// The steps that one template may take. A table of a thousand cells takes a tenth of them.
const FUEL: u64 = 500_000;

pub struct Templates(Environment<'static>);

impl Templates {
    pub fn new() -> Self {
        let mut environment = Environment::new();
        environment.set_fuel(Some(FUEL));
        environment
            .set_unknown_method_callback(minijinja_contrib::pycompat::unknown_method_callback);
        Self(environment)
    }

    /// The error says what is wrong with the template.
    pub fn fill(&self, attribute: &Attribute) -> Result<String, String> {
        let data = data(attribute);

        if attribute.template.is_empty() {
            let mut entries: Vec<_> = data.iter().collect();
            entries.sort_by_key(|(name, _)| name.to_lowercase());
            return Ok(entries.into_iter().map(|(_, value)| value.to_string()).collect());
        }

        let template: String = attribute.template.iter().map(|it| jinja(it).to_string()).collect();
        if !template.contains(['{', '\n']) {
            return Ok(template);
        }

        let mut context = data.clone();
        context.insert("data".to_owned(), data.into());

        self.0.render_str(&template, context).map_err(|error| match error.detail() {
            _ if error.kind() == ErrorKind::OutOfFuel => "it takes too many steps".to_owned(),
            Some(detail) => format!("{}, {detail}", error.kind()),
            None => error.kind().to_string(),
        })
    }
}

/// The variables by their names. Those with keys make dictionaries.
fn data(attribute: &Attribute) -> BTreeMap<String, Jinja> {
    let mut data = BTreeMap::new();
    let mut dictionaries: BTreeMap<&str, BTreeMap<Jinja, Jinja>> = BTreeMap::new();

    for variable in &attribute.variables {
        let value = jinja(&variable.value);
        match &variable.key {
            Some(key) => dictionaries.entry(&variable.name).or_default().insert(jinja(key), value),
            None => data.insert(variable.name.clone(), value),
        };
    }

    for (name, dictionary) in dictionaries {
        data.insert(name.to_owned(), dictionary.into());
    }
    data
}

fn jinja(value: &Value) -> Jinja {
    match value {
        Value::Number(number) => Jinja::from(*number),
        Value::Text(text) => Jinja::from(text),
        Value::Tuple(parts) => Tuple::new(parts.iter().map(jinja).collect()).into(),
    }
}
