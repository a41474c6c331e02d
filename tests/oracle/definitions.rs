//! The definitions, word for word, on sets of atoms as bit masks.
//!
//! Beyond the paper's rules, Y satisfies the reduct for X as in the logic of here-and-there.

use fages_syntax::ast::{AggregateFunction, Relation};
use std::collections::{BTreeMap, BTreeSet};

pub type Set = u128;

#[derive(Clone, Debug)]
pub struct Literal {
    pub nots: usize,
    pub subject: Subject,
}

#[derive(Clone, Debug)]
pub enum Subject {
    Atom(Set),
    /// Each element is a tuple's name, its weight, and a condition.
    Aggregate(AggregateFunction, Vec<(String, i64, Vec<Literal>)>, Vec<(Relation, i64)>),
    /// For each pair, if all of the first hold then one of the second does.
    Conditional(Vec<(Vec<Literal>, Vec<Literal>)>),
}

/// A constraint has no head, and a disjunction has several atoms or a condition.
#[derive(Clone, Debug)]
pub struct Rule {
    pub choice: bool,
    pub head: Vec<Element>,
    pub body: Vec<Literal>,
}

/// An atom with the conditions that one written element gives it, of which one must hold.
#[derive(Clone, Debug)]
pub struct Element {
    pub atom: Set,
    pub conditions: Vec<Vec<Literal>>,
}

impl Element {
    pub fn plain(atom: Set) -> Self {
        Self { atom, conditions: vec![Vec::new()] }
    }

    fn applies(&self, y: Set, x: Set) -> bool {
        self.conditions.iter().any(|condition| all(condition, y, x))
    }

    fn is_plain(&self) -> bool {
        self.conditions.iter().any(Vec::is_empty)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Ground {
    pub names: Vec<String>,
    pub rules: Vec<Rule>,
}

pub fn subsets(of: Set) -> impl Iterator<Item = Set> {
    std::iter::successors(Some(of), move |&set| (set != 0).then(|| (set - 1) & of))
}

pub fn members(set: Set) -> impl Iterator<Item = Set> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| 1 << rest.trailing_zeros())
}

/// Whether Y satisfies the reduct of the conjunction for X. With Y = X, whether X satisfies it.
pub fn all(literals: &[Literal], y: Set, x: Set) -> bool {
    literals.iter().all(|literal| literal.holds(y, x))
}

impl Literal {
    pub fn holds(&self, y: Set, x: Set) -> bool {
        match self.nots {
            0 => self.subject.holds(y, x) && (y == x || self.subject.holds(x, x)),
            nots => self.subject.holds(x, x) == (nots == 2),
        }
    }

    /// The atoms that occur in it without `not`.
    pub fn positive(&self) -> Set {
        match &self.subject {
            _ if self.nots > 0 => 0,
            Subject::Atom(atom) => *atom,
            Subject::Aggregate(_, elements, _) => {
                elements.iter().fold(0, |s, e| s | positive(&e.2))
            }
            Subject::Conditional(all) => {
                all.iter().fold(0, |s, e| s | positive(&e.0) | positive(&e.1))
            }
        }
    }
}

fn positive(literals: &[Literal]) -> Set {
    literals.iter().fold(0, |set, literal| set | literal.positive())
}

impl Subject {
    fn holds(&self, y: Set, x: Set) -> bool {
        match self {
            Self::Atom(atom) => y & atom != 0,
            Self::Conditional(each) => each.iter().all(|(condition, consequent)| {
                !all(condition, y, x) || consequent.iter().any(|literal| literal.holds(y, x))
            }),
            Self::Aggregate(function, elements, guards) => {
                let counted = elements.iter().filter(|element| all(&element.2, y, x));
                let tuples: BTreeSet<_> = counted.map(|element| (&element.0, element.1)).collect();
                let weights = tuples.iter().map(|tuple| tuple.1);
                let value = match function {
                    AggregateFunction::Count => tuples.len() as i64,
                    AggregateFunction::Sum => weights.sum(),
                    AggregateFunction::SumPlus => weights.filter(|&weight| weight > 0).sum(),
                    AggregateFunction::Min => weights.min().unwrap_or(i64::MAX),
                    AggregateFunction::Max => weights.max().unwrap_or(i64::MIN),
                };
                guards.iter().all(|(relation, bound)| relation.holds(value.cmp(bound)))
            }
        }
    }
}

impl Rule {
    pub fn heads(&self) -> Set {
        self.head.iter().fold(0, |set, element| set | element.atom)
    }

    /// The atoms that the head depends on positively.
    pub fn positive(&self) -> Set {
        let conditions = self.head.iter().flat_map(|element| &element.conditions);
        conditions.fold(positive(&self.body), |set, condition| set | positive(condition))
    }

    /// The head atoms whose conditions hold.
    fn applicable(&self, x: Set) -> Set {
        self.head.iter().filter(|each| each.applies(x, x)).fold(0, |set, each| set | each.atom)
    }

    /// Whether Y satisfies the rule's reduct for X. With Y = X, whether X is closed under it.
    pub fn holds(&self, y: Set, x: Set) -> bool {
        let element = |each: &Element| match (self.choice, x & each.atom != 0) {
            (choice, false) => choice,
            (_, true) => each.applies(x, x) && (y & each.atom != 0 || !each.applies(y, x)),
        };
        !all(&self.body, y, x) || self.head.iter().any(element)
    }

