//! The settings of a run that the lower layers of the engine read.

use serde::{Deserialize, Serialize};

/// Which instances of the rules make up the ground program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Grounding {
    /// All instances but those that can fire in no model of the completion.
    #[default]
    Pruned,
    /// All instances, as the paper reads a schematic rule.
    Herbrand,
    /// The instances with a derivable positive body, simplified. Keeps only the answer sets.
    BottomUp,
}

impl Grounding {
    pub const ALL: [Self; 3] = [Self::Pruned, Self::Herbrand, Self::BottomUp];

    /// The name in flags, JSON and links.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pruned => "pruned",
            Self::Herbrand => "herbrand",
            Self::BottomUp => "bottom-up",
        }
    }
}

/// Which SAT solver searches. The results are the same, though not their order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SatSolver {
    /// varisat, except on the kinds of problem where batsat measures faster.
    #[default]
    Auto,
    Varisat,
    Batsat,
}

/// The value that the search tries first for an atom, as clingo's `--sign-def`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DefaultSign {
    /// The solver's own choice.
    #[default]
    Asp,
    Pos,
    Neg,
    Rnd,
}

/// How the search makes its choices. That changes the order of the results, and nothing else.
/// Equal heuristics give equal orders. Only batsat heeds one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Heuristic {
    /// As in clingo, it acts only where something is left to chance.
    pub seed: u32,
    pub sign: DefaultSign,
    /// Of a million choices, how many fall on a random variable: clingo's `--rand-freq`.
    pub random_per_million: u32,
}

impl Heuristic {
    /// For "give me a random one".
    pub fn random(seed: u32) -> Self {
        Self { seed, sign: DefaultSign::Rnd, random_per_million: 0 }
    }

    /// Whether it leaves every choice to the solver.
    pub fn is_neutral(&self) -> bool {
        self.sign == DefaultSign::Asp && self.random_per_million == 0
    }
}

/// Bounds on the size of the work. Input past one is refused with a message that names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Limits {
    pub source_bytes: u64,
    pub nesting: u64,
    pub term_size: u64,
    pub integer: u64,
    pub ground_rules: u64,
    pub ground_size: u64,
    pub ground_steps: u64,
    pub clauses: u64,
    pub displayed_models: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            source_bytes: 16_000_000,
            nesting: 200,
            term_size: 10_000,
            integer: i32::MAX as u64,
            ground_rules: 3_000_000,
            ground_size: 50_000_000,
            ground_steps: 200_000_000,
            clauses: 8_000_000,
            displayed_models: 10_000,
        }
    }
}

impl Limits {
    /// The value in force: the setting, but no more than [`Limit::ceiling`].
    pub fn get(&self, limit: Limit) -> u64 {
        let mut copy = *self;
        (*copy.field(limit)).min(limit.ceiling())
    }

    pub fn set(&mut self, limit: Limit, value: u64) {
        *self.field(limit) = value;
    }

    fn field(&mut self, limit: Limit) -> &mut u64 {
        match limit {
            Limit::SourceBytes => &mut self.source_bytes,
            Limit::Nesting => &mut self.nesting,
            Limit::TermSize => &mut self.term_size,
            Limit::Integer => &mut self.integer,
            Limit::GroundRules => &mut self.ground_rules,
            Limit::GroundSize => &mut self.ground_size,
            Limit::GroundSteps => &mut self.ground_steps,
            Limit::Clauses => &mut self.clauses,
            Limit::DisplayedModels => &mut self.displayed_models,
        }
    }
}

/// The limits for a grounding that is only a trial, and is given up beyond so many rules or steps.
pub fn trial_limits(mut limits: Limits, rules: u64, steps: u64) -> Limits {
    limits.ground_rules = limits.ground_rules.min(rules);
    limits.ground_steps = limits.ground_steps.min(steps);
    limits
}

/// One field of [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Limit {
    SourceBytes,
    Nesting,
    TermSize,
    Integer,
    GroundRules,
    GroundSize,
    GroundSteps,
    Clauses,
    DisplayedModels,
}

impl Limit {
    pub const ALL: &[Self] = &[
        Self::SourceBytes,
        Self::Nesting,
        Self::TermSize,
        Self::Integer,
        Self::GroundRules,
        Self::GroundSize,
        Self::GroundSteps,
        Self::Clauses,
        Self::DisplayedModels,
    ];

    /// The name in `--limit name=value`, JSON and links.
    pub fn name(self) -> &'static str {
        match self {
            Self::SourceBytes => "source_bytes",
            Self::Nesting => "nesting",
            Self::TermSize => "term_size",
            Self::Integer => "integer",
            Self::GroundRules => "ground_rules",
            Self::GroundSize => "ground_size",
            Self::GroundSteps => "ground_steps",
            Self::Clauses => "clauses",
            Self::DisplayedModels => "displayed_models",
        }
    }

    /// What the limit counts, to follow a number: "3,000,000 ground rules".
    pub fn unit(self) -> &'static str {
        match self {
            Self::SourceBytes => "bytes of source text",
            Self::Nesting => "levels of nesting in a written term",
            Self::TermSize => "symbols in one ground term",
            Self::Integer => "as the largest integer",
            Self::GroundRules => "ground rules",
            Self::GroundSize => "stored literals and term parts",
            Self::GroundSteps => "grounding steps",
            Self::Clauses => "clauses",
            Self::DisplayedModels => "displayed models",
        }
    }

    /// How far it can be raised: past this, 32-bit indexes, 64-bit sums or the stack would overflow.
    pub fn ceiling(self) -> u64 {
        match self {
            Self::Nesting => 1_000,
            Self::TermSize => 100_000_000,
            Self::Integer => 1 << 35,
            Self::GroundRules | Self::Clauses => 200_000_000,
            Self::SourceBytes | Self::GroundSize | Self::DisplayedModels => 400_000_000,
            Self::GroundSteps => 1 << 52,
        }
    }
}
