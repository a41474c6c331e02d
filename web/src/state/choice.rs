//! A view's access to its choices in the document.

use super::Dispatch;
use fages_link::{Choice, Choices, Chosen};
use std::rc::Rc;
use yew::prelude::*;

/// The document's choices, as a context that stays the same while the user types.
#[derive(Clone, PartialEq)]
pub(super) struct ChoicesContext {
    pub choices: Rc<Choices>,
    pub dispatch: Dispatch,
}

impl Dispatch {
    pub fn choose<T: Chosen>(&self, choice: Choice<T>, value: T) {
        self.edit(move |document| document.choices.set(choice, value));
    }
}

/// Like `use_state`, for what links and saved work restore: the value, and how to change it.
#[hook]
pub fn use_choice<T: Chosen>(choice: Choice<T>) -> (T, Callback<T>) {
    let context: ChoicesContext = use_context().expect("the provider is at the root");
    let value = context.choices.get(choice);
    (value, Callback::from(move |value| context.dispatch.choose(choice, value)))
}
