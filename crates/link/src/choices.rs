//! What the user has chosen inside the views, such as the set to try or the step of a plan.
//!
//! A choice names atoms and predicates as they are printed, and never by their numbers, which an
//! edit or another version of the engine changes.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use std::marker::PhantomData;

/// The name of a choice in links, with the type of its value. The default value is not stored.
pub struct Choice<T> {
    name: &'static str,
    value: PhantomData<fn() -> T>,
}

impl<T> Choice<T> {
    /// The name never changes, and has a row in docs/links.md.
    pub const fn new(name: &'static str) -> Self {
        Self { name, value: PhantomData }
    }
}

impl<T> Clone for Choice<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Choice<T> {}

/// What a [`Choice`] can hold.
pub trait Chosen: Default + PartialEq + Serialize + DeserializeOwned + 'static {}

impl<T: Default + PartialEq + Serialize + DeserializeOwned + 'static> Chosen for T {}

/// All choices of a document.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Choices(Map<String, Value>);

impl Choices {
    /// A value that is missing, or is of another type, reads as the default.
    pub fn get<T: Chosen>(&self, choice: Choice<T>) -> T {
        let stored = self.0.get(choice.name);
        stored.and_then(|value| T::deserialize(value).ok()).unwrap_or_default()
    }

    pub fn set<T: Chosen>(&mut self, choice: Choice<T>, value: T) {
        if value == T::default() {
            self.0.remove(choice.name);
        } else if let Ok(value) = serde_json::to_value(value) {
            self.0.insert(choice.name.to_owned(), value);
        }
    }

    /// Puts back to their defaults the choices whose names start with one of `prefixes`.
    pub fn forget(&mut self, prefixes: &[&str]) {
        self.0.retain(|name, _| !prefixes.iter().any(|prefix| name.starts_with(prefix)));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn read(value: &Value) -> Self {
        Self(value.as_object().cloned().unwrap_or_default())
    }
}
