//! What can be said of the completion before any clause is made: atoms with the same value in all
//! its models, and atoms that are equivalent to a single literal.
//!
//! This only saves clauses. Whatever it misses, the SAT solver finds.

use crate::{Cnf, Lit};
use fages_ground::{Atom, Disjunct, Head, Literal, Program, Rule, RuleId, Subject};
use fages_report::pulse;
use fages_syntax::ast::Sign;

/// Rules come in the order of their dependencies, so a few passes find nearly everything.
const PASSES: usize = 8;
/// Only bodies up to this length are searched for a literal.
const SHORT_BODY: usize = 16;

pub struct Settled {
    /// The rules that may fire, less those of `supported` atoms.
    pub live: Vec<Live>,
    /// How many of the live rules have the atom in their head.
    pub rules: Vec<u32>,
    /// True because a rule's body is true: its formula holds whatever its other rules do.
    pub supported: Vec<bool>,
    values: Vec<Option<bool>>,
    changes: usize,
}

#[derive(Clone, Copy)]
pub struct Live {
    id: RuleId,
    /// How many literals at the start of its body are true. Bodies tend to start with facts.
    settled: u32,
}

impl Live {
    #[inline(never)]
    pub fn each(rules: impl Iterator<Item = RuleId>) -> Vec<Self> {
        rules.map(|id| Self { id, settled: 0 }).collect()
    }

    /// The rule without those literals.
    #[inline(always)]
    pub fn rule(self, program: &Program) -> Rule<'_> {
        let rule = program.rule(self.id);
        Rule { body: &rule.body[self.settled as usize..], ..rule }
    }
}

/// What is not yet known to be true in a body.
enum Rest {
    False,
    Nothing,
    /// With the place of the first such literal.
    One(usize),
    More(usize),
}

impl Settled {
    pub fn new(program: &Program, live: Vec<Live>) -> Self {
        let atoms = program.atom_count();
        let mut settled = Self {
            live,
            rules: vec![0; atoms],
            supported: vec![false; atoms],
            values: vec![None; atoms],
            changes: 0,
        };
        for _ in 0..PASSES {
            settled.pass(program);
            if settled.changes * 100 <= atoms {
                break;
            }
        }
        settled
    }

    #[inline(never)]
    fn pass(&mut self, program: &Program) {
        self.changes = 0;
        self.rules.fill(0);
        let mut live = std::mem::take(&mut self.live);
        pulse::retain(&mut live, |live| {
            self.visit(live.rule(program)).map(|settled| live.settled += settled).is_some()
        });
        self.live = live;
        self.drop_unsupported();
    }

    #[inline(never)]
    fn drop_unsupported(&mut self) {
        for atom in 0..self.rules.len() {
            if self.rules[atom] == 0 && !self.supported[atom] {
                self.set(Atom(atom as u32), false);
            }
        }
    }

    /// A contradiction is left for the clauses to show.
    #[inline]
    fn set(&mut self, atom: Atom, value: bool) {
        self.changes += usize::from(self.values[atom.index()].is_none());
        self.values[atom.index()].get_or_insert(value);
    }

    #[inline]
    fn value(&self, literal: Literal) -> Option<bool> {
        Some(self.values[literal.atom()?.index()]? != (literal.sign() == Sign::Not))
    }

    #[inline(always)]
    fn rest(&self, body: &[Literal]) -> Rest {
        let mut rest = Rest::Nothing;
        for (at, &literal) in body.iter().enumerate() {
            rest = match (self.value(literal), rest) {
                (Some(false), _) => return Rest::False,
                (Some(true), rest) => rest,
                (None, Rest::One(first) | Rest::More(first)) => Rest::More(first),
                (None, _) => Rest::One(at),
            }
        }
        rest
    }

