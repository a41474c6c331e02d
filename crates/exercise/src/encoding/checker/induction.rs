//! Lemmas that relate an attempt's recursive predicates to the checker's.
//!
//! Where both define reachability, search alone would refute each set of unreached vertices in turn.
//! Induction on the attempt's rules shows at once that `p(x)` implies `q(x)`: suppose that each rule
//! for `p(x)` gives `q(x)`, if the claim holds for the positive atoms of its body. Then an answer set
//! without the atoms that break the claim still satisfies its reduct, so by minimality there are none.

use super::building::{CHECKER, VERDICT};
use super::search::Literals;
use fages_ground::{Atom, Components, Head, Lists, Program, Rule, Term};
use fages_report::pulse::beat;
use fages_solve::Lit;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// The most rules that are looked at, in all. A lemma only saves time, so it may be given up.
const MOST_WORK: usize = 20_000_000;

type Predicate<'a> = (bool, &'a str, usize);

/// Pairs of an atom of the attempt and one of the checker, which it implies in every answer set.
pub fn implications(program: &Program, literals: &Literals) -> Vec<(Atom, Atom)> {
    let recursive = recursive_predicates(program);
    let (checkers, attempts): (Vec<_>, Vec<_>) =
        recursive.iter().partition(|((_, name, _), _)| name.starts_with(CHECKER));
    if checkers.is_empty() || attempts.is_empty() {
        return Vec::new();
    }

    let arguments = |atom| program.terms().arguments(program.term(atom));
    let mut prover = Prover::new(program, literals);
    let mut proved = Vec::new();
    for (_, targets) in checkers {
        let targets: FxHashMap<&[Term], Atom> =
            targets.iter().map(|&it| (arguments(it), it)).collect();
        for (_, atoms) in &attempts {
            let claims =
                atoms.iter().filter_map(|&atom| Some((atom, *targets.get(arguments(atom))?)));
            proved.extend(prover.inductive(claims.collect()).unwrap_or_default());
        }
    }
    proved
}

/// All atoms of each predicate that has one on a positive cycle.
fn recursive_predicates(program: &Program) -> BTreeMap<Predicate<'_>, Vec<Atom>> {
    let mut edges = Vec::new();
    for rule in program.rules() {
        for head in rule.head.atoms() {
            edges.extend(rule.body.iter().filter_map(|it| Some((head.0, it.positive_atom()?.0))));
        }
    }
    let components = Components::new(&Lists::new(program.atom_count(), &edges));
    let on_cycles = program.atoms().filter(|atom| components.on_cycle(atom.index()));
    let recursive: BTreeSet<Predicate> =
        on_cycles.map(|atom| program.signature_key(atom)).collect();

    let mut atoms: BTreeMap<Predicate, Vec<Atom>> = BTreeMap::new();
    for atom in program.atoms() {
        let predicate = program.signature_key(atom);
        if recursive.contains(&predicate) && !predicate.1.starts_with(VERDICT) {
            atoms.entry(predicate).or_default().push(atom);
        }
    }
    atoms
}

/// Reasons forwards with the normal rules, which every answer set satisfies.
struct Prover<'a> {
    program: &'a Program,
    literals: &'a Literals,
    /// The head and the body of each.
    rules: Vec<(Lit, Vec<Lit>)>,
    /// The indexes of those with this literal in their body.
    readers: FxHashMap<Lit, Vec<usize>>,
    work: usize,
}

impl<'a> Prover<'a> {
    fn new(program: &'a Program, literals: &'a Literals) -> Self {
        let mut prover =
            Self { program, literals, rules: Vec::new(), readers: FxHashMap::default(), work: 0 };
        for rule in program.rules() {
            let body: Option<Vec<Lit>> = rule.body.iter().map(|&it| literals.of(it)).collect();
            if let (Head::Atom(head), Some(body)) = (rule.head, body) {
                for &lit in body.iter().filter(|&&lit| lit != Lit::TRUE) {
                    prover.readers.entry(lit).or_default().push(prover.rules.len());
                }
                prover.rules.push((literals.atom(head), body));
            }
        }
        prover
    }

    /// The most of `claims` that support each other. `None` if the work runs out.
    fn inductive(&mut self, mut claims: BTreeMap<Atom, Atom>) -> Option<BTreeMap<Atom, Atom>> {
        let program = self.program;
        while !claims.is_empty() {
            beat();
            self.work += program.rule_count();
            let before = claims.len();
            for rule in program.rules() {
                for head in rule.head.atoms() {
                    if claims.contains_key(&head) && !self.keeps(&claims, rule, head) {
                        claims.remove(&head);
                    }
                }
                if self.work > MOST_WORK {
                    return None;
                }
            }
            if claims.len() == before {
                break;
            }
        }
        Some(claims)
    }

    /// Whether the claim about `head` follows where `rule` gives it, from those about the rule's body.
    fn keeps(&mut self, claims: &BTreeMap<Atom, Atom>, rule: Rule, head: Atom) -> bool {
        let literals = self.literals;
        let assumed = rule.body.iter().filter_map(|it| claims.get(&it.positive_atom()?));
        let mut open: Vec<Lit> = assumed.map(|&atom| literals.atom(atom)).collect();
        open.extend(rule.body.iter().filter_map(|&it| literals.of(it)));
        let mut known: FxHashSet<Lit> =
            open.iter().copied().chain([Lit::TRUE, literals.atom(head)]).collect();

        let goal = literals.atom(claims[&head]);
        open.push(literals.atom(head));
        while !known.contains(&goal) && !known.contains(&Lit::FALSE) {
            let Some(lit) = open.pop() else { return false };
            for &index in self.readers.get(&lit).into_iter().flatten() {
                let (head, body) = &self.rules[index];
                self.work += 1;
                if body.iter().all(|lit| known.contains(lit)) && known.insert(*head) {
                    open.push(*head);
                }
            }
        }
        true
    }
}
