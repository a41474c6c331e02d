//! Whether ground rules are stratified, and so have one answer set whatever facts they are given.

use fages_ground::{Aggregate, Components, Compound, Head, Lists, Literal, Program, Subject};
use fages_syntax::ast::{AggregateFunction, Relation, Sign};

/// The dependencies among atoms and compound literals, which are numbered after the atoms.
struct Graph<'a> {
    program: &'a Program,
    edges: Vec<(u32, u32)>,
    /// The edges that must lie on no cycle.
    descents: Vec<Descent>,
    is_opened: Vec<bool>,
}

struct Descent {
    from: u32,
    to: u32,
    /// The index of the statement that it comes from.
    source: usize,
}

/// A statement, among those from the index `first` on, that keeps their instances from being
/// stratified. The statements before it must not depend on them.
pub fn unstratified(program: &Program, first: usize) -> Option<usize> {
    let is_opened = vec![false; program.compound_count()];
    let mut graph = Graph { program, edges: Vec::new(), descents: Vec::new(), is_opened };
    for rule in program.rules().filter(|rule| rule.source >= first) {
        let Head::Atom(head) = rule.head else { return Some(rule.source) };
        graph.add(head.0, rule.body, true, rule.source);
    }

    let vertices = program.atom_count() + program.compound_count();
    let components = Components::new(&Lists::new(vertices, &graph.edges));
    let is_on_cycle =
        |edge: &&Descent| components.of[edge.from as usize] == components.of[edge.to as usize];
    graph.descents.iter().find(is_on_cycle).map(|edge| edge.source)
}

impl Graph<'_> {
    /// `is_monotone`: `from` can only gain by one of `literals` becoming true.
    fn add(&mut self, from: u32, literals: &[Literal], is_monotone: bool, source: usize) {
        let program = self.program;
        for literal in literals {
            let mut is_monotone = is_monotone && literal.sign() == Sign::Positive;
            let to = match literal.subject() {
                Subject::Atom(atom) => atom.0,
                Subject::Compound(id) => {
                    if let Compound::Aggregate(aggregate) = &program[id] {
                        is_monotone &= only_grows(program, aggregate);
                    }
                    let original = program.original(id);
                    let vertex = program.atom_count() as u32 + original.0;
                    if !std::mem::replace(&mut self.is_opened[original.0 as usize], true) {
                        self.open(vertex, &program[original], source);
                    }
                    vertex
                }
            };

            self.edges.push((from, to));
            if !is_monotone {
                self.descents.push(Descent { from, to, source });
            }
        }
    }

    fn open(&mut self, vertex: u32, compound: &Compound, source: usize) {
        let program = self.program;
        match compound {
            Compound::Aggregate(aggregate) => {
                for element in aggregate.elements.iter() {
                    self.add(vertex, &program[element.condition], true, source);
                }
            }
            Compound::Conditional(implications) => {
                for implication in implications {
                    self.add(vertex, &program[implication.condition], false, source);
                    self.add(vertex, &program[implication.consequent], true, source);
                }
            }
        }
    }
}

/// Whether the aggregate stays true as more of its elements hold.
fn only_grows(program: &Program, aggregate: &Aggregate) -> bool {
    let is_lower_bound = |relation| matches!(relation, Relation::Greater | Relation::GreaterEqual);
    let adds = |weight| program.terms().as_number(weight).is_some_and(|weight| weight >= 0);

    aggregate.guards.iter().all(|&(relation, _)| is_lower_bound(relation))
        && match aggregate.function {
            AggregateFunction::Min => false,
            AggregateFunction::Sum => aggregate.elements.iter().all(|element| adds(element.weight)),
            _ => true,
        }
}
