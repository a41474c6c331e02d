//! What can be said of the completion before any clause is made: atoms with the same value in all
//! its models, and atoms that are equivalent to a single literal.
//!
//! This only saves clauses. Whatever it misses, the SAT solver finds.

use crate::{Cnf, Lit};
use fages_ground::{Atom, Head, Literal, Program, Rule, RuleId, Subject};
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
    One(Literal),
    More,
}

impl Settled {
    pub fn new(program: &Program) -> Self {
        let atoms = program.atom_count();
        let live = program.rules().map(|rule| Live { id: rule.id, settled: 0 }).collect();
        let mut settled = Self {
            live,
            rules: vec![0; atoms],
            supported: vec![false; atoms],
            values: vec![None; atoms],
            changes: 0,
        };
        for _ in 0..PASSES {
            fages_report::pulse::beat();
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
        live.retain_mut(|live| {
            let rule = live.rule(program);
            let settled =
                rule.body.iter().take_while(|&&literal| self.value(literal) == Some(true)).count();
            live.settled += settled as u32;
            self.visit(Rule { body: &rule.body[settled..], ..rule })
        });
        self.live = live;
        for atom in program.atoms() {
            if self.rules[atom.index()] == 0 && !self.supported[atom.index()] {
                self.set(atom, false);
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
        for &literal in body {
            match self.value(literal) {
                Some(false) => return Rest::False,
                Some(true) => {}
                None => {
                    rest = if let Rest::Nothing = rest { Rest::One(literal) } else { Rest::More }
                }
            }
        }
        rest
    }

    /// Returns whether the rule stays live.
    #[inline]
    fn visit(&mut self, rule: Rule<'_>) -> bool {
        let head = match rule.head {
            Head::Atom(atom) | Head::Choice(atom) if self.supported[atom.index()] => return false,
            Head::Atom(atom) => self.values[atom.index()],
            Head::Falsum => Some(false),
            Head::Choice(_) | Head::Disjunction(_) => None,
        };
        match (self.rest(rule.body), rule.head) {
            (Rest::False, _) => return false,
            (Rest::Nothing, Head::Atom(atom)) if head != Some(false) => {
                self.set(atom, true);
                self.supported[atom.index()] = true;
                return false;
            }
            (Rest::One(literal), _) if head == Some(false) => {
                if let Some(atom) = literal.atom() {
                    self.set(atom, literal.sign() == Sign::Not);
                    return false;
                }
            }
            _ => {}
        }
        match rule.head {
            Head::Atom(atom) | Head::Choice(atom) => self.rules[atom.index()] += 1,
            head => head.atoms().for_each(|atom| self.rules[atom.index()] += 1),
        }
        true
    }

    /// A literal for each atom. Equivalent atoms share a variable.
    #[inline(never)]
    pub fn atoms(&self, program: &Program, cnf: &mut Cnf) -> Vec<Lit> {
        let mut classes =
            Classes((0..program.atom_count() as u32).map(|atom| (atom, false)).collect());
        // Pairs (a, b) with ¬b → a, and the body of each atom that has one short rule.
        let mut unless = Vec::new();
        let mut bodies: Vec<&[Literal]> = vec![&[]; program.atom_count()];
        for rule in self.live.iter().map(|live| live.rule(program)) {
            let Head::Atom(head) = rule.head else { continue };
            let only = self.rules[head.index()] == 1 && self.values[head.index()].is_none();
            if only && rule.body.len() <= SHORT_BODY {
                bodies[head.index()] = rule.body;
            }
            if self.values[head.index()].is_none()
                && let Rest::One(literal) = self.rest(rule.body)
                && let Some(atom) = literal.atom()
            {
                if only {
                    classes.join(head.0, atom.0, literal.sign());
                } else if literal.sign() == Sign::Not {
                    unless.push((head, atom));
                }
            }
        }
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
    fn join(&mut self, a: u32, b: u32, sign: Sign) {
        let opposite = sign == Sign::Not;
        let ((a, first), (b, second)) = (self.find(a), self.find(b));
        if a != b {
            self.0[a.max(b) as usize] = (a.min(b), opposite != (first != second));
        }
    }
}
