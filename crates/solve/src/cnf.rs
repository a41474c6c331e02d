//! Clauses, and gates over them.
//!
//! Every gate is defined in both directions. So the atoms determine all other variables, and
//! auxiliary variables never multiply models.

use crate::clauses::Clauses;
use crate::sums::{Bound, Side, Sum};
use fages_ground::{mix, widen};
use fages_report::{Limit, Limits};
use hashbrown::HashTable;
use rustc_hash::FxHashMap;
use std::ops::Not;

/// Twice the variable's number, plus one if negated. Variable 0 is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lit(pub(crate) u32);

impl Lit {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    #[inline]
    pub(crate) fn constant(value: bool) -> Self {
        Self::FALSE.negated_if(value)
    }

    /// The variable with this number, not negated.
    #[inline]
    pub(crate) fn positive(variable: usize) -> Self {
        Self((variable as u32) << 1)
    }

    #[inline]
    pub(crate) fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(crate) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Longer gates and clauses are split.
const LONG: usize = 1024;

/// A conjunction that has a variable: its hash, its place in `gate_inputs`, and that variable.
#[derive(Clone, Copy)]
struct Gate {
    hash: u32,
    start: u32,
    len: u32,
    output: Lit,
}

#[derive(Clone, Default)]
pub struct Cnf {
    /// Not counting variable 0.
    fresh_variables: u32,
    pub(crate) clauses: Clauses,
    /// Clauses and literals already handed to a solver.
    handed_over: (usize, usize),
    /// The empty clause was added.
    pub(crate) contradictory: bool,
    gates: HashTable<Gate>,
    gate_inputs: Vec<Lit>,
    scratch: Vec<Lit>,
    pub(crate) sums: Vec<Sum>,
    /// After [`Self::share_sums`], the number of each sum by its terms.
    pub(crate) known_sums: Option<FxHashMap<Vec<(Lit, i64)>, usize>>,
    /// Where each variable stood in the last sum that had it.
    pub(crate) places: Vec<u32>,
    pub(crate) bounds: Vec<Bound>,
    /// The sums of which exactly one literal is true.
    pub(crate) partitions: Vec<u32>,
    /// The sides on which at most one literal counts.
    pub(crate) exclusive: Vec<Side>,
    /// The tuples of aggregates that count if any of several conditions holds, with those.
    pub(crate) unions: Vec<(Lit, Vec<Lit>)>,
    /// The gates that have a variable of their own, which unit propagation sets from their inputs.
    pub(crate) derived: Vec<Lit>,
    /// Some of those, which are left to it.
    pub(crate) undecided: Vec<Lit>,
    /// Literals to decide first.
    pub(crate) leading: Vec<Lit>,
    /// Literals that are made true whenever their variable is decided.
    pub(crate) signs: Vec<Lit>,
    pub(crate) thresholds: FxHashMap<(u32, i64), Lit>,
}

/// Sorts and drops repeats and `neutral`. Returns false if the opposite of `neutral`, or of
/// another literal, is among them.
#[inline(never)]
fn normalise(lits: &mut Vec<Lit>, neutral: Lit) -> bool {
    lits.sort_unstable();
    let (mut kept, mut last) = (0, neutral);
    for at in 0..lits.len() {
        let lit = lits[at];
        if lit == !last {
            return false;
        }
        if lit != last {
            (lits[kept], last) = (lit, lit);
            kept += 1;
        }
    }
    lits.truncate(kept);
    true
}

impl Cnf {
    /// A new variable, which nothing constrains yet.
    pub fn fresh(&mut self) -> Lit {
        self.fresh_variables += 1;
        Lit(self.fresh_variables << 1)
    }

    pub(crate) fn variables(&self) -> usize {
        self.fresh_variables as usize + 1
    }

    /// What counts against the limit: the clauses ever added, where a long one counts as several.
    pub(crate) fn size(&self) -> u64 {
        const LITERALS_A_CLAUSE: usize = 8;
        let (clauses, literals) = self.handed_over;
        (clauses + self.clauses.len()).max((literals + self.clauses.literals()) / LITERALS_A_CLAUSE)
            as u64
    }

    #[inline]
    pub(crate) fn fits(&self, limits: &Limits) -> bool {
        self.size() <= limits.clauses.min(Limit::Clauses.ceiling())
    }

    /// Counts a clause that a solver added by itself.
    pub(crate) fn count(&mut self, clauses: usize, literals: usize) {
        self.handed_over = (self.handed_over.0 + clauses, self.handed_over.1 + literals);
    }

    /// Leaves to unit propagation those of `lits` that it is sure to set.
    pub(crate) fn never_decide(&mut self, lits: impl Iterator<Item = Lit>) {
        let mut is_derived = vec![false; self.variables()];
        self.derived.iter().for_each(|gate| is_derived[gate.variable()] = true);
        self.undecided.extend(lits.filter(|lit| is_derived[lit.variable()]));
    }

