//! The messages between the page and the worker.
//!
//! The page posts `(id, Request)` and the worker posts `(id, Event)` with the same id. Requests are
//! served in order, and the events of each end with exactly one for which [`Event::is_last`] holds.
//! Atom and rule numbers depend on the [`Input`] alone, so they outlive a worker.

use crate::{
    Answer, Diagnostic, Grounding, Heuristic, Limits, Line, NamedModel, Notation, PackedSet, Query,
    SatSolver, Tab,
};
use crate::{Decisions, Range, Work};
use serde::{Deserialize, Serialize};

/// All that decides the ground program and the order of its models.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Input {
    /// With several files, their texts end to end.
    pub text: String,
    /// Empty if there is one file.
    pub tabs: Vec<Tab>,
    /// Each as after `-c`: `n=8`.
    pub constants: Vec<String>,
    pub grounding: Grounding,
    pub limits: Limits,
    pub solver: SatSolver,
    pub heuristic: Heuristic,
    pub notation: Notation,
    /// The results are for JSON, which has the paper's words and signs in every notation.
    pub for_json: bool,
    /// As clingo's `--project`. It bears only on [`Goal::AnswerSets`].
    pub project: bool,
}

/// What a run looks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Goal {
    /// All models of the completion.
    #[default]
    Models,
    /// Answer sets only; the optimal ones if the program has costs.
    AnswerSets,
    /// What some answer set shows.
    Brave,
    /// What every answer set shows.
    Cautious,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Finds `models` models (0: up to the limit on displayed models) after the first `skip`.
    /// To get more, send it again with `skip` set to the number received: the worker resumes its
    /// search if it still has it, and otherwise repeats it in silence.
    Run { input: Input, goal: Goal, skip: u32, models: u32 },
    /// `set` is the selected model or the candidate set, as atom numbers.
    Query { input: Input, set: Option<Vec<u32>>, query: Query },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// Sent when a stage starts, and now and then while it lasts.
    Progress(Stage),
    /// All warnings and notes so far. Each such event replaces the one before.
    Diagnostics(Vec<Diagnostic>),
    /// The program is ground, and the results of this run follow. Sent only if `skip` is 0.
    Ground(Summary),
    /// Answer sets, ahead of the grounding that gives their numbers and reasons. They come again as
    /// `Models`, or if they are not proved optimal, the last comes again as `Improved`.
    Early(Vec<Sighting>),
    /// The next models.
    Models(Vec<Model>),
    /// An answer set that costs less than all before it. It does not count towards `skip`.
    Improved(Model),
    /// The least costs, proved. An answer set with these costs is optimal.
    Optimum(Vec<i64>),
    /// The consequences so far, cut for display; final once the run is exhausted. Never sent if
    /// there is no answer set.
    Consequences(Line),
    /// What the run has taken, just before it is `Finished`.
    Work(Work),
    /// The run has paused, or has proved that nothing is left.
    Finished {
        exhausted: bool,
        times: Times,
    },
    Answer(Answer),
    /// All diagnostics, with at least one error.
    Failed(Vec<Diagnostic>),
}

impl Event {
    /// Whether this ends its request.
    pub fn is_last(&self) -> bool {
        matches!(self, Self::Finished { .. } | Self::Answer(_) | Self::Failed(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stage {
    Parsing,
    /// An incremental program is being tried with so many steps.
    Horizon(u32),
    /// With the ground rules so far, and the rule that is being instantiated.
    Grounding {
        rules: u32,
        at: Option<Range>,
    },
    Completion,
    Search(Option<Decisions>),
}

/// Milliseconds. Grounding includes parsing, and search adds up over a resumed run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Times {
    pub grounding: u32,
    pub completion: u32,
    pub search: u32,
}

/// The ground program in a few figures.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The grounding that was used.
    pub grounding: Grounding,
    /// Pruned grounding passed its budget and bottom-up stood in. The answer sets are all there,
    /// but other models of the completion may be missing.
    pub models_may_be_missing: bool,
    pub rules: u32,
    pub atoms: u32,
    /// How many of the atoms are facts.
    pub facts: u32,
    pub tight: bool,
    /// The source has variables, so the completion per predicate comes first.
    pub schematic: bool,
    /// The paper then speaks of closed and supported sets, not of models of the completion.
    pub classical_negation: bool,
    pub has_costs: bool,
    /// The last step of an incremental program.
    pub horizon: Option<u32>,
}

/// Why a model of the completion is, or is not, an answer set. The evidence is in the lists named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum VerdictKind {
    /// An answer set by the theorem: `Levels`.
    Tight,
    /// An answer set, though not tight on it: `Cycle` and `Derivation`.
    Founded,
    /// The same, but the reduct has no least model to derive, and a second SAT call found no
    /// smaller model: `Cycle`.
    Minimal,
    /// Not an answer set: `Cycle` and `Unfounded`.
    Unfounded,
    /// The same, but shown by the smaller model that a second SAT call found: `Cycle`,
    /// `Unfounded` and `Smaller`.
    NotMinimal,
}

impl VerdictKind {
    pub fn is_answer_set(self) -> bool {
        matches!(self, Self::Tight | Self::Founded | Self::Minimal)
    }
}

/// An answer set as `solve` has it: the fields of [`Model`] that do not depend on the grounding.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sighting {
    pub key: String,
    /// Its atoms have no numbers.
    pub shown: Line,
    pub facts: u32,
    pub costs: Vec<i64>,
}

/// A model of the completion.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Model {
    /// The numbers of all its atoms, ascending: the `set` of later queries.
    pub atoms: Vec<u32>,
    /// Its name in links, which does not depend on numbers or on the order of solving.
    pub key: String,
    /// Its atoms in links.
    pub packed: PackedSet,
    /// The same for two models just if `#show` displays the same of both.
    pub look: String,
    pub verdict: VerdictKind,
    /// The verdict's reason in one plain sentence. Code is in backticks.
    pub reason: String,
    /// What `#show` displays, as `p, q`, cut for display. Unfounded atoms are marked.
    pub shown: Line,
    /// How many facts were folded out of `shown`. A few facts are left in.
    pub facts: u32,
    /// From the highest priority down.
    pub costs: Vec<i64>,
    /// It is disjoint from pos(Π), so Corollaries 2 and 3 settle it.
    pub disjoint_from_pos: bool,
}

impl Model {
    /// What a link needs to open it.
    pub fn named(&self) -> NamedModel {
        NamedModel { key: self.key.clone(), set: self.packed.clone() }
    }
}
