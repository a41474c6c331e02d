//! [`Schema`] to [`Program`].
//!
//! All three groundings first find the *domain*: the atoms that may be true. Bottom-up grounding
//! takes the least fixpoint. Pruned grounding adds the atoms that can support themselves
//! ([`seeds`]). An atom outside the domain is then false in every model of the completion, and an
//! atom marked as a fact is true in every one.

mod aggregate;
mod budget;
mod candidates;
mod compound;
mod digits;
mod disjunction;
mod domain;
mod emit;
mod evaluate;
mod finish;
mod fixpoint;
mod growth;
mod join;
mod loops;
mod origins;
mod plan;
mod planner;
mod probe;
mod restore;
mod rivals;
mod schedule;
mod seeds;
mod shift;
mod survey;
mod universe;

pub use probe::Probe;
pub use universe::Universe;

use crate::schema::{External, RuleSchema, Schema};
use crate::{Atom, Headway, Program, Term, Terms};
use budget::Budget;
use domain::Domain;
use fages_report::{Grounding, Limits};
use fages_syntax::Diagnostic;
use rustc_hash::FxHashMap;

/// Grounding ends here; [`Grounder::failure`] says why.
struct Stop;
type Result<T = ()> = std::result::Result<T, Stop>;

pub enum Failure {
    /// A variable must range over a stand-in universe, and none was given.
    NeedsUniverse,
    /// The self-supporting atoms of this statement's loop gave too many instances.
    Swollen { source: u32 },
    /// `certain` means that bottom-up grounding would fail as well.
    Refused { diagnostic: Diagnostic, certain: bool },
    /// An atom that stands for a `_` lies on a loop.
    HiddenLoop,
}

/// What is known of a ground literal in every model of the completion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Truth {
    False,
    Open,
    True,
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::Open => Self::Open,
            Self::True => Self::False,
        }
    }
}

/// What a run over a rule's instances is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pass {
    /// Join over the domain; add the heads to it and write the instances out.
    Emit,
    /// The same without writing out, because that needs atoms that are still to come.
    Derive,
    /// Assume the recursive atoms, to find those that can support themselves.
    Seed,
    /// Write out every instance over the universe, as written.
    Written,
}

pub struct Job<'a> {
    pub schema: &'a Schema,
    pub grounding: Grounding,
    pub limits: &'a Limits,
    pub universe: Option<&'a Universe>,
    /// The external atoms that are true or free, where bottom-up grounding has settled them.
    pub inputs: Option<&'a [(Term, External)]>,
    /// The statements whose loops are known to be too large, in ascending order.
    pub abandoned: &'a [u32],
}

impl<'a> Job<'a> {
    pub fn new(schema: &'a Schema, grounding: Grounding, limits: &'a Limits) -> Self {
        Self { schema, grounding, limits, universe: None, inputs: None, abandoned: &[] }
    }
}

pub struct Grounded {
    pub program: Program,
    pub warnings: Vec<Diagnostic>,
    pub inputs: Vec<(Term, External)>,
    /// The first rule with a variable that ranged over the universe.
    pub ranged: Option<fages_syntax::Span>,
}

struct Grounder<'a> {
    job: &'a Job<'a>,
    progress: &'a mut dyn FnMut(Headway),
    /// Facts and impossible atoms are left out of bodies.
    simplify: bool,
    out: Program,
    domain: Domain,
    budget: Budget,
    failure: Option<Failure>,
    warnings: Vec<Diagnostic>,
    /// The rule being instantiated, and what for.
    rule: &'a RuleSchema,
    pass: Pass,
    registers: Vec<Term>,
    /// The arguments of the terms being built.
    arguments: Vec<Term>,
    choices: Vec<join::Choice>,
    /// The stamp of the atom whose consequences are being drawn.
    horizon: u32,
    memo: compound::Memo,
    /// How many lists of elements have been given an id.
    aggregates: u32,
    /// Hashes of the instances written out, for rules that can repeat one.
    written: FxHashMap<u64, u32>,
    externals: Vec<(Atom, External, u32)>,
    ranged: Option<fages_syntax::Span>,
    /// Which rules of the schema have had their turn.
    started: Vec<bool>,

    // What the modules for seeds, digits and shifting keep from one rule to the next.
    origins: origins::Origins,
    rivals: rivals::Rivals,
    wide: Vec<shift::Wide<'a>>,
}

pub fn instantiate(
    job: &Job<'_>,
    terms: Terms,
    progress: &mut dyn FnMut(Headway),
) -> std::result::Result<Grounded, Failure> {
    let (shown_signatures, constants) = (job.schema.shown.clone(), job.schema.constants.clone());
    let out = Program {
        terms,
        grounding: job.grounding,
        shown_signatures,
        constants,
        ..Program::default()
    };
    let Some(rule) = job.schema.rules.first() else {
        return Ok(Grounded {
            program: out,
            warnings: Vec::new(),
            inputs: Vec::new(),
            ranged: None,
        });
    };
    let mut grounder = Grounder::new(job, out, rule, progress);
    // Every `Stop` leaves its reason in `failure`.
    let finished = grounder.ground_all().and_then(|()| shift::shift_all(&mut grounder));
    if finished.is_ok() && !job.schema.projections.is_empty() {
        let _ = grounder.restore();
    }
    match grounder.failure.take() {
        Some(failure) => Err(failure),
        None => Ok(grounder.finish()),
    }
}

impl<'a> Grounder<'a> {
    /// `rule` takes the blame until another is instantiated.
    fn new(
        job: &'a Job<'a>,
        out: Program,
        rule: &'a RuleSchema,
        progress: &'a mut dyn FnMut(Headway),
    ) -> Self {
        Self {
            job,
            progress,
            simplify: job.grounding == Grounding::BottomUp,
            out,
            domain: Domain::new(&job.schema.predicates),
            budget: Budget::new(job.limits),
            failure: None,
            warnings: Vec::new(),
            rule,
            pass: Pass::Emit,
            registers: Vec::new(),
            arguments: Vec::new(),
            choices: Vec::new(),
            horizon: 0,
            memo: compound::Memo::default(),
            aggregates: 0,
            written: FxHashMap::default(),
            externals: Vec::new(),
            ranged: None,
            started: vec![false; job.schema.rules.len()],
            origins: origins::Origins::default(),
            rivals: rivals::Rivals::default(),
            wide: Vec::new(),
        }
    }
}