    /// For each variable, whether unit propagation sets it from the inputs of a gate.
    pub(crate) fn gate_outputs(&self) -> Vec<bool> {
        let mut is_output = vec![false; self.variables()];
        for gate in &self.gates {
            is_output[gate.output.variable()] = true;
        }
        is_output
    }

    /// The clauses that `write` adds to a copy that has only the variables and the sums. The variables
    /// that it adds are set aside here too, but its gates stay unknown.
    pub(crate) fn apart(&mut self, write: impl FnOnce(&mut Self)) -> Clauses {
        let sums = std::mem::take(&mut self.sums);
        let mut copy = Self { fresh_variables: self.fresh_variables, sums, ..Self::default() };
        write(&mut copy);

        self.fresh_variables = copy.fresh_variables;
        self.sums = copy.sums;
        copy.clauses
    }

    /// The clauses that no solver has yet.
    pub(crate) fn hand_over(&mut self) -> Clauses {
        self.count(self.clauses.len(), self.clauses.literals());
        std::mem::take(&mut self.clauses)
    }

    #[inline]
    pub(crate) fn implies(&mut self, premise: Lit, conclusion: Lit) {
        match (!premise, conclusion) {
            (Lit::TRUE, _) | (_, Lit::TRUE) => {}
            (a, b) if a == !b => {}
            (a, b) if a == b || a == Lit::FALSE || b == Lit::FALSE => self.clause(&[a, b]),
            (a, b) => self.clauses.push(&[a, b]),
        }
    }

    /// Asserts that one of the literals is true.
    pub fn clause(&mut self, lits: &[Lit]) {
        self.scratch.clear();
        self.scratch.extend_from_slice(lits);
        if normalise(&mut self.scratch, Lit::FALSE) {
            self.contradictory |= self.scratch.is_empty();
            self.clauses.push(&self.scratch);
        }
    }

    /// The same, but a long clause becomes a short one over gates. A solver walks a clause from its
    /// start each time it needs another literal to watch, which is quadratic in its length.
    pub(crate) fn long_clause(&mut self, lits: &[Lit]) {
        if lits.len() <= LONG {
            return self.clause(lits);
        }
        let parts: Vec<Lit> = lits.chunks(LONG).map(|part| self.or(part)).collect();
        self.long_clause(&parts);
    }

    /// A literal that is true exactly when all of these are.
    #[inline]
    pub fn and(&mut self, lits: &[Lit]) -> Lit {
        match lits {
            [] => Lit::TRUE,
            [only] => *only,
            _ => self.conjunction(lits, None),
        }
    }

    /// A literal that is true exactly when one of these is.
    pub fn or(&mut self, lits: &[Lit]) -> Lit {
        !self.and(&lits.iter().map(|&lit| !lit).collect::<Vec<_>>())
    }

    /// Makes `output` equivalent to the conjunction, without another variable if it has none yet.
    pub(crate) fn define(&mut self, output: Lit, lits: &[Lit]) {
        let gate = self.conjunction(lits, Some(output));
        self.implies(gate, output);
        self.implies(output, gate);
    }

    fn conjunction(&mut self, lits: &[Lit], output: Option<Lit>) -> Lit {
        if lits.len() > LONG {
            return self.long_conjunction(lits, output);
        }
        let mut inputs = std::mem::take(&mut self.scratch);
        inputs.clear();
        inputs.extend_from_slice(lits);
        let gate = match (normalise(&mut inputs, Lit::TRUE), &inputs[..]) {
            (false, _) => Lit::FALSE,
            (true, []) => Lit::TRUE,
            (true, [only]) => *only,
            (true, _) => self.gate(&mut inputs, output),
        };
        self.scratch = inputs;
        gate
    }

    #[inline(never)]
    fn long_conjunction(&mut self, lits: &[Lit], output: Option<Lit>) -> Lit {
        let parts: Vec<Lit> = lits.chunks(LONG).map(|part| self.and(part)).collect();
        self.conjunction(&parts, output)
    }

    fn gate(&mut self, inputs: &mut Vec<Lit>, output: Option<Lit>) -> Lit {
        let mixed = inputs.iter().fold(0u64, |hash, lit| mix(hash, lit.0));
        let hash = (mixed >> 32) as u32;
        let same = |gate: &Gate| {
            gate.hash == hash
                && self.gate_inputs[gate.start as usize..][..gate.len as usize] == inputs[..]
        };
        if let Some(gate) = self.gates.find(widen(hash), same) {
            return gate.output;
        }
        let output = output.unwrap_or_else(|| {
            let output = self.fresh();
            self.derived.push(output);
            output
        });
        let gate =
            Gate { hash, start: self.gate_inputs.len() as u32, len: inputs.len() as u32, output };
        self.gates.insert_unique(widen(hash), gate, |gate| widen(gate.hash));
        self.gate_inputs.extend_from_slice(inputs);
        for input in inputs.iter_mut() {
            self.implies(output, *input);
            *input = !*input;
        }
        inputs.push(output);
        self.clause(inputs);
        output
    }
}
