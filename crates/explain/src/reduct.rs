//! The reduct Π^X, and what it derives.
//!
//! For the paper's rules, Π^X has the rules whose `not`s are true in X, without those `not`s. For
//! the rest it is Ferraris's reduct, as in clingo: whatever is false in X becomes false.
//!
//! An atom is derived once every model of the reduct between the atoms so far and X must have it.
//! So if all of X is derived, X is minimal; and if the derived atoms are a model, they are the least.

use crate::Truth;
use fages_ground::{
    Aggregate, Atom, AtomSet, Compound, CompoundId, Head, Implication, Lists, Literal, Rule,
    RuleId, Subject, Term, Value,
};
use fages_syntax::ast::{AggregateFunction, Sign};
use std::collections::VecDeque;

/// The atoms that the reduct derives, in an order in which each needs only earlier ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub steps: Vec<Step>,
    pub atoms: AtomSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub atom: Atom,
    pub rule: RuleId,
    /// The first application of the reduct's rules, from 1, that gives the atom.
    pub round: u32,
}

impl Derivation {
    pub fn new(truth: &Truth<'_>) -> Self {
        let program = truth.program;
        let signals = (program.atom_count() + program.compound_count()) as u32;
        let mut net =
            Net { truth, gates: Vec::new(), inputs: Vec::new(), signals, bounds: Vec::new() };
        // In a closed X nothing outside X is derived, so most rules can be passed over.
        let closed = program.rules().all(|rule| truth.satisfies(rule));
        for rule in program.rules() {
            if if closed { truth.all_hold(rule.body) } else { truth.reduct_keeps(rule) } {
                net.add_rule(rule);
            }
        }
        for id in (0..program.compound_count() as u32).map(CompoundId) {
            match &program[id] {
                Compound::Aggregate(aggregate) => net.add_aggregate(id, aggregate),
                Compound::Conditional(all) => net.add_conditional(id, all),
            }
        }
        net.run()
    }

    /// Whether the derived atoms are a model of the reduct, and so its least. Constraints aside,
    /// that fails only with disjunction or with aggregates that are not convex.
    pub fn is_least_model(&self, truth: &Truth<'_>) -> bool {
        satisfies_reduct(truth, &self.atoms)
    }
}

/// Whether `y` satisfies every rule of the reduct that is not a constraint.
pub(crate) fn satisfies_reduct(truth: &Truth<'_>, y: &AtomSet) -> bool {
    let program = truth.program;
    let inner = |literal: Literal| {
        truth.holds(literal) && literal.positive_atom().is_none_or(|atom| y.contains(atom))
    };
    let compounds: Vec<bool> = (0..program.compound_count() as u32)
        .map(|id| program.compound_holds(&program[CompoundId(id)], &inner))
        .collect();
    let holds = |literal: &Literal| match (literal.sign(), literal.subject()) {
        (Sign::Positive, Subject::Atom(atom)) => y.contains(atom),
        (Sign::Positive, Subject::Compound(id)) => compounds[id.0 as usize],
        _ => true,
    };
    program.rules().filter(|&rule| rule.body.iter().all(holds) && truth.reduct_keeps(rule)).all(
        |rule| match rule.head {
            Head::Falsum => true,
            Head::Atom(atom) | Head::Choice(atom) => y.contains(atom),
            Head::Disjunction(all) => all.iter().filter(|each| truth.is_chosen(each)).any(|each| {
                y.contains(each.atom) || !program[each.condition].iter().all(|&part| inner(part))
            }),
        },
    )
}

/// Signals, each of which fires at most once, and gates that fire one when all their inputs have.
/// The first signals are the atoms, and the next the aggregates and conditional literals.
struct Net<'a> {
    truth: &'a Truth<'a>,
    gates: Vec<Gate>,
    /// A signal and a gate that waits for it.
    inputs: Vec<(u32, u32)>,
    signals: u32,
    bounds: Vec<Bounds<'a>>,
}

struct Gate {
    waiting: u32,
    output: Output,
}

#[derive(Clone, Copy)]
enum Output {
    Atom(Atom, RuleId),
    Signal(u32),
    /// A tuple with this weight now surely counts for these bounds.
    Tuple(u32, Term),
}

/// The least and greatest value of an aggregate between the derived atoms and X.
struct Bounds<'a> {
    aggregate: &'a Aggregate,
    signal: u32,
    range: (Value, Value),
}

impl<'a> Net<'a> {
    fn gate(&mut self, inputs: &mut dyn Iterator<Item = u32>, output: Output) {
        let (gate, before) = (self.gates.len() as u32, self.inputs.len());
        self.inputs.extend(inputs.map(|signal| (signal, gate)));
        self.gates.push(Gate { waiting: (self.inputs.len() - before) as u32, output });
    }

    /// A gate that waits for the literals without `not`.
    fn conjunction(&mut self, literals: &mut dyn Iterator<Item = &Literal>, output: Output) {
        let atoms = self.truth.program.atom_count() as u32;
        let signal = |literal: &Literal| match literal.subject() {
            Subject::Atom(atom) => atom.0,
            Subject::Compound(id) => atoms + id.0,
        };
        self.gate(&mut literals.filter(|each| each.sign() == Sign::Positive).map(signal), output);
    }

