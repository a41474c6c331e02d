//! A program's answer sets as `#show` displays them, within a budget of solver steps.
//!
//! A set that is found is blocked by its shown terms, so helper atoms multiply nothing.

use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::exercise::{Grade, Marking};
use fages_report::pulse::beat;
use fages_solve::{Lit, Search, Solver, Target};
use fages_syntax::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

/// The solver's steps for an attempt on one program, unless the solution needs many itself.
pub const STEPS: u64 = 10_000_000;
/// The most terms that a probe fixes.
const PROBED: u64 = 6;

/// Why a question about a program has no answer.
pub enum Cut {
    Budget,
    /// The program has an error, or passes a limit.
    Error(Box<fages_report::Diagnostic>),
    /// The teacher's checker gives no verdict, as this sentence says.
    Checker(String),
}

impl Cut {
    /// The marking of an attempt that met this.
    pub fn marking(self) -> Marking {
        match self {
            Self::Budget => Marking::new(
                Grade::Undecided,
                "The work was cut short: the search passed its budget.",
            ),
            Self::Error(error) => Marking::of_failure(&[*error]),
            Self::Checker(fault) => Marking::new(Grade::Undecided, fault),
        }
    }
}

/// A shown set, as ascending places in [`Projection::terms`].
pub type Places = Vec<u32>;

/// How a program's sets compare with the wanted ones.
pub enum Comparison<'w> {
    /// Proved: its sets were listed to their end, and are the wanted ones.
    Same,
    /// What this answer set shows is not wanted.
    Unwanted(Vec<String>, AtomSet),
    Missing(&'w [String]),
}

pub struct Projection<'a> {
    pub loaded: &'a Loaded,
    solver: Solver,
    /// Each term that can be shown, printed, in clingo's order.
    terms: Vec<String>,
    /// The literal which says that it is.
    literals: Vec<Lit>,
    places: FxHashMap<String, u32>,
    /// Seeds the probes.
    random: u64,
}

impl<'a> Projection<'a> {
    /// `target` is `AnswerSets` or `Optimal`.
    pub fn new(loaded: &'a Loaded, target: Target, steps: u64) -> Result<Self, Cut> {
        let showing = Search::showing(loaded.program.clone(), target, &loaded.settings, steps);
        let (solver, shown) = showing.map_err(|error| cut(loaded, &error))?.ok_or(Cut::Budget)?;
        let printed = |each: &(_, Lit)| loaded.program.terms().display(each.0).to_string();
        let terms: Vec<String> = shown.iter().map(printed).collect();
        let places = terms.iter().cloned().zip(0..).collect();
        let literals = shown.iter().map(|each| each.1).collect();
        Ok(Self { loaded, solver, terms, literals, places, random: 0x9e37_79b9_7f4a_7c15 })
    }

    /// The solver's steps so far.
    pub fn spent(&self) -> u64 {
        self.solver.spent()
    }

    pub fn printed(&self, set: &[u32]) -> Vec<String> {
        set.iter().map(|&place| self.terms[place as usize].clone()).collect()
    }

