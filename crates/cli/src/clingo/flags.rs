//! The flags of clingo's that `solve` takes, beyond `-c`, `-n` and `-e`.

use clap::{Args, ValueEnum};
use fages_load::Project;
use fages_report::{DefaultSign, Heuristic, SatSolver};
use fages_syntax::Diagnostic;

#[derive(Args)]
#[command(next_help_heading = "As in clingo")]
pub struct Flags {
    /// Print text (0), clingo's JSON (2) or nothing (3)
    #[arg(long, value_name = "N", value_parser = format, conflicts_with = "json")]
    pub outf: Option<Format>,
    /// opt, optN, enum or ignore, and then the most that each priority may cost
    #[arg(long, value_name = "MODE[,BOUND…]", value_parser = opt_mode)]
    pub opt_mode: Option<(OptMode, Vec<i64>)>,
    /// List answer sets that differ in what `#project` names, or else in what is shown
    #[arg(long, value_name = "auto|show|project|no", value_parser = projection,
        num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    pub project: Option<Project>,
    /// Print all (0), the last (1) or none (2) of the answer sets, and of their costs [alone: 2]
    #[arg(short, long, value_name = "MODELS[,COSTS]", value_parser = quiet, conflicts_with = "json",
        num_args = 0..=1, require_equals = true, default_missing_value = "")]
    pub quiet: Option<Quiet>,
    /// With 0, print only the answer sets and the result
    #[arg(short = 'V', long, value_name = "N",
        num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    pub verbose: Option<u32>,
    /// Print the size of the ground program and the work of the search
    #[arg(short, long, value_name = "N", conflicts_with = "json",
        num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    pub stats: Option<u32>,
    /// Print the ground program, as `fages ground` does
    #[arg(long, conflicts_with = "json")]
    pub text: bool,
    /// Accepted, but fages searches on one thread
    #[arg(short = 't', long, value_name = "N[,MODE]", value_parser = threads)]
    parallel_mode: Option<u32>,
    /// The value that the search tries first; `rnd` gives a random answer set
    #[arg(long, value_name = "asp|pos|neg|rnd", value_parser = sign)]
    sign_def: Option<DefaultSign>,
    /// The share of the search's choices that are random, from 0 to 1
    #[arg(long, value_name = "P", value_parser = per_million)]
    rand_freq: Option<u32>,
    /// The seed of those two; the same seed gives the same result
    #[arg(long, value_name = "N", value_parser = seed, allow_negative_numbers = true)]
    seed: Option<u32>,
    /// Also give each message in clingo's one-line form, and `UNKNOWN` for bad input
    #[arg(long, overrides_with = "clingo_messages")]
    pub clingo_messages: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Json,
    Nothing,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum OptMode {
    /// Ever better answer sets, up to an optimal one.
    Opt,
    /// Those, and then the optimal ones.
    #[value(name = "optN")]
    OptN,
    /// Any answer sets, with their costs.
    Enum,
    /// Any answer sets, without them.
    Ignore,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    All,
    Last,
    No,
}

#[derive(Clone, Copy)]
pub struct Quiet {
    pub models: Level,
    pub costs: Level,
    /// It came with levels, and not as a bare `-q`.
    has_levels: bool,
}

impl Default for Quiet {
    fn default() -> Self {
        Self { models: Level::All, costs: Level::All, has_levels: false }
    }
}

impl Flags {
    /// Whoever asks for clingo's output expects clingo's default too. `None` is that of `solve`.
    pub fn opt_mode(&self) -> Option<OptMode> {
        let is_clingos = self.outf.is_some()
            || self.verbose.is_some()
            || self.clingo_messages
            || self.quiet.is_some_and(|quiet| quiet.has_levels);
        self.opt_mode.as_ref().map(|mode| mode.0).or(is_clingos.then_some(OptMode::Opt))
    }

    pub fn heuristic(&self) -> Heuristic {
        Heuristic {
            seed: self.seed.unwrap_or_default(),
            sign: self.sign_def.unwrap_or_default(),
            random_per_million: self.rand_freq.unwrap_or_default(),
        }
    }

    /// A note on each flag that changes nothing.
    pub fn notes(&self, solver: SatSolver) -> Vec<Diagnostic> {
        let heuristic = self.heuristic();
        let is_random = heuristic.sign == DefaultSign::Rnd || heuristic.random_per_million > 0;
        let idle = [
            (self.parallel_mode > Some(1), "`-t` has no effect: fages searches on one thread"),
            (
                self.seed.is_some() && !is_random,
                "`--seed` has no effect by itself, as in clingo: add `--sign-def=rnd`",
            ),
            (
                solver == SatSolver::Varisat && !heuristic.is_neutral(),
                "`--sign-def` and `--rand-freq` have no effect with `--solver varisat`",
            ),
        ];
        let note =
            |text: &str| Diagnostic::new(fages_syntax::Severity::Note, "no-effect", None, text);
        idle.iter().filter(|flag| flag.0).map(|flag| note(flag.1)).collect()
    }
}