    /// Whether the rule's disjunct in the formula for `atom` is true in X.
    pub fn supports(&self, atom: Set, x: Set) -> bool {
        self.heads() & atom != 0
            && (!self.choice || x & atom != 0)
            && self.applicable(x) & (x | atom) == atom
            && all(&self.body, x, x)
    }

    /// Whether its head and positive body lie in X.
    pub fn counts(&self, x: Set) -> bool {
        self.heads() & x != 0 && self.body.iter().all(|each| each.nots > 0 || each.holds(x, x))
    }
}

impl Ground {
    pub fn atom(&mut self, name: String) -> Option<Set> {
        let place = self.names.iter().position(|known| *known == name).unwrap_or_else(|| {
            self.names.push(name);
            self.names.len() - 1
        });
        Set::checked_shl(1, place as u32)
    }

    pub fn named(&self, set: Set) -> BTreeSet<String> {
        members(set).map(|atom| self.names[atom.trailing_zeros() as usize].clone()).collect()
    }

    pub fn atoms(&self) -> Set {
        (0..self.names.len()).fold(0, |set, place| set | 1 << place)
    }

    pub fn heads(&self) -> Set {
        self.rules.iter().fold(0, |set, rule| set | rule.heads())
    }

    pub fn pos(&self) -> Set {
        self.rules.iter().fold(0, |set, rule| set | rule.positive())
    }

    pub fn consistent(&self, x: Set) -> bool {
        let names = self.named(x);
        !names.iter().any(|name| names.contains(&format!("-{name}")))
    }

    pub fn closed(&self, x: Set) -> bool {
        self.rules.iter().all(|rule| rule.holds(x, x))
    }

    pub fn unsupported(&self, x: Set) -> Set {
        members(x).filter(|&atom| !self.rules.iter().any(|rule| rule.supports(atom, x))).sum()
    }

    pub fn is_model(&self, x: Set) -> bool {
        self.closed(x) && self.unsupported(x) == 0 && self.consistent(x)
    }

    pub fn satisfies_reduct(&self, y: Set, x: Set) -> bool {
        self.rules.iter().all(|rule| rule.holds(y, x))
    }

    /// X is minimal among the sets closed under its reduct. Supportedness plays no part.
    pub fn is_answer_set(&self, x: Set) -> bool {
        self.closed(x)
            && self.consistent(x)
            && !self.candidates(x).any(|y| y != x && self.satisfies_reduct(y, x))
    }

    /// The subsets of `of` that have its facts, as every closed set does.
    pub fn candidates(&self, of: Set) -> impl Iterator<Item = Set> + use<> {
        let facts = self.facts() & of;
        subsets(of & !facts).map(move |set| set | facts)
    }

    fn facts(&self) -> Set {
        let is_fact = |rule: &&Rule| {
            !rule.choice
                && rule.body.is_empty()
                && matches!(&rule.head[..], [only] if only.is_plain())
        };
        self.rules.iter().filter(is_fact).fold(0, |set, rule| set | rule.heads())
    }

    /// Whether the subsets of `set` can all be tried.
    pub fn is_small(&self, set: Set) -> bool {
        (set & !self.facts()).count_ones() <= 10
    }

    pub fn models(&self) -> Vec<Set> {
        self.candidates(self.heads()).filter(|&x| self.is_model(x)).collect()
    }

    pub fn answer_sets(&self) -> Vec<Set> {
        self.candidates(self.heads()).filter(|&x| self.is_answer_set(x)).collect()
    }

    /// The least level mapping on X, or on the program, by raising levels until no rule objects.
    pub fn levels(&self, x: Option<Set>) -> Option<BTreeMap<String, u32>> {
        let domain = x.unwrap_or(self.atoms());
        let mut levels: BTreeMap<Set, u32> = members(domain).map(|atom| (atom, 0)).collect();
        let rules: Vec<&Rule> =
            self.rules.iter().filter(|r| x.is_none_or(|x| r.counts(x))).collect();
        for _ in 0..=levels.len() {
            let before = levels.clone();
            for rule in &rules {
                let least = members(rule.positive() & domain).map(|atom| levels[&atom] + 1).max();
                for head in members(rule.heads() & domain) {
                    levels.insert(head, levels[&head].max(least.unwrap_or(0)));
                }
            }
            if levels == before {
                let name = |atom| self.named(atom).pop_first().unwrap();
                return Some(levels.into_iter().map(|(atom, level)| (name(atom), level)).collect());
            }
        }
        None
    }

    /// Whether every rule is of the paper's form, a choice, or has `not not`.
    pub fn is_normal(&self) -> bool {
        self.rules.iter().all(|rule| {
            rule.head.len() <= 1
                && rule.head.iter().all(|each| each.conditions.iter().all(Vec::is_empty))
                && rule.body.iter().all(|literal| matches!(literal.subject, Subject::Atom(_)))
        })
    }

    /// For a normal program: the atoms that each round of the reduct's rules adds.
    pub fn rounds(&self, x: Set) -> Vec<Set> {
        let (mut rounds, mut derived) = (Vec::new(), 0);
        loop {
            let holds = |literal: &Literal| match literal.nots {
                0 => literal.positive() & derived != 0,
                _ => literal.holds(x, x),
            };
            let fired = self.rules.iter().filter(|rule| rule.body.iter().all(holds));
            let new =
                fired.fold(0, |set, r| set | r.heads() & if r.choice { x } else { !0 }) & !derived;
            if new == 0 {
                return rounds;
            }
            rounds.push(new);
            derived |= new;
        }
    }
}
