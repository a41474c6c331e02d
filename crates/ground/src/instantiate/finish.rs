//! The last pass: applies what was learnt after a rule was written out, drops what no rule uses,
//! and numbers the atoms that are left.

use super::domain::Domain;
use super::{Grounded, Grounder, Truth};
use crate::program::{StoredHead, StoredRule};
use crate::schema::External;
use crate::{
    AggregateId, Atom, Compound, CompoundId, Disjunct, Element, Literal, Program, Slice, Subject,
    Term,
};
use fages_report::pulse;
use fages_syntax::ast::Sign;
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::take;
use std::rc::Rc;

const UNSEEN: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
enum TrueLiterals {
    Kept,
    Dropped,
}

struct Renumbering<'a> {
    domain: &'a Domain,
    simplify: bool,
    old_literals: Vec<Literal>,
    old_compounds: Vec<Compound>,
    atom_numbers: Vec<u32>,
    compound_numbers: Vec<u32>,
    /// Each list of elements, so that it stays shared, with the first aggregate that has it.
    lists: FxHashMap<AggregateId, (CompoundId, Rc<[Element]>)>,
    out: &'a mut Program,
}

impl Grounder<'_> {
    pub(super) fn finish(mut self) -> Grounded {
        let inputs = self.add_inputs();
        let Self { mut out, domain, simplify, warnings, ranged, .. } = self;
        let mut rules = take(&mut out.rules);
        let (mut weak, mut shown) = (take(&mut out.weak_constraints), take(&mut out.shown_terms));
        let mut disjunctions = take(&mut out.disjunctions);
        let old_literals = take(&mut out.literals);
        out.literals.reserve(old_literals.len());
        let mut pass = Renumbering {
            domain: &domain,
            simplify,
            old_literals,
            atom_numbers: vec![UNSEEN; domain.atoms.len()],
            compound_numbers: vec![UNSEEN; out.compounds.len()],
            old_compounds: take(&mut out.compounds),
            lists: FxHashMap::default(),
            out: &mut out,
        };
        pass.rules(&mut rules, &mut disjunctions);
        weak.iter_mut().for_each(|each| each.body = pass.body(each.body));
        shown.iter_mut().for_each(|each| each.body = pass.body(each.body));
        let numbers = pass.atom_numbers;
        for (state, &number) in domain.atoms.iter().zip(&numbers) {
            out.terms.set_tag(state.term, (number != UNSEEN).then_some(number));
        }
        weak.sort_unstable_by_key(|weak| (weak.key(), weak.body.start));
        (out.rules, out.weak_constraints, out.shown_terms, out.disjunctions) =
            (rules, weak, shown, disjunctions);
        out.complementary =
            out.atoms().filter_map(|atom| Some((out.complement_of_negated(atom)?, atom))).collect();
        Grounded { program: out, warnings, inputs, ranged }
    }

    /// An external atom that heads no rule is a fact if it is true, and a choice if it is free.
    #[inline(never)]
    fn add_inputs(&mut self) -> Vec<(Term, External)> {
        if self.externals.iter().all(|external| external.1 == External::False) {
            return Vec::new();
        }
        let mut values = vec![External::False; self.domain.atoms.len()];
        if let Some(inputs) = self.job.inputs {
            for &(term, value) in inputs {
                self.out.terms.tag(term).into_iter().for_each(|atom| values[atom as usize] = value);
            }
        } else {
            self.externals.iter().for_each(|&(atom, value, _)| values[atom.index()] = value);
            let heads = self.out.rules().flat_map(|rule| {
                rule.head.atoms().filter(move |&atom| can_define(rule.body, atom))
            });
            heads.for_each(|atom| values[atom.index()] = External::False);
        }
        let mut inputs = Vec::new();
        for &(atom, _, source) in &self.externals {
            let value = std::mem::replace(&mut values[atom.index()], External::False);
            let head = match value {
                External::False => continue,
                External::True => StoredHead::Atom(atom),
                External::Free => StoredHead::Choice(atom),
            };
            self.out.rules.push(StoredRule { source, head, body: Slice::default() });
            inputs.push((self.domain.atoms[atom.index()].term, value));
        }
        inputs
    }
}

/// As in clingo, a rule that contradicts itself, or has its head in its body, defines nothing.
fn can_define(body: &[Literal], head: Atom) -> bool {
    let positive: FxHashSet<u32> =
        body.iter().filter_map(|literal| Some(literal.positive_atom()?.0)).collect();
    let mut atoms = body.iter().filter_map(|literal| Some((literal.sign(), literal.atom()?)));
    atoms.all(|(sign, atom)| match sign {
        Sign::Positive => atom != head,
        Sign::Not => atom != head && !positive.contains(&atom.0),
        Sign::NotNot => true,
    })
}

