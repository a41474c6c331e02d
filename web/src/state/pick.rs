//! The selected model: how the document names it, and how a link's is found again.

use super::choice::{MODEL_SET, MODELS_PAGE};
use super::{State, Status};
use fages_link::Document;
use fages_report::{Model, NamedModel, PackedSet};
use std::rc::Rc;

/// The models of a program with no more atoms come in an order that no version changes.
const FIXED_ORDER_ATOMS: u32 = 64;

/// How it stands with the model that the document names.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Pick {
    /// It is selected, or else the first model is.
    #[default]
    Settled,
    /// It came with the document, and the engine is making it from its atoms.
    Recalling,
    /// That failed, so the search goes on until its key comes up.
    Seeking,
    /// Its key did not come up, and the user is told.
    Lost,
    /// It was first when the run was stopped. Another run would stop elsewhere.
    Pinned,
}

impl Pick {
    /// For a document that has not run yet.
    pub(super) fn of(document: &Document) -> Self {
        if document.model.is_some() { Self::Recalling } else { Self::Settled }
    }

    /// Whether the model is yet to come. No other is selected meanwhile.
    pub fn is_awaited(self) -> bool {
        matches!(self, Self::Recalling | Self::Seeking)
    }
}

fn name(document: &mut Document, model: Option<&Model>) {
    document.model = model.map(|model| model.key.clone());
    document.choices.set(MODEL_SET, model.map_or_else(PackedSet::default, |it| it.packed.clone()));
}

impl State {
    /// The model that the document names, or else the first.
    pub fn selected(&self) -> Option<Rc<Model>> {
        let first = || self.results.as_ref()?.listed().first().filter(|_| !self.pick.is_awaited());
        self.named().or_else(first).cloned()
    }

    /// The document for a link. It names the first model too, if the reader's first may be another.
    pub fn to_share(&self) -> Document {
        let mut document = (*self.document).clone();
        let is_certain = self
            .results
            .as_ref()
            .is_none_or(|results| results.exhausted && results.summary.atoms <= FIXED_ORDER_ATOMS);
        let is_open = document.model.is_none() && document.exercise.is_none();
        if is_open && !is_certain && !self.is_stale() {
            name(&mut document, self.selected().as_deref());
        }
        document
    }

    pub(super) fn named(&self) -> Option<&Rc<Model>> {
        let key = self.document.model.as_ref()?;
        let results = self.results.as_ref().filter(|results| results.is_ground)?;
        let mut known = results.listed().iter().chain(results.searches.known()).chain(&self.guest);
        known.find(|model| model.key == *key)
    }

    /// What the engine is to be asked for now.
    pub(super) fn to_recall(&self) -> Option<NamedModel> {
        let key = self.document.model.clone().filter(|_| self.pick == Pick::Recalling)?;
        Some(NamedModel { key, set: self.document.choices.get(MODEL_SET) })
    }

    pub(super) fn select(&mut self, model: Rc<Model>) {
        let document = Rc::make_mut(&mut self.document);
        name(document, Some(&model));
        document.choices.set(MODELS_PAGE, None);
        self.guest = Some(model);
        self.pick = Pick::Settled;
    }

    pub(super) fn deselect(&mut self) {
        if self.document.model.is_some() {
            name(Rc::make_mut(&mut self.document), None);
        }
    }

    pub(super) fn recalled(&mut self, model: Option<Rc<Model>>) {
        self.pick = if model.is_some() { Pick::Settled } else { Pick::Seeking };
        self.guest = model;
    }

    /// Holds on to the named model once it has come, since a later list may lack it.
    pub(super) fn hold_named(&mut self) {
        let Some(model) = self.named().cloned() else { return };
        // An old link has no atoms, and an edit can change how they are packed.
        if self.document.choices.get(MODEL_SET) != model.packed {
            name(Rc::make_mut(&mut self.document), Some(&model));
        }
        self.guest = Some(model);
        if self.pick.is_awaited() {
            self.pick = Pick::Settled;
        }
    }

    /// The run is over, so a model that has not come will not.
    pub(super) fn give_up_named(&mut self) {
        // While the text has an error, the user is not done with the program.
        let is_unfinished =
            self.status == Status::Error && (self.restarted || !self.pick.is_awaited());
        if self.named().is_some() || is_unfinished {
            return;
        }
        if self.pick.is_awaited() {
            self.pick = Pick::Lost;
        }
        self.deselect();
    }

    /// Names what is on display after Stop, so that a reload shows it again.
    pub(super) fn pin(&mut self) {
        let is_free = self.document.model.is_none() && self.pick == Pick::Settled;
        if let Some(model) = self.selected().filter(|_| is_free && !self.is_stale()) {
            self.select(model);
            self.pick = Pick::Pinned;
        }
    }

    pub(super) fn unpin(&mut self) {
        if self.pick == Pick::Pinned {
            self.deselect();
            self.pick = Pick::Settled;
        }
    }
}
