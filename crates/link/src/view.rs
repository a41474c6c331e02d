//! The views beyond the first screen, which a document opens and closes.

use crate::Document;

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
    Settings = "options" in Panel,
    Smallest = "smallest" in Panel,
}

impl View {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|view| view.name() == name)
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
}