impl Renumbering<'_> {
    #[inline(never)]
    fn rules(&mut self, rules: &mut Vec<StoredRule>, disjunctions: &mut [Vec<Disjunct>]) {
        pulse::retain(rules, |rule| {
            if self.is_idle(rule) {
                return false;
            }
            match &mut rule.head {
                StoredHead::Falsum => {}
                StoredHead::Atom(atom) | StoredHead::Choice(atom) => *atom = self.atom(*atom),
                StoredHead::Disjunction(at) => self.disjuncts(&mut disjunctions[*at as usize]),
            }
            rule.body = self.body(rule.body);
            true
        });
    }

    #[inline(never)]
    fn disjuncts(&mut self, disjuncts: &mut [Disjunct]) {
        for disjunct in disjuncts {
            self.compounds_in(disjunct.condition);
            (disjunct.atom, disjunct.condition) =
                (self.atom(disjunct.atom), self.copy(disjunct.condition, TrueLiterals::Kept));
        }
    }

    #[inline]
    fn truth(&self, literal: Literal) -> Truth {
        let truth = literal.atom().map_or(Truth::Open, |atom| self.domain.truth(atom));
        if literal.sign() == Sign::Not { !truth } else { truth }
    }

    /// Whether a simplified program can do without the rule.
    #[inline]
    fn is_idle(&self, rule: &StoredRule) -> bool {
        let fact = |atom: Atom| self.domain.atoms[atom.index()].fact;
        let mut body = self.old_literals[rule.body.start as usize..rule.body.end as usize].iter();
        self.simplify
            && match rule.head {
                StoredHead::Atom(atom) if fact(atom) => !rule.body.is_empty(),
                StoredHead::Choice(atom) if fact(atom) => true,
                _ => body.any(|&literal| self.truth(literal) == Truth::False),
            }
    }

    #[inline(always)]
    fn atom(&mut self, atom: Atom) -> Atom {
        match self.atom_numbers[atom.index()] {
            UNSEEN => self.new_atom(atom),
            number => Atom(number),
        }
    }

    #[inline(never)]
    fn new_atom(&mut self, atom: Atom) -> Atom {
        let (number, state) = (self.out.atoms.len() as u32, self.domain.atoms[atom.index()]);
        self.atom_numbers[atom.index()] = number;
        self.out.atoms.push(state.term);
        self.out.known.push((state.fact || state.stamp == 0).then_some(state.fact));
        Atom(number)
    }

    #[inline]
    fn body(&mut self, body: Slice) -> Slice {
        if !self.old_compounds.is_empty() {
            self.compounds_in(body);
        }
        self.copy(body, if self.simplify { TrueLiterals::Dropped } else { TrueLiterals::Kept })
    }

    /// Compounds are copied first, so that the literals around them are one run.
    #[inline(never)]
    fn compounds_in(&mut self, literals: Slice) {
        for at in literals.start..literals.end {
            if let Subject::Compound(id) = self.old_literals[at as usize].subject()
                && self.compound_numbers[id.0 as usize] == UNSEEN
            {
                self.compound(id);
            }
        }
    }

    #[inline]
    fn copy(&mut self, slice: Slice, fate: TrueLiterals) -> Slice {
        let simplify = fate == TrueLiterals::Dropped;
        let start = self.out.literals.len() as u32;
        for at in slice.start..slice.end {
            let literal = self.old_literals[at as usize];
            let subject = match literal.subject() {
                Subject::Atom(_) if simplify && self.truth(literal) == Truth::True => continue,
                Subject::Atom(atom) => Subject::Atom(self.atom(atom)),
                Subject::Compound(id) => {
                    Subject::Compound(CompoundId(self.compound_numbers[id.0 as usize]))
                }
            };
            self.out.literals.push(Literal::new(literal.sign(), subject));
        }
        Slice { start, end: self.out.literals.len() as u32 }
    }

    #[inline(never)]
    fn compound(&mut self, id: CompoundId) {
        let mut compound = self.old_compounds[id.0 as usize].clone();
        if !matches!(&compound, Compound::Aggregate(it) if self.lists.contains_key(&it.id)) {
            compound.slices().for_each(|slice| self.compounds_in(slice));
        }
        let mut original = CompoundId(self.out.compounds.len() as u32);
        match &mut compound {
            Compound::Conditional(implications) => {
                for each in implications {
                    (each.condition, each.consequent) = (
                        self.copy(each.condition, TrueLiterals::Kept),
                        self.copy(each.consequent, TrueLiterals::Kept),
                    );
                }
            }
            Compound::Aggregate(aggregate) => {
                if let Some(known) = self.lists.get(&aggregate.id) {
                    (original, aggregate.elements) = known.clone();
                } else {
                    let copy = |element: &Element| Element {
                        condition: self.copy(element.condition, TrueLiterals::Kept),
                        ..*element
                    };
                    aggregate.elements = aggregate.elements.iter().map(copy).collect();
                    self.lists.insert(aggregate.id, (original, aggregate.elements.clone()));
                }
            }
        }
        self.compound_numbers[id.0 as usize] = self.out.compounds.len() as u32;
        self.out.compounds.push(compound);
        self.out.originals.push(original);
    }
}
