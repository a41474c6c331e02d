//! What two ground programs have in common.
//!
//! Equal things get equal numbers: atoms by their names, and all else by its parts, in any order.
//! A rule that both programs have can tell nothing apart, so no SAT call needs to find that out.

use crate::Side;
use fages_ground::{
    Aggregate, AggregateId, Atom, Compound, CompoundId, Disjunct, Head, Literal, Program, Rule,
    RuleId, Subject,
};
use fages_report::pulse;
use fages_syntax::ast::{AggregateFunction, Relation, Sign};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Shared {
    /// The atoms of either program.
    pub names: Vec<String>,
    /// For each program, the place of each of its atoms in `names`.
    places: [Vec<usize>; 2],
    /// For each program, the rules that the other lacks.
    own: [Vec<RuleId>; 2],
    /// The rules of the first program that the second has too.
    pub common: Vec<RuleId>,
}

impl Shared {
    /// Reads the instances of the first `statements` statements of each program.
    pub fn new(programs: [&Program; 2], statements: [usize; 2]) -> Self {
        let mut names = Vec::new();
        let mut known = FxHashMap::default();
        let places = programs.map(|program| {
            let place = |atom| {
                let name = program.display_atom(atom).to_string();
                *known.entry(name).or_insert_with_key(|name| {
                    names.push(name.clone());
                    names.len() - 1
                })
            };
            program.atoms().map(place).collect::<Vec<_>>()
        });

        let mut numbers = FxHashMap::default();
        let numbered = [0, 1].map(|side| {
            let mut numbering = Numbering {
                program: programs[side],
                places: &places[side],
                numbers: &mut numbers,
                compounds: FxHashMap::default(),
                elements: FxHashMap::default(),
            };
            let rules = programs[side].rules().filter(|rule| rule.source < statements[side]);
            rules.map(|rule| (rule.id, numbering.rule(rule))).collect::<Vec<_>>()
        });

        let mut own = [Vec::new(), Vec::new()];
        let mut common = Vec::new();
        for side in [0, 1] {
            let others: FxHashSet<usize> = numbered[1 - side].iter().map(|rule| rule.1).collect();
            for &(rule, number) in &numbered[side] {
                if !others.contains(&number) {
                    own[side].push(rule);
                } else if side == 0 {
                    common.push(rule);
                }
            }
        }
        Self { names, places, own, common }
    }

    /// Where an atom of the program on `side` is in `names`.
    pub fn place(&self, side: Side, atom: Atom) -> usize {
        self.places[side as usize][atom.index()]
    }

    /// The rules that only the program on `side` has.
    pub fn own(&self, side: Side) -> &[RuleId] {
        &self.own[side as usize]
    }

    /// Whether the two have the same rules.
    pub fn is_all(&self) -> bool {
        self.own.iter().all(Vec::is_empty)
    }
}

/// A piece of a rule, by the numbers of its parts. Each list is sorted.
#[derive(PartialEq, Eq, Hash)]
enum Piece {
    Atom(usize),
    Signed(Sign, usize),
    List(Vec<usize>),
    Implication { condition: usize, consequent: usize },
    Conditional(usize),
    Tuple { weight: String, conditions: usize },
    Aggregate { function: AggregateFunction, guards: Vec<(Relation, String)>, tuples: usize },
    Disjunct { atom: usize, conditions: usize },
    Choice(usize),
    Rule { head: usize, body: usize },
}

struct Numbering<'a> {
    program: &'a Program,
    places: &'a [usize],
    numbers: &'a mut FxHashMap<Piece, usize>,
    compounds: FxHashMap<CompoundId, usize>,
    /// `N = #count{…}` has an aggregate for each N, and their tuples are read once.
    elements: FxHashMap<AggregateId, usize>,
}

impl Numbering<'_> {
    fn number(&mut self, piece: Piece) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(piece).or_insert(next)
    }

    /// Repeats are kept, since two tuples of one weight count twice.
    fn list(&mut self, mut parts: Vec<usize>) -> usize {
        parts.sort_unstable();
        self.number(Piece::List(parts))
    }

    fn atom(&mut self, atom: Atom) -> usize {
        self.number(Piece::Atom(self.places[atom.index()]))
    }

    fn rule(&mut self, rule: Rule<'_>) -> usize {
        pulse::beat();
        let head = match rule.head {
            Head::Falsum => self.list(Vec::new()),
            Head::Atom(atom) => self.atom(atom),
            Head::Choice(atom) => self.number(Piece::Choice(self.places[atom.index()])),
            Head::Disjunction(all) => {
                let disjuncts = all.chunk_by(Disjunct::joins).map(|it| self.disjunct(it)).collect();
                self.list(disjuncts)
            }
        };

        let body = self.literals(rule.body);
        self.number(Piece::Rule { head, body })
    }

    fn disjunct(&mut self, group: &[Disjunct]) -> usize {
        let program = self.program;
        let conditions = group.iter().map(|each| self.literals(&program[each.condition])).collect();
        let conditions = self.list(conditions);
        self.number(Piece::Disjunct { atom: self.places[group[0].atom.index()], conditions })
    }

    fn literals(&mut self, literals: &[Literal]) -> usize {
        let mut parts = Vec::new();
        for literal in literals {
            let subject = match literal.subject() {
                Subject::Atom(atom) => self.atom(atom),
                Subject::Compound(id) => self.compound(id),
            };
            parts.push(self.number(Piece::Signed(literal.sign(), subject)));
        }
        self.list(parts)
    }

    fn compound(&mut self, id: CompoundId) -> usize {
        if let Some(&known) = self.compounds.get(&id) {
            return known;
        }

        let program = self.program;
        let piece = match &program[id] {
            Compound::Aggregate(aggregate) => {
                let printed = |&(relation, bound): &(Relation, _)| {
                    (relation, program.terms().display(bound).to_string())
                };
                Piece::Aggregate {
                    function: aggregate.function,
                    guards: aggregate.guards.iter().map(printed).collect(),
                    tuples: self.tuples(aggregate),
                }
            }
            Compound::Conditional(implications) => {
                let mut parts = Vec::new();
                for each in implications {
                    let condition = self.literals(&program[each.condition]);
                    let consequent = self.literals(&program[each.consequent]);
                    parts.push(self.number(Piece::Implication { condition, consequent }));
                }
                Piece::Conditional(self.list(parts))
            }
        };

        let number = self.number(piece);
        self.compounds.insert(id, number);
        number
    }

    fn tuples(&mut self, aggregate: &Aggregate) -> usize {
        if let Some(&known) = self.elements.get(&aggregate.id) {
            return known;
        }

        let program = self.program;
        let mut parts = Vec::new();
        for group in aggregate.tuples() {
            let conditions = group.iter().map(|it| self.literals(&program[it.condition])).collect();
            let conditions = self.list(conditions);
            let weight = program.terms().display(group[0].weight).to_string();
            parts.push(self.number(Piece::Tuple { weight, conditions }));
        }

        let number = self.list(parts);
        self.elements.insert(aggregate.id, number);
        number
    }
}