    /// The error is a term that the program cannot show at all.
    pub fn places<'s>(&self, set: &'s [String]) -> Result<Places, &'s str> {
        let place = |term: &'s String| self.places.get(term).copied().ok_or(term.as_str());
        let mut places = set.iter().map(place).collect::<Result<Places, _>>()?;
        places.sort_unstable();
        places.dedup();
        Ok(places)
    }

    /// The answer set behind the last set that was found.
    pub fn model(&self) -> AtomSet {
        self.solver.model(&self.loaded.program)
    }

    /// A set that has not been listed yet.
    pub fn list_next(&mut self) -> Result<Option<Places>, Cut> {
        self.list_with(&[])
    }

    /// Lists the sets until one is not among `wanted`, which is all that is wanted.
    pub fn compare<'w>(&mut self, wanted: &'w [Vec<String>]) -> Result<Comparison<'w>, Cut> {
        let placed: Vec<Option<Places>> = wanted.iter().map(|set| self.places(set).ok()).collect();
        let mut unseen: FxHashSet<&Places> = placed.iter().flatten().collect();
        while let Some(set) = self.list_next()? {
            if !unseen.remove(&set) {
                return Ok(Comparison::Unwanted(self.printed(&set), self.model()));
            }
        }
        let missing =
            placed.iter().position(|set| set.as_ref().is_none_or(|set| unseen.contains(set)));
        Ok(missing.map_or(Comparison::Same, |at| Comparison::Missing(&wanted[at])))
    }

    /// As [`Self::list_next`], with a few terms fixed at random. A solver's next set is much like its
    /// last, and a mistake may lie far from both. `None` does not say that no set is left.
    pub fn probe(&mut self) -> Result<Option<Places>, Cut> {
        let open: Vec<Lit> = self.literals.iter().copied().filter(|&lit| is_open(lit)).collect();
        let mut below = |bound: u64| {
            self.random = self.random.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            (self.random >> 33) % bound
        };
        let count = if open.is_empty() { 0 } else { 1 + below(PROBED) };
        // Mostly true, since the solver makes the rest false where it can.
        let pick = |_| {
            let lit = open[below(open.len() as u64) as usize];
            if below(4) == 0 { !lit } else { lit }
        };
        let fixed: Vec<Lit> = (0..count).map(pick).collect();
        self.list_with(&fixed)
    }

    /// Whether an answer set shows just `set`. A set that has been listed no longer counts.
    pub fn has(&mut self, set: &[String]) -> Result<bool, Cut> {
        let Ok(places) = self.places(set) else { return Ok(false) };
        self.solve(&self.exactly(&places))
    }

    /// Of a set that the program lacks: a minimal part that no answer set agrees with, as terms that
    /// are in the set (`true`) or out of it.
    pub fn refuted_part(&mut self, set: &[u32]) -> Result<Vec<(String, bool)>, Cut> {
        let all = self.exactly(set);
        self.solve(&all)?;
        let core = self.solver.core();
        let is_in = |place: usize| set.binary_search(&(place as u32)).is_ok();
        let mut part: Vec<usize> = match all.iter().position(|&lit| lit == Lit::FALSE) {
            Some(place) => vec![place],
            None => (0..all.len()).filter(|&place| core.contains(&all[place])).collect(),
        };
        for at in (0..part.len()).rev() {
            let others = part.iter().filter(|&&place| place != part[at]).map(|&place| all[place]);
            if !self.solve(&others.collect::<Vec<_>>())? {
                part.remove(at);
            }
        }
        Ok(part.into_iter().map(|place| (self.terms[place].clone(), is_in(place))).collect())
    }

    fn list_with(&mut self, assumed: &[Lit]) -> Result<Option<Places>, Cut> {
        if !self.solve(assumed)? {
            return Ok(None);
        }
        let shown = (0..).zip(&self.literals).filter(|each| self.solver.value(*each.1));
        let set: Places = shown.map(|each| each.0).collect();
        let differs: Vec<Lit> = self.exactly(&set).into_iter().map(|lit| !lit).collect();
        self.solver.clause(&differs);
        Ok(Some(set))
    }

    /// For each term, the literal that holds where just `set` is shown.
    fn exactly(&self, set: &[u32]) -> Vec<Lit> {
        let mut literals: Vec<Lit> = self.literals.iter().map(|&lit| !lit).collect();
        set.iter().for_each(|&place| literals[place as usize] = self.literals[place as usize]);
        literals
    }

    fn solve(&mut self, assumed: &[Lit]) -> Result<bool, Cut> {
        beat();
        self.solver.solve(assumed).map_err(|error| cut(self.loaded, &error))?.ok_or(Cut::Budget)
    }
}

fn is_open(lit: Lit) -> bool {
    lit != Lit::TRUE && lit != Lit::FALSE
}

fn cut(loaded: &Loaded, error: &Diagnostic) -> Cut {
    Cut::Error(Box::new(fages_load::place(&loaded.sources, error)))
}
