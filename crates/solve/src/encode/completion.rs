//! The completion as clauses of linear size: a set satisfies them exactly when it is consistent,
//! closed under the program and supported by it.

use super::Encoding;
use super::settle::{Live, Settled};
use crate::pulse::beat_at;
use crate::{Cnf, Lit, Result};
use fages_ground::{Compound, Head, Lists, Literal, Program, Rule, Subject};
use fages_report::Limits;

impl Encoding {
    /// Clauses whose models are those of the program's completion, one for one.
    pub fn completion(program: &Program, limits: &Limits) -> Result<Self> {
        let mut settled = Settled::new(program);
        let mut cnf = Cnf::default();
        let atoms = settled.atoms(program, &mut cnf);
        let mut encoding = Self { cnf, atoms, ..Self::default() };
        let supports = encoding.add_rules(program, &mut settled, limits)?;
        encoding.require_support(program, &settled.supported, &supports);
        for &(atom, complement) in program.complementary() {
            encoding.cnf.implies(encoding.atom(atom), !encoding.atom(complement));
        }
        // The next step needs most memory.
        drop((settled, supports));
        encoding.cnf.clauses.drop_repeats(encoding.cnf.variables());
        Ok(encoding)
    }

    /// Returns the supports of each atom. One with a single rule needs no more, and becomes `supported`.
    #[inline(never)]
    fn add_rules(
        &mut self,
        program: &Program,
        settled: &mut Settled,
        limits: &Limits,
    ) -> Result<Lists<Lit>> {
        let mut supports = Vec::with_capacity(settled.live.len());
        for at in 0..settled.live.len() {
            beat_at(at);
            self.add_rule(program, settled.live[at], settled, &mut supports, limits)?;
        }
        Ok(Lists::new(program.atom_count(), &supports))
    }

    #[inline(never)]
    fn add_rule(
        &mut self,
        program: &Program,
        live: Live,
        settled: &mut Settled,
        supports: &mut Vec<(u32, Lit)>,
        limits: &Limits,
    ) -> Result {
        let (rule, Settled { rules, supported: done, .. }) = (live.rule(program), settled);
        match rule.head {
            Head::Falsum => self.forbid(program, rule.body),
            Head::Atom(atom) | Head::Choice(atom) if done[atom.index()] => {}
            Head::Atom(atom) if self.atom(atom) == Lit::FALSE => self.forbid(program, rule.body),
            Head::Atom(atom) if rules[atom.index()] == 1 => {
                let head = self.atom(atom);
                self.with_lits(program, rule.body, None, |cnf, lits| cnf.define(head, lits));
                done[atom.index()] = true;
            }
            Head::Choice(atom) if rules[atom.index()] == 1 => {
                let head = self.atom(atom);
                self.with_lits(program, rule.body, None, |cnf, lits| {
                    lits.iter().for_each(|&lit| cnf.implies(head, lit))
                });
                done[atom.index()] = true;
            }
            _ => self.close_under(program, rule, supports),
        }
        self.check_size(limits, Some(program.span(rule.source)))
    }

    #[inline(never)]
    fn require_support(&mut self, program: &Program, supported: &[bool], supports: &Lists<Lit>) {
        let mut clause = Vec::new();
        for atom in program.atoms().filter(|atom| !supported[atom.index()]) {
            clause.clear();
            clause.push(!self.atom(atom));
            clause.extend_from_slice(&supports[atom.index()]);
            self.cnf.long_clause(&clause);
        }
    }

    /// Asserts that the body implies the head, and notes what the rule supports.
    #[inline]
    fn close_under(&mut self, program: &Program, rule: Rule<'_>, supports: &mut Vec<(u32, Lit)>) {
        let body = self.all_within(program, rule.body, None);
        match rule.head {
            Head::Falsum => self.cnf.clause(&[!body]),
            Head::Choice(atom) => supports.push((atom.0, body)),
            Head::Atom(atom) => {
                self.cnf.implies(body, self.atom(atom));
                supports.push((atom.0, body));
            }
            Head::Disjunction(disjuncts) => {
                let mut clause = self.disjuncts(program, disjuncts);
                clause.push(!body);
                self.cnf.long_clause(&clause);
                self.shift(program, rule.id, disjuncts);
                for atom in rule.head.atoms() {
                    supports
                        .push((atom.0, self.cnf.and(&[body, self.alone[&(rule.id.0, atom.0)]])));
                }
            }
        }
    }

    #[inline(never)]
    fn forbid(&mut self, program: &Program, body: &[Literal]) {
        let aggregate = body.iter().enumerate().find_map(|(at, literal)| match literal.subject() {
            Subject::Compound(id) if let Compound::Aggregate(aggregate) = &program[id] => {
                Some((at, aggregate))
            }
            _ => None,
        });
        if let Some((at, aggregate)) = aggregate {
            let premise = self.all(program, &[&body[..at], &body[at + 1..]].concat());
            if self.forbidden.contains(&(premise, body[at]))
                || self.forbid_aggregate(program, premise, aggregate, body[at].sign())
            {
                self.forbidden.insert((premise, body[at]));
                return;
            }
        }
        self.with_lits(program, body, None, |cnf, lits| {
            lits.iter_mut().for_each(|lit| *lit = !*lit);
            cnf.long_clause(lits);
        });
    }
}
