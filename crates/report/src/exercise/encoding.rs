//! "Write the encoding": what the teacher gives, and what students are told of it.

use super::ExerciseKind;
use crate::wording::{costs, count};
use crate::{File, Vocabulary};
use serde::{Deserialize, Serialize};

/// What a solution shows, or why no exercise can be set with it. For `Change`, the input is the
/// program as it is set, and there is one instance, which is empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ExpectedQuery {
    pub kind: ExerciseKind,
    pub instances: Vec<File>,
    pub secret: Secret,
    /// The students' link is not to hold the checker.
    pub hides_checker: bool,
}

impl ExpectedQuery {
    /// For "Write the encoding". A problem that needs no instance gets an empty one.
    pub fn of_encoding(mut instances: Vec<File>, secret: Secret) -> Self {
        if instances.is_empty() && secret.hidden.is_empty() {
            instances.push(File::new("instance.lp", "% This problem needs no facts.\n"));
        }
        Self { kind: ExerciseKind::Encoding, instances, secret, hides_checker: false }
    }
}

/// What the teacher's key holds of "Write the encoding", beside the students' link.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Secret {
    pub solution: String,
    pub hidden: Vec<File>,
    /// Rules that derive `error(…)` for each fault. Without them, the sets must match exactly.
    pub checker: Option<String>,
}

/// The answer to an [`ExpectedQuery`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setup {
    /// For the students' link.
    pub expected: Expected,
    /// What is wanted on each hidden instance.
    pub hidden: Vec<Wanted>,
    /// Sentences for the teacher, on what may be a mistake.
    pub warnings: Vec<String>,
    /// Sentences for the teacher, on what follows from the exercise as it is.
    pub notes: Vec<String>,
}

/// What students are told of the solution.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Expected {
    /// Its `#show` statements, which stand in for the attempt's.
    pub shown: String,
    /// It has costs, so only optimal answer sets count.
    pub optimal: bool,
    /// How many more instances the teacher's key has.
    pub hidden: u32,
    pub instances: Vec<Wanted>,
    #[serde(default, skip_serializing_if = "Method::is_exact")]
    pub method: Method,
    /// Its `#const` statements, a line each. One holds unless the attempt defines that name.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub constants: String,
    /// An instance's own `#show` is ignored. Older links want what it shows too.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub only_shown: bool,
}

impl Expected {
    /// What is wanted on one instance: "2 answer sets", or "valid answer sets that cost 7".
    pub fn in_words(&self, wanted: &Wanted, words: Vocabulary) -> String {
        let Vocabulary { answer_set, answer_sets, .. } = words;
        if wanted.sets.is_empty() {
            return format!("no {answer_set}");
        }
        if self.method.is_exact() {
            let more = if wanted.more { "more than " } else { "" };
            return format!("{more}{}", count(wanted.sets.len(), &answer_set));
        }

        let sums: Vec<i64> = wanted.costs.iter().map(|cost| cost.sum).collect();
        let cost =
            if self.optimal { format!(" that cost {}", costs(&sums)) } else { String::new() };
        format!("valid {answer_sets}{cost}")
    }
}

/// How an attempt's sets are judged.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    /// They must be the solution's.
    #[default]
    Exact,
    /// Each must pass these rules.
    Checker(String),
    /// Each must pass a checker that only the key holds.
    HiddenChecker,
}

impl Method {
    pub fn is_exact(&self) -> bool {
        *self == Self::Exact
    }
}

/// What the solution shows on one instance.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wanted {
    /// The name of the instance's file.
    pub name: String,
    /// Each set is its terms, printed, in clingo's order. Under a checker there is at most one,
    /// as an example.
    pub sets: Vec<Vec<String>>,
    /// There are more sets than these.
    pub more: bool,
    /// Under a checker: what the optimum costs by the teacher's measure, the highest priority first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<Cost>,
    /// What the key allows an attempt here, so that Check can allow the same.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub budget: Option<Budget>,
}

/// The cost at one priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cost {
    pub priority: i64,
    pub sum: i64,
}

/// The work that an attempt may take on one instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Budget {
    /// The solver's.
    pub steps: u64,
    pub ground_rules: u64,
    pub ground_steps: u64,
}
