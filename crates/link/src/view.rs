//! The views beyond the first screen, which a document opens and closes, and the modelling view,
//! which lists only answer sets and says nothing of the completion.

use crate::{Document, ExerciseKind, Mode};
use fages_report::Grounding;

/// Where on the page a view opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// Beside the verdict, as a way to see the selected model.
    Tab,
    /// At full width, from the Explore menu.
    Explore,
    /// Under the editor, where several can be open.
    Panel,
}

macro_rules! views {
    ($($view:ident = $name:literal in $slot:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum View { $($view,)* }

        impl View {
            /// In the order in which the page offers them.
            pub const ALL: &[Self] = &[$(Self::$view,)*];

            /// The name in links, which never changes.
            pub fn name(self) -> &'static str {
                match self { $(Self::$view => $name,)* }
            }

            pub fn slot(self) -> Slot {
                match self { $(Self::$view => Slot::$slot,)* }
            }
        }
    };
}

views! {
    Picture = "picture" in Tab,
    Table = "table" in Tab,
    ModelGraph = "model-graph" in Tab,
    WhyNot = "atoms" in Tab,
    Ground = "ground" in Explore,
    ProgramGraph = "graph" in Explore,
    Whole = "whole" in Explore,
    TrySet = "try" in Explore,
    Mapping = "mapping" in Explore,
    Repair = "repair" in Explore,
    Loops = "loops" in Explore,
    Fixpoints = "fixpoints" in Explore,
    Compare = "compare" in Explore,
    Work = "work" in Explore,
    Settings = "options" in Panel,
    Smallest = "smallest" in Panel,
    Instances = "instances" in Panel,
}

impl View {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|view| view.name() == name)
    }

    /// Whether what it shows is about the completion or tightness, and so depends on the grounding.
    pub fn is_about_the_theorem(self) -> bool {
        match self {
            Self::Ground | Self::Work => false,
            Self::ModelGraph => true,
            other => other.slot() == Slot::Explore,
        }
    }
}

impl Slot {
    pub fn views(self) -> impl Iterator<Item = View> {
        View::ALL.iter().copied().filter(move |view| view.slot() == self)
    }
}

impl Document {
    pub fn is_open(&self, view: View) -> bool {
        self.view.contains(&view)
    }

    /// Opens a view in place of the others of its slot, panels aside. A link may open several.
    pub fn open(&mut self, view: View) {
        match view.slot() {
            Slot::Panel => self.close(view),
            slot => self.view.retain(|other| other.slot() != slot),
        }
        self.view.push(view);
    }

    pub fn close(&mut self, view: View) {
        self.view.retain(|&other| other != view);
    }

    /// Whether it is in the modelling view, and not in the theorem's.
    pub fn is_modelling(&self) -> bool {
        self.mode != Mode::Models
    }

    /// The mode that a link has if it names none.
    pub(crate) fn usual_mode(&self) -> Mode {
        match &self.exercise {
            Some(exercise) if exercise.kind == ExerciseKind::Encoding => Mode::AnswerSets,
            _ => Mode::Models,
        }
    }

    /// Changes the mode, and closes what the new view does not offer.
    pub fn switch_to(&mut self, mode: Mode) {
        self.mode = mode;
        if self.is_modelling() {
            self.view.retain(|view| !view.is_about_the_theorem());
        }
    }

    /// Whether only answer sets are at stake, which every grounding keeps. A link may open a view
    /// of the theorem beside them, and most kinds of exercise are marked on the ground program.
    pub fn may_simplify(&self) -> bool {
        let is_marked_so = |kind| kind != ExerciseKind::Encoding;
        self.is_modelling()
            && !self.exercise.as_ref().is_some_and(|exercise| is_marked_so(exercise.kind))
            && !self.view.iter().any(|view| view.is_about_the_theorem())
    }

    /// The grounding that it runs with: for modelling bottom-up, unless every instance is on display.
    pub fn grounding_in_use(&self) -> Grounding {
        let shows_all = self.grounding == Grounding::Herbrand && self.is_open(View::Ground);
        if self.may_simplify() && !shows_all { Grounding::BottomUp } else { self.grounding }
    }
}
