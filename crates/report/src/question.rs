//! Every question that the page can ask, each with the type of its answer.
//!
//! The table at the end is the only place that pairs them, so neither the engine nor a view can
//! take one question's answer for another's.

use crate::drawing::{Drawing, DrawingQuery};
use crate::exercise::practice::{PracticeQuery, Problem, SheetQuery};
use crate::exercise::{Attempt, ExpectedQuery, Marking, Setup, Survey, SurveyQuery};
use crate::mapping::{Checked, FitQuery, MappingQuery};
use crate::picture::{
    ContrastQuery, DependenciesQuery, EditQuery, Edited, LoopQuery, Picture, PictureQuery,
};
use crate::table::{Tables, TablesQuery};
use crate::theory::{CompareQuery, Comparison, Fixpoints, FixpointsQuery, LoopList, LoopsQuery};
use crate::*;
use serde::{Deserialize, Serialize};

/// A question about a ground program, and maybe one set of its atoms.
pub trait Question: Into<Query> {
    type Answer;

    /// The engine's answer to this question, ready to be sent.
    fn reply(&self, answer: Self::Answer) -> Answer;

    /// What [`Self::reply`] sent. `None` for the answer to another kind of question.
    fn read(answer: &Answer) -> Option<&Self::Answer>;
}

macro_rules! questions {
    ($($name:ident: $question:ty => $answer:ty,)*) => {
        /// Any [`Question`], as it crosses to a worker.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum Query {
            $($name($question),)*
        }

        /// The answer to any [`Question`], as it crosses back.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum Answer {
            $($name(Box<$answer>),)*
        }

        $(impl From<$question> for Query {
            fn from(question: $question) -> Self {
                Self::$name(question)
            }
        }

        impl Question for $question {
            type Answer = $answer;

            fn reply(&self, answer: $answer) -> Answer {
                Answer::$name(Box::new(answer))
            }

            fn read(answer: &Answer) -> Option<&$answer> {
                if let Answer::$name(answer) = answer { Some(answer) } else { None }
            }
        })*
    };
}

impl Query {
    /// Whether the answer may take a long search, which the user must be able to stop.
    pub fn searches(&self) -> bool {
        match self {
            Self::List(query) => matches!(query.list, List::Brave | List::Cautious),
            Self::Sources(_) | Self::Findings(_) | Self::GroundingNote(_) => false,
            Self::Dependencies(_) | Self::Loop(_) | Self::Picture(_) | Self::Edit(_) => false,
            Self::Contrast(_) | Self::Copy(_) | Self::Tables(_) => false,
            Self::Mapping(_) | Self::Fit(_) | Self::Instances(_) => false,
            Self::Set(_) | Self::Focus(_) => false,
            Self::Recall(query) => query.0.set == PackedSet::default(),
            _ => true,
        }
    }
}

questions! {
    List: ListQuery => Listing,
    Sources: SourcesQuery => Vec<Range>,
    Findings: FindingsQuery => Findings,
    GroundingNote: GroundingNoteQuery => Option<String>,
    Overview: OverviewQuery => Overview,
    Repair: RepairQuery => Repair,
    Conflict: ConflictQuery => Option<Diagnosis>,
    Possibility: PossibilityQuery => Option<Possibility>,
    Export: Export => String,
    Copy: CopyQuery => String,
    Tables: TablesQuery => Tables,
    Instances: InstancesQuery => Vec<Instances>,

    Recall: RecallQuery => Option<Model>,
    Set: SetQuery => Option<Vec<u32>>,
    Focus: FocusQuery => Option<(Focus, NamedFocus)>,

    Dependencies: DependenciesQuery => Picture,
    Loop: LoopQuery => Picture,
    Picture: PictureQuery => Option<Picture>,
    Contrast: ContrastQuery => Option<Picture>,
    Edit: EditQuery => Edited,
    Drawing: DrawingQuery => Drawing,

    Mapping: MappingQuery => Checked,
    Fit: FitQuery => Option<String>,

    Loops: LoopsQuery => LoopList,
    Fixpoints: FixpointsQuery => Fixpoints,
    Compare: CompareQuery => Comparison,
    Practice: PracticeQuery => Problem,
    Sheet: SheetQuery => String,

    Survey: SurveyQuery => Survey,
    Mark: Attempt => Marking,
    Expected: ExpectedQuery => Result<Setup, String>,
    Satisfiable: SatisfiableQuery => bool,
}
