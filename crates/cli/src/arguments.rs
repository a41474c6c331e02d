//! The commands and their flags.

use crate::clingo::{Flags, Warnings};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use fages_report::wording::grouped;
use fages_report::{Grounding, Limit, Limits, Notation, SatSolver};
use std::path::PathBuf;
use std::time::Duration;

/// Where `scripts/run` serves the playground.
pub const DEFAULT_BASE: &str = "http://127.0.0.1:8080/";

/// Answer sets, the completion, and Fages' theorem.
#[derive(Parser)]
#[command(name = "fages", version)]
#[command(
    after_help = "With no command, `fages FILES N FLAGS` is `fages solve`, as `clingo` is typed."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// The completion, its models, and a verdict on each
    Explain(Explain),
    /// Answer sets only, in clingo's layout
    Solve(Solve),
    /// Whether a set is closed, supported, tight and an answer set, and why
    Check(CheckArguments),
    /// The ground program, which fages and clingo read back
    Ground(Common),
    /// The completion, as text, LaTeX or clauses
    Completion(Completion),
    /// The loops with their formulas, and the Fitting and well-founded models
    Analyse(crate::analyse::Analyse),
    /// Whether two programs are equivalent or strongly equivalent, and what tells them apart
    Compare(crate::compare::Compare),
    /// The picture that a drawing in clingraph's language makes of the first answer set, as DOT
    Draw(crate::draw::Draw),
    /// A link that opens the files in the playground
    Link(Link),
    /// Set "Write the encoding": prints the students' link, and writes the teacher's key
    Exercise(crate::homework::Exercise),
    /// Check a sheet in Markdown: prints the students' link, and writes the teacher's key
    Sheet(crate::sheet::Arguments),
    /// Mark hand-ins by the teacher's key
    Mark(crate::homework::Mark),
}

#[derive(Args, Clone)]
pub struct Common {
    /// The program; `-` or none is standard input
    pub files: Vec<PathBuf>,
    /// Set a constant, over any `#const`
    #[arg(short = 'c', long = "const", value_name = "NAME=VALUE")]
    pub constants: Vec<String>,
    /// Which instances of the rules to keep [default: pruned; for solve, bottom-up]
    #[arg(long, value_parser = one_of(Grounding::ALL.map(|it| (it.name(), it))))]
    pub grounding: Option<Grounding>,
    /// The SAT solver
    #[arg(long, default_value = "auto", value_parser = one_of([
        ("auto", SatSolver::Auto),
        ("varisat", SatSolver::Varisat),
        ("batsat", SatSolver::Batsat),
    ]))]
    pub solver: SatSolver,
    /// The paper's notation, or the Potsdam textbook's: "stable model", ↔, and ¬ or ∼ for `not`
    #[arg(long, default_value = "paper", value_parser = one_of(Notation::ALL.map(|it| (it.name(), it))))]
    pub notation: Notation,
    /// Change a limit; `--help` lists them
    #[arg(long = "limit", value_name = "NAME=VALUE", value_parser = limit, long_help = limit_help())]
    limits: Vec<(Limit, u64)>,
    /// Stop after this many seconds; 0 is no limit
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Turn warnings off or on as in clingo: `none`, `all`, `no-atom-undefined`, …
    #[arg(short = 'W', long = "warn", value_name = "KIND", value_parser = Warnings::parse)]
    pub warnings: Vec<Warnings>,
    /// The command prints JSON, which has the paper's words and signs in every notation.
    #[arg(skip)]
    pub for_json: bool,
    /// These two come from clingo's flags, which only `solve` takes.
    #[arg(skip)]
    pub heuristic: fages_report::Heuristic,
    #[arg(skip)]
    pub clingo_messages: bool,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub common: Common,
    /// How many models to list; 0 lists all [default: 20]
    #[arg(short = 'n', long, value_name = "N")]
    pub models: Option<usize>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub common: Common,
    /// How many answer sets to list, optimal ones if there are costs; 0 lists all [default: 1]
    #[arg(short = 'n', long, value_name = "N")]
    pub models: Option<usize>,
    /// List answer sets, or what holds in some or in all of them
    #[arg(short, long, value_name = "MODE", default_value = "auto")]
    pub enum_mode: EnumMode,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub clingo: Flags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum EnumMode {
    #[value(aliases = ["bt", "record"])]
    Auto,
    Brave,
    Cautious,
}

#[derive(Args)]
pub struct CheckArguments {
    #[command(flatten)]
    pub common: Common,
    /// The atoms of the set, such as "p q(1) -r"
    #[arg(long, value_name = "ATOMS", allow_hyphen_values = true)]
    pub set: String,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Completion {
    #[command(flatten)]
    pub common: Common,
    /// Formulas, a LaTeX document, or clauses for a SAT solver
    #[arg(long, default_value = "text")]
    pub format: Format,
    /// A formula for each predicate, as the playground shows them, in place of one for each atom
    #[arg(long)]
    pub per_predicate: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Latex,
    /// The formulas for each predicate, to paste into a LaTeX document
    LatexSnippet,
    Dimacs,
}

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    pub common: Common,
    /// Where the playground is served
    #[arg(long, value_name = "ADDRESS", default_value = DEFAULT_BASE)]
    pub base: String,
}

impl Common {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        self.limits.iter().for_each(|&(limit, value)| limits.set(limit, value));
        limits
    }

    /// As with clingo, a number among the files says how many results are wanted.
    pub fn take_count(&mut self) -> Option<usize> {
        let mut count = None;
        self.files.retain(|file| {
            let number =
                file.to_str().and_then(|name| name.parse().ok()).filter(|_| !file.exists());
            count = number.or(count);
            number.is_none()
        });
        count
    }
}

fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(|choice| choice.0)).try_map(move |name| {
        choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or("no such value")
    })
}

fn limit(text: &str) -> Result<(Limit, u64), String> {
    let (name, value) = text.split_once('=').ok_or("write a name and a value: `nesting=500`")?;
    let name = name.trim().replace('-', "_");
    let &limit = Limit::ALL.iter().find(|limit| limit.name() == name).ok_or_else(|| {
        let names: Vec<_> = Limit::ALL.iter().map(|limit| limit.name()).collect();
        format!("the limits are {}", names.join(", "))
    })?;
    match value.trim().replace([',', '_'], "").parse() {
        Ok(value) if (1..=limit.ceiling()).contains(&value) => Ok((limit, value)),
        _ => Err(format!("`{name}` takes a whole number from 1 to {}", grouped(limit.ceiling()))),
    }
}

fn limit_help() -> String {
    let line = |&limit: &Limit| {
        format!(
            "\n  {:17} {} {}",
            limit.name(),
            grouped(Limits::default().get(limit)),
            limit.unit()
        )
    };
    format!("Change a limit. The defaults:{}", Limit::ALL.iter().map(line).collect::<String>())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("write a number of seconds, such as 10 or 0.5")
}
