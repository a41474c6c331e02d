//! The completion as clauses of linear size: a set satisfies them exactly when it is consistent,
//! closed under the program and supported by it.

use super::settle::{Live, Settled};
use super::{Encoding, too_large};
use crate::{Cnf, Lit, Result};
use fages_ground::{
    Atom, Compound, Disjunct, Head, Lists, Literal, Program, Rule, RuleId, Subject,
};
use fages_report::Limits;
use fages_report::pulse::{BATCH, beat};

/// What can support each atom: a body, or more under a disjunctive head.
struct Supports {
    found: Vec<(u32, Lit)>,
    /// The atom is supported whenever it is true, so it needs no clause to say so.
    needless: Vec<bool>,
}

impl Encoding {
    /// Clauses whose models are those of the program's completion, one for one.
    pub fn completion(program: &Program, limits: &Limits) -> Result<Self> {
        Self::of_rules(program, Live::each((0..program.rule_count() as u32).map(RuleId)), limits)
    }

    /// The same for the program that has only these rules.
    pub fn part(program: &Program, rules: &[RuleId], limits: &Limits) -> Result<Self> {
        Self::of_rules(program, Live::each(rules.iter().copied()), limits)
    }

    #[inline(never)]
    fn of_rules(program: &Program, rules: Vec<Live>, limits: &Limits) -> Result<Self> {
        let settled = Settled::new(program, rules);
        let mut cnf = Cnf::default();
        let atoms = settled.atoms(program, &mut cnf);
        let mut encoding = Self { cnf, atoms, ..Self::default() };
        let mut supports = Supports { found: Vec::new(), needless: settled.supported.clone() };
        for rules in settled.live.chunks(BATCH) {
            beat();
            encoding.add_rules(program, rules, &settled, &mut supports, limits)?;
        }
        let Supports { found, needless } = supports;
        encoding.require_support(program, &needless, &Lists::new(needless.len(), &found));
        for &(atom, complement) in program.complementary() {
            encoding.cnf.implies(encoding.atom(atom), !encoding.atom(complement));
        }
        // The next step needs most memory.
        drop((settled, found));
        encoding.cnf.clauses.drop_repeats(encoding.cnf.variables());
        Ok(encoding)
    }

    #[inline(never)]
    fn add_rules(
        &mut self,
        program: &Program,
        rules: &[Live],
        settled: &Settled,
        supports: &mut Supports,
        limits: &Limits,
    ) -> Result {
        for live in rules {
            let rule = live.rule(program);
            match rule.head {
                Head::Falsum => self.forbid(program, rule.body),
                Head::Atom(atom) | Head::Choice(atom) if settled.supported[atom.index()] => {}
                Head::Atom(atom) if self.atom(atom) == Lit::FALSE => {
                    self.forbid(program, rule.body)
                }
                Head::Atom(atom) | Head::Choice(atom) if settled.rules[atom.index()] == 1 => {
                    self.add_only_rule(program, rule, atom);
                    supports.needless[atom.index()] = true;
                }
                Head::Atom(atom) | Head::Choice(atom) => {
                    let (head, body) = (self.atom(atom), self.all(program, rule.body));
                    if let Head::Atom(_) = rule.head {
                        self.cnf.implies(body, head);
                    }
                    // So it is in `a :- not b.`, where `b` is the opposite of `a`.
                    supports.needless[atom.index()] |= body == head;
                    if !supports.needless[atom.index()] {
                        supports.found.push((atom.0, body));
                    }
                }
                Head::Disjunction(disjuncts) => {
                    self.add_disjunction(program, rule, disjuncts, &mut supports.found)
                }
            }
            if !self.cnf.fits(limits) {
                return too_large(limits, Some(program.span(rule.source)));
            }
        }
        Ok(())
    }

    /// Asserts the whole formula of an atom that has no other rule.
    #[inline(never)]
    fn add_only_rule(&mut self, program: &Program, rule: Rule<'_>, atom: Atom) {
        let head = self.atom(atom);
        self.with_lits(program, rule.body, None, |cnf, lits| match rule.head {
            Head::Choice(_) => lits.iter().for_each(|&lit| cnf.implies(head, lit)),
            _ => cnf.define(head, lits),
        });
    }

    #[inline(never)]
    fn add_disjunction(
        &mut self,
        program: &Program,
        rule: Rule<'_>,
        disjuncts: &[Disjunct],
        supports: &mut Vec<(u32, Lit)>,
    ) {
        let body = self.all(program, rule.body);
        let mut clause = self.disjuncts(program, disjuncts);
        clause.push(!body);
        self.cnf.long_clause(&clause);
        self.shift(program, rule.id, disjuncts);
        for atom in rule.head.atoms() {
            supports.push((atom.0, self.cnf.and(&[body, self.alone[&(rule.id.0, atom.0)]])));
        }
    }

    #[inline(never)]
    fn require_support(&mut self, program: &Program, needless: &[bool], supports: &Lists<Lit>) {
        let mut clause = Vec::new();
        for atom in program.atoms().filter(|atom| !needless[atom.index()]) {
            clause.clear();
            clause.push(!self.atom(atom));
            clause.extend_from_slice(&supports[atom.index()]);
            self.cnf.long_clause(&clause);
        }
    }

    #[inline(never)]
    fn forbid(&mut self, program: &Program, body: &[Literal]) {
        let has_compound = body.iter().any(|literal| literal.atom().is_none());
        if !(has_compound && self.forbid_by_bound(program, body)) {
            self.with_lits(program, body, None, |cnf, lits| {
                lits.iter_mut().for_each(|lit| *lit = !*lit);
                cnf.long_clause(lits);
            });
        }
    }

    /// Whether the body could be ruled out by a bound on its first aggregate.
    #[inline(never)]
    fn forbid_by_bound(&mut self, program: &Program, body: &[Literal]) -> bool {
        let aggregate = body.iter().enumerate().find_map(|(at, literal)| match literal.subject() {
            Subject::Compound(id) if let Compound::Aggregate(aggregate) = &program[id] => {
                Some((at, aggregate))
            }
            _ => None,
        });
        let Some((at, aggregate)) = aggregate else { return false };
        let premise = self.all(program, &[&body[..at], &body[at + 1..]].concat());
        let forbidden = self.forbidden.contains(&(premise, body[at]))
            || self.forbid_aggregate(program, premise, aggregate, body[at].sign());
        if forbidden {
            self.forbidden.insert((premise, body[at]));
        }
        forbidden
    }
}
