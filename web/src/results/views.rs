//! What the page says of each [`View`] among the results, and the component that draws it.

use super::{ground, repair, table, try_set, whole, why_not};
use crate::mapping::OwnMapping;
use crate::picture::{ModelGraph, ProgramGraph};
use crate::state::{Dispatch, Section};
use crate::theory;
use fages_link::View;
use fages_report::Vocabulary;
use yew::prelude::*;

pub struct About {
    pub title: &'static str,
    purpose: &'static str,
}

impl About {
    /// What it is for, in a few words.
    pub fn purpose(&self, words: Vocabulary) -> String {
        words.fill(self.purpose)
    }
}

pub fn about(view: View) -> About {
    let (title, purpose) = match view {
        View::Picture => ("Picture", "The model as a graph, towers or a grid"),
        View::Table => ("Table", "A table for each predicate"),
        View::ModelGraph => ("Dependencies", "The dependency graph on this model"),
        View::WhyNot => ("Why not?", "Why an atom is there, or is not"),
        View::Ground => ("Ground program", "The instances of the rules"),
        View::ProgramGraph => ("Dependency graph", "Of the whole program"),
        View::Whole => {
            ("Verdicts on the whole program", "Is it tight? Is every model {{an answer set}}?")
        }
        View::TrySet => ("Try a set", "Closed? Supported? Its reduct"),
        View::Mapping => ("Your own level mapping", "Checked as you type"),
        View::Repair => ("Repair the completion", "With loop formulas, one at a time"),
        View::Loops => ("All loops", "Their formulas, and the models they remove"),
        View::Fixpoints => ("What follows without guessing", "The Fitting and well-founded models"),
        View::Compare => ("Compare two programs", "Equivalent? Strongly equivalent?"),
        View::Work => ("Size and time", "Of this run and the one before, and of each rule"),
        View::Settings => ("Settings", "Constants, grounding, notation and limits"),
        View::Smallest => ("Find the smallest", "The least value of a constant that works"),
        View::Instances => ("Run all instances", "The result, cost and time of each"),
    };
    About { title, purpose }
}

pub fn draw(view: View) -> Html {
    let content = match view {
        View::Table => html! { <table::ModelTables /> },
        View::ModelGraph => html! { <ModelGraph /> },
        View::WhyNot => html! { <why_not::WhyNot /> },
        View::Ground => html! { <ground::Ground /> },
        View::ProgramGraph => html! { <ProgramGraph /> },
        View::Whole => html! { <whole::Whole /> },
        View::TrySet => html! { <try_set::TrySet /> },
        View::Mapping => html! { <OwnMapping /> },
        View::Repair => html! { <repair::Repair /> },
        View::Loops => html! { <theory::Loops /> },
        View::Fixpoints => html! { <theory::Fixpoints /> },
        View::Compare => html! { <theory::Compare /> },
        View::Work => html! { <super::work::SizeAndTime /> },
        // The tabs draw the picture, since they must know whether there is one, and the editor its panels.
        View::Picture | View::Settings | View::Smallest | View::Instances => Html::default(),
    };
    html! { <Section name={view.name()}>{content}</Section> }
}

/// A handler of clicks that opens a view.
pub fn opener(dispatch: &Dispatch, view: View) -> Callback<MouseEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |_| dispatch.edit(move |document| document.open(view)))
}
