//! A view's access to its choices in the document.

use super::Dispatch;
use fages_link::{Choice, Choices, Chosen};
use fages_report::{NamedFocus, PackedSet};
use std::collections::BTreeMap;
use std::rc::Rc;
use yew::prelude::*;

/// The atoms of the model whose key the document has.
pub(super) const MODEL_SET: Choice<PackedSet> = Choice::new("model.set");
/// How many models are asked for, if more than at first.
pub(super) const MODELS_WANTED: Choice<u32> = Choice::new("models.wanted");
/// The first row on display, if the page is not that of the selected model.
pub const MODELS_PAGE: Choice<Option<u32>> = Choice::new("models.page");
/// The selected atom or rule.
pub const FOCUS: Choice<Option<NamedFocus>> = Choice::new("focus");

/// How the names start of the choices that mean nothing in another run's results.
pub(super) const OF_ONE_RUN: &[&str] =
    &["models.", "focus", "pages", "try.", "repair.", "loops.", "fixpoints."];

/// The document's choices, as a context that stays the same while the user types.
#[derive(Clone, PartialEq)]
pub(super) struct ChoicesContext {
    pub choices: Rc<Choices>,
    pub dispatch: Dispatch,
}

impl Dispatch {
    pub fn choose<T: Chosen>(&self, choice: Choice<T>, value: T) {
        self.revise(choice, |chosen| *chosen = value);
    }

    /// Changes a choice as it then stands, which may be ahead of what is drawn.
    pub fn revise<T: Chosen>(&self, choice: Choice<T>, change: impl FnOnce(&mut T) + 'static) {
        self.edit(move |document| {
            let mut value = document.choices.get(choice);
            change(&mut value);
            document.choices.set(choice, value);
        });
    }
}

#[hook]
fn use_choices() -> ChoicesContext {
    use_context().expect("the provider is at the root")
}

/// Like `use_state`, for what links and saved work restore: the value, and how to change it.
#[hook]
pub fn use_choice<T: Chosen>(choice: Choice<T>) -> (T, Callback<T>) {
    let context = use_choices();
    let value = context.choices.get(choice);
    (value, Callback::from(move |value| context.dispatch.choose(choice, value)))
}

/// A choice that each of many lists or folds makes for itself, under its name.
pub type Entries<T> = Choice<BTreeMap<String, T>>;

/// [`use_choice`] for one of [`Entries`]. Within a [`Section`], the name is that section's own.
#[hook]
pub fn use_entry<T: Chosen>(entries: Entries<T>, name: &str) -> (T, Callback<T>) {
    let context = use_choices();
    let name = match use_context::<SectionName>() {
        Some(SectionName(section)) => format!("{section}: {name}"),
        None => name.to_owned(),
    };
    let value = context.choices.get(entries).remove(&name).unwrap_or_default();

    let change = move |value: T| {
        let name = name.clone();
        context.dispatch.revise(entries, move |all| {
            all.remove(&name);
            if value != T::default() {
                all.insert(name, value);
            }
        });
    };
    (value, change.into())
}

#[derive(Clone, PartialEq)]
struct SectionName(&'static str);

#[derive(Properties, PartialEq)]
pub struct SectionProps {
    pub name: &'static str,
    pub children: Html,
}

/// A part of the page whose lists and folds are not those of the same name elsewhere.
#[component]
pub fn Section(props: &SectionProps) -> Html {
    html! {
        <ContextProvider<SectionName> context={SectionName(props.name)}>
            {props.children.clone()}
        </ContextProvider<SectionName>>
    }
}