    fn fresh(&mut self) -> u32 {
        self.signals += 1;
        self.signals - 1
    }

    fn add_rule(&mut self, rule: Rule<'_>) {
        let truth = self.truth;
        let (atom, disjuncts) = match rule.head {
            Head::Atom(atom) => (Some(atom), &[][..]),
            Head::Disjunction(disjuncts) => (truth.supported_by(rule.head), disjuncts),
            head => (truth.supported_by(head), &[][..]),
        };
        if let Some(atom) = atom {
            let chosen = disjuncts.iter().filter(|each| truth.is_chosen(each));
            let conditions = chosen.flat_map(|each| &truth.program[each.condition]);
            self.conjunction(&mut rule.body.iter().chain(conditions), Output::Atom(atom, rule.id));
        }
    }

    fn add_aggregate(&mut self, id: CompoundId, aggregate: &'a Aggregate) {
        let (truth, program) = (self.truth, self.truth.program);
        let mut weights = Vec::new();
        for tuple in aggregate.tuples() {
            let (signal, gates) = (self.fresh(), self.gates.len());
            for condition in tuple.iter().map(|element| &program[element.condition]) {
                if truth.all_hold(condition) {
                    self.conjunction(&mut condition.iter(), Output::Signal(signal));
                }
            }
            if self.gates.len() > gates {
                let output = Output::Tuple(self.bounds.len() as u32, tuple[0].weight);
                self.gate(&mut [signal].into_iter(), output);
                weights.push((tuple[0].weight, false));
            }
        }
        let signal = program.atom_count() as u32 + id.0;
        let range = aggregate.range(program.terms(), weights.iter().copied());
        if aggregate.truth_over(program.terms(), range) == Some(true) {
            self.gate(&mut [].into_iter(), Output::Signal(signal));
        }
        self.bounds.push(Bounds { aggregate, signal, range });
    }

    fn add_conditional(&mut self, id: CompoundId, implications: &[Implication]) {
        let (truth, program) = (self.truth, self.truth.program);
        let first = self.signals;
        for each in implications.iter().filter(|each| truth.all_hold(&program[each.condition])) {
            let output = Output::Signal(self.fresh());
            for literal in program[each.consequent].iter().filter(|&&part| truth.holds(part)) {
                self.conjunction(&mut [literal].into_iter(), output);
            }
        }
        self.gate(&mut (first..self.signals), Output::Signal(program.atom_count() as u32 + id.0));
    }

    fn run(mut self) -> Derivation {
        let program = self.truth.program;
        let watchers = Lists::new(self.signals as usize, &self.inputs);
        let mut fired = vec![false; self.signals as usize];
        let mut derivation = Derivation { steps: Vec::new(), atoms: AtomSet::empty(program) };
        // An atom takes a round and other outputs none, so the queue stays in the order of rounds.
        let mut queue = VecDeque::new();
        let schedule = |queue: &mut VecDeque<_>, output, round| match output {
            Output::Atom(..) => queue.push_back((output, round + 1)),
            _ => queue.push_front((output, round)),
        };
        for gate in self.gates.iter().filter(|gate| gate.waiting == 0) {
            schedule(&mut queue, gate.output, 0);
        }
        while let Some((output, round)) = queue.pop_front() {
            let signal = match output {
                Output::Atom(atom, rule) => {
                    if derivation.atoms.insert(atom) {
                        derivation.steps.push(Step { atom, rule, round });
                    }
                    atom.0
                }
                Output::Signal(signal) => signal,
                Output::Tuple(bounds, weight) => {
                    let bounds = &mut self.bounds[bounds as usize];
                    if !bounds.narrow(self.truth, weight) {
                        continue;
                    }
                    bounds.signal
                }
            };
            if std::mem::replace(&mut fired[signal as usize], true) {
                continue;
            }
            for &gate in &watchers[signal as usize] {
                let gate = &mut self.gates[gate as usize];
                gate.waiting -= 1;
                if gate.waiting == 0 {
                    schedule(&mut queue, gate.output, round);
                }
            }
        }
        derivation
    }
}

impl Bounds<'_> {
    /// Counts a tuple for sure. Returns whether the aggregate is now true on the whole range.
    fn narrow(&mut self, truth: &Truth<'_>, weight: Term) -> bool {
        let terms = truth.program.terms();
        let number = terms.as_number(weight).unwrap_or(0);
        match (self.aggregate.function, &mut self.range) {
            (AggregateFunction::Min, (_, Value::Term(sure)))
            | (AggregateFunction::Max, (Value::Term(sure), _)) => {
                if let Value::Term(best) = self.aggregate.value(terms, [*sure, weight].into_iter())
                {
                    *sure = best;
                }
            }
            (_, (Value::Number(low), Value::Number(high))) => {
                *low += number.max(0);
                *high += number.min(0);
            }
            _ => {}
        }
        self.aggregate.truth_over(terms, self.range) == Some(true)
    }
}
