//! What the fragment of an address asks for: one source, and flags, joined by `&`.

use crate::lessons;
use crate::state::example;
use fages_link::sheet::{Sheet, is_sheet_link};
use fages_link::{Document, decode, model_key};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Source {
    /// The user's own saved work.
    #[default]
    Home,
    Example(String),
    Lesson(String),
    /// The exercise of the lesson with this id.
    Exercise(String),
    /// `KIND-SEED`, with the problem once the engine has made it.
    Practice(String, Option<Box<Result<Document, String>>>),
    /// `v1=DATA`, or a later version's.
    Link(String),
    /// `sheet=PATH`, `sheet1=DATA`, or a later version's.
    Sheet(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    pub source: Source,
    /// The id or the number of a sheet's step, as the address has it.
    pub step: Option<String>,
    pub embed: bool,
    pub present: bool,
    /// Save the source as work at once: it was typed in a frame, which may not keep it.
    pub keep: bool,
}

impl Route {
    /// Parts that it does not know are ignored.
    pub fn parse(fragment: &str) -> Self {
        let mut route = Self::default();
        for part in fragment.split('&') {
            let (name, value) = part.split_once('=').unwrap_or((part, ""));
            match name {
                "embed" => route.embed = true,
                "present" => route.present = true,
                "keep" => route.keep = true,
                "example" => route.source = Source::Example(value.into()),
                "lesson" => route.source = Source::Lesson(value.into()),
                "exercise" => route.source = Source::Exercise(value.into()),
                "practice" => route.source = Source::Practice(value.into(), None),
                "step" => route.step = Some(value.into()),
                _ if name == "sheet" || is_sheet_link(name) => {
                    route.source = Source::Sheet(part.into())
                }
                _ if matches!(name.as_bytes(), [b'v', b'0'..=b'9', ..]) => {
                    route.source = Source::Link(part.into())
                }
                _ => {}
            }
        }
        route
    }

    /// The index of the step that it names.
    pub fn step_in(&self, sheet: &Sheet) -> Option<usize> {
        let id = String::from(js_sys::decode_uri_component(self.step.as_ref()?).ok()?);
        let numbered =
            || id.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < sheet.steps.len());
        sheet.steps.iter().position(|step| step.id == id).or_else(numbered)
    }
}

pub fn unknown(noun: &str, id: &str) -> String {
    let id: String = id.chars().take(60).collect();
    format!("There is no {noun} called “{id}”.")
}

impl Source {
    /// The name under which edits of this source are saved. Each step of a sheet has its own.
    pub fn origin(&self) -> String {
        match self {
            Self::Home | Self::Sheet(_) => String::new(),
            Self::Example(id) => ["example=", id].concat(),
            Self::Lesson(id) => ["lesson=", id].concat(),
            Self::Exercise(id) => ["exercise=", id].concat(),
            Self::Practice(id, _) => ["practice=", id].concat(),
            Self::Link(data) => ["link=", &model_key([data])].concat(),
        }
    }

    pub fn lesson_id(&self) -> Option<&str> {
        match self {
            Self::Lesson(id) | Self::Exercise(id) => Some(id),
            _ => None,
        }
    }

    /// The route of the sheet that it is or is part of.
    pub fn sheet(&self) -> Option<String> {
        match self {
            Self::Sheet(route) => Some(route.clone()),
            _ => Some(["lesson=", self.lesson_id()?].concat()),
        }
    }

    /// The route of the sheet that presents it.
    pub fn demo(&self) -> Option<&'static str> {
        if let Self::Example(id) = self { lessons::demo(id) } else { None }
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Example(_) => "example",
            Self::Lesson(_) => "lesson",
            Self::Exercise(_) => "exercise",
            Self::Practice(..) => "practice problem",
            Self::Home | Self::Link(_) | Self::Sheet(_) => "link",
        }
    }

    /// The document as it is before any edit, or a message. `None` at home, and for the steps of sheets.
    pub fn document(&self) -> Result<Option<Document>, String> {
        match self {
            Self::Home | Self::Lesson(_) | Self::Exercise(_) | Self::Sheet(_) => Ok(None),
            Self::Link(data) => decode(data).map(Some).map_err(|error| error.to_string()),
            Self::Practice(_, Some(made)) => made.clone().map(Some),
            Self::Practice(id, None) => Err(unknown(self.noun(), id)),
            Self::Example(id) => example(id).map(Some).ok_or_else(|| unknown(self.noun(), id)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_released_route_is_read() {
        for (fragment, source, embed, present) in [
            ("", Source::Home, false, false),
            ("top&from=mail", Source::Home, false, false),
            ("example=hamiltonian&present", Source::Example("hamiltonian".into()), false, true),
            ("embed&lesson=reduct", Source::Lesson("reduct".into()), true, false),
            ("exercise=reduct", Source::Exercise("reduct".into()), false, false),
            ("v1=AA==&embed", Source::Link("v1=AA==".into()), true, false),
            ("sheet=a/b.md&present", Source::Sheet("sheet=a/b.md".into()), false, true),
            ("sheet1=AA", Source::Sheet("sheet1=AA".into()), false, false),
            ("v1", Source::Link("v1".into()), false, false),
            ("v2=AA", Source::Link("v2=AA".into()), false, false),
        ] {
            assert_eq!(
                Route::parse(fragment),
                Route { source, embed, present, ..Route::default() },
                "{fragment}"
            );
        }
    }
}
