//! Everything that a link or saved work restores.

use crate::{Choices, Exercise, Setting, View};
use fages_report::exercise::Means;
use fages_report::{File, Grounding, Limit, Limits, Notation};

/// A program with the settings and selections that go with it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Document {
    /// The text of the first file.
    pub program: String,
    /// The first file's name and switches. Its text is empty, and so is its name until it gets one.
    pub first: File,
    /// The files after the first.
    pub files: Vec<File>,
    /// The index of the file in the editor. See [`Self::open_tab`].
    pub tab: usize,
    /// The constants field as typed, such as `n=8, goal=f(a,b)`. See [`Self::constant_list`].
    pub constants: String,
    pub grounding: Grounding,
    pub mode: Mode,
    pub notation: Notation,
    /// See [`Self::is_projected`].
    pub project: bool,
    /// See [`Self::seed_in_use`].
    pub seed: Option<u32>,
    pub limits: Limits,
    /// The user's own level mapping, as typed.
    pub mapping: String,
    /// The picture's settings as pairs of a role and its value, such as `("edge", "arc/2")`.
    /// Sorted by role once read.
    pub picture: Vec<(String, String)>,
    /// The views that are open.
    pub view: Vec<View>,
    pub choices: Choices,
    /// The [`model_key`] of the selected model.
    pub model: Option<String>,
    pub exercise: Option<Exercise>,
    /// What is typed or ticked in answer to the exercise, as pairs of a name and a text.
    pub answers: Vec<(String, String)>,
    /// Who hands the attempt in.
    pub student: String,
    pub student_number: String,
    /// The Markdown of a sheet that is being written. The page shows it in place of the program.
    pub sheet: Option<String>,
}

impl Document {
    pub fn new(program: impl Into<String>) -> Self {
        Self { program: program.into(), ..Self::default() }
    }

    /// The `name=value` items of the constants field. Commas, semicolons and line breaks separate
    /// them, outside brackets and strings, and so does a space before the next `name=`.
    pub fn constant_list(&self) -> Vec<String> {
        fages_syntax::read_constants(&self.constants).into_iter().map(str::to_owned).collect()
    }

    /// Whether answer sets that look alike are listed once. Among the completion's models they never are.
    pub fn is_projected(&self) -> bool {
        self.project && self.mode == Mode::AnswerSets
    }

    /// The seed of a random order, which only a list of answer sets alone can have.
    pub fn seed_in_use(&self) -> Option<u32> {
        self.seed.filter(|_| self.mode == Mode::AnswerSets)
    }

    /// Whether it is an exercise whose answer its slides and exports would give away.
    pub fn is_on_paper(&self) -> bool {
        self.exercise.as_ref().is_some_and(|set| matches!(set.kind.means(), Means::Typed(_)))
    }

    /// Lowers every limit that is above its default, and returns the limits as they were if that
    /// changed any. A link runs on opening, so only its reader may raise limits.
    pub fn hold_back_limits(&mut self) -> Option<Limits> {
        let asked = self.limits;
        let before = Setting::of(self);
        for &limit in Limit::ALL {
            let default = Limits::default().get(limit);
            if asked.get(limit) > default {
                self.limits.set(limit, default);
            }
        }
        self.keep_as_set(before);
        (self.limits != asked).then_some(asked)
    }
}

/// What the page lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// All models of the completion, each with its verdict.
    #[default]
    Models,
    AnswerSets,
    Brave,
    Cautious,
}

impl Mode {
    pub const ALL: [Self; 4] = [Self::Models, Self::AnswerSets, Self::Brave, Self::Cautious];

    /// The name in links.
    pub fn name(self) -> &'static str {
        match self {
            Self::Models => "models",
            Self::AnswerSets => "answer-sets",
            Self::Brave => "brave",
            Self::Cautious => "cautious",
        }
    }
}

/// Names a model by all of its printed atoms, in any order, so that the name outlives a change in
/// the order of solving: the sum modulo 2⁶⁴ of each atom's mixed FNV-1a hash, in hexadecimal.
pub fn model_key<S: AsRef<str>>(atoms: impl IntoIterator<Item = S>) -> String {
    let sum = atoms.into_iter().fold(0u64, |sum, atom| sum.wrapping_add(hash(atom.as_ref())));
    format!("{sum:016x}")
}

fn hash(atom: &str) -> u64 {
    const PRIME: u64 = 0x100_0000_01b3;
    let fnv = atom
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325, |h: u64, byte| (h ^ u64::from(byte)).wrapping_mul(PRIME));
    // FNV is nearly linear in its last bytes, so unmixed sums would confuse permutations.
    let h = (fnv ^ (fnv >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let h = (h ^ (h >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    h ^ (h >> 31)
}