fn format(text: &str) -> Result<Format, &'static str> {
    match text {
        "0" => Ok(Format::Text),
        "1" => Err("fages has no competition format; 2 is JSON, and `-V0` prints bare answer sets"),
        "2" => Ok(Format::Json),
        "3" => Ok(Format::Nothing),
        _ => Err("write 0 for text, 2 for JSON or 3 for nothing"),
    }
}

fn opt_mode(text: &str) -> Result<(OptMode, Vec<i64>), &'static str> {
    let mut parts = text.split(',');
    let mode = OptMode::from_str(parts.next().unwrap_or_default(), true);
    let mode = mode.map_err(|_| "the modes are opt, optN, enum and ignore")?;
    let bound: Result<_, _> = parts.map(str::parse).collect();
    Ok((mode, bound.map_err(|_| "a bound is a whole number for each priority: `enum,10,3`")?))
}

fn projection(text: &str) -> Result<Project, &'static str> {
    // What follows a comma tunes clingo's search.
    match text.split(',').next().unwrap_or_default() {
        "auto" | "1" | "2" | "3" => Ok(Project::Auto),
        "show" => Ok(Project::Show),
        "project" => Ok(Project::Stated),
        "no" | "0" => Ok(Project::No),
        _ => Err("write auto, show, project or no"),
    }
}

fn quiet(text: &str) -> Result<Quiet, &'static str> {
    if text.is_empty() {
        return Ok(Quiet { models: Level::No, costs: Level::No, has_levels: false });
    }
    let level = |text| match text {
        "0" => Some(Level::All),
        "1" => Some(Level::Last),
        "2" => Some(Level::No),
        _ => None,
    };
    // A third level is for clingo's summary of each call, which fages never prints.
    match text.split(',').map(level).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[models]) => Ok(Quiet { models, costs: models, has_levels: true }),
        Some(&[models, costs] | &[models, costs, _]) => {
            Ok(Quiet { models, costs, has_levels: true })
        }
        _ => Err("each level is 0 for all, 1 for the last or 2 for none, as in `--quiet=1,0`"),
    }
}

fn sign(text: &str) -> Result<DefaultSign, &'static str> {
    match &*text.to_ascii_lowercase() {
        "asp" => Ok(DefaultSign::Asp),
        "pos" => Ok(DefaultSign::Pos),
        "neg" => Ok(DefaultSign::Neg),
        "rnd" => Ok(DefaultSign::Rnd),
        _ => Err("write asp, pos, neg or rnd"),
    }
}

fn per_million(text: &str) -> Result<u32, &'static str> {
    let share: Option<f64> = if text == "no" { Some(0.0) } else { text.parse().ok() };
    let share = share.filter(|share| (0.0..=1.0).contains(share));
    share.map(|share| (share * 1e6).ceil() as u32).ok_or("write a number from 0 to 1, such as 0.1")
}

/// Any whole number will do, since scripts pass the time or a hash.
fn seed(text: &str) -> Result<u32, &'static str> {
    let number: i128 = text.parse().map_err(|_| "write a whole number")?;
    Ok(number.rem_euclid(1 << 32) as u32)
}

fn threads(text: &str) -> Result<u32, &'static str> {
    let (count, mode) = text.split_once(',').unwrap_or((text, "compete"));
    let count =
        count.parse().ok().filter(|&count| count > 0 && matches!(mode, "compete" | "split"));
    count.ok_or("write a number of threads, such as `4` or `4,split`")
}

/// One use of `-W`: it turns a kind of warning, or all, on or off.
#[derive(Clone, Copy)]
pub struct Warnings {
    kind: Option<&'static str>,
    on: bool,
}

/// clingo's kinds, each with the code of our message. No message of ours is a `global-variable`.
const KINDS: [(&str, &str); 5] = [
    ("atom-undefined", "undefined-predicate"),
    ("operation-undefined", "undefined-operation"),
    ("file-included", "include"),
    ("global-variable", ""),
    ("other", ""),
];

impl Warnings {
    pub fn parse(text: &str) -> Result<Self, String> {
        let name = text.strip_prefix("no-").unwrap_or(text);
        match (text, KINDS.iter().find(|kind| kind.0 == name)) {
            ("none" | "all", _) => Ok(Self { kind: None, on: text == "all" }),
            (_, Some(kind)) => Ok(Self { kind: Some(kind.0), on: name == text }),
            _ => Err(format!(
                "write none, all, or with or without `no-` one of {}",
                KINDS.map(|kind| kind.0).join(", ")
            )),
        }
    }

    /// Errors are always told. For the rest, the last flag that speaks of the message decides.
    pub fn allow(flags: &[Self], message: &Diagnostic) -> bool {
        let kind = KINDS.iter().find(|kind| kind.1 == message.code).map_or("other", |kind| kind.0);
        let last = flags.iter().rfind(|flag| flag.kind.is_none_or(|named| named == kind));
        message.severity == fages_syntax::Severity::Error || last.is_none_or(|flag| flag.on)
    }
}
