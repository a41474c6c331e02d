//! Questions about a ground program, or about one set of its atoms, and their answers.

use crate::{Line, Model, Range, VerdictKind};
use serde::{Deserialize, Serialize};

/// `count` lines of a list, from `start`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ListQuery {
    pub list: List,
    pub filter: Filter,
    pub start: u32,
    pub count: u32,
}

/// The source rules of the ground rules that pass the filter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SourcesQuery(pub Filter);

/// Whether the set is consistent, closed, supported and tight.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FindingsQuery;

/// Whether the grounding matters to the statement that the program is, or is not, tight on the set,
/// or without a set tight. If it does, the answer is a sentence that says so.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GroundingNoteQuery;

/// Whether the program has an answer set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SatisfiableQuery;

/// The verdicts on the whole program, within a budget.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OverviewQuery;

/// The next step of repairing the completion, given each earlier step's [`Repair::loop_atoms`].
/// A set, if given, stands for the solver's offer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RepairQuery(pub Vec<Vec<u32>>);

/// Why there is no answer set. The answer is `None` if there is one after all, or the budget ran out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ConflictQuery;

/// Whether some answer set has this atom, as it was typed. The answer is `None` if the text is
/// no atom, or if the set has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PossibilityQuery(pub String);

/// A list of lines. With a set, atoms, literals and disjuncts are marked as holding or failing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum List {
    /// The completion per predicate. Each line has `predicate`, to filter `Formulas` by, and `number`.
    Definitions,
    /// The ground completion, with the formula for ⊥ last. A cut formula keeps a disjunct that holds.
    Formulas,
    /// The ground program. With a set, a rule that it violates is marked as failing.
    Rules,
    /// The ground program with what the set's reduct drops struck out.
    Reduct,
    /// All atoms of the ground program, a line each.
    Atoms,
    /// What `#show` displays of the set, a line each.
    Shown,
    /// What some answer set shows, a line each. This takes a search.
    Brave,
    /// What every answer set shows, a line each. This takes a search.
    Cautious,
    /// pos(Π), a line for each atom.
    Pos,
    /// The least level mapping on the set, or without one on the program: a line for each level,
    /// from 0 up, with `number`. With the filter's `level`, a line for each atom of that level.
    Levels,
    /// The cycle that defeats every level mapping on the set, or without one on the program: a
    /// rule a line, whose `atom` depends on the next line's, and the last on the first.
    Cycle,
    /// The least model of the set's reduct: a rule a line, with the `atom` that it derives and the
    /// `number` of its step from 1.
    Derivation,
    /// The unfounded atoms of the set, a line each.
    Unfounded,
    /// The set less its unfounded atoms, a line for each atom.
    Smaller,
    /// Why the filter's atom is in the set (its derivation, itself first), or is not (each of its
    /// rules, with a note on why it fails). The listing has a `summary`.
    Why,
    /// Why the filter's `asked` is not in the set or, without one, can be in none. A line for each
    /// source rule with it in the head: the nearest instance, with the `number` of its line in the
    /// text and a note on what fails. The text of each atom in it can be asked about in turn.
    WhyNot,
    /// The source rules with no ground instance, each as for [`Self::WhyNot`], with its `predicate`.
    Uninstantiated,
}

/// Narrows a list. A field that means nothing for the list is ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Filter {
    /// Only facts, or no facts.
    pub facts: Option<bool>,
    /// Only lines for this predicate: `reachable/1`, or `⊥` for the constraints.
    pub predicate: Option<String>,
    /// Only this atom's formula, or the rules that have it in the head.
    pub atom: Option<u32>,
    /// Only rules and formulas in which this atom occurs anywhere.
    pub mentions: Option<u32>,
    /// Only this ground rule, or the formulas that it is part of.
    pub rule: Option<u32>,
    /// Only what comes from the source rule that a cursor at this UTF-16 offset touches.
    pub source: Option<u32>,
    pub level: Option<u32>,
    /// Only lines whose atom, or head, contains this text.
    pub search: Option<String>,
    /// An atom as typed. It may have variables, and need not occur in the ground program.
    pub asked: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Listing {
    /// The length of the whole filtered list.
    pub total: u32,
    pub lines: Vec<Line>,
    /// A sentence to show above the lines.
    pub summary: Option<String>,
}