    /// If the rule stays live, how many literals at the start of its body are true.
    #[inline(always)]
    fn visit(&mut self, rule: Rule<'_>) -> Option<u32> {
        let head = match rule.head {
            Head::Atom(atom) | Head::Choice(atom) if self.supported[atom.index()] => return None,
            Head::Atom(atom) => self.values[atom.index()],
            Head::Falsum => Some(false),
            Head::Choice(_) | Head::Disjunction(_) => None,
        };
        let settled = match (self.rest(rule.body), rule.head) {
            (Rest::False, _) => return None,
            (Rest::Nothing, Head::Atom(atom)) if head != Some(false) => {
                self.set(atom, true);
                self.supported[atom.index()] = true;
                return None;
            }
            (Rest::Nothing, _) => rule.body.len(),
            (Rest::One(at), _)
                if head == Some(false)
                    && let Some(atom) = rule.body[at].atom() =>
            {
                self.set(atom, rule.body[at].sign() == Sign::Not);
                return None;
            }
            (Rest::One(first) | Rest::More(first), _) => first,
        };
        match rule.head {
            Head::Falsum => {}
            Head::Atom(atom) | Head::Choice(atom) => self.rules[atom.index()] += 1,
            Head::Disjunction(disjuncts) => self.count(disjuncts),
        }
        Some(settled as u32)
    }

    #[inline(never)]
    fn count(&mut self, disjuncts: &[Disjunct]) {
        Head::Disjunction(disjuncts).atoms().for_each(|atom| self.rules[atom.index()] += 1)
    }

    /// Joins each atom to the literal that is all of its only rule. Returns the pairs (a, b) with
    /// ¬b → a, and leaves in `bodies` that of each atom with one short rule.
    #[inline(never)]
    fn join_copies<'a>(
        &self,
        program: &'a Program,
        classes: &mut Classes,
        bodies: &mut [&'a [Literal]],
    ) -> Vec<(Atom, Atom)> {
        let mut unless = Vec::new();
        for rule in self.live.iter().map(|live| live.rule(program)) {
            let Head::Atom(head) = rule.head else { continue };
            if self.values[head.index()].is_some() {
                continue;
            }
            let only = self.rules[head.index()] == 1;
            if only && rule.body.len() <= SHORT_BODY {
                bodies[head.index()] = rule.body;
            }
            if let Rest::One(at) = self.rest(rule.body)
                && let Some(atom) = rule.body[at].atom()
            {
                match rule.body[at].sign() {
                    sign if only => classes.join(head.0, atom.0, sign),
                    Sign::Not => unless.push((head, atom)),
                    _ => {}
                }
            }
        }
        unless
    }

    /// A literal for each atom. Equivalent atoms share a variable.
    #[inline(never)]
    pub fn atoms(&self, program: &Program, cnf: &mut Cnf) -> Vec<Lit> {
        let mut classes =
            Classes((0..program.atom_count() as u32).map(|atom| (atom, false)).collect());
        let mut bodies: Vec<&[Literal]> = vec![&[]; program.atom_count()];
        let unless = self.join_copies(program, &mut classes, &mut bodies);
        // If b also needs ¬a, the two are opposites: the usual way to write a choice with `not`.
        for (a, b) in unless {
            if bodies[b.index()].contains(&Literal::new(Sign::Not, Subject::Atom(a))) {
                classes.join(a.0, b.0, Sign::Not);
            }
        }
        let mut lits: Vec<Option<Lit>> =
            self.values.iter().map(|value| value.map(Lit::constant)).collect();
        let lit = |atom: Atom| {
            let (root, negated) = classes.find(atom.0);
            lits[root as usize].get_or_insert_with(|| cnf.fresh()).negated_if(negated)
        };
        program.atoms().map(lit).collect()
    }
}

/// Union-find, where each link says whether the two are opposite.
struct Classes(Vec<(u32, bool)>);

impl Classes {
    #[inline(never)]
    fn find(&mut self, mut member: u32) -> (u32, bool) {
        let mut negated = false;
        loop {
            let (parent, first) = self.0[member as usize];
            if parent == member {
                return (member, negated);
            }
            let (grandparent, second) = self.0[parent as usize];
            self.0[member as usize] = (grandparent, first != second);
            (member, negated) = (grandparent, negated != (first != second));
        }
    }

    /// Notes that `a` is `b` under `sign`.
    #[inline(never)]
    fn join(&mut self, a: u32, b: u32, sign: Sign) {
        let opposite = sign == Sign::Not;
        let ((a, first), (b, second)) = (self.find(a), self.find(b));
        if a != b {
            self.0[a.max(b) as usize] = (a.min(b), opposite != (first != second));
        }
    }
}
