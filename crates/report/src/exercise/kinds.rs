//! The table of the kinds of exercise. Links, Hand in, keys and marking all follow from it.

use crate::Vocabulary;
use serde::{Deserialize, Serialize};

/// How a student answers, and so what a hand-in is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Means {
    /// A tick for each model of the completion.
    Ticks,
    /// The document's level mapping.
    Mapping,
    /// The document's program.
    Program,
    /// A text in each of these fields.
    Typed(&'static [Field]),
}

/// A box for a typed answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// Its key among a document's `answers`.
    pub name: &'static str,
    label: &'static str,
    hint: &'static str,
}

impl Field {
    pub fn label(self, words: Vocabulary) -> String {
        words.fill(self.label)
    }

    /// Whether its answer is `yes` or `no`.
    pub fn is_yes_or_no(self) -> bool {
        self == VERDICT
    }

    /// How to write the answer. Code is in backticks.
    pub fn hint(self, words: Vocabulary) -> String {
        words.fill(self.hint)
    }
}

macro_rules! kinds {
    ($($kind:ident: $name:literal, $title:literal, $means:expr, $demand:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum ExerciseKind {
            $($kind,)*
        }

        impl ExerciseKind {
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            /// The name in links.
            pub fn name(self) -> &'static str {
                match self { $(Self::$kind => $name,)* }
            }

            pub fn title(self, words: Vocabulary) -> String {
                words.fill(match self { $(Self::$kind => $title,)* })
            }

            pub fn means(self) -> Means {
                match self { $(Self::$kind => $means,)* }
            }

            /// What the student is to do. The exercise's sets follow it.
            pub fn demand(self, words: Vocabulary) -> String {
                words.fill(match self { $(Self::$kind => $demand,)* })
            }
        }
    };
}

kinds! {
    Predict: "predict", "Predict the {{answer sets}}", Means::Ticks,
        "Which models of this program’s completion are {{answer sets}}?";
    Levels: "levels", "Give a level mapping", Means::Mapping,
        "Give a level mapping which shows that this program is tight on the set:";
    Change: "change", "Change the program", Means::Program,
        "Change the program so that it has exactly these {{answer sets}}:";
    Fool: "fool", "Fool the completion", Means::Program,
        "Change only the facts, so that the completion has a model that is not {{an answer set}}.";
    Encoding: "encoding", "Write the encoding", Means::Program,
        "Write an encoding that has the wanted {{answer sets}} on every instance.";
    Completion: "completion", "Write the completion", Means::Typed(&[COMPLETION]),
        "Write the completion of this program.";
    Reduct: "reduct", "Write the reduct", Means::Typed(&[REDUCT, LEAST_MODEL, VERDICT]),
        "Write the reduct, find its least model, and say whether this set is {{an answer set}}:";
    AnswerSets: "answer-sets", "List the {{answer sets}}", Means::Typed(&[ANSWER_SETS]),
        "List all {{answer sets}} of this program, each with all its atoms.";
    Loop: "loop", "Write a loop formula", Means::Typed(&[LOOP, LOOP_FORMULA]),
        "Find a loop of this program, and write its loop formula.";
}

const COMPLETION: Field = Field {
    name: "completion",
    label: "The completion",
    hint: "A formula a line, such as `x <-> y & not z | w`, with `true` and `false`. Unicode and \
        LaTeX work too, and any equivalent formula is right.",
};
const REDUCT: Field = Field {
    name: "reduct",
    label: "The reduct",
    hint: "Rules such as `x :- y, z.` or `x.`, or `none`.",
};
const LEAST_MODEL: Field = Field {
    name: "least",
    label: "Its least model",
    hint: "A set such as `{x, y}` or `{}`. Constraints play no part in it.",
};
const VERDICT: Field =
    Field { name: "verdict", label: "Is the set {{an answer set}}?", hint: "`yes` or `no`." };
const ANSWER_SETS: Field = Field {
    name: "sets",
    label: "The {{answer sets}}",
    hint: "Sets such as `{x, y} {z}`, with `{}` for the empty set. If there is no {{answer set}}, `none`.",
};
const LOOP: Field = Field { name: "loop", label: "A loop", hint: "A set such as `{x, y}`." };
const LOOP_FORMULA: Field = Field {
    name: "formula",
    label: "Its loop formula",
    hint: "Such as `x | y -> z & not w`, or `x | y -> false`. Unicode and LaTeX work too, and any \
        equivalent formula is right.",
};

impl ExerciseKind {
    /// Whether the teacher picks one set of atoms for the exercise to be about.
    pub fn takes_a_set(self) -> bool {
        matches!(self, Self::Levels | Self::Reduct)
    }
}