/// What a set is and is not, with an offender for each failure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Findings {
    /// A pair `p, -p` in the set.
    pub inconsistent: Option<Line>,
    /// A rule that the set is not closed under.
    pub violated: Option<Line>,
    /// An atom of the set that no rule supports. [`List::Why`] tells why.
    pub unsupported: Option<Line>,
    /// The evidence is [`List::Levels`] or [`List::Cycle`].
    pub tight: bool,
    /// `None` unless the set is consistent, closed and supported.
    pub verdict: Option<VerdictKind>,
    /// Whether [`List::Derivation`] ends in the least model of the reduct, constraints aside. With
    /// disjunction the reduct may have several minimal models instead.
    pub has_least_model: bool,
    /// How the set compares with the least or the minimal models of its reduct, in a sentence.
    pub reduct: String,
}

/// A statement about all models of the completion.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Claim<M = Box<Model>> {
    Yes,
    /// With a model for which it is false.
    No(M),
    /// The budget or a limit ran out, or models may be missing.
    Undecided,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overview {
    /// Of the ground program in use. The evidence is [`List::Levels`] or [`List::Cycle`].
    pub tight: bool,
    pub tight_on_all_models: Claim,
    pub all_models_are_answer_sets: Claim,
}

/// One step of repairing the completion.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repair {
    /// The solver's offer; `None` if no model is left.
    pub model: Option<Model>,
    /// The loop formula that excludes the offer; `None` if the offer is an answer set.
    pub formula: Option<Line>,
    pub loop_atoms: Vec<u32>,
}

/// A source rule that is part of a conflict.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Suspect {
    pub source: Range,
    /// The name of its file, if there are several.
    pub file: Option<String>,
    /// Where it starts, from 1.
    pub line: u32,
    /// As written, cut for display.
    pub text: String,
    /// Whether the program has an answer set without this rule. `None` if the budget ran out.
    pub removable: Option<bool>,
    /// Its ground instances in the conflict; the first of `total`.
    pub instances: Vec<Line>,
    pub total: u32,
}

/// Whether some answer set has an atom. If the budget ran out, only the summary says anything.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Possibility {
    /// Leads up to the model or the rules, with code in backticks. It is empty where there was nothing
    /// to look for: no rule has the atom in its head, or the program has no answer set.
    pub summary: String,
    /// The cheapest answer set with the atom that was found.
    pub model: Option<Model>,
    /// It is proved that no answer set has the atom.
    pub is_ruled_out: bool,
    /// The constraints that rule it out. The numbers in their lines are of another grounding.
    pub rules: Vec<Suspect>,
}

/// Why a program has no answer set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnosis {
    /// Whether the completion has models, in a sentence.
    pub completion: String,
    /// What is to blame, in a sentence.
    pub blame: String,
    /// A model of the completion, which is no answer set; `None` if the completion has none.
    pub model: Option<Model>,
    /// Whether constraints are to blame. If not, `lines` are formulas.
    pub constraints: bool,
    /// The source rules in conflict, in the order of the text.
    pub rules: Vec<Suspect>,
    /// What to mark in the editor.
    pub sources: Vec<Range>,
    /// The conflicting ground constraints or formulas; the first hundred of `total`.
    pub lines: Vec<Line>,
    pub total: u32,
    /// False if the budget ran out before every member was shown to be needed.
    pub minimal: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Export {
    /// The completion, a formula a line.
    Completion,
    /// The ground program, as `fages ground` prints it.
    Ground,
    /// The completion as the page shows it, a formula for each predicate.
    PerPredicate,
    /// The same, to paste into a LaTeX document.
    LatexSnippet,
    /// The same as a document, with the levels if the program is tight on the set.
    LatexPerPredicate,
    /// A document with the ground completion and, given a set that the program is tight on, its levels.
    Latex,
    Dimacs,
    /// All answer sets as clingo prints them, up to the limit on displayed models.
    AnswerSets,
    /// What `fages explain --json -n N` prints.
    Json(u32),
}

/// A text for the clipboard. Unlike an [`Export`], it takes no search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CopyQuery {
    /// All that `#show` displays of the set, as clingo prints it.
    Model,
    /// The same, as a program.
    ModelAsFacts,
    /// [`Export::PerPredicate`]
    Completion,
    /// [`Export::LatexSnippet`]
    CompletionAsLatex,
}
